/* SPDX-License-Identifier: GPL-2.0-only */
/* Power sequencing: the supplies, the reset line and the external clock. */
#ifndef SSD13XX_POWER_H
#define SSD13XX_POWER_H

#include <linux/types.h>

struct device;
struct ssd13xx_controller;
struct ssd13xx_panel;

struct ssd13xx_supply {
	const char *property;		/* its name in the node, for messages */
	struct regulator *regulator;	/* NULL if the board does not switch it */
	bool on;
};

struct ssd13xx_power {
	const struct ssd13xx_controller *chip;
	struct gpio_desc *reset;
	struct gpio_desc *dc;	/* the bus driver's, or NULL; driven low before VDD is cut */
	struct pwm_device *clock;
	int clock_period_ns;
	struct ssd13xx_supply vdd;
	struct ssd13xx_supply vcc;
	struct ssd13xx_supply vbat;
	bool settled;		/* no SUPPLY_SETTLE_MS wait is owed before display on */
	const char *failed;	/* property name of the supply or clock that failed, or NULL */
};

int ssd13xx_power_init(struct ssd13xx_power *power, struct device *dev,
		       const struct ssd13xx_panel *panel, struct gpio_desc *dc);
bool ssd13xx_power_adopt(struct ssd13xx_power *power);
bool ssd13xx_power_may_be_on(const struct ssd13xx_power *power);
int ssd13xx_power_up_logic(struct ssd13xx_power *power);
int ssd13xx_power_up_glass(struct ssd13xx_power *power);
bool ssd13xx_power_hold_reset(struct ssd13xx_power *power);
int ssd13xx_power_down(struct ssd13xx_power *power);

#endif
