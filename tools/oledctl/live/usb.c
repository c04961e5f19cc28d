// SPDX-License-Identifier: GPL-2.0-only
/* A USB adapter has no node in any tree, so a udev rule adds the panel whenever it appears. */

#include <string.h>

#include "i2c.h"
#include "trial.h"

#define RULES "/etc/udev/rules.d/71-oledctl.rules"
#define MATCH "ACTION==\"add\", SUBSYSTEM==\"i2c\", "

/* The device chose this text. Any odd character becomes a wildcard. */
static const char *as_pattern(const char *text)
{
	char *pattern = format("%s", text);

	for (char *at = pattern; *at; at++)
		if (!strchr(NAME_CHARACTERS " .", *at))
			*at = '?';

	return pattern;
}

static const char *match_usb(const struct adapter *adapter, const char *attribute)
{
	char value[256];

	read_text(value, sizeof(value), "%s/%s", adapter->usb, attribute);

	return *value ? format(", ATTRS{%s}==\"%s\"", attribute, as_pattern(value)) : "";
}

/* Names end with such as "on hidraw0" or "at bus 001 device 004", which changes. */
static const char *match_name(const struct adapter *adapter)
{
	const char *label = adapter->label;
	const char *place = strstr(label, " on ") ?: strstr(label, " at ");

	return place ? format("%s*", as_pattern(format("%.*s", (int)(place - label), label))) :
		       as_pattern(label);
}

static bool is_setups(const struct line *line)
{
	return starts_with(line->text, MATCH) || starts_with(line->text, "  RUN");
}

void usb_add(const struct choice *choice)
{
	const struct adapter *adapter = find_adapter(choice->bus);
	struct line *line = renew_block(open_text(RULES), key_of(choice), is_setups);
	const char *add = format("echo %s %#x >%%S%%p/new_device", choice->module->name,
				 choice->address);
	const char *match = format("ATTR{name}==\"%s\"%s%s%s", match_name(adapter),
				   match_usb(adapter, "idVendor"), match_usb(adapter, "idProduct"),
				   match_usb(adapter, "serial"));

	line = insert_line(line, format(MATCH "%s, \\", match));
	if (!strcmp(override_for(choice), format("%s 0", choice->module->name))) {
		insert_line(line, format("  RUN+=\"/bin/sh -c '%s'\"", add));
		return;
	}

	/* The parameter serves one device at a time. */
	line = insert_line(line, "  RUN{builtin}+=\"kmod load ssd13xx-i2c\", \\");
	add = format("echo %%n-%04x %s >" OVERRIDE "; %s; echo >" OVERRIDE, choice->address,
		     override_for(choice), add);
	insert_line(line,
		    format("  RUN+=\"/usr/bin/flock " DRIVER_MODULE " /bin/sh -c '%s'\"", add));
}

void usb_undo(const char *wanted)
{
	if (exists(RULES))
		remove_blocks(open_text(RULES), wanted, is_setups);
}
