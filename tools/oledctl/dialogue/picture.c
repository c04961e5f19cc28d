// SPDX-License-Identifier: GPL-2.0-only
/* Settling the module, and how its picture lies on the glass, by what the user sees. */

#include <stdio.h>

#include "ask.h"
#include "dialogue.h"
#include "live/i2c.h"
#include "live/trial.h"

#define MAX_MODULES	64
#define BACKWARDS	"the digits read backwards, however you turn it"

enum sight { RIGHT, SHIFTED, WRONG, MIRRORED };

static bool tried[MAX_MODULES];

/* A grey chip lacks the commands that tell the family, and may pass for either of two. */
static bool fits(const struct module *module, const struct choice *choice, enum family family)
{
	return !check_module(choice, module) &&
	       (!family || module->chip->family == family ||
		(module->chip->depth == GREY && family != FAMILY_SH1107));
}

/* The first of this depth, or with 0 of any, that has not been tried. */
static const struct module *next_module(const struct choice *choice, enum family family,
					enum depth depth)
{
	for (const struct module *module = modules; module->name; module++)
		if (!tried[module - modules] && fits(module, choice, family) &&
		    (!depth || module->chip->depth == depth))
			return module;

	return NULL;
}

struct menu {
	const char *lines[MAX_MODULES + 1];
	const struct module *modules[MAX_MODULES];
	int count, usual;
};

static void add_line(struct menu *menu, const struct module *module, const char *word,
		     const char *looks)
{
	menu->lines[menu->count] = format("%-17s %s%s", word, looks,
					  tried[module - modules] ? " (tried)" : "");
	menu->modules[menu->count++] = module;
}

/* The modules that have the depth of @usual, or with @alike false those that have not. */
static void add_modules(struct menu *menu, const struct choice *choice, enum family family,
			const struct module *usual, bool alike)
{
	for (const struct module *module = modules; module->name; module++) {
		bool is_alike = module->chip->depth == usual->chip->depth;

		if (module == usual && alike)
			menu->usual = menu->count;
		if (is_alike == alike && fits(module, choice, family))
			add_line(menu, module, module->name, module->looks);
	}
}

/*
 * Lists one depth's modules, and a line that leads to each other depth's; any name may be typed.
 * Offers the first that has not been tried, so that Enter alone goes through them all.
 */
static const struct module *ask_module(struct choice *choice, enum family family)
{
	static const struct { enum depth depth; const char *word, *looks; } kinds[] = {
		{ MONOCHROME, "monochrome", "modules whose pixels are only lit or dark..." },
		{ GREY, "grey", "modules sold as greyscale, or with 16 levels..." },
		{ COLOUR, "colour", "modules sold as RGB, or as full colour..." },
	};
	static enum depth depth;
	const struct module *usual = next_module(choice, family, depth) ?:
				     next_module(choice, family, 0);

	if (!usual)
		errx(EXIT_FAILURE,
		     "no module gave a right picture; see Troubleshooting in the manual");

	for (;;) {
		struct menu menu = {};
		int first_kind, listed, answer;

		add_modules(&menu, choice, family, usual, true);
		first_kind = menu.count;
		for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
			const struct module *next = next_module(choice, family, kinds[i].depth);

			if (next && kinds[i].depth != usual->chip->depth)
				add_line(&menu, next, kinds[i].word, kinds[i].looks);
		}
		if (!choice->spi && can_ask_kit(choice)) {
			menu.lines[menu.count] = format("%-17s %s", "board", KIT_LOOKS "...");
			menu.modules[menu.count++] = NULL;
		}
		listed = menu.count;
		add_modules(&menu, choice, family, usual, false);

		answer = ask_among("Which is yours? Sizes are diagonals. If in doubt, press Enter.",
				   menu.lines, listed, menu.usual);
		if (!menu.modules[answer] && ask_kit(choice))
			return choice->module;

		usual = menu.modules[answer] ?: usual;
		depth = usual->chip->depth;
		if (answer < first_kind || answer >= listed)
			return usual;
	}
}

static enum sight ask_sight(const struct choice *choice)
{
	enum depth depth = choice->module->chip->depth;
	const char *const answers[] = {
		[RIGHT] = format("A frame on all four edges, a triangle, a diagonal, %s",
				 depth == MONOCHROME ? "and sharp digits" :
				 depth == GREY ? "sharp digits and steps of grey" :
						 "sharp digits and coloured steps"),
		[SHIFTED] = choice->module->chip->com_is_column ?
			    "The same, but off to one side: an edge is missing, or wraps round" :
			    "The same, but off to one side: an edge is missing or noisy",
		[WRONG] = "Anything else: nothing, noise, stripes, or the wrong size",
		[MIRRORED] = "The card in a mirror: " BACKWARDS,
		NULL
	};

