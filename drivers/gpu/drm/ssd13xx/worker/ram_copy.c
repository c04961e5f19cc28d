// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends a frame as its difference from the chip's RAM, moving the start line if it scrolled.
 *
 * RAM is a ring of lines, whatever the multiplex ratio, and the glass shows those from the start
 * line on. A line is a row of pixels, or on the SH1107 a column.
 */

#include <linux/bitops.h>
#include <linux/string.h>

#include "chips/family.h"
#include "compat/kunit.h"
#include "pixels/scroll.h"
#include "pixels/words.h"
#include "worker/ram_copy.h"

/* The command that moves the line costs about as much as this many changed bytes. */
#define SCROLL_BYTES		4
/* A piece of the refresh is one strip, or less where that would take more messages. */
#define PIECE_MESSAGES		32

/* How a frame differs from RAM under one start line. */
struct comparison {
	unsigned int start_line;
	DECLARE_BITMAP(changed, SSD13XX_MAX_LINES);	/* rows of RAM */
	unsigned int rows;	/* from the first on the glass that differs to the last */
	bool unknown;		/* some row on the glass may hold anything */
};

static unsigned int ring_lines(const struct ssd13xx_ram *ram)
{
	return ram->by_columns ? ram->grid.width : ram->grid.height;
}

static unsigned int frame_lines(const struct ssd13xx_ram *ram)
{
	return ram->by_columns ? ram->frames.width : ram->frames.height;
}

/* Lines between the start line and the frame, which are kept dark. */
static unsigned int top_lines(const struct ssd13xx_ram *ram)
{
	return ram->panel->page_offset * SSD13XX_PAGE_LINES;
}

static unsigned int row_words(const struct ssd13xx_ram *ram)
{
	return ram->grid.pitch / sizeof(long);
}

static unsigned long *held_row(const struct ssd13xx_ram *ram, unsigned int row)
{
	return (void *)ram->held + row * ram->grid.pitch;
}

/* How far below the start line a row of pixels in RAM is. */
static unsigned int line_of(const struct ssd13xx_ram *ram, unsigned int start_line, unsigned int y)
{
	return y - start_line + (y < start_line ? ram->grid.height : 0);
}

/* Adds to @ram->row the 8 lines of @frame from @first on, which may be off it. */
static void gather_page(struct ssd13xx_ram *ram, const u8 *frame, int first)
{
	const unsigned long *upper = (const void *)frame, *lower = upper;
	unsigned int page = first >> 3, pages = ram->frames.rows, shift = first & 7;
	unsigned long low = SSD13XX_EACH_BYTE(0xffU >> shift), high = ~low, *row = ram->row;
	size_t word, words = row_words(ram);

	if (page < pages)
		upper += page * words;
	else
		low = 0;
	if (page + 1 < pages)
		lower += (page + 1) * words;
	else
		high = 0;

	for (word = 0; word < words; word++)
		row[word] |= (upper[word] >> shift & low) | (lower[word] << (8 - shift) & high);
}

/* The bits of each byte of @row that are on the glass. */
static __always_inline u8 visible_bits(const struct ssd13xx_ram *ram, unsigned int start_line,
				       unsigned int row)
{
	int ring = ram->grid.height, first = row * SSD13XX_PAGE_LINES - start_line, shown;

	if (ram->grid.depth != 1)
		return line_of(ram, start_line, row) < ram->frames.height ? 0xff : 0;

	shown = top_lines(ram) + ram->frames.height;
	if (ram->by_columns || (shown == ring && !(ring % SSD13XX_PAGE_LINES)))
		return 0xff;

	return (ssd13xx_page_bits(-first, shown - first) |
		ssd13xx_page_bits(-first - ring, shown - first - ring)) &
	       ssd13xx_page_bits(0, ring - row * SSD13XX_PAGE_LINES);
}

static const void *lay_columns(struct ssd13xx_ram *ram, const u8 *frame, unsigned int start_line,
			       unsigned int row)
{
	unsigned int width = ram->frames.width;
	unsigned int before_wrap = min(width, ram->grid.width - start_line);

	frame += row * ram->frames.pitch;
	memcpy(ram->row, held_row(ram, row), ram->grid.pitch);
	memcpy((u8 *)ram->row + start_line, frame, before_wrap);
	memcpy(ram->row, frame + before_wrap, width - before_wrap);

	return ram->row;
}

