// SPDX-License-Identifier: GPL-2.0-only
/* Text to a QR code, through libqrencode. */

#include <qrencode.h>

#include "fit.h"

static QRcode *encode(const char *text, QRecLevel level)
{
	return QRcode_encodeString(text, 0, level, QR_MODE_8, true);
}

struct image make_qr_code(const char *text, enum depth depth)
{
	QRcode *code = encode(text, QR_ECLEVEL_L), *safer;
	struct image modules;

	if (!code)
		err(EXIT_FAILURE, "cannot make the code");

	for (QRecLevel level = QR_ECLEVEL_M; level <= QR_ECLEVEL_H; level++) {
		safer = encode(text, level);
		if (safer && safer->width == code->width) {
			QRcode_free(code);
			code = safer;
		} else {
			QRcode_free(safer);
		}
	}

	modules = image_new(code->width, code->width, depth);
	for (int i = 0; i < code->width * code->width; i++)
		if (!(code->data[i] & 1))
			image_light(&modules, i % code->width, i / code->width, LIT);
	QRcode_free(code);

	return modules;
}
