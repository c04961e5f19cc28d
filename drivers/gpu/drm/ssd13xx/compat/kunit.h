/* SPDX-License-Identifier: GPL-2.0-only */
/* Lets the KUnit module call the driver's internal functions, on any kernel. */
#ifndef SSD13XX_KUNIT_H
#define SSD13XX_KUNIT_H

#include <linux/export.h>

#ifdef SSD13XX_NO_KUNIT_VISIBILITY_H
#define EXPORT_SYMBOL_IF_KUNIT(...)
#else
#include <kunit/visibility.h>
#endif

#ifdef SSD13XX_NAMESPACE_IS_A_WORD
#define SSD13XX_IMPORT_KUNIT_NS() MODULE_IMPORT_NS(EXPORTED_FOR_KUNIT_TESTING)
#else
#define SSD13XX_IMPORT_KUNIT_NS() MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING")
#endif

#endif
