/* SPDX-License-Identifier: GPL-2.0-only */
/* The status screen's systemd unit, on the running system. */
#ifndef SERVICE_H
#define SERVICE_H

#include "boot/choice.h"

/* A format, for a panel's name. */
#define STATUS_UNIT "oledctl-status@%s"

/* Whether systemd has one for that panel, which is not enabled yet. */
bool can_enable_status(const struct choice *choice);
/* Returns whether it did. If the panel is there, the screen starts once this program ends. */
bool enable_status(const struct choice *choice);
/* The units that are enabled for the panels on that bus, or at that place, or with no bus any. */
const char **find_status_units(const struct choice *choice, bool whole_bus);
void disable_status(const char *unit);

#endif
