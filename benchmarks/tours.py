"""From a dragged city to the proved tour and its picture."""

import time
from collections.abc import Iterator
from random import Random
from statistics import median

import lpviz as lv
from benchmarks.finding import Finding
from tests.support.figures import drag


def run() -> Iterator[Finding]:
    random, times = Random(0), []
    for seed in range(10):
        figure = lv.explore(lv.shortest_tour(lv.examples.cities(15, seed)), step=-1)
        for _ in range(20):
            start = time.perf_counter()
            drag(
                figure,
                f"city-{random.randint(1, 15)}",
                (100 * random.random(), 70 * random.random()),
            )
            assert figure.step.kind == "optimal" and figure.trace.result.verify()
            times.append(time.perf_counter() - start)
    measured = f"median {1000 * median(times):.0f} ms, slowest {1000 * max(times):.0f} ms"
    yield Finding(f"{len(times)} drags among 15 cities", measured, "1 s each", max(times) <= 1)
