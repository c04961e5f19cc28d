/* SPDX-License-Identifier: GPL-2.0-only */
/* What the status screen says of the machine. Nothing here starts another program. */
#ifndef READINGS_H
#define READINGS_H

#include "base/base.h"

#define NO_NETWORK "no network"

/* In their usual order. */
enum field { HOST, ADDRESS, UPTIME, CPU, TEMPERATURE, MEMORY, DISK, LINES, FIELD_COUNT };

struct fields {
	enum field list[FIELD_COUNT];
	int count;
	/* Whether the user has listed them. */
	bool are_named;
	/* The user's file of lines, and a folder on the disk. Either may be NULL. */
	const char *lines, *disk;
	/* Whether a file of lines that cannot be read ends the program. */
	bool is_strict;
};

static inline bool has_bar(enum field field)
{
	return field >= CPU && field <= DISK;
}

/* All zero if there is none to be had. */
struct reading {
	char text[72];
	/* For when that has no room: three characters at most. */
	char brief[16];
	int percent;
};

struct readings {
	struct reading of[LINES];
	/* The user's, as bytes, or else what is wrong with their file. */
	char lines[4096];
	size_t lines_size;
};

/* Brings those fields up to date. The first load is the mean since boot. */
void take_readings(struct readings *readings, const struct fields *fields);

/* address.c: the one that another machine would use, or NO_NETWORK. */
void read_address(struct reading *reading);
/* sensor.c: the processor's, in thousandths of a degree. Returns whether there is a sensor. */
bool read_temperature(long *millidegrees);
/* lines.c */
void read_lines(struct readings *readings, const struct fields *fields);

#endif
