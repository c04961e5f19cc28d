/* SPDX-License-Identifier: GPL-2.0-only */
/* For tests that harm one panel, and expect it back as it was. */
#ifndef REPAIR_H
#define REPAIR_H

#include "harness.h"

static struct panel panel;
static struct picture picture;
static struct model_registers registers;
static struct kms kms;

/* Shows noise on the plugged panel, and notes the state that a repair must restore. */
static void show_and_remember(void)
{
	kms_start(&kms, &panel, &picture);
	registers = panel_look(&panel)->registers;
	panel_clear_history(&panel);
}

/* Harm may cause breaches, so each test says which it allows. */
static void stop(void)
{
	kms_close(&kms);
	panel_unplug(&panel);
}

#endif
