// SPDX-License-Identifier: GPL-2.0-only
/*
 * Damaged pixels to cells. No device and no lock.
 *
 * The frame is cut into tiles. Those that the damage covers are converted in place. Those on its
 * edge are converted aside, and only their damaged part is kept.
 */

#include <linux/string.h>

#include <drm/drm_mode.h>
#include <drm/drm_rect.h>

#include "compat/kunit.h"
#include "pixels/convert.h"
#include "pixels/tile.h"

#define TILE		SSD13XX_TILE
#define ASIDE_BYTES	128

struct job {
	u8 *frame;
	const struct ssd13xx_grid *grid;
	const struct ssd13xx_source *source;
	struct ssd13xx_recipe recipe;
	struct drm_rect damage;	/* in the frame */
	int width;		/* of the screen */
	int height;
	unsigned int rotation;	/* to the frame, as DRM counts it: anticlockwise */
	u8 copy[TILE][TILE * sizeof(u32)] __aligned(SSD13XX_TILE_ALIGN);
	u8 aside[ASIDE_BYTES] __aligned(SSD13XX_TILE_ALIGN);
};

/* Where the tile at @x and @y of the frame is on the screen, which it may overhang. */
static struct drm_rect on_screen(const struct job *job, int x, int y)
{
	struct drm_rect tile = DRM_RECT_INIT(x, y, TILE, TILE);

	drm_rect_rotate_inv(&tile, job->width, job->height, job->rotation);

	return tile;
}

/* The byte of a framebuffer's row that has column @x of the screen, which may be left of it. */
static int byte_of(const struct ssd13xx_source *source, int x)
{
	return (source->left + x) * source->bits >> 3;
}

static u8 *cell_of(const struct job *job, int x, int y)
{
	const struct ssd13xx_grid *grid = job->grid;

	if (grid->depth == 1)
		return job->frame + y / SSD13XX_PAGE_LINES * grid->pitch + x;

	return job->frame + y * grid->pitch + x * grid->depth / BITS_PER_BYTE;
}

/* Copies what is on the screen of a @tile that cannot be read in place. */
static void copy_pixels(struct job *job, struct drm_rect tile)
{
	const struct ssd13xx_source *source = job->source;
	int y, first = byte_of(source, max(tile.x1, 0));
	int end = DIV_ROUND_UP((source->left + min(tile.x2, job->width)) * source->bits, 8);

	for (y = max(tile.y1, 0); y < min(tile.y2, job->height); y++)
		iosys_map_memcpy_from(&job->copy[y - tile.y1][first - byte_of(source, tile.x1)],
				      &source->rows, y * source->pitch + first, end - first);
}

/* Takes from @tiles, which began at @x and @y and were converted aside, what is damaged. */
static void keep_damage(const struct job *job, const struct ssd13xx_tiles *tiles, int x, int y)
{
	int left = max(job->damage.x1 - x, 0), top = max(job->damage.y1 - y, 0);
	int right = min_t(int, job->damage.x2 - x, tiles->count * TILE);
	int i, bottom = min(job->damage.y2 - y, TILE);
	size_t depth = job->grid->depth, pitch = job->grid->pitch;
	u8 mask, *to = cell_of(job, x, y), *from = tiles->cells;

	if (depth == 1) {
		mask = ssd13xx_page_bits(top, bottom);
		for (i = left; i < right; i++)
			to[i] ^= (to[i] ^ from[i]) & mask;
		return;
	}

	for (y = top; y < bottom; y++) {
		u8 *row = to + y * pitch, *fresh = from + y * tiles->cell_pitch;
		size_t first = DIV_ROUND_UP(left * depth, 8), end = right * depth / 8;

		/* A byte of grey that is half damaged. Its left pixel is the high one. */
		if (left * depth % 8)
			row[first - 1] ^= (row[first - 1] ^ fresh[first - 1]) & 0x0f;
		if (right * depth % 8)
			row[end] ^= (row[end] ^ fresh[end]) & 0xf0;
		memcpy(row + first, fresh + first, end - first);
	}
}

/* The tiles from @x and @y on that can be read in place, or else a copy of the first. */
static struct ssd13xx_tiles find_pixels(struct job *job, int x, int y)
{
	const struct ssd13xx_source *source = job->source;
	ptrdiff_t step = job->recipe.turns % 2 ? -TILE * source->pitch : source->bits;
	struct drm_rect first = on_screen(job, x, y);
	struct ssd13xx_tiles tiles = {
		.pixels = source->rows.vaddr + first.y1 * source->pitch + byte_of(source, first.x1),
		.pitch = source->pitch,
		.step = job->recipe.turns < 2 ? step : -step,
		.count = y + TILE > job->grid->height ? 0 : (job->grid->width - x) / TILE,
	};
	bool aligned = !(((uintptr_t)tiles.pixels | tiles.pitch) % SSD13XX_TILE_ALIGN);

	if (tiles.count && !source->rows.is_iomem && (aligned || source->bits == 1))
		return tiles;

	copy_pixels(job, first);

	return (struct ssd13xx_tiles) {
		.pixels = job->copy[0], .pitch = sizeof(job->copy[0]), .count = 1
	};
}

/* Returns how many tiles from @x and @y on it has converted. */
static unsigned int convert_some(struct job *job, int x, int y)
{
	struct ssd13xx_tiles tiles = find_pixels(job, x, y);
	const struct drm_rect *damage = &job->damage;
	unsigned int width = damage->x2 - x;

	if (x >= damage->x1 && width >= TILE && y >= damage->y1 && y + TILE <= damage->y2) {
		tiles.cells = cell_of(job, x, y);
		tiles.cell_pitch = job->grid->pitch;
		tiles.count = min(tiles.count, width / TILE);
		job->recipe.convert(&job->recipe, &tiles);
	} else {
		tiles.cells = job->aside;
		tiles.cell_pitch = ASIDE_BYTES / TILE;
		tiles.count = min3(tiles.count, DIV_ROUND_UP(width, TILE),
				   ASIDE_BYTES / TILE / job->grid->depth);
		job->recipe.convert(&job->recipe, &tiles);
		keep_damage(job, &tiles, x, y);
	}

	return tiles.count;
}

/**
 * ssd13xx_convert - bring part of a frame up to date
 * @frame: changes only where @damage falls on it
 * @grid: its shape
 * @source: is read only on the screen
 * @damage: in screen coordinates, and within the screen
 */
void ssd13xx_convert(u8 *frame, const struct ssd13xx_grid *grid,
		     const struct ssd13xx_source *source, const struct drm_rect *damage)
{
	bool sideways = source->rotation % 180;
	struct job job = {
		.frame = frame,
		.grid = grid,
		.source = source,
		.damage = *damage,
		.width = sideways ? grid->height : grid->width,
		.height = sideways ? grid->width : grid->height,
		.rotation = DRM_MODE_ROTATE_0 << (360 - source->rotation) / 90 % 4,
	};
	struct drm_rect first = on_screen(&job, 0, 0);
	int x, y;

	ssd13xx_make_recipe(&job.recipe, source, grid->depth, first.x1, first.y1);
	drm_rect_rotate(&job.damage, job.width, job.height, job.rotation);

	for (y = round_down(job.damage.y1, TILE); y < job.damage.y2; y += TILE)
		for (x = round_down(job.damage.x1, TILE); x < job.damage.x2;)
			x += TILE * convert_some(&job, x, y);
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_convert);
