// SPDX-License-Identifier: GPL-2.0-only
/* An I2C adapter and an SPI controller that feed the model, with limits and faults to order. */

#include <linux/delay.h>
#include <linux/dma-mapping.h>
#include <linux/gpio/machine.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>

#include "rig.h"
#include "rig_compat.h"

/* Lowers @count to the bytes that get through, and returns the transfer's error. */
static int decide_fate(struct rig_socket *socket, unsigned int *count)
{
	struct rig_conditions *conditions = &socket->conditions;

	WARN(socket->suspended, "traffic on a suspended bus\n");

	if (!conditions->error)
		return 0;

	if (conditions->one_in) {
		if (prandom_u32_state(&socket->random) % conditions->one_in)
			return 0;
		*count = prandom_u32_state(&socket->random) % (*count + 1);
	} else {
		if (!conditions->failures)
			return 0;
		if (conditions->cut_after > *count) {
			conditions->cut_after -= *count;
			return 0;
		}
		*count = conditions->cut_after;
		conditions->cut_after = 0;
		if (conditions->failures != RIG_FOREVER)
			conditions->failures--;
	}

	socket->traffic.failures++;

	return conditions->silent ? 0 : -(int)conditions->error;
}

/* Lets the time pass before the model hears the bytes, so that the glass is never early. */
static void take_time(struct rig_socket *socket, unsigned int clocks, u32 hz, int error)
{
	u64 us = error ? socket->conditions.stall_ms * USEC_PER_MSEC : 0;

	if (socket->conditions.real_time)
		us += div_u64((u64)clocks * USEC_PER_SEC, hz);
	if (us) {
		rig_unlock(socket);
		usleep_range(us, us + 1);
		rig_lock(socket);
	}

	socket->traffic.clocks += clocks;
	socket->traffic.transfers++;
	socket->traffic.last_ns = ktime_get_ns();
}

/* @count includes the address, and is lowered to the bytes that get through. */
static int clock_i2c(struct rig_socket *socket, unsigned int *count)
{
	int ret = decide_fate(socket, count);

	take_time(socket, 2 + 9 * max(*count, 1U), socket->plug.i2c_hz, ret);
	socket->traffic.bytes += *count;

	return ret;
}

static int i2c_message(struct rig_socket *socket, u16 address, const u8 *bytes, unsigned int length)
{
	unsigned int i, count = 1 + length;
	int ret;

	if (socket->plug.hidden_limit && length > socket->plug.hidden_limit)
		return -EINVAL;

	rig_lock(socket);
	ret = clock_i2c(socket, &count);
	socket->traffic.longest = max(socket->traffic.longest, length);

	if (count && !socket->conditions.count_only) {
		if (model_i2c_start(&socket->model, address, socket->plug.i2c_hz))
			for (i = 0; i < count - 1; i++)
				model_i2c_byte(&socket->model, bytes[i]);
		else
			ret = -ENXIO;
		model_i2c_stop(&socket->model);
	}
	if (socket->conditions.dips && socket->model.lit) {
		socket->conditions.dips--;
		model_brown_out(&socket->model);
	}
	rig_unlock(socket);

	return ret;
}

static int i2c_write(struct rig_socket *socket, u16 address, const u8 *bytes, unsigned int length)
{
	int ret = 0;

	if (socket->plug.adapter == RIG_CP2112) {
		length &= 0xff;
		if (length > 61)
			return -EINVAL;
	}
	for (; socket->plug.adapter == RIG_FT260 && length > 60 && !ret; length -= 60, bytes += 60)
		ret = i2c_message(socket, address, bytes, 60);

	return ret ?: i2c_message(socket, address, bytes, length);
}

static int read_status(struct rig_socket *socket, u16 address, enum rig_status kind)
{
	int status = -ENXIO;

	if (kind != RIG_STATUS_NAK &&
	    model_i2c_start(&socket->model, address, socket->plug.i2c_hz))
		status = model_i2c_read(&socket->model);
	model_i2c_stop(&socket->model);

	if (status < 0 || kind == RIG_STATUS_TRUE)
		return status;
	if (kind == RIG_STATUS_INVERTED)
		return status ^ 0xff;

	return kind == RIG_STATUS_ONES ? 0xff : 0;
}

static int i2c_read(struct rig_socket *socket, u16 address, u8 *byte)
{
	enum rig_status kind;
	unsigned int count = 2;
	int ret = -EOPNOTSUPP;

	rig_lock(socket);
	socket->traffic.reads++;
	kind = socket->conditions.status ?: socket->plug.status;
	if (kind != RIG_STATUS_UNSUPPORTED)
		ret = clock_i2c(socket, &count) ?: read_status(socket, address, kind);
	rig_unlock(socket);
	*byte = ret;

	return min(ret, 0);
}

