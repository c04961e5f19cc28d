// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where a frame lies in the chip's RAM.
 *
 * The chip scans its RAM as a ring of lines, beginning at the start line, whatever the multiplex
 * ratio. The glass shows the first of those lines. So line n of a frame belongs in line
 * (start line + n) % lines of RAM. A line is a row of pixels, or on the SH1107 a column. A page
 * offset adds dark lines before line 0.
 *
 * In grey and colour, a row of cells is one line, and the rows are only renumbered. A monochrome
 * row is a page of 8 lines, and a start line that is no multiple of 8 splits each page of the
 * frame between two of RAM. Take 32 lines of glass, 64 of RAM and a start line of 43:
 *
 *	RAM page	RAM lines	shows frame lines
 *	5		40-47		0-4, in bits 3-7; bits 0-2 are off the glass
 *	6		48-55		5-12
 *	7		56-63		13-20
 *	0		0-7		21-28
 *	1		8-15		29-31, in bits 0-2; bits 3-7 are off the glass
 *
 * Each byte of RAM page 6 is then (frame page 0 >> 5) | (frame page 1 << 3), and damage to page 1
 * of the frame, which is lines 8-15, is damage to pages 6 and 7 of RAM.
 */

#include <linux/string.h>

#include "pixels/ring.h"
#include "pixels/words.h"

/* Marks the rows of cells that hold the lines of RAM from @first up to @end. */
static void mark_rows(const struct ssd13xx_grid *ram, unsigned long *rows, unsigned int first,
		      unsigned int end)
{
	unsigned int top = ssd13xx_row_of(ram, first);

	bitmap_set(rows, top, ssd13xx_row_of(ram, end - 1) + 1 - top);
}

/* The same for lines that are counted on past the end of RAM, and so wrap round. */
static void damage_lines(const struct ssd13xx_ring *ring, struct ssd13xx_damage *in_ram,
			 unsigned int first, unsigned int end)
{
	unsigned int lines = ring->ram.height;

	if (first < lines)
		mark_rows(&ring->ram, in_ram->rows, first, min(end, lines));
	if (end > lines)
		mark_rows(&ring->ram, in_ram->rows, max(first, lines) - lines, end - lines);
}

/* Sets @in_ram to the whole of each row of RAM that is at least partly on the glass. */
void ssd13xx_ring_visible(const struct ssd13xx_ring *ring, unsigned int start_line,
			  struct ssd13xx_damage *in_ram)
{
	unsigned int first = ring->by_columns ? 0 : start_line;

	*in_ram = (struct ssd13xx_damage) { .span = ssd13xx_whole_row(&ring->ram) };
	damage_lines(ring, in_ram, first, first + ring->dark_lines + ring->frame.height);
}

/* Sets @in_ram to the part of RAM that holds the part @in_frame of a frame. */
void ssd13xx_ring_damage(const struct ssd13xx_ring *ring, unsigned int start_line,
			 const struct ssd13xx_damage *in_frame, struct ssd13xx_damage *in_ram)
{
	unsigned int top, bottom, first = start_line + ring->dark_lines;
	unsigned int row_lines = ring->frame.cell_height;

	*in_ram = *in_frame;
	if (ring->by_columns) {
		/* The start line moves the frame along each row, so only the span changes. */
		in_ram->span = ssd13xx_whole_row(&ring->ram);
	} else if (first) {
		bitmap_zero(in_ram->rows, SSD13XX_MAX_LINES);
		ssd13xx_for_each_damaged_run(top, bottom, in_frame)
			damage_lines(ring, in_ram, first + top * row_lines,
				     first + min(bottom * row_lines, ring->frame.height));
	}
}

/* Copies a page of the frame to the scratch row from column @start_line on, wrapping round. */
static void build_columns(const struct ssd13xx_ring *ring, const u8 *frame, unsigned int start_line,
			  unsigned int row)
{
	unsigned int width = ring->frame.width;
	unsigned int before_wrap = min(width, ring->ram.width - start_line);

	frame += row * ring->frame.pitch;
	memcpy((u8 *)ring->scratch + start_line, frame, before_wrap);
	memcpy(ring->scratch, frame + before_wrap, width - before_wrap);
}

