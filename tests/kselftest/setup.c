// SPDX-License-Identifier: GPL-2.0-only
/* oledctl setup at a terminal, with a user who goes only by the glass; and doctor beside it. */

#include "setup.h"

TEST(every_module_is_found_and_lit)
{
	const struct module *const all[] = {
		&n042, &x223, &sog, &m096, &tso, SH1106, SOLOMON("ssd1306-128x64"),
		SOLOMON("ssd1306-128x32"), SOLOMON("ssd1306-96x16"), SOLOMON("ssd1306-64x48"),
		SOLOMON("ssd1306-64x32"), SOLOMON("ssd1306-72x40"), SOLOMON("ssd1315-128x64"),
		SOLOMON("ssd1309-128x64"), SOLOMON("ssd1305-128x32"), SOLOMON("ssd1316-128x32"),
	};

	for_each(module, all) {
		const char *name = strchr((*module)->compatible, ',') + 1;

		set_context("%s", name);
		begin((struct setup) { BARE((*module)->model) });
		terminal_wait(&user);
		check_equal(panel_traffic(&panel).transfers, panel_traffic(&panel).reads);
		terminal_answer(&user, MAY_WRITE, "y");
		check(answer_by_sight(name, 0) <= 3, "too many questions");
		expect_no_change();
		agree(0);
		expect_file(CONFIG, text("\ndtoverlay=ssd13xx-i2c,%s\n", name));
		expect_breaches_only(&panel, BREACHES_OF_A_READ_BACK);
		panel_unplug(&panel);
	}
}

TEST(enter_alone_leads_to_a_right_picture)
{
	static const char *const cases[][2] = {
		{ "m096", "ssd1306-128x64" }, { "ssd1306-128x32", "ssd1306-128x32" },
		{ "x223", "ssd1305-128x32" }, { "ssd1306-96x16", "ssd1306-96x16" },
		{ "ssd1306-64x48", "ssd1306-64x48" }, { "n042", "ssd1306-72x40" },
	};

	for_each(pair, cases) {
		set_context("%s", (*pair)[0]);
		begin((struct setup) { BARE((*pair)[0]) });
		terminal_answer(&user, MAY_WRITE, "");
		answer_by_sight(NULL, 0);
		terminal_expect(&user, user.transcript, "of the SSD1306 family");
		terminal_expect(&user, user.transcript, PYTHON_ADVICE);
		agree(0);
		expect_file(CONFIG, (*pair)[1]);
		panel_unplug(&panel);
	}
}

TEST(the_offset_and_each_rotation_are_settled)
{
	for (int mounting = 90; mounting < 360; mounting += 90) {
		begin((struct setup) { BARE("sh1106-column-0"), .address = 0x3d });
		terminal_answer(&user, "0x3d on i2c1", "yes");
		/* Each is asked once, and once more to confirm. */
		check_equal(answer_by_sight(NULL, mounting), 4);
		agree(mounting);
		expect_file(CONFIG,
			    text(",sh1106-128x64,addr=0x3d,rotate=%d,col_offset=0\n", mounting));
		panel_unplug(&panel);
	}
}

static void expect_doctor(int status, const char *words)
{
	terminal_start(&user, "oledctl doctor");
	terminal_finish(&user, status, words);
}

