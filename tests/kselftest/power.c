// SPDX-License-Identifier: GPL-2.0-only
/* System sleep, a panel that is found lit, and regulators that fail or come late. */

#include <sys/ioctl.h>
#include <sys/param.h>
#include <sys/time.h>

#include "harness.h"

static struct panel panel;
static struct picture picture;
static struct fbdev fb;

/* Up to one of @setups in each socket but the first, which has a panel under fbdev. */
static void resume_with(struct setup *setups, size_t count)
{
	static struct subject {
		struct panel panel;
		struct picture picture;
		struct model_registers registers;
		struct kms kms;
	} by_kms[RIG_SOCKETS - 1];
	struct model_registers registers;

	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
	fbdev_start(&fb, &panel, &picture);
	panel_set(&panel, "contrast", "11");
	expect_glass(&panel, &picture, 2000);
	registers = panel_look(&panel)->registers;
	for (struct subject *one = by_kms; one < by_kms + count; one++) {
		setups[one - by_kms].socket = 1 + one - by_kms;
		panel_plug(&one->panel, &setups[one - by_kms]);
		kms_start(&one->kms, &one->panel, &one->picture);
		picture_scroll(&one->picture, 3);
		kms_flip(&one->kms, &one->picture);
		panel_set(&one->panel, "precharge", "7 9");
		one->registers = panel_look(&one->panel)->registers;
	}

	sleep_and_wake();
	expect_state(&panel, &picture, &registers, 1000);
	check_equal(panel.state.traffic.lit_in_suspend, 0);
	check_equal(panel.state.model.light_ups, 2);
	expect_no_breach(&panel);
	for (struct subject *one = by_kms; one < by_kms + count; one++) {
		set_context("%s", one->panel.setup.module->model);
		expect_state(&one->panel, &one->picture, &one->registers, 1000);
		check_equal(one->panel.state.traffic.lit_in_suspend, 0);
		kms_finish(&one->kms, &one->panel);
	}
	fbdev_close(&fb);
	panel_unplug(&panel);
}

TEST(resume_restores_picture_and_settings)
{
	struct setup setups[] = { { &n042, RIG_SPI, RIG_WIRE_ALL }, DEEP_CHIPS, ODD_CHIPS };

	for (size_t i = 0; i < ARRAY_SIZE(setups); i += RIG_SOCKETS - 1)
		resume_with(setups + i, MIN(ARRAY_SIZE(setups) - i, RIG_SOCKETS - 1));
}

TEST(a_blanked_panel_stays_dark)
{
	panel_plug(&panel, &(struct setup) { &sog, RIG_I2C, RIG_WIRE_ALL });
	fbdev_start(&fb, &panel, &picture);
	fbdev_blank(&fb, true);
	panel_clear_history(&panel);

	sleep_and_wake();
	sleep_ms(300);
	expect_off(&panel);
	check_equal(panel.state.traffic.transfers + panel.state.traffic.supply_switches, 0);

	fbdev_blank(&fb, false);
	expect_glass(&panel, &picture, 1000);
	expect_no_breach(&panel);
}

static void ignore(int signal)
{
}

/* A client has stepped back while it was still turning the panel off, so each request must wait. */
TEST(a_signal_does_not_cancel_an_unblank_or_a_restore)
{
	const struct itimerval often = { { .tv_usec = 2000 }, { .tv_usec = 2000 } };
	static struct picture theirs;
	struct kms kms;

	signal(SIGALRM, ignore);
	for (int round = 0; round < 4; round++) {
		drmModeAtomicReq *off = drmModeAtomicAlloc();

		set_context("round %d", round);
		panel_plug_at_depth(&panel, &(struct setup) { &m096, RIG_I2C, RIG_WIRE_ALL },
				    round / 2 ? 1 : 32);
		fbdev_start(&fb, &panel, &picture);
		expect_glass(&panel, &picture, 2000);
		kms_start(&kms, &panel, &theirs);
		drmModeAtomicAddProperty(off, kms.crtc, kms.properties.active, 0);
		check_call(drmModeAtomicCommit(kms.fd, off, DRM_MODE_ATOMIC_NONBLOCK |
					       DRM_MODE_ATOMIC_ALLOW_MODESET, NULL));
		check_call(drmDropMaster(kms.fd));

		check_call(setitimer(ITIMER_REAL, &often, NULL));
		fb.var.activate = FB_ACTIVATE_FORCE;
		if (round % 2)
			fbdev_blank(&fb, false);
		else
			check_call(ioctl(fb.fd, FBIOPUT_VSCREENINFO, &fb.var));
		check_call(setitimer(ITIMER_REAL, &(struct itimerval) {}, NULL));
		expect_glass(&panel, &picture, 2000);

		drmModeAtomicFree(off);
		fbdev_close(&fb);
		kms_finish(&kms, &panel);
	}
}

