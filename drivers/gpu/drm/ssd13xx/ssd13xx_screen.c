// SPDX-License-Identifier: GPL-2.0-only
/* What the worker does to the wanted picture before sending it, mostly against burn-in. */

#include <linux/string.h>

#include "ssd13xx.h"

/* Restarts the idle time unless @new is the same as @old. */
void ssd13xx_screen_note(struct ssd13xx_screen *screen, const struct ssd13xx_wanted *old,
			 const struct ssd13xx_wanted *new)
{
	if (new->settings.idle_timeout_ms && memcmp(old, new, sizeof(*new)))
		screen->changed_at = get_jiffies_64();

	if (old->settings.shift_interval_ms != new->settings.shift_interval_ms) {
		screen->shifted_at = get_jiffies_64();
		screen->shift = 0;
	}
}

/* When a lit panel is next due to sleep or to shift. */
u64 ssd13xx_screen_next_event(const struct ssd13xx_screen *screen,
			      const struct ssd13xx_settings *settings)
{
	return min(ssd13xx_deadline(screen->changed_at, settings->idle_timeout_ms),
		   ssd13xx_deadline(screen->shifted_at, settings->shift_interval_ms));
}

/**
 * ssd13xx_screen_compose - the frame to send now
 * @screen: moves on with the time
 * @panel: the geometry
 * @wanted: picture and settings
 *
 * Return: a frame that lasts until the next call, or NULL if the panel should be off.
 */
const struct ssd13xx_frame *ssd13xx_screen_compose(struct ssd13xx_screen *screen,
						   const struct ssd13xx_panel *panel,
						   const struct ssd13xx_wanted *wanted)
{
	const struct ssd13xx_settings *settings = &wanted->settings;
	bool invert = settings->invert && !ssd13xx_has(panel, SSD13XX_HAS_INVERSE);
	u64 rows = GENMASK_ULL(panel->height - 1, 0);
	unsigned int x, right, down;

	if (!wanted->active || wanted->backlight_off ||
	    ssd13xx_is_due(ssd13xx_deadline(screen->changed_at, settings->idle_timeout_ms)))
		return NULL;

	if (ssd13xx_is_due(ssd13xx_deadline(screen->shifted_at, settings->shift_interval_ms))) {
		screen->shifted_at = get_jiffies_64();
		screen->shift = (screen->shift + 1) % 4;
	}
	if (!screen->shift && !invert)
		return &wanted->frame;

	/* Round the square, so that each step is one pixel. */
	right = screen->shift == 1 || screen->shift == 2;
	down = screen->shift >= 2;
	for (x = 0; x < panel->width; x++) {
		u64 column = x < right ? 0 : wanted->frame.columns[x - right] << down;

		screen->frame.columns[x] = (invert ? ~column : column) & rows;
	}

	return &screen->frame;
}
