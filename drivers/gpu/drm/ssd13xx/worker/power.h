/* SPDX-License-Identifier: GPL-2.0-only */
/* The supplies, the reset line and the clock pin. */
#ifndef SSD13XX_POWER_H
#define SSD13XX_POWER_H

#include <linux/types.h>

struct device;
struct ssd13xx_controller;

struct ssd13xx_supply {
	const char *property;
	struct regulator *regulator;	/* NULL if the board does not switch it */
	bool on;
};

struct ssd13xx_power {
	const struct ssd13xx_controller *chip;
	struct gpio_desc *reset;
	struct gpio_desc *dc;	/* the bus's, or NULL; it must not stay high when VDD goes */
	struct pwm_device *clock;
	int clock_period_ns;
	struct ssd13xx_supply vdd;
	struct ssd13xx_supply vcc;
	struct ssd13xx_supply vbat;
	bool settled;		/* no supply has switched since the last wait for them */
	const char *failed;	/* the property behind the latest error, if one was */
};

int ssd13xx_power_init(struct ssd13xx_power *power, struct device *dev,
		       const struct ssd13xx_controller *chip, struct gpio_desc *dc);
bool ssd13xx_power_may_be_on(const struct ssd13xx_power *power);
int ssd13xx_power_up_logic(struct ssd13xx_power *power);
int ssd13xx_power_up_glass(struct ssd13xx_power *power);
bool ssd13xx_power_hold_reset(struct ssd13xx_power *power);
int ssd13xx_power_down(struct ssd13xx_power *power);

#endif
