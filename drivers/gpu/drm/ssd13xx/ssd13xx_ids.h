/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The compatibles, one for each row of ssd13xx_panels[]. A bus file defines SSD13XX_ID()
 * and includes this list once for each of its match tables.
 */

SSD13XX_ID("n042-7240tswpg01", "jinmading")
SSD13XX_ID("x223-2832aswcg02", "wisevision")
SSD13XX_ID("sog12864b-p242", "surenoo")
SSD13XX_ID("zjy096-7pin", "zhongjingyuan")
SSD13XX_ID("tso6432-16", "team-source-display")