/* The model does not mind that each byte gets a start of its own. */
static int i2c_read_bytes(struct rig_socket *socket, u16 address, u8 *bytes, unsigned int count)
{
	int ret = 0;

	while (count-- && !ret)
		ret = i2c_read(socket, address, bytes++);

	return ret;
}

static int rig_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct rig_socket *socket = i2c_get_adapdata(adapter);
	struct i2c_msg *message;
	int ret;

	for (message = messages; message < messages + count; message++) {
		if (!(message->flags & I2C_M_RD))
			ret = i2c_write(socket, message->addr, message->buf, message->len);
		else
			ret = i2c_read_bytes(socket, message->addr, message->buf, message->len);
		if (ret)
			return ret;
	}

	return count;
}

static int rig_smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char direction, u8 command, int kind, union i2c_smbus_data *data)
{
	struct rig_socket *socket = i2c_get_adapdata(adapter);
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };

	if (direction == I2C_SMBUS_READ && kind == I2C_SMBUS_BYTE_DATA)
		return i2c_write(socket, address, bytes, 1) ?:
		       i2c_read(socket, address, &data->byte);
	if (direction == I2C_SMBUS_READ && kind == I2C_SMBUS_I2C_BLOCK_DATA && data->block[0] == 1)
		return i2c_write(socket, address, bytes, 1) ?:
		       i2c_read(socket, address, &data->block[1]);
	if (direction == I2C_SMBUS_WRITE && kind == I2C_SMBUS_BYTE_DATA) {
		bytes[1] = data->byte;
		return i2c_write(socket, address, bytes, 2);
	}
	if (direction == I2C_SMBUS_WRITE && kind == I2C_SMBUS_I2C_BLOCK_DATA &&
	    socket->plug.bus == RIG_SMBUS_BLOCK && data->block[0] <= I2C_SMBUS_BLOCK_MAX) {
		memcpy(bytes + 1, data->block + 1, data->block[0]);
		return i2c_write(socket, address, bytes, 1 + data->block[0]);
	}

	return -EOPNOTSUPP;
}

static u32 rig_i2c_functionality(struct i2c_adapter *adapter)
{
	struct rig_socket *socket = i2c_get_adapdata(adapter);

	switch (socket->plug.bus) {
	case RIG_SMBUS_BYTE:
		return I2C_FUNC_SMBUS_BYTE_DATA;
	case RIG_SMBUS_BLOCK:
		return I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_I2C_BLOCK;
	default:
		return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	}
}

/* Neither has atomic transfers, so the core warns if one is attempted. */
static const struct i2c_algorithm rig_i2c_algorithm = {
	.master_xfer = rig_i2c_xfer,
	.functionality = rig_i2c_functionality,
};

static const struct i2c_algorithm rig_smbus_algorithm = {
	.smbus_xfer = rig_smbus_xfer,
	.functionality = rig_i2c_functionality,
};

static int add_i2c(struct rig_socket *socket, struct device_node *node)
{
	struct i2c_adapter *adapter = &socket->adapter;
	const char *name = "oled-rig";
	int ret;

	if (socket->plug.adapter == RIG_FT260)
		name = "FT260 usb-i2c bridge on hidraw0";
	else if (socket->plug.adapter == RIG_CP2112)
		name = "CP2112 SMBus Bridge on hidraw0";

	ret = socket->plug.adapter >= RIG_FT260 ? rig_add_usb(socket) : 0;
	if (ret)
		return ret;

	memset(adapter, 0, sizeof(*adapter));
	strscpy(adapter->name, name, sizeof(adapter->name));
	/* The core sends a message again after EAGAIN, which stands for lost arbitration. */
	adapter->retries = 3;
	adapter->owner = THIS_MODULE;
	adapter->algo = socket->plug.bus == RIG_I2C ? &rig_i2c_algorithm : &rig_smbus_algorithm;
	adapter->dev.parent = socket->usb ? &socket->usb->dev : socket->dev;
	device_set_node(&adapter->dev, of_fwnode_handle(node));
	i2c_set_adapdata(adapter, socket);
	socket->quirks.max_write_len = socket->plug.declared_limit;
	/* A short read limit makes regmap drop its own write limit. */
	socket->quirks.max_read_len = 8;
	if (socket->plug.declared_limit)
		adapter->quirks = &socket->quirks;

	ret = i2c_add_adapter(adapter);
	socket->has_adapter = !ret;
	socket->plug.bus_number = adapter->nr;

	return ret;
}

static struct rig_socket *spi_socket(struct spi_controller *controller)
{
	return *(struct rig_socket **)spi_controller_get_devdata(controller);
}

static size_t rig_spi_max_transfer(struct spi_device *spi)
{
	return spi_socket(spi->controller)->plug.declared_limit ?: SIZE_MAX;
}

