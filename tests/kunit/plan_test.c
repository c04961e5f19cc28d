// SPDX-License-Identifier: GPL-2.0-only
/* ssd13xx_plan(), against worked examples and against brute force. */

#include <kunit/test.h>

#include "random.h"
#include "ssd13xx_commands.h"
#include "ssd13xx_plan.h"
#include "ssd13xx_wire.h"

#define MOST_BYTES 5

static const struct ssd13xx_cost i2c = { 9, 20, 0, 128, true };
static const struct ssd13xx_cost i2c_unmixed = { 9, 20, 0, 128, false };
static const struct ssd13xx_cost spi_10mhz = { 8, 100, 100, 1056, false };

static const struct ssd13xx_cursor page_mode_at_origin = {
	SSD13XX_MODE_PAGE, 0, 0, 0, { 0, 127, 0, 7 }
};

static const struct ssd13xx_cursor whole_window = {
	SSD13XX_MODE_HORIZONTAL, SSD13XX_UNKNOWN, SSD13XX_UNKNOWN, SSD13XX_UNKNOWN, { 0, 127, 0, 7 }
};

static void mark(struct ssd13xx_changes *changes, struct ssd13xx_area area)
{
	int page;

	for (page = area.top; page <= area.bottom; page++)
		bitmap_set(changes->pages[page], area.left, area.right - area.left + 1);
}

/* The costs are worked out from the bytes on the wire, not with the planner's formula. */
static void worked_examples(struct kunit *test)
{
	static const struct {
		const char *name;
		const struct ssd13xx_cost *cost;
		const struct ssd13xx_cursor *cursor;
		struct ssd13xx_area first, second;
		unsigned int writes, expected;
	} cases[] = {
		{ "already addressed", &i2c, &page_mode_at_origin,
		  { 0, 9, 0, 0 }, { 0, 9, 0, 0 }, 1, 20 + 90 },
		{ "only the page differs", &i2c, &page_mode_at_origin,
		  { 0, 9, 3, 3 }, { 0, 9, 3, 3 }, 1, 18 + 20 + 90 },
		{ "a short gap is resent", &i2c, &page_mode_at_origin,
		  { 0, 4, 0, 0 }, { 8, 12, 0, 0 }, 1, 20 + 13 * 9 },
		{ "a long gap is skipped", &i2c, &page_mode_at_origin,
		  { 0, 4, 0, 0 }, { 35, 39, 0, 0 }, 2, 20 + 45 + 2 * 18 + 20 + 45 },
		{ "a tall box is a window", &i2c, &whole_window,
		  { 50, 53, 1, 6 }, { 50, 53, 1, 6 }, 1, 20 + 6 * 9 + 20 + 24 * 9 },
		{ "a held window is not shrunk by a byte", &i2c, &whole_window,
		  { 0, 126, 0, 7 }, { 127, 127, 1, 7 }, 1, 8 * (20 + 128 * 9) },
		{ "SPI resends a long gap", &spi_10mhz, &page_mode_at_origin,
		  { 0, 4, 0, 0 }, { 35, 39, 0, 0 }, 1, 200 + 40 * 8 },
	};
	struct ssd13xx_plan *plan = kunit_kzalloc(test, sizeof(*plan), GFP_KERNEL);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		const struct ssd13xx_planner planner = { cases[i].cost, 128, true };
		struct ssd13xx_changes changes = {};

		mark(&changes, cases[i].first);
		mark(&changes, cases[i].second);
		ssd13xx_plan(&planner, cases[i].cursor, &changes, plan);
		KUNIT_EXPECT_EQ_MSG(test, plan->count, cases[i].writes, "%s", cases[i].name);
		KUNIT_EXPECT_EQ_MSG(test, plan->cost, cases[i].expected, "%s", cases[i].name);
	}
}

struct puzzle {
	struct ssd13xx_planner planner;
	struct { u8 column, page; } bytes[MOST_BYTES];
	int count;
	unsigned int best;
};

