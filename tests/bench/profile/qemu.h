/* SPDX-License-Identifier: GPL-2.0-only */
/* What the plugin calls in QEMU. Debian 12 does not package qemu-plugin.h. */
#ifndef QEMU_H
#define QEMU_H

#include <stddef.h>
#include <stdint.h>

void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t id, void (*call)(uint64_t id, void *tb));
void qemu_plugin_register_vcpu_tb_exec_cb(void *tb, void (*call)(unsigned int cpu, void *data),
					  int flags, void *data);
uint64_t qemu_plugin_tb_vaddr(const void *tb);
size_t qemu_plugin_tb_n_insns(const void *tb);

#endif
