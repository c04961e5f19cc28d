/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BUFFERS_H
#define BUFFERS_H

/* A line for each module and bus: its name, its depth, and the bytes of a frame and of buffers. */
void print_buffers(void);

#endif
