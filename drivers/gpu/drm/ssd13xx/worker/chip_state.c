// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the chip from whatever it is known to hold to what is wanted: power, then registers, then
 * RAM, and then display on. Each step is skipped if it is known to be done.
 */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "worker/chip_state.h"

/*
 * Ends any command that the chip has only half received. Its parser keeps its state between
 * transfers, so after a cut transfer, noise or a boot loader it may be waiting for arguments. It is
 * fed no-ops, which are harmless as arguments too. If one of our own commands takes a no-op as its
 * value, the configuration that follows sets that register again.
 */
static void resynchronise(struct ssd13xx_chip *chip)
{
	chip->family->resynchronise(&chip->wire, chip->panel, !chip->configured);
}

/* Sets every register. On a lit chip that holds them, nothing shows. */
static void configure(struct ssd13xx_chip *chip, const u8 *registers)
{
	enum ssd13xx_showing showing = chip->lit ? SSD13XX_SHOWS_FRAME :
				       chip->adopted ? SSD13XX_SHOWS_LOGO : SSD13XX_SHOWS_NOTHING;
	enum ssd13xx_register which;

	resynchronise(chip);
	chip->family->configure(&chip->wire, chip->panel, showing);
	chip->family->move(&chip->wire, chip->panel, chip->ram.start_line);
	for (which = 0; which < SSD13XX_REGISTERS; which++)
		chip->family->set(&chip->wire, chip->panel, which, registers[which]);
}

static void send_changed_registers(struct ssd13xx_chip *chip, const u8 *registers)
{
	enum ssd13xx_register which;

	/*
	 * Start with two no-ops. If the I2C core resends a message that was cut inside a command,
	 * the chip takes its first bytes as arguments, and a value could then run as an opcode.
	 * Only the registers before SSD13XX_REG_INVERT have a value.
	 */
	if (memcmp(registers, chip->registers, SSD13XX_REG_INVERT))
		ssd13xx_wire_pad(&chip->wire, 2);

	for (which = 0; which < SSD13XX_REGISTERS; which++)
		if (registers[which] != chip->registers[which])
			chip->family->set(&chip->wire, chip->panel, which, registers[which]);
}

/**
 * ssd13xx_chip_check - see whether a lit chip has had a brown-out, where it can say
 * @chip: the chip
 *
 * Return: 0, -ERESTART if it must be shown its frame again, or another negative error.
 */
int ssd13xx_chip_check(struct ssd13xx_chip *chip)
{
	int ret = ssd13xx_status_is_off(&chip->status);

	if (ret > 0) {
		chip->started = false;
		chip->configured = false;
		chip->lit = false;
		return -ERESTART;
	}

	/* The read failed. Send a no-op, to tell a missing panel from one that cannot be read. */
	if (ret) {
		ssd13xx_wire_pad(&chip->wire, 1);
		ret = ssd13xx_wire_finish(&chip->wire);
		chip->configured &= !ret;
	}

	return ret;
}

/* Sends display on. A chip that is thought to be lit gets it too, in case of a brown-out. */
static int turn_on(struct ssd13xx_chip *chip)
{
	chip->family->turn_on(&chip->wire, chip->panel);

	return ssd13xx_wire_finish(&chip->wire);
}

/* Powers the glass and turns the display on, watching the status byte where there is one. */
static int light(struct ssd13xx_chip *chip)
{
	int ret;

	/* Check first: display on would hide a brown-out since the registers were sent. */
	if (chip->lit)
		return ssd13xx_chip_check(chip) ?: turn_on(chip);

	ret = ssd13xx_power_up_glass(&chip->power);
	if (ret)
		return ret;

	/* Under a logo the display is on already, so only half of the test can be made. */
	if (!chip->adopted)
		ssd13xx_status_try(&chip->status, true);
	ret = turn_on(chip);
	if (ret)
		return ret;

	/* Check again at once, since a weak supply is most likely to dip as the glass lights. */
	if (chip->status.trusted)
		return ssd13xx_chip_check(chip);
	ssd13xx_status_try(&chip->status, false);

	return 0;
}

