// SPDX-License-Identifier: GPL-2.0-only
/* /dev/oled-rig, through which a test plugs, disturbs and inspects a module. */

#include <linux/fs.h>
#include <linux/kmemleak.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_fdt.h>
#include <linux/slab.h>
#include <linux/uaccess.h>
#include <linux/vmalloc.h>

#include "rig.h"
#include "rig_compat.h"

static void *copy_blob(const struct rig_blob *blob)
{
	return memdup_user(u64_to_user_ptr(blob->address), blob->size);
}

/*
 * Debian's kernels take no overlays, but any kernel can unflatten a detached tree, and its
 * phandles are looked up in the live one. Devices may outlive the bus, so it is never freed.
 */
static struct device_node *find_bus_node(struct rig_socket *socket)
{
	struct device_node *node = NULL;
	void *blob;

	if (!socket->plug.tree.size)
		return of_get_child_by_name(socket->dev->of_node,
					    socket->plug.bus < RIG_SPI ? "i2c" : "spi");
	if (!IS_ENABLED(CONFIG_OF_FLATTREE))
		return ERR_PTR(-EOPNOTSUPP);

	blob = copy_blob(&socket->plug.tree);
	if (IS_ERR(blob))
		return blob;
#ifdef CONFIG_OF_FLATTREE
	kmemleak_not_leak(of_fdt_unflatten_tree(blob, NULL, &node));
#endif

	return node ?: ERR_PTR(-EINVAL);
}

static int start_model(struct rig_socket *socket)
{
	const struct rig_plug *plug = &socket->plug;
	struct model_wiring wiring = {
		.interface = plug->bus < RIG_SPI ? MODEL_I2C :
			     plug->bus == RIG_SPI ? MODEL_SPI_4WIRE : MODEL_SPI_3WIRE,
		.i2c_address = plug->i2c_address ?: RIG_I2C_ADDRESS,
		.vdd_switched = plug->flags & RIG_WIRE_VDD,
		.supply_switched = plug->flags & RIG_WIRE_SUPPLY,
		.reset_wired = plug->flags & RIG_WIRE_RESET,
		.external_vcc = plug->flags & RIG_EXTERNAL_VCC,
		.clone = true,
		.fussy = plug->flags & RIG_FUSSY,
	};
	int ret;

	rig_lock(socket);
	memset(socket->levels, 0, sizeof(socket->levels));
	memset(&socket->conditions, 0, sizeof(socket->conditions));
	memset(&socket->traffic, 0, sizeof(socket->traffic));
	prandom_seed_state(&socket->random, plug->seed);
	ret = model_init(&socket->model, plug->module, &wiring, plug->seed);
	socket->plugged = !ret;
	if (!ret)
		model_set_time(&socket->model, ktime_get_ns());
	if (!ret && (plug->flags & RIG_BOOT_LOADER)) {
		model_run_boot_loader(&socket->model);
		socket->levels[MODEL_PIN_VDD] = true;
		socket->levels[MODEL_PIN_SUPPLY] = true;
		socket->levels[MODEL_PIN_RESET] = true;
		socket->levels[MODEL_PIN_CLOCK] = true;
	}
	rig_unlock(socket);

	return ret;
}

static int plug(struct file *file, struct rig_plug __user *argument)
{
	struct rig_socket *socket;
	struct device_node *node;
	struct rig_plug request;
	int ret;

	if (copy_from_user(&request, argument, sizeof(request)))
		return -EFAULT;
	request.module[sizeof(request.module) - 1] = '\0';
	request.i2c_hz = request.i2c_hz ?: I2C_MAX_FAST_MODE_FREQ;

	socket = rig_claim_socket(request.socket);
	if (IS_ERR(socket))
		return PTR_ERR(socket);
	file->private_data = socket;
	socket->plug = request;

	ret = start_model(socket);
	if (!ret && !(request.flags & RIG_LATE_SUPPLIES))
		ret = rig_add_supplies(socket);
	if (ret)
		return ret;

	node = find_bus_node(socket);
	if (IS_ERR(node))
		return PTR_ERR(node);

	ret = rig_add_bus(socket, node);

	return ret ?: put_user(socket->plug.bus_number, &argument->bus_number);
}

static int set_overlay(struct rig_socket *socket, const struct rig_blob *overlay)
{
	void *blob;
	int ret;

	if (!IS_ENABLED(CONFIG_OF_OVERLAY))
		return -EOPNOTSUPP;
	if (!overlay->size)
		return of_overlay_remove(&socket->overlay);

	blob = copy_blob(overlay);
	if (IS_ERR(blob))
		return PTR_ERR(blob);
	ret = rig_apply_overlay(blob, overlay->size, &socket->overlay);
	kfree(blob);

	return ret;
}

union rig_argument {
	struct rig_conditions conditions;
	struct rig_mishap mishap;
	struct rig_traffic traffic;
	struct rig_blob blob;
	struct rig_id id;
};

