# SPDX-License-Identifier: GPL-2.0-only
"""The classes of Adafruit_SSD1306, the older library. No pin that they are given is touched."""

from __future__ import annotations

from PIL import Image

from ._chip import Chip
from ._framebuf import checked_picture
from ._opcodes import OPCODES

USUAL_CONTRAST = 0xCF


class _SSD1306:
    width: int
    height: int

    def __init__(
        self,
        rst: object = None,
        dc: object = None,
        sclk: object = None,
        din: object = None,
        cs: object = None,
        gpio: object = None,
        spi: object = None,
        i2c_bus: int | None = None,
        i2c_address: int = OPCODES["SSD1306_I2C_ADDRESS"],
        i2c: object = None,
    ) -> None:
        bus = "*" if i2c_bus is None else i2c_bus
        wiring = f"{bus}-{i2c_address:04x}" if spi is None and sclk is None else "spi*"
        self._chip = Chip(self.width, self.height, wiring)
        self.clear()

    def begin(self, vccstate: int = OPCODES["SSD1306_SWITCHCAPVCC"]) -> None:
        """Turns the panel on."""
        self.reset()
        self._chip.switch(True)

    def reset(self) -> None:
        self._chip.reset()

    def clear(self) -> None:
        self._picture = Image.new("1", (self.width, self.height))

    def image(self, image: Image.Image) -> None:
        """Replaces the picture with an image of mode 1."""
        self._picture = checked_picture(image, (self.width, self.height))

    def display(self) -> None:
        """Puts the picture on the glass."""
        self._chip.load(self._picture)

    def command(self, c: int) -> None:
        self._chip.command(c)

    def set_contrast(self, contrast: int) -> None:
        """From 0 to 255."""
        self._chip.panel.contrast = contrast

    def dim(self, dim: bool) -> None:
        self.set_contrast(0 if dim else USUAL_CONTRAST)


class SSD1306_128_64(_SSD1306):
    width, height = 128, 64


class SSD1306_128_32(_SSD1306):
    width, height = 128, 32


class SSD1306_96_16(_SSD1306):
    width, height = 96, 16
