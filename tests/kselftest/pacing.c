// SPDX-License-Identifier: GPL-2.0-only
/* The vblank, and clients that are faster than the bus. */

#include <sys/ioctl.h>

#include "harness.h"

static struct panel panel;
static struct picture picture;
static struct kms kms;

static drmVBlank wait_vblanks(unsigned int count)
{
	drmVBlank vblank = { .request = { DRM_VBLANK_RELATIVE, count } };

	check_call(drmWaitVBlank(kms.fd, &vblank));

	return vblank;
}

static double seconds(const drmVBlank *vblank)
{
	return vblank->reply.tval_sec + vblank->reply.tval_usec / 1e6;
}

/* Asks for an event that is minutes away. */
static void keep_timer_running(void)
{
	drmVBlank distant = { .request = { DRM_VBLANK_RELATIVE | DRM_VBLANK_EVENT, 100000 } };

	check_call(drmWaitVBlank(kms.fd, &distant));
}

static void expect_rate(double wanted)
{
	drmVBlank first, last;
	uint64_t start;
	double hz;

	keep_timer_running();
	first = wait_vblanks(1);
	start = now_us();
	last = wait_vblanks(30);
	check(now_us() - start >= 28e6 / wanted, "30 vblanks came too soon");
	hz = (last.reply.sequence - first.reply.sequence) / (seconds(&last) - seconds(&first));
	check(hz > 0.99 * wanted && hz < 1.01 * wanted, "%.1f Hz, not %.1f", hz, wanted);
}

/* The core counts vblanks by the clock, so the count is right even if the timer skips some. */
static bool wakes_at_successive_vblanks(void)
{
	for (int i = 0; i < 100; i++) {
		unsigned int previous = wait_vblanks(1).reply.sequence;

		if (wait_vblanks(1).reply.sequence == previous + 1)
			return true;
	}

	return false;
}

TEST(vblanks_come_at_the_nominal_rate)
{
	/* Oscillator / (phase 1 + phase 2 + drive clocks) / rows, from the datasheets. */
	static const struct { const struct module *module; double hz; } rates[] = {
		{ &m096, 370e3 / 66 / 64 }, { &sog, 450e3 / 75 / 64 },
		{ &x223, 360e3 / 64 / 32 }, { &n042, 688e3 / 115 / 40 },
	};

	for_each(rate, rates) {
		drmVBlank first, last;
		int due;

		set_context("%s", rate->module->model);
		panel_plug(&panel, &(struct setup) { rate->module, RIG_SPI });
		kms_start(&kms, &panel, &picture);
		check(abs((int)(kms.mode.vrefresh - rate->hz)) <= 1, "the mode says %u Hz",
		      kms.mode.vrefresh);

		/* The count must go on while nobody waits. The core's timer then changes phase. */
		first = wait_vblanks(1);
		sleep_ms(300);
		last = wait_vblanks(1);
		due = (seconds(&last) - seconds(&first)) * rate->hz + 0.5;
		check(abs((int)(last.reply.sequence - first.reply.sequence) - due) <= 1,
		      "%u vblanks, not %d", last.reply.sequence - first.reply.sequence, due);

		expect_rate(rate->hz);
		check(wakes_at_successive_vblanks(), "every wait missed a vblank");
		kms_close(&kms);
		panel_unplug(&panel);
	}
}

TEST(a_clients_timings_do_not_set_the_rate)
{
	panel_plug(&panel, &(struct setup) { &m096, RIG_SPI });
	kms_start(&kms, &panel, &picture);
	kms.mode.clock /= 4;
	check_equal(kms_set_crtc(&kms, &kms.buffers[1], 0, 0), 0);
	expect_rate(370e3 / 66 / 64);
}

/* The kernel refuses a modeset in a commit that does not allow one. */
TEST(a_change_of_timings_is_no_modeset)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	uint32_t blob;

	panel_plug(&panel, &(struct setup) { &m096, RIG_SPI });
	kms_start(&kms, &panel, &picture);
	kms.mode.clock /= 4;
	check_call(drmModeCreatePropertyBlob(kms.fd, &kms.mode, sizeof(kms.mode), &blob));
	drmModeAtomicAddProperty(request, kms.crtc, kms.properties.mode, blob);
	check_equal(drmModeAtomicCommit(kms.fd, request, 0, NULL), 0);
	check_equal(drmModeAtomicCommit(kms.fd, request, 0, NULL), 0);
	expect_rate(370e3 / 66 / 64);
}

