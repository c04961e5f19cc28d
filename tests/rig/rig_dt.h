/* SPDX-License-Identifier: GPL-2.0-only */
/* Numbers that the boot device tree, the rig and the tests agree on. */
#ifndef RIG_DT_H
#define RIG_DT_H

#define RIG_SOCKETS		9
#define RIG_I2C_ADDRESS		0x3c

#define RIG_GPIO_RESET		0
#define RIG_GPIO_DC		1

/* Fixed phandles let a tree that is made at run time refer to the boot one. */
#define RIG_PHANDLE(socket)		(0x10000 + 4 * (socket))
#define RIG_PHANDLE_VDD(socket)		(RIG_PHANDLE(socket) + 1)
#define RIG_PHANDLE_SUPPLY(socket)	(RIG_PHANDLE(socket) + 2)

#endif
