// SPDX-License-Identifier: GPL-2.0-only
/* A picture file, from its signature to the canvas. Its last bytes also choose the options. */

#include <string.h>

#include "harness.h"
#include "picture/file.h"
#include "picture/fit.h"

#define MOST_FRAMES 8

static void choose_options(struct file *file, struct fitting *fitting, const uint8_t *choices)
{
	static const enum depth depths[] = { MONOCHROME, GREY, COLOUR };

	file->depth = depths[choices[0] % 3];
	file->glass = (struct size) { choices[1] % 128 + 1, 64 - choices[2] % 64 };
	fitting->fit = choices[0] / 3 % 8 <= FIT_NONE ? choices[0] / 3 % 8 : FIT_AUTO;
	if (choices[3] % 4 == 1)
		fitting->crop = (struct box) { choices[3] / 4 - 1, choices[0] / 8 - 1,
					       choices[2] + 1, choices[1] + 1 };
	fitting->align = (struct alignment) { ALIGN_MIDDLE, ALIGN_MIDDLE };
}

void try_input(const uint8_t *bytes, size_t size)
{
	struct file file = { "input", find_format(bytes, size), .size = size };
	struct fitting fitting = {};
	struct image canvas;

	find_sure_format(bytes, size);
	/* What goes whole to gdk-pixbuf meets no parser of ours. */
	if (size < 4 || !file.format || file.format->decode == decode_with_loader)
		return;

	choose_options(&file, &fitting, bytes + size - 4);
	file.bytes = memcpy(allocate(size + 1), bytes, size);
	file.bytes[size] = '\n';
	canvas = image_new(file.glass.width, file.glass.height, file.depth);

	if (file.format->is_animation) {
		struct animation animation = animation_open(&file);

		for (int i = 0; i <= animation.frame_count && i < MOST_FRAMES; i++) {
			animation_advance(&animation);
			fit_picture(&canvas, &animation.picture, &fitting);
		}
		animation_close(&animation);
	} else if (file.format->decode) {
		struct picture picture = file.format->decode(&file);

		fit_picture(&canvas, &picture, &fitting);
		picture_free(&picture);
	}
	free(canvas.pixels);
	free(file.bytes);
}
