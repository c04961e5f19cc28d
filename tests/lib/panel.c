// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>

#include "panel.h"

const struct module n042 = { "jinmading,n042-7240tswpg01", "n042" };
const struct module x223 = { "wisevision,x223-2832aswcg02", "x223" };
const struct module sog = { "surenoo,sog12864b-p242", "sog" };
const struct module m096 = { "zhongjingyuan,zjy096-7pin", "m096" };
const struct module tso = { "team-source-display,tso6432-16", "tso" };

static const char *bus_name(const struct panel *panel)
{
	return panel->setup.bus < RIG_SPI ? "i2c" : "spi";
}

bool panel_try_plug(struct panel *panel, const struct setup *setup)
{
	uint64_t blob[256];
	struct rig_plug plug = {
		.socket = setup->socket,
		.bus = setup->bus,
		.flags = setup->flags,
		.seed = random_word(),
		.declared_limit = setup->declared_limit,
		.hidden_limit = setup->hidden_limit,
		.i2c_hz = setup->i2c_hz,
		.adapter = setup->adapter,
		.status = setup->status,
		.i2c_address = setup->address,
	};

	snprintf(plug.module, sizeof(plug.module), "%s", setup->module->model);
	if (!setup->boot_tree) {
		plug.tree.address = (uintptr_t)blob;
		plug.tree.size = make_bus_tree(setup, blob, sizeof(blob));
	}

	panel->setup = *setup;
	panel->view = (struct box) {};
	memset(&panel->state, 0, sizeof(panel->state));
	panel->rig = open("/dev/oled-rig", O_RDWR | O_CLOEXEC);
	check_call(panel->rig);
	check_call(ioctl(panel->rig, RIG_PLUG, &plug));

	panel->bus_number = plug.bus_number;
	snprintf(panel->name, sizeof(panel->name), setup->bus < RIG_SPI ? "%d-003c" : "spi%d.0",
		 panel->bus_number);
	snprintf(panel->sysfs, sizeof(panel->sysfs), "/sys/bus/%s/devices/%s", bus_name(panel),
		 panel->name);
	panel_look(panel);

	return panel_is_bound(panel);
}

void panel_plug(struct panel *panel, const struct setup *setup)
{
	check(panel_try_plug(panel, setup), "%s did not bind", setup->module->compatible);
	panel_set(panel, "refresh_interval_ms", "0");
	expect_no_breach(panel);
}

void panel_unplug(struct panel *panel)
{
	close(panel->rig);
}

bool panel_is(const struct panel *panel, const struct module *module)
{
	return !strcmp(panel->setup.module->model, module->model);
}

bool panel_is_bound(const struct panel *panel)
{
	return !access(text("%s/driver", panel->sysfs), F_OK);
}

static int tell_driver(const struct panel *panel, const char *file)
{
	return write_file(text("/sys/bus/%s/drivers/ssd13xx-%s/%s", bus_name(panel),
			       bus_name(panel), file), panel->name);
}

int panel_bind(const struct panel *panel)
{
	return tell_driver(panel, "bind");
}

int panel_unbind(const struct panel *panel)
{
	return tell_driver(panel, "unbind");
}

void panel_new_device(const struct panel *panel)
{
	const char *path = text("/sys/bus/i2c/devices/i2c-%d/new_device", panel->bus_number);
	struct rig_id id;

	snprintf(id.name, sizeof(id.name), "%s", strchr(panel->setup.module->compatible, ',') + 1);
	if (panel->setup.bus == RIG_SPI)
		check_call(ioctl(panel->rig, RIG_NEW_SPI_DEVICE, &id));
	else
		check_equal(write_file(path, text("%s %#x", id.name, RIG_I2C_ADDRESS)), 0);
}

int panel_overlay(const struct panel *panel, bool apply)
{
	uint64_t blob[256];
	struct rig_blob overlay = {
		.address = (uintptr_t)blob,
		.size = apply ? make_overlay(&panel->setup, blob, sizeof(blob)) : 0,
	};

	return ioctl(panel->rig, RIG_OVERLAY, &overlay) ? errno : 0;
}

static const char *find_node(const struct panel *panel, const char *pattern, const char *folder)
{
	const char *path = find_file(text("%s/%s", panel->sysfs, pattern));

	check(path, "%s has no %s", panel->name, pattern);

	return text("%s%s", folder, strrchr(path, '/'));
}

const char *panel_card(const struct panel *panel)
{
	return find_node(panel, "drm/card*", "/dev/dri");
}

const char *panel_fb(const struct panel *panel)
{
	return find_node(panel, "graphics/fb*", "/dev");
}

int counters_open(const struct panel *panel)
{
	const char *minor = panel_card(panel) + strlen("/dev/dri/card");
	int fd = open(text("/sys/kernel/debug/dri/%s/counters", minor), O_RDONLY | O_CLOEXEC);

	check_call(fd);

	return fd;
}

long counters_get(int fd, const char *name)
{
	char counters[256] = {};
	const char *line;

	check_call(pread(fd, counters, sizeof(counters) - 1, 0));
	line = strstr(counters, name);
	check(line, "no counter is called %s", name);

	return atol(line + strlen(name) + 1);
}

const char *panel_get(const struct panel *panel, const char *attribute)
{
	return read_file(text("%s/%s", panel->sysfs, attribute));
}

int panel_try_set(const struct panel *panel, const char *attribute, const char *value)
{
	return write_file(text("%s/%s", panel->sysfs, attribute), value);
}

