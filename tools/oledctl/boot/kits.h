/* SPDX-License-Identifier: GPL-2.0-only */
/* Ready-made boards, such as HATs and cases, whose module and wiring are fixed. */
#ifndef KITS_H
#define KITS_H

#include "board.h"

/* How a kit meets one kind of computer. The bus and the pins are as the flags take them. */
struct wiring {
	const char *compatible;	/* a pattern for the computer's, or NULL for any Pi */
	const char *bus, *reset_pin, *dc_pin;
	const char *bus_pins;	/* a pin group's label, if the bus has a choice of them */
};

struct kit {
	const char *name, *description;
	const char *module;
	int rotation;
	const char *made_for;	/* such as "a Raspberry Pi" */
	/* Ends with a NULL bus. */
	const struct wiring *wirings;
};

/* Ends with a NULL name. */
extern const struct kit kits[];

/* Takes a name in any case. Returns NULL if there is no such kit. */
const struct kit *find_kit(const char *name);
/* They end with NULL. */
const char **kit_names(void);
/* Why the kit does not fit this system, or NULL. */
const char *check_kit(const struct kit *kit, const struct board *board);
/* Sets the module, bus, address, pins and rotation. The kit must fit. locate_bus() comes next. */
void choose_kit(struct choice *choice, const struct kit *kit);

#endif
