// SPDX-License-Identifier: GPL-2.0-only
/* oledctl's drawing, and the manual's examples, by what the glass shows. */

#include <poll.h>

#include "tool.h"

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
