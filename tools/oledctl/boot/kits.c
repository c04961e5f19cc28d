// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "boot.h"
#include "kits.h"

#define WIRINGS(...)	((const struct wiring[]) { __VA_ARGS__, {} })
#define ON_A_PI(...)	"a Raspberry Pi", WIRINGS({ NULL, __VA_ARGS__ })

/* Documentation/kits.md lists these, with the source of each. */
const struct kit kits[] = {
	{ "adafruit-pioled", "Adafruit PiOLED, 0.91 inch",
	  "ssd1306-128x32", 0, ON_A_PI("i2c1") },
	{ "adafruit-bonnet-2.23", "Adafruit 2.23 inch OLED Bonnet",
	  "ssd1305-128x32", 0, ON_A_PI("i2c1", "4") },
	{ "waveshare-hat-1.3", "Waveshare 1.3 inch OLED HAT",
	  "sh1106-128x64", 0, ON_A_PI("spi0", "25", "24") },
	{ "radxa-penta", "Radxa Penta SATA HAT's top board",
	  "ssd1306-128x32", 0, ON_A_PI("i2c1", "23") },
	{}
};

const struct kit *find_kit(const char *name)
{
	for (const struct kit *kit = kits; kit->name; kit++)
		if (!strcasecmp(name, kit->name))
			return kit;

	return NULL;
}

const char *nearest_kits(const char *name)
{
	const char *names[ARRAY_SIZE(kits)];
	int distance;

	for (size_t i = 0; i < ARRAY_SIZE(kits); i++)
		names[i] = kits[i].name;

	return nearest(name, names, &distance);
}

/* The running computer's, or else that of the one tree that an image boots. It may be empty. */
static struct blob find_compatible(const struct board *board)
{
	const struct machine *machine = board->machine;
	const char *path = machine->given_tree;

	if (!path && machine->is_running)
		return machine->compatible;
	if (!path && board->find_trees) {
		const char **paths = board->find_trees(board);

		path = paths && *paths && !paths[1] ? *paths : NULL;
	}

	return path ? root_property(read_blob(path), "compatible") : (struct blob) {};
}

static const struct wiring *find_wiring(const struct kit *kit, const struct board *board)
{
	struct blob compatible = board->is_pi ? (struct blob) {} : find_compatible(board);

	for (const struct wiring *wiring = kit->wirings; wiring->bus; wiring++)
		if (has_text(compatible, wiring->compatible ?: "raspberrypi,") ||
		    (board->is_pi && !wiring->compatible))
			return wiring;

	return NULL;
}

const char *check_kit(const struct kit *kit, const struct board *board)
{
	const char *other;

	if (find_wiring(kit, board))
		return NULL;

	other = board->is_pi ? board->name : find_compatible(board).bytes;

	return format("%s fits only %s, and %s", kit->name, kit->made_for,
		      other ? format("this is %s", other) :
			      "setup cannot tell that this is one; if so, give its --tree");
}

/* Where U-Boot starts a Pi, its pins are named like any other board's. */
static const char *name_pin(const struct board *board, const char *pin)
{
	return !pin ? NO_PIN : board->is_pin(pin) ? pin : format("gpio:%s", pin);
}

void choose_kit(struct choice *choice, const struct kit *kit)
{
	const struct wiring *wiring = find_wiring(kit, choice->board);

	choose_bus(choice, wiring->bus);
	choice->module = find_module(kit->module);
	choice->rotation = kit->rotation;
	choice->reset_pin = name_pin(choice->board, wiring->reset_pin);
	choice->dc_pin = choice->spi ? name_pin(choice->board, wiring->dc_pin) : NULL;
}
