// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO lines, regulators and PWM output that drive the model's other pins. */

#include <linux/module.h>
#include <linux/pwm.h>
#include <linux/regulator/driver.h>

#include "rig.h"
#include "rig_compat.h"

/* fbtft warns about a line that can sleep, though it only sets one where it may. */
static bool lines_sleep = true;
module_param(lines_sleep, bool, 0);

void rig_set_pin(struct rig_socket *socket, enum model_pin pin, bool high)
{
	rig_lock(socket);
	if (socket->levels[pin] != high) {
		socket->traffic.dc_changes += pin == MODEL_PIN_DC;
		socket->traffic.supply_switches += pin == MODEL_PIN_VDD || pin == MODEL_PIN_SUPPLY;
	}
	socket->levels[pin] = high;
	if (socket->plugged)
		model_set_pin(&socket->model, pin, high);
	rig_unlock(socket);
}

static enum model_pin line_pin(unsigned int line)
{
	return line == RIG_GPIO_DC ? MODEL_PIN_DC : MODEL_PIN_RESET;
}

static int rig_gpio_output(struct gpio_chip *chip, unsigned int line, int value)
{
	struct rig_socket *socket = gpiochip_get_data(chip);

	if (line == RIG_GPIO_DC && READ_ONCE(socket->conditions.dc_fails))
		return -EIO;

	rig_set_pin(socket, line_pin(line), value);

	return 0;
}

static RIG_GPIO_SET_RESULT rig_gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
	return (RIG_GPIO_SET_RESULT)rig_gpio_output(chip, line, value);
}

static int rig_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	struct rig_socket *socket = gpiochip_get_data(chip);

	return READ_ONCE(socket->levels[line_pin(line)]);
}

static int rig_gpio_direction(struct gpio_chip *chip, unsigned int line)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int rig_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			 const struct pwm_state *state)
{
	rig_set_pin(dev_get_drvdata(pwmchip_parent(chip)), MODEL_PIN_CLOCK,
		    state->enabled && state->duty_cycle && state->duty_cycle == state->period / 2);

	return 0;
}

/* Plugging stops the clock. Without this, the core would think that it still ran. */
static int rig_pwm_get_state(struct pwm_chip *chip, struct pwm_device *pwm, struct pwm_state *state)
{
	struct rig_socket *socket = dev_get_drvdata(pwmchip_parent(chip));

	*state = pwm->state;
	state->enabled = READ_ONCE(socket->levels[MODEL_PIN_CLOCK]);

	return 0;
}

static const struct pwm_ops rig_pwm_ops = {
	.apply = rig_pwm_apply,
	.get_state = rig_pwm_get_state,
};

int rig_add_pins(struct rig_socket *socket)
{
	struct pwm_chip *pwm;
	int ret;

	socket->gpio = (struct gpio_chip) {
		.label = dev_name(socket->dev),
		.parent = socket->dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = 2,
		.can_sleep = lines_sleep,
		.get_direction = rig_gpio_direction,
		.direction_output = rig_gpio_output,
		.get = rig_gpio_get,
		.set = rig_gpio_set,
	};
	ret = devm_gpiochip_add_data(socket->dev, &socket->gpio, socket);
	if (ret || !IS_ENABLED(CONFIG_PWM))
		return ret;

	pwm = devm_pwmchip_alloc(socket->dev, 1, 0);
	if (IS_ERR(pwm))
		return PTR_ERR(pwm);
	pwm->ops = &rig_pwm_ops;

	return devm_pwmchip_add(socket->dev, pwm);
}

static int switch_supply(struct regulator_dev *regulator, bool on)
{
	struct rig_socket *socket = rdev_get_drvdata(regulator);
	enum model_pin pin = rdev_get_id(regulator);
	const u32 *failing = on ? &socket->conditions.enable_fails :
				  &socket->conditions.disable_fails;

	if (READ_ONCE(*failing) & (pin == MODEL_PIN_VDD ? RIG_WIRE_VDD : RIG_WIRE_SUPPLY))
		return -EIO;

	rig_set_pin(socket, pin, on);

	return 0;
}

static int rig_supply_enable(struct regulator_dev *regulator)
{
	return switch_supply(regulator, true);
}

static int rig_supply_disable(struct regulator_dev *regulator)
{
	return switch_supply(regulator, false);
}

static int rig_supply_is_enabled(struct regulator_dev *regulator)
{
	struct rig_socket *socket = rdev_get_drvdata(regulator);

	return READ_ONCE(socket->levels[rdev_get_id(regulator)]);
}

static const struct regulator_ops rig_supply_ops = {
	.enable = rig_supply_enable,
	.disable = rig_supply_disable,
	.is_enabled = rig_supply_is_enabled,
};

/* Named to tempt a driver that asks for a supply which its node does not have. */
static const struct regulator_desc rig_supplies[] = {
	{ .name = "vdd", .of_match = "vdd", .id = MODEL_PIN_VDD, .ops = &rig_supply_ops },
	{ .name = "vcc", .of_match = "vcc", .id = MODEL_PIN_SUPPLY, .ops = &rig_supply_ops },
};

int rig_add_supplies(struct rig_socket *socket)
{
	struct regulator_config config = { .dev = socket->dev, .driver_data = socket };
	unsigned int i;
	int ret = 0;

	if (socket->supplies)
		return -EEXIST;

	socket->supplies = devres_open_group(socket->dev, NULL, GFP_KERNEL);
	if (!socket->supplies)
		return -ENOMEM;

	for (i = 0; i < ARRAY_SIZE(rig_supplies) && !ret; i++)
		ret = PTR_ERR_OR_ZERO(devm_regulator_register(socket->dev, &rig_supplies[i],
							      &config));
	devres_close_group(socket->dev, socket->supplies);

	return ret;
}

/* The regulator core warns here if a consumer has leaked. */
void rig_remove_supplies(struct rig_socket *socket)
{
	if (socket->supplies)
		devres_release_group(socket->dev, socket->supplies);
	socket->supplies = NULL;
}
