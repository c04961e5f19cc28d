// SPDX-License-Identifier: GPL-2.0-only
/* A font file, from its signature to the canvas. Its length also chooses the size. */

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "harness.h"
#include "text/face.h"

void try_input(const uint8_t *bytes, size_t size)
{
	struct image canvas = image_new(64, 32, size % 2 ? GREY : MONOCHROME);
	int fd = memfd_create("font", 0);
	const char *problem;
	struct face *face;
	char path[32];
	struct face_request request = {
		path, .height = size % 200 + 1, .may_enlarge = true, .depth = canvas.depth,
	};

	snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);
	if (write(fd, bytes, size) != (ssize_t)size)
		abort();

	face = face_open(&request, &problem);
	for (const wchar_t *character = L"HEM8 éЯ温😀"; face && *character; character++) {
		unsigned int index = face_index(face, *character);

		face_ink(face, index);
		face_draw(face, index, &canvas, face_advance(face, index) - 9, face->ascent);
	}

	face_close(face);
	close(fd);
	free(canvas.pixels);
}
