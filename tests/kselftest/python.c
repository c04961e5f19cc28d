// SPDX-License-Identifier: GPL-2.0-only
/* The Python package, on panels that the driver has. */

#include "../lib/terminal.h"
#include "sharing.h"

#define IMPORTS "import os; from PIL import Image; from ssd13xx import Panel, adafruit"

static struct panel other;
static struct terminal python;
static struct picture status;

static void expect_error(const char *line, const char *words)
{
	terminal_type(&python, text("%s\n", line));
	check(terminal_wait(&python), "it ended: %s", python.latest);
	terminal_expect(&python, strchr(python.latest, '\n'), words);
}

static void run(const char *line)
{
	expect_error(line, "");
	check(!strstr(python.latest, "Error"), "%s", python.latest);
}

static void start_python(void)
{
	terminal_start(&python, "python3 -B /tests/python_prompt.py");
	check(terminal_wait(&python), "it ended: %s", python.latest);
	run(IMPORTS);
}

static void end_python(void)
{
	terminal_type(&python, "\n");
	terminal_finish(&python, 0, "");
	check(!strstr(python.latest, "Error"), "%s", python.latest);
}

/* Changes a part of @picture, and gives the whole to Python as "image". */
static void scatter(struct box box)
{
	FILE *file = fopen("/tmp/picture", "w");

	picture_scatter(&picture, box);
	/* In a PBM, a set bit is black. */
	if (picture.depth == 1)
		picture_invert(&picture);
	picture_write(&picture, file);
	if (picture.depth == 1)
		picture_invert(&picture);
	fclose(file);
	run("image = Image.open('/tmp/picture'); image.load()");
}

static void make_image_for(struct panel *glass)
{
	panel_look(glass);
	picture = glass->glass;
	scatter(whole(&picture));
}

static void show_on(struct panel *glass)
{
	make_image_for(glass);
	run("panel.show(image)");
	expect_glass(glass, &picture, PATIENCE_MS);
}

TEST(every_depth_shows_exactly)
{
	const struct { struct setup setup; int bits; } cases[] = {
		{ { &m096, RIG_I2C }, 32 }, { { &n042, RIG_SPI }, 16 }, { { &n042, RIG_I2C }, 1 },
		{ { SSD1327, RIG_I2C }, 32 }, { { SSD1327, RIG_SPI }, 16 },
		{ { SSD1331, RIG_SPI }, 32 }, { { SSD1331, RIG_SPI }, 16 },
	};

	start_python();
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		set_context("%s at %d bits", cases[i].setup.module->model, cases[i].bits);
		panel_plug_at_depth(&panel, &cases[i].setup, cases[i].bits);
		run(text("panel = Panel(); assert (panel.size, panel.depth) == ((%d, %d), %d)",
			 panel.glass.width, panel.glass.height, panel.glass.depth));
		show_on(&panel);

		/* What another program has drawn meanwhile must go too. */
		check_equal(shell("oledctl pattern"), 0);
		scatter(random_box(&picture));
		run("panel.show(image); panel.close()");
		expect_glass(&panel, &picture, PATIENCE_MS);
		expect_no_breach(&panel);
		panel_unplug(&panel);
	}
	end_python();
}

TEST(it_dims_and_switches_and_outlasts_a_rebind)
{
	int full;

	panel_plug(&panel, &on_i2c);
	start_python();
	run("panel = Panel()");
	show_on(&panel);
	full = panel.state.model.registers.contrast;
	run("panel.brightness = 50; assert panel.brightness == 50");
	check(panel_look(&panel)->registers.contrast < full / 2, "it is no dimmer");
	run("panel.off()");
	expect_off(&panel);
	expect_error("Panel().show(image)", "is off, so this shows after Panel.on()");
	run("panel.on()");
	expect_glass(&panel, &picture, 0);

	check_equal(panel_unbind(&panel), 0);
	expect_error("panel.show(image)", "has gone");
	check_equal(panel_bind(&panel), 0);
	show_on(&panel);
	end_python();
	expect_to_stay();
}

