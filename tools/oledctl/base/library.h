/* SPDX-License-Identifier: GPL-2.0-only */
/* Libraries that are loaded only when an input needs them, so that the rest start quickly. */
#ifndef LIBRARY_H
#define LIBRARY_H

#include "base.h"

/* A function of a library that has been loaded, with the type that its header gives it. */
#define LOADED(function) ((typeof(function) *)library_symbol(#function))

/* Returns NULL, or why it could not. */
const char *library_load(const char *soname);
void *library_symbol(const char *name);

#endif
