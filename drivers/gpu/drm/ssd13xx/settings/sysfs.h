/* SPDX-License-Identifier: GPL-2.0-only */
/* The settings in sysfs, and their defaults. */
#ifndef SSD13XX_SYSFS_H
#define SSD13XX_SYSFS_H

struct attribute_group;
struct ssd13xx_controls;
struct ssd13xx_kms;

extern const struct attribute_group *ssd13xx_groups[];

void ssd13xx_settings_init(struct ssd13xx_controls *controls, struct ssd13xx_kms *kms);

#endif
