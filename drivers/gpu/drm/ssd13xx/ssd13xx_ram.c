// SPDX-License-Identifier: GPL-2.0-only
/* Sends a frame as its difference from the chip's RAM, moving the start line if it scrolled. */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "ssd13xx_commands.h"
#include "ssd13xx_ram.h"
#include "ssd13xx_scroll.h"
#include "ssd13xx_tables.h"
#include "ssd13xx_wire.h"

#define EACH_PAGE(byte)		((byte) * 0x0101010101010101ULL)
/* The command that moves the line costs about as much as this many changed bytes. */
#define SCROLL_BYTES		4
/* A piece of the refresh is one page, or less where that would take more messages. */
#define PIECE_MESSAGES		32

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

static u64 whole_pages(u64 rows)
{
	return pages_of(rows) * 0xff;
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

/* Fills in @ram->changes and the RAM rows that differ, and returns how many bytes do. */
static unsigned int find_changes(struct ssd13xx_ram *ram, const struct ssd13xx_frame *frame,
				 const struct placement *at, u64 *all_rows)
{
	unsigned int offset = ram->panel->column_offset;
	unsigned int end = offset + ram->panel->width;
	unsigned int x = offset, page, count = 0;
	u64 seen = 0;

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
			seen |= rows;
			pages = pages_of(rows);
			gathered |= pages << (x - first);
			total += pages;
		}
		count += count_pages(total);

		for (page = 0; gathered; page++, gathered >>= 8)
			ram->changes.pages[page][BIT_WORD(first)] |=
				(unsigned long)(u8)gathered << (first % BITS_PER_LONG);
	}
	*all_rows = seen;

	return count;
}

static void send_write(struct ssd13xx_ram *ram, struct ssd13xx_area previous,
		       struct ssd13xx_area area)
{
	const u64 *held = &ram->held.columns[area.left - ram->panel->column_offset];
	unsigned int x, page, count, width = area.right - area.left + 1;
	u8 bytes[SSD13XX_MAX_COLUMNS];

	count = ssd13xx_address(&ram->planner, previous, area, bytes);
	ssd13xx_wire_put(ram->wire, SSD13XX_CONTROL_COMMAND, bytes, count);

	for (page = area.top; page <= area.bottom; page++) {
		for (x = 0; x < width; x++)
			bytes[x] = held[x] >> (page * SSD13XX_PAGE_ROWS);
		ssd13xx_wire_put(ram->wire, SSD13XX_CONTROL_DATA, bytes, width);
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
		rows = whole_pages(changed_rows(at, frame->columns[x], held[x]));
		held[x] = (held[x] & ~rows) | (rol64(frame->columns[x], at->rotation) & rows);
	}
}

static void send_changes(struct ssd13xx_ram *ram, const struct ssd13xx_frame *frame,
			 const struct placement *at)
{
	const struct ssd13xx_area *writes = ram->plan.writes;
	bool moves = at->start_line != ram->start_line;
	unsigned int i;

	ssd13xx_plan(&ram->planner, &ram->changes, &ram->plan);
	hold(ram, frame, at);
	ram->known_rows |= whole_pages(at->visible);
	ram->start_line = at->start_line;

	/* Going first lets the move share a message, but stale rows must not come into view. */
	if (moves && at->visible == U64_MAX)
		ssd13xx_command(ram->wire, SSD13XX_START_LINE | at->start_line);
	/* A message that was resent or garbled unseen may have left the pointers anywhere. */
	for (i = 0; i < ram->plan.count; i++)
		send_write(ram, i ? writes[i - 1] : SSD13XX_NO_WINDOW, writes[i]);
	if (moves && at->visible != U64_MAX)
		ssd13xx_command(ram->wire, SSD13XX_START_LINE | at->start_line);
}

/*
 * Moves @at if the picture has scrolled and following it pays. @ram->changes stays true to @at.
 * @changed and @count are the rows and the bytes that differ without a move.
 */
