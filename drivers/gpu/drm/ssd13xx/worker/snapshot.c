// SPDX-License-Identifier: GPL-2.0-only
/* What the worker does to the wanted picture before sending it, mostly against burn-in. */

#include <linux/string.h>

#include "compat/kunit.h"
#include "pixels/words.h"
#include "worker/snapshot.h"

/* Fills @to with what is in a row of @frame once that is @down pixels lower: -1, 0 or 1. */
static void take_row(u8 *to, const struct ssd13xx_grid *grid, const u8 *frame, unsigned int row,
		     int down)
{
	const unsigned long *cells = (const void *)frame + row * grid->pitch;
	unsigned long *words = (void *)to, tops = SSD13XX_EACH_BYTE(1);
	int word, count = grid->pitch / sizeof(long);
	bool has_next = row - down < grid->rows;
	const unsigned long *next = has_next ? cells - down * count : cells;

	if (down > 0 && grid->depth == 1)
		for (word = 0; word < count; word++)
			words[word] = (cells[word] << 1 & ~tops) |
				      (has_next ? next[word] >> 7 & tops : 0);
	else if (down && grid->depth == 1)
		for (word = 0; word < count; word++)
			words[word] = (cells[word] & ~tops) >> 1 |
				      (has_next ? (next[word] & tops) << 7 : 0);
	else if (has_next)
		memcpy(to, next, grid->pitch);
	else
		memset(to, 0, grid->pitch);
}

/* Two greys share a byte, with the left one in its high bits. */
static void move_greys(__be32 *words, unsigned int width, int across)
{
	int i, count = DIV_ROUND_UP(width, 8);
	u32 word, carry = 0;

	if (across < 0) {
		for (i = count - 1; i >= 0; i--, carry = word >> 28) {
			word = be32_to_cpu(words[i]);
			words[i] = cpu_to_be32(word << 4 | carry);
		}
		return;
	}

	for (i = 0; i < count; i++, carry = word << 28) {
		word = be32_to_cpu(words[i]);
		words[i] = cpu_to_be32(word >> 4 | carry);
	}
	if (width % 8)
		words[count - 1] &= cpu_to_be32(~(U32_MAX >> width % 8 * 4));
}

/* By one pixel: right if @across is 1, and left if it is -1. */
static void move_row(u8 *row, const struct ssd13xx_grid *grid, int across)
{
	unsigned int pixel = grid->cell_bytes, bytes = grid->width * pixel;

	if (grid->depth == 4) {
		move_greys((__be32 *)row, grid->width, across);
	} else if (across > 0) {
		memmove(row + pixel, row, bytes - pixel);
		memset(row, 0, pixel);
	} else {
		memmove(row, row + pixel, bytes - pixel);
		memset(row + bytes - pixel, 0, pixel);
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
static bool compose(struct ssd13xx_snapshot *screen, const u8 *frame, bool compare)
{
	bool invert = screen->target.settings.invert &&
		      !ssd13xx_has(screen->panel, SSD13XX_HAS_INVERSE);
	/* Round the square, so that each step is one pixel. */
	int across = screen->shift == 1 || screen->shift == 2, down = screen->shift >= 2;
	unsigned long words[SSD13XX_MAX_PITCH / sizeof(long)];
	const struct ssd13xx_grid *grid = &screen->grid;
	bool changed = false;
	u8 *row = (u8 *)words, *to;
	unsigned int i;

	if (!screen->shift && !invert) {
		changed = compare && memcmp(screen->frame, frame, ssd13xx_frame_size(grid));
		memcpy(screen->frame, frame, ssd13xx_frame_size(grid));
		return changed;
	}

	/* Clients must know which edges are lost, so the square is turned with their picture. */
	for (i = 0; i < ssd13xx_frame_rotation(screen->panel); i += 90) {
		swap(across, down);
		across = -across;
	}

	for (i = 0, to = screen->frame; i < grid->rows; i++, to += grid->pitch) {
		take_row(row, grid, frame, i, down);
		if (across)
			move_row(row, grid, across);
		if (grid->depth == 1)
			trim_page(row, grid, i, invert);
		changed = changed || (compare && memcmp(to, row, grid->pitch));
		memcpy(to, row, grid->pitch);
	}

	return changed;
}

static u64 next_sleep(const struct ssd13xx_snapshot *screen)
{
	return ssd13xx_deadline(screen->changed_at, screen->target.settings.idle_timeout_ms);
}

static u64 next_shift(const struct ssd13xx_snapshot *screen)
{
	return ssd13xx_deadline(screen->shifted_at, screen->target.settings.shift_interval_ms);
}

/* When a lit panel is next due to sleep or to shift. */
u64 ssd13xx_snapshot_next_event(const struct ssd13xx_snapshot *screen)
{
	return min(next_sleep(screen), next_shift(screen));
}

/* Copies what is wanted, and moves on with the time. Any change restarts the idle time. */
void ssd13xx_snapshot_take(struct ssd13xx_snapshot *screen, const struct ssd13xx_wanted *wanted,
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
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_snapshot_take);
