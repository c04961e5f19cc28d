// SPDX-License-Identifier: GPL-2.0-only
/* Bytes from a pipe, to the canvas. The last one also chooses the font and the panel. */

#include <sys/param.h>

#include "harness.h"
#include "text/decoder.h"
#include "text/terminal.h"

#define OUTLINE_FONT "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"

void try_input(const uint8_t *bytes, size_t whole_size)
{
	static struct font *fonts[2];
	/* Longer ones reach nothing more, since an escape can go to any cell. */
	size_t size = MIN(whole_size, 400);
	int choice = size ? bytes[size - 1] : 0;
	struct image canvas = image_new(choice & 1 ? 128 : 5, choice & 2 ? 64 : 7, GREY);
	struct decoder decoder = { "input", .forgiving = true };
	struct font **font = &fonts[choice >> 2 & 1];
	/* A page that is wider than the canvas scrolls. */
	struct size room = { canvas.width << (choice & 16), canvas.height };
	struct terminal *terminal;
	struct page *page;

	*font = *font ?: font_open(font == fonts ? NULL : OUTLINE_FONT, 10, &canvas);
	terminal = terminal_open(*font, room, choice & 8);
	/* In two reads, with a frame after each. */
	for (size_t done = 0, count; done < size; done += count) {
		count = MIN(size - done, size / 2 + 1);
		decoder_feed(&decoder, (const char *)bytes + done, count);
		decoder_has_cr_lines(&decoder);
		terminal_write(terminal, decoder.text, decoder.length);
		decoder.length = 0;
		page = terminal_page(terminal);
		page_draw(page, &canvas, (struct alignment) {}, choice >> 5);
		free(page);
	}
	decoder_finish(&decoder);

	free(decoder.text);
	terminal_close(terminal);
	free(canvas.pixels);
}
