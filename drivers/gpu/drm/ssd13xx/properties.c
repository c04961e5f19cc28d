// SPDX-License-Identifier: GPL-2.0-only
/* Validates the firmware node's properties, and applies them over a module's defaults. */

#include <linux/bitfield.h>
#include <linux/device.h>
#include <linux/log2.h>
#include <linux/property.h>

#include "override.h"
#include "properties.h"

/* Reads a property that must be exactly one u32. Returns whether it was. */
static bool read_u32(struct device *dev, const char *name, u32 *value)
{
	return device_property_count_u32(dev, name) == 1 &&
	       !device_property_read_u32(dev, name, value);
}

/* Reads a number and checks its range. Leaves @value alone if the property is absent. */
static int read_number(struct device *dev, const char *name, u32 min, u32 max, u16 *value)
{
	u32 number;

	if (!device_property_present(dev, name))
		return 0;

	if (!read_u32(dev, name, &number))
		return dev_err_probe(dev, -EINVAL, "%s must be one number in the range %u-%u\n",
				     name, min, max);
	if (number < min || number > max)
		return dev_err_probe(dev, -EINVAL, "%s is %u, outside the range %u-%u\n",
				     name, number, min, max);

	*value = number;

	return 0;
}

/* Passed instead of an SSD13XX_HAS_ bit, for a setting that all mono chips have and no others. */
#define ANY_MONO_CHIP 0

/*
 * Returns whether the node has property @name and the chip has the @feature that it needs. A
 * missing feature is only a warning: mainline accepts these properties on any chip, so such a node
 * must still bind.
 */
static bool applies(struct device *dev, const struct ssd13xx_panel *panel, const char *name,
		    u32 feature)
{
	if (!device_property_present(dev, name))
		return false;
	if (feature == ANY_MONO_CHIP ? ssd13xx_is_mono(panel) : ssd13xx_has(panel, feature))
		return true;

	dev_warn(dev, "ignoring %s: the %s has no such setting\n", name, panel->controller->name);

	return false;
}

/*
 * Whether to ignore the node's offsets and timing. On deep chips ssd130x uses only the size, so a
 * node that was written for it may have other properties that never had any effect.
 */
static bool takes_only_size(const struct ssd13xx_panel *panel)
{
	return panel->flags & SSD13XX_MAINLINE && !ssd13xx_is_mono(panel);
}

/*
 * For the node that names only the SSD1322, which says too little: all but the 256x64 glass are
 * bonded in ways of their own, and none is as large as the default size.
 */
static void centre_glass(struct device *dev, struct ssd13xx_panel *panel)
{
	panel->column_offset = round_down(ssd13xx_spare_columns(panel) / 2,
					  ssd13xx_panel_grid(panel).cell_width);
	if (panel->width != 256 || panel->height != 64)
		dev_notice(dev, "drawing %ux%u, which fits no known glass; name the module instead: solomon,ssd1322-256x64, solomon,ssd1322-128x64 or solomon,ssd1322-240x128\n",
			   panel->width, panel->height);
}

static int read_size(struct device *dev, struct ssd13xx_panel *panel)
{
	const struct ssd13xx_controller *chip = panel->controller;
	const struct ssd13xx_panel defaults = *panel;
	int ret;

	ret = read_number(dev, "solomon,width", 1, chip->columns, &panel->width) ?:
	      read_number(dev, "solomon,height", chip->min_rows, chip->rows - panel->blind_lines,
			  &panel->height);
	if (ret)
		return ret;

	if (panel->height != defaults.height)
		panel->flags &= ~SSD13XX_FULL_RAM;
	if (panel->flags & SSD13XX_CENTRED)
		centre_glass(dev, panel);
	panel->width_mm = DIV_ROUND_CLOSEST(defaults.width_mm * panel->width, defaults.width);
	panel->height_mm = DIV_ROUND_CLOSEST(defaults.height_mm * panel->height, defaults.height);

	return 0;
}

