"""From any feasible point to a vertex that is no worse."""

from collections.abc import Generator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from lpviz.engines.trace import Step, Trace
from lpviz.engines.vertices.outline import MAX_VARIABLES, feasible_point
from lpviz.geometry.generators import cone_generators, negated
from lpviz.geometry.polyhedron import HalfSpace, half_spaces, unit_vector
from lpviz.model import certificates
from lpviz.model.errors import CertificateError, LimitError
from lpviz.model.inequalities import Source, source_name
from lpviz.model.numbers import (
    Vector,
    VectorLike,
    brief,
    brief_point,
    dot,
    joined,
    show,
    show_point,
    whole,
)
from lpviz.model.problem import Problem, ProblemLike, require_problem


@dataclass(frozen=True, repr=False)
class WalkStep(Step):
    """`tight` names the constraints that hold with equality at `x`; `rank` are independent."""

    problem: Problem
    x: Vector
    tight: tuple[str, ...]
    rank: int
    direction: Vector | None = None

    @property
    def objective(self) -> Fraction:
        return self.problem.value(self.x)


@dataclass(frozen=True, repr=False)
class Arrival:
    """`status` is "vertex", "unbounded" (along `direction`), "line" (likewise) or "limit"."""

    problem: Problem
    status: str
    start: Vector
    x: Vector
    direction: Vector | None = None

    @property
    def objective(self) -> Fraction:
        return self.problem.value(self.x)

    def verify(self) -> bool:
        """Check the claim against the problem alone: True, or raise naming what fails."""
        problem, halves = self.problem, half_spaces(self.problem)
        x = certificates.check_feasible(problem, self.x)
        if (self.objective - problem.value(self.start)) * _sign(problem) < 0:
            raise CertificateError("x is worse than the start")
        if self.status == "vertex":
            tight = [tuple(map(Fraction, half.a)) for half in halves if not half.excess(x)]
            if lines := cone_generators([*tight, *map(negated, tight)], problem.n).lines:
                way = brief_point(lines[0])
                raise CertificateError(f"x is no vertex: it can move both ways along {way}")
        elif self.status == "unbounded":
            certificates.check_unbounded(problem, x, self.direction)
        elif self.status == "line":
            line = certificates.given(self.direction, "direction", problem.n)
            if not any(line) or any(half.rate(line) for half in halves):
                raise CertificateError(f"the region holds no line along {brief_point(line)}")
        else:
            raise CertificateError(f"a result with status {self.status!r} has no certificate")
        return True

    def __repr__(self) -> str:
        here = show_point(self.x)
        if self.direction is None:
            opening = "vertex" if self.status == "vertex" else "limit reached at"
            return f"{opening} {here} with objective {show(self.objective)}"
        opening = "unbounded from" if self.status == "unbounded" else "no vertex: a line through"
        return f"{opening} {here} along {show_point(self.direction)}"


class WalkTrace(Trace[WalkStep, Arrival]):
    """A walk to a vertex."""


def walk_to_vertex(problem: ProblemLike, start: VectorLike) -> WalkTrace:
    """Keep what is tight, move a way that is no worse, and stop at the next constraint.

    Each move makes one more independent constraint tight, so n moves are enough. Integrality is
    ignored.

    >>> walk_to_vertex(Problem([1, 1], [[1, 2]], [6], sense="max"), (1, 1)).result
    vertex (6, 0) with objective 6
    """
    problem = require_problem(problem, "walk_to_vertex")
    if problem.n > MAX_VARIABLES:
        raise LimitError(f"the problem has {problem.n} variables; the limit is {MAX_VARIABLES}")
    relaxed, x = problem.relax(), feasible_point(problem, start)
    return WalkTrace(
        problem,
        _walk(relaxed, x),
        again=partial(walk_to_vertex, start=x),
        stopped=partial(_cut_short, relaxed, x),
    )


def _cut_short(problem: Problem, start: Vector, steps: Sequence[WalkStep]) -> Arrival:
    return Arrival(problem, "limit", start, steps[-1].x if steps else start)


def _walk(problem: Problem, start: Vector) -> Generator[WalkStep, None, Arrival]:
    halves, x, held = half_spaces(problem), start, _Span()
    uphill = tuple(_sign(problem) * cost for cost in problem.c)

    def here(kind: str, text: str, direction: Vector | None = None) -> WalkStep:
        tight = [half for half in halves if any(half.a) and not half.excess(x)]
        for half in tight:
            held.add(tuple(map(Fraction, half.a)))
        names = tuple(dict.fromkeys(source_name(problem, half.source) for half in tight))
        return WalkStep(kind, text, problem, x, names, len(held.axes), direction)

    yield here(
        "start", f"The walk starts at {brief_point(x)}, where z = {brief(problem.value(x))}."
    )
    while len(held.axes) < problem.n:
        ways = [uphill, *(unit_vector(j, problem.n) for j in range(problem.n))]
        d = next(filter(any, map(held.square_part, ways)))
        is_level = not dot(uphill, d)
        if is_level and not _limits(halves, x, d):
            d = negated(d)
        if not (limits := _limits(halves, x, d)):
            status = "line" if is_level else "unbounded"
            yield here(status, _ENDINGS[status].format(brief_point(d)), d)
            return Arrival(problem, status, start, x, d)
        length = min(limits.values())
        x = tuple(entry + length * rate for entry, rate in zip(x, d, strict=True))
        met = joined(source_name(problem, source) for source in limits if limits[source] == length)
        change = "stays at" if is_level else "rises to" if _sign(problem) > 0 else "falls to"
        keeping = " keeps what was tight and" if held.axes else ""
        yield here(
            "move",
            f"A move along {brief_point(d)}{keeping} runs into {met} at {brief_point(x)}; "
            f"z {change} {brief(problem.value(x))}.",
            d,
        )
    yield here("vertex", f"No direction keeps all this tight, so {brief_point(x)} is a vertex.")
    return Arrival(problem, "vertex", start, x)


_ENDINGS = {
    "line": "Nothing stops a move along {} either way: the region holds a line and has no vertex.",
    "unbounded": "Nothing stops a move along {}, which improves z: the problem is unbounded.",
}


def _limits(halves: Sequence[HalfSpace], x: Vector, d: Vector) -> dict[Source, Fraction]:
    """How far each constraint in the way lets x move along d."""
    return {half.source: -half.excess(x) / rate for half in halves if (rate := half.rate(d)) > 0}


class _Span:
    """The span of the tight normals, kept as axes that are square to each other."""

    def __init__(self) -> None:
        self.axes: list[Vector] = []

    def square_part(self, v: Vector) -> Vector:
        for axis in self.axes:
            if overlap := dot(v, axis):
                share = overlap / dot(axis, axis)
                v = tuple(entry - share * part for entry, part in zip(v, axis, strict=True))
        return tuple(map(Fraction, whole(v)))

    def add(self, v: Vector) -> None:
        if any(axis := self.square_part(v)):
            self.axes.append(axis)


def _sign(problem: Problem) -> int:
    return 1 if problem.sense == "max" else -1
