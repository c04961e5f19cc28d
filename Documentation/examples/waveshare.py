#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
from PIL import Image, ImageDraw, ImageOps
from ssd13xx import Panel  # was: from waveshare_OLED import OLED_1in3

disp = Panel()  # was: OLED_1in3.OLED_1in3(), and disp.Init()
disp.clear()

image = Image.new("1", (disp.width, disp.height), "WHITE")
ImageDraw.Draw(image).text((20, 0), "Waveshare", fill=0)
# was: disp.ShowImage(disp.getbuffer(image))
disp.show(ImageOps.invert(image.convert("L")))
