/* SPDX-License-Identifier: GPL-2.0-only */
/* The system, and how its boot loader is told of a panel. */
#ifndef BOARD_H
#define BOARD_H

#include "change.h"
#include "panel/modules.h"

#define NO_PIN		"none"
/* What the bus i2c-gpio is called once it exists. */
#define FIRST_GPIO_BUS	"/i2c@0"

/* A panel, as the user has described it. */
struct choice {
	const struct module *module;
	const char *bus;	/* such as i2c1 or spi0, or a label or path in the device tree */
	bool spi;
	int address;		/* on SPI, the chip select */
	int wrong_address;	/* where the same bus has a node that nothing answers for, or 0 */
	int rotation;
	int offset;		/* -1 for the module's own */
	const char *dc_pin;	/* these two are NULL unless the user named them */
	const char *reset_pin;
};

struct board {
	const char *name;
	const char *config;
	/* A bit for each I2C bus on the header, or 0 if that is not known. */
	unsigned int header_buses;
	/* The manual's wiring, where it has any. */
	const char *i2c_bus, *spi_bus, *dc_pin, *reset_pin;
	/* Whether it has the dtparam and dtoverlay commands, which change the running tree. */
	bool is_pi;
	/* Whether a name such as i2c1 is an alias in its device tree, and not a label. */
	bool has_bus_aliases;
	const char *pin_form;
	bool (*is_pin)(const char *pin);

	/* These two plan a change. @wanted is the start of a key, so "" takes every panel out. */
	void (*add)(const struct choice *choice);
	void (*undo)(const char *wanted);
	/* Reports any problem with the boot configuration, and returns how many panels it names. */
	int (*check)(void);
};

/* board.c */
extern struct board board;
/* Checks --root, and fills in the board. */
void find_board(void);
/* Empty under --root, whose image may be for any board. */
const char *board_model(void);
bool has_soc(const char *name);
/* Prints a problem and its remedy for doctor, and returns true. */
__printf(2, 3) bool report(const char *remedy, const char *format, ...);
int count_reports(void);

/* choice.c. The first three return what is wrong with the text, or NULL. */
const char *choose_bus(struct choice *choice, const char *text);
const char *choose_address(struct choice *choice, const char *text);
const char *check_pin(const char *text);
const char *check_module(const struct choice *choice, const struct module *module);
/* The panel's name in marks and in file names, such as i2c1-3c. */
const char *key_of(const struct choice *choice);
/* In words, such as "0x3c on i2c1". */
const char *place_of(const struct choice *choice);
/* Decimal or 0x hex. Returns -1 for anything else, or for more than @most. */
int parse_whole(const char *text, int most);

/* Each fills in the board, if the system is of its kind. */
bool find_pi(void);
bool find_armbian(void);
bool find_extlinux(void);
bool find_beaglebone(void);

/* usb.c: a udev rule, on any board. */
void usb_add(const struct choice *choice);
void usb_undo(const char *wanted);

#endif
