// SPDX-License-Identifier: GPL-2.0-only
/* The status command: when to read, draw, turn the page and sleep. */

#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "commands.h"
#include "status/layout.h"
#include "status/waking.h"

#define USUAL_INTERVAL	2
#define PAGE_NS		(4 * NS_PER_S)
/* Enough for a first figure of the load. */
#define SAMPLE_NS	(NS_PER_S / 4)
#define SHIFT		"%s/shift_interval_ms"
#define SHIFT_MS	"60000"

static const char *const field_names[] = {
	"host", "address", "uptime", "cpu", "temperature", "memory", "disk", "lines", NULL,
};

static struct config {
	struct target target;
	const char *fields, *lines, *disk, *wake;
	/* In seconds. */
	double interval, sleep;
	bool once;
} config;

static const struct flag flags[] = {
	{ "fields", 'H', "FIELD,...", "show only these, in this order", .text = &config.fields },
	{ "lines", 'L', "FILE", "add the lines that this file has", .text = &config.lines },
	{ "disk", 'K', "FOLDER", "the disk is the one that holds this", .text = &config.disk },
	{ "interval", 'I', "TIME", "between readings; 2 seconds if not given",
	  .seconds = &config.interval },
	{ "sleep", 'Z', "TIME", "go dark after this long, until a key or SIGUSR1",
	  .seconds = &config.sleep },
	{ "wake", 'w', "DEVICE", "any key of this input device wakes it", .text = &config.wake },
	{ "once", 'N', NULL, "draw one frame, and end", .given = &config.once },
	{}
};

/* The sysfs folder of the panel whose pixel shift this program has turned on. */
static const char *shifted;

struct screen {
	struct fields fields;
	struct waking waking;
	struct display *display;
	struct layout layout;
	int page;
	/* What the canvas has, and whether the panel has that too. */
	struct readings shown;
	bool is_lit;
};

static struct fields choose_fields(void)
{
	struct fields fields = {
		.are_named = config.fields, .lines = config.lines, .disk = config.disk,
		.is_strict = config.once,
	};
	unsigned int chosen = 0;

	for (char *rest = config.fields ? format("%s", config.fields) : NULL; rest;) {
		enum field field = choose("field", trim(strsep(&rest, ",")), field_names);

		if (chosen & 1 << field)
			errx(EXIT_USAGE, "--fields has %s twice", field_names[field]);
		if (field == LINES && !config.lines)
			errx(EXIT_USAGE, "the field 'lines' needs --lines FILE");
		chosen |= 1 << field;
		fields.list[fields.count++] = field;
	}
	for (enum field field = 0; field < FIELD_COUNT; field++)
		if (field == LINES ? config.lines && !(chosen & 1 << LINES) : !config.fields)
			fields.list[fields.count++] = field;

	return fields;
}

static bool shifts_every(const char *sysfs, const char *ms)
{
	char interval[16];

	read_text(interval, sizeof(interval), SHIFT, sysfs);

	return !strcmp(interval, ms);
}

static void stop_shifting(void)
{
	if (shifts_every(shifted, SHIFT_MS))
		write_text("0", SHIFT, shifted);
}

/* An interval of the user's own is left alone. */
static void start_shifting(const char *sysfs)
{
	if (!shifts_every(sysfs, "0"))
		return;

	shifted = sysfs;
	if (write_text(SHIFT_MS, SHIFT, sysfs))
		warnx("cannot write " SHIFT ", so the picture may burn in", sysfs);
	else
		atexit(stop_shifting);
}

static void show(struct screen *screen, const struct readings *readings, bool turn)
{
	struct image *canvas = &screen->display->canvas;
	struct layout *layout = &screen->layout;
	bool afresh = !screen->is_lit;
	int page;

	if (!layout->parts || !have_same_layout(readings, &screen->shown)) {
		bool was_cut = layout->has_hidden_rows;

		layout_free(layout);
		*layout = lay_out(canvas, &screen->fields, readings);
		if (layout->has_hidden_rows && !was_cut)
			warnx("%s: only its first %d rows are shown", config.lines, MAX_ROWS);
		afresh = true;
	}

	page = screen->is_lit && screen->page + turn < layout->page_count ? screen->page + turn : 0;
	afresh |= page != screen->page;
	if (draw_status(layout, page, canvas, readings, afresh ? NULL : &screen->shown))
		display_flip(screen->display);

	screen->page = page;
	screen->shown = *readings;
	screen->is_lit = true;
}

/* Returns when it is time to sleep, or once interrupted. A key turns the page. */
static void stay_awake(struct screen *screen, struct readings *readings, int64_t interval_ns)
{
	int64_t now = now_ns(), awake_ns = config.sleep ? config.sleep * NS_PER_S : INT64_MAX / 2;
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

		woken = is_woken_before(&screen->waking,
					MIN(MIN(read_at, sleep_at),
					    screen->layout.page_count > 1 ? turn_at : read_at));
		if (woken)
			sleep_at = now_ns() + awake_ns;
	}
}

static void keep_showing(struct screen *screen, struct readings *readings)
{
	int64_t interval_ns = (config.interval ?: USUAL_INTERVAL) * NS_PER_S;

	screen->display->ends_dark = true;
	if (!screen->display->is_preview)
		start_shifting(screen->display->panel.sysfs);

	for (;;) {
		stay_awake(screen, readings, interval_ns);
		if (interrupted())
			return;

		display_sleep(screen->display);
		screen->is_lit = false;
		/* In steps, so that an input device which comes later is found. */
		while (!is_woken_before(&screen->waking, now_ns() + USUAL_INTERVAL * NS_PER_S) &&
		       !interrupted())
			continue;
	}
}

static int run(char **arguments)
{
	struct screen screen = { choose_fields() };
	struct readings readings = {};

	if (config.once && (config.interval || config.sleep || config.wake))
		errx(EXIT_USAGE, "--once takes no --interval, --sleep or --wake");

	if (config.disk && access(config.disk, F_OK))
		warn("%s", config.disk);

	screen.waking = waking_start(config.wake);
	if (!config.target.preview.width)
		wait_for_setup();
	screen.display = display_open(&config.target);
	take_readings(&readings, &screen.fields);
	if (*readings.of[CPU].text)
		sleep_until(now_ns() + SAMPLE_NS);

	if (config.once) {
		take_readings(&readings, &screen.fields);
		show(&screen, &readings, false);
	} else {
		keep_showing(&screen, &readings);
	}
	layout_free(&screen.layout);

	return EXIT_SUCCESS;
}

static void explain(void)
{
	print_words("FIELD", field_names);
}

const struct command status_command = {
	"status", "", "show the address, load, temperature and more",
	.example = "oledctl status --fields address,cpu,temperature --sleep 10m",
	.run = run, .flags = flags, .target = &config.target, .explain = explain,
};
