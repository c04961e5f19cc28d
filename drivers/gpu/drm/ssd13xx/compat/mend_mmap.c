// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tracks writes to an mmap() of /dev/fbN. A write faults and marks its memory page dirty. A little
 * later the page is unmapped, so that the next write faults too, and is passed to the framebuffer's
 * deferred I/O callback.
 *
 * This replaces fb_deferred_io_mmap(), which does the same but has faults in every kernel:
 *
 * - It remembers one address_space per framebuffer, but each device node has its own. Opening a
 *   second node, as in a container, freezes the first one's mappings and may leave a stale pointer.
 * - Before 6.15 it stores that pointer in page->mapping. Freeing a shmem page then spins for ever.
 * - From 6.15 it does not wait for a fault in progress. That page stays writable, and later writes
 *   to it go unnoticed.
 */

#include <linux/mm.h>
#include <linux/pagemap.h>
#include <linux/refcount.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "compat/safe_ops.h"

#ifdef SSD13XX_NO_VM_FLAGS_SET
static void vm_flags_set(struct vm_area_struct *vma, vm_flags_t flags)
{
	vma->vm_flags |= flags;
}
#endif

/**
 * struct mapping - one mmap(), shared by all the VMAs that fork() and splitting have made of it
 * @safe: the framebuffer's wrapper
 * @link: entry in @safe->mappings
 * @space: the device node's address_space. The VMAs hold the file open, which keeps both this and
 *         @safe alive.
 * @areas: the number of VMAs
 */
struct mapping {
	struct ssd13xx_safe_ops *safe;
	struct list_head link;
	struct address_space *space;
	refcount_t areas;
};

static struct page *page_at(const struct fb_info *info, pgoff_t index)
{
	return vmalloc_to_page(info->screen_buffer + index * PAGE_SIZE);
}

static void ssd13xx_vm_open(struct vm_area_struct *vma)
{
	struct mapping *mapping = vma->vm_private_data;

	refcount_inc(&mapping->areas);
}

static void ssd13xx_vm_close(struct vm_area_struct *vma)
{
	struct mapping *mapping = vma->vm_private_data;

	if (!refcount_dec_and_mutex_lock(&mapping->areas, &mapping->safe->mappings_lock))
		return;

	list_del(&mapping->link);
	mutex_unlock(&mapping->safe->mappings_lock);
	kfree(mapping);
}

static vm_fault_t ssd13xx_vm_fault(struct vm_fault *vmf)
{
	struct mapping *mapping = vmf->vma->vm_private_data;
	struct fb_info *info = mapping->safe->info;

	if (vmf->pgoff >= DIV_ROUND_UP(info->fix.smem_len, PAGE_SIZE))
		return VM_FAULT_SIGBUS;

	vmf->page = page_at(info, vmf->pgoff);
	get_page(vmf->page);

	return 0;
}

/* Marks a page dirty. Returns with it locked; the mm core unlocks it once it is mapped writable. */
static vm_fault_t ssd13xx_vm_mkwrite(struct vm_fault *vmf)
{
	struct mapping *mapping = vmf->vma->vm_private_data;
	struct ssd13xx_safe_ops *safe = mapping->safe;

	lock_page(vmf->page);

	spin_lock(&safe->dirty_lock);
	safe->dirty_start = safe->dirty_end ? min(safe->dirty_start, vmf->pgoff) : vmf->pgoff;
	safe->dirty_end = max(safe->dirty_end, vmf->pgoff + 1);
	spin_unlock(&safe->dirty_lock);
	schedule_delayed_work(&safe->info->deferred_work, safe->info->fbdefio->delay);

	return VM_FAULT_LOCKED;
}

static const struct vm_operations_struct ssd13xx_vm_ops = {
	.open = ssd13xx_vm_open,
	.close = ssd13xx_vm_close,
	.fault = ssd13xx_vm_fault,
	.page_mkwrite = ssd13xx_vm_mkwrite,
};

static int ssd13xx_safe_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct mapping *mapping = kmalloc(sizeof(*mapping), GFP_KERNEL);
	struct ssd13xx_safe_ops *safe = to_safe_ops(info);

	if (!mapping)
		return -ENOMEM;

	mapping->safe = safe;
	mapping->space = vma->vm_file->f_mapping;
	refcount_set(&mapping->areas, 1);
	mutex_lock(&safe->mappings_lock);
	list_add(&mapping->link, &safe->mappings);
	mutex_unlock(&safe->mappings_lock);

	vma->vm_ops = &ssd13xx_vm_ops;
	vma->vm_private_data = mapping;
	vm_flags_set(vma, VM_MIXEDMAP | VM_DONTEXPAND | VM_DONTDUMP);

	return 0;
}

/* Unmaps pages @start to @end - 1 from every mapping, so that the next write to them faults. */
static void unmap_pages(struct ssd13xx_safe_ops *safe, pgoff_t start, pgoff_t end)
{
	struct mapping *mapping;
	pgoff_t index;

	/* Wait for faults in progress, which may have marked a page dirty but not yet mapped it. */
	for (index = start; index < end; index++) {
		lock_page(page_at(safe->info, index));
		unlock_page(page_at(safe->info, index));
	}

	mutex_lock(&safe->mappings_lock);
	list_for_each_entry(mapping, &safe->mappings, link)
		unmap_mapping_range(mapping->space, start * PAGE_SIZE, (end - start) * PAGE_SIZE,
				    false);
	mutex_unlock(&safe->mappings_lock);
}

/*
 * Passes the dirty range to the framebuffer's own callback. The fbdev core sees no faults, so the
 * list that it passes is empty. The list built here has only the first and last dirty pages, which
 * stand for the whole range.
 */
static void ssd13xx_safe_deferred_io(struct fb_info *info, struct list_head *unused)
{
	struct ssd13xx_safe_ops *safe = to_safe_ops(info);
	struct fb_deferred_io_pageref first = {}, last = {};
	pgoff_t start, end;
	LIST_HEAD(pages);

	spin_lock(&safe->dirty_lock);
	start = safe->dirty_start;
	end = safe->dirty_end;
	safe->dirty_end = 0;
	spin_unlock(&safe->dirty_lock);

	if (end) {
		WRITE_ONCE(*safe->used, true);
		unmap_pages(safe, start, end);
		first.offset = start * PAGE_SIZE;
		last.offset = (end - 1) * PAGE_SIZE;
		list_add_tail(&first.list, &pages);
		list_add_tail(&last.list, &pages);
	}
	safe->inner_deferred_io(info, &pages);
}

void ssd13xx_track_mappings(struct ssd13xx_safe_ops *safe)
{
	struct fb_deferred_io *defio = safe->info->fbdefio;

	mutex_init(&safe->mappings_lock);
	INIT_LIST_HEAD(&safe->mappings);
	spin_lock_init(&safe->dirty_lock);
	safe->ops.fb_mmap = ssd13xx_safe_mmap;
	safe->inner_deferred_io = defio->deferred_io;
	defio->deferred_io = ssd13xx_safe_deferred_io;
}