static int read_column_offset(struct device *dev, struct ssd13xx_panel *panel)
{
	unsigned int spare = ssd13xx_spare_columns(panel);
	unsigned int step = ssd13xx_panel_grid(panel).cell_width;
	int ret = read_number(dev, "solomon,col-offset", 0, spare, &panel->column_offset);

	if (ret)
		return ret;
	if (panel->column_offset % step)
		return dev_err_probe(dev, -EINVAL,
				     "solomon,col-offset is %u, outside the range 0-%u in steps of %u\n",
				     panel->column_offset, spare, step);
	if (panel->column_offset > spare)
		return dev_err_probe(dev, -EINVAL,
				     "solomon,width is %u, outside the range 1-%u that the default solomon,col-offset of %u leaves\n",
				     panel->width,
				     panel->controller->columns - panel->column_offset,
				     panel->column_offset);

	return 0;
}

static int read_page_offset(struct device *dev, struct ssd13xx_panel *panel)
{
	static const char name[] = "solomon,page-offset";
	unsigned int spare, rows = panel->controller->rows;

	/*
	 * Count the SSD1307's partial last page as whole, as mainline does. That is harmless only
	 * on a chip whose start line never moves.
	 */
	if (!ssd13xx_has(panel, SSD13XX_HAS_START_LINE))
		rows = round_up(rows, SSD13XX_PAGE_LINES);
	spare = (rows - panel->height) / SSD13XX_PAGE_LINES;

	if (applies(dev, panel, name, ANY_MONO_CHIP))
		return read_number(dev, name, 0,
				   panel->controller->com_is_column ? 0 : spare,
				   &panel->page_offset);

	if (panel->page_offset > spare) {
		dev_info(dev, "the default %s of %u would run past RAM; using 0\n", name,
			 panel->page_offset);
		panel->page_offset = 0;
	}

	return 0;
}

static int read_offsets(struct device *dev, struct ssd13xx_panel *panel)
{
	if (takes_only_size(panel))
		return 0;

	return read_column_offset(dev, panel) ?:
	       read_page_offset(dev, panel) ?:
	       read_number(dev, "solomon,com-offset", 0, panel->controller->rows - 1,
			   &panel->com_offset);
}

static int read_mounting(struct device *dev, struct ssd13xx_panel *panel)
{
	u32 degrees = 0;

	if (device_property_present(dev, "rotation") &&
	    (!read_u32(dev, "rotation", &degrees) || degrees % 90 || degrees > 270))
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");
	panel->rotation = degrees;
	if (device_property_present(dev, "flip-horizontal"))
		panel->flags |= SSD13XX_FLIP_HORIZONTAL;
	if (device_property_present(dev, "flip-vertical"))
		panel->flags |= SSD13XX_FLIP_VERTICAL;

	return read_number(dev, "width-mm", 0, U8_MAX, &panel->width_mm) ?:
	       read_number(dev, "height-mm", 0, U8_MAX, &panel->height_mm);
}

static int read_timing(struct device *dev, struct ssd13xx_panel *panel)
{
	u16 divider = ssd13xx_clock_divider(panel);
	u16 frequency = FIELD_GET(SSD13XX_CLOCK_FREQUENCY, panel->clock);
	u16 phase1 = FIELD_GET(SSD13XX_PRECHARGE_PHASE1, panel->precharge);
	u16 phase2 = FIELD_GET(SSD13XX_PRECHARGE_PHASE2, panel->precharge);
	bool shifts = ssd13xx_has(panel, SSD13XX_HAS_SHIFT_CLOCK);
	int ret;

	if (takes_only_size(panel))
		return 0;

	ret = read_number(dev, "solomon,dclk-div", 1, 16, &divider) ?:
	      read_number(dev, "solomon,dclk-frq", 0, 15, &frequency) ?:
	      read_number(dev, "solomon,prechargep1", ssd13xx_shortest_phase(panel, 1), 15,
			  &phase1) ?:
	      read_number(dev, "solomon,prechargep2", ssd13xx_shortest_phase(panel, 2), 15,
			  &phase2);
	if (ret)
		return ret;
	if (shifts && !is_power_of_2(divider))
		return dev_err_probe(dev, -EINVAL, "solomon,dclk-div must be one of 1 2 4 8 16\n");

	panel->clock = FIELD_PREP(SSD13XX_CLOCK_DIVIDER, shifts ? ilog2(divider) : divider - 1) |
		       FIELD_PREP(SSD13XX_CLOCK_FREQUENCY, frequency);
	panel->precharge = FIELD_PREP(SSD13XX_PRECHARGE_PHASE1, phase1) |
			   FIELD_PREP(SSD13XX_PRECHARGE_PHASE2, phase2);

	return 0;
}

