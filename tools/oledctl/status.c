// SPDX-License-Identifier: GPL-2.0-only
/* The status command. */

#include <net/if.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "status/ticks.h"

static const char *const field_names[] = {
	"host", "address", "uptime", "cpu", "temperature", "memory", "disk", "network", "clock",
	"lines", NULL,
};

static struct config {
	struct target target;
	struct status_plan plan;
	const char *fields, *wake, **disks;
	bool once;
} config;

static const struct flag flags[] = {
	{ "fields", 'H', "FIELD,...", "show only these, in this order", take_text, &config.fields },
	{ "lines", 'L', "FILE", "add the lines that this file has",
	  take_text, &config.plan.fields.lines },
	{ "disk", 'K', "[NAME=]FOLDER", "show the disk that holds this; give it for each disk",
	  take_another_text, &config.disks },
	{ "interface", 0, "NAME", "show this one's address and traffic",
	  take_text, &config.plan.fields.interface },
	{ "fahrenheit", 0, NULL, "show the temperature in that scale",
	  .given = &config.plan.fields.in_fahrenheit },
	{ "size", 's', "PIXELS", "the height of a line",
	  take_number, &config.plan.size, .most = 200 },
	{ "page-time", 0, "TIME", "for each page; 4 seconds if not given",
	  take_seconds, &config.plan.page_time },
	{ "interval", 'I', "TIME", "between readings; 2 seconds if not given",
	  take_seconds, &config.plan.interval },
	{ "sleep", 'Z', "TIME", "go dark after this long, until it is woken",
	  take_seconds, &config.plan.sleep },
	{ "wake", 'w', "DEVICE", "any key of this input device wakes it", take_text, &config.wake },
	{ "once", 'N', NULL, "draw one frame, and end", .given = &config.once },
	{}
};

static void choose_fields(struct fields *fields)
{
	unsigned int chosen = 0;

	fields->are_named = config.fields;
	fields->is_strict = config.once;
	for (char *rest = config.fields ? format("%s", config.fields) : NULL; rest;) {
		enum field field = choose("field", trim(strsep(&rest, ",")), field_names);

		if (chosen & 1 << field)
			errx(EXIT_USAGE, "--fields has %s twice", field_names[field]);
		if (field == LINES && !fields->lines)
			errx(EXIT_USAGE, "the field 'lines' needs --lines FILE");
		chosen |= 1 << field;
		fields->list[fields->count++] = field;
	}
	for (enum field field = 0; field < NETWORK && !config.fields; field++)
		fields->list[fields->count++] = field;
	if (fields->lines && !(chosen & 1 << LINES))
		fields->list[fields->count++] = LINES;
}

/* A path may have an equals sign of its own. With no name, one of several is called by its end. */
static struct disk read_disk_flag(const char *text, bool is_alone)
{
	int length = strcspn(text, "=/");
	char *name = format("%s", text);

	if (text[length] == '=' && access(text, F_OK)) {
		if (!length || !text[length + 1])
			errx(EXIT_USAGE, "--disk takes FOLDER or NAME=FOLDER, not '%s'", text);
		return (struct disk) { format("%.*s", length, text), text + length + 1 };
	}

	for (length = strlen(name); length > 1 && name[length - 1] == '/';)
		name[--length] = '\0';
	if (is_alone)
		return (struct disk) { NULL, text };

	return (struct disk) { strcmp(name, "/") ? last_name(name) : "root", text };
}

static void choose_disks(struct fields *fields)
{
	for (const char **text = config.disks; text && *text; text++) {
		struct disk *disk = &fields->disks[fields->disk_count++];

		if (fields->disk_count > MAX_DISKS)
			errx(EXIT_USAGE, "--disk may be given up to %d times", MAX_DISKS);
		*disk = read_disk_flag(*text, !config.disks[1]);
	}
	for (int i = 0; i < fields->disk_count; i++)
		if (access(fields->disks[i].path, F_OK))
			warn("%s", fields->disks[i].path);
}

/* It need not be there yet. */
static void check_interface(const char *name)
{
	if (!*name || strlen(name) >= IFNAMSIZ || strpbrk(name, "/ "))
		errx(EXIT_USAGE, "--interface takes a name such as eth0, not '%s'", name);
	if (access(format("/sys/class/net/%.*s", (int)strcspn(name, ":"), name), F_OK) &&
	    !if_nametoindex(name))
		warnx("there is no interface %s yet", name);
}

static int run(char **arguments)
{
	struct target *target = &config.target;
	struct status_plan *plan = &config.plan;
	struct display *display;
	struct waking waking;

	choose_fields(&plan->fields);
	if (config.once && (plan->interval || plan->sleep || config.wake || plan->page_time))
		errx(EXIT_USAGE, "--once takes no --interval, --page-time, --sleep or --wake");
	if (target->seconds && plan->sleep)
		errx(EXIT_USAGE, "--for takes no --sleep");
	choose_disks(&plan->fields);
	if (plan->fields.interface)
		check_interface(plan->fields.interface);

	waking = waking_start(config.wake);
	if (!target->preview.width)
		wait_for_setup();
	target->is_background = !config.once && !target->seconds && !target->preview.width;
	display = display_open(target);
	if (!display->is_preview)
		waking_watch_panel(&waking, &display->panel);

	if (config.once)
		show_status_once(plan, display);
	else
		keep_showing_status(plan, display, &waking);

	return EXIT_SUCCESS;
}

static void explain(void)
{
	print_words("FIELD", field_names);
}

const struct command status_command = {
	"status", "", "show the address, load, temperature and more",
	.example = "oledctl status --fields address,cpu,temperature --sleep 10m",
	.run = run, .flags = flags, .target = &config.target, .explain = explain,
};
