# SPDX-License-Identifier: GPL-2.0-only
"""A real panel: its /dev/fbN for the picture, and its sysfs files for the rest."""

from __future__ import annotations

import errno
import fcntl
import os
import time
import warnings
from contextlib import suppress
from pathlib import Path

from PIL import Image

from ._pixels import Rgb565Packer, in_mode
from ._sysfs import NoPanelError

# The status screen has the lock only while it writes, but flock(1) may hold it for good.
LOCK_TRIES = 100
LOCK_RETRY_SECONDS = 0.01
# As in oledctl, a program that ends this soon after its first picture has drawn a still one.
STILL_SECONDS = 1


def _open(path: Path, flags: int) -> int:
    try:
        return os.open(path, flags)
    except PermissionError:
        raise PermissionError(
            errno.EACCES,
            f"no permission to write {path}; join the video group with "
            "'sudo usermod -aG video $USER', and log in again",
        ) from None


def _write_setting(path: Path, value: int) -> None:
    with open(_open(path, os.O_WRONLY), "w", encoding="ascii") as file:
        file.write(str(value))


def _try_lock(fd: int) -> bool:
    """The status screen keeps away while any program has this lock."""
    try:
        fcntl.flock(fd, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True


class Device:
    def __init__(self, folder: Path) -> None:
        self.name = folder.name
        self._folder = folder
        # Open and locked from a frame until release().
        self._fd: int | None = None
        self._taker_pid = 0
        self._has_switched = False
        self._lit_since: float | None = None
        os.close(self._open_framebuffer())
        modes = next(folder.glob("drm/card*/card*/modes"))
        width, height = map(int, modes.read_text().split("x"))
        self.size = (width, height)
        self.depth = self.get("depth")

    def _check_present(self) -> None:
        if not (self._folder / "precharge").exists():
            raise NoPanelError(f"the panel {self.name} has gone; 'oledctl doctor' says why")

    def _open_framebuffer(self) -> int:
        """Looks it up each time, since a panel that is plugged in again may get another."""
        self._check_present()
        for fb in self._folder.glob("graphics/fb*"):
            self._bits = int((fb / "bits_per_pixel").read_text())
            self._stride = int((fb / "stride").read_text())
            self._packer: Rgb565Packer | None = None
            return _open(Path("/dev", fb.name), os.O_RDWR)
        raise NoPanelError(
            f"the panel {self.name} has no /dev/fbN; load the driver without fbdev=N, "
            "on a kernel with DRM_FBDEV_EMULATION"
        )

    def _pack(self, image: Image.Image) -> bytes:
        if self._bits == 16:
            self._packer = self._packer or Rgb565Packer(self._stride, image.height)
            return self._packer.pack(image)
        mode, layout = ("1", "1;R") if self._bits == 1 else ("RGB", "BGRX")
        return bytes(in_mode(image, mode).tobytes("raw", layout, self._stride))

    def _take(self) -> int:
        self._fd = self._open_framebuffer()
        self._taker_pid = os.getpid()
        for _ in range(LOCK_TRIES):
            if _try_lock(self._fd):
                break
            time.sleep(LOCK_RETRY_SECONDS)
        return self._fd

    def _write(self, image: Image.Image) -> None:
        """Whole, since the driver finds what has changed."""
        if self._fd is not None:
            _try_lock(self._fd)
            try:
                os.pwrite(self._fd, self._pack(image), 0)
                return
            except OSError as error:
                if error.errno != errno.ENODEV:
                    raise
            self.release(linger=False)
        os.pwrite(self._take(), self._pack(image), 0)

    def show(self, image: Image.Image) -> None:
        self._write(image)
        if self._lit_since is None and image.getbbox():
            self._lit_since = time.monotonic()
            power = self._power_file()
            if power and not self._has_switched and int(power.read_text()):
                message = f"{self.name} is off, so this shows after Panel.on() or 'oledctl on'"
                warnings.warn(message, stacklevel=3)

    def release(self, linger: bool | None) -> None:
        fd, since = self._fd, self._lit_since
        if fd is None:
            return
        self._fd = self._lit_since = None
        if linger is None:
            linger = since is not None and time.monotonic() - since < STILL_SECONDS
        # Forked children share the lock. They must neither keep it nor end it.
        if os.getpid() == self._taker_pid:
            # A new time on the node asks the status screen to leave the picture for a while.
            if linger:
                with suppress(OSError):
                    os.utime(fd)
            fcntl.flock(fd, fcntl.LOCK_UN)
        os.close(fd)

    def get(self, setting: str) -> int:
        self._check_present()
        return int((self._folder / setting).read_text())

    def set(self, setting: str, value: int) -> None:
        self._check_present()
        _write_setting(self._folder / setting, value)

    def _power_file(self) -> Path | None:
        return next(self._folder.glob("backlight/*/bl_power"), None)

    def switch(self, on: bool) -> None:
        self._check_present()
        self._has_switched = True
        if power := self._power_file():
            _write_setting(power, 0 if on else 4)
        elif not on:
            raise FileNotFoundError(
                f"{self.name} cannot be turned off, since the kernel lacks BACKLIGHT_CLASS_DEVICE"
            )
