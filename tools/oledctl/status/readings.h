/* SPDX-License-Identifier: GPL-2.0-only */
/* What the status screen says of the machine. Nothing here starts another program. */
#ifndef READINGS_H
#define READINGS_H

#include "base/base.h"

#define NO_NETWORK	"no network"
#define MISSING		"--"
#define MAX_DISKS	16
#define BRIEF		4

/* Those before the network are shown, in this order, unless the user lists others. */
enum field {
	HOST, ADDRESS, UPTIME, CPU, TEMPERATURE, MEMORY, DISK, NETWORK, CLOCK, LINES, FIELD_COUNT
};

/* The network has two. */
#define MAX_READINGS (FIELD_COUNT + MAX_DISKS)

struct disk {
	/* With no name, it shows only the share that is in use. */
	const char *name, *path;
	/* Of the paths of the mounts that have held it so far. */
	int longest_mount;
};

struct fields {
	enum field list[FIELD_COUNT];
	int count;
	/* Whether the user has listed them. */
	bool are_named;
	/* The user's file of lines, and network interface. Either may be NULL. */
	const char *lines, *interface;
	/* Whether a file of lines that cannot be read ends the program. */
	bool is_strict;
	/* With none, the disk is the root's. */
	struct disk disks[MAX_DISKS];
	int disk_count;
	bool in_fahrenheit;
};

struct reading {
	enum field field;
	/* NULL for one that explains itself, such as a name or the time. */
	const char *label;
	/* The most characters that its text can have. */
	int width;
	char text[72];
	/* For when that has no room: BRIEF characters at most. */
	char brief[16];
	int percent;
};

struct readings {
	/* In the order of their fields. That of the lines only marks their place. */
	struct reading of[MAX_READINGS];
	int count;
	/* The user's, as bytes, or else what is wrong with their file. */
	char lines[4096];
	size_t lines_size;
};

/* Brings those fields up to date, but for the lines. The first load is the mean since boot. */
void take_readings(struct readings *readings, struct fields *fields);
void set_percent(struct reading *reading, int percent);
/* In four characters or fewer, as in 512, 1.5K or 20G, where K is 1024. Returns how many. */
int print_bytes(char *text, double bytes);

/*
 * address.c: the one that another machine would use, or NO_NETWORK. If @interface is not NULL, only
 * that counts. Returns the name of the interface, which is empty if there is none.
 */
const char *read_address(struct reading *reading, const char *interface);
/* traffic.c: two readings, of the bytes a second in and out since the last call. */
void read_traffic(struct reading *readings, const char *interface);
/* disks.c: the root's if @disk is NULL. A drive that is not mounted gives no text. */
void read_disk(struct reading *reading, struct disk *disk);
/* sensor.c: the processor's, in thousandths of a degree. Returns whether there is a sensor. */
bool read_temperature(long *millidegrees);
/* lines.c */
void read_lines(struct readings *readings, const struct fields *fields);
bool have_same_lines(const struct readings *a, const struct readings *b);

#endif
