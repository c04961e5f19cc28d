// SPDX-License-Identifier: GPL-2.0-only
/* Sends random frames through the planner and the wire, and looks at the model's glass. */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/regmap.h>

#include "chips/family.h"
#include "compat/kunit.h"
#include "model.h"
#include "modules.h"
#include "tests/cells.h"
#include "tests/random.h"
#include "worker/ram_copy.h"

struct replay_case {
	const char *panel;
	const char *model;
	u32 spi_hz;
	unsigned int max_write;
};

static const struct replay_case replay_cases[] = {
	{ "zjy096-7pin", "m096", 0, 128 },
	{ "zjy096-7pin", "m096", 0, 1 },
	{ "zjy096-7pin", "m096", 0, 7 },
	{ "zjy096-7pin", "m096", 10000000, 1056 },
	{ "zjy096-7pin", "m096", 500000, 16 },
	{ "sog12864b-p242", "sog", 0, 32 },
	{ "n042-7240tswpg01", "n042", 0, 128 },
	{ "n042-7240tswpg01", "n042", 3333333, 1056 },
	{ "x223-2832aswcg02", "x223", 0, 60 },
	{ "tso6432-16", "tso", 0, 128 },
	{ "sh1106-128x64", "sh1106-128x64", 0, 128 },
	{ "ssd1306-64x48", "ssd1306-64x48", 0, 128 },
	{ "ssd1316-128x32", "ssd1316-128x32", 0, 128 },
	{ "sh1107-128x64", "sh1107-128x64", 0, 128 },
	{ "sh1107-128x128", "sh1107-128x128", 4000000, 1056 },
	{ "ssd1322-256x64", "ssd1322-256x64", 10000000, 1056 },
	{ "ssd1325-128x64", "ssd1325-128x64", 4000000, 1056 },
	{ "ssd1327-96x96", "ssd1327-96x96", 0, 128 },
	{ "ssd1331-96x64", "ssd1331-96x64", 6600000, 3 },
	{ "ssd1351-128x96", "ssd1351-128x96", 4500000, 1056 },
	{ "sh1122-256x64", "sh1122-256x64", 0, 128 },
	{ "ssd1322-128x64", "ssd1322-128x64", 10000000, 7 },
};

static void describe(const struct replay_case *replay, char *text)
{
	snprintf(text, KUNIT_PARAM_DESC_SIZE, "%s_%uhz_%ubytes", replay->model, replay->spi_hz,
		 replay->max_write);
}

KUNIT_ARRAY_PARAM(replay, replay_cases, describe);

/* Few messages, since the glass is looked at after each. */
static const struct replay_case watched_cases[] = {
	{ "zjy096-7pin", "m096", 0, 128 },
	{ "n042-7240tswpg01", "n042", 3333333, 1056 },
	{ "x223-2832aswcg02", "x223", 0, 128 },
	{ "sh1106-128x64", "sh1106-128x64", 0, 128 },
	{ "sh1107-128x64", "sh1107-128x64", 0, 128 },
	{ "ssd1325-128x64", "ssd1325-128x64", 4000000, 1056 },
	{ "ssd1331-96x64", "ssd1331-96x64", 6600000, 1056 },
};

KUNIT_ARRAY_PARAM(watched, watched_cases, describe);

/* By the lines that the start line moves, which on an SH1107 are the frame's columns. */
struct lines {
	u16 pixels[MODEL_MAX_HEIGHT][MODEL_MAX_WIDTH];
};

struct replay {
	const struct replay_case *setup;
	const struct ssd13xx_panel *panel;
	struct rnd_state random;
	struct model model;
	struct model_report report;
	struct lines picture;
	int width;	/* of @picture */
	int height;
	u16 white;
	u8 *frame;
	u8 *old_frame;
	struct ssd13xx_ram ram;
	size_t longest;
	/* If @watching, counts pixels that a message leaves as in neither @before nor @picture. */
	bool watching;
	unsigned int disturbed;
	struct lines before;
	struct ssd13xx_wire wire;
};

