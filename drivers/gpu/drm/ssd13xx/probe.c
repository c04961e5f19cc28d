// SPDX-License-Identifier: GPL-2.0-only
/*
 * Probe, remove, shutdown and system sleep, shared by the I2C and SPI drivers.
 *
 * chips/controller.h and chips/grid.h define the terms that the driver uses.
 */

#include <linux/module.h>
#include <linux/property.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>

#include "chips/controllers.h"
#include "compat/kms.h"
#include "compat/log.h"
#include "fbdev/select.h"
#include "fbtft_nodes.h"
#include "kms/pipeline.h"
#include "modules.h"
#include "override.h"
#include "probe.h"
#include "properties.h"
#include "settings/backlight.h"
#include "settings/debugfs.h"
#include "settings/sysfs.h"

/* All the state of one panel. It is freed with the DRM device. */
struct ssd13xx_device {
	struct ssd13xx_kms kms;
	struct ssd13xx_fbdev fbdev;
	struct ssd13xx_controls controls;
};

static struct ssd13xx_device *to_ssd13xx(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct ssd13xx_device, controls);
}

DEFINE_DRM_GEM_FOPS(ssd13xx_fops);

static const struct drm_driver ssd13xx_drm_driver = {
	DRM_GEM_SHMEM_DRIVER_OPS,
	SSD13XX_FBDEV_PROBE(ssd13xx_fbdev_probe)
	SSD13XX_DRIVER_DATE
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &ssd13xx_fops,
	.debugfs_init = ssd13xx_debugfs_init,
	.name = "ssd13xx",
	.desc = "SSD13xx OLED modules",
	.major = 1,
};

static bool mainline_nodes = true;
module_param(mainline_nodes, bool, 0644);
MODULE_PARM_DESC(mainline_nodes, "Bind to the compatibles that ssd130x has too (default: Y)");

/*
 * Deep chips need this parameter as well as mainline_nodes. A user who set that one for a mono
 * panel must not find a working grey or colour panel taken from another driver.
 */
static bool mainline_deep_nodes = true;
module_param(mainline_deep_nodes, bool, 0644);
MODULE_PARM_DESC(mainline_deep_nodes, "Also to those of grey and colour chips (default: Y)");

/* Unlike the two above, this defaults to off, or an upgrade would take panels from ssd1307fb. */
static bool ssd1307fb_nodes;
module_param(ssd1307fb_nodes, bool, 0644);
MODULE_PARM_DESC(ssd1307fb_nodes, "Bind to the compatibles and ids of ssd1307fb (default: N)");

static bool is_left_to_ssd1307fb(const struct ssd13xx_panel *panel)
{
	return panel->flags & SSD13XX_SSD1307FB && !READ_ONCE(ssd1307fb_nodes);
}

/* Whether the parameters let this driver bind to a compatible that a mainline driver has too. */
static bool is_handed_over(const struct ssd13xx_panel *panel)
{
	if (panel->flags & SSD13XX_SSD1307FB)
		return !is_left_to_ssd1307fb(panel);

	return READ_ONCE(mainline_nodes) &&
	       (ssd13xx_is_mono(panel) || READ_ONCE(mainline_deep_nodes));
}

/*
 * Returns the table row for @dev, or NULL if there is none or the device is left to a mainline
 * driver. The bus derives @name from the first compatible only, so the others are searched too:
 * ours may be a fallback.
 */
static const struct ssd13xx_panel *find_panel(struct device *dev, const char *name)
{
	const struct ssd13xx_panel *panel = ssd13xx_find_panel(name);
	const char *compatibles[8], *comma;
	int i, count;

	count = device_property_read_string_array(dev, "compatible", compatibles,
						  ARRAY_SIZE(compatibles));
	for (i = 0; i < count && (!panel || is_left_to_ssd1307fb(panel)); i++) {
		comma = strchr(compatibles[i], ',');
		if (comma)
			panel = ssd13xx_find_panel(comma + 1) ?: panel;
	}

	if (!panel)
		dev_err(dev, "no module is called %s\n", name);
	if (panel && panel->flags & SSD13XX_MAINLINE && !is_handed_over(panel))
		return NULL;

	return panel;
}

/**
 * ssd13xx_check_spi - say whether and how fast a module can be driven over SPI
 * @dev: the SPI device
 * @name: the bus's id for the device
 * @three_wire: there is no D/C line
 * @hz: on entry the device's clock, or 0. It is lowered to the module's limit, or to a safer
 *      default if the node has no spi-max-frequency.
 *
 * Return: 0 or a negative error.
 */
int ssd13xx_check_spi(struct device *dev, const char *name, bool three_wire, u32 *hz)
{
	struct ssd13xx_override override;
	bool overridden = ssd13xx_get_override(dev, &override);
	const struct ssd13xx_panel *panel = overridden ? override.panel : find_panel(dev, name);
	u32 limit;

	if (!panel || (!overridden && ssd13xx_leave_to_fbtft(dev, panel)))
		return -ENODEV;
	if (!(panel->buses & (SSD13XX_BUS_SPI_4WIRE | SSD13XX_BUS_SPI_3WIRE)))
		return dev_err_probe(dev, -EINVAL, "%s has no SPI interface\n", panel->name);
	if (three_wire && !(panel->buses & SSD13XX_BUS_SPI_3WIRE))
		return dev_err_probe(dev, -EINVAL,
				     "dc-gpios is missing, and %s has no 3-wire mode\n",
				     panel->name);

	limit = panel->max_spi_hz ?: panel->controller->max_spi_hz;
	if (overridden && override.spi_hz)
		*hz = override.spi_hz;
	else if (!device_property_present(dev, "spi-max-frequency"))
		limit = panel->controller->default_spi_hz ?: SSD13XX_SAFE_SPI_HZ(limit);
	*hz = min_not_zero(*hz, limit);

	return 0;
}
EXPORT_SYMBOL_GPL(ssd13xx_check_spi);

