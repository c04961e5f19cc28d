// SPDX-License-Identifier: GPL-2.0-only
/* What the worker does to the wanted picture before sending it, mostly against burn-in. */

#include <linux/string.h>

#include "ssd13xx_screen.h"

/* Fills @to with a row of @frame, or with what is there once the picture is a pixel lower. */
static void take_row(u8 *to, const struct ssd13xx_grid *grid, const u8 *frame, unsigned int row,
		     bool down)
{
	const unsigned long *cells = (const void *)frame + row * grid->pitch;
	unsigned long *words = (void *)to, tops = SSD13XX_EACH_BYTE(1);
	unsigned int word, count = grid->pitch / sizeof(long);
	const unsigned long *above = cells - (row ? count : 0);

	if (!down)
		memcpy(to, cells, grid->pitch);
	else if (grid->depth == 1)
		for (word = 0; word < count; word++)
			words[word] = (cells[word] << 1 & ~tops) |
				      (row ? above[word] >> 7 & tops : 0);
	else if (row)
		memcpy(to, above, grid->pitch);
	else
		memset(to, 0, grid->pitch);
}

/* By one pixel: right if @across is 1, or on pages also left if it is -1. */
static void move_row(u8 *row, const struct ssd13xx_grid *grid, int across)
{
	unsigned int i, pixel = grid->cell_bytes, bytes = grid->width * pixel;

	if (across < 0) {
		memmove(row, row + 1, bytes - 1);
		row[bytes - 1] = 0;
	} else if (grid->depth != 4) {
		memmove(row + pixel, row, bytes - pixel);
		memset(row, 0, pixel);
	} else {
		for (i = (grid->width - 1) / 2; i; i--)
			row[i] = row[i - 1] << 4 | row[i] >> 4;
		row[0] >>= 4;
		if (grid->width % 2)
			row[grid->width / 2] &= 0xf0;
	}
}

/* Darkens what is below the picture in a row of pages. */
static void trim_page(u8 *page, const struct ssd13xx_grid *grid, unsigned int row, bool invert)
{
	u8 bits = ssd13xx_page_bits(0, grid->height - row * SSD13XX_PAGE_LINES);
	unsigned int x;

	for (x = 0; (invert || bits != 0xff) && x < grid->width; x++)
		page[x] = (invert ? ~page[x] : page[x]) & bits;
}

/* Returns whether that changed @screen->frame, which is worked out only if @compare. */
static bool compose(struct ssd13xx_screen *screen, const u8 *frame, bool compare)
{
	bool invert = screen->target.settings.invert &&
		      !ssd13xx_has(screen->panel, SSD13XX_HAS_INVERSE);
	/* Round the square, so that each step is one pixel. */
	bool right = screen->shift == 1 || screen->shift == 2, down = screen->shift >= 2;
	bool changed = false, sideways = screen->panel->flags & SSD13XX_SIDEWAYS;
	unsigned long words[SSD13XX_MAX_PITCH / sizeof(long)];
	const struct ssd13xx_grid *grid = &screen->grid;
	int across = sideways ? -down : right;
	u8 *row = (u8 *)words, *to;
	unsigned int i;

	if (!screen->shift && !invert) {
		changed = compare && memcmp(screen->frame, frame, ssd13xx_frame_size(grid));
		memcpy(screen->frame, frame, ssd13xx_frame_size(grid));
		return changed;
	}

	for (i = 0, to = screen->frame; i < grid->rows; i++, to += grid->pitch) {
		take_row(row, grid, frame, i, sideways ? right : down);
		if (across)
			move_row(row, grid, across);
		if (grid->depth == 1)
			trim_page(row, grid, i, invert);
		changed = changed || (compare && memcmp(to, row, grid->pitch));
		memcpy(to, row, grid->pitch);
	}

	return changed;
}

static u64 next_sleep(const struct ssd13xx_screen *screen)
{
	return ssd13xx_deadline(screen->changed_at, screen->target.settings.idle_timeout_ms);
}

static u64 next_shift(const struct ssd13xx_screen *screen)
{
	return ssd13xx_deadline(screen->shifted_at, screen->target.settings.shift_interval_ms);
}

/* When a lit panel is next due to sleep or to shift. */
u64 ssd13xx_screen_next_event(const struct ssd13xx_screen *screen)
{
	return min(next_sleep(screen), next_shift(screen));
}

/* Copies what is wanted, and moves on with the time. Any change restarts the idle time. */
void ssd13xx_screen_take(struct ssd13xx_screen *screen, const struct ssd13xx_wanted *wanted,
			 const u8 *frame)
{
	bool sleeps = wanted->settings.idle_timeout_ms;
	bool changed = sleeps && memcmp(&screen->target, wanted, sizeof(*wanted));

	if (screen->target.settings.shift_interval_ms != wanted->settings.shift_interval_ms) {
		screen->shifted_at = get_jiffies_64();
		screen->shift = 0;
	}
	screen->target = *wanted;
	if (compose(screen, frame, sleeps) || changed)
		screen->changed_at = get_jiffies_64();

	screen->dark = !wanted->active || wanted->backlight_off ||
		       ssd13xx_is_due(next_sleep(screen));
	if (!screen->dark && ssd13xx_is_due(next_shift(screen))) {
		screen->shifted_at = get_jiffies_64();
		screen->shift = (screen->shift + 1) % 4;
		compose(screen, frame, false);
	}
}