static const void *lay_page(struct ssd13xx_ram *ram, const u8 *frame, unsigned int start_line,
			    unsigned int row, u8 visible)
{
	int first = row * SSD13XX_PAGE_LINES - start_line;
	int ring = ram->grid.height, top = top_lines(ram);
	unsigned long bits, shown, *laid = ram->row, *held = held_row(ram, row);
	size_t word, words = row_words(ram);

	if (!((start_line | ring) % SSD13XX_PAGE_LINES) && !top && visible == 0xff)
		return frame + line_of(ram, start_line, 8 * row) / 8 * ram->frames.pitch;

	/* Lines off the glass are black, the best guess at what will scroll into them. */
	memset(laid, 0, ram->frames.pitch);
	gather_page(ram, frame, first - top);
	if (first < 0)
		gather_page(ram, frame, first + ring - top);

	if (visible == 0xff || !test_bit(row, ram->known))
		return laid;

	/* No cell is sent for the sake of those lines alone. */
	for (word = 0; word < words; word++) {
		bits = laid[word] ^ held[word];
		shown = ssd13xx_nonzero_bytes(bits & SSD13XX_EACH_BYTE(visible));
		laid[word] ^= bits & ~(shown * 0xff);
	}

	return laid;
}

/* What @row of RAM should hold, or NULL if it is off the glass. It lasts until the next call. */
static __always_inline const unsigned long *lay_row(struct ssd13xx_ram *ram, const u8 *frame,
						    unsigned int start_line, unsigned int row)
{
	u8 visible = visible_bits(ram, start_line, row);

	if (!visible)
		return NULL;
	if (ram->grid.depth != 1)
		return (const void *)frame + line_of(ram, start_line, row) * ram->grid.pitch;

	return ram->by_columns ? lay_columns(ram, frame, start_line, row) :
				 lay_page(ram, frame, start_line, row, visible);
}

/* Deeper cells count in whole words, since their writes resend the gaps within a letter. */
static unsigned int count_changes(const struct ssd13xx_ram *ram, const unsigned long *wanted,
				  const unsigned long *held)
{
	unsigned int word, count = 0, words = row_words(ram);
	bool exact = ram->grid.depth == 1;

	for (word = 0; word < words; word++) {
		unsigned long bits = wanted[word] ^ held[word];

		if (bits && exact)
			count += SSD13XX_EACH_BYTE(ssd13xx_nonzero_bytes(bits)) >>
				 (BITS_PER_LONG - 8);
		else if (bits)
			count += sizeof(long);
	}

	return count;
}

/* Most rows are the same, and on 32-bit ARM memcmp() would take twice as long to say so. */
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

static struct comparison compare(struct ssd13xx_ram *ram, const u8 *frame, unsigned int start_line)
{
	unsigned int i, first = 0, rows = ram->grid.rows;
	unsigned int row = ram->by_columns ? 0 : start_line / ram->grid.cell_height;
	struct comparison result = { start_line };

	for (i = 0; i < rows; i++, row = row + 1 < rows ? row + 1 : 0) {
		const unsigned long *wanted = lay_row(ram, frame, start_line, row);

		if (!wanted)
			continue;
		if (!test_bit(row, ram->known))
			result.unknown = true;
		else if (!differs(wanted, held_row(ram, row), row_words(ram)))
			continue;

		__set_bit(row, result.changed);
		if (!result.rows)
			first = i;
		result.rows = i + 1 - first;
	}

	return result;
}

/* The bytes that differ, or nearly. Stops once they are more than @enough. */
static unsigned int count_bytes(struct ssd13xx_ram *ram, const u8 *frame,
				const struct comparison *changes, unsigned int enough)
{
	unsigned int row, count = 0;

	for_each_set_bit(row, changes->changed, SSD13XX_MAX_LINES) {
		if (test_bit(row, ram->known))
			count += count_changes(ram, lay_row(ram, frame, changes->start_line, row),
					       held_row(ram, row));
		else
			count += ram->grid.pitch;
		if (count > enough)
			break;
	}

	return count;
}

/* Makes @row of @ram->held what it will be once it has been sent, and marks what changes. */
static void hold_row(struct ssd13xx_ram *ram, const unsigned long *wanted, unsigned int row,
		     unsigned int mark)
{
	unsigned long *held = held_row(ram, row), *marks = ram->marks;
	size_t word, words = row_words(ram);

	if (!__test_and_set_bit(row, ram->known))
		for (word = 0; word < words; word++)
			held[word] = ~wanted[word];

	for (word = 0; word < words; word++) {
		unsigned long bits = wanted[word] ^ held[word];

		if (!bits)
			continue;
		held[word] ^= bits;
		marks[word] |= ssd13xx_nonzero_bytes(bits) << mark;
	}
}

static unsigned int strip_rows(const struct ssd13xx_ram *ram)
{
	return SSD13XX_STRIP_LINES / ram->grid.cell_height;
}

