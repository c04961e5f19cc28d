// SPDX-License-Identifier: GPL-2.0-only
/* Finding the processor's temperature among the machine's sensors. */

#include <stdio.h>
#include <string.h>

#include "readings.h"

/* A search costs more than all the other readings. */
#define SEARCH_NS (10 * NS_PER_S)

/* A sensor that has failed may read as absolute zero, or as the top of its range. */
static bool read_sensor(const char *path, long *millidegrees)
{
	char text[24], *end;

	read_text(text, sizeof(text), "%s", path);
	*millidegrees = strtol(text, &end, 10);

	return end != text && *millidegrees > -99000 && *millidegrees < 200000;
}

/* 2 for the processor's, 1 for any other thermal zone, and 0 for a disk's or the like. */
static int rank_of(const char *path)
{
	static const char *const words[] = { "cpu", "soc", "pkg", "coretemp", "k10temp" };
	bool is_zone = strstr(path, "/thermal_zone");
	char name[64];

	read_text(name, sizeof(name), "%.*s/%s", (int)(strrchr(path, '/') - path), path,
		  is_zone ? "type" : "name");
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (strcasestr(name, words[i]))
			return 2;

	return is_zone;
}

/* Returns its rank. */
static int find_sensor(char *path, size_t size)
{
	static const char *const sensors[] = {
		"/sys/class/thermal/thermal_zone*/temp", "/sys/class/hwmon/hwmon*/temp1_input", NULL
	};
	glob_t found = find_paths(sensors);
	long millidegrees;
	int best = 0;

	for (char **each = found.gl_pathv; each && *each; each++) {
		int rank = rank_of(*each);

		if (rank > best && read_sensor(*each, &millidegrees)) {
			best = rank;
			snprintf(path, size, "%s", *each);
		}
	}
	globfree(&found);

	return best;
}

bool read_temperature(long *millidegrees)
{
	static int64_t next_search;
	static char path[128];
	static int rank;

	if (rank < 2 && now_ns() >= next_search) {
		rank = find_sensor(path, sizeof(path));
		next_search = now_ns() + SEARCH_NS;
	}
	if (*path && read_sensor(path, millidegrees))
		return true;

	rank = 0;

	return false;
}
