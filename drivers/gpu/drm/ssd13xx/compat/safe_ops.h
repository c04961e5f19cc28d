/* SPDX-License-Identifier: GPL-2.0-only */
/* Wraps a framebuffer's fb_ops, to work round faults in fbcon and in deferred I/O. */
#ifndef SSD13XX_COMPAT_SAFE_OPS_H
#define SSD13XX_COMPAT_SAFE_OPS_H

#include <linux/fb.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>

/**
 * struct ssd13xx_safe_ops - wrapper round a framebuffer's fb_ops. It must outlive the fb_info.
 * @ops: the operations that the fbdev core calls
 * @inner: the framebuffer's own operations
 * @inner_deferred_io: the framebuffer's own deferred I/O callback
 * @info: the framebuffer
 * @used: set when a user writes to the framebuffer, or puts the console on it. The core does not
 *        tell a driver who has drawn.
 * @registered: the caller sets this once @info has been registered
 * @mappings_lock: guards @mappings
 * @mappings: an entry for each mmap() that is still in use
 * @dirty_lock: guards @dirty_start and @dirty_end
 * @dirty_start: the first memory page that has been written since the last callback
 * @dirty_end: one past the last such page, or 0 if none has been written
 */
struct ssd13xx_safe_ops {
	struct fb_ops ops;
	const struct fb_ops *inner;
	void (*inner_deferred_io)(struct fb_info *info, struct list_head *pages);
	struct fb_info *info;
	bool *used;
	bool registered;
	struct mutex mappings_lock; /* guards mappings */
	struct list_head mappings;
	spinlock_t dirty_lock; /* guards dirty_start and dirty_end */
	pgoff_t dirty_start;
	pgoff_t dirty_end;
};

static inline struct ssd13xx_safe_ops *to_safe_ops(struct fb_info *info)
{
	return container_of(info->fbops, struct ssd13xx_safe_ops, ops);
}

void ssd13xx_make_ops_safe(struct ssd13xx_safe_ops *safe, struct fb_info *info, bool *used);

/* mend_fbcon.c */
void ssd13xx_track_fbcon(struct ssd13xx_safe_ops *safe);
bool ssd13xx_fbcon_may_not_let_go(const struct ssd13xx_safe_ops *safe);

/* mend_mmap.c */
void ssd13xx_track_mappings(struct ssd13xx_safe_ops *safe);

#endif
