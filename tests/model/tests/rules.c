// SPDX-License-Identifier: GPL-2.0-only
/* Each rule fires once on a wrong script, and not on the nearest right one. */

#include "harness.h"

#define SH1106		"sh1106-128x64"
#define SSD1307		"ssd1307-128x39"
#define SH1107		"sh1107-128x64"
#define SSD1316		"ssd1316-128x32"
#define SSD1322		"ssd1322-256x64"
#define SSD1325		"ssd1325-128x64"
#define SSD1327		"ssd1327-128x128"
#define SSD1362		"ssd1362-256x64"
#define SSD1331		"ssd1331-96x64"
#define SSD1351		"ssd1351-128x128"
#define SSD1312		"ssd1312-128x64"
#define SSD1357		"ssd1357-64x64"
#define SSD1363		"ssd1363-256x128"
#define SH1122		"sh1122-256x64"
#define BOOST_1327	"ssd1327-zjy"
#define BOOST_1351	"ssd1351-freetronics"
#define UP		"vdd+ 21ms reset+ "
#define LIT		UP "8D 14 clear supply+ 100ms AF "
#define HALF_WRITTEN	"A8 0F B0 00 10 =00*128 B1 00 10 =00*128 "

struct rule {
	const char *text;	/* part of what the breach must say */
	const char *module;
	unsigned int wiring;
	const char *setup, *wrong, *right;
};

static const struct rule opcode_rules[] = {
	{ "8D is no opcode", "x223", 0, "", "8D 14", "AD 8E" },
	{ "8D is no opcode", "sog", 0, "", "8D 14", "FD 12" },
	{ "AD is no opcode", "m096", 0, "", "AD 00", "E3" },
	{ "D6 is no opcode", "m096", 0, "", "D6 00", "2E" },
	{ "18 is no opcode", "n042", 0, "", "18", "17" },
	{ "E3 is no opcode", "tso", 0, "", "E3", "23 00 D6 00 2E A3 00 40 94 5A 80 94 A5" },
	{ "2E is no opcode", SH1106, 0, "", "2E", "E3 C7 33" },
	{ "B5 is no opcode", SSD1307, 0, "", "B5", "B4 8D 10 2E" },
	{ "DA is no opcode", SH1107, 0, "", "DA 12", "DC:7F BF 20 21 E3" },
	{ "40 is no opcode", SH1107, 0, "", "40", "CF" },
	{ "67 is no opcode", SSD1316, 0, "", "67", "66 B4 23:10" },
	{ "E3 is no opcode", SSD1322, SPI4, "", "E3", "A9 00" },
	{ "B9 is no opcode", SSD1325, SPI4, "", "B9", "E3" },
	{ "E3 is no opcode", SSD1327, 0, "", "E3", "84 B2 BB" },
	{ "E3 is no opcode", SSD1362, 0, "", "E3", "B9" },
	{ "5C is no opcode", SSD1331, SPI4, "", "5C", "BC BD E3" },
	{ "2E is no opcode", SSD1351, SPI4, "", "2E", "9E AD B0 D1 E3" },
	{ "22 is no opcode", SSD1312, 0, "", "22", "2E E3 FD:12 20:02" },
	{ "E3 is no opcode", SSD1357, SPI4, "", "E3", "9E B9 A7" },
	{ "B5 is no opcode", SSD1357, SPI4, "", "B5", "B6:01" },
	{ "C7 is no opcode", SSD1363, 0, "", "C7", "B4:32,0C BA:03" },
	{ "B8 is no opcode", SSD1363, SPI4, "", "B8", "B9" },
	{ "DA is no opcode", SH1122, 0, "", "DA", "E3 3F 7F CF DC:35" },
	{ "B1 is no opcode", SH1122, 0, "", "B1", "B0:01" },
};

