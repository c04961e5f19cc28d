// SPDX-License-Identifier: GPL-2.0-only
/* ssd13xx_plan(), against worked examples and against brute force. */

#include <kunit/test.h>

#include "random.h"
#include "ssd13xx_plan.h"
#include "ssd13xx_wire.h"

#define MOST_BYTES 5

static const struct ssd13xx_cost i2c = { 9, 20, 0, 128 };
static const struct ssd13xx_cost spi_10mhz = { 8, 100, 100, 1056 };

static void mark(struct ssd13xx_changes *changes, struct ssd13xx_area area)
{
	int page;

	for (page = area.top; page <= area.bottom; page++)
		bitmap_set(changes->pages[page], area.left, area.right - area.left + 1);
}

static unsigned int price(const struct ssd13xx_planner *planner, struct ssd13xx_area previous,
			  struct ssd13xx_area area)
{
	u8 commands[SSD13XX_MAX_ADDRESS];
	unsigned int count = ssd13xx_address(planner, previous, area, commands);

	return ssd13xx_burst_cost(planner->cost, count) +
	       ssd13xx_burst_cost(planner->cost, ssd13xx_area_size(area));
}

static unsigned int price_plan(const struct ssd13xx_planner *planner,
			       const struct ssd13xx_plan *plan)
{
	unsigned int i, total = 0;

	for (i = 0; i < plan->count; i++)
		total += price(planner, i ? plan->writes[i - 1] : SSD13XX_NO_WINDOW,
			       plan->writes[i]);

	return total;
}

/* The costs are worked out from the bytes on the wire, not with the planner's formula. */
static void worked_examples(struct kunit *test)
{
	static const struct {
		const char *name;
		struct ssd13xx_planner planner;
		struct ssd13xx_area first, second;
		unsigned int writes, expected;
	} cases[] = {
		{ "a short gap is resent", { &i2c, true },
		  { 0, 4, 0, 0 }, { 15, 19, 0, 0 }, 1, 20 + 54 + 20 + 20 * 9 },
		{ "a long gap is skipped", { &i2c, true },
		  { 0, 4, 0, 0 }, { 16, 20, 0, 0 }, 2, 2 * (20 + 54 + 20 + 45) },
		{ "the columns are held", { &i2c, true },
		  { 0, 19, 0, 0 }, { 0, 19, 5, 5 }, 2, 20 + 54 + 20 + 180 + 20 + 27 + 20 + 180 },
		{ "a tall box is a window", { &i2c, true },
		  { 50, 53, 1, 6 }, { 50, 53, 1, 6 }, 1, 20 + 54 + 20 + 24 * 9 },
		{ "or a write for each page", { &i2c, false },
		  { 50, 53, 1, 6 }, { 50, 53, 1, 6 }, 6, 6 * (20 + 27 + 20 + 4 * 9) },
		{ "a whole frame", { &i2c, true },
		  { 0, 126, 0, 7 }, { 127, 127, 1, 7 }, 1, 20 + 54 + 8 * (20 + 128 * 9) },
		{ "SPI resends a long gap", { &spi_10mhz, true },
		  { 0, 4, 0, 0 }, { 35, 39, 0, 0 }, 1, 200 + 48 + 200 + 40 * 8 },
	};
	struct ssd13xx_plan *plan = kunit_kzalloc(test, sizeof(*plan), GFP_KERNEL);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct ssd13xx_changes changes = {};

		mark(&changes, cases[i].first);
		mark(&changes, cases[i].second);
		ssd13xx_plan(&cases[i].planner, &changes, plan);
		KUNIT_EXPECT_EQ_MSG(test, plan->count, cases[i].writes, "%s", cases[i].name);
		KUNIT_EXPECT_EQ_MSG(test, price_plan(&cases[i].planner, plan), cases[i].expected,
				    "%s", cases[i].name);
	}
}

struct puzzle {
	struct ssd13xx_planner planner;
	struct { u8 column, page; } bytes[MOST_BYTES];
	int count;
	unsigned int best;
};

