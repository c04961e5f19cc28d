// SPDX-License-Identifier: GPL-2.0-only
/* The rarer formats, through gdk-pixbuf and whichever loaders the system has for it. */

#include <string.h>
#include <sys/param.h>

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "base/library.h"
#include "file.h"

/* A drawing is rendered finer than the glass, so that fitting it can keep its thin lines. */
#define OVERSAMPLING	4
#define MAX_RENDERED	2048

/* GLib aborts when an allocation fails. Its warnings are for programmers. */
static void take_message(const char *domain, GLogLevelFlags level, const char *message, void *file)
{
	if (level & G_LOG_LEVEL_ERROR)
		errx(EXIT_FAILURE, "%s: %s", ((struct file *)file)->name,
		     strstr(message, "allocat") ? "out of memory" : message);
}

static void choose_size(GdkPixbufLoader *loader, int width, int height, const struct file *file)
{
	double factor;

	if (strcmp(file->format->loader, "svg") || file->keeps_size || width < 1 || height < 1) {
		check_size(file->name, MAX(width, 0), MAX(height, 0), MAX_MEGAPIXELS);
		return;
	}

	factor = MAX((double)file->glass.width / width, (double)file->glass.height / height);
	factor = MIN(factor * OVERSAMPLING, (double)MAX_RENDERED / MAX(width, height));
	LOADED(gdk_pixbuf_loader_set_size)(loader, MAX(width * factor + 0.5, 1),
					   MAX(height * factor + 0.5, 1));
}

static GdkPixbufLoader *open_loader(const struct file *file)
{
	const struct format *format = file->format;
	GdkPixbufLoader *loader = NULL;
	GError *error = NULL;

	if (!library_load("libgdk_pixbuf-2.0.so.0")) {
		LOADED(g_log_set_default_handler)(take_message, (void *)file);
		loader = LOADED(gdk_pixbuf_loader_new_with_type)(format->loader, &error);
	}
	if (!loader)
		errx(EXIT_FAILURE, "%s: no loader for %s could be opened; install %s", file->name,
		     format->name, format->package);
	LOADED(g_signal_connect_data)(loader, "size-prepared", G_CALLBACK(choose_size),
				      (void *)file, NULL, 0);

	return loader;
}

static struct picture take_pixels(const struct file *file, GdkPixbuf *pixbuf)
{
	const char *option = LOADED(gdk_pixbuf_get_option)(pixbuf, "orientation");
	const uint8_t *row = LOADED(gdk_pixbuf_read_pixels)(pixbuf);
	int channels = LOADED(gdk_pixbuf_get_n_channels)(pixbuf);
	int pitch = LOADED(gdk_pixbuf_get_rowstride)(pixbuf);
	int width = LOADED(gdk_pixbuf_get_width)(pixbuf);
	int height = LOADED(gdk_pixbuf_get_height)(pixbuf);
	/* The WebP loader does not look. */
	int orientation = option ? CLAMP(atoi(option), 1, 8) : file_orientation(file, "EXIF", 8);
	struct picture picture = picture_new(file->name, width, height, file->depth, orientation);

	for (int y = 0; y < height; y++, row += pitch)
		for (int x = 0; x < width; x++)
			picture_put(&picture, x, y, &row[x * channels],
				    channels == 4 ? row[x * channels + 3] : LIT);

	return picture;
}

struct picture decode_with_loader(const struct file *file)
{
	GdkPixbufLoader *loader = open_loader(file);
	GdkPixbuf *pixbuf = NULL;
	struct picture picture;
	GError *error = NULL;

	if (LOADED(gdk_pixbuf_loader_write)(loader, file->bytes, file->size, &error) &&
	    LOADED(gdk_pixbuf_loader_close)(loader, &error))
		pixbuf = LOADED(gdk_pixbuf_loader_get_pixbuf)(loader);
	if (error && error->domain == LOADED(gdk_pixbuf_error_quark)() &&
	    error->code == GDK_PIXBUF_ERROR_INSUFFICIENT_MEMORY)
		errx(EXIT_FAILURE, "%s: out of memory", file->name);
	if (!pixbuf)
		file_damaged(file, error ? error->message : "it has no picture");

	picture = take_pixels(file, pixbuf);
	LOADED(g_object_unref)(loader);

	return picture;
}

/* The loaders of these two make up whatever is missing from a file. */
struct picture decode_bmp(const struct file *file)
{
	/* Some programs count more in the file's size than they write, but not a whole row. */
	if (little_endian(file->bytes + 2, 4) > file->size + 3)
		file_damaged(file, "it ends too soon");

	return decode_with_loader(file);
}

struct picture decode_webp(const struct file *file)
{
	if (little_endian(file->bytes + 4, 4) > file->size - 8)
		file_damaged(file, "it ends too soon");

	return decode_with_loader(file);
}
