# SPDX-License-Identifier: GPL-2.0-only
"""Stands in for the SSD1306 classes of Adafruit's two libraries. Change only the import:

    import ssd13xx.adafruit as adafruit_ssd1306
    import ssd13xx.adafruit as Adafruit_SSD1306
"""

from ._circuitpython import SSD1306_I2C, SSD1306_SPI
from ._legacy import SSD1306_96_16, SSD1306_128_32, SSD1306_128_64
from ._opcodes import OPCODES

__all__ = ["SSD1306_96_16", "SSD1306_128_32", "SSD1306_128_64", "SSD1306_I2C", "SSD1306_SPI"]
__all__ += list(OPCODES)


def __getattr__(name: str) -> int:
    """The libraries' constants, such as SET_CONTRAST."""
    if name in OPCODES:
        return OPCODES[name]
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
