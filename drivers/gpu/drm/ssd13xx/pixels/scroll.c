// SPDX-License-Identifier: GPL-2.0-only
/*
 * The scroll search: says whether a picture has scrolled, and by how many lines.
 *
 * Each line of the old and the new picture is reduced to a digest. Every new line that has changed
 * and is not black then votes for each move that explains it, which is one that brings an equal old
 * line to its place. With letters for the digests, and 0 for black:
 *
 *	line	0  1  2  3  4  5  6  7
 *	old	T  a  b  c  d  0  e  f
 *	new	T  b  c  d  0  e  f  g
 *	vote	-  +1 +1 +1 -  +1 +1 none
 *
 * Five of the six voters choose +1, which is one line up. A move wins if it has most of the voters,
 * and more votes than the lines that it leaves wrong. Here those are two: the title T and line g.
 * The changes must also span over half of the lines, and the move must be less than half.
 *
 * A new start line moves all of the glass at once, so whatever stood still, such as that title, is
 * out of place until it has been sent again. jolts_too_much() rejects a move where that would look
 * bad, even if it saves bytes.
 *
 * Two lines with the same digest can only lead to a poor move, never to a wrong picture, since the
 * caller compares the cells themselves afterwards.
 */

#include <linux/bitops.h>
#include <linux/hash.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "pixels/scroll.h"
#include "pixels/words.h"

/* A move may always displace this many still pixels: a cursor at its old and its new place. */
#define CURSOR_PIXELS	32
#define BUCKET_BITS	7

/*
 * Where to find the pixels of one line: in the bits @mask of each of @words, once that is shifted
 * down by @shift. A line that is a column of cells is first gathered into @column.
 */
struct line {
	const unsigned long *words;
	unsigned int shift;
	unsigned long mask;
	unsigned long column[SSD13XX_MAX_LINES / BITS_PER_LONG];
};

struct search {
	const struct ssd13xx_step *step;
	int lines;
	unsigned int words;	/* in a line */
	u32 *old;		/* the digest of each line, which is 0 for a black one */
	u32 *new;
};

/* The smallest range of lines that holds all those given to extend(), which come in order. */
struct extent {
	int first;
	int end;
};

static void extend(struct extent *extent, int line)
{
	if (!extent->end)
		extent->first = line;
	extent->end = line + 1;
}

static bool spans_most(const struct search *search, struct extent extent)
{
	return 2 * (extent.end - extent.first) > search->lines;
}

/* Which of the @lines of its grid holds line @line of a picture. */
static unsigned int place_of(const struct ssd13xx_picture *picture, unsigned int line,
			     unsigned int lines)
{
	line += picture->first;

	return line < lines ? line : line - lines;
}

/* The reverse: which line of a picture is at @place among the @lines of its grid. */
static unsigned int line_at(const struct ssd13xx_picture *picture, unsigned int place,
			    unsigned int lines)
{
	return place - picture->first + (place < picture->first ? lines : 0);
}

static __always_inline void find_line(struct line *line, const struct ssd13xx_step *step,
				      const struct ssd13xx_picture *picture, unsigned int number)
{
	const struct ssd13xx_grid *grid = picture->grid;
	unsigned int row;

	number = place_of(picture, number, step->by_columns ? grid->width : grid->height);
	*line = (struct line) { line->column, 0, ~0UL };
	if (step->by_columns) {
		for (row = 0; row < step->new.grid->rows; row++)
			((u8 *)line->column)[row] = picture->cells[row * grid->pitch + number];
		return;
	}

	if (grid->depth == 1) {
		line->shift = number % SSD13XX_PAGE_LINES;
		line->mask = SSD13XX_EACH_BYTE(1);
		number /= SSD13XX_PAGE_LINES;
	}
	line->words = (const void *)picture->cells + number * grid->pitch;
}

static unsigned long read_word(const struct line *line, unsigned int word)
{
	return line->words[word] >> line->shift & line->mask;
}

/* One step of a polynomial hash, which is 0 for a black line. */
static unsigned long mix(unsigned long sum, unsigned long word)
{
	return sum * GOLDEN_RATIO_PRIME + word;
}

static u32 fold(unsigned long sum)
{
	return sum ^ upper_32_bits(sum);
}

static __always_inline u32 digest_words(const unsigned long *word, size_t count)
{
	const unsigned long *end = word + count;
	unsigned long sum = 0;

	for (; count % 4; count--)
		sum = mix(sum, *word++);
	for (; word < end; word += 4)
		sum = mix(mix(mix(mix(sum, word[0]), word[1]), word[2]), word[3]);

	return fold(sum);
}

