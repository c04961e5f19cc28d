/* SPDX-License-Identifier: GPL-2.0-only */
/* For the programs that run oledctl setup: a Raspberry Pi, and a user who goes by the glass. */
#ifndef SETUP_H
#define SETUP_H

#include <sys/param.h>

#include "../lib/terminal.h"
#include "harness.h"

#define CONFIG		"/boot/firmware/config.txt"
#define RULES		"/etc/udev/rules.d/71-oledctl.rules"
#define MAY_WRITE	"setup will write to it"
#define WHAT_SHOWS	"What does it show"
#define WHICH_CORNER	"In which corner"
#define WHICH_MODULE	"Which is yours?"
#define HOW_WIRED	"How is the module wired?"
#define FAST_I2C	"Use 400 kHz?"
#define FAST_SPI	"Try faster clocks"
#define AGREE		"Make this change?"
#define READY		"The panel is ready"
#define PYTHON_ADVICE	"must import ssd13xx.adafruit"

/* A module that is wired, and that no node names. */
#define BARE(model) (&(const struct module) { NULL, model })

/* On a Pi, i2c0 comes before the header's bus. */
static struct panel panel, others[2];
static struct terminal user;

static inline void be_a_pi(void)
{
	check_equal(shell("rm -rf /boot %s && mkdir -p /boot/firmware/overlays", RULES), 0);
	check_equal(shell("printf '[pi4]\\narm_boost=1\\n' | tee /tmp/original >%s", CONFIG), 0);
}

static inline void wire(struct setup setup)
{
	if (!others[0].rig)
		panel_try_plug(&others[0],
			       &(struct setup) { BARE("m096"), .socket = 1, .address = 0x50 });
	panel_try_plug(&panel, &setup);
}

static inline void expect_file(const char *path, const char *words)
{
	check(strstr(read_file(path), words), "%s lacks '%s': %s", path, words, read_file(path));
}

static inline void expect_no_change(void)
{
	check_equal(shell("cmp /tmp/original %s && [ $(find /boot -type f | wc -l) = 1 ]", CONFIG),
		    0);
}

/* The card as the glass must show it, on a module that is mounted so far anticlockwise. */
static inline const struct picture *card(int rotation)
{
	static struct picture picture;
	const char *size = text("%dx%dx%d", rotation % 180 ? panel.glass.height : panel.glass.width,
				rotation % 180 ? panel.glass.width : panel.glass.height,
				panel.glass.depth);
	FILE *file;

	check_equal(shell("[ -e /tmp/%s ] || oledctl -p %s pattern >/tmp/%s", size, size, size), 0);
	file = fopen(text("/tmp/%s", size), "r");
	check(picture_read(&picture, file), "no preview");
	fclose(file);
	if (picture.depth == 1)
		picture_invert(&picture);
	picture_turn(&picture, rotation);

	return &picture;
}

/* Whether @wanted shows, moved left or up. What has moved off the glass may be anything. */
static inline bool shows_moved(const struct picture *wanted, int left, int up)
{
	for (int y = MAX(-up, 0); y < wanted->height - MAX(up, 0); y++)
		if (memcmp(&panel.glass.pixels[y][MAX(-left, 0)],
			   &wanted->pixels[y + up][MAX(left, 0)],
			   (wanted->width - abs(left)) * sizeof(**wanted->pixels)))
			return false;

	return true;
}

static inline bool shows_shifted(const struct picture *wanted)
{
	for (int shift = -wanted->width / 4; shift <= wanted->width / 4; shift++)
		if (shows_moved(wanted, shift, 0))
			return true;

	return shows_moved(wanted, 0, wanted->height / 4) ||
	       shows_moved(wanted, 0, -wanted->height / 4);
}

static inline const char *what_shows(void)
{
	static struct picture wanted;

	wanted = *card(0);
	if (panel_shows(&panel, &wanted) || panel_shows(&panel, card(180)))
		return "1";
	if (shows_shifted(&wanted))
		return "2";
	picture_mirror(&wanted);

	return shows_shifted(&wanted) ? "4" : "3";
}

static inline const char *which_corner(int mounting)
{
	for (int drawn = 0; drawn < 360; drawn += 90)
		if (panel_shows(&panel, card(drawn)))
			return text("%d", (mounting - drawn + 360) % 360 / 90 + 1);

	fail("the card is not whole");
}

static inline bool asks_about_speed(void)
{
	return strstr(user.latest, FAST_I2C) || strstr(user.latest, FAST_SPI);
}

/* Counts the questions about the picture. With no @name, the user does not know the module. */
static inline int settle_picture(const char *name, int mounting)
{
	int questions = 0;

	for (; terminal_wait(&user) && !strstr(user.latest, AGREE) && !asks_about_speed();
	     questions++) {
		if (strstr(user.latest, WHAT_SHOWS))
			terminal_answer(&user, WHAT_SHOWS, what_shows());
		else if (strstr(user.latest, WHICH_CORNER))
			terminal_answer(&user, WHICH_CORNER, which_corner(mounting));
		else
			terminal_answer(&user, WHICH_MODULE, name ?: "");
	}

	return questions;
}

/* The same, and then up to the last question, with no faster clock. */
static inline int answer_by_sight(const char *name, int mounting)
{
	int questions = settle_picture(name, mounting);

	if (asks_about_speed())
		terminal_type(&user, "n\n");
	terminal_wait(&user);

	return questions;
}

static inline bool is_offered(const char *word)
{
	terminal_wait(&user);

	return strstr(user.latest, text("  %s ", word));
}

static inline void agree(int mounting)
{
	terminal_answer(&user, AGREE, "");
	terminal_finish(&user, 0, READY);
	expect_glass(&panel, card(mounting), 0);
}

static inline void begin(struct setup setup)
{
	be_a_pi();
	wire(setup);
	terminal_start(&user, "oledctl setup");
}

/* Plays the Pi's own command, which prints its arguments as a question. */
static inline void mock(const char *command)
{
	check_equal(shell("printf '#!/bin/sh\\nprintf \"%s $*? \"; read x\\n' >/usr/bin/%s",
			  command, command),
		    0);
	check_equal(shell("chmod +x /usr/bin/%s", command), 0);
}

/* Setup is about to load an overlay with these words. The rig gets the node that it would add. */
static inline void load_overlay(const char *words, struct setup node)
{
	terminal_wait(&user);
	if (node.bus < RIG_SPI)
		panel_unplug(&panel);
	panel_try_plug(&panel, &node);
	terminal_answer(&user, words, "");
}

#endif
