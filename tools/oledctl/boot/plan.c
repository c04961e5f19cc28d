// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <string.h>

#include "judge.h"
#include "plan.h"
#include "tree/merge.h"

static void refuse(const struct problem *found)
{
	fflush(stdout);
	if (found)
		errx(EXIT_FAILURE, "%s.\n%s Nothing was changed.", found->text, found->remedy);
}

/* On I2C that includes a wrong guess, and the 8-bit form, at which nothing can answer. */
static bool is_wanted_address(const struct choice *choice, uint32_t address)
{
	if ((int)address == choice->address)
		return true;

	return !choice->spi &&
	       ((address && (int)address == choice->wrong_address) || !is_panel_address(address));
}

/* The node for this panel that the step adds, or NULL. */
static const struct node *find_panel(const struct step *step, const struct choice *choice)
{
	for_each_child(node, find_bus(step->after, choice))
		if (adds_panel(step, node) &&
		    is_wanted_address(choice, get_cell(node, "reg", choice->address)))
			return node;

	return NULL;
}

static bool is_own(const struct step *step, const struct choice *choice)
{
	return step->key && starts_with(step->key, format("%s-", key_of(choice)));
}

/* A file that is missing may come with the next upgrade, so its name has to do. */
static bool is_named_for(const struct step *step, const struct choice *choice)
{
	int address = strstr(step->name, "-3d") ? LAST_ADDRESS : FIRST_ADDRESS;

	return step->path && !step->file.bytes && !step->key && names_a_chip(step->name) &&
	       strcasestr(step->name, format("%s-", choice->bus)) &&
	       is_wanted_address(choice, choice->spi ? 0 : address);
}

/* One at a time, since of two overlays for one node the second may seem to change nothing. */
static struct boot *drop_rivals(struct boot *boot, const struct choice *choice)
{
	for_each(step, boot->steps)
		if (is_own(step, choice) || is_named_for(step, choice) ||
		    (step->path && !step->is_implied && find_panel(step, choice)))
			return drop_rivals(boot_without(boot, step), choice);

	return boot;
}

/* NULL if the panel cannot go into the boot files. */
static struct boot *find_boots_without_panel(const struct choice *choice)
{
	struct boot *first = NULL, **link = &first;

	if (!choice->board->add || choice->board->obstacle || choice->usb_name)
		return NULL;

	for_each(boot, find_boots(choice->board)) {
		*link = drop_rivals(boot, choice);
		link = &(*link)->next;
	}

	return first;
}

/* As the flags take it. NO_PIN if the node has none, and NULL if it cannot be named. */
static const char *read_pin(const struct board *board, const struct node *panel, const char *name)
{
	const struct property *gpio = find_property(panel, format("%s-gpios", name)) ?:
				      find_property(panel, format("%s-gpio", name));
	const struct node *controller = find_phandle(root_of(panel), cell_at(gpio, 0));
	const char *label = controller ? label_of(controller, "gpio") : NULL, *pin;

	if (!label)
		return count_cells(gpio) ? NULL : NO_PIN;

	pin = format(count_cells(gpio) > 3 ? "%s:%u:%u" : "%s:%u", label, cell_at(gpio, 1),
		     cell_at(gpio, 2));
	if (board->is_pi && starts_with(pin, "gpio:"))
		pin += strlen("gpio:");

	return board->is_pin(pin) ? pin : NULL;
}

/* A pin that is the board's usual one need not be written down. */
static const char *unless_usual(const char *pin, const char *usual)
{
	return pin && strcmp(pin, usual ?: "") ? pin : NULL;
}

void inherit_pins(struct choice *choice)
{
	const struct board *board = choice->board;
	const char *dc = NULL, *reset = NULL;

	for_each(boot, find_boots_without_panel(choice)) {
		for_each(rival, boot->rivals) {
			const struct node *panel = find_panel(rival, choice);

			if (!panel)
				continue;
			dc = read_pin(board, panel, "dc");
			reset = read_pin(board, panel, "reset");
			/* fbtft's nodes say when they mean 3-wire SPI. */
			if (dc && !strcmp(dc, NO_PIN) && get_cell(panel, "buswidth", 9) != 9)
				dc = NULL;
		}
	}

	if (choice->spi)
		choice->dc_pin = choice->dc_pin ?: unless_usual(dc, board->dc_pin);
	choice->reset_pin = choice->reset_pin ?:
			    unless_usual(reset, choice->spi ? board->reset_pin : NO_PIN);
}

static void take_settings(struct choice *choice, const struct node *node)
{
	int hz = get_cell(node, choice->spi ? "spi-max-frequency" : "clock-frequency", 0);
	const struct property *pins = find_property(node, "pinctrl-0");

	if (!choice->speed && hz > 0 && (!choice->spi || hz <= max_spi_hz(choice->module)))
		choice->speed = hz;
	if (!choice->bus_pins && pins && pins->references && !strcmp(node->name, FRAGMENT_BODY))
		choice->bus_pins = pins->references->label;

	if (choice->is_seen ||
	    strcmp(get_string(node, "compatible", 0) ?: "", choice->module->compatible))
		return;
	choice->mirrored |= !!find_property(node, "flip-horizontal");
	/* An offset that goes with a height is lost with it. */
	if (choice->com_offset < 0 && !find_property(node, "solomon,height"))
		choice->com_offset = get_cell(node, "solomon,com-offset", -1);
}

