# SPDX-License-Identifier: GPL-2.0-only
"""The classes of adafruit_ssd1306. The driver has the bus, so those arguments may be None."""

from __future__ import annotations

from typing import Protocol

from ._chip import Chip
from ._framebuf import FrameBuffer


class Pin(Protocol):
    def switch_to_output(self, value: bool) -> None: ...


class _SSD1306(FrameBuffer):
    def __init__(self, width: int, height: int, wiring: str, reset: Pin | None) -> None:
        # Making that object has turned the pin into an input, which may hold the chip in reset.
        if reset:
            reset.switch_to_output(value=True)
        self._chip = Chip(width, height, wiring)
        super().__init__(width, height)
        self.pages = height // 8
        self.init_display()

    def init_display(self) -> None:
        """Leaves the panel black, on and upright."""
        self._chip.reset()
        self.fill(0)
        self.show()
        self.poweron()

    def show(self) -> None:
        """Puts what has been drawn on the glass."""
        self._chip.load(self._upright())

    write_framebuf = show

    @property
    def power(self) -> bool:
        return self._chip.is_on

    def poweron(self) -> None:
        self._chip.switch(True)

    def poweroff(self) -> None:
        self._chip.switch(False)

    def contrast(self, contrast: int) -> None:
        """From 0 to 255."""
        self._chip.panel.contrast = contrast

    def invert(self, invert: bool) -> None:
        self._chip.invert(bool(invert & 1))

    def rotate(self, rotate: bool) -> None:
        """True or 1 is upright, and False, 0 or 2 is upside down."""
        self._chip.turn(not rotate & 1)

    def write_cmd(self, cmd: int) -> None:
        self._chip.command(cmd)


class SSD1306_I2C(_SSD1306):
    def __init__(
        self,
        width: int,
        height: int,
        i2c: object = None,
        *,
        addr: int = 0x3C,
        external_vcc: bool = False,
        reset: Pin | None = None,
        page_addressing: bool = False,
    ) -> None:
        self.addr = addr
        super().__init__(width, height, f"*-{addr:04x}", reset)


class SSD1306_SPI(_SSD1306):
    def __init__(
        self,
        width: int,
        height: int,
        spi: object = None,
        dc: object = None,
        reset: Pin | None = None,
        cs: object = None,
        *,
        external_vcc: bool = False,
        baudrate: int = 8000000,
        polarity: int = 0,
        phase: int = 0,
        page_addressing: bool = False,
    ) -> None:
        super().__init__(width, height, "spi*", reset)
