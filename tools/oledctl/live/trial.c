// SPDX-License-Identifier: GPL-2.0-only
/* The driver itself lights the panel, bound through its override parameter. */

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "card.h"
#include "i2c.h"
#include "trial.h"

#define FBDEV_BPP DRIVER_MODULE "/parameters/fbdev_bpp"

static struct {
	pid_t owner;
	pid_t mover;		/* the child that slides the card, or 0 */
	struct choice choice;
	const char *name;	/* the device's, or NULL if there is no trial */
	enum { REBOUND, NEW_DEVICE, LOADED_OVERLAY } how;
	bool was_bound;
	bool unpacked;		/* bound at 32 bits a pixel, though fbdev_bpp is 1 */
} trial;

static const char *bus_type(const struct choice *choice)
{
	return choice->spi ? "spi" : "i2c";
}

/* Its overlay has the same name. */
static const char *driver_for(const struct choice *choice)
{
	return format("ssd13xx-%s", bus_type(choice));
}

const char *device_name(const struct choice *choice)
{
	const struct adapter *adapter = find_adapter(choice->bus);

	if (choice->spi)
		return place_of(choice);

	return adapter ? format("%d-%04x", adapter->number, choice->address) : NULL;
}

bool find_device(const struct choice *choice, struct panel *device)
{
	const char *name = choice->board->machine->is_running ? device_name(choice) : NULL;

	return name &&
	       describe_device(device, format("/sys/bus/%s/devices/%s", bus_type(choice), name));
}

const char *who_holds(const struct panel *device)
{
	if (*device->driver && !is_ours(device))
		return format("another driver, %s, holds it", device->driver);

	return is_ours(device) || is_ssd13xx(device) ? NULL :
	       format("the system has it down as %s", device->module);
}

void turn_i2c_on(const struct board *board)
{
	if (!board->is_pi || !board->machine->is_running || find_adapter(board->i2c_bus))
		return;

	run_program((const char *[]) { "dtparam", "i2c_arm=on", NULL });
	/* The controller's driver may have to be loaded. */
	run_program((const char *[]) { "udevadm", "settle", "--timeout=10", NULL });
	scan_adapters();
	puts(find_adapter(board->i2c_bus) ? "I2C was off. It is now on." :
					   "I2C is off, and cannot be turned on before a reboot.");
}

const char *override_for(const struct choice *choice)
{
	return format("%s %d%s%s%s%s", choice->module->name, choice->rotation,
		      choice->offset >= 0 ? format(" %d", choice->offset) : "",
		      choice->mirrored ? " flip-horizontal" : "",
		      choice->com_offset >= 0 ? format(" com-offset=%d", choice->com_offset) : "",
		      choice->spi && choice->speed ? format(" speed=%d", choice->speed) : "");
}

static void tell_driver(const char *file, const char *name)
{
	const char *bus = bus_type(&trial.choice);

	write_text(name, "/sys/bus/%s/drivers/ssd13xx-%s/%s", bus, bus, file);
}

static void tell_adapter(const char *file, const char *text)
{
	write_text(text, "/sys/bus/i2c/devices/i2c-%d/%s", atoi(trial.name), file);
}

/* In a process of its own, since the picture is handed to fbdev as that ends. */
static pid_t start_card(bool moving)
{
	struct display *display;
	pid_t child;

	fflush(stdout);
	child = fork();
	if (child)
		return child;

	prctl(PR_SET_PDEATHSIG, SIGTERM);
	display = display_open(&(struct target) { trial.name });
	draw_card(&display->canvas);
	display_flip(display);
	/* Along the module's rows. Across them, the chip would scroll and leave the bus idle. */
	if (moving && getppid() == trial.owner)
		slide_card(display, trial.choice.rotation % 180);
	exit(EXIT_SUCCESS);
}

static bool ends_well(pid_t child)
{
	int status;

	return child > 0 && waitpid(child, &status, 0) == child && !status;
}

static void stop_moving(void)
{
	if (trial.mover > 0 && !kill(trial.mover, SIGTERM))
		waitpid(trial.mover, NULL, 0);
	trial.mover = 0;
}

static void end_trial(void)
{
	const char *overlay = driver_for(&trial.choice);

	if (!trial.name || getpid() != trial.owner)
		return;

	stop_moving();
	tell_driver("unbind", trial.name);
	if (trial.how == NEW_DEVICE)
		tell_adapter("delete_device", format("%#x", trial.choice.address));
	if (trial.how == LOADED_OVERLAY)
		run_program((const char *[]) { "dtoverlay", "-r", overlay, NULL });
	if (trial.was_bound)
		tell_driver("bind", trial.name);
	trial.name = NULL;
}

