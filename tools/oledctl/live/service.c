// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
#include <unistd.h>

#include "service.h"
#include "trial.h"

#define UNIT_FILE	"%s/systemd/system/" STATUS_UNIT ".service"
#define LINKS		"/etc/systemd/system/oled-*.device.wants/" STATUS_UNIT ".service"

static bool has_systemd(const struct choice *choice)
{
	return choice->board->machine->is_running && !access("/run/systemd/system", F_OK);
}

const char **find_status_units(const struct choice *choice, bool whole_bus)
{
	const char *name = choice->bus ? device_name(choice) ?: "-" : "*";
	const char **units = append_word(NULL, NULL);
	glob_t found = {};

	if (whole_bus)
		name = format("%.*s*", (int)strcspn(name, ".-") + 1, name);
	if (has_systemd(choice))
		glob(format(LINKS, name), 0, NULL, &found);

	for (size_t i = 0; i < found.gl_pathc; i++)
		units = append_word(units, format("%s", last_name(found.gl_pathv[i])));
	globfree(&found);

	return units;
}

bool can_enable_status(const struct choice *choice)
{
	static const char *const folders[] = { "/etc", "/usr/local/lib", "/usr/lib", "/lib" };
	bool has_unit = false;

	for (size_t i = 0; i < ARRAY_SIZE(folders); i++)
		has_unit |= !access(format(UNIT_FILE, folders[i], ""), F_OK);

	return has_unit && has_systemd(choice) && device_name(choice) &&
	       !*find_status_units(choice, false);
}

bool enable_status(const struct choice *choice)
{
	const char *unit = format(STATUS_UNIT, device_name(choice));
	struct panel device;

	if (!run_program((const char *[]) { "systemctl", "-q", "enable", unit, NULL }))
		return false;

	return !find_device(choice, &device) || !is_ours(&device) ||
	       run_program((const char *[]) { "systemctl", "--no-block", "start", unit, NULL });
}

void disable_status(const char *unit)
{
	if (!run_program((const char *[]) { "systemctl", "-q", "disable", "--now", unit, NULL }))
		warnx("%s is still enabled", unit);
}
