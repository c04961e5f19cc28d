# SPDX-License-Identifier: GPL-2.0-only
"""Runs a command in a terminal emulator, pyte, and reads pictures back from its screen."""

import os
import pty
import select
import signal
import termios
import time

import pyte
from PIL import Image

# Where Unicode puts the dots of a Braille character, from its lowest bit up.
DOTS = ((0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3))


def rgb(colour: str) -> tuple[int, ...]:
    return tuple(bytes.fromhex(colour))


class Screen:
    def __init__(self, command: list[str], columns: int = 140, rows: int = 70) -> None:
        self.cells = pyte.Screen(columns, rows)
        self._stream = pyte.ByteStream(self.cells)
        self._pid, self._fd = pty.fork()
        if not self._pid:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            termios.tcsetwinsize(1, (rows, columns))
            os.execvp(command[0], command)

    @property
    def text(self) -> str:
        return "\n".join(line.rstrip() for line in self.cells.display).rstrip()

    def read(self, seconds: float = 600) -> bool:
        """Takes in what comes next. Returns False once the command has ended."""
        assert select.select([self._fd], [], [], seconds)[0], f"it hangs:\n{self.text}"
        try:
            self._stream.feed(os.read(self._fd, 65536))
        except OSError:
            return False
        return True

    def type(self, keys: str) -> None:
        os.write(self._fd, keys.encode())

    def finish(self) -> int:
        while self.read():
            pass
        os.close(self._fd)
        return os.waitstatus_to_exitcode(os.waitpid(self._pid, 0)[1])

    def picture(self) -> Image.Image | None:
        """What stands above the rule that ends a picture, in half blocks or in Braille."""
        rules = [y for y, line in enumerate(self.cells.display) if line.startswith("\u2500")]
        if len(rules) != 1:
            return None
        columns = self.cells.display[rules[0]].count("\u2500")
        rows = [[self.cells.buffer[y][x] for x in range(columns)] for y in range(rules[0])]
        rows = [row for row in rows if all(cell.bg != "default" for cell in row)]
        across, down = (1, 2) if rows and rows[0][0].data == "\u2580" else (2, 4)
        picture = Image.new("RGB", (across * columns, down * len(rows)))
        for y, row in enumerate(rows):
            for x, cell in enumerate(row):
                lit = 0b1 if down == 2 else max(ord(cell.data) - 0x2800, 0)
                for bit, (dx, dy) in enumerate(DOTS[: across * down]):
                    colour = cell.fg if lit >> bit & 1 else cell.bg
                    picture.putpixel((across * x + dx, down * y + dy), rgb(colour))
        return picture

    def shows(self, wanted: Image.Image) -> bool:
        picture = self.picture()
        return picture is not None and is_same(picture, wanted)

    def await_picture(self, wanted: Image.Image) -> None:
        deadline = time.monotonic() + 600
        while not self.shows(wanted):
            assert self.read() and time.monotonic() < deadline, f"it never showed:\n{self.text}"


def is_same(got: Image.Image, wanted: Image.Image) -> bool:
    first, second = ((image.size, image.convert("RGB").tobytes()) for image in (got, wanted))
    return first == second
