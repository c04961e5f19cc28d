// SPDX-License-Identifier: GPL-2.0-only
/* Where data lands on the glass of the grey and colour chips, the SH1107 and the SSD1316. */

#include "harness.h"

#define DARK	(-1)

#define DRIVE_1322	"FD:12 B3:91 AB:01 B4:A0,FD C1:80 C7:0F B1:E2 D1:82,20 BB:1F B6:08 " \
			"BE:07 A6 "
#define DRIVE_1325	"B3:91 AD:02 86 B8:01,11,22,32,43,54,65,76 81:70 B2:51 B1:55 BC:10 " \
			"B4:02 B0:28 BE:1C BF:0F A4 "
#define DRIVE_1327	"AB:01 B1:F1 B3:00 B6:0F BE:07 BC:08 D5:62 A4 "
#define DRIVE_1351	"FD:12 FD:B1 B3:F1 CA:7F A2:00 B5:00 AB:01 B1:32 BE:05 C1:C8,80,C8 " \
			"C7:0F B4:A0,B5,55 B6:01 A6 "

/* The inits are those of the modules' vendors, and of U8g2 where it turns the picture. */
static const struct {
	const char *module, *init, *upright, *turned;
} panels[] = {
	{ "ssd1322-256x64", DRIVE_1322 "CA:3F 15:1C,5B 75:00,3F", "A0:14,11 5C", "A0:06,11 5C" },
	{ "ssd1325-128x64", DRIVE_1325 "A8:3F 75:00,3F", "A0:52 A2:4C", "A0:41 A2:44" },
	{ "ssd1325-128x80", "AD:02", "A0:51", "A0:42" },
	{ "ssd1327-128x128", DRIVE_1327, "A0:51", "A0:42" },
	{ "ssd1327-128x96", DRIVE_1327 "A8:5F 75:00,5F", "A0:51 A2:20", "A0:42 A2:60" },
	{ "ssd1327-96x96", DRIVE_1327 "A8:5F 15:08,37 75:00,5F", "A0:42 A2:60", "A0:51 A2:20" },
	{ "ssd1362-256x64", "FD:12 AB:01 AD:8E 81:9F B1:22 B3:A0 B6:04 B9 BC:1F BD:01 BE:07 A4",
	  "A0:C3", "A0:D0" },
	{ "ssd1331-96x64",
	  "AD:8E B0:0B B1:31 B3:F0 8A:64 8B:78 8C:64 BB:3A BE:3E 87:06 81:91 82:50 83:7D A4",
	  "A0:72", "A0:60" },
	{ "ssd1351-128x128", DRIVE_1351, "A0:74 5C", "A0:66 5C" },
	{ "ssd1351-128x96", DRIVE_1351 "75:00,5F", "A0:74 A1:60 5C", "A0:66 A1:00 5C" },
};

/* Row by row, with the high nibble or byte first. */
static void send_noise(unsigned int count, unsigned int depth)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		u16 pixel = noise_at(i, depth);

		if (depth == 16)
			send(true, (u8[]){ pixel >> 8, pixel }, 2);
		else if (i % 2)
			send(true, (u8[]){ noise_at(i - 1, depth) << 4 | pixel }, 1);
	}
}

static void draw_panel(unsigned int index, bool turned)
{
	EXPECT(!plug(panels[index].module, SPI4));
	play(panels[index].init);
	play(turned ? panels[index].turned : panels[index].upright);
	send_noise(look()->width * look()->height, look()->depth);
	play("AF");
}

static void test_panels(void)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(panels); i++) {
		begin_test("%s draws upright, inverted and turned", panels[i].module);
		draw_panel(i, false);
		EXPECT(shows_noise(false, false) && !breach_count());
		play("A7");
		EXPECT(shows_noise(false, true));
		draw_panel(i, true);
		EXPECT(shows_noise(true, false) && !breach_count());
	}
}

