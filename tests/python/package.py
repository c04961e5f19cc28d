# SPDX-License-Identifier: GPL-2.0-only
"""The Python package with no panel: its preview, its errors, and the ways to install it."""

import os
import random
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import TestCase

from PIL import Image
from screen import is_same
from ssd13xx import NoPanelError, Panel
from ssd13xx._pixels import Rgb565Packer

ROOT = Path(os.environ["ROOT"])
raises = TestCase().assertRaisesRegex


def preview(choice: str) -> Panel:
    os.environ["SSD13XX_PREVIEW"] = choice
    return Panel()


def shown(choice: str, image: Image.Image) -> tuple[int, ...]:
    preview(f"{choice}:glass.png").show(image)
    return tuple(Image.open("glass.png").convert("RGB").tobytes())


def test_a_preview_has_the_levels_of_its_depth() -> None:
    greys = Image.frombytes("L", (2, 1), bytes([127, 128]))
    assert shown("2x1", greys) == (0, 0, 0, 255, 255, 255)
    assert shown("2x1x4", greys) == (119, 119, 119, 136, 136, 136)
    assert shown("1x1x16", Image.new("RGB", (1, 1), (255, 7, 8))) == (255, 4, 8)
    panel = preview("96x64x16")
    assert (panel.size, panel.width, panel.height, panel.depth) == ((96, 64), 96, 64, 16)
    assert [preview(f"8x8x{depth}").mode for depth in (1, 4, 16)] == ["1", "L", "RGB"]


def test_any_mode_shows_and_transparent_is_dark() -> None:
    for mode in ("1", "L", "LA", "P", "RGB", "RGBA", "CMYK", "I", "F"):
        assert shown("1x1x16", Image.new("L", (1, 1), 255).convert(mode)) == (255, 255, 255), mode
    assert shown("1x1x16", Image.new("RGBA", (1, 1), (255, 255, 255, 0))) == (0, 0, 0)
    keyed = Image.new("L", (1, 1), 255).convert("P")
    keyed.info["transparency"] = keyed.getpixel((0, 0))
    assert shown("1x1x16", keyed) == (0, 0, 0)


def test_the_file_keeps_the_last_picture_that_is_not_blank() -> None:
    lit = Image.new("1", (8, 8), 255)
    with preview("8x8") as panel:
        panel.show(lit)
        panel.clear()
    assert os.listdir() == ["ssd13xx-preview.png"]
    assert is_same(Image.open("ssd13xx-preview.png"), lit)


def test_threads_may_share_a_panel() -> None:
    panel = preview("8x8:glass.png")
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(panel.show, [Image.new("1", (8, 8), 255) for _ in range(400)]))
    assert os.listdir() == ["glass.png"]


def test_mistakes_say_what_to_do() -> None:
    if not list(Path("/sys/bus").glob("*/drivers/ssd13xx-*")):
        raises(NoPanelError, "oledctl setup.*SSD13XX_PREVIEW=128x64", Panel)
    for choice in ("1", "0x64", "128x64x8", "1025x1", "128x64:notes.txt", "9" * 100000 + "x1"):
        raises(ValueError, "such as 128x64", preview, choice)
    raises(FileNotFoundError, "no folder .*/nowhere", preview, "8x8:nowhere/glass.png")

    panel = preview("128x64")
    raises(ValueError, "is 64x128, .* is 128x64; .*pad", panel.show, Image.new("1", (64, 128)))
    panel.brightness = 30
    for value in (-1, 101, 0.5, "7"):
        raises(ValueError, "0 to 100", setattr, panel, "brightness", value)
    assert panel.brightness == 30


def test_a_preview_is_chosen_as_people_type_it() -> None:
    for choice in ("16X8X4", " 16x8x4\r", "16x8x4:my glass.PNG", "16x8x4:a:b.png"):
        assert preview(choice).size == (16, 8), choice


