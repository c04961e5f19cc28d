// SPDX-License-Identifier: GPL-2.0-only
/* When the start line moves, and when it must not. */

#include <sched.h>

#include "harness.h"

static struct panel panel;
static struct picture picture;
static struct kms kms;

static void start(const struct module *module)
{
	panel_plug(&panel, &(struct setup) { module, RIG_I2C });
	kms_start(&kms, &panel, &picture);
}

/* With noise in the rows that come in. */
static void move_picture(int move)
{
	int top = move > 0 ? picture.height - move : 0;

	picture_scroll(&picture, move);
	picture_scatter(&picture, (struct box) { 0, top, picture.width, abs(move) });
}

/* Returns how many bytes of picture were sent. */
static int scroll(int move)
{
	move_picture(move);
	expect_no_breach(&panel);
	panel_clear_history(&panel);
	kms_flip(&kms, &picture);
	expect_glass(&panel, &picture, 0);

	return panel.state.model.ram_writes;
}

TEST(a_scroll_sends_only_the_new_rows)
{
	static const struct module *const modules[] = { &m096, &n042, &x223, &tso };
	static const int moves[] = { 1, 1, 3, 8, -1, -5, 13, 7, 7, 7, 7, 7, 7, 7, 7, -8, -11 };

	for_each(module, modules) {
		start(*module);
		panel_set(&panel, "scroll", "1");
		for_each(move, moves) {
			int rows = abs(*move);

			set_context("%s by %d", (*module)->model, *move);
			check(scroll(*move) <= (rows + 14) / 8 * picture.width,
			      "%u bytes were sent", panel.state.model.ram_writes);
		}
		kms_finish(&kms, &panel);
	}
}

/* Back across the wrap, and then forward all the way round. */
static const int far_moves[] = { -3, 1, 8, -7, 19, 23, 23, 23, 23, 23, 2 };

TEST(where_a_row_has_bytes_of_its_own_no_others_are_sent)
{
	const struct setup setups[] = {
		SCROLLING_DEEP_CHIPS, { SOLOMON("ssd1327-128x128"), RIG_SPI }, { SH1107, RIG_I2C },
		{ SOLOMON("ssd1327-128x96"), RIG_I2C }, { SOLOMON("ssd1351-128x128"), RIG_SPI },
		{ SOLOMON("ssd1322-240x128"), RIG_SPI },
	};

	for_each(setup, setups) {
		panel_plug(&panel, setup);
		kms_start(&kms, &panel, &picture);
		for_each(move, far_moves) {
			set_context("%s by %d", setup->module->model, *move);
			check(scroll(*move) <= abs(*move) * picture.width * ram_bits(&panel) / 8,
			      "%u bytes were sent", panel.state.model.ram_writes);
		}
		panel_set(&panel, "scroll", "0");
		expect_glass(&panel, &picture, 0);
		kms_finish(&kms, &panel);
	}
}

/* Its COM lines are the upright picture's columns. */
TEST(the_square_sh1107_scrolls_sideways)
{
	static struct picture upright;

	for (int degrees = 0; degrees <= 90; degrees += 90) {
		panel_plug(&panel, &(struct setup) { SH1107_SQUARE, RIG_I2C, 0,
			   text("rotation=%d", degrees) });
		kms_start(&kms, &panel, &picture);
		picture_turn(&picture, degrees ? 0 : 270);
		for_each(move, far_moves) {
			set_context("at %d by %d", degrees, *move);
			move_picture(*move);
			upright = picture;
			picture_turn(&upright, 90);
			panel_clear_history(&panel);
			kms_flip(&kms, degrees ? &picture : &upright);
			expect_glass(&panel, &upright, 0);
			check((int)panel.state.model.ram_writes <= abs(*move) * 16,
			      "%u bytes were sent", panel.state.model.ram_writes);
			expect_no_breach(&panel);
		}
		kms_finish(&kms, &panel);
	}
}

TEST(the_ssd1316_wraps_at_39_rows)
{
	int line = 0;

	start(SSD1316);
	panel_set(&panel, "scroll", "1");
	for (int i = 0; i < 30; i++) {
		int move = i % 6 ? 3 : -2;

		set_context("by %d from %d", move, line);
		/* Page 4 is a row short, so three rows can touch two pages but never three. */
		check(scroll(move) <= 2 * picture.width, "%u bytes were sent",
		      panel.state.model.ram_writes);
		line = (line + 39 + move) % 39;
		check_equal(panel.state.model.start_line, line);
	}
	kms_finish(&kms, &panel);
}

TEST(a_short_panel_scrolls_only_once_the_new_rows_are_written)
{
	static struct picture before;

	start(&x223);
	before = picture;
	picture_scroll(&picture, 8);
	picture_scatter(&picture, (struct box) { 0, picture.height - 8, picture.width, 8 });

	/* The cut holds the glass as it is halfway through those rows. */
	panel_set_conditions(&panel, (struct rig_conditions) {
		.error = ENXIO, .cut_after = picture.width / 2, .failures = RIG_FOREVER,
	});
	kms_flip(&kms, &picture);
	expect_glass(&panel, &before, 0);
}

/*
 * The console scrolls by redrawing, and a worker on the writer's CPU commits the damage. If
 * that gets in early, the driver is handed a half-drawn screen, which is no scroll.
 */
static void outrank_the_damage_worker(void)
{
	const struct sched_param priority = { .sched_priority = 1 };
	cpu_set_t cpus;

	CPU_ZERO(&cpus);
	CPU_SET(0, &cpus);
	check_call(sched_setaffinity(0, sizeof(cpus), &cpus));
	check_call(sched_setscheduler(0, SCHED_FIFO, &priority));
}

