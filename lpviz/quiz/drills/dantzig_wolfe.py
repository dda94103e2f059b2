"""Dantzig–Wolfe decomposition with one linking row: the prices, the offer, the bound."""

from collections.abc import Sequence
from fractions import Fraction
from random import Random
from typing import NamedTuple

from lpviz.drawing.figure import Figure
from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Point
from lpviz.drawing.window import fit_region
from lpviz.engines.solve import solve
from lpviz.engines.subgradient.lagrangian import lagrangian
from lpviz.geometry.plane import Region
from lpviz.model.numbers import ONE, ZERO, Vector, brief, brief_point, count, dot, joined
from lpviz.model.problem import Problem
from lpviz.model.result import Result
from lpviz.quiz.answers import as_point
from lpviz.quiz.drills.lagrangian import outside
from lpviz.quiz.rounds import require, typed
from lpviz.quiz.sheets import Ask, Sheet, Slip

_FARTHEST = 100  # of a wrong offer that is drawn


class Talks(NamedTuple):
    """A max problem whose first row, a ≤ row, links. The easy set is bounded."""

    problem: Problem
    columns: tuple[Vector, ...]


def _master(problem: Problem, columns: Sequence[Vector]) -> Result:
    rows = [[dot(problem.A[0], p) for p in columns], [ONE] * len(columns)]
    profits = [problem.value(p) for p in columns]
    return solve(Problem(profits, rows, [problem.b[0], 1], sense="max", relations=["<=", "="]))


def make(random: Random) -> Talks:
    while True:
        wide, high = random.randint(3, 6), random.randint(3, 6)
        most, use = (
            random.randint(max(wide, high) + 1, wide + high - 1),
            random.sample(range(1, 4), 2),
        )
        c, b = random.sample(range(2, 9), 2), [random.randint(4, 12), wide, high, most]
        labels = ["link", None, None, None]
        problem = Problem(c, [use, [1, 0], [0, 1], [1, 1]], b, sense="max", labels=labels)
        L = lagrangian(problem, 0)
        columns = [(ZERO, ZERO), L.at(0).x or ()]
        for new in range(3):
            y, _ = (best := _master(problem, columns)).duals or ()
            if y.denominator > 3 or max(best.x or ()) == 1:
                break
            if (offer := L.at(y)).value == best.objective:
                if new:
                    return Talks(problem, tuple(columns[:2]))
                break
            columns.append(offer.x or ())


def task(talks: Talks) -> str:
    return (
        "The row `link` is the linking row. In each round list two steps: the master's (z, y, σ), "
        'and the offer with its upper bound, such as `(12, "3/2", 0), ((4, 1), 15)`. When the '
        f"bound is z, end with the weights of the master's columns.\n{talks.problem!r}\n"
        f"first columns {joined(map(brief_point, talks.columns))}"
    )


def _check_master(
    problem: Problem, columns: Sequence[Vector], entry: Vector, due: Fraction
) -> None:
    """By duality, so that any optimal prices pass."""
    z, y, sigma = entry
    require(
        z,
        due,
        f"z is not {brief(z)}. Try each pair of columns, mixed to use up the linking row.",
        (max(map(problem.value, columns)), "That z is one column's, which breaks the linking row."),
    )
    if y < 0:
        raise Slip("z is right, but the price of a ≤ row is never negative.")
    for p in columns:
        if (reduced := problem.value(p) - y * dot(problem.A[0], p) - sigma) > 0:
            raise Slip(
                f"z is right, but at your prices the column of {brief_point(p)} has the reduced "
                f"cost {brief(reduced)}. It must be 0 for a column in use, and never positive."
            )
    if y * problem.b[0] + sigma != z:
        raise Slip("z is right, but yb + σ must equal it. Each column in use has c·p = yAp + σ.")


def _stray(easy: Problem, p: Vector) -> Figure:
    """With no objective, which would give the right offer away."""
    region = Region.of(easy)
    picture = RegionPicture(easy, region, fit_region(region, include=[xy(p)]))
    offer = Point(xy(p), role="outside", label="your offer")
    return Figure([picture.scene(picture.base(), [offer])], f"the easy set and {brief_point(p)}")


def _check_offer(problem: Problem, y: Fraction, p: Vector) -> None:
    L = lagrangian(problem, 0)
    priced = L.subproblem(y)
    if fault := outside(L, p):
        picture = _stray(priced, p) if max(map(abs, p)) < _FARTHEST else None
        raise Slip(f"An offer must lie in the easy set, and {fault}", picture)
    if priced.value(p) != L(y):
        advice = "Maximise (c − yA)·x, with no regard to the linking row."
        if problem.value(p) == L(0):
            advice = "It is the best for c, but the price changes the profits to c − yA."
        raise Slip(f"{brief_point(p)} does not solve the pricing problem. {advice}")


def _check_weights(
    problem: Problem, columns: Sequence[Vector], weights: Vector, z: Fraction
) -> Vector:
    if min(weights) < 0 or sum(weights) != 1:
        raise Slip("The weights must be nonnegative, and add up to 1.")
    x = tuple(dot(weights, axis) for axis in zip(*columns, strict=True))
    if dot(problem.A[0], x) > problem.b[0]:
        raise Slip(f"These weights give {brief_point(x)}, which breaks the linking row.")
    if problem.value(x) != z:
        raise Slip(f"These weights give {brief_point(x)}, which earns less than the master's z.")
    return x


def sheet(talks: Talks) -> Sheet:
    problem, columns = talks.problem, list(talks.columns)
    while True:
        best = _master(problem, columns)
        z, known = best.objective or ZERO, count(len(columns), "column")
        entry = yield Ask(f"(z, y, σ) for the master of {known}", typed((z, *(best.duals or ()))))
        _check_master(problem, columns, entry := as_point(entry, ["z", "y", "σ"]), z)
        _, y, sigma = entry
        offer = lagrangian(problem, 0).at(y)
        entry = yield Ask("the offer at that price, and its bound", typed((offer.x, offer.value)))
        entry = as_point(entry, [*problem.names, "bound"])
        _check_offer(problem, y, p := entry[:-1])
        delta = problem.value(p) - y * dot(problem.A[0], p) - sigma
        require(
            entry[-1],
            z + delta,
            "The offer is right, but not the bound. Add the offer's reduced cost to z.",
            (delta, "That is the offer's reduced cost. The bound adds it to z."),
            (z + delta + sigma, "That bound forgets σ: the reduced cost is (c − yA)·p − σ."),
            (delta + sigma, "That is the pricing problem's value. The bound adds yb to it."),
        )
        if not delta:
            break
        columns.append(p)
    entry = yield Ask(f"the weights of the master's {known}, in order", typed(best.x))
    weights = as_point(entry, [f"λ{k + 1}" for k in range(len(columns))])
    x = _check_weights(problem, columns, weights, z)
    if problem.violations(x):
        return f"The mixture {brief_point(x)} is not whole, so {brief(z)} is a bound and no plan."
    return (
        f"The mixture {brief_point(x)} earns {brief(z)}, which meets the bound, so it is optimal."
    )
