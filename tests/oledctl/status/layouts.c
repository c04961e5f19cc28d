// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: layouts WIDTH HEIGHT DEPTH [MACHINE [FIELDS [SIZE]]]
 * Writes each page of a made-up machine's status screen as PNM, after checking it. FIELDS has the
 * number of each field to show, as a digit.
 */

#include <string.h>

#include "status/layout.h"

#define check(condition, ...) ((condition) ? (void)0 : errx(EXIT_FAILURE, __VA_ARGS__))
#define PLAIN_LINES "Backup: done\n\033[32mÜber\033[m 3 jobs, gjpqy\n"
#define RICH_LINES "::large Ready\n::meter sda = 41°C\n::meter Fan = 900/3000\n::page\nThe end\n"

static const struct readings machines[] = {
	{ { { HOST, NULL, 0, "raspberrypi" }, { ADDRESS, NULL, 0, "192.168.1.23" },
	    { UPTIME, "UP", 7, "12d 4h", "12d" }, { CPU, "CPU", 4, "42%", "42", 42 },
	    { TEMPERATURE, "TEMP", 4, "68°C", "68°", 68 }, { MEMORY, "MEM", 4, "7%", "7", 7 },
	    { DISK, "DISK", 4, "93%", "93", 93 } }, 7 },
	/* The widest of each. */
	{ { { HOST, NULL, 0, "living-room-media-centre" }, { ADDRESS, NULL, 0, "192.168.178.200" },
	    { UPTIME, "UP", 7, "23h 59m", "23h" }, { CPU, "CPU", 4, "100%", "100", 100 },
	    { TEMPERATURE, "TEMP", 4, "-12°C", "-12" }, { MEMORY, "MEM", 4, "100%", "100", 100 },
	    { DISK, "DISK", 4, "100%", "100", 100 } }, 7 },
	{ { { HOST, NULL, 0, "pi" }, { ADDRESS, NULL, 0, "no network" },
	    { UPTIME, "UP", 7, "0m", "0m" }, { CPU, "CPU", 4, "0%", "0" },
	    { MEMORY, "MEM", 4, "1%", "1", 1 }, { DISK, "DISK", 4, "--" }, { LINES } }, 7,
	  PLAIN_LINES, sizeof(PLAIN_LINES) - 1 },
	{ { { HOST, NULL, 0, "beaglebone" },
	    { ADDRESS, NULL, 0, "2001:db8:85a3:1234:5678:8a2e:370:7334" },
	    { UPTIME, "UP", 7, "400d", "57w" }, { CPU, "CPU", 4, "99%", "99", 99 },
	    { TEMPERATURE, "TEMP", 4, "105°C", "105", 100 },
	    { MEMORY, "MEM", 4, "50%", "50", 50 } }, 6 },
	{ { { HOST, NULL, 0, "nas" }, { CLOCK, NULL, 5, "20:48", "2048" },
	    { TEMPERATURE, "TEMP", 5, "113°F", "113", 45 },
	    { DISK, "media", 9, "980G/1.8T", "54%", 54 }, { DISK, "backup", 9, "--" },
	    { NETWORK, "IN", 7, "118MB/s", "118M" }, { NETWORK, "OUT", 7, "2.5KB/s", "2.5K" },
	    { LINES } }, 8, RICH_LINES, sizeof(RICH_LINES) - 1 },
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

static struct box grown(struct box box, int across, int down)
{
	return (struct box) {
		box.left - across, box.top - down, box.width + 2 * across, box.height + 2 * down,
	};
}

/* Drawn alone, with room to spare, a part shows all that it would like to. */
static int count_whole(const struct part *part, const struct readings *readings)
{
	struct image large = image_new(canvas.width + 400, canvas.height + 200, canvas.depth);
	struct part moved = *part;
	int count, spare = 4 * part->zoom;

	moved.box.left += 200;
	moved.box.top += 100;
	/* A reading would take its longer form in a wider box, and so may a label that is cut. */
	moved.box = grown(moved.box, spare * (part->reading == FIXED && part->kind == WORDS),
			  spare);
	moved.headroom -= spare;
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
	struct readings before = *readings;

	for (struct reading *each = before.of; each < before.of + before.count; each++) {
		snprintf(each->text, sizeof(each->text), "%.*s", each->width, "88M/88.8%");
		each->percent = 100;
	}
	draw_status(layout, page, &other, &before, NULL);
	draw_status(layout, page, &other, readings, &before);
	check(!memcmp(other.pixels, canvas.pixels, image_size(&canvas)),
	      "page %d differs after an update", page);
}

static char plain(wchar_t character)
{
	return character == L'\u2024' ? '.' : character == L'\u2236' ? ':' : character;
}

static bool spells(const struct layout *layout, enum field field, const char *wanted)
{
	char spelt[sizeof(machines->of->text)] = "", *end = spelt;

	for (const struct part *part = layout->parts; part < layout->parts + layout->part_count;
	     part++)
		for (size_t at = 0; part->field == field && at < part->line.length; at++)
			if (!wcschr(L" \u200b", part->line.text[at]))
				*end++ = plain(part->line.text[at]);

	return !strcmp(spelt, strchr(wanted, ' ') ? "nonetwork" : wanted);
}

static void check_nothing_is_left_out(const struct layout *layout, const struct readings *readings)
{
	for (int which = 0; which < readings->count; which++) {
		enum field field = readings->of[which].field;
		int values = 0, bars = 0;

		for (int i = 0; i < layout->part_count; i++) {
			const struct part *part = &layout->parts[i];

			if (part->reading != which)
				continue;
			values += part->kind == WORDS;
			bars += part->kind == BAR && part->box.width >= 15;
		}
		check(field <= ADDRESS ? spells(layout, field, readings->of[which].text) :
		      field == LINES || (values == 1 && bars == (field >= CPU && field <= DISK)),
		      "field %d is not whole", field);
	}
}

int main(int argc, char **argv)
{
	const struct readings *machine = &machines[argc > 4 ? atoi(argv[4]) : 0];
	struct readings readings = *machine;
	struct layout layout;

	readings.count = 0;
	for (int i = 0; i < machine->count; i++)
		if (argc <= 5 || !*argv[5] || strchr(argv[5], '0' + machine->of[i].field))
			readings.of[readings.count++] = machine->of[i];

	canvas = image_new(atoi(argv[1]), atoi(argv[2]), atoi(argv[3]));
	other = image_new(canvas.width, canvas.height, canvas.depth);
	layout = lay_out(&canvas, &readings, argc > 6 ? atoi(argv[6]) : 0);
	check_nothing_is_left_out(&layout, &readings);
	for (int page = 0; page < layout.page_count; page++) {
		draw_status(&layout, page, &canvas, &readings, NULL);
		image_write(&canvas, stdout);
		check_nothing_is_cut_or_covered(&layout, page, &readings);
		check_updates_leave_nothing_behind(&layout, page, &readings);
	}
	layout_free(&layout);

	return 0;
}
