// SPDX-License-Identifier: GPL-2.0-only
/*
 * Converts whole tiles of 8x8 pixels to cells.
 *
 * There is one loop, convert_tiles(), which is compiled once for each format and depth. In what
 * follows, @bits is the size of a pixel in the framebuffer, and @depth its size on the glass. Both
 * are constants in each copy, as is @dither. For each tile, the loop:
 *
 * 1. only clears the cells, if a whole tile is black, as most of what an OLED shows is;
 * 2. makes a rotated copy of it, if the panel is rotated;
 * 3. reads it row by row into the lanes of a machine word, as lanes.h explains, works out the level
 *    of each pixel there, and packs those into cells.
 *
 * In grey and colour a row of pixels gives a row of cells. In monochrome a cell is a column, so one
 * lane gathers each column's 8 rows. For example, take three columns, with # for a lit pixel:
 *
 *	row 0	# . .		sets bit 8 of lane 0
 *	row 1	# # .		sets bit 9 of lanes 0 and 1
 *	row 7	. # #		sets bit 15 of lanes 1 and 2
 *
 * The lanes end as 0x0300, 0x8200 and 0x8000, and their top bytes are the cells: 03 82 80.
 *
 * The short cuts, the unrolling and the hints to the compiler here and in lanes.h each save over 3%
 * of a commit in some case of the benchmark. Do not add one that saves less. The one exception is
 * skipping the lines that a clip lacks: about 1% of such a commit, but 5% of the driver's share.
 */

#include <linux/string.h>
#include <linux/swab.h>

#include "pixels/lanes.h"
#include "pixels/tile.h"

#define TILE	SSD13XX_TILE
#define LAST	(TILE - 1)
/* Unneeded lines are skipped in groups of this many. On 32 bits, testing each costs too much. */
#define SKIP_LINES (BITS_PER_LONG == 64 ? 1 : 2)

/* The pixels of one tile. */
struct tile {
	const u8 *rows;
	ptrdiff_t pitch;
};

/*
 * Steps to the next row of pixels. The pointer is hidden from the optimiser, which would otherwise
 * work out the address of every word of the tile in advance, and run out of registers.
 */
static __always_inline void next_row(struct tile *tile)
{
	tile->rows += tile->pitch;
	OPTIMIZER_HIDE_VAR(tile->rows);
}

/* Whether a row of a tile, which is @bits bytes long, is black. The X of XRGB8888 is ignored. */
static __always_inline bool is_black(const u8 *row, unsigned int bits)
{
	unsigned int i, words = bits / sizeof(long);
	unsigned long any = bits == 1 ? *row : 0;

#pragma GCC unroll 8
	for (i = 0; i < words; i++)
		any |= ssd13xx_read_word(row + i * sizeof(long));

	return !(bits == 32 ? any & EACH_PAIR(0xffffff) : any);
}

static __always_inline bool is_all_black(struct tile tile, unsigned int bits)
{
	unsigned int y;

#pragma GCC unroll 8
	for (y = 0; y < TILE; y++, next_row(&tile))
		if (!is_black(tile.rows, bits))
			return false;

	return true;
}

/*
 * Reads a tile of R1 as 64 bits, with its top row in the low byte. If the screen does not start on
 * a byte, each row starts @phase bits into one byte and ends in the next.
 */
static __always_inline u64 read_bits(struct tile tile, unsigned int phase)
{
	u64 bits = 0, next = 0, from_next = 0x0101010101010101 * (BIT(phase) - 1);
	unsigned int y;

#pragma GCC unroll 8
	for (y = 0; y < TILE; y++)
		bits |= (u64)tile.rows[y * tile.pitch] << TILE * y;
	if (!phase)
		return bits;

	for (y = 0; y < TILE; y++)
		next |= (u64)tile.rows[y * tile.pitch + 1] << TILE * y;

	return (bits << phase & ~from_next) | (next >> (TILE - phase) & from_next);
}

static __always_inline void write_bits(u8 *bytes, u64 bits)
{
	ssd13xx_write_word(bytes, bits);
	if (LANES == 2)
		ssd13xx_write_word(bytes + sizeof(long), upper_32_bits(bits));
}

/*
 * Rotates 8x8 bits clockwise by quarter turns. Each is a transposition, made by swapping the
 * off-diagonal quarters of each 2x2, 4x4 and 8x8 square, and then a reversal of the rows.
 */
static __always_inline u64 turn_bits(u64 bits, unsigned int turns)
{
	for (; turns; turns--) {
		bits = swap_bits(bits, 0x00aa00aa00aa00aa, 7);
		bits = swap_bits(bits, 0x0000cccc0000cccc, 14);
		bits = swab64(swap_bits(bits, 0x00000000f0f0f0f0, 28));
	}

	return bits;
}

