# SPDX-License-Identifier: GPL-2.0-only
"""A device for programs that were written for luma.oled. It needs luma.core."""

from __future__ import annotations

from contextlib import suppress

from luma.core.device import device
from luma.core.error import DeviceNotFoundError
from luma.core.interface.serial import noop
from PIL import Image

from . import NoPanelError, Panel

__all__ = ["ssd13xx"]


class ssd13xx(device):  # type: ignore[misc]
    """Takes the place of luma.oled's classes. `node` chooses the panel, as it does for Panel."""

    def __init__(self, node: str | None = None, rotate: int = 0, mode: str | None = None) -> None:
        try:
            self._panel = Panel(node)
        except NoPanelError as error:
            raise DeviceNotFoundError(str(error)) from None

        super().__init__(serial_interface=noop())
        usual_mode = "1" if self._panel.depth == 1 else "RGB"
        self.capabilities(*self._panel.size, rotate, mode or usual_mode)
        self.clear()
        self.show()

    def display(self, image: Image.Image) -> None:
        if image.size != self.size:
            raise ValueError(
                f"the image is {image.size}, and the panel {self.size}; "
                "make it with Image.new(device.mode, device.size)"
            )
        image = self.preprocess(image)
        # luma's own devices ignore transparency.
        if image.mode not in ("1", "L", "RGB"):
            image = image.convert("RGB")
        if "transparency" in image.info:
            image = Image.frombytes(image.mode, image.size, image.tobytes())
        self._panel.show(image)

    def contrast(self, level: int) -> None:
        self._panel.contrast = level

    def show(self) -> None:
        self._panel.on()

    def hide(self) -> None:
        with suppress(FileNotFoundError):
            self._panel.off()

    def cleanup(self) -> None:
        """Leaves the panel black but on, so that the next program's picture shows."""
        if not self.persist:
            self.clear()
            self.show()
        self._panel.close(linger=self.persist)