/*
 * ORs into the scratch row the 8 lines of @frame from @first on, which lie in one page or two.
 * Any of them that are above or below the frame count as black.
 */
static void add_lines(const struct ssd13xx_ring *ring, const u8 *frame, int first,
		      struct ssd13xx_span span)
{
	const unsigned long *upper = (const void *)frame, *lower = upper;
	unsigned int page = first >> 3, pages = ring->frame.rows, shift = first & 7;
	unsigned long from_upper = SSD13XX_EACH_BYTE(0xffU >> shift), from_lower = ~from_upper;
	size_t word, words = ring->frame.pitch / sizeof(long);
	unsigned long *row = ring->scratch;

	if (page < pages)
		upper += page * words;
	else
		from_upper = 0;
	if (page + 1 < pages)
		lower += (page + 1) * words;
	else
		from_lower = 0;

	for (word = span.first; word < span.end; word++)
		row[word] |= (upper[word] >> shift & from_upper) |
			     (lower[word] << (8 - shift) & from_lower);
}

/* The bits of each byte of RAM page @row that are on the glass. */
static u8 visible_bits(const struct ssd13xx_ring *ring, unsigned int start_line, unsigned int row)
{
	int lines = ring->ram.height, first = row * SSD13XX_PAGE_LINES - start_line;
	int shown = ring->dark_lines + ring->frame.height;

	if (shown == lines && !(lines % SSD13XX_PAGE_LINES))
		return 0xff;

	/* The glass before and after the ring wraps, less any lines that RAM's last page lacks. */
	return (ssd13xx_page_bits(-first, shown - first) |
		ssd13xx_page_bits(-first - lines, shown - first - lines)) &
	       ssd13xx_page_bits(0, lines - row * SSD13XX_PAGE_LINES);
}

/* Lines that are off the glass come out black, the best guess at what will scroll into them. */
static void build_page(const struct ssd13xx_ring *ring, const u8 *frame, unsigned int start_line,
		       unsigned int row, struct ssd13xx_span span)
{
	int first = row * SSD13XX_PAGE_LINES - start_line, dark = ring->dark_lines;

	memset(ring->scratch + span.first, 0, (span.end - span.first) * sizeof(long));
	add_lines(ring, frame, first - dark, span);
	/* A page that begins above the start line also has lines from after the wrap. */
	if (first < 0)
		add_lines(ring, frame, first + ring->ram.height - dark, span);
}

/* Takes from @held each byte that differs only off the glass, since it is not worth sending. */
static void keep_hidden_bits(unsigned long *built, const unsigned long *held,
			     struct ssd13xx_span span, u8 visible)
{
	unsigned long differences, shows;
	size_t word;

	for (word = span.first; word < span.end; word++) {
		differences = built[word] ^ held[word];
		shows = ssd13xx_nonzero_bytes(differences & SSD13XX_EACH_BYTE(visible)) * 0xff;
		built[word] ^= differences & ~shows;
	}
}

/**
 * ssd13xx_ring_build_row - work out what one page of monochrome RAM should hold
 * @ring: the shapes, for which ssd13xx_ring_is_aligned() is false
 * @frame: the picture
 * @start_line: the line of RAM at the top of the glass
 * @row: the page, which must be at least partly on the glass
 * @span: the words of the result that are needed
 * @held: what the page was last sent
 * @known: the chip is known to hold that still
 *
 * Return: the scratch row, which lasts until the next call.
 */
const unsigned long *ssd13xx_ring_build_row(const struct ssd13xx_ring *ring, const u8 *frame,
					    unsigned int start_line, unsigned int row,
					    struct ssd13xx_span span, const unsigned long *held,
					    bool known)
{
	u8 visible;

	if (ring->by_columns) {
		/* Columns that are off the glass stay as they are. */
		memcpy(ring->scratch, held, ring->ram.pitch);
		build_columns(ring, frame, start_line, row);
		return ring->scratch;
	}

	build_page(ring, frame, start_line, row, span);
	visible = visible_bits(ring, start_line, row);
	if (known && visible != 0xff)
		keep_hidden_bits(ring->scratch, held, span, visible);

	return ring->scratch;
}
