// SPDX-License-Identifier: GPL-2.0-only
/*
 * Switches the supplies, the reset line and the external clock, in the order and with the waits
 * that the modules' datasheets give.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/regulator/consumer.h>

#include "chips/panel_config.h"
#include "worker/power.h"

/*
 * How long reset is held. The SSD1315 needs 20 ms of stable VDD and then 3 us of reset. Every chip
 * gets the same, because modules sold as SSD1306 often carry an SSD1315.
 */
#define RESET_HOLD_MS		21
/*
 * The wait after releasing reset. The datasheets ask for only microseconds, but many boards put a
 * capacitor on the pin, and U8g2 and Waveshare's code wait this long.
 */
#define RESET_RELEASE_MS	100
/* The wait from VCC or VBAT on to display on, and from VCC or VBAT off to VDD off. */
#define SUPPLY_SETTLE_MS	100

/*
 * Sleeps at least @ms. msleep() could return early, as it counts from jiffies, which can be stale.
 */
static void wait_ms(unsigned int ms)
{
	usleep_range(ms * USEC_PER_MSEC, (ms + 1) * USEC_PER_MSEC);
}

static int get_supply(struct device *dev, struct ssd13xx_supply *supply, const char *name,
		      const char *property)
{
	/* Require the property, or the lookup would match any regulator with the same name. */
	if (!IS_ENABLED(CONFIG_REGULATOR) || !device_property_present(dev, property))
		return 0;

	supply->property = property;
	supply->regulator = devm_regulator_get_optional(dev, name);
	if (IS_ERR(supply->regulator))
		return dev_err_probe(dev, PTR_ERR(supply->regulator), "cannot get %s\n", property);

	return 0;
}

static int get_clock(struct device *dev, struct ssd13xx_power *power)
{
	struct pwm_args args;

	if (!IS_ENABLED(CONFIG_PWM))
		return dev_err_probe(dev, -ENODEV, "this chip needs a kernel with CONFIG_PWM\n");

	power->clock = devm_pwm_get(dev, NULL);
	if (IS_ERR(power->clock))
		return dev_err_probe(dev, PTR_ERR(power->clock), "cannot get pwms\n");

	pwm_get_args(power->clock, &args);
	if (args.period < 2 || args.period > INT_MAX)
		return dev_err_probe(dev, -EINVAL, "pwms needs a period in the range 2-%d\n",
				     INT_MAX);
	power->clock_period_ns = args.period;

	return 0;
}

int ssd13xx_power_init(struct ssd13xx_power *power, struct device *dev,
		       const struct ssd13xx_panel *panel, struct gpio_desc *dc)
{
	const struct ssd13xx_controller *chip = panel->controller;
	bool boot_on = panel->flags & SSD13XX_BOOT_ON;
	int ret;

	power->chip = chip;
	power->dc = dc;
	ret = get_supply(dev, &power->vdd, "vdd", "vdd-supply") ?:
	      get_supply(dev, &power->vcc, "vcc", "vcc-supply") ?:
	      get_supply(dev, &power->vbat, "vbat", "vbat-supply");
	if (!ret && chip->features & SSD13XX_HAS_CLOCK_PIN)
		ret = get_clock(dev, power);
	if (ret)
		return ret;

	/*
	 * Start with reset asserted, which is low: a chip without VDD must not be driven high.
	 * Where there may be a logo, leave the line to ssd13xx_power_adopt().
	 */
	power->reset = devm_gpiod_get_optional(dev, "reset", boot_on ? GPIOD_ASIS : GPIOD_OUT_HIGH);
	if (IS_ERR(power->reset))
		return dev_err_probe(dev, PTR_ERR(power->reset), "cannot get reset-gpios\n");

	/* Only warn: the active-high flag is correct on a board that inverts the line. */
	if (power->reset && !gpiod_is_active_low(power->reset))
		dev_warn(dev, "reset-gpios is flagged active high, but RES is active low; unless the board inverts it, the panel stays dark until it is flagged GPIO_ACTIVE_LOW\n");

	power->settled = true;

	return 0;
}

static bool is_supplied(const struct ssd13xx_supply *supply)
{
	return !supply->regulator || regulator_is_enabled(supply->regulator) > 0;
}

/* Whether the chip may still be on from the boot loader: no reset is held, and VDD is not off. */
bool ssd13xx_power_may_be_on(const struct ssd13xx_power *power)
{
	return !power->reset && is_supplied(&power->vdd);
}