/* Where a pixel of a tile goes in some quarter turns clockwise: from 0 to 63, along the rows. */
static __always_inline unsigned int turn_pixel(unsigned int x, unsigned int y, unsigned int turns)
{
	unsigned int place = turns % 2 ? x * TILE + LAST - y : y * TILE + x;

	return turns < 2 ? place : TILE * TILE - 1 - place;
}

static __always_inline void turn_rows(u8 *turned, struct tile tile, unsigned int turns,
				      unsigned int bytes)
{
	unsigned int x, y;

#pragma GCC unroll 8
	for (y = 0; y < TILE; y++, next_row(&tile)) {
#pragma GCC unroll 8
		for (x = 0; x < TILE; x++)
			memcpy(turned + turn_pixel(x, y, turns) * bytes, tile.rows + x * bytes,
			       bytes);
	}
}

/* Makes @turns a constant, so that each pixel is copied to a fixed offset. */
static __always_inline void turn_pixels(u8 *turned, struct tile tile, unsigned int turns,
					unsigned int bytes)
{
	if (turns == 1)
		turn_rows(turned, tile, 1, bytes);
	else if (turns == 2)
		turn_rows(turned, tile, 2, bytes);
	else
		turn_rows(turned, tile, 3, bytes);
}

/* Makes a copy of a tile that is rotated by 1 to 3 quarter turns, with no gap between its rows. */
static void turn_tile(u8 *restrict turned, struct tile tile, unsigned int turns, unsigned int bits)
{
	if (bits == 32)
		turn_pixels(turned, tile, turns, 4);
	else if (bits == 16)
		turn_pixels(turned, tile, turns, 2);
	else
		turn_pixels(turned, tile, turns, 1);
}

/* Whether a row has only black and white, in which no bit of a pixel differs from the next. */
static __always_inline bool is_two_tone(const u8 *row, unsigned int bits)
{
	unsigned int i, words = bits / sizeof(long);
	unsigned long word, steps = 0;

#pragma GCC unroll 8
	for (i = 0; i < words; i++) {
		word = ssd13xx_read_word(row + i * sizeof(long));
		steps |= word ^ word >> 1;
	}

	return !(steps & (bits == 32 ? EACH_PAIR(0x7fffff) :
			  bits == 16 ? EACH_LANE(0x7fff) : SSD13XX_EACH_BYTE(0x7f)));
}

/* Sets bit 8 + @y of each lane of @columns whose pixel in @row is lit. */
static __always_inline void add_line(unsigned long *columns, const u8 *row, unsigned int y,
				     const unsigned long *biases, unsigned int bits, bool two_tone)
{
	unsigned long lit;
	unsigned int i;

#pragma GCC unroll 8
	for (i = 0; i < SSD13XX_TILE_WORDS; i++) {
		lit = two_tone ? read_two_tone(row, i * LANES, bits) :
				 find_lit(read_pixels(row, i * LANES, bits), biases[i]);
		columns[i] |= lit >> (LAST - y);
	}
}

/* Packs a tile into 8 monochrome cells, of which only the bits @lines are needed. */
static __always_inline void pack_page(u8 *cells, struct tile tile, const unsigned long *biases,
				      unsigned int lines, unsigned int bits)
{
	unsigned long columns[SSD13XX_TILE_WORDS] = {};
	unsigned int i, y;

#pragma GCC unroll 8
	for (y = 0; y < TILE; y++, biases += SSD13XX_TILE_WORDS, next_row(&tile)) {
		if (!(lines & (BIT(SKIP_LINES) - 1) << round_down(y, SKIP_LINES)))
			continue;
		/* Black and white need no luma and no threshold. */
		if (likely(is_two_tone(tile.rows, bits)))
			add_line(columns, tile.rows, y, biases, bits, true);
		else
			add_line(columns, tile.rows, y, biases, bits, false);
	}

	for (i = 0; i < SSD13XX_TILE_WORDS; i += 2)
		ssd13xx_write_word(cells + i * LANES, top_bytes(columns[i], bits) |
				   top_bytes(columns[i + 1], bits) << BITS_PER_LONG / 2);
}

/* Packs a row of 8 pixels into 4 bytes of grey. */
static __always_inline void pack_greys(u8 *cells, const u8 *row, const unsigned long *biases,
				       unsigned int bits, bool dither)
{
	unsigned long greys;
	unsigned int i;
	u32 pairs = 0;

#pragma GCC unroll 8
	for (i = 0; i < SSD13XX_TILE_WORDS; i++) {
		greys = find_greys(read_pixels(row, i * LANES, bits), dither, biases[i]);
		pairs |= top_nibbles(greys, bits) << 4 * LANES * i;
	}
	*(__le32 *)cells = cpu_to_le32(pairs);
}

