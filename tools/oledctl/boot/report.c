// SPDX-License-Identifier: GPL-2.0-only

#include <stdarg.h>
#include <stdio.h>

#include "report.h"

static int reports;

bool report(const char *remedy, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	printf("  problem: ");
	vprintf(format, arguments);
	printf("\n    %s\n", remedy);
	va_end(arguments);
	reports++;

	return true;
}

int count_reports(void)
{
	return reports;
}

void report_missing_overlay(const struct line *line, const char *path)
{
	report("Run 'sudo oledctl setup', which puts it there.",
	       "%s: the overlay %s is not in %s/, where this system looks", locate(line),
	       last_name(path), rooted(folder_of(path)));
}
