// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "characters.h"
#include "decoder.h"

/* iconv reads the mark itself, and for UTF-8 it comes out as a character with no width. */
static const struct { const char *bytes; size_t length; const char *encoding; } marks[] = {
	{ "\xff\xfe\0\0", 4, "UTF-32" }, { "\0\0\xfe\xff", 4, "UTF-32" },
	{ "\xff\xfe", 2, "UTF-16" }, { "\xfe\xff", 2, "UTF-16" }, { "\xef\xbb\xbf", 3, "UTF-8" },
};

/* Returns false if the bytes so far may yet turn out to be a mark. */
static bool start(struct decoder *decoder, const char *bytes, size_t count, bool at_end)
{
	const char *encoding = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(marks) && !encoding; i++) {
		bool whole = count >= marks[i].length;

		if (memcmp(bytes, marks[i].bytes, whole ? marks[i].length : count))
			continue;
		if (whole)
			encoding = marks[i].encoding;
		else if (!at_end)
			return false;
	}

	decoder->encoding = encoding ?: decoder->given_encoding ?: "UTF-8";
	decoder->iconv = iconv_open("WCHAR_T", decoder->encoding);
	if (decoder->iconv == (iconv_t)-1)
		errx(EXIT_USAGE, "no encoding is called '%s'; 'iconv -l' lists them",
		     decoder->encoding);

	return true;
}

static void take(struct decoder *decoder, wchar_t character)
{
	if (decoder->length == decoder->room) {
		decoder->room = 2 * decoder->room ?: 256;
		decoder->text = reallocarray(decoder->text, decoder->room, sizeof(character));
		if (!decoder->text)
			errx(EXIT_FAILURE, "out of memory");
	}

	/* iconv lets through some that Unicode does not have. */
	decoder->text[decoder->length++] = (uint32_t)character > LAST_CHARACTER ?
					   REPLACEMENT_CHARACTER : character;
}

static void complain(struct decoder *decoder, const char *problem, const char *encoding)
{
	if (!decoder->warned)
		warnx("%s, line %lu: %s %s; give its encoding, as in --encoding %s", decoder->name,
		      decoder->newlines + 1, problem, decoder->encoding, encoding);
	if (!decoder->forgiving)
		exit(EXIT_FAILURE);

	decoder->warned = true;
	take(decoder, REPLACEMENT_CHARACTER);
}

/* Returns how many bytes are left over, as the start of a character. */
static size_t convert(struct decoder *decoder, char *bytes, size_t count)
{
	while (count) {
		wchar_t characters[256], *end = characters;
		size_t room = sizeof(characters);
		int error = 0;

		if (iconv(decoder->iconv, &bytes, &count, (char **)&end, &room) == (size_t)-1)
			error = errno;

		for (const wchar_t *character = characters; character < end; character++) {
			decoder->newlines += *character == '\n';
			if (*character)
				take(decoder, *character);
			else
				complain(decoder, "a NUL, so it is not text in", "UTF-16LE");
		}

		if (error == EINVAL && count <= sizeof(decoder->held))
			break;
		if (error && error != E2BIG) {
			complain(decoder, "not valid", "CP1252");
			bytes++;
			count--;
		}
	}

	return count;
}

void decoder_feed(struct decoder *decoder, const char *bytes, size_t count)
{
	size_t left, total = decoder->held_count + count;
	char *joined = allocate(total);

	memcpy(joined, decoder->held, decoder->held_count);
	memcpy(joined + decoder->held_count, bytes, count);

	left = total;
	if (decoder->encoding || start(decoder, joined, total, !count))
		left = convert(decoder, joined, total);

	memcpy(decoder->held, joined + total - left, left);
	decoder->held_count = left;
	free(joined);
}

void decoder_finish(struct decoder *decoder)
{
	decoder_feed(decoder, "", 0);
	if (decoder->held_count)
		complain(decoder, "ends inside a character of", "CP1252");
	iconv_close(decoder->iconv);
}

/* Moves on to the next letter, or to what ends the label of a percentage. */
static const wchar_t *next_letter(const wchar_t *text, const wchar_t *end)
{
	while (text < end && *text != '%' && *text != '\r' && !uc_is_alpha(*text))
		text++;

	return text;
}

/* As in "Copying 10%" and "Copying 20%". */
static bool are_same_percentage(const wchar_t *first, const wchar_t *second, const wchar_t *end)
{
	for (;; first++, second++) {
		first = next_letter(first, end);
		second = next_letter(second, end);
		if (second == end || *first != *second || *first == '\r')
			return false;
		if (*first == '%')
			return true;
	}
}

bool decoder_has_cr_lines(const struct decoder *decoder)
{
	size_t length = decoder->length;
	const wchar_t *text = decoder->text, *cr = length ? wmemchr(text, '\r', length) : NULL;

	if (!cr || wmemchr(text, '\n', length) || wmemchr(text, '\033', length))
		return false;

	/* Progress that starts with one stops short of the next. */
	if (cr == text)
		return text[length - 1] == '\r';

	return !are_same_percentage(text, cr + 1, text + length);
}

void decoder_end_lines_at_cr(struct decoder *decoder)
{
	for (size_t i = 0; i < decoder->length; i++)
		if (decoder->text[i] == '\r')
			decoder->text[i] = '\n';
}
