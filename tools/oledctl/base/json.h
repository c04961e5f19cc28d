/* SPDX-License-Identifier: GPL-2.0-only */
/* Facts, and printing them as JSON through json-c. */
#ifndef JSON_H
#define JSON_H

#include "base.h"

/* A list of these ends with one that has no name. */
struct fact {
	const char *name;
	/* Empty if it is not known. Numbers are spelt as JSON has them, and two as an array. */
	const char *text;
	bool is_number;
	/* A list, in place of the text. */
	const struct fact *parts;
};

/* As an array of their values if @is_array, and otherwise as an object. */
void print_json(const struct fact *facts, bool is_array);

#endif
