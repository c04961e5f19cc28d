// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: limits schema|spi|TOPIC
 * Prints the limits in the driver's rows, for run.sh to compare with the schemas and the manual.
 */

#include <ctype.h>
#include <stdio.h>

#include "chips/controllers.h"
#include "modules.h"

#undef SSD13XX_CHIP
#define SSD13XX_CHIP(id, ...) (&ssd13xx_##id),

static const struct ssd13xx_controller *const chips[] = {
#include "chips/chip_rows.h"
};

#define SSD13XX_MODULE(vendor, name, ...) vendor "," name,

static const char *const compatibles[] = {
#include "module_rows.h"
};

/* The chip whose name this one is sold under. The schema and the manual have only that name. */
static const struct ssd13xx_controller *sold_as(const struct ssd13xx_controller *chip)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (chips[i]->revision == chip)
			return chips[i];

	return chip;
}

static bool is_paired(const struct ssd13xx_controller *chip)
{
	return chip->features & SSD13XX_HAS_PAIRED_SEGS;
}

/* That name in lower case, which lasts until the next call. */
static const char *id_of(const struct ssd13xx_controller *chip)
{
	static char id[32];

	snprintf(id, sizeof(id), "%s%s", sold_as(chip)->name, is_paired(chip) ? "_paired" : "");
	for (char *at = id; *at; at++)
		*at = tolower(*at);

	return id;
}

/* Prints a line that starts with the chip's name. */
#define say(chip, format, ...) printf("%s " format "\n", id_of(chip), ##__VA_ARGS__)

static unsigned int column_step(const struct ssd13xx_controller *chip)
{
	return ssd13xx_panel_grid(&(struct ssd13xx_panel) { .controller = chip }).cell_width;
}

static unsigned int shortest_phase(const struct ssd13xx_controller *chip, unsigned int phase)
{
	return ssd13xx_shortest_phase(&(struct ssd13xx_panel) { .controller = chip }, phase);
}

static unsigned int vcomh_step(const struct ssd13xx_controller *chip)
{
	return BIT(__ffs(chip->vcomh_bits));
}

static void schema_range(const struct ssd13xx_controller *chip, const char *name,
			 unsigned int most, unsigned int step)
{
	static const char *const multiples[] = { [2] = "even", [4] = "fours" };

	if (!most)
		say(chip, "solomon,%s: { const: 0 }", name);
	else if (step == 1)
		say(chip, "solomon,%s: { maximum: %u }", name, most);
	else if (step < ARRAY_SIZE(multiples) && multiples[step])
		say(chip, "solomon,%s: { maximum: %u, $ref: '#/$defs/%s' }", name, most,
		    multiples[step]);
	else
		say(chip, "solomon,%s: needs a definition for multiples of %u", name, step);
}

static void schema_vcomh(const struct ssd13xx_controller *chip)
{
	if (vcomh_step(chip) <= 2) {
		schema_range(chip, "vcomh", chip->vcomh_bits, vcomh_step(chip));
		return;
	}

	printf("%s solomon,vcomh: { enum: [ 0", id_of(chip));
	for (unsigned int value = 1; value <= chip->vcomh_bits; value++)
		if (!(value & ~chip->vcomh_bits))
			printf(", %u", value);
	puts(" ] }");
}

/* The least of @choices from @from up, or SSD13XX_NO_CHOICE. @choices may be NULL. */
static u32 next_choice(const struct ssd13xx_choice *choices, u32 from)
{
	u32 least = SSD13XX_NO_CHOICE;

	for (; choices && choices->value != SSD13XX_NO_CHOICE; choices++)
		if (choices->value >= from)
			least = min(least, choices->value);

	return least;
}

