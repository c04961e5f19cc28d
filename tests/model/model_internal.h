/* SPDX-License-Identifier: GPL-2.0-only */
/* What the model's files share among themselves. */
#ifndef MODEL_INTERNAL_H
#define MODEL_INTERNAL_H

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "model.h"

#define MODEL_US	1000U
#define MODEL_MS	1000000U

#define MODEL_MAX_PATTERNS	10

enum model_chip_id {
	MODEL_SSD1305,
	MODEL_SSD1306,
	MODEL_SSD1306B,
	MODEL_SSD1307,
	MODEL_SSD1309,
	MODEL_SSD1315,
	MODEL_ST7315,
	MODEL_SH1106,
	MODEL_SH1107,
	MODEL_SSD1316,
	MODEL_SSD1322,
	MODEL_SSD1325,
	MODEL_SSD1327,
	MODEL_SSD1362,
	MODEL_SSD1331,
	MODEL_SSD1351,
	MODEL_SSD1312,
	MODEL_SSD1357,
	MODEL_SSD1363,
	MODEL_SH1122,
};

enum model_pump {
	MODEL_PUMP_NONE,
	MODEL_PUMP_BY_8D,
	MODEL_PUMP_BY_AD,
};

/* What the column does after the last one of a page, in page mode. */
enum model_page_end {
	MODEL_PAGE_WRAPS,
	MODEL_PAGE_PROBABLY_WRAPS,
	MODEL_PAGE_PROBABLY_STOPS,
};

/*
 * Page chips are monochrome. Deep chips are grey or colour, and are written through a window.
 * The SH1122 is grey with no window, and is a family by itself.
 */
struct model_family {
	const struct model_command *commands;	/* ends with a row that has no chips */
	/* Whether the datasheet rules out an argument that fits its bit pattern. */
	bool (*is_reserved)(const struct model *m, u8 value);
	void (*run)(struct model *m, u8 opcode, const u8 *fields);
	void (*take_data)(struct model *m, u8 byte);
	void (*reset)(struct model *m);
};

/* Which bit does what, in the argument of DA on a page chip and of A0 on a deep one. */
struct model_layout {
	u8 com_split;		/* odd and even lines go to separate banks of pins */
	u8 com_swap;		/* the banks change places */
	u8 seg_split;
	u8 seg_swap;
	u8 rows_first;
	u8 mirror;
	u8 reorder;		/* the nibbles or colours of a cell */
};

/* A table of pulse widths: the linear one, and what B8 may put in its place. */
struct model_greys {
	u8 count;
	u8 linear_first;
	u8 linear_step;
	u8 min_first;
	u8 min_step;
	u8 min_last;
};

/* How fast rows are scanned. All 0 for a chip without a datasheet. */
struct model_timing {
	u16 oscillator_khz;	/* typical, at its reset setting */
	u8 row_clocks;		/* those that no register sets */
	bool divides_by_powers;	/* of two */
};

struct model_chip {
	const char *name;
	const struct model_family *family;
	u8 depth;
	u8 columns;		/* addresses */
	u8 rows;		/* COM pins */
	u8 reverse_shift;	/* rows by which a reversed scan moves the picture */
	u8 column_shift;	/* log2 of the SEG pins that a column has */
	struct model_layout layout;
	struct model_greys greys;
	struct model_timing timing;
	enum model_pump pump;
	enum model_page_end page_end;
	u32 max_spi_hz;
	u32 max_3wire_hz;	/* where it differs */
	u32 ready_ns;		/* from VDD to the first command */
	u32 core_settle_ns;	/* from AB:01 to AF */
	u32 discharge_ms;	/* where it is not 100 */
	u32 vdd_settle_ns;	/* before a reset pulse starts to count */
	u32 reset_low_ns;
	u32 reset_recovery_ns;
	bool lacks_i2c;
	bool has_3wire;
	bool has_6v_pump;
	bool needs_clock;
	bool arguments_are_data;	/* they come with D/C high, and pixels only after 5C */
	bool columns_are_coms;		/* and the bits of its pages are SEGs */
	bool reverses_all_coms;		/* not just those within the multiplex ratio */
	bool mirrors_within_column;
	bool reads_ram_on_i2c;
	bool start_line_unproven;	/* any but 0 */
	bool continuation_unproven;
	bool narrow_window_unproven;
	struct model_registers reset;
};

/* The pins of one edge of the glass. */
struct model_bond {
	u16 first[2];		/* of lines 0 and 1 */
	s8 step;		/* from a line's pin to that of the line two further on */
};

struct model_module {
	const char *name;
	enum model_chip_id chip;
	u16 width;
	u16 height;
	struct model_bond segs;	/* from the left */
	struct model_bond coms;	/* from the top */
	bool transposed;	/* SEGs from the top, and COMs from the left */
	bool dual_com;		/* each row is also on the pin 64 higher */
	bool dual_seg;		/* each pixel is on both pins of an even and odd pair */
	bool red_on_sa;		/* rather than on SC */
	bool makes_vcc;		/* with or without the chip's converter */
	bool has_boost;		/* a converter for the glass, which runs while GPIO0 is high */
	unsigned int interfaces;	/* a bit each; 0 for all that the chip has */
	u32 max_spi_hz;		/* 0 for the chip's */
	bool lacks_iref_resistor;
	u8 missing_pages;	/* at the end of RAM */
};

