// SPDX-License-Identifier: GPL-2.0-only
/* The doctor command. Each check prints what is wrong and what to do, and returns whether. */

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xf86drm.h>

#include "panel.h"

static __printf(2, 3) bool report(const char *remedy, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	printf("  problem: ");
	vprintf(format, arguments);
	printf("\n    %s\n", remedy);
	va_end(arguments);

	return true;
}

static bool is_loaded(const char *bus)
{
	char path[64];

	snprintf(path, sizeof(path), "/sys/bus/%s/drivers/ssd13xx-%s", bus, bus);

	return !access(path, F_OK);
}

static bool is_mainline_node(const struct panel *panel)
{
	const char *comma = strchr(panel->module, ',');

	return !strchr(comma ?: panel->module, '-') || strstr(panel->module, "fb-i2c");
}

static bool explain_unbound(const struct panel *panel)
{
	const char *use_ours = "Name the module with an ssd13xx overlay instead of the stock one.";
	char taken[4];

	read_text(taken, sizeof(taken), "/sys/module/ssd13xx/parameters/mainline_nodes");

	if (*panel->driver)
		return report(use_ours, "another driver, %s, has it", panel->driver);
	if (is_mainline_node(panel) && *taken != 'Y')
		return report(use_ours, "its node is left to the kernel's own drivers");
	if (!is_loaded(panel->bus))
		return report("Load it with modprobe. If that fails, see 'dkms status'.",
			      "the module ssd13xx-%s is not loaded", panel->bus);

	return report("The kernel log names the cause: sudo dmesg | grep ssd13xx",
		      "the driver refused its node, or is waiting for a supply or a GPIO");
}

static bool check_access(const char *node)
{
	if (!*node || !access(node, R_OK | W_OK))
		return false;

	return report("Join the video group with 'sudo adduser $USER video', and log in again.",
		      "no permission to use %s", node);
}

static bool check_blanking(const struct panel *panel)
{
	char state[16];

	read_text(state, sizeof(state), "/sys/class/backlight/%s/bl_power", panel->name);
	if (atoi(state))
		return report("Write 0 to its bl_power in /sys/class/backlight/.",
			      "its backlight device is switched off");
	if (read_text(state, sizeof(state), "%s/dpms", panel->connector) && strcmp(state, "On"))
		return report("Draw something, as with 'oledctl pattern'.", "it is blanked");

	return false;
}

/* The first to open a card that nobody holds becomes its master. */
static bool check_owner(const struct panel *panel)
{
	int fd = open(panel->card, O_RDWR | O_CLOEXEC);
	bool held = fd >= 0 && !drmIsMaster(fd);

	if (fd >= 0)
		close(fd);

	return held && report("Find it with 'sudo fuser -v' on that node, and stop it.",
			      "another program holds %s, so fbdev does not show", panel->card);
}

/* A still picture causes no traffic, so make some by changing the contrast by one and back. */
static void provoke_traffic(const struct panel *panel)
{
	char contrast[8], other[16];

	if (!read_text(contrast, sizeof(contrast), "%s/contrast", panel->sysfs))
		return;
	snprintf(other, sizeof(other), "%d", atoi(contrast) ^ 1);
	if (!write_text(other, "%s/contrast", panel->sysfs))
		write_text(contrast, "%s/contrast", panel->sysfs);
}

static bool check_answer(const struct panel *panel)
{
	bool spi = !strcmp(panel->bus, "spi");
	char counters[512];

	provoke_traffic(panel);
	if (!read_counters(panel, counters, sizeof(counters))) {
		puts("  not checked: whether it answers; that needs root and debugfs");
		return false;
	}

	if (strstr(counters, "lost: 1"))
		return report(spi ? "The kernel log names the cause: sudo dmesg | grep ssd13xx" :
				    "Check power, SDA, SCL, the reset pin, and the address (0x3c or 0x3d).",
			      spi ? "transfers to it fail" : "it does not acknowledge");
	if (spi)
		puts("  not checked: the wiring, since SPI has no acknowledge");

	return false;
}

static bool examine(const struct panel *panel)
{
	char timeout[16];
	bool wrong;

	printf("%s: %s\n", panel->name, panel->module);
	if (!is_ours(panel))
		return explain_unbound(panel);

	wrong = check_access(panel->card) || check_access(panel->fb);
	/* Closing the card would unblank it. */
	wrong |= check_blanking(panel) || check_owner(panel);
	wrong |= check_answer(panel);
	if (has_console(panel))
		wrong = report("Take it off with 'sudo oledctl console off'.",
			       "the text console is on it, and draws over other pictures");

	read_text(timeout, sizeof(timeout), "%s/idle_timeout_ms", panel->sysfs);
	if (atoi(timeout))
		printf("  note: it sleeps once its picture has been still for %s ms\n", timeout);
	if (!wrong)
		puts("  no problem found; if it looks wrong, try 'oledctl pattern'");

	return wrong;
}

int run_doctor(char **arguments)
{
	struct panel panels[MAX_PANELS];
	int count = find_panels(panels, true);
	bool wrong = false;

	for (int i = 0; i < count; i++)
		wrong |= examine(&panels[i]);

	if (!count) {
		puts("No panel");
		wrong = report("Add the overlay line to config.txt or uEnv.txt, and reboot.",
			       "no device tree node names an SSD13xx module");
	}

	return wrong ? EXIT_FAILURE : EXIT_SUCCESS;
}
