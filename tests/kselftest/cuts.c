// SPDX-License-Identifier: GPL-2.0-only
/* Cuts the bus after each byte of an operation in turn. The panel must come right by itself. */

#include <sys/param.h>

#include "harness.h"

/* Every chip, with and without a reset line. The sweeps mostly sleep, so they run at once. */
static const struct setup page_chips[RIG_SOCKETS] = {
	{ &m096, RIG_I2C }, { &m096, RIG_I2C, RIG_WIRE_RESET },
	{ &n042, RIG_I2C, RIG_WIRE_RESET }, { &n042, RIG_SPI },
	{ &x223, RIG_I2C }, { &x223, RIG_SPI, RIG_WIRE_RESET },
	{ &tso, RIG_I2C }, { &tso, RIG_I2C, RIG_WIRE_RESET }, { &sog, RIG_I2C },
};

/* A whole screen of these is up to 32,768 cuts, so each node claims a corner of its glass. */
static const struct setup other_chips[RIG_SOCKETS] = {
	{ SSD1322, RIG_SPI, 0, SMALL(16) }, { SSD1325, RIG_SPI, 0, SMALL(16) },
	{ SSD1327, RIG_I2C, 0, SMALL(16) }, { SSD1362, RIG_SPI, 0, SMALL(16) },
	{ SSD1331, RIG_SPI, 0, SMALL(4) }, { SSD1351, RIG_SPI, 0, SMALL(4) },
	{ SSD1351, RIG_SPI_3WIRE, RIG_WIRE_RESET, SMALL(4) },
	{ SH1107, RIG_I2C, 0, SMALL(16) }, { SSD1316, RIG_I2C, 0, "solomon,width=32" },
};

static const struct setup rare_chips[RIG_SOCKETS] = {
	{ SH1122, RIG_I2C, 0, SMALL(16) }, { SH1122, RIG_SPI, RIG_WIRE_RESET, SMALL(16) },
	{ SSD1322_PAIRED, RIG_SPI, 0, SMALL(8) }, { SSD1322_PAIRED, RIG_SPI_3WIRE, 0, SMALL(8) },
	{ SSD1363, RIG_I2C, 0, SMALL(16) }, { SSD1363, RIG_SPI, RIG_WIRE_RESET, SMALL(16) },
	{ SSD1357, RIG_SPI, 0, SMALL(4) },
	{ SSD1312, RIG_I2C, 0, SMALL(32) }, { SSD1312, RIG_SPI, 0, SMALL(32) },
};

FIXTURE(cut) {};
FIXTURE_VARIANT(cut) { const struct setup *setups; };
FIXTURE_VARIANT_ADD(cut, page_chips) { page_chips };
FIXTURE_VARIANT_ADD(cut, other_chips) { other_chips };
FIXTURE_VARIANT_ADD(cut, rare_chips) { rare_chips };

struct subject {
	struct panel panel;
	struct kms kms;
	int counters;
	struct picture first, second;
	/* What the operation should end with. */
	const struct picture *picture;
	struct model_registers registers;
	int contrast, phase1, phase2;
	int start_line;
};

static struct {
	const struct setup *setups;
	void (*prepare)(struct subject *subject);
	void (*operation)(struct subject *subject);
	bool ends_dark;
	/* Of the cuts that follow the registers; on the other chips, of all. */
	unsigned int skip;
} sweep;

FIXTURE_SETUP(cut)
{
	sweep.setups = variant->setups;
}

FIXTURE_TEARDOWN(cut) {}

/* Returns whether the operation was long enough to be cut there. */
static bool cut_at(struct subject *subject, unsigned int cut)
{
	struct panel *panel = &subject->panel;
	uint64_t began;

	if (sweep.prepare)
		sweep.prepare(subject);
	panel_clear_history(panel);
	panel_set_conditions(panel, (struct rig_conditions) {
		.error = random_in(0, 1) ? ENXIO : ETIMEDOUT,
		.cut_after = cut,
		/* A second failure takes the driver down another path. */
		.failures = random_in(1, 2),
	});
	sweep.operation(subject);
	if (!panel_traffic(panel).failures)
		return false;
	began = now_us();

	/* Only paces the sweep: the next cut must not land in this one's repair. */
	check(eventually(!counters_get(subject->counters, "lost"), 1000),
	      "not back within a second");
	if (sweep.ends_dark)
		expect_off(panel);
	else
		expect_state(panel, subject->picture, &subject->registers,
			     1000 - MIN((now_us() - began) / 1000, 1000));
	check_breaches_seen(panel, BREACHES_OF_A_CUT);
	panel_break_bus(panel, 0);

	return true;
}

