// SPDX-License-Identifier: GPL-2.0-only
/* The parser, the conditions for light, the event counts and the mishaps. */

#include "harness.h"

static const char * const one_module_per_chip[] = {
	"x223", "m096", "ssd1306-72x40", "ssd1307-128x39", "sog", "n042", "tso", "sh1106-128x64",
	"sh1107-128x128", "ssd1316-128x32", "ssd1322-256x64", "ssd1325-128x64", "ssd1327-128x128",
	"ssd1362-256x64", "ssd1331-96x64", "ssd1351-128x128", "ssd1312-128x64", "ssd1357-64x64",
	"ssd1363-256x128", "sh1122-256x64", "ssd1327-zjy",
};

static void plug_on_any_bus(const char *module, unsigned int wiring)
{
	if (plug(module, wiring))
		EXPECT(!plug(module, wiring | SPI4));
}

static void test_parser(void)
{
	begin_test("the parser survives STOP, and a stray argument sticks");
	plug("m096", RESET);
	play("reset+ DA");
	EXPECT(look()->awaiting_argument);
	play("E3");
	EXPECT(look()->registers.com_pins == 0xe3 && only_breach_is(MODEL_BREACH_VALUE));

	begin_test("reset restores the registers and the parser");
	play("81 reset- 3us reset+");
	EXPECT(!look()->awaiting_argument && look()->registers.com_pins == 0x12);
	EXPECT(look()->resets == 2);

	begin_test("an unknown opcode's argument runs as a command");
	plug("sog", 0);
	play("8D A7");
	EXPECT(look()->registers.inverse && only_breach_is(MODEL_BREACH_OPCODE));

	begin_test("a locked chip hears only FD");
	plug("sog", 0);
	play("clear AF B0 00 10 FD 16 A7 =FF");
	EXPECT(look()->registers.locked && !lit_pixels());
	play("FD 12 =FF");
	EXPECT(lit_pixels() == 8 && !breach_count());
}

static void test_needs(const char *module, unsigned int wiring, const char *setup,
		       const char *need)
{
	begin_test("%s is dark until %s", module, need);
	plug(module, wiring);
	play(setup);
	EXPECT(!look()->lit && !lit_pixels());
	play(need);
	EXPECT(look()->lit && lit_pixels());
}

static void test_counts(void)
{
	begin_test("only a change while lit is a disturbance");
	plug("m096", 0);
	play("8D 14 81 10 clear AF AF 81 10 40 8D 14 clear 2E E3");
	EXPECT(!look()->disturbances && look()->light_ups == 1 && look()->ram_writes == 2048);
	play("81 11 41 B0 00 10 =01");
	EXPECT(look()->disturbances == 3);

	begin_test("the first glass outlasts later drawing");
	EXPECT(lit_pixels() == 1 && !memchr(look()->first_glass, 1, sizeof(look()->first_glass)));

	begin_test("history is cleared, and state is not");
	play("FF FF FF FF FF");
	EXPECT(breach_count() == 5);
	model_clear_history(&model);
	EXPECT(!breach_count() && !look()->breach_text[0][0] && !look()->light_ups && look()->lit);
}

static void test_side_effects(void)
{
	begin_test("the SSD1331 takes its speeds together, and AC dims it until AF");
	plug("ssd1331-96x64", SPI4);
	play("AD:8E A5 8A:01 8B:02 AC");
	EXPECT(look()->registers.second_precharge[0] == 0x80 && look()->registers.dimmed);
	play("8A:01 8B:02 8C:03 AF");
	EXPECT(!memcmp(look()->registers.second_precharge, "\1\2\3", 3));
	EXPECT(!look()->registers.dimmed && !breach_count());

	begin_test("registers that a mishap sets at odds are not the host's fault");
	plug("ssd1325-128x64", SPI4);
	play("AD:02 86 A5 AF B2:20 B2:25");
	model_inject_commands(&model, (u8[]){ 0xb2, 0x02 }, 2);
	play("81:10 200ms =00");
	EXPECT(look()->registers.master_current == 2 && !breach_count());

	begin_test("the SH1107 is disturbed only in the columns that it shows");
	plug("sh1107-128x64", 0);
	play("A8:3F D3:60 A5 AF B0 00 14 =55*64");
	EXPECT(!look()->disturbances);
	play("=55*64");
	EXPECT(look()->disturbances);
}

