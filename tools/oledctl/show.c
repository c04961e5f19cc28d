// SPDX-License-Identifier: GPL-2.0-only
/* The show command. The file is read and checked whole before the panel is touched. */

#include "commands.h"
#include "panel/display.h"
#include "picture/file.h"
#include "picture/fit.h"

/* Longer than any slow bus or processor explains, so the program must have been stopped. */
#define STALL_NS NS_PER_S

/* A frame whose time is over before it is ready is left out, unless it is the one that stays. */
static void play(struct animation *animation, struct image *canvas, struct fitting *fitting)
{
	int64_t start = 0, end = 0;

	for (int left = animation->frame_count; (left || options.loop) && !interrupted(); ) {
		left = (left ?: animation->frame_count) - 1;
		animation_advance(animation);
		start = now_ns() - end > STALL_NS ? now_ns() : end;
		end = start + animation->delay_ms * (NS_PER_S / 1000);
		if (now_ns() >= end && left && !options.preview.width)
			continue;

		fit_picture(canvas, &animation->picture, fitting);
		if (sleep_until(start))
			display_flip_part(fitting->box);
	}
}

static struct fitting show_animation(const struct file *file)
{
	struct animation animation = animation_open(file);
	/* An ordered dither leaves what stands still unchanged, which costs the bus nothing. */
	struct fitting fitting = fitting_new(animation.picture.is_animated ? DITHER_ORDERED :
					     DITHER_DIFFUSION, file->depth);

	options.loop &= animation.picture.is_animated;
	play(&animation, display_open(file->depth), &fitting);
	animation_close(&animation);

	return fitting;
}

static struct fitting show_still(const struct file *file)
{
	struct fitting fitting = fitting_new(DITHER_DIFFUSION, file->depth);
	struct picture picture = file->format->decode(file);

	fit_picture(display_open(file->depth), &picture, &fitting);
	display_flip_part(fitting.box);
	picture_free(&picture);

	return fitting;
}

int run_show(char **arguments)
{
	struct file file = file_read(*arguments, display_size(), display_depth());
	struct fitting fitting;

	fitting = file.format->is_animation ? show_animation(&file) : show_still(&file);
	if (!fitting.has_lit && !interrupted())
		warnx("%s: the picture is blank; try --threshold or --invert", file.name);
	if (fitting.excess_modules)
		warnx("%s: the QR code will not scan, since it needs %d pixels each way", file.name,
		      fitting.excess_modules);
	free(file.bytes);

	return EXIT_SUCCESS;
}
