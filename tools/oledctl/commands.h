/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands. Each is a file of this folder, and nothing in the folders below calls one. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "base/base.h"

/* Each takes its arguments, which end with NULL, and returns the exit status. */
int run_bar(char **arguments);
int run_brightness(char **arguments);
int run_clear(char **arguments);
int run_console(char **arguments);
int run_doctor(char **arguments);
int run_get(char **arguments);
int run_info(char **arguments);
int run_list(char **arguments);
int run_off(char **arguments);
int run_on(char **arguments);
int run_pattern(char **arguments);
int run_play(char **arguments);
int run_qr(char **arguments);
int run_set(char **arguments);
int run_setup(char **arguments);
int run_show(char **arguments);
int run_status(char **arguments);
int run_text(char **arguments);

#endif
