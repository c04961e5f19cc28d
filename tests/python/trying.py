# SPDX-License-Identifier: GPL-2.0-only
"""`make try`, as a user runs it from a folder of their own."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from PIL import Image
from screen import Screen, is_same

ROOT = os.environ["ROOT"]
GLASS = Path(os.environ["BUILD"], "try/glass.png")
PROGRAM = """#!/usr/bin/env python3
import sys, time
from PIL import Image
from ssd13xx import Panel

panel = Panel()
open("scribble", "w").write("in the guest")
for name in sys.argv[1:]:
    print("showing", end=" ", flush=True)
    panel.show(Image.open(name))
    time.sleep(2)
    print(name)
"""


def make_try(*variables: str) -> list[str]:
    return ["env", "-u", "PYTHONPATH", f"PWD={Path.cwd()}", "make", "-sC", ROOT, "try", *variables]


def write_program(name: str, text: str | bytes) -> None:
    Path(name).write_bytes(text.encode() if isinstance(text, str) else text)
    Path(name).chmod(0o755)


def said(is_success: bool, *variables: str) -> str:
    result = subprocess.run(make_try(*variables), capture_output=True, text=True, check=False)
    assert (result.returncode == 0) == is_success, result
    return result.stdout + result.stderr


def test_colour_shows_as_it_changes_and_ctrl_c_saves_it() -> None:
    write_program("my-program", PROGRAM + "time.sleep(600)")
    pictures = [Image.new("RGB", (96, 64), colour) for colour in ("red", "blue")]
    pictures[1].putpixel((95, 0), (0, 255, 0))
    for picture, name in zip(pictures, ("it's $red.png", "blue.png")):
        picture.save(name)

    command = """CMD=./my-program "it's "'$red.png' blue.png"""
    screen = Screen(make_try(command, "MODULE=ssd1331-96x64"))
    for picture in pictures:
        screen.await_picture(picture)
    screen.type("\3")
    screen.finish()
    assert screen.shows(pictures[1]) and "showing it's $red.png" in screen.text, screen.text
    assert re.search(r"a frame cost 12\d\d\d bytes", screen.text), screen.text
    assert is_same(Image.open(GLASS), pictures[1])
    assert not Path("scribble").exists()


def test_a_compiled_program_runs_and_its_frames_are_priced() -> None:
    subprocess.run(["gcc", "-o", "draw", f"{ROOT}/Documentation/examples/draw.c"], check=True)
    output = said(True, "CMD=./draw; sleep 1; oledctl clear")
    # Each has every pixel's column changed, so it is a whole frame.
    assert "2 frames changed the glass" in output and "cost 9450 I2C clocks" in output, output
    stripes = bytes(0 if (x + y) % 8 else 255 for y in range(64) for x in range(128))
    assert is_same(Image.open(GLASS), Image.frombytes("L", (128, 64), stripes))


def test_what_cannot_run_in_the_guest_is_explained() -> None:
    write_program("odd", "#!/usr/bin/no-such-language\n")
    output = said(False, "CMD=./odd", "MODULE=N042-7240TSWPG01", "BUS=spi")
    assert "./odd" in output and "cannot run in the guest" in output, output
    assert not GLASS.exists()


def test_plain_mistakes_are_refused_before_a_boot() -> None:
    native = Path("/bin/sh").read_bytes()
    write_program("foreign", native[:18] + b"\x28\0" + native[20:])
    write_program("windows", "#!/bin/sh\r\ntrue\r\n")
    write_program("marked", "\ufeff#!/bin/sh\ntrue\n")
    shutil.copyfile("/bin/sh", "plain")
    for variables, words in (
        (["CMD="], "make try CMD=./my-program"),
        (["CMD=./missing"], "no such file"),
        (["CMD=./plain"], "chmod +x"),
        (["CMD=./windows"], "Unix line ends"),
        (["CMD=./marked"], "byte order mark"),
        (["CMD=./foreign"], "another architecture"),
        (["CMD=true", "MODULE=ssd1306"], "there are: ssd1306-128x64 "),
        (["CMD=true", "MODULE=ssd1351-128x96", "BUS=i2c"], "has no I2C"),
        (["CMD=true", "BUS=usb"], "i2c or spi"),
    ):
        output = said(False, *variables)
        assert words in output and "Booting" not in output, output
