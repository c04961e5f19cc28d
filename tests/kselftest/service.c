// SPDX-License-Identifier: GPL-2.0-only
/* The status screen's unit, in a guest whose first process is systemd. */

#include <linux/uinput.h>
#include <sys/ioctl.h>

#include "../lib/machine.h"
#include "../lib/terminal.h"
#include "tool.h"

#define OPTIONS		"/etc/default/oledctl-status"
#define OFFER		"Turn that status screen on?"
#define PATIENCE_MS	60000

static const struct setup on_i2c = { &m096, RIG_I2C };

static const char *unit(void)
{
	return text("oledctl-status@%s", panel.name);
}

static void control(const char *verb)
{
	check_equal(shell("systemctl --quiet %s %s", verb, unit()), 0);
}

static const char *property(const char *name)
{
	check_equal(shell("systemctl show --value -p %s %s >/tmp/value", name, unit()), 0);

	return read_file("/tmp/value");
}

static void expect_unit(const char *state)
{
	if (eventually(!strcmp(property("ActiveState"), state), PATIENCE_MS))
		return;

	shell("journalctl -n 20 | sed 's/^/# /'");
	fail("%s is %s, not %s", unit(), property("ActiveState"), state);
}

/* With fields that do not change by themselves. */
static void start_afresh(const char *options)
{
	shell("systemctl stop 'oledctl-status@*'; rm -rf /etc/systemd/system/oled-* %s*", OPTIONS);
	check_equal(shell("systemctl daemon-reload && echo one >/tmp/lines && hostname before"), 0);
	check_equal(shell("echo 'OPTIONS=--fields host,address --lines /tmp/lines %s' >%s", options,
			  OPTIONS), 0);
}

static void expect_status(void)
{
	load_preview("status --once --fields host,address --lines /tmp/lines");
	expect_unit("active");
	expect_glass(&panel, &picture, PATIENCE_MS);
}

static void expect_no_status(void)
{
	wait_for_udev();
	sleep_ms(1000);
	expect_unit("inactive");
}

TEST(it_is_off_until_enabled_and_then_comes_and_goes_with_its_panel)
{
	const struct setup setups[] = { on_i2c, { SSD1331, RIG_SPI } };

	for_each(setup, setups) {
		start_afresh("");
		panel_plug(&panel, setup);
		expect_no_status();
		control("enable --now");
		expect_status();

		panel_unplug(&panel);
		expect_no_status();
		panel_plug(&panel, setup);
		expect_status();

		check_equal(panel_unbind(&panel), 0);
		expect_no_status();
		check_equal(panel_bind(&panel), 0);
		expect_status();
		expect_no_breach(&panel);

		control("disable --now");
		panel_unplug(&panel);
		panel_plug(&panel, setup);
		expect_no_status();
		panel_unplug(&panel);
	}
}

TEST(it_starts_on_a_panel_that_was_there_before_udev)
{
	start_afresh("");
	check_equal(shell("systemctl stop 'systemd-udevd*'"), 0);
	panel_plug(&panel, &on_i2c);
	control("enable");
	check_equal(shell("systemctl start systemd-udevd"), 0);
	check_equal(shell("udevadm trigger -c add -b %s", panel.sysfs), 0);
	expect_status();
}

TEST(it_has_no_privilege_sees_the_machine_change_and_shifts_the_picture)
{
	const char *status;

	start_afresh("--interval 0.5");
	panel_plug(&panel, &on_i2c);
	control("start");
	expect_status();
	status = read_file(text("/proc/%s/status", property("MainPID")));
	check(!strstr(status, "Uid:\t0") && strstr(status, "CapEff:\t0000000000000000"), "%s",
	      status);
	check_equal(atoi(panel_get(&panel, "shift_interval_ms")), 60000);
	expect(0, "doctor", "the status screen runs on it");
	expect(0, "text --for 1 Hello", "");
	expect_status();
	load_preview("text Hello");
	expect(0, "text Hello", "");
	expect_glass(&panel, &picture, 0);
	expect_status();

	check_equal(shell("modprobe dummy"), 0);
	machine_add_network();
	check_equal(shell("hostname after && echo two >>/tmp/lines"), 0);
	expect_status();

	/* Old figures would mislead, and burn in. */
	control("stop");
	picture_fill(&picture, whole(&picture), false);
	expect_glass(&panel, &picture, 0);
	check_equal(atoi(panel_get(&panel, "shift_interval_ms")), 0);

	panel_set(&panel, "shift_interval_ms", "900000");
	control("start");
	expect_status();
	control("stop");
	check_equal(atoi(panel_get(&panel, "shift_interval_ms")), 900000);
}

/* A key like that of the gpio-key overlay, as /dev/input/button. */
static int add_button(void)
{
	int fd = open("/dev/uinput", O_WRONLY | O_CLOEXEC);

	check_call(ioctl(fd, UI_SET_EVBIT, EV_KEY));
	check_call(ioctl(fd, UI_SET_KEYBIT, KEY_WAKEUP));
	check_call(ioctl(fd, UI_DEV_SETUP, &(struct uinput_setup) { .name = "button" }));
	check_call(ioctl(fd, UI_DEV_CREATE));
	wait_for_udev();
	check_equal(shell("ln -sf /dev/input/event0 /dev/input/button"), 0);

	return fd;
}

