// SPDX-License-Identifier: GPL-2.0-only
/* What a flag or an answer may say. No other text of the user's reaches a boot file. */

#include <ctype.h>
#include <string.h>

#include "board.h"
#include "i2c.h"

#define MAX_BUS_NAME	60
#define MAX_CHIP_SELECT	3

int parse_whole(const char *text, int most)
{
	bool is_hex = !strncasecmp(text, "0x", 2);
	char *end;
	unsigned long value = strtoul(text, &end, is_hex ? 16 : 10);

	if (!isdigit((unsigned char)*text) || *end || value > (unsigned int)most)
		return -1;

	return value;
}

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
	const struct adapter *adapter;

	if (spi && dot)
		*dot = '\0';
	if (strlen(bus) > MAX_BUS_NAME || bus[strspn(bus, NAME_CHARACTERS "/@")] || select < 0 ||
	    (!spi && !strstr(bus, "i2c")))
		return format("no bus is called '%.80s'; try i2c1, spi0 or spi0.1", text);

	adapter = spi ? NULL : find_adapter(bus);
	choice->bus = adapter ? adapter->name : bus;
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

const char *check_pin(const char *text)
{
	if (!strcmp(text, NO_PIN) || board.is_pin(text))
		return NULL;

	return format("no pin is called '%.80s'; give %s, or say " NO_PIN, text, board.pin_form);
}

const char *check_module(const struct choice *choice, const struct module *module)
{
	return check_bus(module, choice->spi, strcmp(choice->dc_pin ?: "", NO_PIN));
}

const char *key_of(const struct choice *choice)
{
	const struct adapter *adapter = find_adapter(choice->bus);
	char *bus = format("%s", adapter && adapter->usb ? adapter->usb_name : choice->bus);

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
