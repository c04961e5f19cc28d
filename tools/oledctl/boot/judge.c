// SPDX-License-Identifier: GPL-2.0-only

#include <fnmatch.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "judge.h"

#define RUN_SETUP "Run 'sudo oledctl setup', which replaces the overlay."

const struct problem *problem(bool is_misfit, const char *remedy, const char *pattern, ...)
{
	va_list arguments;
	char text[4096];

	va_start(arguments, pattern);
	vsnprintf(text, sizeof(text), pattern, arguments);
	va_end(arguments);

	return NEW(struct problem, format("%s", text), remedy, is_misfit);
}

/* Of a device's many names, people know the short alias, such as i2c1. */
static const char *name_device(const struct node *node)
{
	const struct node *tree = root_of(node);

	for_each_property(alias, find_child(tree, "aliases"))
		if (!fnmatch("*[0-9]", alias->name, 0) && find_node(tree, alias->name) == node)
			return alias->name;

	return label_of(node, NULL) ?: node->name;
}

static const char *name_pin(const struct boot *boot, const struct claim *claim)
{
	return boot->board->name_pin ? boot->board->name_pin(claim->name) : claim->name;
}

static const char *name_step(const struct boot *boot, const struct step *step)
{
	return step ? format("%s (%s)", locate_step(boot, step), step->name) :
		      "the board's own device tree";
}

const struct problem *judge_steps(const struct boot *boot)
{
	for_each(step, boot->steps)
		if (step->failure)
			return problem(true, !step->key ? "Correct that line, or take it out." :
				       step->line->is_new ? "Check the bus and the pins." :
				       "Take it out with 'sudo oledctl setup --undo'.",
				       "%s: the overlay %s does not apply, since %s%s",
				       locate_step(boot, step), step->name, step->failure,
				       boot->board->survives ? "" : ". The board would not boot");

	for_each(step, boot->steps)
		if (step->hidden)
			return problem(false, "Join the two lists, or use another slot.",
				       "%s is not read, since setup's line %s counts instead",
				       locate(step->hidden), locate(step->line));

	return NULL;
}

const struct problem *worse(const struct problem *first, const struct problem *second)
{
	return !first || (second && first->is_misfit && !second->is_misfit) ? second : first;
}

const struct step *blame(const struct boot *boot, const struct node *node)
{
	const struct step *last = NULL;

	for_each(step, boot->steps)
		if (changes(step, node) || is_enabled(find_twin(step->before, node)) !=
					   is_enabled(find_twin(step->after, node)))
			last = step;

	return last;
}

static bool has_claim(const struct claim *claims, const struct claim *wanted)
{
	for_each(claim, claims)
		if (!strcmp(claim->pin, wanted->pin) &&
		    !strcmp(path_of(claim->owner), path_of(wanted->owner)))
			return true;

	return false;
}

static const struct step *blame_claim(const struct boot *boot, const struct claim *claim)
{
	const struct step *last = NULL;

	for_each(step, boot->steps)
		if (!has_claim(list_claims(step->before), claim))
			last = step;

	return last;
}

/* The panel that the step adds, in the boot's final tree, or NULL. */
static const struct node *panel_of(const struct boot *boot, const struct step *step)
{
	for_each_node(node, step->after)
		if (adds_panel(step, node))
			return find_twin(boot->tree, node);

	return NULL;
}

static bool is_pin_group_of(const struct node *bus, const struct node *node)
{
	const struct property *groups = find_property(bus, "pinctrl-0");

	for (int i = 0; i < count_cells(groups); i++)
		if (node->phandle && node->phandle == cell_at(groups, i))
			return true;

	return false;
}

/* An overlay of ours may alter only its bus, that bus's pins, and what held the panel's place. */
static const struct problem *judge_damage(const struct boot *boot, const struct step *step,
					  const struct node *panel)
{
	for_each_node(old, step->before) {
		const struct node *new = find_twin(step->after, old);

		if (is_same_node(old, new) || is_placeholder(old) || is_panel(old) ||
		    starts_with(old->name, "ssd13xx"))
			continue;
		if (old->phandle && new && old->phandle != new->phandle)
			return problem(false, RUN_SETUP,
				       "%s changes the phandle of %s, which cuts it off from its users",
				       name_step(boot, step), path_of(old));
		if (!leads_to(find_twin(boot->tree, old), panel) && !starts_with(old->name, "__") &&
		    !starts_with(path_of(old), "/chosen") && !is_pin_group_of(panel->parent, old))
			return problem(false, RUN_SETUP, "%s alters %s, which is not the panel's",
				       name_step(boot, step), path_of(old));
	}

	return NULL;
}

static bool adds_pins(const struct step *step, const struct node *group)
{
	const struct property *old = find_property(find_twin(step->before, group), "brcm,pins");
	const struct property *new = find_property(find_twin(step->after, group), "brcm,pins");

	return count_cells(old) && count_cells(new) &&
	       !memmem(old->bytes, old->size, new->bytes, new->size);
}

