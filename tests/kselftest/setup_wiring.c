// SPDX-License-Identifier: GPL-2.0-only
/* oledctl setup with ready-made boards, Waveshare's wiring, and a reset line on I2C. */

#include "setup.h"

#define WHICH_BOARD	"Which board is it?"
#define WHICH_RESET	"RES wired to? [none]"

static void finish_mock(void)
{
	check_call(unlink("/usr/bin/dtoverlay"));
}

TEST(a_hat_on_spi_is_lit_by_its_name)
{
	be_a_pi();
	mock("dtoverlay");
	terminal_start(&user, "oledctl setup");
	terminal_answer(&user, HOW_WIRED, "3");
	terminal_answer(&user, WHICH_BOARD, "none");
	terminal_answer(&user, HOW_WIRED, "board");
	terminal_answer(&user, WHICH_BOARD, "waveshare-hat-1.3");
	terminal_answer(&user, "whatever is on spi0.0", "");
	load_overlay("ssd13xx-spi sh1106-128x64 rotate=180 dc_pin=24 reset_pin=25",
		     (struct setup) { SH1106, RIG_SPI, RIG_WIRE_RESET });
	check_equal(settle_picture(NULL, 180), 2);
	agree(180);
	expect_file(CONFIG, "ssd13xx-spi,sh1106-128x64,rotate=180,dc_pin=24,reset_pin=25\n");
	finish_mock();
}

TEST(a_board_that_answers_is_named_in_place_of_its_module)
{
	begin((struct setup) { BARE("ssd1306-128x32") });
	terminal_answer(&user, MAY_WRITE, "");
	terminal_answer(&user, WHICH_MODULE, "board");
	check(is_offered("radxa-penta") && !is_offered("waveshare-hat-1.3"), "%s", user.latest);
	terminal_answer(&user, WHICH_BOARD, "adafruit-pioled");
	check_equal(answer_by_sight(NULL, 0), 2);
	agree(0);
	expect_file(CONFIG, "ssd13xx-i2c,ssd1306-128x32\n");
}

TEST(a_board_in_an_image_needs_only_its_name)
{
	be_a_pi();
	terminal_start(&user, "oledctl setup --root /boot/firmware --rotate 180");
	terminal_answer(&user, HOW_WIRED, "3");
	terminal_answer(&user, WHICH_BOARD, "adafruit-bonnet-2.23");
	terminal_answer(&user, FAST_I2C, "n");
	terminal_answer(&user, AGREE, "");
	terminal_finish(&user, 0, "Done");
	expect_file(CONFIG, "ssd13xx-i2c,ssd1305-128x32,rotate=180,reset_pin=4\n");

	/* No kit fits a board that is not known. */
	check_equal(shell("rm -r /boot"), 0);
	terminal_start(&user, "oledctl setup");
	check(is_offered("SPI") && !is_offered("Board"), "%s", user.latest);
	terminal_type(&user, "\003");
	terminal_finish(&user, 1, "nothing was changed");
}

TEST(waveshares_wiring_is_offered)
{
	be_a_pi();
	mock("dtoverlay");
	terminal_start(&user, "oledctl setup --bus spi0");
	terminal_answer(&user, "Waveshare's:  DC 25, RES 27", "25");
	terminal_answer(&user, "RES wired to?", "");
	terminal_answer(&user, "whatever is on spi0.0", "");
	terminal_answer(&user, WHICH_MODULE, "");
	load_overlay("dc_pin=25 reset_pin=27",
		     (struct setup) { SOLOMON("ssd1306-128x64"), RIG_SPI, RIG_WIRE_RESET });
	settle_picture(NULL, 0);
	agree(0);
	expect_file(CONFIG, ",ssd1306-128x64,dc_pin=25,reset_pin=27\n");
	finish_mock();
}

/* Up to the question about RES, with a module that is held in reset. */
static void begin_in_reset(void)
{
	mock("dtoverlay");
	begin((struct setup) { BARE("ssd1306-128x32"), .flags = RIG_WIRE_RESET });
	terminal_answer(&user, HOW_WIRED, "");
	terminal_answer(&user, "Which bus?", "");
	terminal_answer(&user, "Try a write", "");
}

TEST(a_module_that_is_held_in_reset_is_lit_through_its_pin)
{
	const struct setup node = { SOLOMON("ssd1306-128x32"), .flags = RIG_WIRE_RESET };

	for (int is_kit = 0; is_kit < 2; is_kit++) {
		mock("dtoverlay");
		begin((struct setup) { BARE("ssd1306-128x32"), .flags = RIG_WIRE_RESET });
		terminal_answer(&user, HOW_WIRED, is_kit ? "3" : "");
		terminal_answer(&user, "Which b", is_kit ? "radxa-penta" : "");
		terminal_answer(&user, "Try a write", "");
		if (!is_kit) {
			terminal_answer(&user, WHICH_RESET, "23");
			terminal_answer(&user, "At which address?", "");
		}
		terminal_answer(&user, "whatever is on 0x3c on i2c1", "");
		if (!is_kit)
			terminal_answer(&user, WHICH_MODULE, "ssd1306-128x32");
		load_overlay("ssd13xx-i2c ssd1306-128x32 reset_pin=23", node);
		check_equal(answer_by_sight(NULL, 0), 2);
		agree(0);
		expect_file(CONFIG, "ssd13xx-i2c,ssd1306-128x32,reset_pin=23\n");
		expect_no_breach(&panel);
		panel_unplug(&panel);
	}
	finish_mock();
}

TEST(a_module_that_stays_silent_is_not_called_lit)
{
	const struct setup wrong_pin = {
		&m096, .flags = RIG_WIRE_RESET, .properties = "-reset-gpios"
	};

	begin_in_reset();
	terminal_answer(&user, WHICH_RESET, "");
	terminal_answer(&user, "No module was found", "");
	terminal_finish(&user, 1, "nothing was changed");
	panel_unplug(&panel);

	begin_in_reset();
	terminal_answer(&user, WHICH_RESET, "22");
	terminal_answer(&user, "At which address?", "");
	terminal_answer(&user, "Go ahead?", "");
	terminal_answer(&user, WHICH_MODULE, "");
	load_overlay("reset_pin=22", wrong_pin);
	terminal_wait(&user);
	terminal_expect(&user, user.latest, "check its address, and that RES is on pin 22");
	terminal_type(&user, "\003");
	terminal_answer(&user, "dtoverlay -r ssd13xx-i2c", "");
	terminal_finish(&user, 1, "");
	expect_no_change();
	finish_mock();
}

TEST(an_image_is_asked_for_its_reset_line)
{
	static const char *const answers[] = { "17", "" };

	be_a_pi();
	/* The second time, Enter keeps it. */
	for_each(answer, answers) {
		terminal_start(&user, "oledctl setup --root /boot/firmware -b i2c1 --speed 400k");
		terminal_answer(&user, "At which address?", "");
		terminal_answer(&user, **answer ? WHICH_RESET : "RES wired to? [17]", *answer);
		terminal_answer(&user, WHICH_MODULE, "");
		terminal_answer(&user, "How is it mounted?", "");
		if (**answer)
			terminal_answer(&user, AGREE, "");
		terminal_finish(&user, 0, "");
		expect_file(CONFIG, ",ssd1306-128x64,reset_pin=17,");
	}
}

TEST_HARNESS_MAIN
