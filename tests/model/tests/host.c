// SPDX-License-Identifier: GPL-2.0-only
/* Drives the model's pins from scripts. */

#include <stdlib.h>

#include "harness.h"

struct model model;
static struct model_report latest;
static u64 now;

int plug(const char *module, unsigned int wiring)
{
	const struct model_wiring wires = {
		.interface = wiring & SPI4 ? MODEL_SPI_4WIRE :
			     wiring & SPI3 ? MODEL_SPI_3WIRE : MODEL_I2C,
		.i2c_address = ADDRESS,
		.vdd_switched = wiring & VDD,
		.supply_switched = wiring & SUPPLY,
		.reset_wired = wiring & RESET,
		.external_vcc = wiring & EXTERNAL,
		.clone = wiring & CLONE,
		.fussy = wiring & FUSSY,
	};

	now = 0;
	memset(&latest, 0, sizeof(latest));
	return model_init(&model, module, &wires, 1);
}

static void send_i2c(bool data, const u8 *bytes, unsigned int count)
{
	if (model_i2c_start(&model, ADDRESS, I2C_HZ)) {
		model_i2c_byte(&model, data ? 0x40 : 0x00);
		while (count--)
			model_i2c_byte(&model, *bytes++);
	}
	model_i2c_stop(&model);
}

static void send_spi(bool data, const u8 *bytes, unsigned int count)
{
	unsigned int bits = model.wiring.interface == MODEL_SPI_3WIRE ? 9 : 8;

	model_set_pin(&model, MODEL_PIN_DC, data);
	model_spi_select(&model, true);
	while (count--)
		model_spi_word(&model, data << 8 | *bytes++, bits, SPI_HZ);
	model_spi_select(&model, false);
}

void send(bool data, const u8 *bytes, unsigned int count)
{
	if (model.wiring.interface == MODEL_I2C)
		send_i2c(data, bytes, count);
	else
		send_spi(data, bytes, count);
}

static bool play_pin(const char *word)
{
	static const char * const names[] = {
		[MODEL_PIN_VDD] = "vdd", [MODEL_PIN_SUPPLY] = "supply", [MODEL_PIN_RESET] = "reset",
		[MODEL_PIN_DC] = "dc", [MODEL_PIN_CLOCK] = "clock",
	};
	unsigned int pin;

	for (pin = 0; pin < ARRAY_SIZE(names); pin++) {
		if (!strncmp(word, names[pin], strlen(names[pin]))) {
			model_set_pin(&model, pin, word[strlen(names[pin])] == '+');
			return true;
		}
	}
	return false;
}

static void play_data(const char *word)
{
	static u8 bytes[2 * MODEL_MAX_ROWS * MODEL_MAX_COLUMNS];
	char *rest;
	u8 value = strtoul(word, &rest, 16);
	unsigned int count = *rest == '*' ? atoi(rest + 1) : 1;

	memset(bytes, value, count);
	send(true, bytes, count);
}

static void play_command(const char *word)
{
	bool as_data = model.commands[0x5c] && !model.commands[0x40];
	unsigned int count;
	u8 value, step;
	char *rest;

	send(false, (u8[]){ strtoul(word, &rest, 16) }, 1);
	while (*rest) {
		value = strtoul(rest + 1, &rest, 16);
		step = *rest == '+' ? strtoul(rest + 1, &rest, 10) : 0;
		count = *rest == '*' ? strtoul(rest + 1, &rest, 10) : 1;
		for (; count--; value += step)
			send(as_data, &value, 1);
	}
}

static void clear(void)
{
	u8 page;

	for (page = 0; page < 8; page++) {
		send(false, (u8[]){ 0xb0 + page, 0x00, 0x10 }, 3);
		play_data("00*128");
	}
}

static void play_word(const char *word)
{
	if (play_pin(word))
		return;

	if (!strcmp(word, "clear")) {
		clear();
	} else if (word[0] == '=') {
		play_data(word + 1);
	} else if (strchr(word, 's')) {
		now += atoi(word) * (strchr(word, 'm') ? 1000000ULL : 1000ULL);
		model_set_time(&model, now);
	} else {
		play_command(word);
	}
}

void play(const char *script)
{
	char word[40];
	int length;

	while (sscanf(script, "%39s%n", word, &length) == 1) {
		play_word(word);
		script += length;
	}
}

const struct model_report *look(void)
{
	model_report(&model, &latest);
	return &latest;
}

unsigned int breach_count(void)
{
	const struct model_report *report = look();
	unsigned int kind, count = 0;

	for (kind = 0; kind < MODEL_BREACH_KINDS; kind++)
		count += report->breaches[kind];
	return count;
}

bool only_breach_is(enum model_breach kind)
{
	return breach_count() == 1 && look()->breaches[kind] == 1;
}

unsigned int lit_pixels(void)
{
	const struct model_report *report = look();
	unsigned int x, y, count = 0;

	for (y = 0; y < report->height; y++)
		for (x = 0; x < report->width; x++)
			count += !!report->glass[y][x];
	return count;
}

u16 noise_at(unsigned int index, unsigned int depth)
{
	u32 mixed = (index + 1) * 2654435761U;

	return (mixed ^ mixed >> 15) * 2246822519U >> (32 - depth);
}

bool shows_noise(bool turned, bool inverted)
{
	const struct model_report *report = look();
	unsigned int i, count = report->width * report->height;

	for (i = 0; i < count; i++)
		if (report->glass[i / report->width][i % report->width] !=
		    (noise_at(turned ? count - 1 - i : i, report->depth) ^
		     (inverted ? BIT(report->depth) - 1 : 0)))
			return false;
	return true;
}
