// SPDX-License-Identifier: GPL-2.0-only
/* The show command. The file is read whole before the panel is touched. */

#include "commands.h"
#include "panel/display.h"
#include "picture/picture.h"

int run_show(char **arguments)
{
	enum depth depth = display_depth();
	enum dither dither = chosen_dither(DITHER_DIFFUSION, depth);
	struct image image = load(*arguments, depth);

	image_fit(display_open(depth), &image, dither);
	display_flip();
	free(image.pixels);

	return EXIT_SUCCESS;
}
