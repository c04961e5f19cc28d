// SPDX-License-Identifier: GPL-2.0-only
/* The grey table, and the rules that tie one register of a grey or colour chip to another. */

#include "model_internal.h"

void model_use_linear_greys(struct model *m)
{
	const struct model_greys *table = &m->chip->greys;
	unsigned int i;

	for (i = 0; i < table->count; i++)
		m->registers.greys[i] = table->linear_first + i * table->linear_step;
	memcpy(m->deep.next_greys, m->registers.greys, table->count);
}

/* The SSD1325 takes the first width, and then steps of 1 to 8, two to a byte. */
static void add_up_steps(u8 *widths, const u8 *fields, unsigned int count)
{
	unsigned int i;

	widths[0] = fields[0];
	for (i = 1; i < count; i++)
		widths[i] = widths[i - 1] + 1 + (fields[(i + 1) / 2] >> (i % 2 ? 0 : 4) & 0x07);
}

static void check_greys(struct model *m, const u8 *widths)
{
	const struct model_greys *table = &m->chip->greys;
	unsigned int i, least = table->min_first;

	for (i = 0; i < table->count; i++) {
		if (i + 1 == table->count && least < table->min_last)
			least = table->min_last;
		if (widths[i] < least) {
			model_breach(m, MODEL_BREACH_VALUE, "B8: entry %u is %d, below %u",
				     i + 1, widths[i], least);
			return;
		}
		least = widths[i] + table->min_step;
	}
}

void model_take_greys(struct model *m, const u8 *fields)
{
	unsigned int count = m->chip->greys.count;
	u8 *widths = m->deep.next_greys;

	if (model_is(m, MODEL_SSD1325))
		add_up_steps(widths, fields, count);
	else
		memcpy(widths, fields, count);
	check_greys(m, widths);

	if (!model_is(m, MODEL_SSD1322))
		memcpy(m->registers.greys, widths, count);
}

/* Says why the glass must not be lit with the registers as they stand, or returns NULL. */
const char *model_find_conflict(const struct model *m)
{
	const struct model_registers *registers = &m->registers;
	unsigned int phases = (registers->precharge & 0x0f) + (registers->precharge >> 4);
	unsigned int top = registers->greys[14];

	switch (m->module->chip) {
	case MODEL_SSD1322:
		if (memcmp(registers->greys, m->deep.next_greys, m->chip->greys.count))
			return "a grey table that 00 has not enabled";
		if (registers->remap[1] & 0x10 &&
		    (registers->remap[0] & 0x20 || model_multiplex_ratio(m) > 64))
			return "dual COM lines that are split, or more than 64";
		return NULL;
	case MODEL_SSD1325:
		/* The datasheet wants the two equal, but every library leaves some slack. */
		if (registers->row_period < phases + top)
			return "a row period shorter than the phases and the top pulse";
		return registers->ad & 0x01 ? "AD as reset left it" : NULL;
	case MODEL_SSD1327:
		/* The SSD1362 has this rule too, but its least top pulse outlasts any phases. */
		return top <= phases ? "a top pulse no longer than the phases" : NULL;
	case MODEL_SSD1362:
		if (m->start_line >= (registers->scroll_area[1] & 0x7f))
			return "a start line beyond the scroll area";
		return NULL;
	case MODEL_SSD1331:
		return registers->ad & 0x01 ? "AD as reset left it" : NULL;
	default:
		return NULL;
	}
}

void model_check_conflict(struct model *m)
{
	const char *conflict = model_find_conflict(m);

	m->deep.conflict_due_at = 0;
	if (conflict && m->lit)
		model_breach(m, MODEL_BREACH_VALUE, "lit with %s", conflict);
}
