// SPDX-License-Identifier: GPL-2.0-only
/* The right settings give an upright picture, and only they do. */

#include "harness.h"

#define POWER_UP	"vdd+ clock+ 21ms reset+ 2us "
#define LIGHT_UP	"supply+ 100ms AF"

struct panel {
	const char *module;
	unsigned int width, height, column, rotated_column;
	const char *init;
};

/*
 * The first five are the module datasheets' listings up to AF. X223's lost opening is
 * Waveshare's. SOG has no listing, so it gets U8glib's values. The rest follow U8g2.
 */
static const struct panel panels[] = {
	{ "n042", 72, 40, 28, 28,
	  "AE D5 F0 A8 27 D3 00 40 8D 95 20 02 A1 C8 DA 12 AD 30 81 AF D9 1F DB 20 A4 A6 0C 11" },
	{ "x223", 128, 32, 4, 0,
	  "AE 04 10 40 81 80 A1 A6 A8 1F C8 D3 00 D5 F0 D8 05 D9 C2 DA 12 DB 08" },
	{ "sog", 128, 64, 0, 0,
	  "FD 12 AE D5 A0 A8 3F D3 00 40 A1 C8 DA 12 81 DF D9 82 DB 34 A4 A6" },
	{ "m096", 128, 64, 0, 0,
	  "AE 00 10 40 81 CF A1 C8 A6 A8 3F D3 00 D5 80 D9 F1 DA 12 DB 30 20 02 8D 14" },
	{ "tso", 64, 32, 32, 32,
	  "AE 00 12 40 B0 81 6F A1 A4 A6 A8 1F AD 00 C8 D3 00 D5 80 D9 22 DA 12 DB 30 8D 94" },
	{ "ssd1306-128x64", 128, 64, 0, 0, "A1 C8 DB 40 8D 14" },
	{ "ssd1306-128x32", 128, 32, 0, 0, "A1 C8 A8 1F DA 02 8D 14" },
	{ "ssd1306-96x16", 96, 16, 0, 32, "A1 C8 A8 0F DA 02 8D 14" },
	{ "ssd1306-64x48", 64, 48, 32, 32, "A1 C8 A8 2F 8D 14" },
	{ "ssd1306-64x32", 64, 32, 32, 32, "A1 C8 A8 1F 8D 14" },
	{ "ssd1306-72x40", 72, 40, 28, 28, "A1 C8 A8 27 8D 14 AD 30" },
	{ "ssd1315-128x64", 128, 64, 0, 0, "A1 C8 8D 14 AD 10" },
	{ "ssd1309-128x64", 128, 64, 0, 0, "A1 C8" },
	{ "ssd1305-128x32", 128, 32, 4, 0, "A1 C8 A8 1F" },
	{ "ssd1305-132x64", 132, 64, 0, 0, "A1 C8" },
	{ "sh1106-128x64", 128, 64, 2, 2, "A1 C8 AD 8B 32" },
	{ "ssd1307-128x39", 128, 39, 0, 0, "A1 C0 DA 12" },
};

/* Has no symmetry and no period, so that any shift or mirror shows. */
static bool pixel(unsigned int x, unsigned int y)
{
	u32 hash = (x + 1) * 2654435761U ^ (y + 1) * 40503U;

	return (hash ^ hash >> 15) * 2246822519U >> 31;
}

static u8 picture_byte(unsigned int x, unsigned int page)
{
	unsigned int bit, byte = 0;

	for (bit = 0; bit < 8; bit++)
		byte |= pixel(x, page * 8 + bit) << bit;
	return byte;
}

static void draw(const struct panel *panel, unsigned int column)
{
	u8 bytes[MODEL_MAX_WIDTH];
	unsigned int page, x;

	for (page = 0; page * 8 < panel->height; page++) {
		for (x = 0; x < panel->width; x++)
			bytes[x] = picture_byte(x, page);
		send(false, (u8[]){ 0xb0 + page, column & 0x0f, 0x10 | column >> 4 }, 3);
		send(true, bytes, panel->width);
	}
}

static bool wanted_pixel(const struct panel *panel, bool rotated, unsigned int x, unsigned int y)
{
	return rotated ? pixel(panel->width - 1 - x, panel->height - 1 - y) : pixel(x, y);
}

static bool shows_picture(const struct panel *panel, bool rotated)
{
	const struct model_report *report = look();
	unsigned int x, y;

	for (y = 0; y < panel->height; y++)
		for (x = 0; x < panel->width; x++)
			if (report->glass[y][x] != wanted_pixel(panel, rotated, x, y))
				return false;
	return report->width == panel->width && report->height == panel->height;
}

