// SPDX-License-Identifier: GPL-2.0-only
/* Takes the chip from whatever it is known to hold to what is wanted. */

#include "ssd13xx.h"
#include "ssd13xx_commands.h"

/* The most that any command takes. */
#define MAX_ARGUMENTS 7

static u8 segment_order(const struct ssd13xx_panel *panel)
{
	return panel->flags & SSD13XX_SEGMENT_NO_REMAP ? SSD13XX_SEGMENT_NORMAL :
							 SSD13XX_SEGMENT_REMAP;
}

static void send_nothing(struct ssd13xx_device *ssd)
{
	ssd13xx_command(ssd->wire, ssd13xx_has(&ssd->panel, SSD13XX_HAS_NOP) ?
				   SSD13XX_NOP : segment_order(&ssd->panel));
}

/*
 * The command parser survives a STOP, so after a cut transfer, noise or a boot loader it
 * may be waiting for arguments. Feed it bytes that are harmless as commands too. If one
 * of our own commands swallows one, the pass that follows sends that command again.
 */
static void resynchronise(struct ssd13xx_device *ssd)
{
	unsigned int i;

	for (i = 0; i < MAX_ARGUMENTS; i++)
		send_nothing(ssd);

	if (ssd13xx_has(&ssd->panel, SSD13XX_HAS_LOCK))
		ssd13xx_command(ssd->wire, SSD13XX_LOCK, SSD13XX_LOCK_OPEN);
}

/* Restores the reset value of what the driver never uses, but others may have. */
static void clear_unused_features(struct ssd13xx_device *ssd)
{
	const struct ssd13xx_panel *panel = &ssd->panel;
	unsigned int rows = panel->controller->rows;
	struct ssd13xx_wire *wire = ssd->wire;

	if (ssd13xx_has(panel, SSD13XX_HAS_SCROLL))
		ssd13xx_command(wire, SSD13XX_SCROLL_STOP);
	/* The area may not be set larger than the multiplex ratio, and changing that shows. */
	if (ssd13xx_has(panel, SSD13XX_HAS_SCROLL_AREA) &&
	    (!ssd->chip.lit || panel->height == rows))
		ssd13xx_command(wire, SSD13XX_MULTIPLEX, rows - 1, SSD13XX_SCROLL_AREA, 0, rows);
	if (ssd13xx_has(panel, SSD13XX_HAS_EFFECTS))
		ssd13xx_command(wire, SSD13XX_FADE, 0, SSD13XX_ZOOM, 0);
	if (ssd13xx_has(panel, SSD13XX_HAS_GPIO))
		ssd13xx_command(wire, SSD13XX_GPIO, SSD13XX_GPIO_LOW);
	if (ssd13xx_has(panel, SSD13XX_HAS_MODIFY))
		ssd13xx_command(wire, SSD13XX_END_MODIFY);
	ssd13xx_command(wire, SSD13XX_SHOW_RAM);
}

static void configure_geometry(struct ssd13xx_device *ssd)
{
	const struct ssd13xx_panel *panel = &ssd->panel;
	u8 com_pins = SSD13XX_COM_PINS_BASE;

	if (!(panel->flags & SSD13XX_COM_SEQUENTIAL))
		com_pins |= SSD13XX_COM_PINS_ALTERNATE;
	if (panel->flags & SSD13XX_COM_SWAPPED)
		com_pins |= SSD13XX_COM_PINS_SWAP;

	ssd13xx_command(ssd->wire,
			SSD13XX_MULTIPLEX, panel->height - 1,
			SSD13XX_DISPLAY_OFFSET, panel->com_offset,
			SSD13XX_START_LINE | ssd->chip.ram.start_line,
			SSD13XX_COM_PINS, com_pins,
			segment_order(panel),
			panel->flags & SSD13XX_COM_REVERSED ? SSD13XX_COM_REVERSE :
							      SSD13XX_COM_NORMAL);
}

/* A lit chip keeps one mode, since some clones garble a change. */
static void configure_mode(struct ssd13xx_device *ssd)
{
	bool windows = ssd13xx_has(&ssd->panel, SSD13XX_HAS_WINDOW);

	/* A boot loader's column range might bind page mode, which has no way to set it. */
	if (!windows && !ssd->chip.lit)
		ssd13xx_command(ssd->wire, SSD13XX_ADDRESS_MODE, SSD13XX_MODE_HORIZONTAL,
				SSD13XX_COLUMN_RANGE, 0, ssd->panel.controller->columns - 1);
	ssd13xx_command(ssd->wire, SSD13XX_ADDRESS_MODE,
			windows ? SSD13XX_MODE_HORIZONTAL : SSD13XX_MODE_PAGE);
}

