# SPDX-License-Identifier: GPL-2.0-only
"""A stand-in for a panel, which draws at the terminal or in a picture file."""

from __future__ import annotations

import os
import re
import sys
from functools import cache
from pathlib import Path

from PIL import Image

from ._pixels import in_mode
from ._terminal import Terminal

CHOICE = re.compile(r"([0-9]{1,4})x([0-9]{1,4})(?:x(1|4|16))?(?::(.+\.png))?", re.IGNORECASE)
MAX_SIDE = 1024
USUAL_FILE = "ssd13xx-preview.png"


@cache
def _levels(bits: int) -> list[int]:
    """A table for Image.point(). The driver keeps the top bits."""
    return [(level >> 8 - bits) * 255 // (2**bits - 1) for level in range(256)]


def _as_shown(image: Image.Image, depth: int) -> Image.Image:
    if depth == 16:
        return in_mode(image, "RGB").point(_levels(5) + _levels(6) + _levels(5))
    return in_mode(image, "L").point(_levels(depth))


class Preview:
    name = "preview"

    def __init__(self, choice: str) -> None:
        """`choice` is the value of SSD13XX_PREVIEW."""
        parts = CHOICE.fullmatch(choice)
        if not parts or not all(0 < int(side) <= MAX_SIDE for side in parts.group(1, 2)):
            raise ValueError(
                f"SSD13XX_PREVIEW is {choice[:80]!r}. Give a size of up to {MAX_SIDE} each way, "
                "such as 128x64; then x4 for grey or x16 for colour; then :FILE.png to save it"
            )
        self.size = (int(parts[1]), int(parts[2]))
        self.depth = int(parts[3] or 1)
        self._settings = {"brightness": 100, "contrast": 255}
        self._dark = self._picture = _as_shown(Image.new("L", self.size), self.depth)
        self._is_on = True
        self._is_saved = False

        streams = [stream for stream in (sys.stdout, sys.stderr) if stream and stream.isatty()]
        self._terminal = Terminal(streams[0]) if streams and not parts[4] else None
        self._file = Path(parts[4] or USUAL_FILE).expanduser().absolute()
        if not self._terminal and not self._file.parent.is_dir():
            raise FileNotFoundError(f"SSD13XX_PREVIEW: there is no folder {self._file.parent}")
        if not self._terminal and not parts[4]:
            print(f"ssd13xx: with no terminal, the preview goes to {self._file}", file=sys.stderr)

    def _save(self, picture: Image.Image) -> None:
        """By renaming, so that a viewer that follows the file never sees half of it."""
        partial = self._file.with_name(f".{self._file.name}.{os.getpid()}")
        try:
            picture.save(partial, "PNG")
            partial.replace(self._file)
        finally:
            partial.unlink(missing_ok=True)
        self._is_saved = True

    def _draw(self) -> None:
        picture = self._picture if self._is_on else self._dark
        if self._terminal:
            self._terminal.draw(picture, self.depth)
        # Many programs clear the panel as they end, which would leave nothing to look at.
        elif picture.getbbox() or not self._is_saved:
            self._save(picture)

    def show(self, image: Image.Image) -> None:
        self._picture = _as_shown(image, self.depth)
        self._draw()

    def release(self, linger: bool | None) -> None:
        """A preview has no status screen to give way to."""

    def get(self, setting: str) -> int:
        return self._settings[setting]

    def set(self, setting: str, value: int) -> None:
        self._settings[setting] = value

    def switch(self, on: bool) -> None:
        if on != self._is_on:
            self._is_on = on
            self._draw()
