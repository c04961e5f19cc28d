/* SPDX-License-Identifier: GPL-2.0-only */
/* What can be wrong with a boot. Setup and doctor ask the same questions, on every system. */
#ifndef JUDGE_H
#define JUDGE_H

#include "boot.h"

/* The GPIOs that a Raspberry Pi's spi0 has, unless an overlay moves them. */
enum { SPI0_CE1 = 7, SPI0_CE0, SPI0_MISO, SPI0_MOSI, SPI0_SCLK };

struct problem {
	const char *text, *remedy;
	/* The files do not suit this board, as opposed to something else being in the way. */
	bool is_misfit;
};

/* judge.c: those that return a problem give the first that they find, or NULL. */
__printf(3, 4) const struct problem *problem(bool is_misfit, const char *remedy,
					     const char *pattern, ...);
/* The first, unless it is NULL or only a misfit. */
const struct problem *worse(const struct problem *first, const struct problem *second);
const struct problem *judge_steps(const struct boot *boot);
const struct problem *judge_panel(const struct boot *boot, const struct step *step);
/* What @after lacks or gains beside @before, other than setup's own steps. */
const struct problem *judge_change(const struct boot *before, const struct boot *after);
/* The last step that enables or alters the node, or NULL if it is the base tree's. */
const struct step *blame(const struct boot *boot, const struct node *node);

/* verdict.c */
/*
 * Of the boots' problems, returns the one that decides, or NULL. An image may be for any of its
 * boards, so one that it does not suit is only noted, if the loader survives that.
 */
const struct problem *weigh(const struct boot *boots, const char *note);
/* Prints a line for each thing that was taken on trust, after @note. */
void say_unchecked(const struct boot *boots, const char *note);

#endif
