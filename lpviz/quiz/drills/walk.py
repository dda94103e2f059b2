"""The walk from a feasible point of a bounded region to a vertex that is no worse."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random
from typing import NamedTuple

from lpviz.geometry.generators import cone_generators, negated
from lpviz.model.inequalities import Inequality, as_inequalities
from lpviz.model.numbers import Vector, brief, brief_point, dot, vector
from lpviz.model.problem import Problem
from lpviz.quiz.answers import as_option, as_point
from lpviz.quiz.drills.corners import entry_of
from lpviz.quiz.kinds import breach
from lpviz.quiz.models import cited
from lpviz.quiz.sheets import Ask, Sheet, Slip

_VERTEX = "vertex"


class Start(NamedTuple):
    problem: Problem  # to be maximised
    x: Vector


def _tight(problem: Problem, x: Vector) -> list[Inequality]:
    return [row for row in as_inequalities(problem) if dot(row.a, x) == row.b]


def _direction(problem: Problem, x: Vector) -> Vector | None:
    """One that keeps all that is tight, and is no worse. A vertex has none."""
    normals = [row.a for row in _tight(problem, x)]
    for d in cone_generators([*normals, *map(negated, normals)], problem.n).lines:
        return d if dot(problem.c, d) >= 0 else negated(d)
    return None


def _moved(x: Vector, t: Fraction, d: Vector) -> Vector:
    return tuple(entry + t * rate for entry, rate in zip(x, d, strict=True))


def _stop(problem: Problem, x: Vector, d: Vector) -> Vector:
    rates = ((row, dot(row.a, d)) for row in as_inequalities(problem))
    return _moved(x, min((row.b - dot(row.a, x)) / rate for row, rate in rates if rate > 0), d)


def _stops(problem: Problem, x: Vector) -> Iterator[Vector]:
    while d := _direction(problem, x):
        yield (x := _stop(problem, x, d))


def make(random: Random) -> Start:
    """The start is on the first row's face, and two moves through whole points will do."""
    while True:
        x = vector([random.randint(1, 4) for _ in range(3)], "x")
        A = [vector([random.randint(low, 2) for _ in x], "a") for low in (1, -1)]
        b = [dot(A[0], x), dot(A[1], x) + random.randint(1, 4)]
        problem = Problem(random.sample(range(1, 6), 3), A, b, sense="max")
        stops = list(_stops(problem, x)) if max(A[1]) > 0 else []
        if len(stops) == 2 and not any(entry % 1 for stop in stops for entry in stop):
            return Start(problem, x)


def task(start: Start) -> str:
    return (
        f"Walk from {brief_point(start.x)} to a vertex that is no worse. For each move list its "
        "direction, such as `(1, -2, 0)`, and then the point where it stops. "
        f'End with `"vertex"`.\n{start.problem!r}'
    )


def _check_direction(problem: Problem, x: Vector, d: Vector) -> None:
    if not any(d):
        raise Slip("A direction needs an entry that is not 0.")
    for row in _tight(problem, x):
        if rate := row.sign * dot(row.a, d):
            raise Slip(
                f"At {brief_point(x)}, {cited(problem, row.source)} is tight and must stay so, "
                f"but your direction changes its left side by {brief(rate)} a step."
            )
    if (gain := dot(problem.c, d)) < 0:
        raise Slip(f"That keeps what is tight, but the objective loses {brief(-gain)} a step.")


def _check_stop(problem: Problem, x: Vector, d: Vector, given: Vector) -> None:
    t = (dot(given, d) - dot(x, d)) / dot(d, d)
    if t < 0 or given != _moved(x, t, d):
        ray = f"{brief_point(x)} + t {brief_point(d)}"
        raise Slip(f"{brief_point(given)} is not {ray} for any t ≥ 0.")
    if fault := breach(problem, given):
        raise Slip(f"{fault} The smallest limit stops the move, and the bounds set limits too.")
    if given != _stop(problem, x, d):
        raise Slip(f"Nothing new is tight at {brief_point(given)}, so the move does not end there.")


def sheet(start: Start) -> Sheet:
    problem, x = start
    while True:
        way = _direction(problem, x)
        entry = yield Ask(f'a direction, or "{_VERTEX}"', entry_of(way) if way else _VERTEX)
        if isinstance(entry, str) and as_option(entry, [_VERTEX]):
            if way:
                raise Slip(
                    f"A vertex needs {problem.n} independent tight constraints, "
                    f"and {brief_point(x)} has fewer."
                )
            gain = f"from {brief(problem.value(start.x))} to {brief(problem.value(x))}"
            return f"{brief_point(x)} is a vertex, and the objective went {gain}."
        _check_direction(problem, x, d := as_point(entry, problem.names))
        entry = yield Ask("the point where that move stops", entry_of(_stop(problem, x, d)))
        _check_stop(problem, x, d, given := as_point(entry, problem.names))
        x = given
