// SPDX-License-Identifier: GPL-2.0-only
/* Usage: draw-frames DEVICE...: draws the frames on each device in sysfs, and unbinds it. */

#include <termios.h>

#include "../lib/kms.h"
#include "frames.h"

static void draw(struct kms *kms, const struct picture *picture, struct box box, int number)
{
	if (!number) {
		picture_to_xrgb(picture, box, kms->buffers[0].pixels, kms->buffers[0].pitch);
		check_equal(kms_set_crtc(kms, &kms->buffers[0], 0, 0), 0);
	} else if (number % 3) {
		check_equal(kms_draw(kms, picture, box), 0);
	} else {
		kms_flip(kms, picture);
	}
}

int main(int argc, char **argv)
{
	char **devices = argv + 1;
	struct picture picture;
	struct kms kms[argc];

	for (int i = 0; devices[i]; i++) {
		struct panel panel = {};

		snprintf(panel.sysfs, sizeof(panel.sysfs), "%s", devices[i]);
		check(panel_is_bound(&panel), "no driver has bound to %s", devices[i]);
		/* On a slow host, a refresh would mend a wrong frame before it is judged. */
		panel_set(&panel, "refresh_interval_ms", "0");
		kms_open(&kms[i], &panel);
	}

	for (int number = 0; number < FRAME_COUNT; number++) {
		struct box box = frame_make(&picture, number);

		for (int i = 0; devices[i]; i++)
			draw(&kms[i], &picture, box, number);
		dprintf(STDOUT_FILENO, "%s\n", FRAME_MARK);
		check_call(tcdrain(STDOUT_FILENO));
	}

	/* With the cards still open, so that only the unbinding can darken the glass. */
	for (; *devices; devices++)
		check_equal(write_file(text("%s/driver/unbind", *devices), basename(*devices)), 0);

	return 0;
}
