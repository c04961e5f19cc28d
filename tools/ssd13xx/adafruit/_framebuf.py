# SPDX-License-Identifier: GPL-2.0-only
"""The drawing methods that CircuitPython's displays have, on a Pillow image of mode 1."""

from __future__ import annotations

from functools import cache
from pathlib import Path

from PIL import Image, ImageDraw

GLYPHS = 256


def _level(color: int) -> int:
    return 255 if color else 0


def checked_picture(image: Image.Image, size: tuple[int, int]) -> Image.Image:
    """A copy, with only its pixels."""
    if image.mode != "1":
        raise ValueError(f"the image has mode {image.mode}; use image.convert('1')")
    if image.size != size:
        raise ValueError(
            f"the image is {image.width}x{image.height}, and the display is {size[0]}x{size[1]}; "
            f"make it with Image.new('1', {size})"
        )
    return Image.frombytes("1", size, image.tobytes())


@cache
def _load_font(name: str) -> list[Image.Image]:
    """The file has a byte each of width and height, and then one for each column of a glyph."""
    font = Path(name).read_bytes()
    if len(font) <= 2 or len(font) != 2 + GLYPHS * font[0] or not 1 <= font[1] <= 8:
        raise RuntimeError(f"{name} is not a font like Adafruit's font5x8.bin")
    width, height = font[:2]
    strip = Image.frombytes("1", (8, GLYPHS * width), font[2:], "raw", "1;R")
    strip = strip.transpose(Image.Transpose.TRANSPOSE)
    return [strip.crop((left, 0, left + width, height)) for left in range(0, strip.width, width)]


class FrameBuffer:
    """A colour is 0 for dark, and anything else for lit."""

    def __init__(self, width: int, height: int) -> None:
        self.width = width
        self.height = height
        self._rotation = 0
        self._use(Image.new("1", (width, height)))

    def _use(self, canvas: Image.Image) -> None:
        """The canvas is the way up that the program draws."""
        self._canvas = canvas
        self._draw = ImageDraw.Draw(canvas)

    def _upright(self) -> Image.Image:
        return self._canvas.rotate(-90 * self._rotation, expand=True)

    @property
    def rotation(self) -> int:
        """Quarter turns clockwise, for what is drawn from now on."""
        return self._rotation

    @rotation.setter
    def rotation(self, turns: int) -> None:
        if turns not in (0, 1, 2, 3):
            raise RuntimeError(f"rotation takes 0, 1, 2 or 3, not {turns!r}")
        self._use(self._upright().rotate(90 * turns, expand=True))
        self._rotation = turns

    def fill(self, color: int) -> None:
        self.fill_rect(0, 0, self._canvas.width, self._canvas.height, color)

    def pixel(self, x: int, y: int, color: int | None = None) -> int | None:
        """Sets a pixel, or with no colour returns it."""
        if color is not None:
            self._draw.point((x, y), _level(color))
        elif 0 <= x < self._canvas.width and 0 <= y < self._canvas.height:
            return 1 if self._canvas.getpixel((x, y)) else 0
        return None

    def fill_rect(self, x: int, y: int, width: int, height: int, color: int) -> None:
        if width > 0 and height > 0:
            self._draw.rectangle((x, y, x + width - 1, y + height - 1), _level(color))

    def rect(
        self, x: int, y: int, width: int, height: int, color: int, *, fill: bool = False
    ) -> None:
        """An outline that would leave the display runs along its edge."""
        left, right = max(x, 0), min(x + width, self._canvas.width)
        top, bottom = max(y, 0), min(y + height, self._canvas.height)
        if fill or min(right - left, bottom - top) <= 2:
            self.fill_rect(x, y, width, height, color)
        else:
            self._draw.rectangle((left, top, right - 1, bottom - 1), outline=_level(color))

    def hline(self, x: int, y: int, width: int, color: int) -> None:
        self.fill_rect(x, y, width, 1, color)

    def vline(self, x: int, y: int, height: int, color: int) -> None:
        self.fill_rect(x, y, 1, height, color)

    def line(self, x_0: int, y_0: int, x_1: int, y_1: int, color: int) -> None:
        # From the far end, Pillow chooses the same pixels as Adafruit's library.
        self._draw.line((x_1, y_1, x_0, y_0), _level(color))

    def circle(self, center_x: int, center_y: int, radius: int, color: int) -> None:
        """An outline. The radius counts the centre's pixel."""
        reach = radius - 1
        if reach == 0:
            self.pixel(center_x, center_y, color)
        elif reach > 0:
            box = (center_x - reach, center_y - reach, center_x + reach, center_y + reach)
            self._draw.ellipse(box, outline=_level(color))

    def scroll(self, delta_x: int, delta_y: int) -> None:
        """Moves the picture, whatever the rotation. The edge that it leaves keeps its pixels."""
        picture = self._upright()
        picture.paste(picture.copy(), (delta_x, delta_y))
        self._use(picture.rotate(90 * self._rotation, expand=True))

    def text(
        self,
        string: str,
        x: int,
        y: int,
        color: int,
        *,
        font_name: str = "font5x8.bin",
        size: int = 1,
    ) -> None:
        """In a font from the working folder. A character that it lacks leaves a gap."""
        glyphs = _load_font(font_name)
        scale = max(size, 1)
        width, height = (scale * side for side in glyphs[0].size)
        for row, line in enumerate(string.split("\n")):
            for column, code in enumerate(map(ord, line)):
                if code < GLYPHS:
                    corner = (x + column * (width + scale), y + row * height)
                    self._draw.bitmap(corner, glyphs[code].resize((width, height)), _level(color))

    def image(self, img: Image.Image) -> None:
        """Replaces the picture with an image of mode 1."""
        self._use(checked_picture(img, self._canvas.size))
