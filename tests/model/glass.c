// SPDX-License-Identifier: GPL-2.0-only
/* From a pixel of the glass, back through its COM and SEG pins, to a bit of RAM. */

#include "model_internal.h"

#define UNDRIVEN	(-1)

static unsigned int com_pin_of_row(const struct model_module *module, int y)
{
	return module->top_coms[y % 2] + y / 2 * module->com_step;
}

/* Undoes DA, which deals the scan lines out to two banks of pins. */
static unsigned int line_of_com_pin(const struct model *m, unsigned int pin)
{
	unsigned int rows = m->chip->rows;
	unsigned int bank = (rows + 1) / 2;

	if (m->registers.com_pins & 0x20 && !m->chip->lacks_com_swap)
		pin = (pin + bank) % rows;
	if (!(m->registers.com_pins & 0x10))
		return pin;
	return pin < bank ? 2 * pin : 2 * (pin - bank) + 1;
}

static int ram_row_of_glass_row(const struct model *m, unsigned int y)
{
	unsigned int line = line_of_com_pin(m, com_pin_of_row(m->module, y));
	unsigned int offset = m->registers.offset & 0x3f;
	unsigned int ratio = model_multiplex_ratio(m);
	unsigned int rows = m->chip->rows;
	unsigned int row;

	if (m->registers.com_reverse)
		row = (rows + ratio - 1 - line + offset) % rows;
	else
		row = (line + offset) % rows;
	if (row >= ratio)
		return UNDRIVEN;

	if (m->registers.zoom & 0x01)
		row /= 2;
	return (model_scrolled_row(m, row) + m->start_line) % rows;
}

static const struct model_cell *cell_at(const struct model *m, unsigned int page, unsigned int x)
{
	unsigned int seg = m->module->left_seg - x;

	return &m->ram[page][m->registers.scrolling ? model_scrolled_seg(m, page, seg) : seg];
}

void model_draw_glass(const struct model *m, u16 glass[][MODEL_MAX_WIDTH])
{
	unsigned int width = m->module->width;
	u8 inverse = m->registers.inverse;
	/* Fading or blinking glass is drawn at its darkest, so that no test catches it bright. */
	bool faded = m->registers.fade & 0x20;
	unsigned int x, y;

	for (y = 0; y < m->module->height; y++) {
		int row = ram_row_of_glass_row(m, y);

		if (row == UNDRIVEN || faded)
			memset(glass[y], 0, width * sizeof(glass[y][0]));
		else if (m->registers.all_on)
			for (x = 0; x < width; x++)
				glass[y][x] = 1;
		else
			for (x = 0; x < width; x++)
				glass[y][x] = (cell_at(m, row / 8, x)->pixels >> row % 8 & 1) ^
					      inverse;
	}
}

void model_check_leftover(struct model *m)
{
	unsigned int pages_checked = 0;
	unsigned int x, y;

	if (m->lit_by_boot_loader || m->registers.all_on)
		return;

	for (y = 0; y < m->module->height; y++) {
		int row = ram_row_of_glass_row(m, y);

		if (row == UNDRIVEN || pages_checked & BIT(row / 8))
			continue;
		pages_checked |= BIT(row / 8);

		for (x = 0; x < m->module->width; x++) {
			if (cell_at(m, row / 8, x)->written)
				continue;
			model_breach(m, MODEL_BREACH_LEFTOVER,
				     "pixel %u,%u shows a byte of page %d that was never written",
				     x, y, row / 8);
			return;
		}
	}
}
