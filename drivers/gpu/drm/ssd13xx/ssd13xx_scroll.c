// SPDX-License-Identifier: GPL-2.0-only
/*
 * Says whether a picture has scrolled. No device and no lock.
 *
 * A new start line moves all of the glass at once, so whatever did not move is out of place
 * until it has been sent again. Saving bytes is therefore not reason enough: a menu's highlight
 * can be most of the lit pixels. Most rows must have moved, whole.
 */

#include <linux/bitops.h>
#include <linux/limits.h>

#include "ssd13xx_frame.h"
#include "ssd13xx_scroll.h"

/* A prime, so that repeats of a letter in a font of fixed width do not cancel out. */
#define DIGEST_COLUMNS	7
/* A console's cursor, where it is and where a move would put it. */
#define CURSOR_PIXELS	32

/* A move that is being considered. Each mask has a bit for each row. */
struct move {
	int rows;	/* up, or down if negative */
	u64 kept;	/* rows that were on the glass before it */
	u64 wrong;	/* rows that it does not explain */
};

static bool spans_most(const struct ssd13xx_step *step, u64 rows)
{
	return rows && 2 * (fls64(rows) - __ffs64(rows)) > step->height;
}

/* The pixels of a column that are not the old ones moved, with darkness coming in. */
static u64 wrong_pixels(const struct ssd13xx_step *step, const struct move *move, unsigned int x)
{
	unsigned int rotation = (step->rotation + move->rows) % SSD13XX_MAX_ROWS;

	return step->new[x] ^ (ror64(step->old[x], rotation) & move->kept);
}

static struct move try_move(const struct ssd13xx_step *step, int rows)
{
	u64 all = GENMASK_ULL(step->height - 1, 0);
	struct move move = { rows, all & (rows > 0 ? all >> rows : all << -rows) };
	unsigned int x;

	for (x = 0; x < step->width; x++)
		move.wrong |= wrong_pixels(step, &move, x);

	return move;
}

/* Dark rows say nothing, since any move explains them. */
static bool beats(const struct move *move, u64 changed_and_lit, unsigned int most_wrong)
{
	unsigned int wrong = hweight64(move->wrong);

	return wrong < most_wrong && wrong < hweight64(changed_and_lit & ~move->wrong);
}

/* Rows can be narrow. What stands still may be jolted only for something both tall and wide. */
static bool jolts_too_much(const struct ssd13xx_step *step, const struct move *move)
{
	u64 all = GENMASK_ULL(step->height - 1, 0), still = move->wrong & ~step->changed;
	unsigned int x, jolted = 0, columns = 0;

	for (x = 0; still && x < step->width; x++) {
		jolted += hweight64(wrong_pixels(step, move, x) & still);
		columns += step->new[x] != (ror64(step->old[x], step->rotation) & all);
	}

	return jolted > CURSOR_PIXELS &&
	       (2 * columns <= step->width || !spans_most(step, step->changed & ~move->wrong));
}

/* Rows that differ in the digest differ in the picture too. Returns the rows with anything lit. */
static u64 make_digest(u64 *digest, const u64 *columns, unsigned int width)
{
	unsigned int i, x;
	u64 lit = 0;

	for (i = 0; i < DIGEST_COLUMNS; i++) {
		u64 sum = 0;

		for (x = i; x < width; x += DIGEST_COLUMNS) {
			sum ^= columns[x];
			lit |= columns[x];
		}
		digest[i] = sum;
	}

	return lit;
}

/**
 * ssd13xx_find_scroll - how far a picture has scrolled
 * @step: the old and the new picture
 *
 * Return: the rows by which it moved up, negative for down, or 0 if most of it did not move.
 */
int ssd13xx_find_scroll(const struct ssd13xx_step *step)
{
	int rows, furthest = (step->height - 1) / 2;
	u64 old[DIGEST_COLUMNS], new[DIGEST_COLUMNS];
	struct ssd13xx_step digest = *step;
	unsigned int most_wrong = UINT_MAX;
	struct move move, best = {};
	u64 changed_and_lit;

	if (!spans_most(step, step->changed))
		return 0;

	make_digest(old, step->old, step->width);
	changed_and_lit = make_digest(new, step->new, step->width) & step->changed;
	digest.old = old;
	digest.new = new;
	digest.width = DIGEST_COLUMNS;

	for (rows = -furthest; rows <= furthest; rows++) {
		move = try_move(&digest, rows);
		if (!beats(&move, changed_and_lit, most_wrong))
			continue;

		move = try_move(step, rows);
		if (beats(&move, changed_and_lit, most_wrong)) {
			best = move;
			most_wrong = hweight64(move.wrong);
		}
	}

	return jolts_too_much(step, &best) ? 0 : best.rows;
}
