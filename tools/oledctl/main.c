// SPDX-License-Identifier: GPL-2.0-only
/* The command line. */

#include <ctype.h>
#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"

#define MAX_PREVIEW	1024
#define MAX_FRAME	4096
/* A flag with no short form has a control character in place of a letter. */
#define TREE		"\2"
#define KIT		"\3"
#define SPEED		"\4"
#define MIRROR		"\5"
#define COM_OFFSET	"\6"
#define MINUS_ADVICE	"put -- before a line that starts with a minus and a letter"

static const struct command {
	const char *name;
	int (*run)(char **arguments);
	int least, most;
	/* Its options, by their letters below. */
	const char *letters;
	const char *usage;
	const char *summary;
} commands[] = {
	{ "list", run_list, 0, 0, "j", "", "one line for each panel" },
	{ "info", run_info, 0, 0, "dj", "", "a panel's nodes, settings and counters" },
	{ "status", run_status, 0, 0, "dHIKLNpwZ", "", "show the address, load and more" },
	{ "show", run_show, 1, 1, "ABcdDiklpPTz", "FILE",
	  "show a picture or a GIF, or - for stdin" },
	{ "text", run_text, 0, INT_MAX, "ABdefFklMpPrs", "[LINE...]",
	  "show these lines, or stdin" },
	{ "bar", run_bar, 1, 1, "ABdkpP", "PERCENT", "show a bar" },
	{ "qr", run_qr, 0, 1, "ABdkpP", "[TEXT]", "show this text, or stdin, as a QR code" },
	{ "clear", run_clear, 0, 0, "BdpP", "", "make the panel black, or a part of it" },
	{ "play", run_play, 0, 1, "cdDgiprtTz", "[FILE]", "show raw frames from stdin or a file" },
	{ "pattern", run_pattern, 0, 1, "dp", "[NAME]", "card, on, off, checkerboard or sweep" },
	{ "off", run_off, 0, 0, "d", "", "turn the panel off, whatever is drawn" },
	{ "on", run_on, 0, 0, "d", "", "turn it on again" },
	{ "brightness", run_brightness, 0, 1, "d", "[0-100]", "print or set it; 0 is for night" },
	{ "get", run_get, 0, 1, "d", "[SETTING]", "print one setting, or all" },
	{ "set", run_set, 2, 3, "d", "SETTING VALUE", "change a setting" },
	{ "console", run_console, 1, 1, "d", "on|off", "put the text console on it, or not" },
	{ "setup", run_setup, 0, 0, "abCmnoORSuy" TREE KIT SPEED MIRROR COM_OFFSET, "",
	  "find a module, and set it up" },
	{ "doctor", run_doctor, 0, 0, "R" TREE, "", "say why nothing shows" },
};

