/* SPDX-License-Identifier: GPL-2.0-only */
/* The question about ready-made boards. If @choice has a bus, only those on that bus count. */
#ifndef KIT_H
#define KIT_H

#include "boot/board.h"

#define KIT_LOOKS "a ready-made HAT, bonnet or case, by its name"

/* Whether any fits this system, and the user has named neither a module nor a kit yet. */
bool can_ask_kit(const struct choice *choice);
/* Returns whether the user has one of them. It then fills in whatever no flag has given. */
bool ask_kit(struct choice *choice);
bool is_kit_chosen(void);

#endif
