// SPDX-License-Identifier: GPL-2.0-only
/* The 32-bit BeagleBones, whose U-Boot loads the overlays that /boot/uEnv.txt names. */

#include <libfdt.h>
#include <stdio.h>

#include "i2c.h"
#include "overlay.h"
#include "uboot.h"

#define CONFIG		"/boot/uEnv.txt"
/* Not a kernel's own folder, which an upgrade would leave behind. */
#define FOLDER		"/lib/firmware/"
#define SHIPPED_PREFIX	"ssd13xx-bone-"
#define ENABLE		"enable_uboot_overlays"
#define PAD_OUTPUT	0x08
#define PAD_MODE_GPIO	7

/* The first four stand in for the capes' EEPROMs, and are only read. */
static const char *const slots[] = {
	"uboot_overlay_addr0", "uboot_overlay_addr1", "uboot_overlay_addr2", "uboot_overlay_addr3",
	"uboot_overlay_addr4", "uboot_overlay_addr5", "uboot_overlay_addr6", "uboot_overlay_addr7",
	"dtb_overlay",
};

#define FIRST_FREE_SLOT 4

/* The header's pins that neither the eMMC, HDMI nor a bus needs. */
static const struct pin { const char *name, *gpio; uint32_t pad; } pins[] = {
	{ "P8_11", "gpio1:13", 0x034 }, { "P8_12", "gpio1:12", 0x030 },
	{ "P8_14", "gpio0:26", 0x028 }, { "P8_15", "gpio1:15", 0x03c },
	{ "P8_16", "gpio1:14", 0x038 }, { "P8_26", "gpio1:29", 0x07c },
	{ "P9_12", "gpio1:28", 0x078 }, { "P9_15", "gpio1:16", 0x040 },
	{ "P9_23", "gpio1:17", 0x044 }, { "P9_27", "gpio3:19", 0x1a4 },
};

static const struct pin *find_pin(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(pins); i++)
		if (!strcasecmp(name, pins[i].name))
			return &pins[i];

	return NULL;
}

static bool is_pin(const char *name)
{
	return find_pin(name) || is_gpio(name);
}

/* The node of the overlay that has a child of this name. */
static int find_parent(const void *overlay, const char *child)
{
	int node = 0;

	while (node >= 0 && fdt_subnode_offset(overlay, node, child) < 0)
		node = fdt_next_node(overlay, node, NULL);

	return node;
}

/* Makes a header pin a GPIO, along with the bus's own pins. Returns its name as a GPIO. */
static const char *claim_pin(void *overlay, const char *name, const char *bus)
{
	const struct pin *pin = name ? find_pin(name) : NULL;
	const char *group = format("ssd13xx-%s-pins", bus);
	int parent = find_parent(overlay, group);

	if (pin && parent >= 0) {
		fdt32_t pad[] = { cpu_to_fdt32(pin->pad), cpu_to_fdt32(PAD_OUTPUT),
				  cpu_to_fdt32(PAD_MODE_GPIO) };

		fdt_appendprop(overlay, add_node(overlay, parent, group), "pinctrl-single,pins",
			       pad, sizeof(pad));
		disable_node(overlay,
			     find_parent(overlay, *bus == 's' ? "P9_17_pinmux" : "P9_19_pinmux"),
			     format("%s_pinmux", pin->name));
	}

	return pin ? pin->gpio : name;
}

static struct blob build(struct choice choice)
{
	bool is_usual = choice.spi ? !strcmp(choice.bus, "spi0") && !choice.address :
				     !strcmp(choice.bus, "i2c2");
	void *overlay = begin_overlay(is_usual ? bone_overlay(choice.spi) : (struct blob) {});

	if (choice.spi) {
		choice.dc_pin = choice.dc_pin ?: board.dc_pin;
		choice.reset_pin = choice.reset_pin ?: board.reset_pin;
	}
	choice.dc_pin = claim_pin(overlay, choice.dc_pin, choice.bus);
	choice.reset_pin = claim_pin(overlay, choice.reset_pin, choice.bus);

	return finish_overlay(overlay, &choice, NULL);
}

static const char *file_in(const struct line *line)
{
	return line ? basename(value_of(line)) : "";
}

/* One of the shipped overlays, or BeagleBoard's own, for the same panel. */
static bool is_rival(const char *file, const struct choice *choice)
{
	int address = choice->spi ? 0 : strstr(file, "-3d") ? LAST_ADDRESS : FIRST_ADDRESS;

	return (starts_with(file, format(SHIPPED_PREFIX "%s-", choice->bus)) ||
		strcasestr(file, format("BB-%s-SSD1306", choice->bus))) &&
	       (address == choice->address || (address && address == choice->wrong_address));
}