static void test_effects(void)
{
	static const struct {
		unsigned int panel;
		const char *harm, *cure;
	} effects[] = {
		{ 0, "A4", "A6" },
		{ 0, "A5", "A6" },
		{ 0, "A8:00,3E", "A9" },
		{ 0, "A0:14,01", "A0:14,11" },
		{ 0, "AB:00", "AB:01" },
		{ 1, "A6", "A4" },
		{ 1, "24:00,00,01,01,FF", NULL },
		{ 1, "25:00,00,01,01,02,02", NULL },
		{ 3, "A0:11", "A0:51" },
		{ 3, "26:00,00,00,7F,00,3F,00 2F 2E", NULL },
		{ 6, "23:20", "23:00" },
		{ 6, "A0:43", "A0:C3" },
		{ 7, "21:00*7", NULL },
		{ 7, "22:00*10", NULL },
		{ 7, "23:00*6", NULL },
		{ 7, "25:00*4", NULL },
		{ 7, "27:00*5 2F", NULL },
		{ 8, "A4", "A6" },
		{ 8, "96:00*5 9F", NULL },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(effects); i++) {
		begin_test("%s spoils %s", effects[i].harm, panels[effects[i].panel].module);
		draw_panel(effects[i].panel, false);
		play(effects[i].harm);
		EXPECT(!shows_noise(false, false) && look()->disturbances);
		EXPECT(!look()->awaiting_argument && !look()->breaches[MODEL_BREACH_OPCODE]);
		play(effects[i].cure ?: "");
		EXPECT(shows_noise(false, false) == !!effects[i].cure);
	}

	begin_test("sending the same again is no disturbance, nor is a row off the glass");
	draw_panel(9, false);
	play(panels[9].init);
	play(panels[9].upright);
	send_noise(128 * 96, 16);
	play("75:60,7F 5C =55*8192");
	EXPECT(!look()->disturbances && !breach_count());
	play("75:5F,5F 5C =55*2");
	EXPECT(look()->disturbances == 1);
}

#define LIT_1322	"CA:3F A0:14,11 5C =00*30720 AF "
#define LIT_1325	"AD:02 A8:3F A2:4C A0:50 =00*5120 AF "
#define LIT_1327	"A0:50 =00*8192 AF "
#define LIT_1362	"=00*8192 AF "
#define LIT_1331	"AD:8E A0:72 =00*12288 AF "
#define LIT_1351	"FD:B1 A2:00 A0:74 5C =00*32768 AF "

