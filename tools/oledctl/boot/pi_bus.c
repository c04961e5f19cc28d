// SPDX-License-Identifier: GPL-2.0-only
/* The line that turns a Raspberry Pi's bus on, and gives it its pins. */

#include <stdio.h>
#include <string.h>

#include "judge.h"
#include "pi.h"

int bus_number(const struct choice *choice)
{
	return starts_with(choice->bus, choice->spi ? "spi" : "i2c") ?
	       parse_whole(choice->bus + 3, 6) : -1;
}

static const struct overlay_use *find_use(const struct setting *settings, const char *start)
{
	const struct overlay_use *last = NULL;

	for_each(use, find_uses(settings))
		if (starts_with(use->name, start) && !use->setting->is_skipped)
			last = use;

	return last;
}

/*
 * spi1 and later need a stock overlay such as spi1-2cs. It can be loaded only once, since a second
 * time would bring back the spidev that the first panel switched off.
 */
static const char *line_for_spi(const struct setting *settings, const struct choice *choice)
{
	const struct overlay_use *use = find_use(settings, format("%s-", choice->bus));
	const char *needed = format("dtoverlay=%s-%dcs", choice->bus, choice->address + 1);
	int number = bus_number(choice), selects;

	/* Only these two have a third. */
	if (choice->address > 1 + (number == 1 || number == 2))
		errx(EXIT_USAGE, "%s has no chip select %d", choice->bus, choice->address);
	if (!use || sscanf(use->name, "spi%*d-%dcs", &selects) != 1)
		return number ? needed : NULL;
	if (block_of(use->setting->line))
		errx(EXIT_FAILURE,
		     "for two panels on %s, undo the first and load %s-2cs or 3cs yourself",
		     choice->bus, choice->bus);
	if (selects <= choice->address)
		errx(EXIT_FAILURE, "%s gives %s too few chip selects; make it %s",
		     locate(use->setting->line), choice->bus, needed);

	return NULL;
}

/* By an overlay of the user's under any name, such as a HAT's. */
static bool is_on_already(const struct choice *choice, const struct boot *boots)
{
	for_each(boot, boots) {
		const struct node *bus = find_bus(boot->tree, choice);
		const struct step *step = bus ? blame(boot, bus) : NULL;

		if (!step || !step->path || step->key || block_of(step->line) || !is_enabled(bus) ||
		    !has_pins(bus) || is_ssd13xx_step(step))
			return false;
	}

	return true;
}

const char *line_for_bus(const struct setting *settings, const struct choice *choice,
			 const struct boot *boots)
{
	const char *bus = strcmp(choice->bus, FIRST_GPIO_BUS) ? choice->bus : "i2c-gpio";
	const struct overlay_use *use = find_use(settings, bus);
	const struct node *gpio_bus = find_node(boots->tree, format("/i2c@%d", bus_number(choice)));
	const char *line = choice->spi ? line_for_spi(settings, choice) : NULL;

	if (is_on_already(choice, boots))
		return NULL;
	if (choice->spi)
		return line;
	if (is_like(gpio_bus, "i2c-gpio"))
		errx(EXIT_FAILURE, "%s is taken by i2c-gpio; for that bus, say --bus %s", bus,
		     path_of(gpio_bus));
	/* Each block repeats a line of setup's, so that either panel can be undone. */
	if (strchr(bus, '/') || bus_number(choice) == 1 ||
	    (use && (!block_of(use->setting->line) || strchr(use->setting->value, ','))))
		return NULL;

	return bus_number(choice) ? format("dtoverlay=%s", bus) : "dtparam=i2c_vc=on";
}

/* Whether spi0 holds @gpio. With no tree to show that an overlay has freed it, it is taken to. */
static bool bus_holds(const struct choice *choice, const struct boot *boots, int gpio)
{
	if (!boots || !boots->path)
		return true;

	for_each(claim, list_claims(boots->tree))
		if (claim->owner == find_bus(boots->tree, choice) &&
		    !strcmp(claim->name, format("GPIO %d", gpio)))
			return true;

	/* A bus that is off claims nothing yet. */
	return !is_enabled(find_bus(boots->tree, choice));
}

const char **free_bus_pins(const char **words, const struct choice *choice,
			   const struct boot *boots)
{
	const char *const pins[] = { choice->dc_pin, choice->reset_pin };

	for (size_t i = 0; choice->spi && !bus_number(choice) && i < ARRAY_SIZE(pins); i++) {
		int gpio = parse_whole(pins[i] ?: "", PI_LAST_GPIO);

		if ((gpio == SPI0_MISO || gpio == SPI0_CE1) && bus_holds(choice, boots, gpio))
			words = append_word(words, gpio == SPI0_MISO ? "no_miso" : "no_ce1");
	}

	return words;
}
