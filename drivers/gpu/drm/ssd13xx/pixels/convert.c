// SPDX-License-Identifier: GPL-2.0-only
/*
 * Converts rectangles of a framebuffer into the cells of a frame.
 *
 * The frame is cut into tiles of 8x8 pixels, and tile.c converts whole tiles only. A row of tiles
 * that the rectangle fills is converted straight into the frame. Any other is converted into a
 * scratch buffer, and only the part inside the rectangle is then merged into the frame.
 *
 * For example, take the rectangle x = 8 to 23, y = 8 to 18, on an upright panel:
 *
 *		 x = 0    8        16       24
 *	y = 8-15     ........ ######## ######## ........	2 tiles, straight into the frame
 *	y = 16-18    ........ ######## ######## ........	2 tiles, merged
 *	y = 19-23    ........ ........ ........ ........
 *
 * If it began at x = 5, both rows would have 3 tiles, and both would be merged.
 */

#include <drm/drm_mode.h>
#include <drm/drm_rect.h>

#include "compat/kunit.h"
#include "pixels/convert.h"

#define TILE SSD13XX_TILE

/* The first and the last 32-bit word of a row that a clip touches, and the clip's bits in each. */
struct clip_words {
	size_t first;
	size_t last;
	u32 first_mask;
	u32 last_mask;
};

/* The bits that one column of pixels takes in a row of cells. In monochrome, a whole cell. */
static unsigned int column_bits(const struct ssd13xx_grid *grid)
{
	return grid->depth * grid->cell_height;
}

static struct drm_rect in_frame(const struct ssd13xx_converter *converter, struct drm_rect clip)
{
	if (converter->rotation != DRM_MODE_ROTATE_0)
		drm_rect_rotate(&clip, converter->screen_width, converter->screen_height,
				converter->rotation);

	return clip;
}

/* Where the tile at @x and @y of the frame is on the screen, which it may overhang. */
static struct drm_rect on_screen(const struct ssd13xx_converter *converter, int x, int y)
{
	struct drm_rect tile = DRM_RECT_INIT(x, y, TILE, TILE);

	if (converter->rotation != DRM_MODE_ROTATE_0)
		drm_rect_rotate_inv(&tile, converter->screen_width, converter->screen_height,
				    converter->rotation);

	return tile;
}

/* The byte of a framebuffer's row that holds column @x of the screen. @x may be negative. */
static int byte_of(const struct ssd13xx_source *source, int x)
{
	return (source->left + x) * source->bits >> 3;
}

/* Copies the pixels of the tile at @x and @y to the scratch tile, as far as they are on screen. */
static void copy_pixels(struct ssd13xx_converter *converter, int x, int y)
{
	const struct ssd13xx_source *source = &converter->source;
	struct drm_rect tile = on_screen(converter, x, y);
	int first = byte_of(source, max(tile.x1, 0)), skipped = first - byte_of(source, tile.x1);
	int right = source->left + min(tile.x2, converter->screen_width);
	int size = DIV_ROUND_UP(right * source->bits, BITS_PER_BYTE) - first;

	for (y = max(tile.y1, 0); y < min(tile.y2, converter->screen_height); y++)
		iosys_map_memcpy_from(&converter->copy[y - tile.y1][skipped], &source->rows,
				      y * source->pitch + first, size);
}

/* Converts the tile at @x and @y of the frame, from a copy, to the cells at @cells. */
static noinline void convert_copy(struct ssd13xx_converter *converter, u8 *cells, int x, int y)
{
	struct ssd13xx_tiles tile = converter->tiles;

	copy_pixels(converter, x, y);
	tile.cells = cells;
	tile.pixels = converter->copy[0];
	tile.pitch = sizeof(converter->copy[0]);
	if (converter->source.reflected) {
		tile.pixels = converter->copy[TILE - 1];
		tile.pitch = -tile.pitch;
	}
	tile.count = 1;
	converter->recipe.convert(&converter->recipe, &tile);
}

/* At every depth, the columns of a row of cells run from left to right as big-endian bits. */
static struct clip_words find_words(const struct ssd13xx_grid *grid, const struct drm_rect *clip)
{
	unsigned int first = clip->x1 * column_bits(grid), last = clip->x2 * column_bits(grid) - 1;

	return (struct clip_words) {
		.first = first / 32,
		.last = last / 32,
		.first_mask = (__force u32)cpu_to_be32(U32_MAX >> first % 32),
		.last_mask = (__force u32)cpu_to_be32(U32_MAX << (31 - last % 32)),
	};
}

/* Copies @words of a row of cells, but only the bits @lines of each. */
static __always_inline void merge_cells(u32 *to, const u32 *from, struct clip_words words,
					u32 lines)
{
	u32 mask = words.first_mask & lines;
	size_t word;

	for (word = words.first; word < words.last; word++, mask = lines)
		to[word] ^= (to[word] ^ from[word]) & mask;
	to[word] ^= (to[word] ^ from[word]) & mask & words.last_mask;
}