TEST(an_sh1106_that_was_sold_as_an_ssd1306)
{
	const struct module mislabelled = { "solomon,ssd1306-128x64", "sh1106-128x64" };

	be_a_pi();
	wire((struct setup) { BARE("sh1106-128x64") });
	terminal_start(&user, "oledctl setup --module ssd1306-128x64");
	terminal_answer(&user, MAY_WRITE, "");
	check_equal(answer_by_sight(NULL, 0), 2);
	terminal_expect(&user, user.transcript, "an SH1106, whatever it was sold as");
	agree(0);
	expect_doctor(0, "1-003c: sh1106-128x64\r\n  no problem found");
	expect_glass(&panel, card(0), 0);
	panel_unplug(&panel);

	/* Its owner believed the label, and has rebooted into noise. */
	be_a_pi();
	check_equal(shell("echo dtoverlay=ssd13xx-i2c,height=48,contrast=9 >>%s", CONFIG), 0);
	wire((struct setup) { &mislabelled, .properties = "solomon,height=48" });
	expect_doctor(1, "wrong chip: it is an SH1106");
	terminal_start(&user, "oledctl setup");
	terminal_answer(&user, "is set up already", "");
	answer_by_sight(NULL, 180);
	agree(180);
	expect_file(CONFIG, "\ndtoverlay=ssd13xx-i2c,sh1106-128x64,rotate=180,contrast=9\n");
	check_equal(shell("grep -c ^dtoverlay %s | grep -qx 1", CONFIG), 0);
	panel_unplug(&panel);

	wire((struct setup) { &(struct module) { "sinowealth,sh1106-128x64", "m096" } });
	expect_doctor(1, "wrong chip: it is of the SSD1306 family");
}

TEST(an_sh1107_is_told_from_an_sh1106)
{
	begin((struct setup) { BARE("sh1107-128x128") });
	terminal_answer(&user, MAY_WRITE, "");
	check(is_offered("sh1107-128x64") && !is_offered("sh1106-128x64"), "%s", user.latest);
	/* Each of the two is chosen and judged, and then comes the corner. */
	check_equal(answer_by_sight(NULL, 0), 5);
	agree(0);
	expect_file(CONFIG, ",sh1107-128x128\n");
	panel_unplug(&panel);

	wire((struct setup) { &(struct module) { "sinowealth,sh1106-128x64", "sh1107-128x64" } });
	expect_doctor(1, "wrong chip: it is an SH1107");
	panel_unplug(&panel);

	wire((struct setup) { PRESET("sinowealth", "sh1107-128x64") });
	expect_doctor(0, "sh1107-128x64\r\n  no problem found");
	expect_no_breach(&panel);
}

TEST(a_grey_module_is_one_question_further)
{
	begin((struct setup) { BARE("ssd1327-128x96") });
	terminal_answer(&user, MAY_WRITE, "");
	check(!is_offered("ssd1327-128x96") && !is_offered("colour"), "%s", user.latest);
	terminal_answer(&user, WHICH_MODULE, "grey");
	check(is_offered("ssd1362-256x64") && !is_offered("ssd1322-256x64"), "%s", user.latest);
	/* Enter tries the other grey ones before any monochrome one. */
	check_equal(answer_by_sight(NULL, 90), 6);
	agree(90);
	expect_file(CONFIG, ",ssd1327-128x96,rotate=90\n");

	panel_clear_history(&panel);
	expect_doctor(0, "grey ones cannot be read");
	expect_no_breach(&panel);
}

TEST(the_card_has_its_greys_though_fbdev_is_packed)
{
	struct fbdev fb;

	check_equal(write_file(PARAMETERS "fbdev_bpp", "1"), 0);
	be_a_pi();
	wire((struct setup) { BARE("ssd1327-96x96") });
	terminal_start(&user, "oledctl setup --module ssd1327-96x96");
	terminal_answer(&user, MAY_WRITE, "");
	check(terminal_wait(&user), "it asks nothing");
	expect_glass(&panel, card(0), 0);
	answer_by_sight(NULL, 0);
	terminal_answer(&user, AGREE, "");
	terminal_finish(&user, 0, READY);

	fbdev_open(&fb, &panel);
	check_equal(fb.var.bits_per_pixel, 1);
	fbdev_close(&fb);
	check_equal(write_file(PARAMETERS "fbdev_bpp", "auto"), 0);
}

TEST(a_chip_that_is_named_as_grey_gets_no_page_command)
{
	be_a_pi();
	wire((struct setup) { BARE("ssd1362-256x64"), RIG_SMBUS_BYTE });
	terminal_start(&user, "oledctl setup --module ssd1362-256x64");
	terminal_answer(&user, HOW_WIRED, "");
	terminal_answer(&user, "Which bus?", "");
	terminal_answer(&user, "Try a write", "");
	check_equal(answer_by_sight(NULL, 0), 2);
	agree(0);
	expect_no_breach(&panel);
}