static const struct {
	const char *name;
	char letter;
	const char *value;
	const char *summary;
	/* Where it goes as it stands. take_option() has the rest. */
	const char **text;
	bool *given;
} flags[] = {
	{ "device", 'd', "PANEL", "a name from list, or a device node; not needed with one panel",
	  &options.device },
	{ "json", 'j', NULL, "list, info: print JSON", .given = &options.json },
	{ "dither", 'D', "HOW", "show, play: diffusion, ordered or none", &options.dither },
	{ "threshold", 'T', "GREY", "show, play: light what is at least this grey, of 255" },
	{ "invert", 'i', NULL, "show, play: swap dark and light", .given = &options.invert },
	{ "fit", 'z', "HOW", "show, play: auto, contain, cover, stretch or none" },
	{ "crop", 'c', "WxH+X+Y", "show, play: only this part, or with only WxH the middle" },
	{ "loop", 'l', NULL, "show, text: repeat a GIF or a scroll", .given = &options.loop },
	{ "follow", 'f', NULL, "text: keep reading, and scroll", .given = &options.follow },
	{ "size", 's', "PIXELS", "text: the height of a line" },
	{ "font", 'F', "FILE", "text: a TrueType, OpenType, BDF, PCF or PSF font", &options.font },
	{ "encoding", 'e', "NAME", "text: of input that is not UTF-8 and has no byte order mark",
	  &options.encoding },
	{ "scroll", 'M', NULL, "text: move a long line sideways, instead of breaking it",
	  .given = &options.scroll },
	{ "align", 'A', "WHERE", "left, centre or right; top, middle or bottom; or both" },
	{ "at", 'P', "X,Y", "show, text, bar, qr, clear: draw from there",
	  .given = &options.is_placed },
	{ "box", 'B', "WxH", "show, text, bar, qr, clear: draw in a part of this size" },
	{ "over", 'k', NULL, "show, text, bar, qr: keep the rest of the picture",
	  .given = &options.over },
	{ "fields", 'H', "LIST", "status: of host,address,uptime,cpu,temperature,memory,disk,lines",
	  &options.fields },
	{ "lines", 'L', "FILE", "status: add the lines that this file has", &options.lines },
	{ "disk", 'K', "FOLDER", "status: the disk is the one that holds this", &options.disk },
	{ "interval", 'I', "TIME", "status: between readings; 2 seconds if not given" },
	{ "sleep", 'Z', "TIME", "status: go dark after this, such as 10m, until woken or SIGUSR1" },
	{ "wake", 'w', "DEVICE", "status: any key of this input device wakes it", &options.wake },
	{ "once", 'N', NULL, "status: draw one frame, and end", .given = &options.once },
	{ "frame", 'g', "WxH", "play: the size of a frame, if not the panel's" },
	{ "format", 't', "NAME", "play: gray (the default), rgb24 or monob", &options.format },
	{ "fps", 'r', "RATE", "play, text: no faster than this, such as 29.97" },
	{ "preview", 'p', "WxH", "write PNM to stdout, and use no panel; add x4 or x16 for depth" },
	{ "kit", KIT[0], "NAME", "setup: a ready-made board, such as adafruit-pioled",
	  &options.kit },
	{ "module", 'm', "NAME", "setup: such as ssd1306-128x64", &options.module },
	{ "bus", 'b', "BUS", "setup: such as i2c1, i2c-gpio, spi0, or spi0.1 for chip select 1",
	  &options.bus },
	{ "address", 'a', "ADDR", "setup: 0x3c (the default) or 0x3d", &options.address },
	{ "rotate", 'o', "DEG", "setup: how far anticlockwise the module is mounted",
	  &options.rotate },
	{ "offset", 'O', "COLUMN", "setup: the RAM column of the left edge, if not the module's",
	  &options.offset },
	{ "com-offset", COM_OFFSET[0], "N", "setup: the display offset, for a shifted SH1107",
	  &options.com_offset },
	{ "mirror", MIRROR[0], "yes|no", "setup: swap left and right, for a mirrored lot",
	  &options.mirror },
	{ "speed", SPEED[0], "HZ", "setup: the bus's clock, such as 400k on I2C or 8M on SPI",
	  &options.speed },
	{ "dc-pin", 'C', "PIN", "setup: the pin on DC, or none", &options.dc_pin },
	{ "reset-pin", 'S', "PIN", "setup: the pin on RES, or none", &options.reset_pin },
	{ "yes", 'y', NULL, "setup: ask nothing, and make the change", .given = &options.yes },
	{ "dry-run", 'n', NULL, "setup: show the change, and do not make it",
	  .given = &options.dry_run },
	{ "undo", 'u', NULL, "setup: take its change out again", .given = &options.undo },
	{ "root", 'R', "FOLDER", "setup, doctor: work on the image that is mounted there",
	  &options.root },
	{ "tree", TREE[0], "FILE", "setup, doctor: the board's device tree, if it is not found",
	  &options.tree },
	{ "help", 'h', NULL, "print this" },
	{ "version", 'V', NULL, "print the version" },
};

static void print_help(void)
{
	char left[40];

	puts("Usage: oledctl [OPTION...] COMMAND [ARGUMENT...]");
	puts("Draw on, set up and check the OLED panels of the ssd13xx driver.\n\nCommands:");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		snprintf(left, sizeof(left), "%s %s", commands[i].name, commands[i].usage);
		printf("  %-20s %s\n", left, commands[i].summary);
	}

	puts("\nOptions:");
	for (size_t i = 0; i < ARRAY_SIZE(flags); i++) {
		snprintf(left, sizeof(left), "%-3s --%s %s",
			 isalpha(flags[i].letter) ? format("-%c,", flags[i].letter) : "",
			 flags[i].name, flags[i].value ?: "");
		printf("  %-20s %s\n", left, flags[i].summary);
	}
	puts("\nA picture may have up to 64 MiB and 40 million pixels, or a JPEG 250 million.");
	puts("See also oledctl(1).");
}

