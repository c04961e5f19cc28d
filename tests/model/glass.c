// SPDX-License-Identifier: GPL-2.0-only
/* From a pixel of the glass, back through its COM and SEG pins, to a cell of RAM. */

#include "model_internal.h"

#define UNDRIVEN	(-1)

static unsigned int com_count(const struct model_module *module)
{
	return module->transposed ? module->width : module->height;
}

static unsigned int seg_count(const struct model_module *module)
{
	return module->transposed ? module->height : module->width;
}

static unsigned int bonded_pin(const struct model_bond *bond, int index)
{
	return bond->first[index % 2] + index / 2 * bond->step;
}

/* Undoes DA or A0, which deal @count lines out to two banks of pins. */
static unsigned int line_of_pin(const struct model *m, unsigned int pin, unsigned int count,
				u8 split, u8 swap)
{
	u8 layout = m->chip->depth == 1 ? m->registers.com_pins : m->registers.remap[0];
	unsigned int bank = (count + 1) / 2;

	if (layout & swap)
		pin = (pin + bank) % count;
	if (!(layout & split))
		return pin;
	return pin < bank ? 2 * pin : 2 * (pin - bank) + 1;
}

/* When in the scan a pin is selected. */
static int turn_of_com_pin(const struct model *m, unsigned int pin)
{
	const struct model_registers *registers = &m->registers;
	const struct model_chip *chip = m->chip;
	unsigned int offset = model_row_bits(m, registers->offset);
	unsigned int ratio = model_multiplex_ratio(m);
	unsigned int rows = chip->rows;
	unsigned int line, turn;

	if (chip->depth == 4 && registers->remap[1] & 0x10)
		pin %= 64;
	line = line_of_pin(m, pin, rows, chip->layout.com_split, chip->layout.com_swap);
	if (registers->com_reverse || registers->remap[0] & 0x10)
		line = rows + (chip->reverses_all_coms ? rows : ratio) - 1 - line +
		       chip->reverse_shift;

	turn = (line + offset) % rows;
	if (registers->partial && (turn < m->deep.partial.first || turn > m->deep.partial.last))
		return UNDRIVEN;
	return turn < ratio ? (int)turn : UNDRIVEN;
}

/* On the SSD1362, the start line moves only the rows that A3 names. */
static unsigned int row_in_scroll_area(const struct model *m, unsigned int turn)
{
	unsigned int top = m->registers.scroll_area[0] & 0x3f;
	unsigned int size = m->registers.scroll_area[1] & 0x7f;

	if (turn < top || turn >= top + size)
		return turn;
	return (top + (turn - top + m->start_line) % size) % m->chip->rows;
}

/* The row of RAM that the glass's line @index shows, or on the SH1107 the column. */
static int row_of_line(const struct model *m, unsigned int index)
{
	unsigned int pin = bonded_pin(&m->module->coms, index) % m->chip->rows;
	int turn = turn_of_com_pin(m, pin);

	if (turn == UNDRIVEN || (m->module->dual_com && turn != turn_of_com_pin(m, pin + 64)))
		return UNDRIVEN;

	if (model_is(m, MODEL_SSD1362))
		return row_in_scroll_area(m, turn);
	if (m->registers.zoom & 0x01)
		turn /= 2;
	return (model_scrolled_row(m, turn) + m->start_line) % m->chip->rows;
}

/* Where each line across the COMs is in a row of RAM. */
static void find_segs(const struct model *m, u16 *segs)
{
	const struct model_chip *chip = m->chip;
	unsigned int i, count = chip->columns << chip->column_shift;

	for (i = 0; i < seg_count(m->module); i++) {
		segs[i] = line_of_pin(m, bonded_pin(&m->module->segs, i), count,
				      chip->layout.seg_split, chip->layout.seg_swap);
		if (chip->columns_are_coms && m->registers.segment_remap)
			segs[i] = count - 1 - segs[i];
	}
}

static const struct model_cell *cell_at(const struct model *m, unsigned int row, unsigned int seg)
{
	if (m->chip->depth > 1)
		return &m->ram[row][seg >> m->chip->column_shift];
	if (m->chip->columns_are_coms)
		return &m->ram[seg / 8][row];
	return &m->ram[row / 8][model_scrolled_seg(m, row / 8, seg)];
}

