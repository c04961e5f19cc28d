// SPDX-License-Identifier: GPL-2.0-only

#include "check.h"
#include "machine.h"

void machine_add_network(void)
{
	check_equal(shell("ip link add eth0 type dummy"), 0);
	check_equal(shell("ip address add 192.0.2.107/24 dev eth0 && ip link set eth0 up"), 0);
}

void machine_dress(void)
{
	check_equal(shell("hostname raspberrypi"), 0);
	machine_add_network();
	check_equal(shell("mount -t tmpfs none /sys/class/thermal && mkdir " SENSOR), 0);
	create_file(SENSOR "/type", "cpu-thermal\n");
}
