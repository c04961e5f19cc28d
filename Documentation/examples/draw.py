#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
from PIL import Image, ImageDraw
from ssd13xx import Panel

panel = Panel()
image = Image.new(panel.mode, panel.size)
draw = ImageDraw.Draw(image)
draw.rectangle((0, 0, panel.width - 1, panel.height - 1), outline="white")
draw.text((4, 2), "Hello", fill="white")
panel.show(image)
