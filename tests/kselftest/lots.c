// SPDX-License-Identifier: GPL-2.0-only
/* Modules as they are sold: lots that differ from their name, and faults that only an eye sees. */

#include "repair.h"

/* A module that is sold under the name of another. */
#define LOT(compatible, model) (&(const struct module) { compatible, model })

#define BOOST_1327 LOT("solomon,ssd1327-128x128", "ssd1327-zjy")
#define BOOST_1351 LOT("solomon,ssd1351-128x128", "ssd1351-freetronics")

static const struct model_report *const model = &panel.state.model;

static void start(const struct setup *setup)
{
	set_context("%s on bus %d, flags %#x, '%s'", setup->module->model, setup->bus, setup->flags,
		    setup->properties ?: "");
	panel_plug(&panel, setup);
	kms_start(&kms, &panel, &picture);
}

static void set_number(const char *attribute, int value)
{
	panel_set(&panel, attribute, text("%d", value));
	panel_look(&panel);
}

/* Lets the periodic refresh run once. The history then has only that. */
static void refresh_once(void)
{
	panel_clear_history(&panel);
	set_number("refresh_interval_ms", 1000);
	check(eventually(panel_look(&panel)->ram_writes, 3000), "there was no refresh");
	sleep_ms(500);
	set_number("refresh_interval_ms", 0);
}

TEST(a_glass_supply_on_the_chips_gpio_is_switched)
{
	const struct setup setups[] = {
		{ BOOST_1327, RIG_I2C }, { BOOST_1327, RIG_SPI, RIG_WIRE_ALL },
		{ BOOST_1327, RIG_I2C, RIG_WIRE_VDD }, { BOOST_1327, RIG_I2C, RIG_BOOT_LOADER },
		{ BOOST_1351, RIG_SPI }, { BOOST_1351, RIG_SPI, RIG_WIRE_RESET },
	};

	for_each(setup, setups) {
		start(setup);
		expect_glass(&panel, &picture, 0);
		check_equal(kms_set_dpms(&kms, false), 0);
		expect_off(&panel);
		check_equal(kms_set_dpms(&kms, true), 0);
		expect_glass(&panel, &picture, 0);
		expect_no_breach(&panel);

		refresh_once();
		check_equal(model->disturbances + model->light_ups, 0);
		kms_close(&kms);
		check_equal(panel_unbind(&panel), 0);
		expect_off(&panel);
		expect_no_breach(&panel);
		panel_unplug(&panel);
	}
}

TEST(that_supply_comes_back_after_a_mishap)
{
	const struct setup setups[] = { { BOOST_1327, RIG_I2C }, { BOOST_1351, RIG_SPI } };
	const struct rig_mishap mishaps[] = { STRAY(0xb5, 0x02), { RIG_BROWN_OUT } };

	for_each(setup, setups) {
		panel_plug(&panel, setup);
		show_and_remember();
		for_each(mishap, mishaps) {
			set_context("%s, mishap %td", setup->module->model, mishap - mishaps);
			panel_mishap(&panel, *mishap);
			check(!panel_look(&panel)->lit, "it did no harm");
			refresh_once();
			expect_state(&panel, &picture, &registers, 0);
			/* A refresh cannot know that the supply was off, and so does not wait. */
			expect_breaches_only(&panel, 1 << MODEL_BREACH_DELAY);
		}
		stop();
	}
}

/* Those whose chip has a datasheet. No rate is known for the rest. */
TEST(no_module_flickers)
{
	const struct module *const modules[] = {
		SH1107_SQUARE, SH1107, &n042, &x223, &sog, &m096, SOLOMON("ssd1305-128x32"),
		SOLOMON("ssd1306-128x64"), SOLOMON("ssd1306-128x32"), SOLOMON("ssd1306-96x16"),
		SOLOMON("ssd1306-64x48"), SOLOMON("ssd1306-64x32"), SOLOMON("ssd1309-128x64"),
		SOLOMON("ssd1315-128x64"), SSD1316, SH1106, SSD1322, SSD1325, SSD1327,
		SOLOMON("ssd1327-128x96"), SOLOMON("ssd1327-128x128"), SSD1362, SSD1331, SSD1351,
		SOLOMON("ssd1351-128x128"), SOLOMON("ssd1305-128x64"), SINO("sh1106-72x40"),
		SINO("sh1106-64x32"), SH1122, SSD1322_PAIRED,
		SOLOMON("ssd1322-240x128"),
	};

	for_each(module, modules) {
		start(&(struct setup) { *module, RIG_SPI });
		expect_glass(&panel, &picture, 0);
		check(model->scan_hz && !model->flickers, "it scans at %u Hz", model->scan_hz);
		kms_finish(&kms, &panel);
	}
}

