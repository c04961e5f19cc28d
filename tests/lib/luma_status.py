# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark's status screen in luma.oled, pixel for pixel that of oledctl status.

It is as thrifty as such a program gets: bitmap fonts, and no child process or psutil.
"""

import ast
import fcntl
import gzip
import os
import re
import select
import socket
import time
from functools import cache
from pathlib import Path

from luma.core.render import canvas
from luma_client import open_panel
from PIL import FontFile, Image, ImageDraw, ImageFont, PcfFontFile

SIOCGIFADDR = 0x8915
TICK = 2


@cache
def font(name: str) -> ImageFont.ImageFont:
    with gzip.open(f"/usr/share/fonts/X11/misc/{name}-ISO8859-1.pcf.gz") as file:
        PcfFontFile.PcfFontFile(file).save(f"/tmp/{name}")
    return ImageFont.load(f"/tmp/{name}.pil")


@cache
def small_font() -> ImageFont.ImageFont:
    """The ASCII part of the font that oledctl has built in, from its source."""
    source = Path(__file__).with_name("specimens.c").read_text(encoding="utf-8")
    file = FontFile.FontFile()
    for characters, rows in re.findall(r'\{ L"(.*)", \{\n((?:.*\n){8})', source):
        drawings = zip(*(row.split() for row in re.findall('"(.*)"', rows)), strict=True)
        for character, drawing in zip(ast.literal_eval(f'"{characters}"'), drawings, strict=True):
            width = len(drawing[0])
            image = Image.new("1", (width, 8))
            image.putdata([pixel == "#" for pixel in "".join(drawing)])
            if character <= "~":
                box = (0, 0, width, 8)
                file.glyph[ord(character)] = ((width + 1, 0), box, box, image)
    file.save("/tmp/small")
    return ImageFont.load("/tmp/small.pil")


def words_of(path: str) -> list[bytes]:
    with open(path, "rb", buffering=0) as file:
        return file.read(256).split()


class Machine:
    def __init__(self) -> None:
        self.socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self.busy = self.total = 0

    def address(self) -> str:
        answer = fcntl.ioctl(self.socket, SIOCGIFADDR, b"eth0".ljust(40, b"\0"))
        return socket.inet_ntoa(answer[20:24])

    def uptime(self) -> str:
        hours, minutes = divmod(int(float(words_of("/proc/uptime")[0])) // 60, 60)
        return f"{hours}h {minutes}m"

    def meters(self) -> list[tuple[str, int, str]]:
        times = [int(word) for word in words_of("/proc/stat")[1:9]]
        total, busy = sum(times), sum(times) - times[3] - times[4]
        load = round(100 * (busy - self.busy) / (total - self.total))
        self.busy, self.total = busy, total
        heat = round(int(words_of("/sys/class/thermal/thermal_zone0/temp")[0]) / 1000)
        memory = words_of("/proc/meminfo")
        disk = os.statvfs("/")
        used = disk.f_blocks - disk.f_bfree
        return [
            ("CPU", load, "%"),
            ("TEMP", heat, "°C"),
            ("MEM", round(100 - 100 * int(memory[7]) / int(memory[1])), "%"),
            ("DISK", -(-100 * used // (used + disk.f_bavail)), "%"),
        ]


def draw_address(draw: ImageDraw.ImageDraw, address: str, y: int, name: str, foot: int) -> None:
    draw.text((0, y), address.replace(".", " "), "white", font(name))
    draw.point([(6 * i + 2, foot) for i, sign in enumerate(address) if sign == "."], "white")


def draw_small(draw: ImageDraw.ImageDraw, machine: Machine) -> None:
    uptime = f"UP {machine.uptime()}"
    draw.text((0, -2), socket.gethostname(), "white", font("7x13B"))
    draw.text((128 - small_font().getlength(uptime), 3), uptime, "white", small_font())
    draw.line((0, 13, 126, 13), "white")
    draw_address(draw, machine.address(), 17, "6x10", 24)
    for y, (label, percent, unit) in zip(range(27, 63, 9), machine.meters(), strict=True):
        value = f"{percent}{unit}"
        draw.text((0, y - 1), label, "white", font("6x10"))
        draw.text((128 - 6 * len(value), y - 1), value, "white", font("6x10"))
        draw.rectangle((26, y, 100, y + 6), outline="white")
        draw.rectangle((28, y + 2, 27 + int(0.71 * percent + 0.5), y + 4), "white")


def draw_square(draw: ImageDraw.ImageDraw, machine: Machine, in_colour: bool) -> None:
    def row(y: int, label: str, value: str) -> None:
        draw.text((0, y - 2), label, "#a0a0a0", font("6x13"))
        draw.text((128 - 6 * len(value), y - 2), value, "white", font("6x13"))

    draw.text((0, -2), socket.gethostname(), "#50c8ff" if in_colour else "white", font("9x15B"))
    draw.line((0, 15, 126, 15), "#2878a0")
    draw_address(draw, machine.address(), 18, "6x13", 28)
    row(33, "UP", machine.uptime())
    for y, (label, percent, unit) in zip(range(47, 127, 21), machine.meters(), strict=True):
        alarm = 80 if label == "TEMP" else 90
        colour = (255, 255, 255)
        if in_colour:
            colour = (255, 64, 48) if percent >= alarm else (255, 176, 0)
            colour = colour if percent >= alarm - 15 else (80, 224, 128)
        row(y, label, f"{percent}{unit}")
        draw.rectangle((0, y + 11, 126, y + 15), tuple(part // 4 for part in colour))
        draw.rectangle((0, y + 11, int(1.27 * percent + 0.5) - 1, y + 15), colour)


def main() -> None:
    panel, machine = open_panel(), Machine()
    due = 0.0
    while not due or not select.select([0], [], [], due - time.monotonic())[0]:
        with canvas(panel) as draw:
            if panel.height == 64:
                draw_small(draw, machine)
            else:
                draw_square(draw, machine, type(panel).__name__ == "ssd1351")
        if not due:
            due = time.monotonic()
            os.write(1, b".")
        due += TICK


if __name__ == "__main__":
    main()
