// SPDX-License-Identifier: GPL-2.0-only
/* Seeing a brown-out in the status byte, and not trusting a byte that means nothing. */

#include "repair.h"

/* The refresh itself never comes. */
static void start(struct setup setup)
{
	setup.i2c_hz = 100000;
	log_mark();
	panel_plug(&panel, &setup);
	panel_set(&panel, "refresh_interval_ms", "3600000");
	show_and_remember();
}

static void brown_out(void)
{
	panel_set_conditions(&panel, (struct rig_conditions) { .real_time = true });
	panel_mishap(&panel, (struct rig_mishap) { RIG_BROWN_OUT });
}

static void expect_no_blink(void)
{
	expect_glass(&panel, &picture, 0);
	check_equal(panel.state.model.light_ups + panel.state.model.disturbances, 0);
}

TEST(it_is_repaired_within_a_second)
{
	const struct setup setups[] = {
		{ &m096, RIG_I2C }, { &n042, RIG_I2C, RIG_WIRE_ALL }, { &x223, RIG_SMBUS_BLOCK },
		{ &tso, RIG_SMBUS_BYTE }, { SH1106, RIG_I2C, RIG_WIRE_ALL | RIG_EXTERNAL_VCC },
		{ &sog, RIG_I2C, .adapter = RIG_CP2112 }, { SH1107, RIG_I2C }, { SSD1316, RIG_I2C },
	};

	for_each(setup, setups) {
		set_context("%s", setup->module->model);
		start(*setup);
		for (int i = 0; i < 3; i++) {
			sleep_ms(i * 240);
			brown_out();
			expect_state(&panel, &picture, &registers, 1000);
		}
		check_equal(log_count("went dark"), 3);
		expect_no_breach(&panel);
		stop();
	}
}

TEST(it_is_seen_under_constant_drawing)
{
	uint64_t began;

	start((struct setup) { &m096, RIG_I2C });
	brown_out();
	for (began = now_us(); !panel_is_in_state(&panel, &picture, &registers);) {
		check(now_us() - began < 1000000, "it was not repaired");
		picture_scatter(&picture, whole(&picture));
		kms_flip(&kms, &picture);
	}
}

/* The refresh ends with display on, which would make the status byte look healthy. */
TEST(one_in_the_middle_of_a_refresh_is_not_hidden)
{
	start((struct setup) { &sog, RIG_I2C });
	panel_set_conditions(&panel, (struct rig_conditions) { .real_time = true });
	panel_set(&panel, "refresh_interval_ms", "2250");
	check(eventually(panel_look(&panel)->ram_writes, 3000), "no refresh");
	brown_out();
	expect_state(&panel, &picture, &registers, 1000);
}

/* Lighting the glass is what makes a weak supply dip. */
TEST(a_second_one_just_as_it_lights_is_repaired_too)
{
	start((struct setup) { &m096, RIG_I2C });
	for (int i = 0; i < 2; i++) {
		brown_out();
		panel_set_conditions(&panel, (struct rig_conditions) { .dips = 1 });
		expect_state(&panel, &picture, &registers, 1000);
		/* Until the driver has seen it lit, the next one would be the third in a row. */
		sleep_ms(100);
	}
	check_equal(log_count("went dark"), 4);
}

TEST(watching_costs_little_and_does_not_show)
{
	start((struct setup) { SH1106, RIG_I2C });
	sleep_ms(5000);
	expect_no_blink();
	check(panel.state.traffic.reads >= 5, "the status was hardly read");
	check(panel.state.traffic.clocks <= 5 * 90, "it took %llu clocks",
	      panel.state.traffic.clocks);
	expect_no_breach(&panel);

	check_equal(kms_set_dpms(&kms, false), 0);
	expect_silence(&panel, 1200);
}

TEST(a_status_that_fails_its_trial_is_not_read_again)
{
	for (int status = RIG_STATUS_NAK; status <= RIG_STATUS_INVERTED; status++) {
		set_context("status %d", status);
		start((struct setup) { &m096, RIG_I2C, RIG_WIRE_RESET, .status = status });
		expect_silence(&panel, 1200);
		expect_no_blink();

		panel_set(&panel, "reset", "1");
		panel_set(&panel, "refresh_interval_ms", "100");
		sleep_ms(600);
		expect_glass(&panel, &picture, 0);
		check_equal(panel.state.traffic.reads, 0);
		check_equal(log_count("panel lost") + log_count("went dark"), 0);
		stop();
	}
}

TEST(a_failed_read_says_nothing)
{
	const struct rig_conditions glitch = { .error = EIO, .failures = 1 };

	start((struct setup) { &m096, RIG_I2C, RIG_WIRE_RESET });
	for (int i = 0; i < 4; i++) {
		panel_set_conditions(&panel, glitch);
		sleep_ms(1200);
	}
	expect_no_blink();
	check_equal(panel.state.traffic.failures, 4);
	check_equal(log_count("panel lost"), 0);

	brown_out();
	expect_state(&panel, &picture, &registers, 1000);
}

TEST(another_module_in_its_place_has_to_earn_trust)
{
	static const enum rig_status statuses[] = { RIG_STATUS_NAK, RIG_STATUS_ONES };

	for_each(status, statuses) {
		set_context("status %d", *status);
		start((struct setup) { &m096, RIG_I2C });
		panel_set_conditions(&panel, (struct rig_conditions) { .status = *status });
		sleep_ms(2500);
		expect_glass(&panel, &picture, 0);
		check(panel.state.model.light_ups <= 3, "it keeps blinking");
		expect_silence(&panel, 1200);
		stop();
	}
}

TEST(an_unplugged_panel_is_missed_though_its_picture_is_still)
{
	start((struct setup) { &m096, RIG_I2C });
	panel_break_bus(&panel, ENXIO);
	check(eventually(log_count("panel lost"), 1000), "it was not missed");

	brown_out();
	expect_state(&panel, &picture, &registers, 1000);
	brown_out();
	expect_state(&panel, &picture, &registers, 1000);
}

TEST_HARNESS_MAIN
