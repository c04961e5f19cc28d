/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands. Each is in a file of this folder, and nothing in the folders below uses one. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "cli/command.h"

extern const struct command bar_command, brightness_command, clear_command, console_command,
	doctor_command, get_command, info_command, list_command, off_command, on_command,
	pattern_command, play_command, qr_command, set_command, setup_command, show_command,
	status_command, text_command;

#endif
