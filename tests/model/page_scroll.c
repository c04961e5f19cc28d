// SPDX-License-Identifier: GPL-2.0-only
/*
 * The page chips' scrolling.
 *
 * The pace is not the chip's, which depends on an oscillator that the datasheets hardly specify.
 * A scroll takes its first step at once and never comes full circle, so that a test sees it
 * whenever it looks. The RAM itself is moved only when the scroll stops.
 */

#include "model_internal.h"

#define STEP_NS_LOG2		25
#define TWO_FRAMES_NS		(20 * MODEL_MS)

static u32 steps_taken(const struct model *m)
{
	const struct model_scroll *scroll = &m->scroll;

	if (!scroll->moving)
		return scroll->earlier_steps;
	return scroll->earlier_steps + 1 + (u32)((m->now - scroll->moving_since) >> STEP_NS_LOG2);
}

/* How far round a loop of @size the picture has gone. */
static unsigned int distance(const struct model *m, unsigned int per_step, unsigned int size)
{
	u32 travelled = steps_taken(m) * per_step;

	return travelled && size > 1 ? 1 + (travelled - 1) % (size - 1) : 0;
}

static bool contains(const struct model_range *range, unsigned int position)
{
	return position >= range->first && position <= range->last;
}

static unsigned int length(const struct model_range *range)
{
	return range->last - range->first + 1;
}

/* Where the byte now shown on @seg lies in RAM. */
unsigned int model_scrolled_seg(const struct model *m, unsigned int page, unsigned int seg)
{
	const struct model_scroll *scroll = &m->scroll;
	unsigned int size, moved;

	if (!m->registers.scrolling || !contains(&scroll->pages, page) ||
	    !contains(&scroll->segs, seg))
		return seg;

	size = length(&scroll->segs);
	moved = distance(m, scroll->columns_per_step, size);
	if (!scroll->toward_seg0)
		moved = size - moved;
	return scroll->segs.first + (seg - scroll->segs.first + moved) % size;
}

unsigned int model_scrolled_row(const struct model *m, unsigned int row)
{
	unsigned int top = m->registers.scroll_area[0] & 0x3f;
	unsigned int size = m->registers.scroll_area[1] & 0x7f;

	if (!m->registers.scrolling || row < top || row >= top + size)
		return row;
	return top + (row - top + distance(m, m->scroll.rows_per_step, size)) % size;
}

/* The scroll is clocked by the scan, so it stands still while the display is off. */
void model_update_scroll(struct model *m)
{
	struct model_scroll *scroll = &m->scroll;
	bool moving = m->registers.scrolling && m->display_on;

	if (moving == scroll->moving)
		return;
	scroll->earlier_steps = steps_taken(m);
	scroll->moving_since = m->now;
	scroll->moving = moving;
}

static void stop(struct model *m)
{
	struct model_cell moved[MODEL_MAX_COLUMNS];
	unsigned int page, seg;

	if (!m->registers.scrolling)
		return;

	for (page = 0; page < model_pages(m); page++) {
		for (seg = 0; seg < MODEL_MAX_COLUMNS; seg++)
			moved[seg] = m->ram[page][model_scrolled_seg(m, page, seg)];
		memcpy(m->ram[page], moved, sizeof(moved));
	}
	m->registers.scrolling = 0;
	m->scroll.moving = false;
	m->scroll.earlier_steps = 0;
}

/* No reset values are given. These make a stray 2F show on any glass. */
void model_reset_scroll(struct model *m)
{
	stop(m);
	m->scroll = (struct model_scroll) {
		.segs.last = m->chip->columns - 1,
		.pages.last = model_pages(m) - 1,
		.columns_per_step = 1,
	};
}

/* The chips differ in their arguments, but agree on where they put those that they have. */
static void take_area(struct model *m, u8 opcode, const u8 *fields, struct model_scroll *scroll)
{
	const struct model_command *command = m->commands[opcode];
	bool left = opcode == 0x27 || opcode == 0x2a || opcode == 0x2d;
	u8 last_column = m->chip->columns - 1;
	u8 first = 0, last = last_column;
	bool remap = m->registers.segment_remap;

	if (command->count >= 6 && command->arguments[command->count - 1].field) {
		first = fields[command->count - 2] & 0x7f;
		last = fields[command->count - 1] & 0x7f;
	}
	if (fields[1] > fields[3] || first > last || (opcode >= 0x2c && first == last))
		model_breach(m, MODEL_BREACH_VALUE,
			     "%02X: pages %02X-%02X, columns %02X-%02X are no area to scroll",
			     opcode, fields[1], fields[3], first, last);
	if (m->registers.scrolling)
		model_breach(m, MODEL_BREACH_UNDEFINED, "%02X while scrolling", opcode);

	scroll->pages.first = fields[1];
	scroll->pages.last = fields[3];
	scroll->segs.first = remap ? last_column - last : first;
	scroll->segs.last = remap ? last_column - first : last;
	scroll->toward_seg0 = left != remap;
	scroll->columns_per_step = command->arguments[0].field ? fields[0] : 1;
	scroll->rows_per_step = opcode == 0x29 || opcode == 0x2a ? fields[4] : 0;
}

static void shift_page(struct model_cell *cells, unsigned int count, bool toward_seg0)
{
	struct model_cell *vacated = toward_seg0 ? &cells[count - 1] : cells;

	if (toward_seg0)
		memmove(cells, cells + 1, (count - 1) * sizeof(*cells));
	else
		memmove(cells + 1, cells, (count - 1) * sizeof(*cells));

	/* No datasheet says what this column holds. */
	vacated->pixels ^= 0xa5;
	vacated->written = false;
}

static void shift_one_column(struct model *m, u8 opcode, const u8 *fields)
{
	struct model_scroll area;
	unsigned int page;

	if (m->now < m->scroll.next_shift_at)
		model_breach(m, MODEL_BREACH_DELAY, "%02X within two frames of the last", opcode);
	m->scroll.next_shift_at = m->now + TWO_FRAMES_NS;

	take_area(m, opcode, fields, &area);
	if (area.segs.first >= area.segs.last)
		return;
	for (page = area.pages.first; page <= area.pages.last; page++)
		shift_page(&m->ram[page][area.segs.first], length(&area.segs), area.toward_seg0);
	if (m->lit)
		model_count(m, &m->history.disturbances);
}

void model_scroll_command(struct model *m, u8 opcode, const u8 *fields)
{
	switch (opcode) {
	case 0x2c ... 0x2d:
		shift_one_column(m, opcode, fields);
		break;
	case 0x2e:
		stop(m);
		break;
	case 0x2f:
		m->registers.scrolling = 1;
		break;
	default:
		take_area(m, opcode, fields, &m->scroll);
	}
}