static u16 glass_at(const struct replay *replay, int x, int line)
{
	const struct model_report *report = &replay->report;

	if (replay->panel->flags & SSD13XX_SIDEWAYS)
		return report->glass[report->height - 1 - line][x];

	return replay->ram.ring.by_columns ? report->glass[x][line] : report->glass[line][x];
}

/* Counts the pixels of the glass that are as in neither picture. */
static int count_wrong(struct replay *replay, const struct lines *one, const struct lines *other)
{
	int x, y, wrong = 0;

	model_report(&replay->model, &replay->report);
	for (y = 0; y < replay->height; y++) {
		for (x = 0; x < replay->width; x++) {
			u16 pixel = glass_at(replay, x, y);

			wrong += pixel != one->pixels[y][x] && pixel != other->pixels[y][x];
		}
	}

	return wrong;
}

/* What @lines whole lines take, where they start on a boundary of the cells. */
static int bytes_of(const struct replay *replay, int lines)
{
	return lines * replay->width * replay->ram.ring.ram.depth / 8 <<
	       ssd13xx_has(replay->panel, SSD13XX_HAS_PAIRED_SEGS);
}

static bool in_pages(const struct replay *replay)
{
	return replay->ram.ring.ram.depth == 1 && !replay->ram.ring.by_columns;
}

static int feed_model(void *context, const void *message, size_t count)
{
	struct replay *replay = context;
	struct model *model = &replay->model;
	const u8 *bytes = message;
	size_t i;

	replay->longest = max(replay->longest, count - 1);
	if (replay->setup->spi_hz) {
		model_set_pin(model, MODEL_PIN_DC, bytes[0]);
		model_spi_select(model, true);
		for (i = 1; i < count; i++)
			model_spi_word(model, bytes[i], 8, replay->setup->spi_hz);
		model_spi_select(model, false);
	} else {
		model_i2c_start(model, 0x3c, 400000);
		for (i = 0; i < count; i++)
			model_i2c_byte(model, bytes[i]);
		model_i2c_stop(model);
	}
	if (replay->watching)
		replay->disturbed += count_wrong(replay, &replay->before, &replay->picture);

	return 0;
}

static int refuse_read(void *context, const void *reg, size_t reg_size, void *bytes, size_t count)
{
	return -EIO;
}

static void release_regmap(void *regmap)
{
	regmap_exit(regmap);
}

/* Lights the model with a black frame. */
static struct replay *start(struct kunit *test)
{
	static const struct regmap_bus regmap_bus = { .write = feed_model, .read = refuse_read };
	static const struct regmap_config config = {
		.reg_bits = 8, .val_bits = 8, .disable_locking = true,
	};
	struct replay *replay = kunit_kzalloc(test, sizeof(*replay), GFP_KERNEL);
	const struct replay_case *setup = test->param_value;
	const struct ssd13xx_panel *panel = ssd13xx_find_panel(setup->panel);
	const struct ssd13xx_family *family = panel->controller->family;
	const struct ssd13xx_grid grid = ssd13xx_panel_grid(panel);
	struct ssd13xx_bus bus = { .max_write = setup->max_write, .spi_hz = setup->spi_hz };
	struct model_wiring wiring = { setup->spi_hz ? MODEL_SPI_4WIRE : MODEL_I2C, 0x3c,
				       .clone = true };

	KUNIT_ASSERT_NOT_NULL(test, replay);
	replay->setup = setup;
	replay->panel = panel;
	prandom_seed_state(&replay->random, setup->max_write + panel->height);
	KUNIT_ASSERT_EQ(test, model_init(&replay->model, setup->model, &wiring, 1), 0);

