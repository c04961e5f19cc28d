// SPDX-License-Identifier: GPL-2.0-only
/* The flags that several commands have. */

#include "command.h"

/* How many there are below. */
#define SHARED_FLAGS 12

static struct flag *add_fitting(struct flag *next, struct fitting *fitting)
{
	*next++ = (struct flag) { "fit", 'z', FIT_NAMES, "how to scale it",
				  take_choice, &fitting->fit };
	*next++ = (struct flag) { "crop", 'c', "WxH+X+Y",
				  "only this part, or with only WxH the middle",
				  take_crop, &fitting->crop };
	*next++ = (struct flag) { "dither", 'D', DITHER_NAMES,
				  "how to mix the shades that the panel lacks",
				  take_choice, &fitting->dither,
				  .given = &fitting->is_dither_given };
	*next++ = (struct flag) { "threshold", 'T', "GREY",
				  "light what is at least this grey, of 255",
				  take_number, &fitting->threshold, .most = LIT };
	*next++ = (struct flag) { "invert", 'i', NULL, "swap dark and light",
				  .given = &fitting->invert };

	return next;
}

static struct flag *add_placing(struct flag *next, struct target *target, enum placing placing)
{
	*next++ = (struct flag) { "at", 'P', "X,Y", "start at this pixel", take_place, target };
	*next++ = (struct flag) { "box", 'B', "WxH", "keep to a part of this size",
				  take_size, &target->box, .most = MAX_PREVIEW };
	if (placing == ON_A_PART)
		return next;

	*next++ = (struct flag) { "align", 'A', "WHERE",
				  "left, centre or right; top, middle or bottom; or both",
				  take_alignment, &target->align };
	*next++ = (struct flag) { "over", 'k', NULL, "keep the rest of the picture",
				  .given = &target->over };

	return next;
}

const struct flag *flags_of(const struct command *command)
{
	struct target *target = command->target;
	struct flag *all, *next;
	size_t own = 0;

	while (command->flags && command->flags[own].name)
		own++;
	all = keep((own + SHARED_FLAGS + 1) * sizeof(*all));
	for (size_t i = 0; i < own; i++)
		all[i] = command->flags[i];

	next = all + own;
	if (command->fitting)
		next = add_fitting(next, command->fitting);
	if (command->placing)
		next = add_placing(next, target, command->placing);
	if (target)
		*next++ = (struct flag) { "for", 0, "TIME",
					  "show over whatever is there, for only this long",
					  take_seconds, &target->seconds };
	if (target || command->device)
		*next++ = (struct flag) { "device", 'd', "PANEL",
					  "a name from list, or a node, if there are several",
					  take_text, command->device ?: &target->device };
	if (target)
		*next++ = (struct flag) { "preview", 'p', "WxH[x4|x16]",
					  "use no panel: draw at the terminal, or write PNM",
					  take_preview, target };

	return all;
}
