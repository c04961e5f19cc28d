// SPDX-License-Identifier: GPL-2.0-only
/* oledctl, and the manual's examples, by what the glass shows. */

#include <linux/kd.h>
#include <poll.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <sys/stat.h>

#include "tool.h"

#define NOBODY 65534

TEST(it_draws_on_a_turned_panel_at_other_depths_and_without_fbdev)
{
	static const char *const cases[][3] = {
		{ PARAMETERS "fbdev_bpp", "16", "auto" }, { PARAMETERS "fbdev_bpp", "1", "auto" },
		{ PARAMETERS "fbdev", "N", "Y" },
	};

	for_each(parameter, cases) {
		check_equal(write_file((*parameter)[0], (*parameter)[1]), 0);
		panel_plug(&panel, &(struct setup) { &tso, RIG_I2C, 0, "rotation=90" });
		check_equal(write_file((*parameter)[0], (*parameter)[2]), 0);

		check_equal(shell("oledctl -p 32x64 text up right >/tmp/preview"), 0);
		load("/tmp/preview");
		picture_turn(&picture, 90);
		expect(0, "text up right", "");
		expect_to_stay();
		panel_unplug(&panel);
	}
}

TEST(an_error_leaves_the_picture_alone)
{
	struct kms kms;

	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
	load("/samples/source.pbm");
	expect(0, "show /samples/source.pbm", "");
	panel_clear_history(&panel);

	expect(1, "show /nothing.png", "No such file");
	expect(1, "show /samples/bad/truncated.colour.jpg", "truncated");
	expect(1, "show /samples/bad/million.png", "over the limit");
	expect(1, "text </samples/good/grey.jpg", "not valid UTF-8");
	expect(1, "play </samples/source.pbm", "not raw frames");
	expect(1, "play </samples/bad/PNG.pdf", "is it 128x64 gray?");
	expect(1, "-d /dev/null pattern", "is not a panel");
	kms_open(&kms, &panel);
	expect(1, "pattern on", "is busy");
	kms_close(&kms);

	check_equal(panel_traffic(&panel).transfers, 0);
	expect_to_stay();
}

/* Puts on the picture what that command draws by itself, within @box. */
static void expect_added(const char *command, struct box box)
{
	struct picture before = picture, alone;

	load_preview(command);
	alone = picture;
	picture = before;
	picture_paste(&picture, box.x, box.y, &alone, box);
	expect(0, text("%s --over", command), "");
	expect_to_stay();
}

