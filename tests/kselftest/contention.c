// SPDX-License-Identifier: GPL-2.0-only
/*
 * A write to sysfs returns with its change on the glass, whatever else the worker is doing.
 * CONTENTION_ROUNDS changes the length.
 */

#include <stdatomic.h>

#include "harness.h"

static struct panel panel;
static struct picture picture;
static struct kms kms;
static atomic_bool over;

static void invert_and_look(void)
{
	int rounds = atoi(getenv("CONTENTION_ROUNDS") ?: "150");

	for (int round = 1; round <= rounds; round++) {
		set_context("%s, round %d", panel.setup.module->model, round);
		panel_set(&panel, "invert", round % 2 ? "1" : "0");
		picture_invert(&picture);
		expect_glass(&panel, &picture, 0);
		if (!random_in(0, 15)) {
			panel_set(&panel, "reset", "1");
			expect_glass(&panel, &picture, 0);
		}
		usleep(random_in(0, 3000));
	}
	over = true;
}

/* Each of these starts a pass that must leave the glass as it is. */
static void disturb(void)
{
	while (!over) {
		if (random_in(0, 1))
			panel_set(&panel, "refresh_interval_ms", text("%d", random_in(1, 8)));
		else
			check_equal(kms_dirty(&kms, &kms.buffers[0], NULL, 0), 0);
		usleep(random_in(0, 3000));
	}
}

static void play_role(int role)
{
	(role ? disturb : invert_and_look)();
}

TEST(a_setting_is_shown_when_its_write_returns)
{
	/* The last has no command for inversion, and so is redrawn. */
	const struct module *const modules[] = { &tso, SH1106, SSD1307 };

	for_each(module, modules) {
		panel_plug(&panel, &(struct setup) { *module, RIG_I2C });
		kms_start(&kms, &panel, &picture);
		over = false;
		run_together(3, play_role);
		kms_finish(&kms, &panel);
	}
}

TEST_HARNESS_MAIN
