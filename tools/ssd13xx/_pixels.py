# SPDX-License-Identifier: GPL-2.0-only
"""Turns images into the bytes of a framebuffer, with no loop over pixels in Python."""

from __future__ import annotations

from itertools import compress, count
from operator import ne
from struct import Struct

from PIL import Image

# Each channel's share of the two bytes of RGB565, as tables for bytes.translate().
RED_HIGH = bytes(level & 0xF8 for level in range(256))
GREEN_HIGH = bytes(level >> 5 for level in range(256))
GREEN_LOW = bytes(level << 3 & 0xE0 for level in range(256))
BLUE_LOW = bytes(level >> 3 for level in range(256))

# Shorter runs take longer to compare, and longer ones have more unchanged pixels to convert.
RUN_PIXELS = 32


def in_mode(image: Image.Image, mode: str) -> Image.Image:
    """Neither copies nor dithers."""
    return image if image.mode == mode else image.convert(mode, dither=Image.Dither.NONE)


def _bitwise_or(first: bytes, second: bytes) -> bytes:
    both = int.from_bytes(first, "little") | int.from_bytes(second, "little")
    return both.to_bytes(len(first), "little")


def _to_rgb565(rgbx: bytes) -> bytearray:
    red, green, blue = rgbx[0::4], rgbx[1::4], rgbx[2::4]
    packed = bytearray(2 * len(red))
    packed[0::2] = _bitwise_or(green.translate(GREEN_LOW), blue.translate(BLUE_LOW))
    packed[1::2] = _bitwise_or(red.translate(RED_HIGH), green.translate(GREEN_HIGH))
    return packed


class Rgb565Packer:
    """Pillow cannot write RGB565, and converting takes several passes. So a frame is cut into
    runs of pixels, and only those that differ from the last frame's are converted."""

    def __init__(self, stride: int, height: int) -> None:
        runs = -(-stride * height // (2 * RUN_PIXELS))
        self._stride = stride
        self._length = stride * height
        self._cutter = Struct(f"{4 * RUN_PIXELS}s" * runs)
        self._last: tuple[bytes, ...] = (b"",) * runs
        self._packed = bytearray(2 * RUN_PIXELS * runs)

    def pack(self, image: Image.Image) -> bytes:
        rgbx = in_mode(image, "RGB").tobytes("raw", "RGBX", 2 * self._stride)
        runs = self._cutter.unpack(rgbx.ljust(self._cutter.size))
        changed = list(compress(count(), map(ne, runs, self._last)))
        fresh = _to_rgb565(b"".join(map(runs.__getitem__, changed)))
        size = 2 * RUN_PIXELS
        for start, index in zip(count(0, size), changed):
            self._packed[index * size : (index + 1) * size] = fresh[start : start + size]
        self._last = runs
        return bytes(self._packed[: self._length])