static const struct rule value_rules[] = {
	{ "81:00", "n042", 0, "", "81 00", "81 01" },
	{ "A8:0E", "m096", 0, "", "A8 0E", "A8 0F" },
	{ "A8:27", SSD1307, 0, "", "A8 27", "A8 26" },
	{ "D9:20", "m096", 0, "", "D9 20", "D9 21" },
	{ "D9:02", SH1106, 0, "", "D9 02", "D9 12" },
	{ "DA:10", "m096", 0, "", "DA 10", "DA 32" },
	{ "DA:32", SH1106, 0, "", "DA 32", "DA 02" },
	{ "DB:40", "x223", 0, "", "DB 40", "DB 08" },
	{ "DB:34", "m096", 0, "", "DB 34", "DB 40" },
	{ "8D:15", "n042", 0, "", "8D 15", "8D 95" },
	{ "AD:8F", "x223", 0, "", "AD 8F", "AD 8E" },
	{ "D8:1E", "x223", 0, "", "D8 1E", "D8 35" },
	{ "D8:04", "x223", 0, "", "D8 04", "D8 05" },
	{ "91:1E", "x223", 0, "", "91 3F 3F 1E 3F", "91 3F 3F 1F 3F" },
	{ "23:10", "n042", 0, "", "23 10", "23 20" },
	{ "20:03", "m096", 0, "", "20 03", "20 02" },
	{ "21:84", "x223", 0, "20 00", "21 00 84", "21 00 83" },
	{ "22:FF", "n042", 0, "20 00", "22 00 FF", "22 00 07" },
	{ "A3:01,20", "m096", 0, "A8 1F", "A3 01 20", "A3 00 20 A8 0F" },
	{ "26: pages 02-01", "m096", 0, "", "26 00 02 00 01 00 FF", "26 00 01 00 01 00 FF" },
	{ "D9:01", SH1107, 0, "", "D9:01", "D9:10" },
	{ "D3:27", SSD1316, 0, "", "D3:27", "D3:26 8D:15" },
	{ "15:78", SSD1322, SPI4, "", "15:00,78", "15:00,77" },
	{ "B1:F1", SSD1322, SPI4, "", "B1:F1", "B1:F2" },
	{ "B1:22", SSD1351, SPI4, "", "B1:22", "B1:32" },
	{ "B1:10", SSD1327, 0, "", "B1:10", "B1:11" },
	{ "B3:0B", SSD1322, SPI4, "", "B3:0B", "B3:FA" },
	{ "B4:BD", SSD1322, SPI4, "", "B4:A0,BD", "B4:A2,B5" },
	{ "A1:50", SSD1325, SPI4, "", "A1:50", "A1:4F" },
	{ "81:80", SSD1325, SPI4, "", "81:80", "81:7F" },
	{ "BC:40", SSD1325, SPI4, "", "BC:40", "BC:3F BC:80" },
	{ "BE:0F", SSD1327, 0, "", "BE:0F", "BE:07" },
	{ "81:00", SSD1362, 0, "", "81:00", "81:01" },
	{ "A3:00,40", SSD1362, 0, "A8:1F", "A3:00,40", "A3:00,20" },
	{ "B0:00", SSD1331, SPI4, "", "B0:00", "B0:0B B0:1A" },
	{ "FD:17", SSD1351, SPI4, "", "FD:17", "FD:B1" },
	{ "B2:04", SSD1351, SPI4, "", "B2:04,00,00", "B2:A4,00,00" },
	{ "B8:B5", SSD1322, SPI4, "", "B8:00+1*14,B5", "B8:00+1*14,B4" },
	{ "entry 63", SSD1351, SPI4, "", "B8:00+1*62,3D", "B8:00+1*63" },
	{ "entry 1 ", SSD1327, 0, "", "B8:00+1*15", "B8:01+1*15" },
	{ "entry 15", SSD1362, 0, "", "B8:01+1*14,8C", "B8:01+1*14,8D" },
	{ "entry 2 ", SSD1331, SPI4, "", "B8:01+1*32", "B8:01+2*32" },
	{ "00 has not", SSD1322, SPI4, "A5 B8:00+1*15", "AF", "00 AF" },
	{ "dual COM", SSD1322, SPI4, "A5 A0:14,11", "CA:40 AF", "CA:3F AF" },
	{ "dual COM", SSD1322, SPI4, "A5 CA:3F", "A0:34,11 AF", "A0:34,01 AF" },
	{ "AD as reset", SSD1325, SPI4, "A5", "AF", "AD:02 AF" },
	{ "AD as reset", SSD1331, SPI4, "A5", "AC", "AD:8E AC" },
	{ "row period", SSD1325, SPI4, "A5 AD:02", "B1:54 AF", "B1:54 B2:26 AF" },
	{ "row period", SSD1325, SPI4, "A5 AD:02 AF B1:54", "100ms", "99ms B2:26 1ms" },
	{ "top pulse", SSD1327, 0, "A5", "B1:FD AF", "B1:FC AF" },
	{ "top pulse", SSD1327, 0, "A5 AF B1:FF", "=00", "B8:11+1*15 =00" },
	{ "scroll area", SSD1362, 0, "A5 A3:00,20", "A1:20 AF", "A1:1F AF" },
	{ "20:00", SSD1312, 0, "", "20:00", "20:02" },
	{ "8D:95", SSD1312, 0, "", "8D:95", "8D:12 8D:14 8D:10" },
	{ "AD:30", SSD1312, 0, "", "AD:30", "AD:40 AD:50" },
	{ "FD:B1", SSD1357, SPI4, "", "FD:B1", "FD:16 FD:12" },
	{ "A0:14", SSD1363, 0, "", "A0:14,00", "A0:32,00" },
	{ "15:50", SSD1363, SPI4, "", "15:00,50", "15:00,4F 75:00,9F" },
	{ "D9:20", SH1122, 0, "", "D9:20", "D9:21" },
};