/* Makes the digests of the page of a picture's grid that starts at @y, its 8 lines side by side. */
static void digest_page(const struct search *search, const struct ssd13xx_picture *picture,
			unsigned int y)
{
	const struct ssd13xx_grid *grid = picture->grid;
	const unsigned long *word = (const void *)picture->cells +
				    y / SSD13XX_PAGE_LINES * grid->pitch;
	const unsigned long *end = word + search->words;
	unsigned long sums[SSD13XX_PAGE_LINES] = {}, mask = SSD13XX_EACH_BYTE(1);
	unsigned int i, line;

	/* Keep the mask in a register, where ARM can shift and mask in one instruction. */
	OPTIMIZER_HIDE_VAR(mask);

	for (; word < end; word++) {
#pragma GCC unroll 8
		for (i = 0; i < SSD13XX_PAGE_LINES; i++)
			sums[i] = mix(sums[i], *word >> i & mask);
	}

#pragma GCC unroll 8
	for (i = 0; i < SSD13XX_PAGE_LINES; i++) {
		line = line_at(picture, y + i, grid->height);
		if (y + i < grid->height && line < search->lines)
			search->new[line] = fold(sums[i]);
	}
}

/* Makes the digests of a picture's lines from @first up to @end, where those are not in pages. */
static void digest_lines(const struct search *search, const struct ssd13xx_picture *picture,
			 unsigned int first, unsigned int end)
{
	const struct ssd13xx_grid *grid = picture->grid;
	u32 *digests = search->new;
	struct line line;

	for (; search->step->by_columns && first < end; first++) {
		find_line(&line, search->step, picture, first);
		digests[first] = digest_words(line.words, search->words);
	}
	for (; first < end; first++)
		digests[first] = digest_words((const void *)picture->cells + grid->pitch *
					      place_of(picture, first, grid->height),
					      search->words);
}

static bool lines_are_in_pages(const struct ssd13xx_step *step)
{
	return step->new.grid->depth == 1 && !step->by_columns;
}

/* Puts the digests of the old picture in @search->new, where a search just before leaves them. */
static void digest_old(const struct search *search)
{
	const struct ssd13xx_picture *old = &search->step->old;
	unsigned int y;

	if (lines_are_in_pages(search->step))
		for (y = 0; y < old->grid->height; y += SSD13XX_PAGE_LINES)
			digest_page(search, old, y);
	else
		digest_lines(search, old, 0, search->lines);
}

/* Whether the row of cells that holds a line of the old picture has changed. */
static bool row_changed(const struct ssd13xx_step *step, unsigned int line)
{
	const struct ssd13xx_grid *grid = step->old.grid;

	return test_bit(ssd13xx_row_of(grid, place_of(&step->old, line, grid->height)),
			step->changed->rows);
}

/* Updates @search->new to the new picture, by redoing only the lines that may differ. */
static void digest_changes(const struct search *search)
{
	const struct ssd13xx_step *step = search->step;
	unsigned int top, bottom, first, end, ring = step->old.grid->height;

	if (step->by_columns) {
		digest_lines(search, &step->new, 0, search->lines);
	} else if (lines_are_in_pages(step)) {
		/* A page of the new picture may lie across two of the old grid. */
		for (top = 0; top < search->lines; top += SSD13XX_PAGE_LINES)
			if (row_changed(step, top) || row_changed(step, top + 7))
				digest_page(search, &step->new, top);
	} else {
		/* A run across the start line holds the picture's last lines, then its first. */
		ssd13xx_for_each_damaged_run(top, bottom, step->changed) {
			first = line_at(&step->old, top, ring);
			end = first + bottom - top;
			digest_lines(search, &step->new, first, min(end, ring));
			digest_lines(search, &step->new, 0, max(end, ring) - ring);
		}
	}
}

static bool has_line(const struct search *search, int line)
{
	return line >= 0 && line < search->lines;
}

static bool changed(const struct search *search, int line)
{
	return search->new[line] != search->old[line];
}

/* Whether @move gives the new @line. The lines that it brings in from beyond the edge are black. */
static bool explains(const struct search *search, int move, int line)
{
	return search->new[line] == (has_line(search, line + move) ? search->old[line + move] : 0);
}

/* ORs into @bits the difference between new line @line and old line @from, or black if none. */
static void add_differences(const struct search *search, unsigned long *bits, int line, int from)
{
	const struct ssd13xx_step *step = search->step;
	struct line new, old;
	unsigned int word;

	find_line(&new, step, &step->new, line);
	find_line(&old, step, &step->old, has_line(search, from) ? from : 0);
	if (!has_line(search, from))
		old.mask = 0;

	for (word = 0; word < search->words; word++)
		bits[word] |= read_word(&new, word) ^ read_word(&old, word);
}