	bus.regmap = regmap_init(NULL, &regmap_bus, replay, &config);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, bus.regmap);
	kunit_add_action(test, release_regmap, bus.regmap);
	ssd13xx_wire_init(&replay->wire, &bus, family->find_nop(panel));
	ssd13xx_ram_init(&replay->ram, panel, &replay->wire,
			 kunit_kzalloc(test, ssd13xx_ram_size(panel), GFP_KERNEL));
	replay->frame = kunit_kzalloc(test, ssd13xx_frame_size(&grid), GFP_KERNEL);
	replay->old_frame = kunit_kzalloc(test, ssd13xx_frame_size(&grid), GFP_KERNEL);
	replay->width = replay->ram.ring.by_columns ? grid.height : grid.width;
	replay->height = replay->ram.ring.by_columns ? grid.width : grid.height;
	replay->white = BIT(grid.depth) - 1;

	family->configure(&replay->wire, panel, SSD13XX_SHOWS_NOTHING);
	family->move(&replay->wire, panel, 0);
	family->set(&replay->wire, panel, SSD13XX_REG_PRECHARGE, panel->precharge);
	ssd13xx_ram_update(&replay->ram, replay->frame, &(struct ssd13xx_damage) {}, true);
	family->turn_on(&replay->wire, panel);
	KUNIT_ASSERT_EQ(test, ssd13xx_wire_finish(&replay->wire), 0);

	return replay;
}

static void scatter_box(struct replay *replay, int left, int width, int top, int height)
{
	u16 noise[MODEL_MAX_WIDTH];
	int x;

	while (height--) {
		prandom_bytes_state(&replay->random, noise, width * sizeof(*noise));
		for (x = 0; x < width; x++)
			replay->picture.pixels[top + height][left + x] ^= noise[x] & replay->white;
	}
}

static void scatter(struct replay *replay, int widest, int tallest)
{
	struct rnd_state *random = &replay->random;
	int width = random_in(random, 1, min(widest, replay->width));
	int height = random_in(random, 1, min(tallest, replay->height));
	int x = random_in(random, 0, replay->width - width);

	scatter_box(replay, x, width, random_in(random, 0, replay->height - height), height);
}

static void scroll(struct replay *replay, int rows)
{
	u16 (*lines)[MODEL_MAX_WIDTH] = replay->picture.pixels;
	int gone = min(abs(rows), replay->height), kept = replay->height - gone;

	memmove(lines + (rows > 0 ? 0 : gone), lines + (rows > 0 ? gone : 0),
		kept * sizeof(*lines));
	memset(lines + (rows > 0 ? kept : 0), 0, gone * sizeof(*lines));
}

/* For the host to save as PNGs, with anything but black as white. */
static void report_pictures(struct kunit *test, const struct replay *replay)
{
	char row[MODEL_MAX_WIDTH + 1] = {};
	int got, x, y;

	for (got = 0; got < 2; got++) {
		for (y = 0; y < replay->height; y++) {
			for (x = 0; x < replay->width; x++)
				row[x] = '0' + !!(got ? glass_at(replay, x, y) :
							replay->picture.pixels[y][x]);
			kunit_info(test, "@@ %s %s\n", got ? "got" : "wanted", row);
		}
	}
}

/* Most rounds report the smallest damage that is true, and the rest the whole frame. */
static void show_and_check(struct kunit *test, struct replay *replay, int round)
{
	const struct ssd13xx_grid *grid = &replay->ram.ring.frame;
	struct ssd13xx_damage damage = {};
	bool turned = replay->ram.ring.by_columns;
	int x, y, wrong;

	memcpy(replay->old_frame, replay->frame, ssd13xx_frame_size(grid));
	for (y = 0; y < replay->height; y++)
		for (x = 0; x < replay->width; x++)
			put_pixel(replay->frame, grid, turned ? y : x, turned ? x : y,
				  replay->picture.pixels[y][x]);
	add_differences(&damage, grid, replay->old_frame, replay->frame);
	if (round % 3 == 0)
		ssd13xx_damage_all(&damage, grid);
	ssd13xx_ram_update(&replay->ram, replay->frame, &damage, true);
	KUNIT_ASSERT_EQ(test, ssd13xx_wire_finish(&replay->wire), 0);

	wrong = count_wrong(replay, &replay->picture, &replay->picture);
	if (wrong)
		report_pictures(test, replay);
	KUNIT_ASSERT_EQ_MSG(test, wrong, 0, "round %d", round);
	KUNIT_ASSERT_STREQ_MSG(test, replay->report.breach_text[0], "", "round %d", round);
	KUNIT_ASSERT_LE(test, replay->longest, replay->setup->max_write);
}

