// SPDX-License-Identifier: GPL-2.0-only
/*
 * A command that draws in a part of the panel writes that part of the framebuffer, so that several
 * can run together. One that has the whole panel uses page flips, which keep pace with the glass,
 * and copies its last frame to the framebuffer. A message uses flips too, but copies nothing.
 */

#include <signal.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xf86drm.h>

#include "display.h"
#include "locks.h"
#include "preview.h"

/* How long to wait for a program that may be about to end, and for one that is sending a frame. */
#define BRIEF_NS	(2 * NS_PER_S)
#define SLOW_FRAME_NS	(10 * NS_PER_S)
#define RETRY_US	5000
/* How often to look for a higher rank, and for a change in the picture round a message. */
#define RANK_CHECK_NS	(NS_PER_S / 5)
#define BEHIND_CHECK_NS	(NS_PER_S / 20)
/* A command that ends sooner than this after its first frame has drawn a still picture. */
#define STILL_NS	NS_PER_S
/* The frame rate where no panel sets one. */
#define USUAL_HZ	60

/* For the functions that take no argument. It is set by the first flip on a panel. */
static struct display *lit_display;

static struct size size_of_canvas(const struct target *target, struct size whole)
{
	struct size room = { whole.width - target->left, whole.height - target->top };

	if (room.width < (target->box.width ?: 1) || room.height < (target->box.height ?: 1))
		errx(EXIT_USAGE, "%s reaches outside the panel, which is %dx%d",
		     target->box.width ? "--box" : "--at", whole.width, whole.height);

	return target->box.width ? target->box : room;
}

struct size display_measure(struct target *target)
{
	struct panel panel;
	bool is_found;

	if (target->preview.width)
		return size_of_canvas(target, target->preview);

	is_found = find_chosen_panel(&panel, target->device);
	target->depth = is_found ? panel.depth : MONOCHROME;

	return is_found ? size_of_canvas(target, panel.size) : (struct size) { 1, 1 };
}

static bool is_outranked(const struct display *display)
{
	return lock_holder(display->fb.fd, display->rank + 1, END_OF_RANKS);
}

/* Returns once it is the card's master, or is covered by a program of ours. */
static void wait_for_card(struct display *display)
{
	int64_t start = now_ns();

	while (!is_outranked(display) && !kms_take(&display->kms)) {
		pid_t lower = lock_holder(display->fb.fd, ORDINARY_RANK, display->rank);

		if (now_ns() - start > (lower ? SLOW_FRAME_NS : BRIEF_NS))
			refuse_busy(&display->panel, lower, display->panel.card);
		usleep(RETRY_US);
	}
}

static struct size open_panel(struct display *display)
{
	struct target *target = &display->target;
	struct panel *panel = &display->panel;
	bool is_part = target->over || target->is_placed || target->box.width;

	*panel = choose_panel(target->device);
	target->depth = target->depth ?: panel->depth;
	/* This opens the node and closes it, so it must come before any lock. */
	display->has_console = has_console(panel);
	display->kms = (struct kms) { panel->card, -1 };
	display->fb = fbdev_open(panel->fb, panel->size.height);
	if (target->over && display->fb.fd < 0)
		errx(EXIT_FAILURE, "the picture on %s cannot be kept without its /dev/fbN",
		     panel->name);

	display->uses_kms = target->seconds || display->fb.fd < 0 ||
			    (target->is_background ? display->has_console : !is_part) ||
			    (!target->over && display->fb.bits == 1 && panel->depth != MONOCHROME);
	if (panel->size.width)
		return panel->size;

	/* Without fbdev, sysfs has no mode until a client asks for one. */
	wait_for_card(display);
	kms_release(&display->kms);

	return (struct size) { display->kms.mode.hdisplay, display->kms.mode.vdisplay };
}

struct display *display_open(const struct target *target)
{
	enum align usual = target->is_placed && !target->box.width ? ALIGN_START : ALIGN_MIDDLE;
	struct display *display = keep(sizeof(*display));
	struct size size;

	catch_interrupts();
	display->target = *target;
	display->align.across = target->align.across ?: usual;
	display->align.down = target->align.down ?: usual;
	display->is_preview = target->preview.width;
	display->is_recording = display->is_preview && !isatty(STDOUT_FILENO);
	if (display->is_preview)
		signal(SIGPIPE, SIG_IGN);
	size = display->is_preview ? target->preview : open_panel(display);
	display->shown = image_new(size.width, size.height, display->target.depth);
	display->behind = image_new(size.width, size.height, display->target.depth);