/* Each script lights only the one pixel. Most follow the datasheets' maps of RAM. */
static const struct {
	const char *module, *script;
	unsigned int x, y, value;
} dots[] = {
	/* Its glass starts at SEG112, in column 1C. */
	{ "ssd1322-256x64", LIT_1322 "A0:10,11 15:1C,1C 5C =00 =09", 0, 0, 9 },
	{ "ssd1322-256x64", LIT_1322 "A0:10,11 15:1C,1C 5C =09 =00", 2, 0, 9 },
	{ "ssd1322-256x64", LIT_1322 "A0:12,11 15:1C,1C 5C =00 =09", 255, 0, 9 },
	{ "ssd1322-256x64", LIT_1322 "A0:16,11 15:1C,1C 5C =00 =09", 252, 0, 9 },
	{ "ssd1322-256x64", LIT_1322 "A0:15,11 15:1C,1D 75:00,02 5C =00*8 =90 =00", 4, 1, 9 },
	{ "ssd1325-128x64", LIT_1325 "=09", 0, 0, 9 },
	{ "ssd1325-128x64", LIT_1325 "A0:54 =00*81 =90", 3, 1, 9 },
	{ "ssd1325-128x64", LIT_1325 "A0:53 =09", 127, 0, 9 },
	{ "ssd1325-128x64", LIT_1325 "15:01,3E 75:01,4E =00*62 =09", 2, 2, 9 },
	{ "ssd1325-128x64", LIT_1325 "=09 A1:4F", 0, 1, 9 },
	/* Its glass has SEG127 and COM127 at the top left. */
	{ "ssd1327-128x128", LIT_1327 "=09 A1:78", 127, 8, 9 },
	{ "ssd1327-128x128", LIT_1327 "15:01,3E 75:01,7E =00*7812 =09", 125, 1, 9 },
	{ "ssd1362-256x64", LIT_1362 "A0:43 =09", 0, 0, 9 },
	{ "ssd1362-256x64", LIT_1362 "A0:00 =90", 253, 0, 9 },
	{ "ssd1362-256x64", LIT_1362 "A0:50 =09 A1:38", 255, 55, 9 },
	{ "ssd1362-256x64", LIT_1362 "75:08,08 =09 A3:08,10 A1:01", 255, 23, 9 },
	{ "ssd1362-256x64", LIT_1362 "75:18,18 =09 A3:08,10 A1:01", 255, 24, 9 },
	{ "ssd1331-96x64", LIT_1331 "A0:76 =F8 =20", 0, 0, 0x003f },
	{ "ssd1331-96x64", LIT_1331 "A0:32 =00 =8A", 1, 0, 0x9a17 },
	{ "ssd1331-96x64", LIT_1331 "A0:B2 =22 =03 =04", 0, 0, 0x8862 },
	{ "ssd1331-96x64", LIT_1331 "A0:7A =12 =34", 0, 1, 0x1234 },
	{ "ssd1351-128x128", LIT_1351 "A0:70 5C =F8 =20", 0, 0, 0x003f },
	{ "ssd1351-128x128", LIT_1351 "A0:35 5C =00*2 =12 =34", 0, 1, 0x1234 },
	{ "ssd1351-128x128", LIT_1351 "5C =00*2 E3 5C =12 =34", 1, 0, 0x1234 },
	/* A2 resets to 60, and is barred until FD:B1. */
	{ "ssd1351-128x128", "A2:00 A0:74 5C =00*32768 =12 =34 AF", 0, 32, 0x1234 },
	{ "ssd1351-128x128", LIT_1351 "FD:B0 A2:05 5C =12 =34", 0, 0, 0x1234 },
	{ "ssd1351-128x128", LIT_1351 "FD:16 FD:B1 A1:05 5C =FF*2 FD:12 5C =12 =34", 0, 0, 0x1234 },
	{ "sh1107-128x128", "B2 05 11 =08", 21, 19, 1 },
	{ "sh1107-128x128", "A1 C8 B2 05 11 =08", 106, 108, 1 },
	{ "sh1107-128x128", "DC:16 BF 05 11 =80", 127, 127, 1 },
	{ "sh1107-128x128", "B1 0F 17 =00 =01", 0, 8, 1 },
	{ "sh1107-128x128", "21 BF 05 10 =00 =01", 5, 0, 1 },
	{ "sh1107-128x128", "21 B3 05 10 E0 =00*2 EE =01", 5, 24, 1 },
	{ "sh1107-shifted", "B2 05 11 =08", 117, 19, 1 },
	{ "sh1107-shifted", "D3:60 B2 05 11 =08", 21, 19, 1 },
	{ "sh1107-shifted", "D3:20 A1 C8 B2 05 11 =08", 106, 108, 1 },
	{ "sh1122-256x64", "=00*8192 AF B0:02 0F 17 =00 =90", 0, 3, 9 },
	{ "sh1122-256x64", "=00*8192 AF B0:02 05 10 E0 =00*2 EE =09 41", 11, 1, 9 },
	{ "sh1107-128x64", "A8:3F D3:60 B2 05 10 =08", 19, 58, 1 },
	{ "sh1107-128x64", "A8:3F D3:20 A1 C8 B2 05 10 =08", 108, 5, 1 },
	{ "ssd1316-128x32", "A1 B2 05 10 =08", 5, 19, 1 },
	{ "ssd1316-128x32", "A1 DA:32 B2 05 10 =08", 4, 19, 1 },
	{ "ssd1316-128x32", "A1 DA:02 B2 05 10 =08", 10, 19, 1 },
	/* From its tables 9-1 and 9-2, which wrap at 39. */
	{ "ssd1316-128x32", "A1 C8 44 B0 00 10 =01", 0, 3, 1 },
	{ "ssd1316-128x32", "A1 C8 A8:1F D3:04 48 B0 00 10 =01", 0, 4, 1 },
};

static void light_dark_pages(unsigned int count)
{
	play(count == 5 ? "8D:15" : "AD:8A");
	while (count--) {
		send(false, (u8[]){ 0xb0 + count, 0x00, 0x10 }, 3);
		play("=00*128");
	}
	play("AF");
}

