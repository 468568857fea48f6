"""Prints each ratio beside its bound, as a Markdown table, and exits with 1 if one is missed. Needs Linux."""

import os
import platform
import sys
import tempfile
from pathlib import Path

from benchmarks import application, engine, reports


def main() -> int:
    print(f"Python {platform.python_version()}, {os.cpu_count()} cores\n")
    print("| Measure | aitg | Yardstick | Ratio | Bound | |\n|---|--:|--:|--:|--:|---|")
    wanted, missed = sys.argv[1:], False
    with tempfile.TemporaryDirectory() as name:
        os.environ["AITG_HOME"] = name
        for measure in (*application.MEASURES, *engine.MEASURES, *reports.MEASURES):
            for result in measure(Path(name)) if not wanted or measure.__name__ in wanted else ():
                print(result, flush=True)
                missed |= not result.holds
    return int(missed)


sys.exit(main())