/**
 * ssd13xx_chip_show - make the panel show a snapshot, powering it up if need be
 * @chip: the chip
 * @snapshot: the picture and the settings. Its damage is cleared once the picture is queued.
 *
 * Return: 1 if picture data was sent, 0 if none was needed, or an error as from
 * ssd13xx_chip_check().
 */
int ssd13xx_chip_show(struct ssd13xx_chip *chip, struct ssd13xx_snapshot *snapshot)
{
	const struct ssd13xx_settings *settings = &snapshot->wanted.settings;
	const struct ssd13xx_controller *facts = chip->panel->controller;
	const u8 registers[SSD13XX_REGISTERS] = {
		[SSD13XX_REG_CONTRAST] = max_t(u8, settings->contrast >> facts->contrast_shift,
					       facts->min_contrast),
		[SSD13XX_REG_PRECHARGE] = settings->precharge,
		[SSD13XX_REG_VCOMH] = settings->vcomh,
		[SSD13XX_REG_INVERT] = settings->invert &&
				       ssd13xx_has(chip->panel, SSD13XX_HAS_INVERSE),
	};
	bool drew;
	int ret;

	if (!chip->started) {
		chip->configured = false;
		chip->lit = false;
		chip->adopted = false;
		chip->ram.start_line = 0;
		ret = ssd13xx_power_up_logic(&chip->power);
		if (ret)
			return ret;
		chip->started = true;
	}

	if (!chip->configured) {
		configure(chip, registers);
		ssd13xx_ram_forget(&chip->ram);
	} else if (memcmp(registers, chip->registers, sizeof(registers))) {
		send_changed_registers(chip, registers);
	}
	memcpy(chip->registers, registers, sizeof(registers));
	drew = ssd13xx_ram_update(&chip->ram, snapshot->frame, &snapshot->damage, settings->scroll);
	ret = ssd13xx_wire_finish(&chip->wire);
	if (!ret && !chip->configured)
		ret = light(chip);

	chip->configured = !ret;
	if (ret)
		return ret;
	chip->lit = true;
	chip->adopted = false;

	return drew;
}

/**
 * ssd13xx_chip_refresh - send a lit chip one piece of what it should hold already
 * @chip: the chip
 * @first: start again, with the registers
 *
 * Frames may be shown between the pieces. Display on comes last, so that a chip which had
 * a brown-out does not light up with noise.
 *
 * Return: 1 if there is more to send, 0 if not, or an error as from ssd13xx_chip_check().
 */
int ssd13xx_chip_refresh(struct ssd13xx_chip *chip, bool first)
{
	bool more = true;
	int ret;

	if (first) {
		configure(chip, chip->registers);
		ssd13xx_ram_begin_refresh(&chip->ram);
	} else {
		more = ssd13xx_ram_refresh(&chip->ram);
	}

	ret = more ? ssd13xx_wire_finish(&chip->wire) : light(chip);
	chip->configured = !ret;

	return ret ?: more;
}

/**
 * ssd13xx_chip_turn_off - make the panel dark and cut its supplies
 * @chip: the chip
 * @force: cut the supplies even if the chip cannot be told to stop first
 *
 * Return: 0, or a negative error, after which another call carries on.
 */
int ssd13xx_chip_turn_off(struct ssd13xx_chip *chip, bool force)
{
	int ret = 0;

	chip->adopted = false;
	if (chip->started) {
		if (!chip->configured)
			resynchronise(chip);
		chip->configured = false;
		chip->lit = false;

		chip->family->turn_off(&chip->wire, chip->panel);
		ret = ssd13xx_wire_finish(&chip->wire);
		if (ret && ssd13xx_power_hold_reset(&chip->power))
			ret = 0;
		if (ret && !force)
			return ret;
		/* A chip that missed the command and keeps its VDD may be lit: try again later. */
		chip->started = ret && !chip->power.vdd.regulator;
	}

	return ssd13xx_power_down(&chip->power) ?: ret;
}

