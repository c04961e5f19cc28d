/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HARNESS_H
#define HARNESS_H

#include "panel/image.h"

/* Each target has one. The options start as zero, and an error ends only this input. */
void try_input(const uint8_t *bytes, size_t size);

/* The linker provides these. */
_Noreturn void __real_exit(int status);
struct image __real_image_new(int width, int height, enum depth depth);

#endif
