# SPDX-License-Identifier: GPL-2.0-only
"""Finds the driver's panels. Each is the sysfs folder of an I2C or SPI device."""

from __future__ import annotations

import os
from pathlib import Path

BUSES = Path("/sys/bus")


class NoPanelError(OSError):
    """There is no panel, or no such panel, or there are several and none was chosen."""


def list_panels() -> list[Path]:
    # A device has its driver from the start of the probe, and its settings only from the end.
    return sorted(path.parent for path in BUSES.glob("*/drivers/ssd13xx-*/*/precharge"))


def _names(panel: Path) -> set[str]:
    return {path.name for path in (panel, *panel.glob("graphics/fb*"), *panel.glob("drm/card*"))}


def find_panel(device: str | os.PathLike[str] | None) -> Path:
    """The panel that has this name or node, or else the only one."""
    panels = list_panels()
    listed = ", ".join(panel.name for panel in panels)
    if not panels:
        raise NoPanelError(
            "no panel was found; 'sudo oledctl setup' adds one, and 'oledctl doctor' says what is "
            "wrong. To run without one, set SSD13XX_PREVIEW=128x64"
        )
    if not device and len(panels) > 1:
        raise NoPanelError(
            f"there are {len(panels)} panels: {listed}. Choose one, as in "
            f"Panel('{panels[0].name}'), or set SSD13XX_PANEL={panels[0].name}"
        )
    for panel in panels:
        if not device or Path(device).resolve().name in _names(panel):
            return panel
    raise NoPanelError(f"{device} is not a panel; choose from {listed}")
