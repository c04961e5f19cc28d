/* SPDX-License-Identifier: GPL-2.0-only */
/* A Raspberry Pi's config.txt, as its firmware reads it. */
#ifndef PI_H
#define PI_H

#include "board.h"

/* The firmware ignores the rest of a line. */
#define PI_LINE_LIMIT 98

struct setting {
	struct setting *next;
	struct line *line;
	const char *name;
	const char *value;
	/* One that is in force here, such as "[pi4]", or NULL if every Pi reads the line. */
	const char *filter;
	/* The filter is known to shut this Pi out. */
	bool is_skipped;
};

struct parameter {
	struct parameter *next;
	const struct setting *setting;
	const char *name;
	const char *value;	/* NULL if it has none */
};

/* A dtoverlay line, with the parameters of the dtparam lines that follow it. */
struct overlay_use {
	struct overlay_use *next;
	const struct setting *setting;
	const char *name;
	struct parameter *parameters;
};

/* pi_config.c */
extern const char *pi_folder;
/* The flags that only monochrome chips have. */
extern const char *const monochrome_parameters[];
/* Follows includes. */
const struct setting *read_settings(const char *path);
const struct overlay_use *find_uses(const struct setting *settings);
/* Where the firmware looks for overlays, up to the file's name. */
const char *overlay_folder(const struct setting *settings);
bool is_our_overlay(const char *name);
bool is_stock_overlay(const char *name);
/* The module that one of ours loads. */
const struct module *module_of(const struct overlay_use *use);
/* Fills in the bus and the address of either kind. */
void find_place(const struct overlay_use *use, struct choice *place);
bool is_same_place(const struct choice *a, const struct choice *b);
/* The parameters of our overlay for that bus, ending with NULL. */
const char *const *our_parameters(bool spi);

/* pi.c: the parameters for a panel, ending with NULL. */
const char **pi_parameters(const struct choice *choice);

/* pi_pins.c */
extern const char *const dc_parameters[], *const reset_parameters[];
/* Of i2c0 to i2c6 and spi0 to spi6, or -1. */
int bus_number(const struct choice *choice);
/* The line that gives the bus its pins, or NULL if it needs none or the user has one. */
const char *line_for_bus(const struct setting *settings, const struct choice *choice);
/* Fails if the overlay on this line would take a GPIO that another panel has. */
void refuse_shared_pins(const struct line *line);

/* pi_check.c */
int pi_check(void);

#endif
