// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends a frame as its difference from a copy of the chip's RAM. An update has four steps:
 *
 * 1. Work out which part of RAM the frame's damage falls on.
 * 2. If the damage is tall enough to be a scroll, compare it with the copy, and search for one. If
 *    there is one, compare again under the new start line, and keep whichever leaves less to send.
 * 3. Take the cells that differ into the copy, and have the planner cover them with writes.
 * 4. Queue those writes, and any move of the start line, on the wire.
 *
 * Damage only says where to look; the copy alone decides what is sent. If the start line moves, the
 * whole glass is compared, and after an error it is all sent. pixels/ring.c explains start lines.
 */

#include <linux/bitops.h>
#include <linux/string.h>

#include "chips/family.h"
#include "compat/kunit.h"
#include "pixels/compare.h"
#include "pixels/scroll.h"
#include "pixels/words.h"
#include "worker/ram_copy.h"

/* The command that moves the start line costs about as much as this many changed bytes. */
#define SCROLL_BYTES		4
/* A piece of the refresh is one strip, or less where that would take more messages than this. */
#define PIECE_MESSAGES		32

static unsigned long *held_row(const struct ssd13xx_ram *ram, unsigned int row)
{
	return (void *)ram->held + row * ram->ring.ram.pitch;
}

/* A scroll changes most of the height of the glass, unless it goes sideways. */
static bool is_tall_enough(const struct ssd13xx_ring *ring, unsigned int rows)
{
	return ring->by_columns || 2 * rows * ring->frame.cell_height > ring->frame.height;
}

/* Whether the costly scroll search is worth running. It may drop equal rows from @changes. */
static bool may_have_scrolled(const struct ssd13xx_ram *ram, struct ssd13xx_comparison *changes,
			      const struct ssd13xx_damage *damage)
{
	unsigned int rows = find_last_bit(damage->rows, SSD13XX_MAX_LINES) + 1 -
			    find_first_bit(damage->rows, SSD13XX_MAX_LINES);

	if (!is_tall_enough(&ram->ring, rows))
		return false;

	rows = ssd13xx_drop_equal_rows(changes);

	/* If the start line splits a page, that holds both top and bottom, so @rows may be low. */
	return rows && (is_tall_enough(&ram->ring, rows) ||
			changes->start_row * ram->ring.ram.cell_height != changes->start_line);
}

/* If the picture has scrolled, and a new start line pays, replaces @changes with those under it. */
static void follow_scroll(struct ssd13xx_ram *ram, struct ssd13xx_comparison *changes)
{
	const struct ssd13xx_ring *ring = &ram->ring;
	unsigned int lines = ssd13xx_ring_lines(ring);
	const struct ssd13xx_step step = {
		.old = { &ring->ram, ram->held, (ram->start_line + ring->dark_lines) % lines },
		.new = { &ring->frame, changes->frame },
		.by_columns = ring->by_columns,
		.digests = ram->digests,
		.follows = ram->digests_are_current,
		.changed = &changes->changed,
	};
	int move = ssd13xx_find_scroll(&step);
	unsigned int cost, line = lines + ram->start_line + move;
	bool in_pages = ring->ram.depth == 1 && !ring->by_columns && !(lines % SSD13XX_PAGE_LINES);
	bool realigns, by_pages = in_pages && !(move % SSD13XX_PAGE_LINES);
	struct ssd13xx_comparison moved;

	if (!move)
		return;

	/*
	 * Two scrolls in a row by whole pages are most likely a text log. Unless the start line is
	 * on a page boundary, each new line of text straddles two pages and costs double. So round
	 * the start line to a boundary. That resends the frame once, while it is moving anyway.
	 */
	realigns = by_pages && ram->scrolled_by_pages && line % SSD13XX_PAGE_LINES;
	ram->scrolled_by_pages = by_pages;
	if (realigns)
		line = round_down(line + SSD13XX_PAGE_LINES / 2, SSD13XX_PAGE_LINES);

	moved = *changes;
	moved.start_line = line % lines;
	ssd13xx_compare_begin(&moved, NULL);
	ssd13xx_drop_equal_rows(&moved);
	if (!realigns) {
		cost = ssd13xx_count_changed_bytes(&moved, UINT_MAX) + SCROLL_BYTES;
		if (ssd13xx_count_changed_bytes(changes, cost) <= cost)
			return;
	}
	*changes = moved;
}

