"""Cutting stock with 20 sizes on rolls of width 1,000."""

import random
from collections.abc import Iterator
from functools import partial

import lpviz as lv
from benchmarks.finding import Finding, seconds

WIDTH, SIZES, ORDERS, LIMIT = 1000, 20, 5, 10  # the limit is in seconds


def _cut(seed: int, smallest: int, largest: int) -> None:
    draw = random.Random(seed)
    sizes = draw.sample(range(smallest, largest + 1), SIZES)
    lv.cutting_stock(WIDTH, sizes, [draw.randint(1, 200) for _ in sizes]).result.verify()


def run() -> Iterator[Finding]:
    for smallest, largest in ((10, 200), (50, 500), (200, 800)):
        worst = max(seconds(partial(_cut, seed, smallest, largest)) for seed in range(ORDERS))
        yield Finding(
            f"Cutting stock, width {WIDTH:,}, {SIZES} sizes from {smallest} to {largest}, "
            f"solved and verified, slowest of {ORDERS} orders",
            f"{worst:.2f} s",
            f"under {LIMIT} s",
            worst < LIMIT,
        )
