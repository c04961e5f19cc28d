// SPDX-License-Identifier: GPL-2.0-only
/* The clear command. */

#include "commands.h"
#include "panel/display.h"

int run_clear(char **arguments)
{
	options.over = options.is_placed || options.box.width;
	display_open(display_depth());
	display_flip();

	return EXIT_SUCCESS;
}
