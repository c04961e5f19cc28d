// SPDX-License-Identifier: GPL-2.0-only
/* The question about ready-made boards. */

#include <string.h>

#include "ask.h"
#include "boot/kits.h"
#include "dialogue.h"
#include "live/i2c.h"

static bool is_chosen;

static struct choice with_kit(const struct choice *choice, const struct kit *kit)
{
	struct choice filled = *choice;

	choose_kit(&filled, kit);
	locate_bus(&filled);
	if (choice->bus)
		filled.address = choice->address;
	if (choice->given->rotate)
		filled.rotation = choice->rotation;
	filled.dc_pin = choice->given->dc_pin ?: filled.dc_pin;
	filled.reset_pin = choice->given->reset_pin ?: filled.reset_pin;

	return filled;
}

/* A line for each, which starts with its name. NULL if there is none. */
static const char **list_kits(const struct choice *choice)
{
	const char **lines = NULL;

	for (const struct kit *kit = kits; kit->name; kit++)
		if (!check_kit(kit, choice->board) &&
		    (!choice->bus || !strcmp(choice->bus, with_kit(choice, kit).bus)))
			lines = append_word(lines, format("%-22s %s", kit->name, kit->description));

	return lines;
}

bool can_ask_kit(const struct choice *choice)
{
	return !choice->given->module && !is_chosen && list_kits(choice);
}

bool ask_kit(struct choice *choice)
{
	const char **lines = append_word(list_kits(choice), "none of these");
	const char *line = lines[ask_which("Which board is it?", lines, 0)];
	const struct kit *kit = find_kit(up_to(line, " "));

	if (kit)
		*choice = with_kit(choice, kit);
	is_chosen = kit;

	return is_chosen;
}

bool is_kit_chosen(void)
{
	return is_chosen;
}
