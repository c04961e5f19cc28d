// SPDX-License-Identifier: GPL-2.0-only
/*
 * Debian compiles libdrm against glibc, with its checked forms of some functions. These let that
 * archive be linked with musl, which has only the plain forms.
 */

#define _GNU_SOURCE
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define WITH_LIST(last, call) ({	\
	va_list list;			\
	int length;			\
					\
	va_start(list, last);		\
	length = (call);		\
	va_end(list);			\
	length;				\
})

int __asprintf_chk(char **text, int flag, const char *format, ...)
{
	return WITH_LIST(format, vasprintf(text, format, list));
}

int __fprintf_chk(FILE *file, int flag, const char *format, ...)
{
	return WITH_LIST(format, vfprintf(file, format, list));
}

int __printf_chk(int flag, const char *format, ...)
{
	return WITH_LIST(format, vprintf(format, list));
}

int __snprintf_chk(char *text, size_t size, int flag, size_t room, const char *format, ...)
{
	return WITH_LIST(format, vsnprintf(text, size, format, list));
}

int __sprintf_chk(char *text, int flag, size_t room, const char *format, ...)
{
	return WITH_LIST(format, vsprintf(text, format, list));
}

int __vasprintf_chk(char **text, int flag, const char *format, va_list list)
{
	return vasprintf(text, format, list);
}

int __vfprintf_chk(FILE *file, int flag, const char *format, va_list list)
{
	return vfprintf(file, format, list);
}

char *__realpath_chk(const char *path, char *resolved, size_t room)
{
	return realpath(path, resolved);
}

char *__strcat_chk(char *text, const char *more, size_t room)
{
	return strcat(text, more);
}
