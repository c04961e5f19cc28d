/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SCREEN_H
#define SCREEN_H

#include "contender.h"

/* Prints rows for oledctl status on that driver, and with @rival for the same screen in luma. */
void play_status_screen(const struct contender *contender, bool rival);

#endif