static int parse_number(const char *option, int most)
{
	char *end;
	long value = strtol(optarg, &end, 10);

	if (*end || value < 1 || value > most)
		errx(EXIT_USAGE, "--%s takes a whole number from 1 to %d, not '%s'", option, most,
		     optarg);

	return value;
}

static struct size parse_size(const char *option, const char *text, int most)
{
	char *end;
	long width = strtol(text, &end, 10);
	long height = *end == 'x' || *end == 'X' ? strtol(end + 1, &end, 10) : 0;

	if (*end || width < 1 || width > most || height < 1 || height > most)
		errx(EXIT_USAGE, "--%s takes WIDTHxHEIGHT, each from 1 to %d, not '%s'", option,
		     most, text);

	return (struct size) { width, height };
}

static void parse_preview(void)
{
	const char *height = strpbrk(optarg, "xX");
	const char *depth = height ? strpbrk(height + 1, "xX") : NULL;
	int length = depth ? depth - optarg : (int)strlen(optarg);

	options.preview = parse_size("preview", format("%.*s", length, optarg), MAX_PREVIEW);
	options.preview_depth = MONOCHROME;
	if (depth) {
		choose("depth", depth + 1, (const char *const[]) { "1", "4", "16", NULL });
		options.preview_depth = atoi(depth + 1);
	}
}

/* A number, or as ffmpeg gives it, a ratio. */
static double parse_rate(void)
{
	char *end;
	double rate = strtod(optarg, &end);

	if (*end == '/')
		rate /= strtod(end + 1, &end);
	if (*end || !(rate >= 0.001 && rate <= 1000))
		errx(EXIT_USAGE, "--fps takes a number from 0.001 to 1000, such as 29.97, not '%s'",
		     optarg);

	return rate;
}

static struct box parse_crop(void)
{
	int length = strcspn(optarg, "+"), end = 0;
	struct size size = parse_size("crop", format("%.*s", length, optarg), UINT16_MAX);
	struct box box = { -1, -1, size.width, size.height };
	const char *place = optarg + length;

	if (*place && (sscanf(place, "+%5d+%5d%n", &box.left, &box.top, &end) != 2 || place[end] ||
		       box.left < 0 || box.top < 0))
		errx(EXIT_USAGE, "--crop takes WIDTHxHEIGHT+LEFT+TOP, not '%s'", optarg);

	return box;
}

static void parse_place(void)
{
	int end = 0;

	if (sscanf(optarg, "%4d,%4d%n", &options.left, &options.top, &end) != 2 || optarg[end] ||
	    options.left < 0 || options.top < 0)
		errx(EXIT_USAGE, "--at takes LEFT,TOP in pixels, such as 0,16, not '%s'", optarg);
}

static void parse_alignment(void)
{
	static const char *const names[] = {
		"left", "centre", "right", "top", "middle", "bottom", "center", NULL,
	};

	for (char *rest = format("%s", optarg); rest;) {
		int which = choose("alignment", trim(strsep(&rest, ",")), names);

		if (which / 3 == 1)
			options.down = ALIGN_START + which % 3;
		else
			options.across = which < 3 ? ALIGN_START + which : ALIGN_MIDDLE;
	}
}

static double parse_time(const char *option)
{
	char *end;
	double seconds = strtod(optarg, &end);

	seconds *= *end == 'h' ? 3600 : *end == 'm' ? 60 : 1;
	if (!is_listed(end, (const char *const[]) { "", "s", "m", "min", "h", NULL }) ||
	    !(seconds >= 0.1 && seconds <= 24 * 3600))
		errx(EXIT_USAGE, "--%s takes from 0.1 seconds to 24h, such as 30 or 10m, not '%s'",
		     option, optarg);

	return seconds;
}

static void take_option(int letter)
{
	static const char *const fits[] = { "auto", "contain", "cover", "stretch", "none", NULL };

	switch (letter) {
	case 'g':
		options.frame = parse_size("frame", optarg, MAX_FRAME);
		break;
	case 'p':
		parse_preview();
		break;
	case 'r':
		options.fps = parse_rate();
		break;
	case 'c':
		options.crop = parse_crop();
		break;
	case 'T':
		options.threshold = parse_number("threshold", 255);
		break;
	case 'z':
		options.fit = choose("fit", optarg, fits);
		break;
	case 's':
		options.text_size = parse_number("size", 200);
		break;
	case 'A':
		parse_alignment();
		break;
	case 'P':
		parse_place();
		break;
	case 'B':
		options.box = parse_size("box", optarg, MAX_PREVIEW);
		break;
	case 'I':
		options.interval = parse_time("interval");
		break;
	case 'Z':
		options.sleep = parse_time("sleep");
		break;
	case 'h':
		print_help();
		exit(EXIT_SUCCESS);
	case 'V':
		puts("oledctl " VERSION);
		exit(EXIT_SUCCESS);
	}
}

