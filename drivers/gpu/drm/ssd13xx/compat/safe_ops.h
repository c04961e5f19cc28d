/* SPDX-License-Identifier: GPL-2.0-only */
/* Makes a framebuffer's operations safe against faults of fbcon and of deferred I/O. */
#ifndef SSD13XX_COMPAT_SAFE_OPS_H
#define SSD13XX_COMPAT_SAFE_OPS_H

#include <linux/fb.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>

/**
 * struct ssd13xx_safe_ops - stands between the fbdev core and a framebuffer, and outlasts that
 * @ops: what the core calls
 * @inner: the framebuffer's own operations
 * @inner_deferred_io: its own callback for pages that have been written
 * @info: the framebuffer
 * @registered: the caller sets this once @info has been registered
 * @mappings_lock: guards @mappings
 * @mappings: an entry for each mmap() that is still in use
 * @dirty_lock: guards the two below it
 * @dirty_start: the first page that has been written since the last callback
 * @dirty_end: the page after the last such, or 0 if there is none
 */
struct ssd13xx_safe_ops {
	struct fb_ops ops;
	const struct fb_ops *inner;
	void (*inner_deferred_io)(struct fb_info *info, struct list_head *pages);
	struct fb_info *info;
	bool registered;
	struct mutex mappings_lock; /* see above */
	struct list_head mappings;
	spinlock_t dirty_lock; /* see above */
	pgoff_t dirty_start;
	pgoff_t dirty_end;
};

static inline struct ssd13xx_safe_ops *to_safe_ops(struct fb_info *info)
{
	return container_of(info->fbops, struct ssd13xx_safe_ops, ops);
}

void ssd13xx_make_ops_safe(struct ssd13xx_safe_ops *safe, struct fb_info *info);

/* mend_fbcon.c */
void ssd13xx_track_fbcon(struct ssd13xx_safe_ops *safe);
bool ssd13xx_fbcon_may_not_let_go(const struct ssd13xx_safe_ops *safe);

/* mend_mmap.c */
void ssd13xx_track_mappings(struct ssd13xx_safe_ops *safe);

#endif