static unsigned int covered_by(const struct puzzle *puzzle, struct ssd13xx_area area)
{
	unsigned int i, covered = 0;

	for (i = 0; i < puzzle->count; i++)
		if (puzzle->bytes[i].column >= area.left && puzzle->bytes[i].column <= area.right &&
		    puzzle->bytes[i].page >= area.top && puzzle->bytes[i].page <= area.bottom)
			covered |= BIT(i);

	return covered;
}

/* Tries every way to group the bytes into boxes, in every order. */
static void search(struct puzzle *puzzle, struct ssd13xx_area previous, unsigned int left,
		   unsigned int cost)
{
	unsigned int group, i;

	if (cost >= puzzle->best)
		return;
	if (!left)
		puzzle->best = cost;

	for (group = left; group; group = (group - 1) & left) {
		struct ssd13xx_area box = { 0xff, 0, 0xff, 0 };

		for (i = 0; i < puzzle->count; i++) {
			if (!(group & BIT(i)))
				continue;
			box.left = min(box.left, puzzle->bytes[i].column);
			box.right = max(box.right, puzzle->bytes[i].column);
			box.top = min(box.top, puzzle->bytes[i].page);
			box.bottom = max(box.bottom, puzzle->bytes[i].page);
		}

		if (puzzle->planner.windows || box.top == box.bottom)
			search(puzzle, box, left & ~covered_by(puzzle, box),
			       cost + price(&puzzle->planner, previous, box));
	}
}

/*
 * Brute force may also reorder the writes and interleave the boxes, which the planner does
 * not try, so the test holds it to its known excess instead of expecting none.
 */
static void compare_with_brute_force(struct kunit *test, const struct ssd13xx_cost *cost,
				     bool windows, unsigned int most_excess_per_mille)
{
	struct ssd13xx_plan *plan = kunit_kzalloc(test, sizeof(*plan), GFP_KERNEL);
	struct puzzle puzzle = { { cost, windows } };
	unsigned int round, i, planned = 0, least = 0, matched = 0, rounds = 2000;
	struct rnd_state random;

	prandom_seed_state(&random, 2);
	for (round = 0; round < rounds; round++) {
		int span = 4 << random_in(&random, 0, 4), left = random_in(&random, 0, 128 - span);
		unsigned int covered = 0, total;
		struct ssd13xx_changes changes = {};

		puzzle.count = random_in(&random, 1, MOST_BYTES);
		for (i = 0; i < puzzle.count; i++) {
			puzzle.bytes[i].column = left + random_in(&random, 0, span - 1);
			puzzle.bytes[i].page = round % 5 + random_in(&random, 0, 3);
			set_bit(puzzle.bytes[i].column, changes.pages[puzzle.bytes[i].page]);
		}

		puzzle.best = UINT_MAX;
		search(&puzzle, SSD13XX_NO_WINDOW, BIT(puzzle.count) - 1, 0);

		ssd13xx_plan(&puzzle.planner, &changes, plan);
		for (i = 0; i < plan->count; i++)
			covered |= covered_by(&puzzle, plan->writes[i]);
		KUNIT_ASSERT_EQ_MSG(test, covered, BIT(puzzle.count) - 1, "round %u", round);

		total = price_plan(&puzzle.planner, plan);
		planned += total;
		least += puzzle.best;
		matched += total <= puzzle.best;
	}

	kunit_info(test, "as cheap as brute force in %u of %u cases; %u against %u in all\n",
		   matched, rounds, planned, least);
	KUNIT_EXPECT_LE(test, planned, least + least / 1000 * most_excess_per_mille);
}

static void brute_force_i2c(struct kunit *test)
{
	compare_with_brute_force(test, &i2c, true, 1);
}

static void brute_force_page_mode_only(struct kunit *test)
{
	compare_with_brute_force(test, &i2c, false, 0);
}

static void brute_force_spi(struct kunit *test)
{
	compare_with_brute_force(test, &spi_10mhz, true, 1);
}

static struct kunit_case plan_cases[] = {
	KUNIT_CASE(worked_examples),
	KUNIT_CASE_SLOW(brute_force_i2c),
	KUNIT_CASE_SLOW(brute_force_page_mode_only),
	KUNIT_CASE_SLOW(brute_force_spi),
	{ }
};

static struct kunit_suite plan_suite = {
	.name = "ssd13xx_plan",
	.test_cases = plan_cases,
};

kunit_test_suite(plan_suite);
