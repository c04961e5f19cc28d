// SPDX-License-Identifier: GPL-2.0-only
/* Device tree properties: overrides, and refusals. */

#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include "harness.h"

static struct panel panel;
static struct picture picture;
static struct kms kms;

TEST(override_the_defaults)
{
	const struct model_registers *registers = &panel.state.model.registers;
	const char *timing = "solomon,prechargep1=3 solomon,prechargep2=4 solomon,dclk-div=2";
	const char *rows = "solomon,com-offset=5 solomon,com-seq solomon,com-lrremap";
	const char *colors = "solomon,area-color-enable solomon,lookup-table=[31,40,50,63]";

	panel_plug(&panel, &(struct setup) { &x223, RIG_I2C, RIG_WIRE_ALL,
		   text("%s solomon,dclk-frq=0 %s %s", timing, rows, colors) });
	check_equal(registers->precharge, 0x43);
	check_equal(registers->clock, 0x01);
	check_equal(registers->offset, 5);
	check_equal(registers->com_pins, 0x22);
	check_equal(registers->area_color, 0x35);
	check_equal(memcmp(registers->lookup, (uint8_t[]) { 31, 40, 50, 63 }, 4), 0);
}

TEST(no_remap_mirrors_off_centre_glass_whole)
{
	panel_plug(&panel, &(struct setup) { &x223, RIG_SPI, 0, "solomon,segment-no-remap" });
	kms_start(&kms, &panel, &picture);
	picture_mirror(&picture);
	expect_glass(&panel, &picture, 0);
	expect_no_breach(&panel);
}

TEST(geometry_makes_one_module_into_another)
{
	const struct { struct module module; const char *properties; } cases[] = {
		{ { m096.compatible, "ssd1306-64x48" },
		  "solomon,width=64 solomon,height=48 solomon,col-offset=32" },
		{ { "solomon,ssd1327-128x128", "ssd1327-128x96" },
		  "solomon,height=96 solomon,com-offset=32" },
	};

	for_each(node, cases) {
		set_context("%s", node->module.model);
		panel_plug(&panel, &(struct setup) { &node->module, RIG_I2C, 0, node->properties });
		kms_start(&kms, &panel, &picture);
		expect_glass(&panel, &picture, 0);
		kms_finish(&kms, &panel);
	}
}

TEST(a_column_offset_is_in_pixels_and_a_width_may_end_within_a_cell)
{
	const struct { const struct module *module; int offset, x; } cases[] = {
		{ SSD1322, 124, 12 }, { SSD1325, 10, 10 }, { SOLOMON("ssd1327-128x96"), 6, 6 },
		{ SSD1362, 200, 200 }, { SSD1331, 7, 7 }, { SSD1351, 87, 87 },
		{ SSD1322_PAIRED, 62, 6 }, { SH1122, 214, 214 }, { SSD1363, 44, 12 },
	};

	for_each(node, cases) {
		struct setup setup = { node->module, RIG_SPI };

		set_context("%s", node->module->model);
		setup.properties = text("solomon,width=41 solomon,col-offset=%d width-mm=9",
					node->offset);
		check(panel_try_plug(&panel, &setup), "it did not bind");
		kms_start(&kms, &panel, &picture);
		panel_narrow_view(&panel, &picture);
		check_equal(panel.view.x, node->x);
		check_equal(panel.view.width, 41);
		check_equal(kms.width_mm, 9);
		/* The node claims less glass than there is. */
		expect_breaches_only(&panel, 1 << MODEL_BREACH_LEFTOVER);
		kms_close(&kms);
		panel_unplug(&panel);
	}
}

TEST(vbat_is_switched_like_vcc)
{
	panel_plug(&panel, &(struct setup) { &n042, RIG_I2C, RIG_WIRE_ALL,
		   text("-vcc-supply vbat-supply=%u", RIG_PHANDLE_SUPPLY(0)) });
	check(panel.state.model.lit, "dark");
	check_equal(panel_unbind(&panel), 0);
	expect_off(&panel);
	expect_no_breach(&panel);
}

