"""Runs every benchmark, or those that are named: `python -m benchmarks speed load`."""

import importlib
import os
import platform
import sys

from benchmarks.report import HEAD

NAMES = ("waits", "speed", "solvers", "scale", "load")

print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n\n{HEAD}")
for name in sys.argv[1:] or NAMES:
    importlib.import_module(f"benchmarks.{name}").main()
