# SPDX-License-Identifier: GPL-2.0-only
"""The other end of luma.c: draws Netpbm frames from standard input with luma.oled."""

import fcntl
import os
import sys
from typing import BinaryIO

from luma.core.interface import serial
from luma.oled import device
from PIL import Image


class RigGpio:
    """As much of RPi.GPIO as luma needs for the D/C line."""

    LOW, HIGH, OUT = 0, 1, 0

    def __init__(self, rig: int, request: int) -> None:
        self.rig = rig
        self.request = request

    def setup(self, pin: int, direction: int) -> None:
        """The rig's line is always an output."""

    def output(self, pin: int, level: int) -> None:
        fcntl.ioctl(self.rig, self.request, level)


def read_frame(frames: BinaryIO, size: tuple[int, int]) -> Image.Image | None:
    """Reads what picture_write() wrote, in the mode that luma wants for that depth."""
    mode = {b"P4\n": "1", b"P5\n": "L", b"P6\n": "RGB"}.get(frames.readline())
    if not mode:
        return None
    frames.readline()
    if mode == "1":
        return Image.frombytes(mode, size, frames.read((size[0] + 7) // 8 * size[1]))
    frames.readline()
    return Image.frombytes(mode, size, frames.read(size[0] * size[1] * len(mode))).convert("RGB")


def open_panel() -> device.device:
    """As luma.c's arguments say."""
    name, width, height, bus, number, rig, request, hz = sys.argv[1:]
    if name == "ssd13xx":
        from ssd13xx.luma import ssd13xx

        return ssd13xx()
    if bus == "spi":
        gpio = RigGpio(int(rig), int(request))
        link = serial.spi(
            port=int(number), device=0, bus_speed_hz=int(hz), gpio=gpio, gpio_RST=None
        )
    else:
        link = serial.i2c(port=int(number), address=0x3C)
    # The common SSD1351 modules need what luma calls BGR.
    options = {"bgr": True} if name == "ssd1351" else {}
    return getattr(device, name)(link, width=int(width), height=int(height), **options)


def main() -> None:
    panel = open_panel()
    frames = sys.stdin.buffer
    os.write(1, b".")
    while image := read_frame(frames, panel.size):
        os.write(1, b".")
        frames.readline()
        panel.display(image)
        os.write(1, b".")


if __name__ == "__main__":
    main()