/* Turns a supply on or off. After a failure it counts as unchanged, as in the regulator core. */
static int switch_supply(struct ssd13xx_power *power, struct ssd13xx_supply *supply, bool on)
{
	int ret;

	if (!supply->regulator || supply->on == on)
		return 0;

	ret = on ? regulator_enable(supply->regulator) : regulator_disable(supply->regulator);
	if (ret) {
		power->failed = supply->property;
		return ret;
	}

	supply->on = on;
	power->settled = false;

	return 0;
}

static int start_clock(struct ssd13xx_power *power)
{
	int ret, period = power->clock_period_ns;

	if (!power->clock)
		return 0;

	ret = pwm_config(power->clock, period / 2, period) ?: pwm_enable(power->clock);
	if (ret)
		power->failed = "pwms";

	return ret;
}

/*
 * Takes over the supplies, the clock and the reset line as a boot loader left them, if the glass
 * can be lit that way, and returns whether it did. If not, it asserts reset. The supplies must be
 * enabled although they are on, or the regulator core would cut them as unused.
 */
bool ssd13xx_power_adopt(struct ssd13xx_power *power)
{
	/* A line that cannot be read gets the benefit of the doubt. */
	bool on = is_supplied(&power->vdd) && is_supplied(&power->vcc) &&
		  is_supplied(&power->vbat) && gpiod_get_value_cansleep(power->reset) <= 0;

	/* VDD comes last, so that after a failure it is never cut before the others. */
	on = on && !switch_supply(power, &power->vcc, true) &&
	     !switch_supply(power, &power->vbat, true) && !start_clock(power) &&
	     !switch_supply(power, &power->vdd, true);

	/* The chip may be cold after all, and then a command starts its pump or its converter. */
	power->settled = false;

	return !gpiod_direction_output(power->reset, !on) && on;
}

/*
 * Asserts reset, which turns the chip off without the bus. Returns whether there is a reset line.
 */
bool ssd13xx_power_hold_reset(struct ssd13xx_power *power)
{
	/* The line may still be an input, if ssd13xx_power_adopt() failed to drive it. */
	gpiod_direction_output(power->reset, 1);

	return power->reset;
}

/* Turns on VDD and the clock, and pulses reset. The chip then accepts commands. */
int ssd13xx_power_up_logic(struct ssd13xx_power *power)
{
	bool has_reset = ssd13xx_power_hold_reset(power);
	bool was_off = power->vdd.regulator && !power->vdd.on;
	int ret;

	/* A supply that a command switches on needs SUPPLY_SETTLE_MS before display on too. */
	if (power->chip->features & (SSD13XX_HAS_DC_DC | SSD13XX_HAS_SUPPLY_PIN))
		power->settled = false;

	ret = switch_supply(power, &power->vdd, true) ?: start_clock(power);
	if (ret || (!has_reset && !power->vdd.regulator))
		return ret;

	wait_ms(RESET_HOLD_MS);
	gpiod_set_value_cansleep(power->reset, 0);
	wait_ms(max(RESET_RELEASE_MS, was_off ? power->chip->startup_ms - RESET_HOLD_MS : 0));

	return 0;
}

/* Turns on VBAT and VCC, and waits for them to settle. The display may then be turned on. */
int ssd13xx_power_up_glass(struct ssd13xx_power *power)
{
	int ret;

	ret = switch_supply(power, &power->vbat, true) ?: switch_supply(power, &power->vcc, true);
	if (ret)
		return ret;

	if (!power->settled)
		wait_ms(SUPPLY_SETTLE_MS);
	power->settled = true;

	return 0;
}

/* Cuts whichever supplies are on. The display and the pump should be off by now. */
int ssd13xx_power_down(struct ssd13xx_power *power)
{
	unsigned int discharge_ms = power->chip->discharge_ms ?: SUPPLY_SETTLE_MS;
	int vcc_ret = switch_supply(power, &power->vcc, false);
	int vbat_ret;

	/*
	 * The SSD1315's datasheet puts the discharge wait before VBAT is cut, and the modules'
	 * datasheets put it after. Wait in both places.
	 */
	if (power->vbat.on)
		wait_ms(discharge_ms);
	vbat_ret = switch_supply(power, &power->vbat, false);

	if (power->clock)
		pwm_disable(power->clock);

	/* VDD must go off last, so leave it on if VCC or VBAT could not be cut. */
	if (vcc_ret || vbat_ret || !power->vdd.on)
		return vcc_ret ?: vbat_ret;

	wait_ms(discharge_ms);
	ssd13xx_power_hold_reset(power);
	gpiod_set_value_cansleep(power->dc, 0);

	return switch_supply(power, &power->vdd, false);
}
