// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: shutdown poweroff|reboot
 * Ends the VM with four panels lit: one with the console busy on it, one with switched supplies,
 * one with a boot loader's logo, and one that is to stay lit. No verdict can come from in here:
 * the rig prints what the glass showed last, and the host reads that.
 */

#include <sys/klog.h>
#include <sys/reboot.h>

#include "../lib/fbdev.h"

#define SYSLOG_ACTION_CONSOLE_LEVEL 8

int main(int argc, char **argv)
{
	const struct setup booted = {
		&x223, RIG_I2C, RIG_WIRE_ALL | RIG_BOOT_LOADER, "solomon,boot-on", .socket = 3
	};
	static struct panel with_console, with_supplies, with_logo, kept;
	struct picture picture;
	struct fbdev fb;
	int tty;

	check(argc == 2, "usage: shutdown poweroff|reboot");
	panel_plug(&with_console, &(struct setup) { &m096, RIG_I2C });
	panel_plug(&with_supplies, &(struct setup) { &n042, RIG_SPI, RIG_WIRE_ALL, .socket = 1 });
	check(with_console.state.model.lit && with_supplies.state.model.lit, "dark too soon");
	panel_set_conditions(&with_console, (struct rig_conditions) { .real_time = true });
	panel_set(&with_console, "refresh_interval_ms", "50");

	panel_plug(&with_logo, &booted);
	expect_logo(&with_logo);

	panel_plug(&kept, &(struct setup) { &tso, RIG_I2C, RIG_WIRE_ALL, .socket = 2 });
	panel_set(&kept, "lit_at_shutdown", "1");
	panel_set(&kept, "refresh_interval_ms", "50");
	fbdev_start(&fb, &kept, &picture);
	picture_fill(&picture, whole(&picture), false);
	picture_fill(&picture, (struct box) { 5, 5, 10, 10 }, true);
	check_equal(fbdev_write(&fb, &picture), 0);

	tty = console_open(&with_console);
	if (!fork())
		for (unsigned int line = 0; ; line++)
			dprintf(tty, "line %u\n", line);
	sleep_ms(500);

	/* There will be no dmesg afterwards, so a warning must reach the serial port. */
	klogctl(SYSLOG_ACTION_CONSOLE_LEVEL, NULL, 7);

	return reboot(strcmp(argv[1], "reboot") ? RB_POWER_OFF : RB_AUTOBOOT);
}
