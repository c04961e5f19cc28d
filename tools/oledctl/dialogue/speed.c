// SPDX-License-Identifier: GPL-2.0-only
/* Offering a faster clock for the module's bus. */

#include "dialogue.h"

void offer_speed(struct choice *choice, bool is_lit)
{
}
