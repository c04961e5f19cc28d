// SPDX-License-Identifier: GPL-2.0-only
/* Each rule fires once on a wrong script, and not on the nearest right one. */

#include "harness.h"

#define SH1106		"sh1106-128x64"
#define SSD1307		"ssd1307-128x39"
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
};

static const struct rule unproven_rules[] = {
	{ "outside horizontal mode", "m096", CLONE, "", "B0 00 10 =00",
	  "20 00 21 00 7F 22 00 07 =00" },
	{ "only part", SH1106, CLONE, "B0 00 10 =00", "05 =00", "B0 05 10 =00 =00" },
	{ "only part", "tso", CLONE, "B0 00 10 =00", "B1 =00", "B1 10 01 =00" },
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
