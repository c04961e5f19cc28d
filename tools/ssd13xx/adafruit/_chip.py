# SPDX-License-Identifier: GPL-2.0-only
"""Acts as an SSD1306 would, by changing the picture that goes to the panel."""

from __future__ import annotations

import os
import time
import warnings
from collections.abc import Callable
from contextlib import suppress
from fnmatch import fnmatch
from weakref import finalize

from PIL import Image, ImageChops

from .._panel import Panel
from .._sysfs import list_panels
from ._opcodes import ARGUMENT_COUNTS

RAM_ROWS = 64
# Many animations have no delay but the time that a frame takes on the bus.
FRAME_SECONDS = 1 / 40


def _open_panel(wiring: str) -> Panel:
    """The wiring matters only if there are several panels, and SSD13XX_PANEL names none."""
    matches = [panel.name for panel in list_panels() if fnmatch(panel.name, wiring)]
    is_settled = len(matches) == 1 and not os.environ.get("SSD13XX_PANEL")
    return Panel(matches[0] if is_settled else None)


def _leave_on(panel: Panel) -> None:
    """Black but on, so that the next program's picture shows."""
    with suppress(OSError):
        panel.clear()
        panel.on()


class Chip:
    def __init__(self, width: int, height: int, wiring: str) -> None:
        """`wiring` is a pattern for the panel's name, such as "*-003c" or "spi*"."""
        self.panel = _open_panel(wiring)
        if self.panel.size != (width, height):
            raise ValueError(
                f"the program asks for {width}x{height}, and the panel is {self.panel.width}x"
                f"{self.panel.height}; change the size in the program, or if that is right, "
                "in 'sudo oledctl setup' or SSD13XX_PREVIEW"
            )
        # Set only while the program has the panel off.
        self._cancel_leave_on: Callable[[], object] | None = None
        self._ram = Image.new("1", self.panel.size)
        self._next_frame = 0.0
        self._command: list[int] = []
        self.reset()

    def reset(self) -> None:
        self._start_line = 0
        self._is_inverted = self._is_all_lit = self._is_mirrored = self._is_flipped = False

    def _show(self) -> None:
        picture = self._ram
        if self._start_line:
            whole = picture.crop((0, 0, picture.width, max(picture.height, RAM_ROWS)))
            picture = ImageChops.offset(whole, 0, -self._start_line).crop((0, 0, *picture.size))
        if self._is_mirrored:
            picture = picture.transpose(Image.Transpose.FLIP_LEFT_RIGHT)
        if self._is_flipped:
            picture = picture.transpose(Image.Transpose.FLIP_TOP_BOTTOM)
        if self._is_inverted or self._is_all_lit:
            lit = Image.new("1", picture.size, 255)
            picture = lit if self._is_all_lit else ImageChops.logical_xor(picture, lit)
        self.panel.show(picture)

    def load(self, picture: Image.Image) -> None:
        """Shows an image of mode 1, which must not change afterwards."""
        time.sleep(max(self._next_frame - time.monotonic(), 0))
        self._next_frame = time.monotonic() + FRAME_SECONDS
        self._ram = picture
        self._show()

    def switch(self, on: bool) -> None:
        if on:
            self.panel.on()
        else:
            self.panel.off()
        if self._cancel_leave_on:
            self._cancel_leave_on()
        self._cancel_leave_on = None if on else finalize(self, _leave_on, self.panel).detach

    @property
    def is_on(self) -> bool:
        return self._cancel_leave_on is None

    def invert(self, is_inverted: bool) -> None:
        self._is_inverted = is_inverted
        self._show()

    def turn(self, is_upside_down: bool) -> None:
        self._is_mirrored = self._is_flipped = is_upside_down
        self._show()

    def command(self, byte: int) -> None:
        """Takes the next byte of a command."""
        if not 0 <= byte <= 255:
            raise ValueError(f"a command's byte is from 0 to 255, not {byte}")
        self._command.append(byte)
        opcode = self._command[0]
        if len(self._command) <= ARGUMENT_COUNTS.get(opcode, 0):
            return

        self._command = []
        if opcode == 0x81:
            self.panel.contrast = byte
        elif opcode in (0xAE, 0xAF):
            self.switch(opcode == 0xAF)
        elif self._change_view(opcode):
            self._show()
        else:
            message = f"ssd13xx ignores the command {opcode:#04x}, since the driver has the chip"
            warnings.warn(message, stacklevel=3)

    def _change_view(self, opcode: int) -> bool:
        """Returns whether it is a command that moves or inverts the picture."""
        if 0x40 <= opcode < 0x40 + RAM_ROWS:
            self._start_line = opcode - 0x40
        elif opcode in (0xA0, 0xA1):
            self._is_mirrored = opcode == 0xA0
        elif opcode in (0xC0, 0xC8):
            self._is_flipped = opcode == 0xC0
        elif opcode in (0xA4, 0xA5):
            self._is_all_lit = opcode == 0xA5
        elif opcode in (0xA6, 0xA7):
            self._is_inverted = opcode == 0xA7
        else:
            return False
        return True
