// SPDX-License-Identifier: GPL-2.0-only
/* GIF, through giflib. Only one frame is in memory at a time. */

#include <string.h>
#include <sys/param.h>

#include <gif_lib.h>

#include "file.h"

#define MAX_FRAMES		10000
#define MAX_ALL_MEGAPIXELS	1000
/* Browsers give a frame that asks for less than the first the second, and files rely on it. */
#define LEAST_DELAY_MS		20
#define USUAL_DELAY_MS		100

struct gif {
	const struct file *file;
	size_t position;
	GifFileType *reader;
	GraphicsControlBlock control;
	/* The part of the picture that the last frame covers, and what it hides. */
	struct box box;
	struct picture hidden;
};

static int read_bytes(GifFileType *reader, GifByteType *bytes, int count)
{
	struct gif *gif = reader->UserData;

	if ((size_t)count > gif->file->size - gif->position)
		file_damaged(gif->file, "it ends too soon");
	memcpy(bytes, gif->file->bytes + gif->position, count);
	gif->position += count;

	return count;
}

static _Noreturn void fail(const struct gif *gif, int error)
{
	if (error == D_GIF_ERR_NOT_ENOUGH_MEM)
		errx(EXIT_FAILURE, "%s: out of memory", gif->file->name);
	file_damaged(gif->file, GifErrorString(error) ?: "a bad block");
}

static void check(const struct gif *gif, int result)
{
	if (result != GIF_OK)
		fail(gif, gif->reader->Error);
}

static void start_again(struct gif *gif)
{
	int error;

	DGifCloseFile(gif->reader, NULL);
	gif->position = 0;
	gif->reader = DGifOpen(gif, read_bytes, &error);
	if (!gif->reader)
		fail(gif, error);
}

/* Reads up to the next frame's pixels. Whatever follows the last frame is ignored. */
static bool find_frame(struct gif *gif)
{
	GifRecordType type;
	GifByteType *block;
	int code;

	gif->control = (GraphicsControlBlock) { .TransparentColor = NO_TRANSPARENT_COLOR };
	while (gif->position < gif->file->size) {
		/* Some programs pad between frames. */
		if (!gif->file->bytes[gif->position]) {
			gif->position++;
			continue;
		}
		if (!DGifGetRecordType(gif->reader, &type) || type == TERMINATE_RECORD_TYPE)
			break;
		if (type == IMAGE_DESC_RECORD_TYPE) {
			check(gif, DGifGetImageDesc(gif->reader));
			return true;
		}
		check(gif, DGifGetExtension(gif->reader, &code, &block));
		if (block && code == GRAPHICS_EXT_FUNC_CODE)
			DGifExtensionToGCB(block[0], block + 1, &gif->control);
		while (block)
			check(gif, DGifGetExtensionNext(gif->reader, &block));
	}

	return false;
}

/* Without decompressing, so that too much is refused quickly. Grows @size to hold every frame. */
static int count_frames(struct gif *gif, struct size *size)
{
	const GifImageDesc *frame = &gif->reader->Image;
	GifByteType *block;
	int count, code_size;

	for (count = 0; find_frame(gif); count++) {
		check_size(gif->file->name, frame->Width, frame->Height, MAX_MEGAPIXELS);
		size->width = MAX(size->width, frame->Left + frame->Width);
		size->height = MAX(size->height, frame->Top + frame->Height);
		check_size(gif->file->name, size->width, size->height, MAX_MEGAPIXELS);
		if (count == MAX_FRAMES ||
		    (count + 1LL) * size->width * size->height > MAX_ALL_MEGAPIXELS * 1000000)
			errx(EXIT_FAILURE,
			     "%s: over the limit of %d frames, or %d million pixels in all",
			     gif->file->name, MAX_FRAMES, MAX_ALL_MEGAPIXELS);
		if (!frame->ColorMap && !gif->reader->SColorMap)
			file_damaged(gif->file, "it has no colours");

		check(gif, DGifGetCode(gif->reader, &code_size, &block));
		while (block)
			check(gif, DGifGetCodeNext(gif->reader, &block));
	}
	if (!count)
		file_damaged(gif->file, "it has no frames");

	return count;
}