static const struct rule undefined_rules[] = {
	{ "B0 outside page mode", "m096", 0, "", "20 00 B0", "20 02 B0" },
	{ "10 outside page mode", "m096", 0, "", "20 01 10", "10" },
	{ "21:00,7F in page mode", "m096", 0, "", "21 00 7F", "20 00 21 00 7F" },
	{ "22:00,07 in page mode", "m096", 0, "", "22 00 07", "20 00 22 00 FF" },
	{ "starts after its end", "m096", 0, "20 00", "21 05 04", "21 05 05" },
	{ "narrow window", "tso", 0, "20 00", "21 20 5F", "21 00 7F 22 00 03 =00*512" },
	{ "change of mode", "m096", 0, "20 00 21 00 7F", "=00*9", "22 00 07 20 00 =00" },
	{ "change of mode", "m096", 0, "20 00 20 02 B0 00", "=00", "10 =00" },
	{ "ran off the end", "n042", 0, "=00*128", "B1 =00", "B1 00 10 =00" },
	{ "ran off the end", SH1106, 0, "", "=00*133", "=00*132" },
	{ "ran off the end", "m096", 0, "=00*300 20 00 21 10 1F 20 02 B0 00 11", "=00*17",
	  "=00*16" },
	{ "outside the window", "m096", 0, "20 00 21 10 1F 20 02 B0 00", "12 =00", "11 =00" },
	{ "one nibble", "m096", 0, "00 10", "=00*16 00 =00", "=00*15 00 =00 =00*15 11 =00" },
	{ "beyond the last column", SH1106, 0, "18", "04 =00", "03 =00" },
	{ "awaits an argument", "m096", 0, "81", "=00", "7F =00" },
	{ "data while scrolling", "m096", 0, "2F", "=00*4", "2E =00" },
	{ "26 while scrolling", "x223", 0, "2F", "26 01 00 00 07", "2E 26 01 00 00 07" },
	{ "sequential COM", "n042", 0, "DA 02", "D6 01", "D6 00" },
	{ "awaits argument 3", SSD1351, SPI4, "C1:80,80", "AE", "=80 AE C1 E3 B3 FD:12" },
	{ "awaits argument 1", SSD1322, SPI3, "A1", "00", "A9 00" },
	{ "does not follow 5C", SSD1322, SPI4, "", "=00", "5C =00" },
	{ "does not follow 5C", SSD1351, SPI3, "5C =00*2 E3", "=00", "FD:16 =00" },
	{ "awaits an argument", SSD1327, 0, "81", "=00", "7F =00" },
	{ "starts after its end", SSD1331, SPI4, "", "75:05,04", "75:05,05" },
	{ "split a cell", SSD1331, SPI4, "=00*3 15:00,5F", "=00", "75:00,3F =00 =00" },
	{ "split a cell", SSD1322, SPI4, "5C =00", "75:00,3F 5C =00", "=00 5C =00" },
	{ "stopped the core", SSD1327, 0, "AB:00", "=00", "AB:01 =00" },
	{ "data while scrolling", SSD1351, SPI4, "9F", "5C =00", "9E 5C =00" },
	{ "8C does not follow 8B", SSD1331, SPI4, "8A:10", "8C:10", "8B:10 8C:10" },
	{ "awaits argument 2", SSD1357, SPI4, "A0:60", "AE", "=00 AE" },
	{ "does not follow 5C", SSD1363, 0, "", "=00", "5C =00" },
	{ "after A0 or A1", SH1122, 0, "A0 00", "=00", "10 =00" },
	{ "awaits an argument", SH1122, 0, "B0", "=00", "00 =00" },
};