TEST(a_reset_line_flagged_active_high_is_named_in_the_log)
{
	struct setup setup = { &m096, RIG_SPI, RIG_WIRE_RESET };

	log_mark();
	panel_plug(&panel, &setup);
	check_equal(log_count("active high"), 0);
	panel_unplug(&panel);

	setup.properties = text("reset-gpios=%u,%u,0", RIG_PHANDLE(0), RIG_GPIO_RESET);
	check(panel_try_plug(&panel, &setup), "it did not bind");
	check_equal(log_count("reset-gpios is flagged active high"), 1);
}

TEST(the_spi_clock_is_capped_but_never_raised)
{
	panel_plug(&panel, &(struct setup) { &x223, RIG_SPI, 0, "spi-max-frequency=32000000" });
	check_equal(panel_traffic(&panel).spi_hz, 4000000);
	panel_unplug(&panel);
	panel_plug(&panel, &(struct setup) { &x223, RIG_SPI, 0, "spi-max-frequency=500000" });
	check_equal(panel_traffic(&panel).spi_hz, 500000);
	panel_unplug(&panel);
	panel_plug(&panel, &(struct setup) { &sog, RIG_SPI, 0, "spi-max-frequency=10000000" });
	check_equal(panel_traffic(&panel).spi_hz, 10000000);
	panel_unplug(&panel);

	/* An earlier datasheet allowed this much, and boards in use rely on it. */
	panel_try_plug(&panel,
		       &(struct setup) { SSD1351, RIG_SPI, 0, "spi-max-frequency=32000000" });
	check_equal(panel_traffic(&panel).spi_hz, 20000000);
}

TEST(a_setting_that_the_chip_lacks_is_not_sent)
{
	log_mark();
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C, 0,
		   "solomon,low-power solomon,lookup-table=[31,40,50,63]" });
	check_equal(log_count("ignoring solomon,low-power: the SSD1306"), 1);
	check_equal(log_count("ignoring solomon,lookup-table: the SSD1306"), 1);
}

TEST(what_only_page_chips_have_is_ignored_on_the_others)
{
	static const char *const names[] = {
		"page-offset", "segment-no-remap", "com-seq", "com-lrremap", "no-com-invdir",
		"external-vcc", "low-power",
	};
	const struct module *const modules[] = { SSD1327, SSD1331, SH1122 };
	char properties[256] = "";

	for_each(name, names)
		strcat(properties, text(" solomon,%s%s", *name, name == names ? "=1" : ""));
	for_each(module, modules) {
		log_mark();
		panel_plug(&panel, &(struct setup) { *module, RIG_SPI, 0, properties });
		for_each(name, names) {
			set_context("%s, %s", (*module)->model, *name);
			check_equal(log_count(text("ignoring solomon,%s", *name)), 1);
		}
		check_equal(log_count("picture, use flip-horizontal"), 1);
		check_equal(log_count("picture, use flip-vertical"), 1);
		kms_start(&kms, &panel, &picture);
		expect_glass(&panel, &picture, 0);
		kms_finish(&kms, &panel);
	}
}

