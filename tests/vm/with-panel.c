// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: with-panel COMMAND
 * Runs a shell command with one panel plugged in by its I2C id. Afterwards the panel must
 * still draw, and the model must have seen no breach.
 */

#include "../lib/kms.h"

int main(int argc, char **argv)
{
	static struct panel panel;
	struct picture picture;
	struct kms kms;
	int status;

	check(argc == 2, "usage: with-panel COMMAND");
	panel_try_plug(&panel, &(struct setup) { &m096, RIG_I2C, .boot_tree = true });
	panel_new_device(&panel);
	status = shell("%s", argv[1]);

	kms_start(&kms, &panel, &picture);
	expect_glass(&panel, &picture, 0);
	expect_no_breach(&panel);

	return status;
}
