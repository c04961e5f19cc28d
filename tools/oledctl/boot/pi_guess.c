// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a dtoverlay line says by itself, made into an overlay: the place of a panel or another
 * device, and the pins that it names. That is judged like any other.
 */

#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#include "pi.h"

#define NO_ADDRESS -1

/* The pins that stock overlays take unless told otherwise. A * stands for any panel on SPI. */
static const struct { const char *overlay, *parameter; int gpio; } usual_pins[] = {
	{ "*", "dc_pin", 24 }, { "*", "reset_pin", 25 },
	{ "gpio-fan", "gpiopin", 12 },
	{ "gpio-ir", "gpio_pin", 18 }, { "gpio-ir-tx", "gpio_pin", 18 },
	{ "gpio-key", "gpio", 3 }, { "gpio-poweroff", "gpiopin", 26 },
	{ "gpio-shutdown", "gpio_pin", 3 },
	{ "i2c-gpio", "i2c_gpio_sda", 23 }, { "i2c-gpio", "i2c_gpio_scl", 24 },
	{ "pps-gpio", "gpiopin", 18 },
	{ "rotary-encoder", "pin_a", 4 }, { "rotary-encoder", "pin_b", 17 },
	{ "w1-gpio", "gpiopin", 4 },
	{ "spi0", "cs0_pin", 8 }, { "spi0", "cs1_pin", 7 },
	{ "spi1", "cs0_pin", 18 }, { "spi1", "cs1_pin", 17 }, { "spi1", "cs2_pin", 16 },
};

struct guess {
	const char *name, *const *parameters;
	struct node *overlay;
	const char *chip, *bus;
	int address;
};

/* After a stock overlay, dtparam=i2c0=on is the board's own parameter. */
bool may_be_overlays(const struct overlay_use *use, const struct parameter *parameter)
{
	const char *name = parameter->name;

	return parameter->setting == use->setting || strstr(name, "pin") ||
	       is_listed(name, (const char *[]) { "fps", "debug", NULL }) ||
	       (is_listed(name, our_parameters(strstr(use->name, "spi"))) &&
		!starts_with(name, "i2c") && !starts_with(name, "spi"));
}

/* The last that is given. */
static int number_for(const struct guess *guess, const char *name, int otherwise)
{
	for (const char *const *at = guess->parameters; *at; at++)
		if (starts_with(*at, format("%s=", name)))
			otherwise = parse_whole(strchr(*at, '=') + 1, UINT8_MAX);

	return otherwise;
}

static void find_place(struct guess *guess)
{
	bool spi = strstr(guess->name, "spi") || strstr(guess->name, "fbtft");
	int bus = !spi, select = NO_ADDRESS;

	guess->chip = names_a_chip(guess->name) ? guess->name : NULL;
	for (const char *const *at = guess->parameters; *at; at++) {
		/* fbtft knows two modules by their makers' names. */
		if (names_a_chip(*at) || !strcmp(*at, "pioled") ||
		    starts_with(*at, "freetronicsoled"))
			guess->chip = format("ssd13xx,%s", *at);
		spi |= sscanf(*at, "spi%1d-%1d", &bus, &select) > 0;
		if (!fnmatch("i2c[0-6]", *at, 0))
			bus = (*at)[3] - '0';
	}

	guess->bus = format(spi ? "spi%d" : "i2c%d", bus);
	if (spi)
		guess->address = number_for(guess, "cs", guess->chip && select < 0 ? 0 : select);
	else
		guess->address = number_for(guess, "addr",
					    number_for(guess, "address",
						       guess->chip ? FIRST_ADDRESS : NO_ADDRESS));
}

static struct node *add_body(struct guess *guess, const char *path)
{
	struct node *fragment = add_child(guess->overlay, "fragment@0");

	set_string(fragment, "target-path", path);

	return add_child(fragment, FRAGMENT_BODY);
}

static void add_pin(struct node *node, const char *property, int gpio)
{
	append_reference(node, property, "gpio", NULL);
	append_cell(node, property, gpio);
	append_cell(node, property, 0);
}

/* So dc_pin becomes dc-gpios, which is where a panel's pins are looked for. */
static void set_pin(struct node *node, const char *parameter, int gpio)
{
	const char *suffix = strstr(parameter, "_pin") ?: strchr(parameter, '\0');
	const char *property = format("%.*s-gpios", (int)(suffix - parameter), parameter);

	remove_property(node, property);
	if (gpio > 0 || (!gpio && strcmp(parameter, "led_pin")))
		add_pin(node, property, gpio);
}

static bool names_a_pin(const char *name)
{
	static const char *const others[] = { "pull", "delay", "func", "active", "pins", "base" };

	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		if (strstr(name, others[i]))
			return false;

	return strstr(name, "pin") || strstr(name, "gpio") || strstr(name, "irq") ||
	       !strcmp(name, "interrupt");
}

static void add_pins(const struct guess *guess, struct node *node)
{
	const char *name = guess->chip && *guess->bus == 's' ? "*" : guess->name;

	for (size_t i = 0; i < ARRAY_SIZE(usual_pins); i++)
		if (!strcmp(usual_pins[i].overlay, name))
			set_pin(node, usual_pins[i].parameter, usual_pins[i].gpio);

	for (const char *const *at = guess->parameters; *at; at++) {
		name = up_to(*at, "=");
		if (names_a_pin(name))
			set_pin(node, name, number_for(guess, name, -1));
	}
}

/* An overlay such as spi1-2cs, which turns the bus on with that many chip selects. */
static void add_spi_bus(struct guess *guess, int number, int selects)
{
	const char *bus = format("spi%d", number);
	struct node *body = add_body(guess, bus);

	set_string(body, "status", "okay");
	for (size_t i = 0; i < ARRAY_SIZE(usual_pins); i++)
		if (!strcmp(usual_pins[i].overlay, bus) && selects-- > 0)
			add_pin(body, "cs-gpios",
				number_for(guess, usual_pins[i].parameter, usual_pins[i].gpio));
}

static void add_device(struct guess *guess)
{
	bool is_on_bus = guess->address != NO_ADDRESS;
	struct node *body = add_body(guess, is_on_bus ? guess->bus : "/"), *node;
	const char *name = guess->name;

	/* As in the stock overlays, so that two lines with the same pins are one device. */
	if (is_on_bus)
		name = format("%s@%x", name, guess->address);
	else if (!strcmp(name, "i2c-gpio"))
		name = format("i2c@%x", number_for(guess, "bus", 0));
	else
		for (const char *const *at = guess->parameters; *at; at++)
			name = strstr(*at, "pin") || strstr(*at, "gpio") ?
			       format("%s,%s", name, *at) : name;

	node = add_child(body, name);
	set_string(node, "compatible", guess->chip ?: guess->name);
	if (is_on_bus) {
		set_string(body, "status", "okay");
		set_cell(node, "reg", guess->address);
	}
	add_pins(guess, node);
}

struct blob guess_overlay(const char *name, const char *const *parameters)
{
	struct guess guess = { last_name(name), parameters ?: append_word(NULL, NULL), new_tree() };
	int bus, selects;

	find_place(&guess);
	if (sscanf(name, "spi%1d-%1dcs", &bus, &selects) == 2)
		add_spi_bus(&guess, bus, selects);
	else
		add_device(&guess);

	return write_tree(guess.overlay);
}