TEST(a_bad_value_fails_probe_and_is_named)
{
	const struct {
		const struct module *module;
		const char *properties, *message;
	} cases[] = {
		{ &m096, "solomon,width=0", "width is 0, outside the range 1-128" },
		{ &x223, "solomon,width=133", "width is 133, outside the range 1-132" },
		{ &n042, "solomon,width=128", "width is 128, outside the range 1-100" },
		{ &m096, "solomon,height=15", "height is 15, outside the range 16-64" },
		{ &m096, "solomon,height=320", "height is 320, outside the range 16-64" },
		{ &n042, "solomon,col-offset=57", "col-offset is 57, outside the range 0-56" },
		{ &m096, "solomon,page-offset=1", "page-offset is 1, outside the range 0-0" },
		{ &m096, "solomon,com-offset=64", "com-offset is 64, outside the range 0-63" },
		{ &m096, "solomon,prechargep1=0", "prechargep1 is 0, outside the range 1-15" },
		{ &m096, "solomon,prechargep2=16", "prechargep2 is 16, outside the range 1-15" },
		{ &m096, "solomon,dclk-div=0", "dclk-div is 0, outside the range 1-16" },
		{ &m096, "solomon,dclk-frq=16", "dclk-frq is 16, outside the range 0-15" },
		{ &m096, "solomon,width", "width must be one number in the range 1-128" },
		{ &m096, "solomon,width=64,64", "width must be one number" },
		{ &x223, "solomon,lookup-table=[31,40,50,64]", "4 bytes in the range 31-63" },
		{ &x223, "solomon,lookup-table=[31,40,50]", "lookup-table must be 4 bytes" },
		{ &m096, "-dc-gpios", "dc-gpios is missing, and zjy096-7pin has no 3-wire mode" },
		{ &x223, "-dc-gpios", "dc-gpios is missing" },
		{ &m096, "rotation=45", "rotation must be 0, 90, 180 or 270" },
		{ &m096, "rotation=360", "rotation must be 0, 90, 180 or 270" },
		{ &m096, "width-mm=256", "width-mm is 256, outside the range 0-255" },
		{ &m096, "solomon,contrast=256", "contrast is 256, outside the range 0-255" },
		{ &sog, "solomon,vcomh=64", "vcomh is 64, outside the range 0-60" },
		{ &n042, "solomon,vcomh=8", "vcomh is 8, outside the range 0-48 in steps of 16" },
		{ &n042, "solomon,iref-microamp=20", "iref-microamp must be one of 0 19 30" },
		{ &sog, "solomon,iref-microamp=30", "iref-microamp must be one of 0" },
		{ &n042, "solomon,pump-microvolt=6000000", "one of 7500000 8500000 9000000" },
		{ &sog, "solomon,pump-microvolt=7500000", "the SSD1309 has no such setting" },
		{ &m096, "solomon,com-seq solomon,no-com-seq", "no-com-seq contradicts" },
		{ SSD1322, "solomon,col-offset=114", "col-offset is 114" },
		{ SSD1322, "solomon,prechargep1=1", "prechargep1 is 1, outside the range 2-15" },
		{ SSD1322, "solomon,dclk-div=3", "dclk-div must be one of 1 2 4 8 16" },
		{ SSD1325, "solomon,height=81", "height is 81, outside the range 16-80" },
		{ SSD1325, "solomon,com-offset=80", "com-offset is 80, outside the range 0-79" },
		{ SSD1325, "solomon,vcomh=32", "vcomh is 32, outside the range 0-31" },
		{ SSD1327, "solomon,col-offset=15", "col-offset is 15" },
		{ SSD1327, "solomon,col-offset=34", "col-offset is 34, outside the range 0-32" },
		{ SSD1327, "solomon,height=15", "height is 15, outside the range 16-128" },
		{ SSD1327, "solomon,dclk-div=17", "dclk-div is 17, outside the range 1-16" },
		{ SSD1327, "solomon,iref-microamp=9", "iref-microamp must be one of 0" },
		{ SSD1327, "solomon,pump-microvolt=7500000", "the SSD1327 has no such setting" },
		{ SSD1362, "solomon,height=3", "height is 3, outside the range 4-64" },
		{ SSD1362, "solomon,width=258", "width is 258, outside the range" },
		{ SSD1362, "solomon,dclk-div=6", "dclk-div must be one of 1 2 4 8 16" },
		{ SSD1362, "solomon,iref-microamp=19", "iref-microamp must be one of 0 9" },
		{ SSD1331, "solomon,width=97", "width is 97, outside the range 1-96" },
		{ SSD1331, "solomon,vcomh=61", "is 61, outside the range 0-62 in steps of 2" },
		{ SSD1351, "solomon,prechargep2=2", "prechargep2 is 2, outside the range 3-15" },
		{ SSD1351, "solomon,dclk-div=12", "dclk-div must be one of 1 2 4 8 16" },
		{ SSD1351, "solomon,vcomh=8", "vcomh is 8, outside the range 0-7" },
		{ SSD1351, "solomon,remap=0x75", "remap is 0x75, but only the bits 0x76 may" },
		{ SSD1331, "solomon,remap=0x32", "only the bits 0x3e may differ from 0x72" },
		{ SSD1327, "solomon,remap=0x46", "only the bits 0x53 may differ from 0x42" },
		{ SSD1362, "solomon,remap=256", "remap is 256, outside the range 0-255" },
		{ &m096, "solomon,remap=0", "remap: the SSD1306 has no such setting" },
		{ SH1122, "solomon,remap=0", "remap: the SH1122 has no such setting" },
		{ SSD1322_PAIRED, "solomon,col-offset=114", "114, outside the range 0-112" },
		{ SSD1322_PAIRED, "solomon,width=241", "width is 241, outside the range 1-240" },
		{ SSD1363, "solomon,height=129", "height is 129, outside the range 16-128" },
		{ SSD1316, "solomon,height=40", "height is 40, outside the range" },
		{ SSD1316, "solomon,page-offset=1", "page-offset is 1, outside the range 0-0" },
		{ SSD1316, "solomon,pump-microvolt=8500000", "one of 7500000 9000000" },
		{ SSD1316, "solomon,iref-microamp=19", "iref-microamp must be one of 0" },
		{ SH1107, "solomon,col-offset=1", "col-offset is 1, outside the range 0-0" },
		{ SH1107, "solomon,page-offset=1", "page-offset is 1, outside the range 0-0" },
		{ SH1107, "solomon,com-offset=128", "com-offset is 128, outside the range 0-127" },
		{ SH1107, "solomon,pump-microvolt=8000000", "the SH1107 has no such setting" },
	};

	for_each(bad, cases) {
		struct setup setup = { bad->module, RIG_SPI, RIG_WIRE_ALL, bad->properties };

		set_context("%s with %s", bad->module->model, bad->properties);
		log_mark();
		check(!panel_try_plug(&panel, &setup), "it bound");
		check_equal(log_count(bad->message), 1);
		check_equal(panel.state.traffic.transfers + panel.state.traffic.supply_switches, 0);
		panel_unplug(&panel);
	}
}

