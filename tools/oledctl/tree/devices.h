/* SPDX-License-Identifier: GPL-2.0-only */
/* What a tree's nodes mean to the kernel: its devices, and the addresses and pins that they own. */
#ifndef DEVICES_H
#define DEVICES_H

#include "tree.h"

/* devices.c */
/* By its own status. */
bool is_switched_on(const struct node *node);
/* It and all that is above it. */
bool is_enabled(const struct node *node);
/* Enabled, and with a compatible. */
bool is_device(const struct node *node);
/* Whether any of its compatibles has @part in it. */
bool is_like(const struct node *node, const char *part);
bool names_a_chip(const char *text);
/* An SSD13xx module, for whichever driver. */
bool is_panel(const struct node *node);
/* It only keeps an address or a pin for programs to use, as spidev does, and may be disabled. */
bool is_placeholder(const struct node *node);
/* Whether @node is @device itself, its bus, or anything else that it is reached through. */
bool leads_to(const struct node *node, const struct node *device);
/* The first that is switched off on the way from the device to its controller, or NULL. */
const struct node *find_disabled_upstream(const struct node *device);
bool is_i2c(const struct node *bus);
/* Whether the bus branches from another I2C bus. */
bool is_mux_channel(const struct node *bus);
/* UINT32_MAX if the tree does not say. */
uint32_t count_chip_selects(const struct node *bus);
/* Whether the bus, or the one that it branches from, says which pins it has. */
bool has_pins(const struct node *bus);
/* Another device that answers to the same I2C address or chip select, or NULL. */
const struct node *find_same_address(const struct node *device);

/* pins.c */
#define PAD_NAME "the pad at %#x"

struct claim {
	struct claim *next;
	const struct node *owner;
	const char *pin;	/* the same however the tree names it */
	const char *name;	/* for people */
	enum { MUXED, MUXED_AS_GPIO, USED_AS_GPIO } how;
};

/* Every pin that an enabled node takes. */
const struct claim *list_claims(const struct node *tree);
bool is_conflict(const struct claim *a, const struct claim *b);

#endif