/* Bits in neither @field nor @ignored must equal @fixed. */
struct model_argument {
	u8 field;
	u8 ignored;
	u8 fixed;
	u8 min;
	u8 max;
};

struct model_command {
	u8 first_opcode;
	u8 last_opcode;		/* may be 0 if there is only the one */
	u32 chips;		/* a bit each */
	u8 count;
	u8 target;		/* 1 more than the offset of the register that it sets, or 0 */
	/* A command with more arguments than fit has one pattern for them all. */
	struct model_argument arguments[MODEL_MAX_PATTERNS];
};

static inline unsigned int model_pages(const struct model *m)
{
	return (m->chip->rows + 7) / 8;
}

/* Of cells. */
static inline unsigned int model_ram_rows(const struct model *m)
{
	return m->chip->depth == 1 ? model_pages(m) : m->chip->rows;
}

static inline bool model_is(const struct model *m, enum model_chip_id chip)
{
	return m->module->chip == chip;
}

static inline u8 model_random_byte(struct model *m)
{
	m->random = m->random * 1664525 + 1013904223;
	return m->random >> 24;
}

/* The bits of an argument that count rows. */
static inline unsigned int model_row_bits(const struct model *m, u8 argument)
{
	if (m->chip->rows > 128)
		return argument;
	return argument & (m->chip->rows > 64 ? 0x7f : 0x3f);
}

static inline unsigned int model_multiplex_ratio(const struct model *m)
{
	return model_row_bits(m, m->registers.multiplex) + 1;
}

/* The bits of 8D that start the pump. The SSD1312's libraries are split between two. */
static inline u8 model_pump_bits(const struct model *m)
{
	return model_is(m, MODEL_SSD1312) ? 0x06 : 0x04;
}

static inline u16 model_swap_colours(u16 pixel)
{
	return pixel << 11 | (pixel & 0x07e0) | pixel >> 11;
}

/* Moves an address on within its window, and returns whether it wrapped. */
static inline bool model_step(u8 *position, const struct model_range *range, unsigned int size)
{
	if (*position == range->last || *position + 1U >= size) {
		*position = range->first;
		return true;
	}
	(*position)++;
	return false;
}

/* chips.c, modules.c */
extern const struct model_chip model_chips[];
const struct model_module *model_find_module(const char *name);

/* history.c */
__printf(3, 4) void model_breach(struct model *m, enum model_breach kind, const char *format, ...);
void model_transfer_breach(struct model *m, enum model_breach kind, const char *text);
void model_count(struct model *m, u32 *events);

/* parser.c */
void model_index_commands(struct model *m);
void model_take_byte(struct model *m, bool data, u8 byte);
struct model_range model_take_range(struct model *m, const u8 *fields, unsigned int size);
void model_set_start_line(struct model *m, u8 line);
void model_check_scroll_area(struct model *m, const u8 *fields);

/* mishaps.c */
void model_fill_ram_with_junk(struct model *m, bool written);

/* power.c */
void model_power_up(struct model *m);
bool model_core_runs(const struct model *m);
void model_turn_display_on(struct model *m, u8 opcode);
void model_update_power(struct model *m);

/* light.c */
void model_report_light(const struct model *m, struct model_report *report);

/* glass.c */
void model_draw_glass(const struct model *m, u16 glass[][MODEL_MAX_WIDTH]);
void model_note_shown_rows(struct model *m);
void model_check_leftover(struct model *m);

/* page_opcodes.c, page_commands.c */
extern const struct model_command model_page_commands[];
extern const struct model_family model_page_family;

/* page_ram.c */
void model_clear_ram(struct model *m);
void model_reset_pointer(struct model *m);
void model_address_command(struct model *m, u8 opcode, const u8 *fields);
void model_page_data(struct model *m, u8 byte);
u8 model_read_data(struct model *m);

/* page_scroll.c */
void model_reset_scroll(struct model *m);
void model_scroll_command(struct model *m, u8 opcode, const u8 *fields);
void model_update_scroll(struct model *m);
unsigned int model_scrolled_seg(const struct model *m, unsigned int page, unsigned int seg);
unsigned int model_scrolled_row(const struct model *m, unsigned int row);

/* deep_opcodes.c, deep_commands.c */
extern const struct model_command model_deep_commands[];
extern const struct model_family model_deep_family;

/* deep_drive.c */
void model_use_linear_greys(struct model *m);
void model_take_greys(struct model *m, const u8 *fields);
const char *model_find_conflict(const struct model *m);
void model_check_conflict(struct model *m);

/* deep_ram.c */
void model_window_command(struct model *m, u8 opcode, const u8 *fields);
void model_interrupt_pixels(struct model *m);
void model_reset_window(struct model *m);
void model_store_cell(struct model *m, unsigned int column, u16 pixels);
void model_deep_data(struct model *m, u8 byte);

/* sh1122.c */
extern const struct model_family model_sh1122_family;

#endif
