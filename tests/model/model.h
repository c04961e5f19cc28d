/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A strict model of an OLED controller and the glass bonded to it, seen from its pins.
 *
 * Written from the datasheets. It shares no table or header with the driver, so that a
 * mistake in one shows against the other. It never allocates, sleeps or locks.
 */
#ifndef MODEL_H
#define MODEL_H

#include "model_report.h"

enum model_interface {
	MODEL_I2C,
	MODEL_SPI_4WIRE,
	MODEL_SPI_3WIRE,
};

/* A pin that the host does not switch is tied to its working level. The rest start low. */
struct model_wiring {
	enum model_interface interface;
	u8 i2c_address;
	bool vdd_switched;
	bool supply_switched;	/* VCC, or VBAT on a module that runs its pump */
	bool reset_wired;
	bool external_vcc;	/* a pump module, wired to be fed from outside */
	bool clone;		/* known to take only the addressing that popular libraries send */
	bool fussy;		/* and to need their wait after reset, and their VCOMH */
};

enum model_pin {
	MODEL_PIN_VDD,
	MODEL_PIN_SUPPLY,
	MODEL_PIN_RESET,	/* low resets */
	MODEL_PIN_DC,
	MODEL_PIN_CLOCK,	/* high while the SSD1307's PWM input runs */
};

#include "model_state.h"

/* Returns 0, or -EINVAL for an unknown module or an interface that it lacks. */
int model_init(struct model *m, const char *module, const struct model_wiring *wiring, u32 seed);
/* Every later call happens at @now_ns, which starts anywhere and never goes back. */
void model_set_time(struct model *m, u64 now_ns);
void model_set_pin(struct model *m, enum model_pin pin, bool high);

/* Returns whether the chip acknowledges. */
bool model_i2c_start(struct model *m, u8 address, u32 hz);
void model_i2c_byte(struct model *m, u8 byte);
/* One byte, after a start that was acknowledged. */
u8 model_i2c_read(struct model *m);
void model_i2c_stop(struct model *m);

void model_spi_select(struct model *m, bool selected);
/* Shifts in the low @bits of @word, most significant first. */
void model_spi_word(struct model *m, u16 word, unsigned int bits, u32 hz);

/*
 * Mishaps. None is the host's fault, so none adds to the breaches or the other event
 * counts. What the host goes on to send is judged as usual.
 */
void model_brown_out(struct model *m);
void model_scramble_ram(struct model *m);
/* Each byte is an opcode or an argument, with whichever level of D/C that needs. */
void model_inject_commands(struct model *m, const u8 *bytes, unsigned int count);
/*
 * Leaves the chip lit, with every register that it has set to something unhelpful. VDD, the
 * supply, reset and a clock that the chip needs are left high, as if for a long time.
 */
void model_run_boot_loader(struct model *m);

void model_report(const struct model *m, struct model_report *report);
/* Empties the breach list and zeroes the report's event counts. */
void model_clear_history(struct model *m);

#endif