static const struct rule unpowered_rules[] = {
	{ "bus traffic", "m096", VDD, "", "AE", "vdd+ AE" },
	{ "bus traffic", "m096", VDD | SPI4, "", "AE", "vdd+ AE" },
	{ "reset high", "m096", SWITCHED, "", "reset+", "vdd+ reset+" },
	{ "reset high", "m096", SWITCHED, UP, "vdd-", "reset- vdd-" },
	{ "D/C high", "m096", VDD | SPI4, "", "dc+", "vdd+ dc+" },
	{ "D/C high", "m096", VDD | SPI4, "vdd+ =00", "vdd-", "dc- vdd-" },
	{ "clock high", SSD1307, VDD, "vdd+ clock+", "vdd-", "clock- vdd-" },
};

static const struct rule sequence_rules[] = {
	{ "during reset", "m096", RESET, "", "AE", "reset+ AE" },
	{ "during reset", "m096", RESET | SPI4, "", "AE", "reset+ AE" },
	{ "no valid reset", "n042", SWITCHED, "vdd+ 20ms", "2us reset+ AE", "3us reset+ AE" },
	{ "no valid reset", "n042", SWITCHED, "vdd+ reset+ 20ms", "AE", "reset- 3us reset+ AE" },
	{ "supply on with VDD off", "sog", VDD | SUPPLY, "", "supply+", "vdd+ supply+" },
	{ "before a valid reset", "sog", SWITCHED, "vdd+", "supply+", "3us supply+" },
	{ "AF with the panel supply off", "sog", SUPPLY, "clear", "AF", "supply+ 100ms AF" },
	{ "supply off with the display on", "m096", SWITCHED, LIT, "supply-", "reset- supply-" },
	{ "pump enabled", "m096", SWITCHED, LIT "AE", "supply-", "8D 10 supply-" },
	{ "stops the pump", "m096", SWITCHED, LIT, "8D 10", "8D 14 AF AE 8D 10" },
	{ "VDD off with the display on", "sog", VDD, "vdd+ clear AF", "vdd-", "AE vdd-" },
	{ "VDD off with the panel supply on", "sog", VDD | SUPPLY, "vdd+ supply+", "vdd-",
	  "supply- 100ms vdd-" },
	{ "external VCC", "m096", EXTERNAL, "clear", "8D 14 AF", "8D 10 AF" },
	{ "external VCC", SH1106, EXTERNAL, "A5", "AF", "AD 8A AF" },
	{ "AD:8B with the display on", SH1106, 0, "A5 AF", "AD 8B", "AE AD 8B" },
	{ "AD:8A with the display on", SH1107, 0, "A5 AF", "AD:8A", "AE AD:8A" },
	{ "stops the core", SSD1362, 0, "A5 AF", "AB:00", "AB:01 AE AB:00" },
	{ "AF while AB", SSD1327, 0, "A5 AB:00", "AF", "AB:01 AF" },
	{ "stops the pump", SSD1312, 0, "8D:12 A5 AF", "8D:10", "8D:12 AE 8D:10" },
	{ "AD:81 with the display on", SH1122, 0, "A5 AF", "AD:81", "AE AD:81" },
	{ "keeps the boost off", BOOST_1327, 0, "A5", "AF", "B5:03 100ms AF" },
	{ "keeps the boost off", BOOST_1351, SPI4, "A5", "B5:0C 100ms AF", "B5:03 100ms AF" },
	{ "stops the boost", BOOST_1327, 0, "A5 B5:03 100ms AF", "B5:02", "B5:03 AE B5:02" },
	{ "VDD off with the panel supply on", BOOST_1327, VDD, "vdd+ 300ms B5:03", "vdd-",
	  "B5:02 100ms vdd-" },
};

