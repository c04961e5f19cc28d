/* SPDX-License-Identifier: GPL-2.0-only */
/* The model's storage, public only so that it can be embedded. Include model.h instead. */
#ifndef MODEL_STATE_H
#define MODEL_STATE_H

#define MODEL_MAX_ROWS		160
#define MODEL_MAX_COLUMNS	132
#define MODEL_MAX_ARGUMENTS	MODEL_MAX_GREYS

struct model_chip;
struct model_command;
struct model_module;

/* Waits are kept as deadlines, so that 0 stands for a pin that has never moved. */
struct model_power {
	bool vdd;
	bool supply;
	bool reset_high;
	bool dc;
	bool clock;
	bool needs_reset;	/* none since a switched VDD rose */
	bool reset_held;	/* low since before VDD rose */
	bool pump_running;
	bool boost_running;
	u64 vdd_stable_at;
	u64 reset_long_enough_at;
	u64 reset_recovered_at;
	u64 reset_settled_at;	/* for a fussy module */
	u64 ready_at;		/* for the first command */
	u64 core_stable_at;	/* after AB has restarted its regulator */
	u64 supply_stable_at;
	u64 boost_stable_at;
	u64 discharged_at;
};

enum model_i2c_state {
	MODEL_I2C_IDLE,
	MODEL_I2C_CONTROL,
	MODEL_I2C_ONE_BYTE,
	MODEL_I2C_STREAM,
};

struct model_bus {
	enum model_i2c_state i2c_state;
	bool i2c_data;
	bool i2c_continues;	/* this message has had a control byte */
	bool spi_selected;
	u32 spi_shift;
	unsigned int spi_bits;
	unsigned int kinds_reported;	/* in this transfer, a bit each */
};

struct model_parser {
	const struct model_command *pending;
	bool stray;		/* the host did not send this opcode */
	u8 opcode;
	u8 previous_opcode;
	u8 received;
	u8 arguments[MODEL_MAX_ARGUMENTS];
};

/* In the order of command 20's argument. */
enum model_mode {
	MODEL_MODE_HORIZONTAL,
	MODEL_MODE_VERTICAL,
	MODEL_MODE_PAGE,
};

struct model_range {
	u8 first;
	u8 last;
};

/* Of a page chip. */
struct model_pointer {
	enum model_mode mode;
	struct model_range columns;
	struct model_range pages;
	u8 column;
	u8 page;
	u8 start_column;	/* as last set, where @column has since moved on */
	u8 saved_column;	/* by E0 */
	u8 saved_page;
	bool column_saved;
	u8 read_latch;		/* what the next read of RAM gives */
	unsigned int doubts;
	unsigned int parts_named;	/* of a page-mode address, since the last data */
};

struct model_scroll {
	struct model_range segs;
	struct model_range pages;
	bool toward_seg0;
	u8 columns_per_step;
	u8 rows_per_step;
	bool moving;
	u32 earlier_steps;	/* taken before @moving_since */
	u64 moving_since;
	u64 next_shift_at;
};

/* What a grey or colour chip holds besides its registers. */
struct model_deep {
	struct model_range columns;
	struct model_range rows;
	u8 column;
	u8 row;
	u32 bytes;		/* of the cell that is arriving */
	u8 received;
	u8 doubts;
	u8 parts_named;		/* of an SH1122's address, since the last data */
	u8 saved_column;	/* by E0 */
	bool column_saved;
	bool writing;		/* 5C was the last command */
	bool unfinished;	/* and the window has yet to be filled */
	struct model_range partial;
	u8 next_greys[MODEL_MAX_GREYS];		/* until 00 on SSD1322 */
	u8 next_speeds[3];			/* until 8C on SSD1331 */
	u64 conflict_due_at;			/* or 0 */
};

/*
 * What one address holds: the 8 bits of a page, 2 or 4 grey levels with the lowest SEG's at the
 * bottom, or a pixel's pins SC, SB and SA in 5, 6 and 5 bits.
 */
struct model_cell {
	u16 pixels;
	bool written;
};

struct model_history {
	u32 light_ups;
	u32 resets;
	u32 ram_writes;
	u32 disturbances;
	u32 torn_commands;
	u32 breaches[MODEL_BREACH_KINDS];
	unsigned int texts;
	char text[MODEL_BREACH_TEXTS][MODEL_BREACH_TEXT_SIZE];
};

/* Large: keep it off the kernel stack. */
struct model {
	const struct model_module *module;
	const struct model_chip *chip;
	const struct model_command *commands[256];	/* by opcode */
	struct model_wiring wiring;
	u32 max_spi_hz;
	u32 random;
	u64 now;

	struct model_power power;
	struct model_bus bus;
	struct model_parser parser;
	struct model_pointer pointer;
	struct model_scroll scroll;
	struct model_deep deep;
	struct model_registers registers;
	u8 start_line;
	bool display_on;
	bool lit;
	bool lit_by_boot_loader;
	bool in_mishap;

	/* By row or page, then in SEG order, since mirroring applies as a cell is written. */
	struct model_cell ram[MODEL_MAX_ROWS][MODEL_MAX_COLUMNS];
	bool shown_rows[MODEL_MAX_ROWS];	/* on the glass, while it is lit */
	u16 first_glass[MODEL_MAX_HEIGHT][MODEL_MAX_WIDTH];
	struct model_history history;
};

#endif
