// SPDX-License-Identifier: GPL-2.0-only
/*
 * XBM, as X11 and Arduino sketches have it. A set bit is lit, as it is for u8g2. gdk-pixbuf
 * refuses the sketches' declarations, and needs a temporary file.
 */

#include <ctype.h>
#include <string.h>

#include "file.h"

static const char *skip_comments(const char *text)
{
	for (;;) {
		text += strspn(text, " \t\r\n");
		if (starts_with(text, "//"))
			text += strcspn(text, "\r\n");
		else if (starts_with(text, "/*") && strstr(text + 2, "*/"))
			text = strstr(text + 2, "*/") + 2;
		else
			return text;
	}
}

/* Reads up to the first brace. Returns how many bits a number has: 16 in X10's variant. */
static int read_header(const char **at, unsigned long *width, unsigned long *height)
{
	const char *text = skip_comments(*at);
	int bits = 8;

	while (*text && *text != '{') {
		const char *end = text + (strspn(text, NAME_CHARACTERS) ?: 1);

		if (end - text >= 5 && !strncasecmp(end - 5, "width", 5))
			*width = *width ?: strtoul(end, NULL, 0);
		else if (end - text >= 6 && !strncasecmp(end - 6, "height", 6))
			*height = *height ?: strtoul(end, NULL, 0);
		else if (end - text == 5 && starts_with(text, "short"))
			bits = 16;
		text = skip_comments(end);
	}
	*at = text;

	return bits;
}

struct picture decode_xbm(const struct file *file)
{
	char *copy = memcpy(allocate(file->size + 1), file->bytes, file->size), *end;
	unsigned long width = 0, height = 0, value = 0;
	const char *text = copy;
	int bits = read_header(&text, &width, &height);
	struct picture picture = picture_new(file->name, width, height, file->depth, 1);

	for (unsigned int y = 0; y < height; y++) {
		for (unsigned int x = 0; x < width; x++, value >>= 1) {
			if (x % bits == 0) {
				text = skip_comments(text + (*text == '{' || *text == ','));
				value = strtoul(text, &end, 0);
				if (!isdigit((unsigned char)*text) || value >> bits)
					file_damaged(file, "a number is missing or wrong");
				text = skip_comments(end);
			}
			if (value & 1)
				image_light(&picture.image, x, y, LIT);
		}
	}
	free(copy);

	return picture;
}
