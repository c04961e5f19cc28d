// SPDX-License-Identifier: GPL-2.0-only
/* The udev rules under the real udev, and Weston. */

#include <grp.h>

#include "harness.h"

#define VIDEO 44

static struct panel panels[3];

static void start_udev(void)
{
	check_equal(shell("printf 'root:x:0:\\nvideo:x:%d:\\n' >/etc/group", VIDEO), 0);
	if (!shell("pidof systemd-udevd >/dev/null"))
		return;

	/* A failed test takes the daemon with it. */
	check_equal(shell("rm -rf /dev/oled /run/udev"), 0);
	check_equal(shell("/lib/systemd/systemd-udevd --daemon 2>/dev/null"), 0);
}

static void expect_link(const char *link, const char *node)
{
	char *target = realpath(link, NULL);

	if (!target)
		shell("find /dev/oled | sed 's/^/# /'");
	check(target && !strcmp(target, node), "%s is %s, not %s", link, target, node);
	free(target);
}

/* Whether a user with only that group may write to the file. */
static bool may_write(gid_t group, const char *path)
{
	int status;

	if (!fork())
		_exit(setgroups(0, NULL) || setgid(group) || setuid(1000) ||
		      open(path, O_WRONLY) < 0);
	wait(&status);

	return !status;
}

static void expect_video_group(const struct panel *panel)
{
	const char *const paths[] = {
		panel_fb(panel), panel_card(panel), text("%s/contrast", panel->sysfs),
		text("%s/brightness", panel->sysfs),
		text("/sys/class/backlight/%s/brightness", panel->name),
	};

	for_each(path, paths)
		check(may_write(VIDEO, *path) && !may_write(VIDEO + 1, *path), "%s", *path);
	check(!may_write(VIDEO, text("%s/precharge", panel->sysfs)), "it may set the drive timing");
}

TEST(a_panel_that_was_there_before_udev_is_set_up)
{
	panel_plug(&panels[0], &(struct setup) { &m096, RIG_I2C });
	start_udev();
	check_equal(shell("udevadm trigger -c add -b %s", panels[0].sysfs), 0);
	wait_for_udev();
	expect_link(text("/dev/oled/%s-fb", panels[0].name), panel_fb(&panels[0]));
	expect_video_group(&panels[0]);
}

TEST(names_do_not_depend_on_the_order_of_probing)
{
	static const struct { struct setup setup; const char *path; } sockets[] = {
		{ { &m096, RIG_I2C, .socket = 0 }, "platform-socket-0-3c" },
		{ { &tso, RIG_I2C, .socket = 1 }, "platform-socket-1-3c" },
		{ { &x223, RIG_SPI, .socket = 2 }, "platform-socket-2-cs-0" },
	};

	start_udev();
	check_equal(shell("rmmod ssd13xx-i2c ssd13xx-spi ssd13xx"), 0);
	for (int backwards = 0; backwards < 2; backwards++) {
		for (int i = 0; i < 3; i++) {
			int socket = backwards ? 2 - i : i;

			panel_try_plug(&panels[socket], &sockets[socket].setup);
			wait_for_udev();
			check(panel_is_bound(&panels[socket]), "the driver was not loaded for it");
		}
		for (int i = 0; i < 3; i++) {
			const struct panel *panel = &panels[i];

			expect_link(text("/dev/oled/%s-fb", panel->name), panel_fb(panel));
			expect_link(text("/dev/oled/%s-card", panel->name), panel_card(panel));
			expect_link(text("/dev/oled/by-path/%s-fb", sockets[i].path),
				    panel_fb(panel));
			expect_link(text("/dev/oled/by-path/%s-card", sockets[i].path),
				    panel_card(panel));
			expect_video_group(panel);
			panel_unplug(&panels[i]);
		}
		wait_for_udev();
		check(access("/dev/oled", F_OK), "links were left behind");
	}
}

static const char *list_seats(void)
{
	wait_for_udev();
	check_equal(shell("sleep 1 && %s %s %s | xargs >/tmp/seats",
			  "dbus-send --system --print-reply --dest=org.freedesktop.login1",
			  "/org/freedesktop/login1 org.freedesktop.login1.Manager.ListSeats",
			  "| grep string | cut -d'\"' -f2"), 0);

	return read_file("/tmp/seats");
}

