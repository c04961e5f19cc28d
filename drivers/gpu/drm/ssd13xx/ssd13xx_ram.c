// SPDX-License-Identifier: GPL-2.0-only
/* Sends a frame as its difference from the chip's RAM, moving the start line if that helps. */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "ssd13xx_commands.h"
#include "ssd13xx_ram.h"
#include "ssd13xx_tables.h"
#include "ssd13xx_wire.h"

#define EACH_PAGE(byte)		((byte) * 0x0101010101010101ULL)
/* Every start line is tried on a few columns, and the best few on all of them. */
#define SCROLL_SAMPLES		8
#define SCROLL_FINALISTS	3
/* Fewer changed bytes than this cost about as much as the command that moves the line. */
#define SCROLL_MIN_BYTES	4

/* How a frame lies in RAM under one start line. */
struct placement {
	u64 visible;	/* RAM rows on the glass */
	u64 unknown;	/* those of them that may hold anything */
	u8 rotation;	/* the RAM row of the frame's top row */
	u8 start_line;
};

/* Bit 0 of each byte of the result says whether that byte of @rows has any bit set. */
static u64 pages_of(u64 rows)
{
	return ((((rows & EACH_PAGE(0x7f)) + EACH_PAGE(0x7f)) | rows) >> 7) & EACH_PAGE(1);
}

static unsigned int count_pages(u64 pages)
{
	return EACH_PAGE(pages) >> 56;
}

/* Rows wrap at 64 whatever the multiplex ratio. The datasheets' examples stop short of that. */
static struct placement place(const struct ssd13xx_ram *ram, unsigned int start_line)
{
	unsigned int top = ram->panel->page_offset * SSD13XX_PAGE_ROWS;
	u64 visible = rol64(GENMASK_ULL(top + ram->panel->height - 1, 0), start_line);

	return (struct placement) {
		.visible = visible,
		.unknown = visible & ~ram->known_rows,
		.rotation = (start_line + top) % SSD13XX_MAX_ROWS,
		.start_line = start_line,
	};
}

static u64 changed_rows(const struct placement *at, u64 wanted, u64 held)
{
	return ((rol64(wanted, at->rotation) ^ held) & at->visible) | at->unknown;
}

static u64 changed_pages(const struct placement *at, u64 wanted, u64 held)
{
	return pages_of(changed_rows(at, wanted, held));
}

/* Fills in @ram->changes, and returns how many bytes that is. */
static unsigned int find_changes(struct ssd13xx_ram *ram, const struct ssd13xx_frame *frame,
				 const struct placement *at)
{
	unsigned int offset = ram->panel->column_offset;
	unsigned int end = offset + ram->panel->width;
	unsigned int x = offset, page, count = 0;

	memset(&ram->changes, 0, sizeof(ram->changes));

	/* Eight columns at a time, gathered into one byte for each page. */
	while (x < end) {
		unsigned int first = round_down(x, 8), stop = min(first + 8, end);
		u64 rows, pages, gathered = 0, total = 0;

		for (; x < stop; x++) {
			rows = changed_rows(at, frame->columns[x - offset],
					    ram->held.columns[x - offset]);
			if (!rows)
				continue;
			pages = pages_of(rows);
			gathered |= pages << (x - first);
			total += pages;
		}
		count += count_pages(total);

		for (page = 0; gathered; page++, gathered >>= 8)
			ram->changes.pages[page][BIT_WORD(first)] |=
				(unsigned long)(u8)gathered << (first % BITS_PER_LONG);
	}

	return count;
}

/* Gives up, with a result of at least @limit, once it gets that far. */
static unsigned int count_changes(const struct placement *at, const u64 *wanted, const u64 *held,
				  unsigned int columns, unsigned int limit)
{
	unsigned int x, count = 0;

	for (x = 0; x < columns && count < limit; x++)
		count += count_pages(changed_pages(at, wanted[x], held[x]));

	return count;
}

