// SPDX-License-Identifier: GPL-2.0-only
/* The status screen gives way, comes back, sleeps and wakes, by what the glass shows. */

#include <sys/file.h>
#include <sys/mman.h>

#include "sharing.h"

#define SCROLL "text --scroll 'A line that is too long to fit on the panel'"

static struct picture status, other;

/* Another user's, and no program of ours. It shows @other. */
static pid_t start_kms_client(void)
{
	pid_t pid;

	other = status;
	picture_scatter(&other, whole(&other));
	pid = fork();
	if (!pid) {
		struct kms kms;

		check(!setgid(OTHER_USER) && !setuid(OTHER_USER), "still root");
		kms_start(&kms, &panel, &picture);
		kms_flip(&kms, &other);
		pause();
	}
	expect_glass(&panel, &other, PATIENCE_MS);

	return pid;
}

TEST(a_kms_client_covers_it_and_it_returns_up_to_date)
{
	pid_t screen, client;
	int bystander;

	plug_for_all(&on_i2c);
	screen = start_status("--interval 0.1", &status);
	client = start_kms_client();
	check_equal(shell("touch %s && hostname after", panel_fb(&panel)), 0);
	status = preview_of("status --once " STEADY);
	expect_throughout(&other, 1000);
	finish(client, SIGKILL);
	expect_glass(&panel, &status, SOON_MS);

	/* While another program has the card open, the kernel does not bring the picture back. */
	client = start_kms_client();
	bystander = open(panel_card(&panel), O_RDWR | O_CLOEXEC);
	finish(client, SIGKILL);
	expect_glass(&panel, &status, SOON_MS);
	close(bystander);

	/* The same the other way round. */
	finish(screen, SIGTERM);
	client = start_kms_client();
	screen = start("status " STEADY);
	expect_throughout(&other, 3000);
	finish(client, SIGKILL);
	expect_glass(&panel, &status, PATIENCE_MS);
	finish(screen, SIGTERM);
	expect_no_breach(&panel);
}

TEST(a_still_picture_stays_for_ten_seconds_with_black_round_it)
{
	struct picture bar;
	uint64_t drawn;
	pid_t screen;

	plug_for_all(&on_i2c);
	screen = start_status("--interval 0.1", &status);
	other = preview_of("text Hello");
	bar = preview_of("bar --over --at 0,54 30");
	drawn = now_us();
	finish(start("text Hello"), 0);
	expect_glass(&panel, &other, 0);
	check(eventually(!atoi(panel_get(&panel, "shift_interval_ms")), SOON_MS), "it shifts");
	check(eventually(!panel_shows(&panel, &other), PATIENCE_MS), "it never came back");
	check(now_us() - drawn > 10000000, "it came back too soon");
	expect_glass(&panel, &status, SOON_MS);
	check_equal(atoi(panel_get(&panel, "shift_interval_ms")), 60000);

	/* Each draws over the others, and none over the screen's figures. */
	picture_paste(&other, 0, 54, &bar, (struct box) { 0, 54, 128, 10 });
	for (int round = 0; round < 3; round++) {
		pid_t first = start("text --over Hello");

		finish(start("bar --over --at 0,54 30"), 0);
		finish(first, 0);
		expect_glass(&panel, &other, SOON_MS);
		expect_throughout(&other, 600);
		kill(screen, SIGUSR1);
		expect_glass(&panel, &status, SOON_MS);
	}

	/* It leaves another program's picture alone as it ends. */
	other = preview_of("text Hello");
	finish(start("text Hello"), 0);
	finish(screen, SIGTERM);
	expect_throughout(&other, 300);
	expect_no_breach(&panel);
}

TEST(it_returns_once_a_running_command_ends_or_is_killed)
{
	static const char *const commands[] = { SCROLL, SCROLL " --over --at 0,20 --box 128x10" };
	static const int signals[] = { SIGTERM, SIGKILL };
	pid_t screen, command;
	FILE *log;

	plug_for_all(&on_i2c);
	screen = start_status("--interval 1h", &status);
	for_each(each, commands) {
		other = preview_of(*each);
		for_each(signal, signals) {
			set_context("%s, signal %d", *each, *signal);
			command = start(text("%s --loop", *each));
			expect_glass(&panel, &other, PATIENCE_MS);
			expect_motion_in(whole(&other));
			finish(command, *signal);
			expect_glass(&panel, &status, SOON_MS);
		}
	}

	other = preview_of("text waiting");
	log = popen("exec oledctl text --follow", "w");
	dprintf(fileno(log), "waiting\n");
	expect_glass(&panel, &other, PATIENCE_MS);
	expect_throughout(&other, 3000);
	check_equal(pclose(log), 0);
	expect_glass(&panel, &status, SOON_MS);

	/* So does another status screen, to try flags with. */
	other = preview_of("status --once --fields host");
	command = start("status --fields host --interval 0.1");
	expect_glass(&panel, &other, PATIENCE_MS);
	expect_throughout(&other, 3000);
	check(eventually(atoi(panel_get(&panel, "shift_interval_ms")), SOON_MS), "no shift");
	finish(command, SIGKILL);
	expect_glass(&panel, &status, SOON_MS);
	finish(screen, SIGTERM);
}

