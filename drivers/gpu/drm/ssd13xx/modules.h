/* SPDX-License-Identifier: GPL-2.0-only */
/* Looks up a module or a bare chip by name. */
#ifndef SSD13XX_MODULES_H
#define SSD13XX_MODULES_H

#include "chips/panel_config.h"

const struct ssd13xx_panel *ssd13xx_find_panel(const char *name);

#endif
