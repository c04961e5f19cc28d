// SPDX-License-Identifier: GPL-2.0-only
/* One verdict from all the boards that a system may start, and what it takes on trust. */

#include <stdio.h>
#include <string.h>

#include "judge.h"

int count_boots(const struct boot *boots)
{
	return boots ? 1 + count_boots(boots->next) : 0;
}

static const char *name_board(const struct boot *boot)
{
	return get_string(boot->base, "model", 0) ?: name_in(boot->path);
}

const struct problem *weigh(const struct boot *boots, const struct problem **problems,
			    const char *note)
{
	int fits = 0, i = 0;
	const struct boot *worst_boot = NULL;
	const struct problem *worst = NULL;

	for_each(boot, boots) {
		const struct problem *own = problems[i++];

		fits += !own;
		if (worse(worst, own) != worst) {
			worst = own;
			worst_boot = boot;
		}
	}
	if (!worst || !fits)
		return worst;
	if (!worst->is_misfit || !boots->board->survives)
		return problem(false,
			       format("%s If the board is another, give its tree with --tree.",
				      worst->remedy),
			       "on a %s, %s", name_board(worst_boot), worst->text);

	for_each(boot, boots) {
		if (*problems)
			printf("%sit will not work on a %s: %s.\n", note, name_board(boot),
			       (*problems)->text);
		problems++;
	}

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