/* Reads a property that must be one of the values in the list @choice, which may be NULL. */
static int read_choice(struct device *dev, const struct ssd13xx_controller *chip, const char *name,
		       const struct ssd13xx_choice *choice, u32 *chosen)
{
	char list[48];
	int length = 0;

	if (!device_property_present(dev, name))
		return 0;
	if (!choice)
		return dev_err_probe(dev, -EINVAL, "%s: the %s has no such setting\n", name,
				     chip->name);
	if (read_u32(dev, name, chosen) && ssd13xx_find_choice(choice, *chosen))
		return 0;

	for (; choice->value != SSD13XX_NO_CHOICE; choice++)
		length += scnprintf(list + length, sizeof(list) - length, " %u", choice->value);

	return dev_err_probe(dev, -EINVAL, "%s must be one of%s\n", name, list);
}

#define IREF_PROPERTY	"solomon,iref-microamp"
#define PUMP_PROPERTY	"solomon,pump-microvolt"

/*
 * Whether the node asks for an IREF or a pump voltage that only the chip's later revision has. If
 * so, the node is taken to describe that revision.
 */
static bool describes_revision(struct device *dev, const struct ssd13xx_controller *chip)
{
	u32 value;

	if (!chip->revision)
		return false;

	return (read_u32(dev, IREF_PROPERTY, &value) && value) ||
	       (read_u32(dev, PUMP_PROPERTY, &value) && !ssd13xx_find_choice(chip->pumps, value));
}

/* Reads the contrast, VCOMH, pump voltage and IREF. May switch to the chip's later revision. */
static int read_drive(struct device *dev, struct ssd13xx_panel *panel)
{
	/* A chip with no IREF command always uses its external resistor, so 0 is valid. */
	static const struct ssd13xx_choice resistor_only[] = { { 0 }, { SSD13XX_NO_CHOICE } };
	const struct ssd13xx_controller *chip = panel->controller;
	int ret;

	if (describes_revision(dev, chip))
		chip = chip->revision;
	panel->controller = chip;

	ret = read_number(dev, "solomon,contrast", 0, U8_MAX, &panel->contrast) ?:
	      read_number(dev, "solomon,vcomh", 0, chip->vcomh_bits, &panel->vcomh) ?:
	      read_choice(dev, chip, PUMP_PROPERTY, chip->pumps, &panel->pump) ?:
	      read_choice(dev, chip, IREF_PROPERTY, chip->irefs ?: resistor_only, &panel->iref);
	if (ret)
		return ret;

	if (panel->vcomh & ~chip->vcomh_bits)
		return dev_err_probe(dev, -EINVAL,
				     "solomon,vcomh is %u, outside the range 0-%u in steps of %lu\n",
				     panel->vcomh, chip->vcomh_bits, BIT(__ffs(chip->vcomh_bits)));

	return 0;
}

static int read_lookup_table(struct device *dev, struct ssd13xx_panel *panel)
{
	static const char name[] = "solomon,lookup-table";
	u8 *table = panel->lookup_table;
	size_t i, size = sizeof(panel->lookup_table);
	bool valid;

	if (!applies(dev, panel, name, SSD13XX_HAS_AREA_COLOR))
		return 0;

	valid = device_property_count_u8(dev, name) == size &&
		!device_property_read_u8_array(dev, name, table, size);
	for (i = 0; i < size; i++)
		valid &= table[i] >= 31 && table[i] <= 63;
	if (!valid)
		return dev_err_probe(dev, -EINVAL, "%s must be 4 bytes in the range 31-63\n", name);

	return 0;
}

static int read_remap(struct device *dev, struct ssd13xx_panel *panel)
{
	static const char name[] = "solomon,remap";
	u8 free = panel->controller->remap_bits;
	u16 remap = panel->remap;
	int ret;

	if (!free && device_property_present(dev, name))
		return dev_err_probe(dev, -EINVAL, "%s: the %s has no such setting\n", name,
				     panel->controller->name);

	ret = read_number(dev, name, 0, U8_MAX, &remap);
	if (ret)
		return ret;
	if ((remap ^ panel->remap) & ~free)
		return dev_err_probe(dev, -EINVAL,
				     "%s is 0x%02x, but only the bits 0x%02x may differ from 0x%02x; the others set how pixels are written\n",
				     name, remap, free, panel->remap);
	panel->remap = remap;

	return 0;
}