def test_rgb565_is_right_whatever_changes() -> None:
    chance = random.Random(1)
    for width, height, stride in ((128, 64, 256), (39, 5, 78), (33, 7, 72), (1, 1, 2)):
        packer = Rgb565Packer(stride, height)
        image = Image.frombytes("RGB", (width, height), chance.randbytes(3 * width * height))
        for changes in (0, 0, 1, 5, 200):
            for _ in range(changes):
                place = chance.randrange(width), chance.randrange(height)
                image.putpixel(place, tuple(chance.randbytes(3)))
            wanted = bytearray(stride * height)
            for index, (red, green, blue) in enumerate(image.getdata()):
                at = index // width * stride + index % width * 2
                pixel = red // 8 * 2048 + green // 4 * 32 + blue // 8
                wanted[at : at + 2] = pixel.to_bytes(2, "little")
            assert packer.pack(image) == wanted


def run(*command: str | Path, **variables: str) -> subprocess.CompletedProcess[str]:
    """With no PYTHONPATH of the test's."""
    environment = {"PATH": os.environ["PATH"], "SSD13XX_PREVIEW": "8x8", **variables}
    return subprocess.run(command, env=environment, capture_output=True, text=True, check=False)


def expect_to_draw(python: str | Path, **variables: str) -> None:
    program = (
        "from ssd13xx_luma import ssd13xx as device; import ssd13xx.adafruit, PIL.Image\n"
        "device().display(PIL.Image.new('1', (8, 8), 255))"
    )
    Path("ssd13xx-preview.png").unlink(missing_ok=True)
    result = run(python, "-Bc", program, **variables)
    assert result.returncode == 0, result.stderr
    assert is_same(Image.open("ssd13xx-preview.png"), Image.new("1", (8, 8), 255))


def test_pip_installs_from_a_clone_and_from_a_git_url() -> None:
    """With Debian's Pillow and build backend, since there may be no index to fetch them from."""
    shutil.copytree(ROOT / "tools", "clone/tools")
    for name in ("pyproject.toml", "dkms.conf", ".gitignore"):
        shutil.copy(ROOT / name, "clone")
    git = "git init -q; git add .; git -c user.name=a -c user.email=a commit -qm a"
    subprocess.run(git, cwd="clone", shell=True, check=True)
    subprocess.run([sys.executable, "-m", "venv", "--system-site-packages", "venv"], check=True)

    for source in ("./clone", f"git+file://{Path.cwd()}/clone"):
        result = run("venv/bin/pip", "install", "--no-index", "--no-build-isolation", source)
        assert result.returncode == 0, result.stderr
        expect_to_draw("venv/bin/python")
        listed = run("venv/bin/pip", "show", "--files", "ssd13xx").stdout
        assert "ssd13xx/py.typed" in listed and "oledctl" not in listed, listed
        assert run("venv/bin/pip", "uninstall", "--yes", "ssd13xx").returncode == 0
    assert not run("git", "-C", "clone", "status", "--short", "--ignored").stdout


def test_a_link_to_the_luma_file_finds_the_package() -> None:
    Path("ssd13xx_luma.py").symlink_to(ROOT / "tools/ssd13xx_luma.py")
    Path("ssd13xx").mkdir()
    expect_to_draw(sys.executable)


def test_a_missing_pillow_is_named() -> None:
    result = run(sys.executable, "-SBc", "import ssd13xx", PYTHONPATH=str(ROOT / "tools"))
    assert "apt install python3-pil" in result.stderr, result.stderr


def test_the_manuals_programs_draw() -> None:
    examples = ROOT / "Documentation/examples"
    for name in ("draw.py", "waveshare.py"):
        variables = {"PYTHONPATH": str(ROOT / "tools"), "SSD13XX_PREVIEW": f"128x64:{name}.png"}
        result = run(sys.executable, "-B", examples / name, **variables)
        assert result.returncode == 0, result.stderr
        assert 50 < Image.open(f"{name}.png").convert("L").histogram()[255] < 1000, name