static void random_frames(struct kunit *test)
{
	struct replay *replay = start(test);
	struct rnd_state *random = &replay->random;
	int round, i;

	for (round = 0; round < (in_pages(replay) ? 600 : 200); round++) {
		int size = 1 << random_in(random, 0, 7);
		bool forgets = !random_in(random, 0, 40);

		if (!random_in(random, 0, 3))
			scroll(replay, random_in(random, -size / 4, size / 4));
		if (forgets)
			ssd13xx_ram_forget(&replay->ram);
		else if (!random_in(random, 0, 40))
			ssd13xx_ram_begin_refresh(&replay->ram);
		else
			ssd13xx_ram_refresh(&replay->ram);
		for (i = random_in(random, 0, size > 8 ? 3 : 30); i; i--)
			scatter(replay, size, size);
		model_clear_history(&replay->model);
		show_and_check(test, replay, round);
		/* However small the damage, all that is forgotten must be sent. */
		if (forgets)
			KUNIT_ASSERT_LE(test, bytes_of(replay, replay->height),
					replay->report.ram_writes);
	}
}

static void every_scroll_sends_only_the_new_rows(struct kunit *test)
{
	struct replay *replay = start(test);
	int rows, height = replay->height;

	/* Further than this, most of the picture is new. */
	for (rows = 1 - height / 2; rows < height / 2; rows++) {
		/* Lines that straddle pages take one more, and so do those across a ring of 39. */
		int slack = replay->ram.ring.ram.height % 8 ? 22 : 14;
		int lines = in_pages(replay) && rows ? round_down(abs(rows) + slack, 8) : abs(rows);

		scatter_box(replay, 0, replay->width, 0, height);
		show_and_check(test, replay, rows);

		model_clear_history(&replay->model);
		scroll(replay, rows);
		show_and_check(test, replay, rows);
		KUNIT_EXPECT_LE_MSG(test, replay->report.ram_writes, bytes_of(replay, lines),
				    "%d rows", rows);
	}
}

/* Lines of 8 rows, with @letters columns of "text" that is the same for the same @seed. */
static void draw_line(struct replay *replay, int line, int letters, int seed)
{
	struct rnd_state random;
	int x, y;

	prandom_seed_state(&random, seed);
	for (x = 0; x < letters; x++) {
		u32 column = prandom_u32_state(&random);

		for (y = 1; y < 7; y++)
			replay->picture.pixels[8 * line + y][x] ^=
				(column >> y & 1) * replay->white;
	}
}

static void flip_box(struct replay *replay, int left, int width, int top, int height)
{
	int x;

	while (height--)
		for (x = left; x < left + width; x++)
			replay->picture.pixels[top + height][x] ^= replay->white;
}

/* In each of these, moving the start line saves bytes, but most of the picture stays. */
static void draw_moving_part(struct replay *replay, int kind, int step)
{
	int width = replay->width, height = replay->height;
	int line, lines = height / 8;

	memset(&replay->picture, 0, sizeof(replay->picture));
	switch (kind) {
	case 0:	/* a menu's highlight */
	case 1:	/* the same, where the items differ in one letter */
		for (line = 0; line < lines; line++) {
			draw_line(replay, line, 12, kind ? 0 : line);
			draw_line(replay, line, 4, 100 + line);
		}
		flip_box(replay, 0, width, step % lines * 8, 8);
		break;
	case 2:	/* a block that falls below a title */
		draw_line(replay, 0, 10, 0);
		flip_box(replay, 12, width - 12, 8 + step % 3 * height / 8, height / 4);
		break;
	case 3:	/* a tall icon that glides below a title */
	case 4:	/* the same, between two rules */
		for (line = 0; line < lines * 5 / 8; line++)
			draw_line(replay, line, 24, 10 * kind + line);
		scroll(replay, -8 - step / 3);
		if (kind == 3)
			draw_line(replay, 0, 20, 100);
		flip_box(replay, 0, kind == 4 ? width : 0, 0, 1);
		flip_box(replay, 0, kind == 4 ? width : 0, height - 1, 1);
		break;
	case 5:	/* the upper half, and then another scene, with one line lower down */
		for (line = 0; step % 2 && line < lines / 2; line++)
			draw_line(replay, line, width, line);
		draw_line(replay, lines * 5 / 8, step % 2 ? 0 : width, 100);
		scroll(replay, step % 2 ? 0 : -2);
		break;
	default: /* a log beside a picture */
		for (line = 0; line < lines; line++) {
			draw_line(replay, line, width, step + line);
			draw_line(replay, line, 16, step + line);
			draw_line(replay, line, 16, 100 + line);
		}
	}
}