TEST(mistakes_say_what_to_do)
{
	start_python();
	expect_error("Panel()", "NoPanelError: no panel was found; 'sudo oledctl setup'");
	panel_plug(&panel, &on_i2c);
	panel_plug(&other, &(struct setup) { &x223, RIG_SPI, .socket = 1 });
	expect_error("Panel()", text("there are 2 panels: %s, %s. Choose", panel.name, other.name));
	expect_error("Panel('/dev/fb9')", "/dev/fb9 is not a panel; choose from");

	run(text("panel = Panel('%s')", panel_card(&panel)));
	show_on(&panel);
	run(text("os.environ['SSD13XX_PANEL'] = '%s'; panel = Panel()", other.name));
	expect_error("panel.show(image)", "the image is 128x64, and the panel is 128x32; make");
	show_on(&other);

	run(text("os.seteuid(%d)", OTHER_USER));
	expect_error("Panel()", "usermod -aG video");
	expect_error("panel.brightness = 1", "usermod -aG video");
	end_python();
}

TEST(it_takes_the_panel_from_the_status_screen_and_gives_it_back)
{
	pid_t screen;

	plug_for_all(&on_i2c);
	screen = start_status("--interval 0.1", &status);
	start_python();
	run("panel = Panel()");
	expect_throughout(&status, 500);
	show_on(&panel);
	/* Longer than a picture stays if nothing holds the panel. */
	expect_throughout(&picture, 11000);
	run("panel.close()");
	expect_glass(&panel, &status, SOON_MS);

	show_on(&panel);
	check_call(kill(python.child, SIGKILL));
	expect_glass(&panel, &status, SOON_MS);

	check_equal(shell("python3 -Bc \"%s; Panel().show(Image.open('/tmp/picture'))\"", IMPORTS),
		    0);
	expect_glass(&panel, &picture, SOON_MS);
	expect_throughout(&picture, 3000);
	finish(screen, SIGTERM);
}

static bool is_locked(void)
{
	return strstr(read_file("/proc/locks"), "FLOCK");
}

TEST(the_lock_goes_with_its_object_and_not_with_a_child)
{
	panel_plug(&panel, &on_i2c);
	start_python();
	run("Panel().clear(); adafruit.SSD1306_I2C(128, 64, None)");
	check(!is_locked(), "an object that has gone has the panel");

	run("import time; panel = Panel(); panel.clear()");
	run("os.fork() or exit(); os.wait()");
	check(is_locked(), "a child's end has given it back");
	run("child = os.fork() or time.sleep(600); panel.close()");
	check(!is_locked(), "a child has kept it");
	run("os.kill(child, 9)");
	end_python();
}

/* Whether luma's picture stays is for its "persist" to say, however long the program ran. */
TEST(lumas_device_lingers_only_if_it_persists)
{
	const char *draw = "from ssd13xx.luma import ssd13xx; dev = ssd13xx(); dev.display(image)";
	pid_t screen;

	plug_for_all(&on_i2c);
	screen = start_status("--interval 0.1", &status);
	start_python();
	make_image_for(&panel);
	terminal_type(&python, text("%s; exit()\n", draw));
	terminal_finish(&python, 0, "");
	expect_glass(&panel, &status, SOON_MS);

	start_python();
	make_image_for(&panel);
	run(text("%s; dev.persist = True", draw));
	sleep_ms(1500);
	end_python();
	expect_throughout(&picture, 3000);
	finish(screen, SIGTERM);
}

TEST(adafruits_classes_find_their_panels_by_the_wiring)
{
	panel_plug(&panel, &on_i2c);
	panel_plug(&other, &(struct setup) { &x223, RIG_SPI, .socket = 1 });
	start_python();

	make_image_for(&other);
	run("oled = adafruit.SSD1306_SPI(128, 32, None, None, None, None); oled.image(image)");
	run("oled.show(); oled.contrast(40)");
	expect_glass(&other, &picture, PATIENCE_MS);
	check_equal(other.state.model.registers.contrast, 40);

	make_image_for(&panel);
	run("old = adafruit.SSD1306_128_64(rst=None); old.begin(); old.image(image)");
	run("old.display()");
	expect_glass(&panel, &picture, PATIENCE_MS);
	run("old.dim(True)");
	check(panel_look(&panel)->registers.contrast <= 1, "it is not at its dimmest");
	run("old.clear(); old.display()");
	check(eventually(panel_look(&panel) && !picture_count_lit(&panel.glass), SOON_MS), "lit");

	run("oled = adafruit.SSD1306_I2C(128, 64, None); oled.image(image); oled.show()");
	expect_glass(&panel, &picture, PATIENCE_MS);
	run("oled.poweroff(); assert not oled.power");
	expect_off(&panel);

	/* The next program must not find it off. */
	end_python();
	picture_fill(&picture, whole(&picture), false);
	expect_glass(&panel, &picture, SOON_MS);
	expect_no_breach(&panel);
}

TEST_HARNESS_MAIN
