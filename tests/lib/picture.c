// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <sys/utsname.h>

#include "check.h"
#include "picture.h"

void picture_init_deep(struct picture *picture, int width, int height, int depth)
{
	picture->width = width;
	picture->height = height;
	picture->depth = depth;
	picture->ink = picture_white(picture);
	for (int y = 0; y < height; y++)
		memset(picture->pixels[y], 0, width * sizeof(**picture->pixels));
}

void picture_init(struct picture *picture, int width, int height)
{
	picture_init_deep(picture, width, height, 1);
}

uint16_t picture_white(const struct picture *picture)
{
	return (1 << picture->depth) - 1;
}

static uint32_t widen(uint16_t rgb565)
{
	int red = rgb565 >> 11, green = rgb565 >> 5 & 63, blue = rgb565 & 31;

	return (red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8 | blue << 3 | blue >> 2;
}

uint16_t rgb565_of(uint32_t xrgb)
{
	return (xrgb >> 8 & 0xf800) | (xrgb >> 5 & 0x7e0) | (xrgb >> 3 & 0x1f);
}

uint16_t picture_pixel_of(const struct picture *picture, uint32_t xrgb)
{
	return picture->depth == 16 ? rgb565_of(xrgb) : luma_of(xrgb) >> (8 - picture->depth);
}

uint32_t picture_colour_at(const struct picture *picture, int x, int y)
{
	uint16_t pixel = picture->pixels[y][x];

	if (picture->depth == 16)
		return widen(pixel);

	return pixel * (picture->depth == 1 ? 0xffffff : 0x111111);
}

struct box whole(const struct picture *picture)
{
	return (struct box) { 0, 0, picture->width, picture->height };
}

struct box random_box(const struct picture *picture)
{
	/* Small boxes are where the edge cases are. */
	int most = random_in(0, 1) ? 12 : PICTURE_MAX;
	struct box box;

	box.width = random_in(1, picture->width < most ? picture->width : most);
	box.height = random_in(1, picture->height < most ? picture->height : most);
	box.x = random_in(0, picture->width - box.width);
	box.y = random_in(0, picture->height - box.height);

	return box;
}

void picture_fill(struct picture *picture, struct box box, bool lit)
{
	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			if (x >= 0 && y >= 0 && x < picture->width && y < picture->height)
				picture->pixels[y][x] = lit ? picture->ink : 0;
}

void picture_scatter(struct picture *picture, struct box box)
{
	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			picture->pixels[y][x] = random_word() >> (32 - picture->depth);
}

void picture_paste(struct picture *picture, int x, int y, const struct picture *from,
		   struct box box)
{
	for (int row = 0; row < box.height; row++)
		memmove(&picture->pixels[y + row][x], &from->pixels[box.y + row][box.x],
			box.width * sizeof(**from->pixels));
}

void picture_crop(struct picture *picture, struct box box)
{
	picture_paste(picture, 0, 0, picture, box);
	picture->width = box.width;
	picture->height = box.height;
}

void picture_scroll(struct picture *picture, int rows)
{
	for (int i = 0; rows && i < picture->height; i++) {
		int y = rows > 0 ? i : picture->height - 1 - i;
		struct box source = { 0, y + rows, picture->width, 1 };

		if (source.y >= 0 && source.y < picture->height)
			picture_paste(picture, 0, y, picture, source);
		else
			picture_fill(picture, (struct box) { 0, y, picture->width, 1 }, false);
	}
}

void picture_turn(struct picture *picture, int degrees)
{
	for (; degrees; degrees -= 90) {
		const struct picture old = *picture;

		picture_init_deep(picture, old.height, old.width, old.depth);
		for (int y = 0; y < old.height; y++)
			for (int x = 0; x < old.width; x++)
				picture->pixels[x][old.height - 1 - y] = old.pixels[y][x];
	}
}

void picture_mirror(struct picture *picture)
{
	const struct picture old = *picture;

	for (int y = 0; y < old.height; y++)
		for (int x = 0; x < old.width; x++)
			picture->pixels[y][x] = old.pixels[y][old.width - 1 - x];
}

void picture_invert(struct picture *picture)
{
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			picture->pixels[y][x] ^= picture_white(picture);
}

int picture_print(struct picture *picture, int x, int y, int scale, const char *string)
{
	static const char letters[] = "0123456789:.%-ABCDEFGHIKLMNOPRSTUVX";
	/* An octal digit is a row. */
	static const uint16_t glyphs[] = {
		075557, 026227, 071747, 071317, 055711, 074717, 074757, 071122, 075757, 075717,
		002020, 000002, 051245, 000700, 025755, 065656, 034443, 065556, 074647, 074644,
		034553, 055755, 072227, 055655, 044447, 057755, 065555, 025552, 065644, 065655,
		034216, 072222, 055557, 055552, 055255,
	};

	for (; *string; string++, x += 4 * scale) {
		const char *letter = strchr(letters, *string);

		for (int i = 0; letter && i < 15; i++)
			if (glyphs[letter - letters] >> (14 - i) & 1)
				picture_fill(picture, (struct box) { x + i % 3 * scale,
					     y + i / 3 * scale, scale, scale }, true);
	}

	return x;
}

int picture_count_lit_in(const struct picture *picture, struct box box)
{
	int count = 0;

	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			count += !!picture->pixels[y][x];

	return count;
}

int picture_count_lit(const struct picture *picture)
{
	return picture_count_lit_in(picture, whole(picture));
}

static bool holds_at(const struct picture *picture, const struct picture *part, int x, int y)
{
	for (int row = 0; row < part->height; row++)
		if (memcmp(&picture->pixels[y + row][x], part->pixels[row],
			   part->width * sizeof(**part->pixels)))
			return false;

	return picture->depth == part->depth;
}

bool picture_equal(const struct picture *a, const struct picture *b)
{
	return a->width == b->width && a->height == b->height && holds_at(a, b, 0, 0);
}

bool picture_find(const struct picture *picture, const struct picture *part, struct box *box)
{
	for (int y = 0; y + part->height <= picture->height; y++) {
		for (int x = 0; x + part->width <= picture->width; x++) {
			if (holds_at(picture, part, x, y)) {
				*box = (struct box) { x, y, part->width, part->height };
				return true;
			}
		}
	}

	return false;
}

static int read_byte(FILE *file)
{
	int byte = fgetc(file);

	check(byte != EOF, "the picture is cut short");

	return byte;
}

bool picture_read(struct picture *picture, FILE *file)
{
	int kind, width, height, most = 255;
	int fields = fscanf(file, "P%d %d %d", &kind, &width, &height);

	if (fields == EOF)
		return false;
	check(fields == 3 && kind >= 4 && kind <= 6 && width > 0 && height > 0 &&
	      width <= PICTURE_MAX && height <= PICTURE_MAX,
	      "not a binary PBM, PGM or PPM of at most %d pixels each way", PICTURE_MAX);
	check(kind == 4 || (fscanf(file, "%d", &most) == 1 && most == 255), "not 8 bits deep");

	fgetc(file);
	picture_init_deep(picture, width, height, kind == 4 ? 1 : kind == 5 ? 4 : 16);
	for (int y = 0; y < height; y++) {
		uint32_t bytes = 0;

		for (int x = 0; x < width; x++) {
			for (int count = kind == 4 ? !(x % 8) : kind == 5 ? 1 : 3; count--;)
				bytes = bytes << 8 | read_byte(file);
			picture->pixels[y][x] = kind == 4 ? bytes >> (7 - x % 8) & 1 :
						kind == 5 ? bytes >> 4 & 15 : rgb565_of(bytes);
		}
	}

	return true;
}

void picture_write(const struct picture *picture, FILE *file)
{
	int kind = picture->depth == 1 ? 4 : picture->depth == 4 ? 5 : 6;

	fprintf(file, "P%d\n%d %d\n%s", kind, picture->width, picture->height,
		kind == 4 ? "" : "255\n");
	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x += kind == 4 ? 8 : 1) {
			uint32_t bytes = kind == 4 ? 0 : picture_colour_at(picture, x, y);

			for (int i = 0; kind == 4 && i < 8 && x + i < picture->width; i++)
				bytes |= picture->pixels[y][x + i] << (7 - i);
			for (int i = kind == 6 ? 2 : 0; i >= 0; i--)
				fputc(bytes >> 8 * i & 0xff, file);
		}
	}
	fflush(file);
}

