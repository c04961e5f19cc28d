# SPDX-License-Identifier: GPL-2.0-only
"""The previews of oledctl and of the Python package, at a terminal and where writing fails."""

import os
import random
import subprocess
import sys
import time
from io import BytesIO
from pathlib import Path

from PIL import Image
from screen import Screen, is_same

OLEDCTL = os.environ["OLEDCTL"]
SHOW = "import ssd13xx, PIL.Image; ssd13xx.Panel().show(PIL.Image.open('picture.png'))"
SCROLL = ["text", "--scroll", "--loop", "This line is too long for the glass"]


def recorded(choice: str, *arguments: str) -> Image.Image:
    """The first frame, as it is written to a pipe."""
    return Image.open(BytesIO(subprocess.check_output([OLEDCTL, "-p", choice, *arguments])))


def python(choice: str, program: str) -> list[str]:
    return ["env", f"SSD13XX_PREVIEW={choice}", "LC_ALL=POSIX", sys.executable, "-c", program]


def both(choice: str, columns: int, rows: int) -> tuple[Image.Image, list[Screen]]:
    """Noise of that size and depth, and the screen that each preview makes of it."""
    width, height = map(int, choice.split("x")[:2])
    noise = random.Random(1).randbytes(3 * width * height)
    Image.frombytes("RGB", (width, height), noise).save("noise.png")
    picture = recorded(choice, "show", "noise.png")
    picture.save("picture.png")
    commands = [OLEDCTL, "-p", choice, "show", "noise.png"], python(choice, SHOW)
    screens = [Screen(command, columns, rows) for command in commands]
    assert [screen.finish() for screen in screens] == [0, 0], [screen.text for screen in screens]
    return picture, screens


def test_every_pixel_shows_in_its_colour() -> None:
    for choice, columns, rows in (("128x64", 128, 34), ("64x32x4", 80, 24), ("96x64x16", 140, 50)):
        picture, screens = both(choice, columns, rows)
        for screen in screens:
            assert screen.shows(picture) and "needs a terminal" not in screen.text, screen.text


def test_monochrome_is_whole_on_a_small_terminal() -> None:
    for columns, rows in ((80, 24), (127, 34), (128, 33), (64, 18)):
        picture, screens = both("128x64", columns, rows)
        for screen in screens:
            assert screen.shows(picture) and "needs a terminal" not in screen.text, screen.text


def test_a_picture_that_cannot_be_whole_is_shrunk_and_says_so() -> None:
    for screen in both("128x127x16", 80, 24)[1]:
        picture = screen.picture()
        assert picture and picture.size == (64, 64) and picture.getbbox(), screen.text
        assert "needs a terminal of 128x66" in screen.text, screen.text
    both("39x17", 1, 1)


def test_oledctl_moves_in_place_and_at_the_panels_pace() -> None:
    still = recorded("64x16", "text", "--scroll", SCROLL[-1])
    screen = Screen([OLEDCTL, "-p", "64x16", *SCROLL], 80, 12)
    screen.await_picture(still)
    seen: set[bytes] = set()
    while len(seen) < 5:
        assert screen.read()
        if picture := screen.picture():
            seen.add(picture.tobytes())
    screen.type("\3")
    assert screen.finish() == 0 and screen.shows(still), screen.text

    Path("frames").write_bytes(bytes(64 * 30))
    for arguments, seconds in ((["pattern", "sweep"], 16 * 0.03), (["play", "frames"], 29 / 60)):
        began = time.monotonic()
        assert Screen([OLEDCTL, "-p", "8x8", *arguments]).finish() == 0
        assert time.monotonic() - began >= seconds, arguments


def test_what_is_typed_stays_between_whole_pictures() -> None:
    screen = Screen([OLEDCTL, "-p", "64x16", "text", "--follow"])
    for pictures, word in enumerate(("one", "two", "three"), 1):
        screen.type(f"{word}\n")
        while word not in screen.text or screen.text.count("\u2518") < pictures:
            assert screen.read(20)
    screen.type("\4")
    assert screen.finish() == 0 and "two" in screen.text, screen.text
    assert screen.text.count("\u2502") == 8 * screen.text.count("\u2518"), screen.text


def test_a_python_program_may_print_between_frames() -> None:
    program = (
        "import ssd13xx, PIL.Image\n"
        "panel = ssd13xx.Panel()\n"
        "for step in range(30):\n"
        "    print('step', step)\n"
        "    panel.show(PIL.Image.new('L', panel.size, 8 * step))\n"
        "input(); panel.off(); input(); panel.on(); print('done')"
    )
    last = Image.new("L", (16, 8), 238)
    screen = Screen(python("16x8x4", program), 40, 12)
    for picture in (last, Image.new("L", (16, 8))):
        screen.await_picture(picture)
        screen.type("\n")
    assert screen.finish() == 0 and "step 29" in screen.text, screen.text
    assert screen.text.endswith("done"), screen.text


def test_a_write_error_ends_oledctl_with_a_message() -> None:
    reader, closed_pipe = os.pipe()
    os.close(reader)
    outputs = {os.open("/dev/full", os.O_WRONLY): "No space left", closed_pipe: "Broken pipe"}
    for output, words in outputs.items():
        for arguments in (SCROLL, ["status"], ["play", "/dev/zero"], ["text", "Hello"]):
            result = subprocess.run(
                [OLEDCTL, "-p", "128x64", *arguments],
                stdout=output,
                stderr=subprocess.PIPE,
                text=True,
                timeout=60,
                check=False,
                env={**os.environ, "ASAN_OPTIONS": "exitcode=99:detect_leaks=0"},
            )
            assert result.returncode == 1, (arguments, result)
            assert result.stderr.startswith(f"oledctl: standard output: {words}"), result.stderr


def test_a_file_is_saved_in_place_of_the_terminal() -> None:
    picture = both("16x8", 80, 24)[0]
    screen = Screen(python("16x8:saved.png", SHOW))
    assert screen.finish() == 0 and not screen.text, screen.text
    assert is_same(Image.open("saved.png"), picture)
