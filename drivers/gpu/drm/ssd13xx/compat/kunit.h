/* SPDX-License-Identifier: GPL-2.0-only */
/* Lets the KUnit module call the driver's internal functions, on any kernel. */
#ifndef SSD13XX_KUNIT_H
#define SSD13XX_KUNIT_H

#include <linux/export.h>

#ifndef SSD13XX_NO_KUNIT_VISIBILITY_H
#include <kunit/visibility.h>
#elif IS_ENABLED(CONFIG_KUNIT)
#define EXPORT_SYMBOL_IF_KUNIT(symbol) EXPORT_SYMBOL_NS(symbol, EXPORTED_FOR_KUNIT_TESTING)
#else
#define EXPORT_SYMBOL_IF_KUNIT(...)
#endif

/* Older KUnit does not mark a test as slow. Include <kunit/test.h> first. */
#if defined(KUNIT_CASE) && !defined(KUNIT_CASE_SLOW)
#define KUNIT_CASE_SLOW KUNIT_CASE
#endif

#ifdef SSD13XX_NAMESPACE_IS_A_WORD
#define SSD13XX_IMPORT_KUNIT_NS() MODULE_IMPORT_NS(EXPORTED_FOR_KUNIT_TESTING)
#else
#define SSD13XX_IMPORT_KUNIT_NS() MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING")
#endif

#endif
