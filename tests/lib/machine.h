/* SPDX-License-Identifier: GPL-2.0-only */
/* What the guest lacks for a status screen to show. */
#ifndef MACHINE_H
#define MACHINE_H

#define SENSOR "/sys/class/thermal/thermal_zone0"

/* As eth0. Needs the kernel's dummy driver. */
void machine_add_network(void);
/* That, a name, and a SENSOR, whose temp is the caller's to write. */
void machine_dress(void);

#endif