static const struct rule delay_rules[] = {
	{ "1000 ns early", "m096", RESET, "reset+ reset-", "2us reset+", "3us reset+" },
	{ "1000 ns early", SH1106, RESET, "reset+ reset-", "9us reset+", "10us reset+" },
	{ "ns early", "n042", SWITCHED, "vdd+ reset+ 19ms reset-", "9us reset+", "2ms reset+" },
	{ "too soon after reset", SH1106, RESET, "reset+", "1us AE", "2us AE" },
	{ "AF within 100 ms", "sog", SUPPLY, "clear supply+", "99ms AF", "100ms AF" },
	{ "VDD off within", "m096", SWITCHED, LIT "reset- 50ms supply-", "99ms vdd-",
	  "100ms vdd-" },
	{ "VDD off within", "m096", VDD, "vdd+ 8D 14 clear AF AE", "99ms vdd-", "100ms vdd-" },
	{ "two frames", "n042", 0, "2C 00 00 01 07 00 7F", "19ms 2D 00 00 01 07 00 7F",
	  "20ms 2D 00 00 01 07 00 7F" },
	{ "VDD off within 500", SSD1316, VDD, "vdd+ 8D:15 A5 AF AE", "499ms vdd-", "500ms vdd-" },
	{ "1000 ns early", SSD1327, RESET, "reset+ reset-", "99us reset+", "100us reset+" },
	{ "1000 ns early", SSD1351, RESET | SPI4, "reset+ reset-", "1us reset+", "2us reset+" },
	{ "after VDD rose", SSD1322, VDD | SPI4, "vdd+", "299ms AE", "300ms AE" },
	{ "after VDD rose", SSD1327, VDD, "vdd+", "299ms AE", "300ms AE" },
	{ "after VDD rose", SSD1351, VDD | SPI4, "vdd+", "299ms AE", "300ms AE" },
	{ "after VDD rose", SSD1362, VDD, "vdd+", "49ms AE", "50ms AE" },
	{ "started the core", SSD1351, SPI4, "A5 AB:00 AB:01", "999us AF", "1ms AB:01 AF" },
	{ "starting the boost", BOOST_1351, SPI4, "A5 B5:03", "99ms AF", "99ms B5:03 1ms AF" },
	{ "VDD off within", BOOST_1327, VDD, "vdd+ 300ms B5:03 B5:02", "99ms vdd-", "100ms vdd-" },
};

