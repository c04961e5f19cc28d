/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * /dev/oled-rig. Each open file is one socket: a bus, two GPIO lines, supplies and a PWM
 * output, with a model of a module behind them. Closing the file takes the bus away.
 */
#ifndef RIG_ABI_H
#define RIG_ABI_H

#include <linux/ioctl.h>
#include <linux/types.h>

#include "../model/model_report.h"
#include "rig_dt.h"

enum rig_bus {
	RIG_I2C,
	RIG_SMBUS_BLOCK,
	RIG_SMBUS_BYTE,
	RIG_SPI,
	RIG_SPI_3WIRE,		/* on a controller that has 9-bit words */
	RIG_SPI_3WIRE_8BIT,	/* on one that has not */
};

/* The habits of a real bus controller. The two bridges hang from a mock USB device. */
enum rig_adapter {
	RIG_FAULTLESS,
	RIG_DMA,	/* refuses an SPI buffer that some DMA engine would */
	RIG_FT260,	/* as in Linux 6.1: makes a message of its own of each 60 bytes */
	RIG_CP2112,	/* takes 61 bytes, but looks at only 8 bits of the length */
};

/* What comes of reading the status byte. */
enum rig_status {
	RIG_STATUS_TRUE,
	RIG_STATUS_NAK,
	RIG_STATUS_UNSUPPORTED,
	RIG_STATUS_ZEROS,
	RIG_STATUS_ONES,
	RIG_STATUS_INVERTED,
};

/* Which of the module's pins the board switches. */
#define RIG_WIRE_VDD		0x01
#define RIG_WIRE_SUPPLY		0x02
#define RIG_WIRE_RESET		0x04
#define RIG_WIRE_ALL		0x07
#define RIG_EXTERNAL_VCC	0x08
#define RIG_BOOT_LOADER		0x10	/* has left the chip lit and misconfigured */
#define RIG_LATE_SUPPLIES	0x20	/* no regulator exists until RIG_ADD_SUPPLIES */
#define RIG_FUSSY		0x40	/* needs the libraries' wait after reset, and their VCOMH */

struct rig_blob {
	__u64 address;
	__u64 size;
};

struct rig_id {
	char name[32];
};

struct rig_plug {
	/* Its root becomes the bus's node. With none, the socket's own node is used. */
	struct rig_blob tree;
	char module[32];
	__u32 socket;
	__u32 bus;
	__u32 flags;
	__u32 seed;
	__u32 declared_limit;	/* bytes in a message or transfer */
	__u32 hidden_limit;	/* a longer I2C message gets EINVAL */
	__u32 i2c_hz;
	__u32 adapter;
	__u32 status;
	__u32 i2c_address;	/* 0 for RIG_I2C_ADDRESS */
	__u32 bus_number;	/* filled in */
};

/* How the socket behaves from now on. All zero is an instant, faultless one. */
struct rig_conditions {
	__u32 real_time;	/* transfers take as long as they would on a wire */
	__u32 count_only;	/* the model hears nothing, and so takes no CPU */
	__u32 error;		/* an errno; 0 turns off the next five */
	__u32 cut_after;	/* bytes that still get through, I2C addresses included */
	__u32 failures;		/* transfers that fail, from the cut one on */
	__u32 one_in;		/* or cut transfers at random, this often */
	__u32 stall_ms;		/* each failure takes this long */
	__u32 silent;		/* and is reported as a success */
	__u32 status;		/* unless 0, replaces the plug's */
	__u32 dips;		/* brown-outs to come on I2C, each as soon as the glass is lit */
	__u32 access_fails;	/* the dma-buf refuses the CPU */
	__u32 dc_fails;
	__u32 enable_fails;	/* RIG_WIRE_VDD and RIG_WIRE_SUPPLY */
	__u32 disable_fails;
};

#define RIG_FOREVER 0xffffffff

enum rig_mishap_kind {
	RIG_BROWN_OUT,
	RIG_SCRAMBLE_RAM,
	RIG_STRAY_COMMANDS,
};

struct rig_mishap {
	__u32 kind;
	__u32 count;
	__u8 bytes[16];
};

struct rig_traffic {
	__u64 clocks;		/* I2C: 9 a byte, address included, and 2 a message */
	__u64 last_ns;		/* CLOCK_MONOTONIC at the end of the latest transfer */
	__u32 transfers;
	__u32 bytes;		/* I2C addresses included */
	__u32 dc_changes;
	__u32 longest;		/* transfer, without its address */
	__u32 failures;
	__u32 reads;		/* attempts */
	__u32 spi_hz;
	__u32 supply_switches;
	__u32 lit_in_suspend;
};

struct rig_state {
	struct rig_traffic traffic;
	struct model_report model;
};

#define RIG_PLUG		_IOWR('O', 0, struct rig_plug)
#define RIG_SET_CONDITIONS	_IOW('O', 1, struct rig_conditions)
#define RIG_MISHAP		_IOW('O', 2, struct rig_mishap)
/* Takes a struct rig_state, whose size does not fit in a request number. */
#define RIG_GET_STATE		_IOR('O', 3, __u8)
#define RIG_GET_TRAFFIC		_IOR('O', 4, struct rig_traffic)
#define RIG_CLEAR_HISTORY	_IO('O', 5)
#define RIG_ADD_SUPPLIES	_IO('O', 6)
/* The model stays, to be looked at. */
#define RIG_REMOVE_BUS		_IO('O', 7)
/* To the live tree. An empty blob removes the overlay again. */
#define RIG_OVERLAY		_IOW('O', 8, struct rig_blob)
/* For a user-space driver: the argument is the line's level. */
#define RIG_SET_DC		_IO('O', 9)
/* Returns a dma-buf to map and to import. If the argument is 1, importers get I/O memory. */
#define RIG_EXPORT		_IO('O', 10)
#define RIG_EXPORT_SIZE		131072
/* Adds a 4-wire SPI device by its id, with no device tree. SPI has no new_device in sysfs. */
#define RIG_NEW_SPI_DEVICE	_IOW('O', 11, struct rig_id)

#endif
