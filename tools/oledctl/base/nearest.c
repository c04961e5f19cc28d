// SPDX-License-Identifier: GPL-2.0-only
/* What a misspelt name may have been meant for. */

#include <ctype.h>
#include <limits.h>
#include <string.h>
#include <sys/param.h>

#include "base.h"

#define MAX_COMPARED	40
#define MAX_LISTED	6

static bool is_same(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Each letter that is added, dropped, changed or swapped with the next counts as one. */
static int count_slips(const char *word, const char *name)
{
	int rows = strnlen(word, MAX_COMPARED), columns = strnlen(name, MAX_COMPARED);
	int slips[MAX_COMPARED + 1][MAX_COMPARED + 1];

	/* A bare chip or a bare size. */
	if (rows >= 5 && strcasestr(name, word))
		return 1;

	for (int i = 0; i <= rows; i++) {
		for (int j = 0; j <= columns; j++) {
			int least = i + j;

			if (i && j) {
				least = slips[i - 1][j - 1] + !is_same(word[i - 1], name[j - 1]);
				least = MIN(least, MIN(slips[i - 1][j], slips[i][j - 1]) + 1);
			}
			if (i > 1 && j > 1 && is_same(word[i - 1], name[j - 2]) &&
			    is_same(word[i - 2], name[j - 1]))
				least = MIN(least, slips[i - 2][j - 2] + 1);
			slips[i][j] = least;
		}
	}

	return slips[rows][columns];
}

const char *nearest(const char *word, const char *const *names, int *distance)
{
	const char *best[MAX_LISTED], *list = "";
	int count = 0;

	for (*distance = INT_MAX; *names; names++) {
		int slips = count_slips(word, *names);

		if (slips < *distance)
			count = 0;
		*distance = MIN(*distance, slips);
		if (slips == *distance && count < MAX_LISTED)
			best[count++] = *names;
	}

	for (int i = 0; i < count; i++)
		list = format("%s%s%s", list, !i ? "" : i < count - 1 ? ", " : " or ", best[i]);

	return list;
}
