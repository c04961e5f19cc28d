// SPDX-License-Identifier: GPL-2.0-only

#include <linux/perf_event.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>

#include "counter.h"

#define ARM_INST_RETIRED 0x08

static bool profiling;
static int counter;

void counter_open(bool for_profile)
{
	struct perf_event_attr event = {
		.type = PERF_TYPE_RAW, .size = sizeof(event), .config = ARM_INST_RETIRED,
	};

	profiling = for_profile;
	counter = syscall(SYS_perf_event_open, &event, -1, 0, -1, PERF_FLAG_FD_CLOEXEC);
	check_call(counter);
}

uint64_t instructions(void)
{
	uint64_t count;

	check_equal(read(counter, &count, sizeof(count)), sizeof(count));

	return count;
}

uint64_t cost_of_sleep(int ms)
{
	uint64_t least = UINT64_MAX;

	for (int i = 0; i < 8 && !profiling; i++) {
		uint64_t before = instructions(), cost;

		sleep_ms(ms);
		cost = instructions() - before;
		least = cost < least ? cost : least;
	}

	return profiling ? 0 : least;
}

void end_profile(void)
{
	if (!profiling)
		return;

	/* The plugin watches for this ioctl. */
	check_call(ioctl(counter, PERF_EVENT_IOC_RESET));
	check_equal(shell("sed -n 's/.*]$/@@ symbol &/p' /proc/kallsyms"), 0);
}
