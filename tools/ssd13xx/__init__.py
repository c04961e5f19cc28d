# SPDX-License-Identifier: GPL-2.0-only
"""Shows Pillow images on a panel of the ssd13xx driver, or on a preview of one.

`ssd13xx.luma` and `ssd13xx.adafruit` serve programs that were written for those libraries.
"""

from importlib.util import find_spec

if not find_spec("PIL"):
    raise ModuleNotFoundError(
        "ssd13xx needs Pillow: 'sudo apt install python3-pil', "
        "or in a virtual environment 'pip install pillow'",
        name="PIL",
    )

from ._panel import Panel
from ._sysfs import NoPanelError

__all__ = ["NoPanelError", "Panel"]
