/* SPDX-License-Identifier: GPL-2.0-only */
/* The counters in debugfs. */
#ifndef SSD13XX_DEBUGFS_H
#define SSD13XX_DEBUGFS_H

struct drm_minor;

void ssd13xx_debugfs_init(struct drm_minor *minor);

#endif
