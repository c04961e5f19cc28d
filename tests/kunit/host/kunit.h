/* SPDX-License-Identifier: GPL-2.0-only */
/* As much of KUnit as the tests use. Each case has a process, which its first failure ends. */
#ifndef HOST_KUNIT_H
#define HOST_KUNIT_H

#include "kernel.h"

#define KUNIT_PARAM_DESC_SIZE 128

struct kunit {
	const void *param_value;
};

struct kunit_case {
	void (*run)(struct kunit *test);
	const char *name;
	/* Gives the parameter after @previous and describes it, or gives NULL. */
	const void *(*next_param)(const void *previous, char *description);
};

struct kunit_suite {
	const char *name;
	struct kunit_case *test_cases;
};

void kunit_add_suite(const struct kunit_suite *suite);
__printf(4, 5) _Noreturn void kunit_fail(const char *file, int line, const char *what,
					 const char *format, ...);

#define kunit_test_suite(suite)						\
	static void __attribute((constructor)) add_##suite(void)	\
	{								\
		kunit_add_suite(&(suite));				\
	}

#define KUNIT_CASE(run)				{ run, #run }
#define KUNIT_CASE_SLOW				KUNIT_CASE
#define KUNIT_CASE_PARAM_ATTR(run, next, ...)	{ run, #run, next }

#define KUNIT_ARRAY_PARAM(name, array, describe)				\
	static const void *name##_gen_params(const void *previous, char *text)	\
	{									\
		typeof(&(array)[0]) last = previous;				\
		typeof(last) next = last ? last + 1 : (array);			\
		bool more = next < (array) + ARRAY_SIZE(array);			\
										\
		if (more)							\
			describe(next, text);					\
		return more ? next : NULL;					\
	}

#define kunit_kzalloc(test, size, flags) \
	memset(aligned_alloc(64, DIV_ROUND_UP(size, 64) * 64), 0, size)
#define kunit_add_action(test, action, argument)	((void)(action))
#define kunit_info(test, ...)				printf("# " __VA_ARGS__)

#define kunit_compare(left, right, holds, what, format, ...) do {			\
	long long got = (left), wanted = (right);					\
											\
	if (!(holds))									\
		kunit_fail(__FILE__, __LINE__, what, "%lld and %lld; " format, got,	\
			   wanted, ##__VA_ARGS__);					\
} while (0)

#define KUNIT_ASSERT_EQ_MSG(test, a, b, ...) \
	kunit_compare(a, b, got == wanted, #a " == " #b, __VA_ARGS__)
#define KUNIT_ASSERT_LE_MSG(test, a, b, ...) \
	kunit_compare(a, b, got <= wanted, #a " <= " #b, __VA_ARGS__)
#define KUNIT_ASSERT_STREQ_MSG(test, a, b, format, ...) \
	KUNIT_ASSERT_EQ_MSG(test, strcmp(a, b), 0, "'%s'; " format, a, __VA_ARGS__)
#define KUNIT_ASSERT_EQ(test, a, b)		KUNIT_ASSERT_EQ_MSG(test, a, b, "")
#define KUNIT_ASSERT_LE(test, a, b)		KUNIT_ASSERT_LE_MSG(test, a, b, "")
#define KUNIT_ASSERT_NOT_NULL(test, pointer)	KUNIT_ASSERT_EQ(test, !(pointer), false)
#define KUNIT_ASSERT_NOT_ERR_OR_NULL		KUNIT_ASSERT_NOT_NULL
#define KUNIT_EXPECT_EQ_MSG			KUNIT_ASSERT_EQ_MSG
#define KUNIT_EXPECT_LE_MSG			KUNIT_ASSERT_LE_MSG
#define KUNIT_EXPECT_LE				KUNIT_ASSERT_LE

#endif