/* Lists what is in either @own or @added, in rising order. */
static void schema_choices(const struct ssd13xx_controller *chip, const char *name,
			   const struct ssd13xx_choice *own, const struct ssd13xx_choice *added)
{
	printf("%s solomon,%s: { enum: [", id_of(chip), name);
	for (u32 from = 0;;) {
		u32 value = min(next_choice(own, from), next_choice(added, from));

		if (value == SSD13XX_NO_CHOICE)
			break;
		printf("%s %u", from ? "," : "", value);
		from = value + 1;
	}
	puts(" ] }");
}

/* An entry also allows the voltages and currents that the chip's revision adds. */
static void schema_drive(const struct ssd13xx_controller *chip)
{
	const struct ssd13xx_controller *later = chip->revision ?: chip;

	if (chip->pumps || later->pumps)
		schema_choices(chip, "pump-microvolt", chip->pumps, later->pumps);
	else if (chip->depth == 1)
		say(chip, "solomon,pump-microvolt: false");

	if (min(next_choice(chip->irefs, 1), next_choice(later->irefs, 1)) != SSD13XX_NO_CHOICE)
		schema_choices(chip, "iref-microamp", chip->irefs, later->irefs);
	else
		say(chip, "solomon,iref-microamp: { const: 0 }");
}

/* The lines of its entry in the chips schema. A revision must agree with all but the drive's. */
static void schema(const struct ssd13xx_controller *chip)
{
	unsigned int step = column_step(chip);

	say(chip, "properties:");
	schema_range(chip, "width", chip->columns, 1);
	say(chip, "solomon,height: { minimum: %u, maximum: %u }", chip->min_rows, chip->rows);
	schema_range(chip, "col-offset", chip->com_is_column ? 0 : chip->columns - step, step);
	schema_range(chip, "com-offset", chip->rows - 1, 1);
	schema_vcomh(chip);
	schema_drive(sold_as(chip));

	if (chip->depth == 1)
		schema_range(chip, "page-offset",
			     chip->com_is_column ? 0 : (chip->rows - 1) / SSD13XX_PAGE_LINES, 1);
	else
		say(chip, "$ref: '#/$defs/grey-or-colour'");
	if (chip->depth == 1 && !(chip->features & SSD13XX_HAS_COM_PINS)) {
		say(chip, "solomon,com-seq: false");
		say(chip, "solomon,com-lrremap: false");
	}
	if (!chip->remap_bits)
		say(chip, "solomon,remap: false");
	if (chip->features & SSD13XX_HAS_CLOCK_PIN)
		say(chip, "- pwms");
	if (chip->features & SSD13XX_HAS_SHIFT_CLOCK)
		say(chip, "solomon,dclk-div: { enum: [ 1, 2, 4, 8, 16 ] }");
	for (unsigned int phase = 1; phase <= 2; phase++)
		if (shortest_phase(chip, phase) > 1)
			say(chip, "solomon,prechargep%u: { minimum: %u }", phase,
			    shortest_phase(chip, phase));
}

/* Each of these gives the numbers that the manual must have for a chip, or leaves the chip out. */

static void vcomh(const struct ssd13xx_controller *chip)
{
	if (vcomh_step(chip) > 1)
		say(chip, "0 %u %u", chip->vcomh_bits, vcomh_step(chip));
	else
		say(chip, "0 %u", chip->vcomh_bits);
}

static void night_vcomh(const struct ssd13xx_controller *chip)
{
	if (chip->night_vcomh && chip->night_vcomh != SSD13XX_KEEP_VCOMH)
		say(chip, "%u", chip->night_vcomh);
}

static void kept_vcomh(const struct ssd13xx_controller *chip)
{
	if (chip->night_vcomh == SSD13XX_KEEP_VCOMH)
		puts(id_of(chip));
}

static void remap(const struct ssd13xx_controller *chip)
{
	if (!chip->remap_bits)
		return;

	printf("%s", id_of(chip));
	for (unsigned int bit = 0; bit < BITS_PER_BYTE; bit++)
		if (chip->remap_bits & BIT(bit))
			printf(" %u", bit);
	putchar('\n');
}