/* Takes the changed rows into @ram->held, and returns how many writes they need. */
static unsigned int plan_changes(struct ssd13xx_ram *ram, const u8 *frame,
				 const struct comparison *changes)
{
	const struct ssd13xx_family *family = ram->panel->controller->family;
	const struct ssd13xx_prices prices = {
		.bus = &ram->wire->cost,
		.address = family->price_address(&ram->wire->cost, ram->panel, false),
		.readdress = family->price_address(&ram->wire->cost, ram->panel, true),
		.windows = ssd13xx_has(ram->panel, SSD13XX_HAS_WINDOW),
	};
	unsigned int top, row = 0, rows = strip_rows(ram), line = changes->start_line;
	const unsigned long *changed = changes->changed;

	ssd13xx_plan_begin(&ram->plan, &prices);
	while ((row = find_next_bit(changed, SSD13XX_MAX_LINES, row)) < SSD13XX_MAX_LINES) {
		memset(ram->marks, 0, ram->grid.pitch);
		for (top = round_down(row, rows); row < top + rows; row++)
			if (test_bit(row, changed))
				hold_row(ram, lay_row(ram, frame, line, row), row, row - top);
		ssd13xx_plan_add(&ram->plan, top, ram->marks);
	}

	return ssd13xx_plan_end(&ram->plan);
}

static struct ssd13xx_area on_chip(const struct ssd13xx_ram *ram, struct ssd13xx_area area)
{
	unsigned int offset = ram->panel->column_offset / ram->grid.cell_width;

	area.left += offset;
	area.right += offset;

	return area;
}

/* @previous is as on the chip. Returns @area likewise. */
static struct ssd13xx_area send_write(struct ssd13xx_ram *ram, struct ssd13xx_area previous,
				      struct ssd13xx_area area)
{
	unsigned int bytes = ram->grid.cell_bytes;

	ram->panel->controller->family->address(ram->wire, ram->panel, previous,
						on_chip(ram, area));
	ssd13xx_wire_put_rows(ram->wire, (u8 *)held_row(ram, area.top) + area.left * bytes,
			      (area.right - area.left + 1) * bytes, ram->grid.pitch,
			      area.bottom - area.top + 1);

	return on_chip(ram, area);
}

static void send_changes(struct ssd13xx_ram *ram, const u8 *frame, const struct comparison *changes)
{
	const struct ssd13xx_family *family = ram->panel->controller->family;
	bool all_visible = top_lines(ram) + frame_lines(ram) >= ring_lines(ram);
	unsigned int i, count = plan_changes(ram, frame, changes), start_line = changes->start_line;
	bool moves = start_line != ram->start_line;
	/* A message that was resent or garbled unseen may have left the pointers anywhere. */
	struct ssd13xx_area previous = SSD13XX_NO_AREA;

	ram->start_line = start_line;

	/* Going first lets the move share a message, but stale lines must not come into view. */
	if (moves && all_visible)
		family->move(ram->wire, ram->panel, start_line);
	for (i = 0; i < count; i++)
		previous = send_write(ram, previous, ram->plan.writes[i]);
	if (moves && !all_visible)
		family->move(ram->wire, ram->panel, start_line);
}

/* Returns @still, or the comparison under a better start line. */
static struct comparison follow_scroll(struct ssd13xx_ram *ram, const u8 *frame,
				       const struct comparison *still)
{
	unsigned int ring = ring_lines(ram);
	const struct ssd13xx_step step = {
		.old = { &ram->grid, ram->held, (ram->start_line + top_lines(ram)) % ring },
		.new = { &ram->frames, frame },
		.by_columns = ram->by_columns,
		.digests = ram->digests,
		.follows = ram->digested,
		.changed = still->changed,
	};
	int move = ssd13xx_find_scroll(&step);
	unsigned int cost, line = ring + ram->start_line + move;
	bool in_pages = ram->grid.depth == 1 && !ram->by_columns && !(ring % SSD13XX_PAGE_LINES);
	bool realigns, by_pages = in_pages && !(move % SSD13XX_PAGE_LINES);
	struct comparison moved;

	if (!move)
		return *still;

	/*
	 * Twice in a row is a log, whose lines each straddle two pages unless the start line is
	 * on a boundary. One whole frame mends that, now while the picture is moving anyway.
	 */
	realigns = by_pages && ram->scrolled_by_pages && line % SSD13XX_PAGE_LINES;
	ram->scrolled_by_pages = by_pages;
	if (realigns)
		line = round_down(line + SSD13XX_PAGE_LINES / 2, SSD13XX_PAGE_LINES);

	moved = compare(ram, frame, line % ring);
	if (realigns)
		return moved;

	cost = count_bytes(ram, frame, &moved, UINT_MAX) + SCROLL_BYTES;

	return count_bytes(ram, frame, still, cost) > cost ? moved : *still;
}

