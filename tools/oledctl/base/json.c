// SPDX-License-Identifier: GPL-2.0-only

#include <json_object.h>
#include <json_tokener.h>
#include <stdio.h>

#include "json.h"

static struct json_object *convert(const struct fact *fact, bool is_array)
{
	struct json_object *whole = is_array ? json_object_new_array() : json_object_new_object();

	for (; fact->name; fact++) {
		struct json_object *value = fact->parts ? convert(fact->parts, false) :
					    fact->is_number ? json_tokener_parse(fact->text) :
					    *fact->text ? json_object_new_string(fact->text) : NULL;

		if (is_array)
			json_object_array_add(whole, value);
		else
			json_object_object_add(whole, fact->name, value);
	}

	return whole;
}

void print_json(const struct fact *facts, bool is_array)
{
	int style = JSON_C_TO_STRING_PRETTY | JSON_C_TO_STRING_SPACED;
	struct json_object *whole = convert(facts, is_array);

	puts(json_object_to_json_string_ext(whole, style | JSON_C_TO_STRING_NOSLASHESCAPE));
	json_object_put(whole);
}