static void what_did_not_move_is_never_disturbed(struct kunit *test)
{
	struct replay *replay = start(test);
	int kind, step;

	replay->watching = true;
	for (kind = 0; kind < 7; kind++) {
		for (step = 0; step < 10; step++) {
			replay->before = replay->picture;
			draw_moving_part(replay, kind, step);
			show_and_check(test, replay, step);
			KUNIT_ASSERT_EQ_MSG(test, replay->disturbed, 0, "kind %d, step %d", kind,
					    step);
		}
	}
}

static void a_log_scrolls_below_its_title(struct kunit *test)
{
	struct replay *replay = start(test);
	int width = replay->width, lines = replay->height / 8;
	int step, line;

	for (step = 0; step < 10; step++) {
		memset(&replay->picture, 0, sizeof(replay->picture));
		for (line = 0; line < lines; line++)
			draw_line(replay, line, width, line ? step + line : 100);
		model_clear_history(&replay->model);
		show_and_check(test, replay, step);
		/* On four or five lines, the title and the new line are too much of the picture. */
		if (step && lines > 5)
			KUNIT_EXPECT_LE_MSG(test, replay->report.ram_writes, bytes_of(replay, 16),
					    "step %d", step);
	}
}

/* Each line ends in a newline, so the last one on the screen has only the cursor. */
static void a_console_scrolls_above_its_cursor(struct kunit *test)
{
	struct replay *replay = start(test);
	int step, line, lines = replay->height / 8;
	int ring = replay->panel->controller->rows;
	/* On short glass, a move must also pay for clearing the page that comes in. */
	int letters = replay->height == ring || replay->ram.ring.by_columns ? 24 : replay->width;

	for (step = 0; step < 10; step++) {
		memset(&replay->picture, 0, sizeof(replay->picture));
		for (line = 0; line < lines - 1; line++)
			draw_line(replay, line, letters, step + line);
		flip_box(replay, 0, 8, replay->height - 1, 1);
		show_and_check(test, replay, step);
		KUNIT_ASSERT_EQ(test, replay->report.start_line, step * 8 % ring);
	}
}

static struct kunit_case replay_tests[] = {
	KUNIT_CASE_PARAM_ATTR(random_frames, replay_gen_params, { .speed = KUNIT_SPEED_SLOW }),
	KUNIT_CASE_PARAM_ATTR(every_scroll_sends_only_the_new_rows, replay_gen_params,
			      { .speed = KUNIT_SPEED_SLOW }),
	KUNIT_CASE_PARAM_ATTR(what_did_not_move_is_never_disturbed, watched_gen_params,
			      { .speed = KUNIT_SPEED_SLOW }),
	KUNIT_CASE_PARAM_ATTR(a_log_scrolls_below_its_title, replay_gen_params,
			      { .speed = KUNIT_SPEED_SLOW }),
	KUNIT_CASE_PARAM_ATTR(a_console_scrolls_above_its_cursor, watched_gen_params,
			      { .speed = KUNIT_SPEED_SLOW }),
	{ }
};

static struct kunit_suite replay_suite = {
	.name = "ssd13xx_replay",
	.test_cases = replay_tests,
};

kunit_test_suite(replay_suite);

SSD13XX_IMPORT_KUNIT_NS();
MODULE_DESCRIPTION("KUnit tests that replay the ssd13xx driver's writes on the chip model");
MODULE_LICENSE("GPL");
