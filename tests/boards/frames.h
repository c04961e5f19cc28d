/* SPDX-License-Identifier: GPL-2.0-only */
/* The frames that the guest draws, and that the host expects. */
#ifndef FRAMES_H
#define FRAMES_H

#include "../lib/picture.h"

#define FRAME_COUNT	48
/* The guest prints this line once a frame is out. It is in the trace, among the buses' bytes. */
#define FRAME_MARK	"@@ drawn"

/* Turns the frame before into frame @number, and returns the part that changed. */
struct box frame_make(struct picture *picture, int number);

#endif
