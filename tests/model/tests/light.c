// SPDX-License-Identifier: GPL-2.0-only
/* The scan rate, and the currents of the three colours. */

#include "harness.h"

static void test_rates(void)
{
	/* At reset, from each datasheet's oscillator and its sum for the clocks in a row. */
	static const struct {
		const char *module, *script;
		unsigned int hz;
	} rates[] = {
		{ "x223", "", 104 },
		{ "x223", "91:3F*4", 83 },
		{ "m096", "", 107 },
		{ "m096", "A8:1F D9:F1 D5:82", 58 },
		{ "sog", "", 102 },
		{ "n042", "", 104 },
		{ "ssd1316-128x32", "", 101 },
		{ "sh1106-128x64", "", 104 },
		{ "sh1107-128x128", "", 104 },
		{ "sh1107-128x128", "D5:F0", 156 },
		{ "sh1107-128x128", "D5:00", 78 },
		{ "sh1122-256x64", "", 125 },
		{ "ssd1322-256x64", "", 110 },
		{ "ssd1322-256x64", "B3:52", 27 },
		{ "ssd1322-256x64", "B8:00+1*14,B4 00", 74 },
		{ "ssd1325-128x64", "", 106 },
		{ "ssd1325-128x64", "B2:4A", 53 },
		{ "ssd1327-128x128", "", 113 },
		{ "ssd1362-256x64", "", 51 },
		{ "ssd1331-96x64", "", 102 },
		{ "ssd1351-128x128", "", 74 },
		{ "ssd1363-256x128", "", 0 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(rates); i++) {
		begin_test("%s scans at %u Hz after '%s'", rates[i].module, rates[i].hz,
			   rates[i].script);
		plug(rates[i].module, SPI4);
		play(rates[i].script);
		EXPECT(look()->scan_hz == rates[i].hz && !breach_count());
	}
}

static void test_flicker(void)
{
	/* What the modules' vendors send. */
	static const char * const steady[][2] = {
		{ "n042", "D5:F0 A8:27 D9:1F 8D:95 AD:30" },
		{ "m096", "D5:80 D9:F1 8D:14" },
		{ "ssd1305-128x64", "D5:F0 D9:F1 91:3F*4" },
		{ "sh1107-128x64", "A8:3F D5:41" },
		{ "sh1107-128x128", "D5:50 D9:1F" },
		{ "ssd1322-256x64", "B3:91 CA:3F B1:E2" },
		{ "ssd1322-240x128", "B3:91 B1:E2" },
		{ "ssd1325-128x64", "B3:91 A8:3F B2:51" },
		{ "ssd1327-128x128", "B3:00 B1:F1" },
		{ "ssd1327-96x96", "A8:5F B3:01 B1:51" },
		{ "ssd1362-256x64", "B3:A0 B1:22" },
		{ "ssd1331-96x64", "B3:F0 B1:31" },
		{ "ssd1351-128x128", "FD:B1 B3:F1 B1:32" },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(steady); i++) {
		begin_test("%s does not flicker after '%s'", steady[i][0], steady[i][1]);
		plug(steady[i][0], SPI4);
		play(steady[i][1]);
		play("AF");
		EXPECT(look()->lit && !look()->flickers);
	}

	begin_test("the SH1107 flickers with a divider of 2 and 128 lines, once it is lit");
	plug("sh1107-128x128", 0);
	play("D5:51");
	EXPECT(look()->scan_hz == 52 && !look()->flickers);
	play("AF");
	EXPECT(look()->flickers);
	play("A8:3F");
	EXPECT(!look()->flickers);
}

static void test_currents(void)
{
	static const struct {
		const char *module, *script;
		u32 currents[3];
	} cases[] = {
		{ "ssd1331-96x64", "81:01 82:02 83:03 87:06", { 21, 14, 7 } },
		{ "ssd1351-128x128", "FD:B1 C1:01,02,03 C7:00", { 1, 2, 3 } },
		{ "ssd1351-128x128", "FD:B1 C1:FF,80,00", { 4080, 2048, 0 } },
		{ "ssd1357-64x128", "C1:01,02,03 C7:01", { 6, 4, 2 } },
		{ "ssd1357-64x64", "C1:01,02,03 C7:01", { 2, 4, 6 } },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		begin_test("the currents of %s after '%s'", cases[i].module, cases[i].script);
		plug(cases[i].module, SPI4);
		play(cases[i].script);
		EXPECT(!memcmp(look()->currents, cases[i].currents, sizeof(cases[i].currents)));
	}
}

void test_light(void)
{
	test_rates();
	test_flicker();
	test_currents();
}
