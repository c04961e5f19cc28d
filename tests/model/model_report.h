/* SPDX-License-Identifier: GPL-2.0-only */
/* What a test can learn from the model. Shared with user space, hence the types. */
#ifndef MODEL_REPORT_H
#define MODEL_REPORT_H

#include <linux/types.h>

#define MODEL_MAX_WIDTH		256
#define MODEL_MAX_HEIGHT	128
#define MODEL_MAX_GREYS		63
#define MODEL_BREACH_TEXTS	4
#define MODEL_BREACH_TEXT_SIZE	96

/* An SH1107 is reported to flicker at 52 Hz. No module's vendor goes below this. */
#define MODEL_FLICKER_HZ	60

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
	MODEL_BREACH_UNPROVEN,	/* legal or likely, but not known to work */
	MODEL_BREACH_KINDS,
};

/*
 * Arguments as last sent, or reset values. One that the chip lacks reads 0. An opcode in
 * brackets is that of the grey and colour chips.
 */
struct model_registers {
	__u8 contrast;		/* 81 (or C1); 0 on colour chips */
	__u8 multiplex;		/* A8 (or CA) */
	__u8 offset;		/* D3 (A2) */
	__u8 clock;		/* D5 (B3) */
	__u8 precharge;		/* D9 (B1) */
	__u8 com_pins;		/* DA */
	__u8 vcomh;		/* DB (BE) */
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
	__u8 scrolling;		/* 1 after 2F (or 9F) */
	__u8 locked;		/* 1 after FD 16 */

	/* Grey and colour chips only */
	__u8 remap[2];		/* A0 */
	__u8 contrasts[3];	/* of colours A, B and C: 81-83 or C1 */
	__u8 master_current;	/* C7 or 87; 0-2 after 84-86 on SSD1325 */
	__u8 second_precharge[3];	/* B6, or 8A-8C */
	__u8 precharge_voltage;	/* BB or BC; DC on SH1122 */
	__u8 precharge_pin;	/* BD on SSD1362, BA on SSD1363 */
	__u8 row_period;	/* B2 on SSD1325 */
	__u8 regulator;		/* AB */
	__u8 function;		/* D5 on SSD1327 */
	__u8 b0;		/* compensation on SSD1325, power saving on SSD1331 */
	__u8 b4[3];		/* VSL, or the level of compensation on SSD1325 */
	__u8 vsl;		/* BF on SSD1325; 0-15 after 30-3F on SH1122 */
	__u8 enhancement[3];	/* D1 on SSD1322, B2 on SSD1351 */
	__u8 gpio;		/* B5 */
	__u8 all_off;		/* 1 after A6, or A4 on the chips that have 5C */
	__u8 partial;		/* 1 after A8 on SSD1322 */
	__u8 dimmed;		/* 1 after AC on SSD1331 */
	__u8 unbarred;		/* 1 after FD B1 on SSD1351 */
	/* The pulse widths in force, from level 1 up. SSD1331 has only the odd levels. */
	__u8 greys[MODEL_MAX_GREYS];
};

struct model_report {
	__u32 width;
	__u32 height;
	__u32 depth;		/* 1, 4 or 16 */
	struct model_registers registers;
	__u8 start_line;
	__u8 vdd;
	__u8 supply;
	__u8 boost;		/* the module has a converter on the chip's GPIO, and it runs */
	__u8 display_on;	/* AF is in force */
	__u8 lit;		/* and the glass has the voltage to show it */
	__u8 awaiting_argument;
	__u8 flickers;		/* lit, and scanned at less than MODEL_FLICKER_HZ */
	__u32 scan_hz;		/* 0 on a chip without a datasheet */
	/* Of red, green and blue: contrast times master current, so 4080 at most. Else 0. */
	__u32 currents[3];

	/* Event counts */
	__u32 light_ups;	/* dark to lit */
	__u32 resets;		/* pulses on the reset pin */
	__u32 ram_writes;	/* data bytes */
	__u32 disturbances;	/* changes to scanned RAM, a register or start line while lit */
	__u32 torn_commands;	/* brown-outs amid a command's arguments, or 5C's pixels */
	/* A fault that every byte of a transfer repeats counts once for that transfer. */
	__u32 breaches[MODEL_BREACH_KINDS];
	char breach_text[MODEL_BREACH_TEXTS][MODEL_BREACH_TEXT_SIZE];	/* the first few */

	/*
	 * The light that the glass emits, seen upright: 0 or 1, a level of 0-15, or RGB565. All 0
	 * unless @lit. Only @width by @height is filled in, here and below; the rest is left alone.
	 */
	__u16 glass[MODEL_MAX_HEIGHT][MODEL_MAX_WIDTH];
	/* The glass at the moment when it last went from dark to lit. */
	__u16 first_glass[MODEL_MAX_HEIGHT][MODEL_MAX_WIDTH];
};

#endif