static bool load_overlay(const struct choice *choice)
{
	/* Any other bus gets its pins from an overlay of its own. */
	if (choice->spi && strcmp(choice->bus, "spi0") &&
	    access(format("/sys/class/spi_master/%s", choice->bus), F_OK))
		return false;
	if (!choice->board->load_command || choice->usb_name ||
	    !run_program(choice->board->load_command(choice)))
		return false;
	run_program((const char *[]) { "udevadm", "settle", "--timeout=10", NULL });

	return true;
}

static const char *begin_trial(const struct choice *choice)
{
	const char *module = driver_for(choice);
	struct panel device;
	bool found = find_device(choice, &device), loaded;

	if (!choice->board->machine->is_running)
		return "this is not the running system";
	/* On SPI, spidev only keeps the place. */
	if (found && choice->spi &&
	    (!strcmp(device.driver, "spidev") || strstr(device.module, "spidev")) &&
	    !is_ssd13xx(&device))
		found = false;
	if (found && who_holds(&device))
		return who_holds(&device);
	if (!device_name(choice))
		return format("%s is not on", choice->bus);

	if (access(format("/sys/bus/%s/drivers/%s", bus_type(choice), module), F_OK) &&
	    !run_program((const char *[]) { "modprobe", "-q", module, NULL }))
		return format("the module %s does not load; see 'dkms status'", module);
	if (access(OVERRIDE, F_OK))
		return "an older version of the driver is still running";
	/* Only a node can give the driver a pin. */
	loaded = !found && (choice->spi || has_reset_pin(choice)) && load_overlay(choice);
	if (!found && choice->spi && !loaded)
		return "this system adds a device on SPI only when it boots";

	if (!trial.owner) {
		hold_back_status();
		atexit(end_trial);
	}
	trial.owner = getpid();
	trial.name = device_name(choice);
	trial.how = found ? REBOUND : loaded ? LOADED_OVERLAY : NEW_DEVICE;
	trial.was_bound = found && is_ours(&device);

	return NULL;
}

/* With @afresh, the device is made anew if it can be, so that it bears the module's name. */
static void bind_as(const struct choice *choice, bool afresh)
{
	/* The udev rule for a USB adapter takes the same lock. */
	int lock = open(DRIVER_MODULE, O_RDONLY | O_CLOEXEC);
	struct panel device;

	flock(lock, LOCK_EX);
	tell_driver("unbind", trial.name);
	if (afresh && !choice->spi)
		tell_adapter("delete_device", format("%#x", choice->address));

	write_text(format("%s %s", trial.name, override_for(choice)), OVERRIDE);
	if (trial.unpacked)
		write_text("32", FBDEV_BPP);
	if (choice->spi || find_device(choice, &device))
		tell_driver("bind", trial.name);
	else
		tell_adapter("new_device", format("%s %#x", choice->module->name, choice->address));
	if (trial.unpacked)
		write_text("1", FBDEV_BPP);
	write_text("", OVERRIDE);
	close(lock);
}

static const char *light(const struct choice *choice, bool afresh)
{
	struct panel device;

	stop_moving();
	trial.choice = *choice;
	bind_as(choice, afresh);
	if (!find_device(choice, &device) || !is_ours(&device))
		return "the driver refused it; see 'sudo dmesg | grep ssd13xx'";

	if (!ends_well(start_card(false)))
		return "the test card cannot be drawn";
	if (!choice->spi && has_reset_pin(choice) &&
	    !i2c_answers(atoi(trial.name), choice->address, true, choice->given->module))
		return format("nothing answers at %s; check its address, and that RES is on pin %s",
			      place_of(choice), choice->reset_pin);

	return NULL;
}

const char *trial_show(const struct choice *choice)
{
	const char *problem = trial.name ? NULL : begin_trial(choice);
	char depth[4];

	/* A packed framebuffer would lose the steps that the card is judged by. */
	trial.unpacked = choice->module->chip->depth != MONOCHROME &&
			 read_text(depth, sizeof(depth), FBDEV_BPP) && !strcmp(depth, "1");

	return problem ?: light(choice, trial.how == NEW_DEVICE);
}

void trial_move(void)
{
	trial.mover = start_card(true);
}

void trial_keep(const struct choice *choice)
{
	bool was_unpacked = trial.unpacked, afresh;
	struct choice ghost = *choice;
	struct panel device;

	if (!trial.name)
		return;

	/* An earlier setup may have made the device, under another name. */
	afresh = trial.how == REBOUND && find_device(choice, &device) && !node_of(device.sysfs);
	trial.unpacked = false;
	if (afresh || was_unpacked)
		light(choice, afresh);
	ghost.address = choice->wrong_address;
	if (ghost.address)
		tell_driver("unbind", device_name(&ghost));
	trial.name = NULL;
}
