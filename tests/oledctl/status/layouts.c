// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: layouts WIDTH HEIGHT DEPTH [MACHINE]
 * Writes each page of a made-up machine's status screen as PNM, after checking it.
 */

#include <string.h>

#include "status/layout.h"

#define check(condition, ...) ((condition) ? (void)0 : errx(EXIT_FAILURE, __VA_ARGS__))
#define OWN_LINES "Backup: done\n\033[32mÜber\033[m 3 jobs, gjpqy\n"

static const struct readings machines[] = {
	{ { { "raspberrypi" }, { "192.168.1.23" }, { "12d 4h", "12d" }, { "42%", "42", 42 },
	    { "68°C", "68°", 68 }, { "7%", "7", 7 }, { "93%", "93", 93 } } },
	/* The widest of each. */
	{ { { "living-room-media-centre" }, { "192.168.178.200" }, { "23h 59m", "23h" },
	    { "100%", "100", 100 }, { "-12°C", "-12" }, { "100%", "100", 100 },
	    { "100%", "100", 100 } } },
	{ { { "pi" }, { "no network" }, { "0m", "0m" }, { "0%", "0" }, {}, { "1%", "1", 1 },
	    { "--", "--" } }, OWN_LINES, sizeof(OWN_LINES) - 1 },
	{ { { "beaglebone" }, { "2001:db8:85a3:1234:5678:8a2e:370:7334" }, { "400d", "57w" },
	    { "99%", "99", 99 }, { "105°C", "105", 100 }, { "50%", "50", 50 }, {} } },
};

static const struct fields all = {
	{ HOST, ADDRESS, UPTIME, CPU, TEMPERATURE, MEMORY, DISK, LINES }, FIELD_COUNT,
};

static struct image canvas, other;

static int count_lit(const struct image *image, struct box box)
{
	int count = 0;

	for (int y = box.top; y < box.top + box.height; y++)
		for (int x = box.left; x < box.left + box.width; x++)
			count += !!image_grey(image, x, y);

	return count;
}

/* Drawn alone, well inside a larger canvas, a part shows all that it would like to. */
static int count_whole(const struct part *part, const struct readings *readings)
{
	struct image large = image_new(canvas.width + 40, canvas.height + 40, canvas.depth);
	struct part moved = *part;
	int count;

	moved.box.left += 20;
	moved.box.top += 20;
	draw_status(&(struct layout) { &moved, 1 }, part->page, &large, readings, NULL);
	count = count_lit(&large, image_box(&large));
	free(large.pixels);

	return count;
}

static void check_nothing_is_cut_or_covered(const struct layout *layout, int page,
					    const struct readings *readings)
{
	int sum = 0;

	for (int i = 0; i < layout->part_count; i++) {
		const struct part *part = &layout->parts[i];
		int count = part->page == page ? count_whole(part, readings) : -1;

		check(count, "part %d, of field %d, is blank", i, part->field);
		sum += part->page == page ? count : 0;
	}
	check(sum == count_lit(&canvas, (struct box) { 0, 0, canvas.width - 1, canvas.height - 1 }),
	      "on page %d, something is cut off, covered, or in the margin", page);
}

static void check_updates_leave_nothing_behind(const struct layout *layout, int page,
					       const struct readings *readings)
{
	for (size_t i = 0; i < ARRAY_SIZE(machines); i++) {
		draw_status(layout, page, &other, &machines[i], NULL);
		draw_status(layout, page, &other, readings, &machines[i]);
		check(!memcmp(other.pixels, canvas.pixels, image_size(&canvas)),
		      "page %d differs after machine %zu's", page, i);
	}
}

static void check_nothing_is_left_out(const struct layout *layout, const struct readings *readings)
{
	for (enum field field = 0; field < LINES; field++) {
		char spelt[sizeof(readings->of->text)] = "", *end = spelt;
		const char *wanted = readings->of[field].text;
		int values = 0, bars = 0;

		for (int i = 0; i < layout->part_count; i++) {
			const struct part *part = &layout->parts[i];

			if (part->field != field)
				continue;
			values += part->kind == VALUE;
			bars += part->kind == BAR && part->box.width >= 15;
			for (size_t at = 0; part->kind == WORDS && at < part->line.length; at++)
				if (!wcschr(L" \u200b", part->line.text[at]))
					*end++ = part->line.text[at] == L'\u2024' ? '.' :
						 part->line.text[at];
		}
		check(field <= ADDRESS ? !strcmp(spelt, strchr(wanted, ' ') ? "nonetwork" : wanted)
				       : values == !!*wanted && bars == (values && has_bar(field)),
		      "field %d is not whole", field);
	}
}

int main(int argc, char **argv)
{
	const struct readings *readings = &machines[argc > 4 ? atoi(argv[4]) : 0];
	struct layout layout;

	canvas = image_new(atoi(argv[1]), atoi(argv[2]), atoi(argv[3]));
	other = image_new(canvas.width, canvas.height, canvas.depth);
	layout = lay_out(&canvas, &all, readings);
	check_nothing_is_left_out(&layout, readings);
	for (int page = 0; page < layout.page_count; page++) {
		draw_status(&layout, page, &canvas, readings, NULL);
		image_write(&canvas, stdout);
		check_nothing_is_cut_or_covered(&layout, page, readings);
		check_updates_leave_nothing_behind(&layout, page, readings);
	}
	layout_free(&layout);

	return 0;
}
