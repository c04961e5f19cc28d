/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Optional libraries. The Makefile leaves out the files that use one, and sets its HAVE_ to 0 for
 * their callers. The large ones are loaded only when an input needs them, for a quick start.
 */
#ifndef LIBRARY_H
#define LIBRARY_H

#include "base.h"
#include "config.h"

/* A stand-in, which is used only if the file that has the real function is left out. */
#define __weak __attribute((weak))
/* The end of a message about a feature. */
#define NEEDS(library) " needs " library ", which this oledctl was built without"
#define warn_once(...) do {			\
	static bool warned;			\
						\
	if (!warned)				\
		warnx(__VA_ARGS__);		\
	warned = true;				\
} while (0)

/* A function of a library that has been loaded, with the type that its header gives it. */
#define LOADED(function) ((typeof(function) *)library_symbol(#function))

/* Returns NULL, or why it could not. */
const char *library_load(const char *soname);
void *library_symbol(const char *name);

#endif
