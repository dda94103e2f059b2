"""Linear programs."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from random import Random
from typing import Any

from lpviz.engines.vertices.outline import polyhedron
from lpviz.formats.text.parse import parse
from lpviz.model.errors import LpvizError
from lpviz.model.inequalities import as_inequalities
from lpviz.model.modelling import Model
from lpviz.model.numbers import Vector, brief, brief_point, dot, vector
from lpviz.model.problem import Problem
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_point
from lpviz.quiz.drills import corners
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import Case, runs
from lpviz.quiz.models import cited
from lpviz.quiz.sheets import Worked
from lpviz.quiz.stories import Story, Told

EXERCISES["01-edge-ties"] = kinds.number(
    (9, "Then 9x + 6y is 3 times the first row's left side, and (2, 6) and (6, 0) both earn 54."),
    (4, "The ratio is upside down: p : 6 must equal the row's 3 : 2."),
    (3, "That makes the level lines parallel to the second row, so its edge ties instead."),
    hint="The level lines must be parallel to the edge. Compare the objective with its row.",
)

_ENDLESS = parse("max 3y - x; x - 3y <= 3; -x + 2y <= 4; x, y >= 0")


@exercise("01-improving-ray", kinds.reads_point("x y", "ray"))
def improving_ray(d: Vector) -> Feedback:
    for row in as_inequalities(_ENDLESS):
        if dot(row.a, d) > 0:
            broken = cited(_ENDLESS, row.source)
            return wrong(f"Far enough along {brief_point(d)}, you break {broken}.")
    if (gain := dot(_ENDLESS.c, d)) <= 0:
        return wrong(f"Nothing stops you, but each step changes the objective by {brief(gain)}.")
    return right(f"Nothing stops you, and each step gains {brief(gain)}.")


EXERCISES["01-write-a-model"] = kinds.model(
    parse("min 3x + 2y; protein: 2x + y >= 8; fibre: x + 2y >= 7; stock: y <= 6; x, y >= 0")
)

EXERCISES["01-corners"] = Worked(
    corners.sheet, parse("min 2x + 3y; x + y >= 5; x - y <= 1; x + 2y <= 13; x, y >= 0")
)


def _farm(tonnes: int, land: int, cost: int) -> Told:
    m = Model()
    sow = m.variables("sow", ["wheat", "barley"])
    wheat, barley = sow.values()
    m.minimise(5 * wheat + cost * barley)
    rules: dict[str, list[Any]] = {
        "She must harvest at least `tonnes` tonnes of grain.": [6 * wheat + 4 * barley >= tonnes],
        "She has `land` hectares, and need not sow them all.": [wheat + barley <= land],
        "She sows at least half as much land with barley as with wheat.": [2 * barley >= wheat],
    }
    return Told(m, sow, rules)


EXERCISES["01-farm"] = Story(
    _farm,
    [(48, 20, 4), (48, 10, 2), (40, 12, 3), (60, 12, 5)],
    aim="She wants to spend as little as she can.",
    kinds="Any part of a hectare can be sown.",
    why="A rule that compares two amounts is a row like any other.",
)

_Table = Mapping[str, int]


def _dairy(earns: _Table, milk: _Table, demand: _Table, tank: int, room: int) -> Told:
    m = Model()
    make = m.variables("make", earns)
    m.maximise(sum(earns[p] * make[p] for p in make))
    rules: dict[str, list[Any]] = {
        "The dairy has `tank` litres of milk.": [sum(milk[p] * make[p] for p in make) <= tank],
        "Its cold store holds `room` kg in all.": [sum(make.values()) <= room],
        "It can sell at most `demand[p]` kg of product `p`.": [make[p] <= demand[p] for p in make],
    }
    return Told(m, make, rules)


_EARNS, _MILK = {"butter": 9, "cheese": 8, "yoghurt": 3}, {"butter": 4, "cheese": 2, "yoghurt": 1}
EXERCISES["01-dairy"] = Story(
    _dairy,
    [
        ({"brie": 9, "feta": 8}, {"brie": 4, "feta": 2}, {"brie": 10, "feta": 6}, 24, 20),
        (_EARNS, _MILK, {"butter": 5, "cheese": 4, "yoghurt": 12}, 60, 12),
        (_EARNS, _MILK, {"butter": 8, "cheese": 3, "yoghurt": 10}, 25, 11),
        ({"feta": 8, "whey": -1}, {"feta": 2, "whey": 1}, {"feta": 4, "whey": 30}, 20, 30),
    ],
    aim="It wants to earn as much as it can.",
    kinds="Any amount can be made, from 0 up.",
    why="The same few lines would serve for a thousand products.",
)


def _plane(c: Vector, rows: Sequence[Vector]) -> Problem:
    A, b = [row[:2] for row in rows], [row[2] for row in rows]
    return Problem(c, A, b, sense="max", bounds=[(None, None)] * 2, names=["x", "y"])


def _polygons(random: Random) -> Iterator[Case]:
    signs = [(-1, 0, 0), (0, -1, 0)]
    cases = [
        ((2, 1), [(1, 1, 4), *signs]),
        ((1, 1), [(1, 1, 4), (1, 0, 3), *signs]),  # a tie, and parallel lines
        ((3, 1), [(2, 1, 8), (1, 2, 7), (1, 1, 5), *signs]),  # three lines through a corner
        ((-1, -2), [(-1, 0, -1), (0, -1, -2), (1, 1, 6)]),  # every value is negative
        ((1, 2), [(1, 1, 0), *signs]),  # one point
        ((1, 2), [(1, 1, -1), *signs]),  # none
    ]
    for _ in range(14):
        slanted = [
            (random.randint(-3, 3), random.choice((-2, -1, 1, 3)), random.randint(-2, 9))
            for _ in range(2)
        ]
        c = random.randint(-3, 4), random.choice((-2, 1, 3))
        cases.append((c, [*slanted, (1, 1, 8), (-1, 0, 2), (0, -1, 3)]))
    return ((vector(c, "c"), [vector(row, "a row") for row in rows]) for c, rows in cases)


def _vertex_picture(returned: Any, c: Vector, rows: Sequence[Vector]) -> object:
    try:
        return corners.with_point(_plane(c, rows), as_point(returned, ["x", "y"]))
    except LpvizError:
        return _plane(c, rows)


@exercise("01-best-vertex", runs(_polygons, "You have written a solver.", _vertex_picture))
def best_vertex(returned: Any, c: Vector, rows: Sequence[Vector]) -> str:
    problem = _plane(c, rows)
    values: dict[Vector, Fraction] = {v: dot(c, v) for v in polyhedron(problem).vertices}
    if returned is None:
        return "None means that no point is feasible, but some are." if values else ""
    if (x := as_point(returned, ["x", "y"])) not in values:
        return corners.why_no_corner(problem, x)
    if values[x] < max(values.values()):
        return f"{brief_point(x)} is a vertex, but another beats its value of {brief(values[x])}."
    return ""


# For older copies of the lecture.

_WORKSHOP = "wood: 2x + y <= 16; labour: x + y <= 10; varnish: x + 3y <= 24; x, y >= 0"

EXERCISES["01-best-plan"] = kinds.optimum(parse(f"max 10x + 20y; {_WORKSHOP}"))

EXERCISES["01-which-outcome"] = kinds.status(
    parse("max x1 - 2x2; x1 - x2 <= 2; -2x1 + x2 <= 1; x >= 0")
)

EXERCISES["01-tie"] = kinds.number(
    (40, "The level lines are then parallel to the wood row, and (6, 4) and (8, 0) both earn 320."),
    (20, "At 20 the level lines are parallel to the labour row, so that edge ties instead."),
    ("20/3", "There the level lines are parallel to the varnish row, not the wood row."),
    (10, "The ratio is upside down: p : 20 must equal the wood row's 2 : 1."),
    hint="The objective must be a multiple of the wood row's left side.",
)

EXERCISES["01-biggest-order"] = kinds.number(
    (8, "Only the plan (0, 8) is left then, and it uses all the varnish."),
    (10, "Labour allows 10 chairs, but check the varnish."),
    (16, "Wood allows 16 chairs, but the other rows must hold too."),
    hint="Make no tables, and see how many chairs each row allows.",
)