TEST(the_console_scrolls_in_hardware)
{
	const struct setup setups[] = {
		{ &m096, RIG_I2C }, { &x223, RIG_I2C }, { &n042, RIG_I2C }, { SH1107, RIG_I2C },
		{ SSD1322, RIG_SPI }, { SSD1351, RIG_SPI },
	};
	struct fbdev fb;

	outrank_the_damage_worker();
	for_each(setup, setups) {
		int tty;

		set_context("%s", setup->module->model);
		panel_plug(&panel, setup);
		tty = console_open(&panel);
		fbdev_open(&fb, &panel);
		for (int line = fb.depth > 1 ? -16 : -8; line < (fb.depth > 1 ? 4 : 20); line++) {
			/* Eight letters of 8x8. */
			unsigned int most = 64 * fb.depth;

			panel_clear_history(&panel);
			dprintf(tty, "\n%08x", random_word());
			fbdev_read(&fb, &picture);
			expect_glass(&panel, &picture, 2000);
			expect_no_breach(&panel);
			/* By line 0, all of RAM has been written. */
			check(line < 0 || panel.state.model.ram_writes <= most,
			      "line %d took %u bytes", line, panel.state.model.ram_writes);
		}
		close(tty);
		fbdev_close(&fb);
		panel_unplug(&panel);
	}
}

TEST(a_log_gets_back_onto_page_boundaries)
{
	static const struct module *const modules[] = { &m096, &x223 };

	for_each(module, modules) {
		start(*module);
		for (int glide = 1; glide < 8; glide++) {
			set_context("%s after %d rows", (*module)->model, glide);
			scroll(glide);
			scroll(8);
			scroll(8);
			for (int line = 0; line < 4; line++)
				check(scroll(8) <= picture.width, "a line touched two pages");
		}
		kms_finish(&kms, &panel);
	}
}

TEST(scrolling_is_on_only_where_it_is_known_to_work)
{
	const struct module bare = { "solomon,ssd1315", "ssd1315-128x64" };
	const struct {
		const struct module *module;
		const char *properties;
		bool scrolls;
	} cases[] = {
		{ &m096, "", true }, { &sog, "", true }, { &n042, "", true }, { &x223, "", true },
		{ SOLOMON("ssd1306-128x64"), "", true }, { SH1106, "", true }, { &bare, "", true },
		{ &tso, "" }, { &tso, "solomon,height=64" }, { SSD1307, "" },
		{ SOLOMON("ssd1306-128x32"), "" }, { SOLOMON("ssd1306-96x16"), "" },
		{ SOLOMON("ssd1306-64x48"), "" }, { SOLOMON("ssd1306-64x32"), "" },
		{ SOLOMON("ssd1306-72x40"), "" }, { SOLOMON("ssd1305-128x32"), "" },
		{ &bare, "solomon,height=32" }, { &m096, "solomon,height=48" },
		{ &n042, "solomon,height=32" }, { SSD1316, "" },
		{ SINO("sh1106-72x40"), "" },
		{ SOLOMON("ssd1305-128x64"), "", true }, { SH1122, "", true },
	};

	for_each(node, cases) {
		set_context("%s with '%s'", node->module->compatible, node->properties);
		panel_plug(&panel, &(struct setup) { node->module, RIG_I2C, 0, node->properties });
		kms_start(&kms, &panel, &picture);
		picture_scroll(&picture, 2);
		kms_flip(&kms, &picture);
		check_equal(panel_look(&panel)->start_line, node->scrolls ? 2 : 0);
		check_equal(atoi(panel_get(&panel, "scroll")), node->scrolls);
		kms_close(&kms);
		panel_unplug(&panel);
	}
}

TEST(a_chip_with_no_datasheet_keeps_its_start_line_even_if_asked)
{
	const struct module *const modules[] = { SSD1312, SSD1357, SSD1363 };

	for_each(module, modules) {
		set_context("%s", (*module)->model);
		panel_plug(&panel, &(struct setup) { *module, RIG_SPI });
		check_equal(atoi(panel_get(&panel, "scroll")), 0);
		panel_set(&panel, "scroll", "1");
		kms_start(&kms, &panel, &picture);
		scroll(8);
		check_equal(panel.state.model.start_line, 0);
		kms_finish(&kms, &panel);
	}
}

TEST(a_module_without_ram_below_its_glass_shows_a_log)
{
	static const struct module module = { "solomon,ssd1306-128x32", "half-ram-128x32" };

	start(&module);
	for (int line = 0; line < 8; line++)
		scroll(8);
	expect_no_breach(&panel);

	/* Whoever tries scrolling on it can go back. */
	panel_set(&panel, "scroll", "1");
	picture_scroll(&picture, 8);
	kms_flip(&kms, &picture);
	check(!panel_shows(&panel, &picture), "the missing RAM did no harm");
	panel_set(&panel, "scroll", "0");
	expect_glass(&panel, &picture, 0);
}

TEST(turning_scrolling_off_puts_the_start_line_back)
{
	start(&m096);
	scroll(5);
	check_equal(panel.state.model.start_line, 5);
	panel_set(&panel, "scroll", "0");
	expect_glass(&panel, &picture, 0);
	check_equal(panel.state.model.start_line, 0);
	scroll(8);
	check_equal(panel.state.model.start_line, 0);
	kms_finish(&kms, &panel);
}

TEST_HARNESS_MAIN
