/* SPDX-License-Identifier: GPL-2.0-only */
/* The running system's I2C buses, and what is on them. */
#ifndef I2C_H
#define I2C_H

#include "boot/board.h"

struct adapter {
	struct adapter *next;
	int number;
	/* As i2c1, or as a path in the device tree if its number may change from boot to boot. */
	const char *name;
	const char *label;	/* what its driver calls it */
	const char *node;	/* its path in the device tree, or NULL */
	const char *usb;	/* its USB device's folder in sysfs, or NULL */
	const char *usb_name;	/* the same wherever it is plugged in */
	/* The number of the board's own bus that it is or branches from; -1 if a user added it. */
	int trunk;
};

/* adapters.c */
/* Until this is called there are none, as is right for an image. */
void scan_adapters(void);
const struct adapter *list_adapters(void);
const struct adapter *find_adapter(const char *bus);
/* On the header or on USB. Others lead to cameras, monitors and power supplies. */
bool is_for_users(const struct adapter *adapter, const struct board *board);
/* Fills in what the running system knows of the choice's bus, and gives it its lasting name. */
void locate_bus(struct choice *choice);
/* The path in the device tree of a device in sysfs, or NULL. */
const char *node_of(const char *sysfs);

/*
 * probe.c: none of these touches an address that another driver holds.
 * @module is the name that the user has given for what is there, or NULL.
 */
/* Without @may_write it only reads, which some modules never acknowledge. */
bool i2c_answers(int bus, int address, bool may_write, const char *module);
/* Writes to the RAM of a chip that is not known to be grey. If it is our panel, it then blinks. */
enum family i2c_identify(int bus, int address, const char *module);

/* usb.c: these plan a change. @wanted is the start of a key, so "" takes every panel out. */
void usb_add(const struct choice *choice);
void usb_undo(const char *wanted);

#endif
