// SPDX-License-Identifier: GPL-2.0-only
/* Compares a frame with a copy of the chip's RAM: which rows differ, and by how many bytes. */

#include "pixels/compare.h"
#include "pixels/words.h"

/* Most rows are equal, and 32-bit ARM's memcmp() would take twice as long to say so. */
static __always_inline bool differs(const unsigned long *a, const unsigned long *b, size_t words)
{
	const unsigned long *end = a + words;

	for (; words % 4; words--)
		if (*a++ != *b++)
			return true;
	for (; a < end; a += 4, b += 4)
		if ((a[0] ^ b[0]) | (a[1] ^ b[1]) | (a[2] ^ b[2]) | (a[3] ^ b[3]))
			return true;

	return false;
}

/* Starts by suspecting the part @damage of the frame, or all of the glass if @damage is NULL. */
void ssd13xx_compare_begin(struct ssd13xx_comparison *changes, const struct ssd13xx_damage *damage)
{
	const struct ssd13xx_ring *ring = changes->ring;
	unsigned int start_line = changes->start_line;

	changes->start_row = ring->by_columns ? 0 : ssd13xx_row_of(&ring->ram, start_line);
	changes->aligned = ssd13xx_ring_is_aligned(ring, start_line);
	if (damage)
		ssd13xx_ring_damage(ring, start_line, damage, &changes->changed);
	else
		ssd13xx_ring_visible(ring, start_line, &changes->changed);
}

/* Returns the first row from @row on that differs from the copy of RAM, or else @bottom. */
static __always_inline unsigned int next_difference(const struct ssd13xx_comparison *changes,
						    unsigned int row, unsigned int bottom)
{
	size_t first = changes->changed.span.first, words = changes->changed.span.end - first;
	size_t pitch = changes->ring->ram.pitch / sizeof(long);
	const unsigned long *wanted = ssd13xx_wanted_row(changes, row) + first;
	const unsigned long *held = ssd13xx_held_row(changes, row) + first;

	for (; !differs(wanted, held, words) && ++row < bottom; held += pitch)
		wanted = changes->aligned && row != changes->start_row ?
			 wanted + pitch : ssd13xx_wanted_row(changes, row) + first;

	return row;
}

/*
 * Drops from @changes each row that RAM is known to hold already. Returns how many rows lie from
 * the highest on the glass that differs to the lowest.
 */
unsigned int ssd13xx_drop_equal_rows(struct ssd13xx_comparison *changes)
{
	const struct ssd13xx_comparison suspects = *changes;
	unsigned int row, bottom, highest = UINT_MAX, lowest = 0;

	bitmap_andnot(changes->changed.rows, suspects.changed.rows, changes->known,
		      SSD13XX_MAX_LINES);
	ssd13xx_for_each_damaged_run(row, bottom, &suspects.changed) {
		for (; row < bottom; row++) {
			row = next_difference(&suspects, row, bottom);
			if (row == bottom)
				break;

			__set_bit(row, changes->changed.rows);
			highest = min(highest, ssd13xx_glass_row(&suspects, row));
			lowest = max(lowest, ssd13xx_glass_row(&suspects, row));
		}
	}

	return highest <= lowest ? lowest + 1 - highest : 0;
}

/*
 * Counts the bytes that differ in one row. In grey and colour it counts whole words, since their
 * writes also resend the gaps within a letter.
 */
static unsigned int count_changes(const unsigned long *wanted, const unsigned long *held,
				  struct ssd13xx_span span, bool exact)
{
	unsigned int word, count = 0;

	for (word = span.first; word < span.end; word++) {
		unsigned long bits = wanted[word] ^ held[word];

		/* The product adds up the bytes of a word in its top byte. */
		if (bits && exact)
			count += SSD13XX_EACH_BYTE(ssd13xx_nonzero_bytes(bits)) >>
				 (BITS_PER_LONG - 8);
		else if (bits)
			count += sizeof(long);
	}

	return count;
}

/* Estimates the bytes that @changes would send. Stops once they are more than @enough. */
unsigned int ssd13xx_count_changed_bytes(const struct ssd13xx_comparison *changes,
					 unsigned int enough)
{
	unsigned int row, count = 0;

	for_each_set_bit(row, changes->changed.rows, SSD13XX_MAX_LINES) {
		if (test_bit(row, changes->known))
			count += count_changes(ssd13xx_wanted_row(changes, row),
					       ssd13xx_held_row(changes, row),
					       changes->changed.span,
					       changes->ring->ram.depth == 1);
		else
			count += changes->ring->ram.pitch;
		if (count > enough)
			break;
	}

	return count;
}
