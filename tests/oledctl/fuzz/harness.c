// SPDX-License-Identifier: GPL-2.0-only
/* Joins a target to libFuzzer. The linker sends oledctl's ways out to the wrappers here. */

#include <setjmp.h>

#include "harness.h"

/* Larger images have the same code, and only slow the search. */
#define MOST_PIXELS (1 << 18)

static jmp_buf next_input;
static bool is_trying;

_Noreturn void __wrap_exit(int status)
{
	if (is_trying)
		longjmp(next_input, 1);
	__real_exit(status);
}

_Noreturn void __wrap_err(int status, const char *message, ...)
{
	__wrap_exit(status);
}

_Noreturn void __wrap_errx(int status, const char *message, ...)
{
	__wrap_exit(status);
}

struct image __wrap_image_new(int width, int height, enum depth depth)
{
	if (width < 1 || height < 1)
		abort();
	if ((int64_t)width * height > MOST_PIXELS)
		__wrap_exit(EXIT_FAILURE);

	return __real_image_new(width, height, depth);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	is_trying = true;
	if (!setjmp(next_input))
		try_input(bytes, size);
	is_trying = false;

	return 0;
}
