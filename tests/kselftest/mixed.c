// SPDX-License-Identifier: GPL-2.0-only
/* Seeded mixtures of module, bus, rotation, format, scrolling, inversion and faults. */

#include "harness.h"

#define ROUNDS	12
#define FRAMES	25

static const struct candidate {
	const struct module *module;
	enum rig_bus last_bus, first_bus;
} modules[] = {
	{ &n042, RIG_SPI }, { &x223, RIG_SPI }, { &tso, RIG_SMBUS_BYTE }, { SSD1307, RIG_SPI },
	{ SH1106, RIG_SPI_3WIRE_8BIT }, { SOLOMON("ssd1305-128x32"), RIG_SPI },
	{ SOLOMON("ssd1306-128x64"), RIG_SPI_3WIRE_8BIT },
	{ SOLOMON("ssd1306-128x32"), RIG_SPI_3WIRE_8BIT },
	{ SOLOMON("ssd1306-96x16"), RIG_SPI_3WIRE_8BIT },
	{ SOLOMON("ssd1306-64x48"), RIG_SPI_3WIRE_8BIT },
	{ SOLOMON("ssd1306-64x32"), RIG_SPI_3WIRE_8BIT },
	{ SOLOMON("ssd1306-72x40"), RIG_SPI_3WIRE_8BIT },
	{ SOLOMON("ssd1309-128x64"), RIG_SPI_3WIRE_8BIT },
	{ SOLOMON("ssd1315-128x64"), RIG_SPI_3WIRE_8BIT },
};

/* These have a round each. */
static const struct candidate larger_modules[] = {
	{ SH1107, RIG_SPI_3WIRE_8BIT }, { SH1107_SQUARE, RIG_SPI_3WIRE_8BIT },
	{ SSD1316, RIG_SPI_3WIRE_8BIT }, { SSD1327, RIG_SPI_3WIRE_8BIT },
	{ SOLOMON("ssd1327-128x96"), RIG_SPI_3WIRE_8BIT },
	{ SOLOMON("ssd1327-128x128"), RIG_SPI_3WIRE_8BIT }, { SSD1362, RIG_SPI_3WIRE_8BIT },
	{ SSD1322, RIG_SPI_3WIRE_8BIT, RIG_SPI }, { SSD1325, RIG_SPI, RIG_SPI },
	{ SSD1331, RIG_SPI, RIG_SPI }, { SSD1351, RIG_SPI_3WIRE_8BIT, RIG_SPI },
	{ SOLOMON("ssd1351-128x128"), RIG_SPI_3WIRE_8BIT, RIG_SPI },
	{ SSD1322_PAIRED, RIG_SPI_3WIRE_8BIT, RIG_SPI }, { SH1122, RIG_SPI_3WIRE_8BIT },
	{ SSD1363, RIG_SPI }, { SSD1357, RIG_SPI, RIG_SPI }, { SSD1312, RIG_SPI },
};

/* Works on rows of bytes, and so on any format. */
static void scribble(uint8_t *pixels, struct shape shape)
{
	int rows = random_in(1, 9), moved = (shape.height - rows) * shape.pitch;
	int left = random_in(0, shape.pitch - 1), length = random_in(1, shape.pitch - left);
	int top = random_in(0, shape.height - rows);

	if (!random_in(0, 3))
		memmove(pixels, pixels + rows * shape.pitch, moved);
	else if (!random_in(0, 3))
		memmove(pixels + rows * shape.pitch, pixels, moved);
	while (rows--)
		random_bytes(pixels + (top + rows) * shape.pitch + left, length);
}

static void play(struct panel *panel, int degrees)
{
	const struct format *format = PICK(formats);
	struct model_registers registers;
	bool invert = random_in(0, 1);
	struct picture picture;
	struct buffer buffer;
	struct shape shape;
	struct kms kms;

	kms_open(&kms, panel);
	shape = (struct shape) { format->format, kms.mode.hdisplay, kms.mode.vdisplay };
	shape.pitch = (shape.width * format->bits + 7) / 8;
	check_equal(kms_add_buffer(&kms, &buffer, shape), 0);
	random_bytes(buffer.map, buffer.size);
	panel_set(panel, "invert", invert ? "1" : "0");
	panel_set(panel, "scroll", panel->setup.flags % 4 ? "1" : "0");
	registers = panel_look(panel)->registers;

	for (int frame = 0; frame < FRAMES / (kms.depth > 1 ? 3 : 1); frame++) {
		/* Faults can run together, and only a NAK is then still retried within a second. */
		struct rig_conditions fault = { .error = ENXIO, .cut_after = random_in(0, 60) };

		fault.failures = random_in(0, 5) ? 0 : random_in(1, 3);
		panel_set_conditions(panel, fault);
		scribble(buffer.pixels, shape);
		check_equal(kms_commit(&kms, &buffer, 0, 0, NULL, 0), 0);

		picture_init_deep(&picture, shape.width, shape.height, kms.depth);
		picture_decode(&picture, shape.format, buffer.pixels, shape.pitch, 0);
		picture_turn(&picture, degrees);
		if (invert)
			picture_invert(&picture);
		/* Under KASAN, a grey frame in single bytes takes the CPU more than a second. */
		expect_state(panel, &picture, &registers, kms.depth > 1 ? 4000 : 1000);
	}
	kms_free_buffer(&kms, &buffer);
	kms_close(&kms);
}

static void play_round(const struct candidate *module, int socket)
{
	struct setup setup = { module->module, random_in(module->first_bus, module->last_bus) };
	int degrees = 90 * random_in(0, 3);
	struct panel panel;

	setup.flags = random_in(0, RIG_WIRE_ALL);
	setup.socket = socket;
	setup.properties = text("rotation=%d", degrees);
	set_context("%s on bus %d, wires %u, %s", setup.module->model, setup.bus, setup.flags,
		    setup.properties);
	panel_plug(&panel, &setup);
	play(&panel, degrees);
	/* Cutting packed 9-bit words leaves part of one. */
	expect_breaches_only(&panel, BREACHES_OF_A_CUT |
			     (setup.bus == RIG_SPI_3WIRE_8BIT) << MODEL_BREACH_FRAMING);
	panel_unplug(&panel);
}

static void play_rounds(int socket)
{
	for (int round = 0; round < ROUNDS; round++)
		play_round(PICK(modules), socket);
}

TEST(everything_at_once)
{
	seed_random(5);
	run_together(4, play_rounds);
}

TEST(on_the_larger_modules)
{
	seed_random(6);
	for_each(module, larger_modules)
		play_round(module, 0);
}

TEST_HARNESS_MAIN
