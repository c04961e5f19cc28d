/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RIG_H
#define RIG_H

#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/prandom.h>

#include "../model/model.h"
#include "rig_abi.h"

struct rig_socket {
	struct device *dev;
	atomic_t in_use;
	struct gpio_chip gpio;

	/* These belong to the open file. */
	struct rig_plug plug;
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	bool has_adapter;
	struct platform_device *usb;
	struct spi_controller *spi;
	/* Gives D/C to the SPI device of that name, which has no node. */
	struct gpiod_lookup_table *dc_lookup;
	char spi_name[16];
	void *supplies;		/* their devres group */
	int overlay;

	/* Keeps ioctls from sharing the report, which is too large for a stack. */
	struct mutex report_lock;
	struct model_report report;

	/* Guards everything below. The bus takes it, so it is never held across a page fault. */
	struct mutex lock;
	bool plugged;
	bool suspended;
	bool levels[MODEL_PIN_CLOCK + 1];
	struct rig_conditions conditions;
	struct rig_traffic traffic;
	struct rnd_state random;
	struct model model;
};

/* rig_bus.c */
int rig_add_bus(struct rig_socket *socket, struct device_node *node);
int rig_new_spi_device(struct rig_socket *socket, const char *id);
void rig_remove_bus(struct rig_socket *socket);

/* rig_export.c */
int rig_export(struct rig_socket *socket, bool is_iomem);

/* rig_pins.c */
int rig_add_pins(struct rig_socket *socket);
int rig_add_supplies(struct rig_socket *socket);
void rig_remove_supplies(struct rig_socket *socket);
void rig_set_pin(struct rig_socket *socket, enum model_pin pin, bool high);

/* rig_socket.c */
struct rig_socket *rig_claim_socket(unsigned int index);
void rig_lock(struct rig_socket *socket);
void rig_unlock(struct rig_socket *socket);

/* rig_usb.c */
int rig_add_usb(struct rig_socket *socket);
void rig_remove_usb(struct rig_socket *socket);

/* rig_device.c */
extern struct miscdevice rig_device;

#endif
