// SPDX-License-Identifier: GPL-2.0-only
/* Seeded random input. Each gets a clear refusal or the right result. */

#include <ctype.h>

#include "harness.h"

static struct panel panel;
static struct picture picture;
static struct kms kms;

/* Mostly between @low and @high, with the values that break things mixed in. */
static uint32_t awkward(int low, int high)
{
	const uint32_t edges[] = {
		0, low - 1, low, high, high + 1, 255, 256, 256 + low, 65536 + low, INT32_MAX,
		0x80000000, UINT32_MAX,
	};

	if (random_in(0, 9))
		return random_in(low, high);

	return edges[random_in(0, ARRAY_SIZE(edges) - 1)];
}

enum { WIDTH, HEIGHT, COLUMN, PAGE, COM, PHASE1, PHASE2, DIVIDER, FREQUENCY, NUMBERS };

static const struct { const char *name; uint32_t low, high, absent; } numbers[NUMBERS] = {
	{ "width", 1, 128, 128 }, { "height", 16, 64, 64 }, { "col-offset", 0, 127, 0 },
	{ "page-offset", 0, 6, 0 }, { "com-offset", 0, 63, 0 }, { "prechargep1", 1, 15, 1 },
	{ "prechargep2", 1, 15, 15 }, { "dclk-div", 1, 16, 1 }, { "dclk-frq", 0, 15, 8 },
};

/* Where the datasheet's row formula puts the picture on 128x64 glass. */
static void expect_placement(const uint32_t *value)
{
	struct picture wanted;

	panel_look(&panel);
	wanted = panel.glass;
	for (int y = 0; y < 64; y++) {
		int line = (value[HEIGHT] + y + value[COM]) % 64, row = line - 8 * value[PAGE];

		for (int x = 0; x < picture.width; x++)
			wanted.pixels[y][x + value[COLUMN]] =
				line < picture.height && row >= 0 && picture.pixels[row][x];
	}
	expect_glass(&panel, &wanted, 0);
}

TEST(device_tree_values)
{
	int bound = 0, rounds = 120;

	seed_random(1);
	for (int round = 0; round < rounds; round++) {
		const struct model_registers *registers = &panel.state.model.registers;
		char properties[512] = "";
		struct setup setup = { &m096, RIG_I2C, 0, properties };
		uint32_t value[NUMBERS];
		bool valid = true;

		for (int i = 0; i < NUMBERS; i++) {
			value[i] = numbers[i].absent;
			if (random_in(0, 1))
				continue;
			value[i] = awkward(numbers[i].low, numbers[i].high / (i == COLUMN ? 4 : 1));
			valid &= value[i] >= numbers[i].low && value[i] <= numbers[i].high;
			strcat(properties, text(" solomon,%s=%u", numbers[i].name, value[i]));
		}
		valid &= value[WIDTH] + value[COLUMN] <= 128;
		valid &= value[HEIGHT] + 8 * value[PAGE] <= 64;

		set_context("%s", properties);
		log_mark();
		check_equal(panel_try_plug(&panel, &setup), valid);
		if (valid) {
			kms_start(&kms, &panel, &picture);
			expect_placement(value);
			check_equal(registers->precharge, value[PHASE2] << 4 | value[PHASE1]);
			check_equal(registers->clock, value[FREQUENCY] << 4 | (value[DIVIDER] - 1));
			/* The node may claim less glass than there is. */
			expect_breaches_only(&panel, 1 << MODEL_BREACH_LEFTOVER);
			kms_close(&kms);
			bound++;
		} else {
			check_equal(log_count("outside the range"), 1);
			check_equal(panel.state.traffic.transfers, 0);
		}
		panel_unplug(&panel);
	}
	check(bound > rounds / 8 && bound < rounds * 7 / 8, "%d of them bound", bound);
}

/* The manual's rule for one number, or -1. */
static long typed_number(const char *typed)
{
	const char *digits;
	bool hex;
	char *end;
	long value;

	while (isspace(*typed))
		typed++;
	hex = !strncasecmp(typed, "0x", 2);
	digits = typed + (hex ? 2 : *typed == '+');
	if (!isxdigit(*digits) || !strncasecmp(digits, "0x", 2))
		return -1;
	value = strtol(digits, &end, hex ? 16 : 10);
	if (end == digits)
		return -1;
	while (isspace(*end))
		end++;

	return *end ? -1 : value;
}