/* A pixel whose two pins differ gets a level that neither has, so that no test takes it. */
static void join_halves(const struct model *m, unsigned int row, const u16 *segs, u16 *pixels)
{
	unsigned int i;

	for (i = 0; i < seg_count(m->module); i++) {
		unsigned int other = cell_at(m, row, segs[i])->pixels >> 4 * ((segs[i] ^ 1) % 4);

		other = (m->registers.inverse ? ~other : other) & 0x0f;
		if (other != pixels[i])
			pixels[i] ^= (pixels[i] ^ other) == 8 ? 4 : 8;
	}
}

/* Tests look at the glass all the time, so the common cases have a loop without calls. */
static void read_row(const struct model *m, unsigned int row, const u16 *segs, u16 *pixels)
{
	unsigned int depth = m->chip->depth, shift = m->chip->column_shift;
	unsigned int i, count = seg_count(m->module), bit = depth == 1 ? row % 8 : 0;
	const struct model_cell *cells = m->ram[depth == 1 ? row / 8 : row];
	u16 inverse = m->registers.inverse ? 0xffff : 0;
	bool on_coms = m->chip->columns_are_coms;

	if (depth == 1 && (on_coms || m->registers.scrolling)) {
		for (i = 0; i < count; i++)
			pixels[i] = (cell_at(m, row, segs[i])->pixels ^ inverse) >>
				    (on_coms ? segs[i] % 8 : bit) & 1;
		return;
	}

	for (i = 0; i < count; i++)
		pixels[i] = (cells[segs[i] >> shift].pixels ^ inverse) >>
			    (bit + depth * (segs[i] & (BIT(shift) - 1))) & (BIT(depth) - 1);
	if (m->module->dual_seg)
		join_halves(m, row, segs, pixels);
	if (m->module->red_on_sa)
		for (i = 0; i < count; i++)
			pixels[i] = model_swap_colours(pixels[i]);
}

void model_draw_glass(const struct model *m, u16 glass[][MODEL_MAX_WIDTH])
{
	const struct model_registers *registers = &m->registers;
	/* Fading or blinking glass is drawn at its darkest, so that no test catches it bright. */
	bool dark = registers->fade & 0x20 || registers->all_off;
	unsigned int i, line, count = seg_count(m->module);
	u16 segs[MODEL_MAX_WIDTH], column[MODEL_MAX_HEIGHT];

	find_segs(m, segs);
	for (line = 0; line < com_count(m->module); line++) {
		u16 *pixels = m->module->transposed ? column : glass[line];
		int row = dark ? UNDRIVEN : row_of_line(m, line);

		if (row == UNDRIVEN)
			memset(pixels, 0, count * sizeof(*pixels));
		else if (registers->all_on)
			for (i = 0; i < count; i++)
				pixels[i] = BIT(m->chip->depth) - 1;
		else
			read_row(m, row, segs, pixels);

		for (i = 0; pixels == column && i < count; i++)
			glass[i][line] = column[i];
	}
}

void model_note_shown_rows(struct model *m)
{
	unsigned int line;

	memset(m->shown_rows, 0, sizeof(m->shown_rows));
	for (line = 0; line < com_count(m->module); line++) {
		int row = row_of_line(m, line);

		if (row != UNDRIVEN)
			m->shown_rows[row] = true;
	}
}

void model_check_leftover(struct model *m)
{
	bool in_pages = m->chip->depth == 1 && !m->chip->columns_are_coms;
	u16 segs[MODEL_MAX_WIDTH];
	unsigned int i, row;

	if (m->lit_by_boot_loader || m->registers.all_on || m->registers.all_off)
		return;

	find_segs(m, segs);
	for (row = 0; row < m->chip->rows; row++) {
		if (!m->shown_rows[row])
			continue;

		for (i = 0; i < seg_count(m->module); i++) {
			if (cell_at(m, row, segs[i])->written)
				continue;
			model_breach(m, MODEL_BREACH_LEFTOVER,
				     "SEG %d shows a cell of %s %u that was never written", segs[i],
				     in_pages ? "page" : "line", in_pages ? row / 8 : row);
			return;
		}
		if (in_pages)
			row |= 7;
	}
}