static void delete_overlays(const struct document *config, const char *wanted)
{
	for_each_line(line, config)
		if (starts_with(value_of(line), format(FOLDER BUILT_PREFIX "%s", wanted)) &&
		    block_of(line))
			put_file(format(FOLDER "%s", file_in(line)), (struct blob) {});
}

static bool is_setups(const struct line *line)
{
	return starts_with(file_in(line), BUILT_PREFIX) || !strcmp(trim(line->text), ENABLE "=1");
}

static bool is_set_outside_blocks(const struct document *config, const char *name)
{
	const struct line *line = find_variable(config, name);

	return line && *value_of(line) && !block_of(line);
}

static void add(const struct choice *choice)
{
	const char *key = key_of(choice), *path = format(FOLDER "%s.dtbo", overlay_name(choice));
	struct document *config = open_text(CONFIG);
	size_t slot = FIRST_FREE_SLOT;
	struct line *line;

	delete_overlays(config, key);
	put_file(path, build(*choice));

	for (size_t i = 0; i < ARRAY_SIZE(slots); i++) {
		while ((line = find_variable(config, slots[i])) &&
		       is_rival(file_in(line), choice)) {
			printf("%s loads %s for the same panel, so it is switched off.\n",
			       locate(line), file_in(line));
			switch_off(line, key);
		}
	}

	line = renew_block(config, key, is_setups);
	while (slot < ARRAY_SIZE(slots) && *file_in(find_variable(config, slots[slot])))
		slot++;
	if (slot == ARRAY_SIZE(slots))
		errx(EXIT_FAILURE, "%s has no free line: %s to 7 and dtb_overlay are all taken",
		     config->path, slots[FIRST_FREE_SLOT]);

	if (!is_set_outside_blocks(config, ENABLE))
		line = insert_line(line, ENABLE "=1");
	insert_line(line, format("%s=%s", slots[slot], path));
}

static void undo(const char *wanted)
{
	struct document *config = open_text(CONFIG);

	delete_overlays(config, wanted);
	remove_blocks(config, wanted, is_setups);
	switch_on(config, wanted);
}

static void check_file(const struct line *line, const char *folder)
{
	const char *name = value_of(line), *file = basename(name);
	char module[64] = "", *second;
	const char *problem;
	bool is_shipped = sscanf(file, SHIPPED_PREFIX "%*[^-]-%63[^.]", module) == 1;

	if (exists(format("%s%s", folder, name)) || exists(format(FOLDER "%s", name)) ||
	    (*name == '/' && exists(name)))
		return;

	/* A module's name has one hyphen. */
	second = strchr(module, '-') ? strchr(strchr(module, '-') + 1, '-') : NULL;
	if (second)
		*second = '\0';

	problem = is_shipped && find_module(module) ?
		  check_bus(find_module(module), strstr(file, "-spi"), true) : NULL;
	if (problem)
		report("Run 'sudo oledctl setup'.", "%s: %s", locate(line), problem);
	else if (is_shipped && !find_module(module))
		report(format("Did you mean %s?", nearest_modules(module)),
		       "%s: no module is called '%s'", locate(line), module);
	else if (*name == '/')
		report_missing_overlay(line, file, format("%.*s", (int)(file - name), name));
	else
		report_missing_overlay(line, file, folder);
}

static int check(void)
{
	const struct document *config = open_text(CONFIG);
	const struct line *kernel = find_variable(config, "uname_r");
	const struct line *enable = find_variable(config, ENABLE);
	int panels = 0;

	for (size_t i = 0; i < ARRAY_SIZE(slots); i++) {
		const struct line *line = find_variable(config, slots[i]);

		if (!strstr(file_in(line), "ssd13xx"))
			continue;
		check_file(line, format("/boot/dtbs/%s/overlays/", kernel ? value_of(kernel) : ""));
		if (!panels++ && (!enable || !*value_of(enable)))
			report("Add " ENABLE "=1.", "%s: U-Boot loads no overlays", config->path);
	}

	return panels;
}

bool find_beaglebone(void)
{
	/* Other boards have a file of this name too, which means something else. */
	if (!exists(CONFIG) ||
	    (!exists("/boot/dtbs") && !find_variable(open_text(CONFIG), "uname_r") &&
	     !strstr(open_text(CONFIG)->old.bytes, "uboot_overlay")))
		return false;

	board = (struct board) {
		.name = "a BeagleBone", .config = CONFIG, .header_buses = 1 << 1 | 1 << 2,
		.i2c_bus = "i2c2", .spi_bus = "spi0", .dc_pin = "P9_15", .reset_pin = "P9_23",
		.pin_form = "its name: P9_12, 15, 23 or 27, or P8_11, 12, 14, 15, 16 or 26",
		.is_pin = is_pin, .add = add, .undo = undo, .check = check,
	};

	return true;
}