static void test_dots(void)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(dots); i++) {
		begin_test("%s lights %u,%u after %s", dots[i].module, dots[i].x, dots[i].y,
			   dots[i].script);
		plug(dots[i].module, SPI4);
		if (look()->depth == 1)
			light_dark_pages(look()->height == 32 ? 5 : 16);
		play(dots[i].script);
		EXPECT(lit_pixels() == 1 && look()->glass[dots[i].y][dots[i].x] == dots[i].value);
		EXPECT(!breach_count());
	}
}

/* The SSD1331's tables 12, 13 and 14. */
static const int table_pins[] = { 0, 7, 8, 31, 32, 47, 48, 56, 63 };
static const struct {
	const char *settings;
	int ram_rows[ARRAY_SIZE(table_pins)];
} table_columns[] = {
	{ "A0:48", { 32, 39, 40, 63, 0, 15, 16, 24, 31 } },
	{ "A0:58", { 31, 24, 23, 0, 63, 48, 47, 39, 32 } },
	{ "A0:68", { 1, 15, 17, 63, 0, 30, 32, 48, 62 } },
	{ "A0:78", { 62, 48, 46, 0, 63, 33, 31, 15, 1 } },
	{ "A0:40 A8:37 A2:08", { 8, 15, 16, 39, 40, 55, DARK, 0, 7 } },
	{ "A0:40 A8:37 A1:08", { 8, 15, 16, 39, 40, 55, 56, DARK, DARK } },
	{ "A0:50 A2:08", { 7, 0, 63, 40, 39, 24, 23, 15, 8 } },
	{ "A0:50 A8:2F A2:08 A1:10", { DARK, DARK, 63, 40, 39, 24, 23, DARK, DARK } },
};

static void test_row_tables(void)
{
	unsigned int i, j;

	for (i = 0; i < ARRAY_SIZE(table_columns); i++) {
		begin_test("the SSD1331's rows for %s", table_columns[i].settings);
		plug("ssd1331-96x64", SPI4);
		play(LIT_1331 "15:00,00");
		for (j = 0; j < 64; j++)
			send(true, (u8[]){ 0, j + 1 }, 2);
		play(table_columns[i].settings);
		for (j = 0; j < ARRAY_SIZE(table_pins); j++) {
			int pin = table_pins[j], y = pin < 32 ? 63 - 2 * pin : 126 - 2 * pin;

			EXPECT(look()->glass[y][0] - 1 == table_columns[i].ram_rows[j]);
		}
	}
}

static void test_grey_tables(void)
{
	static const struct {
		const char *module, *script;
		u8 count, first, second, last;
	} tables[] = {
		{ "ssd1322-256x64", "B8:01+1*15", 15, 0, 8, 112 },
		{ "ssd1322-256x64", "B8:01+1*15 00", 15, 1, 2, 15 },
		{ "ssd1325-128x64", "", 15, 1, 3, 29 },
		{ "ssd1325-128x64", "B8:01,11*7", 15, 1, 3, 29 },
		{ "ssd1325-128x64", "B8:02,70,00*6", 15, 2, 3, 23 },
		{ "ssd1327-128x128", "B8:01+1*15 B9", 15, 0, 2, 28 },
		{ "ssd1362-256x64", "", 15, 12, 24, 180 },
		{ "ssd1331-96x64", "", 32, 1, 5, 125 },
		{ "ssd1351-128x128", "", 63, 0, 2, 124 },
		{ "ssd1351-128x128", "B8:03+1*63", 63, 3, 4, 65 },
	};
	const u8 *greys;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(tables); i++) {
		begin_test("the grey table of %s after '%s'", tables[i].module, tables[i].script);
		plug(tables[i].module, SPI4);
		play(tables[i].script);
		EXPECT(!breach_count() && !look()->awaiting_argument);
		greys = look()->registers.greys;
		EXPECT(greys[0] == tables[i].first && greys[1] == tables[i].second);
		EXPECT(greys[tables[i].count - 1] == tables[i].last);
	}
}

void test_layouts(void)
{
	test_panels();
	test_effects();
	test_dots();
	test_row_tables();
	test_grey_tables();
}
