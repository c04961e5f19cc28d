/* SPDX-License-Identifier: GPL-2.0-only */
/* Converts rectangles of a framebuffer into the cells of a frame. */
#ifndef SSD13XX_CONVERT_H
#define SSD13XX_CONVERT_H

#include "pixels/damage.h"
#include "pixels/source.h"
#include "pixels/tile.h"

struct drm_rect;

/**
 * struct ssd13xx_converter - a conversion from one framebuffer, and its scratch space
 * @grid: the shape of @frame. The caller sets this and the next two, once.
 * @frame: where the cells go
 * @damage: grows by each part of @frame that is written
 * @source: the framebuffer
 * @recipe: how to convert a tile of it
 * @screen_width: in pixels, as the client sees it
 * @screen_height: likewise
 * @rotation: from the screen to the frame, as DRM_MODE_ROTATE_ and DRM_MODE_REFLECT_ bits
 * @origin: the pixels of the frame's top left tile
 * @in_place: tiles can be read where they are, unless they overhang the screen. That needs
 *            aligned rows that are not in I/O memory.
 * @down: bytes from the pixels of one tile to those of the tile below it in the frame
 * @tiles: the tiles being converted
 * @copy: scratch: the pixels of a tile that cannot be read in place
 * @aside: scratch: the cells of a row of tiles that is only partly inside a clip
 */
struct ssd13xx_converter {
	const struct ssd13xx_grid *grid;
	u8 *frame;
	struct ssd13xx_damage *damage;

	struct ssd13xx_source source;
	struct ssd13xx_recipe recipe;
	int screen_width;
	int screen_height;
	unsigned int rotation;
	const u8 *origin;
	bool in_place;
	ptrdiff_t down;
	struct ssd13xx_tiles tiles;
	u8 copy[SSD13XX_TILE][SSD13XX_TILE * sizeof(u32)] __aligned(sizeof(long));
	u32 aside[SSD13XX_TILE][SSD13XX_MAX_PITCH / sizeof(u32)] __aligned(sizeof(long));
};

void ssd13xx_convert_begin(struct ssd13xx_converter *converter,
			   const struct ssd13xx_source *source);
void ssd13xx_convert(struct ssd13xx_converter *converter, const struct drm_rect *clip);

#endif