/* From the overlay itself, since the tree does not show a clock that the bus had already. */
void inherit_settings(struct choice *choice)
{
	const struct step *last = NULL;
	struct node *overlay;

	for_each(boot, find_boots_without_panel(choice))
		for_each(rival, boot->rivals)
			if (is_ssd13xx_step(rival) && rival->file.bytes)
				last = rival;
	overlay = last ? read_tree(last->file) : NULL;
	if (!overlay)
		return;

	for (const char **word = last->parameters; word && *word; word++)
		set_parameter(overlay, *word);
	for_each_child(fragment, overlay)
		for_each_node(node, find_property(fragment, ADOPTED) ? NULL : fragment)
			take_settings(choice, node);
}

static bool has_pin(const struct choice *choice, const struct node *panel, const char *name,
		    const char *wanted)
{
	const char *pin = read_pin(choice->board, panel, name) ?: "";

	return !wanted || (strcmp(wanted, NO_PIN) ? parse_whole(pin, UINT8_MAX) ==
						    parse_whole(wanted, UINT8_MAX) :
						    !strcmp(pin, NO_PIN));
}

/* On a Pi, any later dtparam line may set the overlay's parameters again. */
static bool is_overridden(const struct choice *choice, const struct node *panel)
{
	return !panel || strcmp(get_string(panel, "compatible", 0), choice->module->compatible) ||
	       (int)get_cell(panel, "rotation", 0) != choice->rotation ||
	       !has_pin(choice, panel, "dc", choice->dc_pin) ||
	       !has_pin(choice, panel, "reset", choice->reset_pin);
}

static const struct problem *judge_plan(const struct choice *choice, const struct boot *before,
					const struct boot *after)
{
	const struct problem *found = judge_steps(after);
	const struct step *own = NULL;

	for_each(step, after->steps)
		own = is_own(step, choice) && is_ssd13xx_step(step) ? step : own;

	if (!own || (choice->board->is_pi && is_overridden(choice, find_panel(own, choice))))
		return found ?: problem(false, "Take that line out.",
					"a later line in %s overrides the new one",
					rooted(choice->board->config));
	if (!find_panel(own, choice))
		return found ?: problem(true, "Name the bus by its label.", "%s is another bus",
					choice->bus);

	return worse(found, judge_panel(after, own) ?: judge_change(before, after));
}

/* Undoes any setup of the panel under another name for its bus. Returns whether there was one. */
static bool undo_other_keys(const struct choice *choice, const struct boot *boots)
{
	const char **keys = append_word(NULL, NULL);

	for_each(boot, boots) {
		for_each(rival, boot->rivals) {
			const char *address = strchr(rival->key ?: "", '-');
			const char *end = address ? strchr(address + 1, '-') : NULL;

			if (end && !is_own(rival, choice))
				keys = append_word(keys, format("%.*s", (int)(end - rival->key),
								rival->key));
		}
	}
	for (const char **key = keys; *key; key++)
		choice->board->undo(choice->board, *key);

	return *keys;
}

static void say_rivals(const struct choice *choice, const struct boot *before,
		       const struct boot *after, const char ***said)
{
	for_each(rival, before->rivals) {
		bool is_stock = choice->board->is_pi && !is_ssd13xx_step(rival) &&
				names_a_chip(rival->name);
		const char *text = format("%s loads %s%s for the same panel",
					  locate_step(before, rival),
					  is_stock ? "the stock overlay " : "", rival->name);

		if (is_own(rival, choice) || is_listed(text, *said))
			continue;
		*said = append_word(*said, text);
		printf("%s, so it is switched off.\n", text);
		if (!choice->board->is_pi && rival->file.bytes && !is_ssd13xx_step(rival))
			puts("The new overlay has a copy of whatever else that one does.");

		for_each_node(node, rival->after)
			if (is_device(node) && node != find_panel(rival, choice) &&
			    !is_placeholder(node) && !is_device(find_twin(rival->before, node)) &&
			    !is_device(find_twin(after->tree, node)))
				printf("So is its other device, %s.\n", path_of(node));
	}
}

void plan_panel(const struct choice *choice)
{
	const struct board *board = choice->board;
	const struct boot *befores = find_boots_without_panel(choice), *after;
	struct boot *afters = NULL, **link = &afters;
	const char **said = append_word(NULL, ""), *trees = NULL;

	if (undo_other_keys(choice, befores))
		befores = find_boots_without_panel(choice);
	if (!befores->path && !board->survives)
		refuse(problem(false, "Give the board's own .dtb file with --tree.",
			       "cannot tell which device tree %s boots, and an overlay that does not fit it would stop the board from booting",
			       rooted(board->config)));

	board->add(choice, befores);
	for_each(other, board->next)
		other->undo(other, key_of(choice));

	for_each(before, befores) {
		*link = boot_again(before);
		(*link)->problem = judge_plan(choice, before, *link);
		if (!(*link)->problem && before->path)
			trees = trees ? format("%s, %s", trees, last_name(before->path)) :
					before->path;
		link = &(*link)->next;
	}
	refuse(weigh(afters, "Note: "));

	after = afters;
	for_each(before, befores) {
		say_rivals(choice, before, after, &said);
		after = after->next;
	}
	if (trees)
		printf("The change was tried on %s.\n", trees);
	say_unchecked(afters, "Not checked: ");
}

void plan_undo(const struct board *board, const char *wanted)
{
	/* Undoing must work whatever state the boot is in, so look only where it could do harm. */
	const struct boot *boots = board->add && !board->survives ? find_boots(board) : NULL;

	for_each(kind, board)
		if (kind->undo)
			kind->undo(kind, wanted);

	for_each(boot, boots)
		if (boot->path && !judge_steps(boot))
			refuse(judge_steps(boot_again(boot)));
}