TEST(a_panel_at_the_other_address)
{
	be_a_pi();
	wire((struct setup) { &m096, .properties = "reg=0x78" });
	expect_doctor(1, "0x78 is the 8-bit form that is printed on modules, of 0x3c");
	panel_unplug(&panel);

	check_equal(shell("echo dtoverlay=ssd13xx-i2c >>%s", CONFIG), 0);
	wire((struct setup) { &m096, .address = 0x3d });
	expect_doctor(1, "it does not acknowledge at 0x3c, but something does at 0x3d");

	terminal_start(&user, "oledctl setup");
	terminal_answer(&user, "0x3d on i2c1", "");
	terminal_answer(&user, "at 0x3c too, but nothing is there", "");
	answer_by_sight(NULL, 0);
	agree(0);
	check_equal(shell("[ $(grep ^dtoverlay %s) = %s ]", CONFIG,
			  "dtoverlay=ssd13xx-i2c,ssd1306-128x64,addr=0x3d"), 0);
	check_equal(shell("oledctl pattern on"), 0);
}

TEST(it_keeps_to_the_header_and_writes_only_with_leave)
{
	be_a_pi();
	wire((struct setup) { BARE("m096") });
	/* As a camera would be. */
	panel_try_plug(&others[1], &(struct setup) { BARE("m096"), .socket = 2 });
	terminal_start(&user, "oledctl setup");
	terminal_answer(&user, MAY_WRITE, "perhaps");
	terminal_answer(&user, "Answer y or n", "n");
	terminal_answer(&user, HOW_WIRED, "i2c");
	terminal_answer(&user, "[i2c1]", "i2c1;reboot");
	terminal_answer(&user, "no bus is called", "");
	terminal_answer(&user, "all the same", "");
	terminal_finish(&user, 1, "nothing was changed");

	expect_no_change();
	check_equal(panel_traffic(&others[1]).transfers, 0);
	/* One read at each of the two addresses. */
	check_equal(panel_traffic(&panel).transfers, 2);
	check_equal(panel_traffic(&panel).reads, 2);
	check_equal(panel_traffic(&others[0]).transfers, 2);
}

TEST(what_another_driver_holds_is_left_alone)
{
	be_a_pi();
	check_equal(shell("echo dtoverlay=ssd1306,inverted >>%s", CONFIG), 0);
	/* The I2C core's own placeholder stands in for ssd130x. */
	wire((struct setup) { &(struct module) { "ssd1306,dummy", "m096" } });
	check(panel_is_bound(&panel), "no driver has it");
	terminal_start(&user, "oledctl setup");
	terminal_answer(&user, "is left alone: another driver, dummy, holds it", "y");
	terminal_answer(&user, "will not be lit before a reboot", "");
	terminal_answer(&user, "How is it mounted?", "");
	terminal_answer(&user, FAST_I2C, "n");
	terminal_answer(&user, "loads the stock overlay ssd1306 for the same panel", "");
	terminal_finish(&user, 0, "Reboot");
	expect_file(CONFIG, "#oledctl i2c1-3c: dtoverlay=ssd1306,inverted\n");

	terminal_start(&user, "oledctl setup --yes --module ssd1306-128x64 --bus i2c1");
	terminal_finish(&user, 0, "cannot be lit before a reboot: another driver, dummy, holds it");
	check(panel_is_bound(&panel), "it was unbound");
	check_equal(panel_traffic(&panel).transfers, panel_traffic(&panel).reads);
	check_equal(panel_look(&panel)->ram_writes, 0);
}

