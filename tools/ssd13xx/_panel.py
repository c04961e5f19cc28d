# SPDX-License-Identifier: GPL-2.0-only
"""The class that programs use, over a real panel or a preview."""

from __future__ import annotations

import os
from numbers import Integral
from threading import RLock
from typing import TYPE_CHECKING
from weakref import finalize

from PIL import Image

from ._sysfs import find_panel

if TYPE_CHECKING:
    from typing import Self

    from ._device import Device
    from ._preview import Preview

MODES = {1: "1", 4: "L", 16: "RGB"}


def _open(device: str | os.PathLike[str] | None) -> Device | Preview:
    """Imports only the one that is used, so a preview needs nothing of Linux."""
    if choice := os.environ.get("SSD13XX_PREVIEW", "").strip():
        from ._preview import Preview

        return Preview(choice)

    from ._device import Device

    return Device(find_panel(device or os.environ.get("SSD13XX_PANEL")))


def _release(glass: Device | Preview, lock: RLock, linger: bool | None = None) -> None:
    with lock:
        glass.release(linger)


def _over_black(image: Image.Image) -> Image.Image:
    if image.mode not in ("RGBA", "LA", "PA") and "transparency" not in image.info:
        return image
    return Image.alpha_composite(Image.new("RGBA", image.size, "black"), image.convert("RGBA"))


class Panel:
    """A panel, by its name or node from `oledctl list`, or else the only one.

    SSD13XX_PANEL in the environment chooses one for a program that does not. With
    SSD13XX_PREVIEW=128x64, it is a preview of that size instead.
    """

    def __init__(self, device: str | os.PathLike[str] | None = None) -> None:
        self._glass = _open(device)
        # Guards the picture, and whether the panel is taken, against other threads.
        self._lock = RLock()
        # Made first, so that at exit it runs after the hooks of whatever uses this panel.
        finalize(self, _release, self._glass, self._lock)
        self.name: str = self._glass.name
        self.size: tuple[int, int] = self._glass.size
        self.width: int = self.size[0]
        self.height: int = self.size[1]
        #: Bits in a pixel on the glass: 1, 4 for grey, or 16 for colour.
        self.depth: int = self._glass.depth
        #: The Pillow mode that suits that depth.
        self.mode: str = MODES[self.depth]

    def show(self, image: Image.Image) -> None:
        """Shows an image of the panel's size, in any mode, and takes the panel from the status
        screen. It does not wait for the bus."""
        if image.size != self.size:
            raise ValueError(
                f"the image is {image.width}x{image.height}, and the panel is "
                f"{self.width}x{self.height}; make it with Image.new(panel.mode, panel.size), "
                "or fit it with PIL.ImageOps.pad(image, panel.size)"
            )
        with self._lock:
            self._glass.show(_over_black(image))

    def clear(self) -> None:
        """Shows black."""
        self.show(Image.new(self.mode, self.size))

    def off(self) -> None:
        """Turns the glass off until on(), even past the program's end. The picture is kept."""
        with self._lock:
            self._glass.switch(on=False)

    def on(self) -> None:
        """Undoes off(), and `oledctl off`."""
        with self._lock:
            self._glass.switch(on=True)

    def _set(self, setting: str, value: object, most: int) -> None:
        if not isinstance(value, Integral) or not 0 <= int(value) <= most:
            raise ValueError(f"{setting} takes a whole number from 0 to {most}, not {value!r}")
        self._glass.set(setting, int(value))

    @property
    def brightness(self) -> int:
        """From 0, which is a night light, to 100."""
        return self._glass.get("brightness")

    @brightness.setter
    def brightness(self, value: int) -> None:
        self._set("brightness", value, 100)

    @property
    def contrast(self) -> int:
        """The chip's own setting for the pixels' current, from 0 to 255."""
        return self._glass.get("contrast")

    @contrast.setter
    def contrast(self, value: int) -> None:
        self._set("contrast", value, 255)

    def close(self, linger: bool | None = None) -> None:
        """Gives the panel back, as the end of this object does. Another show() takes it again.

        The picture stays until something else is drawn. With `linger`, the status screen waits
        10 seconds first; by default it does if the picture has had less than a second.
        """
        _release(self._glass, self._lock, linger)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