/* Packs a row of 8 pixels into 16 bytes of big-endian RGB565. */
static __always_inline void pack_colours(u8 *restrict cells, const u8 *row,
					 const unsigned long *biases, unsigned int bits,
					 bool dither)
{
	unsigned long colours;
	unsigned int i;

#pragma GCC unroll 8
	for (i = 0; i < SSD13XX_TILE_WORDS; i++) {
		/* RGB565 only has its bytes swapped: the glass has each of its colours exactly. */
		colours = bits == 16 ? swap_bytes(ssd13xx_read_word(row + i * sizeof(long))) :
			  find_colours(read_pixels(row, i * LANES, bits), dither, biases[i]);
		ssd13xx_write_word(cells + i * sizeof(long), cross(colours, bits));
	}
}

/* Packs the rows of a tile from @top up to @bottom, in grey or colour. Each takes @depth bytes. */
static __always_inline void pack_rows(u8 *cells, size_t pitch, struct tile tile,
				      const unsigned long *biases, unsigned int top,
				      unsigned int bottom, unsigned int bits, unsigned int depth,
				      bool dither)
{
	unsigned int rows = bottom - top;

	cells += top * pitch;
	tile.rows += top * tile.pitch;
	biases += top * SSD13XX_TILE_WORDS;
	do {
		if (bits != depth && is_black(tile.rows, bits))
			memset(cells, 0, depth);
		else if (depth == 4)
			pack_greys(cells, tile.rows, biases, bits, dither);
		else
			pack_colours(cells, tile.rows, biases, bits, dither);
		cells += pitch;
		biases += SSD13XX_TILE_WORDS;
		next_row(&tile);
	} while (--rows);
}

/* A monochrome tile is one row of 8 bytes. Any other is 8 rows of @depth bytes. */
static __always_inline void pack_black(u8 *cells, size_t pitch, unsigned int depth)
{
	unsigned int y, rows = depth == 1 ? 1 : TILE;

#pragma GCC unroll 8
	for (y = 0; y < rows; y++, cells += pitch)
		memset(cells, 0, depth == 1 ? TILE : depth);
}

static __always_inline void convert_tiles(struct ssd13xx_recipe *recipe,
					  struct ssd13xx_tiles tiles, unsigned int bits,
					  unsigned int depth, bool dither)
{
	const unsigned int turns = recipe->turns, phase = recipe->phase;
	const unsigned int lines = BIT(tiles.bottom) - BIT(tiles.top);
	u8 *cells = tiles.cells, *turned = recipe->turned;

	for (; tiles.count--; tiles.pixels += tiles.step, cells += depth == 1 ? TILE : depth) {
		struct tile tile = { tiles.pixels, tiles.pitch };
		u64 r1 = bits == 1 ? read_bits(tile, phase) : 0;

		if (bits == 1 ? !r1 : lines == U8_MAX && is_all_black(tile, bits)) {
			pack_black(cells, tiles.cell_pitch, depth);
			continue;
		}
		if (bits == 1 && depth == 1) {
			/* A cell is a column, so one more quarter turn makes each byte a cell. */
			write_bits(cells, turn_bits(r1, (turns + 1) % 4));
			continue;
		}

		if (bits == 1)
			write_bits(turned, turn_bits(r1, turns));
		else if (turns)
			turn_tile(turned, tile, turns, bits);
		if (bits == 1 || turns)
			tile = (struct tile) { turned, bits };

		if (depth == 1)
			pack_page(cells, tile, recipe->biases[0], lines, bits);
		else
			pack_rows(cells, tiles.cell_pitch, tile, recipe->biases[0], tiles.top,
				  tiles.bottom, bits, depth, dither);
	}
}

#define DEFINE_CONVERTER(name, ...)								\
static void name(struct ssd13xx_recipe *recipe, const struct ssd13xx_tiles *tiles)		\
{												\
	convert_tiles(recipe, *tiles, __VA_ARGS__);						\
}

