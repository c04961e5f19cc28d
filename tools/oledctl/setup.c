// SPDX-License-Identifier: GPL-2.0-only
/* The setup command. */

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "boot/kits.h"
#include "boot/overlay.h"
#include "boot/plan.h"
#include "boot/speed.h"
#include "commands.h"
#include "dialogue/ask.h"
#include "dialogue/dialogue.h"
#include "live/i2c.h"
#include "live/machine.h"
#include "live/service.h"
#include "live/trial.h"

static struct given given;
static struct config {
	const char *root, *tree;
	bool yes, dry_run, undo;
} config;

static const struct flag flags[] = {
	{ "kit", 0, "KIT", "a ready-made board", take_text, &given.kit },
	{ "module", 'm', "MODULE", "the chip, and the size of its glass",
	  take_text, &given.module },
	{ "bus", 'b', "BUS", "such as i2c1, i2c-gpio, spi0, or spi0.1 for CS 1",
	  take_text, &given.bus },
	{ "address", 'a', "0x3c|0x3d", "on I2C; 0x3c if not given", take_text, &given.address },
	{ "dc-pin", 'C', "PIN", "the pin on DC, or none", take_text, &given.dc_pin },
	{ "reset-pin", 'S', "PIN", "the pin on RES, or none", take_text, &given.reset_pin },
	{ "speed", 0, "HZ", "the bus's clock, such as 400k on I2C or 8M on SPI",
	  take_text, &given.speed },
	{ "rotate", 'o', "0|90|180|270", "how far anticlockwise the module is mounted",
	  take_text, &given.rotate },
	{ "mirror", 0, "yes|no", "swap left and right, for a mirrored lot",
	  take_text, &given.mirror },
	{ "offset", 'O', "COLUMN", "the RAM column of the left edge, if not the module's",
	  take_text, &given.offset },
	{ "com-offset", 0, "N", "the display offset, for a shifted SH1107",
	  take_text, &given.com_offset },
	{ "yes", 'y', NULL, "ask nothing, and make the change", .given = &config.yes },
	{ "dry-run", 'n', NULL, "show the change, and do not make it", .given = &config.dry_run },
	{ "undo", 'u', NULL, "take its change out again", .given = &config.undo },
	ROOT_FLAG(&config.root), TREE_FLAG(&config.tree), {}
};

static bool is_made;

static void refuse_if(const char *problem)
{
	if (problem)
		errx(EXIT_USAGE, "%s", problem);
}

static void take_offset(struct choice *choice)
{
	const struct module *module = choice->module;

	choice->offset = parse_whole(given.offset, module->chip->columns);
	if (!is_offset(module->chip, module->width, choice->offset))
		errx(EXIT_USAGE, "on %s, --offset takes %s, not '%.80s'", module->name,
		     offset_range(module->chip, module->width), given.offset);
}

static void take_com_offset(struct choice *choice)
{
	int most = choice->module->chip->rows - 1;

	choice->com_offset = parse_whole(given.com_offset, most);
	if (choice->com_offset < 0)
		errx(EXIT_USAGE, "on %s, --com-offset takes 0 to %d, not '%.80s'",
		     choice->module->name, most, given.com_offset);
}

static void take_kit(struct choice *choice)
{
	const struct kit *kit = find_kit(given.kit);
	const char *misfit = kit ? check_kit(kit, choice->board) : NULL;

	if (!kit)
		errx(EXIT_USAGE, "no kit is called '%.80s'; did you mean %s?", given.kit,
		     nearest(given.kit, kit_names(), &(int) { 0 }));
	if (given.module || given.bus)
		errx(EXIT_USAGE, "--kit gives the module and the bus, so it takes no --%s",
		     given.module ? "module" : "bus");
	if (misfit)
		errx(EXIT_FAILURE,
		     "%s.\nIf you have wired it yourself, give --module %s, with its --bus and pins. Nothing was changed.",
		     misfit, kit->module);
	choose_kit(choice, kit);
}