/* @layer is 3 for the terminal's foreground, and 4 for its background. */
static void set_colour(const struct picture *picture, int x, int y, int layer)
{
	uint32_t colour = y < picture->height ? picture_colour_at(picture, x, y) : 0;

	if (!x || (y < picture->height && colour != picture_colour_at(picture, x - 1, y)))
		printf("\033[%d8;2;%d;%d;%dm", layer, colour >> 16, colour >> 8 & 0xff,
		       colour & 0xff);
}

void picture_show(const struct picture *picture, const char *prefix)
{
	static const char *const blocks[] = { " ", "\u2580", "\u2584", "\u2588" };

	for (int y = 0; y < picture->height; y += 2) {
		printf("%s", prefix);
		for (int x = 0; x < picture->width; x++) {
			int lower = y + 1 < picture->height && picture->pixels[y + 1][x] & 1;
			int block = (picture->pixels[y][x] & 1) | lower << 1;

			if (picture->depth > 1) {
				set_colour(picture, x, y, 3);
				set_colour(picture, x, y + 1, 4);
				block = 1;
			}
			printf("%s", blocks[block]);
		}
		printf("%s\n", picture->depth > 1 ? "\033[m" : "");
	}
}

static void print_rows(const struct picture *picture, const char *kind)
{
	if (picture->depth == 1) {
		note("%s:", kind);
		picture_show(picture, "# |");
	}
	for (int y = 0; y < picture->height; y++) {
		printf("@@ %s %s", kind, picture->depth > 1 ? "#" : "");
		for (int x = 0; x < picture->width; x++) {
			if (picture->depth > 1)
				printf("%06x", picture_colour_at(picture, x, y));
			else
				putchar('0' + (picture->pixels[y][x] & 1));
		}
		putchar('\n');
	}
}

