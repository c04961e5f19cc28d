// SPDX-License-Identifier: GPL-2.0-only
/*
 * Says whether a picture has scrolled. No device and no lock.
 *
 * A new start line moves all of the glass at once, so whatever did not move is out of place
 * until it has been sent again. Saving bytes is therefore not reason enough: a menu's highlight
 * can be most of the lit pixels. Whole rows must have moved, all over the picture.
 */

#include <linux/bitops.h>
#include <linux/limits.h>

#include "ssd13xx_frame.h"
#include "ssd13xx_scroll.h"

/* A prime, so that repeats of a letter in a font of fixed width do not cancel out. */
#define DIGEST_COLUMNS 7

static bool spans_most(const struct ssd13xx_step *step, u64 rows)
{
	return rows && 2 * (fls64(rows) - __ffs64(rows)) > step->height;
}

/* The rows that are still wrong after moving up by @move. Those that come in always are. */
static u64 wrong_rows(const struct ssd13xx_step *step, int move)
{
	unsigned int x, rotation = (step->rotation + move) % SSD13XX_MAX_ROWS;
	u64 all = GENMASK_ULL(step->height - 1, 0);
	u64 wrong = ~(move > 0 ? all >> move : all << -move);

	for (x = 0; x < step->width; x++)
		wrong |= step->new[x] ^ ror64(step->old[x], rotation);

	return wrong & all;
}

/* Returns how many rows a move leaves wrong, or UINT_MAX unless most of the picture made it. */
static unsigned int judge(const struct ssd13xx_step *step, int move)
{
	u64 wrong = wrong_rows(step, move), moved = step->changed & ~wrong;

	if (!spans_most(step, moved) || hweight64(moved) <= hweight64(wrong))
		return UINT_MAX;

	return hweight64(wrong);
}

/* Rows that differ here differ in the picture too. */
static void make_digest(u64 *digest, const u64 *columns, unsigned int width)
{
	unsigned int i, x;

	for (i = 0; i < DIGEST_COLUMNS; i++) {
		u64 sum = 0;

		for (x = i; x < width; x += DIGEST_COLUMNS)
			sum ^= columns[x];
		digest[i] = sum;
	}
}

/**
 * ssd13xx_find_scroll - how far a picture has scrolled
 * @step: the old and the new picture
 *
 * Return: the rows by which it moved up, negative for down, or 0 if most of it did not move.
 */
int ssd13xx_find_scroll(const struct ssd13xx_step *step)
{
	int move, best = 0, furthest = (step->height - 1) / 2;
	u64 old[DIGEST_COLUMNS], new[DIGEST_COLUMNS];
	unsigned int wrong, least = UINT_MAX;
	struct ssd13xx_step digest = *step;

	if (!spans_most(step, step->changed))
		return 0;

	make_digest(old, step->old, step->width);
	make_digest(new, step->new, step->width);
	digest.old = old;
	digest.new = new;
	digest.width = DIGEST_COLUMNS;

	for (move = -furthest; move <= furthest; move++) {
		if (!move || judge(&digest, move) >= least)
			continue;

		wrong = judge(step, move);
		if (wrong < least) {
			least = wrong;
			best = move;
		}
	}

	return best;
}