TEST(logind_makes_no_seat_for_a_panel)
{
	const char *rule = "KERNEL==\"card*-*\", TAG+=\"master-of-seat\"";

	start_udev();
	check_equal(shell("printf 'root:x:0:0::/:\\nmessagebus:x:9:9::/:\\n' >/etc/passwd"), 0);
	check_equal(shell("mkdir -p /run/dbus /run/systemd && %s && mount -t cgroup2 none %s",
			  "printf %032d 1 >/etc/machine-id", "/sys/fs/cgroup"), 0);
	check_equal(shell("dbus-daemon --system 2>/tmp/dbus.log"), 0);
	check_equal(shell("/lib/systemd/systemd-logind >/tmp/logind.log 2>&1 &"), 0);
	check(eventually(!access("/run/systemd/seats/seat0", F_OK), 30000), "no logind: %s",
	      read_file("/tmp/logind.log"));

	panel_plug(&panels[0], &(struct setup) { &m096, RIG_I2C });
	check(!strcmp(list_seats(), "seat0"), "the seats are %s", read_file("/tmp/seats"));

	/* It would have noticed. */
	check_equal(shell("echo '%s' >/etc/udev/rules.d/80-master.rules", rule), 0);
	check_equal(shell("udevadm control -R && udevadm trigger -w -s drm"), 0);
	check(strstr(list_seats(), "seat-oled"), "the seats are %s", read_file("/tmp/seats"));

	check_equal(shell("rm /etc/udev/rules.d/80-master.rules && udevadm control -R"), 0);
	check_equal(shell("killall systemd-logind dbus-daemon && rm -r /run/systemd"), 0);
}

/* systemd starts what a device wants only once it is ready. */
static bool has_brightness_restored(const struct panel *panel)
{
	wait_for_udev();
	check_equal(shell("udevadm info /sys/class/backlight/%s >/tmp/info", panel->name), 0);

	return !shell("grep -q WANTS=systemd-backlight /tmp/info && ! grep -q READY=0 /tmp/info");
}

TEST(a_contrast_in_the_node_outranks_the_last_boots)
{
	struct panel *panel = &panels[0];

	start_udev();
	panel_try_plug(panel, &(struct setup) { &m096, RIG_I2C, .socket = 7, .boot_tree = true });
	check(!has_brightness_restored(panel), "it is restored over the node's");
	panel = &panels[1];
	panel_plug(panel, &(struct setup) { &m096, RIG_I2C });
	check(has_brightness_restored(panel), "it is not restored");
}

static int run_weston(const char *ending)
{
	const char *options = "--backend=drm-backend.so --use-pixman --continue-without-input";

	setenv("XDG_RUNTIME_DIR", "/tmp", true);

	return shell("timeout 100 weston %s --tty=1 >/tmp/weston.log 2>&1 %s", options, ending);
}

TEST(a_desktop_takes_the_panel_only_when_asked)
{
	const char *rule = "SUBSYSTEM==\"drm\", ENV{SSD13XX_DESKTOP}=\"1\"";
	struct panel *panel = &panels[0];
	struct picture picture;
	struct kms kms;

	start_udev();
	panel_plug(panel, &(struct setup) { &m096, RIG_SPI });
	wait_for_udev();
	check_equal(shell("udevadm info %s | grep -q CURRENT_TAGS.*master-of-seat",
			  panel_card(panel)),
		    1);
	check_equal(run_weston(""), 1);
	check_equal(shell("grep -q 'no drm device found' /tmp/weston.log"), 0);

	check_equal(shell("echo '%s' >/etc/udev/rules.d/71-oled.rules", rule), 0);
	check_equal(shell("udevadm control -R && udevadm trigger -w -s drm"), 0);
	kms_open(&kms, panel);
	check_call(drmDropMaster(kms.fd));
	check_equal(run_weston("&"), 0);
	check(eventually(kms_read_scanout(&kms, &picture) && panel_shows(panel, &picture), 60000),
	      "Weston drew nothing");
	picture_show(&panel->glass, "# |");
	check_equal(shell("killall weston"), 0);
	expect_no_breach(panel);
}

TEST_HARNESS_MAIN
