// SPDX-License-Identifier: GPL-2.0-only
/* Offering a faster clock for the module's bus. */

#include <stdio.h>
#include <sys/param.h>

#include "ask.h"
#include "boot/speed.h"
#include "dialogue.h"
#include "live/trial.h"

#define SPI_STEP_HZ	4000000
/* Once the bus carries this many whole frames a second, a faster one is not worth a question. */
#define ENOUGH_FPS	60

static void offer_fast_i2c(struct choice *choice)
{
	if (!can_offer_fast_i2c(choice))
		return;

	printf("\nThe device tree has nothing else on %s. From the next boot it can run\n"
	       "at 400 kHz, and draw up to four times as fast.\n"
	       "Say no if a slower device is wired to it too.\n",
	       choice->bus);
	if (ask_yes("Use 400 kHz?", true))
		choice->speed = FAST_I2C_HZ;
}

static int frames_a_second(const struct module *module, int hz)
{
	return hz / (module->width * module->height * module->chip->depth);
}

static bool is_clean(const struct choice *choice)
{
	const char *problem = trial_show(choice);

	if (problem) {
		printf("At %g MHz, %s.\n", choice->speed / 1e6, problem);
		return false;
	}

	trial_move();

	return ask_yes(format("At %g MHz, does the card slide cleanly, with no specks or jumps?",
			      choice->speed / 1e6), true);
}

static void offer_fast_spi(struct choice *choice, bool is_lit)
{
	const struct module *module = choice->module;
	int good = choice->speed ?: default_spi_hz(module), limit = max_spi_hz(module);
	const char *problem;

	if (good >= limit || frames_a_second(module, good) >= ENOUGH_FPS)
		return;

	printf("\nAt %g MHz, SPI carries %d whole frames a second. The module takes up to %g MHz,\n"
	       "if its wires do. ", good / 1e6, frames_a_second(module, good), limit / 1e6);
	if (!is_lit) {
		puts("To try that, run plain 'oledctl setup' once the panel works.");
		return;
	}
	if (!ask_yes("Try faster clocks while you watch?", true))
		return;

	while (good < limit) {
		choice->speed = MIN((good / SPI_STEP_HZ + 1) * SPI_STEP_HZ, limit);
		if (!is_clean(choice))
			break;
		good = choice->speed;
	}

	/* Binding afresh also undoes any command that was garbled. */
	choice->speed = good;
	problem = trial_show(choice);
	if (problem)
		errx(EXIT_FAILURE, "cannot light it again: %s; nothing was changed", problem);
	printf("It will run at %g MHz.\n", good / 1e6);
}

void offer_speed(struct choice *choice, bool is_lit)
{
	if (choice->spi)
		offer_fast_spi(choice, is_lit);
	else
		offer_fast_i2c(choice);
}
