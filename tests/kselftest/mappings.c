// SPDX-License-Identifier: GPL-2.0-only
/* mmap() of /dev/fbN, with several panels, device nodes and processes. */

#include <stdatomic.h>
#include <sys/mount.h>
#include <sys/stat.h>

#include "harness.h"

struct canvas {
	struct panel panel;
	struct picture picture;
	struct fbdev fb;
	uint8_t *map;
};

static const int depths[] = { 32, 1, 16, 32 };
static struct canvas canvases[ARRAY_SIZE(depths)];

static void start(struct canvas *canvas, int socket, int depth)
{
	panel_plug_at_depth(&canvas->panel, &(struct setup) { &m096, RIG_SPI, .socket = socket },
			    depth);
	fbdev_start(&canvas->fb, &canvas->panel, &canvas->picture);
	canvas->map = fbdev_map(&canvas->fb);
}

static void finish(struct canvas *canvas)
{
	munmap(canvas->map, canvas->fb.fix.smem_len);
	fbdev_close(&canvas->fb);
	expect_no_breach(&canvas->panel);
	panel_unplug(&canvas->panel);
}

/* Writes only the bytes that change, so that each page must be noticed for itself. */
static void scribble(struct canvas *canvas, uint8_t *map)
{
	uint8_t memory[128 * 64 * 4];

	picture_scatter(&canvas->picture, random_box(&canvas->picture));
	fbdev_encode(&canvas->fb, &canvas->picture, memory);
	for (size_t i = 0; i < canvas->fb.fix.line_length * canvas->fb.var.yres; i++)
		if (map[i] != memory[i])
			map[i] = memory[i];
}

/* More than once, since a page that has been lost track of still shows its first change. */
static void expect_to_work(struct canvas *canvas, uint8_t *map)
{
	for (int round = 0; round < 3; round++) {
		picture_invert(&canvas->picture);
		fbdev_encode(&canvas->fb, &canvas->picture, map);
		expect_glass(&canvas->panel, &canvas->picture, 5000);
	}
}

static atomic_bool over;

static void come_and_go(void)
{
	static struct panel panel;

	for (int round = 0; round < 4; round++) {
		panel_plug(&panel,
			   &(struct setup) { &n042, RIG_SPI, .socket = ARRAY_SIZE(canvases) });
		panel_unplug(&panel);
	}
	over = true;
}

static void animate(int role)
{
	struct canvas *canvas = &canvases[role];

	if (role == ARRAY_SIZE(canvases))
		return come_and_go();

	for (int frame = 1; !over; frame++) {
		scribble(canvas, canvas->map);
		sleep_ms(random_in(5, 60));
		if (frame % 8 == 0)
			expect_glass(&canvas->panel, &canvas->picture, 10000);
	}
	expect_glass(&canvas->panel, &canvas->picture, 10000);
	expect_to_work(canvas, canvas->map);
}

TEST(panels_animate_together_while_another_comes_and_goes)
{
	for (int i = 0; i < ARRAY_SIZE(canvases); i++)
		start(&canvases[i], i, depths[i]);
	run_together(ARRAY_SIZE(canvases) + 1, animate);
	for_each(canvas, canvases)
		finish(canvas);
}

TEST(a_containers_node_leaves_the_hosts_mapping_working)
{
	struct canvas *canvas = canvases;

	check(!mkdir("/container", 0700) || errno == EEXIST, "%m");
	for (int depth = 32; depth; depth /= 32) {
		struct fbdev theirs;
		struct stat node;
		uint8_t *map;

		set_context("%d bits", depth);
		start(canvas, 0, depth);
		expect_to_work(canvas, canvas->map);
		check_call(fstat(canvas->fb.fd, &node));
		check_call(mount("none", "/container", "tmpfs", 0, NULL));
		check_call(mknod("/container/fb", node.st_mode, node.st_rdev));
		theirs = canvas->fb;
		theirs.fd = open("/container/fb", O_RDWR);
		map = fbdev_map(&theirs);
		expect_to_work(canvas, map);
		expect_to_work(canvas, canvas->map);

		/* Its node is freed while a change that it made is still to be sent. */
		scribble(canvas, map);
		munmap(map, theirs.fix.smem_len);
		fbdev_close(&theirs);
		check_call(umount("/container"));
		expect_glass(&canvas->panel, &canvas->picture, 5000);
		expect_to_work(canvas, canvas->map);
		finish(canvas);
	}
}

TEST(a_mapping_can_be_forked_split_and_outlive_its_descriptor)
{
	struct canvas *canvas = canvases;
	int status;

	start(canvas, 0, 32);
	fbdev_close(&canvas->fb);
	expect_to_work(canvas, canvas->map);
	check_call(madvise(canvas->map + 4096, 4096, MADV_RANDOM));

	if (!fork()) {
		expect_to_work(canvas, canvas->map);
		_exit(0);
	}
	check(wait(&status) > 0 && !status, "the child ended with %#x", status);
	picture_invert(&canvas->picture);
	expect_to_work(canvas, canvas->map);
}

TEST(a_private_mapping_shows_nothing_and_ends_with_the_framebuffer)
{
	struct canvas *canvas = canvases;
	size_t size;
	uint8_t *map;
	int status;

	start(canvas, 0, 32);
	expect_to_work(canvas, canvas->map);
	size = canvas->fb.fix.smem_len;
	map = mmap(NULL, size + 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE, canvas->fb.fd, 0);
	check(map != MAP_FAILED && !memcmp(map, canvas->map, size), "it is not the picture");
	memset(map, 0xff, size);
	expect_silence(&canvas->panel, 150);
	check_equal(map[0] & map[size - 1], 0xff);

	if (!fork())
		_exit(map[size]);
	check(wait(&status) > 0 && WTERMSIG(status) == SIGBUS, "past the end: %#x", status);
	finish(canvas);
}

TEST_HARNESS_MAIN
