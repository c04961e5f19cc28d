// SPDX-License-Identifier: GPL-2.0-only

#include <endian.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "fbdev.h"

struct memory {
	int bits, pitch;
	off_t start;
	ssize_t size;
};

static bool find_memory(int fd, const struct image *image, struct memory *memory)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		return false;

	*memory = (struct memory) {
		var.bits_per_pixel, fix.line_length, var.yoffset * fix.line_length,
		fix.line_length * image->height,
	};

	return memory->bits == 1 || memory->bits == 16 || memory->bits == 32;
}

void expand_row(uint8_t *row, const struct image *image, int y, int pixel_size)
{
	int step = image->depth == COLOUR, width = image->width, channels = image->channels;
	const uint8_t *pixel = image_at(image, 0, y);

	for (int x = 0; x < width; x++, pixel += channels) {
		uint32_t r = pixel[0], g = pixel[step], b = pixel[2 * step];

		if (pixel_size == 2)
			((uint16_t *)row)[x] = htole16(r >> 3 << 11 | g >> 2 << 5 | b >> 3);
		else
			((uint32_t *)row)[x] = htole32(r << 16 | g << 8 | b);
	}
}

/* The leftmost pixel goes in bit 0. Returns whether the row was all black and white. */
static bool pack_row(uint8_t *row, const struct image *image, int y)
{
	bool exact = true;

	for (int x = 0; x < image->width; x++) {
		uint8_t grey = image_grey(image, x, y);

		row[x / 8] |= (grey >= MID_GREY) << x % 8;
		exact &= !grey || grey == LIT;
	}

	return exact;
}

static uint32_t colour_at(const uint8_t *row, int x, int bits)
{
	uint32_t pixel;

	if (bits == 1)
		return row[x / 8] >> x % 8 & 1 ? 0xffffff : 0;
	if (bits == 32)
		return le32toh(((const uint32_t *)row)[x]);

	pixel = le16toh(((const uint16_t *)row)[x]);

	return (pixel >> 11) * 33 / 4 << 16 | (pixel >> 5 & 63) * 65 / 16 << 8 |
	       (pixel & 31) * 33 / 4;
}

bool fbdev_read(int fd, struct image *image)
{
	struct memory memory;
	uint8_t *pixels;
	bool whole;

	if (!find_memory(fd, image, &memory))
		return false;

	pixels = allocate(memory.size);
	whole = pread(fd, pixels, memory.size, memory.start) == memory.size;
	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++) {
			uint32_t colour = colour_at(pixels + y * memory.pitch, x, memory.bits);

			image_put(image, x, y, (uint8_t[]) { colour >> 16, colour >> 8, colour },
				  LIT);
		}
	}
	free(pixels);

	return whole;
}

bool fbdev_write(int fd, const struct image *image, const char *name)
{
	bool copied, exact = true;
	struct memory memory;
	uint8_t *pixels;

	if (!find_memory(fd, image, &memory))
		return false;

	pixels = allocate(memory.size);
	for (int y = 0; y < image->height; y++)
		if (memory.bits == 1)
			exact &= pack_row(pixels + y * memory.pitch, image, y);
		else
			expand_row(pixels + y * memory.pitch, image, y, memory.bits / 8);
	copied = pwrite(fd, pixels, memory.size, memory.start) == memory.size;
	free(pixels);
	/* Or the picture from before could show for a moment. */
	fsync(fd);
	if (copied && !exact)
		warnx("the picture stays in black and white, since %s has one bit a pixel", name);

	return copied;
}
