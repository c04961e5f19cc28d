// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: replay DC RES [I2C_RES] <TRACE
 * Feeds QEMU's trace of a Raspberry Pi to two models, wired to those GPIOs, and judges them.
 *
 * QEMU traces the I2C bus itself. It has no such events for SPI or GPIO, so those are read from
 * the kernel's writes to their registers. So is the console, which keeps it in step with the rest.
 */

#include <stdlib.h>

#include "../lib/check.h"
#include "../model/model.h"
#include "frames.h"

#define MODULE		"ssd1306-128x64"
#define I2C_ADDRESS	0x3c
#define GPIO_CS		8

/* From the start of the peripherals, which differs between Pis in the top byte. */
enum bcm2835_register {
	GPIO_FUNCTION = 0x200000,	/* ten pins to a word */
	GPIO_SET = 0x20001c,
	GPIO_CLEAR = 0x200028,
	UART_DATA = 0x201000,
	SPI_FIFO = 0x204004,
	SPI_DIVIDER = 0x204008,
	I2C_DIVIDER = 0x804014,
};

static struct bus {
	const char *name;
	struct model_wiring wiring;
	struct model model;
	u32 divider;
	u32 dc_mask, reset_mask;	/* the GPIO's bit, or 0 */
} i2c = {
	.name = "I2C",
	.wiring = { .interface = MODEL_I2C, .i2c_address = I2C_ADDRESS, .clone = true },
}, spi = {
	.name = "SPI",
	.wiring = { .interface = MODEL_SPI_4WIRE, .reset_wired = true, .clone = true },
};

static u32 core_hz;
static int frames;

static u32 clock_of(const struct bus *bus)
{
	check(core_hz && bus->divider, "the trace does not give the clock on %s", bus->name);

	return core_hz / bus->divider;
}

/* Fails on any breach so far. */
static const struct model_report *look(const struct bus *bus)
{
	static struct model_report report;

	model_report(&bus->model, &report);
	for (int kind = 0; kind < MODEL_BREACH_KINDS; kind++)
		check(!report.breaches[kind], "on %s: %s", bus->name, report.breach_text[0]);

	return &report;
}

static void expect_frame(const struct bus *bus, const struct picture *wanted)
{
	const struct model_report *report = look(bus);
	struct picture got;

	picture_from_glass(&got, report);
	if (!picture_equal(&got, wanted)) {
		picture_report(wanted, &got);
		fail("the glass on %s is %s", bus->name, report->lit ? "wrong" : "dark");
	}
}

static void on_console(char letter)
{
	static struct picture wanted;
	static char line[32];
	static size_t length;

	if (letter != '\r' && letter != '\n') {
		if (length < sizeof(line) - 1)
			line[length++] = letter;
		return;
	}
	line[length] = '\0';
	length = 0;

	if (sscanf(line, "@@ clock %u", &core_hz) == 1 || strcmp(line, FRAME_MARK))
		return;

	set_context("frame %d", frames);
	frame_make(&wanted, frames++);
	expect_frame(&i2c, &wanted);
	expect_frame(&spi, &wanted);
}

/* A pin that is not an output keeps its level, so that letting go of reset darkens nothing. */
static void on_gpio(u32 offset, u32 value)
{
	static u32 levels, outputs;

	if (offset == GPIO_SET) {
		levels |= value;
	} else if (offset == GPIO_CLEAR) {
		levels &= ~value;
	} else {
		for (int pin = (offset - GPIO_FUNCTION) / 4 * 10, i = 0; i < 10; i++, pin++)
			outputs = (outputs & ~(1 << pin)) | ((value >> 3 * i & 7) == 1) << pin;
	}

	if (outputs >> GPIO_CS & 1)
		model_spi_select(&spi.model, !(levels >> GPIO_CS & 1));
	if (outputs & spi.dc_mask)
		model_set_pin(&spi.model, MODEL_PIN_DC, !!(levels & spi.dc_mask));
	if (outputs & spi.reset_mask)
		model_set_pin(&spi.model, MODEL_PIN_RESET, !!(levels & spi.reset_mask));
	if (outputs & i2c.reset_mask)
		model_set_pin(&i2c.model, MODEL_PIN_RESET, !!(levels & i2c.reset_mask));
}

static void on_register(u32 offset, u32 value)
{
	switch (offset) {
	case GPIO_FUNCTION ... GPIO_FUNCTION + 8:
	case GPIO_SET:
	case GPIO_CLEAR:
		on_gpio(offset, value);
		break;
	case UART_DATA:
		on_console(value);
		break;
	case SPI_FIFO:
		model_spi_word(&spi.model, value, 8, clock_of(&spi));
		break;
	case SPI_DIVIDER:
		spi.divider = value;
		break;
	case I2C_DIVIDER:
		i2c.divider = value;
		break;
	}
}

static void on_event(const char *event)
{
	u32 address, value;

	/* A read starts with another event and has only i2c_recv, so the model hears none of it. */
	if (sscanf(event, "i2c_event start(addr:%x)", &address) == 1)
		model_i2c_start(&i2c.model, address, clock_of(&i2c));
	else if (sscanf(event, "i2c_send send(addr:%*x) data:%x", &value) == 1)
		model_i2c_byte(&i2c.model, value);
	else if (sscanf(event, "i2c_event finish(addr:%x)", &address) == 1)
		model_i2c_stop(&i2c.model);
	else if (sscanf(event, "memory_region_ops_write cpu %*d mr %*s addr %x value %x", &address,
			&value) == 2)
		on_register(address & 0xffffff, value);
}

int main(int argc, char **argv)
{
	unsigned long long s, us, now = 0;
	char line[256];
	int start;

	check(argc >= 3, "usage: replay DC RES [I2C_RES]");
	spi.dc_mask = 1 << atoi(argv[1]);
	spi.reset_mask = 1 << atoi(argv[2]);
	i2c.reset_mask = argc > 3 ? 1 << atoi(argv[3]) : 0;
	i2c.wiring.reset_wired = i2c.reset_mask;
	check_equal(model_init(&i2c.model, MODULE, &i2c.wiring, 1), 0);
	check_equal(model_init(&spi.model, MODULE, &spi.wiring, 2), 0);

	while (fgets(line, sizeof(line), stdin)) {
		if (sscanf(line, "%*d@%llu.%llu:%n", &s, &us, &start) != 2)
			continue;
		/* This is the host's time of day, which can be set back. */
		if (s * 1000000 + us > now)
			now = s * 1000000 + us;
		model_set_time(&i2c.model, now * 1000);
		model_set_time(&spi.model, now * 1000);
		on_event(line + start);
	}

	set_context("at the end");
	check_equal(frames, FRAME_COUNT);
	check(!look(&i2c)->display_on, "the display on I2C is still on");
	check(!look(&spi)->display_on, "the display on SPI is still on");
	note("%d frames; I2C at %u Hz, SPI at %u Hz", frames, clock_of(&i2c), clock_of(&spi));

	return 0;
}
