// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "modules.h"
#include "panel.h"

/* Writes @prefix and the last part of the first match, or nothing if there is none. */
static void find_name(char *result, size_t size, const char *prefix, const char *folder,
		      const char *pattern)
{
	char path[PATH_MAX];
	glob_t found;

	snprintf(path, sizeof(path), "%s/%s", folder, pattern);
	if (glob(path, 0, NULL, &found))
		return;
	snprintf(result, size, "%s%s", prefix, last_name(found.gl_pathv[0]));
	globfree(&found);
}

/* The first compatible, or without a device tree the id in "MODALIAS=bus:id". */
static void find_compatible(struct panel *panel)
{
	char uevent[1024];
	const char *at;

	read_text(uevent, sizeof(uevent), "%s/uevent", panel->sysfs);
	at = strstr(uevent, "OF_COMPATIBLE_0=");
	if (at)
		sscanf(at, "%*[^=]=%63s", panel->module);
	else if (strstr(uevent, "MODALIAS="))
		sscanf(strstr(uevent, "MODALIAS="), "%*[^:]:%63s", panel->module);
}

bool describe_device(struct panel *panel, const char *sysfs)
{
	char link[PATH_MAX] = "", path[PATH_MAX], mode[32], depth[8], *end;

	memset(panel, 0, sizeof(*panel));
	snprintf(panel->sysfs, sizeof(panel->sysfs), "%s", sysfs);
	snprintf(panel->name, sizeof(panel->name), "%s", last_name(sysfs));
	panel->bus = strstr(sysfs, "/bus/spi/") ? "spi" : "i2c";

	find_compatible(panel);

	snprintf(path, sizeof(path), "%s/driver", sysfs);
	if (readlink(path, link, sizeof(link) - 1) > 0)
		snprintf(panel->driver, sizeof(panel->driver), "%s", last_name(link));

	find_name(panel->card, sizeof(panel->card), "/dev/dri/", sysfs, "drm/card*");
	find_name(panel->fb, sizeof(panel->fb), "/dev/", sysfs, "graphics/fb*");
	find_name(panel->connector, sizeof(panel->connector), "/sys/class/drm/", sysfs,
		  "drm/card*/card*-*");

	if (read_text(mode, sizeof(mode), "%s/modes", panel->connector)) {
		panel->size.width = strtol(mode, &end, 10);
		panel->size.height = *end ? atoi(end + 1) : 0;
	}

	/* An older driver has no such file. */
	read_text(depth, sizeof(depth), "%s/depth", sysfs);
	panel->depth = atoi(depth) == GREY || atoi(depth) == COLOUR ? atoi(depth) : MONOCHROME;

	return !access(sysfs, F_OK);
}

bool is_ours(const struct panel *panel)
{
	return starts_with(panel->driver, "ssd13xx-");
}

bool is_ssd13xx(const struct panel *panel)
{
	return find_chip(panel->module);
}

/* A device has its driver from the start of the probe, and its settings only from the end. */
static bool is_probed(const char *sysfs)
{
	return !access(format("%s/precharge", sysfs), F_OK);
}

int find_panels(struct panel *panels, bool any_driver)
{
	static const char *const devices[] = {
		"/sys/bus/i2c/devices/*", "/sys/bus/spi/devices/*", NULL,
	};
	glob_t found = find_paths(devices);
	int count = 0;

	for (size_t i = 0; i < found.gl_pathc && count < MAX_PANELS; i++) {
		if (!any_driver && !is_probed(found.gl_pathv[i]))
			continue;
		describe_device(&panels[count], found.gl_pathv[i]);
		count += is_ours(&panels[count]) || (any_driver && is_ssd13xx(&panels[count]));
	}
	globfree(&found);

	return count;
}

static const struct panel *pick(const struct panel *panels, int count, const char *device)
{
	char node[PATH_MAX];

	if (!device)
		return count == 1 ? panels : NULL;
	if (!realpath(device, node))
		snprintf(node, sizeof(node), "/");
	for (const struct panel *panel = panels; panel < panels + count; panel++)
		if (!strcmp(device, panel->name) || !strcmp(node, panel->card) ||
		    !strcmp(node, panel->fb))
			return panel;

	return NULL;
}

bool find_chosen_panel(struct panel *panel, const char *device)
{
	struct panel panels[MAX_PANELS];
	const struct panel *chosen = pick(panels, find_panels(panels, false), device);

	if (chosen)
		*panel = *chosen;

	return chosen;
}

struct panel choose_panel(const char *device)
{
	struct panel panels[MAX_PANELS];
	int count = find_panels(panels, false);
	const struct panel *chosen = pick(panels, count, device);

	if (chosen)
		return *chosen;
	if (!count)
		errx(EXIT_FAILURE, "no panel was found; 'oledctl doctor' says why");
	if (!device)
		errx(EXIT_USAGE, "there are %d panels; choose one, as in --device %s", count,
		     panels[0].name);
	errx(EXIT_FAILURE, "%s is not a panel; 'oledctl list' shows them", device);
}

int open_node(const char *path)
{
	int fd = open(path, O_RDWR | O_CLOEXEC);

	if (fd < 0 && errno == EACCES)
		errx(EXIT_FAILURE, "%s: permission denied; join the video group", path);
	if (fd < 0)
		err(EXIT_FAILURE, "%s", path);

	return fd;
}

/* Returns the descriptor that holds it. Anyone can open this folder, and it outlasts a device. */
static int lock_drivers(int how)
{
	int fd = open("/sys/module/ssd13xx/holders", O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	flock(fd, how);

	return fd;
}

/* Until the program ends. */
void hold_back_status(void)
{
	lock_drivers(LOCK_EX);
}

void wait_for_setup(void)
{
	close(lock_drivers(LOCK_SH));
}

bool read_counters(const struct panel *panel, char *text, size_t size)
{
	return read_text(text, size, "/sys/kernel/debug/dri/%s/counters",
			 panel->card + strlen("/dev/dri/card"));
}