/* With no_miso or no_ce1, a Pi's overlay takes that pin from its bus. */
static const struct problem *judge_release(const struct boot *boot, const struct step *step,
					   const struct node *panel)
{
	const struct node *bus = panel->parent;
	const struct property *old = find_property(find_twin(step->before, bus), "cs-gpios");
	const struct property *new = find_property(find_twin(step->after, bus), "cs-gpios");
	bool is_cut = !is_same_property(old, new), is_moved = false;

	if (!boot->board->is_pi || is_i2c(bus))
		return NULL;

	/* Each chip select is a controller, a line and flags. */
	for (int i = 0; is_cut && 3 * i < count_cells(old); i++)
		is_moved |= cell_at(old, 3 * i + 1) != (i ? SPI0_CE1 : SPI0_CE0);
	for_each_node(group, boot->tree) {
		if (!is_pin_group_of(bus, group))
			continue;
		is_cut |= changes(step, group);
		is_moved |= adds_pins(step, group);
	}
	if (is_moved)
		return problem(false,
			       "Have the bus's own overlay free the panel's pins, in place of no_miso or no_ce1.",
			       "%s would put %s back on its usual pins", name_step(boot, step),
			       name_device(bus));

	for_each_child(node, is_cut ? bus : NULL) {
		if (!is_device(node) || is_placeholder(node))
			continue;
		if (get_cell(node, "reg", 0) == 1 && count_chip_selects(bus) == 1)
			return problem(false, "Choose another --dc-pin or --reset-pin.",
				       "GPIO 7 is chip select 1 of %s, and %s needs it",
				       name_device(bus), node == panel ? "the panel" : node->name);
		if (!is_panel(node) && count_chip_selects(bus) > 1)
			return problem(false,
				       "Use another pin, or to do without MISO, first load spi0-2cs,no_miso.",
				       "%s has %s on %s, which may need GPIO 9 as its MISO",
				       name_step(boot, blame(boot, node)), node->name,
				       name_device(bus));
	}

	return NULL;
}

static const struct problem *judge_address(const struct boot *boot, const struct step *step,
					   const struct node *panel)
{
	const struct node *other = find_same_address(panel);
	const struct step *culprit = other ? blame(boot, other) : NULL;
	uint32_t address = get_cell(panel, "reg", 0);

	/* Two nodes of one name become one. A later overlay may add to ours, but not retype it. */
	for_each(at, other ? NULL : boot->steps) {
		const struct node *old = find_twin(at->before, panel);
		const struct node *new = find_twin(at->after, panel);

		if (at != step && changes(at, panel) &&
		    (!old || !is_same_property(find_property(old, "compatible"),
					       find_property(new, "compatible")))) {
			other = new;
			culprit = at;
		}
	}
	if (!other)
		return NULL;

	if (culprit && is_panel(other))
		return problem(false, "Keep only one of the two.",
			       "%s loads %s for the same panel as %s", locate_step(boot, culprit),
			       culprit->name, name_step(boot, step));

	return problem(!culprit, "Take that out, or wire the panel elsewhere.",
		       "%s has %s at %s of %s, where the panel is", name_step(boot, culprit),
		       other->name, format(is_i2c(panel->parent) ? "address %#x" : "chip select %u",
					   address), name_device(panel->parent));
}

/* A base tree may turn a bus on without pins, if they are fixed or the firmware sets them. */
static bool needs_pins(const struct boot *boot, const struct node *panel)
{
	const struct node *bus = panel->parent;
	bool has_pin_groups = false;

	/* Some overlays put the bus's pins in the device's node. */
	for_each(claim, list_claims(boot->tree))
		if (claim->owner == panel && claim->how == MUXED)
			return false;
	for_each(step, boot->steps)
		if (step->is_guess && !step->is_implied)
			return false;
	for_each_node(node, boot->base)
		has_pin_groups |= !!find_property(node, "pinctrl-0");

	return boot->path && has_pin_groups && !has_pins(bus) &&
	       (!is_enabled(find_twin(boot->base, bus)) || has_pins(find_twin(boot->base, bus)));
}

static const struct problem *judge_bus(const struct boot *boot, const struct node *panel)
{
	const char *remedy = "Turn on the board's own overlay for that bus first.";
	const struct node *bus = panel->parent, *off = find_disabled_upstream(panel);

	if (off && blame(boot, off))
		return problem(false, "Take that out.", "%s leaves %s switched off",
			       name_step(boot, blame(boot, off)), name_device(off));
	if (off)
		return problem(true, remedy, "%s is switched off", name_device(off));
	if (needs_pins(boot, panel))
		return problem(true, remedy, "%s has no pins", name_device(bus));
	if (!is_i2c(bus) && get_cell(panel, "reg", 0) >= count_chip_selects(bus))
		return problem(true, remedy, "%s has no chip select %u", name_device(bus),
			       get_cell(panel, "reg", 0));

	return NULL;
}

