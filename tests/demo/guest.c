// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws on the modules of panels.dts and prints what each one's glass shows: once
 * for the terminal, and once as a plain PNM on a line that starts with "@@ picture".
 * Then does the same, without the terminal, for some nodes that are wrong.
 */

#include "../lib/fbdev.h"
#include "../lib/machine.h"

static const struct demo {
	const struct module *module;
	enum rig_bus bus;
	const char *command;
} demos[] = {
	{ &m096, RIG_SPI, "show /demo.png" },
	{ &sog, RIG_I2C,
	  "text 'SSD1309 on I2C' '' 'Grüße, Γειά, Привет' '21.5°C  48%  1013 hPa'" },
	{ &x223, RIG_SPI, "text --size 15 'SSD1305 on SPI' 12:45:07" },
	{ &n042, RIG_I2C, "show /demo.png" },
	{ &tso, RIG_I2C, "text ST7315 'load 0.42' 'up 17 days' 192.0.2.7" },
	{ SOLOMON("ssd1327-128x96"), RIG_I2C, "show /planet.png" },
	{ SSD1351, RIG_SPI, "show /planet.png" },
	{ SSD1322, RIG_SPI, "qr http://192.0.2.107/" },
};

static const struct { const char *name, *compatible, *properties; } mistakes[] = {
	{ "right", "sinowealth,sh1106-128x64", "" },
	{ "offset", "sinowealth,sh1106-128x64", "solomon,col-offset=0" },
	{ "turned", "sinowealth,sh1106-128x64", "rotation=180" },
	{ "mirrored", "sinowealth,sh1106-128x64", "solomon,no-com-invdir" },
	{ "interlaced", "sinowealth,sh1106-128x64", "solomon,com-seq" },
	{ "chip", "solomon,ssd1306-128x64", "" },
};

static void print_pnm(const struct picture *glass, const char *name)
{
	printf("@@ picture %s P%d %d %d %s", name, glass->depth > 1 ? 3 : 1, glass->width,
	       glass->height, glass->depth > 1 ? "255 " : "");
	for (int y = 0; y < glass->height; y++) {
		for (int x = 0; x < glass->width; x++) {
			uint32_t colour = picture_colour_at(glass, x, y);

			if (glass->depth > 1)
				printf("%u %u %u ", colour >> 16, colour >> 8 & 255, colour & 255);
			else
				putchar('0' + glass->pixels[y][x]);
		}
	}
	putchar('\n');
}

/* The glass must show what the framebuffer holds. */
static void report(struct panel *panel, const char *name, const char *how)
{
	struct picture picture;
	struct fbdev fb;

	fbdev_open(&fb, panel);
	fbdev_read(&fb, &picture);
	fbdev_close(&fb);
	check(picture_count_lit(&picture), "nothing was drawn");
	expect_glass(panel, &picture, 5000);
	expect_no_breach(panel);

	printf("\n%s on %s: %s\n", panel->setup.module->compatible, panel->name, how);
	picture_show(&panel->glass, "  ");
	print_pnm(&panel->glass, text("%s-%s", panel->setup.module->model, name));
}

static void draw_with_oledctl(struct panel *panel, const char *name, const char *command)
{
	check_equal(shell("oledctl -d %s %s", panel->name, command), 0);
	report(panel, name, text("oledctl %s", command));
}

static void draw_mistakes(void)
{
	static struct panel panel;

	for (unsigned int i = 0; i < ARRAY_SIZE(mistakes); i++) {
		const struct module module = { mistakes[i].compatible, "sh1106-128x64" };
		struct setup setup = { &module, RIG_I2C, 0, mistakes[i].properties };

		setup.socket = ARRAY_SIZE(demos);
		check(panel_try_plug(&panel, &setup), "it did not bind");
		check_equal(shell("oledctl -d %s pattern", panel.name), 0);
		panel_look(&panel);
		print_pnm(&panel.glass, text("card-%s", mistakes[i].name));
		panel_unplug(&panel);
	}
}

static void draw_with_console(struct panel *panel)
{
	int tty = console_open(panel);

	dprintf(tty, "$ uname\nLinux");
	if (panel->glass.height > 40)
		dprintf(tty, "\n$ tty\n/dev/tty1");
	if (panel->glass.depth > 1) {
		dprintf(tty, "\n$ ./colours\n");
		for (int colour = 1; colour < 16; colour++)
			dprintf(tty, "\033[%d;3%dm%X", colour / 8, colour % 8, colour);
		dprintf(tty, "\033[m");
	}
	report(panel, "console", "the text console");
	close(tty);
}

/* The guest has no sensor, so it is given one. The other figures are its own. */
static void dress_machine(void)
{
	check_equal(shell("modprobe dummy"), 0);
	machine_dress();
	create_file(SENSOR "/temp", "68000\n");
}

int main(void)
{
	static struct panel panels[ARRAY_SIZE(demos)];

	for (unsigned int i = 0; i < ARRAY_SIZE(demos); i++) {
		struct setup setup = { demos[i].module, demos[i].bus, RIG_WIRE_ALL };

		setup.socket = i;
		setup.boot_tree = true;
		panel_plug(&panels[i], &setup);
	}
	dress_machine();
	for (unsigned int i = 0; i < ARRAY_SIZE(demos); i++) {
		/* The smallest has two pages, and this is its second. */
		draw_with_oledctl(&panels[i], "status", demos[i].module != &tso ? "status --once" :
				  "status --once --fields cpu,temperature,memory,disk");
		draw_with_oledctl(&panels[i], "pattern", "pattern");
		draw_with_oledctl(&panels[i], "drawing", demos[i].command);
	}
	draw_mistakes();
	for (unsigned int i = 0; i < ARRAY_SIZE(demos); i++)
		draw_with_console(&panels[i]);

	return 0;
}
