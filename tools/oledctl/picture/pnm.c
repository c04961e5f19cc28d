// SPDX-License-Identifier: GPL-2.0-only
/* PBM, PGM, PPM and PAM, through libnetpbm. */

#include <stdlib.h>
#include <string.h>

#include <netpbm/pam.h>

#include "picture.h"

/* libnetpbm passes no context to its error handler. */
static const char *file_name;

static void fail(const char *message)
{
	errx(EXIT_FAILURE, "%s: damaged or truncated PNM: %s", file_name, message);
}

static void put(struct image *image, int x, int y, const struct pam *pam, const sample *samples)
{
	uint8_t bytes[4] = {}, alpha;

	for (unsigned int i = 0; i < pam->depth; i++)
		bytes[i] = samples[i] * 255 / pam->maxval;

	/* An even depth ends with alpha. */
	alpha = pam->depth % 2 ? LIT : bytes[pam->depth - 1];
	if (pam->depth < 3)
		memset(bytes, bytes[0], 3);
	image_put(image, x, y, bytes, alpha);
}

struct image decode_pnm(const struct file *file)
{
	FILE *stream = fmemopen((void *)file->bytes, file->size, "r");
	struct image image;
	struct pam pam;
	tuple *row;

	if (!stream)
		err(EXIT_FAILURE, "%s", file->name);
	file_name = file->name;
	pm_init("oledctl", 0);
	pm_setusererrormsgfn(fail);

	pnm_readpaminit(stream, &pam, PAM_STRUCT_SIZE(tuple_type));
	if (pam.depth > 4)
		errx(EXIT_FAILURE, "%s: %u channels are not grey or colour", file->name, pam.depth);
	image = image_for_file(file, pam.width, pam.height);

	row = pnm_allocpamrow(&pam);
	for (int y = 0; y < pam.height; y++) {
		pnm_readpamrow(&pam, row);
		for (int x = 0; x < pam.width; x++)
			put(&image, x, y, &pam, row[x]);
	}
	pnm_freepamrow(row);
	fclose(stream);

	return image;
}
