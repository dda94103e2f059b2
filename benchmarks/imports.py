"""`import lpviz` beside `import numpy`, each in a new interpreter."""

import statistics
import subprocess
import sys
from collections.abc import Iterator

from benchmarks.finding import Finding


def _milliseconds(module: str) -> float:
    script = f"from time import perf_counter as t; s = t(); import {module}; print(t() - s)"
    runs = [float(subprocess.check_output([sys.executable, "-c", script])) for _ in range(9)]
    return 1000 * statistics.median(runs)


def run() -> Iterator[Finding]:
    ours, numpy = _milliseconds("lpviz"), _milliseconds("numpy")
    yield Finding("import lpviz", f"{ours:.1f} ms, NumPy {numpy:.0f} ms", "less", ours < numpy)
