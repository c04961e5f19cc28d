# SPDX-License-Identifier: GPL-2.0-only
"""A program as people write them for luma.oled. device.py has the line that makes its device."""

from device import device
from luma.core.render import canvas
from PIL import Image, ImageDraw

with canvas(device) as draw:
    draw.rectangle(device.bounding_box, outline="white")
    draw.text((4, 4), "Hello", fill="white")
    draw.ellipse((10, 20, 40, 50), fill="white" if device.mode == "1" else "#88c8f8")
input("Next? ")

# From here on, luma.core's own framebuffer device would not do.
image = Image.new(device.mode, device.size)
ImageDraw.Draw(image).text((2, 30), "world", fill=255 if device.mode == "1" else "white")
# Unlike the ellipse's blue, red is another grey if the two bytes of its RGB565 are swapped.
ImageDraw.Draw(image).rectangle((2, 2, 20, 12), fill=255 if device.mode == "1" else "red")
device.display(image)
device.contrast(40)
input("Next? ")
device.hide()
input("Next? ")
device.show()
input("Next? ")
