/* SPDX-License-Identifier: GPL-2.0-only */
/* What a flag or an answer may say. No other text of the user's reaches a boot file. */
#ifndef CHOICE_H
#define CHOICE_H

#include "panel/modules.h"
#include "tree/tree.h"

#define NO_PIN		"none"
#define FIRST_ADDRESS	0x3c
#define LAST_ADDRESS	0x3d
/* What the bus i2c-gpio is called once it exists. */
#define FIRST_GPIO_BUS	"/i2c@0"

/* What setup's flags say of a panel, as it was typed, or NULL. No question asks these again. */
struct given {
	const char *kit, *module, *bus, *address, *rotate, *offset, *com_offset, *mirror, *speed;
	const char *dc_pin, *reset_pin;
};

/* A panel, as the user has described it. */
struct choice {
	const struct board *board;
	const struct given *given;
	const struct module *module;
	const char *bus;	/* such as i2c1 or spi0, or a label or path in the device tree */
	/* What the running system knows of that bus, or NULL: its path in the tree, or on USB. */
	const char *bus_node, *usb_name;
	const char *bus_pins;	/* the label of a pin group that a kit gives the bus, or NULL */
	bool spi;
	int address;		/* on SPI, the chip select */
	int wrong_address;	/* where the same bus has a node that nothing answers for, or 0 */
	int rotation;
	int offset;		/* -1 for the module's own */
	int com_offset;		/* -1 for the module's own */
	bool mirrored;		/* its lot shows left for right, which flip-horizontal corrects */
	int speed;		/* the bus's clock in Hz, or 0 to leave it as it is */
	bool has_answered;	/* on I2C, with no driver, so a program may be using it */
	bool is_seen;		/* the user has found the test card right this way */
	/* NULL unless the user or an earlier overlay for the panel named them. */
	const char *dc_pin, *reset_pin;
};

/* A GPIO as a device tree names it, less the flags. */
struct gpio {
	const char *controller;
	int cells[2], count;
};

static inline bool is_panel_address(int address)
{
	return address == FIRST_ADDRESS || address == LAST_ADDRESS;
}

/* These four return what is wrong, or NULL. */
const char *choose_bus(struct choice *choice, const char *text);
const char *choose_address(struct choice *choice, const char *text);
const char *check_pin(const struct choice *choice, const char *text);
const char *check_module(const struct choice *choice, const struct module *module);
bool has_reset_pin(const struct choice *choice);
/* LABEL:LINE, LABEL:BANK:LINE, or Allwinner's PC7. */
bool parse_gpio(const char *pin, struct gpio *gpio);
bool is_gpio(const char *pin);
/* The panel's name in marks and in file names, such as i2c1-3c. */
const char *key_of(const struct choice *choice);
/* In words, such as "0x3c on i2c1". */
const char *place_of(const struct choice *choice);
/* The path that the Pi's overlay targets for i2c-gpio. Any other bus's name is its path. */
const char *bus_path(const char *bus);
/* As the running system numbers its buses, or else by alias or by label. NULL if there is none. */
const struct node *find_bus(const struct node *tree, const struct choice *choice);

#endif
