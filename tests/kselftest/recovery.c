// SPDX-License-Identifier: GPL-2.0-only
/* A dead bus, a noisy one, and an absent panel. */

#include "repair.h"

static void start(const struct module *module, enum rig_bus bus, unsigned int flags)
{
	panel_plug(&panel, &(struct setup) { module, bus, flags, .i2c_hz = 100000 });
	show_and_remember();
	log_mark();
}

static void flip_to_noise(void)
{
	picture_scatter(&picture, whole(&picture));
	kms_flip(&kms, &picture);
}

/* Ends every fault, and gives the driver a second on a wire of real speed. */
static void expect_recovery(void)
{
	uint64_t began = now_us();

	panel_set_conditions(&panel, (struct rig_conditions) { .real_time = true });
	expect_state(&panel, &picture, &registers, 1000);
	note("right after %d ms", (int)(now_us() - began) / 1000);
}

TEST(a_dead_bus_is_retried_gently_and_logged_once)
{
	uint64_t end;
	int flips = 0;

	start(&m096, RIG_I2C, RIG_WIRE_ALL);
	panel_break_bus(&panel, ENXIO);
	for (end = now_us() + 3000000; now_us() < end; flips++) {
		flip_to_noise();
		registers.contrast = random_in(0, 255);
		panel_set(&panel, "contrast", text("%u", registers.contrast));
	}
	check(flips > 30, "the client was held to %d flips", flips);
	check(panel_traffic(&panel).transfers <= 16, "%u attempts in 3 s",
	      panel_traffic(&panel).transfers);

	expect_recovery();
	check(eventually(log_count("panel is back"), 1000), "the log does not say so");
	check_equal(log_count(panel.name), 2);
	check_equal(log_count("panel lost: no answer"), 1);
	expect_no_breach(&panel);
}

TEST(a_stuck_bus_is_tried_ever_less_often)
{
	static const int errors[] = { ETIMEDOUT, EIO, EBUSY };

	for_each(error, errors) {
		start(&m096, RIG_I2C, 0);
		panel_break_bus(&panel, *error);
		flip_to_noise();
		sleep_ms(15000);
		panel_clear_history(&panel);
		sleep_ms(20000);
		check(panel_traffic(&panel).failures <= 3, "%u attempts in 20 s",
		      panel_traffic(&panel).failures);

		panel_break_bus(&panel, 0);
		expect_state(&panel, &picture, &registers, 8500);
		stop();
	}
}

TEST(a_nak_is_retried_quickly_whatever_came_before)
{
	static const int naks[] = { ENXIO, EREMOTEIO };
	const struct rig_conditions glitch = { .error = EIO, .failures = 1 };

	for_each(nak, naks) {
		start(&m096, RIG_I2C, 0);
		panel_break_bus(&panel, ETIMEDOUT);
		flip_to_noise();
		sleep_ms(2000);
		panel_break_bus(&panel, *nak);
		sleep_ms(5000);

		/* Plugging a module in may well garble one transfer. */
		panel_set_conditions(&panel, glitch);
		expect_state(&panel, &picture, &registers, 1100);
		stop();
	}
}

TEST(a_cp2112_calls_a_nak_a_time_out)
{
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C, .adapter = RIG_CP2112 });
	kms_start(&kms, &panel, &picture);
	panel_break_bus(&panel, ETIMEDOUT);
	flip_to_noise();
	sleep_ms(6000);
	panel_break_bus(&panel, 0);
	expect_glass(&panel, &picture, 1000);
}

TEST(a_message_that_is_resent_or_cut_unseen_displaces_no_later_frame)
{
	static const struct rig_conditions faults[] = {
		{ .error = EAGAIN, .cut_after = 40, .failures = 1 },
		{ .error = EIO, .cut_after = 40, .failures = 1, .silent = true },
	};
	const struct module *const modules[] = {
		&m096, &sog, &tso, SH1106, SSD1327, SSD1362, SH1122, SSD1363,
	};

	for_each(module, modules) {
		for_each(fault, faults) {
			set_context("%s, error %u", (*module)->model, fault->error);
			start(*module, RIG_I2C, 0);
			panel_set_conditions(&panel, *fault);
			flip_to_noise();
			check(!panel_shows(&panel, &picture), "the fault did nothing");
			check_equal(log_count("panel lost"), 0);

			/* Every byte changes, so none of the damaged ones is left. */
			picture_invert(&picture);
			kms_flip(&kms, &picture);
			expect_glass(&panel, &picture, 0);
			stop();
		}
	}
}

static void resend_after(unsigned int bytes)
{
	struct rig_conditions lost = { .error = EAGAIN, .cut_after = bytes, .failures = 1 };

	set_context("%s, resent after %u bytes", panel.setup.module->model, bytes);
	panel_clear_history(&panel);
	panel_set_conditions(&panel, lost);
}