/*
 * Boolean properties. Where some module sets a flag by default, @opposite clears it. On grey and
 * colour chips, which ignore them all, @flip is the property that has the same effect.
 */
static const struct ssd13xx_flag_property {
	const char *name;
	u32 flag;
	u32 feature;
	const char *opposite;
	const char *flip;
} flag_properties[] = {
	{ "solomon,segment-no-remap", SSD13XX_SEGMENT_NO_REMAP, ANY_MONO_CHIP,
	  .flip = "flip-horizontal" },
	{ "solomon,com-seq", SSD13XX_COM_SEQUENTIAL, SSD13XX_HAS_COM_PINS, "solomon,no-com-seq" },
	{ "solomon,com-lrremap", SSD13XX_COM_SWAPPED, SSD13XX_HAS_COM_SWAP },
	{ "solomon,com-invdir", SSD13XX_COM_REVERSED, ANY_MONO_CHIP, "solomon,no-com-invdir",
	  .flip = "flip-vertical" },
	{ "solomon,area-color-enable", SSD13XX_AREA_COLOR, SSD13XX_HAS_AREA_COLOR },
	{ "solomon,low-power", SSD13XX_LOW_POWER, SSD13XX_HAS_AREA_COLOR, "solomon,no-low-power" },
	{ "solomon,external-vcc", SSD13XX_EXTERNAL_VCC, ANY_MONO_CHIP },
};

static int read_flags(struct device *dev, struct ssd13xx_panel *panel)
{
	unsigned int i;

	if (device_property_present(dev, "solomon,boot-on"))
		panel->flags |= SSD13XX_BOOT_ON;

	for (i = 0; i < ARRAY_SIZE(flag_properties); i++) {
		const struct ssd13xx_flag_property *property = &flag_properties[i];
		bool clear = property->opposite && device_property_present(dev, property->opposite);
		bool set = device_property_present(dev, property->name);

		if (clear && set)
			return dev_err_probe(dev, -EINVAL, "%s contradicts %s\n",
					     property->opposite, property->name);

		if (clear && applies(dev, panel, property->opposite, property->feature))
			panel->flags &= ~property->flag;
		if (applies(dev, panel, property->name, property->feature))
			panel->flags |= property->flag;
		if ((set || clear) && property->flip && !ssd13xx_is_mono(panel))
			dev_warn(dev, "to mirror this module's picture, use %s\n", property->flip);
	}

	return 0;
}

/* Sets the size, offsets and mounting: from @override if it is not NULL, else from the node. */
static int place_glass(struct device *dev, struct ssd13xx_panel *panel,
		       const struct ssd13xx_override *override)
{
	/*
	 * A module's column offset assumes segment remap. Without remap, its glass is at the other
	 * end of RAM, so mirror the offset.
	 */
	if (panel->flags & SSD13XX_SEGMENT_NO_REMAP && !(panel->flags & SSD13XX_MAINLINE))
		panel->column_offset = ssd13xx_spare_columns(panel) - panel->column_offset;
	if (!override)
		return read_size(dev, panel) ?: read_offsets(dev, panel) ?:
		       read_mounting(dev, panel);

	panel->page_offset = 0;
	panel->rotation = override->rotation;
	panel->flags |= override->flips;
	if (override->column_offset >= 0)
		panel->column_offset = override->column_offset;
	if (override->com_offset >= 0)
		panel->com_offset = override->com_offset;

	return 0;
}

int ssd13xx_read_properties(struct device *dev, struct ssd13xx_panel *panel,
			    const struct ssd13xx_override *override)
{
	return read_flags(dev, panel) ?:
	       place_glass(dev, panel, override) ?:
	       read_timing(dev, panel) ?:
	       read_drive(dev, panel) ?:
	       read_remap(dev, panel) ?:
	       read_lookup_table(dev, panel);
}
