// SPDX-License-Identifier: GPL-2.0-only

#include <fontconfig/fontconfig.h>

#include "base/library.h"
#include "installed.h"

static FcFontSet *fonts;
/* What they have between them. */
static FcCharSet *all;
static typeof(FcCharSetHasChar) *has;

static void forget_fonts(void)
{
	LOADED(FcCharSetDestroy)(all);
	LOADED(FcFontSetDestroy)(fonts);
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
	fonts = LOADED(FcFontSort)(NULL, pattern, FcTrue, &all, &result);
	LOADED(FcPatternDestroy)(pattern);
	if (!fonts)
		return;

	atexit(forget_fonts);
	has = LOADED(FcCharSetHasChar);
}

const char *installed_font_with(wchar_t character, int *number)
{
	static bool listed;
	FcChar8 *path = NULL;

	if (!listed)
		list_fonts();
	listed = true;
	if (!fonts || !all || !has(all, character))
		return NULL;

	for (int i = 0; i < fonts->nfont && !path; i++) {
		FcCharSet *own;

		if (LOADED(FcPatternGetCharSet)(fonts->fonts[i], FC_CHARSET, 0, &own) ==
		    FcResultMatch && has(own, character)) {
			LOADED(FcPatternGetString)(fonts->fonts[i], FC_FILE, 0, &path);
			LOADED(FcPatternGetInteger)(fonts->fonts[i], FC_INDEX, 0, number);
		}
	}

	return (const char *)path;
}