/* The chip is still waiting for arguments, so those of the second copy run as commands. */
static void resend_commands(const struct box *boxes, int count, int rounds)
{
	for (int i = 0; i < rounds; i++) {
		resend_after(i / 2);
		picture_scroll(&picture, i % 2);
		for (int j = 0; j < count; j++)
			picture_scatter(&picture, boxes[j]);
		kms_flip(&kms, &picture);
		panel_break_bus(&panel, 0);
		picture_invert(&picture);
		kms_flip(&kms, &picture);
		expect_state(&panel, &picture, &registers, 0);
	}

	for (int cut = 1; cut < 8; cut++) {
		resend_after(cut);
		registers.contrast = 0x50 + cut;
		panel_set(&panel, "contrast", text("%u", registers.contrast));
		expect_state(&panel, &picture, &registers, 0);
	}
	stop();
}

TEST(a_command_that_is_resent_does_no_lasting_harm)
{
	/* As opcodes, these columns change the mode, scroll, or move the start line. */
	static const struct box on_pages[] = {
		{ 0x20, 8, 16, 8 }, { 0x5b, 8, 4, 8 }, { 0x5b, 40, 4, 8 },
	};
	/* And these bounds set up a scroll and start it, or fade. */
	static const struct box on_ssd1327 = { 2 * 0x26 - 16, 0x2f, 20, 1 };
	static const struct box on_ssd1362 = { 2 * 0x23, 0x23, 26, 1 };
	/* And this row sets the discharge level. */
	static const struct box on_sh1122 = { 40, 0x35, 6, 1 };

	start(&m096, RIG_I2C, 0);
	resend_commands(on_pages, ARRAY_SIZE(on_pages), 160);
	start(SSD1327, RIG_I2C, 0);
	resend_commands(&on_ssd1327, 1, 40);
	start(SSD1362, RIG_I2C, 0);
	resend_commands(&on_ssd1362, 1, 40);
	start(SH1122, RIG_I2C, 0);
	resend_commands(&on_sh1122, 1, 24);
}

TEST(clients_do_not_wait_for_time_outs)
{
	struct rig_conditions hung = { .error = ETIMEDOUT, .failures = RIG_FOREVER };
	uint64_t began;

	start(&m096, RIG_I2C, 0);
	hung.stall_ms = 1000;
	panel_set_conditions(&panel, hung);
	/* Only the flip that finds the fault waits for it. */
	flip_to_noise();

	began = now_us();
	for (int i = 0; i < 10; i++) {
		flip_to_noise();
		panel_set(&panel, "precharge", "1 15");
		check_equal(kms_set_dpms(&kms, false), 0);
		check_equal(kms_set_dpms(&kms, true), 0);
	}
	check(now_us() - began < 5000000, "40 requests took as long as five time-outs");

	panel_break_bus(&panel, 0);
	expect_state(&panel, &picture, &registers, 2000);
}

TEST(one_glitch_does_not_blink_but_two_pulse_reset)
{
	struct rig_conditions glitch = { .error = ENXIO };

	for (glitch.failures = 1; glitch.failures <= 2; glitch.failures++) {
		start(&m096, RIG_I2C, RIG_WIRE_ALL);
		panel_set_conditions(&panel, glitch);
		flip_to_noise();
		expect_state(&panel, &picture, &registers, 1000);
		check_equal(panel.state.model.resets, glitch.failures - 1);
		check_equal(panel.state.model.light_ups, glitch.failures - 1);
		stop();
	}
}

TEST(a_glitch_at_unbind_still_ends_dark)
{
	start(&m096, RIG_I2C, 0);
	panel_set_conditions(&panel, (struct rig_conditions) { .error = ENXIO, .failures = 2 });
	check_equal(panel_unbind(&panel), 0);
	expect_off(&panel);
	check_equal(panel.state.traffic.failures, 2);
}

TEST(a_reset_that_meets_a_glitch_still_happens)
{
	start(&m096, RIG_I2C, RIG_WIRE_VDD);
	panel_set_conditions(&panel, (struct rig_conditions) { .error = ENXIO, .failures = 1 });
	panel_set(&panel, "reset", "1");
	check(eventually(panel_traffic(&panel).supply_switches == 2, 2000), "VDD was not cycled");
	expect_recovery();
}

TEST(a_change_during_the_repair_is_not_lost)
{
	struct rig_conditions glitch = { .real_time = true, .error = ENXIO, .failures = 1 };

	start(&m096, RIG_I2C, 0);
	for (int i = 0; i < 3; i++) {
		panel_set_conditions(&panel, glitch);
		flip_to_noise();
		/* The repair starts after 10 ms, and takes 100. */
		sleep_ms(30);
		flip_to_noise();
		expect_glass(&panel, &picture, 1000);
		sleep_ms(100);
	}
}

TEST(a_panel_that_is_turned_off_while_lost_ends_dark)
{
	struct rig_conditions slow = { .error = ETIMEDOUT, .failures = RIG_FOREVER };

	for (unsigned int wires = 0; wires <= RIG_WIRE_ALL; wires++) {
		set_context("wires %#x", wires);
		start(&m096, RIG_I2C, wires);
		slow.stall_ms = 200;
		panel_set_conditions(&panel, slow);
		flip_to_noise();
		/* In the middle of the first retry. */
		sleep_ms(100);
		check_equal(kms_set_dpms(&kms, false), 0);
		sleep_ms(300);

		panel_break_bus(&panel, 0);
		check(eventually(!panel_look(&panel)->display_on, 1500), "it stayed lit");
		sleep_ms(300);
		expect_off(&panel);
		expect_no_breach(&panel);
		stop();
	}
}

