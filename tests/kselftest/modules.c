// SPDX-License-Identifier: GPL-2.0-only
/* The five branded modules on each of their buses, and a grey and a colour one. */

#include <sys/mman.h>

#include "harness.h"

/* Copied from the datasheets, not from the driver. */
struct datasheet {
	const struct module *module;
	int width, height, width_mm, height_mm;
	unsigned int spi_hz;
	uint8_t clock, contrast, precharge, vcomh, pump, ad, area_color;
	uint8_t offset;
};

static const struct datasheet n042_sheet = {
	&n042, 72, 40, 9, 5, 3333333, 0xf0, 0xaf, 0x1f, 0x20, 0x95, 0x30
};

static const struct datasheet x223_sheet = {
	&x223, 128, 32, 55, 13, 4000000, 0xf0, 0x80, 0xc2, 0x08, 0, 0x8e, 0x05
};

static const struct datasheet sog_sheet = {
	&sog, 128, 64, 55, 27, 10000000, 0xa0, 0xdf, 0x82, 0x34
};

static const struct datasheet m096_sheet = {
	&m096, 128, 64, 22, 11, 10000000, 0x80, 0xcf, 0xf1, 0x30, 0x14
};

static const struct datasheet tso_sheet = {
	&tso, 64, 32, 11, 6, 0, 0x80, 0x6f, 0x22, 0x30, 0x94, 0x00
};

static const struct datasheet grey_sheet = {
	SSD1327, 96, 96, 20, 20, 0, 0x01, 0x53, 0x51, 0x07, .offset = 0x60
};

static const struct datasheet colour_sheet = {
	SSD1331, 96, 64, 20, 13, 6600000, 0xf0, 0, 0x31, 0x3e, 0, 0x8e
};

FIXTURE(pair) {
	struct setup setup;
	struct panel panel;
	struct picture picture;
};

FIXTURE_VARIANT(pair) {
	const struct datasheet *sheet;
	enum rig_bus bus;
};

FIXTURE_VARIANT_ADD(pair, n042_i2c) { &n042_sheet, RIG_I2C };
FIXTURE_VARIANT_ADD(pair, n042_spi) { &n042_sheet, RIG_SPI };
FIXTURE_VARIANT_ADD(pair, x223_i2c) { &x223_sheet, RIG_I2C };
FIXTURE_VARIANT_ADD(pair, x223_spi) { &x223_sheet, RIG_SPI };
FIXTURE_VARIANT_ADD(pair, sog_i2c) { &sog_sheet, RIG_I2C };
FIXTURE_VARIANT_ADD(pair, sog_spi) { &sog_sheet, RIG_SPI };
FIXTURE_VARIANT_ADD(pair, m096_i2c) { &m096_sheet, RIG_I2C };
FIXTURE_VARIANT_ADD(pair, m096_spi) { &m096_sheet, RIG_SPI };
FIXTURE_VARIANT_ADD(pair, tso_i2c) { &tso_sheet, RIG_I2C };
FIXTURE_VARIANT_ADD(pair, grey_i2c) { &grey_sheet, RIG_I2C };
FIXTURE_VARIANT_ADD(pair, colour_spi) { &colour_sheet, RIG_SPI };

FIXTURE_SETUP(pair)
{
	seed_random(variant->sheet->contrast + variant->bus);
	self->setup = (struct setup) { variant->sheet->module, variant->bus, RIG_WIRE_ALL };
	panel_plug(&self->panel, &self->setup);
}

FIXTURE_TEARDOWN(pair)
{
	check_equal(panel_unbind(&self->panel), 0);
	expect_off(&self->panel);
	expect_no_breach(&self->panel);
	panel_unplug(&self->panel);
}

static void replug(struct panel *panel, struct setup setup, unsigned int flags)
{
	panel_unplug(panel);
	setup.flags = flags;
	panel_plug(panel, &setup);
}

static void expect_registers(struct panel *panel, const struct datasheet *sheet, uint8_t pump)
{
	const struct model_registers *registers = &panel_look(panel)->registers;

	check_equal(registers->multiplex, sheet->height - 1);
	check_equal(registers->offset, sheet->offset);
	check_equal(registers->com_pins, panel->glass.depth == 1 ? 0x12 : 0);
	check_equal(registers->clock, sheet->clock);
	check_equal(registers->contrast, sheet->contrast);
	check_equal(registers->precharge, sheet->precharge);
	check_equal(registers->vcomh, sheet->vcomh);
	check_equal(registers->pump, pump);
	check_equal(registers->ad, sheet->ad);
	check_equal(registers->area_color, sheet->area_color);
}

TEST_F(pair, datasheet_values)
{
	const struct datasheet *sheet = variant->sheet;
	struct kms kms;

	kms_start(&kms, &self->panel, &self->picture);
	check_equal(kms.mode.hdisplay, sheet->width);
	check_equal(kms.mode.vdisplay, sheet->height);
	check_equal(kms.width_mm, sheet->width_mm);
	check_equal(kms.height_mm, sheet->height_mm);
	expect_glass(&self->panel, &self->picture, 0);
	expect_registers(&self->panel, sheet, sheet->pump);
	/* A node that names no clock gets a margin below the limit. */
	if (variant->bus == RIG_SPI)
		check_equal(panel_traffic(&self->panel).spi_hz / 1000, sheet->spi_hz * 4 / 5000);
	kms_close(&kms);

	replug(&self->panel, self->setup, RIG_WIRE_ALL | RIG_EXTERNAL_VCC);
	check(panel_look(&self->panel)->lit, "dark on an external supply");
	expect_registers(&self->panel, sheet, sheet->pump ? 0x10 : 0);
}

