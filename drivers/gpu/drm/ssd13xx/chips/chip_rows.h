/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The table of all chips, one row each. The driver, oledctl and the tests each define
 * SSD13XX_CHIP() and include this file, so a chip's limits are written in one place.
 *
 *   SSD13XX_CHIP(id, (limits...), values...)
 *
 * Both lists initialise members of struct ssd13xx_controller. oledctl reads the limits too, so they
 * must be plain numbers. UNSOURCED marks a value that no vendor document gives.
 */

/*
 * The usual default clock for a given limit: 80% of it, as a margin for jumper wires. That turns
 * 10 MHz into the 8 MHz that libraries use.
 */
#define SSD13XX_SAFE_SPI_HZ(limit) ((limit) / 5 * 4)

#include "mono_rows.h"
#include "grey_rows.h"
#include "colour_rows.h"
