// SPDX-License-Identifier: GPL-2.0-only
/* The status command: when to read, draw, turn the page and sleep. */

#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "commands.h"
#include "panel/display.h"
#include "panel/panel.h"
#include "status/layout.h"
#include "status/waking.h"

#define USUAL_INTERVAL	2
#define PAGE_NS		(4 * NS_PER_S)
/* Enough for a first figure of the load. */
#define SAMPLE_NS	(NS_PER_S / 4)
#define SHIFT		"%s/shift_interval_ms"
#define SHIFT_MS	"60000"

struct screen {
	struct fields fields;
	struct image *canvas;
	struct layout layout;
	int page;
	/* What the canvas has, and whether the panel has that too. */
	struct readings shown;
	bool is_lit;
};

static struct fields choose_fields(void)
{
	static const char *const names[] = {
		"host", "address", "uptime", "cpu", "temperature", "memory", "disk", "lines", NULL,
	};
	struct fields fields = {};
	unsigned int chosen = 0;

	for (char *rest = options.fields ? format("%s", options.fields) : NULL; rest;) {
		enum field field = choose("field", trim(strsep(&rest, ",")), names);

		if (chosen & 1 << field)
			errx(EXIT_USAGE, "--fields has %s twice", names[field]);
		if (field == LINES && !options.lines)
			errx(EXIT_USAGE, "the field 'lines' needs --lines FILE");
		chosen |= 1 << field;
		fields.list[fields.count++] = field;
	}
	for (enum field field = 0; field < FIELD_COUNT; field++)
		if (field == LINES ? options.lines && !(chosen & 1 << LINES) : !options.fields)
			fields.list[fields.count++] = field;

	return fields;
}

static bool shifts_every(const char *ms)
{
	char interval[16];

	read_text(interval, sizeof(interval), SHIFT, display_panel()->sysfs);

	return !strcmp(interval, ms);
}

static void stop_shifting(void)
{
	if (shifts_every(SHIFT_MS))
		write_text("0", SHIFT, display_panel()->sysfs);
}

/* An interval of the user's own is left alone. */
static void start_shifting(void)
{
	const char *sysfs = display_panel()->sysfs;

	if (!shifts_every("0"))
		return;

	if (write_text(SHIFT_MS, SHIFT, sysfs))
		warnx("cannot write " SHIFT ", so the picture may burn in", sysfs);
	else
		atexit(stop_shifting);
}

static void show(struct screen *screen, const struct readings *readings, bool turn)
{
	struct layout *layout = &screen->layout;
	bool afresh = !screen->is_lit;
	int page;

	if (!layout->parts || !have_same_layout(readings, &screen->shown)) {
		bool was_cut = layout->has_hidden_rows;

		layout_free(layout);
		*layout = lay_out(screen->canvas, &screen->fields, readings);
		if (layout->has_hidden_rows && !was_cut)
			warnx("%s: only its first %d rows are shown", options.lines, MAX_ROWS);
		afresh = true;
	}

	page = screen->is_lit && screen->page + turn < layout->page_count ? screen->page + turn : 0;
	afresh |= page != screen->page;
	if (draw_status(layout, page, screen->canvas, readings, afresh ? NULL : &screen->shown))
		display_flip();

	screen->page = page;
	screen->shown = *readings;
	screen->is_lit = true;
}

/* Returns when it is time to sleep, or once interrupted. A key turns the page. */
static void stay_awake(struct screen *screen, struct readings *readings, int64_t interval_ns)
{
	int64_t now = now_ns(), awake_ns = options.sleep ? options.sleep * NS_PER_S : INT64_MAX / 2;
	int64_t read_at = now, turn_at = now + PAGE_NS, sleep_at = now + awake_ns;

	for (bool woken = false; now < sleep_at && !interrupted(); now = now_ns()) {
		bool turn = woken || now >= turn_at;

		if (now >= read_at) {
			take_readings(readings, &screen->fields);
			read_at += (now - read_at) / interval_ns * interval_ns + interval_ns;
			/* At boot, the address is moments away. */
			if (!strcmp(readings->of[ADDRESS].text, NO_NETWORK))
				read_at = MIN(read_at, now + USUAL_INTERVAL * NS_PER_S);
		}
		show(screen, readings, turn);
		if (turn)
			turn_at = (woken ? now : MAX(turn_at, now - PAGE_NS / 2)) + PAGE_NS;

		woken = is_woken_before(MIN(MIN(read_at, sleep_at),
					    screen->layout.page_count > 1 ? turn_at : read_at));
		if (woken)
			sleep_at = now_ns() + awake_ns;
	}
}

static void keep_showing(struct screen *screen, struct readings *readings)
{
	int64_t interval_ns = (options.interval ?: USUAL_INTERVAL) * NS_PER_S;

	display_end_dark();
	if (!options.preview.width)
		start_shifting();

	for (;;) {
		stay_awake(screen, readings, interval_ns);
		if (interrupted())
			return;

		display_sleep();
		screen->is_lit = false;
		/* In steps, so that an input device which comes later is found. */
		while (!is_woken_before(now_ns() + USUAL_INTERVAL * NS_PER_S) && !interrupted())
			continue;
	}
}

int run_status(char **arguments)
{
	struct screen screen = { choose_fields() };
	struct readings readings = {};

	if (options.once && (options.interval || options.sleep || options.wake))
		errx(EXIT_USAGE, "--once takes no --interval, --sleep or --wake");

	if (options.disk && access(options.disk, F_OK))
		warn("%s", options.disk);

	waking_start();
	if (!options.preview.width)
		wait_for_setup();
	screen.canvas = display_open(display_depth());
	take_readings(&readings, &screen.fields);
	if (*readings.of[CPU].text)
		sleep_until(now_ns() + SAMPLE_NS);

	if (options.once) {
		take_readings(&readings, &screen.fields);
		show(&screen, &readings, false);
	} else {
		keep_showing(&screen, &readings);
	}
	layout_free(&screen.layout);

	return EXIT_SUCCESS;
}
