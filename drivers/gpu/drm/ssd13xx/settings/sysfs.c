// SPDX-License-Identifier: GPL-2.0-only
/* The panel's sysfs attributes and their defaults. Documentation/ABI/ describes each one. */

#include <linux/bitfield.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "chips/wire.h"
#include "kms/plane.h"
#include "pixels/source.h"
#include "settings/backlight.h"
#include "settings/brightness.h"
#include "settings/sysfs.h"

#define DEFAULT_REFRESH_MS	10000
#define MAX_INTERVAL_MS		(24 * 60 * 60 * 1000)
/* Default I2C message length in bytes: about 3 ms at 400 kHz, so other devices get a turn. */
#define DEFAULT_I2C_MESSAGE	128

/* Parses exactly @count numbers, decimal or 0x hex, with any white space around them. */
static int parse_numbers(const char *text, u32 min, u32 max, u32 *numbers, int count)
{
	int i, found, ret = 0;
	char **words;

	words = argv_split(GFP_KERNEL, text, &found);
	if (!words)
		return -ENOMEM;

	if (found != count)
		ret = -EINVAL;
	for (i = 0; i < count && !ret; i++) {
		/* Not base 0, which would read a zero-padded 010 as octal. */
		unsigned int base = strncasecmp(words[i], "0x", 2) ? 10 : 16;

		if (kstrtou32(words[i], base, &numbers[i]) || numbers[i] < min || numbers[i] > max)
			ret = -EINVAL;
	}
	argv_free(words);

	return ret;
}

static u32 get_setting(struct ssd13xx_controls *controls, const u32 *setting)
{
	u32 value;

	mutex_lock(&controls->kms->shared.lock);
	value = *setting;
	mutex_unlock(&controls->kms->shared.lock);

	return value;
}

static int set_setting(struct ssd13xx_controls *controls, u32 *setting, u32 value)
{
	mutex_lock(&controls->kms->shared.lock);
	*setting = value;
	ssd13xx_worker_unlock_and_wait(&controls->kms->shared);

	return 0;
}

static int set_contrast(struct ssd13xx_controls *controls, u32 *setting, u32 value)
{
	return ssd13xx_set_contrast(controls, value);
}

static int set_vcomh(struct ssd13xx_controls *controls, u32 *setting, u32 value)
{
	if (value & ~controls->kms->panel.controller->vcomh_bits)
		return -EINVAL;

	return set_setting(controls, setting, value);
}

/* Sets a value that affects pixel conversion, and converts again. Restores it if that fails. */
static int set_and_redraw(struct ssd13xx_controls *controls, u32 *setting, u32 value)
{
	u32 old = get_setting(controls, setting);
	int ret;

	set_setting(controls, setting, value);
	ret = ssd13xx_plane_redraw(controls->kms);
	if (ret)
		set_setting(controls, setting, old);

	return ret;
}

/* An attribute for one u32 of struct ssd13xx_settings, at @offset. */
struct number_attribute {
	struct device_attribute base;
	size_t offset;
	u32 min;
	u32 max;
	int (*set)(struct ssd13xx_controls *controls, u32 *setting, u32 value);
};

static u32 *find_setting(struct ssd13xx_controls *controls, struct device_attribute *attr)
{
	struct number_attribute *number = container_of(attr, struct number_attribute, base);

	return (void *)&controls->kms->shared.wanted.settings + number->offset;
}

static ssize_t number_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd13xx_controls *controls = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", get_setting(controls, find_setting(controls, attr)));
}

static ssize_t number_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct number_attribute *number = container_of(attr, struct number_attribute, base);
	struct ssd13xx_controls *controls = dev_get_drvdata(dev);
	u32 value;
	int ret;

	ret = parse_numbers(buf, number->min, number->max, &value, 1);
	if (ret)
		return ret;

	return number->set(controls, find_setting(controls, attr), value) ?: count;
}

#define NUMBER_ATTR(field, low, high, setter)					\
	struct number_attribute attr_##field = {				\
		.base.attr = { .name = #field, .mode = 0644 },			\
		.base.show = number_show,					\
		.base.store = number_store,					\
		.offset = offsetof(struct ssd13xx_settings, field),		\
		.min = (low),							\
		.max = (high),							\
		.set = (setter),						\
	}

static NUMBER_ATTR(contrast, 0, U8_MAX, set_contrast);
static NUMBER_ATTR(refresh_interval_ms, 0, MAX_INTERVAL_MS, set_setting);
static NUMBER_ATTR(max_message_bytes, 1, SSD13XX_MAX_WRITE, set_setting);
static NUMBER_ATTR(threshold, 1, U8_MAX, set_and_redraw);
static NUMBER_ATTR(dither, 0, 1, set_and_redraw);
static NUMBER_ATTR(invert, 0, 1, set_setting);
static NUMBER_ATTR(idle_timeout_ms, 0, MAX_INTERVAL_MS, set_setting);
static NUMBER_ATTR(shift_interval_ms, 0, MAX_INTERVAL_MS, set_setting);
static NUMBER_ATTR(lit_at_shutdown, 0, 1, set_setting);
static NUMBER_ATTR(vcomh, 0, U8_MAX, set_vcomh);
static NUMBER_ATTR(scroll, 0, 1, set_setting);

