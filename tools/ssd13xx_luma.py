# SPDX-License-Identifier: GPL-2.0-only
"""Another name for ssd13xx.luma, which also works as a copy beside a program."""

import site
import sys
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from pathlib import Path

__all__ = ["ssd13xx"]


def _import_installed_package() -> None:
    """For a virtual environment, which has this file but cannot see the system's packages."""
    folders = [str(Path(__file__).resolve().parent), "/usr/lib/python3/dist-packages"]
    spec = PathFinder.find_spec("ssd13xx", folders + site.getsitepackages(["/usr/local", "/usr"]))
    if not spec or not spec.loader:
        raise ModuleNotFoundError(
            "this file needs the ssd13xx package; run 'pip install .' in the driver's clone",
            name="ssd13xx",
        )
    sys.modules[spec.name] = module_from_spec(spec)
    spec.loader.exec_module(sys.modules[spec.name])


# A folder of that name, such as the clone, is found too, but has no origin.
if not getattr(find_spec("ssd13xx"), "origin", None):
    _import_installed_package()

from ssd13xx.luma import ssd13xx