static void configure_area_color(struct ssd13xx_device *ssd)
{
	const struct ssd13xx_panel *panel = &ssd->panel;
	const u8 *table = panel->lookup_table;
	u8 mode = 0;

	if (panel->flags & SSD13XX_AREA_COLOR)
		mode |= SSD13XX_AREA_MODE_COLOR;
	if (panel->flags & SSD13XX_LOW_POWER)
		mode |= SSD13XX_AREA_MODE_LOW_POWER;

	ssd13xx_command(ssd->wire,
			SSD13XX_AREA_MODE, mode,
			SSD13XX_LOOKUP_TABLE, table[0], table[1], table[2], table[3],
			/* These four get their reset values. */
			SSD13XX_MASTER_CONFIG, SSD13XX_MASTER_EXTERNAL_VCC,
			SSD13XX_AREA_BRIGHTNESS, 0x80,
			SSD13XX_BANK_COLORS_LOW, 0, 0, 0, 0,
			SSD13XX_BANK_COLORS_HIGH, 0, 0, 0, 0);
}

static void set_pump(struct ssd13xx_device *ssd, bool on)
{
	const struct ssd13xx_panel *panel = &ssd->panel;

	if (ssd13xx_has(panel, SSD13XX_HAS_PUMP))
		ssd13xx_command(ssd->wire, SSD13XX_PUMP, on ? panel->pump : SSD13XX_PUMP_OFF);
	if (!ssd13xx_has(panel, SSD13XX_HAS_DC_DC))
		return;

	if (on)
		ssd13xx_command(ssd->wire, panel->pump);
	/* This switch may be thrown only with the display off. */
	if (!ssd->chip.lit)
		ssd13xx_command(ssd->wire, SSD13XX_DC_DC,
				on ? SSD13XX_DC_DC_ON : SSD13XX_DC_DC_OFF);
}

/* Sets every register but the user's. On a lit chip that holds them, nothing shows. */
static void configure(struct ssd13xx_device *ssd)
{
	const struct ssd13xx_panel *panel = &ssd->panel;
	struct ssd13xx_wire *wire = ssd->wire;

	resynchronise(ssd);
	if (!ssd->chip.lit)
		ssd13xx_command(wire, SSD13XX_DISPLAY_OFF);

	clear_unused_features(ssd);
	configure_geometry(ssd);
	ssd13xx_command(wire, SSD13XX_CLOCK, panel->clock);
	if (ssd13xx_has(panel, SSD13XX_HAS_AREA_COLOR))
		configure_area_color(ssd);
	if (ssd13xx_has(panel, SSD13XX_HAS_IREF))
		ssd13xx_command(wire, SSD13XX_IREF, panel->iref);
	/* The pump does not run until the display is on. */
	set_pump(ssd, !(panel->flags & SSD13XX_EXTERNAL_VCC));
	if (ssd13xx_has(panel, SSD13XX_HAS_MODES))
		configure_mode(ssd);
}

static void send_settings(struct ssd13xx_device *ssd, const struct ssd13xx_settings *settings,
			  bool all)
{
	const struct ssd13xx_settings *held = &ssd->chip.settings;

	/* Should the message be cut and resent, these keep a value from running as an opcode. */
	if (!all && (held->contrast != settings->contrast || held->vcomh != settings->vcomh ||
		     held->precharge != settings->precharge)) {
		send_nothing(ssd);
		send_nothing(ssd);
	}

	if (all || held->contrast != settings->contrast)
		ssd13xx_command(ssd->wire, SSD13XX_CONTRAST,
				max_t(u8, settings->contrast, ssd->panel.controller->min_contrast));
	if (all || held->precharge != settings->precharge)
		ssd13xx_command(ssd->wire, SSD13XX_PRECHARGE, settings->precharge);
	if (all || held->vcomh != settings->vcomh)
		ssd13xx_command(ssd->wire, SSD13XX_VCOMH, settings->vcomh);
	if (all || held->invert != settings->invert)
		ssd13xx_command(ssd->wire,
				settings->invert && ssd13xx_has(&ssd->panel, SSD13XX_HAS_INVERSE) ?
				SSD13XX_INVERSE : SSD13XX_NORMAL);
}

/**
 * ssd13xx_chip_check - see whether a lit chip has had a brown-out, where it can say
 * @ssd: the device
 *
 * Return: 0, -ERESTART if it must be shown its frame again, or another negative error.
 */
int ssd13xx_chip_check(struct ssd13xx_device *ssd)
{
	struct ssd13xx_chip *chip = &ssd->chip;
	int ret = ssd13xx_status_is_off(ssd);

	if (ret > 0) {
		chip->started = false;
		chip->configured = false;
		chip->lit = false;
		return -ERESTART;
	}

	/* Only a write can tell a panel that has gone from one that cannot be read. */
	if (ret) {
		send_nothing(ssd);
		ret = ssd13xx_wire_finish(ssd->wire);
		chip->configured &= !ret;
	}

	return ret;
}

