// SPDX-License-Identifier: GPL-2.0-only
/* oledctl setup with lots whose picture is mirrored or shifted, or that pass for others. */

#include "setup.h"

TEST(a_mirrored_lot_is_settled_at_each_rotation)
{
	for (int mounting = 0; mounting < 360; mounting += 90) {
		begin((struct setup) { BARE("ssd1306-mirrored") });
		terminal_answer(&user, MAY_WRITE, "");
		check_equal(answer_by_sight(NULL, mounting), mounting ? 5 : 4);
		agree(mounting);
		expect_file(CONFIG, text(",ssd1306-128x64,%sflip_horizontal\n",
					 mounting ? text("rotate=%d,", mounting) : ""));
		panel_unplug(&panel);
	}
}

TEST(a_mirror_that_is_noticed_late_or_named_by_mistake)
{
	begin((struct setup) { BARE("ssd1306-mirrored") });
	terminal_answer(&user, MAY_WRITE, "");
	terminal_answer(&user, WHICH_MODULE, "");
	terminal_answer(&user, WHAT_SHOWS, "1");
	terminal_answer(&user, WHICH_CORNER, "4");
	terminal_answer(&user, "5  It is in a mirror", "5");
	answer_by_sight(NULL, 0);
	agree(0);
	expect_file(CONFIG, ",ssd1306-128x64,flip_horizontal\n");
	panel_unplug(&panel);

	/* The next module starts without it. */
	begin((struct setup) { BARE("ssd1306-128x32") });
	terminal_answer(&user, MAY_WRITE, "");
	terminal_answer(&user, WHICH_MODULE, "");
	terminal_answer(&user, WHAT_SHOWS, "4");
	check_equal(answer_by_sight(NULL, 0), 4);
	agree(0);
	expect_file(CONFIG, ",ssd1306-128x32\n");
}

TEST(a_lot_that_is_both_mirrored_and_shifted)
{
	static const char *const noticed_first[] = { "2", "4" };
	const struct module zjy = { "solomon,ssd1322-256x64", "ssd1322-zjy" };

	for_each(answer, noticed_first) {
		be_a_pi();
		panel_try_plug(&panel, &(struct setup) { &zjy, RIG_SPI, RIG_WIRE_RESET });
		terminal_start(&user, "oledctl setup --module ssd1322-256x64");
		terminal_answer(&user, "[spi0]", "");
		terminal_answer(&user, "afresh?", "");
		terminal_answer(&user, WHAT_SHOWS, *answer);
		check_equal(answer_by_sight(NULL, 180), 4);
		agree(180);
		expect_file(CONFIG, ",ssd1322-256x64,rotate=180,col_offset=128,flip_horizontal\n");
		panel_unplug(&panel);
	}
}

TEST(a_shifted_sh1107_gets_its_display_offset)
{
	begin((struct setup) { BARE("sh1107-shifted") });
	terminal_answer(&user, MAY_WRITE, "");
	check_equal(answer_by_sight("sh1107-128x128", 90), 5);
	agree(90);
	expect_file(CONFIG, ",sh1107-128x128,rotate=90,com_offset=96\n");
	expect_breaches_only(&panel, BREACHES_OF_A_READ_BACK);
}

TEST(what_reads_back_like_an_sh1106_may_be_another_module)
{
	static const char *const names[] = { "sh1106-72x40", "sh1106-64x32", "sh1122-256x64" };

	for_each(name, names) {
		set_context("%s", *name);
		begin((struct setup) { BARE(*name) });
		terminal_answer(&user, MAY_WRITE, "");
		check(answer_by_sight(*name, 0) <= 4, "too many questions");
		agree(0);
		expect_file(CONFIG, text(",%s\n", *name));
		panel_unplug(&panel);
	}

	/* One that the user has named is lit as that. */
	be_a_pi();
	wire((struct setup) { BARE("sh1106-64x32") });
	terminal_start(&user, "oledctl setup --module sh1106-64x32");
	terminal_answer(&user, MAY_WRITE, "");
	check_equal(answer_by_sight(NULL, 0), 2);
	agree(0);
}

TEST(a_usb_adapters_rule_has_the_cure)
{
	static const char *const lots[] = { "ssd1306-mirrored", "sh1107-shifted" };

	check_equal(shell("rm -rf /boot && /lib/systemd/systemd-udevd --daemon 2>/dev/null"), 0);
	for_each(lot, lots) {
		struct setup usb = { BARE(*lot), .adapter = RIG_FT260 };

		set_context("%s", *lot);
		panel_try_plug(&panel, &usb);
		wait_for_udev();
		terminal_start(&user, "oledctl setup");
		terminal_answer(&user, "FT260", "");
		settle_picture(NULL, 0);
		agree(0);
		panel_unplug(&panel);

		check_equal(shell("udevadm control -R"), 0);
		panel_try_plug(&panel, &usb);
		wait_for_udev();
		check_equal(shell("oledctl pattern"), 0);
		expect_glass(&panel, card(0), 0);
		panel_unplug(&panel);
		check_equal(shell("oledctl setup --undo -y >/dev/null && udevadm control -R"), 0);
		check(shell("grep -qs RUN %s", RULES), "the rule is still there");
	}
	check_equal(shell("udevadm control --exit"), 0);
}

TEST_HARNESS_MAIN
