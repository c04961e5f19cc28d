// SPDX-License-Identifier: GPL-2.0-only

#include <fribidi.h>

#include "bidi.h"

void bidi_reorder(struct letters *letters, enum direction direction)
{
	FriBidiParType base = direction == BY_FIRST_LETTER ? FRIBIDI_PAR_ON :
			      direction == RIGHT_TO_LEFT ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
	int count = letters->count;
	FriBidiCharType *types = allocate(count * sizeof(*types));
	FriBidiBracketType *brackets = allocate(count * sizeof(*brackets));
	FriBidiArabicProp *joins = allocate(count * sizeof(*joins));

	fribidi_get_bidi_types(letters->plain, count, types);
	fribidi_get_bracket_types(letters->plain, count, types, brackets);
	if (!fribidi_get_par_embedding_levels_ex(types, brackets, count, &base, letters->levels))
		errx(EXIT_FAILURE, "out of memory");

	fribidi_get_joining_types(letters->plain, count, joins);
	fribidi_join_arabic(types, count, letters->levels, joins);
	fribidi_shape(FRIBIDI_FLAG_SHAPE_MIRRORING | FRIBIDI_FLAGS_ARABIC, letters->levels, count,
		      joins, letters->forms);
	if (!fribidi_reorder_line(FRIBIDI_FLAG_REORDER_NSM, types, count, 0, base, letters->levels,
				  NULL, letters->order))
		errx(EXIT_FAILURE, "out of memory");

	letters->right_to_left = FRIBIDI_IS_RTL(base);
	free(joins);
	free(brackets);
	free(types);
}
