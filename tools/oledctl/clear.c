// SPDX-License-Identifier: GPL-2.0-only
/* The clear command. */

#include "commands.h"

static struct target target;

static int run(char **arguments)
{
	target.over = target.is_placed || target.box.width;
	display_flip(display_open(&target));

	return EXIT_SUCCESS;
}

const struct command clear_command = {
	"clear", "", "make the panel black, or a part of it",
	.example = "oledctl clear --at 0,48 --box 128x16",
	.run = run, .target = &target, .placing = ON_A_PART,
};
