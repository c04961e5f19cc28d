// SPDX-License-Identifier: GPL-2.0-only
/* From a client's pixels to the glass: rotation, formats, grey and inversion. */

#include <sys/mman.h>

#include "harness.h"

static struct panel panel;
static struct picture picture;
static struct kms kms;

static void expect_turned(int degrees, unsigned int ms)
{
	struct picture turned = picture;

	picture_turn(&turned, degrees);
	expect_glass(&panel, &turned, ms);
}

TEST(rotation_is_applied_for_every_client)
{
	const struct setup setups[] = {
		{ &x223, RIG_I2C }, { SOLOMON("ssd1306-96x16"), RIG_I2C }, { SH1106, RIG_I2C },
		/* One for each shape of cell. */
		{ SH1107_SQUARE, RIG_SPI }, { SH1107, RIG_I2C }, { SSD1322, RIG_SPI },
		{ SSD1327, RIG_I2C }, { SSD1331, RIG_SPI }, { SSD1322_PAIRED, RIG_SPI },
		{ SH1122, RIG_SPI }, { SSD1363, RIG_SPI }, { SOLOMON("ssd1357-64x128"), RIG_SPI },
	};
	struct fbdev fb;

	for_each(chip, setups) {
		for (int degrees = 0; degrees < 360; degrees += 90) {
			struct setup setup = { chip->module, chip->bus };

			set_context("%s at %d", chip->module->model, degrees);
			setup.properties = text("rotation=%d", degrees);
			panel_plug(&panel, &setup);
			if (panel.glass.depth == 1 || degrees == 90) {
				fbdev_start(&fb, &panel, &picture);
				expect_turned(degrees, 2000);
				fbdev_close(&fb);
			}

			kms_start(&kms, &panel, &picture);
			for (int i = 0; i < (picture.depth > 1 ? 3 : 10); i++) {
				struct box box = random_box(&picture);

				picture_scatter(&picture, box);
				check_equal(kms_draw(&kms, &picture, box), 0);
				expect_turned(degrees, 0);
			}
			expect_no_breach(&panel);

			panel_clear_history(&panel);
			picture.pixels[11][5] ^= 1;
			kms_flip(&kms, &picture);
			expect_turned(degrees, 0);
			check(panel.state.traffic.bytes <= 16, "%u bytes for one pixel",
			      panel.state.traffic.bytes);
			kms_close(&kms);
			panel_unplug(&panel);
		}
	}
}

/* @flips has bit 0 for flip-horizontal, and bit 1 for flip-vertical. */
static void try_flips(const struct setup *chip, int flips, int degrees)
{
	struct setup setup = { chip->module, chip->bus };
	struct picture wanted;

	setup.properties = text("rotation=%d%s%s", degrees, flips & 1 ? " flip-horizontal" : "",
				flips & 2 ? " flip-vertical" : "");
	set_context("%s with %s", chip->module->model, setup.properties);
	panel_plug(&panel, &setup);
	kms_start(&kms, &panel, &picture);
	for (int i = 0; i < 2; i++) {
		struct box box = random_box(&picture);

		picture_scatter(&picture, box);
		check_equal(kms_draw(&kms, &picture, box), 0);
	}

	/* Top for bottom is left for right, and half a turn. */
	wanted = picture;
	picture_turn(&wanted, (degrees + (flips & 2 ? 180 : 0)) % 360);
	if (flips == 1 || flips == 2)
		picture_mirror(&wanted);
	expect_glass(&panel, &wanted, 0);
	kms_finish(&kms, &panel);
}

TEST(flips_mirror_the_glass_along_its_own_axes_at_any_rotation)
{
	const struct setup setups[] = {
		{ &x223, RIG_I2C }, { SH1107, RIG_SPI }, { SH1107_SQUARE, RIG_SPI }, DEEP_CHIPS,
	};
	int round = 0;

	/* The first two get every mix, and the others one of each flip. */
	for_each(chip, setups)
		for (int i = 0; i < (chip < setups + 2 ? 12 : 2); i++, round++)
			try_flips(chip, 1 + i % 3, round % 4 * 90);
}

