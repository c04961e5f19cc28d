// SPDX-License-Identifier: GPL-2.0-only

#include <dlfcn.h>

#include "library.h"

const char *library_load(const char *soname)
{
	return dlopen(soname, RTLD_LAZY | RTLD_GLOBAL) ? NULL : dlerror();
}

void *library_symbol(const char *name)
{
	void *symbol = dlsym(RTLD_DEFAULT, name);

	if (!symbol)
		errx(EXIT_FAILURE, "%s", dlerror());

	return symbol;
}
