// SPDX-License-Identifier: GPL-2.0-only
/* What libraries that work on real glass send, from reset to a whole picture. */

#include "harness.h"

/* How a library puts a picture on the bus. */
enum packing {
	PAGES,		/* a page at a time, each with its address */
	ROWS,		/* the same for the SH1122's rows, with the high nibble first */
	HIGH_FIRST,	/* this and the rest are one stream */
	LOW_FIRST,
	DOUBLED,	/* a byte a pixel, with equal nibbles */
	BACKWARDS,	/* each four pixels, last first */
	RGB565,
};

#define U8G2_1322(multiplex, remap) \
	"FD:12 AE B3:91 CA:" multiplex " A2:00 A1:00 A0:" remap " AB:01 B4:A0,FD C1:9F C7:0F B9 " \
	"B1:E2 D1:A2,20 BB:1F B6:08 BE:07 A6 A9 "
#define NORNS(remap) \
	"AE B9 B3:91 CA:3F A2:00 A1:00 AB:01 B4:A0,FD C1:7F C7:0F B1:F2 BB:1F BE:04 A6 " \
	"A0:" remap " 15:1C,5B 75:00,3F 5C"
#define U8G2_1363 \
	"FD:12 AE B3:30 CA:7F A2:20 A1:00 A0:32,00 B4:32,0C C1:FF BA:03 B9 AD:90 B1:74 BB:0C " \
	"B6:C8 BE:04 A6 A9 "
#define U8G2_1122	"AE 40 A0 C0 81:80 A8:3F AD:81 D5:50 D3:00 D9:22 DB:35 DC:35 30 "
#define U8G2_1106(multiplex, offset) \
	"AE D5:80 A8:" multiplex " D3:" offset " 40 AD:8B 33 20 00 A1 C8 DA:12 81:80 D9:22 DB:28 " \
	"2E A4 A6 "
#define U8G2_1312 \
	"AE D5:80 A8:3F D3:00 40 8D:14 20:00 A1 C0 DA:12 81:CF D9:F1 DB:40 2E A4 A6 "
#define U8G2_TRULY \
	"FD:12 AE 81:7F A0:C1 A1:00 A2:00 A4 A8:3F AB:01 AD:9E B1:22 B3:A0 B6:04 B9 BC:04 BD:00 " \
	"BE:05 75:00,3F 15:00,7F"
#define FUTABA \
	"81:87 A0:53 A1:00 A2:00 A4 A8:3F AB:01 AD:9E B1:11 B3:F0 B9 BC:04 BE:05 15:00,7F " \
	"75:00,3F"
#define WAVESHARE \
	"FD:12 AE 15:20,5F 75:00,7F A0:60,00 A1:00 A2:00 B1:84 B3:20 B6:01 BB:00 BE:07 C7:0F " \
	"C1:32,29,53 CA:7F 15:20,5F 75:00,7F 5C"
/* Without its grey table, which no other library sends. */
#define SPARKFUN \
	"FD:12 AE B3:B0 CA:3F A2:40 A1:00 A0:76,00 C1:88,32,88 C7:0F B1:32 BB:17 BE:05 A6 " \
	"75:00,3F 15:20,5F 5C"

static const struct library {
	const char *name, *module, *init;
	enum packing packing;
	unsigned int column;	/* for PAGES */
	bool turned;
	unsigned int breaches;
	const char *first_breach;
} libraries[] = {
	{ "norns", "ssd1322-128x64", NORNS("16,11"), .packing = DOUBLED },
	{ "norns' shield", "ssd1322-128x64", NORNS("04,11"), .packing = DOUBLED, .turned = true },
	{ "U8g2", "ssd1322-zjy", U8G2_1322("3F", "16,11") "75:00,3F 15:18,57 5C",
	  .packing = HIGH_FIRST },
	{ "U8g2", "ssd1322-240x128", U8G2_1322("7F", "36,01") "75:00,7F 15:18,53 5C",
	  .packing = HIGH_FIRST },
	{ "U8g2", "ssd1362-truly", U8G2_TRULY, .packing = HIGH_FIRST },
	{ "Its datasheet", "ssd1362-futaba", FUTABA, .packing = LOW_FIRST },
	{ "luma.oled", "ssd1363-256x128",
	  "FD:12 AE C1:A0 A0:32,00 A2:20 CA:7F AD:90 B3:61 B9 15:08,47 75:00,7F 5C",
	  .packing = BACKWARDS },
	{ "U8g2", "ssd1363-256x128", U8G2_1363 "75:00,7F 15:08,47 5C", .packing = BACKWARDS,
	  .breaches = 1, .first_breach = "A9 is no opcode" },
	{ "U8g2", "ssd1363-256x128", U8G2_1363 "A0:20,00 A2:80 75:00,7F 15:08,47 5C",
	  .packing = BACKWARDS, .turned = true, .breaches = 1, .first_breach = "A9 is no opcode" },
	{ "U8g2", "sh1122-256x64", U8G2_1122, .packing = ROWS },
	{ "U8g2", "sh1122-256x64", U8G2_1122 "A1 C8 60", .packing = ROWS, .turned = true },
	{ "Tsaryov's driver", "sh1122-256x64", "", .packing = HIGH_FIRST },
	{ "Tsaryov's driver", "sh1122-256x64", "B0:20 C8 A1 00 10", .packing = HIGH_FIRST,
	  .turned = true },
	{ "Waveshare", "ssd1357-64x128", WAVESHARE, .packing = RGB565 },
	{ "SparkFun", "ssd1357-64x64", SPARKFUN, .packing = RGB565 },
	{ "U8g2", "sh1106-72x40", U8G2_1106("27", "0C"), .column = 30,
	  .breaches = 2, .first_breach = "20 is no opcode" },
	{ "U8g2", "sh1106-72x40", U8G2_1106("27", "0C") "A0 C0 D3:34", .column = 30,
	  .turned = true, .breaches = 2, .first_breach = "20 is no opcode" },
	{ "U8g2", "sh1106-64x32", U8G2_1106("1F", "00"), .column = 32,
	  .breaches = 2, .first_breach = "20 is no opcode" },
	{ "U8g2", "sh1106-64x32", U8G2_1106("1F", "00") "A0 C0", .column = 36,
	  .turned = true, .breaches = 2, .first_breach = "20 is no opcode" },
	{ "An init without A1", "ssd1306-mirrored", "8D:14 A0 C8", .packing = PAGES },
	{ "Adafruit", "ssd1305-128x64",
	  "AE 04 14 40 2E 81:32 82:80 A1 A6 A8:3F AD:8E C8 D3:40 D5:F0 D8:05 D9:F1 DA:12 91:3F*4",
	  .packing = PAGES },
	{ "U8g2", "ssd1312-128x64", U8G2_1312, .breaches = 2, .first_breach = "20:00" },
	{ "linkyourbin's driver", "ssd1312-128x64",
	  "AE D5:80 A8:3F D3:00 40 8D:12 20:02 A0 C8 DA:12 81:7F D9:22 DB:20 A4 A6",
	  .turned = true },
	{ "Seong's driver", "ssd1312-128x64",
	  "AE A8:3F D3:00 40 A0 C8 DA:12 20:02 81:7F A4 A6 D5:80 8D:14", .turned = true },
};

