// SPDX-License-Identifier: GPL-2.0-only
/* The show command. The file is read and checked whole before the panel is touched. */

#include "commands.h"
#include "picture/file.h"
#include "picture/fit.h"

/* Longer than any slow bus or processor explains, so the program must have been stopped. */
#define STALL_NS NS_PER_S

static struct config {
	struct target target;
	struct fitting fitting;
	bool loop;
} config;

static const struct flag flags[] = {
	{ "loop", 'l', NULL, "repeat a GIF until interrupted", .given = &config.loop }, {}
};

static struct display *open_display(void)
{
	struct display *display = display_open(&config.target);

	config.fitting.align = display->align;

	return display;
}

/* A frame whose time is over before it is ready is left out, unless it is the one that stays. */
static void show_animation(const struct file *file, struct fitting *fitting)
{
	struct animation animation = animation_open(file);
	bool loops = config.loop && animation.picture.is_animated;
	struct display *display = open_display();
	int64_t start = 0, end = 0;

	for (int left = animation.frame_count; (left || loops) && !interrupted(); ) {
		left = (left ?: animation.frame_count) - 1;
		animation_advance(&animation);
		start = now_ns() - end > STALL_NS ? now_ns() : end;
		end = start + animation.delay_ms * (NS_PER_S / 1000);
		if (now_ns() >= end && left && !display->is_recording)
			continue;

		fit_picture(&display->canvas, &animation.picture, fitting);
		if (sleep_until(start))
			display_flip_part(display, fitting->box);
	}
	animation_close(&animation);
}

static void show_still(const struct file *file, struct fitting *fitting)
{
	struct picture picture = file->format->decode(file);
	struct display *display = open_display();

	fit_picture(&display->canvas, &picture, fitting);
	display_flip_part(display, fitting->box);
	picture_free(&picture);
}

static int run(char **arguments)
{
	struct size glass = display_measure(&config.target);
	struct fitting *fitting = &config.fitting;
	struct file file;

	fitting_check(fitting);
	file = file_read(*arguments, glass, config.target.depth);
	file.keeps_size = fitting->crop.width || fitting->fit == FIT_NONE;
	if (file.format->is_animation)
		show_animation(&file, fitting);
	else
		show_still(&file, fitting);

	if (!fitting->has_lit && !interrupted())
		warnx("%s: the picture is blank; try --threshold or --invert", file.name);
	if (fitting->excess_modules)
		warnx("%s: the QR code will not scan, since it needs %d pixels each way", file.name,
		      fitting->excess_modules);
	free(file.bytes);

	return EXIT_SUCCESS;
}

static void explain(void)
{
	puts("\nA picture may have up to 64 MiB and 40 million pixels, or a JPEG 250 million.");
}

const struct command show_command = {
	"show", "FILE", "show a picture or a GIF, or - for stdin",
	.example = "oledctl show --fit cover photo.jpg",
	.run = run, .flags = flags, .least = 1, .most = 1, .explain = explain,
	.target = &config.target, .fitting = &config.fitting, .placing = ALIGNED_ON_A_PART,
};
