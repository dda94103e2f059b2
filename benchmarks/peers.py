"""Exact simplex with its full trace, beside SymPy's linprog and Sage's interactive simplex."""

import json
import os
import random
import subprocess
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from pathlib import Path

from sympy import Matrix
from sympy.solvers.simplex import linprog

import lpviz as lv
from benchmarks.finding import Finding, seconds

Data = tuple[list[int], list[list[int]], list[int]]
PROBLEMS = 10
SAGE = Path(
    os.environ.get("LPVIZ_SAGE_PYTHON", Path(__file__).parents[1] / ".venv-sage/bin/python")
)


def dense(size: int, seed: int, negative: float = 0) -> Data:
    """About this share of the matrix's entries is negative."""
    rng, signs = random.Random(seed), random.Random(-seed - 1)

    def draw(low: int, high: int) -> list[int]:
        return [rng.randint(low, high) for _ in range(size)]

    c, A, b = draw(1, 20), [draw(1, 20) for _ in range(size)], draw(50, 200)
    return c, [[-a if signs.random() < negative else a for a in row] for row in A], b


def _full_trace(problem: lv.Problem) -> object:
    trace = lv.simplex(problem)
    return list(trace), trace.result


def _ours(problems: list[lv.Problem]) -> float:
    """Taken before and after each peer, as a machine's speed drifts."""
    return sum(seconds(partial(_full_trace, problem), 21) for problem in problems)


def _compared(size: int, ours: float, peer: str, theirs: float, target: int) -> Finding:
    each = 1000 / PROBLEMS
    measured = (
        f"{ours * each:.2f} ms against {theirs * each:.2f} ms, {theirs / ours:.1f} times faster"
    )
    return Finding(
        f"{size}×{size} beside {peer}", measured, f"{target} times", theirs >= target * ours
    )


def _from_lists(size: int) -> Finding:
    """The harder case: mixed signs, and each side builds its own objects within the timing."""

    def ours(c: list[int], A: list[list[int]], b: list[int]) -> object:
        return _full_trace(lv.Problem(c, A, b, sense="max"))

    def theirs(c: list[int], A: list[list[int]], b: list[int]) -> object:
        return linprog(-Matrix([c]), Matrix(A), Matrix(b))

    data = [dense(size, seed, negative=0.2) for seed in range(PROBLEMS)]
    times = [
        [seconds(partial(f, *parts), n) for f, n in ((ours, 21), (theirs, 3))] for parts in data
    ]
    we, they = map(sum, zip(*times, strict=True))
    return _compared(size, we, "SymPy, from lists with a fifth negative", they, 10)


def run() -> Iterator[Finding]:
    for size in (10, 30):
        yield _from_lists(size)
        data = [dense(size, seed) for seed in range(PROBLEMS)]
        problems = [lv.Problem(*parts, sense="max") for parts in data]
        matrices = [(-Matrix([c]), Matrix(A), Matrix(b)) for c, A, b in data]
        before = _ours(problems)
        sympy = sum(seconds(partial(linprog, *parts), 3) for parts in matrices)
        between = _ours(problems)
        yield _compared(size, (before + between) / 2, "SymPy", sympy, 25)
        if not SAGE.exists():
            yield Finding(f"{size}×{size} beside Sage", "skipped; `make benchmark` installs Sage")
            continue
        script = Path(__file__).with_name("sage_pivots.py")
        found = json.loads(subprocess.check_output([SAGE, script], input=json.dumps(data).encode()))
        assert [Fraction(value) for _, value in found] == [lv.solve(p).objective for p in problems]
        ours = (between + _ours(problems)) / 2
        yield _compared(size, ours, "Sage", sum(time for time, _ in found), 3)
