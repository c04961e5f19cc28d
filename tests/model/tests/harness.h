/* SPDX-License-Identifier: GPL-2.0-only */
/* A host for one model, and KTAP output. */
#ifndef HARNESS_H
#define HARNESS_H

#include <linux/kernel.h>
#include <string.h>

#include "../model.h"

#define ADDRESS		0x3c
#define I2C_HZ		400000
#define SPI_HZ		1000000

/* Wiring. The default is I2C, with everything tied to its working level. */
#define SPI4		BIT(0)
#define SPI3		BIT(1)
#define VDD		BIT(2)
#define SUPPLY		BIT(3)
#define RESET		BIT(4)
#define EXTERNAL	BIT(5)
#define CLONE		BIT(6)
#define FUSSY		BIT(7)
#define SWITCHED	(VDD | SUPPLY | RESET)

extern struct model model;

/* main.c */
__printf(1, 2) void begin_test(const char *format, ...);
void expect(bool holds, const char *text, const char *file, int line);
#define EXPECT(condition) expect(condition, #condition, __FILE__, __LINE__)

/* host.c */
int plug(const char *module, unsigned int wiring);
void send(bool data, const u8 *bytes, unsigned int count);
/*
 * Plays a script of words:
 *   AE            a command byte, in a transfer of its own
 *   A0:14,11      a command and its arguments, with the level of D/C that the chip wants
 *   B8:00+2*15    the same, where 15 arguments rise by 2
 *   =FF  =FF*128  data, in one transfer
 *   vdd+ vdd-     a pin; likewise supply, reset, dc and clock
 *   3us  100ms    a wait
 *   clear         zeroes 128 columns of 8 pages, in page mode
 */
void play(const char *script);
const struct model_report *look(void);
unsigned int breach_count(void);
bool only_breach_is(enum model_breach kind);
unsigned int lit_pixels(void);
/* Pixel @index of a picture with no symmetry and no period. */
u16 noise_at(unsigned int index, unsigned int depth);
bool shows_noise(bool turned, bool inverted);

void test_pictures(void);
void test_layouts(void);
void test_libraries(void);
void test_light(void);
void test_rules(void);
void test_buses(void);
void test_state(void);

#endif