static void put_row(const struct gif *gif, struct picture *picture, int y, const GifPixelType *row)
{
	const ColorMapObject *map = gif->reader->Image.ColorMap ?: gif->reader->SColorMap;

	for (int x = 0; x < gif->box.width; x++) {
		GifColorType colour = {};

		if (row[x] == gif->control.TransparentColor)
			continue;
		if (row[x] < map->ColorCount)
			colour = map->Colors[row[x]];
		picture_put(picture, gif->box.left + x, gif->box.top + y,
			    (uint8_t[]) { colour.Red, colour.Green, colour.Blue }, LIT);
	}
}

/* With no @picture, it only finds out whether it can. */
static void read_pixels(struct gif *gif, struct picture *picture)
{
	/* The first is for a frame that is not interlaced. */
	static const struct { int first, step; } passes[] = {
		{ 0, 1 }, { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 },
	};
	const GifImageDesc *frame = &gif->reader->Image;
	GifPixelType *row = allocate(frame->Width);

	for (int pass = frame->Interlace; pass < (frame->Interlace ? 5 : 1); pass++) {
		for (int y = passes[pass].first; y < frame->Height; y += passes[pass].step) {
			check(gif, DGifGetLine(gif->reader, row, frame->Width));
			if (picture)
				put_row(gif, picture, y, row);
		}
	}
	free(row);
}

static void make_clear(struct picture *picture, struct box box)
{
	for (int y = box.top; y < box.top + box.height; y++)
		for (int x = box.left; x < box.left + box.width; x++)
			picture_put(picture, x, y, (uint8_t[3]) {}, 0);
}

struct animation animation_open(const struct file *file)
{
	struct gif *gif = allocate(sizeof(*gif));
	struct animation animation = { .gif = gif };
	struct size size;

	gif->file = file;
	start_again(gif);
	size = (struct size) { gif->reader->SWidth, gif->reader->SHeight };
	animation.frame_count = count_frames(gif, &size);
	animation.picture = picture_new(file->name, size.width, size.height, file->depth, 1);
	animation.picture.is_animated = animation.frame_count > 1;

	start_again(gif);
	for (int i = 0; i < animation.frame_count && find_frame(gif); i++)
		read_pixels(gif, NULL);

	return animation;
}

void animation_advance(struct animation *animation)
{
	struct picture *picture = &animation->picture;
	struct gif *gif = animation->gif;
	const GifImageDesc *frame;

	if (gif->reader->ImageCount == animation->frame_count) {
		start_again(gif);
		make_clear(picture, image_box(&picture->image));
	} else if (gif->control.DisposalMode == DISPOSE_BACKGROUND) {
		make_clear(picture, gif->box);
	} else if (gif->control.DisposalMode == DISPOSE_PREVIOUS) {
		picture_paste(picture, &gif->hidden, gif->box.left, gif->box.top);
	}

	if (!find_frame(gif))
		file_damaged(gif->file, "a frame is missing");
	frame = &gif->reader->Image;
	gif->box = (struct box) { frame->Left, frame->Top, frame->Width, frame->Height };
	if (gif->control.DisposalMode == DISPOSE_PREVIOUS) {
		picture_free(&gif->hidden);
		gif->hidden = picture_cut(picture, gif->box);
	}
	read_pixels(gif, picture);

	animation->delay_ms = 10 * gif->control.DelayTime;
	if (animation->delay_ms < LEAST_DELAY_MS)
		animation->delay_ms = USUAL_DELAY_MS;
}

void animation_close(struct animation *animation)
{
	DGifCloseFile(animation->gif->reader, NULL);
	picture_free(&animation->gif->hidden);
	picture_free(&animation->picture);
	free(animation->gif);
}
