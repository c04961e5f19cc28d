// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <string.h>

#include "board.h"

#define MAX_BUS_NAME	60
#define MAX_CHIP_SELECT	3

/* /dev/i2c-1, I2C1 and spidev0.1 are all in common use. */
static char *tidy_bus(const char *text)
{
	text += starts_with(text, "/dev/") ? strlen("/dev/") : 0;
	if (strncasecmp(text, "i2c", 3) && strncasecmp(text, "spi", 3))
		return format("%s", text);

	return format("%s%s", tolower(*text) == 'i' ? "i2c" : "spi",
		      text + (starts_with(text + 3, "dev") ? 6 :
			      text[3] == '-' && isdigit((unsigned char)text[4]) ? 4 : 3));
}

const char *choose_bus(struct choice *choice, const char *text)
{
	char *bus = tidy_bus(text), *dot = strrchr(bus, '.');
	bool spi = strstr(strrchr(bus, '/') ?: bus, "spi");
	int select = spi && dot ? parse_whole(dot + 1, MAX_CHIP_SELECT) : 0;

	if (spi && dot)
		*dot = '\0';
	if (strlen(bus) > MAX_BUS_NAME || bus[strspn(bus, NAME_CHARACTERS "/@")] || select < 0 ||
	    (!spi && !strstr(bus, "i2c")))
		return format("no bus is called '%.80s'; try i2c1, spi0 or spi0.1", text);

	choice->bus = bus;
	choice->spi = spi;
	choice->address = spi ? select : FIRST_ADDRESS;

	return NULL;
}

const char *choose_address(struct choice *choice, const char *text)
{
	int address = parse_whole(strncasecmp(text, "3", 1) ? text : format("0x%s", text), 0xff);

	if (choice->spi)
		return "SPI has no address; name a chip select with the bus, as in spi0.1";
	if (is_panel_address(address / 2))
		return format("%#x is the 8-bit form that is printed on modules; give %#x", address,
			      address / 2);
	if (!is_panel_address(address))
		return format("the address is 0x3c or 0x3d, not '%.80s'", text);
	choice->address = address;

	return NULL;
}

const char *check_pin(const struct choice *choice, const char *text)
{
	if (!strcmp(text, NO_PIN) || choice->board->is_pin(text))
		return NULL;

	return format("no pin is called '%.80s'; give %s, or say " NO_PIN, text,
		      choice->board->pin_form);
}

const char *check_module(const struct choice *choice, const struct module *module)
{
	return check_bus(module, choice->spi, strcmp(choice->dc_pin ?: "", NO_PIN));
}

bool has_reset_pin(const struct choice *choice)
{
	return choice->reset_pin && strcmp(choice->reset_pin, NO_PIN);
}

/* Allwinner's banks from L on belong to a second controller. */
bool parse_gpio(const char *pin, struct gpio *gpio)
{
	char *rest = format("%s", pin);

	*gpio = (struct gpio) { strsep(&rest, ":") };
	if (!rest && pin[0] == 'P' && pin[1] >= 'A' && pin[1] <= 'N') {
		bool is_late = pin[1] >= 'L';

		gpio->controller = is_late ? "r_pio" : "pio";
		gpio->cells[gpio->count++] = pin[1] - (is_late ? 'L' : 'A');
		gpio->cells[gpio->count++] = parse_whole(pin + 2, 31);
	}
	while (rest && gpio->count < 2)
		gpio->cells[gpio->count++] = parse_whole(strsep(&rest, ":"), 1023);

	return !rest && gpio->count && gpio->cells[0] >= 0 && gpio->cells[1] >= 0 &&
	       *gpio->controller && strlen(gpio->controller) < 32 &&
	       !gpio->controller[strspn(gpio->controller, NAME_CHARACTERS)];
}

bool is_gpio(const char *pin)
{
	struct gpio gpio;

	return parse_gpio(pin, &gpio);
}

const char *key_of(const struct choice *choice)
{
	char *bus = format("%s", choice->usb_name ?: choice->bus);

	if (!strcmp(bus, FIRST_GPIO_BUS))
		bus = format("i2c-gpio");
	for (char *at = bus; *at; at++)
		if (!isalnum((unsigned char)*at))
			*at = '_';

	return format("%s-%x", bus, choice->address);
}

const char *place_of(const struct choice *choice)
{
	return choice->spi ? format("%s.%d", choice->bus, choice->address) :
			     format("%#x on %s", choice->address, choice->bus);
}

const char *bus_path(const char *bus)
{
	return strcmp(bus, "i2c-gpio") ? bus : "/i2c";
}

const struct node *find_bus(const struct node *tree, const struct choice *choice)
{
	char *rest = format("%s", choice->bus);
	const struct node *labelled = find_label(tree, strsep(&rest, "/"));

	/* A Pi's overlay takes the bus's name, whatever the running system has. */
	if (choice->bus_node && !choice->board->is_pi)
		return find_node(tree, choice->bus_node);

	return find_node(tree, bus_path(choice->bus)) ?:
	       find_node(labelled, format("/%s", rest ?: ""));
}