TEST(drawing_over_keeps_the_rest_of_the_picture)
{
	const struct { const struct module *module; int bits; } cases[] = {
		{ &m096, 32 }, { &m096, 1 }, { SSD1327, 16 }, { SSD1331, 32 }, { SSD1331, 16 },
	};
	struct fbdev fb;

	for_each(each, cases) {
		set_context("%s at %d bits", each->module->model, each->bits);
		panel_plug_at_depth(&panel, &(struct setup) { each->module, RIG_SPI }, each->bits);
		fbdev_start(&fb, &panel, &picture);
		fbdev_close(&fb);
		expect_glass(&panel, &picture, 2000);

		expect_added("text --at 3,5 12:45", (struct box) { 3, 5, 30, 10 });
		if (each == cases) {
			expect_added("text --at 3,5 --box 50x12 9:", (struct box) { 3, 5, 50, 12 });
			expect_added("bar --at 60,50 30", (struct box) { 60, 50, 68, 10 });
			expect_added("qr --at 90,0 --box 25x25 7", (struct box) { 90, 0, 25, 25 });
			expect_added("show --align right --crop 32x64 /samples/source.pbm",
				     (struct box) { 96, 0, 32, 64 });
			expect(0, "clear --at 8,9 --box 10x11", "");
			picture_fill(&picture, (struct box) { 8, 9, 10, 11 }, false);
			expect_to_stay();
			expect(0, "clear", "");
			picture_fill(&picture, whole(&picture), false);
			expect_to_stay();
		}
		panel_unplug(&panel);
	}

	check_equal(write_file(PARAMETERS "fbdev", "N"), 0);
	panel_plug(&panel, &(struct setup) { &m096, RIG_SPI });
	check_equal(write_file(PARAMETERS "fbdev", "Y"), 0);
	expect(1, "text --over Hello", "cannot be kept");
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

TEST(a_scroll_that_is_stopped_ends_at_its_start)
{
	const char *line = "text 'A line that is too long to fit' --scroll";
	FILE *program;

	panel_plug(&panel, &(struct setup) { &tso, RIG_I2C });
	load_preview(line);
	program = popen(text("exec oledctl %s --loop", line), "w");
	expect_glass(&panel, &picture, 10000);
	check(eventually(!panel_shows(&panel, &picture), 10000), "it never moved");
	check_equal(shell("killall oledctl"), 0);
	check_equal(pclose(program), 0);
	expect_to_stay();
}

TEST(text_follows_a_log_until_it_is_stopped)
{
	FILE *log;

	panel_plug(&panel, &(struct setup) { &tso, RIG_I2C });
	load_preview("text 'Grüße' '25°C'");
	check_equal(shell("printf 'Grüße\\r\\n25°C' | oledctl text"), 0);
	expect_to_stay();

	log = popen("exec oledctl text --follow", "w");
	for (int line = 1; line <= 6; line++) {
		dprintf(fileno(log), "line %d\n", line);
		load_preview(text("text \"$(seq 1 %d | tail -n 4 | sed 's/^/line /')\"", line));
		expect_glass(&panel, &picture, 5000);
	}
	check_equal(shell("killall -TERM oledctl"), 0);
	check_equal(pclose(log), 0);
	expect_to_stay();
}

static bool is_row_lit(int y)
{
	struct box row = { 0, y, panel.glass.width, 1 };

	return picture_count_lit_in(&panel.glass, row) == row.width;
}

TEST(patterns)
{
	static bool rows[32], columns[64];
	FILE *sweep;

	panel_plug(&panel, &(struct setup) { &tso, RIG_I2C });
	picture = panel.glass;
	picture_fill(&picture, whole(&picture), true);
	expect(0, "pattern on", "");
	expect_to_stay();
	for (int i = 0; i < 64 * 32; i++)
		picture.pixels[i / 64][i % 64] = (i / 64 + i) % 2 == 0;
	expect(0, "pattern checkerboard", "");
	expect_to_stay();
	expect(0, "pattern off", "");
	picture_fill(&picture, whole(&picture), false);
	expect_to_stay();

	sweep = popen("oledctl pattern sweep", "r");
	while (!poll(&(struct pollfd) { fileno(sweep), POLLIN }, 1, 2)) {
		panel_look(&panel);
		for (int i = 0; i < 64; i++) {
			rows[i / 2] |= is_row_lit(i / 2);
			columns[i] |= panel.glass.pixels[0][i] && panel.glass.pixels[31][i];
		}
	}
	check_equal(pclose(sweep), 0);
	check(rows[3] + rows[15] + rows[28] >= 2 && columns[9] + columns[30] + columns[60] >= 2,
	      "the sweep missed most lines");
}

TEST(the_card_shows_every_wrong_node)
{
	const struct module wrong_chip = { "solomon,ssd1306-128x64", "sh1106-128x64" };
	const struct setup setups[] = {
		{ SH1106, RIG_I2C, 0, "solomon,col-offset=1" },
		{ SH1106, RIG_I2C, 0, "solomon,segment-no-remap" },
		{ SH1106, RIG_I2C, 0, "solomon,no-com-invdir" },
		{ SH1106, RIG_I2C, 0, "solomon,com-seq" },
		{ &wrong_chip, RIG_I2C },
	};

	panel_plug(&panel, &(struct setup) { SH1106, RIG_I2C });
	load_preview("pattern");
	expect(0, "pattern", "");
	expect_to_stay();
	for_each(setup, setups) {
		int wrong = 0;

		panel_unplug(&panel);
		check(panel_try_plug(&panel, setup), "it did not bind");
		expect(0, "pattern", "");
		panel_look(&panel);
		for (int y = 0; y < 64; y++)
			for (int x = 0; x < 128; x++)
				wrong += panel.glass.pixels[y][x] != picture.pixels[y][x];
		check(wrong > 200, "case %td differs in only %d pixels", setup - setups, wrong);
	}
}

/* Sixteen steps of three pixels, in each of four bands of four rows. */
static void add_ramps(void)
{
	static const uint32_t colours[] = { 0x110000, 0x001100, 0x000011, 0x111111 };

	for (int y = 0; y < 16; y++)
		for (int x = 0; x < 48; x++)
			picture.pixels[20 + y][2 + x] =
				picture_pixel_of(&picture, x / 3 * colours[y / 4]);
}

TEST(the_card_and_text_in_colour)
{
	int partly_lit = 0;

	panel_plug(&panel, &(struct setup) { SOLOMON("ssd1331-96x64"), RIG_SPI });
	load_preview("pattern");
	add_ramps();
	expect(0, "pattern", "");
	expect_to_stay();

	load_preview("text Grüße");
	expect(0, "text Grüße", "");
	expect_to_stay();

	expect(0, "text --font /samples/deep/outline.ttf --size 30 Sog", "");
	panel_look(&panel);
	for (int i = 0; i < 96 * 64; i++)
		partly_lit += level_at(&panel.glass, i % 96, i / 96, 0) % 31 > 0;
	check(partly_lit > 100, "only %d pixels are smoothed", partly_lit);
}

TEST(the_card_and_the_ranges_of_a_grey_chip)
{
	panel_plug(&panel, &(struct setup) { SOLOMON("ssd1322-256x64"), RIG_SPI });
	expect(0, "pattern", "");
	panel_look(&panel);
	for (int x = 2; x < 2 + 16 * 13; x++) {
		check_equal(panel.glass.pixels[20][x], (x - 2) / 13);
		check_equal(panel.glass.pixels[35][x], (x - 2) / 13);
	}

	expect(0, "info --json", "\"depth\": 4");
	expect(0, "set precharge 2 3", "");
	expect(1, "set precharge 2 2", "two numbers, 2 to 15 and 3 to 15, on an SSD1322");
	expect(1, "set vcomh 8", "vcomh takes 0 to 7 on an SSD1322, not '8'");
}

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

TEST(doctor_names_each_cause)
{
	const struct module stock = { "solomon,ssd1306", "m096" };
	const struct module grey = { "solomon,ssd1327", "ssd1327-128x128" };
	const struct module packed = { "solomon,ssd1306fb-i2c", "m096" };
	const struct module fbtfts = { "solomon,ssd1351", "ssd1351-128x128" };
	struct fbdev fb;
	struct kms kms;
	int status;

	expect(1, "doctor", "no device tree node");
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
	expect(0, "doctor", "no problem found");

	if (!fork()) {
		check_call(chmod("/tmp/said", 0666));
		check(!setgid(NOBODY) && !setuid(NOBODY), "still root");
		expect(1, "doctor", "no permission to use /dev/dri/card");
		expect(1, "pattern", "permission denied");
		expect(0, "info --json", "\"counters\": null");
		_exit(0);
	}
	wait(&status);
	check_equal(status, 0);

	kms_open(&kms, &panel);
	expect(1, "doctor", "another program holds");
	kms_close(&kms);
	fbdev_open(&fb, &panel);
	fbdev_blank(&fb, true);
	expect(1, "doctor", "it is blanked");
	expect_off(&panel);
	fbdev_blank(&fb, false);
	fbdev_close(&fb);

	panel_break_bus(&panel, ENXIO);
	expect(1, "doctor", "it does not acknowledge");
	panel_break_bus(&panel, 0);
	check_equal(atoi(panel_get(&panel, "contrast")), 0xcf);

	check_equal(shell("rmmod ssd13xx-i2c"), 0);
	expect(1, "doctor", "the module ssd13xx-i2c is not loaded");
	check_equal(shell("modprobe -a ssd13xx-i2c spidev"), 0);
	panel_unplug(&panel);

	panel_try_plug(&panel, &(struct setup) { &m096, RIG_SPI, 0, "rotation=1" });
	expect(1, "doctor", "the driver refused its node");
	panel_set(&panel, "driver_override", "spidev");
	check_equal(write_file("/sys/bus/spi/drivers/spidev/bind", panel.name), 0);
	expect(1, "doctor", "another driver, spidev, has it");
	panel_unplug(&panel);

	check_equal(write_file(PARAMETERS "mainline_nodes", "N"), 0);
	panel_try_plug(&panel, &(struct setup) { &stock, RIG_I2C });
	expect(1, "doctor", "left to the kernel's own drivers");
	check_equal(write_file(PARAMETERS "mainline_nodes", "Y"), 0);
	panel_unplug(&panel);

	/* As with a hand-over file from before the grey chips. */
	check_equal(write_file(PARAMETERS "mainline_deep_nodes", "N"), 0);
	panel_try_plug(&panel, &(struct setup) { &grey, RIG_I2C });
	expect(1, "doctor", "left to the kernel's own drivers");
	check_equal(write_file(PARAMETERS "mainline_deep_nodes", "Y"), 0);
	panel_unplug(&panel);

	panel_try_plug(&panel, &(struct setup) { &packed, RIG_I2C, 0, "rotation=1" });
	expect(1, "doctor", "left to the kernel's own drivers");
	check_equal(write_file(PARAMETERS "ssd1307fb_nodes", "Y"), 0);
	expect(1, "doctor", "the driver refused its node");
	panel_unplug(&panel);
	panel_try_plug(&panel, &(struct setup) { &packed, RIG_I2C });
	check_equal(write_file(PARAMETERS "ssd1307fb_nodes", "N"), 0);
	expect(0, "doctor", "no problem found");
	panel_unplug(&panel);

	/* The stock ssd1351-spi overlay's, which is never handed over. */
	panel_try_plug(&panel, &(struct setup) { &fbtfts, RIG_SPI });
	expect(1, "doctor", "left to the kernel's own drivers");
}

static bool shows_python_example(void)
{
	const struct picture *glass = &panel.glass;
	int border = 2 * (128 + 62);

	panel_look(&panel);

	return is_row_lit(0) && is_row_lit(63) &&
	       picture_count_lit(glass) > border + 40 && picture_count_lit(glass) < border + 200;
}

TEST(the_examples_in_the_manual_draw)
{
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
	picture = panel.glass;
	picture_fill(&picture, (struct box) { 0, 0, 128, 8 }, true);
	check_equal(shell("/examples/draw.sh"), 0);
	expect_glass(&panel, &picture, 2000);

	for (int i = 0; i < 128 * 64; i++)
		picture.pixels[i / 128][i % 128] = (i / 128 + i) % 8 == 0;
	check_equal(shell("/examples/draw"), 0);
	expect_glass(&panel, &picture, 2000);

	check_equal(shell("/examples/draw.py"), 0);
	check(eventually(shows_python_example(), 2000), "no border and word");
}

/* The boot loader's picture, oledctl's, and at the next boot the script's copy of that. */
TEST(a_logo_is_replaced_with_no_gap)
{
	const struct setup setup = {
		&m096, RIG_SPI, RIG_WIRE_ALL | RIG_BOOT_LOADER, "solomon,boot-on"
	};

	panel_plug(&panel, &setup);
	shell("for command in list info doctor; do oledctl $command; done >/dev/null 2>&1");
	expect_logo(&panel);
	expect(0, "text Logo", "");
	sleep_ms(100);
	expect_no_gap(&panel);
	check_equal(panel.state.model.ram_writes, 128 * 64 / 8);
	picture = panel.glass;
	check(picture_count_lit(&picture) > 20, "it is dark");
	check_equal(shell("cat %s >/tmp/logo.raw", panel_fb(&panel)), 0);
	panel_unplug(&panel);

	check_equal(shell("rmmod ssd13xx_i2c ssd13xx_spi ssd13xx"), 0);
	check(!panel_try_plug(&panel, &setup), "it bound with no driver");
	check_equal(shell("PATH=/busybox sh /examples/logo.sh /tmp/logo.raw 2>/dev/null"), 0);
	expect_glass(&panel, &picture, 2000);
	expect_no_gap(&panel);
	check_equal(panel.state.model.ram_writes, 128 * 64 / 8);
	expect_no_breach(&panel);
	panel_unplug(&panel);
}

TEST_HARNESS_MAIN
