// SPDX-License-Identifier: GPL-2.0-only

#include <fontconfig/fontconfig.h>

#include "base/library.h"
#include "installed.h"

static struct {
	FcFontSet *fonts;
	/* What they have between them. */
	FcCharSet *all;
	typeof(FcCharSetHasChar) *has;
} known;

static void forget_fonts(void)
{
	LOADED(FcCharSetDestroy)(known.all);
	LOADED(FcFontSetDestroy)(known.fonts);
	LOADED(FcFini)();
}

static void list_fonts(void)
{
	FcPattern *pattern;
	FcResult result;

	if (library_load("libfontconfig.so.1"))
		return;

	pattern = LOADED(FcNameParse)((const FcChar8 *)"sans-serif:scalable=true");
	LOADED(FcConfigSubstitute)(NULL, pattern, FcMatchPattern);
	LOADED(FcDefaultSubstitute)(pattern);
	/* Best first, and only those that add a character. */
	known.fonts = LOADED(FcFontSort)(NULL, pattern, FcTrue, &known.all, &result);
	LOADED(FcPatternDestroy)(pattern);
	if (!known.fonts)
		return;

	atexit(forget_fonts);
	known.has = LOADED(FcCharSetHasChar);
}

const char *installed_font_with(wchar_t character, int *number)
{
	static bool listed;
	FcChar8 *path = NULL;

	if (!listed)
		list_fonts();
	listed = true;
	if (!known.fonts || !known.all || !known.has(known.all, character))
		return NULL;

	for (int i = 0; i < known.fonts->nfont && !path; i++) {
		const FcPattern *font = known.fonts->fonts[i];
		FcCharSet *own;

		if (LOADED(FcPatternGetCharSet)(font, FC_CHARSET, 0, &own) == FcResultMatch &&
		    known.has(own, character)) {
			LOADED(FcPatternGetString)(font, FC_FILE, 0, &path);
			LOADED(FcPatternGetInteger)(font, FC_INDEX, 0, number);
		}
	}

	return (const char *)path;
}
