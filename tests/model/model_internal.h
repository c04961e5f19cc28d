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

enum model_chip_id {
	MODEL_SSD1305,
	MODEL_SSD1306,
	MODEL_SSD1306B,
	MODEL_SSD1307,
	MODEL_SSD1309,
	MODEL_SSD1315,
	MODEL_ST7315,
	MODEL_SH1106,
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

struct model_chip {
	const char *name;
	u8 columns;
	u8 rows;
	enum model_pump pump;
	enum model_page_end page_end;
	u32 max_spi_hz;
	u32 vdd_settle_ns;	/* before a reset pulse starts to count */
	u32 reset_low_ns;
	u32 reset_recovery_ns;
	bool has_3wire;
	bool has_6v_pump;
	bool needs_clock;
	bool lacks_com_swap;	/* DA bit 5 */
	bool reads_ram_on_i2c;
	bool continuation_unproven;
	bool narrow_window_unproven;
	struct model_registers reset;
};

struct model_module {
	const char *name;
	enum model_chip_id chip;
	u8 width;
	u8 height;
	u8 left_seg;		/* SEG numbers fall from left to right */
	u8 top_coms[2];		/* the COM pins of rows 0 and 1 */
	s8 com_step;		/* from a row's pin to that of the row two below */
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
	u8 last_opcode;
	u8 chips;		/* a bit each */
	u8 count;
	struct model_argument arguments[MODEL_MAX_ARGUMENTS];
};

static inline unsigned int model_pages(const struct model *m)
{
	return (m->chip->rows + 7) / 8;
}

static inline u8 model_random_byte(struct model *m)
{
	m->random = m->random * 1664525 + 1013904223;
	return m->random >> 24;
}

static inline unsigned int model_multiplex_ratio(const struct model *m)
{
	return (m->registers.multiplex & 0x3f) + 1;
}

static inline unsigned int model_column_to_seg(const struct model *m, unsigned int column)
{
	return m->registers.segment_remap ? m->chip->columns - 1 - column : column;
}

/* chips.c, modules.c, opcodes.c */
extern const struct model_chip model_chips[];
const struct model_module *model_find_module(const char *name);
void model_index_commands(struct model *m);

/* history.c */
__printf(3, 4) void model_breach(struct model *m, enum model_breach kind, const char *format, ...);
void model_transfer_breach(struct model *m, enum model_breach kind, const char *text);
void model_count(struct model *m, u32 *events);

/* commands.c */
void model_command_byte(struct model *m, u8 byte);

/* ram.c */
void model_fill_ram_with_junk(struct model *m, bool written);
void model_clear_ram(struct model *m);
void model_reset_pointer(struct model *m);
void model_address_command(struct model *m, u8 opcode, const u8 *fields);
void model_data_byte(struct model *m, u8 byte);
u8 model_read_data(struct model *m);

/* scroll.c */
void model_reset_scroll(struct model *m);
void model_scroll_command(struct model *m, u8 opcode, const u8 *fields);
void model_update_scroll(struct model *m);
unsigned int model_scrolled_seg(const struct model *m, unsigned int page, unsigned int seg);
unsigned int model_scrolled_row(const struct model *m, unsigned int row);

/* power.c */
void model_power_up(struct model *m);
void model_turn_display_on(struct model *m, u8 opcode);
void model_update_power(struct model *m);

/* glass.c */
void model_draw_glass(const struct model *m, u16 glass[][MODEL_MAX_WIDTH]);
void model_check_leftover(struct model *m);

#endif
