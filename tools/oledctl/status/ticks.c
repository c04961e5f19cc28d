// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
#include <sys/param.h>
#include <time.h>

#include "panel/background.h"
#include "ticks.h"

#define USUAL_INTERVAL	2
#define USUAL_PAGE_TIME	4
/* Enough for a first figure of the load and the traffic. */
#define SAMPLE_NS	(NS_PER_S / 4)
/* How often to look whether another program has left the panel, and at the most how seldom. */
#define RETURN_CHECK_NS	(NS_PER_S / 4)
#define LONGEST_WAIT_NS	(USUAL_INTERVAL * NS_PER_S)
#define NEVER		(INT64_MAX / 2)

struct screen {
	struct status_plan *plan;
	struct image *canvas;
	struct layout layout;
	int page;
	/* The latest, and what the layout and the canvas were made for. */
	struct readings readings, shown;
	/* Whether the canvas has a page, or is black. */
	bool is_lit;
	/* When each is next due. */
	int64_t read_ns, turn_ns, sleep_ns;
};

static bool has_field(const struct screen *screen, enum field field, const char *text)
{
	const struct reading *all = screen->readings.of;

	for (int i = 0; i < screen->readings.count; i++)
		if (all[i].field == field && (!text || !strcmp(all[i].text, text)))
			return true;

	return false;
}

static void take_first_readings(struct screen *screen)
{
	read_lines(&screen->readings, &screen->plan->fields);
	take_readings(&screen->readings, &screen->plan->fields);
	if (has_field(screen, CPU, NULL) || has_field(screen, NETWORK, NULL))
		sleep_until(now_ns() + SAMPLE_NS);
}

/* Returns whether the layout is a new one. */
static bool update_layout(struct screen *screen)
{
	struct layout *layout = &screen->layout;
	bool was_cut = layout->has_hidden_rows;

	if (layout->parts && have_same_layout(&screen->readings, &screen->shown))
		return false;

	layout_free(layout);
	*layout = lay_out(screen->canvas, &screen->readings, screen->plan->size);
	if (layout->has_hidden_rows && !was_cut)
		warnx("%s: only its first %d rows are shown", screen->plan->fields.lines, MAX_ROWS);

	return true;
}

static int first_page_of_lines(const struct layout *layout)
{
	for (int i = 0; i < layout->part_count; i++)
		if (layout->parts[i].field == LINES)
			return layout->parts[i].page;

	return 0;
}

/* Returns whether the canvas has changed. A screen that news has woken starts with that. */
static bool draw(struct screen *screen, bool turns, bool has_news)
{
	bool afresh = update_layout(screen) || !screen->is_lit, has_changed;
	int page = screen->page + turns;

	if (!screen->is_lit || page >= screen->layout.page_count)
		page = has_news ? first_page_of_lines(&screen->layout) : 0;
	afresh |= page != screen->page;
	has_changed = draw_status(&screen->layout, page, screen->canvas, &screen->readings,
				  afresh ? NULL : &screen->shown);
	screen->page = page;
	screen->shown = screen->readings;
	screen->is_lit = true;

	return has_changed;
}

static bool go_dark(struct screen *screen)
{
	bool was_lit = screen->is_lit;

	if (was_lit)
		image_clear(screen->canvas);
	screen->is_lit = false;

	return was_lit;
}

void show_status_once(struct status_plan *plan, struct display *display)
{
	struct screen screen = { plan, &display->canvas };

	take_first_readings(&screen);
	take_readings(&screen.readings, &plan->fields);
	draw(&screen, false, false);
	display_flip(display);
	layout_free(&screen.layout);
}

static int64_t ns_to_next_minute(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);

	return (60 - now.tv_sec % 60) * NS_PER_S - now.tv_nsec;
}

static void wake(struct screen *screen)
{
	screen->sleep_ns = screen->plan->sleep ? now_ns() + screen->plan->sleep * NS_PER_S : NEVER;
	if (!screen->is_lit)
		screen->read_ns = now_ns();
}

/* Asleep, it reads only the lines. Returns whether those have news, which wakes it. */
static bool take_due_readings(struct screen *screen, int64_t now)
{
	int64_t interval_ns = (screen->plan->interval ?: USUAL_INTERVAL) * NS_PER_S;
	struct fields *fields = &screen->plan->fields;
	bool is_asleep = now >= screen->sleep_ns, has_news;

	if (now < screen->read_ns)
		return false;

	screen->read_ns += (now - screen->read_ns) / interval_ns * interval_ns + interval_ns;
	read_lines(&screen->readings, fields);
	has_news = screen->plan->sleep && screen->layout.parts &&
		   have_other_words(&screen->readings, &screen->shown);
	if (has_news)
		screen->sleep_ns = now + screen->plan->sleep * NS_PER_S;
	if (is_asleep && !has_news)
		return false;

	take_readings(&screen->readings, fields);
	/* At boot, the address is moments away. */
	if (has_field(screen, ADDRESS, NO_NETWORK))
		screen->read_ns = MIN(screen->read_ns, now + USUAL_INTERVAL * NS_PER_S);
	if (has_field(screen, CLOCK, NULL))
		screen->read_ns = MIN(screen->read_ns, now_ns() + ns_to_next_minute());

	return has_news;
}

/* Returns when the next is due. A press turns the page. */
static int64_t tick(struct screen *screen, struct background *background, bool is_pressed)
{
	int64_t page_ns = (screen->plan->page_time ?: USUAL_PAGE_TIME) * NS_PER_S, now = now_ns();
	bool has_news = take_due_readings(screen, now), is_asleep = now >= screen->sleep_ns;
	bool restarts = is_pressed || !screen->is_lit, turns = restarts || now >= screen->turn_ns;
	int64_t due = MIN(screen->read_ns, now + LONGEST_WAIT_NS);

	background_update(background, is_asleep ? go_dark(screen) : draw(screen, turns, has_news),
			  is_asleep);
	if (restarts)
		screen->turn_ns = now + page_ns;
	else if (turns)
		screen->turn_ns = MAX(screen->turn_ns, now - page_ns / 2) + page_ns;

	if (!background->has_panel)
		due = MIN(due, now + RETURN_CHECK_NS);
	if (!is_asleep && screen->layout.page_count > 1)
		due = MIN(due, screen->turn_ns);

	return is_asleep ? due : MIN(due, screen->sleep_ns);
}

void keep_showing_status(struct status_plan *plan, struct display *display, struct waking *waking)
{
	struct screen screen = { plan, &display->canvas };
	struct background *background = background_start(display);
	enum wake_up woken = NOT_WOKEN;

	take_first_readings(&screen);
	wake(&screen);
	while (!interrupted()) {
		int64_t due = tick(&screen, background, woken == PRESSED && background->has_panel);

		woken = wait_for_waking(waking, due, background_changes(background));
		if (woken != NOT_WOKEN)
			wake(&screen);
		if (woken == PRESSED)
			background_hurry(background);
	}
	background_end(background);
	layout_free(&screen.layout);
}
