/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding panels, and what sysfs says about them. */
#ifndef PANEL_H
#define PANEL_H

#include "base/base.h"

#define MAX_PANELS 32

struct panel {
	char name[32];		/* such as 1-003c */
	const char *bus;
	char sysfs[64];
	char module[64];	/* the compatible, or without a device tree the id */
	char driver[64];	/* empty if none is bound */
	char card[32];		/* these two are paths in /dev, or empty */
	char fb[32];
	char connector[160];	/* its folder in sysfs */
	struct size size;
	enum depth depth;
};

/* With @any_driver, also the SSD13xx devices that this driver does not have. */
int find_panels(struct panel *panels, bool any_driver);
/* Any I2C or SPI device. Returns whether it exists. */
bool describe_device(struct panel *panel, const char *sysfs);
bool is_ssd13xx(const struct panel *panel);
bool is_ours(const struct panel *panel);
/* The one that @device names, or if that is NULL the only one. The second fails without one. */
bool find_chosen_panel(struct panel *panel, const char *device);
struct panel choose_panel(const char *device);
/* Its card or framebuffer, to read and write. */
int open_node(const char *path);
/* setup draws on each panel as it binds, so a status screen that starts then must wait. */
void hold_back_status(void);
void wait_for_setup(void);
/* debugfs's lines of "NAME: NUMBER". Returns whether they could be read. */
bool read_counters(const struct panel *panel, char *text, size_t size);

/* console.c */
bool has_console(const struct panel *panel);
void move_console(const struct panel *panel, bool on);
/* A framebuffer that is not one of our panels, or -1. */
int find_monitor(void);

/* settings.c: those that can be read, or written. They end with NULL, and @which is an index. */
const char **setting_names(bool to_write);
void change_setting(const struct panel *panel, int which, const char *value);
/* By its backlight device, which no drawing overrides. */
bool is_switched_off(const struct panel *panel);
void warn_if_switched_off(const struct panel *panel);
void switch_panel(const struct panel *panel, bool on);
/* A format, for a panel's name: the file that those use. It holds 0 for on. */
#define POWER_FILE "/sys/class/backlight/%s/bl_power"
/* The pixel shift, at a step a minute. An interval of the user's own is left alone. */
void start_shifting(const struct panel *panel);
void stop_shifting(const struct panel *panel);

#endif
