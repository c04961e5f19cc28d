// SPDX-License-Identifier: GPL-2.0-only
/* ssd13xx_plan(), against worked examples and against brute force. */

#include <kunit/test.h>

#include "compat/kunit.h"
#include "pixels/plan.h"
#include "tests/random.h"

#define MOST_BYTES 5

static const struct ssd13xx_cost i2c = { 9, 20, 0, 128 };
static const struct ssd13xx_cost spi_10mhz = { 8, 100, 100, 1056 };

/* A chip and a bus. */
struct planner {
	const struct ssd13xx_cost *cost;
	bool windows;
	int depth;
};

struct board {
	struct ssd13xx_grid grid;
	struct ssd13xx_prices prices;
	struct ssd13xx_plan plan;
	unsigned int count;	/* of its writes */
	u8 marks[SSD13XX_MAX_STRIPS][SSD13XX_MAX_PITCH] __aligned(8);
};

/* 128 pixels wide. Addressing is priced as on an SSD1306, an SH1106, or a chip with no pages. */
static struct board *make_board(struct kunit *test, struct planner planner)
{
	struct board *board = kunit_kzalloc(test, sizeof(*board), GFP_KERNEL);
	bool pages = planner.depth == 1;

	board->grid = ssd13xx_make_grid(128, pages ? 64 : 128, planner.depth,
					planner.depth == 16 ? 2 : 1);
	board->prices = (struct ssd13xx_prices) {
		*planner.cost, ssd13xx_burst_cost(planner.cost, planner.windows ? 6 : 3),
		ssd13xx_burst_cost(planner.cost, pages ? 3 : 6), planner.windows,
	};
	ssd13xx_plan_init(&board->plan, &board->grid,
			  kunit_kzalloc(test, ssd13xx_plan_size(&board->grid), GFP_KERNEL));

	return board;
}

/* Either byte of a cell may be the one that differs. */
static void mark(struct board *board, struct ssd13xx_area area)
{
	int x, y, bytes = board->grid.cell_bytes, rows = 8 / board->grid.cell_height;

	for (y = area.top; y <= area.bottom; y++)
		for (x = area.left; x <= area.right; x++)
			board->marks[y / rows][x * bytes + (x + y) % bytes] |= 1 << y % rows;
}

static unsigned int price(const struct board *board, struct ssd13xx_area previous,
			  struct ssd13xx_area area)
{
	bool same = previous.left == area.left && previous.right == area.right;
	int cells = (area.right - area.left + 1) * (area.bottom - area.top + 1);

	return (same ? board->prices.readdress : board->prices.address) +
	       ssd13xx_burst_cost(&board->prices.bus, cells * board->grid.cell_bytes);
}

/* Plans the marks, clears them, and returns the price. */
static unsigned int plan_marks(struct board *board)
{
	const struct ssd13xx_area *writes = board->plan.writes;
	unsigned int i, total = 0;

	ssd13xx_plan_begin(&board->plan, &board->prices);
	for (i = 0; i < board->grid.height / 8; i++)
		ssd13xx_plan_add(&board->plan, i * 8 / board->grid.cell_height,
				 (void *)board->marks[i], ssd13xx_whole_row(&board->grid));
	board->count = ssd13xx_plan_end(&board->plan);
	memset(board->marks, 0, sizeof(board->marks));

	for (i = 0; i < board->count; i++)
		total += price(board, i ? writes[i - 1] : SSD13XX_NO_AREA, writes[i]);

	return total;
}

/* The costs are worked out from the bytes on the wire, not with the planner's formula. */
static void worked_examples(struct kunit *test)
{
	static const struct {
		const char *name;
		struct planner planner;
		struct ssd13xx_area first, second;
		unsigned int writes, expected;
	} cases[] = {
		{ "a short gap is resent", { &i2c, true, 1 },
		  { 0, 4, 0, 0 }, { 15, 19, 0, 0 }, 1, 20 + 54 + 20 + 20 * 9 },
		{ "a long gap is skipped", { &i2c, true, 1 },
		  { 0, 4, 0, 0 }, { 16, 20, 0, 0 }, 2, 2 * (20 + 54 + 20 + 45) },
		{ "the columns are held", { &i2c, true, 1 },
		  { 0, 19, 0, 0 }, { 0, 19, 5, 5 }, 2, 20 + 54 + 20 + 180 + 20 + 27 + 20 + 180 },
		{ "a tall box is a window", { &i2c, true, 1 },
		  { 50, 53, 1, 6 }, { 50, 53, 1, 6 }, 1, 20 + 54 + 20 + 24 * 9 },
		{ "or a write for each page", { &i2c, false, 1 },
		  { 50, 53, 1, 6 }, { 50, 53, 1, 6 }, 6, 6 * (20 + 27 + 20 + 4 * 9) },
		{ "a whole frame", { &i2c, true, 1 },
		  { 0, 126, 0, 7 }, { 127, 127, 1, 7 }, 1, 20 + 54 + 8 * (20 + 128 * 9) },
		{ "SPI resends a long gap", { &spi_10mhz, true, 1 },
		  { 0, 4, 0, 0 }, { 35, 39, 0, 0 }, 1, 200 + 48 + 200 + 40 * 8 },
		{ "a box across strips is one write", { &i2c, true, 4 },
		  { 9, 12, 5, 27 }, { 9, 12, 5, 27 }, 1, 20 + 54 + 20 + 92 * 9 },
		{ "boxes in one strip keep their own rows", { &i2c, true, 4 },
		  { 0, 19, 8, 8 }, { 21, 40, 15, 15 }, 2, 2 * (20 + 54 + 20 + 20 * 9) },
		{ "dark rows between lines are skipped", { &i2c, true, 4 },
		  { 0, 19, 3, 6 }, { 0, 19, 9, 12 }, 2, 2 * (20 + 54 + 20 + 80 * 9) },
		{ "a gap of 25 colour cells is resent", { &spi_10mhz, true, 16 },
		  { 0, 4, 99, 99 }, { 30, 34, 99, 99 }, 1, 200 + 48 + 200 + 70 * 8 },
		{ "and one of 30 is not", { &spi_10mhz, true, 16 },
		  { 0, 4, 99, 99 }, { 35, 39, 99, 99 }, 2, 2 * (200 + 48 + 200 + 10 * 8) },
	};
	unsigned int i, total;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct board *board = make_board(test, cases[i].planner);

		mark(board, cases[i].first);
		mark(board, cases[i].second);
		total = plan_marks(board);
		KUNIT_EXPECT_EQ_MSG(test, board->count, cases[i].writes, "%s", cases[i].name);
		KUNIT_EXPECT_EQ_MSG(test, total, cases[i].expected, "%s", cases[i].name);
	}
}

