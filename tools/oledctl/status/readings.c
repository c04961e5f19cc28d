// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <string.h>
#include <sys/param.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "readings.h"

/* The columns of /proc/stat, without those of guests, which are part of the first two. */
enum { IDLE = 3, WAITING, TIME_KINDS = 8 };

static void set_percent(struct reading *reading, int percent)
{
	reading->percent = MIN(MAX(percent, 0), 100);
	snprintf(reading->text, sizeof(reading->text), "%d%%", reading->percent);
	snprintf(reading->brief, sizeof(reading->brief), "%d", reading->percent);
}

static void read_host(struct reading *reading)
{
	char name[sizeof(reading->text)] = "";

	gethostname(name, sizeof(name) - 1);
	memcpy(reading->text, name, strcspn(name, "."));
}

static void read_uptime(struct reading *reading)
{
	char *text = reading->text, seconds[32];
	unsigned int minutes, hours, days;

	if (!read_text(seconds, sizeof(seconds), "/proc/uptime"))
		return;

	minutes = strtoul(seconds, NULL, 10) / 60;
	hours = minutes / 60;
	days = hours / 24;
	if (days)
		sprintf(text, days < 100 ? "%ud %uh" : "%ud", days, hours % 24);
	else if (hours)
		sprintf(text, "%uh %um", hours, minutes % 60);
	else
		sprintf(text, "%um", minutes);

	if (days < 100)
		memcpy(reading->brief, text, strcspn(text, " "));
	else if (days < 100 * 7)
		sprintf(reading->brief, "%uw", days / 7);
	else
		sprintf(reading->brief, "%uY", days / 365);
}

static void read_cpu(struct reading *reading)
{
	static int64_t last_busy, last_total;
	static int percent;
	char line[256], *next = line + strlen("cpu");
	int64_t busy = 0, total = 0;

	if (!read_text(line, sizeof(line), "/proc/stat") || !starts_with(line, "cpu "))
		return;

	for (int kind = 0; kind < TIME_KINDS; kind++) {
		int64_t ticks = strtoll(next, &next, 10);

		total += ticks;
		busy += kind == IDLE || kind == WAITING ? 0 : ticks;
	}
	if (total > last_total)
		percent = 100.0 * (busy - last_busy) / (total - last_total) + 0.5;
	last_busy = busy;
	last_total = total;
	set_percent(reading, percent);
}

static void read_heat(struct reading *reading)
{
	long millidegrees;
	int degrees;

	if (!read_temperature(&millidegrees))
		return;

	degrees = (millidegrees + (millidegrees < 0 ? -500 : 500)) / 1000;
	reading->percent = MIN(MAX(degrees, 0), 100);
	sprintf(reading->text, "%d°C", degrees);
	sprintf(reading->brief, degrees > -10 && degrees < 100 ? "%d°" : "%d", degrees);
}

/* What the kernel would give up, such as its cache, counts as free. */
static void read_memory(struct reading *reading)
{
	double total, available;
	char lines[256];

	read_text(lines, sizeof(lines), "/proc/meminfo");
	if (sscanf(lines, "MemTotal: %lf kB MemFree: %*f kB MemAvailable: %lf", &total,
		   &available) == 2 && total > 0)
		set_percent(reading, 100 * (total - available) / total + 0.5);
}

/* As df has it: rounded up, and without what is kept for root. */
static void read_disk(struct reading *reading, const char *folder)
{
	struct statvfs disk;
	uint64_t used, usable;

	if (statvfs(folder ?: "/", &disk))
		return;

	used = disk.f_blocks - disk.f_bfree;
	usable = used + disk.f_bavail;
	if (usable)
		set_percent(reading, howmany(100 * used, usable));
}

void take_readings(struct readings *readings, const struct fields *fields)
{
	static void (*const readers[])(struct reading *) = {
		[HOST] = read_host, [ADDRESS] = read_address, [UPTIME] = read_uptime,
		[CPU] = read_cpu, [TEMPERATURE] = read_heat, [MEMORY] = read_memory,
	};

	for (int i = 0; i < fields->count; i++) {
		enum field field = fields->list[i];

		if (field == LINES) {
			read_lines(readings, fields);
			continue;
		}

		readings->of[field] = (struct reading) {};
		if (field == DISK)
			read_disk(&readings->of[field], fields->disk);
		else
			readers[field](&readings->of[field]);
		/* One that was asked for by name keeps its place. */
		if (!*readings->of[field].text &&
		    (fields->are_named || (field == DISK && fields->disk)))
			readings->of[field] = (struct reading) { "--", "--" };
	}
}