/*
 * Copies @span of a row from @wanted to @held. For each byte that changes, it sets bit @mark of
 * that byte of @marks, and it widens @marked to cover those.
 */
static noinline void take_words(unsigned long *held, const unsigned long *wanted,
				struct ssd13xx_span span, unsigned long *marks, unsigned int mark,
				struct ssd13xx_span *marked)
{
	size_t word = span.first, end = span.end;

	while (wanted[word] == held[word])
		if (++word == end)
			return;
	while (wanted[end - 1] == held[end - 1])
		end--;
	marked->first = min_t(u8, marked->first, word);
	marked->end = max_t(u8, marked->end, end);

	for (; word < end; word++) {
		unsigned long bits = wanted[word] ^ held[word];

		if (!bits)
			continue;
		held[word] ^= bits;
		marks[word] |= ssd13xx_nonzero_bytes(bits) << mark;
	}
}

/* Takes the rows from @top up to @bottom, which are one strip, into the copy and into the plan. */
static void take_strip(struct ssd13xx_ram *ram, const struct ssd13xx_comparison *changes,
		       unsigned int top, unsigned int bottom)
{
	struct ssd13xx_span span = changes->changed.span, marked = { span.end, span.first };
	unsigned int row, word;

	for (row = top; row < bottom; row++) {
		unsigned long *held = held_row(ram, row);
		const unsigned long *wanted;

		if (!test_bit(row, changes->changed.rows))
			continue;

		wanted = ssd13xx_wanted_row(changes, row);
		/* Every byte of an unknown row must be sent, so make each of them differ. */
		if (!test_bit(row, ram->known)) {
			for (word = span.first; word < span.end; word++)
				held[word] = ~wanted[word];
			__set_bit(row, ram->known);
		}
		take_words(held, wanted, span, ram->marks, row - top, &marked);
	}

	if (marked.first < marked.end) {
		ssd13xx_plan_add(&ram->plan, top, ram->marks, marked);
		memset(ram->marks + marked.first, 0, (marked.end - marked.first) * sizeof(long));
	}
}

/* What the bus costs for a frame's bytes, each of which may be two bytes on the wire. */
static struct ssd13xx_cost cell_cost(const struct ssd13xx_ram *ram)
{
	struct ssd13xx_cost cost = ram->wire->cost;

	if (ssd13xx_has(ram->panel, SSD13XX_HAS_PAIRED_SEGS)) {
		cost.byte *= 2;
		cost.max_write = DIV_ROUND_UP(cost.max_write, 2);
	}

	return cost;
}

/*
 * Takes the changed rows from @row on into the copy of RAM and into a new plan. Returns the first
 * that did not fit, or SSD13XX_MAX_LINES. All of them fit, unless strips have fewer than 8 lines.
 */
static unsigned int plan_changes(struct ssd13xx_ram *ram, const struct ssd13xx_comparison *changes,
				 unsigned int row)
{
	const struct ssd13xx_family *family = ram->panel->controller->family;
	const struct ssd13xx_prices prices = {
		.bus = cell_cost(ram),
		.address = family->price_address(&ram->wire->cost, ram->panel, false),
		.readdress = family->price_address(&ram->wire->cost, ram->panel, true),
		.windows = ssd13xx_has(ram->panel, SSD13XX_HAS_WINDOW),
	};
	unsigned int rows = ram->strip_rows, room = ssd13xx_most_strips(&ram->ring.ram);
	const unsigned long *changed = changes->changed.rows;

	ssd13xx_plan_begin(&ram->plan, &prices);
	while ((row = find_next_bit(changed, SSD13XX_MAX_LINES, row)) < SSD13XX_MAX_LINES &&
	       room--) {
		row = round_down(row, rows) + rows;
		take_strip(ram, changes, row - rows, row);
	}

	return row;
}

/* Queues and returns @area of the copy. The result and @previous are in the chip's columns. */
static struct ssd13xx_area send_write(struct ssd13xx_ram *ram, struct ssd13xx_area previous,
				      struct ssd13xx_area area)
{
	const struct ssd13xx_controller *chip = ram->panel->controller;
	unsigned int bytes = ram->ring.ram.cell_bytes, rows = area.bottom - area.top + 1;
	unsigned int count = (area.right - area.left + 1) * bytes;
	const u8 *cells = (u8 *)held_row(ram, area.top) + area.left * bytes;
	struct ssd13xx_area on_chip = area;

