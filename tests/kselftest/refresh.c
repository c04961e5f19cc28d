// SPDX-License-Identifier: GPL-2.0-only
/* The periodic refresh, which repairs damage that the driver cannot see. */

#include <glob.h>

#include "repair.h"

/* With no status byte, nothing but the refresh can repair it. */
static void start(const struct module *module, enum rig_bus bus, unsigned int flags)
{
	struct setup setup = { module, bus, flags, .i2c_hz = 25000, .status = RIG_STATUS_ZEROS };

	setup.properties = "spi-max-frequency=25000";
	panel_plug(&panel, &setup);
	show_and_remember();
}

static const struct rig_mishap mishaps[] = {
	{ RIG_BROWN_OUT }, { RIG_SCRAMBLE_RAM },
	STRAY(0xd3, 0x0b), STRAY(0x55), STRAY(0x2f), STRAY(0xa0, 0xc0), STRAY(0xa7), STRAY(0xa5),
	STRAY(0xae), STRAY(0xa8, 0x11), STRAY(0x81, 0x01), STRAY(0xda, 0x02), STRAY(0x29),
};

static bool is_harmed(void)
{
	/* The manual says that this stays as it is, since it may be sent only in the dark. */
	if (panel_is(&panel, SH1107) || panel_is(&panel, SH1122))
		registers.ad = panel_look(&panel)->registers.ad;

	return !panel_is_in_state(&panel, &picture, &registers);
}

static void expect_a_refresh_to_mend_it(void)
{
	panel_set(&panel, "refresh_interval_ms", "50");
	expect_state(&panel, &picture, &registers, 1000);
	panel_set(&panel, "refresh_interval_ms", "0");
}

static void expect_repair(struct rig_mishap mishap)
{
	panel_mishap(&panel, mishap);
	check(is_harmed(), "it did no harm");
	expect_a_refresh_to_mend_it();
}

TEST(the_refresh_repairs_silent_damage)
{
	static const struct module *const modules[] = { &n042, &x223, &sog, &m096, &tso };

	for_each(module, modules) {
		start(*module, *module == &tso ? RIG_I2C : RIG_SPI, RIG_WIRE_ALL);
		for_each(mishap, mishaps) {
			set_context("%s, mishap %td", (*module)->model, mishap - mishaps);
			expect_repair(*mishap);
		}
		stop();
	}
}

TEST(nothing_is_lit_before_it_has_been_written_again)
{
	const struct model_report *model = &panel.state.model;
	const struct setup setups[] = { { &sog, RIG_SPI }, DEEP_CHIPS, ODD_CHIPS };

	for_each(setup, setups) {
		set_context("%s", setup->module->model);
		start(setup->module, setup->bus, 0);
		expect_repair((struct rig_mishap) { RIG_BROWN_OUT });
		check_equal(memcmp(model->first_glass, model->glass, sizeof(model->glass)), 0);
		expect_no_breach(&panel);
		expect_repair((struct rig_mishap) { RIG_SCRAMBLE_RAM });
		stop();
	}
}

/* A register that the refresh forgets would keep the stray value. */
TEST(it_undoes_every_opcode_of_the_grey_colour_and_odd_chips)
{
	const struct setup setups[] = { DEEP_CHIPS, ODD_CHIPS };

	for_each(chip, setups) {
		struct setup setup = { chip->module, RIG_SPI, 0, SMALL(16) };
		int harmful = 0;

		check(panel_try_plug(&panel, &setup), "it did not bind");
		panel_set(&panel, "refresh_interval_ms", "0");
		show_and_remember();
		panel_narrow_view(&panel, &picture);
		for (int first = 0; first < 256; first += 8) {
			set_context("%s, opcodes from %#x", chip->module->model, first);
			for (int opcode = first; opcode < first + 8; opcode++) {
				struct rig_mishap stray = STRAY(opcode, 3, 5, 6);

				stray.bytes[1] = opcode == 0xfd ? 0x16 : 3;
				/* The manual says that a short panel's scroll area stays. */
				if (opcode != 0xa3)
					panel_mishap(&panel, stray);
			}
			if (is_harmed()) {
				harmful++;
				expect_a_refresh_to_mend_it();
			}
		}
		check(harmful > 4, "only %d rounds did harm", harmful);
		stop();
	}
}