	size = size_of_canvas(target, size);
	display->canvas = image_new(size.width, size.height, display->target.depth);

	return display;
}

/* Puts what is behind all round the part that was drawn. */
static void fill_surround(struct display *display)
{
	struct image *shown = &display->shown;
	struct box part = display->part;
	int right = part.left + part.width, bottom = part.top + part.height;
	const struct box sides[] = {
		{ 0, 0, shown->width, part.top }, { 0, part.top, part.left, part.height },
		{ right, part.top, shown->width - right, part.height },
		{ 0, bottom, shown->width, shown->height - bottom },
	};

	for (const struct box *side = sides; side < sides + ARRAY_SIZE(sides); side++)
		image_paste(shown, side->left, side->top, &display->behind, *side);
}

/* Locks the rows in order, so that two programs cannot wait for each other. */
static void claim(struct display *display, struct box box)
{
	for (int y = box.top; y < box.top + box.height && box.width; y++) {
		off_t start = y * display->shown.width + box.left;

		lock_or_refuse(display->fb.fd, start, start + box.width, BRIEF_NS, &display->panel);
	}
}

/*
 * The first write replaces the whole picture, unless it is drawn over it. A status screen's picture
 * is never kept, since its figures would go stale. The write makes that screen step aside, which is
 * waited for, or the next command would take this picture for the screen's.
 */
static void write_framebuffer(struct display *display, bool is_first)
{
	struct fbdev *fb = &display->fb;
	bool replaces_status, keeps_rest;
	int64_t due;

	lock_or_refuse(fb->fd, WRITING_LOCK, WRITING_LOCK + 1, SLOW_FRAME_NS, &display->panel);
	replaces_status = is_first && lock_holder(fb->fd, STATUS_LOCKS, BACKGROUND_RANK);
	keeps_rest = !is_first || (display->target.over && !replaces_status);
	fbdev_load(fb);
	if (is_first && keeps_rest)
		unpack_pixels(&display->behind, fb->bytes, fb->pitch, fb->bits);
	fill_surround(display);
	fbdev_write(fb, &display->shown, keeps_rest ? display->touched : image_box(&display->shown),
		    NULL);

	for (due = now_ns() + BRIEF_NS; replaces_status && now_ns() < due; usleep(RETRY_US))
		replaces_status = lock_holder(fb->fd, STATUS_LOCKS, BACKGROUND_RANK);
	unlock(fb->fd, WRITING_LOCK, WRITING_LOCK + 1);
	fsync(fb->fd);
}

/* What a message is drawn over goes on changing, in the buffer of the program that it covers. */
static void look_behind(struct display *display)
{
	const struct buffer *covered = &display->kms.covered;
	struct fbdev *fb = &display->fb;
	off_t rank = display->covered_rank;

	if (covered->pixels && lock_holder(fb->fd, rank, rank + 1)) {
		unpack_pixels(&display->behind, covered->pixels, covered->pitch, 32);
	} else {
		fbdev_load(fb);
		unpack_pixels(&display->behind, fb->bytes, fb->pitch, fb->bits);
	}
}

/* Returns whether the picture is on the glass, and not covered. */
static bool update_card(struct display *display, bool must_flip)
{
	struct kms *kms = &display->kms;

	if (is_outranked(display))
		kms_release(kms);
	else
		kms_take(kms);

	if (display->target.over)
		look_behind(display);
	fill_surround(display);
	must_flip |= kms_fill(kms, &display->shown);
	if (kms->is_master && (must_flip || !kms->is_showing))
		kms_show(kms);

	return kms->is_master;
}

static void keep_card_updated(void)
{
	update_card(lit_display, false);
}

static bool has_greys(const struct image *image)
{
	for (size_t i = 0; i < image_size(image); i++)
		if (image->pixels[i] % LIT)
			return true;

	return false;
}

bool display_has_gone(const struct display *display)
{
	if (display->fb.fd >= 0)
		return pread(display->fb.fd, &(char) { 0 }, 1, 0) < 0;

	return access(display->panel.card, F_OK) ||
	       (display->kms.fd >= 0 && drmGetCap(display->kms.fd, DRM_CAP_DUMB_BUFFER,
						  &(uint64_t) { 0 }));
}