/*
 * Frees the worker with the DRM device, not at unbind: until then, DRM clients can still write to
 * the wanted frame, which the worker allocated.
 */
static void release_worker(struct drm_device *drm, void *shared)
{
	ssd13xx_worker_fini(shared);
}

/**
 * ssd13xx_probe - register a panel
 * @dev: the I2C or SPI device. This function sets its driver data.
 * @name: the bus's id for the device
 * @bus: how to reach the chip; it is copied
 *
 * Succeeds whether or not the chip answers, since it may be plugged in later.
 *
 * Return: 0 or a negative error.
 */
int ssd13xx_probe(struct device *dev, const char *name, const struct ssd13xx_bus *bus)
{
	struct ssd13xx_override override;
	bool overridden = ssd13xx_get_override(dev, &override);
	const struct ssd13xx_panel *defaults = overridden ? override.panel : find_panel(dev, name);
	struct ssd13xx_device *ssd;
	struct ssd13xx_kms *kms;
	int ret;

	if (!defaults)
		return -ENODEV;
	if (!bus->spi_hz && !(defaults->buses & SSD13XX_BUS_I2C))
		return dev_err_probe(dev, -EINVAL, "%s has no I2C interface\n", defaults->name);

	ssd = devm_drm_dev_alloc(dev, &ssd13xx_drm_driver, struct ssd13xx_device, kms.drm);
	if (IS_ERR(ssd))
		return PTR_ERR(ssd);

	kms = &ssd->kms;
	ret = ssd13xx_pin_module(&kms->drm);
	if (ret)
		return ret;

	dev_set_drvdata(dev, &ssd->controls);
	kms->is_spi = bus->spi_hz;
	kms->panel = *defaults;
	ret = ssd13xx_read_properties(dev, &kms->panel, overridden ? &override : NULL);
	if (ret)
		return ret;

	ssd13xx_settings_init(&ssd->controls, kms);

	ret = drmm_mutex_init(&kms->drm, &kms->shared.lock) ?:
	      drmm_add_action(&kms->drm, release_worker, &kms->shared) ?:
	      ssd13xx_worker_init(&kms->shared, dev, &kms->panel, bus) ?:
	      ssd13xx_pipeline_init(kms) ?:
	      ssd13xx_backlight_init(&ssd->controls) ?:
	      ssd13xx_dev_register(&kms->drm);
	if (ret)
		return ret;

	/* Nothing can fail from here on, so there is never a worker or a supply to unwind. */
	ssd13xx_worker_adopt(&kms->shared);
	ssd13xx_fbdev_init(&ssd->fbdev, kms);
	ssd13xx_worker_start(&kms->shared);
	ssd13xx_fbdev_start(&ssd->fbdev);

	return 0;
}
EXPORT_SYMBOL_GPL(ssd13xx_probe);

/*
 * Unbinds a panel. Clients can keep the DRM device open long after this. The worker is stopped
 * first, so nothing that they do reaches the bus, the GPIOs or the supplies, and no drm_dev_enter()
 * is needed.
 */
void ssd13xx_remove(struct device *dev)
{
	struct ssd13xx_device *ssd = to_ssd13xx(dev);

	ssd13xx_worker_stop(&ssd->kms.shared);
	cancel_delayed_work_sync(&ssd->kms.redraw);
	ssd13xx_fbdev_fini(&ssd->fbdev);
	drm_dev_unplug(&ssd->kms.drm);
	drm_atomic_helper_shutdown(&ssd->kms.drm);
}
EXPORT_SYMBOL_GPL(ssd13xx_remove);

/*
 * Stops the worker, and turns the panel off unless lit_at_shutdown is set. Disabling the CRTC
 * instead would not be enough, as the console could enable it again.
 */
void ssd13xx_shutdown(struct device *dev)
{
	struct ssd13xx_device *ssd = to_ssd13xx(dev);

	if (READ_ONCE(ssd->kms.shared.wanted.settings.lit_at_shutdown))
		ssd13xx_worker_stop_lit(&ssd->kms.shared);
	else
		ssd13xx_worker_stop(&ssd->kms.shared);
}
EXPORT_SYMBOL_GPL(ssd13xx_shutdown);

static int ssd13xx_suspend(struct device *dev)
{
	struct ssd13xx_device *ssd = to_ssd13xx(dev);
	int ret;

	ssd13xx_fbdev_set_suspend(&ssd->fbdev, true);
	ret = drm_mode_config_helper_suspend(&ssd->kms.drm);
	if (ret) {
		ssd13xx_fbdev_set_suspend(&ssd->fbdev, false);
		return ret;
	}

	ssd13xx_worker_stop(&ssd->kms.shared);

	return 0;
}

static int ssd13xx_resume(struct device *dev)
{
	struct ssd13xx_device *ssd = to_ssd13xx(dev);
	int ret;

	ssd13xx_worker_start(&ssd->kms.shared);
	ret = drm_mode_config_helper_resume(&ssd->kms.drm);
	ssd13xx_fbdev_set_suspend(&ssd->fbdev, false);

	return ret;
}

const struct dev_pm_ops ssd13xx_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(ssd13xx_suspend, ssd13xx_resume)
};
EXPORT_SYMBOL_GPL(ssd13xx_pm_ops);

MODULE_DESCRIPTION("DRM driver for SSD13xx OLED modules");
MODULE_LICENSE("GPL");
