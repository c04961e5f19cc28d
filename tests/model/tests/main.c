// SPDX-License-Identifier: GPL-2.0-only
/* Runs every test. KTAP wants the count first, so a silent pass comes before the real one. */

#include "harness.h"

static char name[128];
static unsigned int tests;
static bool counting, failed, any_failed;

static void end_test(void)
{
	if (tests && !counting)
		printf("%s %u %s\n", failed ? "not ok" : "ok", tests, name);
	any_failed |= failed;
	failed = false;
}

void begin_test(const char *format, ...)
{
	va_list arguments;

	end_test();
	tests++;
	va_start(arguments, format);
	vsnprintf(name, sizeof(name), format, arguments);
	va_end(arguments);
}

void expect(bool holds, const char *text, const char *file, int line)
{
	const struct model_report *report;
	unsigned int i;

	if (holds || counting)
		return;

	failed = true;
	printf("# %s:%d: expected %s\n", file, line, text);
	if (!model.module)
		return;
	report = look();
	for (i = 0; i < MODEL_BREACH_TEXTS && report->breach_text[i][0]; i++)
		printf("#   breach: %s\n", report->breach_text[i]);
}

static void run_all(void)
{
	tests = 0;
	test_pictures();
	test_layouts();
	test_libraries();
	test_light();
	test_rules();
	test_buses();
	test_state();
	end_test();
}

int main(void)
{
	counting = true;
	run_all();
	printf("KTAP version 1\n1..%u\n", tests);
	counting = false;
	run_all();
	return any_failed;
}
