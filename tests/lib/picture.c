// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <sys/utsname.h>

#include "check.h"
#include "picture.h"

void picture_init(struct picture *picture, int width, int height)
{
	memset(picture, 0, sizeof(*picture));
	picture->width = width;
	picture->height = height;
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
				picture->pixels[y][x] = lit;
}

void picture_scatter(struct picture *picture, struct box box)
{
	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			picture->pixels[y][x] = random_word() >> 31;
}

void picture_scroll(struct picture *picture, int rows)
{
	const struct picture old = *picture;

	picture_init(picture, old.width, old.height);
	for (int y = 0; y < old.height; y++)
		if (y + rows >= 0 && y + rows < old.height)
			memcpy(picture->pixels[y], old.pixels[y + rows], old.width);
}

void picture_turn(struct picture *picture, int degrees)
{
	for (; degrees; degrees -= 90) {
		const struct picture old = *picture;

		picture_init(picture, old.height, old.width);
		for (int y = 0; y < old.height; y++)
			for (int x = 0; x < old.width; x++)
				picture->pixels[x][old.height - 1 - y] = old.pixels[y][x];
	}
}

void picture_invert(struct picture *picture)
{
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			picture->pixels[y][x] ^= 1;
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

int picture_count_lit(const struct picture *picture)
{
	int count = 0;

	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			count += picture->pixels[y][x];

	return count;
}

bool picture_equal(const struct picture *a, const struct picture *b)
{
	if (a->width != b->width || a->height != b->height)
		return false;
	for (int y = 0; y < a->height; y++)
		if (memcmp(a->pixels[y], b->pixels[y], a->width))
			return false;

	return true;
}

bool picture_read(struct picture *picture, FILE *file)
{
	int width, height, byte = 0, fields = fscanf(file, "P4 %d %d", &width, &height);

	if (fields == EOF)
		return false;
	check(fields == 2 && width > 0 && height > 0 && width <= PICTURE_MAX &&
	      height <= PICTURE_MAX, "not a binary PBM of at most %d pixels each way", PICTURE_MAX);

	fgetc(file);
	picture_init(picture, width, height);
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			if (x % 8 == 0)
				byte = fgetc(file);
			check(byte != EOF, "the PBM is cut short");
			picture->pixels[y][x] = byte >> (7 - x % 8) & 1;
		}
	}

	return true;
}

void picture_write(const struct picture *picture, FILE *file)
{
	fprintf(file, "P4\n%d %d\n", picture->width, picture->height);
	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x += 8) {
			int byte = 0;

			for (int i = 0; i < 8 && x + i < picture->width; i++)
				byte |= picture->pixels[y][x + i] << (7 - i);
			fputc(byte, file);
		}
	}
	fflush(file);
}

void picture_show(const struct picture *picture, const char *prefix)
{
	static const char *const blocks[] = { " ", "\u2580", "\u2584", "\u2588" };

	for (int y = 0; y < picture->height; y += 2) {
		printf("%s", prefix);
		for (int x = 0; x < picture->width; x++)
			printf("%s", blocks[(picture->pixels[y][x] & 1) |
					    (picture->pixels[y + 1][x] & 1) << 1]);
		printf("\n");
	}
}

static void print_rows(const struct picture *picture, const char *kind)
{
	note("%s:", kind);
	picture_show(picture, "# |");
	for (int y = 0; y < picture->height; y++) {
		printf("@@ %s ", kind);
		for (int x = 0; x < picture->width; x++)
			putchar('0' + (picture->pixels[y][x] & 1));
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

static int grey_at(uint32_t format, const uint8_t *row, int x)
{
	int red, green, blue;

	switch (format) {
	case DRM_FORMAT_R1:
		return 255 * (row[x / 8] >> (7 - x % 8) & 1);
	case DRM_FORMAT_R8:
		return row[x];
	case DRM_FORMAT_RGB565:
		red = row[2 * x + 1] >> 3;
		green = (row[2 * x + 1] & 7) << 3 | row[2 * x] >> 5;
		blue = row[2 * x] & 31;
		return luma_of((red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8 |
			       (blue << 3 | blue >> 2));
	default:
		return luma_of(row[4 * x + 2] << 16 | row[4 * x + 1] << 8 | row[4 * x]);
	}
}

void picture_decode(struct picture *picture, uint32_t format, const void *pixels, size_t pitch,
		    int left)
{
	for (int y = 0; y < picture->height; y++, pixels += pitch)
		for (int x = 0; x < picture->width; x++)
			picture->pixels[y][x] = grey_at(format, pixels, left + x) >= 128;
}

void picture_from_glass(struct picture *picture, const struct model_report *report)
{
	picture_init(picture, report->width, report->height);
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			picture->pixels[y][x] = report->glass[y][x];
}

void picture_from_xrgb(struct picture *picture, const void *pixels, size_t pitch)
{
	picture_decode(picture, DRM_FORMAT_XRGB8888, pixels, pitch, 0);
}

void picture_to_xrgb(const struct picture *picture, struct box box, void *pixels, size_t pitch)
{
	for (int y = box.y; y < box.y + box.height; y++) {
		for (int x = box.x; x < box.x + box.width; x++) {
			uint32_t colour = picture->pixels[y][x] ? 0xffffff : 0;

			memcpy(pixels + y * pitch + 4 * x, &colour, sizeof(colour));
		}
	}
}
