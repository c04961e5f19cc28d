// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <string.h>
#include <sys/param.h>
#include <time.h>
#include <unistd.h>

#include "readings.h"

/* The columns of /proc/stat, without those of guests, which are part of the first two. */
enum { IDLE = 3, WAITING, TIME_KINDS = 8 };

void set_percent(struct reading *reading, int percent)
{
	reading->percent = MIN(MAX(percent, 0), 100);
	snprintf(reading->text, sizeof(reading->text), "%d%%", reading->percent);
	snprintf(reading->brief, sizeof(reading->brief), "%d", reading->percent);
}

int print_bytes(char *text, double bytes)
{
	const char *unit = " KMGTPEZ";

	for (; bytes >= 999.5 && unit[1]; unit++)
		bytes /= 1024;

	return *unit == ' ' ? sprintf(text, "%.0f", bytes) :
			      sprintf(text, "%.*f%c", bytes < 9.95, bytes, *unit);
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

static void read_heat(struct reading *reading, bool in_fahrenheit)
{
	long millidegrees;
	int degrees;

	reading->width += in_fahrenheit;
	if (!read_temperature(&millidegrees))
		return;

	/* The bar goes from 0 to 100 degrees Celsius, whatever the figure is in. */
	reading->percent = MIN(MAX((millidegrees + 500) / 1000, 0), 100);
	if (in_fahrenheit)
		millidegrees = millidegrees * 9 / 5 + 32000;
	degrees = (millidegrees + (millidegrees < 0 ? -500 : 500)) / 1000;
	sprintf(reading->text, "%d°%c", degrees, in_fahrenheit ? 'F' : 'C');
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

static void read_clock(struct reading *reading)
{
	const struct tm *local;
	struct timespec now;

	/* time() can be a tick behind, and so miss the minute that it was woken for. */
	clock_gettime(CLOCK_REALTIME, &now);
	local = localtime(&now.tv_sec);
	strftime(reading->text, sizeof(reading->text), "%H:%M", local);
	strftime(reading->brief, sizeof(reading->brief), "%H%M", local);
}

/* Returns how many readings it gives. One that cannot be had has no text. */
static int read_field(struct reading *reading, enum field field, struct fields *fields)
{
	static const struct {
		void (*read)(struct reading *reading);
		const char *label;
		int width;
	} kinds[FIELD_COUNT] = {
		[HOST] = { read_host }, [UPTIME] = { read_uptime, "UP", 7 },
		[CPU] = { read_cpu, "CPU", 4 }, [TEMPERATURE] = { NULL, "TEMP", 4 },
		[MEMORY] = { read_memory, "MEM", 4 }, [DISK] = { NULL, "DISK", 4 },
		[CLOCK] = { read_clock, NULL, 5 },
	};
	int count = field == DISK ? fields->disk_count ?: 1 : field == NETWORK ? 2 : 1;

	for (int i = 0; i < count; i++)
		reading[i] = (struct reading) { field, kinds[field].label, kinds[field].width };

	if (kinds[field].read)
		kinds[field].read(reading);
	if (field == ADDRESS)
		read_address(reading, fields->interface);
	if (field == TEMPERATURE)
		read_heat(reading, fields->in_fahrenheit);
	if (field == NETWORK)
		read_traffic(reading, fields->interface ?: read_address(reading, NULL));
	for (int i = 0; field == DISK && i < count; i++)
		read_disk(&reading[i], fields->disk_count ? &fields->disks[i] : NULL);

	return count;
}

void take_readings(struct readings *readings, struct fields *fields)
{
	readings->count = 0;
	for (int i = 0; i < fields->count; i++) {
		enum field field = fields->list[i];
		struct reading *reading = &readings->of[readings->count];
		/* One that was asked for keeps its place. */
		bool is_wanted = fields->are_named || (field == DISK && fields->disk_count) ||
				 field == LINES;

		for (int left = read_field(reading, field, fields); left; left--, reading++) {
			readings->count += *reading->text || is_wanted;
			if (!*reading->text)
				memcpy(reading->text, MISSING, sizeof(MISSING));
		}
	}
}