/* Closing the card while our buffer is showing would blank the panel. */
static void give_back(void)
{
	struct display *display = lit_display;
	struct fbdev *fb = &display->fb;
	struct kms *kms = &display->kms;
	bool stays = !display->target.seconds;

	if (display_has_gone(display))
		return;

	/* A new time on the node asks a status screen to leave the picture for a while. */
	if (stays && !interrupted() && now_ns() - display->began_ns < STILL_NS)
		futimens(fb->fd >= 0 ? fb->fd : kms->fd, NULL);
	if (stays && fb->fd < 0) {
		if (!kms_leave_picture(kms))
			warnx("the picture cannot stay without fbdev before Linux 6.8");
		return;
	}

	if (stays && display->uses_kms)
		write_framebuffer(display, true);
	if (stays && fb->bits == 1 && has_greys(&display->canvas))
		warnx("the picture stays in black and white, since %s has one bit a pixel",
		      fb->path);
	if (kms->is_master)
		kms_uncover(kms);
}

static void before_first_flip(struct display *display)
{
	const struct target *target = &display->target;

	/* With no rank of its own, it is below each program of ours that has the card. */
	display->rank = ORDINARY_RANK;
	if (display->uses_kms) {
		display->rank = (target->seconds ? MESSAGE_RANK : ORDINARY_RANK) + now_ns();
		try_lock(display->fb.fd, display->rank, display->rank + 1);
	}
	wait_for_card(display);

	display->covered_rank = rank_below(display->fb.fd, display->rank);
	if (target->over && display->covered_rank && display->kms.is_master)
		kms_map_covered(&display->kms);
	if (!display->uses_kms)
		kms_release(&display->kms);
}

static void after_first_flip(struct display *display)
{
	/* This wakes a blanked panel, and returns once the picture is on the glass. */
	if (!display->uses_kms)
		kms_close(&display->kms);

	lit_display = display;
	display->began_ns = now_ns();
	atexit(give_back);
	if (display->uses_kms)
		call_while_waiting(keep_card_updated,
				   display->target.over ? BEHIND_CHECK_NS : RANK_CHECK_NS);
	if (display->has_console && !display->target.seconds)
		warnx("the console may draw over this; see 'oledctl console off'");
	warn_if_switched_off(&display->panel);
}

static struct box round_both(struct box a, struct box b)
{
	int left = MIN(a.left, b.left), top = MIN(a.top, b.top);

	return (struct box) {
		left, top, MAX(a.left + a.width, b.left + b.width) - left,
		MAX(a.top + a.height, b.top + b.height) - top,
	};
}

static void present(struct display *display)
{
	struct box touched = display->uses_kms ? image_box(&display->shown) : display->part;
	bool is_first = !display->began_ns;

	if (display->touched.width && display->touched.height)
		touched = round_both(display->touched, touched);
	if (!display->target.seconds && memcmp(&touched, &display->touched, sizeof(touched)))
		claim(display, touched);
	display->touched = touched;

	if (is_first)
		before_first_flip(display);
	/* While it is covered, there are no flips to keep frames from racing by. */
	if (!display->uses_kms)
		write_framebuffer(display, is_first);
	else if (!update_card(display, true))
		usleep(1000000 / (display->kms.mode.vrefresh ?: USUAL_HZ));
	if (is_first)
		after_first_flip(display);
}

static void write_preview(struct display *display)
{
	fill_surround(display);
	if (display->is_recording) {
		image_write(&display->shown, stdout);
	} else {
		sleep_until(display->began_ns + NS_PER_S / USUAL_HZ);
		preview_rewind(display->preview_lines);
		display->preview_lines = preview_draw(&display->shown);
	}
	display->began_ns = now_ns();
	flush_output();
}

/* A glyph may reach past its advance. */
static struct box with_ink(const struct image *canvas, struct box box)
{
	for (int y = 0; y < canvas->height; y++)
		for (int x = 0; x < canvas->width; x++)
			if (image_grey(canvas, x, y))
				box = round_both(box, (struct box) { x, y, 1, 1 });

	return box;
}

void display_flip_part(struct display *display, struct box drawn)
{
	const struct target *target = &display->target;
	struct image *canvas = &display->canvas;
	struct box part = target->over && !target->box.width ? with_ink(canvas, drawn) :
							       image_box(canvas);
	bool is_first = !display->began_ns;

	display->part = (struct box) {
		target->left + part.left, target->top + part.top, part.width, part.height,
	};
	image_paste(&display->shown, display->part.left, display->part.top, canvas, part);

	if (display->is_preview)
		write_preview(display);
	else
		present(display);
	if (is_first && target->seconds)
		interrupt_after(target->seconds);
}

void display_flip(struct display *display)
{
	display_flip_part(display, image_box(&display->canvas));
}

void display_finish(void)
{
	if (lit_display && lit_display->target.seconds)
		sleep_until(INT64_MAX);
}
