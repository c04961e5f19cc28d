// SPDX-License-Identifier: GPL-2.0-only
/* Showing a dma-buf that another device made. */

#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/utsname.h>

#include "harness.h"

static struct panel panel;
static struct picture picture;
static struct buffer buffer;
static struct kms kms;

static void import(bool is_iomem)
{
	int fd = ioctl(panel.rig, RIG_EXPORT, is_iomem);

	check_call(fd);
	check_call(drmPrimeFDToHandle(kms.fd, fd, &buffer.handle));
	buffer.pixels = mmap(NULL, RIG_EXPORT_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	check(buffer.pixels != MAP_FAILED, "mmap: %s", strerror(errno));
}

static void start(bool is_iomem)
{
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
	kms_start(&kms, &panel, &picture);
	import(is_iomem);
}

/* Fills a framebuffer that is wider than the screen with noise, and shows it from @left on. */
static void show(uint32_t format, int bits, int left)
{
	buffer.pitch = 20 * bits;
	check_call(drmModeAddFB2(kms.fd, 160, 66, format, (uint32_t[4]) { buffer.handle },
				 (uint32_t[4]) { buffer.pitch }, (uint32_t[4]) {}, &buffer.id, 0));
	random_bytes(buffer.pixels, 66 * buffer.pitch);
	picture_decode(&picture, format, buffer.pixels + 2 * buffer.pitch, buffer.pitch, left);
	check_equal(kms_commit(&kms, &buffer, left << 16, 2 << 16, NULL, 0), 0);
}

static void show_every_format(void)
{
	static const uint32_t formats[][2] = {
		{ DRM_FORMAT_XRGB8888, 32 }, { DRM_FORMAT_RGB565, 16 }, { DRM_FORMAT_R8, 8 },
		{ DRM_FORMAT_R1, 1 },
	};

	for_each(format, formats) {
		show((*format)[0], (*format)[1], 13);
		expect_glass(&panel, &picture, 0);
	}
}

TEST(in_system_memory)
{
	start(false);
	show_every_format();
}

TEST(in_io_memory)
{
	struct utsname kernel;

	check_call(uname(&kernel));
	if (strverscmp(kernel.release, "6.18") < 0)
		SKIP(return, "this kernel's shmem helper may refuse I/O memory with a warning");

	start(true);
	show_every_format();
}

TEST(damage_outlasts_a_refused_access)
{
	start(false);
	show(DRM_FORMAT_XRGB8888, 32, 0);
	panel_set_conditions(&panel, (struct rig_conditions) { .access_fails = true });
	picture_invert(&picture);
	picture_to_xrgb(&picture, whole(&picture), buffer.pixels + 2 * buffer.pitch, buffer.pitch);
	check_equal(kms_dirty(&kms, &buffer, NULL, 0), 0);
	sleep_ms(600);
	check(!panel_shows(&panel, &picture), "it read the buffer without leave");

	panel_break_bus(&panel, 0);
	expect_glass(&panel, &picture, 1000);

	/* Nothing may be left to try again once the device has gone. */
	panel_set_conditions(&panel, (struct rig_conditions) { .access_fails = true });
	check_equal(kms_dirty(&kms, &buffer, NULL, 0), 0);
	check_equal(panel_unbind(&panel), 0);
	kms_close(&kms);
	sleep_ms(600);
}

TEST(fbdev_stays_off_a_client_whose_buffer_cannot_be_read)
{
	static struct picture earlier;
	struct fbdev fb;

	panel_plug_at_depth(&panel, &(struct setup) { &m096, RIG_I2C }, 1);
	fbdev_start(&fb, &panel, &earlier);
	check_call(fsync(fb.fd));
	kms_open(&kms, &panel);
	import(false);
	panel_set_conditions(&panel, (struct rig_conditions) { .access_fails = true });
	picture = earlier;
	show(DRM_FORMAT_XRGB8888, 32, 0);

	check_equal(fbdev_write(&fb, &picture), 0);
	check_call(fsync(fb.fd));
	expect_glass(&panel, &earlier, 0);
	panel_break_bus(&panel, 0);
	expect_glass(&panel, &picture, 1000);
}

TEST_HARNESS_MAIN
