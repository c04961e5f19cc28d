/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The compatibles, one for each row of ssd13xx_panels[]. A bus file defines SSD13XX_ID()
 * and includes this list once for each of its match tables.
 */

SSD13XX_ID("jinmading", "n042-7240tswpg01")
SSD13XX_ID("wisevision", "x223-2832aswcg02")
SSD13XX_ID("surenoo", "sog12864b-p242")
SSD13XX_ID("zhongjingyuan", "zjy096-7pin")
SSD13XX_ID("team-source-display", "tso6432-16")