TEST(an_i2c_only_module_is_refused_on_spi)
{
	const struct module module = { tso.compatible, m096.model };

	log_mark();
	check(!panel_try_plug(&panel, &(struct setup) { &module, RIG_SPI }), "it bound");
	check_equal(log_count("tso6432-16 has no SPI interface"), 1);
}

TEST(ours_may_be_a_fallback_compatible)
{
	const char *list = compatibles("acme,board", m096.compatible);

	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C, 0, list });
	kms_start(&kms, &panel, &picture);
	expect_glass(&panel, &picture, 0);
}

TEST(new_device_needs_no_device_tree)
{
	const struct module *const modules[] = { &n042, &x223, &sog, &m096, &tso, SSD1327, SH1107 };

	for_each(module, modules) {
		set_context("%s", (*module)->compatible);
		panel_try_plug(&panel, &(struct setup) { *module, RIG_I2C, .boot_tree = true });
		panel_new_device(&panel);
		kms_start(&kms, &panel, &picture);
		expect_glass(&panel, &picture, 0);
		kms_finish(&kms, &panel);
	}
}

TEST(the_override_takes_the_place_of_one_devices_node)
{
	static const char *const bad[] = {
		"0-003c", "0-003c sh1106-128x64", "0-003c sh1107 0", "0-003c sh1106-128x64 45",
		"0-003c sh1106-128x64 360", "0-003c sh1106-128x64 0 5", "0-003c sh1106-128x64 0 -2",
		"0-003c sh1106-128x64 0 x", "0-003c sh1106-128x64 0 0 0",
		"0-003c sh1106-128x64 4294967386", "0-003c sh1106-128x64 0 4294967296",
		"0-003c sh1106-128x64 0 4294967295", "0-003c sh1106-128x64 0-1",
		"0-003c sh1106-128x64 -0", "a-name-of-thirty-one-characterssh1106-128x64 0",
		"a-name-of-thirty-two-characters! sh1106-128x64 0", "0-003c sh1106-128x64 0 flip",
		"0-003c sh1106-128x64 0 flip-vertical 0", "0-003c sh1106-128x64 0 com-offset=64",
		"0-003c sh1106-128x64 0 com-offset=-1", "0-003c sh1106-128x64 0 speed=0",
		"0-003c sh1106-128x64 0 speed=8M",
	};
	const struct module wrong = { "solomon,ssd1306-64x32", "sh1106-column-0" };
	static struct panel other;

	check_equal(write_file(PARAMETERS "override", "0-003c sh1106-128x64 90 0\n"), 0);
	log_mark();
	for_each(words, bad)
		check(write_file(PARAMETERS "override", *words) == EINVAL, "it took '%s'", *words);
	check_equal(log_count("ssd13xx: override: "), ARRAY_SIZE(bad));
	panel_plug(&panel,
		   &(struct setup) { &wrong, RIG_I2C, 0, "solomon,height=16 solomon,contrast=7" });
	panel_plug(&other, &(struct setup) { &tso, RIG_I2C, .socket = 1 });
	check_equal(write_file(PARAMETERS "override", "\n"), 0);

	kms_start(&kms, &panel, &picture);
	picture_turn(&picture, 90);
	expect_glass(&panel, &picture, 0);
	check_equal(panel.state.model.registers.contrast, 7);
	kms_close(&kms);
	kms_start(&kms, &other, &picture);
	expect_glass(&other, &picture, 0);
	kms_close(&kms);

	check(!panel_unbind(&panel) && !panel_bind(&panel), "it did not bind again");
	kms_open(&kms, &panel);
	check_equal(kms.mode.hdisplay * 100 + kms.mode.vdisplay, 6416);
}

