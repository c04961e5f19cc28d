// SPDX-License-Identifier: GPL-2.0-only

#include "commands.h"

int main(int argc, char **argv)
{
	static const struct command *const commands[] = {
		&setup_command, &doctor_command, &list_command, &info_command, &status_command,
		&show_command, &text_command, &bar_command, &qr_command, &clear_command,
		&play_command, &pattern_command, &off_command, &on_command, &brightness_command,
		&get_command, &set_command, &console_command, NULL,
	};
	int status = run_command_line(commands, argc, argv);

	display_finish();
	flush_output();

	return status;
}