static ssize_t precharge_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd13xx_controls *controls = dev_get_drvdata(dev);
	u32 value = get_setting(controls, &controls->kms->shared.wanted.settings.precharge);

	return sysfs_emit(buf, "%lu %lu\n", FIELD_GET(SSD13XX_PRECHARGE_PHASE1, value),
			  FIELD_GET(SSD13XX_PRECHARGE_PHASE2, value));
}

static ssize_t precharge_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct ssd13xx_controls *controls = dev_get_drvdata(dev);
	u32 phases[2];
	int ret;

	ret = parse_numbers(buf, 1, 15, phases, ARRAY_SIZE(phases));
	if (ret)
		return ret;
	if (phases[0] < ssd13xx_shortest_phase(&controls->kms->panel, 1) ||
	    phases[1] < ssd13xx_shortest_phase(&controls->kms->panel, 2))
		return -EINVAL;

	set_setting(controls, &controls->kms->shared.wanted.settings.precharge,
		    FIELD_PREP(SSD13XX_PRECHARGE_PHASE1, phases[0]) |
		    FIELD_PREP(SSD13XX_PRECHARGE_PHASE2, phases[1]));

	return count;
}
static DEVICE_ATTR_RW(precharge);

static ssize_t brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", ssd13xx_brightness_get(dev_get_drvdata(dev)));
}

static ssize_t brightness_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	u32 level;

	return parse_numbers(buf, 0, SSD13XX_FULL_BRIGHTNESS, &level, 1) ?:
	       ssd13xx_brightness_set(dev_get_drvdata(dev), level) ?: count;
}
static DEVICE_ATTR_RW(brightness);

static ssize_t reset_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct ssd13xx_controls *controls = dev_get_drvdata(dev);
	u32 value;
	int ret;

	ret = parse_numbers(buf, 1, 1, &value, 1);
	if (ret)
		return ret;

	mutex_lock(&controls->kms->shared.lock);
	controls->kms->shared.wanted.reset = true;
	ssd13xx_worker_unlock_and_wait(&controls->kms->shared);

	return count;
}
static DEVICE_ATTR_WO(reset);

static ssize_t depth_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd13xx_controls *controls = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", controls->kms->grid.depth);
}
static DEVICE_ATTR_RO(depth);

static struct attribute *ssd13xx_attrs[] = {
	&attr_contrast.base.attr,
	&attr_refresh_interval_ms.base.attr,
	&attr_max_message_bytes.base.attr,
	&attr_threshold.base.attr,
	&attr_dither.base.attr,
	&attr_invert.base.attr,
	&attr_idle_timeout_ms.base.attr,
	&attr_shift_interval_ms.base.attr,
	&attr_lit_at_shutdown.base.attr,
	&attr_vcomh.base.attr,
	&attr_scroll.base.attr,
	&dev_attr_precharge.attr,
	&dev_attr_brightness.attr,
	&dev_attr_reset.attr,
	&dev_attr_depth.attr,
	NULL
};

static const struct attribute_group ssd13xx_group = {
	.attrs = ssd13xx_attrs,
};

const struct attribute_group *ssd13xx_groups[] = { &ssd13xx_group, NULL };
EXPORT_SYMBOL_GPL(ssd13xx_groups);

/*
 * Whether hardware scrolling is safe to enable by default. The scan must be known to wrap at the
 * end of RAM, and the RAM rows beyond the glass, which some clones lack, must be known to exist.
 */
static bool scrolling_is_proven(const struct ssd13xx_panel *panel)
{
	return ssd13xx_has(panel, SSD13XX_HAS_WRAP) &&
	       (panel->height == panel->controller->rows || panel->flags & SSD13XX_FULL_RAM ||
		ssd13xx_has(panel, SSD13XX_HAS_ALL_RAM));
}

void ssd13xx_settings_init(struct ssd13xx_controls *controls, struct ssd13xx_kms *kms)
{
	controls->kms = kms;
	mutex_init(&controls->brightness_lock);
	controls->brightness = SSD13XX_FULL_BRIGHTNESS;
	kms->shared.wanted.settings = (struct ssd13xx_settings) {
		.contrast = kms->panel.contrast,
		.precharge = kms->panel.precharge,
		.refresh_interval_ms = DEFAULT_REFRESH_MS,
		.max_message_bytes = kms->is_spi ? SSD13XX_MAX_WRITE : DEFAULT_I2C_MESSAGE,
		.threshold = SSD13XX_MID_GREY,
		.vcomh = kms->panel.vcomh,
		.scroll = scrolling_is_proven(&kms->panel),
	};
}
