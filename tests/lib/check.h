/* SPDX-License-Identifier: GPL-2.0-only */
/* Failing, time, chance and small files. A failed check ends the process with status 1. */
#ifndef CHECK_H
#define CHECK_H

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <unistd.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
#endif
#define __printf(text, first) __attribute((format(printf, text, first)))

__printf(3, 4) _Noreturn void fail_at(const char *file, int line, const char *format, ...);
void check_equal_at(const char *file, int line, const char *what, long long got, long long want);

#define fail(...) fail_at(__FILE__, __LINE__, __VA_ARGS__)
#define check(condition, ...) ((condition) ? (void)0 : fail(__VA_ARGS__))
#define check_equal(got, want) check_equal_at(__FILE__, __LINE__, #got, got, want)
#define check_call(call) check((call) >= 0, "%s: %s", #call, strerror(errno))

/* Says which case a loop is on, in any later failure. */
__printf(1, 2) void set_context(const char *format, ...);
/* A KTAP diagnostic line. */
__printf(1, 2) void note(const char *format, ...);

uint64_t now_us(void);
void sleep_ms(unsigned int ms);

/* Polls for up to @ms, and gives the condition's last value. */
#define eventually(condition, ms) ({					\
	uint64_t __deadline = now_us() + (ms) * 1000ULL;		\
	bool __late, __met;						\
									\
	do {								\
		__late = now_us() > __deadline;				\
		__met = (condition);					\
	} while (!__met && !__late && !usleep(4000));			\
	__met;								\
})

/* The same sequence on every architecture. Each thread has its own. */
void seed_random(uint32_t seed);
uint32_t random_word(void);
/* From @low to @high inclusive. */
int random_in(int low, int high);
void random_bytes(void *bytes, size_t count);

/* Runs @job(0) to @job(@count - 1) at once, each in a thread with a seed of its own. */
void run_together(int count, void (*job)(int));

/* The results of these two last for the thread's next 15 calls of either. */
__printf(1, 2) const char *text(const char *format, ...);
/* Without its final newline. */
const char *read_file(const char *path);

/* Returns 0 or the errno. */
int write_file(const char *path, const char *content);
/* Makes it, or replaces what it holds. */
void create_file(const char *path, const char *content);
/* The only match, or NULL if there is none. */
const char *find_file(const char *pattern);
/* Returns the exit status. */
__printf(1, 2) int shell(const char *format, ...);

/* Counts kernel log lines that hold @part, since the last log_mark(). */
void log_mark(void);
int log_count(const char *part);

#endif
