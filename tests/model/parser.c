// SPDX-License-Identifier: GPL-2.0-only
/* Sorts bytes into opcodes, arguments and pixels, and runs each command once it is whole. */

#include "model_internal.h"

void model_index_commands(struct model *m)
{
	const struct model_command *command;
	unsigned int opcode;

	for (command = m->chip->family->commands; command->chips; command++) {
		if (!(command->chips & BIT(m->module->chip)))
			continue;
		m->commands[command->first_opcode] = command;
		for (opcode = command->first_opcode + 1; opcode <= command->last_opcode; opcode++)
			m->commands[opcode] = command;
	}
}

/* From a command's first and last address, of which there are @size. */
struct model_range model_take_range(struct model *m, const u8 *fields, unsigned int size)
{
	const u8 *sent = m->parser.arguments;

	if (fields[0] > fields[1])
		model_breach(m, MODEL_BREACH_UNDEFINED, "%02X:%02X,%02X starts after its end",
			     m->parser.opcode, sent[0], sent[1]);

	return (struct model_range) {
		.first = fields[0] < size ? fields[0] : size - 1,
		.last = fields[1] < size ? fields[1] : size - 1,
	};
}

void model_set_start_line(struct model *m, u8 line)
{
	if (line && m->chip->start_line_unproven)
		model_breach(m, MODEL_BREACH_UNPROVEN, "start line %d: no library moves it on %s",
			     line, m->chip->name);
	m->start_line = line;
}

void model_check_scroll_area(struct model *m, const u8 *fields)
{
	const u8 *sent = m->parser.arguments;

	if (fields[0] + fields[1] > (int)model_multiplex_ratio(m))
		model_breach(m, MODEL_BREACH_VALUE,
			     "A3:%02X,%02X exceeds the multiplex ratio of %u",
			     sent[0], sent[1], model_multiplex_ratio(m));
}

static const struct model_argument *pattern_of(const struct model_command *command, u8 index)
{
	return &command->arguments[command->count > MODEL_MAX_PATTERNS ? 0 : index];
}

static bool fits_pattern(const struct model_argument *pattern, u8 value)
{
	u8 field = value & pattern->field;

	return (value & ~(pattern->field | pattern->ignored)) == pattern->fixed &&
	       field >= pattern->min && field <= pattern->max;
}

/* The second level of the SSD1351's lock. */
static bool is_barred(const struct model *m, u8 opcode)
{
	return model_is(m, MODEL_SSD1351) && !m->registers.unbarred &&
	       (opcode == 0xa2 || opcode == 0xb1 || opcode == 0xb3 || opcode == 0xbb ||
		opcode == 0xbe || opcode == 0xc1);
}

static void note_changes(struct model *m, const struct model_registers *before, u8 start_line)
{
	const struct model_registers *now = &m->registers;

	if (m->start_line == start_line && !memcmp(before, now, sizeof(*now)))
		return;

	model_count(m, &m->history.disturbances);
	model_note_shown_rows(m);
	if (m->start_line != start_line || now->offset != before->offset ||
	    now->multiplex != before->multiplex || now->all_off < before->all_off)
		model_check_leftover(m);
}

static void run_command(struct model *m, const struct model_command *command)
{
	struct model_registers before = m->registers;
	bool conflicted = model_find_conflict(m);
	u8 fields[MODEL_MAX_ARGUMENTS];
	u8 start_line = m->start_line;
	bool was_lit = m->lit;
	unsigned int i;

	for (i = 0; i < command->count; i++)
		fields[i] = m->parser.arguments[i] & pattern_of(command, i)->field;

	m->chip->family->run(m, m->parser.opcode, fields);
	if (command->target)
		memcpy((u8 *)&m->registers + command->target - 1, m->parser.arguments,
		       command->count);
	model_update_power(m);
	if (!was_lit)
		return;

	note_changes(m, &before, start_line);
	/* Registers that depend on each other can only be changed one at a time. */
	if (!model_find_conflict(m))
		m->deep.conflict_due_at = 0;
	else if (!conflicted && !m->in_mishap)
		m->deep.conflict_due_at = m->now + 100 * MODEL_MS;
}

static void take_argument(struct model *m, u8 value)
{
	struct model_parser *parser = &m->parser;

	if (!fits_pattern(pattern_of(parser->pending, parser->received), value) ||
	    m->chip->family->is_reserved(m, value))
		model_breach(m, MODEL_BREACH_VALUE, "%02X:%02X is invalid on %s (argument %d)",
			     parser->opcode, value, m->chip->name, parser->received + 1);
	parser->arguments[parser->received++] = value;
}

/* What a host may send to bring a chip whose arguments are data out of a half-sent command. */
static bool resynchronises(u8 opcode)
{
	return (opcode >= 0xa4 && opcode <= 0xa7) || opcode == 0xa9 || opcode == 0xe3 ||
	       opcode == 0xfd;
}

static void take_opcode(struct model *m, u8 opcode)
{
	struct model_parser *parser = &m->parser;

	if (parser->pending && !parser->stray && !resynchronises(opcode))
		model_breach(m, MODEL_BREACH_UNDEFINED,
			     "%02X with D/C low while %02X awaits argument %d",
			     opcode, parser->opcode, parser->received + 1);
	parser->pending = NULL;
	model_interrupt_pixels(m);
	if (m->registers.locked && opcode != 0xfd)
		return;

	parser->pending = m->commands[opcode];
	parser->stray = m->in_mishap;
	parser->previous_opcode = parser->opcode;
	parser->opcode = opcode;
	parser->received = 0;
	if (!parser->pending)
		model_breach(m, MODEL_BREACH_OPCODE, "%02X is no opcode of %s", opcode,
			     m->chip->name);
}

void model_take_byte(struct model *m, bool data, u8 byte)
{
	const struct model_command *command;

	if (m->parser.pending && data == m->chip->arguments_are_data) {
		take_argument(m, byte);
	} else if (!data) {
		take_opcode(m, byte);
	} else {
		m->history.ram_writes++;
		if (!m->registers.locked)
			m->chip->family->take_data(m, byte);
		return;
	}

	command = m->parser.pending;
	if (command && m->parser.received == command->count) {
		m->parser.pending = NULL;
		if (!is_barred(m, m->parser.opcode))
			run_command(m, command);
	}
}