/* Picks columns from all across those in @ram->changes. Returns how many. */
static unsigned int sample_changes(const struct ssd13xx_ram *ram,
				   const struct ssd13xx_frame *frame, u64 *wanted, u64 *held)
{
	DECLARE_BITMAP(columns, SSD13XX_MAX_COLUMNS) = {};
	unsigned int i, x, changed, samples;

	for (i = 0; i < SSD13XX_PAGES; i++)
		ssd13xx_add_columns(columns, ram->changes.pages[i]);

	changed = bitmap_weight(columns, SSD13XX_MAX_COLUMNS);
	samples = min_t(unsigned int, changed, SCROLL_SAMPLES);
	for (i = 0; i < samples; i++) {
		x = find_nth_bit(columns, SSD13XX_MAX_COLUMNS,
				 (2 * i + 1) * changed / (2 * samples));
		x -= ram->panel->column_offset;
		wanted[i] = frame->columns[x];
		held[i] = ram->held.columns[x];
	}

	return samples;
}

/* Returns a start line that leaves fewer than @to_beat bytes to send, or the present one. */
static unsigned int find_start_line(const struct ssd13xx_ram *ram,
				    const struct ssd13xx_frame *frame, unsigned int to_beat)
{
	/* A score in the high bits and a start line in the low ones, best first. */
	unsigned int finalists[SCROLL_FINALISTS];
	unsigned int i, line, count, samples, best = ram->start_line;
	u64 wanted[SCROLL_SAMPLES], held[SCROLL_SAMPLES];
	struct placement at = place(ram, ram->start_line);

	samples = sample_changes(ram, frame, wanted, held);
	count = count_changes(&at, wanted, held, samples, UINT_MAX);
	for (i = 0; i < SCROLL_FINALISTS; i++)
		finalists[i] = count << 8 | ram->start_line;

	for (line = 0; line < SSD13XX_MAX_ROWS; line++) {
		unsigned int entry, limit = finalists[SCROLL_FINALISTS - 1] >> 8;

		at = place(ram, line);
		count = count_changes(&at, wanted, held, samples, limit);
		if (count >= limit)
			continue;

		entry = count << 8 | line;
		for (i = 0; i < SCROLL_FINALISTS; i++)
			if (entry < finalists[i])
				swap(entry, finalists[i]);
	}

	for (i = 0; i < SCROLL_FINALISTS && (u8)finalists[i] != ram->start_line; i++) {
		at = place(ram, (u8)finalists[i]);
		count = count_changes(&at, frame->columns, ram->held.columns, ram->panel->width,
				      to_beat);
		if (count < to_beat) {
			to_beat = count;
			best = at.start_line;
		}
	}

	return best;
}

static void send_write(struct ssd13xx_ram *ram, const struct ssd13xx_write *write)
{
	struct ssd13xx_area area = write->area;
	const u64 *held = &ram->held.columns[area.left - ram->panel->column_offset];
	unsigned int x, page, count, width = area.right - area.left + 1;
	u8 bytes[SSD13XX_MAX_COLUMNS];

	count = ssd13xx_address(&ram->planner, &ram->cursor, write, bytes);
	ssd13xx_wire_put(ram->wire, SSD13XX_CONTROL_COMMAND, bytes, count, count);

	for (page = area.top; page <= area.bottom; page++) {
		for (x = 0; x < width; x++)
			bytes[x] = held[x] >> (page * SSD13XX_PAGE_ROWS);
		ssd13xx_wire_put(ram->wire, SSD13XX_CONTROL_DATA, bytes, width,
				 ssd13xx_area_size(area));
	}
}

/* Makes @ram->held what it will be once the changes have been sent. */
static void hold(struct ssd13xx_ram *ram, const struct ssd13xx_frame *frame,
		 const struct placement *at)
{
	unsigned int x, width = ram->panel->width;
	u64 rows, *held = ram->held.columns;

	if (at->visible == U64_MAX) {
		for (x = 0; x < width; x++)
			held[x] = rol64(frame->columns[x], at->rotation);
		return;
	}

	/* Rows off the glass are written as black, the best guess at what will scroll into them. */
	for (x = 0; x < width; x++) {
		rows = changed_pages(at, frame->columns[x], held[x]) * 0xff;
		held[x] = (held[x] & ~rows) | (rol64(frame->columns[x], at->rotation) & rows);
	}
}

