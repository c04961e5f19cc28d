// SPDX-License-Identifier: GPL-2.0-only
/*
 * The "brightness" setting, 0-100, which scales contrast, precharge and VCOMH together. 0 is dim
 * enough for night use, and 100 gives the module's own values.
 */

#include <linux/bitfield.h>
#include <linux/bitops.h>
#include <linux/minmax.h>

#include "settings/backlight.h"
#include "settings/brightness.h"

/* Returns the value @part / @whole of the way from @least to @most, but never more than @most. */
static u32 interpolate(u32 least, u32 most, u32 part, u32 whole)
{
	return least < most ? least + DIV_ROUND_CLOSEST((most - least) * part, whole) : most;
}

/*
 * The contrast follows the square of @level, so that the steps look even. It starts one step above
 * zero, because some glass is completely dark at zero.
 */
static u32 contrast_at(const struct ssd13xx_panel *panel, u32 level)
{
	return interpolate(BIT(panel->controller->contrast_shift), panel->contrast, level * level,
			   SSD13XX_FULL_BRIGHTNESS * SSD13XX_FULL_BRIGHTNESS);
}

/* Scales only the charging phase. A shorter discharge phase makes no pixel darker. */
static u32 precharge_at(const struct ssd13xx_panel *panel, u32 level)
{
	u32 first = FIELD_GET(SSD13XX_PRECHARGE_PHASE1, panel->precharge);
	u32 second = FIELD_GET(SSD13XX_PRECHARGE_PHASE2, panel->precharge);
	bool is_first = ssd13xx_has(panel, SSD13XX_HAS_LOW_CHARGE);
	u32 *phase = is_first ? &first : &second;

	*phase = interpolate(ssd13xx_shortest_phase(panel, is_first ? 1 : 2), *phase, level,
			     SSD13XX_FULL_BRIGHTNESS);

	return FIELD_PREP(SSD13XX_PRECHARGE_PHASE1, first) |
	       FIELD_PREP(SSD13XX_PRECHARGE_PHASE2, second);
}

static u32 vcomh_at(const struct ssd13xx_panel *panel, u32 level)
{
	unsigned int shift = __ffs(panel->controller->vcomh_bits);

	return interpolate(panel->controller->night_vcomh >> shift, panel->vcomh >> shift, level,
			   SSD13XX_FULL_BRIGHTNESS) << shift;
}

/*
 * Returns the level that was last set. If the contrast has been changed separately since then,
 * returns the level that corresponds to that contrast.
 */
u32 ssd13xx_brightness_get(struct ssd13xx_controls *controls)
{
	struct ssd13xx_kms *kms = controls->kms;
	u32 contrast, level;

	mutex_lock(&kms->shared.lock);
	contrast = kms->shared.wanted.settings.contrast;
	level = controls->brightness;
	mutex_unlock(&kms->shared.lock);

	if (contrast_at(&kms->panel, level) == contrast)
		return level;

	level = SSD13XX_FULL_BRIGHTNESS;
	while (level && contrast_at(&kms->panel, level) > contrast)
		level--;

	return level;
}

int ssd13xx_brightness_set(struct ssd13xx_controls *controls, u32 level)
{
	struct ssd13xx_kms *kms = controls->kms;
	struct ssd13xx_settings *settings = &kms->shared.wanted.settings;
	int ret;

	mutex_lock(&controls->brightness_lock);
	mutex_lock(&kms->shared.lock);
	controls->brightness = level;
	settings->precharge = precharge_at(&kms->panel, level);
	settings->vcomh = vcomh_at(&kms->panel, level);
	mutex_unlock(&kms->shared.lock);

	/* This runs the worker and waits for it, so all three registers are sent together. */
	ret = ssd13xx_set_contrast(controls, contrast_at(&kms->panel, level));
	mutex_unlock(&controls->brightness_lock);

	return ret;
}