static int cause_mishap(struct model *model, const struct rig_mishap *mishap)
{
	if (mishap->kind == RIG_BROWN_OUT)
		model_brown_out(model);
	else if (mishap->kind == RIG_SCRAMBLE_RAM)
		model_scramble_ram(model);
	else if (mishap->kind == RIG_STRAY_COMMANDS && mishap->count <= sizeof(mishap->bytes))
		model_inject_commands(model, mishap->bytes, mishap->count);
	else
		return -EINVAL;

	return 0;
}

static int locked_request(struct rig_socket *socket, unsigned int request,
			  union rig_argument *argument)
{
	switch (request) {
	case RIG_SET_CONDITIONS:
		socket->conditions = argument->conditions;
		/* Purge stale mappings now. Left for later, that would land in some row's count. */
		if (socket->conditions.count_only)
			vm_unmap_aliases();
		return 0;
	case RIG_MISHAP:
		return cause_mishap(&socket->model, &argument->mishap);
	case RIG_GET_TRAFFIC:
		argument->traffic = socket->traffic;
		return 0;
	case RIG_CLEAR_HISTORY:
		model_clear_history(&socket->model);
		memset(&socket->traffic, 0, sizeof(socket->traffic));
		return 0;
	default:
		return -ENOTTY;
	}
}

static int request_with_argument(struct rig_socket *socket, unsigned int request,
				 void __user *address)
{
	size_t size = min_t(size_t, _IOC_SIZE(request), sizeof(union rig_argument));
	union rig_argument *argument;
	int ret;

	argument = kzalloc(size ?: 1, GFP_KERNEL);
	if (!argument)
		return -ENOMEM;

	if ((_IOC_DIR(request) & _IOC_WRITE) && copy_from_user(argument, address, size)) {
		ret = -EFAULT;
	} else if (request == RIG_OVERLAY) {
		ret = set_overlay(socket, &argument->blob);
	} else if (request == RIG_NEW_SPI_DEVICE) {
		ret = rig_new_spi_device(socket, argument->id.name);
	} else {
		rig_lock(socket);
		ret = locked_request(socket, request, argument);
		rig_unlock(socket);
	}

	if (!ret && (_IOC_DIR(request) & _IOC_READ) && copy_to_user(address, argument, size))
		ret = -EFAULT;
	kfree(argument);

	return ret;
}

static int get_state(struct rig_socket *socket, struct rig_state __user *state)
{
	struct model_report *report = &socket->report;
	struct rig_traffic traffic;
	size_t row_size;
	unsigned int y;
	bool failed;

	mutex_lock(&socket->report_lock);
	rig_lock(socket);
	model_report(&socket->model, report);
	traffic = socket->traffic;
	rig_unlock(socket);

	row_size = report->width * sizeof(report->glass[0][0]);
	failed = copy_to_user(&state->traffic, &traffic, sizeof(traffic)) ||
		 copy_to_user(&state->model, report, offsetof(struct model_report, glass));
	for (y = 0; y < report->height && !failed; y++)
		failed = copy_to_user(state->model.glass[y], report->glass[y], row_size) ||
			 copy_to_user(state->model.first_glass[y], report->first_glass[y],
				      row_size);
	mutex_unlock(&socket->report_lock);

	return failed ? -EFAULT : 0;
}

static long rig_ioctl(struct file *file, unsigned int request, unsigned long argument)
{
	struct rig_socket *socket = file->private_data;

	if (!socket)
		return request == RIG_PLUG ? plug(file, (void __user *)argument) : -ENODEV;
	if (!socket->plugged)
		return -ENODEV;

	switch (request) {
	case RIG_GET_STATE:
		return get_state(socket, (void __user *)argument);
	case RIG_ADD_SUPPLIES:
		return rig_add_supplies(socket);
	case RIG_REMOVE_BUS:
		rig_remove_bus(socket);
		return 0;
	case RIG_SET_DC:
		rig_set_pin(socket, MODEL_PIN_DC, argument);
		return 0;
	case RIG_EXPORT:
		return rig_export(socket, argument);
	default:
		return request_with_argument(socket, request, (void __user *)argument);
	}
}

static int rig_open(struct inode *inode, struct file *file)
{
	file->private_data = NULL;

	return 0;
}

static int rig_release(struct inode *inode, struct file *file)
{
	struct rig_socket *socket = file->private_data;

	if (!socket)
		return 0;

	rig_lock(socket);
	memset(&socket->conditions, 0, sizeof(socket->conditions));
	rig_unlock(socket);

	if (socket->overlay)
		of_overlay_remove(&socket->overlay);
	rig_remove_bus(socket);
	rig_remove_supplies(socket);

	rig_lock(socket);
	socket->plugged = false;
	rig_unlock(socket);
	atomic_set(&socket->in_use, 0);

	return 0;
}

static const struct file_operations rig_fops = {
	.owner = THIS_MODULE,
	.open = rig_open,
	.release = rig_release,
	.unlocked_ioctl = rig_ioctl,
};

struct miscdevice rig_device = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "oled-rig",
	.fops = &rig_fops,
};
