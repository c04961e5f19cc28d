// SPDX-License-Identifier: GPL-2.0-only
/* The commands that the grey and colour ("deep") families share. */

#include "chips/grey_colour.h"

#define DEEP_COLUMN_RANGE		0x15
#define DEEP_ROW_RANGE			0x75
#define DEEP_START_LINE			0xa1
#define DEEP_DISPLAY_OFFSET		0xa2
#define DEEP_DISPLAY_OFF		0xae
#define DEEP_DISPLAY_ON			0xaf
#define DEEP_PRECHARGE			0xb1
#define DEEP_CLOCK			0xb3
#define DEEP_VCOMH			0xbe
#define  DEEP_LOCK_OPEN			0x12
/* Opcodes of the chips with SSD13XX_HAS_DATA_ARGS, on which A4 and A8 mean something else. */
#define DEEP_WRITE_RAM			0x5c
#define DEEP_DATA_ARGS_MULTIPLEX	0xca

#define MAX_TABLE_ENTRIES		63

static bool has_data_args(const struct ssd13xx_panel *panel)
{
	return ssd13xx_has(panel, SSD13XX_HAS_DATA_ARGS);
}

/* Queues @bytes[0] as an opcode, and the rest as its arguments. */
void ssd13xx_deep_put(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
		      const u8 *bytes, unsigned int count)
{
	unsigned int commands = has_data_args(panel) ? 1 : count;

	ssd13xx_wire_put(wire, SSD13XX_CONTROL_COMMAND, bytes, commands);
	if (commands < count)
		ssd13xx_wire_put(wire, SSD13XX_CONTROL_DATA, bytes + 1, count - 1);
}

/*
 * Sends a grey table that decodes sRGB, as closely as the chip's smallest step allows. It is needed
 * because light output is linear in the pulse width. The curve is approximated by x * x * (3 + x) /
 * 4, whose error is within 1% of white.
 */
void ssd13xx_deep_gamma(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			struct ssd13xx_curve curve)
{
	unsigned int i, level = 1, white = 1 + (curve.entries - 1) * curve.levels;
	u8 bytes[1 + MAX_TABLE_ENTRIES] = { DEEP_GREY_TABLE };
	unsigned int pulse, least = 1;

	for (i = 1; i <= curve.entries; i++, level += curve.levels) {
		pulse = DIV_ROUND_CLOSEST(curve.top * level * level * (3 * white + level),
					  4 * white * white * white);
		bytes[i] = max(pulse, least);
		least = bytes[i] + curve.step;
	}

	ssd13xx_deep_put(wire, panel, bytes, 1 + curve.entries);
}

u8 ssd13xx_deep_nop(const struct ssd13xx_panel *panel)
{
	return panel->controller->nop;
}

/*
 * Chips with SSD13XX_HAS_DATA_ARGS get no padding: on those, any opcode ends the previous command.
 */
void ssd13xx_deep_resynchronise(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
				bool cut)
{
	ssd13xx_wire_pad(wire, panel->controller->most_arguments);
	if (ssd13xx_has(panel, SSD13XX_HAS_LOCK))
		deep_command(wire, panel, DEEP_LOCK, DEEP_LOCK_OPEN);
}

void ssd13xx_deep_configure(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			    enum ssd13xx_showing showing)
{
	if (showing == SSD13XX_SHOWS_NOTHING)
		ssd13xx_command(wire, DEEP_DISPLAY_OFF);

	panel->controller->configure(wire, panel, showing == SSD13XX_SHOWS_FRAME);
	/*
	 * Every module gets this, as every SSD1327 does from ESPHome. UNSOURCED: that the other
	 * SSD1351 modules leave the pin open too.
	 */
	if (ssd13xx_has(panel, SSD13XX_HAS_SUPPLY_PIN))
		deep_command(wire, panel, DEEP_GPIO, DEEP_GPIO_HIGH);
	deep_command(wire, panel,
		     has_data_args(panel) ? DEEP_DATA_ARGS_MULTIPLEX : DEEP_MULTIPLEX,
		     ssd13xx_panel_lines(panel) - 1);
	deep_command(wire, panel, DEEP_DISPLAY_OFFSET, panel->com_offset);
	deep_command(wire, panel, DEEP_CLOCK, panel->clock);
}

static void set_inverse(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel, bool inverse)
{
	u8 normal = has_data_args(panel) ? DEEP_DATA_ARGS_NORMAL : DEEP_NORMAL;
	u8 mode = inverse ? DEEP_INVERSE : normal;

	ssd13xx_command(wire, mode);
	/* A chip with no no-op is padded with its display mode, so that must follow the change. */
	if (panel->controller->nop == normal)
		wire->nop = mode;
}

void ssd13xx_deep_set(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
		      enum ssd13xx_register which, u8 value)
{
	if (which == SSD13XX_REG_PRECHARGE)
		deep_command(wire, panel, DEEP_PRECHARGE, value);
	else if (which == SSD13XX_REG_VCOMH)
		deep_command(wire, panel, DEEP_VCOMH, value);
	else
		set_inverse(wire, panel, value);
}

/*
 * Returns how many no-ops to send ahead of an address or a start line. If the bus retries a message
 * that was cut inside a range command, the chip takes the first bytes of the retry as the missing
 * bounds. Without the no-ops it would swallow our opcode, and then run a column or row number as a
 * command, which might start a scroll. That cannot happen if arguments go as data.
 */
static unsigned int guard_nops(const struct ssd13xx_cost *cost, const struct ssd13xx_panel *panel)
{
	return cost->resends && !has_data_args(panel) ? 2 : 0;
}

void ssd13xx_deep_move(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
		       unsigned int line)
{
	unsigned int rows = panel->controller->rows;

	ssd13xx_wire_pad(wire, guard_nops(&wire->cost, panel));
	deep_command(wire, panel, DEEP_START_LINE, (line + rows - panel->blind_lines) % rows);
}

/* Always sets the whole window, columns first, because that is the sequence that libraries send. */
void ssd13xx_deep_address(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			  struct ssd13xx_area previous, struct ssd13xx_area area)
{
	ssd13xx_wire_pad(wire, guard_nops(&wire->cost, panel));
	deep_command(wire, panel, DEEP_COLUMN_RANGE, area.left, area.right);
	deep_command(wire, panel, DEEP_ROW_RANGE, area.top, area.bottom);
	if (has_data_args(panel))
		ssd13xx_command(wire, DEEP_WRITE_RAM);
}

unsigned int ssd13xx_deep_price_address(const struct ssd13xx_cost *cost,
					const struct ssd13xx_panel *panel, bool same_columns)
{
	if (has_data_args(panel))
		return 3 * ssd13xx_burst_cost(cost, 1) + 2 * ssd13xx_burst_cost(cost, 2);

	return ssd13xx_burst_cost(cost, guard_nops(cost, panel) + 6);
}

void ssd13xx_deep_turn_on(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel)
{
	ssd13xx_command(wire, DEEP_DISPLAY_ON);
}

void ssd13xx_deep_turn_off(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel)
{
	ssd13xx_command(wire, DEEP_DISPLAY_OFF);
	if (ssd13xx_has(panel, SSD13XX_HAS_SUPPLY_PIN))
		deep_command(wire, panel, DEEP_GPIO, DEEP_GPIO_LOW);
}