TEST(sysfs_text)
{
	static const char alphabet[] = "0000111223456789  \t\r\n\nxXaF+-.,%\x01\xff";
	static const char *const others[] = {
		"precharge", "reset", "max_message_bytes", "vcomh", "scroll",
	};
	int contrast = 0xcf, taken = 0;

	seed_random(2);
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
	kms_start(&kms, &panel, &picture);
	for (int round = 0; round < 2000; round++) {
		int length = round % 100 ? random_in(1, 5) : random_in(6, 4000), error;
		char typed[4001] = {};
		long value;

		for (int i = 0; i < length; i++)
			typed[i] = alphabet[random_in(0, sizeof(alphabet) - 2)];
		set_context("round %d, '%.20s'", round, typed);
		value = typed_number(typed);
		if (value >= 0 && value <= 255) {
			contrast = value;
			taken++;
		}
		error = panel_try_set(&panel, "contrast", typed);
		check_equal(error, value == contrast ? 0 : EINVAL);

		error = panel_try_set(&panel, others[round % ARRAY_SIZE(others)], typed);
		check(!error || error == EINVAL, "%s", strerror(error));
		check_equal(panel_look(&panel)->registers.contrast, contrast ?: 1);
	}
	check(taken > 100, "only %d were valid", taken);
	expect_glass(&panel, &picture, 0);
	expect_no_breach(&panel);
}

static void copy_clip(struct picture *to, const struct picture *from, struct drm_mode_rect clip)
{
	for (int y = 0; y < to->height; y++)
		for (int x = 0; x < to->width; x++)
			if (x >= clip.x1 && x < clip.x2 && y >= clip.y1 && y < clip.y2)
				to->pixels[y][x] = from->pixels[y][x];
}

static void try_clips(const struct module *module, enum rig_bus bus, int rounds)
{
	struct buffer *buffer = &kms.buffers[0];
	struct picture drawn;
	int taken = 0;

	seed_random(3);
	panel_plug(&panel, &(struct setup) { module, bus });
	kms_start(&kms, &panel, &picture);
	drawn = picture;
	for (int round = 0; round < rounds; round++) {
		struct drm_mode_rect clips[8];
		int error, count = random_in(1, ARRAY_SIZE(clips));

		set_context("%s, round %d", module->model, round);
		picture_scatter(&drawn, whole(&drawn));
		picture_to_xrgb(&drawn, whole(&drawn), buffer->pixels, buffer->pitch);
		for (int i = 0; i < count; i++) {
			clips[i].x1 = awkward(-2, 40);
			clips[i].y1 = awkward(-2, 22);
			clips[i].x2 = awkward(36, 74);
			clips[i].y2 = awkward(20, 42);
		}
		count = round % 2 ? count : 1;

		error = kms_commit(&kms, buffer, 0, 0, clips, count);
		check(!error || error == -EINVAL, "%s", strerror(-error));
		for (int i = 0; i < count && !error; i++)
			copy_clip(&picture, &drawn, clips[i]);
		taken += !error;
		expect_glass(&panel, &picture, 0);
	}
	check(taken > rounds / 8, "only %d were taken", taken);
	kms_finish(&kms, &panel);
}

TEST(damage_clips)
{
	try_clips(&n042, RIG_I2C, 300);
	try_clips(SSD1327, RIG_I2C, 40);
	try_clips(SSD1331, RIG_SPI, 40);
}

TEST(framebuffer_shapes)
{
	struct buffer buffer, shown = {};
	int taken = 0, rounds = 400;

	seed_random(4);
	panel_plug(&panel, &(struct setup) { &tso, RIG_I2C });
	kms_start(&kms, &panel, &picture);
	for (int round = 0; round < rounds; round++) {
		uint32_t x = awkward(0, 8 << 16), y = awkward(0, 8 << 16);
		struct shape shape = { DRM_FORMAT_XRGB8888 };

		shape.width = awkward(64, 90);
		shape.height = awkward(32, 60);
		shape.pitch = awkward(320, 500);
		shape.offset = awkward(0, 5000);
		if (!random_in(0, 19))
			shape.format = random_in(0, 1) ? DRM_FORMAT_NV12 : random_word();
		set_context("%ux%u, pitch %u, offset %u, source %#x,%#x", shape.width, shape.height,
			    shape.pitch, shape.offset, x, y);

		if (!kms_add_buffer(&kms, &buffer, shape)) {
			random_bytes(buffer.map, buffer.size);
			if (kms_commit(&kms, &buffer, x, y, NULL, 0)) {
				kms_free_buffer(&kms, &buffer);
			} else {
				picture_decode(&picture, shape.format,
					       buffer.pixels + (y >> 16) * shape.pitch, shape.pitch,
					       x >> 16);
				if (taken++)
					kms_free_buffer(&kms, &shown);
				shown = buffer;
			}
		}
		expect_glass(&panel, &picture, 0);
	}
	check(taken > rounds / 8 && taken < rounds * 7 / 8, "%d were taken", taken);
	expect_no_breach(&panel);
}

TEST_HARNESS_MAIN