static void send_pages(unsigned int width, unsigned int height, unsigned int column)
{
	unsigned int page, x, bit;

	for (page = 0; page < height / 8; page++) {
		send(false, (u8[]){ 0x10 | column >> 4, column & 0x0f, 0xb0 + page }, 3);
		for (x = 0; x < width; x++) {
			u8 byte = 0;

			for (bit = 0; bit < 8; bit++)
				byte |= noise_at((8 * page + bit) * width + x, 1) << bit;
			send(true, &byte, 1);
		}
	}
}

/* Four pixels, from @index on. */
static void send_group(enum packing packing, unsigned int index)
{
	u8 a = noise_at(index, 4), b = noise_at(index + 1, 4);
	u8 c = noise_at(index + 2, 4), d = noise_at(index + 3, 4);
	unsigned int i;

	switch (packing) {
	case LOW_FIRST:
		send(true, (u8[]){ b << 4 | a, d << 4 | c }, 2);
		break;
	case DOUBLED:
		send(true, (u8[]){ 0x11 * a, 0x11 * b, 0x11 * c, 0x11 * d }, 4);
		break;
	case BACKWARDS:
		send(true, (u8[]){ d << 4 | c, b << 4 | a }, 2);
		break;
	case RGB565:
		for (i = index; i < index + 4; i++)
			send(true, (u8[]){ noise_at(i, 16) >> 8, noise_at(i, 16) }, 2);
		break;
	default:
		send(true, (u8[]){ a << 4 | b, c << 4 | d }, 2);
	}
}

static void draw(const struct library *library)
{
	unsigned int i, width = look()->width, height = look()->height;

	play(library->init);
	if (library->packing == PAGES)
		send_pages(width, height, library->column);
	for (i = 0; library->packing != PAGES && i < width * height; i += 4) {
		if (library->packing == ROWS && !(i % width))
			send(false, (u8[]){ 0xb0, i / width, 0x00, 0x10 }, 4);
		send_group(library->packing, i);
	}
	play("AF");
}

static void test_library(const struct library *library)
{
	static const unsigned int buses[] = { SPI4, 0, SPI3 };
	unsigned int i;

	begin_test("%s draws on %s, %s", library->name, library->module,
		   library->turned ? "turned" : "upright");
	for (i = 0; i < ARRAY_SIZE(buses); i++) {
		if (plug(library->module, buses[i])) {
			EXPECT(buses[i] != SPI4);
			continue;
		}
		draw(library);
		EXPECT(shows_noise(library->turned, false));
		EXPECT(breach_count() == library->breaches);
		EXPECT(strstr(look()->breach_text[0], library->first_breach ?: ""));
		play("A7");
		EXPECT(shows_noise(library->turned, true));
	}
}

static void test_halves(void)
{
	unsigned int byte;

	begin_test("a pixel on two pins shows the level of neither unless they are equal");
	plug("ssd1322-128x64", SPI4);
	draw(&libraries[0]);
	for (byte = 0; byte < 256; byte++) {
		unsigned int level;

		play("15:1C,1C 75:00,00 5C");
		send(true, (u8[]){ byte, 0 }, 2);
		level = look()->glass[0][0];
		if (byte % 0x11)
			EXPECT(level != byte >> 4 && level != (byte & 0x0f) && level < 16);
		else
			EXPECT(level == byte >> 4);
	}
}

void test_libraries(void)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(libraries); i++)
		test_library(&libraries[i]);
	test_halves();
}
