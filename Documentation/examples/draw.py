#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
import sys
from pathlib import Path

from PIL import Image, ImageDraw

fb = Path(sys.argv[1] if len(sys.argv) > 1 else "/dev/fb0").resolve()
size = Path("/sys/class/graphics", fb.name, "virtual_size").read_text()
width, height = map(int, size.split(","))

image = Image.new("RGB", (width, height))
draw = ImageDraw.Draw(image)
draw.rectangle((0, 0, width - 1, height - 1), outline="white")
draw.text((4, 2), "Hello", fill="white")
fb.write_bytes(image.tobytes("raw", "BGRX"))
