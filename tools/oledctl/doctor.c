// SPDX-License-Identifier: GPL-2.0-only
/* The doctor command. Each check prints what is wrong and what to do, and returns whether. */

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <xf86drm.h>

#include "../../drivers/gpu/drm/ssd13xx/bare_chip_ids.h"
#include "boot/report.h"
#include "commands.h"
#include "live/i2c.h"
#include "live/machine.h"
#include "panel/locks.h"

#define ID(id, ...) id

static struct config {
	const char *root, *tree;
} config;

static const struct flag flags[] = { ROOT_FLAG(&config.root), TREE_FLAG(&config.tree), {} };

static bool is_loaded(const char *bus)
{
	return !access(format("/sys/bus/%s/drivers/ssd13xx-%s", bus, bus), F_OK);
}

static bool is_on(const char *parameter)
{
	char value[4];

	read_text(value, sizeof(value), "/sys/module/ssd13xx/parameters/%s", parameter);

	return *value == 'Y';
}

static bool is_left_to_the_kernel(const struct panel *panel)
{
	static const char *const always[] = { SSD13XX_CHIP_IDS(ID), NULL };
	static const char *const if_handed_over[] = { SSD13XX_MAINLINE_IDS(ID), NULL };
	static const char *const ssd1307fbs[] = {
		SSD13XX_SSD1307FB_IDS(ID, ""), SSD13XX_SSD1307FB_IDS(ID, "-i2c"), NULL
	};
	const char *comma = strchr(panel->module, ','), *id = comma ? comma + 1 : panel->module;

	if (is_listed(id, ssd1307fbs))
		return !is_on("ssd1307fb_nodes");
	if (!is_listed(id, if_handed_over))
		return !find_module(id) && !is_listed(id, always);

	return !is_on("mainline_nodes") ||
	       (find_chip(id)->depth != MONOCHROME && !is_on("mainline_deep_nodes"));
}

