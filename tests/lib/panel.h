/* SPDX-License-Identifier: GPL-2.0-only */
/* A module in one of the rig's sockets, seen from the glass and the bus. */
#ifndef PANEL_H
#define PANEL_H

#include "../rig/rig_abi.h"
#include "check.h"
#include "picture.h"

struct module {
	const char *compatible;
	const char *model;	/* the rig's name for it */
};

extern const struct module n042, x223, sog, m096, tso;

/* An unbranded module, whose compatible and model share a name. */
#define PRESET(vendor, name) (&(const struct module) { vendor "," name, name })
#define SOLOMON(name) PRESET("solomon", name)
#define SINO(name) PRESET("sinowealth", name)
#define SH1106 SINO("sh1106-128x64")
#define SSD1307 (&(const struct module) { "solomon,ssd1307", "ssd1307-128x39" })
#define SH1107 SINO("sh1107-128x64")
#define SH1107_SQUARE SINO("sh1107-128x128")
/* Each chip's smallest module, for the tests that need only one. */
#define SSD1316 SOLOMON("ssd1316-128x32")
#define SSD1322 SOLOMON("ssd1322-256x64")
#define SSD1325 SOLOMON("ssd1325-128x64")
#define SSD1327 SOLOMON("ssd1327-96x96")
#define SSD1362 SOLOMON("ssd1362-256x64")
#define SSD1331 SOLOMON("ssd1331-96x64")
#define SSD1351 SOLOMON("ssd1351-128x96")
#define SSD1312 SOLOMON("ssd1312-128x64")
#define SSD1322_PAIRED SOLOMON("ssd1322-128x64")
#define SSD1357 SOLOMON("ssd1357-64x64")
#define SSD1363 SOLOMON("ssd1363-256x128")
#define SH1122 SINO("sh1122-256x64")

struct setup {
	const struct module *module;
	enum rig_bus bus;
	/* RIG_WIRE_ALL and so on. The node gets a property for each wire. */
	unsigned int flags;
	/*
	 * More for the node, between spaces: "flag", "number=7", "cells=1,2", "bytes=[1,2]",
	 * or "-name" to leave out one that it would have had.
	 */
	const char *properties;
	unsigned int socket;
	unsigned int declared_limit;
	unsigned int hidden_limit;
	unsigned int i2c_hz;
	enum rig_adapter adapter;
	enum rig_status status;
	/* The chip's I2C address, if not that of its node. */
	unsigned int address;
	/* Use the boot tree's node for the bus, with whatever children it has there. */
	bool boot_tree;
};

struct panel {
	int rig;
	struct setup setup;
	int bus_number;
	char name[32];
	char sysfs[96];
	/* As of the last panel_look(). */
	struct rig_state state;
	struct picture glass;
	/* Unless it is empty, @glass is only this part of the model's. */
	struct box view;
};

/* Returns whether a driver bound. */
bool panel_try_plug(struct panel *panel, const struct setup *setup);
/* Binds, turns the periodic refresh off so that traffic is predictable, and checks for breaches. */
void panel_plug(struct panel *panel, const struct setup *setup);
void panel_unplug(struct panel *panel);
bool panel_is(const struct panel *panel, const struct module *module);
bool panel_is_bound(const struct panel *panel);
/* These two return 0 or the errno. */
int panel_bind(const struct panel *panel);
int panel_unbind(const struct panel *panel);
/* Adds the device by its id, as a machine without a device tree would. */
void panel_new_device(const struct panel *panel);
/* Adds the node to the live tree, or with @apply false takes it away. Returns 0 or the errno. */
int panel_overlay(const struct panel *panel, bool apply);

const char *panel_card(const struct panel *panel);
const char *panel_fb(const struct panel *panel);
/* From debugfs. It is the driver's word, so never a verdict on the panel. */
int counters_open(const struct panel *panel);
long counters_get(int fd, const char *name);
const char *panel_get(const struct panel *panel, const char *attribute);
int panel_try_set(const struct panel *panel, const char *attribute, const char *value);
void panel_set(const struct panel *panel, const char *attribute, const char *value);

const struct model_report *panel_look(struct panel *panel);
/* For a node that claims part of the glass: from now on, look only where @picture shows. */
void panel_narrow_view(struct panel *panel, const struct picture *picture);
struct rig_traffic panel_traffic(const struct panel *panel);
void panel_clear_history(const struct panel *panel);
void panel_set_conditions(const struct panel *panel, struct rig_conditions conditions);
/* Every transfer fails with @error from now on, or with 0 none does. */
void panel_break_bus(const struct panel *panel, int error);
void panel_mishap(const struct panel *panel, struct rig_mishap mishap);

/* The glass is lit, and shows exactly this. */
bool panel_shows(struct panel *panel, const struct picture *picture);
/* Fails, showing both pictures, unless it does within @ms. */
#define expect_glass(...) expect_glass_at(__FILE__, __LINE__, __VA_ARGS__)
void expect_glass_at(const char *file, int line, struct panel *panel,
		     const struct picture *picture, unsigned int ms);
/* The same two, where the registers must also be these, with no command half received. */
bool panel_is_in_state(struct panel *panel, const struct picture *picture,
		       const struct model_registers *registers);
void expect_state(struct panel *panel, const struct picture *picture,
		  const struct model_registers *registers, unsigned int ms);
/* The display, its pump and every switched supply are off. */
void expect_off(struct panel *panel);
/* After RIG_BOOT_LOADER: the glass has never gone dark, nor has a supply or reset moved. */
void expect_no_gap(struct panel *panel);
/* That, and nothing has crossed the bus. */
void expect_logo(struct panel *panel);
/* @allowed has a bit for each kind of breach to overlook. */
void expect_breaches_only(struct panel *panel, unsigned int allowed);
/* The same as of the last look, for a sweep that cannot afford another. */
void check_breaches_seen(const struct panel *panel, unsigned int allowed);
/* What a cut command may cause while it swallows the next bytes. */
#define BREACHES_OF_A_CUT (1 << MODEL_BREACH_VALUE | 1 << MODEL_BREACH_UNDEFINED | \
			   1 << MODEL_BREACH_SEQUENCE | 1 << MODEL_BREACH_LEFTOVER | \
			   1 << MODEL_BREACH_UNPROVEN)
/* What oledctl's test for an SH1106 causes on other chips, which have no such read. */
#define BREACHES_OF_A_READ_BACK (1 << MODEL_BREACH_UNDEFINED | 1 << MODEL_BREACH_UNPROVEN)
void expect_no_breach(struct panel *panel);
/* What every pixel of a 128x64 SSD1306 costs on I2C. */
#define WHOLE_FRAME_CLOCKS 9450
/* Nothing crosses the bus for @ms. */
void expect_silence(const struct panel *panel, unsigned int ms);

/* tree.c: flattened trees that hold the setup's node. Each returns the size. */
size_t make_bus_tree(const struct setup *setup, void *blob, size_t size);
size_t make_overlay(const struct setup *setup, void *blob, size_t size);

#endif
