// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>

#include "../lib/kms.h"
#include "buffers.h"

/* Nothing is drawn, so any glass will do. */
#define SSD13XX_MODULE(vendor, name, ...) { vendor "," name, "ssd1306-128x64" },

static const struct module modules[] = {
#include "../../drivers/gpu/drm/ssd13xx/module_rows.h"
};

static bool print_on(const struct module *module, enum rig_bus bus)
{
	static struct panel panel;
	bool bound = panel_try_plug(&panel, &(struct setup) { module, bus });
	struct kms kms;

	if (bound) {
		int depth = atoi(panel_get(&panel, "depth")), counters = counters_open(&panel);

		kms_open(&kms, &panel);
		printf("@@ row buffers %s %d %d %ld\n", strchr(module->compatible, ',') + 1, depth,
		       kms.mode.hdisplay * kms.mode.vdisplay * depth / 8,
		       counters_get(counters, "buffers"));
		kms_close(&kms);
		close(counters);
	}
	panel_unplug(&panel);

	return bound;
}

void print_buffers(void)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(modules); i++) {
		int bound = 0;

		for (enum rig_bus bus = RIG_I2C; bus <= RIG_SPI_3WIRE_8BIT; bus++)
			bound += print_on(&modules[i], bus);
		check(bound, "%s binds on no bus", modules[i].compatible);
	}
}
