// SPDX-License-Identifier: GPL-2.0-only
/* The counters, in dri/N/counters. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include <drm/drm_file.h>

#include "ssd13xx.h"

static int counters_show(struct seq_file *file, void *unused)
{
	struct ssd13xx_device *ssd = file->private;
	const struct ssd13xx_counters *counters = &ssd->flush.counters;

	mutex_lock(&ssd->flush.lock);
	seq_printf(file, "frames: %llu\n", counters->frames);
	seq_printf(file, "bytes: %llu\n", counters->bytes);
	seq_printf(file, "errors: %llu\n", counters->errors);
	seq_printf(file, "recoveries: %llu\n", counters->recoveries);
	seq_printf(file, "refreshes: %llu\n", counters->refreshes);
	seq_printf(file, "lost: %d\n", ssd->flush.lost);
	seq_printf(file, "buffers: %zu\n", ssd->flush.buffer_bytes);
	mutex_unlock(&ssd->flush.lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(counters);

void ssd13xx_debugfs_init(struct drm_minor *minor)
{
	debugfs_create_file("counters", 0444, minor->debugfs_root, to_ssd13xx(minor->dev),
			    &counters_fops);
}
