// SPDX-License-Identifier: GPL-2.0-only
/*
 * Two panels under KMS, fbdev and sysfs users and random faults, all at once. Each round
 * ends with the users stopping, then the faults, and then the panel must be right.
 * SOAK_FRAMES and SOAK_SEED change the length and the seed.
 */

#include <stdatomic.h>

#include "harness.h"

#define ROUND_FRAMES	100
/* Short enough to repair silent damage within the second that is allowed. */
#define REFRESH_MS	"300"

enum role { KMS_USER, FBDEV_USER, SYSFS_USER, FAULTS, ROLES };

static struct subject {
	struct panel panel;
	struct kms kms;
	struct fbdev fb;
	struct picture by_kms, by_fbdev;
	struct model_registers registers;
	/* Whether the KMS user leaves at the end of the round, so that fbdev's picture shows. */
	bool leaves;
	atomic_bool round_over;
	/* The model's counts at the end of the last round. */
	unsigned int torn_commands, stray_opcodes;
} subjects[2];

static void change(struct picture *picture)
{
	if (!random_in(0, 3))
		picture_scroll(picture, random_in(-9, 9));
	picture_scatter(picture, random_box(picture));
}

static void use_kms(struct subject *subject)
{
	struct picture *picture = &subject->by_kms;
	struct kms *kms = &subject->kms;

	kms_start(kms, &subject->panel, picture);
	for (int frame = 0; frame < ROUND_FRAMES; frame++) {
		change(picture);
		if (random_in(0, 1))
			kms_flip(kms, picture);
		else
			check_equal(kms_draw(kms, picture, whole(picture)), 0);
		if (!random_in(0, 299)) {
			check_equal(kms_set_dpms(kms, false), 0);
			check_equal(kms_set_dpms(kms, true), 0);
		}
	}
	if (subject->leaves) {
		kms_close(kms);
		sleep_ms(100);
	}
	subject->round_over = true;
}

static void use_fbdev(struct subject *subject)
{
	change(&subject->by_fbdev);
	check_equal(fbdev_write(&subject->fb, &subject->by_fbdev), 0);
}

static void use_sysfs(struct subject *subject)
{
	int phase1 = random_in(1, 15), phase2 = random_in(1, 15);

	subject->registers.contrast = random_in(1, 255);
	subject->registers.precharge = phase2 << 4 | phase1;
	panel_set(&subject->panel, "contrast", text("%u", subject->registers.contrast));
	panel_set(&subject->panel, "precharge", text("%d %d", phase1, phase2));
	panel_set(&subject->panel, "max_message_bytes", text("%d", random_in(16, 300)));
	if (!random_in(0, 49))
		panel_set(&subject->panel, "reset", "1");
}

static void cause_fault(struct subject *subject)
{
	/* After a long run of any other error, the next retry may be more than a second away. */
	struct rig_conditions conditions = { .error = random_in(0, 1) ? ENXIO : EREMOTEIO };

	switch (random_in(0, 9)) {
	case 0:
		conditions.one_in = random_in(2, 40);
		break;
	case 1:
		conditions.cut_after = random_in(0, 300);
		conditions.failures = random_in(1, 3);
		conditions.stall_ms = random_in(0, 20);
		break;
	case 2:
		panel_mishap(&subject->panel, (struct rig_mishap) { random_in(0, 1) });
		break;
	}
	panel_set_conditions(&subject->panel, conditions);
}

static void play_role(int number)
{
	static void (*const steps[ROLES])(struct subject *) = {
		use_kms, use_fbdev, use_sysfs, cause_fault,
	};
	struct subject *subject = &subjects[number / ROLES];

	while (!subject->round_over) {
		steps[number % ROLES](subject);
		sleep_ms(random_in(5, 80));
	}
}

/* After a torn command the chip takes an argument for an opcode, and the driver cannot know. */
static void check_breaches(struct subject *subject)
{
	const struct model_report *model = &subject->panel.state.model;

	expect_breaches_only(&subject->panel, BREACHES_OF_A_CUT | 1 << MODEL_BREACH_OPCODE);
	check(model->breaches[MODEL_BREACH_OPCODE] == subject->stray_opcodes ||
	      model->torn_commands > subject->torn_commands,
	      "%s got an opcode that it lacks", subject->panel.name);
	subject->torn_commands = model->torn_commands;
	subject->stray_opcodes = model->breaches[MODEL_BREACH_OPCODE];
}

static void check_round(int number)
{
	struct subject *subject = &subjects[number];

	panel_break_bus(&subject->panel, 0);
	expect_state(&subject->panel, subject->leaves ? &subject->by_fbdev : &subject->by_kms,
		     &subject->registers, 1000);
	check_breaches(subject);
	if (!subject->leaves)
		kms_close(&subject->kms);
	subject->round_over = false;
	subject->leaves = random_in(0, 1);
}

TEST(two_panels_under_everything)
{
	static const struct setup setups[] = {
		{ &m096, RIG_I2C }, { &n042, RIG_SPI, RIG_WIRE_ALL, .socket = 1 },
	};
	int rounds = atoi(getenv("SOAK_FRAMES") ?: "2000") / (2 * ROUND_FRAMES);

	seed_random(atoi(getenv("SOAK_SEED") ?: "1"));
	for (int i = 0; i < 2; i++) {
		panel_plug(&subjects[i].panel, &setups[i]);
		panel_set(&subjects[i].panel, "refresh_interval_ms", REFRESH_MS);
		fbdev_start(&subjects[i].fb, &subjects[i].panel, &subjects[i].by_fbdev);
		subjects[i].registers = panel_look(&subjects[i].panel)->registers;
	}

	for (int round = 1; round <= rounds; round++) {
		run_together(2 * ROLES, play_role);
		run_together(2, check_round);
		if (round % 50 == 0 || round == rounds)
			note("%d frames; %u and %u failed transfers", round * 2 * ROUND_FRAMES,
			     subjects[0].panel.state.traffic.failures,
			     subjects[1].panel.state.traffic.failures);
	}
	check(subjects[0].panel.state.traffic.failures, "no fault struck");
}

TEST_HARNESS_MAIN