TEST(a_clients_mode_reads_back_as_it_was_set)
{
	panel_plug(&panel, &(struct setup) { &m096, RIG_SPI });
	kms_start(&kms, &panel, &picture);
	kms.mode.clock /= 4;
	check_equal(kms_set_crtc(&kms, &kms.buffers[1], 0, 0), 0);
	check_equal(drmModeGetCrtc(kms.fd, kms.crtc)->mode.clock, kms.mode.clock);
}

static bool timer_runs(void)
{
	return !shell("grep -q vblank /proc/timer_list");
}

TEST(an_idle_panel_has_no_timer_running)
{
	panel_plug(&panel, &(struct setup) { &m096, RIG_SPI });
	kms_start(&kms, &panel, &picture);
	kms_flip(&kms, &picture);
	check(eventually(!timer_runs(), 1000), "it ticks on");

	keep_timer_running();
	check(eventually(timer_runs(), 1000), "the kernel does not list it when it does run");
}

TEST(fbdev_can_wait_for_vsync)
{
	uint32_t crtc = 0;
	struct fbdev fb;
	uint64_t start;

	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
	fbdev_open(&fb, &panel);
	start = now_us();
	for (int i = 0; i < 21; i++)
		check_call(ioctl(fb.fd, FBIO_WAITFORVSYNC, &crtc));
	check(now_us() - start >= 20e6 / 89, "it did not wait");
}

TEST(identical_flips_do_not_spin)
{
	uint64_t start;

	panel_plug(&panel, &(struct setup) { &m096, RIG_SPI });
	kms_start(&kms, &panel, &picture);
	kms_flip(&kms, &picture);
	panel_clear_history(&panel);

	start = now_us();
	for (int i = 0; i < 51; i++) {
		unsigned int previous = kms.sequence;

		kms_flip(&kms, NULL);
		check(kms.sequence > previous, "two flips in vblank %u", previous);
	}
	check(now_us() - start >= 50e6 / 89, "faster than the panel");
	check_equal(panel_traffic(&panel).transfers, 0);
}

/* So slow that the emulator's own delays are small beside a frame. */
#define SLOW_HZ 50000

static void plug_slow_panel(void)
{
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C, .i2c_hz = SLOW_HZ });
	panel_set_conditions(&panel, (struct rig_conditions) { .real_time = true });
}

TEST(a_flip_waits_for_a_slow_bus)
{
	plug_slow_panel();
	kms_start(&kms, &panel, &picture);
	picture_scatter(&picture, whole(&picture));
	check_equal(kms_begin_flip(&kms, &picture), 0);
	check_equal(kms_begin_flip(&kms, NULL), -EBUSY);
	kms_end_flip(&kms);
	expect_glass(&panel, &picture, 0);
}

TEST(a_slow_frame_waits_for_no_further_vblank)
{
	plug_slow_panel();
	kms_start(&kms, &panel, &picture);

	/* An event is dated by the latest vblank. Now and then one falls just after the frame. */
	for (int i = 0; i < 20; i++) {
		picture_scatter(&picture, whole(&picture));
		kms_flip(&kms, &picture);
		if (kms.time_us < panel_traffic(&panel).last_ns / 1000)
			return;
	}
	fail("every flip waited for a vblank after its frame");
}

TEST(a_fast_writer_builds_no_backlog)
{
	struct fbdev fb;

	plug_slow_panel();
	fbdev_start(&fb, &panel, &picture);
	for (int round = 0; round < 5; round++) {
		uint64_t end = now_us() + random_in(500000, 700000), clocks;

		while (now_us() < end) {
			picture_scatter(&picture, whole(&picture));
			check_equal(fbdev_write(&fb, &picture), 0);
		}

		/* Bus time, which unlike the clock does not depend on the emulator's load. */
		clocks = panel_traffic(&panel).clocks;
		expect_glass(&panel, &picture, 5000);
		clocks = panel.state.traffic.clocks - clocks;
		check(clocks <= 2 * WHOLE_FRAME_CLOCKS, "the last frame took %.2f transfers",
		      (double)clocks / WHOLE_FRAME_CLOCKS);
		expect_silence(&panel, 100);
	}
}

TEST_HARNESS_MAIN
