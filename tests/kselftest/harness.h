/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's kselftest harness, with the project's helpers. */
#ifndef HARNESS_H
#define HARNESS_H

#include <fcntl.h>
#include <kselftest_harness.h>

#undef __printf
#include "../lib/fbdev.h"
#include "../lib/kms.h"

/* Under KASAN in an emulator, a sweep takes minutes. The host times the whole VM instead. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT (24 * 60 * 60)

#define PARAMETERS "/sys/module/ssd13xx/parameters/"

/* Loops over an array with @item pointing at each element. */
#define for_each(item, ...) \
	for (typeof(&(__VA_ARGS__)[0]) item = (__VA_ARGS__); \
	     item < (__VA_ARGS__) + ARRAY_SIZE(__VA_ARGS__); item++)

#endif
