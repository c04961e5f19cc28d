// SPDX-License-Identifier: GPL-2.0-only
/* The debugfs file dri/N/counters, which shows the worker's statistics. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include <drm/drm_file.h>

#include "kms/kms_device.h"
#include "settings/debugfs.h"

static int counters_show(struct seq_file *file, void *unused)
{
	struct ssd13xx_kms *kms = file->private;
	const struct ssd13xx_counters *counters = &kms->shared.counters;

	mutex_lock(&kms->shared.lock);
	seq_printf(file, "frames: %llu\n", counters->frames);
	seq_printf(file, "bytes: %llu\n", counters->bytes);
	seq_printf(file, "errors: %llu\n", counters->errors);
	seq_printf(file, "recoveries: %llu\n", counters->recoveries);
	seq_printf(file, "refreshes: %llu\n", counters->refreshes);
	seq_printf(file, "lost: %d\n", kms->shared.lost);
	seq_printf(file, "buffers: %zu\n", kms->shared.buffer_bytes);
	mutex_unlock(&kms->shared.lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(counters);

void ssd13xx_debugfs_init(struct drm_minor *minor)
{
	debugfs_create_file("counters", 0444, minor->debugfs_root, to_ssd13xx_kms(minor->dev),
			    &counters_fops);
}