static void expect_turned(int degrees)
{
	static struct picture turned;

	turned = picture;
	picture_turn(&turned, degrees);
	expect_glass(&panel, &turned, 0);
}

/* The lot is wrong as it comes, and right at every rotation with @properties. */
static void expect_cure(const struct module *lot, enum rig_bus bus, const char *properties)
{
	check(panel_try_plug(&panel, &(struct setup) { lot, bus }), "it did not bind");
	kms_start(&kms, &panel, &picture);
	check(!panel_shows(&panel, &picture), "%s needs no cure", lot->model);
	stop();

	for (int degrees = 0; degrees < 360; degrees += 90) {
		char all[128];

		snprintf(all, sizeof(all), "%s rotation=%d", properties, degrees);
		start(&(struct setup) { lot, bus, 0, all });
		expect_turned(degrees);
		for (int i = 0; i < 4; i++) {
			struct box box = random_box(&picture);

			picture_scatter(&picture, box);
			check_equal(kms_draw(&kms, &picture, box), 0);
			expect_turned(degrees);
			picture_scroll(&picture, 8);
			kms_flip(&kms, &picture);
			expect_turned(degrees);
		}
		kms_finish(&kms, &panel);
	}
}

TEST(a_mirrored_ssd1306_is_cured)
{
	expect_cure(LOT("solomon,ssd1306-128x64", "ssd1306-mirrored"), RIG_I2C, "flip-horizontal");
}

TEST(a_shifted_sh1107_is_cured)
{
	expect_cure(LOT("sinowealth,sh1107-128x128", "sh1107-shifted"), RIG_I2C,
		    "solomon,com-offset=96");
}

TEST(a_mirrored_ssd1322_is_cured_either_way)
{
	const struct module *lot = LOT("solomon,ssd1322-256x64", "ssd1322-zjy");

	expect_cure(lot, RIG_SPI, "flip-horizontal solomon,col-offset=128");
	expect_cure(lot, RIG_SPI, "solomon,remap=0x16 solomon,col-offset=96");
}

TEST(trulys_ssd1362_is_cured)
{
	expect_cure(LOT("solomon,ssd1362-256x64", "ssd1362-truly"), RIG_SPI,
		    "solomon,iref-microamp=9 solomon,remap=0xc1");
}

TEST(futabas_ssd1362_is_cured_either_way)
{
	const struct module *lot = LOT("solomon,ssd1362-256x64", "ssd1362-futaba");

	expect_cure(lot, RIG_I2C, "solomon,iref-microamp=9 flip-vertical");
	expect_cure(lot, RIG_SPI, "solomon,iref-microamp=9 solomon,remap=0xd3");
}

TEST(glass_with_two_pins_to_a_pixel_is_drawn_whole)
{
	start(&(struct setup) { SSD1322_PAIRED, RIG_SPI, RIG_WIRE_RESET });
	expect_glass(&panel, &picture, 0);
	for (int x = 0; x < picture.width; x++) {
		struct box dot = { x, x / 2, 1, 1 };

		picture.pixels[dot.y][dot.x] ^= 1 + x % 15;
		check_equal(kms_draw(&kms, &picture, dot), 0);
		expect_glass(&panel, &picture, 0);
	}
	kms_finish(&kms, &panel);
}

TEST(a_bare_node_for_that_glass_is_told_its_name)
{
	static const char * const sizes[] = { "", "solomon,width=128 solomon,height=64" };
	const struct module *bare = LOT("solomon,ssd1322", "ssd1322-128x64");

	for_each(size, sizes) {
		set_context("with '%s'", *size);
		log_mark();
		panel_try_plug(&panel, &(struct setup) { bare, RIG_SPI, 0, *size });
		check_equal(log_count("ssd1322-128x64"), 1);
		panel_unplug(&panel);
	}
}

/* No colour is more than 10% stronger, against another, than in @white. */
static void expect_balance(const unsigned int *white)
{
	const __u32 *got = model->currents;

	for (int a = 0; a < 3; a++)
		for (int b = 0; b < 3; b++)
			check(got[a] && 10 * got[a] * white[b] <= 11 * got[b] * white[a],
			      "white is %u:%u:%u, not %u:%u:%u", got[0], got[1], got[2], white[0],
			      white[1], white[2]);
}

