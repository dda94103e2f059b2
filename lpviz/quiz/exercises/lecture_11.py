"""Integer models."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import combinations, product
from random import Random
from typing import Any

from lpviz.drawing.figure import Figure, Stack
from lpviz.formats.text.parse import parse
from lpviz.model.algebra import as_expression
from lpviz.model.errors import LpvizError
from lpviz.model.modelling import Model
from lpviz.model.numbers import ONE, brief, brief_point, dot, joined, vector
from lpviz.model.problem import Problem
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_members, as_points
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import Case, runs
from lpviz.quiz.kinds import reads_model
from lpviz.quiz.models import compare_models
from lpviz.quiz.number_pictures import piled
from lpviz.quiz.stories import Story, Told


@exercise("11-hull-vertices")
def hull_vertices(answer: object) -> Feedback:
    problem = parse("max x + y; 2x + 3y <= 7; x, y >= 0")
    given = as_points(answer, problem.names, "vertices")
    wanted = [vector(x, "x") for x in ((0, 0), (3, 0), (2, 1), (0, 2))]
    for point in given:
        if any(x % 1 for x in point):
            return wrong(f"{brief_point(point)} is not whole, but every vertex of the hull is.")
        if fault := kinds.breach(problem, point):
            return wrong(fault)
        if point not in wanted:
            return wrong(f"{brief_point(point)} is feasible, but the band does not bend there.")
    if len(set(given)) < len(wanted):
        return wrong("A vertex is missing: some feasible integer point lies outside your polygon.")
    return right("The hull's sloping rows are x + y ≤ 3 and x + 2y ≤ 4.")


EXERCISES["11-smallest-m"] = kinds.number(
    (16, "With y = 1 the row reads 3x1 + 2x2 ≤ 26, which the whole box meets."),
    (26, "26 is correct but not the smallest: the right side already has 10."),
    (8, "That lets x1 reach 6, but (6, 4) must be allowed too."),
    hint="Find the most that the left side can be within the bounds, and compare it with 10.",
)

EXERCISES["11-ring-gap"] = kinds.number(
    ("1/2", "The row x1 + … + x5 ≤ 2 would close it."),
    ("3/2", "Only neighbours clash here, so more than one meeting can be chosen."),
    ("5/2", "That is the relaxation's optimum; subtract the integer optimum."),
    (2, "That is the integer optimum; the gap is its distance from the relaxation's."),
    (0, "Try x = 1/2 for every meeting in the relaxation."),
    hint="Add up the five rows for the relaxation's bound; then pick meetings by hand.",
)


def _paint(
    order: int, clean: list[int], unit: list[int], least: list[int], most: list[int]
) -> Told:
    m, vats = Model(), range(len(clean))
    mix, use = m.variables("mix", vats), m.variables("use", vats, high=1, integer=True)
    m.minimise(sum(clean[v] * use[v] + unit[v] * mix[v] for v in vats))
    rules = {
        "The vats together must mix exactly `order` litres.": [
            as_expression(sum(mix.values())) == order
        ],
        "Vat `v` holds at most `most[v]` litres.": [mix[v] <= most[v] for v in vats],
        "If it is used at all, it must be cleaned, at a cost of `clean[v]`.": [
            mix[v] <= order * use[v] for v in vats
        ],
        "A vat that is used needs at least `least[v]` litres, to cover its paddle.": [
            mix[v] >= least[v] * use[v] for v in vats
        ],
    }
    return Told(m, mix, rules)


EXERCISES["11-paint"] = Story(
    _paint,
    [
        (50, [30, 80], [4, 2], [10, 20], [60, 90]),
        (20, [30, 80], [4, 2], [10, 5], [60, 90]),
        (70, [20, 40, 90], [2, 5, 3], [10, 30, 5], [60, 50, 40]),
        (400, [50, 60, 10], [1, 2, 9], [40, 100, 0], [350, 300, 80]),
    ],
    "The works wants the least total cost of cleaning and mixing.",
    "It may mix any amount in a vat, from 0 up.",
    "One binary for each vat pays for the cleaning and switches both limits.",
)


def _masts(cost: dict[str, int], heard: dict[str, list[str]], hospital: str) -> Told:
    m = Model()
    build = m.variables("build", cost, high=1, integer=True)
    m.minimise(sum(cost[hill] * build[hill] for hill in cost))
    signals = {place: as_expression(sum(build[h] for h in hills)) for place, hills in heard.items()}
    rules = {
        "Every village must hear at least one mast.": [n >= 1 for n in signals.values()],
        "The village `hospital` must hear at least two, in case one fails.": [
            signals[hospital] >= 2
        ],
    }
    return Told(m, build, rules)


def _hills(costs: Sequence[int], *heard: str) -> Case:
    villages = dict(zip(("Ash", "Elm", "Fir", "Oak", "Yew"), map(list, heard), strict=False))
    return dict(zip("ABCDE", costs, strict=False)), villages, "Elm"


EXERCISES["11-masts"] = Story(
    _masts,
    [
        _hills((2, 5, 6), "AC", "AB", "BC"),
        _hills((4, 4, 5, 1, 2), "AB", "DE", "BC", "AC"),
        _hills((3, 2, 7, 4, 6), "AB", "BCD", "CE", "ADE", "BE"),
        _hills((1, 1, 3, 9), "AB", "ABD", "CD"),
    ],
    "The total cost should be as small as possible.",
    "A hill takes one mast or none.",
    "A cover that must survive a failure just has 2 on the right.",
)

_EXHIBITS = ("mummy", "tomb", "ship", "engine", "globe")


def _show(
    draw: dict[str, int], cost: dict[str, int], size: dict[str, int], budget: int, floor: int
) -> Told:
    m = Model()
    take, large = m.variables("take", draw, high=1, integer=True), m.variable("large", 0, 1, True)
    m.maximise(sum(draw[e] * take[e] for e in take))
    spent, filled = (as_expression(sum(of[e] * take[e] for e in take)) for of in (cost, size))
    rules = {
        "The mummy can come only if the tomb does.": [take["mummy"] <= take["tomb"]],
        "If the ship and the engine both come, so must the globe.": [
            take["ship"] + take["engine"] - 1 <= take["globe"]
        ],
        "The show may go over the `budget` or over the `floor` space, but not over both.": [
            spent <= budget + sum(cost.values()) * (1 - large),
            filled <= floor + sum(size.values()) * large,
        ],
    }
    return Told(m, take, rules)


EXERCISES["11-show"] = Story(
    _show,
    [
        (*(dict(zip(_EXHIBITS, column, strict=True)) for column in table), budget, floor)
        for *table, budget, floor in (
            ((5, 1, 7, 3, 7), (50, 30, 20, 10, 60), (50, 70, 90, 50, 30), 150, 120),
            ((7, 4, 9, 7, 1), (90, 40, 70, 30, 30), (60, 40, 20, 90, 90), 100, 100),
            ((7, 3, 1, 3, 8), (90, 70, 90, 40, 90), (80, 40, 90, 10, 70), 180, 170),
            ((8, 4, 8, 6, 8), (40, 60, 30, 30, 80), (90, 30, 10, 90, 60), 160, 100),
        )
    ],
    "The museum wants to draw as many visitors as it can.",
    "Each exhibit comes whole or not at all.",
    "Each implication is one row, and the either-or is two rows with a switch.",
)


def _knapsacks(random: Random) -> Iterator[Case]:
    half = Fraction(1, 2)
    yield [3, 4], 5, [ONE, half]
    yield [3, 4], 7, [ONE, ONE]  # an exact fit is no cover
    yield [3, 4], 5, [half, half]  # a row that is met exactly
    yield [2, 2, 2], 5, [ONE, ONE, half]  # only all the items
    yield [9, 2], 6, [Fraction(1, 3), ONE]  # an item that is too heavy alone
    for size in [3, 4, 5, 6] * 6:
        weights = [random.randint(2, 9) for _ in range(size)]
        x = [Fraction(random.choice([0, 1, 2, 3, 4, 4]), 4) for _ in weights]
        yield weights, max(-(-dot(vector(weights, "weights"), x) // 1), 1), x


def _items(returned: Any, weights: list[int]) -> list[int]:
    return sorted(map(int, as_members(returned, list(map(str, range(len(weights)))))))


def _cover_picture(returned: Any, weights: list[int], room: int, x: list[Fraction]) -> Figure:
    """A cover with a broken row passes both lines. Failing the student's items, all are drawn."""
    items, whose = list(range(len(weights))), "all the items"
    with suppress(LpvizError):
        if returned is not None and (given := _items(returned, weights)):
            items, whose = given, "your items"
    heavy = {f"item {j}": Fraction(weights[j]) for j in items}
    taken, most = {f"item {j}": x[j] for j in items}, len(items) - 1
    scenes = [
        piled(heavy, Fraction(room), f"room {room}", f"weight of {whose}"),
        piled(taken, Fraction(most), f"the row allows {most}", f"x of {whose}"),
    ]
    return Figure([Stack(scenes)], f"The weight and the x of {whose}, against their limits.")


