"""How many bits data and solutions take, against the bound from Cramer's rule."""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import factorial, lcm
from random import Random

from lpviz.engines.results import require
from lpviz.engines.solve import solve
from lpviz.model.determinant import determinant
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.hooks import Displayable
from lpviz.model.numbers import (
    ZERO,
    ArrayLike,
    Count,
    MatrixLike,
    Number,
    Vector,
    VectorLike,
    brief_point,
    count,
    dot,
    exact,
    listed,
    rows_of,
    vector,
)
from lpviz.model.options import whole_number
from lpviz.model.problem import Problem, ProblemLike, unwrapped

MAX_UNKNOWNS = 40
MAX_GROWTH = (20, 64)  # unknowns, bits


def size(thing: Number | Iterable[object] | ArrayLike | ProblemLike) -> int:
    """Bits to write down a number (sign, numerator, denominator), a list of them, or a Problem.

    >>> size(5), size("332/11"), size([[1, 0], [0, 1]])
    (5, 14, 10)
    """
    if isinstance(thing := unwrapped(thing), Problem):
        limits = [limit for pair in thing.bounds for limit in pair if limit]
        return size([thing.c, thing.A, thing.b, limits])
    is_list = isinstance(thing, Iterable) and not isinstance(thing, str | bytes | Mapping | Set)
    if getattr(thing, "shape", is_list):
        return sum(map(size, listed(thing, "the thing to measure")))
    value = exact(thing, "the thing to measure")
    return 1 + value.numerator.bit_length() + value.denominator.bit_length()


@dataclass(frozen=True, repr=False)
class Cramer(Displayable):
    """An integer system Ax = b, solved as x[j] = numerators[j] / determinant."""

    A: tuple[Vector, ...]
    b: Vector
    numerators: Vector
    determinant: Fraction

    @property
    def x(self) -> Vector:
        return tuple(top / self.determinant for top in self.numerators)

    @property
    def largest(self) -> int:
        """U, the largest magnitude in the data."""
        return int(max(abs(entry) for row in (*self.A, self.b) for entry in row))

    @property
    def size(self) -> int:
        """The size of the longest entry of x."""
        return max(map(size, self.x))

    @property
    def bound(self) -> int:
        """The size of a fraction whose two parts are both n! Uⁿ, which no determinant exceeds."""
        n = len(self.b)
        return 1 + 2 * int(factorial(n) * self.largest**n).bit_length()

    def verify(self) -> bool:
        x = self.x
        for i, row in enumerate(self.A):
            require(dot(row, x) == self.b[i], f"x does not solve equation {i + 1}")
        require(self.size <= self.bound, f"x has {self.size} bits, past the bound {self.bound}")
        return True

    def __repr__(self) -> str:
        return (
            f"x = {brief_point(self.x)}: {self.size} bits at most, against a bound of {self.bound}"
        )


def cramer(A: MatrixLike | Problem, b: VectorLike | None = None) -> Cramer:
    """Solve a square system by Cramer's rule; for a Problem, the one tight at its optimal vertex.

    >>> cramer([[-1, 2], [5, 1]], [4, 20])
    x = (36/11, 40/11): 11 bits at most, against a bound of 21
    """
    is_problem = isinstance(A, Problem)
    rows = [] if is_problem else rows_of(A, "A")
    if (n := A.n if isinstance(A, Problem) else len(rows)) > MAX_UNKNOWNS:
        raise LimitError(f"there are {n} unknowns; the limit is {MAX_UNKNOWNS}")
    if not n or is_problem != (b is None):
        raise LpvizError("cramer needs a square matrix A with a vector b, or a Problem alone")
    if isinstance(A, Problem):
        equations = _tight_system(A)
    else:
        sides = vector(b, "b", n)
        equations = [(*vector(row, f"A[{i}]", n), sides[i]) for i, row in enumerate(rows)]
    if (solved := _solved([_cleared(equation) for equation in equations])) is None:
        raise LpvizError("A is singular: its determinant is 0, so Cramer's rule does not apply")
    return solved


def _cleared(equation: Vector) -> Vector:
    scale = lcm(*(entry.denominator for entry in equation))
    return tuple(entry * scale for entry in equation)


def _solved(equations: Sequence[Vector]) -> Cramer | None:
    rows = [[int(entry) for entry in equation] for equation in equations]
    if not (bottom := determinant([row[:-1] for row in rows])):
        return None
    tops = (
        determinant([[*row[:j], row[-1], *row[j + 1 : -1]] for row in rows])
        for j in range(len(rows))
    )
    A, b = tuple(row[:-1] for row in equations), tuple(row[-1] for row in equations)
    return Cramer(A, b, tuple(tops), bottom)


def _tight_system(problem: Problem) -> list[Vector]:
    result = solve(problem.relax())
    if result.status != "optimal" or result.x is None:
        raise LpvizError(f"the problem is {result.status}, so it has no optimal vertex to measure")
    chosen: list[Vector] = []
    for equation in _tight(problem, result.x):
        rows = [row[:-1] for row in (*chosen, equation)]
        if len(rows) <= problem.n and determinant([[dot(p, q) for q in rows] for p in rows]):
            chosen.append(equation)
    return chosen


def _tight(problem: Problem, x: Vector) -> Iterator[Vector]:
    """Tight rows and bounds; then, for a region with no vertex, free variables that rest at 0."""
    yield from ((*a, b) for a, b in zip(problem.A, problem.b, strict=True) if dot(a, x) == b)
    at_bounds = [j for j in range(problem.n) if x[j] in problem.bounds[j]]
    for j in [*at_bounds, *(j for j in range(problem.n) if x[j] == ZERO)]:
        yield (*(Fraction(k == j) for k in range(problem.n)), x[j])


@dataclass(frozen=True, repr=False)
class Growth:
    """Seeded random systems with 1, 2, ... unknowns, whose entries have so many `bits`."""

    bits: int
    seed: int
    systems: tuple[Cramer, ...]

    def __repr__(self) -> str:
        last = self.systems[-1]
        return (
            f"with {count(len(self.systems), 'unknown')} and {self.bits}-bit data, an entry of x "
            f"takes {last.size} bits, against a bound of {last.bound}"
        )


@lru_cache(maxsize=256)
def _solved_once(rows: tuple[tuple[int, ...], ...]) -> Cramer | None:
    """A slider on n meets the same smaller systems at every move."""
    return _solved([tuple(map(Fraction, row)) for row in rows])


def growth(n: Count = 8, *, bits: Count = 4, seed: int = 0) -> Growth:
    """Measure the solutions of random systems with up to n unknowns."""
    n, bits = whole_number(n, "n", 1), whole_number(bits, "bits", 1)
    for name, value, limit in zip(("n", "bits"), (n, bits), MAX_GROWTH, strict=True):
        if value > limit:
            raise LimitError(f"{name} is {value}; the limit is {limit}")
    random, most = Random(f"{seed}"), 2**bits - 1
    systems: list[Cramer] = []
    while (k := len(systems) + 1) <= n:
        rows = tuple(tuple(random.randint(-most, most) for _ in range(k + 1)) for _ in range(k))
        if solved := _solved_once(rows):
            systems.append(solved)
    return Growth(bits, seed, tuple(systems))
