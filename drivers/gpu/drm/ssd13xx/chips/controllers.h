/* SPDX-License-Identifier: GPL-2.0-only */
/* Declares a struct ssd13xx_controller for each row of chip_rows.h, such as ssd13xx_ssd1306. */
#ifndef SSD13XX_CONTROLLERS_H
#define SSD13XX_CONTROLLERS_H

#include "chips/controller.h"

#define SSD13XX_CHIP(id, ...) extern const struct ssd13xx_controller ssd13xx_##id;
#include "chips/chip_rows.h"
#undef SSD13XX_CHIP

#define SSD13XX_UNBRACKET(...) __VA_ARGS__

/*
 * Defines the controller for one row. Each family's .c file expands its own rows with this, because
 * the rows name that file's static functions.
 */
#define SSD13XX_DEFINE_CONTROLLER(ops, id, limits, ...)			\
	const struct ssd13xx_controller ssd13xx_##id = {		\
		.family = &(ops), SSD13XX_UNBRACKET limits, __VA_ARGS__	\
	};

#endif
