# SPDX-License-Identifier: GPL-2.0-only
"""Runs each line that a test types. An empty line ends it."""

from code import InteractiveInterpreter

interpreter = InteractiveInterpreter()
while line := input("? "):
    interpreter.runsource(line, symbol="exec")