DEFINE_CONVERTER(r1_to_pages, 1, 1, false)
DEFINE_CONVERTER(r1_to_greys, 1, 4, false)
DEFINE_CONVERTER(r1_to_colours, 1, 16, false)
DEFINE_CONVERTER(r8_to_pages, 8, 1, false)
DEFINE_CONVERTER(r8_to_greys, 8, 4, false)
DEFINE_CONVERTER(r8_to_dithered_greys, 8, 4, true)
DEFINE_CONVERTER(r8_to_colours, 8, 16, false)
DEFINE_CONVERTER(r8_to_dithered_colours, 8, 16, true)
DEFINE_CONVERTER(rgb565_to_pages, 16, 1, false)
DEFINE_CONVERTER(rgb565_to_greys, 16, 4, false)
DEFINE_CONVERTER(rgb565_to_dithered_greys, 16, 4, true)
DEFINE_CONVERTER(rgb565_to_colours, 16, 16, false)
DEFINE_CONVERTER(xrgb8888_to_pages, 32, 1, false)
DEFINE_CONVERTER(xrgb8888_to_greys, 32, 4, false)
DEFINE_CONVERTER(xrgb8888_to_dithered_greys, 32, 4, true)
DEFINE_CONVERTER(xrgb8888_to_colours, 32, 16, false)
DEFINE_CONVERTER(xrgb8888_to_dithered_colours, 32, 16, true)

/* By format, then depth, then dithering. Where the last is missing, the plain function serves. */
static ssd13xx_tile_fn *const converters[][3][2] = {
	{ { r1_to_pages }, { r1_to_greys }, { r1_to_colours } },
	{ { r8_to_pages }, { r8_to_greys, r8_to_dithered_greys },
	  { r8_to_colours, r8_to_dithered_colours } },
	{ { rgb565_to_pages }, { rgb565_to_greys, rgb565_to_dithered_greys },
	  { rgb565_to_colours } },
	{ { xrgb8888_to_pages }, { xrgb8888_to_greys, xrgb8888_to_dithered_greys },
	  { xrgb8888_to_colours, xrgb8888_to_dithered_colours } },
};

/*
 * The bias of one pixel of the screen, for an ordered dither. In monochrome it moves the threshold,
 * though never so far that black is lit or white is dark. Otherwise it adds part of one level.
 */
static unsigned long find_bias(const struct ssd13xx_source *source, unsigned int depth, int x,
			       int y)
{
	static const u8 bayer[TILE][TILE] = {
		{  0, 32,  8, 40,  2, 34, 10, 42 },
		{ 48, 16, 56, 24, 50, 18, 58, 26 },
		{ 12, 44,  4, 36, 14, 46,  6, 38 },
		{ 60, 28, 52, 20, 62, 30, 54, 22 },
		{  3, 35, 11, 43,  1, 33,  9, 41 },
		{ 51, 19, 59, 27, 49, 17, 57, 25 },
		{ 15, 47,  7, 39, 13, 45,  5, 37 },
		{ 63, 31, 55, 23, 61, 29, 53, 21 },
	};
	int part = 4 * bayer[y & LAST][x & LAST] + 2;

	if (depth != 1)
		return bias_of_part(part);

	return bias_of_level(clamp(source->threshold + part - SSD13XX_MID_GREY, 1, (int)U8_MAX));
}

/* ORs the dither pattern into the biases, for a tile that starts at @x and @y on the screen. */
static void add_dither(struct ssd13xx_recipe *recipe, const struct ssd13xx_source *source,
		       unsigned int depth, int x, int y)
{
	int down = source->reflected ? -1 : 1;
	unsigned int i, place;
	unsigned long bias;

	for (i = 0; i < TILE * TILE; i++) {
		place = turn_pixel(i % TILE, i / TILE, recipe->turns);
		bias = find_bias(source, depth, x + i % TILE, y + i / TILE * down);
		bias <<= place % LANES * 16;
		recipe->biases[place / TILE][place % TILE / LANES] |= cross(bias, source->bits);
	}
}

/**
 * ssd13xx_make_recipe - choose the code for a framebuffer, and work out its biases
 * @recipe: the result
 * @source: the framebuffer
 * @depth: of the glass
 * @x: the left of any one tile on the screen, which fixes the dither pattern and the phase of R1
 * @y: the top row of that tile, or its bottom row if the screen is reflected
 */
void ssd13xx_make_recipe(struct ssd13xx_recipe *recipe, const struct ssd13xx_source *source,
			 unsigned int depth, int x, int y)
{
	ssd13xx_tile_fn *const *pair = converters[fls(source->bits / 8)][__fls(depth) / 2];
	unsigned long plain = source->dither ? 0 : EACH_LANE(bias_of_level(source->threshold));

	recipe->convert = pair[source->dither] ?: pair[0];
	recipe->turns = source->rotation / 90;
	recipe->phase = (source->left + x) & LAST;

	memset_l(&recipe->biases[0][0], plain, TILE * SSD13XX_TILE_WORDS);
	if (source->dither)
		add_dither(recipe, source, depth, x, y);
}