TEST(modules_and_adapters_that_cannot_be_read)
{
	const struct setup setups[] = {
		{ BARE("sh1106-128x64"), .status = RIG_STATUS_NAK },
		{ BARE("ssd1306-128x32"), RIG_SMBUS_BYTE },
		{ BARE("sh1106-128x64"), RIG_SMBUS_BLOCK },
	};

	for_each(setup, setups) {
		begin(*setup);
		terminal_answer(&user, HOW_WIRED, "");
		terminal_answer(&user, "Which bus?", "");
		terminal_answer(&user, "Try a write", "");
		answer_by_sight(NULL, 0);
		agree(0);
		expect_file(CONFIG, setup->module->model);
		panel_unplug(&panel);
	}
}

TEST(stopping_leaves_all_as_it_was)
{
	static const char *const endings[][3] = {
		{ "", "\003", "nothing was changed" }, { "", "n\n", "nothing was changed" },
		{ "", "\004", "nothing was changed" }, { "--dry-run", NULL, "dry run" },
	};

	be_a_pi();
	wire((struct setup) { BARE("m096") });
	for_each(ending, endings) {
		terminal_start(&user, text("oledctl setup %s", (*ending)[0]));
		terminal_answer(&user, MAY_WRITE, "");
		answer_by_sight(NULL, 0);
		if ((*ending)[1])
			terminal_type(&user, (*ending)[1]);
		terminal_finish(&user, !!(*ending)[1], (*ending)[2]);
		expect_no_change();
		check(access(panel.sysfs, F_OK), "the device is still there");
		expect_off(&panel);
	}
	panel_unplug(&panel);

	wire((struct setup) { &m096, .properties = "rotation=180" });
	terminal_start(&user, "oledctl setup");
	terminal_answer(&user, "afresh?", "");
	answer_by_sight(NULL, 0);
	check_equal(shell("echo gpu_mem=16 >>%s", CONFIG), 0);
	terminal_answer(&user, AGREE, "y");
	terminal_finish(&user, 1, "was edited meanwhile");
	check_equal(shell("oledctl pattern"), 0);
	expect_glass(&panel, card(180), 0);
}

TEST(flags_ask_nothing_and_light_it_too)
{
	be_a_pi();
	wire((struct setup) { BARE("ssd1306-64x48") });
	check_equal(shell("oledctl setup -n -m ssd1306-64x48 -b i2c1 </dev/null >/dev/null"), 0);
	check_equal(panel_traffic(&panel).transfers, 0);

	terminal_start(&user, "oledctl setup -y -m ssd1306-128x64 -b i2c1");
	terminal_finish(&user, 0, READY);
	terminal_expect(&user, user.transcript, PYTHON_ADVICE);
	terminal_start(&user, "oledctl setup -y -m ssd1306-64x48 -b i2c1 --rotate 90");
	terminal_finish(&user, 0, READY);
	expect_glass(&panel, card(90), 0);
	check_equal(shell("oledctl list | grep -q ssd1306-64x48"), 0);

	terminal_start(&user, "oledctl setup --undo");
	terminal_answer(&user, "- dtoverlay=ssd13xx-i2c", "");
	terminal_finish(&user, 0, "Done");
	check_equal(shell("cmp /tmp/original %s", CONFIG), 0);
}

TEST(a_pi_turns_i2c_on_for_now)
{
	be_a_pi();
	mock("dtparam");
	terminal_start(&user, "oledctl setup");
	terminal_wait(&user);
	wire((struct setup) { BARE("m096") });
	terminal_answer(&user, "dtparam i2c_arm=on", "");
	terminal_answer(&user, "I2C was off. It is now on", "");
	answer_by_sight(NULL, 0);
	agree(0);
	check_call(unlink("/usr/bin/dtparam"));
}

