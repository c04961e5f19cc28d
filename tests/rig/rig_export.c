// SPDX-License-Identifier: GPL-2.0-only
/* A dma-buf such as a GPU or a camera would hand to the panel. */

#include <linux/dma-buf.h>
#include <linux/dma-mapping.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "rig.h"
#include "rig_compat.h"

struct rig_buffer {
	struct rig_socket *socket;
	bool is_iomem;
	struct page *pages;
	struct scatterlist list;
	struct sg_table table;
};

/* There is one table, and so one importer at a time. */
static struct sg_table *rig_buffer_map(struct dma_buf_attachment *attachment,
				       enum dma_data_direction direction)
{
	struct rig_buffer *buffer = attachment->dmabuf->priv;
	int ret = dma_map_sgtable(attachment->dev, &buffer->table, direction, 0);

	return ret ? ERR_PTR(ret) : &buffer->table;
}

static void rig_buffer_unmap(struct dma_buf_attachment *attachment, struct sg_table *table,
			     enum dma_data_direction direction)
{
	dma_unmap_sgtable(attachment->dev, table, direction, 0);
}

static int rig_buffer_begin_access(struct dma_buf *dmabuf, enum dma_data_direction direction)
{
	struct rig_buffer *buffer = dmabuf->priv;

	return READ_ONCE(buffer->socket->conditions.access_fails) ? -EINTR : 0;
}

static int rig_buffer_mmap(struct dma_buf *dmabuf, struct vm_area_struct *vma)
{
	struct rig_buffer *buffer = dmabuf->priv;

	return remap_pfn_range(vma, vma->vm_start, page_to_pfn(buffer->pages) + vma->vm_pgoff,
			       vma->vm_end - vma->vm_start, vma->vm_page_prot);
}

static int rig_buffer_vmap(struct dma_buf *dmabuf, struct iosys_map *map)
{
	struct rig_buffer *buffer = dmabuf->priv;

	iosys_map_set_vaddr(map, page_address(buffer->pages));
	map->is_iomem = buffer->is_iomem;

	return 0;
}

static void free_buffer(struct rig_buffer *buffer)
{
	if (buffer->pages)
		__free_pages(buffer->pages, get_order(RIG_EXPORT_SIZE));
	kfree(buffer);
}

static void rig_buffer_release(struct dma_buf *dmabuf)
{
	free_buffer(dmabuf->priv);
}

static const struct dma_buf_ops rig_buffer_ops = {
	.map_dma_buf = rig_buffer_map,
	.unmap_dma_buf = rig_buffer_unmap,
	.begin_cpu_access = rig_buffer_begin_access,
	.mmap = rig_buffer_mmap,
	.vmap = rig_buffer_vmap,
	.release = rig_buffer_release,
};

int rig_export(struct rig_socket *socket, bool is_iomem)
{
	struct rig_buffer *buffer = kzalloc(sizeof(*buffer), GFP_KERNEL);
	struct dma_buf *dmabuf = ERR_PTR(-ENOMEM);
	DEFINE_DMA_BUF_EXPORT_INFO(info);
	int fd;

	if (!buffer)
		return -ENOMEM;

	buffer->socket = socket;
	buffer->is_iomem = is_iomem;
	buffer->pages = alloc_pages(GFP_KERNEL | __GFP_ZERO, get_order(RIG_EXPORT_SIZE));
	if (buffer->pages) {
		sg_init_one(&buffer->list, page_address(buffer->pages), RIG_EXPORT_SIZE);
		buffer->table = (struct sg_table) { .sgl = &buffer->list, .orig_nents = 1 };
		info.ops = &rig_buffer_ops;
		info.size = RIG_EXPORT_SIZE;
		info.flags = O_RDWR;
		info.priv = buffer;
		dmabuf = dma_buf_export(&info);
	}
	if (IS_ERR(dmabuf)) {
		free_buffer(buffer);
		return PTR_ERR(dmabuf);
	}

	fd = dma_buf_fd(dmabuf, O_CLOEXEC);
	if (fd < 0)
		dma_buf_put(dmabuf);

	return fd;
}

MODULE_IMPORT_NS(RIG_DMA_BUF_NAMESPACE);