void panel_set(const struct panel *panel, const char *attribute, const char *value)
{
	int error = panel_try_set(panel, attribute, value);

	check(!error, "writing '%s' to %s: %s", value, attribute, strerror(error));
}

const struct model_report *panel_look(struct panel *panel)
{
	const struct model_report *model = &panel->state.model;

	check_call(ioctl(panel->rig, RIG_GET_STATE, &panel->state));
	picture_from_glass(&panel->glass, model);
	if (panel->view.width)
		picture_crop(&panel->glass, panel->view);

	return model;
}

void panel_narrow_view(struct panel *panel, const struct picture *picture)
{
	panel_look(panel);
	if (picture_find(&panel->glass, picture, &panel->view))
		return;

	picture_report(picture, &panel->glass);
	fail("the picture is nowhere on the glass; first breach: '%s'",
	     panel->state.model.breach_text[0]);
}

struct rig_traffic panel_traffic(const struct panel *panel)
{
	struct rig_traffic traffic;

	check_call(ioctl(panel->rig, RIG_GET_TRAFFIC, &traffic));

	return traffic;
}

void panel_clear_history(const struct panel *panel)
{
	check_call(ioctl(panel->rig, RIG_CLEAR_HISTORY));
}

void panel_set_conditions(const struct panel *panel, struct rig_conditions conditions)
{
	check_call(ioctl(panel->rig, RIG_SET_CONDITIONS, &conditions));
}

void panel_break_bus(const struct panel *panel, int error)
{
	struct rig_conditions conditions = { .error = error, .failures = RIG_FOREVER };

	panel_set_conditions(panel, conditions);
}

void panel_mishap(const struct panel *panel, struct rig_mishap mishap)
{
	check_call(ioctl(panel->rig, RIG_MISHAP, &mishap));
}

bool panel_shows(struct panel *panel, const struct picture *picture)
{
	return panel_look(panel)->lit && picture_equal(&panel->glass, picture);
}

void expect_glass_at(const char *file, int line, struct panel *panel,
		     const struct picture *picture, unsigned int ms)
{
	if (ms ? eventually(panel_shows(panel, picture), ms) : panel_shows(panel, picture))
		return;

	picture_report(picture, &panel->glass);
	fail_at(file, line, "after %u ms the glass is %s; first breach: '%s'", ms,
		panel->state.model.lit ? "wrong" : "dark", panel->state.model.breach_text[0]);
}

bool panel_is_in_state(struct panel *panel, const struct picture *picture,
		       const struct model_registers *registers)
{
	const struct model_report *model = &panel->state.model;

	return panel_shows(panel, picture) && !model->awaiting_argument &&
	       !memcmp(&model->registers, registers, sizeof(*registers));
}

void expect_state(struct panel *panel, const struct picture *picture,
		  const struct model_registers *registers, unsigned int ms)
{
	const uint8_t *got = (uint8_t *)&panel->state.model.registers;
	const uint8_t *wanted = (uint8_t *)registers;

	if (eventually(panel_is_in_state(panel, picture, registers), ms))
		return;

	if (!picture_equal(&panel->glass, picture))
		picture_report(picture, &panel->glass);
	for (size_t i = 0; i < sizeof(*registers); i++)
		check(got[i] == wanted[i], "byte %zu of struct model_registers is %#x, not %#x", i,
		      got[i], wanted[i]);
	check(!panel->state.model.awaiting_argument, "the chip is waiting for an argument");
	expect_glass(panel, picture, 0);
	fail("right, but only after more than %u ms", ms);
}

void expect_off(struct panel *panel)
{
	const struct model_report *model = panel_look(panel);

	check(!model->display_on, "the display is on");
	/* An SH1106's 30 to 33 only set a voltage. */
	check(model->registers.pump <= 0x10 || (model->registers.pump & ~3) == 0x30,
	      "the pump is on");
	check(!model->boost, "the converter on the chip's GPIO is on");
	check(!(panel->setup.flags & RIG_WIRE_SUPPLY) || !model->supply, "VCC is on");
	check(!(panel->setup.flags & RIG_WIRE_VDD) || !model->vdd, "VDD is on");
}

void expect_no_gap(struct panel *panel)
{
	const struct model_report *model = panel_look(panel);

	check(model->lit && !model->light_ups, "the glass went dark");
	check_equal(model->resets, 0);
	check_equal(panel->state.traffic.supply_switches, 0);
}

void expect_logo(struct panel *panel)
{
	expect_no_gap(panel);
	check_equal(panel->state.traffic.transfers + panel->state.traffic.reads, 0);
}

void check_breaches_seen(const struct panel *panel, unsigned int allowed)
{
	const struct model_report *model = &panel->state.model;

	for (int kind = 0; kind < MODEL_BREACH_KINDS; kind++)
		check(!model->breaches[kind] || allowed & 1 << kind,
		      "%u breaches of kind %d; the first of any kind: '%s', '%s', '%s'",
		      model->breaches[kind], kind, model->breach_text[0], model->breach_text[1],
		      model->breach_text[2]);
}

void expect_breaches_only(struct panel *panel, unsigned int allowed)
{
	panel_look(panel);
	check_breaches_seen(panel, allowed);
}

void expect_no_breach(struct panel *panel)
{
	expect_breaches_only(panel, 0);
}

void expect_silence(const struct panel *panel, unsigned int ms)
{
	unsigned int before = panel_traffic(panel).transfers;

	sleep_ms(ms);
	check(panel_traffic(panel).transfers == before, "the bus was not silent");
}