static void follow_scroll(struct ssd13xx_ram *ram, const struct ssd13xx_frame *frame,
			  struct placement *at, u64 changed, unsigned int count)
{
	const struct ssd13xx_step step = {
		.old = ram->held.columns,
		.new = frame->columns,
		.changed = ror64(changed, at->rotation),
		.rotation = at->rotation,
		.width = ram->panel->width,
		.height = ram->panel->height,
	};
	int move = ssd13xx_find_scroll(&step);
	unsigned int line = at->start_line + move;
	bool realigns, by_pages = !(move % SSD13XX_PAGE_ROWS);
	struct placement moved;

	if (!move)
		return;

	/*
	 * Twice in a row is a log, whose lines each straddle two pages unless the start line is
	 * on a boundary. One whole frame mends that, now while the picture is moving anyway.
	 */
	realigns = by_pages && ram->scrolled_by_pages && line % SSD13XX_PAGE_ROWS;
	ram->scrolled_by_pages = by_pages;
	if (realigns)
		line = round_down(line + SSD13XX_PAGE_ROWS / 2, SSD13XX_PAGE_ROWS);

	moved = place(ram, line % SSD13XX_MAX_ROWS);
	if (find_changes(ram, frame, &moved, &changed) + SCROLL_BYTES < count || realigns)
		*at = moved;
	else
		find_changes(ram, frame, at, &changed);
}

/**
 * ssd13xx_ram_update - queue on the wire whatever makes the glass show a frame
 * @ram: assumes that the wire succeeds; after an error, call ssd13xx_ram_forget()
 * @frame: with no bit set outside the panel's size
 * @may_scroll: if not, the start line is 0
 *
 * Return: whether there was anything to send.
 */
bool ssd13xx_ram_update(struct ssd13xx_ram *ram, const struct ssd13xx_frame *frame,
			bool may_scroll)
{
	struct placement at = place(ram, may_scroll ? ram->start_line : 0);
	unsigned int count;
	u64 changed;

	count = find_changes(ram, frame, &at, &changed);
	if (!count && at.start_line == ram->start_line)
		return false;

	/* With nothing known, stay put: this may be a repair, which must not show. */
	if (may_scroll && !at.unknown && ram->panel->controller->rows == SSD13XX_MAX_ROWS)
		follow_scroll(ram, frame, &at, changed, count);
	send_changes(ram, frame, &at);

	return true;
}

/* Pages off the glass are forgotten instead, and so are written whole before they scroll in. */
void ssd13xx_ram_begin_refresh(struct ssd13xx_ram *ram)
{
	ram->known_rows &= whole_pages(place(ram, ram->start_line).visible);
	ram->stale_rows = ram->known_rows;
	ram->stale_column = 0;
}

/* Queues the next piece of what the RAM should hold already. Returns false if none is left. */
bool ssd13xx_ram_refresh(struct ssd13xx_ram *ram)
{
	unsigned int page, width, left = ram->panel->column_offset + ram->stale_column;

	if (!ram->stale_rows)
		return false;

	page = __ffs64(ram->stale_rows) / SSD13XX_PAGE_ROWS;
	width = min_t(unsigned int, ram->panel->width - ram->stale_column,
		      PIECE_MESSAGES * ram->wire->cost.max_write);
	send_write(ram, SSD13XX_NO_WINDOW,
		   (struct ssd13xx_area) { left, left + width - 1, page, page });

	ram->stale_column = (ram->stale_column + width) % ram->panel->width;
	if (!ram->stale_column)
		ram->stale_rows &= ~(0xffULL << page * SSD13XX_PAGE_ROWS);

	return true;
}

void ssd13xx_ram_init(struct ssd13xx_ram *ram, const struct ssd13xx_panel *panel,
		      struct ssd13xx_wire *wire)
{
	ram->panel = panel;
	ram->wire = wire;
	ram->planner = (struct ssd13xx_planner) {
		.cost = &wire->cost,
		.windows = ssd13xx_has(panel, SSD13XX_HAS_WINDOW),
	};
}