static unsigned int price(const struct ssd13xx_planner *planner, struct ssd13xx_cursor *cursor,
			  const struct ssd13xx_write *write)
{
	u8 commands[SSD13XX_MAX_ADDRESS];

	return ssd13xx_burst_cost(planner->cost,
				  ssd13xx_address(planner, cursor, write, commands)) +
	       ssd13xx_burst_cost(planner->cost, ssd13xx_area_size(write->area));
}

static unsigned int covered_by(const struct puzzle *puzzle, struct ssd13xx_area area)
{
	unsigned int i, covered = 0;

	for (i = 0; i < puzzle->count; i++)
		if (puzzle->bytes[i].column >= area.left && puzzle->bytes[i].column <= area.right &&
		    puzzle->bytes[i].page >= area.top && puzzle->bytes[i].page <= area.bottom)
			covered |= BIT(i);

	return covered;
}

/* Tries every way to group the bytes into boxes, in every order and in either mode. */
static void search(struct puzzle *puzzle, struct ssd13xx_cursor cursor, unsigned int left,
		   unsigned int cost)
{
	unsigned int group, i;

	if (cost >= puzzle->best)
		return;
	if (!left)
		puzzle->best = cost;

	for (group = left; group; group = (group - 1) & left) {
		struct ssd13xx_write write = { { 0xff, 0, 0xff, 0 } };
		struct ssd13xx_area *area = &write.area;

		for (i = 0; i < puzzle->count; i++) {
			if (!(group & BIT(i)))
				continue;
			area->left = min(area->left, puzzle->bytes[i].column);
			area->right = max(area->right, puzzle->bytes[i].column);
			area->top = min(area->top, puzzle->bytes[i].page);
			area->bottom = max(area->bottom, puzzle->bytes[i].page);
		}

		for (i = 0; i < 2; i++) {
			struct ssd13xx_cursor next = cursor;
			unsigned int more;

			if (i ? !puzzle->planner.windows : area->top != area->bottom)
				continue;
			write.mode = i ? SSD13XX_MODE_HORIZONTAL : SSD13XX_MODE_PAGE;
			more = price(&puzzle->planner, &next, &write);
			search(puzzle, next, left & ~covered_by(puzzle, *area), cost + more);
		}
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
	struct puzzle puzzle = { { cost, 128, windows } };
	unsigned int round, i, planned = 0, least = 0, matched = 0, rounds = 2000;
	struct ssd13xx_cursor cursor = page_mode_at_origin;
	struct rnd_state random;

	prandom_seed_state(&random, 2);
	for (round = 0; round < rounds; round++) {
		int span = 4 << random_in(&random, 0, 4), left = random_in(&random, 0, 128 - span);
		unsigned int covered = 0, total = 0;
		struct ssd13xx_changes changes = {};

		puzzle.count = random_in(&random, 1, MOST_BYTES);
		for (i = 0; i < puzzle.count; i++) {
			puzzle.bytes[i].column = left + random_in(&random, 0, span - 1);
			puzzle.bytes[i].page = round % 5 + random_in(&random, 0, 3);
			set_bit(puzzle.bytes[i].column, changes.pages[puzzle.bytes[i].page]);
		}

		puzzle.best = UINT_MAX;
		search(&puzzle, cursor, BIT(puzzle.count) - 1, 0);

		ssd13xx_plan(&puzzle.planner, &cursor, &changes, plan);
		for (i = 0; i < plan->count; i++) {
			covered |= covered_by(&puzzle, plan->writes[i].area);
			total += price(&puzzle.planner, &cursor, &plan->writes[i]);
		}
		KUNIT_ASSERT_EQ_MSG(test, covered, BIT(puzzle.count) - 1, "round %u", round);
		KUNIT_ASSERT_EQ_MSG(test, total, plan->cost, "round %u", round);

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
	compare_with_brute_force(test, &i2c, true, 22);
}

static void brute_force_page_mode_only(struct kunit *test)
{
	compare_with_brute_force(test, &i2c_unmixed, false, 14);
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
