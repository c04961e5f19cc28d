/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's types, for building the model as a host program. */
#ifndef MODEL_HOST_TYPES_H
#define MODEL_HOST_TYPES_H

#include <asm/types.h>
#include <stdbool.h>
#include <stddef.h>

#define s8	__s8
#define u8	__u8
#define u16	__u16
#define u32	__u32
#define u64	__u64

#endif
