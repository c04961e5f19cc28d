// SPDX-License-Identifier: GPL-2.0-only
/* The sockets as devices: probing, system sleep, and a last look at the glass at poweroff. */

#include <linux/console.h>
#include <linux/delay.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "rig.h"

static struct rig_socket *sockets[RIG_SOCKETS];

void rig_lock(struct rig_socket *socket)
{
	mutex_lock(&socket->lock);
	if (socket->plugged)
		model_set_time(&socket->model, ktime_get_ns());
}

void rig_unlock(struct rig_socket *socket)
{
	mutex_unlock(&socket->lock);
}

struct rig_socket *rig_claim_socket(unsigned int index)
{
	if (index >= RIG_SOCKETS || !sockets[index])
		return ERR_PTR(-ENODEV);

	return atomic_xchg(&sockets[index]->in_use, 1) ? ERR_PTR(-EBUSY) : sockets[index];
}

static int rig_probe(struct platform_device *pdev)
{
	struct rig_socket *socket = devm_kzalloc(&pdev->dev, sizeof(*socket), GFP_KERNEL);
	u32 index = pdev->id;
	int ret;

	if (!socket)
		return -ENOMEM;

	device_property_read_u32(&pdev->dev, "socket", &index);
	if (index >= RIG_SOCKETS)
		return -EINVAL;

	socket->dev = &pdev->dev;
	mutex_init(&socket->lock);
	mutex_init(&socket->report_lock);
	platform_set_drvdata(pdev, socket);
	ret = rig_add_pins(socket);
	if (!ret)
		sockets[index] = socket;

	return ret;
}

/* A parent goes after its children, so the panel's driver has had its turn by now. */
static void rig_shutdown(struct platform_device *pdev)
{
	struct rig_socket *socket = platform_get_drvdata(pdev);
	struct model_report *report = &socket->report;
	unsigned int i, breaches = 0, pixels = 0;

	if (!socket->plugged)
		return;

	rig_lock(socket);
	socket->suspended = true;
	model_report(&socket->model, report);
	rig_unlock(socket);

	/* Time for stragglers to show themselves, with the console given cause to draw. */
	pr_emerg("oled-rig: waiting for late traffic\n");
	msleep(300);

	for (i = 0; i < MODEL_BREACH_KINDS; i++)
		breaches += report->breaches[i];
	for (i = 0; i < report->width * report->height; i++)
		pixels += !!report->glass[i / report->width][i % report->width];
	pr_emerg("oled-rig: at shutdown %s is %s with %u pixels and %u breaches %s\n",
		 socket->plug.module, report->display_on ? "lit" : "dark", pixels, breaches,
		 report->breach_text[0]);

	/*
	 * While a writer to the text console holds this lock, messages only queue up, and a
	 * reboot stops that CPU without printing them. Unlocking prints them all.
	 */
	console_lock();
	console_unlock();
}

/* The board cuts its rails while it sleeps. */
static int rig_suspend(struct device *dev)
{
	struct rig_socket *socket = dev_get_drvdata(dev);

	rig_lock(socket);
	socket->suspended = true;
	if (socket->plugged) {
		model_report(&socket->model, &socket->report);
		socket->traffic.lit_in_suspend += socket->report.display_on;
		model_brown_out(&socket->model);
	}
	rig_unlock(socket);

	return 0;
}

static int rig_resume(struct device *dev)
{
	struct rig_socket *socket = dev_get_drvdata(dev);

	rig_lock(socket);
	socket->suspended = false;
	rig_unlock(socket);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(rig_pm_ops, rig_suspend, rig_resume);

static const struct of_device_id rig_of_match[] = {
	{ .compatible = "test,oled-socket" },
	{ }
};

static struct platform_driver rig_driver = {
	.driver = {
		.name = "oled-rig",
		.of_match_table = rig_of_match,
		.pm = pm_sleep_ptr(&rig_pm_ops),
		.suppress_bind_attrs = true,
	},
	.probe = rig_probe,
	.shutdown = rig_shutdown,
};

/* There is no exit: the rig lasts as long as the VM. */
static int __init rig_init(void)
{
	int i, ret = platform_driver_register(&rig_driver);

	/* A PC has no device tree to list the sockets. */
	for (i = 0; i < RIG_SOCKETS && !ret && !sockets[i]; i++)
		ret = PTR_ERR_OR_ZERO(platform_device_register_simple("oled-rig", i, NULL, 0));

	return ret ?: misc_register(&rig_device);
}
module_init(rig_init);

MODULE_DESCRIPTION("Emulated OLED modules on emulated buses, for testing only");
MODULE_LICENSE("GPL");
