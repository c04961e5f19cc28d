/* SPDX-License-Identifier: GPL-2.0-only */
/* Lighting a panel without a reboot. Unless it is kept, all is as before once the program ends. */
#ifndef TRIAL_H
#define TRIAL_H

#include "boot/board.h"
#include "panel/panel.h"

#define DRIVER_MODULE	"/sys/module/ssd13xx"
#define OVERRIDE	DRIVER_MODULE "/parameters/override"

/* The running system's name for a device at that place, or NULL if its I2C bus is off. */
const char *device_name(const struct choice *choice);
/* Whether the running system has a device at the choice's place, and if so which. */
bool find_device(const struct choice *choice, struct panel *device);
/* Why the device must be left alone, or NULL. */
const char *who_holds(const struct panel *device);
/* On a Raspberry Pi, turns the header's I2C on until the next boot. */
void turn_i2c_on(const struct board *board);
/* What follows the device's name in the override parameter. */
const char *override_for(const struct choice *choice);
/* Shows the test card. Returns why it cannot, or NULL. */
const char *trial_show(const struct choice *choice);
/* The card that is showing slides along, until it is next shown or the trial ends. */
void trial_move(void);
void trial_keep(const struct choice *choice);

#endif