/* Spares the search when too few lines have changed. The start line may split a page in two. */
static bool may_have_scrolled(const struct ssd13xx_ram *ram, const struct comparison *still)
{
	return ram->by_columns || still->start_line % ram->grid.cell_height ||
	       2 * still->rows * ram->grid.cell_height > frame_lines(ram);
}

/**
 * ssd13xx_ram_update - queue on the wire whatever makes the glass show a frame
 * @ram: assumes that the wire succeeds; after an error, call ssd13xx_ram_forget()
 * @frame: aligned as a machine word
 * @may_scroll: if not, the start line is 0
 *
 * Return: whether there was anything to send.
 */
bool ssd13xx_ram_update(struct ssd13xx_ram *ram, const u8 *frame, bool may_scroll)
{
	struct comparison changes = compare(ram, frame, may_scroll ? ram->start_line : 0);
	bool searches;

	if (!changes.rows && changes.start_line == ram->start_line)
		return false;

	/* With nothing known, stay put: this may be a repair, which must not show. */
	searches = may_scroll && !changes.unknown && may_have_scrolled(ram, &changes) &&
		   ssd13xx_has(ram->panel, SSD13XX_HAS_START_LINE);
	if (searches)
		changes = follow_scroll(ram, frame, &changes);
	ram->digested = searches;
	send_changes(ram, frame, &changes);

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_ram_update);

/* Rows off the glass are forgotten instead, and so are written whole before they scroll in. */
void ssd13xx_ram_begin_refresh(struct ssd13xx_ram *ram)
{
	unsigned int row;

	for (row = 0; row < ram->grid.rows; row++)
		if (!visible_bits(ram, ram->start_line, row))
			__clear_bit(row, ram->known);
	bitmap_copy(ram->stale, ram->known, SSD13XX_MAX_LINES);
	ram->stale_column = 0;
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_ram_begin_refresh);

/* Queues the next piece of what the RAM should hold already. Returns false if none is left. */
bool ssd13xx_ram_refresh(struct ssd13xx_ram *ram)
{
	unsigned int cells = PIECE_MESSAGES * ram->wire->cost.max_write / ram->grid.cell_bytes;
	unsigned int top = find_next_bit(ram->stale, SSD13XX_MAX_LINES, 0);
	unsigned int left = ram->stale_column, columns = ram->grid.columns;
	unsigned int width = min(columns - left, cells), height = 1;

	if (top == SSD13XX_MAX_LINES)
		return false;

	if (width == columns)
		height = min3(cells / columns, strip_rows(ram),
			      (unsigned int)find_next_zero_bit(ram->stale, SSD13XX_MAX_LINES, top) -
			      top);
	send_write(ram, SSD13XX_NO_AREA,
		   (struct ssd13xx_area) { left, left + width - 1, top, top + height - 1 });

	ram->stale_column = (left + width) % columns;
	if (!ram->stale_column)
		bitmap_clear(ram->stale, top, height);

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_ram_refresh);

/* Gives @ram its shapes, and its parts of @buffer. Returns how much of that they take. */
static size_t lay_out(struct ssd13xx_ram *ram, const struct ssd13xx_panel *panel, void *buffer)
{
	const struct ssd13xx_controller *chip = panel->controller;
	const struct ssd13xx_grid *frames = &ram->frames, *grid = &ram->grid;
	size_t row, marks, digests, writes;

	ram->frames = ssd13xx_panel_grid(panel);
	ram->by_columns = panel->controller->com_is_column;
	ram->grid = ssd13xx_make_grid(ram->by_columns ? chip->columns : frames->width,
				      ram->by_columns ? frames->height : chip->rows,
				      frames->depth, frames->cell_bytes);

	row = ssd13xx_frame_size(grid);
	marks = row + grid->pitch;
	digests = marks + grid->pitch;
	writes = digests + ssd13xx_digests_size(frame_lines(ram));
	if (buffer) {
		ram->held = buffer;
		ram->row = buffer + row;
		ram->marks = buffer + marks;
		ram->digests = buffer + digests;
		ram->plan.writes = buffer + writes;
	}

	return writes + ssd13xx_plan_size(grid);
}

size_t ssd13xx_ram_size(const struct ssd13xx_panel *panel)
{
	struct ssd13xx_ram ram;

	return lay_out(&ram, panel, NULL);
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_ram_size);

/* @ram and the ssd13xx_ram_size() bytes of @buffer start out zero. */
void ssd13xx_ram_init(struct ssd13xx_ram *ram, const struct ssd13xx_panel *panel,
		      struct ssd13xx_wire *wire, void *buffer)
{
	ram->panel = panel;
	ram->wire = wire;
	ram->plan.grid = &ram->grid;
	lay_out(ram, panel, buffer);
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_ram_init);
