// SPDX-License-Identifier: GPL-2.0-only
/*
 * Says whether a picture has scrolled. No device and no lock.
 *
 * A new start line moves all of the glass at once, so whatever did not move is out of place
 * until it has been sent again. Saving bytes is therefore not reason enough: a menu's highlight
 * can be most of the lit pixels. Most lines must have moved, whole.
 *
 * Lines are compared by digest. A collision can only lead to a poor move, never a wrong picture.
 */

#include <linux/bitops.h>
#include <linux/hash.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "pixels/scroll.h"
#include "pixels/words.h"

/* A console's cursor, where it is and where a move would put it. */
#define CURSOR_PIXELS	32
#define BUCKET_BITS	7

/* The pixels of a line: the bits @mask of each word, once it is shifted down. */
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
	u32 *old;		/* the digest of each line, which is 0 for a dark one */
	u32 *new;
};

/* The lines from the first of some kind to the last. */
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

/* Where a picture's @line is among the @lines of its grid. */
static unsigned int place_of(const struct ssd13xx_picture *picture, unsigned int line,
			     unsigned int lines)
{
	line += picture->first;

	return line < lines ? line : line - lines;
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

/* The 8 lines of a page are summed side by side. */
static void digest_pages(const struct search *search, const struct ssd13xx_picture *picture,
			 u32 *digests)
{
	const struct ssd13xx_grid *grid = picture->grid;
	const unsigned long *word = (const void *)picture->cells, *end;
	unsigned long mask = SSD13XX_EACH_BYTE(1);
	unsigned int y, i, line;

	/* So that ARM shifts and masks in one instruction. */
	OPTIMIZER_HIDE_VAR(mask);

	for (y = 0; y < grid->height; y += SSD13XX_PAGE_LINES) {
		unsigned long sums[SSD13XX_PAGE_LINES] = {};

		for (end = word + search->words; word < end; word++) {
#pragma GCC unroll 8
			for (i = 0; i < SSD13XX_PAGE_LINES; i++)
				sums[i] = mix(sums[i], *word >> i & mask);
		}

#pragma GCC unroll 8
		for (i = 0; i < SSD13XX_PAGE_LINES; i++) {
			line = y + i - picture->first + (y + i < picture->first ? grid->height : 0);
			if (y + i < grid->height && line < search->lines)
				digests[line] = fold(sums[i]);
		}
	}
}

static void digest_rows(const struct search *search, const struct ssd13xx_picture *picture,
			u32 *restrict digests, const u32 *before)
{
	const struct ssd13xx_step *step = search->step;
	const struct ssd13xx_grid *grid = picture->grid;
	unsigned int i, ring = step->old.grid->height;
	const void *cells = picture->cells;

	for (i = 0; i < search->lines; i++) {
		const void *row = cells + place_of(picture, i, grid->height) * grid->pitch;

		if (before && !test_bit(place_of(&step->old, i, ring), step->changed))
			digests[i] = before[i];
		else
			digests[i] = digest_words(row, search->words);
	}
}

/* @before is NULL, or the old picture's digests, which hold for rows that have not changed. */
static void make_digests(const struct search *search, const struct ssd13xx_picture *picture,
			 u32 *digests, const u32 *before)
{
	struct line line;
	unsigned int i;

	if (picture->grid->depth != 1) {
		digest_rows(search, picture, digests, before);
	} else if (!search->step->by_columns) {
		digest_pages(search, picture, digests);
	} else {
		for (i = 0; i < search->lines; i++) {
			find_line(&line, search->step, picture, i);
			digests[i] = digest_words(line.words, search->words);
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

/* Darkness comes in behind a move. */
static bool explains(const struct search *search, int move, int line)
{
	return search->new[line] == (has_line(search, line + move) ? search->old[line + move] : 0);
}

/* Sets the bits of @bits where new line @line is not old line @from. */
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

/* Counts the pixels that have any of @bits set, and clears them. */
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

/* Lines can be short. What stands still may be jolted only for something both tall and wide. */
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
 * Each line that is changed and lit votes for the moves that explain it. Dark lines say nothing,
 * since any move explains them. Returns how many lines voted, or 0 if too little changed.
 */
static unsigned int vote(const struct search *search, u8 *restrict votes, int furthest)
{
	/* Chains of old lines, counted from 1, that share a bucket. */
	u8 heads[BIT(BUCKET_BITS)] = {}, links[SSD13XX_MAX_LINES];
	struct extent changes = {};
	unsigned int voters = 0;
	int line, from;

	for (line = 0; line < search->lines; line++) {
		u8 *head = &heads[hash_32(search->old[line], BUCKET_BITS)];

		if (!search->old[line])
			continue;
		links[line] = *head;
		*head = line + 1;
	}

	for (line = 0; line < search->lines; line++) {
		u32 digest = search->new[line];

		if (!changed(search, line))
			continue;
		extend(&changes, line);
		if (!digest)
			continue;

		voters++;
		for (from = heads[hash_32(digest, BUCKET_BITS)]; from--; from = links[from])
			if (search->old[from] == digest && abs(from - line) <= furthest)
				votes[furthest + from - line]++;
	}

	return spans_most(search, changes) ? voters : 0;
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

	if (step->follows)
		memcpy(search.old, search.new, lines * sizeof(*search.old));
	else
		make_digests(&search, &step->old, search.old, NULL);
	make_digests(&search, &step->new, search.new, search.old);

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
