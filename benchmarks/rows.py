"""Ten times the rows, in two variables, should cost about ten times the time."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from math import pi, tan
from pathlib import Path
from tempfile import TemporaryDirectory

import lpviz as lv
from benchmarks.finding import Finding, seconds


def mostly_redundant(m: int) -> lv.Problem:
    rows = [[1 + i % 97, 1 + i % 89] for i in range(m)]
    return lv.Problem([3, 2], rows, [1000 + i for i in range(m)], sense="max")


def tangents(m: int) -> lv.Problem:
    """To a quarter of a circle, so that every row is an edge."""
    ts = [Fraction(round(tan((i + 0.5) / m * pi / 4) * 10**5), 10**5) for i in range(m)]
    rows = [[1 - t * t, 2 * t] for t in ts]
    return lv.Problem([3, 2], rows, [10 * (1 + t * t) for t in ts], sense="max")


def run() -> Iterator[Finding]:
    with TemporaryDirectory() as folder:
        jobs: dict[str, Callable[[lv.Problem], object]] = {
            "explore": lv.explore,
            "PNG": partial(lv.save, path=Path(folder, "region.png")),
            "sensitivity": lv.sensitivity,
        }
        for family in (mostly_redundant, tangents):
            for name, job in jobs.items():
                few, many = (seconds(partial(job, family(m)), 7) for m in (200, 2000))
                measured = f"{many:.2f} s, {many / few:.1f} times that of 200"
                what = f"{name}, 2,000 rows, {family.__name__.replace('_', ' ')}"
                yield Finding(what, measured, "at most 12", many <= 12 * few)
