// SPDX-License-Identifier: GPL-2.0-only
/* Which kind of system this is. */

#include "board.h"

static struct board *new_board(const struct machine *machine)
{
	return NEW(struct board, .machine = machine, .pin_form = GPIO_FORM, .is_pin = is_gpio,
		   .name = "a board whose boot loader setup does not know");
}

const struct board *find_board(const struct machine *machine)
{
	static void (*const kinds[])(struct board *board) = {
		find_pi, find_extlinux, find_armbian, find_beaglebone,
	};
	struct board *first = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		struct board *board = new_board(machine), **link = &first;

		kinds[i](board);
		if (!board->evidence)
			continue;
		while (*link && (*link)->evidence > board->evidence)
			link = &(*link)->next;
		board->next = *link;
		*link = board;
	}

	return first ?: new_board(machine);
}
