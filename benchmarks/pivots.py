"""Ten times the pivots should cost ten times the time and memory."""

import tracemalloc
from collections.abc import Iterator

import lpviz as lv
from benchmarks.finding import Finding, seconds

CUBE = lv.examples.klee_minty(14)


def _cost(pivots: int) -> tuple[float, int]:
    took = seconds(lambda: lv.simplex(CUBE)[: pivots + 1], 5)
    tracemalloc.start()
    lv.simplex(CUBE)[: pivots + 1]
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return took, peak


def run() -> Iterator[Finding]:
    for what, few, many in zip(("time", "memory"), _cost(1000), _cost(10_000), strict=True):
        measured = f"{many / few:.1f} times that of 1,000"
        yield Finding(f"{what} for 10,000 pivots", measured, "at most 12", many <= 12 * few)