static int spi_transfer(struct rig_socket *socket, struct spi_device *spi,
			const struct spi_transfer *transfer)
{
	unsigned int bits = transfer->bits_per_word, word_size = bits > 8 ? 2 : 1;
	unsigned int i, count = transfer->len / word_size;
	const void *words = transfer->tx_buf;
	int ret;

	if (transfer->len > rig_spi_max_transfer(spi))
		return -EMSGSIZE;
	if (socket->plug.adapter == RIG_DMA &&
	    !IS_ALIGNED((unsigned long)words, max(dma_get_cache_alignment(), 8)))
		return -EINVAL;
	WARN(!virt_addr_valid(words) || object_is_on_stack(words), "SPI buffer is not DMA-safe\n");
	WARN((spi->mode & SPI_MODE_X_MASK) % 3, "SPI mode samples on the falling edge\n");

	ret = decide_fate(socket, &count);
	take_time(socket, count * bits, transfer->speed_hz, ret);
	socket->traffic.bytes += count;
	socket->traffic.longest = max(socket->traffic.longest, transfer->len);
	socket->traffic.spi_hz = transfer->speed_hz;

	for (i = 0; i < count && !socket->conditions.count_only; i++)
		model_spi_word(&socket->model,
			       bits > 8 ? ((const u16 *)words)[i] : ((const u8 *)words)[i],
			       bits, transfer->speed_hz);

	return ret;
}

static int rig_spi_message(struct spi_controller *controller, struct spi_message *message)
{
	struct rig_socket *socket = spi_socket(controller);
	struct spi_transfer *transfer;

	rig_lock(socket);
	model_spi_select(&socket->model, true);
	list_for_each_entry(transfer, &message->transfers, transfer_list) {
		message->status = spi_transfer(socket, message->spi, transfer);
		if (message->status)
			break;
		message->actual_length += transfer->len;
	}
	model_spi_select(&socket->model, false);
	rig_unlock(socket);

	spi_finalize_current_message(controller);

	return 0;
}

static int add_spi(struct rig_socket *socket, struct device_node *node)
{
	struct spi_controller *controller = spi_alloc_host(socket->dev, sizeof(socket));
	int ret;

	if (!controller)
		return -ENOMEM;

	*(struct rig_socket **)spi_controller_get_devdata(controller) = socket;
	device_set_node(&controller->dev, of_fwnode_handle(node));
	controller->num_chipselect = 2;
	controller->mode_bits = SPI_CPOL | SPI_CPHA;
	controller->max_speed_hz = 50000000;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	if (socket->plug.bus == RIG_SPI_3WIRE)
		controller->bits_per_word_mask |= SPI_BPW_MASK(9);
	controller->max_transfer_size = rig_spi_max_transfer;
	controller->transfer_one_message = rig_spi_message;

	ret = spi_register_controller(controller);
	if (ret) {
		spi_controller_put(controller);
		return ret;
	}

	socket->spi = controller;
	socket->plug.bus_number = controller->bus_num;

	return 0;
}

int rig_add_bus(struct rig_socket *socket, struct device_node *node)
{
	if (socket->plug.bus < RIG_SPI)
		return add_i2c(socket, node);

	return add_spi(socket, node);
}

int rig_new_spi_device(struct rig_socket *socket, const char *id)
{
	struct spi_board_info info = {};
	struct gpiod_lookup_table *lookup;

	if (!socket->spi || socket->dc_lookup)
		return -EINVAL;

	/* The second entry ends the table. */
	lookup = kzalloc(struct_size(lookup, table, 2), GFP_KERNEL);
	if (!lookup)
		return -ENOMEM;
	snprintf(socket->spi_name, sizeof(socket->spi_name), "spi%d.0", socket->spi->bus_num);
	lookup->dev_id = socket->spi_name;
	lookup->table[0] = GPIO_LOOKUP(socket->gpio.label, RIG_GPIO_DC, "dc", GPIO_ACTIVE_HIGH);
	gpiod_add_lookup_table(lookup);
	socket->dc_lookup = lookup;

	memcpy(info.modalias, id, strnlen(id, sizeof(info.modalias) - 1));

	return spi_new_device(socket->spi, &info) ? 0 : -ENODEV;
}

void rig_remove_bus(struct rig_socket *socket)
{
	if (socket->has_adapter)
		i2c_del_adapter(&socket->adapter);
	if (socket->spi)
		spi_unregister_controller(socket->spi);
	gpiod_remove_lookup_table(socket->dc_lookup);
	kfree(socket->dc_lookup);
	socket->dc_lookup = NULL;
	rig_remove_usb(socket);
	socket->has_adapter = false;
	socket->spi = NULL;
}
