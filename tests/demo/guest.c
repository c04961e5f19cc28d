// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws on the five modules of panels.dts and prints what each one's glass shows: once
 * for the terminal, and once as a plain PBM on a line that starts with "@@ picture".
 */

#include "../lib/fbdev.h"
#include "../lib/kms.h"

static const struct demo {
	const struct module *module;
	enum rig_bus bus;
	const char *chip;
} demos[] = {
	{ &m096, RIG_SPI, "SSD1306" },
	{ &sog, RIG_I2C, "SSD1309" },
	{ &x223, RIG_SPI, "SSD1305" },
	{ &n042, RIG_I2C, "SSD1315" },
	{ &tso, RIG_I2C, "ST7315" },
};

static void report(struct panel *panel, const char *how)
{
	const struct picture *glass = &panel->glass;

	expect_no_breach(panel);
	printf("\n%s on %s, drawn through %s\n", panel->setup.module->compatible, panel->name, how);
	picture_show(glass, "  ");

	printf("@@ picture %s-%s P1 %d %d ", panel->setup.module->model, how, glass->width,
	       glass->height);
	for (int y = 0; y < glass->height; y++)
		for (int x = 0; x < glass->width; x++)
			putchar('0' + glass->pixels[y][x]);
	putchar('\n');
}

static void draw_card(struct picture *picture, const char *chip)
{
	int width = picture->width, height = picture->height;

	picture_fill(picture, whole(picture), true);
	picture_fill(picture, (struct box) { 1, 1, width - 2, height - 2 }, false);
	picture_print(picture, 4, 4, height > 40 ? 3 : 2, chip);
	picture_print(picture, 4, height > 40 ? 23 : 17, 1, text("%dX%d", width, height));

	for (int x = 4; x + 6 < width; x += 4) {
		int bar = 1 + x * x * (height > 40 ? 36 : height - 20) / (width * width);

		picture_fill(picture, (struct box) { x, height - 3 - bar, 3, bar }, true);
	}
}

static void draw_with_libdrm(struct panel *panel, const struct demo *demo)
{
	struct picture picture;
	struct kms kms;

	kms_start(&kms, panel, &picture);
	draw_card(&picture, demo->chip);
	kms_flip(&kms, &picture);
	expect_glass(panel, &picture, 0);
	report(panel, "libdrm");
	kms_close(&kms);
}

static void draw_with_console(struct panel *panel)
{
	int tty = console_open(panel);
	struct picture picture;
	struct fbdev fb;

	fbdev_open(&fb, panel);
	dprintf(tty, "$ uname\nLinux");
	if (fb.var.yres > 40)
		dprintf(tty, "\n$ tty\n/dev/tty1");
	fbdev_read(&fb, &picture);
	check(picture_count_lit(&picture), "the console drew nothing");
	expect_glass(panel, &picture, 5000);
	report(panel, "console");
	fbdev_close(&fb);
	close(tty);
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
	for (unsigned int i = 0; i < ARRAY_SIZE(demos); i++)
		draw_with_libdrm(&panels[i], &demos[i]);
	for (unsigned int i = 0; i < ARRAY_SIZE(demos); i++)
		draw_with_console(&panels[i]);

	return 0;
}
