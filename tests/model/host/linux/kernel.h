/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's helpers, for building the model as a host program. */
#ifndef MODEL_HOST_KERNEL_H
#define MODEL_HOST_KERNEL_H

#include <linux/types.h>
#include <stdarg.h>
#include <stdio.h>

#define __printf(text, first)	__attribute((format(printf, text, first)))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define BIT(n)			(1UL << (n))

#endif