TEST(spi_on_a_pi)
{
	const struct setup node = { &(struct module) { "solomon,ssd1306-128x64", "x223" }, RIG_SPI,
				    RIG_WIRE_RESET };

	be_a_pi();
	mock("dtoverlay");
	terminal_start(&user, "oledctl setup");
	terminal_answer(&user, HOW_WIRED, "2");
	terminal_answer(&user, "[spi0]", "");
	terminal_answer(&user, "DC wired to? [24]", "pin 18");
	terminal_answer(&user, "no pin is called", "");
	terminal_answer(&user, "RES wired to? [25]", "27");
	terminal_answer(&user, "whatever is on spi0.0", "");
	terminal_answer(&user, WHICH_MODULE, "");
	load_overlay("ssd13xx-spi ssd1306-128x64 dc_pin=24 reset_pin=27", node);
	answer_by_sight(NULL, 180);
	agree(180);
	expect_file(CONFIG, "ssd13xx-spi,ssd1305-128x32,rotate=180,dc_pin=24,reset_pin=27\n");
	check_call(unlink("/usr/bin/dtoverlay"));
}

TEST(a_colour_module_is_looked_for_only_on_spi)
{
	be_a_pi();
	mock("dtoverlay");
	terminal_start(&user, "oledctl setup --module ssd1351-128x128 --dc-pin 24 --reset-pin 25");
	terminal_answer(&user, "[spi0]", "");
	terminal_answer(&user, "whatever is on spi0.0", "");
	terminal_wait(&user);
	panel_try_plug(&panel, &(struct setup) {
		&(struct module) { "solomon,ssd1351-128x128", "ssd1331-96x64" }, RIG_SPI,
		RIG_WIRE_RESET });
	terminal_answer(&user, "ssd13xx-spi ssd1351-128x128", "");
	check_equal(answer_by_sight("ssd1331-96x64", 0), 4);
	agree(0);
	expect_file(CONFIG, "ssd13xx-spi,ssd1331-96x64,");
	check_call(unlink("/usr/bin/dtoverlay"));
}

static void be_armbian(void)
{
	check_equal(shell("rm -rf /boot && mkdir /boot && touch /boot/armbianEnv.txt"), 0);
}

TEST(spi_elsewhere_waits_for_a_reboot)
{
	be_a_pi();
	mock("dtoverlay");
	terminal_start(&user, "oledctl setup -y -m ssd1306-128x64 -b spi1");
	terminal_finish(&user, 0, "cannot be lit before a reboot");
	check_call(unlink("/usr/bin/dtoverlay"));

	be_armbian();
	panel_try_plug(&panel, &(struct setup) { BARE("m096"), RIG_SPI, .boot_tree = true });
	terminal_start(&user, "oledctl setup --bus spi0 --dc-pin none --reset-pin none");
	terminal_answer(&user, "whatever is on spi0.0", "");
	terminal_answer(&user, WHICH_MODULE, "2");
	terminal_answer(&user, "cannot be lit before a reboot", "3");
	terminal_answer(&user, "&{/socket-0/spi}", "");
	terminal_finish(&user, 0, "Reboot");
	terminal_expect(&user, user.transcript, "rotation = <180>");
	expect_file("/boot/armbianEnv.txt", "user_overlays=ssd13xx-setup-spi0-0-ssd1306-128x32");
}

TEST(a_board_with_an_unknown_header_is_asked_for_its_bus)
{
	for (int known = 0; known < 2; known++) {
		be_armbian();
		check_equal(shell(known ? "true" : "rm -r /boot"), 0);
		panel_try_plug(&panel, &(struct setup) { BARE("m096"), .boot_tree = true });
		terminal_start(&user, "oledctl setup");
		terminal_answer(&user, HOW_WIRED, "");
		terminal_wait(&user);
		check_equal(panel_traffic(&panel).transfers, 0);
		terminal_answer(&user, "i2c0   oled-rig", "i2c0");
		terminal_answer(&user, MAY_WRITE, "");
		answer_by_sight(NULL, 0);
		if (known)
			agree(0);
		else
			terminal_finish(&user, 0, "Add this node");
		terminal_expect(&user, user.transcript, "&{/socket-0/i2c}");
		expect_glass(&panel, card(0), 0);
		panel_unplug(&panel);
	}
}

