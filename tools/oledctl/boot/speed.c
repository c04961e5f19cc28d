// SPDX-License-Identifier: GPL-2.0-only

#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#include "judge.h"
#include "pi.h"
#include "speed.h"

#define STANDARD_I2C_HZ	100000
/* Not every controller divides its clock further. It also catches 400 meant as 400 kHz. */
#define MIN_HZ		10000
#define MAX_HZ		1000000000

const char *choose_speed(struct choice *choice, const char *text)
{
	const char *unit = text + strspn(text, "0123456789.");
	char *end;
	double hz = strtod(text, &end);

	if (*unit && strchr("kKM", *unit))
		hz *= *unit++ == 'M' ? 1e6 : 1e3;
	if (end != text + strspn(text, "0123456789.") || (*unit && strcasecmp(unit, "Hz")) ||
	    hz < MIN_HZ || hz > MAX_HZ)
		return format("--speed takes %s, not '%.80s'",
			      "a clock of 10 kHz or more, such as 400000, 400k or 8M", text);
	choice->speed = hz + 0.5;

	return NULL;
}

static const char *in_words(int hz)
{
	return hz < 1e6 ? format("%.7g kHz", hz / 1e3) : format("%.8g MHz", hz / 1e6);
}

static const struct boot *boots_of(const struct choice *choice)
{
	return choice->board->add && !choice->board->obstacle ? find_boots(choice->board) : NULL;
}

/* Why the I2C bus cannot have that clock, or NULL. Where there is no tree, its name must tell. */
static const char *check_clock(const struct choice *choice, const struct boot *boots, int hz)
{
	bool is_pi = choice->board->is_pi, is_gpio = strstr(choice->bus, "i2c-gpio");
	bool is_channel = !fnmatch("*i2c*/*i2c*", choice->bus, 0);

	if (choice->usb_name)
		return "a USB adapter's clock is its own driver's to set, so leave --speed out";
	/* The overlay finds the controller, even where i2c0 is a channel of it. */
	if (is_pi && bus_number(choice) >= 0)
		return NULL;

	is_gpio |= is_pi && starts_with(choice->bus, "/i2c@");
	for_each(boot, boots) {
		const struct node *bus = find_bus(boot->tree, choice);

		is_gpio |= is_like(bus, "i2c-gpio");
		is_channel |= is_mux_channel(bus);
		/* Its driver would refuse the whole bus, which may have the board's supplies. */
		if (!is_pi && is_like(bus, "designware") && hz != STANDARD_I2C_HZ &&
		    hz != FAST_I2C_HZ)
			return format("%s takes a --speed of only 100k or 400k", choice->bus);
	}

	if (is_channel)
		return format("%s is a multiplexer's channel; in place of --speed, set %s",
			      choice->bus, is_pi ? "dtparam=i2c_arm_baudrate=" :
						   "clock-frequency on the bus above it");
	if (is_gpio)
		return format("%s is timed by software; in place of --speed, set its %s",
			      choice->bus, is_pi ? "i2c_gpio_delay_us=" : "i2c-gpio,delay-us");

	return NULL;
}

const char *check_speed(const struct choice *choice)
{
	int most = choice->spi ? max_spi_hz(choice->module) : FAST_I2C_HZ;

	if (choice->speed > most)
		return format("on %s, %s takes a --speed of at most %s, not %s",
			      choice->spi ? "SPI" : "I2C", choice->module->name, in_words(most),
			      in_words(choice->speed));

	return choice->spi ? NULL : check_clock(choice, boots_of(choice), choice->speed);
}

static const struct node *find_neighbour(const struct node *bus)
{
	for_each_node(node, bus ? root_of(bus) : NULL)
		if (node != bus && leads_to(bus, node) && is_device(node) && !is_panel(node))
			return node;

	return NULL;
}

/* Such as i2c-rtc, whose file is missing, and whose line need not say where its device is. */
static bool may_hide_neighbour(const struct boot *boot)
{
	for_each(step, boot->steps)
		if (step->is_guess && starts_with(step->name, "i2c-") &&
		    strcmp(step->name, "i2c-gpio"))
			return true;

	return !boot->path && !boot->board->is_pi;
}

bool can_offer_fast_i2c(const struct choice *choice)
{
	const struct boot *boots = choice->spi || choice->usb_name ? NULL : boots_of(choice);
	bool is_slow = false;

	/* A Pi's i2c0 shares its clock with the cameras, which no tree shows. */
	if (choice->board->is_pi && !strcmp(choice->bus, "i2c0"))
		return false;

	for_each(boot, boots) {
		const struct node *bus = find_bus(boot->tree, choice);

		if (find_neighbour(bus) || may_hide_neighbour(boot) || is_mux_channel(bus))
			return false;
		is_slow |= bus && get_cell(bus, "clock-frequency", STANDARD_I2C_HZ) < FAST_I2C_HZ;
	}

	return is_slow && choice->speed < FAST_I2C_HZ && !check_clock(choice, boots, FAST_I2C_HZ);
}

void say_shared_clock(const struct choice *choice)
{
	const struct boot *boot = choice->spi || !choice->speed ? NULL : boots_of(choice);
	const struct node *bus = boot ? find_bus(boot->tree, choice) : NULL;
	int hz = get_cell(bus, "clock-frequency", choice->speed);

	if (hz != choice->speed && blame(boot, bus))
		printf("Note: %s comes later, and leaves the clock of %s at %s.\n",
		       locate_step(boot, blame(boot, bus)), choice->bus, in_words(hz));
	else if (find_neighbour(bus))
		printf("Note: %s is on %s too, and must take %s.\n", find_neighbour(bus)->name,
		       choice->bus, in_words(hz));
}
