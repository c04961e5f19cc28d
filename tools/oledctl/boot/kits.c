// SPDX-License-Identifier: GPL-2.0-only

#include <fnmatch.h>
#include <string.h>

#include "boot.h"
#include "kits.h"

#define WIRINGS(...)	((const struct wiring[]) { __VA_ARGS__, {} })
#define ON_A_PI(...)	"a Raspberry Pi", WIRINGS({ NULL, __VA_ARGS__ })

/* By path, since these boards number their buses in the order that they are found. */
#define HC4_I2C		"/soc/bus@ffd00000/i2c@1d000"
#define NEO_I2C		"/soc/i2c@1c2ac00"

/*
 * Documentation/kits.md has the source of each. The rotation makes the picture as upright as the
 * maker's own program does. RES comes before DC.
 */
const struct kit kits[] = {
	{ "adafruit-pioled", "Adafruit PiOLED, 0.91 inch",
	  "ssd1306-128x32", 0, ON_A_PI("i2c1") },
	{ "adafruit-bonnet-1.3", "Adafruit 128x64 OLED Bonnet, with a joystick",
	  "ssd1306-128x64", 0, ON_A_PI("i2c1") },
	{ "adafruit-bonnet-2.23", "Adafruit 2.23 inch OLED Bonnet",
	  "ssd1305-128x32", 0, ON_A_PI("i2c1", "4") },
	{ "waveshare-hat-1.3", "Waveshare 1.3 inch OLED HAT, with a joystick",
	  "sh1106-128x64", 180, ON_A_PI("spi0", "25", "24") },
	{ "waveshare-hat-2.23", "Waveshare 2.23 inch OLED HAT",
	  "ssd1305-128x32", 0, ON_A_PI("spi0", "25", "24") },
	{ "pimoroni-1.12-spi", "Pimoroni 1.12 inch OLED for SPI, in a Breakout Garden",
	  "sh1107-128x128", 0, ON_A_PI("spi0.1", NULL, "9") },
	{ "pironman-5", "SunFounder Pironman 5 case",
	  "ssd1306-128x64", 0, ON_A_PI("i2c1") },
	{ "radxa-penta", "Radxa Penta SATA HAT, with its top board",
	  "ssd1306-128x32", 0, "a Raspberry Pi, or a ROCK 3A, 3C, Pi 4, 4SE or 5A",
	  WIRINGS({ NULL, "i2c1", "23" },
		  { "radxa,rock*3a", "i2c3", "gpio0:14", NULL, "i2c3m0_xfer" },
		  { "radxa,rock*3c", "i2c3", "gpio3:9", NULL, "i2c3m0_xfer" },
		  { "radxa,rockpi4*", "i2c7", "gpio4:26" },
		  { "radxa,rock-4se", "i2c7", "gpio4:26" },
		  { "radxa,rock-5a", "i2c8", "gpio1:5", NULL, "i2c8m2_xfer" }) },
	{ "pikvm-v4-plus", "PiKVM V4 Plus",
	  "ssd1306-128x64", 180, ON_A_PI("i2c1") },
	{ "coral-enviro", "Coral Environmental Sensor Board",
	  "ssd1306-128x32", 180, ON_A_PI("spi0", "25", "24") },
	{ "evo-sabre", "Audiophonics EVO Sabre",
	  "ssd1322-256x64", 0, ON_A_PI("spi0", "24", "27") },
	{ "norns", "monome norns",
	  "ssd1322-128x64", 0, ON_A_PI("spi0", "6", "5") },
	{ "norns-shield", "monome norns shield",
	  "ssd1322-128x64", 180, ON_A_PI("spi0", "6", "5") },
	{ "odroid-hc4", "ODROID-HC4 with its OLED",
	  "ssd1306-128x64", 180, "an ODROID-HC4", WIRINGS({ "hardkernel,odroid-hc4", HC4_I2C }) },
	{ "nanohat-oled", "FriendlyElec NanoHat OLED",
	  "ssd1306-128x64", 0, "a NanoPi NEO, NEO Air or NEO2",
	  WIRINGS({ "friendlyarm,nanopi-neo", NEO_I2C },
		  { "friendlyarm,nanopi-neo-air", NEO_I2C },
		  { "friendlyarm,nanopi-neo2", NEO_I2C }) },
	{}
};

const struct kit *find_kit(const char *name)
{
	for (const struct kit *kit = kits; kit->name; kit++)
		if (!strcasecmp(name, kit->name))
			return kit;

	return NULL;
}

const char **kit_names(void)
{
	const char **names = NULL;

	for (const struct kit *kit = kits; kit->name; kit++)
		names = append_word(names, kit->name);

	return names;
}

/* The running computer, or else what the one tree that an image boots says of itself. */
static struct machine find_computer(const struct board *board)
{
	struct machine computer = *board->machine;
	const char *path = computer.given_tree;
	struct blob flat;

	if (!path && computer.is_running)
		return computer;
	if (!path && board->find_trees) {
		const char **paths = board->find_trees(board);

		path = paths && *paths && !paths[1] ? *paths : NULL;
	}

	flat = path ? read_blob(path) : (struct blob) {};
	computer.compatible = root_property(flat, "compatible");
	computer.model = root_property(flat, "model").bytes ?: "";

	return computer;
}

static bool has_match(struct blob list, const char *pattern)
{
	for (size_t at = 0; at < list.size; at += strlen(list.bytes + at) + 1)
		if (!fnmatch(pattern, list.bytes + at, 0))
			return true;

	return false;
}

static const struct wiring *find_wiring(const struct kit *kit, const struct board *board)
{
	struct blob compatible = board->is_pi ? (struct blob) {} : find_computer(board).compatible;

	for (const struct wiring *wiring = kit->wirings; wiring->bus; wiring++)
		if (has_match(compatible, wiring->compatible ?: "raspberrypi,*") ||
		    (board->is_pi && !wiring->compatible))
			return wiring;

	return NULL;
}

const char *check_kit(const struct kit *kit, const struct board *board)
{
	const char *other;

	if (find_wiring(kit, board))
		return NULL;

	other = board->is_pi ? "Raspberry Pi" : find_computer(board).model;

	return format("%s fits only %s, and %s", kit->name, kit->made_for,
		      *other ? format("this is a %s", other) :
			       "setup cannot tell that this is one; if it is, give its --tree");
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
	choice->bus_pins = wiring->bus_pins;
	choice->module = find_module(kit->module);
	choice->rotation = kit->rotation;
	choice->reset_pin = name_pin(choice->board, wiring->reset_pin);
	choice->dc_pin = choice->spi ? name_pin(choice->board, wiring->dc_pin) : NULL;
}