/* No option starts with anything but a letter, so "-5", "- item" and "--> x" can be lines. */
static bool cannot_be_option(const char *word)
{
	return *word == '-' && strcmp(word, "--") &&
	       !isalpha((uint8_t)word[word[1] == '-' ? 2 : 1]);
}

/* For text, which has getopt keep quiet. @word is where it stopped. */
static void refuse_option(const char *word, const char *shorts)
{
	const char *known = optopt && optopt != ':' ? strchr(shorts + 1, optopt) : NULL;

	if (known && known[1] == ':')
		errx(EXIT_USAGE, "'%s' needs a value; " MINUS_ADVICE, word);
	errx(EXIT_USAGE, "'%s' is not an option; " MINUS_ADVICE, word);
}

static bool is_text(char **words)
{
	return *words && !strcasecmp(*words, "text");
}

/* Marks in @given the entries of flags[] that it finds, and puts the rest in @words. */
static int parse_options(int argc, char **argv, bool *given, char **words)
{
	/* Earlier versions took these abbreviations, which later flags would make ambiguous. */
	struct option longs[ARRAY_SIZE(flags) + 6] = {
		[ARRAY_SIZE(flags)] = { "di", required_argument, NULL, 'D' },
		{ "c", required_argument, NULL, 'c' },
		{ "m", required_argument, NULL, 'm' },
		{ "s", required_argument, NULL, 's' },
		{ "t", required_argument, NULL, 'T' },
	};
	/* The minus has getopt return each other word in its turn, as option 1. */
	char shorts[2 * ARRAY_SIZE(flags) + 2] = "-", *end = shorts + 1;
	int count = 0;

	for (size_t i = 0; i < ARRAY_SIZE(flags); i++) {
		longs[i].name = flags[i].name;
		longs[i].has_arg = flags[i].value ? required_argument : no_argument;
		longs[i].val = flags[i].letter;
		if (!isalpha(flags[i].letter))
			continue;
		*end++ = flags[i].letter;
		if (flags[i].value)
			*end++ = ':';
	}

	while (optind < argc) {
		const char *word = argv[optind];
		int letter;

		if (is_text(words) && cannot_be_option(word)) {
			words[count++] = argv[optind++];
			continue;
		}

		opterr = !is_text(words);
		letter = getopt_long(argc, argv, shorts, longs, NULL);
		if (letter == -1)
			break;
		if (letter == '?' && is_text(words))
			refuse_option(word, shorts);
		if (letter == '?')
			exit(EXIT_USAGE);
		if (letter == 1)
			words[count++] = optarg;

		take_option(letter);
		for (size_t i = 0; i < ARRAY_SIZE(flags); i++) {
			if (flags[i].letter != letter)
				continue;
			given[i] = true;
			if (flags[i].text)
				*flags[i].text = optarg;
			if (flags[i].given)
				*flags[i].given = true;
		}
	}
	while (optind < argc)
		words[count++] = argv[optind++];

	return count;
}

static const struct command *find_command(const char *name)
{
	const char *names[ARRAY_SIZE(commands) + 1] = {};

	if (!name)
		errx(EXIT_USAGE, "which command? See oledctl --help");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		names[i] = commands[i].name;

	return &commands[choose("command", name, names)];
}

int main(int argc, char **argv)
{
	bool given[ARRAY_SIZE(flags)] = {};
	const struct command *command;
	char **words = keep((argc + 1) * sizeof(*words));
	int status, count = parse_options(argc, argv, given, words) - 1;

	command = find_command(*words);
	if (count < command->least || count > command->most)
		errx(EXIT_USAGE, "usage: oledctl %s %s", command->name, command->usage);
	for (size_t i = 0; i < ARRAY_SIZE(flags); i++)
		if (given[i] && !strchr(command->letters, flags[i].letter))
			errx(EXIT_USAGE, "%s takes no --%s%s", command->name, flags[i].name,
			     is_text(words) ? "; " MINUS_ADVICE : "");

	status = command->run(words + 1);
	if (fflush(stdout) || ferror(stdout))
		err(EXIT_FAILURE, "standard output");

	return status;
}