/* The remedy if the panel is on a pin that its own bus claims. */
static const char *free_or_move(const struct boot *boot, const struct node *panel,
				const struct claim *claim)
{
	bool is_pi_spi = boot->board->is_pi && !is_i2c(panel->parent);

	if (is_pi_spi && !strcmp(claim->name, format("GPIO %d", SPI0_MISO)))
		return "Add no_miso to the panel's line, or choose another pin.";
	if (is_pi_spi && !strcmp(claim->name, format("GPIO %d", SPI0_CE1)))
		return "Add no_ce1 to the panel's line, or choose another pin.";

	return "Choose another --dc-pin or --reset-pin.";
}

/* The pins of the panel and of its bus. What the base tree itself shares is its maker's design. */
static const struct problem *judge_pins(const struct boot *boot, const struct node *panel)
{
	const struct claim *claims = list_claims(boot->tree), *base = list_claims(boot->base);

	for_each(ours, claims) {
		if (!leads_to(ours->owner, panel))
			continue;
		for_each(other, claims) {
			const struct claim *mine = other->owner == panel ? other : ours;
			const struct claim *theirs = mine == ours ? other : ours;

			if (!is_conflict(ours, other) ||
			    (has_claim(base, ours) && has_claim(base, other)))
				continue;
			if (leads_to(theirs->owner, panel))
				return problem(false, free_or_move(boot, panel, theirs),
					       "%s is one of the pins of %s", name_pin(boot, mine),
					       name_device(theirs->owner));

			return problem(has_claim(base, theirs), mine->owner == panel ?
				       "Take that out, or choose another --dc-pin or --reset-pin." :
				       "Take that out, or use another bus.",
				       "%s has %s, for %s, and %s needs it too",
				       name_step(boot, blame_claim(boot, theirs)),
				       name_pin(boot, mine), name_device(theirs->owner),
				       mine->owner == panel ? "the panel" :
				       name_device(mine->owner));
		}
	}

	return NULL;
}

const struct problem *judge_panel(const struct boot *boot, const struct step *step)
{
	const struct node *panel = panel_of(boot, step);

	if (!panel)
		return NULL;

	/* What was taken over from another overlay does what that did. */
	return judge_address(boot, step, panel) ?:
	       (has_text(step->file, ADOPTED) ? NULL : judge_damage(boot, step, panel)) ?:
	       judge_release(boot, step, panel) ?: judge_bus(boot, panel) ?:
	       judge_pins(boot, panel);
}

static bool has_step(const struct boot *boot, const struct step *wanted)
{
	for_each(step, boot->steps)
		if (!strcmp(step->name, wanted->name) &&
		    is_same_list(step->parameters, wanted->parameters))
			return true;

	return false;
}

static bool loads_overlays(const struct boot *boot)
{
	for_each(step, boot->steps)
		if (!step->is_implied)
			return true;

	return boot->rivals;
}

static bool may_go(const struct node *node)
{
	return is_placeholder(node) || is_panel(node);
}

/* judge_release() says whether the bus can spare it. */
static bool goes_to_its_panel(const struct claim *claims, const struct claim *old)
{
	for_each(claim, claims)
		if (!strcmp(claim->pin, old->pin) && is_panel(claim->owner) &&
		    claim->owner->parent == find_twin(root_of(claim->owner), old->owner))
			return true;

	return false;
}

const struct problem *judge_change(const struct boot *before, const struct boot *after)
{
	const char *remedy = "Set the bus up yourself, and then run setup again.";
	const struct claim *claims = list_claims(after->tree);

	/* Once U-Boot loads overlays at all, a new one is one that setup's old line was hiding. */
	for_each(step, after->board->is_pi || !loads_overlays(before) ? after->steps : NULL)
		if (step->file.bytes && !step->is_implied && !is_ssd13xx_step(step) &&
		    !block_of(step->line) && !has_step(before, step))
			return problem(false, "Make that change yourself first, or take it out.",
				       "the change would also %s %s",
				       step->parameters ? "give other parameters to" : "turn on",
				       name_step(after, step));

	for_each_node(node, before->tree)
		if (is_device(node) && !may_go(node) && !is_device(find_twin(after->tree, node)))
			return problem(false, remedy, "the change would switch off %s, from %s",
				       path_of(node), name_step(before, blame(before, node)));

	for_each(claim, list_claims(before->tree))
		if (!may_go(claim->owner) && !has_claim(claims, claim) &&
		    !goes_to_its_panel(claims, claim))
			return problem(false, remedy, "the change would take %s from %s, of %s",
				       claim->name, name_device(claim->owner),
				       name_step(before, blame_claim(before, claim)));

	return NULL;
}