/* Also to a chip that is thought to be lit, in case it has had a brown-out. */
static int turn_on(struct ssd13xx_device *ssd)
{
	/* A brown-out enables this pump, which must not run against the board's supply. */
	if (ssd13xx_has(&ssd->panel, SSD13XX_HAS_DC_DC) && ssd->panel.flags & SSD13XX_EXTERNAL_VCC)
		ssd13xx_command(ssd->wire, SSD13XX_DISPLAY_OFF, SSD13XX_DC_DC, SSD13XX_DC_DC_OFF);
	ssd13xx_command(ssd->wire, SSD13XX_DISPLAY_ON);

	return ssd13xx_wire_finish(ssd->wire);
}

static int light(struct ssd13xx_device *ssd)
{
	int ret;

	/* Turning it on would hide a brown-out that came after the registers were sent. */
	if (ssd->chip.lit)
		return ssd13xx_chip_check(ssd) ?: turn_on(ssd);

	ret = ssd13xx_power_up_glass(ssd);
	if (ret)
		return ret;

	ssd13xx_status_try(ssd, true);
	ret = turn_on(ssd);
	if (ret)
		return ret;

	/* Lighting the glass is when a weak supply dips. */
	if (ssd->chip.status.trusted)
		return ssd13xx_chip_check(ssd);
	ssd13xx_status_try(ssd, false);

	return 0;
}

/**
 * ssd13xx_chip_show - make the panel show a frame, powering it up if need be
 * @ssd: the device
 * @frame: the picture
 * @settings: the registers that user space controls
 *
 * Return: 1 if picture data was sent, 0 if none was needed, or an error as from
 * ssd13xx_chip_check().
 */
int ssd13xx_chip_show(struct ssd13xx_device *ssd, const struct ssd13xx_frame *frame,
		      const struct ssd13xx_settings *settings)
{
	struct ssd13xx_chip *chip = &ssd->chip;
	bool drew;
	int ret;

	if (!chip->started) {
		chip->configured = false;
		chip->lit = false;
		chip->ram.start_line = 0;
		ret = ssd13xx_power_up_logic(ssd);
		if (ret)
			return ret;
		chip->started = true;
	}

	if (!chip->configured) {
		configure(ssd);
		ssd13xx_ram_forget(&chip->ram);
	}
	send_settings(ssd, settings, !chip->configured);
	chip->settings = *settings;
	drew = ssd13xx_ram_update(&chip->ram, frame, settings->scroll);
	ret = ssd13xx_wire_finish(ssd->wire);
	if (!ret && !chip->configured)
		ret = light(ssd);

	chip->configured = !ret;
	if (ret)
		return ret;
	chip->lit = true;

	return drew;
}

/**
 * ssd13xx_chip_refresh - send a lit chip one piece of what it should hold already
 * @ssd: the device
 * @first: start again, with the registers
 *
 * Frames may be shown between the pieces. Display on comes last, so that a chip which had
 * a brown-out does not light up with noise.
 *
 * Return: 1 if there is more to send, 0 if not, or an error as from ssd13xx_chip_check().
 */
int ssd13xx_chip_refresh(struct ssd13xx_device *ssd, bool first)
{
	struct ssd13xx_chip *chip = &ssd->chip;
	bool more = true;
	int ret;

	if (first) {
		configure(ssd);
		send_settings(ssd, &chip->settings, true);
		ssd13xx_ram_begin_refresh(&chip->ram);
	} else {
		more = ssd13xx_ram_refresh(&chip->ram);
	}

	ret = more ? ssd13xx_wire_finish(ssd->wire) : light(ssd);
	chip->configured = !ret;

	return ret ?: more;
}

/**
 * ssd13xx_chip_turn_off - make the panel dark and cut its supplies
 * @ssd: the device
 * @force: cut the supplies even if the chip cannot be told to stop first
 *
 * Return: 0, or a negative error, after which another call carries on.
 */
int ssd13xx_chip_turn_off(struct ssd13xx_device *ssd, bool force)
{
	struct ssd13xx_chip *chip = &ssd->chip;
	int ret = 0;

	if (chip->started) {
		if (!chip->configured)
			resynchronise(ssd);
		chip->configured = false;
		chip->lit = false;

		ssd13xx_command(ssd->wire, SSD13XX_DISPLAY_OFF);
		set_pump(ssd, false);
		ret = ssd13xx_wire_finish(ssd->wire);
		if (ret && ssd13xx_power_hold_reset(ssd))
			ret = 0;
		if (ret && !force)
			return ret;
		/* One that keeps its VDD and did not hear may be lit, and is owed another try. */
		chip->started = ret && !ssd->power.vdd.regulator;
	}

	return ssd13xx_power_down(ssd) ?: ret;
}