/* Merges the lines that @tiles were converted for, from the scratch buffer into @row. */
static void merge_row(const struct ssd13xx_converter *converter, const struct ssd13xx_tiles *tiles,
		      void *row, struct clip_words words)
{
	size_t line, pitch = converter->grid->pitch;

	/* In monochrome the tiles make one row of cells, and their lines are bits of each byte. */
	if (converter->grid->depth == 1)
		merge_cells(row, converter->aside[0], words,
			    (BIT(tiles->bottom) - BIT(tiles->top)) * 0x01010101U);
	else
		for (line = tiles->top; line < tiles->bottom; line++)
			merge_cells(row + line * pitch, converter->aside[line], words, U32_MAX);
}

/**
 * ssd13xx_convert_begin - get ready to convert from a framebuffer
 * @converter: has its grid, frame and damage
 * @source: is copied. Its pixels must stay mapped for as long as ssd13xx_convert() is called.
 */
void ssd13xx_convert_begin(struct ssd13xx_converter *converter, const struct ssd13xx_source *source)
{
	const struct ssd13xx_grid *grid = converter->grid;
	unsigned int turns = source->rotation / 90;
	/* A reflected screen is read from its bottom row up. */
	const ptrdiff_t pitch = source->reflected ? -source->pitch : source->pitch;
	/* From one tile to the next in the framebuffer: right, down, left and up. */
	const ptrdiff_t steps[] = { source->bits, TILE * pitch, -source->bits, -TILE * pitch };
	struct drm_rect first;
	const u8 *origin;
	bool aligned;
	int y;

	converter->source = *source;
	converter->screen_width = turns % 2 ? grid->height : grid->width;
	converter->screen_height = turns % 2 ? grid->width : grid->height;
	/* DRM counts rotation anticlockwise. */
	converter->rotation = DRM_MODE_ROTATE_0 << (4 - turns) % 4 |
			      (source->reflected ? DRM_MODE_REFLECT_Y : 0);
	converter->tiles.step = steps[(4 - turns) % 4];
	converter->tiles.pitch = pitch;
	converter->down = steps[(5 - turns) % 4];

	first = on_screen(converter, 0, 0);
	y = source->reflected ? first.y2 - 1 : first.y1;
	origin = source->rows.vaddr + y * source->pitch + byte_of(source, first.x1);
	aligned = source->bits == 1 || !(((uintptr_t)origin | source->pitch) % SSD13XX_TILE_ALIGN);
	converter->origin = origin;
	converter->in_place = aligned && !source->rows.is_iomem;

	ssd13xx_make_recipe(&converter->recipe, source, grid->depth, first.x1, y);
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_convert_begin);

/**
 * ssd13xx_convert - bring part of the frame up to date, and add that part to the damage
 * @converter: after ssd13xx_convert_begin()
 * @clip: in screen coordinates, within the screen and not empty. No other pixel changes.
 */
void ssd13xx_convert(struct ssd13xx_converter *converter, const struct drm_rect *clip)
{
	const struct ssd13xx_grid *grid = converter->grid;
	const struct drm_rect rect = in_frame(converter, *clip);
	const struct clip_words words = find_words(grid, &rect);
	const struct ssd13xx_span span = {
		words.first * sizeof(u32) / sizeof(long),
		words.last * sizeof(u32) / sizeof(long) + 1
	};
	/* Columns of tiles, from @left up to @right. Those before @whole can be read in place. */
	const unsigned int left = rect.x1 / TILE, right = DIV_ROUND_UP(rect.x2, TILE);
	const unsigned int whole = converter->in_place ? min(grid->width / TILE, right) : left;
	const size_t tile_bytes = column_bits(grid), pitch = grid->pitch;
	const unsigned int top = round_down(rect.y1, TILE), height = grid->height;
	u8 *row = converter->frame + ssd13xx_row_of(grid, top) * pitch;
	struct ssd13xx_tiles *tiles = &converter->tiles;
	unsigned int x, y;

	tiles->pixels = converter->origin + left * tiles->step + top / TILE * converter->down;
	tiles->top = rect.y1 - top;
	for (y = top; y < rect.y2; y += TILE) {
		u8 *cells;
		bool fills;

		tiles->bottom = min_t(unsigned int, rect.y2 - y, TILE);
		fills = !((rect.x1 | rect.x2 | tiles->top | tiles->bottom) % TILE);
		cells = fills ? row : (u8 *)converter->aside;
		tiles->cell_pitch = fills ? pitch : sizeof(converter->aside[0]);

		/* Read in place as far as possible, and then copy the other tiles one by one. */
		x = y + TILE <= height ? whole : left;
		tiles->cells = cells + left * tile_bytes;
		tiles->count = x - left;
		converter->recipe.convert(&converter->recipe, tiles);
		for (; x < right; x++)
			convert_copy(converter, cells + x * tile_bytes, x * TILE, y);
		if (!fills)
			merge_row(converter, tiles, row, words);

		row += ssd13xx_row_of(grid, TILE) * pitch;
		tiles->pixels += converter->down;
		tiles->top = 0;
	}

	ssd13xx_damage_add(converter->damage, ssd13xx_row_of(grid, rect.y1),
			   ssd13xx_row_of(grid, rect.y2 - 1) + 1, span);
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_convert);
