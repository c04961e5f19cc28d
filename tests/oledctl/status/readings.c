// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: readings FIELD_NUMBER [OPTION]
 * For each line of input, runs that as a command, and prints the field's readings that follow.
 * OPTION is the interface, a disk that has a name, or for the temperature anything for Fahrenheit.
 */

#include <stdio.h>

#include "status/readings.h"

int main(int argc, char **argv)
{
	struct fields fields = {
		{ atoi(argv[1]) }, 1, .interface = argv[2], .disks = { { "name", argv[2] } },
		.disk_count = argc > 2, .in_fahrenheit = argc > 2,
	};
	static struct readings readings;
	char command[512];

	while (fgets(command, sizeof(command), stdin)) {
		if (system(command))
			errx(EXIT_FAILURE, "this failed: %s", command);
		take_readings(&readings, &fields);
		for (int i = 0; i < readings.count; i++)
			printf("%s%s|%s|%d", i ? " " : "", readings.of[i].text,
			       readings.of[i].brief, readings.of[i].percent);
		puts(readings.count ? "" : "nothing");
	}

	return 0;
}