/* The same, but has both pictures saved if it does not. */
static bool is_right(const struct panel *panel, bool rotated)
{
	const struct model_report *report = look();
	unsigned int got, x, y;

	if (shows_picture(panel, rotated))
		return true;

	for (got = 0; got < 2; got++) {
		for (y = 0; y < panel->height; y++) {
			printf("@@ %s ", got ? "got" : "wanted");
			for (x = 0; x < panel->width; x++)
				printf("%d", got ? report->glass[y][x] :
						   wanted_pixel(panel, rotated, x, y));
			putchar('\n');
		}
	}
	return false;
}

static void bring_up(const struct panel *panel, const char *change, unsigned int column)
{
	play(POWER_UP);
	play(panel->init);
	play(change);
	draw(panel, column);
	play(LIGHT_UP);
}

static void test_upright(const struct panel *panel)
{
	static const unsigned int buses[] = { 0, SPI4, SPI3 };
	unsigned int i;

	begin_test("%s is upright on each of its buses, with no breach", panel->module);
	for (i = 0; i < ARRAY_SIZE(buses); i++) {
		if (plug(panel->module, buses[i] | SWITCHED)) {
			EXPECT(buses[i]);
			continue;
		}
		bring_up(panel, "", panel->column);
		EXPECT(is_right(panel, false));
		EXPECT(!memcmp(look()->glass, look()->first_glass, sizeof(look()->glass)));
		play("AE reset- supply- dc- clock- 100ms vdd-");
		EXPECT(!breach_count() && !lit_pixels());
		EXPECT(look()->light_ups == 1 && !look()->disturbances);
	}
}

static void test_wrong_settings(const struct panel *panel)
{
	const char *reverse = strstr(panel->init, "C8") ? "C0" : "C8";
	const char *layout = strstr(panel->init, "DA 02") ? "DA 12" : "DA 02";
	const char * const changes[] = { "A0", reverse, "41", "D3 01", "A8 1E", layout };
	unsigned int i;

	begin_test("%s turns over with both remaps", panel->module);
	plug(panel->module, SWITCHED);
	bring_up(panel, "A0", panel->rotated_column);
	play(reverse);
	EXPECT(is_right(panel, true) && !breach_count());

	begin_test("%s is spoilt by any one wrong setting", panel->module);
	for (i = 0; i < ARRAY_SIZE(changes); i++) {
		plug(panel->module, SWITCHED);
		bring_up(panel, changes[i], panel->column);
		EXPECT(look()->lit && !shows_picture(panel, false));
	}
	plug(panel->module, SWITCHED);
	bring_up(panel, "", panel->column + 1);
	EXPECT(!shows_picture(panel, false));
}

static void test_streamed(const char *name, const char *addressing, bool vertical)
{
	const struct panel *panel = &panels[0];
	unsigned int i;

	begin_test("%s", name);
	plug(panel->module, 0);
	play(panel->init);
	play(addressing);
	/* Junk first, so that the picture depends on the wrap at the end of the window. */
	play("=55*360");
	for (i = 0; i < 360; i++) {
		u8 byte = vertical ? picture_byte(i / 5, i % 5) : picture_byte(i % 72, i / 72);

		send(true, &byte, 1);
	}
	play("AF");
	EXPECT(is_right(panel, false) && !breach_count());
}

#define DARK	(-1)

/* From tables 10-1 and 10-2 of the SSD1306 datasheet. */
static const int table_pins[] = { 0, 7, 8, 47, 48, 55, 56, 63 };
static const struct {
	const char *settings;
	int ram_rows[ARRAY_SIZE(table_pins)];
} table_columns[] = {
	{ "C0 A8 3F D3 08 40", { 8, 15, 16, 55, 56, 63, 0, 7 } },
	{ "C0 A8 3F D3 00 48", { 8, 15, 16, 55, 56, 63, 0, 7 } },
	{ "C0 A8 37 D3 00 40", { 0, 7, 8, 47, 48, 55, DARK, DARK } },
	{ "C0 A8 37 D3 08 40", { 8, 15, 16, 55, DARK, DARK, 0, 7 } },
	{ "C0 A8 37 D3 00 48", { 8, 15, 16, 55, 56, 63, DARK, DARK } },
	{ "C8 A8 3F D3 08 40", { 7, 0, 63, 24, 23, 16, 15, 8 } },
	{ "C8 A8 2F D3 00 40", { 47, 40, 39, 0, DARK, DARK, DARK, DARK } },
	{ "C8 A8 2F D3 08 40", { DARK, DARK, 47, 8, 7, 0, DARK, DARK } },
	{ "C8 A8 2F D3 00 48", { 55, 48, 47, 8, DARK, DARK, DARK, DARK } },
	{ "C8 A8 2F D3 08 50", { DARK, DARK, 63, 24, 23, 16, DARK, DARK } },
};

