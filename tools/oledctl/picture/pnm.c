// SPDX-License-Identifier: GPL-2.0-only
/* PBM, PGM, PPM and PAM, through libnetpbm. */

#include <string.h>

#include <netpbm/pam.h>

#include "file.h"

/* libnetpbm passes no context to its error handler. */
static const struct file *current;

static void fail(const char *message)
{
	file_damaged(current, message);
}

static void put(struct picture *picture, int x, int y, const struct pam *pam, const sample *samples)
{
	uint8_t bytes[4] = {}, alpha;

	for (unsigned int i = 0; i < pam->depth; i++)
		bytes[i] = samples[i] * 255 / pam->maxval;

	/* An even depth ends with alpha. */
	alpha = pam->depth % 2 ? LIT : bytes[pam->depth - 1];
	if (pam->depth < 3)
		memset(bytes, bytes[0], 3);
	picture_put(picture, x, y, bytes, alpha);
}

struct picture decode_pnm(const struct file *file)
{
	/* libnetpbm wants white space after the last number of a plain file. */
	FILE *stream = fmemopen(file->bytes, file->size + (file->bytes[1] <= '3'), "r");
	struct picture picture;
	struct pam pam;
	tuple *row;

	if (!stream)
		err(EXIT_FAILURE, "%s", file->name);
	current = file;
	pm_init("oledctl", 0);
	pm_setusererrormsgfn(fail);

	/* PAM_STRUCT_SIZE() goes through a null pointer to say this. */
	pnm_readpaminit(stream, &pam, offsetof(struct pam, tuple_type) + sizeof(pam.tuple_type));
	if (pam.depth > 4)
		errx(EXIT_FAILURE, "%s: %u channels are not grey or colour", file->name, pam.depth);
	picture = picture_new(file->name, pam.width, pam.height, file->depth, 1);

	row = pnm_allocpamrow(&pam);
	for (int y = 0; y < pam.height; y++) {
		pnm_readpamrow(&pam, row);
		for (int x = 0; x < pam.width; x++)
			put(&picture, x, y, &pam, row[x]);
	}
	pnm_freepamrow(row);
	fclose(stream);

	return picture;
}