	return ask_which(format("The panel is lit as %s. What does it show, whichever way up?",
				choice->module->name), answers, RIGHT);
}

/* Moves on to the next offset that modules are found with. Returns false after the last. */
static bool shift(struct choice *choice, unsigned int *attempt)
{
	static const int steps[][9] = {
		{ -2, 2, -4, 4, -1, 1, 16, 32, -16 },	/* monochrome */
		{ 16, -16, 32, -4, 4, -2, 2, -1, 1 },	/* grey and colour */
	};
	static const int com_offsets[] = { 96, 32, 64, 0 };
	const struct module *module = choice->module;

	if (module->chip->com_is_column && *attempt < ARRAY_SIZE(com_offsets)) {
		choice->com_offset = com_offsets[(*attempt)++];
		printf("Trying a display offset of %d.\n", choice->com_offset);
		return true;
	}

	while (!module->chip->com_is_column && *attempt < ARRAY_SIZE(*steps)) {
		choice->offset = module->offset +
				 steps[module->chip->depth != MONOCHROME][(*attempt)++];
		if (is_offset(module->chip, module->width, choice->offset)) {
			printf("Trying an offset of %d columns.\n", choice->offset);
			return true;
		}
	}

	return false;
}

static void mirror(struct choice *choice)
{
	choice->mirrored = !choice->mirrored;
	puts(choice->mirrored ? "Trying it mirrored." : "Trying it without the mirror.");
}

static void change_module(struct choice *choice, const struct module *module)
{
	choice->module = module;
	choice->offset = -1;
	choice->com_offset = -1;
}

/* Returns why the panel cannot be lit, or NULL once the card is right. */
static const char *settle_module(struct choice *choice, enum family family)
{
	bool was_mirrored = choice->mirrored;
	unsigned int attempt = 0;

	for (;;) {
		const char *problem;
		enum sight sight;

		choice->module = choice->module ?: ask_module(choice, family);
		problem = trial_show(choice);
		if (problem)
			return problem;

		sight = ask_sight(choice);
		if (sight == RIGHT)
			return NULL;
		if (sight == MIRRORED)
			mirror(choice);
		if (sight == MIRRORED || (sight == SHIFTED && shift(choice, &attempt)))
			continue;

		tried[choice->module - modules] = true;
		change_module(choice, NULL);
		choice->mirrored = was_mirrored;
		attempt = 0;
		if (family == FAMILY_SOLOMON || !next_module(choice, family, 0))
			family = FAMILY_UNKNOWN;
	}
}

static const char *settle_rotation(struct choice *choice)
{
	/* A module that is turned anticlockwise carries the corner with it. */
	static const char *const corners[] = {
		"Top left", "Bottom left", "Bottom right", "Top right",
		"It is in a mirror: " BACKWARDS, NULL
	};
	const char *problem = NULL;
	int turns;

	while (!problem &&
	       (turns = ask_which("Hold it as it will be mounted. In which corner is the triangle?",
				  corners, 0))) {
		if (!corners[turns + 1])
			mirror(choice);
		else
			choice->rotation = (choice->rotation + 90 * turns) % 360;
		problem = trial_show(choice);
	}

	return problem;
}

static enum family identify(struct choice *choice)
{
	const struct adapter *adapter = find_adapter(choice->bus);
	enum family family = !adapter ? FAMILY_UNKNOWN :
			     i2c_identify(adapter->number, choice->address, choice->given->module);

	if (family == FAMILY_SOLOMON)
		puts("Its chip is of the SSD1306 family, or a grey one.");
	if (family == FAMILY_SH1106)
		puts("Its chip is an SH1106, whatever it was sold as.");
	if (family == FAMILY_SH1107)
		puts("Its chip is an SH1107, whatever it was sold as.");
	if (choice->module && choice->module->chip->family == family)
		return family;

	if (family == FAMILY_SH1106) {
		int offset = choice->offset;

		change_module(choice, find_module("sh1106-128x64"));
		if (is_offset(choice->module->chip, choice->module->width, offset))
			choice->offset = offset;
	}
	if (family == FAMILY_SH1107)
		change_module(choice, NULL);

	return family;
}

bool ask_picture(struct choice *choice, bool may_write)
{
	static const char *const mountings[] = {
		"Upright", "On its left side", "Upside down", "On its right side", NULL
	};

	if (may_write) {
		const char *problem = settle_module(choice, identify(choice)) ?:
				      settle_rotation(choice);

		if (!problem)
			return true;
		printf("The panel cannot be lit before a reboot: %s.\n", problem);
	} else {
		puts("The panel will not be lit before a reboot, so your answers go unchecked.");
	}

	choice->module = choice->module ?: ask_module(choice, FAMILY_UNKNOWN);
	if (!choice->given->rotate && !is_kit_chosen())
		choice->rotation = 90 * ask_which("How is it mounted?", mountings, 0);

	return false;
}