/* As the kernel's panel binding has it: 90 is a module turned anticlockwise, right side up. */
TEST(at_90_degrees_the_top_is_the_right_edge_of_the_glass)
{
	panel_plug(&panel, &(struct setup) { &m096, RIG_SPI, 0, "rotation=90" });
	kms_open(&kms, &panel);
	check(kms.mode.hdisplay == 64 && kms.mode.vdisplay == 128, "the mode is %s", kms.mode.name);
	check(kms.width_mm == 11 && kms.height_mm == 22, "the size in mm is not swapped");

	picture_init(&picture, 64, 128);
	picture.pixels[0][3] = 1;
	kms_flip(&kms, &picture);
	panel_look(&panel);
	check(panel.glass.pixels[3][127] && picture_count_lit(&panel.glass) == 1,
	      "it is elsewhere");
}

static void try_formats(int rounds)
{
	struct picture drawn = picture;
	struct buffer buffer;

	for (int round = 0; round < rounds; round++) {
		const struct format *format = &formats[round % ARRAY_SIZE(formats)];
		int x = random_in(0, 20), y = random_in(0, 5);
		struct shape shape = { format->format, picture.width + x, picture.height + y };
		struct box box = random_box(&picture);
		const uint8_t *rows;

		shape.pitch = (shape.width * format->bits + 7) / 8 + random_in(0, 5);
		shape.offset = random_in(0, 99);
		set_context("%s, %.4s, pitch %u, from %d,%d", panel.setup.module->model,
			    (char *)&shape.format, shape.pitch, x, y);
		check_equal(kms_add_buffer(&kms, &buffer, shape), 0);
		rows = buffer.pixels + y * shape.pitch;

		random_bytes(buffer.map, buffer.size);
		picture_decode(&picture, shape.format, rows, shape.pitch, x);
		check_equal(kms_commit(&kms, &buffer, x << 16, y << 16, NULL, 0), 0);
		expect_glass(&panel, &picture, 0);

		random_bytes(buffer.map, buffer.size);
		picture_decode(&drawn, shape.format, rows, shape.pitch, x);
		picture_paste(&picture, box.x, box.y, &drawn, box);
		box.x += x;
		box.y += y;
		check_equal(kms_dirty(&kms, &buffer, &box, 1), 0);
		expect_glass(&panel, &picture, 0);
	}
}

TEST(every_format_with_any_pitch_offset_and_damage)
{
	const struct setup setups[] = { { &n042, RIG_SPI }, DEEP_CHIPS, ODD_CHIPS };

	for_each(setup, setups) {
		panel_plug(&panel, setup);
		kms_start(&kms, &panel, &picture);
		try_formats(setup == setups ? 60 : ARRAY_SIZE(formats));
		kms_finish(&kms, &panel);
	}
}

TEST(fbdev_is_16_bpp_on_request)
{
	const struct module *const modules[] = { &m096, SSD1327, SSD1331, SH1107 };
	struct fbdev fb;

	check_equal(write_file(PARAMETERS "fbdev_bpp", "24"), EINVAL);
	check_equal(write_file(PARAMETERS "fbdev_bpp", "0"), EINVAL);
	for_each(module, modules) {
		set_context("%s", (*module)->model);
		check_equal(write_file(PARAMETERS "fbdev_bpp", "16\n"), 0);
		panel_plug(&panel, &(struct setup) { *module, RIG_SPI });
		check_equal(write_file(PARAMETERS "fbdev_bpp", "auto"), 0);

		fbdev_start(&fb, &panel, &picture);
		check(fb.var.bits_per_pixel == 16 && fb.var.green.length == 6, "it is not RGB565");
		check_equal(fb.fix.line_length, 2 * picture.width);
		expect_glass(&panel, &picture, 2000);
		fbdev_close(&fb);
		panel_unplug(&panel);
	}
}

/* Inverts the end of a row, and changes only those bytes: through @map, or else by one write(). */
static void invert_row_from(const struct fbdev *fb, int x, int y, uint8_t *map)
{
	static uint8_t memory[PICTURE_MAX * PICTURE_MAX * 4];
	size_t start = y * fb->fix.line_length + x * fb->var.bits_per_pixel / 8;
	size_t count = (y + 1) * fb->fix.line_length - start;

	set_context("%d bits, from %d,%d", fb->var.bits_per_pixel, x, y);
	for (; x < picture.width; x++)
		picture.pixels[y][x] ^= 1;
	fbdev_encode(fb, &picture, memory);
	if (map)
		memcpy(map + start, memory + start, count);
	else
		check_equal(pwrite(fb->fd, memory + start, count, start), count);
	expect_glass(&panel, &picture, 2000);
}