static bool explain_unbound(const struct panel *panel)
{
	const char *use_ours = "Name the module with an ssd13xx overlay instead of the stock one.";

	if (*panel->driver)
		return report(use_ours, "another driver, %s, has it", panel->driver);
	if (is_left_to_the_kernel(panel))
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

/* One of our programs that has a lock in that range, or 0. */
static pid_t find_our_program(const struct panel *panel, off_t start, off_t end)
{
	int fd = open(panel->fb, O_RDONLY | O_CLOEXEC);
	pid_t pid = lock_holder(fd, start, end);

	if (fd >= 0)
		close(fd);

	return pid;
}

static bool is_blanked(const struct panel *panel)
{
	char state[16];

	return read_text(state, sizeof(state), "%s/dpms", panel->connector) && strcmp(state, "On");
}

static bool check_blanking(const struct panel *panel)
{
	if (is_switched_off(panel))
		return report("Run 'oledctl on'.", "its backlight device is switched off");

	return is_blanked(panel) &&
	       report("Draw something, as with 'oledctl pattern', or wake the screen.",
		      "it is blanked");
}

/* The first to open a card that nobody holds becomes its master. */
static bool check_owner(const struct panel *panel)
{
	pid_t ours = find_our_program(panel, ORDINARY_RANK, END_OF_RANKS) ?:
		     find_our_program(panel, 0, PIXEL_LOCKS);
	int fd = ours ? -1 : open(panel->card, O_RDWR | O_CLOEXEC);
	bool held = fd >= 0 && !drmIsMaster(fd);

	if (ours)
		printf("  note: %s is drawing on it\n", name_holder(ours, panel->fb));
	if (fd >= 0)
		close(fd);

	return held && report(format("Stop %s.", name_holder(0, panel->card)),
			      "another program holds %s, so fbdev does not show", panel->card);
}

/* A still picture causes no traffic, so make some by changing the contrast by one and back. */
static void provoke_traffic(const struct panel *panel)
{
	char contrast[8];

	if (!read_text(contrast, sizeof(contrast), "%s/contrast", panel->sysfs))
		return;
	if (!write_text(format("%d", atoi(contrast) ^ 1), "%s/contrast", panel->sysfs))
		write_text(contrast, "%s/contrast", panel->sysfs);
}

static bool explain_silence(const struct panel *panel)
{
	const char *again = "Run 'sudo oledctl setup', or correct the address in its overlay.";
	int bus, address;

	if (sscanf(panel->name, "%d-%x", &bus, &address) != 2)
		return report("The kernel log names the cause: sudo dmesg | grep ssd13xx",
			      "transfers to it fail");
	if (is_panel_address(address / 2))
		return report(again,
			      "it does not acknowledge; %#x is the 8-bit form that is printed on modules, of %#x",
			      address, address / 2);

	for (int other = FIRST_ADDRESS; other <= LAST_ADDRESS; other++)
		if (access(format("/sys/bus/i2c/devices/%d-%04x", bus, other), F_OK) &&
		    i2c_answers(bus, other, false, NULL))
			return report(again,
				      "it does not acknowledge at %#x, but something does at %#x",
				      address, other);

	return report("Check power, SDA, SCL, the reset pin, and the address (0x3c or 0x3d).",
		      "it does not acknowledge");
}

static bool check_chip(const struct panel *panel)
{
	const char *remedy = "Run 'sudo oledctl setup' or correct its overlay, and reboot.";
	const struct chip *named = find_chip(panel->module);
	enum family family;
	int bus, address;

	if (geteuid() || sscanf(panel->name, "%d-%x", &bus, &address) != 2)
		return false;

	family = i2c_identify(bus, address, NULL);
	if (!family)
		printf("  not checked: which chip it has, since %s\n",
		       panel->depth == GREY ? "grey ones cannot be read" :
					      "it is busy or cannot be read");
	if (!family || !named || family == named->family)
		return false;

	if (family == FAMILY_SH1106)
		return report(remedy, "wrong chip: it is an SH1106, so it needs sh1106-128x64");
	if (family == FAMILY_SH1107)
		return report(remedy,
			      "wrong chip: it is an SH1107, so it needs sh1107-128x64 or sh1107-128x128");

	return report(remedy, "wrong chip: it is of the SSD1306 family, and no %s", named->name);
}

static bool check_answer(const struct panel *panel)
{
	char counters[512];

	provoke_traffic(panel);
	if (!read_counters(panel, counters, sizeof(counters))) {
		puts("  not checked: whether it answers; that needs root and debugfs");
		return false;
	}

	if (strstr(counters, "lost: 1"))
		return explain_silence(panel);
	if (!strcmp(panel->bus, "spi"))
		puts("  not checked: the wiring, since SPI has no acknowledge");

	return false;
}

static void examine(const struct panel *panel)
{
	char timeout[16];
	pid_t status;
	bool wrong;

	printf("%s: %s\n", panel->name, panel->module);
	if (!is_ours(panel)) {
		explain_unbound(panel);
		return;
	}

	wrong = check_access(panel->card) || check_access(panel->fb);
	status = find_our_program(panel, BACKGROUND_RANK, ORDINARY_RANK);
	if (status)
		printf("  note: the status screen runs on it, as process %d\n", status);

	if (status && is_blanked(panel) && !is_switched_off(panel)) {
		puts("  not checked: whether it answers, as it is asleep; see 'oledctl on'");
	} else {
		/* Closing the card would unblank it. */
		wrong |= check_blanking(panel) || check_owner(panel);
		wrong |= check_answer(panel);
		/* Only now, as this writes behind the driver's back. */
		wrong = wrong || check_chip(panel);
	}
	if (has_console(panel))
		wrong = report("Take it off with 'sudo oledctl console off'.",
			       "the text console is on it, and draws over other pictures");

	read_text(timeout, sizeof(timeout), "%s/idle_timeout_ms", panel->sysfs);
	if (atoi(timeout))
		printf("  note: it sleeps once its picture has been still for %s ms\n", timeout);
	if (!wrong)
		puts("  no problem found; if it looks wrong, try 'oledctl pattern'");
}

/* Returns how many panels it names. */
static int examine_boot_configuration(const struct board *board)
{
	int panels, earlier = count_reports();

	if (!board->check)
		return 0;

	printf("%s\n", rooted(board->config));
	panels = examine_boot(board);
	if (count_reports() == earlier)
		printf("  no problem found; it names %d panel%s\n", panels, panels == 1 ? "" : "s");

	return panels;
}

static int run(char **arguments)
{
	struct panel panels[MAX_PANELS];
	int named, count = 0;

	if (!config.root)
		count = find_panels(panels, true);
	for (int i = 0; i < count; i++)
		examine(&panels[i]);

	/* Last, since a file that cannot be read ends the program. */
	fflush(stdout);
	named = examine_boot_configuration(open_system(config.root, config.tree));

	if (config.root ? !named : !count) {
		puts("No panel");
		report(named ? "Reboot, if the boot configuration has changed since you last did." :
			       "Run 'sudo oledctl setup', or add the overlay line to config.txt or uEnv.txt, and reboot.",
		       "no device tree node names an SSD13xx module");
	}

	return count_reports() ? EXIT_FAILURE : EXIT_SUCCESS;
}

const struct command doctor_command = {
	"doctor", "", "say why nothing shows", .example = "sudo oledctl doctor",
	.run = run, .flags = flags,
};
