#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Light the top 8 rows of a panel that is 128 pixels wide.
head -c $((8 * 128 * 4)) /dev/zero | tr '\0' '\377' >"${1:-/dev/fb0}"
