// SPDX-License-Identifier: GPL-2.0-only
/* How fast a network interface is receiving and sending. */

#include <stdio.h>
#include <string.h>

#include "readings.h"

struct counts {
	char interface[16];
	unsigned long long bytes[2];
	int64_t when_ns;
};

/* All zero if there is no such interface. */
static struct counts read_counts(const char *interface)
{
	FILE *file = fopen("/proc/net/dev", "re");
	struct counts counts = { .when_ns = now_ns() };
	bool is_found = false;
	char line[512];

	while (file && !is_found && fgets(line, sizeof(line), file))
		is_found = sscanf(line, " %15[^:]: %llu %*s %*s %*s %*s %*s %*s %*s %llu",
				  counts.interface, &counts.bytes[0], &counts.bytes[1]) == 3 &&
			   !strcmp(counts.interface, interface);
	if (file)
		fclose(file);

	return is_found ? counts : (struct counts) {};
}

void read_traffic(struct reading *readings, const char *interface)
{
	static struct counts last;
	struct counts counts = read_counts(interface);
	bool continues = last.when_ns && !strcmp(counts.interface, last.interface);
	double seconds = (double)(counts.when_ns - last.when_ns) / NS_PER_S;

	for (int i = 0; i < 2; i++) {
		struct reading *reading = &readings[i];

		*reading = (struct reading) { NETWORK, i ? "OUT" : "IN", strlen("999KB/s") };
		/* A counter starts again when its device does. */
		if (!continues || counts.bytes[i] < last.bytes[i])
			continue;
		print_bytes(reading->brief, (counts.bytes[i] - last.bytes[i]) / seconds);
		sprintf(reading->text, "%sB/s", reading->brief);
	}
	last = counts;
}