static bool wakes_at_a_press(int button)
{
	const struct input_event events[] = {
		{ .type = EV_KEY, .code = KEY_WAKEUP, .value = 1 }, {},
		{ .type = EV_KEY, .code = KEY_WAKEUP }, {},
	};

	check_call(write(button, events, sizeof(events)));

	return eventually(panel_shows(&panel, &picture), 500);
}

static void expect_sleep(void)
{
	expect_sleep_within(PATIENCE_MS);
	expect_silence(&panel, 1000);
}

TEST(it_sleeps_and_wakes_at_a_signal_or_a_key)
{
	start_afresh("--sleep 3 --wake /dev/input/button");
	check_equal(shell("modprobe -a evdev uinput && mv %s %s@0-003c", OPTIONS, OPTIONS), 0);
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C, RIG_WIRE_ALL });
	load_preview("status --once --fields host,address --lines /tmp/lines");
	control("start");
	expect_glass(&panel, &picture, PATIENCE_MS);
	expect_sleep();
	control("kill --signal USR1");
	expect_glass(&panel, &picture, PATIENCE_MS);

	expect_sleep();
	expect(0, "on", "");
	expect_glass(&panel, &picture, PATIENCE_MS);

	for (int round = 0; round < 2; round++) {
		int button = add_button();

		expect_sleep();
		check(eventually(wakes_at_a_press(button), PATIENCE_MS), "the key did nothing");
		expect(0, "off", "");
		check(eventually(wakes_at_a_press(button), PATIENCE_MS), "it stayed off");
		close(button);
	}
	check_equal(atoi(property("NRestarts")), 0);
	expect_no_breach(&panel);
}

TEST(it_waits_for_a_busy_panel_but_gives_up_on_bad_options)
{
	struct kms kms;

	start_afresh("");
	panel_plug(&panel, &on_i2c);
	kms_open(&kms, &panel);
	control("start");
	expect_unit("active");
	sleep_ms(2000);
	kms_close(&kms);
	expect_status();
	check_equal(atoi(property("NRestarts")), 0);

	start_afresh("--interval never");
	control("start");
	expect_unit("failed");
	check_equal(atoi(property("NRestarts")), 0);
	control("reset-failed");
}

TEST(rules_start_it_on_any_panel_and_set_the_brightness)
{
	const char *rule =
		"DRIVER==\"ssd13xx-*\", ENV{SYSTEMD_WANTS}+=\"oledctl-status@%k.service\"\n"
		"ACTION==\"add|bind\", DRIVER==\"ssd13xx-*\", ATTR{brightness}=\"0\"\n"
		"SUBSYSTEM==\"backlight\", DRIVERS==\"ssd13xx-*\", ENV{SYSTEMD_READY}=\"0\"";

	start_afresh("");
	check_equal(shell("echo '%s' >/etc/udev/rules.d/80-oled.rules", rule), 0);
	check_equal(shell("udevadm control -R"), 0);
	panel_plug(&panel, &on_i2c);
	expect_status();
	check_equal(panel.state.model.registers.contrast, 1);
	check_equal(shell("rm /etc/udev/rules.d/80-oled.rules && udevadm control -R"), 0);
}

static void set_up(struct terminal *user, const char *flags)
{
	terminal_start(user, text("oledctl setup --bus i2c%d %s", panel.bus_number, flags));
}

TEST(setup_offers_it_works_beside_it_and_takes_it_out)
{
	static struct terminal user;

	start_afresh("");
	check_equal(shell("mkdir -p /boot/firmware/overlays"), 0);
	check_equal(shell("echo >/boot/firmware/config.txt"), 0);
	panel_try_plug(&panel, &(struct setup) { &(struct module) { NULL, "m096" }, RIG_I2C });

	set_up(&user, "--speed 100k --module zjy096-7pin");
	terminal_answer(&user, OFFER, "");
	terminal_answer(&user, "Make this change?", "");
	terminal_finish(&user, 0, "Try: oledctl text");
	set_up(&user, "--speed 100k --module zjy096-7pin --dry-run");
	terminal_answer(&user, OFFER, "y");
	terminal_finish(&user, 0, "dry run");
	expect_no_status();

	set_up(&user, "--speed 100k --module zjy096-7pin");
	terminal_answer(&user, OFFER, "y");
	terminal_answer(&user, text("Enable %s", unit()), "");
	terminal_finish(&user, 0, "Try: oledctl text");
	control("is-enabled");
	expect_status();

	/* The card stays for as long as the user looks at it. */
	set_up(&user, "--address 0x3c");
	terminal_answer(&user, "Set it up afresh?", "");
	while (terminal_wait(&user) && !strstr(user.latest, "What does it show"))
		terminal_type(&user, "\n");
	load_preview("pattern");
	expect_unit("active");
	sleep_ms(6000);
	expect_glass(&panel, &picture, 0);
	terminal_type(&user, "\003");
	terminal_finish(&user, 1, "nothing was changed");
	expect_status();

	terminal_start(&user, "oledctl setup --undo --yes --bus spi0");
	terminal_finish(&user, 0, "nothing of setup's");
	set_up(&user, "--undo");
	terminal_answer(&user, text("Disable %s", unit()), "");
	terminal_finish(&user, 0, "Done");
	expect_no_status();
	check_equal(shell("systemctl --quiet is-enabled %s", unit()), 1);
}

TEST_HARNESS_MAIN
