// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "charset.h"

/* Those that iconv calls something else. */
static const struct { const char *registry, *name; bool is_94_by_94; } aliases[] = {
	{ "JISX0208", "EUC-JP", true }, { "GB2312", "EUC-CN", true }, { "KSC5601", "EUC-KR", true },
	{ "JISX0201", "SHIFT_JIS" }, { "BIG5", "BIG5" }, { "GBK", "GBK" }, { "TIS620", "TIS-620" },
};

static bool try_name(struct charset *charset, const char *name)
{
	/* iconv takes a name with no letters for the locale's charset. */
	iconv_t opened = isalpha((unsigned char)*name) ? iconv_open(name, "WCHAR_T") : (iconv_t)-1;

	charset->iconv = opened == (iconv_t)-1 ? NULL : opened;

	return charset->iconv;
}

struct charset charset_open(const char *registry, const char *encoding)
{
	struct charset charset = {};
	char whole[64];

	for (size_t i = 0; i < ARRAY_SIZE(aliases); i++) {
		if (!strncasecmp(registry, aliases[i].registry, strlen(aliases[i].registry))) {
			try_name(&charset, aliases[i].name);
			charset.is_94_by_94 = aliases[i].is_94_by_94;
			return charset;
		}
	}

	/* As ISO8859-2, microsoft-cp1251, IBM-437 and CP1251-0. */
	snprintf(whole, sizeof(whole), "%s-%s", registry, encoding);
	if (try_name(&charset, whole) || try_name(&charset, encoding))
		return charset;
	snprintf(whole, sizeof(whole), "%s%s", registry, strcmp(encoding, "0") ? encoding : "");
	try_name(&charset, whole);

	return charset;
}

void charset_close(struct charset *charset)
{
	if (charset->iconv)
		iconv_close(charset->iconv);
}

uint32_t charset_code(const struct charset *charset, wchar_t character)
{
	uint8_t bytes[2];
	char *in = (char *)&character, *out = (char *)bytes;
	size_t left = sizeof(character), room = sizeof(bytes);

	if (!charset->iconv)
		return character;
	if (iconv(charset->iconv, &in, &left, &out, &room) || room == sizeof(bytes))
		return 0;
	if (charset->is_94_by_94)
		return room || bytes[0] < 0xa1 ? 0 : (bytes[0] << 8 | bytes[1]) & 0x7f7f;

	return room ? bytes[0] : bytes[0] << 8 | bytes[1];
}
