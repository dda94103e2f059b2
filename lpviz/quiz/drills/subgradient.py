"""The projected subgradient method on a hill, iterate by iterate."""

from fractions import Fraction
from random import Random
from typing import NamedTuple

from lpviz.engines.solve import solve
from lpviz.geometry.piecewise import PiecewiseLinear
from lpviz.model.numbers import ZERO, Vector, brief, brief_point, dot, joined, vector
from lpviz.model.problem import Problem
from lpviz.quiz.answers import as_number, as_point
from lpviz.quiz.rounds import move_picture, moved, require, typed
from lpviz.quiz.sheets import Ask, Sheet, Slip


class Climb(NamedTuple):
    """A step for each of the `sizes`. Where the `top` is known, they multiply Polyak's step."""

    f: PiecewiseLinear
    start: Vector
    sizes: Vector
    top: Fraction | None = None


def make(random: Random) -> Climb:
    while True:
        slopes = [
            (random.randint(1, 3), random.randint(-2, 1)),
            (random.randint(-2, 1), random.randint(1, 3)),
            (random.randint(-3, -1), random.randint(-3, -1)),
        ]
        offsets = random.randint(0, 4), random.randint(0, 4), random.randint(10, 20)
        x = start = vector([random.randint(0, 5), random.randint(0, 5)], "start")
        f, sizes, met = PiecewiseLinear(slopes, offsets), vector([2, 1, "1/2"], "sizes"), set()
        for theta in sizes:
            met.add(s := f.subgradient(x))
            x = _projected(moved(x, theta, s))
        if len(met) == 3 and f(x) != f(start):
            return Climb(f, start, sizes)


def task(climb: Climb) -> str:
    return (
        "Maximise f over x ≥ 0, projecting after each step. For each step list the value, a "
        'subgradient and the next iterate, such as `(4, (1, -2), (3, "1/2"))`. End the list with '
        f"the best value of all the iterates.\nf(x) = {climb.f!r}\n"
        f"start {brief_point(climb.start)}, with θ = {joined(map(brief, climb.sizes))}"
    )


def _projected(x: Vector) -> Vector:
    return tuple(max(ZERO, entry) for entry in x)


def _check_subgradient(f: PiecewiseLinear, x: Vector, s: Vector) -> None:
    slopes = f.subdifferential(x)
    rows = [*zip(*slopes, strict=True), [1] * len(slopes)]
    if (
        s in slopes
        or solve(Problem([0] * len(slopes), rows, [*s, 1], sense="max", relations="=")).x
    ):
        return
    if s in f.slopes:
        raise Slip(f"{brief_point(s)} is the slope of a piece that is not active at this iterate.")
    raise Slip(
        f"The value is right, but {brief_point(s)} is no subgradient at {brief_point(x)}. "
        "Take the coefficients of an active piece, with their signs."
    )


def _next_iterate(climb: Climb, size: Fraction, x: Vector, s: Vector, given: Vector) -> None:
    theta = _theta(climb, size, x, s)
    rule = f"θ = {brief(size)}" if climb.top is None else "Polyak's step"
    require(
        given,
        _projected(moved(x, theta, s)),
        f"The value and s are right, but not the next iterate. It is x + θs with {rule}, exactly.",
        (moved(x, theta, s), "The next iterate has left the region. Project it onto x ≥ 0."),
        (_projected(moved(x, -theta, s)), "That steps against s. To maximise, add θs."),
        (_projected(moved(x, 1, s)), f"That adds the whole of s. Scale it by {rule}."),
        *[(_projected(moved(x, theta * dot(s, s), s)), "Polyak's step divides the gap by ‖s‖².")]
        * (climb.top is not None),
        picture=move_picture(climb.f, x, given),
    )


def _theta(climb: Climb, size: Fraction, x: Vector, s: Vector) -> Fraction:
    if climb.top is None or not any(s):
        return size
    return size * (climb.top - climb.f(x)) / dot(s, s)


def sheet(climb: Climb) -> Sheet:
    f, x, values = climb.f, climb.start, []
    for size in climb.sizes:
        s = f.subgradient(x)
        model = f(x), s, _projected(moved(x, _theta(climb, size, x, s), s))
        what = f"the value at {brief_point(x)}, a subgradient there and the next iterate"
        entry = as_point((yield Ask(what, typed(model))), ["f", "s1", "s2", "x1", "x2"])
        require(
            entry[0],
            f(x),
            f"The value is not {brief(entry[0])}. Work out every piece at {brief_point(x)}.",
            *((v, f"One piece is {brief(v)} there, but f is the lowest.") for v in f.values(x)),
        )
        _check_subgradient(f, x, s := entry[1:3])
        _next_iterate(climb, size, x, s, entry[3:])
        values.append(f(x))
        x = entry[3:]
    best = max(*values, f(x))
    require(
        as_number((yield Ask("the best value of all the iterates", typed(best)))),
        best,
        "Work out the value at the last iterate too, and take the highest of all.",
        (f(x), "That is the last value. A step may go downhill, so look at the earlier ones."),
    )
    return f"The best value is {brief(best)}, so the top is at least that high."
