/* SPDX-License-Identifier: GPL-2.0-only */
/* What a test can learn from the model. Shared with user space, hence the types. */
#ifndef MODEL_REPORT_H
#define MODEL_REPORT_H

#include <linux/types.h>

#define MODEL_MAX_WIDTH		132
#define MODEL_MAX_HEIGHT	64
#define MODEL_BREACH_TEXTS	4
#define MODEL_BREACH_TEXT_SIZE	96

enum model_breach {
	MODEL_BREACH_OPCODE,	/* not in this chip's command table */
	MODEL_BREACH_VALUE,	/* an argument out of range */
	MODEL_BREACH_UNDEFINED,	/* relies on behaviour that no datasheet gives */
	MODEL_BREACH_FRAMING,	/* a bad control byte, or a partial word */
	MODEL_BREACH_CLOCK,	/* the bus is too fast */
	MODEL_BREACH_UNPOWERED,	/* a signal with VDD off */
	MODEL_BREACH_SEQUENCE,	/* supplies, reset, pump and display out of order */
	MODEL_BREACH_DELAY,	/* a wait cut short */
	MODEL_BREACH_LEFTOVER,	/* lit while showing RAM that the host never wrote */
	MODEL_BREACH_UNPROVEN,	/* legal, but not known to work on a clone */
	MODEL_BREACH_KINDS,
};

/* Arguments as last sent, or reset values. One that the chip lacks reads 0. */
struct model_registers {
	__u8 contrast;		/* 81 */
	__u8 multiplex;		/* A8 */
	__u8 offset;		/* D3 */
	__u8 clock;		/* D5 */
	__u8 precharge;		/* D9 */
	__u8 com_pins;		/* DA */
	__u8 vcomh;		/* DB */
	__u8 pump;		/* 8D, or the opcode 30-33 on SH1106 */
	__u8 ad;		/* AD, whose meaning differs by chip */
	__u8 area_color;	/* D8 */
	__u8 lookup[4];		/* 91 */
	__u8 brightness;	/* 82 */
	__u8 fade;		/* 23 */
	__u8 zoom;		/* D6 */
	__u8 scroll_area[2];	/* A3 */
	__u8 segment_remap;	/* 1 after A1 */
	__u8 com_reverse;	/* 1 after C8 */
	__u8 all_on;		/* 1 after A5 */
	__u8 inverse;		/* 1 after A7 */
	__u8 scrolling;		/* 1 after 2F */
	__u8 locked;		/* 1 after FD 16 */
};

struct model_report {
	__u32 width;
	__u32 height;
	/* 1 where the glass emits light, seen upright. All 0 unless @lit. */
	__u8 glass[MODEL_MAX_HEIGHT][MODEL_MAX_WIDTH];
	/* The glass at the moment when it last went from dark to lit. */
	__u8 first_glass[MODEL_MAX_HEIGHT][MODEL_MAX_WIDTH];
	struct model_registers registers;
	__u8 start_line;
	__u8 vdd;
	__u8 supply;
	__u8 display_on;	/* AF is in force */
	__u8 lit;		/* and the glass has the voltage to show it */
	__u8 awaiting_argument;

	/* Event counts */
	__u32 light_ups;	/* dark to lit */
	__u32 resets;		/* pulses on the reset pin */
	__u32 ram_writes;	/* data bytes */
	__u32 disturbances;	/* changes to scanned RAM, a register or start line while lit */
	__u32 torn_commands;	/* brown-outs between an opcode and its last argument */
	/* A fault that every byte of a transfer repeats counts once for that transfer. */
	__u32 breaches[MODEL_BREACH_KINDS];
	char breach_text[MODEL_BREACH_TEXTS][MODEL_BREACH_TEXT_SIZE];	/* the first few */
};

#endif
