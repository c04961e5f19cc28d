// SPDX-License-Identifier: GPL-2.0-only
/* Unloading the driver at the very moment that the last user of an unbound panel lets go. */

#include <sched.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <sys/syscall.h>

#include "harness.h"

static struct panel panel;
static struct picture picture;

/* What keeps the panel's device: a descriptor, or else a mapping. */
static struct hold {
	int fd;
	void *map;
	size_t size;
} hold;

static struct hold framebuffer(void)
{
	struct fbdev fb;

	fbdev_start(&fb, &panel, &picture);

	return (struct hold) { fb.fd };
}

static struct hold framebuffer_mapping(void)
{
	struct fbdev fb;
	uint8_t *map;

	fbdev_start(&fb, &panel, &picture);
	map = fbdev_map(&fb);
	fbdev_encode(&fb, &picture, map);
	fbdev_close(&fb);

	return (struct hold) { .map = map, fb.fix.smem_len };
}

static struct hold card_with_a_flip_on_its_way(void)
{
	struct kms kms;

	kms_start(&kms, &panel, &picture);
	check_equal(kms_begin_flip(&kms, &picture), 0);
	for_each(buffer, kms.buffers)
		munmap(buffer->map, buffer->size);

	return (struct hold) { kms.fd };
}

static struct hold card_mapping(void)
{
	struct kms kms;

	kms_start(&kms, &panel, &picture);
	munmap(kms.buffers[1].map, kms.buffers[1].size);
	close(kms.fd);

	return (struct hold) { .map = kms.buffers[0].map, kms.buffers[0].size };
}

static struct hold exported_buffer(void)
{
	struct kms kms;
	int fd;

	kms_start(&kms, &panel, &picture);
	check_call(drmPrimeHandleToFD(kms.fd, kms.buffers[0].handle, DRM_CLOEXEC, &fd));
	kms_close(&kms);

	return (struct hold) { fd };
}

static bool unload(void)
{
	bool gone = !syscall(SYS_delete_module, "ssd13xx", O_NONBLOCK);

	check(gone || errno == EWOULDBLOCK, "delete_module: %m");

	return gone;
}

static atomic_bool unloaded;

/* The closer has the lowest priority and a busy neighbour, so that it is slow to finish. */
static void race(int role)
{
	uint64_t deadline = now_us() + 30000000;
	cpu_set_t cpus = {};

	CPU_SET(role == 2, &cpus);
	/* With one CPU, they all share it. */
	sched_setaffinity(0, sizeof(cpus), &cpus);

	if (role == 0) {
		sleep_ms(20);
		check_call(setpriority(PRIO_PROCESS, 0, 10));
		check_call(hold.map ? munmap(hold.map, hold.size) : close(hold.fd));
	}
	while (role && !unloaded) {
		check(now_us() < deadline, "the module cannot be unloaded");
		if (role == 2)
			unloaded = unload();
	}
}

static void unload_beside(struct hold (*take_hold)(void), int depth)
{
	set_context("%d bits", depth);
	panel_plug_at_depth(&panel, &(struct setup) { &n042, RIG_SPI }, depth);
	hold = take_hold();
	check_equal(shell("rmmod ssd13xx-i2c ssd13xx-spi"), 0);
	expect_off(&panel);
	panel_unplug(&panel);
	check(!unload(), "it was unloaded while in use");

	unloaded = false;
	run_together(3, race);
	check_equal(shell("modprobe -a ssd13xx-i2c ssd13xx-spi"), 0);
}

TEST(beside_the_framebuffers_last_close)
{
	unload_beside(framebuffer, 32);
	unload_beside(framebuffer, 1);
}

TEST(beside_the_framebuffers_last_munmap)
{
	unload_beside(framebuffer_mapping, 32);
	unload_beside(framebuffer_mapping, 1);
}

TEST(beside_the_cards_last_close)
{
	unload_beside(card_with_a_flip_on_its_way, 32);
}

TEST(beside_the_cards_last_munmap)
{
	unload_beside(card_mapping, 32);
}

TEST(beside_an_exported_buffers_last_close)
{
	unload_beside(exported_buffer, 32);
}

/* The kernel has numbers for 32 framebuffers. Nothing answers at these addresses. */
TEST(after_more_panels_than_framebuffers)
{
	const char *add = "for a in $(seq %d %d); do echo ssd1306-96x16 $a >%s/../new_device; done";
	struct kms kms;

	panel_plug(&panel, &(struct setup) { &n042, RIG_I2C });
	check_equal(shell(add, 8, 39, panel.sysfs), 0);
	check_equal(write_file(PARAMETERS "fbdev_bpp", "1"), 0);
	check_equal(shell(add, 40, 40, panel.sysfs), 0);
	check_equal(write_file(PARAMETERS "fbdev_bpp", "auto"), 0);
	check_equal(shell("[ $(wc -l </proc/fb) = 32 ] && [ $(ls /dev/dri | wc -l) = 34 ]"), 0);

	/* The last one to come has a card alone. */
	check_equal(panel_unbind(&panel), 0);
	check_equal(shell(add, 41, 41, panel.sysfs), 0);
	check_equal(panel_bind(&panel), 0);
	check(!find_file(text("%s/graphics", panel.sysfs)), "it has a framebuffer");
	kms_start(&kms, &panel, &picture);
	expect_glass(&panel, &picture, 2000);
	kms_finish(&kms, &panel);
	check_equal(shell("/load-modules"), 0);
}

TEST_HARNESS_MAIN
