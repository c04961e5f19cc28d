/* SPDX-License-Identifier: GPL-2.0-only */
/* The bus's clock: what it may be, and where setup can set it. */
#ifndef SPEED_H
#define SPEED_H

#include "board.h"

/* Every chip takes this, and none more. */
#define FAST_I2C_HZ 400000

/* Such as 400000, 400k, 400kHz or 12.5M. Returns what is wrong, or NULL. */
const char *choose_speed(struct choice *choice, const char *text);
/* Why the module or its bus cannot have the choice's speed, or NULL. */
const char *check_speed(const struct choice *choice);
/*
 * Whether the choice's bus is I2C and would run below FAST_I2C_HZ, setup can set its clock, and
 * the tree that would boot has nothing but panels on it.
 */
bool can_offer_fast_i2c(const struct choice *choice);
/* Prints a note if the choice's speed is also that of another device, or will not be the bus's. */
void say_shared_clock(const struct choice *choice);

#endif