TEST_F(pair, every_wiring)
{
	struct fbdev fb;

	for (unsigned int wires = 0; wires <= RIG_WIRE_ALL; wires++) {
		set_context("wires %#x", wires);
		replug(&self->panel, self->setup, wires);
		fbdev_start(&fb, &self->panel, &self->picture);
		expect_glass(&self->panel, &self->picture, 2000);
		fbdev_blank(&fb, true);
		expect_off(&self->panel);
		fbdev_blank(&fb, false);
		expect_glass(&self->panel, &self->picture, 0);
		fbdev_close(&fb);
		expect_no_breach(&self->panel);
		/* Each wired supply goes on, off and on. None is found by its name. */
		check_equal(panel_traffic(&self->panel).supply_switches,
			    3 * __builtin_popcount(wires & ~RIG_WIRE_RESET));
	}
}

TEST_F(pair, after_a_boot_loader)
{
	struct model_registers fresh = panel_look(&self->panel)->registers;
	struct kms kms;

	replug(&self->panel, self->setup, RIG_BOOT_LOADER);
	kms_start(&kms, &self->panel, &self->picture);
	expect_state(&self->panel, &self->picture, &fresh, 0);
	kms_close(&kms);
}

TEST_F(pair, random_damage)
{
	struct picture *picture = &self->picture;
	struct drm_mode_rect clips[4];
	struct box boxes[4];
	struct buffer *buffer;
	struct kms kms;

	kms_start(&kms, &self->panel, picture);
	buffer = &kms.buffers[0];

	for (int done = 0, count; done < 1000 / picture->depth; done += count) {
		set_context("after %d rectangles", done);
		count = random_in(1, ARRAY_SIZE(boxes));
		for (int i = 0; i < count; i++) {
			struct box box = random_box(picture);

			boxes[i] = box;
			clips[i] = (struct drm_mode_rect) { box.x, box.y, box.x + box.width,
							    box.y + box.height };
			if (random_in(0, 2))
				picture_scatter(picture, box);
			else
				picture_fill(picture, box, random_in(0, 1));
		}

		/* Whatever is read from outside the damage shows as wrong. */
		memset(buffer->pixels, random_in(0, 1) ? 0xff : 0, buffer->pitch * picture->height);
		for (int i = 0; i < count; i++)
			picture_to_xrgb(picture, boxes[i], buffer->pixels, buffer->pitch);

		if (random_in(0, 1))
			check_equal(kms_dirty(&kms, buffer, boxes, count), 0);
		else
			check_equal(kms_commit(&kms, buffer, 0, 0, clips, count), 0);
		expect_glass(&self->panel, picture, 0);
	}
	kms_close(&kms);
}

TEST_F(pair, fbdev_cat)
{
	struct picture *picture = &self->picture;
	size_t pitch = 4 * variant->sheet->width;
	uint32_t pixels[PICTURE_MAX * PICTURE_MAX];
	FILE *file = fopen("/tmp/picture", "w");

	picture_init_deep(picture, variant->sheet->width, variant->sheet->height,
			  self->panel.glass.depth);
	picture_scatter(picture, whole(picture));
	picture_to_xrgb(picture, whole(picture), pixels, pitch);
	fwrite(pixels, pitch, picture->height, file);
	fclose(file);

	check_equal(shell("cat /tmp/picture >%s", panel_fb(&self->panel)), 0);
	expect_glass(&self->panel, picture, 2000);
}

TEST_F(pair, fbdev_mmap)
{
	struct fbdev fb;
	void *map;

	fbdev_start(&fb, &self->panel, &self->picture);
	map = fbdev_map(&fb);
	for (int i = 0; i < 8; i++) {
		struct box box = random_box(&self->picture);

		picture_scatter(&self->picture, box);
		picture_to_xrgb(&self->picture, box, map, fb.fix.line_length);
		expect_glass(&self->panel, &self->picture, 2000);
	}
	munmap(map, fb.fix.smem_len);
	fbdev_close(&fb);
}

TEST_F(pair, console)
{
	int tty = console_open(&self->panel);
	struct fbdev fb;

	fbdev_open(&fb, &self->panel);
	for (int line = 0; line < 12; line++) {
		dprintf(tty, "\nline %d", line);
		fbdev_read(&fb, &self->picture);
		check(picture_count_lit(&self->picture) > 50, "the console drew nothing");
		expect_glass(&self->panel, &self->picture, 2000);
	}
	fbdev_close(&fb);
	close(tty);
}

TEST_F(pair, modetest)
{
	struct kms kms;
	FILE *modetest;

	kms_open(&kms, &self->panel);
	check_call(drmDropMaster(kms.fd));
	modetest = popen(text("modetest -M ssd13xx -s %u:%s >/dev/null 2>&1", kms.connector,
			      kms.mode.name), "w");
	check(eventually(kms_read_scanout(&kms, &self->picture), 10000), "modetest drew nothing");
	expect_glass(&self->panel, &self->picture, 2000);
	check_equal(pclose(modetest), 0);
	kms_close(&kms);
}

TEST_HARNESS_MAIN