TEST(a_stray_lock_is_opened)
{
	const struct module *const modules[] = {
		&m096, &n042, &sog, SOLOMON("ssd1306-128x32"), SOLOMON("ssd1306-72x40"),
	};

	for_each(module, modules) {
		set_context("%s", (*module)->model);
		start(*module, RIG_SPI, 0);
		panel_mishap(&panel, (struct rig_mishap)STRAY(0xfd, 0x16));
		picture_invert(&picture);
		kms_flip(&kms, &picture);
		check(!panel_shows(&panel, &picture), "the lock did no harm");
		panel_set(&panel, "refresh_interval_ms", "50");
		expect_state(&panel, &picture, &registers, 1000);
		stop();
	}
}

TEST(the_refresh_does_not_flicker)
{
	static const struct module *const modules[] = { &n042, &x223, &sog, &m096, &tso };

	for_each(module, modules) {
		set_context("%s", (*module)->model);
		start(*module, RIG_I2C, RIG_WIRE_ALL);
		picture_scroll(&picture, 5);
		kms_flip(&kms, &picture);
		panel_clear_history(&panel);

		panel_set(&panel, "refresh_interval_ms", "20");
		check(eventually((int)panel_look(&panel)->ram_writes >
				 picture.width * picture.height, 5000), "no eight refreshes");
		check_equal(panel.state.model.disturbances, 0);
		check_equal(panel.state.model.light_ups + panel.state.model.resets, 0);
		expect_no_breach(&panel);
		stop();
	}
}

TEST(the_refresh_comes_every_ten_seconds_even_while_drawing)
{
	uint64_t began = now_us();

	check(panel_try_plug(&panel, &(struct setup) { &m096, RIG_SPI }), "it did not bind");
	check_equal(atoi(panel_get(&panel, "refresh_interval_ms")), 10000);
	kms_start(&kms, &panel, &picture);
	panel_mishap(&panel, (struct rig_mishap) { RIG_BROWN_OUT });
	while (!panel_look(&panel)->lit && now_us() - began < 13000000) {
		picture_scatter(&picture, (struct box) { 0, 0, 8, 8 });
		kms_flip(&kms, &picture);
		sleep_ms(100);
	}
	expect_glass(&panel, &picture, 0);
	check(now_us() - began >= 10000000, "it came early");
}

TEST(rows_below_the_glass_are_not_trusted_after_it)
{
	start(&x223, RIG_SPI, 0);
	for (int line = 0; line < 8; line++) {
		picture_scroll(&picture, 8);
		picture_scatter(&picture, (struct box) { 0, 24, 60, 8 });
		kms_flip(&kms, &picture);
	}
	panel_mishap(&panel, (struct rig_mishap) { RIG_SCRAMBLE_RAM });
	panel_set(&panel, "refresh_interval_ms", "50");
	expect_glass(&panel, &picture, 1000);

	picture_scroll(&picture, 8);
	kms_flip(&kms, &picture);
	expect_glass(&panel, &picture, 0);
}

/* The bus is so slow that watching the glass is exact to about 100 clocks. */
static unsigned int clocks_for_a_pixel(void)
{
	uint64_t before = panel_traffic(&panel).clocks;

	picture.pixels[random_in(0, picture.height - 1)][random_in(0, picture.width - 1)] ^= 1;
	check_equal(kms_begin_flip(&kms, &picture), 0);
	expect_glass(&panel, &picture, 5000);
	kms_end_flip(&kms);

	return panel.state.traffic.clocks - before;
}

TEST(a_small_update_does_not_wait_for_all_of_it)
{
	const struct setup setups[] = {
		{ &m096, RIG_I2C }, { &x223, RIG_SMBUS_BYTE }, { &sog, RIG_SMBUS_BLOCK },
		{ SH1107, RIG_I2C }, { SSD1327, RIG_I2C }, { SSD1331, RIG_SPI },
	};

	for_each(setup, setups) {
		unsigned int longest = 0, limit = 3000;

		start(setup->module, setup->bus, 0);
		panel_set_conditions(&panel, (struct rig_conditions) { .real_time = true });
		panel_set(&panel, "refresh_interval_ms", "1");
		for (int i = 0; i < (picture.depth > 1 ? 8 : 25); i++) {
			unsigned int clocks = clocks_for_a_pixel();

			longest = clocks > longest ? clocks : longest;
			sleep_ms(random_in(0, 60));
		}
		note("%s on bus %d: %u clocks at most", setup->module->model, setup->bus, longest);
		/* A quarter of a frame. */
		if (picture.depth > 1)
			limit = picture.width * picture.height * picture.depth / 4;
		check(longest > 500 && longest <= limit, "a pixel took %u clocks", longest);
		expect_no_breach(&panel);
		stop();
	}
}

