/* SPDX-License-Identifier: GPL-2.0-only */
/* The flags that the examples use, so that they build without a kernel tree. */

#define GPIO_ACTIVE_HIGH 0
#define GPIO_ACTIVE_LOW 1