/* luma.core, for one, writes a row at a time. */
TEST(a_write_may_stop_at_the_end_of_its_row)
{
	struct fbdev fb;

	for (int bits = 16; bits <= 32; bits += 16) {
		panel_plug_at_depth(&panel, &(struct setup) { &m096, RIG_SPI }, bits);
		fbdev_start(&fb, &panel, &picture);
		expect_glass(&panel, &picture, 2000);
		invert_row_from(&fb, 0, 0, NULL);
		invert_row_from(&fb, 96, 20, NULL);
		invert_row_from(&fb, 127, 63, NULL);
		fbdev_close(&fb);
		panel_unplug(&panel);
	}
}

TEST(a_mapped_page_may_hold_only_the_last_row)
{
	struct fbdev fb;
	uint8_t *map;

	panel_plug(&panel, &(struct setup) { &m096, RIG_SPI, 0, "solomon,height=33" });
	fbdev_start(&fb, &panel, &picture);
	sleep_ms(500);
	panel_narrow_view(&panel, &picture);
	map = fbdev_map(&fb);
	invert_row_from(&fb, 0, 32, map);
	munmap(map, fb.fix.smem_len);
	fbdev_close(&fb);
	panel_unplug(&panel);
}

TEST(fbdev_can_be_left_out)
{
	check_equal(write_file(PARAMETERS "fbdev", "N"), 0);
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C, RIG_WIRE_ALL });
	check_equal(write_file(PARAMETERS "fbdev", "Y"), 0);

	check(!find_file("/dev/fb*"), "there is a framebuffer device");
	check_equal(panel.state.traffic.transfers, 0);
	panel_set(&panel, "threshold", "5");
	kms_start(&kms, &panel, &picture);
	expect_glass(&panel, &picture, 0);
	expect_no_breach(&panel);
}

/* Each grey in a block of 8x4, in order. */
static int grey_at(int x, int y)
{
	return y / 4 * 16 + x / 8;
}

static void show_greys(int (*grey)(int x, int y))
{
	for (int i = 0; i < 128 * 64; i++)
		((uint32_t *)kms.buffers[0].map)[i] = 0x010101 * grey(i % 128, i / 128);
	check_equal(kms_dirty(&kms, &kms.buffers[0], NULL, 0), 0);
}

TEST(the_threshold_acts_at_once_on_what_is_showing)
{
	static const int thresholds[] = { 1, 77, 128, 129, 255 };

	panel_plug(&panel, &(struct setup) { &m096, RIG_SPI });
	kms_start(&kms, &panel, &picture);
	show_greys(grey_at);
	for_each(threshold, thresholds) {
		panel_set(&panel, "threshold", text("%d", *threshold));
		for (int i = 0; i < 128 * 64; i++)
			picture.pixels[i / 128][i % 128] = grey_at(i % 128, i / 128) >= *threshold;
		expect_glass(&panel, &picture, 0);
	}
}

/* Every other grey in a block of 8x8, ending with white. */
static int ramp_at(int x, int y)
{
	int block = y / 8 * 16 + x / 8;

	return block == 127 ? 255 : 2 * block;
}

static int lit_in_block(int left, int top)
{
	int lit = 0;

	for (int i = 0; i < 64; i++)
		lit += panel.glass.pixels[top + i / 8][left + i % 8];

	return lit;
}

TEST(dithering_follows_the_grey_and_is_fixed_to_the_screen)
{
	panel_plug(&panel, &(struct setup) { &m096, RIG_SPI });
	kms_start(&kms, &panel, &picture);
	show_greys(ramp_at);
	panel_set(&panel, "dither", "1");
	panel_look(&panel);
	for (int block = 0; block < 128; block++) {
		int x = block % 16 * 8, y = block / 16 * 8;

		check(abs(4 * lit_in_block(x, y) - ramp_at(x, y)) <= 2, "grey %d lights %d of 64",
		      ramp_at(x, y), lit_in_block(x, y));
	}

	panel_clear_history(&panel);
	for (int i = 0; i < 30; i++) {
		struct box box = random_box(&picture);

		check_equal(kms_dirty(&kms, &kms.buffers[0], &box, 1), 0);
	}
	check_equal(panel_traffic(&panel).transfers, 0);

	panel_set(&panel, "threshold", "255");
	panel_look(&panel);
	check_equal(lit_in_block(120, 56), 64);
	panel_set(&panel, "threshold", "1");
	panel_look(&panel);
	check_equal(lit_in_block(0, 0), 0);
}

