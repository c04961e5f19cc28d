// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: pure-tests [CASE]
 * Runs the KUnit cases on the host, or only the one named. Prints KTAP, with the plan last.
 */

#include <sys/wait.h>
#include <unistd.h>

#include "kunit.h"

static const struct kunit_suite *suites[16];
static unsigned int suite_count;

void kunit_add_suite(const struct kunit_suite *suite)
{
	suites[suite_count++] = suite;
}

void kunit_fail(const char *file, int line, const char *what, const char *format, ...)
{
	va_list arguments;

	printf("# %s:%d: expected %s, but they are ", file, line, what);
	va_start(arguments, format);
	vprintf(format, arguments);
	va_end(arguments);
	putchar('\n');
	_exit(1);
}

static bool passes_with(const struct kunit_case *test, const void *param)
{
	int status = -1;

	if (!fork()) {
		test->run(&(struct kunit) { param });
		_exit(0);
	}
	wait(&status);

	return !status;
}

static bool passes(const struct kunit_case *test)
{
	char description[KUNIT_PARAM_DESC_SIZE];
	const void *param = NULL;

	if (!test->next_param)
		return passes_with(test, NULL);

	while ((param = test->next_param(param, description))) {
		if (!passes_with(test, param)) {
			printf("# with %s\n", description);
			return false;
		}
	}

	return true;
}

int main(int argc, char **argv)
{
	unsigned int count = 0, failures = 0;

	setlinebuf(stdout);
	printf("KTAP version 1\n");
	for (unsigned int i = 0; i < suite_count; i++) {
		for (const struct kunit_case *test = suites[i]->test_cases; test->run; test++) {
			bool passed;

			if (argc > 1 && strcmp(argv[1], test->name))
				continue;
			passed = passes(test);
			failures += !passed;
			printf("%s %u %s\n", passed ? "ok" : "not ok", ++count, test->name);
		}
	}
	printf("1..%u\n", count);

	return failures > 0;
}
