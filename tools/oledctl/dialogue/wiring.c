// SPDX-License-Identifier: GPL-2.0-only
/* Finding where the module is wired. */

#include <stdio.h>
#include <string.h>

#include "ask.h"
#include "boot/plan.h"
#include "dialogue.h"
#include "live/i2c.h"
#include "live/trial.h"

/* How Waveshare's manuals wire a module to a Raspberry Pi. */
#define WAVESHARE_DC	"25"
#define WAVESHARE_RESET	"27"

enum finding { NOTHING, DECLINED, UNTOUCHED, MAY_WRITE };

static bool is_silent(const struct adapter *adapter, int address, const struct choice *choice)
{
	return !i2c_answers(adapter->number, address, true, choice->given->module);
}

static enum finding offer(const struct adapter *adapter, struct choice *place, bool may_write)
{
	const char *where = format("%s (%s)", place_of(place), adapter->label);
	struct panel device;
	bool found = find_device(place, &device);

	place->has_answered = false;
	if (found && who_holds(&device)) {
		printf("%s is left alone: %s.\n", where, who_holds(&device));
		if (!is_ssd13xx(&device))
			return DECLINED;
		return ask_yes("Take it over at the next boot?", false) ? UNTOUCHED : DECLINED;
	}

	if (found && is_ours(&device)) {
		if (is_silent(adapter, place->address, place))
			return NOTHING;
		printf("%s is set up already, as %s.\n", where, device.module);
		return ask_yes("Set it up afresh?", true) ? MAY_WRITE : DECLINED;
	}

	if (!i2c_answers(adapter->number, place->address, may_write, place->given->module))
		return NOTHING;
	printf("Something answers at %s.\n", where);
	place->has_answered = true;

	if (may_write)
		return MAY_WRITE;

	puts("To find out what it is, setup will write to it.");

	return ask_yes("Go ahead?", true) ? MAY_WRITE : DECLINED;
}

/* Our node at the other address, where nothing answers, was a wrong guess at this panel. */
static void find_wrong_guess(const struct adapter *adapter, struct choice *choice)
{
	struct panel devices[MAX_PANELS];
	int count = find_panels(devices, false), bus, address;

	for (int i = 0; i < count; i++) {
		if (sscanf(devices[i].name, "%d-%x", &bus, &address) != 2 ||
		    bus != adapter->number || address == choice->address ||
		    !is_silent(adapter, address, choice))
			continue;

		printf("A panel is set up at %#x too, but nothing is there.\n", address);
		if (ask_yes("Take that one out?", true))
			choice->wrong_address = address;
	}
}

static enum finding search_bus(const struct adapter *adapter, struct choice *choice, bool may_write)
{
	enum finding result = NOTHING;
	struct choice place = *choice;

	place.bus = adapter->name;
	locate_bus(&place);
	for (place.address = FIRST_ADDRESS; place.address <= LAST_ADDRESS; place.address++) {
		enum finding finding = place.given->address && place.address != choice->address ?
				       NOTHING : offer(adapter, &place, may_write);

		if (finding >= UNTOUCHED) {
			*choice = place;
			find_wrong_guess(adapter, choice);
			return finding;
		}
		result = finding ?: result;
	}

	return result;
}

static void ask_bus(struct choice *choice, bool spi)
{
	const struct board *board = choice->board;
	const char *usual = spi ? board->spi_bus : board->i2c_bus, *problem;
	int address = choice->address;

	for (const struct adapter *at = list_adapters(); at && !spi; at = at->next)
		if (is_for_users(at, board) || !board->header_buses)
			printf("  i2c%-3d %s\n", at->number, at->label);

	do {
		problem = choose_bus(choice, ask_text(spi ? "Which bus? For chip select 1, add .1" :
							    "Which bus?", usual));
		if (!problem && choice->spi != spi)
			problem = "that is the other kind of bus";
	} while (problem && printf("Sorry, %s.\n", problem));

	locate_bus(choice);
	if (!spi && choice->given->address)
		choice->address = address;
}

static const char *ask_pin(const struct choice *choice, const char *name, const char *usual)
{
	const char *pin, *problem;

	do {
		pin = ask_text(format("Which pin is its %s wired to?", name), usual);
		problem = check_pin(choice, pin);
	} while (problem && printf("Sorry, %s.\n", problem));

	return pin;
}

static void say_pin_form(const struct board *board)
{
	printf("Name each pin by %s. Say " NO_PIN " if it is not wired.\n", board->pin_form);
}

static bool ask_to_light(const struct choice *choice)
{
	printf("To light it, setup will write to whatever is on %s.\n", place_of(choice));

	return ask_yes("Go ahead?", true);
}

