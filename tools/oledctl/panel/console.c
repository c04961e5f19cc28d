// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's text console: whether it is on a panel, and moving it. */

#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "panel.h"

#define VTCON "/sys/class/vtconsole/vtcon%d/"

/* The number of the framebuffer console's driver, or -1 if it has never run. */
static int find_fbcon(void)
{
	char name[64];

	for (int i = 0; read_text(name, sizeof(name), VTCON "name", i); i++)
		if (strstr(name, "frame buffer"))
			return i;

	return -1;
}

static unsigned int foreground(void)
{
	char name[16];

	return read_text(name, sizeof(name), "/sys/class/tty/tty0/active") ? atoi(name + 3) : 1;
}

static unsigned int fb_number(const char *path)
{
	return atoi(path + strlen("/dev/fb"));
}

static bool is_mapped(int fd, unsigned int console, const struct panel *panel)
{
	struct fb_con2fbmap map = { .console = console };

	return !ioctl(fd, FBIOGET_CON2FBMAP, &map) && map.framebuffer == fb_number(panel->fb);
}

static bool fbcon_is_bound(void)
{
	char bound[4];

	return read_text(bound, sizeof(bound), VTCON "bind", find_fbcon()) && *bound == '1';
}

bool has_console(const struct panel *panel)
{
	int fd = fbcon_is_bound() ? open(panel->fb, O_RDONLY | O_CLOEXEC) : -1;
	bool mapped = fd >= 0 && is_mapped(fd, foreground(), panel);

	if (fd >= 0)
		close(fd);

	return mapped;
}

static void bind_fbcon(bool bound)
{
	int error = write_text(bound ? "1" : "0", VTCON "bind", find_fbcon());

	if (error)
		errx(EXIT_FAILURE, "cannot %s the console: %s", bound ? "bind" : "unbind",
		     strerror(error));
}

static void map_console(int fd, unsigned int console, unsigned int framebuffer)
{
	if (ioctl(fd, FBIOPUT_CON2FBMAP, &(struct fb_con2fbmap) { console, framebuffer }))
		err(EXIT_FAILURE, "cannot move the console");
}

/*
 * Binds fbcon by the ioctl, since after a binding through sysfs it may keep a framebuffer that has
 * been removed. The ioctl does nothing if a stale map already names that framebuffer, and only
 * unbinding clears the map.
 */
static void bring_console(int fd, unsigned int framebuffer)
{
	map_console(fd, foreground(), framebuffer);
	if (find_fbcon() < 0 || fbcon_is_bound())
		return;

	bind_fbcon(true);
	bind_fbcon(false);
	map_console(fd, foreground(), framebuffer);
}

int find_monitor(void)
{
	char name[32];

	/* A packed framebuffer has the name of ssd1307fb's. */
	for (int i = 0; i < FB_MAX; i++)
		if (read_text(name, sizeof(name), "/sys/class/graphics/fb%d/name", i) &&
		    !strstr(name, "ssd13xx") && !strstr(name, "SSD1307"))
			return i;

	return -1;
}

static void take_console_off(int fd, const struct panel *panel)
{
	int monitor = find_monitor();

	/* fbcon comes only to fb0 by itself, so a monitor that came after the panel has none. */
	if (monitor >= 0 && find_fbcon() >= 0 && !fbcon_is_bound())
		bring_console(fd, monitor);

	for (unsigned int console = 1; console <= MAX_NR_CONSOLES && fbcon_is_bound(); console++) {
		if (!is_mapped(fd, console, panel))
			continue;
		if (monitor < 0)
			bind_fbcon(false);
		else
			map_console(fd, console, monitor);
	}
}

/* Linux 6.2 added this request, for fonts of more than 32 rows. */
#ifndef KD_FONT_OP_GET_TALL
#define KD_FONT_OP_GET_TALL 5
#endif
#define TALLEST_FONT 128

static bool measure_font(const char *terminal, struct console_font_op *font)
{
	int tty = open(terminal, O_RDONLY | O_NOCTTY | O_CLOEXEC);
	bool known;

	if (tty < 0)
		return false;

	*font = (struct console_font_op) { KD_FONT_OP_GET, .width = ~0U, .height = TALLEST_FONT };
	known = !ioctl(tty, KDFONTOP, font);
	font->op = KD_FONT_OP_GET_TALL;
	known = known || !ioctl(tty, KDFONTOP, font);
	close(tty);

	return known;
}

static void warn_of_large_font(int fd)
{
	const char *terminal = format("/dev/tty%u", foreground());
	struct fb_var_screeninfo screen;
	struct console_font_op font;
	char turns[4];
	bool sideways;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &screen) || !measure_font(terminal, &font))
		return;

	sideways = read_text(turns, sizeof(turns), "/sys/class/graphics/fbcon/rotate") &&
		   atoi(turns) % 2;
	if (font.width <= (sideways ? screen.yres : screen.xres) &&
	    font.height <= (sideways ? screen.xres : screen.yres))
		return;

	warnx("the console's font of %ux%u pixels does not fit on %ux%u", font.width, font.height,
	      screen.xres, screen.yres);
	warnx("run 'sudo setfont -C %s Lat15-VGA8', or boot with fbcon=font:VGA8x8", terminal);
}

/* A console that was there already stays behind a boot loader's logo until a user writes. */
static void end_logo(int fd)
{
	char byte;

	if (pread(fd, &byte, 1, 0) != 1 || pwrite(fd, &byte, 1, 0) != 1)
		warn("cannot draw on the panel");
}

void move_console(const struct panel *panel, bool on)
{
	int fd;

	if (!*panel->fb)
		errx(EXIT_FAILURE, "%s has no framebuffer device, and so no console", panel->name);
	if (geteuid())
		errx(EXIT_FAILURE, "moving the console needs root; use sudo");

	fd = open(panel->fb, O_RDWR | O_CLOEXEC);
	if (fd < 0)
		err(EXIT_FAILURE, "%s", panel->fb);

	if (on) {
		bring_console(fd, fb_number(panel->fb));
		end_logo(fd);
		warn_of_large_font(fd);
	} else {
		take_console_off(fd, panel);
	}
	close(fd);

	if (has_console(panel) != on)
		errx(EXIT_FAILURE,
		     "the kernel did not move the console; is a graphical session running?");
}