void picture_report(const struct picture *wanted, const struct picture *got)
{
	/* Never released, so that no other thread's failure cuts in. */
	flockfile(stdout);
	print_rows(wanted, "wanted");
	print_rows(got, "got");
}

static bool kernel_has_exact_bt601(void)
{
	static int version;
	struct utsname name;

	if (!version) {
		uname(&name);
		version = atoi(name.release) * 100 + atoi(strchr(name.release, '.') + 1);
	}

	return version >= 617;
}

int luma_of(uint32_t xrgb)
{
	int red = xrgb >> 16 & 0xff, green = xrgb >> 8 & 0xff, blue = xrgb & 0xff;

	if (kernel_has_exact_bt601())
		return (77 * red + 150 * green + 29 * blue) / 256;

	return (3 * red + 6 * green + blue) / 10;
}

uint32_t colour_in(uint32_t format, const uint8_t *row, int x)
{
	switch (format) {
	case DRM_FORMAT_R1:
		return 0xffffff * (row[x / 8] >> (7 - x % 8) & 1);
	case DRM_FORMAT_R8:
		return 0x010101 * row[x];
	case DRM_FORMAT_RGB565:
		return widen(row[2 * x + 1] << 8 | row[2 * x]);
	default:
		return row[4 * x + 2] << 16 | row[4 * x + 1] << 8 | row[4 * x];
	}
}

void picture_decode(struct picture *picture, uint32_t format, const void *pixels, size_t pitch,
		    int left)
{
	for (int y = 0; y < picture->height; y++, pixels += pitch)
		for (int x = 0; x < picture->width; x++)
			picture->pixels[y][x] =
				picture_pixel_of(picture, colour_in(format, pixels, left + x));
}

void picture_from_glass(struct picture *picture, const struct model_report *report)
{
	picture_init_deep(picture, report->width, report->height, report->depth);
	for (int y = 0; y < picture->height; y++)
		memcpy(picture->pixels[y], report->glass[y],
		       picture->width * sizeof(**picture->pixels));
}

void picture_from_xrgb(struct picture *picture, const void *pixels, size_t pitch)
{
	picture_decode(picture, DRM_FORMAT_XRGB8888, pixels, pitch, 0);
}

void picture_to_xrgb(const struct picture *picture, struct box box, void *pixels, size_t pitch)
{
	for (int y = box.y; y < box.y + box.height; y++) {
		for (int x = box.x; x < box.x + box.width; x++) {
			uint32_t colour = picture_colour_at(picture, x, y);

			memcpy(pixels + y * pitch + 4 * x, &colour, sizeof(colour));
		}
	}
}