static void ask_spi_pins(struct choice *choice)
{
	const struct board *board = choice->board;
	const char *reset = board->reset_pin ?: NO_PIN;
	struct choice usual = *choice;

	say_pin_form(board);
	if (board->is_pi)
		printf("  Wired as in our manual:   DC %s, RES %s\n"
		       "  Wired as in Waveshare's:  DC " WAVESHARE_DC ", RES " WAVESHARE_RESET "\n",
		       board->dc_pin, board->reset_pin);

	inherit_pins(&usual);
	choice->dc_pin = choice->dc_pin ?: ask_pin(choice, "DC", usual.dc_pin ?: board->dc_pin);
	if (board->is_pi && !strcmp(choice->dc_pin, WAVESHARE_DC))
		reset = WAVESHARE_RESET;
	choice->reset_pin = choice->reset_pin ?: ask_pin(choice, "RES", usual.reset_pin ?: reset);
}

static bool ask_spi(struct choice *choice)
{
	const struct board *board = choice->board;
	struct panel device;

	if (find_device(choice, &device) && is_ours(&device)) {
		printf("%s is set up already, as %s. Until a reboot it keeps its pins.\n",
		       device.name, device.module);
		/* There, the new line takes them over from the old. */
		if (board->is_pi)
			return ask_yes("Set it up afresh?", true);
	}

	if (!choice->dc_pin || !choice->reset_pin)
		ask_spi_pins(choice);

	return choice->board->machine->is_running && ask_to_light(choice);
}

static void ask_i2c_reset(struct choice *choice)
{
	struct choice usual = *choice;
	const char *pin;

	if (choice->reset_pin || choice->usb_name)
		return;

	puts("If it has a RES pin that goes to a GPIO, it may be silent until that is driven.");
	say_pin_form(choice->board);
	inherit_pins(&usual);
	pin = ask_pin(choice, "RES", usual.reset_pin ?: NO_PIN);
	if (usual.reset_pin || strcmp(pin, NO_PIN))
		choice->reset_pin = pin;
}

/* The user has named the bus, and no read has found a module on it. */
static bool ask_i2c(struct choice *choice, enum finding finding)
{
	const struct adapter *adapter = find_adapter(choice->bus);
	const char *problem;
	bool is_in_reset = false;

	if (adapter && finding == NOTHING &&
	    ask_yes("Nothing answers a read, but some modules never do. Try a write?",
		    true))
		finding = search_bus(adapter, choice, true);
	if (finding >= UNTOUCHED)
		return finding == MAY_WRITE;

	if (adapter && finding == NOTHING) {
		ask_i2c_reset(choice);
		is_in_reset = has_reset_pin(choice);
	}
	if (adapter && finding == NOTHING && !is_in_reset)
		puts("No module was found. Check VCC, GND, SDA and SCL, and hold any RES high.");
	if (adapter && !is_in_reset &&
	    !ask_yes("Set one up all the same, without lighting it?", false))
		errx(EXIT_FAILURE, "no module was chosen; nothing was changed");

	while (!choice->given->address && !is_kit_chosen() &&
	       (problem = choose_address(choice, ask_text("At which address?", "0x3c"))))
		printf("Sorry, %s.\n", problem);
	if (!adapter)
		ask_i2c_reset(choice);

	return is_in_reset && choice->board->load_command && ask_to_light(choice);
}

static void ask_kind_and_bus(struct choice *choice)
{
	enum { I2C, SPI, KIT } kind = I2C;
	const char *const kinds[] = {
		[I2C] = "I2C    it has pins called SDA and SCL, and often only four pins in all",
		[SPI] = "SPI    it has a pin called DC or CS",
		[KIT] = can_ask_kit(choice) ? "Board  " KIT_LOOKS : NULL,
		NULL
	};

	while (!choice->given->address &&
	       (kind = ask_which("How is the module wired?", kinds, I2C)) == KIT)
		if (ask_kit(choice))
			return;

	ask_bus(choice, kind == SPI);
}

bool ask_wiring(struct choice *choice)
{
	const struct adapter *adapter;
	unsigned long long declined = 0;
	enum finding finding = NOTHING;

	if (!choice->bus && choice->module && check_bus(choice->module, false, false))
		ask_bus(choice, true);
	if (!choice->spi)
		turn_i2c_on(choice->board);

	for (adapter = list_adapters(); adapter && !choice->spi; adapter = adapter->next) {
		if (choice->bus ? adapter != find_adapter(choice->bus) :
				  !is_for_users(adapter, choice->board))
			continue;
		finding = search_bus(adapter, choice, false);
		if (finding >= UNTOUCHED)
			return finding == MAY_WRITE;
		declined |= (unsigned long long)(finding == DECLINED) << adapter->number % 64;
	}

	if (!choice->bus) {
		ask_kind_and_bus(choice);
		adapter = find_adapter(choice->bus);
		finding = NOTHING;
		if (adapter && !is_for_users(adapter, choice->board))
			finding = search_bus(adapter, choice, false);
		else if (adapter && declined >> adapter->number % 64 & 1)
			finding = DECLINED;
	}

	return choice->spi ? ask_spi(choice) : ask_i2c(choice, finding);
}
