// SPDX-License-Identifier: GPL-2.0-only
/* Messages, and commands that draw in different boxes, by what the glass shows. */

#include "sharing.h"

#define TITLE	"'A title that is too long to fit on the panel'"
#define SCROLL	"text --scroll --loop " TITLE
#define TOP	" --over --at 0,0 --box 128x15"
#define BOTTOM	" --over --at 0,54 --box 128x10"

static const struct box top = { 0, 0, 128, 15 }, bottom = { 0, 54, 128, 10 };
static struct picture before, first, second;

TEST(every_drawing_command_can_be_a_message)
{
	static const char *const commands[] = {
		"text BACKUP FAILED", "bar 40", "qr 7", "show /samples/source.pbm", "pattern",
		"status --fields host", "play --frame 4x2 --format monob /tmp/frame",
	};
	pid_t screen;

	plug_for_all(&on_i2c);
	create_file("/tmp/frame", "\x50\xa0");
	screen = start_status("--interval 0.1", &before);
	for_each(command, commands) {
		uint64_t began = now_us();
		pid_t message;

		set_context("%s", *command);
		first = preview_of(text("%s --for 0.5", *command));
		message = start(text("%s --for 2s", *command));
		expect_glass(&panel, &first, PATIENCE_MS);
		expect_throughout(&first, 500);
		finish(message, 0);
		check(now_us() - began > 2000000, "it ended too soon");
		expect_glass(&panel, &before, 0);
	}
	finish(screen, SIGTERM);
	expect_no_breach(&panel);
}

TEST(a_message_gives_back_what_was_drawn_before_or_meanwhile)
{
	pid_t message;

	plug_for_all(&on_i2c);
	first = preview_of("text FAILED");
	second = preview_of("text meanwhile");
	before = preview_of("text before");
	finish(start("text before"), 0);

	panel_clear_history(&panel);
	finish(start("clear --for 0.2"), 0);
	expect_to_stay();
	check(panel.state.model.ram_writes > 0 && panel.state.model.ram_writes < 200,
	      "it sent %d bytes", panel.state.model.ram_writes);

	message = start("text --for 1h FAILED");
	expect_glass(&panel, &first, PATIENCE_MS);
	finish(message, SIGKILL);
	expect_glass(&panel, &before, SOON_MS);

	message = start("text --for 1h FAILED");
	expect_glass(&panel, &first, PATIENCE_MS);
	finish(start("text meanwhile"), 0);
	expect_throughout(&first, 300);
	finish(message, SIGTERM);
	expect_glass(&panel, &second, 0);

	/* Its time ends a loop too. */
	finish(start(SCROLL " --for 1.5"), 0);
	expect_glass(&panel, &second, 0);
}

TEST(the_newest_message_shows_over_a_running_command_and_over_the_others)
{
	pid_t scroll, older, newer;

	plug_for_all(&on_i2c);
	first = preview_of("text older");
	second = preview_of("text newer");
	scroll = start(SCROLL);
	expect_motion_in(top);
	older = start("text --for 1h older");
	expect_glass(&panel, &first, PATIENCE_MS);
	expect_throughout(&first, 500);

	for (int is_killed = 0; is_killed < 2; is_killed++) {
		newer = start("text --for 1h newer");
		expect_glass(&panel, &second, PATIENCE_MS);
		expect_throughout(&second, 500);
		finish(newer, is_killed ? SIGKILL : SIGTERM);
		expect_glass(&panel, &first, SOON_MS);
	}

	newer = start("text --for 1h newer");
	expect_glass(&panel, &second, PATIENCE_MS);
	finish(older, SIGTERM);
	expect_throughout(&second, 500);
	finish(newer, SIGTERM);
	expect_motion_in(top);
	finish(scroll, SIGTERM);
	expect_no_breach(&panel);
}

TEST(all_goes_on_round_a_message_in_a_box)
{
	static const char *const scrolls[] = { SCROLL, SCROLL TOP, SCROLL TOP " --for 1h" };

	plug_for_all(&on_i2c);
	first = preview_of("bar 70" BOTTOM);
	for_each(each, scrolls) {
		pid_t scroll = start(*each), volume;

		set_context("%s", *each);
		expect_motion_in(top);
		volume = start("bar --for 1h 70" BOTTOM);
		check(eventually(shows_in(&first, bottom), PATIENCE_MS), "no bar");
		expect_motion_in(top);
		check(shows_in(&first, bottom), "the bar has gone");
		finish(volume, SIGTERM);
		check_equal(picture_count_lit_in((panel_look(&panel), &panel.glass), bottom), 0);
		expect_motion_in(top);
		finish(scroll, SIGTERM);
	}
}

TEST(boxes_can_share_a_byte_of_a_packed_framebuffer)
{
	const struct box right = { 61, 0, 67, 10 };
	pid_t scroll;

	panel_plug_at_depth(&panel, &on_i2c, 1);
	open_to_all();
	scroll = start(SCROLL " --fps 1000 --at 0,0 --box 61x10");
	expect_motion_in(top);
	for (int percent = 0; percent <= 100; percent += 25) {
		const char *bar = strdup(text("bar --over --at 61,0 --box 67x10 %d", percent));

		first = preview_of(bar);
		finish(start(bar), 0);
		check(eventually(shows_in(&first, right), SOON_MS), "no bar at %d", percent);
		check(!eventually(!shows_in(&first, right), 200), "the title has spoilt the bar");
	}
	finish(scroll, SIGTERM);
}

TEST(the_manuals_music_player_runs_while_the_status_screen_does)
{
	const struct box clock = { 0, 15, 128, 39 };
	pid_t screen, player;

	plug_for_all(&on_i2c);
	screen = start_status("--interval 0.1", &before);
	check_equal(shell("date -s 12:34:00 >/dev/null"), 0);
	first = preview_of("text --over --at 0,20 --box 128x28 --size 26 --align centre 12:34");
	player = start_as(OTHER_USER, "/examples/player.sh " TITLE " 4");
	for (int percent = 25; percent <= 100; percent += 75) {
		check_equal(shell("date -s 12:34:00 >/dev/null"), 0);
		second = preview_of(text("bar %d" BOTTOM, percent));
		check(eventually(shows_in(&second, bottom), 2 * PATIENCE_MS), "no %d%%", percent);
		check(shows_in(&first, clock), "no clock");
		if (percent < 100)
			expect_motion_in(top);
	}
	finish(player, 0);
	expect_glass(&panel, &before, PATIENCE_MS);
	finish(screen, SIGTERM);
	expect_no_breach(&panel);
}

TEST(a_busy_panel_names_the_program_that_has_it)
{
	struct kms kms;
	pid_t scroll;

	plug_for_all(&on_i2c);
	scroll = start(SCROLL TOP);
	expect_motion_in(top);
	expect(1, "bar --over --at 0,14 5", "is busy: oledctl text --scroll --loop A title");
	expect(1, "clear", text("(process %d)", scroll));
	expect(0, "bar --over --at 0,15 5", "");
	expect(0, "doctor", text("(process %d) is drawing", scroll));
	finish(scroll, SIGTERM);

	kms_open(&kms, &panel);
	expect(1, "text Hello", "is busy: together");
	expect(1, "text --over Hello", text("(process %d) is drawing", getpid()));
	expect(1, "text --for 1 Hello", text("(process %d) is drawing", getpid()));
	expect(1, "doctor", "Stop together");
	finish(start_as(OTHER_USER, "sh -c 'oledctl clear 2>&1 | grep -q sudo.oledctl.doctor'"), 0);
	kms_close(&kms);
}

TEST_HARNESS_MAIN