	on_chip.left += ram->first_column;
	on_chip.right += ram->first_column;
	chip->family->address(ram->wire, ram->panel, previous, on_chip);
	if (chip->put_cells)
		for (; rows--; cells += ram->ring.ram.pitch)
			chip->put_cells(ram->wire, cells, count);
	else
		ssd13xx_wire_put_rows(ram->wire, cells, count, ram->ring.ram.pitch, rows);

	return on_chip;
}

/* Makes the copy differ from the frame in each stale column that @changes brings into view. */
static void expose_stale_columns(struct ssd13xx_ram *ram, struct ssd13xx_comparison *changes)
{
	const struct ssd13xx_grid *frame = &ram->ring.frame;
	unsigned int x, row;

	for (x = 0; x < frame->width; x++) {
		unsigned int column = (changes->start_line + x) % ram->ring.ram.width;
		const u8 *cells = changes->frame + x;

		if (!test_bit(column, ram->stale_columns))
			continue;
		__clear_bit(column, ram->stale_columns);
		for (row = 0; row < frame->rows; row++)
			((u8 *)held_row(ram, row))[column] = ~cells[row * frame->pitch];
		ssd13xx_damage_all(&changes->changed, &ram->ring.ram);
	}
}

/* Returns whether there was anything to send. */
static bool send_changes(struct ssd13xx_ram *ram, struct ssd13xx_comparison *changes)
{
	const struct ssd13xx_family *family = ram->panel->controller->family;
	const struct ssd13xx_ring *ring = &ram->ring;
	bool moves = changes->start_line != ram->start_line;
	bool moves_first = moves &&
			   ring->dark_lines + ssd13xx_frame_lines(ring) >= ssd13xx_ring_lines(ring);
	/*
	 * Address the first write in full, since a message that was resent, or garbled with no
	 * error, may have left the chip's address pointers anywhere.
	 */
	struct ssd13xx_area previous = SSD13XX_NO_AREA;
	unsigned int i, count, row = 0;
	bool sent = moves;

	if (moves && ring->by_columns)
		expose_stale_columns(ram, changes);
	ram->shows_frame = true;
	ram->start_line = changes->start_line;

	/*
	 * If RAM has lines beyond the glass, move last, so that they are written before they come
	 * into view. If it has none, move first, so as to share a message with an address.
	 */
	if (moves_first)
		family->move(ram->wire, ram->panel, ram->start_line);
	do {
		row = plan_changes(ram, changes, row);
		count = ssd13xx_plan_end(&ram->plan);
		for (i = 0; i < count; i++)
			previous = send_write(ram, previous, ram->plan.writes[i]);
		sent |= count;
	} while (row < SSD13XX_MAX_LINES);
	if (moves && !moves_first)
		family->move(ram->wire, ram->panel, ram->start_line);

	return sent;
}

/**
 * ssd13xx_ram_update - queue on the wire whatever makes the glass show a frame
 * @ram: assumes that the wire succeeds; after an error, call ssd13xx_ram_forget()
 * @frame: aligned as a machine word
 * @damage: covers all that has changed in @frame since the last update. It is cleared.
 * @may_scroll: if false, the start line goes back to 0 and stays there
 *
 * Return: whether there was anything to send.
 */
bool ssd13xx_ram_update(struct ssd13xx_ram *ram, const u8 *frame, struct ssd13xx_damage *damage,
			bool may_scroll)
{
	unsigned int start_line = may_scroll ? ram->start_line : 0;
	bool in_place = ram->shows_frame && start_line == ram->start_line, searches, sent;
	struct ssd13xx_comparison changes = {
		&ram->ring, ram->held, ram->known, frame, start_line
	};

	if (in_place && !damage->span.end)
		return false;

	ssd13xx_compare_begin(&changes, in_place ? damage : NULL);
	/* After ssd13xx_ram_forget() the start line stays, so that a repair does not show. */
	searches = in_place && may_have_scrolled(ram, &changes, damage) && may_scroll &&
		   ssd13xx_has(ram->panel, SSD13XX_HAS_START_LINE);
	if (searches)
		follow_scroll(ram, &changes);

	sent = send_changes(ram, &changes);
	if (sent)
		ram->digests_are_current = searches;
	*damage = (struct ssd13xx_damage) {};

	return sent;
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_ram_update);

