// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: readings FIELD_NUMBER
 * For each line of input, runs that as a command, and prints the reading that follows.
 */

#include <stdio.h>

#include "status/readings.h"

int main(int argc, char **argv)
{
	struct fields fields = { { atoi(argv[1]) }, 1 };
	static struct readings readings;
	const struct reading *reading = &readings.of[*fields.list];
	char command[512];

	while (fgets(command, sizeof(command), stdin)) {
		if (system(command))
			errx(EXIT_FAILURE, "this failed: %s", command);
		take_readings(&readings, &fields);
		printf("%s|%s|%d\n", reading->text, reading->brief, reading->percent);
	}

	return 0;
}