TEST(a_busy_sh1106_is_not_called_the_wrong_chip)
{
	struct picture picture;
	struct fbdev fb;
	pid_t animation;

	be_a_pi();
	wire((struct setup) { SH1106 });
	panel_set_conditions(&panel, (struct rig_conditions) { .real_time = true });
	animation = fork();
	while (!animation) {
		fbdev_start(&fb, &panel, &picture);
		fbdev_close(&fb);
		sleep_ms(5);
	}
	expect_doctor(0, "no problem found; if it looks wrong");
	kill(animation, SIGKILL);
	waitpid(animation, NULL, 0);
}

TEST(a_console_that_is_on_the_panel_keeps_its_fb0)
{
	be_a_pi();
	wire((struct setup) { &m096 });
	check_equal(write_file(PARAMETERS "console", "Y"), 0);
	check_equal(shell("oledctl setup -y -m ssd1306-128x64 -b i2c1 >/dev/null 2>&1"), 0);
	check(strstr(read_file(CONFIG), "drm_fb0_vc4"), "HDMI is not kept on fb0");
	check_equal(shell("oledctl setup -y -m ssd1306-128x64 -b i2c1 >/dev/null 2>&1"), 0);
	check_equal(write_file(PARAMETERS "console", "N"), 0);
	check(!strstr(read_file(CONFIG), "drm_fb0_vc4"), "the panel loses fb0");
}

static void expect_console_on_the_monitor(void)
{
	wait_for_udev();
	check_equal(shell("printf '\\033[?25l\\033[H\\033[2J' >/dev/tty1"), 0);
	check_equal(shell("md5sum /dev/fb1 >/tmp/before && echo login: >/dev/tty1"), 0);
	check(shell("md5sum -c /tmp/before >/dev/null 2>&1"), "the monitor shows nothing new");
	sleep_ms(300);
	panel_look(&panel);
	check_equal(picture_count_lit(&panel.glass), 0);
}

TEST(a_monitor_that_loses_fb0_still_gets_the_console)
{
	check_equal(shell("/lib/systemd/systemd-udevd --daemon 2>/dev/null"), 0);
	panel_plug(&panel, &(struct setup) { &m096 });
	wait_for_udev();
	check_equal(shell("modprobe bochs"), 0);
	expect_console_on_the_monitor();

	check(!panel_unbind(&panel) && !panel_bind(&panel), "it did not bind again");
	expect_console_on_the_monitor();
	check_equal(shell("udevadm control --exit && rmmod bochs"), 0);
}

TEST(a_usb_adapter_gets_a_udev_rule)
{
	struct setup usb = { BARE("sh1106-128x64"), .adapter = RIG_FT260 };

	check_equal(shell("rm -rf /boot && /lib/systemd/systemd-udevd --daemon 2>/dev/null"), 0);
	for (int mounting = 0; mounting < 360; mounting += 180) {
		panel_try_plug(&panel, &usb);
		wait_for_udev();
		terminal_start(&user, "oledctl setup");
		terminal_answer(&user, "FT260", "");
		answer_by_sight(NULL, mounting);
		agree(mounting);
		panel_unplug(&panel);

		/* It comes back under another number, to a driver that is not loaded. */
		check_equal(shell("udevadm control -R && modprobe -r ssd13xx-i2c ssd13xx-spi"), 0);
		panel_try_plug(&others[0], &(struct setup) { BARE("m096"), .socket = 1 });
		panel_try_plug(&panel, &usb);
		wait_for_udev();
		check_equal(shell("oledctl pattern"), 0);
		expect_glass(&panel, card(mounting), 0);
		check_equal(panel_traffic(&others[0]).transfers, 0);
		panel_unplug(&others[0]);
		panel_unplug(&panel);
	}

	check_equal(shell("oledctl setup --undo --yes >/dev/null && udevadm control -R"), 0);
	panel_try_plug(&panel, &usb);
	wait_for_udev();
	check_equal(shell("udevadm control --exit && /load-modules"), 0);
	check(access(panel.sysfs, F_OK), "the rule is still there");
}

TEST_HARNESS_MAIN
