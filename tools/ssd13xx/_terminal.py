# SPDX-License-Identifier: GPL-2.0-only
"""Draws pictures with characters, as `oledctl --preview` does."""

from __future__ import annotations

import os
from itertools import count
from typing import TextIO

from PIL import Image

UPPER_HALF = "\u2580"
BRAILLE = 0x2800
# The bit of each dot of a Braille character, row by row.
DOTS = (0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80)
# The line under the picture, and the cursor's.
SPARE_ROWS = 2
BLACK = b"\0\0\0"

# A character, its colour and its background.
Cell = tuple[str, bytes, bytes]


def _pixel_rows(picture: Image.Image, across: int, down: int) -> list[list[bytes]]:
    """As RGB, filled out with black to a whole number of cells of that size."""
    width, height = -(-picture.width // across) * across, -(-picture.height // down) * down
    rgb = picture.convert("RGB").crop((0, 0, width, height)).tobytes()
    pixels = [rgb[start : start + 3] for start in range(0, len(rgb), 3)]
    return [pixels[start : start + width] for start in range(0, len(pixels), width)]


def _half_blocks(picture: Image.Image) -> list[list[Cell]]:
    rows = _pixel_rows(picture, 1, 2)
    return [
        [(UPPER_HALF, *pair) for pair in zip(upper, lower)]
        for upper, lower in zip(rows[::2], rows[1::2])
    ]


def _braille_cell(pixels: list[bytes]) -> Cell:
    """It has its brightest pixel's colour, and a dot for each that is over half as bright."""
    brightest = max(pixels, key=sum)
    dots = sum(dot for dot, pixel in zip(DOTS, pixels) if 2 * sum(pixel) > sum(brightest))
    return chr(BRAILLE + dots) if dots else " ", brightest, BLACK


def _braille(picture: Image.Image) -> list[list[Cell]]:
    rows = _pixel_rows(picture, 2, 4)
    return [
        [
            _braille_cell([pixel for row in rows[y : y + 4] for pixel in row[x : x + 2]])
            for x in range(0, len(rows[0]), 2)
        ]
        for y in range(0, len(rows), 4)
    ]


def _coloured(cells: list[Cell]) -> str:
    text, last = "", None
    for character, colour, background in cells:
        if (colour, background) != last:
            text += "\033[38;2;{};{};{};48;2;{};{};{}m".format(*colour, *background)
        text += character
        last = colour, background
    return text + "\033[m"


class Terminal:
    """Each frame is drawn at the top of the screen, over any text that has scrolled there. No
    mode is set, so the terminal is left in order however the program ends."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._fd = stream.fileno()
        # The terminal's size when room was last made for the picture.
        self._room = (0, 0)

    def draw(self, picture: Image.Image, depth: int) -> None:
        columns, rows = os.get_terminal_size(self._fd)
        columns, rows = columns or 80, rows or 24
        room = max(rows - SPARE_ROWS, 1)
        width, height = picture.size
        if width <= columns and height <= 2 * room:
            cells, is_exact = _half_blocks(picture), True
        else:
            step = next(n for n in count(1) if width <= 2 * n * columns and height <= 4 * n * room)
            cells, is_exact = _braille(picture.reduce(step)), step == 1 and depth == 1

        side, corner = ("\u2502", "\u2518") if len(cells[0]) < columns else ("", "")
        lines = [_coloured(row) + side for row in cells] + ["\u2500" * len(cells[0]) + corner]
        text = ""
        if self._room != (columns, rows):
            self._room = (columns, rows)
            # Scrolls what was there into the terminal's history.
            text = "\n" * rows + f"\033[{len(lines) + 1}H\033[J"
            if not is_exact:
                wanted = f"{width}x{(height + 1) // 2 + SPARE_ROWS}"
                text += f"ssd13xx: the whole picture needs a terminal of {wanted}\r"
                text += "\n" * (len(lines) + 1 < rows)
        text += "\0337" + "".join(f"\033[{y}H\033[2K{line}" for y, line in enumerate(lines, 1))

        # Past the stream, whose encoding may lack these characters.
        self._stream.flush()
        with open(self._fd, "wb", closefd=False) as terminal:
            terminal.write(f"{text}\0338".encode())
