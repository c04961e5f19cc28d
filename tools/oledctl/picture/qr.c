// SPDX-License-Identifier: GPL-2.0-only
/* Finds the modules of an upright QR code, at whatever scale. It does not read the code. */

#include <string.h>
#include <sys/param.h>

#include "art.h"

#define LEAST_MODULES	21
#define MOST_MODULES	177
#define MODULES_STEP	4
#define FINDER		7
#define TIMING_LINE	6
/* The code's own data can look like corner squares too. */
#define REMEMBERED	8
#define ROWS_SEARCHED	1024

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

static bool is_set(const struct code *code, int column, int row)
{
	return is_ink(code, code->box.left + (2 * column + 1) * code->box.width / 2 / code->modules,
		      code->box.top + (2 * row + 1) * code->box.height / 2 / code->modules);
}

/* The squares in three corners, which may be rounded, and the dotted lines between them. */
static bool has_patterns(const struct code *code)
{
	int last = code->modules - 1;

	for (int y = 0; y <= FINDER; y++) {
		for (int x = 0; x <= FINDER; x++) {
			int ring = MAX(abs(x - FINDER / 2), abs(y - FINDER / 2));
			bool set = ring != 2 && ring != 4;

			if (abs(x - FINDER / 2) != abs(y - FINDER / 2) &&
			    (is_set(code, x, y) != set || is_set(code, last - x, y) != set ||
			     is_set(code, x, last - y) != set))
				return false;
		}
	}
	for (int i = FINDER; i <= last - FINDER; i++)
		if (is_set(code, i, TIMING_LINE) == i % 2 || is_set(code, TIMING_LINE, i) == i % 2)
			return false;

	return true;
}

/* Whether the runs between these six edges are as 1:1:3:1:1, as across a corner square. */
static bool is_finder(const int *edges)
{
	static const int wanted[] = { 0, 1, 2, 5, 6, 7 };
	int width = edges[5] - edges[0];

	for (int i = 1; i < 5; i++)
		if (2 * abs(FINDER * (edges[i] - edges[0]) - wanted[i] * width) >= width)
			return false;

	return true;
}

/* Whether a code has its top two squares at the ends of @span, and the first is @finder wide. */
static bool try_span(struct code *code, struct box span, int finder)
{
	int x = span.left + finder / 2, top = span.top, edges = 0;
	int guess = FINDER * span.width / finder;

	/* Up through the square's middle, its light ring and its dark ring. */
	for (; top > 0 && top > span.top - finder; top--) {
		edges += is_ink(code, x, top) != is_ink(code, x, top - 1);
		if (edges == 3)
			break;
	}
	code->box = (struct box) { span.left, top, span.width, span.width };
	/* Resampling may have left it a pixel short. */
	code->box.height = MIN(span.width, code->image->height - top);

	for (int n = LEAST_MODULES; n <= MIN(guess * 5 / 4, MOST_MODULES); n += MODULES_STEP) {
		code->modules = n;
		if (n >= guess * 3 / 4 && has_patterns(code))
			return true;
	}

	return false;
}

static bool search_row(struct code *code, int y)
{
	int width = code->image->width, least = MIN(width, code->image->height) / 3;
	int edges[6] = {}, edge_count = 1, finder_count = 0;
	struct { int left, width; } finders[REMEMBERED];

	for (int x = 1; x <= width; x++) {
		if (x < width && is_ink(code, x, y) == is_ink(code, x - 1, y))
			continue;
		memmove(edges, edges + 1, sizeof(edges) - sizeof(*edges));
		edges[5] = x;
		if (++edge_count < 6 || !is_finder(edges))
			continue;

		code->ink_is_light = lightness(code->image, x - 1, y) >= code->split;
		for (int i = 0; i < MIN(finder_count, REMEMBERED); i++) {
			struct box span = { finders[i].left, y, x - finders[i].left };

			if (span.width >= least && try_span(code, span, finders[i].width))
				return true;
		}
		finders[finder_count % REMEMBERED].left = edges[0];
		finders[finder_count++ % REMEMBERED].width = x - edges[0];
	}

	return false;
}

bool find_qr_code(const struct image *image, int split, struct qr_code *found)
{
	struct code code = { image, split };
	int y = 0;

	while (y < image->height && !search_row(&code, y))
		y += 1 + image->height / ROWS_SEARCHED;
	if (y >= image->height)
		return false;

	found->box = code.box;
	found->modules = image_new(code.modules, code.modules, image->depth);
	for (int row = 0; row < code.modules; row++)
		for (int x = 0; x < code.modules; x++)
			image_light(&found->modules, x, row, is_set(&code, x, row) ? 0 : LIT);

	return true;
}
