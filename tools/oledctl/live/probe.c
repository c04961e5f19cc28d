// SPDX-License-Identifier: GPL-2.0-only
/* Talks to a module through i2c-dev, in SMBus transfers, which nearly every adapter has. */

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "i2c.h"
#include "panel/panel.h"

#define CONTROL_COMMAND		0x00
#define CONTROL_DATA		0x40
#define CONTROL_ONE_DATA	0xc0
#define NOP			0xe3
/* So many matches are beyond chance. */
#define ENOUGH			3

static const char *sysfs_of(int bus, int address)
{
	return format("/sys/bus/i2c/devices/%d-%04x", bus, address);
}

static bool is_our_panel(int bus, int address)
{
	return !access(format("/sys/bus/i2c/drivers/ssd13xx-i2c/%d-%04x", bus, address), F_OK);
}

/* Returns -1 if it cannot, or if another driver holds the address. */
static int open_address(int bus, int address, unsigned long *functions)
{
	const char *path = format("/dev/i2c-%d", bus);
	int fd;

	if (access(path, F_OK))
		run_program((const char *[]) { "modprobe", "-q", "i2c-dev", NULL });

	fd = open(path, O_RDWR | O_CLOEXEC);
	if (fd >= 0 &&
	    (ioctl(fd, I2C_FUNCS, functions) ||
	     ioctl(fd, is_our_panel(bus, address) ? I2C_SLAVE_FORCE : I2C_SLAVE, address))) {
		close(fd);
		return -1;
	}

	return fd;
}

static bool transfer(int fd, int direction, uint8_t first, int kind, union i2c_smbus_data *data)
{
	return !ioctl(fd, I2C_SMBUS,
		      &(struct i2c_smbus_ioctl_data) { direction, first, kind, data });
}

static bool send(int fd, uint8_t control, uint8_t byte)
{
	return transfer(fd, I2C_SMBUS_WRITE, control, I2C_SMBUS_BYTE_DATA,
			&(union i2c_smbus_data) { .byte = byte });
}

/* After a write to RAM, the driver no longer knows what the chip holds. */
static void restart_panel(int bus, int address)
{
	if (is_our_panel(bus, address))
		write_text("1", "%s/reset", sysfs_of(bus, address));
}

/* By its name, or as the system has it down. Such a chip lacks the commands that are sent here. */
static bool is_known_grey(int bus, int address, const char *module)
{
	const struct chip *chip;
	struct panel panel;

	describe_device(&panel, sysfs_of(bus, address));
	if (is_ours(&panel) && panel.depth != MONOCHROME)
		return true;
	chip = find_chip(module ?: is_ours(&panel) ? "" : panel.module);

	return chip && chip->depth != MONOCHROME;
}

bool i2c_answers(int bus, int address, bool may_write, const char *module)
{
	union i2c_smbus_data data;
	unsigned long functions;
	int fd = open_address(bus, address, &functions);
	bool answers;

	if (fd < 0)
		return false;

	if (!may_write) {
		answers = transfer(fd, I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data);
	} else if (functions & I2C_FUNC_SMBUS_WRITE_BYTE) {
		answers = transfer(fd, I2C_SMBUS_WRITE, CONTROL_COMMAND, I2C_SMBUS_BYTE, NULL);
	} else if (!is_known_grey(bus, address, module)) {
		answers = send(fd, CONTROL_COMMAND, NOP);
	} else {
		answers = send(fd, CONTROL_DATA, 0);
		restart_panel(bus, address);
	}
	close(fd);

	return answers;
}

static bool go_to(int fd, int column)
{
	return send(fd, CONTROL_COMMAND, 0xb0) && send(fd, CONTROL_COMMAND, column & 0x0f) &&
	       send(fd, CONTROL_COMMAND, 0x10 | column >> 4);
}

/*
 * Writes a byte to the first column and reads that back, after the dummy byte. With @overrun, its
 * inverse goes to an SH1107's last column and to the next in between. Returns -1 if a transfer
 * fails.
 */
static int echo(int fd, unsigned long functions, uint8_t byte, bool overrun)
{
	union i2c_smbus_data data = { .block = { 2 } };
	int last_column = find_chip("sh1107")->columns - 1;

	if (!go_to(fd, 0) || !send(fd, CONTROL_DATA, byte))
		return -1;
	if (overrun && (!go_to(fd, last_column) || !send(fd, CONTROL_DATA, ~byte) ||
			!send(fd, CONTROL_DATA, ~byte)))
		return -1;
	if (!go_to(fd, 0))
		return -1;

	if (functions & I2C_FUNC_SMBUS_READ_WORD_DATA)
		return transfer(fd, I2C_SMBUS_READ, CONTROL_ONE_DATA, I2C_SMBUS_WORD_DATA, &data) ?
		       data.word >> 8 : -1;

	return transfer(fd, I2C_SMBUS_READ, CONTROL_ONE_DATA, I2C_SMBUS_I2C_BLOCK_DATA, &data) ?
	       data.block[2] : -1;
}

static long count_frames(int bus, int address)
{
	struct panel panel;
	char text[512];

	describe_device(&panel, sysfs_of(bus, address));
	if (!is_ours(&panel) || !read_counters(&panel, text, sizeof(text)))
		return 0;

	return atol(strchr(strstr(text, "frames") ?: ":0", ':') + 1);
}

struct tally {
	int same, inverted, failed;
};

static struct tally count_echoes(int fd, unsigned long functions, bool overrun)
{
	static const uint8_t bytes[] = { 0xa5, 0x5a, 0x3c, 0xc3, 0x96, 0x69, 0x81, 0x00 };
	struct tally tally = {};

	for (size_t i = 0; i < sizeof(bytes) && tally.failed < 2; i++) {
		int got = echo(fd, functions, bytes[i], overrun);

		tally.same += got == bytes[i];
		tally.inverted += got == (bytes[i] ^ 0xff);
		tally.failed += got < 0;
	}

	return tally;
}

/* After its last column, an SH1107 goes back to the first. An SH1106 has more, and goes on. */
static enum family tell_sinowealths_apart(int fd, unsigned long functions)
{
	struct tally tally = count_echoes(fd, functions, true);

	if (MAX(tally.same, tally.inverted) < ENOUGH)
		return FAMILY_UNKNOWN;

	return tally.same > tally.inverted ? FAMILY_SH1106 : FAMILY_SH1107;
}

/*
 * Over I2C, only the SH1106 and SH1107 give their RAM back. Some bytes may be spoilt by a command
 * that was left half sent, or by our own driver.
 */
enum family i2c_identify(int bus, int address, const char *module)
{
	long frames = count_frames(bus, address);
	enum family family = FAMILY_UNKNOWN;
	unsigned long functions;
	int fd = is_known_grey(bus, address, module) ? -1 : open_address(bus, address, &functions);
	struct tally tally;

	if (fd < 0)
		return FAMILY_UNKNOWN;

	tally = count_echoes(fd, functions, false);
	if (tally.same >= ENOUGH)
		family = tell_sinowealths_apart(fd, functions);
	else if (!tally.failed && count_frames(bus, address) == frames)
		family = FAMILY_SOLOMON;
	close(fd);
	restart_panel(bus, address);

	return family;
}