static void precharge(const struct ssd13xx_controller *chip)
{
	if (shortest_phase(chip, 1) > 1 || shortest_phase(chip, 2) > 1)
		say(chip, "%u %u", shortest_phase(chip, 1), shortest_phase(chip, 2));
}

static void offset_step(const struct ssd13xx_controller *chip)
{
	if (column_step(chip) > 1)
		say(chip, "%u", column_step(chip));
}

static void no_offset(const struct ssd13xx_controller *chip)
{
	if (chip->com_is_column)
		puts(id_of(chip));
}

static void shift_clock(const struct ssd13xx_controller *chip)
{
	if (chip->features & SSD13XX_HAS_SHIFT_CLOCK)
		puts(id_of(chip));
}

static void default_spi(const struct ssd13xx_controller *chip)
{
	if (chip->default_spi_hz)
		say(chip, "%g", chip->default_spi_hz / 1e6);
}

static void unrevised_pump(const struct ssd13xx_controller *chip)
{
	for (u32 value = 0; chip->revision;) {
		value = next_choice(chip->pumps, value + 1);
		if (value == SSD13XX_NO_CHOICE)
			break;
		say(chip, "%g", value / 1e6);
	}
}

static void deep_iref(const struct ssd13xx_controller *chip)
{
	for (u32 value = 0; chip->depth > 1;) {
		value = next_choice(chip->irefs, value + 1);
		if (value == SSD13XX_NO_CHOICE)
			break;
		say(chip, "%u", value);
	}
}

static void deep_size(const struct ssd13xx_controller *chip)
{
	const struct ssd13xx_panel *bare = ssd13xx_find_panel(id_of(chip));

	if (bare && chip->depth > 1)
		say(chip, "%u %u", bare->width, bare->height);
}

static void startup(const struct ssd13xx_controller *chip)
{
	if (chip->startup_ms)
		say(chip, "%u", chip->startup_ms);
}

static void discharge(const struct ssd13xx_controller *chip)
{
	if (chip->discharge_ms)
		say(chip, "%u", chip->discharge_ms);
}

static const struct topic {
	const char *name;
	void (*print)(const struct ssd13xx_controller *chip);
} topics[] = {
	{ "schema", schema },
	{ "vcomh", vcomh },
	{ "night-vcomh", night_vcomh },
	{ "kept-vcomh", kept_vcomh },
	{ "remap", remap },
	{ "precharge", precharge },
	{ "offset-step", offset_step },
	{ "no-offset", no_offset },
	{ "shift-clock", shift_clock },
	{ "default-spi", default_spi },
	{ "unrevised-pump", unrevised_pump },
	{ "deep-iref", deep_iref },
	{ "deep-size", deep_size },
	{ "startup", startup },
	{ "discharge", discharge },
};

/* The fastest clock of each module that has SPI. */
static void print_spi_limits(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(compatibles); i++) {
		const char *name = strchr(compatibles[i], ',') + 1;
		const struct ssd13xx_panel *panel = ssd13xx_find_panel(name);

		if (panel->buses != SSD13XX_BUS_I2C)
			printf("%s %.3g MHz\n", compatibles[i],
			       (panel->max_spi_hz ?: panel->controller->max_spi_hz) / 1e6);
	}
}

int main(int argc, char **argv)
{
	const char *wanted = argc == 2 ? argv[1] : "";

	if (!strcmp(wanted, "spi")) {
		print_spi_limits();
		return EXIT_SUCCESS;
	}

	for (size_t i = 0; i < ARRAY_SIZE(topics); i++) {
		if (strcmp(wanted, topics[i].name))
			continue;
		/* The manual speaks of each chip once, but the schema has every row. */
		for (size_t j = 0; j < ARRAY_SIZE(chips); j++)
			if (!is_paired(chips[j]) || topics[i].print == schema)
				topics[i].print(chips[j]);
		return EXIT_SUCCESS;
	}

	fprintf(stderr, "limits: no topic is called '%s'\n", wanted);

	return EXIT_FAILURE;
}
