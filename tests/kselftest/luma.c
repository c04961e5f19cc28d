// SPDX-License-Identifier: GPL-2.0-only
/* A program for luma.oled, moved over as the manual says, against luma.oled itself on the bus. */

#include "../lib/terminal.h"
#include "harness.h"

#define THEIRS		"from luma.core.interface.serial import i2c\n" \
			"from luma.oled.device import *\ndevice = %s(i2c(port=%d), %s)"
#define OURS		"from ssd13xx_luma import ssd13xx\ndevice = ssd13xx(%s)"
#define FRAMEBUFFER	"from luma.core.device import *\ndevice = linux_framebuffer('%s', bgr=True)"

static struct panel panel, other;
static struct terminal program;
static struct picture wanted[2];
static const char *python_path = "/";

static void start(const char *line)
{
	create_file("/device.py", line);
	terminal_start(&program, text("env PYTHONPATH=%s python3 -B /tests/luma_program.py",
				      python_path));
}

static void await_step(void)
{
	check(terminal_wait(&program), "it ended: %s", program.transcript);
}

static void next_step(void)
{
	terminal_type(&program, "\n");
	await_step();
}

static void see_luma_itself(const char *model, const char *chip, const char *arguments)
{
	check_equal(shell("modprobe i2c-dev"), 0);
	panel_try_plug(&panel, &(struct setup) { &(struct module) { NULL, model }, RIG_I2C });
	start(text(THEIRS, chip, panel.bus_number, arguments));
	await_step();
	for (int step = 0; step < 2; step++) {
		if (step)
			next_step();
		panel_look(&panel);
		wanted[step] = panel.glass;
		check(picture_count_lit(&wanted[step]) > 30, "it drew nothing");
	}
	do
		terminal_type(&program, "\n");
	while (terminal_wait(&program));
	panel_unplug(&panel);
}

static void expect_the_same(const char *arguments)
{
	start(text(OURS, arguments));
	await_step();
	expect_glass(&panel, &wanted[0], 5000);
	next_step();
	expect_glass(&panel, &wanted[1], 5000);
	check_equal(panel.state.model.registers.contrast, 40);
	next_step();
	expect_off(&panel);
	next_step();
	expect_glass(&panel, &wanted[1], 0);

	terminal_type(&program, "\n");
	terminal_finish(&program, 0, "");
	check(eventually(panel_look(&panel) && !picture_count_lit(&panel.glass), 5000), "it stays");
	expect_no_breach(&panel);
	panel_unplug(&panel);
}

TEST(monochrome_is_the_same_turned_and_packed_too)
{
	const struct setup setup = { &m096, RIG_I2C, RIG_WIRE_ALL };

	see_luma_itself("m096", "ssd1306", "rotate=1");
	panel_plug(&panel, &setup);
	expect_the_same("rotate=1");
	panel_plug_at_depth(&panel, &setup, 1);
	expect_the_same("rotate=1");
}

TEST(grey_is_the_same_by_a_link_and_at_16_bits)
{
	const struct setup setup = { SOLOMON("ssd1327-128x128"), RIG_SPI, RIG_WIRE_ALL };

	see_luma_itself("ssd1327-128x128", "ssd1327", "");
	panel_plug_at_depth(&panel, &setup, 16);
	panel_plug(&other, &(struct setup) { &m096, RIG_I2C, .socket = 1 });
	start(text(OURS, ""));
	terminal_finish(&program, 1, "there are 2 panels");
	check_equal(shell("ln -sf %s /dev/oled-fb", panel_fb(&panel)), 0);
	expect_the_same("'/dev/oled-fb'");
}

TEST(a_lone_copy_of_the_earlier_file_still_works)
{
	if (access("/lone/ssd13xx_luma.py", F_OK))
		SKIP(return, "this clone lacks the history that has the file");

	see_luma_itself("m096", "ssd1306", "");
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C, RIG_WIRE_ALL });
	python_path = "/:/lone";
	expect_the_same("");
}

TEST(the_status_screen_gives_way_and_comes_back)
{
	static struct picture status;
	FILE *screen;

	see_luma_itself("m096", "ssd1306", "");
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
	screen = popen("exec oledctl status --fields host --interval 0.1", "w");
	check(eventually(panel_look(&panel) && picture_count_lit(&panel.glass), 20000), "dark");
	sleep_ms(500);
	panel_look(&panel);
	status = panel.glass;

	start(text(OURS, ""));
	await_step();
	expect_glass(&panel, &wanted[0], 5000);
	/* Longer than a picture stays once its program has gone. */
	check(!eventually(!panel_shows(&panel, &wanted[0]), 12000), "it was drawn over");
	terminal_type(&program, "\003");
	expect_glass(&panel, &status, 7000);
	check_equal(shell("killall oledctl"), 0);
	check_equal(pclose(screen), 0);
}

TEST(lumas_own_framebuffer_device_serves_for_a_canvas)
{
	see_luma_itself("m096", "ssd1306", "");
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
	start(text(FRAMEBUFFER, panel_fb(&panel)));
	await_step();
	expect_glass(&panel, &wanted[0], 5000);

	/* It cannot turn the panel off, which the manual says. */
	next_step();
	next_step();
	check(panel_look(&panel)->lit, "it can now");
	terminal_type(&program, "\003");
}

TEST_HARNESS_MAIN