static void test_mishaps(void)
{
	begin_test("a scramble spoils RAM and counts as written");
	plug("sog", 0);
	model_scramble_ram(&model);
	play("AF clear");
	model_scramble_ram(&model);
	EXPECT(lit_pixels() > 3500 && lit_pixels() < 4700 && !breach_count());

	begin_test("injected commands act, and are no breach");
	model_inject_commands(&model, (u8[]){ 0xff, 0xa7, 0x81 }, 3);
	EXPECT(look()->registers.inverse && look()->awaiting_argument && !breach_count());

	begin_test("a brown-out loses registers and RAM");
	model_brown_out(&model);
	EXPECT(!look()->display_on && !look()->registers.inverse && !breach_count());
	play("AF");
	EXPECT(lit_pixels() && only_breach_is(MODEL_BREACH_LEFTOVER));

	begin_test("a brown-out within a command makes an opcode of its argument");
	model_clear_history(&model);
	model_brown_out(&model);
	EXPECT(!look()->torn_commands);
	play("81");
	model_brown_out(&model);
	play("FF");
	EXPECT(look()->torn_commands == 1 && only_breach_is(MODEL_BREACH_OPCODE));

	begin_test("a brown-out between 5C and the end of the window tears a command");
	plug("ssd1351-128x128", SPI4);
	play("15:00,00 75:00,01 5C =00*4");
	model_brown_out(&model);
	play("5C =00*4");
	model_brown_out(&model);
	EXPECT(look()->torn_commands == 1);

	begin_test("injected arguments are data where they must be, and may be cut short");
	model_inject_commands(&model, (u8[]){ 0xa1, 0x05, 0xc7 }, 3);
	play("AE");
	EXPECT(look()->start_line == 5 && !look()->awaiting_argument && !breach_count());
}

static void test_boot_loader(const char *module)
{
	begin_test("%s is left lit and upset by the boot loader", module);
	plug_on_any_bus(module, SWITCHED | EXTERNAL);
	model_run_boot_loader(&model);
	EXPECT(look()->lit && !breach_count());
	plug_on_any_bus(module, SWITCHED);
	model_run_boot_loader(&model);
	EXPECT(look()->lit && look()->start_line && look()->registers.offset);
	EXPECT(!look()->awaiting_argument);

	if (look()->registers.locked)
		play("FD:12");
	play(look()->depth == 1 || model.commands[0x40] ? "A4" : "A7");
	play(model.commands[0x40] ? "40" : look()->depth == 1 ? "DC:00" : "A1:00");
	EXPECT(!breach_count());
	play("AE AF");
	EXPECT(look()->breaches[MODEL_BREACH_LEFTOVER] == 1);
}

/* The sanitizers are the judge here: a faulty driver must not crash the kernel under test. */
static void test_noise(const char *module)
{
	unsigned int i;
	u32 noise = 1;

	begin_test("%s survives noise", module);
	plug_on_any_bus(module, RESET);
	play("clock+ reset+");
	for (i = 0; i < 100000; i++) {
		noise = noise * 1103515245 + 12345;
		send((noise >> 12 & 7) == 0, (u8[]){ noise >> 24 }, 1);
		if (i % 1000 == 0) {
			look();
			play("70ms reset- 1ms reset+ 1ms");
		}
	}
	EXPECT(breach_count());
}

void test_state(void)
{
	unsigned int i;

	test_parser();
	test_needs("m096", 0, "AF", "8D 14");
	test_needs("m096", EXTERNAL, "", "AF");
	test_needs("n042", 0, "8D 95 AF", "AD 30");
	test_needs("ssd1306-72x40", 0, "8D 14 AF", "AD 10");
	test_needs("sh1106-128x64", 0, "AD 8A AF", "AD 8B");
	test_needs("ssd1307-128x39", 0, "AF", "clock+");
	test_needs("sog", SUPPLY, "AF", "supply+");
	test_needs("ssd1316-128x32", 0, "AF", "8D 15");
	test_needs("ssd1327-128x128", 0, "AB:00 AF", "AB:01");
	test_needs("ssd1327-zjy", 0, "B5:02 AF", "B5:03");
	test_needs("ssd1351-freetronics", SPI4, "B5:00 AF", "B5:03");
	test_needs("ssd1362-truly", 0, "AD:8E AF", "AD:9E");
	test_needs("ssd1362-futaba", 0, "AF", "AD:9E");
	test_needs("ssd1363-256x128", 0, "AF", "AD:90");
	test_needs("ssd1312-128x64", 0, "AF", "8D:12");
	test_needs("sh1122-256x64", 0, "AD:80 AF", "AD:81");
	test_counts();
	test_side_effects();
	test_mishaps();
	for (i = 0; i < ARRAY_SIZE(one_module_per_chip); i++) {
		test_boot_loader(one_module_per_chip[i]);
		test_noise(one_module_per_chip[i]);
	}
}
