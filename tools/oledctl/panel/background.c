// SPDX-License-Identifier: GPL-2.0-only
/*
 * It is drawn in the framebuffer, where any KMS client covers it without its help. Where that
 * cannot be done, it is a KMS client that is the card's master only while it sends a frame.
 */

#include <sys/file.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "background.h"
#include "locks.h"

/* How long a picture that another program has left stays on the glass. */
#define LINGER_NS	(10 * NS_PER_S)
/* How long systemd may take to stop the service. */
#define STOPPING_NS	(5 * NS_PER_S)

/* A program has one. atexit() passes no argument. */
static struct background only;

/* When the panel goes, systemd is about to stop the service, which has then not failed. */
static void end_after_an_error(void)
{
	if (!display_has_gone(only.display))
		background_end(&only);
	else if (!sleep_until(now_ns() + STOPPING_NS))
		_exit(EXIT_SUCCESS);
}

struct background *background_start(struct display *display)
{
	const struct image *canvas = &display->canvas;
	const struct panel *panel = &display->panel;
	struct background *background = &only;

	*background = (struct background) { display, .has_panel = true, .changes = -1 };
	if (!display->target.is_background)
		return background;

	display->rank = BACKGROUND_RANK + now_ns();
	try_lock(display->fb.fd, display->rank, display->rank + 1);
	background->changes = watch_file(*panel->fb ? panel->fb : panel->card,
					 IN_MODIFY | IN_ATTRIB);
	background->closings = watch_file(panel->card, IN_CLOSE);
	background->holds = image_new(canvas->width, canvas->height, canvas->depth);
	background->has_panel = false;
	/* What is there at the start does not stay. */
	background->was_held = true;
	atexit(end_after_an_error);
	warn_if_switched_off(panel);

	return background;
}

/* Fails if a command is drawing, a newer background runs, or a program has called flock(). */
static bool lock_all(const struct display *display)
{
	int fd = display->fb.fd;

	return fd < 0 || (!lock_holder(fd, display->rank + 1, ORDINARY_RANK) &&
			  try_lock(fd, 0, PIXEL_LOCKS) && !flock(fd, LOCK_EX | LOCK_NB));
}

/* With the locks taken, if they could be. What a program drew while it held one does not stay. */
static bool may_draw(struct background *background, bool is_held)
{
	struct display *display = background->display;
	uint32_t events = read_watch(background->changes);
	bool is_drawn_on = events & IN_MODIFY;

	/* Drawing through a mapping causes no event. */
	if (!is_held && !display->uses_kms)
		is_drawn_on |= fbdev_load(&display->fb);
	if (is_drawn_on && background->has_picture) {
		unlock(display->fb.fd, STATUS_LOCKS, BACKGROUND_RANK);
		background->has_picture = false;
	}
	/* A command sets the node's time as it leaves a picture. udev does too, with none. */
	if ((events & IN_ATTRIB && (is_held || !background->has_picture)) ||
	    (is_drawn_on && !is_held && !background->was_held))
		background->return_ns = now_ns() + LINGER_NS;
	background->was_held = is_held;

	return !is_held && now_ns() >= background->return_ns;
}

static void draw_in_framebuffer(struct background *background, bool has_changed, bool is_asleep)
{
	struct display *display = background->display;
	struct image *canvas = &display->canvas, *holds = &background->holds;
	off_t lock = STATUS_LOCKS + getpid();
	struct fbdev *fb = &display->fb;

	if (!background->has_panel || !background->has_picture) {
		background->has_picture = try_lock(fb->fd, lock, lock + 1);
		image_paste(holds, 0, 0, canvas, image_box(canvas));
		holds = NULL;
	}
	if (has_changed || !holds) {
		fbdev_write(fb, canvas, image_box(canvas), holds);
		/* That was no other program's doing. */
		read_watch(background->changes);
	}
	/* A KMS client leaves the panel awake, or dark if another program has the card open too. */
	if (is_asleep)
		fbdev_blank(fb);
	else if (read_watch(background->closings) || background->is_blanked || !holds)
		fbdev_unblank(fb);
}

static void draw_on_card(struct display *display, bool is_asleep)
{
	struct kms *kms = &display->kms;

	if (!kms_take(kms))
		return;

	if (is_asleep)
		kms_blank(kms);
	else if (kms_fill(kms, &display->canvas) || !kms->is_showing)
		kms_show(kms);
	kms_release(kms);
}

static void step_aside(struct background *background)
{
	struct display *display = background->display;
	struct kms *kms = &display->kms;

	stop_shifting(&display->panel);
	if (!display->uses_kms && background->is_blanked)
		fbdev_unblank(&display->fb);
	if (kms->fd >= 0 && display->fb.fd >= 0 && kms_take(kms))
		kms_uncover(kms);
	kms_close(kms);
}

void background_update(struct background *background, bool has_changed, bool is_asleep)
{
	struct display *display = background->display;
	bool has_panel;

	if (!display->target.is_background) {
		if (has_changed)
			display_flip(display);
		return;
	}

	has_panel = may_draw(background, !lock_all(display));
	/* Twice, since an older background turns the shift off as it gives way. */
	background->updates = has_panel ? background->updates + 1 : 0;
	if (has_panel && background->updates <= 2)
		start_shifting(&display->panel);
	if (has_panel && !display->uses_kms)
		draw_in_framebuffer(background, has_changed, is_asleep);
	flock(display->fb.fd, LOCK_UN);
	unlock(display->fb.fd, 0, PIXEL_LOCKS);

	if (has_panel && display->uses_kms)
		draw_on_card(display, is_asleep);
	if (!has_panel && background->has_panel)
		step_aside(background);
	background->has_panel = has_panel;
	background->is_blanked = has_panel && is_asleep;
}

/* While another program draws in the framebuffer, each of its frames would count. */
int background_changes(const struct background *background)
{
	return background->has_panel || background->has_picture ? background->changes : -1;
}

void background_hurry(struct background *background)
{
	background->return_ns = 0;
}

void background_end(struct background *background)
{
	struct display *display = background->display;

	if (!display->target.is_background || !background->has_panel || background->is_ending)
		return;

	background->is_ending = true;
	image_clear(&display->canvas);
	background_update(background, true, false);
	if (display->uses_kms && display->fb.fd >= 0 && background->has_panel)
		fbdev_write(&display->fb, &display->canvas, image_box(&display->canvas), NULL);
	step_aside(background);
}
