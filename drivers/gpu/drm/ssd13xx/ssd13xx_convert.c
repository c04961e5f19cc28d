// SPDX-License-Identifier: GPL-2.0-only
/*
 * Damaged pixels to cells. No device and no lock.
 *
 * The frame is cut into tiles. Those that the damage covers are converted in place. One on its
 * edge is converted aside, and only its damaged part is kept.
 */

#include <linux/string.h>

#include <drm/drm_rect.h>

#include "ssd13xx_tile.h"

#define TILE SSD13XX_TILE

struct job {
	u8 *frame;
	const struct ssd13xx_grid *grid;
	const struct ssd13xx_source *source;
	struct ssd13xx_recipe recipe;
	struct drm_rect damage;	/* in the frame */
	int width;		/* of the screen */
	int height;
};

/* Turns @rect clockwise with the area of @width by @height that it is in. */
static struct drm_rect turn(struct drm_rect rect, int width, int height, unsigned int turns)
{
	if (turns >= 2)
		rect = (struct drm_rect) {
			width - rect.x2, height - rect.y2, width - rect.x1, height - rect.y1
		};

	if (turns % 2)
		rect = (struct drm_rect) { height - rect.y2, rect.x1, height - rect.y1, rect.x2 };

	return rect;
}

/* Where the tile at @x and @y of the frame is on the screen, which it may overhang. */
static struct drm_rect on_screen(const struct job *job, int x, int y)
{
	return turn(DRM_RECT_INIT(x, y, TILE, TILE), job->grid->width, job->grid->height,
		    (4 - job->source->rotation / 90) % 4);
}

/* The byte of a framebuffer's row that has column @x of the screen, which may be left of it. */
static int byte_of(const struct ssd13xx_source *source, int x)
{
	return (source->left + x) * source->bits >> 3;
}

static const u8 *pixels_of(const struct ssd13xx_source *source, struct drm_rect tile)
{
	return source->rows.vaddr + tile.y1 * source->pitch + byte_of(source, tile.x1);
}

static u8 *cell_of(const struct job *job, int x, int y)
{
	const struct ssd13xx_grid *grid = job->grid;

	if (grid->depth == 1)
		return job->frame + y / SSD13XX_PAGE_LINES * grid->pitch + x;

	return job->frame + y * grid->pitch + x * grid->depth / BITS_PER_BYTE;
}

/* Copies what is on the screen of a @tile that cannot be read in place. */
static void copy_pixels(const struct job *job, u8 *copy, size_t pitch, struct drm_rect tile)
{
	const struct ssd13xx_source *source = job->source;
	int y, first = byte_of(source, max(tile.x1, 0));
	int end = DIV_ROUND_UP((source->left + min(tile.x2, job->width)) * source->bits, 8);

	memset(copy, 0, TILE * pitch);
	copy += first - byte_of(source, tile.x1);
	for (y = max(tile.y1, 0); y < min(tile.y2, job->height); y++)
		iosys_map_memcpy_from(copy + (y - tile.y1) * pitch, &source->rows,
				      y * source->pitch + first, end - first);
}

/* Takes the damaged part of the tile at @x and @y from @cells, whose rows have no gap. */
static void keep_damage(const struct job *job, const u8 *cells, int x, int y)
{
	int left = max(job->damage.x1 - x, 0), right = min(job->damage.x2 - x, TILE);
	int top = max(job->damage.y1 - y, 0), bottom = min(job->damage.y2 - y, TILE);
	unsigned int depth = job->grid->depth, pitch = job->grid->pitch;
	u8 mask, *to = cell_of(job, x, y);
	int i;

	if (depth == 1) {
		mask = ssd13xx_page_bits(top, bottom);
		for (i = left; i < right; i++)
			to[i] ^= (to[i] ^ cells[i]) & mask;
		return;
	}

	/* In nibbles, of which the high one is the left. */
	left *= depth / 4;
	right *= depth / 4;
	for (i = left / 2; 2 * i < right; i++) {
		mask = (2 * i >= left ? 0xf0 : 0) | (2 * i + 1 < right ? 0x0f : 0);
		for (y = top; y < bottom; y++)
			to[y * pitch + i] ^= (to[y * pitch + i] ^ cells[y * depth + i]) & mask;
	}
}

static void convert_aside(const struct job *job, int x, int y)
{
	u8 copy[TILE][TILE * sizeof(u32)], cells[TILE * TILE * sizeof(u16)];
	struct ssd13xx_tiles tiles = { cells, job->grid->depth, copy[0], sizeof(copy[0]), 0, 1 };
	struct drm_rect tile = on_screen(job, x, y);

	if (job->source->rows.is_iomem || x + TILE > job->grid->width ||
	    y + TILE > job->grid->height) {
		copy_pixels(job, copy[0], sizeof(copy[0]), tile);
	} else {
		tiles.pixels = pixels_of(job->source, tile);
		tiles.pitch = job->source->pitch;
	}

	job->recipe.convert(&job->recipe, &tiles);
	keep_damage(job, cells, x, y);
}

static void convert_in_place(const struct job *job, int x, int y, unsigned int count)
{
	const struct ssd13xx_source *source = job->source;
	ptrdiff_t step = job->recipe.turns % 2 ? -TILE * source->pitch : source->bits;
	const struct ssd13xx_tiles tiles = {
		.cells = cell_of(job, x, y),
		.cell_pitch = job->grid->pitch,
		.pixels = pixels_of(source, on_screen(job, x, y)),
		.pitch = source->pitch,
		.step = job->recipe.turns < 2 ? step : -step,
		.count = count,
	};

	job->recipe.convert(&job->recipe, &tiles);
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
		.width = sideways ? grid->height : grid->width,
		.height = sideways ? grid->width : grid->height,
	};
	struct drm_rect first = on_screen(&job, 0, 0);
	int x, y, count;

	ssd13xx_make_recipe(&job.recipe, source, grid->depth, first.x1, first.y1);
	job.damage = turn(*damage, job.width, job.height, job.recipe.turns);

	for (y = round_down(job.damage.y1, TILE); y < job.damage.y2; y += TILE) {
		bool whole = y >= job.damage.y1 && y + TILE <= job.damage.y2 &&
			     !source->rows.is_iomem;

		for (x = round_down(job.damage.x1, TILE); x < job.damage.x2; x += TILE * count) {
			count = (job.damage.x2 - x) / TILE;
			if (whole && x >= job.damage.x1 && count) {
				convert_in_place(&job, x, y, count);
			} else {
				convert_aside(&job, x, y);
				count = 1;
			}
		}
	}
}