static const struct rule leftover_rules[] = {
	{ "never written", "sog", 0, "", "AF", "clear AF" },
	{ "never written", "sog", VDD, "vdd+ clear vdd- vdd+", "AF", "A5 AF" },
	{ "never written", "sog", RESET, "reset+", "AF", "clear reset- 3us reset+ AF" },
	{ "never written", "m096", 0, "AF", "8D 14", "clear 8D 14" },
	{ "page 2", "sog", 0, HALF_WRITTEN "AF", "41", "40 D3 01" },
	{ "page 2", "sog", 0, HALF_WRITTEN "AF", "A8 10", "A8 0F" },
	{ "page 4", "half-ram-128x32", 0, "8D 14 clear A8 1F DA 02 C8 AF", "48", "40" },
	{ "page 4", "ssd1306-96x16", 0, "8D 14 " HALF_WRITTEN "DA 02 A8 3F AF", "D3 20", "D3 00" },
	{ "line 127", SSD1327, 0, "=00*8191", "AF", "=00 AF" },
	{ "line 64", SSD1322, SPI4, "CA:3F A0:14,11 5C =00*15360 AF", "A1:01", "A1:00" },
	{ "never written", SSD1351, SPI4, "A4 AF", "A6", "5C =00*32768 A6" },
	{ "line 1 ", SH1107, 0, "A8:00 D3:60 21 B0 00 10 =00*16 AF", "DC:01", "DC:00" },
	{ "line 127", SSD1363, SPI4, "AD:90 A0:32,00 A2:20 CA:7F 5C =00*20320", "AF",
	  "=00*160 AF" },
	{ "line 63", SH1122, 0, "=00*8191", "AF", "=00 AF" },
};

static const struct rule unproven_rules[] = {
	{ "outside horizontal mode", "m096", CLONE, "", "B0 00 10 =00",
	  "20 00 21 00 7F 22 00 07 =00" },
	{ "only part", SH1106, CLONE, "B0 00 10 =00", "05 =00", "B0 05 10 =00 =00" },
	{ "only part", "tso", CLONE, "B0 00 10 =00", "B1 =00", "B1 10 01 =00" },
	{ "only part", SH1122, CLONE, "B0:00 00 10 =00", "B0:01 =00", "B0:01 00 10 =00 =00" },
	{ "start line 1", SSD1312, 0, "", "41", "40" },
	{ "start line 1", SSD1357, SPI4, "", "A1:01", "A1:00" },
	{ "start line 159", SSD1363, 0, "", "A1:9F", "A1:00" },
	{ "within 100 ms of reset", "m096", RESET | FUSSY, "reset+", "99ms AE", "100ms AE" },
	{ "within 100 ms of reset", SSD1351, RESET | FUSSY | SPI4,
	  "reset+ 100ms AE reset- 2us reset+", "99ms AE", "100ms AE" },
	{ "DB:1F", SH1106, FUSSY, "", "DB:1F", "DB:20" },
	{ "DB:00", SH1107, FUSSY, "", "DB:00", "DB:27" },
};

static void set_up(const struct rule *rule)
{
	EXPECT(!plug(rule->module, rule->wiring));
	play(rule->setup);
	EXPECT(!breach_count());
}

static void run_rules(enum model_breach kind, const struct rule *rule, unsigned int count)
{
	for (; count--; rule++) {
		begin_test("%s: \"%s\" after %s", rule->module, rule->text, rule->wrong);
		set_up(rule);
		play(rule->wrong);
		EXPECT(only_breach_is(kind));
		EXPECT(strstr(look()->breach_text[0], rule->text));

		set_up(rule);
		play(rule->right);
		EXPECT(!breach_count());
	}
}

void test_rules(void)
{
	run_rules(MODEL_BREACH_OPCODE, opcode_rules, ARRAY_SIZE(opcode_rules));
	run_rules(MODEL_BREACH_VALUE, value_rules, ARRAY_SIZE(value_rules));
	run_rules(MODEL_BREACH_UNDEFINED, undefined_rules, ARRAY_SIZE(undefined_rules));
	run_rules(MODEL_BREACH_UNPOWERED, unpowered_rules, ARRAY_SIZE(unpowered_rules));
	run_rules(MODEL_BREACH_SEQUENCE, sequence_rules, ARRAY_SIZE(sequence_rules));
	run_rules(MODEL_BREACH_DELAY, delay_rules, ARRAY_SIZE(delay_rules));
	run_rules(MODEL_BREACH_LEFTOVER, leftover_rules, ARRAY_SIZE(leftover_rules));
	run_rules(MODEL_BREACH_UNPROVEN, unproven_rules, ARRAY_SIZE(unproven_rules));
}