static void take_flags(struct choice *choice, const struct board *board)
{
	static const char *const answers[] = { "no", "yes", NULL };

	*choice = (struct choice) {
		board, &given, .address = FIRST_ADDRESS, .offset = -1, .com_offset = -1,
		.mirrored = given.mirror && choose("--mirror answer", given.mirror, answers),
	};

	if (given.kit)
		take_kit(choice);
	choice->dc_pin = given.dc_pin ?: choice->dc_pin;
	choice->reset_pin = given.reset_pin ?: choice->reset_pin;
	if (given.module) {
		choice->module = find_module(given.module);
		if (!choice->module)
			errx(EXIT_USAGE, "no module is called '%.80s'; did you mean %s?",
			     given.module, nearest(given.module, module_names(), &(int) { 0 }));
	}
	if (given.rotate) {
		choice->rotation = parse_whole(given.rotate, 270);
		if (choice->rotation < 0 || choice->rotation % 90)
			errx(EXIT_USAGE, "--rotate takes 0, 90, 180 or 270, not '%.80s'",
			     given.rotate);
	}
	if ((given.offset || given.com_offset) && !choice->module)
		errx(EXIT_USAGE, "--%soffset needs --module", given.offset ? "" : "com-");
	if (given.offset)
		take_offset(choice);
	if (given.com_offset)
		take_com_offset(choice);

	refuse_if(given.speed ? choose_speed(choice, given.speed) : NULL);
	refuse_if(given.bus ? choose_bus(choice, given.bus) : NULL);
	if (choice->bus)
		locate_bus(choice);
	refuse_if(given.address ? choose_address(choice, given.address) : NULL);
	refuse_if(given.dc_pin ? check_pin(choice, given.dc_pin) : NULL);
	refuse_if(given.reset_pin ? check_pin(choice, given.reset_pin) : NULL);
	/* Before any question, if the flags say which kind of bus it is on. */
	if (choice->module && (given.bus || given.address))
		refuse_if(check_module(choice, choice->module));
}

/* With what an earlier setup of the panel had, where neither a flag nor an answer has said. */
static void complete(struct choice *choice)
{
	bool mirrored = choice->mirrored;

	inherit_pins(choice);
	inherit_settings(choice);
	if (given.mirror)
		choice->mirrored = mirrored;
}

static void check_choice(const struct choice *choice)
{
	const char *reset = choice->reset_pin ?: choice->board->reset_pin;
	const char *dc = choice->dc_pin ?: choice->board->dc_pin;

	refuse_if(check_module(choice, choice->module));
	refuse_if(given.speed ? check_speed(choice) : NULL);
	if (!choice->spi && choice->dc_pin)
		errx(EXIT_USAGE, "a module on I2C has no DC pin");
	if (choice->spi && dc && reset && strcmp(dc, NO_PIN) && !strcasecmp(dc, reset))
		errx(EXIT_USAGE, "DC and RES cannot both be on pin %s", dc);
}

/* @verb says what will be done to @units. Returns whether the files are now as planned. */
static bool agree_and_write(const char *if_nothing, const char *verb, const char *const *units)
{
	bool has_files = show_change();

	if (!has_files && !*units) {
		puts(if_nothing);
		return !config.dry_run;
	}
	for (; *units; units++)
		printf("\n%s %s\n", verb, *units);

	if (config.dry_run) {
		puts("\nThis was a dry run, so no file was changed.");
		return false;
	}
	if (!config.yes && !ask_yes("\nMake this change?", true))
		errx(EXIT_FAILURE, "nothing was changed");
	if (has_files)
		make_change();
	is_made = has_files;

	return true;
}

static int take_out(const struct choice *choice)
{
	char *wanted = format("%s", choice->bus ? key_of(choice) : "");
	bool whole_bus = given.bus && !given.address && !strchr(given.bus, '.');
	const char **units = find_status_units(choice, whole_bus);

	if (given.module || given.rotate || given.dc_pin || given.reset_pin ||
	    given.speed || given.mirror || given.com_offset ||
	    (given.address && !choice->bus))
		errx(EXIT_USAGE, "--undo takes out all panels, or those at a --bus and --address");
	if (whole_bus)
		strrchr(wanted, '-')[1] = '\0';

	plan_undo(choice->board, wanted);
	usb_undo(wanted);
	if (!agree_and_write("There is nothing of setup's to take out.", "Disable", units))
		return EXIT_SUCCESS;

	while (*units)
		disable_status(*units++);
	if (!config.root)
		puts("A panel that is lit now stays so until the next boot.");

	return EXIT_SUCCESS;
}

/* Returns false if there is no file that setup could change. */
static bool plan(const struct choice *choice)
{
	const struct board *board = choice->board;
	struct choice wrong = *choice;

	wrong.address = choice->wrong_address;
	if (choice->usb_name) {
		if (has_reset_pin(choice))
			errx(EXIT_USAGE, "a module on a USB adapter can have no --reset-pin");
		if (wrong.address)
			usb_undo(key_of(&wrong));
		usb_add(choice);
		return true;
	}

	if (board->obstacle)
		printf("Setup can change nothing here: %s.\n", board->obstacle);
	if (!board->add || board->obstacle)
		return false;
	if (wrong.address)
		board->undo(board, key_of(&wrong));
	plan_panel(choice);
	if (given.speed)
		say_shared_clock(choice);

	return true;
}