/* Asserts the reset line, if there is one, so that the next frame starts from power-up. */
void ssd13xx_chip_hold_reset(struct ssd13xx_chip *chip)
{
	if (ssd13xx_power_hold_reset(&chip->power)) {
		chip->started = false;
		chip->lit = false;
	}
}

/* Takes over a chip that a boot loader has lit, without using the bus. Returns whether it could. */
bool ssd13xx_chip_adopt(struct ssd13xx_chip *chip)
{
	chip->adopted = ssd13xx_power_adopt(&chip->power);
	chip->started |= chip->adopted;
	if (!chip->adopted)
		dev_info(chip->dev, "ignoring solomon,boot-on: reset is not released, or a supply is off\n");

	return chip->adopted;
}

/* Call at the start of each pass of the worker. */
void ssd13xx_chip_begin_pass(struct ssd13xx_chip *chip, unsigned int max_message_bytes)
{
	chip->power.failed = NULL;
	ssd13xx_wire_set_limit(&chip->wire, max_message_bytes);
}

/*
 * Returns whether @error only asks for everything to be sent again at once, and if so logs why.
 * That cannot go on for ever: messages only get shorter, and a chip that keeps saying that it is
 * off is soon no longer believed.
 */
bool ssd13xx_chip_asks_to_resend(const struct ssd13xx_chip *chip, int error)
{
	if (chip->power.failed)
		return false;

	if (error == -EMSGSIZE)
		dev_info(chip->dev, "the adapter refuses long messages; trying %u bytes\n",
			 chip->wire.bus.max_write + 1);
	else if (error == -ERESTART)
		dev_warn_ratelimited(chip->dev, "panel went dark by itself, as after a dip in its supply; starting it again\n");

	return error == -EMSGSIZE || error == -ERESTART;
}

/* Whether @error means that nothing acknowledged the chip's I2C address. */
bool ssd13xx_chip_is_nak(const struct ssd13xx_chip *chip, int error)
{
	return error == -ENXIO || error == -EREMOTEIO || error == chip->wire.bus.nak;
}

/* Tells the user what failed in this pass, and what to check. */
void ssd13xx_chip_log_loss(const struct ssd13xx_chip *chip, int error)
{
	if (chip->power.failed)
		dev_err(chip->dev, "panel lost: cannot switch %s (%pe); will keep trying\n",
			chip->power.failed, ERR_PTR(error));
	else if (chip->wire.bus.spi_hz)
		dev_err(chip->dev, "panel lost: the SPI controller or the D/C line failed (%pe); will keep trying\n",
			ERR_PTR(error));
	else
		dev_err(chip->dev, "panel lost: no answer (%pe); check its power and wiring, the address (0x3c or 0x3d), the reset pin, and that it is strapped for I2C with D1 joined to D2; will keep trying\n",
			ERR_PTR(error));
}

/* @chip and the ssd13xx_ram_size() bytes of @buffer start out zero. The bus is not touched. */
int ssd13xx_chip_init(struct ssd13xx_chip *chip, struct device *dev,
		      const struct ssd13xx_panel *panel, const struct ssd13xx_bus *bus,
		      void *buffer)
{
	int ret = ssd13xx_power_init(&chip->power, dev, panel, bus->dc);

	if (ret)
		return ret;

	chip->dev = dev;
	chip->panel = panel;
	chip->family = panel->controller->family;
	ssd13xx_wire_init(&chip->wire, bus, chip->family->find_nop(panel));
	ssd13xx_ram_init(&chip->ram, panel, &chip->wire, buffer);
	chip->status.regmap = bus->regmap;
	chip->status.useless = bus->spi_hz || !ssd13xx_is_mono(panel);
	chip->started = ssd13xx_power_may_be_on(&chip->power);

	return 0;
}
