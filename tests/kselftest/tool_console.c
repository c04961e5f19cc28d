// SPDX-License-Identifier: GPL-2.0-only
/* oledctl console, by what the glass and the monitor show. */

#include <linux/kd.h>
#include <sys/ioctl.h>

#include "sharing.h"

TEST(the_console_comes_off_and_goes_back)
{
	int tty = open("/dev/tty1", O_WRONLY | O_NOCTTY);

	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
	for (int round = 0; round < 2; round++) {
		expect(0, "console on", "");
		dprintf(tty, "\033[?25l\033[H\033[2Jconsole");
		check(eventually((panel_look(&panel), picture_count_lit(&panel.glass) > 50 &&
				  picture_count_lit(&panel.glass) < 400), 3000), "no console");
		expect_no_breach(&panel);
		expect(1, "doctor", "the text console is on it");
		expect_breaches_only(&panel, BREACHES_OF_A_READ_BACK);
		panel_clear_history(&panel);
		expect(0, "pattern off", "the console may draw over this");

		expect(0, "console off", "");
		load("/samples/source.pbm");
		expect(0, "show /samples/source.pbm", "");
		dprintf(tty, "more\n");
		expect_to_stay();
	}
}

TEST(the_status_screen_and_a_message_cover_the_console)
{
	int tty = open("/dev/tty1", O_WRONLY | O_NOCTTY);
	static struct picture status, message;
	pid_t screen, command;

	plug_for_all(&on_i2c);
	expect(0, "console on", "");
	message = preview_of("text FAILED");
	screen = start_status("", &status);
	dprintf(tty, "more\n");
	expect_throughout(&status, 2500);

	command = start("text --for 1h FAILED");
	expect_glass(&panel, &message, PATIENCE_MS);
	dprintf(tty, "more\n");
	expect_throughout(&message, 2500);
	finish(command, SIGKILL);
	expect_glass(&panel, &status, SOON_MS);
	finish(screen, SIGTERM);
	expect(0, "console off", "");
}

/* fbcon then maps every console to the panel that is left, though it is not bound. */
TEST(the_console_comes_on_after_another_panel_has_gone)
{
	static struct panel other;

	panel_plug(&other, &(struct setup) { &m096, RIG_SPI, .socket = 1 });
	expect(0, "console on", "");
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
	panel_unplug(&other);

	expect(0, "console on", "");
	check_equal(shell("printf '\\033[?25l\\033[H\\033[2Jconsole' >/dev/tty1"), 0);
	check(eventually((panel_look(&panel), picture_count_lit(&panel.glass) > 50), 3000),
	      "no console");
	panel_unplug(&panel);
	check_equal(shell("echo more >/dev/tty1"), 0);
}

TEST(a_console_font_that_does_not_fit_is_explained)
{
	struct console_font_op font = { KD_FONT_OP_SET_DEFAULT, .data = (void *)"TER16x32" };
	static struct panel tall;
	char on[64];
	int tty;

	panel_plug(&tall, &(struct setup) { &m096, RIG_I2C, .socket = 1 });
	tty = console_open(&tall);
	check_call(ioctl(tty, KDFONTOP, &font));
	panel_plug(&panel, &(struct setup) { SOLOMON("ssd1306-96x16"), RIG_I2C });
	snprintf(on, sizeof(on), "-d %s console on", panel.name);
	expect(0, on, "font of 16x32 pixels does not fit on 96x16");
	expect(0, on, "sudo setfont -C /dev/tty1 Lat15-VGA8");

	/* Sideways, it has room for three. */
	check_equal(write_file("/sys/class/graphics/fbcon/rotate", "1"), 0);
	expect(0, on, "");
	check_equal(strlen(read_file("/tmp/said")), 0);
	check_equal(write_file("/sys/class/graphics/fbcon/rotate", "0"), 0);

	font.data = (void *)"VGA8x8";
	check_call(ioctl(tty, KDFONTOP, &font));
	expect(0, on, "");
	check_equal(strlen(read_file("/tmp/said")), 0);
}

TEST(the_console_goes_back_to_a_monitor)
{
	const char *monitor = "$(grep -l bochs /sys/class/graphics/fb*/name | cut -d/ -f5)";
	int tty;

	/* Its name does not give it away as a panel. */
	panel_plug_at_depth(&panel, &(struct setup) { &m096, RIG_I2C }, 1);
	if (shell("modprobe -q bochs"))
		SKIP(return, "this kernel has no driver for QEMU's monitor");

	tty = console_open(&panel);
	expect(0, "console off", "");
	load("/samples/source.pbm");
	expect(0, "show /samples/source.pbm", "");

	check_equal(shell("md5sum /dev/%s >/tmp/before", monitor), 0);
	dprintf(tty, "on the monitor\n");
	check(shell("md5sum -c /tmp/before >/dev/null 2>&1"), "the monitor shows nothing new");
	expect_to_stay();
	check_equal(shell("rmmod bochs"), 0);
}

TEST_HARNESS_MAIN
