// SPDX-License-Identifier: GPL-2.0-only
/* KMS behaviour that does not depend on the module. */

#include "harness.h"

static struct panel panel;
static struct picture picture;
static struct kms kms;

static void start(const struct module *module, enum rig_bus bus)
{
	panel_plug(&panel, &(struct setup) { module, bus, RIG_WIRE_ALL });
	kms_start(&kms, &panel, &picture);
}

TEST(a_flip_completes_with_its_frame_on_the_glass)
{
	start(&m096, RIG_I2C);
	panel_set_conditions(&panel, (struct rig_conditions) { .real_time = true });
	for (int i = 0; i < 30; i++) {
		picture_scatter(&picture, random_box(&picture));
		kms_flip(&kms, &picture);
		expect_glass(&panel, &picture, 0);
	}
	expect_no_breach(&panel);
}

TEST(only_changes_are_sent)
{
	const struct setup setups[] = { { &m096, RIG_I2C }, DEEP_CHIPS, ODD_CHIPS };

	for_each(setup, setups) {
		set_context("%s", setup->module->model);
		start(setup->module, setup->bus);
		panel_clear_history(&panel);
		kms_flip(&kms, &picture);
		check_equal(panel_traffic(&panel).transfers, 0);

		picture.pixels[27][53] ^= 1;
		kms_flip(&kms, &picture);
		expect_glass(&panel, &picture, 0);
		/* That is one column address. */
		check_equal(panel.state.model.ram_writes,
			    ram_bits(&panel) > 4 || panel_is(&panel, SSD1322) ||
			    panel_is(&panel, SSD1363) ? 2 : 1);
		kms_finish(&kms, &panel);
	}
}

TEST(colours_follow_mainline)
{
	uint32_t *pixels;

	start(&m096, RIG_SPI);
	pixels = kms.buffers[0].map;
	for (int round = 0; round < 10; round++) {
		for (int i = 0; i < 128 * 64; i++)
			pixels[i] = random_word();
		picture_from_xrgb(&picture, pixels, kms.buffers[0].pitch);
		check_equal(kms_dirty(&kms, &kms.buffers[0], NULL, 0), 0);
		expect_glass(&panel, &picture, 0);
	}
}

TEST(any_pitch_and_source_offset)
{
	struct buffer buffer, previous = {};

	start(&n042, RIG_SPI);
	for (int i = 0; i < 60; i++) {
		int x = random_in(0, 50), y = random_in(0, 50);
		struct shape shape = { DRM_FORMAT_XRGB8888, 72 + x + random_in(0, 9), 40 + y };
		struct box box = random_box(&picture);
		uint8_t *origin;

		shape.pitch = 4 * shape.width + random_in(0, 70);
		shape.offset = random_in(0, 5000);
		set_context("pitch %u, offset %u, source %d,%d", shape.pitch, shape.offset, x, y);
		check_equal(kms_add_buffer(&kms, &buffer, shape), 0);
		memset(buffer.map, 0xff, buffer.size);
		origin = buffer.pixels + y * shape.pitch + 4 * x;

		picture_scatter(&picture, whole(&picture));
		picture_to_xrgb(&picture, whole(&picture), origin, shape.pitch);
		check_equal(kms_commit(&kms, &buffer, x << 16, y << 16, NULL, 0), 0);
		expect_glass(&panel, &picture, 0);

		picture_scatter(&picture, box);
		picture_to_xrgb(&picture, box, origin, shape.pitch);
		box.x += x;
		box.y += y;
		check_equal(kms_dirty(&kms, &buffer, &box, 1), 0);
		expect_glass(&panel, &picture, 0);

		if (previous.id)
			kms_free_buffer(&kms, &previous);
		previous = buffer;
	}
	expect_no_breach(&panel);
}

/* The core rounds such damage outwards, to a row and a column that the screen lacks. */
TEST(a_source_that_starts_within_a_pixel)
{
	struct shape shape = { DRM_FORMAT_XRGB8888, 129, 65, 4 * 129 };
	struct buffer buffer;

	start(&m096, RIG_I2C);
	check_equal(kms_add_buffer(&kms, &buffer, shape), 0);
	memset(buffer.map, 0xff, buffer.size);
	picture_to_xrgb(&picture, whole(&picture), buffer.pixels, shape.pitch);
	check_equal(kms_commit(&kms, &buffer, 0x8000, 0x8000, NULL, 0), 0);
	expect_glass(&panel, &picture, 0);
	expect_no_breach(&panel);
}

TEST(the_first_thing_lit_is_the_first_frame)
{
	const struct model_report *model = &panel.state.model;

	start(&x223, RIG_I2C);
	check_equal(drmModeSetCrtc(kms.fd, kms.crtc, 0, 0, 0, NULL, 0, NULL), 0);
	expect_off(&panel);

	panel_clear_history(&panel);
	picture_scatter(&picture, whole(&picture));
	picture_to_xrgb(&picture, whole(&picture), kms.buffers[1].pixels, kms.buffers[1].pitch);
	check_equal(kms_set_crtc(&kms, &kms.buffers[1], 0, 0), 0);
	expect_glass(&panel, &picture, 0);
	check_equal(model->light_ups, 1);
	check_equal(memcmp(model->first_glass, model->glass, sizeof(model->glass)), 0);
	expect_no_breach(&panel);
}

