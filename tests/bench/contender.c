// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>

#include "contender.h"

/* Closer changes share a clip. Smaller clips than this cost ssd130x more in commands. */
#define CLIP_GAP 16

static bool is_python(const struct run *run)
{
	return run->interface == BY_LUMA || run->client->python;
}

static void start_kms(struct run *run)
{
	struct kms *kms = &run->kms;
	uint32_t format = run->client->format;
	int bits = format == DRM_FORMAT_R1 ? 1 : format == DRM_FORMAT_R8 ? 8 :
		   format == DRM_FORMAT_RGB565 ? 16 : 32;
	struct shape shape;

	kms_open(kms, &run->panel);
	shape = (struct shape) { format, kms->mode.hdisplay, kms->mode.vdisplay,
				 kms->mode.hdisplay * bits / 8 };
	for (int i = 0; i < 2; i++) {
		kms_free_buffer(kms, &kms->buffers[i]);
		check_equal(kms_add_buffer(kms, &kms->buffers[i], shape), 0);
	}
	/* Starts from a black screen, as the others do. */
	check_equal(kms_set_crtc(kms, &kms->buffers[0], 0, 0), 0);
}

void run_start(struct run *run, const struct contender *contender, const struct client *client)
{
	struct setup setup = { &run->module, contender->bus };
	const struct stage *stage = contender->stage;

	run->contender = contender;
	run->client = client;
	run->interface = client->fbdev_bpp ? BY_FBDEV : contender->interface;
	if (run->interface == BY_LUMA) {
		luma_start(&run->luma, &run->panel, stage->model, contender->bus, stage->chip);
		return;
	}

	/* One at a time, since the rivals claim the same compatibles. */
	check_equal(shell("modprobe %s", contender->kernel_module), 0);
	if (is_ours(contender))
		check_equal(write_file("/sys/module/ssd13xx/parameters/fbdev_bpp",
				       text("%d", client->fbdev_bpp ?: 32)), 0);
	run->module = (struct module) { contender->compatible, stage->model };
	setup.properties = text("spi-max-frequency=%u %s %s", stage->spi_hz, contender->properties,
				client->rotation ? text("rotation=%d", client->rotation) : "");
	check(panel_try_plug(&run->panel, &setup), "it did not bind");
	if (client->dither)
		panel_set(&run->panel, "dither", "1");

	if (run->interface == BY_KMS) {
		start_kms(run);
		return;
	}
	fbdev_open(&run->fb, &run->panel);
	check_equal(run->fb.var.bits_per_pixel, client->fbdev_bpp);
	if (client->python)
		luma_start_ours(&run->luma, &run->panel);
}

void run_stop(struct run *run)
{
	if (is_python(run))
		luma_stop(&run->luma);
	if (run->interface == BY_KMS)
		kms_close(&run->kms);
	if (run->interface == BY_FBDEV)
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

static void encode(const struct picture *picture, const struct client *client, uint8_t *row,
		   size_t pitch)
{
	uint32_t format = client->format;

	for (int y = 0; y < picture->height; y++, row += pitch) {
		memset(row, 0, pitch);
		for (int x = 0; x < picture->width; x++) {
			uint32_t colour = picture_colour_at(picture, x, y);

			if (format == DRM_FORMAT_R1)
				row[x / 8] |= luma_of(colour) >> 7 << (7 - x % 8);
			else if (format == DRM_FORMAT_R8)
				row[x] = luma_of(colour);
			else if (format == DRM_FORMAT_RGB565)
				((uint16_t *)row)[x] = rgb565_of(colour);
			else
				((uint32_t *)row)[x] = colour ^ (client->shaded ? 0x010101 : 0);
		}
	}
}

/* Turned back, so that the glass shows the same picture at any rotation. */
static void draw(const struct client *client, struct picture picture, const struct buffer *buffer)
{
	picture_turn(&picture, (360 - client->rotation) % 360);
	encode(&picture, client, buffer->pixels, buffer->pitch);
}

void run_prepare(struct run *run, const struct picture *frame, const struct picture *previous)
{
	bool clips = run->client->clips && previous;

	run->clip_count = 0;
	if (clips)
		find_clips(run, frame, previous);
	run->unchanged = clips && !run->clip_count;

	if (is_python(run))
		luma_load(&run->luma, frame);
	else if (run->interface == BY_KMS)
		draw(run->client, *frame, &run->kms.buffers[!run->kms.front]);
	else
		fbdev_encode(&run->fb, frame, run->memory);
}

void run_present(struct run *run)
{
	size_t size = run->fb.fix.line_length * run->fb.var.yres;

	if (run->unchanged)
		return;

	if (is_python(run)) {
		luma_display(&run->luma);
	} else if (run->interface == BY_KMS) {
		run->kms.front = !run->kms.front;
		check_equal(kms_commit(&run->kms, &run->kms.buffers[run->kms.front], 0, 0,
				       run->clips, run->clip_count), 0);
	} else {
		check_equal(pwrite(run->fb.fd, run->memory, size, 0), size);
		/* That hurries the rivals' workers, but does not wait for the DRM core's. */
		check_call(fsync(run->fb.fd));
	}
	if (run->interface == BY_FBDEV)
		sleep_ms(FBDEV_SETTLE_MS);
}

/* A level of grey has the same bits as blue. */
static bool is_within_a_level(uint16_t a, uint16_t b)
{
	return abs((a >> 11) - (b >> 11)) <= 1 && abs((a >> 5 & 63) - (b >> 5 & 63)) <= 1 &&
	       abs((a & 31) - (b & 31)) <= 1;
}

void run_expect(struct run *run, const struct picture *frame)
{
	const struct client *client = run->client;
	struct picture wanted = *frame, *glass = &run->panel.glass;

	if (frame->depth > 1 && run->interface == BY_KMS && client->format != DRM_FORMAT_XRGB8888) {
		encode(frame, client, run->memory, 4 * frame->width);
		picture_decode(&wanted, client->format, run->memory, 4 * frame->width, 0);
	}
	for (int y = 0; y < wanted.height && client->fbdev_bpp == 1; y++)
		for (int x = 0; x < wanted.width; x++)
			wanted.pixels[y][x] = luma_of(picture_colour_at(frame, x, y)) < 128 ? 0 :
					      picture_white(frame);
	if (frame->depth > 1 && client->dither) {
		panel_look(&run->panel);
		for (int y = 0; y < wanted.height; y++)
			for (int x = 0; x < wanted.width; x++)
				if (is_within_a_level(wanted.pixels[y][x], glass->pixels[y][x]))
					wanted.pixels[y][x] = glass->pixels[y][x];
	}
	expect_glass(&run->panel, &wanted, 0);
}