TEST(it_never_draws_over_a_framebuffer_program)
{
	struct fbdev fb;
	void *mapping;
	pid_t screen;

	plug_for_all(&on_i2c);
	screen = start_status("--interval 0.1", &status);
	other = status;
	fbdev_open(&fb, &panel);
	mapping = fbdev_map(&fb);
	for (int is_mapped = 0; is_mapped < 2; is_mapped++) {
		picture_scatter(&other, whole(&other));
		if (is_mapped)
			fbdev_encode(&fb, &other, mapping);
		else
			fbdev_write(&fb, &other);
		expect_glass(&panel, &other, SOON_MS);
		check_equal(shell("echo %d >/tmp/lines", is_mapped), 0);
		expect_throughout(&other, 1500);
		status = preview_of("status --once " STEADY);
		kill(screen, SIGUSR1);
		expect_glass(&panel, &status, SOON_MS);
	}

	munmap(mapping, fb.fix.smem_len);
	check_call(flock(fb.fd, LOCK_SH));
	fbdev_write(&fb, &other);
	expect_glass(&panel, &other, SOON_MS);
	sleep_ms(1000);
	kill(screen, SIGUSR1);
	expect_throughout(&other, 1500);
	fbdev_close(&fb);
	expect_glass(&panel, &status, SOON_MS);
	finish(screen, SIGTERM);
}

static void write_lines(const char *lines)
{
	create_file("/tmp/new", lines);
	status = preview_of("status --once --fields host,lines --lines /tmp/new");
	check_call(rename("/tmp/new", "/tmp/lines"));
}

TEST(it_wakes_for_on_for_news_and_for_other_programs)
{
	pid_t screen, message;

	plug_for_all(&on_i2c);
	screen = start_status("--interval 0.2 --sleep 2", &status);
	expect_sleep_within(PATIENCE_MS);
	expect(0, "doctor", "it is asleep");
	expect_silence(&panel, 500);
	expect(0, "on", "");
	expect_glass(&panel, &status, SOON_MS);
	expect_sleep_within(PATIENCE_MS);

	write_lines("::meter sda = 41\n");
	expect_glass(&panel, &status, SOON_MS);
	expect_sleep_within(PATIENCE_MS);
	write_lines("::meter sda = 42\n");
	expect_silence(&panel, 1500);

	other = preview_of("text BACKUP FAILED");
	message = start("text --for 3s BACKUP FAILED");
	expect_glass(&panel, &other, PATIENCE_MS);
	expect_throughout(&other, 1000);
	finish(message, 0);
	expect_sleep_within(PATIENCE_MS);

	finish(start("text BACKUP FAILED"), 0);
	expect_glass(&panel, &other, 0);
	expect_throughout(&other, 3000);
	expect_sleep_within(PATIENCE_MS);

	/* It leaves the panel awake, or the next program's picture would not show. */
	finish(screen, SIGTERM);
	check(panel_look(&panel)->lit, "it is still blanked");
	expect_no_breach(&panel);
}

TEST(off_lasts_until_on_or_a_press)
{
	pid_t screen;

	plug_for_all(&on_i2c);
	screen = start_status("--interval 0.2 --sleep 1h", &status);
	expect(0, "doctor", "the status screen runs on it");
	expect(0, "off", "");
	write_lines("two\n");
	expect(0, "text --for 1 BACKUP FAILED", "after 'oledctl on'");
	expect_off(&panel);
	kill(screen, SIGUSR1);
	expect_glass(&panel, &status, SOON_MS);

	other = preview_of("text Hello");
	expect(0, "off", "");
	expect(0, "text Hello", "after 'oledctl on'");
	expect(0, "on", "");
	expect_throughout(&other, 1500);
	finish(screen, SIGTERM);
}

static bool is_card_free(void)
{
	int fd = open(panel_card(&panel), O_RDWR);
	bool is_free = drmIsMaster(fd);

	close(fd);

	return is_free;
}

/* In these the screen is a KMS client itself. */
static void give_way_on_the_card(void)
{
	pid_t screen = start_status("", &status), client;
	int ending;

	/* It has the card for moments, in which no other client could start. */
	do {
		kill(screen, SIGCONT);
		sleep_ms(100);
		kill(screen, SIGSTOP);
		waitpid(screen, NULL, WUNTRACED);
	} while (!is_card_free());
	client = start_kms_client();
	kill(screen, SIGCONT);
	expect_throughout(&other, 2500);
	finish(client, SIGKILL);
	expect_glass(&panel, &status, SOON_MS);

	other = preview_of("text Hello");
	finish(start("text Hello"), 0);
	expect_glass(&panel, &other, SOON_MS);
	expect_throughout(&other, 3000);
	kill(screen, SIGUSR1);
	expect_glass(&panel, &status, SOON_MS);

	finish(start("text --for 1 Hello"), 0);
	expect_glass(&panel, &status, SOON_MS);
	finish(screen, SIGTERM);
	check(eventually(!panel_look(&panel)->lit || !picture_count_lit(&panel.glass), SOON_MS),
	      "old figures stay");

	screen = start_status("", &status);
	panel_unplug(&panel);
	check(eventually(waitpid(screen, &ending, WNOHANG), PATIENCE_MS), "it outlasts its panel");
	check_equal(WEXITSTATUS(ending), 1);
}

TEST(it_gives_way_without_fbdev_and_keeps_its_greys_on_a_packed_one)
{
	panel_plug_at_depth(&panel, &(struct setup) { SSD1325, RIG_SPI }, 1);
	open_to_all();
	give_way_on_the_card();

	check_equal(write_file(PARAMETERS "fbdev", "N"), 0);
	plug_for_all(&on_i2c);
	check_equal(write_file(PARAMETERS "fbdev", "Y"), 0);
	give_way_on_the_card();
}

TEST_HARNESS_MAIN