TEST(reset_cuts_the_power_of_a_chip_that_has_hung)
{
	start(&m096, RIG_I2C, RIG_WIRE_VDD);
	panel_break_bus(&panel, ENXIO);
	panel_set(&panel, "reset", "1");
	check(eventually(panel_traffic(&panel).supply_switches, 2000), "VDD stayed on");
	expect_recovery();
}

TEST(spi_and_dc_errors_are_survived)
{
	static const struct rig_conditions faults[] = {
		{ .error = EIO, .cut_after = 100, .failures = RIG_FOREVER }, { .dc_fails = true },
	};

	for_each(fault, faults) {
		start(&sog, RIG_SPI, RIG_WIRE_RESET);
		panel_set_conditions(&panel, *fault);
		flip_to_noise();
		sleep_ms(700);
		check(!panel_shows(&panel, &picture), "the fault did nothing");
		check_equal(log_count("panel lost: the SPI controller or the D/C line"), 1);
		expect_recovery();
		stop();
	}
}

TEST(a_flaky_bus_does_not_flood_the_log)
{
	const struct rig_conditions glitch = { .error = ENXIO, .failures = 2 };

	start(&tso, RIG_I2C, 0);
	/* In pairs, since backing off from longer runs can outlast the 5 s of the log limit. */
	while (panel_traffic(&panel).failures < 60) {
		panel_set_conditions(&panel, glitch);
		flip_to_noise();
		expect_glass(&panel, &picture, 1000);
	}
	expect_recovery();
	sleep_ms(100);
	check(log_count("panel lost") <= 10, "%d losses were logged", log_count("panel lost"));
	check_equal(log_count("panel is back"), log_count("panel lost"));
}

TEST(a_panel_missing_at_boot_lights_when_it_answers)
{
	struct fbdev fb;

	for (unsigned int wires = 0; wires <= RIG_WIRE_ALL; wires += RIG_WIRE_ALL) {
		start(&n042, RIG_I2C, wires);
		kms_close(&kms);
		check_equal(panel_unbind(&panel), 0);
		panel_break_bus(&panel, ENXIO);
		check_equal(panel_bind(&panel), 0);
		fbdev_start(&fb, &panel, &picture);
		sleep_ms(1500);
		check_equal(log_count("check its power and wiring, the address (0x3c or 0x3d)"), 1);

		panel_mishap(&panel, (struct rig_mishap) { RIG_BROWN_OUT });
		expect_recovery();
		expect_no_breach(&panel);
		fbdev_close(&fb);
		panel_unplug(&panel);
	}
}

TEST(a_panel_plugged_back_lights_again)
{
	/* Its absence is noticed by a frame, or on a still screen by the refresh. */
	for (int still = 0; still < 2; still++) {
		start(&x223, RIG_I2C, still ? 0 : RIG_WIRE_ALL);
		panel_break_bus(&panel, ENXIO);
		panel_mishap(&panel, (struct rig_mishap) { RIG_BROWN_OUT });
		if (still)
			panel_set(&panel, "refresh_interval_ms", "1000");
		else
			flip_to_noise();
		sleep_ms(2000);
		check(!panel_look(&panel)->lit, "lit while unplugged");
		expect_recovery();
		expect_no_breach(&panel);
		stop();
	}
}

TEST(reset_starts_again_from_power_up)
{
	start(&m096, RIG_I2C, RIG_WIRE_ALL);
	panel_set(&panel, "contrast", "9");
	registers.contrast = 9;
	panel_mishap(&panel, (struct rig_mishap)STRAY(0xa3, 0x02, 0x10, 0xa7));

	panel_set(&panel, "reset", "1");
	expect_state(&panel, &picture, &registers, 0);
	check_equal(panel.state.model.resets, 1);
	check_equal(panel.state.traffic.supply_switches, 4);
	expect_no_breach(&panel);
}

TEST(debugfs_agrees_with_the_bus)
{
	long frames, bytes;
	int counters;

	start(&m096, RIG_SPI, 0);
	counters = counters_open(&panel);
	frames = counters_get(counters, "frames");
	bytes = counters_get(counters, "bytes");
	for (int i = 0; i < 5; i++)
		flip_to_noise();
	check_equal(counters_get(counters, "frames") - frames, 5);
	check_equal(counters_get(counters, "bytes") - bytes, panel_traffic(&panel).bytes);

	panel_set_conditions(&panel, (struct rig_conditions) { .error = EIO, .failures = 3 });
	flip_to_noise();
	check(eventually(counters_get(counters, "recoveries") == 1, 1000), "no recovery");
	check_equal(counters_get(counters, "errors"), panel_traffic(&panel).failures);
}

TEST_HARNESS_MAIN
