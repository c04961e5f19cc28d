// SPDX-License-Identifier: GPL-2.0-only
/* oledctl as MINIMAL=1 builds it, by what the glass shows. */

#include "tool.h"

TEST(it_draws_with_no_font_or_optional_library)
{
	static const char *const drawings[] = {
		"text MHmn 0O8B", "bar 40", "show /tmp/dots.pbm", "status --once --fields host",
	};

	check(shell("ls /usr/share/fonts || ls /usr/lib/*/libfreetype*"), "the guest is not bare");
	check_equal(shell("(echo P4 128 64 && head -c 1024 /dev/urandom) >/tmp/dots.pbm"), 0);
	panel_plug(&panel, &(struct setup) { &m096, RIG_SPI });
	for_each(drawing, drawings) {
		set_context("%s", *drawing);
		load_preview(*drawing);
		expect(0, *drawing, "");
		expect_to_stay();
	}
}

TEST(the_status_screen_stays_under_8_mib)
{
	int kib;

	panel_plug(&panel, &(struct setup) { &m096, RIG_SPI });
	check_equal(shell("oledctl status & sleep 2; %s >/tmp/peak; kill $! && wait $!",
			  "sed -n s/VmHWM://p /proc/$!/status"), 0);
	kib = atoi(read_file("/tmp/peak"));
	printf("# %d KiB\n", kib);
	check(kib > 0 && kib < 8 * 1024, "it took %d KiB", kib);
}

TEST(it_has_the_settings_and_info)
{
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
	expect(0, "set precharge 3 4", "");
	expect(0, "pattern on", "");
	check_equal(panel_look(&panel)->registers.precharge, 0x43);
	expect(0, "list", "128x64");
	expect(0, "info", "  precharge            [ 3, 4 ]\n");
	expect(1, "info --json", "--json needs json-c");
}

TEST_HARNESS_MAIN