/* The rig warns about any retry or refresh that reaches its bus while that sleeps. */
TEST(a_lost_panel_does_not_stop_suspend)
{
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
	panel_set(&panel, "refresh_interval_ms", "10");
	fbdev_start(&fb, &panel, &picture);
	panel_break_bus(&panel, ENXIO);
	sleep_ms(100);

	sleep_and_wake();
	panel_break_bus(&panel, 0);
	expect_glass(&panel, &picture, 1000);
}

TEST(a_panel_that_missed_being_turned_off_is_told_after_resume)
{
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
	fbdev_open(&fb, &panel);
	panel_break_bus(&panel, ENXIO);
	fbdev_blank(&fb, true);
	sleep_and_wake();
	/* On this board the rails stayed up. */
	panel_mishap(&panel, (struct rig_mishap) { RIG_STRAY_COMMANDS, 3, { 0x8d, 0x14, 0xaf } });

	panel_break_bus(&panel, 0);
	check(eventually(!panel_look(&panel)->display_on, 1000), "it stayed lit");
}

TEST(a_panel_that_the_boot_loader_lit_goes_dark_with_no_client)
{
	struct kms kms;

	check_equal(write_file(PARAMETERS "fbdev", "N"), 0);
	for (unsigned int wires = 0; wires <= RIG_WIRE_ALL; wires++) {
		enum rig_bus bus = wires % 2 ? RIG_I2C : RIG_SPI;

		set_context("wires %#x", wires);
		panel_plug(&panel, &(struct setup) { &m096, bus, RIG_BOOT_LOADER | wires });
		check(!panel_look(&panel)->display_on, "it stayed lit");
		check_equal(panel.state.model.registers.pump, 0x10);
		kms_start(&kms, &panel, &picture);
		expect_glass(&panel, &picture, 0);
		kms_finish(&kms, &panel);
	}
	check_equal(write_file(PARAMETERS "fbdev", "Y"), 0);
}

static void expect_balanced_supplies(void)
{
	check_equal(panel_unbind(&panel), 0);
	expect_off(&panel);
	expect_no_breach(&panel);
	check_equal(shell("grep -qv ^0 /sys/devices/platform/socket-0/regulator/*/num_users"), 1);
	fbdev_close(&fb);
	panel_unplug(&panel);
}

static const struct { unsigned int wire; const char *message; } supplies[] = {
	{ RIG_WIRE_VDD, "cannot switch vdd-supply" },
	{ RIG_WIRE_SUPPLY, "cannot switch vcc-supply" },
};

TEST(a_supply_that_will_not_come_on_is_retried)
{
	for_each(supply, supplies) {
		struct rig_conditions broken = { .enable_fails = supply->wire };

		panel_plug(&panel, &(struct setup) { &n042, RIG_I2C, RIG_WIRE_ALL });
		fbdev_start(&fb, &panel, &picture);
		fbdev_blank(&fb, true);
		log_mark();
		panel_set_conditions(&panel, broken);
		fbdev_blank(&fb, false);
		sleep_ms(500);
		check(!panel_look(&panel)->display_on, "on without its supply");
		check_equal(log_count(supply->message), 1);

		panel_break_bus(&panel, 0);
		expect_glass(&panel, &picture, 1000);

		/* Unbinding in the middle of the fault must balance too. */
		fbdev_blank(&fb, true);
		panel_set_conditions(&panel, broken);
		fbdev_blank(&fb, false);
		expect_balanced_supplies();
	}
}

TEST(a_supply_that_will_not_go_off_is_retried)
{
	for_each(supply, supplies) {
		struct rig_conditions stuck = { .disable_fails = supply->wire };

		panel_plug(&panel, &(struct setup) { &n042, RIG_I2C, RIG_WIRE_ALL });
		fbdev_start(&fb, &panel, &picture);
		log_mark();
		panel_set_conditions(&panel, stuck);
		fbdev_blank(&fb, true);
		sleep_ms(300);
		check(panel_look(&panel)->vdd, "VDD went before VCC");
		check_equal(log_count(supply->message), 1);

		panel_break_bus(&panel, 0);
		check(eventually(!panel_look(&panel)->vdd, 1000), "VDD stayed on");
		fbdev_blank(&fb, false);
		expect_glass(&panel, &picture, 1000);
		expect_balanced_supplies();
	}
}

TEST(a_late_supply_defers_the_probe)
{
	struct setup setup = { &x223, RIG_SPI, RIG_WIRE_ALL | RIG_LATE_SUPPLIES };
	static struct panel other;

	check(!panel_try_plug(&panel, &setup), "it bound without its supplies");
	check_equal(panel.state.traffic.transfers, 0);

	check_call(ioctl(panel.rig, RIG_ADD_SUPPLIES));
	/* Deferred probes are retried when some other device binds. */
	panel_plug(&other, &(struct setup) { &tso, RIG_I2C, .socket = 1 });
	check(eventually(panel_look(&panel)->lit, 3000), "it never lit");
	fbdev_start(&fb, &panel, &picture);
	expect_glass(&panel, &picture, 1000);
	expect_balanced_supplies();
}

TEST_HARNESS_MAIN