/*
 * Lists the lines on the glass for ssd13xx_ram_refresh() to send again. The others are forgotten
 * instead, so that each is written whole before it scrolls into view.
 */
void ssd13xx_ram_begin_refresh(struct ssd13xx_ram *ram)
{
	const struct ssd13xx_ring *ring = &ram->ring;
	struct ssd13xx_damage visible;
	unsigned int x;

	ssd13xx_ring_visible(ring, ram->start_line, &visible);
	bitmap_and(ram->known, ram->known, visible.rows, SSD13XX_MAX_LINES);
	bitmap_copy(ram->to_refresh, ram->known, SSD13XX_MAX_LINES);
	ram->refresh_done = 0;

	/* Only where lines are columns is the copy of RAM wider than a frame. */
	ram->refresh_left = ring->frame.columns < ring->ram.columns ? ram->start_line : 0;
	for (x = ring->frame.columns; x < ring->ram.columns; x++)
		__set_bit((ram->start_line + x) % ring->ram.columns, ram->stale_columns);
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_ram_begin_refresh);

/* Queues the next piece of what the RAM should hold already. Returns false if none is left. */
bool ssd13xx_ram_refresh(struct ssd13xx_ram *ram)
{
	const struct ssd13xx_grid *grid = &ram->ring.ram;
	unsigned int cells = PIECE_MESSAGES * cell_cost(ram).max_write / grid->cell_bytes;
	unsigned int top = find_next_bit(ram->to_refresh, SSD13XX_MAX_LINES, 0);
	unsigned int bottom = find_next_zero_bit(ram->to_refresh, SSD13XX_MAX_LINES, top);
	unsigned int left = (ram->refresh_left + ram->refresh_done) % grid->columns;
	unsigned int shown = ram->ring.frame.columns, height = 1;
	unsigned int width = min3(shown - ram->refresh_done, grid->columns - left, cells);

	if (top == SSD13XX_MAX_LINES)
		return false;

	if (width == grid->columns)
		height = min3(cells / width, ram->strip_rows, bottom - top);
	send_write(ram, SSD13XX_NO_AREA,
		   (struct ssd13xx_area) { left, left + width - 1, top, top + height - 1 });

	ram->refresh_done = (ram->refresh_done + width) % shown;
	if (!ram->refresh_done)
		bitmap_clear(ram->to_refresh, top, height);

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_ram_refresh);

/* Sets the shapes in @ram, and divides @buffer, unless it is NULL. Returns the bytes it needs. */
static size_t lay_out(struct ssd13xx_ram *ram, const struct ssd13xx_panel *panel, void *buffer)
{
	const struct ssd13xx_controller *chip = panel->controller;
	struct ssd13xx_ring *ring = &ram->ring;
	size_t scratch, marks, digests, writes;

	ring->frame = ssd13xx_panel_grid(panel);
	ring->by_columns = chip->com_is_column;
	ring->dark_lines = panel->page_offset * SSD13XX_PAGE_LINES;
	ring->ram = ssd13xx_make_grid(ring->by_columns ? chip->columns : ring->frame.width,
				      ring->by_columns ? ring->frame.height : chip->rows,
				      ring->frame.depth, ring->frame.cell_bytes);

	scratch = ssd13xx_frame_size(&ring->ram);
	marks = scratch + ring->ram.pitch;
	digests = marks + ring->ram.pitch;
	writes = digests + ssd13xx_digests_size(ssd13xx_frame_lines(ring));
	if (buffer) {
		ram->held = buffer;
		ring->scratch = buffer + scratch;
		ram->marks = buffer + marks;
		ram->digests = buffer + digests;
		ssd13xx_plan_init(&ram->plan, &ring->ram, buffer + writes);
	}

	return writes + ssd13xx_plan_size(&ring->ram);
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
	lay_out(ram, panel, buffer);
	ram->first_column = panel->column_offset / ram->ring.ram.cell_width;
	ram->strip_rows = ssd13xx_has(panel, SSD13XX_HAS_WINDOW) ?
			  ssd13xx_row_of(&ram->ring.ram, SSD13XX_STRIP_LINES) : 1;
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_ram_init);