static void run_sweep(int socket)
{
	struct subject *subject = calloc(1, sizeof(*subject));
	struct panel *panel = &subject->panel;
	struct setup setup = sweep.setups[socket];
	unsigned int cut = 0, count = 0;
	bool small = setup.properties;

	setup.socket = socket;
	check(panel_try_plug(panel, &setup), "%s did not bind", setup.module->model);
	panel_set(panel, "refresh_interval_ms", "0");
	panel_set(panel, "scroll", "1");
	subject->counters = counters_open(panel);
	kms_start(&subject->kms, panel, &subject->first);
	panel_narrow_view(panel, &subject->first);
	expect_breaches_only(panel, small << MODEL_BREACH_LEFTOVER);
	subject->picture = &subject->first;
	subject->registers = panel_look(panel)->registers;

	/* It takes a move of the start line and several writes. */
	subject->second = subject->first;
	picture_scroll(&subject->second, 3);
	picture_scatter(&subject->second, (struct box) { 3, 9, small ? 1 : 10, 2 });
	picture_scatter(&subject->second, small ? (struct box) { 0, 14, 4, 2 } :
						  (struct box) { 40, 14, 4, 4 });

	for (;; count++, cut += cut < 100 && !small ? 1 : 1 + sweep.skip) {
		set_context("%s in socket %d, cut after %u bytes", setup.module->model, socket,
			    cut);
		if (!cut_at(subject, cut))
			break;
	}

	check(subject->picture == &subject->first || panel_is(panel, SSD1363) ||
	      panel_is(panel, SSD1357) || panel_is(panel, SSD1312) ||
	      panel_look(panel)->start_line != subject->start_line, "the frame was no scroll");
	check(count > 1, "nothing was cut");
	note("%s in socket %d: %u cut points", setup.module->model, socket, count);
}

static void reset(struct subject *subject)
{
	panel_set(&subject->panel, "reset", "1");
}

TEST_F(cut, in_init)
{
	sweep.operation = reset;
	run_together(RIG_SOCKETS, run_sweep);
}

static void show_first(struct subject *subject)
{
	check_equal(kms_draw(&subject->kms, &subject->first, whole(&subject->first)), 0);
	subject->start_line = panel_look(&subject->panel)->start_line;
}

static void show_second(struct subject *subject)
{
	subject->picture = &subject->second;
	check_equal(kms_draw(&subject->kms, &subject->second, whole(&subject->second)), 0);
}

TEST_F(cut, in_a_frame)
{
	sweep.prepare = show_first;
	sweep.operation = show_second;
	run_together(RIG_SOCKETS, run_sweep);
}

static void change_settings(struct subject *subject)
{
	panel_set(&subject->panel, "contrast", text("%d", subject->contrast));
	panel_set(&subject->panel, "precharge", text("%d %d", subject->phase1, subject->phase2));
}

/* A setting can move several registers, so a rehearsal shows what they should end as. */
static void choose_settings(struct subject *subject)
{
	subject->contrast = random_in(10, 255);
	subject->phase1 = random_in(3, 15);
	subject->phase2 = random_in(3, 15);
	change_settings(subject);
	subject->registers = panel_look(&subject->panel)->registers;
	check_equal(subject->registers.precharge, subject->phase2 << 4 | subject->phase1);

	panel_set(&subject->panel, "contrast", "2");
	panel_set(&subject->panel, "precharge", "2 3");
}

TEST_F(cut, in_a_change_of_settings)
{
	sweep.prepare = choose_settings;
	sweep.operation = change_settings;
	run_together(RIG_SOCKETS, run_sweep);
}

static void refresh(struct subject *subject)
{
	long done = counters_get(subject->counters, "refreshes");

	sleep_ms(30);
	panel_set(&subject->panel, "refresh_interval_ms", "30");
	check(eventually(panel_traffic(&subject->panel).failures ||
			 counters_get(subject->counters, "refreshes") > done, 5000), "no refresh");
	panel_set(&subject->panel, "refresh_interval_ms", "0");
}

TEST_F(cut, in_a_refresh)
{
	sweep.operation = refresh;
	sweep.skip = 4;
	run_together(RIG_SOCKETS, run_sweep);
}

static void turn_on(struct subject *subject)
{
	check_equal(kms_set_dpms(&subject->kms, true), 0);
}

static void turn_off(struct subject *subject)
{
	check_equal(kms_set_dpms(&subject->kms, false), 0);
}

TEST_F(cut, in_turning_off)
{
	sweep.prepare = turn_on;
	sweep.operation = turn_off;
	sweep.ends_dark = true;
	run_together(RIG_SOCKETS, run_sweep);
}

TEST_HARNESS_MAIN
