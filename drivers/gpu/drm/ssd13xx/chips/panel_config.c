// SPDX-License-Identifier: GPL-2.0-only
/* The geometry and the timing that follow from a panel's configuration. */

#include <linux/bitfield.h>
#include <linux/kernel.h>

#include "chips/panel_config.h"
#include "compat/kunit.h"

/* Returns the entry of @choices that has @value, or NULL. @choices may be NULL. */
const struct ssd13xx_choice *ssd13xx_find_choice(const struct ssd13xx_choice *choices, u32 value)
{
	for (; choices && choices->value != SSD13XX_NO_CHOICE; choices++)
		if (choices->value == value)
			return choices;

	return NULL;
}

/* Returns the layout of the panel's frames. */
struct ssd13xx_grid ssd13xx_panel_grid(const struct ssd13xx_panel *panel)
{
	const struct ssd13xx_controller *chip = panel->controller;
	unsigned int width = panel->width, height = panel->height;

	if (panel->flags & SSD13XX_SIDEWAYS)
		swap(width, height);

	return ssd13xx_make_grid(width, height, chip->depth, chip->cell_bytes ?: 1);
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_panel_grid);

/* Returns the multiplex ratio: how many COM lines the chip scans. */
unsigned int ssd13xx_panel_lines(const struct ssd13xx_panel *panel)
{
	struct ssd13xx_grid grid = ssd13xx_panel_grid(panel);

	return (panel->controller->com_is_column ? grid.width : grid.height) +
	       panel->blind_lines;
}

/*
 * Returns the largest column offset, in pixels. It is 0 on a chip whose columns are COM lines,
 * where the display offset (@com_offset) positions the glass instead.
 */
unsigned int ssd13xx_spare_columns(const struct ssd13xx_panel *panel)
{
	struct ssd13xx_grid grid = ssd13xx_panel_grid(panel);

	if (panel->controller->com_is_column)
		return 0;

	return panel->controller->columns - grid.columns * grid.cell_width;
}

/* Returns the smallest value that the chip accepts for precharge phase @phase, 1 or 2. */
unsigned int ssd13xx_shortest_phase(const struct ssd13xx_panel *panel, unsigned int phase)
{
	u8 both = panel->controller->min_precharge ?: 0x11;

	return phase == 1 ? FIELD_GET(SSD13XX_PRECHARGE_PHASE1, both) :
			    FIELD_GET(SSD13XX_PRECHARGE_PHASE2, both);
}

unsigned int ssd13xx_clock_divider(const struct ssd13xx_panel *panel)
{
	unsigned int field = FIELD_GET(SSD13XX_CLOCK_DIVIDER, panel->clock);

	return ssd13xx_has(panel, SSD13XX_HAS_SHIFT_CLOCK) ? BIT(field) : field + 1;
}

/* Returns the chip's scan rate in Hz, from its typical oscillator frequency. */
unsigned int ssd13xx_nominal_rate(const struct ssd13xx_panel *panel)
{
	unsigned int row_clocks = panel->controller->row_clocks +
				  FIELD_GET(SSD13XX_PRECHARGE_PHASE1, panel->precharge) +
				  FIELD_GET(SSD13XX_PRECHARGE_PHASE2, panel->precharge);

	return DIV_ROUND_CLOSEST(panel->controller->oscillator_khz * 1000,
				 ssd13xx_clock_divider(panel) * row_clocks *
				 ssd13xx_panel_lines(panel));
}
