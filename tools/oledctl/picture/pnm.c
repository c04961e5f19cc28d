// SPDX-License-Identifier: GPL-2.0-only
/* PBM, PGM and PPM, in digits (P1 to P3) or in bytes (P4 to P6), and PAM (P7). */

#include <ctype.h>
#include <string.h>

#include "file.h"

struct pnm {
	const struct file *file;
	const uint8_t *at;
	int kind;
	uint32_t width, height, channels, maxval;
};

static uint8_t next_byte(struct pnm *pnm)
{
	/* In text, the newline that follows a file may end its last number. */
	size_t size = pnm->kind <= 3 ? pnm->file->size + 1 : pnm->file->size;

	if (pnm->at >= pnm->file->bytes + size)
		file_damaged(pnm->file, "it ends too soon");

	return *pnm->at++;
}

/* A comment counts as the end of its line. */
static uint8_t next_character(struct pnm *pnm)
{
	uint8_t character = next_byte(pnm);

	if (character == '#')
		while (character != '\n' && character != '\r')
			character = next_byte(pnm);

	return character;
}

static uint8_t next_visible(struct pnm *pnm)
{
	uint8_t character;

	do
		character = next_character(pnm);
	while (isspace(character));

	return character;
}

/* It also takes the one character that ends the number. */
static uint32_t next_number(struct pnm *pnm)
{
	uint8_t character = next_visible(pnm);
	uint32_t number = 0;

	if (character == '+')
		character = next_byte(pnm);
	do {
		if (!isdigit(character) || number >= INT32_MAX / 10)
			file_damaged(pnm->file, "a number is missing or wrong");
		number = 10 * number + character - '0';
		character = next_character(pnm);
	} while (isdigit(character));

	return number;
}

/* Each line has a name and a value. The channels say all that TUPLTYPE would. */
static void read_pam_header(struct pnm *pnm)
{
	static const char *const others[] = { "P7", "TUPLTYPE", "ENDHDR", NULL };

	for (char name[9] = "P7";;) {
		uint32_t *value = !strcmp(name, "WIDTH") ? &pnm->width :
				  !strcmp(name, "HEIGHT") ? &pnm->height :
				  !strcmp(name, "DEPTH") ? &pnm->channels :
				  !strcmp(name, "MAXVAL") ? &pnm->maxval : NULL;

		if (value)
			*value = next_number(pnm);
		if (value ? !isspace(pnm->at[-1]) : !is_listed(name, others))
			file_damaged(pnm->file, "a line of its header is wrong");
		while (pnm->at[-1] != '\n')
			next_byte(pnm);
		if (!strcmp(name, "ENDHDR"))
			return;

		memset(name, 0, sizeof(name));
		name[0] = next_visible(pnm);
		for (size_t i = 1; i < sizeof(name) - 1 && !isspace(next_byte(pnm)); i++)
			name[i] = pnm->at[-1];
	}
}

/* From 0 to LIT. In PBM a set bit is black, and each row starts a new byte. */
static uint8_t next_sample(struct pnm *pnm, uint32_t x)
{
	uint32_t sample;

	if (pnm->kind == 1)
		sample = '1' - next_visible(pnm);
	else if (pnm->kind <= 3)
		sample = next_number(pnm);
	else if (pnm->kind == 4)
		sample = !((x % 8 ? pnm->at[-1] : next_byte(pnm)) & 0x80 >> x % 8);
	else
		sample = next_byte(pnm);
	if (pnm->kind > 4 && pnm->maxval > UINT8_MAX)
		sample = sample << 8 | next_byte(pnm);
	if (sample > pnm->maxval)
		file_damaged(pnm->file, "a sample is out of range");

	return sample * LIT / pnm->maxval;
}

struct picture decode_pnm(const struct file *file)
{
	struct pnm pnm = { file, file->bytes + 2, file->bytes[1] - '0' };
	struct picture picture;

	if (pnm.kind == 7) {
		read_pam_header(&pnm);
	} else {
		pnm.width = next_number(&pnm);
		pnm.height = next_number(&pnm);
		pnm.channels = pnm.kind == 3 || pnm.kind == 6 ? 3 : 1;
		pnm.maxval = pnm.kind == 1 || pnm.kind == 4 ? 1 : next_number(&pnm);
	}
	if (!pnm.maxval || pnm.maxval > UINT16_MAX)
		file_damaged(file, "its maxval is not from 1 to 65535");
	if (!pnm.channels || pnm.channels > 4)
		errx(EXIT_FAILURE, "%s: %u channels are not grey or colour", file->name,
		     pnm.channels);
	picture = picture_new(file->name, pnm.width, pnm.height, file->depth, 1);

	for (uint32_t y = 0; y < pnm.height; y++) {
		for (uint32_t x = 0; x < pnm.width; x++) {
			uint8_t samples[4] = {}, alpha;

			for (uint32_t i = 0; i < pnm.channels; i++)
				samples[i] = next_sample(&pnm, x);
			/* An even number of them ends with alpha. */
			alpha = pnm.channels % 2 ? LIT : samples[pnm.channels - 1];
			if (pnm.channels < 3)
				memset(samples, samples[0], 3);
			picture_put(&picture, x, y, samples, alpha);
		}
	}

	return picture;
}
