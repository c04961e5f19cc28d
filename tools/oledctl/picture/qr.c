// SPDX-License-Identifier: GPL-2.0-only
/* Finds the modules of an upright QR code, at whatever scale. It does not read the code. */

#include <sys/param.h>

#include "art.h"

#define LEAST_MODULES	21
#define MOST_MODULES	177
#define MODULES_STEP	4
#define FINDER		7
#define TIMING_LINE	6

struct code {
	const struct image *image;
	int split;
	bool ink_is_light;
	struct box box;
	int modules;
};

static bool is_ink(const struct code *code, int x, int y)
{
	return (lightness(code->image, x, y) >= code->split) == code->ink_is_light;
}

static void find_box(struct code *code)
{
	int left = code->image->width, top = code->image->height, right = 0, bottom = 0;

	for (int y = 0; y < code->image->height; y++) {
		int first = 0, end = code->image->width;

		while (first < end && !is_ink(code, first, y))
			first++;
		while (first < end && !is_ink(code, end - 1, y))
			end--;
		if (first == end)
			continue;
		left = MIN(left, first);
		top = MIN(top, y);
		right = MAX(right, end);
		bottom = y + 1;
	}
	code->box = (struct box) { left, top, right - left, bottom - top };
}

static bool is_set(const struct code *code, int column, int row)
{
	return is_ink(code, code->box.left + (2 * column + 1) * code->box.width / 2 / code->modules,
		      code->box.top + (2 * row + 1) * code->box.height / 2 / code->modules);
}

/* The squares in three corners, which may be rounded, and the dotted lines between them. */
static bool has_patterns(const struct code *code)
{
	int last = code->modules - 1, wrong = 0;

	for (int y = 0; y <= FINDER; y++) {
		for (int x = 0; x <= FINDER; x++) {
			int ring = MAX(abs(x - FINDER / 2), abs(y - FINDER / 2));
			bool set = ring != 2 && ring != 4;

			if (abs(x - FINDER / 2) != abs(y - FINDER / 2))
				wrong += (is_set(code, x, y) != set) +
					 (is_set(code, last - x, y) != set) +
					 (is_set(code, x, last - y) != set);
		}
	}
	for (int i = FINDER; i <= last - FINDER; i++)
		wrong += (is_set(code, i, TIMING_LINE) == i % 2) +
			 (is_set(code, TIMING_LINE, i) == i % 2);

	return !wrong;
}

static bool count_modules(struct code *code)
{
	int most;

	find_box(code);
	most = MIN(MIN(code->box.width, code->box.height), MOST_MODULES);
	for (code->modules = LEAST_MODULES; code->modules <= most; code->modules += MODULES_STEP)
		if (has_patterns(code))
			return true;

	return false;
}

bool find_qr_code(const struct image *image, int split, struct image *modules)
{
	struct code code = { image, split };

	if (!count_modules(&code)) {
		code.ink_is_light = true;
		if (!count_modules(&code))
			return false;
	}

	*modules = image_new(code.modules, code.modules, image->depth);
	for (int y = 0; y < code.modules; y++)
		for (int x = 0; x < code.modules; x++)
			image_light(modules, x, y, is_set(&code, x, y) ? 0 : LIT);

	return true;
}