TEST(the_override_has_options)
{
	const struct module lot = { "sinowealth,sh1107-128x128", "sh1107-shifted" };
	const char *line = "spi0.0 sh1107-128x128 0 flip-horizontal com-offset=96 speed=3900000";

	check_equal(write_file(PARAMETERS "override", line), 0);
	panel_plug(&panel,
		   &(struct setup) { &lot, RIG_SPI, 0, "flip-vertical spi-max-frequency=500000" });
	check_equal(write_file(PARAMETERS "override", "\n"), 0);

	kms_start(&kms, &panel, &picture);
	picture_mirror(&picture);
	expect_glass(&panel, &picture, 0);
	check_equal(panel.state.traffic.spi_hz, 3900000);
}

TEST(a_slow_chip_leaves_the_device_as_it_found_it)
{
	const struct module wrong = { "solomon,ssd1306-128x64", "sh1106-128x64" };
	uint32_t hz;
	uint8_t bits;
	int fd;

	check_equal(write_file(PARAMETERS "override", "spi0.0 sh1106-128x64 0"), 0);
	panel_plug(&panel,
		   &(struct setup) { &wrong, RIG_SPI_3WIRE, 0, "spi-max-frequency=8000000" });
	check_equal(write_file(PARAMETERS "override", "\n"), 0);
	check_equal(panel_traffic(&panel).spi_hz, 4000000);
	check(!panel_unbind(&panel) && !panel_bind(&panel), "it did not bind again");
	check_equal(panel_traffic(&panel).spi_hz, 8000000);

	check_equal(panel_unbind(&panel), 0);
	shell("modprobe -q spidev");
	check_equal(write_file(text("%s/driver_override", panel.sysfs), "spidev"), 0);
	check_equal(write_file("/sys/bus/spi/drivers/spidev/bind", panel.name), 0);
	fd = open("/dev/spidev0.0", O_RDWR);
	check_call(ioctl(fd, SPI_IOC_RD_MAX_SPEED_HZ, &hz));
	check_call(ioctl(fd, SPI_IOC_RD_BITS_PER_WORD, &bits));
	check_equal(hz, 8000000);
	check_equal(bits, 8);
}

TEST_HARNESS_MAIN
