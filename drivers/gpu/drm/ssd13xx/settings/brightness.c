// SPDX-License-Identifier: GPL-2.0-only
/* One brightness, from night level up to the module's own drive. */

#include <linux/bitfield.h>
#include <linux/bitops.h>
#include <linux/minmax.h>

#include "settings/backlight.h"
#include "settings/brightness.h"

static u32 between(u32 least, u32 most, u32 part, u32 whole)
{
	return least < most ? least + DIV_ROUND_CLOSEST((most - least) * part, whole) : most;
}

/* By the square, so that steps look even. At no current at all, some glass is dark. */
static u32 contrast_at(const struct ssd13xx_panel *panel, u32 level)
{
	return between(BIT(panel->controller->contrast_shift), panel->contrast, level * level,
		       SSD13XX_FULL_BRIGHTNESS * SSD13XX_FULL_BRIGHTNESS);
}

/* The discharge is left alone, since a shorter one makes no pixel darker. */
static u32 precharge_at(const struct ssd13xx_panel *panel, u32 level)
{
	u32 first = FIELD_GET(SSD13XX_PRECHARGE_PHASE1, panel->precharge);
	u32 second = FIELD_GET(SSD13XX_PRECHARGE_PHASE2, panel->precharge);
	bool is_first = ssd13xx_has(panel, SSD13XX_HAS_LOW_CHARGE);
	u32 *phase = is_first ? &first : &second;

	*phase = between(ssd13xx_shortest_phase(panel, is_first ? 1 : 2), *phase, level,
			 SSD13XX_FULL_BRIGHTNESS);

	return FIELD_PREP(SSD13XX_PRECHARGE_PHASE1, first) |
	       FIELD_PREP(SSD13XX_PRECHARGE_PHASE2, second);
}

static u32 vcomh_at(const struct ssd13xx_panel *panel, u32 level)
{
	unsigned int shift = __ffs(panel->controller->vcomh_bits);

	return between(panel->controller->night_vcomh >> shift, panel->vcomh >> shift, level,
		       SSD13XX_FULL_BRIGHTNESS) << shift;
}

/* What was last set, unless the contrast has been changed by itself since. */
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

	/* The pass that this waits for sends all three. */
	ret = ssd13xx_set_contrast(controls, contrast_at(&kms->panel, level));
	mutex_unlock(&controls->brightness_lock);

	return ret;
}
