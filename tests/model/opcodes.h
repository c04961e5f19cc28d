/* SPDX-License-Identifier: GPL-2.0-only */
/* The notation of the command tables. */
#ifndef MODEL_OPCODES_H
#define MODEL_OPCODES_H

#include "model_internal.h"

/* The datasheets print an unused bit as 0 or 1, which binds, or as *, which is loose. */
#define ARGUMENT(bits, loose, others, low, high) \
	{ .field = (bits), .ignored = (loose), .fixed = (others), .min = (low), .max = (high) }
#define FIELD(bits, others)		ARGUMENT(bits, 0, others, 0, 0xff)
#define LOOSE_RANGE(bits, low, high)	ARGUMENT(bits, 0xff, 0, low, high)
#define LOOSE(bits)			LOOSE_RANGE(bits, 0, 0xff)
#define RANGE(low, high)		LOOSE_RANGE(0xff, low, high)
#define EXACTLY(value)			FIELD(0, value)
#define STRICT(bits)			FIELD(bits, 0)
#define ANY				STRICT(0xff)

#define PLAIN(first, last, on) \
	{ .first_opcode = (first), .last_opcode = (last), .chips = (on) }
#define TAKES(first, last, on, n, ...) \
	{ .first_opcode = (first), .last_opcode = (last), .chips = (on), .count = (n), \
	  .arguments = { __VA_ARGS__ } }
/* Its arguments go into a member of struct model_registers. */
#define SETS(opcode, on, member, n, ...) \
	{ .first_opcode = (opcode), .chips = (on), .count = (n), \
	  .target = 1 + offsetof(struct model_registers, member), .arguments = { __VA_ARGS__ } }

#endif