/* Counts the pixels of a line that have any of their @bits set, and clears @bits. */
static unsigned int take_pixels(const struct search *search, unsigned long *bits)
{
	unsigned int word, shift, count = 0, depth = search->step->new.grid->depth;

	for (word = 0; word < search->words; word++) {
		if (!bits[word])
			continue;
		for (shift = 1; shift < depth; shift *= 2)
			bits[word] |= bits[word] >> shift;
		count += hweight_long(bits[word] & ~0UL / (BIT(depth) - 1));
		bits[word] = 0;
	}

	return count;
}

/*
 * Whether @move would visibly displace something that stood still. More than a cursor may be
 * displaced only if what moved covers over half of the glass each way. So a log may jolt its title,
 * but a menu's highlight or a sprite may not jolt its background.
 */
static bool jolts_too_much(const struct search *search, int move)
{
	const struct ssd13xx_grid *grid = search->step->new.grid;
	unsigned int length = search->step->by_columns ? grid->height : grid->width;
	unsigned long bits[SSD13XX_MAX_PITCH / sizeof(long)] = {};
	struct extent moved = {};
	unsigned int jolted = 0;
	int line;

	for (line = 0; line < search->lines && jolted <= CURSOR_PIXELS; line++) {
		if (changed(search, line) || explains(search, move, line))
			continue;
		add_differences(search, bits, line, line + move);
		jolted += take_pixels(search, bits);
	}
	if (jolted <= CURSOR_PIXELS)
		return false;

	for (line = 0; line < search->lines; line++) {
		if (!changed(search, line))
			continue;
		add_differences(search, bits, line, line);
		if (explains(search, move, line))
			extend(&moved, line);
	}

	return 2 * take_pixels(search, bits) <= length || !spans_most(search, moved);
}

/*
 * Holds the vote, and counts in @votes[@furthest + move]. Black lines do not vote, since too many
 * moves explain them. Returns how many lines voted, or 0 if no move can win.
 */
static unsigned int vote(const struct search *search, u8 *restrict votes, int furthest)
{
	/* A hash table of the voters, by digest. Chains hold line numbers plus 1, and end at 0. */
	u8 heads[BIT(BUCKET_BITS)] = {}, links[SSD13XX_MAX_LINES];
	unsigned int voters = 0, most = 0;
	struct extent changes = {};
	int line, from;
	u8 *slot;

	for (line = 0; line < search->lines; line++) {
		if (!changed(search, line))
			continue;
		extend(&changes, line);
		if (!search->new[line])
			continue;

		slot = &heads[hash_32(search->new[line], BUCKET_BITS)];
		links[line] = *slot;
		*slot = line + 1;
		voters++;
	}
	if (!spans_most(search, changes))
		return 0;

	for (from = 0; from < search->lines; from++) {
		u32 digest = search->old[from];

		for (line = heads[hash_32(digest, BUCKET_BITS)]; line--; line = links[line]) {
			if (search->new[line] != digest || abs(from - line) > furthest)
				continue;
			slot = &votes[furthest + from - line];
			*slot += 1;
			most = max_t(unsigned int, most, *slot);
		}
	}

	return 2 * most > voters ? voters : 0;
}

/**
 * ssd13xx_find_scroll - how far a picture has scrolled
 * @step: the old and the new picture
 *
 * Return: the lines by which it moved up, negative for down, or 0 if most of it did not move.
 */
int ssd13xx_find_scroll(const struct ssd13xx_step *step)
{
	const struct ssd13xx_grid *grid = step->new.grid;
	int lines = step->by_columns ? grid->width : grid->height;
	const struct search search = {
		.step = step,
		.lines = lines,
		.words = DIV_ROUND_UP(step->by_columns ? grid->rows : grid->pitch, sizeof(long)),
		.old = step->digests,
		.new = step->digests + lines,
	};
	int line, move, best = 0, furthest = (lines - 1) / 2;
	unsigned int voters, least_wrong = UINT_MAX;
	u8 votes[SSD13XX_MAX_LINES] = {};

	if (!step->follows)
		digest_old(&search);
	memcpy(search.old, search.new, lines * sizeof(*search.old));
	digest_changes(&search);

	voters = vote(&search, votes, furthest);
	for (move = -furthest; voters && move <= furthest; move++) {
		unsigned int wrong = 0, explained = votes[furthest + move];

		if (2 * explained <= voters)
			continue;
		for (line = 0; line < lines; line++)
			wrong += !explains(&search, move, line);
		if (wrong < explained && wrong < least_wrong) {
			best = move;
			least_wrong = wrong;
		}
	}

	return best && !jolts_too_much(&search, best) ? best : 0;
}
