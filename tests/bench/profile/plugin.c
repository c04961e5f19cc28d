// SPDX-License-Identifier: GPL-2.0-only
/*
 * A QEMU plugin that counts the instructions in each block of the guest's code, from one read of
 * the benchmark's counter to the next. An ioctl on the counter writes them out, with an empty line
 * after. Sampling in the guest would miss all that runs with interrupts off.
 *
 * A helper, such as memcpy(), is charged to the block that called it, in a column of its own.
 *
 * Arguments: output=PATH,perf_read=ADDRESS,perf_ioctl=ADDRESS[,helper=START-END...]
 */

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "qemu.h"

int qemu_plugin_version = 1;

struct block {
	struct block *next;
	uint64_t address;
	uint64_t length;
	uint64_t runs;
	uint64_t in_helpers;	/* instructions */
	bool is_helper;
};

#define MAX_HELPERS 256

static struct { uint64_t start, end; } helpers[MAX_HELPERS];
static int helper_count;

static uint64_t read_address, ioctl_address;
static struct block *blocks, *caller;
static bool counting;
static FILE *file;

static void write_out(void)
{
	for (struct block *block = blocks; block; block = block->next) {
		if (block->runs)
			fprintf(file, "%016" PRIx64 " %" PRIu64 " %" PRIu64 "\n", block->address,
				block->runs * block->length, block->in_helpers);
		block->runs = 0;
		block->in_helpers = 0;
	}
	fputc('\n', file);
	fflush(file);
}

static void on_run(unsigned int cpu, void *data)
{
	struct block *block = data;

	if (block->is_helper) {
		if (counting)
			caller->in_helpers += block->length;
		return;
	}

	caller = block;
	counting ^= block->address == read_address;
	block->runs += counting;
	if (block->address == ioctl_address)
		write_out();
}

static void on_translation(uint64_t id, void *tb)
{
	struct block *block = malloc(sizeof(*block));

	if (!block)
		abort();
	*block = (struct block) { blocks, qemu_plugin_tb_vaddr(tb), qemu_plugin_tb_n_insns(tb) };
	for (int i = 0; i < helper_count; i++)
		block->is_helper |= block->address >= helpers[i].start &&
				    block->address < helpers[i].end;
	blocks = block;
	qemu_plugin_register_vcpu_tb_exec_cb(tb, on_run, 0, block);
}

static bool add_helper(const char *argument)
{
	if (helper_count == MAX_HELPERS ||
	    sscanf(argument, "helper=%" SCNx64 "-%" SCNx64, &helpers[helper_count].start,
		   &helpers[helper_count].end) != 2)
		return false;
	helper_count++;

	return true;
}

int qemu_plugin_install(uint64_t id, const void *info, int argc, char **argv)
{
	char path[4096] = "";

	for (int i = 0; i < argc; i++)
		if (sscanf(argv[i], "output=%4095[^\n]", path) != 1 &&
		    sscanf(argv[i], "perf_read=%" SCNx64, &read_address) != 1 &&
		    sscanf(argv[i], "perf_ioctl=%" SCNx64, &ioctl_address) != 1 &&
		    !add_helper(argv[i]))
			return -1;

	file = fopen(path, "w");
	qemu_plugin_register_vcpu_tb_trans_cb(id, on_translation);

	return file && read_address && ioctl_address ? 0 : -1;
}
