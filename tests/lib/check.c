// SPDX-License-Identifier: GPL-2.0-only

#include <argz.h>
#include <fcntl.h>
#include <glob.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>

#include "check.h"

#define TEXT_SIZE 1024

static __thread char context[256];
static __thread uint64_t random_state;

/* The kernel's log, and the records read from it since the mark, each ending in a NUL. */
static int log_fd = -1;
static char *log_records;
static size_t log_size;

void fail_at(const char *file, int line, const char *format, ...)
{
	va_list arguments;

	printf("# %s:%d: %s%s", file, line, context, *context ? ": " : "");
	va_start(arguments, format);
	vprintf(format, arguments);
	va_end(arguments);
	printf("\n");
	fflush(stdout);
	_exit(1);
}

void check_equal_at(const char *file, int line, const char *what, long long got, long long want)
{
	if (got != want)
		fail_at(file, line, "%s is %lld (%#llx), not %lld (%#llx)", what, got, got, want,
			want);
}

void set_context(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(context, sizeof(context), format, arguments);
	va_end(arguments);
}

void note(const char *format, ...)
{
	va_list arguments;

	printf("# ");
	va_start(arguments, format);
	vprintf(format, arguments);
	va_end(arguments);
	printf("\n");
	fflush(stdout);
}

uint64_t now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000ULL + now.tv_nsec / 1000;
}

void sleep_ms(unsigned int ms)
{
	usleep(ms * 1000);
}

void seed_random(uint32_t seed)
{
	random_state = seed * 0x9e3779b97f4a7c15ULL;
}

uint32_t random_word(void)
{
	random_state = random_state * 6364136223846793005ULL + 1442695040888963407ULL;

	return random_state >> 32;
}

int random_in(int low, int high)
{
	return low + ((uint64_t)random_word() * (high - low + 1) >> 32);
}

void random_bytes(void *bytes, size_t count)
{
	while (count--)
		((uint8_t *)bytes)[count] = random_word() >> 24;
}

struct thread {
	pthread_t id;
	void (*job)(int number);
	int number;
	uint32_t seed;
};

static void *run_thread(void *argument)
{
	struct thread *thread = argument;

	seed_random(thread->seed);
	thread->job(thread->number);

	return NULL;
}

void run_together(int count, void (*job)(int))
{
	struct thread threads[count];

	for (int i = 0; i < count; i++) {
		threads[i] = (struct thread) { .job = job, .number = i, .seed = random_word() };
		check_equal(pthread_create(&threads[i].id, NULL, run_thread, &threads[i]), 0);
	}
	for (int i = 0; i < count; i++)
		pthread_join(threads[i].id, NULL);
}

static char *next_text(void)
{
	static __thread char texts[16][TEXT_SIZE];
	static __thread unsigned int next;

	return texts[next++ % ARRAY_SIZE(texts)];
}

const char *text(const char *format, ...)
{
	char *result = next_text();
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(result, TEXT_SIZE, format, arguments);
	va_end(arguments);

	return result;
}

const char *read_file(const char *path)
{
	int fd = open(path, O_RDONLY);
	char *result = next_text();
	ssize_t length = fd < 0 ? -1 : read(fd, result, TEXT_SIZE - 1);

	check(length >= 0, "%s: %s", path, strerror(errno));
	close(fd);
	result[length - (length && result[length - 1] == '\n')] = '\0';

	return result;
}

int write_file(const char *path, const char *content)
{
	int fd = open(path, O_WRONLY);
	int error = fd < 0 || write(fd, content, strlen(content)) < 0 ? errno : 0;

	close(fd);

	return error;
}

void create_file(const char *path, const char *content)
{
	FILE *file = fopen(path, "w");

	check(file && fputs(content, file) >= 0 && !fclose(file), "cannot write %s", path);
}

const char *find_file(const char *pattern)
{
	const char *path;
	glob_t found;

	if (glob(pattern, 0, NULL, &found))
		return NULL;
	check(found.gl_pathc == 1, "%s matches %zu files", pattern, found.gl_pathc);
	path = text("%s", found.gl_pathv[0]);
	globfree(&found);

	return path;
}

int shell(const char *format, ...)
{
	char command[TEXT_SIZE];
	va_list arguments;
	int status;

	va_start(arguments, format);
	vsnprintf(command, sizeof(command), format, arguments);
	va_end(arguments);
	fflush(stdout);
	status = system(command);

	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

void log_mark(void)
{
	if (log_fd < 0)
		log_fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	check_call(lseek(log_fd, 0, SEEK_END));
	log_size = 0;
}

int log_count(const char *part)
{
	char record[8192];
	ssize_t length;
	int count = 0;

	while ((length = read(log_fd, record, sizeof(record) - 1)) > 0) {
		record[length] = '\0';
		check_equal(argz_add(&log_records, &log_size, record), 0);
	}
	check(errno == EAGAIN, "reading the log since log_mark(): %s", strerror(errno));

	for (char *at = NULL; (at = argz_next(log_records, log_size, at));)
		count += !!strstr(at, part);

	return count;
}
