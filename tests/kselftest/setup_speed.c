// SPDX-License-Identifier: GPL-2.0-only
/* oledctl setup's offers of a faster clock. */

#include "setup.h"

#define IS_CLEAN	"slide cleanly"
#define MHZ		1000000
#define PATIENCE_MS	10000

TEST(enter_alone_gives_a_lone_i2c_module_400_khz)
{
	begin((struct setup) { BARE("sh1106-128x64") });
	terminal_answer(&user, MAY_WRITE, "");
	check_equal(settle_picture(NULL, 0), 2);
	terminal_answer(&user, "From the next boot", "");
	agree(0);
	expect_file(CONFIG, ",sh1106-128x64,speed=400000\n");

	/* It is kept, and not offered again. */
	terminal_start(&user, "oledctl setup");
	terminal_answer(&user, "afresh?", "");
	settle_picture(NULL, 180);
	agree(180);
	expect_file(CONFIG, ",sh1106-128x64,rotate=180,speed=400000\n");
}

TEST(a_shared_i2c_bus_keeps_its_clock)
{
	be_a_pi();
	check_equal(shell("echo dtoverlay=i2c-rtc,ds1307 >>%s", CONFIG), 0);
	wire((struct setup) { BARE("m096") });
	terminal_start(&user, "oledctl setup");
	terminal_answer(&user, MAY_WRITE, "");
	settle_picture(NULL, 0);
	agree(0);
	expect_file(CONFIG, ",ssd1306-128x64\n");
}

/* How far to the right the whole card has slid, or -1. */
static int find_slide(const struct picture *wanted)
{
	panel_look(&panel);
	for (int x = 0; x < wanted->width; x++)
		if (shows_moved(wanted, -x, 0) && shows_moved(wanted, wanted->width - x, 0))
			return x;

	return -1;
}

/* The card must be seen whole, in three places. */
static bool slides_cleanly(int mounting, int ms)
{
	const struct picture *wanted = card(mounting);
	int seen = -1, now;
	bool moves = true;

	for (int i = 0; i < 3 && moves; i++, seen = now)
		moves = eventually((now = find_slide(wanted)) >= 0 && now != seen, ms);

	return moves;
}

/* Above @wires_hz, bytes are lost and a command is made up. Returns the clock, negated if bad. */
static int judge_clock(int mounting, int wires_hz)
{
	const struct rig_conditions lossy = { .error = EIO, .one_in = 2, .silent = 1 };
	int hz;

	terminal_wait(&user);
	hz = panel_traffic(&panel).spi_hz;
	terminal_expect(&user, user.latest, text("At %g MHz", hz / 1e6));
	if (hz > wires_hz) {
		panel_set_conditions(&panel, lossy);
		panel_mishap(&panel, (struct rig_mishap)STRAY(0xa7));
	}
	if (slides_cleanly(mounting, hz > wires_hz ? 1000 : PATIENCE_MS)) {
		terminal_answer(&user, IS_CLEAN, "y");
		return hz;
	}

	panel_set_conditions(&panel, (struct rig_conditions) {});
	terminal_answer(&user, IS_CLEAN, "n");

	return -hz;
}

/* With a panel that the running system has already, up to the question after its picture. */
static void begin_on_spi(const struct module *module, int mounting)
{
	be_a_pi();
	panel_plug(&panel, &(struct setup) { module, RIG_SPI, RIG_WIRE_RESET });
	terminal_start(&user, "oledctl setup --bus spi0");
	terminal_answer(&user, "afresh?", "");
	settle_picture(module->model, mounting);
}

static void expect_no_process(void)
{
	check(shell("grep -qsx oledctl /proc/[0-9]*/comm"), "an oledctl is still running");
}

static void expect_clock(int hz)
{
	check_equal(shell("oledctl pattern on"), 0);
	check_equal(panel_traffic(&panel).spi_hz, hz);
}

TEST(the_fastest_clean_spi_clock_is_kept)
{
	static const struct { int wires_hz, mounting, kept_hz, tried_mhz[5]; } cases[] = {
		{ 50 * MHZ, 0, 20 * MHZ, { 8, 12, 16, 20 } },
		{ 13 * MHZ, 90, 12 * MHZ, { 8, 12, -16 } },
		{ 5 * MHZ, 0, 4500000, { -8 } },
	};

	for_each(at, cases) {
		set_context("wires for %d Hz", at->wires_hz);
		begin_on_spi(SSD1351, at->mounting);
		terminal_answer(&user, FAST_SPI, "");
		for (const int *mhz = at->tried_mhz; *mhz; mhz++)
			check_equal(judge_clock(at->mounting, at->wires_hz), *mhz * MHZ);
		terminal_wait(&user);
		expect_glass(&panel, card(at->mounting), 0);
		check_equal(panel_traffic(&panel).spi_hz, at->kept_hz);
		agree(at->mounting);
		expect_no_process();
		expect_file(CONFIG, text(",speed=%d\n", at->kept_hz));
		expect_clock(at->kept_hz);
		panel_unplug(&panel);
	}
}

TEST(only_a_slow_bus_is_worth_a_question)
{
	const struct module *const fast_enough[] = { SOLOMON("ssd1306-128x64"), SH1106, SSD1322 };

	for_each(module, fast_enough) {
		begin_on_spi(*module, 0);
		agree(0);
		check(!strstr(read_file(CONFIG), "speed"), "%s", read_file(CONFIG));
		panel_unplug(&panel);
	}

	/* Its limit is below the first step. */
	begin_on_spi(SSD1331, 0);
	terminal_answer(&user, FAST_SPI, "");
	check_equal(judge_clock(0, 50 * MHZ), 6600000);
	agree(0);
	expect_clock(6600000);
	expect_breaches_only(&panel, 0);
}

TEST(stopping_while_the_card_moves_leaves_all_as_it_was)
{
	static const int signals[] = { 0, SIGTERM, SIGKILL };

	for_each(signal, signals) {
		set_context("signal %d", *signal);
		begin_on_spi(SSD1351, 0);
		terminal_answer(&user, FAST_SPI, "");
		terminal_wait(&user);
		check(slides_cleanly(0, PATIENCE_MS), "the card does not move");
		terminal_type(&user, *signal ? "" : "\003");
		if (*signal)
			check_call(kill(user.child, *signal));

		if (*signal == SIGKILL) {
			check(!terminal_wait(&user), "it asks another question");
			expect_silence(&panel, 300);
		} else {
			terminal_finish(&user, 1, "nothing was changed");
			check(!strstr(user.latest, "cannot"), "%s", user.latest);
			expect_no_process();
			expect_clock(4500000);
		}
		expect_no_change();
		panel_unplug(&panel);
	}
}

TEST_HARNESS_MAIN
