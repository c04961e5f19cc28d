// SPDX-License-Identifier: GPL-2.0-only
/* How oledctl finds a panel, reports on it and changes its settings. */

#include <sched.h>
#include <sys/mount.h>
#include <sys/stat.h>

#include "tool.h"

/* The rig cannot pause a probe, so a mock of sysfs shows the device as it is during one. */
TEST(a_panel_is_not_found_before_its_probe_has_ended)
{
	check_call(unshare(CLONE_NEWNS));
	check_call(mount(NULL, "/sys", NULL, MS_PRIVATE, NULL));
	check_call(mount("mock", "/sys/bus/i2c/devices", "tmpfs", 0, NULL));
	check_call(mkdir("/sys/bus/i2c/devices/1-003c", 0755));
	check_call(symlink("../../drivers/ssd13xx-i2c", "/sys/bus/i2c/devices/1-003c/driver"));
	expect(1, "pattern", "no panel was found");
}

TEST(list_info_get_and_set)
{
	const char *json = "python3 -c 'import json; j = json.load(open(\"/tmp/said\")); assert";
	static struct panel second;

	expect(1, "info", "no panel was found");
	panel_plug(&panel, &(struct setup) { &n042, RIG_I2C });
	expect(0, "set contrast 0x21", "");
	expect(0, "set precharge 3 4", "");
	expect(1, "set contrast 256", "contrast takes 0 to 255, not '256'");
	expect(1, "set contrast ''", "contrast takes");
	expect(2, "set colour 1", "try contrast, invert");
	check_equal(panel_look(&panel)->registers.contrast, 33);
	check_equal(panel.state.model.registers.precharge, 0x43);
	expect(0, "get contrast", "33");
	expect(0, "get", "3 4");
	expect(0, "set vcomh 0x10", "");
	expect(1, "set vcomh 17", "in steps of 16");
	check_equal(panel_look(&panel)->registers.vcomh, 0x10);
	expect(0, "get scroll", "1");
	expect(0, "info", "jinmading,n042-7240tswpg01");
	expect(0, "info --json", "");
	check_equal(shell("%s (%s, %s, %s) == (72, 1, [3, 4], 0)'", json,
			  "j[\"width\"], j[\"depth\"]",
			  "j[\"settings\"][\"precharge\"]", "j[\"counters\"][\"errors\"]"), 0);

	panel_plug(&second, &(struct setup) { &x223, RIG_SPI, .socket = 1 });
	expect(2, "pattern on", "there are 2 panels");
	expect(0, "list", "128x32");
	expect(0, "list --json", "");
	check_equal(shell("%s [p[\"fb\"] for p in j] == [\"%s\", \"%s\"]'", json, panel_fb(&panel),
			  panel_fb(&second)), 0);
	expect(0, text("-d %s pattern on", panel_fb(&second)), "");
	expect(0, text("-d %s set invert 1", panel.name), "");
	check_equal(panel_look(&panel)->registers.inverse, 1);
	check_equal(panel_look(&second)->registers.inverse, 0);
	check_equal(picture_count_lit(&second.glass), 128 * 32);
}

TEST(off_outlasts_drawing_and_brightness_dims)
{
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C, RIG_WIRE_ALL });
	expect(0, "text one", "");
	expect(0, "off", "");
	expect_off(&panel);
	load_preview("text 'number two'");
	expect(0, "text 'number two'", "after 'oledctl on'");
	expect_off(&panel);
	expect(0, "on", "");
	expect_to_stay();

	expect(0, "brightness 0%", "");
	check_equal(panel_look(&panel)->registers.contrast, 1);
	check_equal(panel.state.model.registers.precharge, 0x11);
	expect(1, "brightness 101", "takes 0 to 100, not '101'");
	expect(0, "brightness 37", "");
	expect(0, "brightness", "37");
}

TEST_HARNESS_MAIN