/* Marks RAM row n with the one pixel in column n. */
static void plug_with_diagonal(void)
{
	u8 row;

	plug("m096", 0);
	play("A1 8D 14 clear AF");
	for (row = 0; row < 64; row++) {
		send(false, (u8[]){ 0xb0 + row / 8, row & 0x0f, 0x10 | row >> 4 }, 3);
		send(true, (u8[]){ BIT(row % 8) }, 1);
	}
}

static int ram_row_on_pin(int pin)
{
	const u16 *row = look()->glass[pin < 32 ? 63 - 2 * pin : 126 - 2 * pin];
	int x;

	for (x = 0; x < 64; x++)
		if (row[x])
			return x;
	return DARK;
}

static void test_row_tables(void)
{
	unsigned int i, j;

	for (i = 0; i < ARRAY_SIZE(table_columns); i++) {
		begin_test("the datasheet's rows for %s", table_columns[i].settings);
		plug_with_diagonal();
		play("DA 02");
		play(table_columns[i].settings);
		for (j = 0; j < ARRAY_SIZE(table_pins); j++)
			EXPECT(ram_row_on_pin(table_pins[j]) == table_columns[i].ram_rows[j]);
	}

	begin_test("the datasheet's COM pin layouts");
	plug_with_diagonal();
	play("DA 22");
	EXPECT(ram_row_on_pin(32) == 0 && ram_row_on_pin(0) == 32 && ram_row_on_pin(31) == 63);
	play("DA 12");
	EXPECT(ram_row_on_pin(0) == 0 && ram_row_on_pin(32) == 1 && ram_row_on_pin(31) == 62);
	play("DA 32");
	EXPECT(ram_row_on_pin(32) == 0 && ram_row_on_pin(0) == 1 && ram_row_on_pin(31) == 63);
}

static void test_effects(void)
{
	static const char * const effects[][2] = {
		{ "A5", "A4" }, { "A7", "A6" }, { "23 20", "23 00" }, { "23 30", "23 00" },
		{ "D6 01", "D6 00" }, { "C0", "C8" },
		{ "A3 00 28 29 00 00 00 07 01 00 7F 2F", "2E" },
	};
	const struct panel *panel = &panels[0];
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(effects); i++) {
		begin_test("%s shows at once, and %s undoes it", effects[i][0], effects[i][1]);
		plug(panel->module, SWITCHED);
		bring_up(panel, "", panel->column);
		play(effects[i][0]);
		EXPECT(!shows_picture(panel, false));
		play(effects[i][1]);
		EXPECT(is_right(panel, false) && !breach_count());
	}

	begin_test("the segment remap leaves written RAM in place");
	play("A0");
	EXPECT(is_right(panel, false));

	begin_test("a scroll displaces RAM only if it ran");
	play("AE 2F 500ms 2E 26 00 00 00 07 00 7F AF");
	EXPECT(is_right(panel, false));
	play("2F");
	EXPECT(!shows_picture(panel, false));
	play("500ms 2E");
	EXPECT(!shows_picture(panel, false) && !breach_count());
}

/* Ways of addressing that break the rules and are known to work on real glass. */
static void test_rivals(void)
{
	const struct panel *sh1106 = &panels[15], *ssd1306 = &panels[3];
	unsigned int i;

	begin_test("Solomon's commands on an SH1106 are breaches that still draw");
	plug(sh1106->module, 0);
	play("A1 C8 8D 10 20 02 AF");
	draw(sh1106, 2);
	EXPECT(is_right(sh1106, false) && look()->breaches[MODEL_BREACH_OPCODE] == 2);

	begin_test("page-mode columns in vertical mode are breaches that still draw");
	plug(ssd1306->module, 0);
	play("8D 14 A1 C8 20 01 AF =00*16 00 10");
	for (i = 0; i < 1024; i++)
		send(true, (u8[]){ picture_byte(i / 8, i % 8) }, 1);
	EXPECT(is_right(ssd1306, false) && look()->breaches[MODEL_BREACH_UNDEFINED]);
}

void test_pictures(void)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(panels); i++) {
		test_upright(&panels[i]);
		test_wrong_settings(&panels[i]);
	}
	test_streamed("horizontal mode fills its window", "20 00 21 1C 63 22 00 04", false);
	test_streamed("vertical mode fills its window", "20 01 21 1C 63 22 00 04", true);
	test_row_tables();
	test_effects();
	test_rivals();
}
