/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every chip. The driver, oledctl and the tests each define SSD13XX_CHIP() and include this file,
 * so a chip's limits are written only in its row.
 *
 *   SSD13XX_CHIP(id, (limits...), values...)
 *
 * Both lists are members of struct ssd13xx_controller. The limits are those that oledctl takes
 * too, so they are plain numbers. UNSOURCED marks a value that no vendor document gives.
 */

#include "mono_rows.h"
#include "grey_rows.h"
#include "colour_rows.h"
