/* SPDX-License-Identifier: GPL-2.0-only */
/* An overlay made to measure, for U-Boot, which passes no parameters. */
#ifndef OVERLAY_H
#define OVERLAY_H

#include "boot.h"

/* The start of each such file's name. A key follows. */
#define BUILT_PREFIX "ssd13xx-setup-"

struct draft {
	struct node *overlay;
	/* In the overlay: what goes into the bus's node, and the panel within that. */
	struct node *body, *panel;
	/* The tree that setup's own fragments meet, and the bus in that. An outline may lack it. */
	const struct node *tree, *bus;
};

/* overlay.c */
/* Such as ssd13xx-setup-i2c1-3c-ssd1306-128x64. */
const char *overlay_name(const struct choice *choice);
/* Appends a new step. It knows setup's own overlays by their names. */
void add_u_boot_step(struct step **steps, struct line *line, const char *name, const char *path,
		     const struct line *hidden);
/* The pins must be as is_gpio() takes them. */
struct draft draft_overlay(const struct choice *choice, const struct boot *boots);
/* Returns its body. @target is in the draft's tree. Of its labels, any @name is preferred. */
struct node *add_fragment(struct draft *draft, const struct node *target, const char *name);
void print_node(const struct choice *choice);

/* bone_pins.c: on a BeagleBone's header, the overlay must give each pad its function. */
bool is_bone_pin(const char *name);
const char *name_bone_pin(const char *name);
struct blob build_bone_overlay(struct choice choice, const struct boot *boots);

#endif