TEST(it_finishes_under_constant_drawing)
{
	struct setup setup = { &m096, RIG_I2C, .i2c_hz = 100000, .status = RIG_STATUS_ZEROS };
	struct box busy = { 0, 0, 128, 16 };
	struct fbdev fb;

	panel_plug(&panel, &setup);
	fbdev_start(&fb, &panel, &picture);
	expect_glass(&panel, &picture, 2000);
	panel_set_conditions(&panel, (struct rig_conditions) { .real_time = true });
	panel_mishap(&panel, (struct rig_mishap) { RIG_BROWN_OUT });
	panel_set(&panel, "refresh_interval_ms", "500");

	/* The writer outruns the bus. */
	for (uint64_t end = now_us() + 3000000; !panel_look(&panel)->lit; sleep_ms(2)) {
		check(now_us() < end, "it never finished");
		picture_scatter(&picture, busy);
		check_equal(fbdev_write(&fb, &picture), 0);
	}
	picture_paste(&picture, 0, 0, &panel.glass, busy);
	check(picture_equal(&panel.glass, &picture), "the rest of the glass is wrong");
}

/* Unlike fbdev's worker, this client has its next frame in before the driver can idle. */
TEST(it_finishes_under_constant_flipping)
{
	start(&m096, RIG_I2C, 0);
	panel_set_conditions(&panel, (struct rig_conditions) { .real_time = true });
	panel_mishap(&panel, (struct rig_mishap) { RIG_BROWN_OUT });
	panel_set(&panel, "refresh_interval_ms", "500");

	for (uint64_t end = now_us() + 3000000; !panel_is_in_state(&panel, &picture, &registers);) {
		check(now_us() < end, "it never finished");
		picture_scatter(&picture, (struct box) { 0, 0, 128, 16 });
		kms_flip(&kms, &picture);
	}
}

/* Of the threads that serve unbound workqueues, which the driver's is. */
static long count_wake_ups(unsigned int ms)
{
	long count = 0;
	glob_t files;

	check_equal(glob("/proc/[0-9]*/status", 0, NULL, &files), 0);
	for (int sign = -1; sign <= 1; sign += 2) {
		for (size_t i = 0; i < files.gl_pathc; i++) {
			FILE *file = fopen(files.gl_pathv[i], "r");
			bool is_worker = false;
			char line[200];
			long switches;

			while (file && fgets(line, sizeof(line), file)) {
				is_worker |= !!strstr(line, "kworker/u");
				if (is_worker && sscanf(line, "voluntary_ctxt_switches: %ld",
							&switches) == 1)
					count += sign * switches;
			}
			if (file)
				fclose(file);
		}
		sleep_ms(sign < 0 ? ms : 0);
	}
	globfree(&files);

	return count;
}

TEST(with_refresh_off_an_idle_panel_is_silent_and_asleep)
{
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
	kms_start(&kms, &panel, &picture);
	panel_set(&panel, "refresh_interval_ms", "100");
	check(count_wake_ups(1000) >= 5, "the count misses the driver's wake-ups");

	panel_set(&panel, "refresh_interval_ms", "0");
	picture_scatter(&picture, whole(&picture));
	kms_flip(&kms, &picture);
	sleep_ms(200);
	check_equal(shell("grep -q ssd13xx /proc/timer_list"), 1);
	panel_clear_history(&panel);
	/* The kernel has housekeeping of its own, so one quiet stretch is proof enough. */
	check(eventually(!count_wake_ups(3000), 10000), "something keeps waking");
	check_equal(panel_traffic(&panel).transfers, 0);
}

TEST_HARNESS_MAIN
