/* SPDX-License-Identifier: GPL-2.0-only */
/* A Raspberry Pi's config.txt, as its firmware reads it. */
#ifndef PI_H
#define PI_H

#include "boot.h"

/* The firmware ignores the rest of a line. */
#define PI_LINE_LIMIT	98
#define PI_LAST_GPIO	45
/* Or the panel may come first, and get fb0 and the console in place of HDMI. */
#define KEEP_FB0	"dtparam=drm_fb0_vc4"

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
/* The flags that only monochrome chips have. */
extern const char *const monochrome_parameters[];
/* Follows includes. Unless @model is a Raspberry Pi's, no model's filter shuts a line out. */
const struct setting *read_settings_as(const struct board *board, const char *model);
/* As this machine reads them. */
const struct setting *read_settings(const struct board *board);
/* The last value that counts, or @otherwise. */
const char *find_setting(const struct setting *settings, const char *name, const char *otherwise);
bool is_overlay_setting(const struct setting *setting);
/* Before any dtoverlay line comes a use with an empty name. */
const struct overlay_use *find_uses(const struct setting *settings);
/* As NAME or NAME=VALUE. */
const char *text_of(const struct parameter *parameter);
/* Where the firmware looks for overlays, up to the file's name. */
const char *overlay_folder(const struct board *board, const struct setting *settings);
bool is_our_overlay(const char *name);
/* The module that one of ours loads. */
const struct module *module_of(const struct overlay_use *use);
/* The parameters of our overlay for that bus, ending with NULL. */
const char *const *our_parameters(bool spi);

/* builtin.c: our two overlays, and what every Pi's tree has. */
struct blob pi_overlay(bool spi);
struct blob pi_outline(void);

/* pi_boot.c */
const char **pi_find_trees(const struct board *board);
struct step *pi_list_steps(const struct boot *boot);

/* pi_guess.c: for an overlay whose file is not to be had. */
bool may_be_overlays(const struct overlay_use *use, const struct parameter *parameter);
struct blob guess_overlay(const char *name, const char *const *parameters);

/* pi_bus.c */
/* Of i2c0 to i2c6 and spi0 to spi6, or -1. */
int bus_number(const struct choice *choice);
/* The line that gives the bus its pins, or NULL if it needs none or the user has one. */
const char *line_for_bus(const struct setting *settings, const struct choice *choice,
			 const struct boot *boots);
/* Adds to @words the parameters that free a pin of spi0 for DC or RES. @boots may be NULL. */
const char **free_bus_pins(const char **words, const struct choice *choice,
			   const struct boot *boots);

/* pi_screen.c: whether to keep /dev/fb0 for HDMI. */
bool must_keep_fb0(const struct setting *settings, const struct boot *boots);
/* What would lose the console by that, or NULL. */
const char *find_other_screen(const struct boot *boots);

/* pi_edit.c */
/* The file that the user's own lines belong in. */
const char *users_config(const struct board *board);
void pi_add(const struct choice *choice, const struct boot *boots);
void pi_undo(const struct board *board, const char *wanted);
const char **pi_load_command(const struct choice *choice);

/* pi_check.c */
int pi_check(const struct board *board, const struct boot *boots);

#endif