static void send_plan(struct ssd13xx_ram *ram, const struct ssd13xx_plan *plan,
		      const struct ssd13xx_frame *frame, const struct placement *at)
{
	bool moves = at->start_line != ram->start_line;
	unsigned int i;

	hold(ram, frame, at);
	ram->known_rows |= pages_of(at->visible) * 0xff;
	ram->start_line = at->start_line;

	/* Going first lets the move share a message, but stale rows must not come into view. */
	if (moves && at->visible == U64_MAX)
		ssd13xx_command(ram->wire, SSD13XX_START_LINE | at->start_line);
	for (i = 0; i < plan->count; i++)
		send_write(ram, &plan->writes[i]);
	if (moves && at->visible != U64_MAX)
		ssd13xx_command(ram->wire, SSD13XX_START_LINE | at->start_line);
}

/**
 * ssd13xx_ram_update - queue on the wire whatever makes the glass show a frame
 * @ram: assumes that the wire succeeds; after an error, call ssd13xx_ram_restart()
 * @frame: with no bit set outside the panel's size
 *
 * Return: whether there was anything to send.
 */
bool ssd13xx_ram_update(struct ssd13xx_ram *ram, const struct ssd13xx_frame *frame)
{
	const struct ssd13xx_cost *cost = ram->planner.cost;
	struct ssd13xx_plan *staying = &ram->plans[0], *moving = &ram->plans[1];
	struct placement moved, here = place(ram, ram->start_line);
	unsigned int count, line = ram->start_line, cost_of_moving = UINT_MAX;

	count = find_changes(ram, frame, &here);
	if (!count)
		return false;

	/* With nothing known, stay put: this may be a refresh, which must not show. */
	if (ram->known_rows && count >= SCROLL_MIN_BYTES &&
	    ram->panel->controller->rows == SSD13XX_MAX_ROWS)
		line = find_start_line(ram, frame, count);

	if (line != ram->start_line) {
		moved = place(ram, line);
		find_changes(ram, frame, &moved);
		ssd13xx_plan(&ram->planner, &ram->cursor, &ram->changes, moving);
		cost_of_moving = moving->cost + cost->byte + cost->message + cost->turn;
	}

	/* A true scroll beats even the bare bytes of staying, which then needs no plan. */
	staying->cost = count * cost->byte;
	if (cost_of_moving >= staying->cost) {
		if (line != ram->start_line)
			find_changes(ram, frame, &here);
		ssd13xx_plan(&ram->planner, &ram->cursor, &ram->changes, staying);
	}

	if (cost_of_moving < staying->cost)
		send_plan(ram, moving, frame, &moved);
	else
		send_plan(ram, staying, frame, &here);

	return true;
}

/* Forgets what the RAM holds, and queues commands that put the addressing in a known state. */
void ssd13xx_ram_restart(struct ssd13xx_ram *ram)
{
	struct ssd13xx_cursor *cursor = &ram->cursor;

	ram->known_rows = 0;

	/* The first write sets the ranges, which only horizontal mode may do, and the rest. */
	memset(cursor, SSD13XX_UNKNOWN, sizeof(*cursor));
	cursor->mode = SSD13XX_MODE_PAGE;
	if (ssd13xx_has(ram->panel, SSD13XX_HAS_MODES)) {
		ssd13xx_command(ram->wire, SSD13XX_ADDRESS_MODE, SSD13XX_MODE_HORIZONTAL);
		cursor->mode = SSD13XX_MODE_HORIZONTAL;
	}
}

void ssd13xx_ram_init(struct ssd13xx_ram *ram, const struct ssd13xx_panel *panel,
		      struct ssd13xx_wire *wire)
{
	ram->panel = panel;
	ram->wire = wire;
	ram->planner = (struct ssd13xx_planner) {
		.cost = &wire->cost,
		.columns = panel->controller->columns,
		.windows = ssd13xx_has(panel, SSD13XX_HAS_WINDOW),
		.whole_columns = !ssd13xx_has(panel, SSD13XX_HAS_NIBBLES),
	};
}
