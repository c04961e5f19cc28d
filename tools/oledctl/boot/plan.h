/* SPDX-License-Identifier: GPL-2.0-only */
/* Planning a change to the boot files, and proving it on the tree that it would boot. */
#ifndef PLAN_H
#define PLAN_H

#include "board.h"

/* Gives the choice the pins that it lacks from an overlay for the same panel, if there is one. */
void inherit_pins(struct choice *choice);
/* The same for its bus's clock and pins; and unless it is seen, its mirror and display offset. */
void inherit_settings(struct choice *choice);
/* These end the program, naming what is in the way, rather than plan a boot that is wrong. */
void plan_panel(const struct choice *choice);
void plan_undo(const struct board *board, const char *wanted);

#endif
