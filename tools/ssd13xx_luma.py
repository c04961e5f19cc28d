# SPDX-License-Identifier: GPL-2.0-only
"""A luma device for a panel of the ssd13xx driver. Copy this file beside your program."""

import fcntl
import os
from contextlib import suppress
from pathlib import Path

from luma.core.device import device
from luma.core.error import DeviceNotFoundError
from luma.core.interface.serial import noop
from PIL import Image

CLASS = Path("/sys/class/graphics")


def find(node: str | None) -> Path:
    """The panel's folder in that class."""
    pattern = Path(node).resolve().name if node else "fb*"
    found = [fb for fb in CLASS.glob(pattern) if (fb / "device/precharge").exists()]
    if len(found) != 1:
        problem = f"{node} is not a panel" if node else f"there are {len(found)} panels"
        raise DeviceNotFoundError(f"{problem}; give a /dev/fbN that 'oledctl list' shows")
    return found[0]


class ssd13xx(device):  # type: ignore[misc]
    """Takes the place of luma.oled's classes. `node` may be left out if there is one panel."""

    def __init__(self, node: str | None = None, rotate: int = 0, mode: str | None = None) -> None:
        fb = find(node)
        self._node = Path("/dev", fb.name)
        self._lock = self._node.open("r+b", buffering=0)
        self._settings = (fb / "device").resolve()
        self._bits = int((fb / "bits_per_pixel").read_text())
        self._stride = int((fb / "stride").read_text())
        modes = next(self._settings.glob("drm/card*/card*/modes"))
        width, height = map(int, modes.read_text().split("x"))
        is_monochrome = int((self._settings / "depth").read_text()) == 1

        super().__init__(serial_interface=noop())
        self.capabilities(width, height, rotate, mode or ("1" if is_monochrome else "RGB"))
        self.clear()
        self.show()

    def display(self, image: Image.Image) -> None:
        """Sends it whole, since the driver finds what has changed."""
        if image.size != self.size:
            raise ValueError(f"the image is {image.size}, and the panel {self.size}")
        image = self.preprocess(image)
        if self._bits == 1:
            data = image.convert("1", dither=0).tobytes("raw", "1;R", self._stride)
        elif self._bits == 32:
            data = image.convert("RGB").tobytes("raw", "BGRX", self._stride)
        else:
            data = b"".join(
                (r >> 3 << 11 | g >> 2 << 5 | b >> 3).to_bytes(2, "little")
                for r, g, b in image.convert("RGB").getdata()
            )
        # The status screen keeps away while any program has this lock.
        with suppress(BlockingIOError):
            fcntl.flock(self._lock, fcntl.LOCK_SH | fcntl.LOCK_NB)
        with self._node.open("r+b", buffering=0) as fb:
            fb.write(data)

    def contrast(self, level: int) -> None:
        (self._settings / "contrast").write_text(str(level))

    def _switch(self, state: str) -> None:
        for power in self._settings.glob("backlight/*/bl_power"):
            power.write_text(state)

    def show(self) -> None:
        self._switch("0")

    def hide(self) -> None:
        self._switch("4")

    def cleanup(self) -> None:
        """Leaves the panel black but on, so that the next program's picture shows."""
        if self.persist:
            # A new time on the node asks the status screen to leave the picture for a while.
            os.utime(self._lock.fileno())
        else:
            self.clear()
            self.show()
        fcntl.flock(self._lock, fcntl.LOCK_UN)