/* The example at the top of plan.c. */
static void two_pages_make_one_band(struct kunit *test)
{
	static const struct ssd13xx_area runs[] = {
		{ 0, 3 }, { 6, 7 }, { 30, 32 }, { 0, 7, 1, 1 },
	};
	struct board *board = make_board(test, (struct planner) { &i2c, true, 1 });
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(runs); i++)
		mark(board, runs[i]);
	KUNIT_ASSERT_EQ(test, plan_marks(board), 359);
}

/* The most runs that there can be, in every strip. KASAN watches the end of their buffer. */
static void every_other_column_is_covered(struct kunit *test)
{
	static const struct ssd13xx_cost free_addresses = { 100, 0, 0, 1056 };
	struct board *board = make_board(test, (struct planner) { &free_addresses, true, 16 });
	unsigned int x, strip;

	board->prices.address = 1;
	board->prices.readdress = 1;
	for (strip = 0; strip < 16; strip++)
		for (x = 0; x < 128; x += 2)
			mark(board, (struct ssd13xx_area) { x, x, 8 * strip + 3, 8 * strip + 3 });

	KUNIT_ASSERT_EQ(test, plan_marks(board), 16 * 64 * 201);
	for (x = 0; x < 16 * 64; x++) {
		KUNIT_ASSERT_EQ(test, board->plan.writes[x].left, x % 64 * 2);
		KUNIT_ASSERT_EQ(test, board->plan.writes[x].top, x / 64 * 8 + 3);
	}
}

/* A row that is not known is marked in whole words. */
static void padding_is_not_written(struct kunit *test)
{
	struct board *board = make_board(test, (struct planner) { &i2c, true, 1 });

	board->grid = ssd13xx_make_grid(13, 8, 1, 1);
	ssd13xx_plan_init(&board->plan, &board->grid, board->plan.writes);
	memset(board->marks[0], 1, board->grid.pitch);
	plan_marks(board);
	KUNIT_ASSERT_EQ(test, board->count, 1);
	KUNIT_ASSERT_EQ(test, board->plan.writes[0].right, 12);
}

struct puzzle {
	const struct board *board;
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

		if (puzzle->board->prices.windows || box.top == box.bottom)
			search(puzzle, box, left & ~covered_by(puzzle, box),
			       cost + price(puzzle->board, previous, box));
	}
}

/*
 * Brute force may also reorder the writes and interleave the boxes, which the planner does
 * not try, so the test holds it to its known excess instead of expecting none.
 */
static void compare_with_brute_force(struct kunit *test, const struct ssd13xx_cost *cost,
				     bool windows, unsigned int most_excess_per_mille)
{
	struct board *board = make_board(test, (struct planner) { cost, windows, 1 });
	struct puzzle puzzle = { board };
	unsigned int round, i, planned = 0, least = 0, matched = 0, rounds = 2000;
	struct rnd_state random;

	prandom_seed_state(&random, 2);
	for (round = 0; round < rounds; round++) {
		int span = 4 << random_in(&random, 0, 4), left = random_in(&random, 0, 128 - span);
		unsigned int covered = 0, total;

		puzzle.count = random_in(&random, 1, MOST_BYTES);
		for (i = 0; i < puzzle.count; i++) {
			puzzle.bytes[i].column = left + random_in(&random, 0, span - 1);
			puzzle.bytes[i].page = round % 5 + random_in(&random, 0, 3);
			board->marks[puzzle.bytes[i].page][puzzle.bytes[i].column] = 1;
		}

		puzzle.best = UINT_MAX;
		search(&puzzle, SSD13XX_NO_AREA, BIT(puzzle.count) - 1, 0);

		total = plan_marks(board);
		for (i = 0; i < board->count; i++)
			covered |= covered_by(&puzzle, board->plan.writes[i]);
		KUNIT_ASSERT_EQ_MSG(test, covered, BIT(puzzle.count) - 1, "round %u", round);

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
	KUNIT_CASE(two_pages_make_one_band),
	KUNIT_CASE(every_other_column_is_covered),
	KUNIT_CASE(padding_is_not_written),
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
