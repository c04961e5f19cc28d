/* SPDX-License-Identifier: GPL-2.0-only */
/* setup's questions. Each half skips what @choice already says. */
#ifndef DIALOGUE_H
#define DIALOGUE_H

#include "boot/board.h"

/* wiring.c: the bus, the address and the pins. Returns whether the module may be written to. */
bool ask_wiring(struct choice *choice);
/* picture.c: the module, its offsets, mirror and rotation. Returns whether they were seen. */
bool ask_picture(struct choice *choice, bool may_write);
/* speed.c: a faster clock for a complete choice, where there is one worth having. */
void offer_speed(struct choice *choice, bool is_lit);

/* kit.c: ready-made boards. If @choice has a bus, only those on that bus count. */
#define KIT_LOOKS "a ready-made HAT, bonnet or case, by its name"

/* Whether any fits this system, and the user has named neither a module nor a kit yet. */
bool can_ask_kit(const struct choice *choice);
/* Returns whether the user has one of them. It then fills in whatever no flag has given. */
bool ask_kit(struct choice *choice);
bool is_kit_chosen(void);

#endif
