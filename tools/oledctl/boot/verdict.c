// SPDX-License-Identifier: GPL-2.0-only
/* One verdict from all the boards that a system may start, and what it takes on trust. */

#include <stdio.h>

#include "judge.h"

static const char *name_board(const struct boot *boot)
{
	return get_string(boot->base, "model", 0) ?: last_name(boot->path);
}

const struct problem *weigh(const struct boot *boots, const char *note)
{
	const struct boot *worst = boots;
	bool any_fits = false;

	for_each(boot, boots) {
		any_fits |= !boot->problem;
		if (worse(worst->problem, boot->problem) != worst->problem)
			worst = boot;
	}
	if (!worst->problem || !any_fits)
		return worst->problem;
	if (!worst->problem->is_misfit || !boots->board->survives)
		return problem(false,
			       format("%s If the board is another, give its tree with --tree.",
				      worst->problem->remedy),
			       "on a %s, %s", name_board(worst), worst->problem->text);

	for_each(boot, boots)
		if (boot->problem)
			printf("%sit will not work on a %s: %s.\n", note, name_board(boot),
			       boot->problem->text);

	return NULL;
}

void say_unchecked(const struct boot *boots, const char *note)
{
	const char **said = append_word(NULL, "");

	if (!boots->path)
		printf("%s%s. Give one with --tree.\n", note,
		       "that this board has the bus and the pins, since no device tree was found");
	else if (boots->board->is_pi && lacks_dtmerge())
		printf("%s%s. They were merged by its rules.\n", note,
		       "the overlays under dtmerge, which could not be run here");
	if (boots->board->unchecked)
		printf("%s%s.\n", note, boots->board->unchecked);

	for_each(boot, boots) {
		for_each(step, boot->steps) {
			if (!step->path || (step->file.bytes && !step->is_guess) ||
			    step->is_implied || is_ssd13xx_step(step) ||
			    is_listed(step->path, said))
				continue;
			said = append_word(said, step->path);
			printf("%sthe overlay %s of %s, whose file is missing%s.\n", note,
			       step->name, locate_step(boot, step),
			       step->is_guess ? "; only the line was read" : "");
		}
	}
}
