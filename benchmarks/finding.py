"""What a benchmark reports. Each benchmark module has a `run()` that yields these."""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Finding:
    """`met` is None for a figure that is only there for comparison."""

    what: str
    measured: str
    target: str = ""
    met: bool | None = None


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    """The median time of some runs."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)
