// SPDX-License-Identifier: GPL-2.0-only
/*
 * Converts rectangles of a framebuffer into the cells of a frame.
 *
 * The frame is cut into tiles of 8x8 pixels, and tile.c converts whole tiles only. Those that lie
 * inside the rectangle are converted straight into the frame. Those on its edge are converted into
 * a scratch buffer, and only the part inside the rectangle is merged into the frame.
 *
 * For example, take a rectangle from x = 5 to 26 and y = 8 to 18, on an upright panel:
 *
 *	x = 0        8        16       24
 *	y = 8  .....### ######## ######## ###.....
 *	  ...  .....### ######## ######## ###.....
 *	y = 16 .....### ######## ######## ###.....
 *	y = 19 ........ ........ ........ ........
 *
 * Both rows of tiles begin with an edge tile, so each is converted aside, as far as the scratch
 * buffer goes. The merge keeps columns 5 to 26, and of the second row only lines 16 to 18.
 */

#include <drm/drm_mode.h>
#include <drm/drm_rect.h>

#include "compat/kunit.h"
#include "pixels/convert.h"

#define TILE		SSD13XX_TILE
/* In grey and colour, the scratch buffer is 8 rows of this many bytes. */
#define ASIDE_PITCH	(sizeof_field(struct ssd13xx_converter, aside) / TILE)

/* The bits that one column of pixels takes in a row of cells. In monochrome that is a whole cell. */
static unsigned int column_bits(const struct ssd13xx_grid *grid)
{
	return grid->depth * grid->cell_height;
}

/* The first cell of the tile at @x and @y of the frame. */
static u8 *cells_of(const struct ssd13xx_converter *converter, int x, int y)
{
	const struct ssd13xx_grid *grid = converter->grid;

	return converter->frame + ssd13xx_row_of(grid, y) * grid->pitch +
	       x * column_bits(grid) / BITS_PER_BYTE;
}

/* Where the tile at @x and @y of the frame is on the screen, which it may overhang. */
static struct drm_rect on_screen(const struct ssd13xx_converter *converter, int x, int y)
{
	struct drm_rect tile = DRM_RECT_INIT(x, y, TILE, TILE);