TEST(a_plane_that_comes_back_is_drawn_whole)
{
	struct drm_mode_rect corner = { 0, 0, 4, 4 };
	struct picture dark;

	start(&n042, RIG_I2C);
	picture_init(&dark, picture.width, picture.height);
	check_equal(kms_commit(&kms, &(struct buffer) {}, 0, 0, NULL, 0), 0);
	expect_glass(&panel, &dark, 0);
	check_equal(kms_commit(&kms, &kms.buffers[0], 0, 0, &corner, 1), 0);
	expect_glass(&panel, &picture, 0);
}

TEST(an_absurd_clock_is_refused)
{
	start(&n042, RIG_I2C);
	kms.mode.clock *= 100;
	check_equal(kms_set_crtc(&kms, &kms.buffers[1], 0, 0), -EINVAL);
	expect_glass(&panel, &picture, 0);
}

/* Frame packing adds the total height to the visible one, in 16 bits, and here that leaves 1. */
TEST(a_stereo_mode_cannot_shrink_the_plane)
{
	struct buffer one_row;

	panel_plug(&panel, &(struct setup) { &m096, RIG_SPI });
	kms_open(&kms, &panel);
	check_equal(kms_add_buffer(&kms, &one_row,
				   (struct shape) { DRM_FORMAT_XRGB8888, 128, 1, 512 }), 0);
	check_equal(drmModeSetCrtc(kms.fd, kms.crtc, 0, 0, 0, NULL, 0, NULL), 0);
	kms.mode.flags |= DRM_MODE_FLAG_3D_FRAME_PACKING;
	kms.mode.vtotal = 65536 + 1 - kms.mode.vdisplay;
	check_equal(kms_set_crtc(&kms, &one_row, 0, 0), -EINVAL);
}

TEST(a_change_of_mode_does_not_blink)
{
	start(&n042, RIG_I2C);
	picture_scatter(&picture, whole(&picture));
	picture_to_xrgb(&picture, whole(&picture), kms.buffers[1].pixels, kms.buffers[1].pitch);
	kms.mode.clock /= 2;
	check_equal(kms_set_crtc(&kms, &kms.buffers[1], 0, 0), 0);
	expect_glass(&panel, &picture, 0);
	check_equal(panel.state.model.light_ups, 1);
}

TEST(drawing_while_dpms_is_off_shows_afterwards)
{
	start(&sog, RIG_SPI);
	check_equal(kms_set_dpms(&kms, false), 0);
	expect_off(&panel);

	panel_clear_history(&panel);
	picture_scatter(&picture, whole(&picture));
	check_equal(kms_draw(&kms, &picture, whole(&picture)), 0);
	check_equal(panel_traffic(&panel).transfers, 0);

	check_equal(kms_set_dpms(&kms, true), 0);
	expect_glass(&panel, &picture, 0);
	expect_no_breach(&panel);
}

TEST(fbdev_returns_without_a_blink_when_the_client_leaves)
{
	struct picture background;
	struct fbdev fb;

	panel_plug(&panel, &(struct setup) { &tso, RIG_I2C, RIG_WIRE_ALL });
	fbdev_start(&fb, &panel, &background);
	kms_start(&kms, &panel, &picture);
	expect_glass(&panel, &picture, 0);
	kms_close(&kms);
	expect_glass(&panel, &background, 2000);
	check_equal(panel.state.model.light_ups, 1);
}

TEST(nine_panels_at_once)
{
	static const struct setup setups[RIG_SOCKETS] = {
		{ &n042, RIG_I2C }, { &n042, RIG_SPI }, { &x223, RIG_I2C }, { &x223, RIG_SPI },
		{ &sog, RIG_I2C }, { &sog, RIG_SPI }, { &m096, RIG_I2C }, { &m096, RIG_SPI },
		{ &tso, RIG_I2C },
	};
	static struct picture pictures[RIG_SOCKETS];
	static struct panel panels[RIG_SOCKETS];
	static struct kms clients[RIG_SOCKETS];

	for (int i = 0; i < RIG_SOCKETS; i++) {
		struct setup setup = { setups[i].module, setups[i].bus, RIG_WIRE_ALL, .socket = i };

		panel_plug(&panels[i], &setup);
		panel_set_conditions(&panels[i], (struct rig_conditions) { .real_time = true });
		kms_start(&clients[i], &panels[i], &pictures[i]);
	}

	for (int frame = 0; frame < 20; frame++) {
		for (int i = 0; i < RIG_SOCKETS; i++) {
			picture_scatter(&pictures[i], random_box(&pictures[i]));
			check_equal(kms_begin_flip(&clients[i], &pictures[i]), 0);
		}
		for (int i = 0; i < RIG_SOCKETS; i++) {
			kms_end_flip(&clients[i]);
			expect_glass(&panels[i], &pictures[i], 0);
			expect_no_breach(&panels[i]);
		}
	}
}

TEST_HARNESS_MAIN