static unsigned int total_current(void)
{
	return model->currents[0] + model->currents[1] + model->currents[2];
}

static void sweep(const char *attribute, int first, int last, const unsigned int *white)
{
	unsigned int full, previous = 0;

	set_number(attribute, last);
	full = total_current();
	for (int value = first; value <= last; value++) {
		set_context("%s at %s %d", panel.setup.module->model, attribute, value);
		set_number(attribute, value);
		expect_balance(white);
		check(total_current() >= previous && total_current() - previous <= full / 20,
		      "the current goes from %u to %u, of %u", previous, total_current(), full);
		previous = total_current();
	}
}

TEST(white_keeps_its_balance_and_rises_steadily)
{
	/* Red, green and blue, as Adafruit, Waveshare and SparkFun set them. */
	const struct {
		const struct module *module;
		unsigned int white[3];
	} cases[] = {
		{ SSD1331, { 0x7d, 0x50, 0x91 } },
		{ SSD1351, { 0xc8, 0x80, 0xc8 } },
		{ SOLOMON("ssd1351-128x128"), { 0xc8, 0x80, 0xc8 } },
		{ SOLOMON("ssd1357-64x128"), { 0x53, 0x29, 0x32 } },
		{ SOLOMON("ssd1357-64x64"), { 0x88, 0x32, 0x88 } },
	};

	for_each(colour, cases) {
		start(&(struct setup) { colour->module, RIG_SPI });
		sweep("brightness", 0, 100, colour->white);
		sweep("contrast", 1, 255, colour->white);
		expect_glass(&panel, &picture, 0);
		kms_finish(&kms, &panel);
	}
}

/* Leaves the right of each new row dark, so that a driver may think it need not be sent. */
static void scroll_a_log(int lines)
{
	while (lines--) {
		picture_scroll(&picture, 8);
		picture_scatter(&picture, (struct box) { 0, picture.height - 8, 60, 8 });
		kms_flip(&kms, &picture);
		expect_glass(&panel, &picture, 0);
	}
}

TEST(a_short_sh1107_is_refreshed_with_what_it_shows)
{
	const unsigned int shown = 128 * 64 / 8;

	start(&(struct setup) { SH1107, RIG_SPI });
	/* The second round has rows on both sides of the end of RAM. */
	for (int round = 0; round < 2; round++) {
		refresh_once();
		check_equal(model->ram_writes, shown);
		check(panel.state.traffic.bytes <= shown * 4 / 3, "it took %u bytes",
		      panel.state.traffic.bytes);
		scroll_a_log(11);
	}
	kms_finish(&kms, &panel);
}

TEST(and_its_other_rows_are_not_trusted_afterwards)
{
	start(&(struct setup) { SH1107, RIG_I2C });
	scroll_a_log(19);
	check(model->start_line, "the start line has not moved");
	panel_mishap(&panel, (struct rig_mishap) { RIG_SCRAMBLE_RAM });
	refresh_once();
	expect_glass(&panel, &picture, 0);
	scroll_a_log(16);
	kms_finish(&kms, &panel);
}

TEST(a_slow_chip_gets_its_time_after_each_reset)
{
	const struct setup chips[] = { { &m096, RIG_I2C }, { SH1106, RIG_SPI }, DEEP_CHIPS };

	for_each(chip, chips) {
		struct setup setup = *chip;

		setup.flags |= RIG_WIRE_RESET | RIG_FUSSY;
		start(&setup);
		check_equal(kms_set_dpms(&kms, false), 0);
		check_equal(kms_set_dpms(&kms, true), 0);
		panel_set(&panel, "reset", "1");
		expect_glass(&panel, &picture, 0);
		check(model->resets >= 2, "there were %u resets", model->resets);
		kms_finish(&kms, &panel);
	}
}

TEST(dimming_leaves_an_sh110x_a_proven_vcomh)
{
	const struct module *const modules[] = {
		SH1106, SH1107, SH1107_SQUARE, SINO("sh1106-72x40"), SINO("sh1106-64x32"),
	};

	for_each(module, modules) {
		start(&(struct setup) { *module, RIG_I2C, RIG_FUSSY });
		for (int brightness = 0; brightness <= 100; brightness++)
			set_number("brightness", brightness);
		kms_finish(&kms, &panel);
	}
}

TEST_HARNESS_MAIN