@exercise(
    "11-cover", runs(_knapsacks, "Solvers search for such rows before they branch.", _cover_picture)
)
def cover(returned: Any, weights: list[int], room: int, x: list[Fraction]) -> str:
    def fault(items: Sequence[int]) -> str:
        if (weight := sum(weights[j] for j in items)) <= room:
            return f"Those items weigh {weight}, which fits, so they are no cover."
        if (taken := sum(x[j] for j in items)) <= len(items) - 1:
            return f"That is a cover, but x meets its row: {brief(taken)} ≤ {len(items) - 1}."
        return ""

    places = range(len(weights))
    if returned is not None:
        return fault(_items(returned, weights))
    sets = (items for size in places for items in combinations(places, size + 1))
    missed = next((items for items in sets if not fault(items)), None)
    return (
        f"None means that no cover's row is broken, but that of {list(missed)} is."
        if missed
        else ""
    )


# For older copies of the lecture.

EXERCISES["11-best-fleet"] = kinds.optimum(
    parse("max 5x + 8y; drivers: x + y <= 6; money: 5x + 9y <= 41; x, y >= 0; x, y integer")
)


@exercise("11-projects", reads_model)
def projects(theirs: Problem) -> Feedback:
    ours = parse("max 4a + 3b + 2c; a + b <= 1; c <= b; a, b, c binary")
    for plan in product((0, 1), repeat=3) if set(theirs.names) == set(ours.names) else ():
        done = [name for name, x in zip(ours.names, plan, strict=True) if x]
        is_allowed = not ours.violations(plan)
        if is_allowed == bool(theirs.violations([int(name in done) for name in theirs.names])):
            doing = f"Doing {joined(done)} and nothing else" if done else "Doing nothing"
            verdict = "allowed" if is_allowed else "forbidden"
            return wrong(f"{doing} should be {verdict}, but your model disagrees.")
    return compare_models(ours, theirs)