	if (converter->source.rotation)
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
static noinline void copy_pixels(struct ssd13xx_converter *converter, int x, int y)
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

/*
 * Points @tiles at the pixels of as many tiles from @x and @y on as can be read in place. A tile
 * that overhangs the screen, is not aligned or is in I/O memory is copied first, by itself.
 */
static void find_pixels(struct ssd13xx_converter *converter, struct ssd13xx_tiles *tiles,
			unsigned int x, unsigned int y)
{
	const struct ssd13xx_grid *grid = converter->grid;

	if (converter->origin && x + TILE <= grid->width && y + TILE <= grid->height) {
		tiles->pixels = converter->origin + x / TILE * converter->right +
				y / TILE * converter->down;
		tiles->pitch = converter->source.pitch;
		tiles->count = (grid->width - x) / TILE;
	} else {
		copy_pixels(converter, x, y);
		tiles->pixels = converter->copy[0];
		tiles->pitch = sizeof(converter->copy[0]);
		tiles->count = 1;
	}
}

static void merge_word(u32 *to, const u32 *from, u32 mask)
{
	*to ^= (*to ^ *from) & mask;
}

/*
 * Merges into the frame the part of @tiles that is inside @clip. They were converted aside, and
 * belong at @x and @y. At every depth a row of cells runs from left to right as big-endian bits, so
 * two big-endian masks cut off its ends.
 */
static void merge_tiles(const struct ssd13xx_converter *converter,
			const struct ssd13xx_tiles *tiles, int x, int y, const struct drm_rect *clip)
{
	const struct ssd13xx_grid *grid = converter->grid;
	unsigned int left = max(clip->x1 - x, 0) * column_bits(grid);
	unsigned int right = min_t(int, clip->x2 - x, tiles->count * TILE) * column_bits(grid) - 1;
	u32 left_mask = (__force u32)cpu_to_be32(U32_MAX >> left % 32);
	u32 right_mask = (__force u32)cpu_to_be32(U32_MAX << (31 - right % 32));
	unsigned int top = max(clip->y1 - y, 0), bottom = min(clip->y2 - y, TILE);
	size_t word, last = right / 32 - left / 32, pitch = grid->pitch;
	void *to = cells_of(converter, x, y) + left / 32 * sizeof(u32);
	const void *from = tiles->cells + left / 32 * sizeof(u32);
	u32 mask, lines = U32_MAX;

	/* In monochrome the tiles are one row of cells, and the lines are bits of each byte. */
	if (grid->depth == 1) {
		lines = (BIT(bottom) - BIT(top)) * 0x01010101U;
		top = 0;
		bottom = 1;
	}

	to += top * pitch;
	from += top * ASIDE_PITCH;
	for (; top < bottom; top++, to += pitch, from += ASIDE_PITCH) {
		for (word = 0, mask = left_mask & lines; word < last; word++, mask = lines)
			merge_word((u32 *)to + word, (const u32 *)from + word, mask);
		merge_word((u32 *)to + last, (const u32 *)from + last, mask & right_mask);
	}
}

/* Converts some tiles from @x and @y on, within @clip, which is in the frame. Returns how many. */
static unsigned int convert_some(struct ssd13xx_converter *converter, int x, int y,
				 const struct drm_rect *clip)
{
	struct ssd13xx_recipe *recipe = &converter->recipe;
	unsigned int width = clip->x2 - x, depth = converter->grid->depth;
	struct ssd13xx_tiles tiles;

	find_pixels(converter, &tiles, x, y);
	tiles.step = converter->right;

	if (x >= clip->x1 && width >= TILE && y >= clip->y1 && y + TILE <= clip->y2) {
		tiles.cells = cells_of(converter, x, y);
		tiles.cell_pitch = converter->grid->pitch;
		tiles.count = min(tiles.count, width / TILE);
		recipe->convert(recipe, &tiles);
	} else {
		/* A tile's cells take 8 bytes for each bit of depth, which is a power of two. */
		unsigned int room = ASIDE_PITCH >> __fls(depth);

		tiles.cells = converter->aside;
		tiles.cell_pitch = ASIDE_PITCH;
		tiles.count = min3(tiles.count, DIV_ROUND_UP(width, TILE), room);
		recipe->convert(recipe, &tiles);
		merge_tiles(converter, &tiles, x, y, clip);
	}

	return tiles.count;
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
	/* From one tile to the next in the framebuffer: right, down, left and up. */
	const ptrdiff_t steps[] = {
		source->bits, TILE * source->pitch, -source->bits, -TILE * source->pitch,
	};
	struct drm_rect first;
	const u8 *origin;
	bool aligned;

	converter->source = *source;
	converter->screen_width = turns % 2 ? grid->height : grid->width;
	converter->screen_height = turns % 2 ? grid->width : grid->height;
	/* DRM counts rotation anticlockwise. */
	converter->rotation = DRM_MODE_ROTATE_0 << (4 - turns) % 4;
	converter->right = steps[(4 - turns) % 4];
	converter->down = steps[(5 - turns) % 4];

	first = on_screen(converter, 0, 0);
	origin = source->rows.vaddr + first.y1 * source->pitch + byte_of(source, first.x1);
	aligned = source->bits == 1 || !(((uintptr_t)origin | source->pitch) % SSD13XX_TILE_ALIGN);
	converter->origin = aligned && !source->rows.is_iomem ? origin : NULL;

	ssd13xx_make_recipe(&converter->recipe, source, grid->depth, first.x1, first.y1);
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
	struct drm_rect in_frame = *clip;
	struct ssd13xx_span span;
	int x, y;

	if (converter->source.rotation)
		drm_rect_rotate(&in_frame, converter->screen_width, converter->screen_height,
				converter->rotation);

	for (y = round_down(in_frame.y1, TILE); y < in_frame.y2; y += TILE)
		for (x = round_down(in_frame.x1, TILE); x < in_frame.x2;)
			x += TILE * convert_some(converter, x, y, &in_frame);

	span.first = in_frame.x1 * column_bits(grid) / BITS_PER_LONG;
	span.end = DIV_ROUND_UP(in_frame.x2 * column_bits(grid), BITS_PER_LONG);
	ssd13xx_damage_add(converter->damage, ssd13xx_row_of(grid, in_frame.y1),
			   ssd13xx_row_of(grid, in_frame.y2 - 1) + 1, span);
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_convert);