/* A pixel's place in the 8x8 Bayer matrix, which is made of smaller ones. */
static int rank_at(int x, int y)
{
	int rank = 0;

	for (int bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);

	return rank;
}

static int dithered(uint8_t value, int most, int rank)
{
	return (value * most + 4 * rank + 2) / 255;
}

static void decode_dithered(const struct buffer *buffer, uint32_t format)
{
	for (int y = 0; y < picture.height; y++) {
		for (int x = 0; x < picture.width; x++) {
			uint32_t colour = colour_in(format, buffer->pixels + y * buffer->pitch, x);
			uint16_t *pixel = &picture.pixels[y][x];
			int rank = rank_at(x, y);

			if (picture.depth == 4)
				*pixel = dithered(luma_of(colour), 15, rank);
			else if (format == DRM_FORMAT_RGB565)
				*pixel = rgb565_of(colour);
			else
				*pixel = dithered(colour >> 16, 31, rank) << 11 |
					 dithered(colour >> 8, 63, rank) << 5 |
					 dithered(colour, 31, rank);
		}
	}
}

static void try_dithering(const struct format *format, int degrees)
{
	struct shape shape = { format->format, picture.width, picture.height };
	struct box box = random_box(&picture);
	struct buffer buffer;

	set_context("%s at %d, %.4s", panel.setup.module->model, degrees, (char *)&shape.format);
	shape.pitch = shape.width * format->bits / 8;
	check_equal(kms_add_buffer(&kms, &buffer, shape), 0);
	random_bytes(buffer.map, buffer.size);
	check_equal(kms_commit(&kms, &buffer, 0, 0, NULL, 0), 0);
	picture_decode(&picture, shape.format, buffer.pixels, shape.pitch, 0);
	expect_turned(degrees, 0);

	panel_set(&panel, "dither", "1");
	decode_dithered(&buffer, shape.format);
	expect_turned(degrees, 0);
	check_equal(kms_dirty(&kms, &buffer, &box, 1), 0);
	expect_turned(degrees, 0);
	panel_set(&panel, "dither", "0");
}

TEST(grey_and_colour_are_dithered_on_request_and_have_no_threshold)
{
	const struct module *const modules[] = { SSD1327, SSD1331 };

	for_each(module, modules) {
		for (int degrees = 0; degrees <= 270; degrees += 270) {
			panel_plug(&panel, &(struct setup) { *module, RIG_SPI, 0,
				   text("rotation=%d", degrees) });
			panel_set(&panel, "threshold", "200");
			kms_start(&kms, &panel, &picture);
			for_each(format, formats)
				try_dithering(format, degrees);
			kms_finish(&kms, &panel);
		}
	}
}

TEST(inversion_is_one_command_where_the_chip_has_it)
{
	const struct setup setups[] = {
		{ SSD1307, RIG_I2C }, { &tso, RIG_I2C }, { SH1106, RIG_I2C }, DEEP_CHIPS, ODD_CHIPS,
	};

	for_each(setup, setups) {
		set_context("%s", setup->module->model);
		panel_plug(&panel, setup);
		kms_start(&kms, &panel, &picture);
		expect_glass(&panel, &picture, 0);
		panel_clear_history(&panel);
		panel_set(&panel, "invert", "1");
		picture_invert(&picture);
		expect_glass(&panel, &picture, 0);
		check_equal(!panel.state.model.ram_writes,
			    setup != setups && !panel_is(&panel, SSD1363));

		panel_set(&panel, "reset", "1");
		expect_glass(&panel, &picture, 0);
		panel_set(&panel, "invert", "0");
		picture_invert(&picture);
		expect_glass(&panel, &picture, 0);
		kms_finish(&kms, &panel);
	}
}

TEST_HARNESS_MAIN