/* Returns the unit to enable, or NULL. */
static const char *offer_status(const struct choice *choice)
{
	if (!can_enable_status(choice))
		return NULL;

	puts("\nThe panel can show this machine's address, load and temperature at each boot.");

	return ask_yes("Turn that status screen on?", false) ?
	       format(STATUS_UNIT ".service", device_name(choice)) : NULL;
}

static void mention_python(void)
{
	puts("\nAdafruit's libraries and luma.oled cannot reach a module that the driver has.");
	puts("Their programs must import ssd13xx.adafruit or ssd13xx.luma; see 'man oledctl'.");
}

static void finish(const struct choice *choice, bool is_lit, const char *unit)
{
	if (config.root)
		return;

	if (is_lit)
		trial_keep(choice);
	if (unit && !enable_status(choice))
		errx(EXIT_FAILURE, "the panel is set up, but %s could not be enabled", unit);

	if (!is_lit) {
		puts("Reboot, and try 'oledctl pattern'. If that looks wrong, run setup again.");
		return;
	}

	puts("The panel is ready, now and after each boot. Try: oledctl text Hello");
	puts("Its number in /dev may change. /dev/oled/ has names that do not.");
}

static bool light_unasked(const struct choice *choice)
{
	const char *problem;

	if (config.root)
		return false;
	if (!choice->spi)
		turn_i2c_on(choice->board);

	problem = trial_show(choice);
	if (problem)
		printf("The panel cannot be lit before a reboot: %s.\n", problem);
	else if (!choice->spi)
		mention_python();

	return !problem;
}

static int set_up(void)
{
	bool is_described = given.kit || (given.module && given.bus), is_lit = false;
	bool can_ask = !config.yes && isatty(STDIN_FILENO);
	const struct board *board = open_system(config.root, config.tree);
	const char *units[2] = {}, *model = board->machine->model;
	struct choice choice;

	if (!config.root)
		scan_adapters();
	take_flags(&choice, board);
	if (!can_ask && !is_described && !config.undo)
		errx(EXIT_USAGE, "%s, setup needs --module and --bus%s",
		     config.yes ? "with --yes" : "with no terminal to ask at",
		     config.yes || config.dry_run ? "" : ", and --yes or --dry-run");
	if (!can_ask && !config.yes && !config.dry_run)
		errx(EXIT_USAGE, "with no terminal to ask at, setup needs --yes or --dry-run");
	if (geteuid() && !config.root && !(config.dry_run && (is_described || config.undo)))
		errx(EXIT_FAILURE, "setup needs root; use sudo");
	if (config.root && !board->config && !exists("/etc") && !exists("/boot"))
		errx(EXIT_FAILURE, "%s holds neither a system nor a Raspberry Pi's boot partition",
		     rooted("/"));

	catch_interrupts();
	printf("This is %s%s.\n", board->name, *model ? format(" (%s)", model) : "");
	if (config.undo)
		return take_out(&choice);
	if (!is_described)
		is_lit = ask_picture(&choice, ask_wiring(&choice));
	choice.is_seen = is_lit;
	if (choice.has_answered)
		mention_python();
	complete(&choice);
	check_choice(&choice);
	if (can_ask && !given.speed)
		offer_speed(&choice, is_lit);

	if (!plan(&choice)) {
		puts("Add this node to its device tree:");
		print_node(&choice);
		if (is_lit && !config.dry_run) {
			trial_keep(&choice);
			puts("\nIt works until the next boot. Try: oledctl text Hello");
		}
		return EXIT_SUCCESS;
	}

	units[0] = can_ask ? offer_status(&choice) : NULL;
	if (agree_and_write("It is set up that way already.", "Enable", units))
		finish(&choice, is_described ? light_unasked(&choice) : is_lit, units[0]);

	return EXIT_SUCCESS;
}

static int run(char **arguments)
{
	int status = set_up();

	/* A failure would say that nothing was changed, when only the last words were lost. */
	if (is_made) {
		fflush(stdout);
		clearerr(stdout);
	}

	return status;
}

static void explain(void)
{
	print_words("MODULE", module_names());
	print_words("KIT", kit_names());
}

const struct command setup_command = {
	"setup", "", "find a module, and set it up",
	.example = "sudo oledctl setup --module ssd1306-128x64 --bus i2c1 --yes",
	.run = run, .flags = flags, .explain = explain,
};
