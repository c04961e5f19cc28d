// SPDX-License-Identifier: GPL-2.0-only
/* Doctor's look at the boot files. */

#include <stdio.h>
#include <string.h>

#include "judge.h"
#include "report.h"

static const struct problem *judge_boot(const struct boot *boot)
{
	const struct problem *found = judge_steps(boot);

	for_each(step, boot->steps)
		if (is_ssd13xx_step(step))
			found = worse(found, judge_panel(boot, step));

	return found;
}

static void report_unread(const struct board *board)
{
	for_each_line(line, open_text(board->config))
		if (!is_comment(line) && strstr(line->text, "ssd13xx-"))
			report("Run 'sudo oledctl setup --undo', and then setup again.",
			       "%s: this system does not read this line", locate(line));
}

int examine_boot(const struct board *board)
{
	const struct problem *found;
	struct boot *boots;
	int panels;

	for_each(kind, board)
		if (kind != board || kind->ignores_overlays)
			report_unread(kind);
	if (board->ignores_overlays) {
		printf("  note: %s\n", board->obstacle);
		return 0;
	}

	boots = find_boots(board);
	panels = board->check(board, boots);
	for_each(boot, boots)
		boot->problem = judge_boot(boot);

	if (!panels && !board->is_pi)
		report_unread(board);
	found = weigh(boots, "  note: ");
	if (found)
		report(found->remedy, "%s", found->text);
	if (panels)
		say_unchecked(boots, "  not checked: ");

	return panels;
}
