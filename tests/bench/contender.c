// SPDX-License-Identifier: GPL-2.0-only

#include "contender.h"

/* Closer changes share a clip. Smaller clips than this cost ssd130x more in commands. */
#define CLIP_GAP 16

void run_start(struct run *run, const struct contender *contender, enum interface interface)
{
	struct setup setup = { &run->module, contender->bus };
	const struct stage *stage = contender->stage;

	run->contender = contender;
	run->interface = interface;
	if (interface == BY_LUMA) {
		luma_start(&run->luma, &run->panel, stage->model, contender->bus, stage->chip);
		return;
	}

	/* One at a time, since the rivals claim the same compatibles. */
	check_equal(shell("modprobe %s", contender->kernel_module), 0);
	run->module = (struct module) { contender->compatible, stage->model };
	setup.properties = text("spi-max-frequency=%u %s", stage->spi_hz, contender->properties);
	check(panel_try_plug(&run->panel, &setup), "it did not bind");

	if (interface == BY_KMS) {
		/* Starts from a black screen, as the others do. */
		kms_open(&run->kms, &run->panel);
		check_equal(kms_set_crtc(&run->kms, &run->kms.buffers[0], 0, 0), 0);
	} else {
		fbdev_open(&run->fb, &run->panel);
	}
}

void run_stop(struct run *run)
{
	if (run->interface == BY_LUMA)
		luma_stop(&run->luma);
	else if (run->interface == BY_KMS)
		kms_close(&run->kms);
	else
		fbdev_close(&run->fb);

	panel_unplug(&run->panel);
	if (run->contender->kernel_module)
		check_equal(shell("rmmod %s", run->contender->kernel_module), 0);
}

static bool differs(const struct picture *a, const struct picture *b, int x1, int y1, int x2,
		    int y2)
{
	for (int y = y1; y < y2; y++)
		if (memcmp(&a->pixels[y][x1], &b->pixels[y][x1], (x2 - x1) * sizeof(**a->pixels)))
			return true;

	return false;
}

static void add_clip(struct run *run, const struct picture *a, const struct picture *b,
		     struct drm_mode_rect clip)
{
	while (!differs(a, b, clip.x1, clip.y1, clip.x2, clip.y1 + 1))
		clip.y1++;
	while (!differs(a, b, clip.x1, clip.y2 - 1, clip.x2, clip.y2))
		clip.y2--;
	run->clips[run->clip_count++] = clip;
}

/* Tight boxes around the changes: cut at unchanged pages, and then at unchanged columns. */
static void find_clips(struct run *run, const struct picture *a, const struct picture *b)
{
	for (int top = 0, bottom; top < a->height; top = bottom + 8) {
		struct drm_mode_rect clip = { -1 };

		for (bottom = top; bottom < a->height; bottom += 8)
			if (!differs(a, b, 0, bottom, a->width, bottom + 8))
				break;

		for (int x = 0; x < a->width; x++) {
			if (!differs(a, b, x, top, x + 1, bottom))
				continue;
			if (clip.x1 >= 0 && x - clip.x2 >= CLIP_GAP) {
				add_clip(run, a, b, clip);
				clip.x1 = -1;
			}
			if (clip.x1 < 0)
				clip = (struct drm_mode_rect) { x, top, x, bottom };
			clip.x2 = x + 1;
		}
		if (clip.x1 >= 0)
			add_clip(run, a, b, clip);
	}
}

void run_prepare(struct run *run, const struct picture *frame, const struct picture *previous,
		 enum hints hints)
{
	const struct buffer *back = &run->kms.buffers[!run->kms.front];

	run->clip_count = 0;
	if (hints == EXACT_CLIPS)
		find_clips(run, frame, previous);
	run->unchanged = hints == EXACT_CLIPS && !run->clip_count;

	if (run->interface == BY_LUMA)
		luma_load(&run->luma, frame);
	else if (run->interface == BY_KMS)
		picture_to_xrgb(frame, whole(frame), back->pixels, back->pitch);
	else
		fbdev_encode(&run->fb, frame, run->memory);
}

void run_present(struct run *run)
{
	size_t size = run->fb.fix.line_length * run->fb.var.yres;

	if (run->unchanged)
		return;

	if (run->interface == BY_LUMA) {
		luma_display(&run->luma);
	} else if (run->interface == BY_KMS) {
		run->kms.front = !run->kms.front;
		check_equal(kms_commit(&run->kms, &run->kms.buffers[run->kms.front], 0, 0,
				       run->clips, run->clip_count), 0);
	} else {
		check_equal(pwrite(run->fb.fd, run->memory, size, 0), size);
		check_call(fsync(run->fb.fd));
	}
}
