/* SPDX-License-Identifier: GPL-2.0-only */
/* What guest.c sends to viewer.c. Both are built for the same architecture. */
#ifndef MESSAGE_H
#define MESSAGE_H

#include "../rig/rig_abi.h"

#define MAX_PAYLOAD (MODEL_MAX_WIDTH * MODEL_MAX_HEIGHT * 3)

enum message_kind {
	MESSAGE_TEXT,	/* what the program has printed follows */
	MESSAGE_GLASS,	/* a byte each of red, green and blue follows, for each pixel */
	MESSAGE_END,
};

struct message {
	enum message_kind kind;
	unsigned int length;	/* of what follows */
	int width, height, depth;
	/* Since the program started, up to the end of its latest frame. */
	long frames;
	struct rig_traffic traffic;
	int wait_status;	/* at the end */
};

#endif
