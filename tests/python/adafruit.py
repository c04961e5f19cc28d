# SPDX-License-Identifier: GPL-2.0-only
"""What ssd13xx.adafruit puts on the glass, as a preview shows it."""

import os
import time
from pathlib import Path
from unittest import TestCase
from unittest.mock import Mock

from PIL import Image
from ssd13xx import adafruit

raises = TestCase().assertRaisesRegex
warns = TestCase().assertWarnsRegex


def small() -> adafruit.SSD1306_I2C:
    os.environ["SSD13XX_PREVIEW"] = "8x4:glass.png"
    return adafruit.SSD1306_I2C(8, 4, None)


def glass() -> str:
    """Row by row, between spaces."""
    picture = Image.open("glass.png").convert("L")
    marks = "".join("#" if level else "." for level in picture.tobytes())
    return " ".join(marks[at : at + picture.width] for at in range(0, len(marks), picture.width))


def expect(oled: adafruit.SSD1306_I2C, wanted: str) -> None:
    oled.show()
    assert glass() == wanted, glass()
    oled.fill(0)


def test_shapes_are_drawn_and_clipped() -> None:
    oled = small()
    oled.rect(1, 0, 4, 3, 1)
    oled.pixel(7, 3, 5)
    oled.pixel(8, 0, 1)
    assert [oled.pixel(*at) for at in ((7, 3), (0, 0), (8, 0), (-1, 3))] == [1, 0, None, None]
    assert "#" not in glass()
    expect(oled, ".####... .#..#... .####... .......#")

    oled.fill(1)
    oled.fill_rect(-2, -2, 4, 4, 0)
    oled.hline(3, 3, 9, 0)
    oled.vline(5, 0, 2, 0)
    oled.rect(6, 0, 0, 4, 0)
    oled.rect(7, 1, 1, 1, 0)
    expect(oled, "..###.## ..###.#. ######## ###.....")

    oled.rect(3, -1, 9, 9, 1)
    expect(oled, "...##### ...#...# ...#...# ...#####")

    oled.line(0, 0, 4, 1, 1)
    oled.line(7, 3, 6, 1, 1)
    expect(oled, "###..... ...##.#. .......# .......#")

    oled.circle(1, 1, 2, 1)
    oled.circle(5, 1, 1, 1)
    expect(oled, ".#...... #.#..#.. .#...... ........")

    oled.rect(0, 0, 2, 1, 1, fill=True)
    oled.scroll(3, 1)
    expect(oled, "##...... ...##... ........ ........")


def test_rotation_turns_what_is_drawn_next() -> None:
    oled = small()
    for turns in range(4):
        oled.rotation = turns
        oled.hline(0, 0, 2, 1)
    expect(oled, "##.....# .......# #....... #.....##")
    picture = Image.new("1", (4, 8))
    picture.putpixel((0, 1), 1)
    oled.image(picture)
    picture.putpixel((1, 1), 1)
    expect(oled, "........ ........ ........ .#......")
    raises(RuntimeError, "0, 1, 2 or 3", setattr, oled, "rotation", 90)


def test_text_is_in_the_programs_font() -> None:
    oled = small()
    raises(FileNotFoundError, "font5x8.bin", oled.text, "A", 0, 0, 1)
    Path("bad.bin").write_bytes(b"\2\2 too short")
    raises(RuntimeError, "bad.bin is not a font", oled.text, "A", 0, 0, 1, font_name="bad.bin")

    Path("font5x8.bin").write_bytes(b"\2\2" + b"\0\0" * 65 + b"\3\1" + b"\0\0" * 190)
    oled.text("A\u20acA\n A", 0, 0, 1)
    expect(oled, "##....## #.....#. ...##... ...#....")
    oled.text("AA", 1, 0, 1, size=2)
    expect(oled, ".####..# .####..# .##....# .##....#")


def test_commands_act_as_on_the_chip() -> None:
    oled = small()
    oled.hline(0, 1, 2, 1)
    oled.show()
    for commands, wanted in (
        ([adafruit.SET_DISP_START_LINE | 1], "##...... ........ ........ ........"),
        ([0x40 | 62], "........ ........ ........ ##......"),
        ([0x40, 0xA0], "........ ......## ........ ........"),
        ([0xA1, adafruit.SET_COM_OUT_DIR], "........ ........ ##...... ........"),
        ([0xC8, adafruit.SSD1306_DISPLAYALLON], "######## ######## ######## ########"),
        ([0xA4, adafruit.SET_CONTRAST, 0xA7], "........ ##...... ........ ........"),
    ):
        for command in commands:
            oled.write_cmd(command)
        assert glass() == wanted, commands
    oled.write_cmd(adafruit.SET_PRECHARGE)
    warns(UserWarning, "ignores the command 0xd9", oled.write_cmd, 0xA7)
    oled.rotate(False)
    assert glass() == "........ ........ ......## ........"
    oled.rotate(True)
    oled.invert(True)
    assert glass() == "######## ..###### ######## ########"


def test_the_older_classes_draw_at_their_sizes() -> None:
    for kind in (adafruit.SSD1306_128_64, adafruit.SSD1306_128_32, adafruit.SSD1306_96_16):
        width, height = map(int, kind.__name__.split("_")[1:])
        os.environ["SSD13XX_PREVIEW"] = f"{width}x{height}:glass.png"
        display = kind(rst=24)
        display.begin()
        display.image(Image.new("1", (display.width, display.height), 1))
        display.display()
        assert glass().count("#") == width * height


def test_mistakes_say_what_to_do() -> None:
    oled = small()
    raises(ValueError, r"image.convert\('1'\)", oled.image, Image.new("L", (8, 4)))
    raises(ValueError, r"Image.new\('1', \(8, 4\)\)", oled.image, Image.new("1", (4, 8)))
    raises(ValueError, "0 to 255", oled.contrast, 256)
    raises(ValueError, "asks for 128x32, .* is 8x4; change", adafruit.SSD1306_128_32, None)


def test_a_reset_pin_is_held_high() -> None:
    small()
    reset = Mock()
    adafruit.SSD1306_SPI(8, 4, None, None, reset, None)
    reset.switch_to_output.assert_called_once_with(value=True)


def test_an_animation_is_not_rushed() -> None:
    oled = small()
    began = time.monotonic()
    for _ in range(11):
        oled.show()
    assert time.monotonic() - began >= 10 / 40
