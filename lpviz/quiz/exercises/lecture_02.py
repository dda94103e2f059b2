"""Modelling and forms."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import accumulate, combinations
from random import Random
from typing import Any

from lpviz.drawing.figure import Figure
from lpviz.drawing.shapes import Axes, Path, Point, Scene, Shape
from lpviz.drawing.window import Window
from lpviz.formats.text.parse import parse
from lpviz.model.errors import LpvizError
from lpviz.model.modelling import Model
from lpviz.model.numbers import ZERO, Vector, brief, vector
from lpviz.model.problem import Problem
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_point
from lpviz.quiz.drills import forms
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, wrong
from lpviz.quiz.functions import Case, runs
from lpviz.quiz.kinds import reads_model
from lpviz.quiz.models import cited, compare_models
from lpviz.quiz.sheets import Worked
from lpviz.quiz.stories import Story, Told


@exercise("02-inequality-form", reads_model)
def inequality_form(theirs: Problem) -> Feedback:
    if theirs.sense != "max":
        return wrong("Inequality form maximises. Negate the objective.")
    for i, relation in enumerate(theirs.relations):
        if relation != "<=":
            cure = "Multiply it by -1" if relation == ">=" else "Write it as two inequalities"
            return wrong(f"Your {cited(theirs, ('row', i))} is not a ≤ row. {cure}.")
    if any(low != 0 or high is not None for low, high in theirs.bounds):
        return wrong("In inequality form every variable has the bound ≥ 0, and no other.")
    return compare_models(parse("max -2x - y; x + y >= 3; x - y = 1; x, y >= 0"), theirs)


EXERCISES["02-best-constant"] = kinds.number(
    (3, "It is the median: moving either way takes you away from more numbers than toward."),
    (6, "That is the mean, which is best for squared misses. Moving down brings four nearer."),
    ("21/2", "That is halfway between the extremes, which is best for the worst miss."),
    (21, "That is the least total miss. The question asks for the number that achieves it."),
    hint="Move your number up a little, and count the misses that grow and those that shrink.",
)

EXERCISES["02-safest-mix"] = kinds.number(
    ("3/7", "Both replies then pay you 1/7 on average."),
    ("1/2", "An even mix wins 1/2 against column 1 but 0 against column 2, so it is sure of 0."),
    ("2/7", "That balances the two rows, which is the column player's task. Use the columns."),
    ("1/7", "That is the amount you can guarantee. The question asks for the chance p."),
    hint="Write your average winnings against each column in terms of p, and sketch both.",
)

EXERCISES["02-equality-form"] = Worked(
    forms.sheet, parse("min 3x1 - 2x2; 2x1 + x2 <= 9; x1 - 3x2 >= -4; 2 <= x1 <= inf; x2 free")
)

_Table = Mapping[Any, int]


def _foundry(price: _Table, copper: _Table, stock: _Table, tonnes: int) -> Told:
    m = Model()
    melt = m.variables("melt", price)
    m.minimise(sum(price[k] * melt[k] for k in melt))
    total, content = sum(melt.values()), sum(copper[k] * melt[k] for k in melt)
    rules: dict[str, list[Any]] = {
        "A foundry melts scrap into exactly `tonnes` tonnes of brass.": [total == tonnes],
        "The brass must be at least 60 per cent copper.": [content >= 60 * total],
        "It must be at most 70 per cent copper.": [content <= 70 * total],
        "There are only `stock[k]` tonnes of kind `k`.": [melt[k] <= stock[k] for k in melt],
    }
    return Told(m, melt, rules)


EXERCISES["02-brass"] = Story(
    _foundry,
    [
        ({"pipe": 9, "taps": 4}, {"pipe": 90, "taps": 50}, {"pipe": 10, "taps": 10}, 8),
        ({"wire": 3, "taps": 5}, {"wire": 100, "taps": 40}, {"wire": 10, "taps": 10}, 6),
        (
            {"pipe": 9, "taps": 4, "keys": 5},
            {"pipe": 90, "taps": 50, "keys": 60},
            {"pipe": 10, "taps": 10, "keys": 3},
            12,
        ),
    ],
    aim="The foundry wants the cheapest mix.",
    kinds="Any amount can be melted, from 0 up.",
    why="Petrol, animal feed and steel are blended by models of this shape.",
)


def _helpline(need: Sequence[int], wage: Sequence[int], length: int) -> Told:
    m = Model()
    start = m.variables("start", len(need))
    m.minimise(sum(wage[t] * start[t] for t in start))
    cover = [sum(start[(t - k) % len(need)] for k in range(length)) >= need[t] for t in start]
    return Told(m, start, {"At least `need[t]` people must be on duty in period `t`.": cover})


EXERCISES["02-shifts"] = Story(
    _helpline,
    [
        ([4, 8, 6, 1], [3, 2, 2, 3], 2),
        ([5, 2, 3, 4], [3, 3, 3, 1], 2),
        ([2, 4, 7, 5, 6, 3], [5, 4, 3, 3, 4, 5], 3),
    ],
    aim="The helpline wants to pay as little as it can.",
    kinds="No number of people is negative.",
    why="The choice is who starts when; who is on duty follows from it.",
)


def _merchant(price: Sequence[int], start: int, room: int, load: int) -> Told:
    m = Model()
    buy = m.variables("buy", len(price), low=None)
    kept = [start + bought for bought in accumulate(buy.values(), lambda a, b: a + b)]
    m.maximise(-sum(price[t] * buy[t] + kept[t] for t in buy))
    rules: dict[str, list[Any]] = {
        "She cannot sell grain that she does not have.": [k >= 0 for k in kept],
        "At the end of a week the barn holds at most `room` tonnes.": [k <= room for k in kept],
        "Her lorry moves at most `load` tonnes a week, in or out.": [
            sign * buy[t] <= load for t in buy for sign in (1, -1)
        ],
    }
    return Told(m, buy, rules)


EXERCISES["02-barn"] = Story(
    _merchant,
    [([2, 7], 0, 4, 6), ([3, 9, 8], 2, 10, 3), ([6, 2, 3, 9], 5, 6, 4), ([5, 5, 5], 5, 5, 2)],
    aim="She wants her sales, less her purchases and the cost of keeping, to be largest.",
    kinds="Any amount can be bought or sold.",
    why="The balance rows are all that ties one week to the next.",
)


def _quarries(supply: _Table, need: _Table, cost: _Table) -> Told:
    m = Model()
    send = m.variables("send", supply, need)
    m.minimise(sum(cost[route] * send[route] for route in send))
    rules: dict[str, list[Any]] = {
        "Quarry `q` can send at most `supply[q]` tonnes.": [
            sum(send[q, s] for s in need) <= supply[q] for q in supply
        ],
        "Site `s` must get exactly `need[s]` tonnes.": [
            sum(send[q, s] for q in supply) == need[s] for s in need
        ],
        "No site takes more than three quarters of its need from one quarry.": [
            4 * send[q, s] <= 3 * need[s] for q, s in send
        ],
    }
    return Told(m, send, rules)


def _routes(supply: _Table, need: _Table, *costs: Sequence[int]) -> Case:
    rows = zip(supply, costs, strict=True)
    return supply, need, {(q, s): k for q, row in rows for s, k in zip(need, row, strict=True)}


EXERCISES["02-gravel"] = Story(
    _quarries,
    [
        _routes({"A": 20, "B": 20}, {"dam": 8, "road": 4}, (1, 5), (3, 2)),
        _routes({"A": 7, "B": 20}, {"dam": 8, "road": 12}, (1, 2), (5, 3)),
        _routes({"A": 5, "B": 6, "C": 9}, {"dam": 6, "road": 10}, (2, 1), (3, 4), (6, 5)),
    ],
    aim="The builder wants the cheapest plan.",
    kinds="Any amount can be sent, from 0 up.",
    why="This is the transport problem, which returns in lectures 19 and 23.",
)

_LINE = ("slope", "intercept")
_TALLEST = 1000  # of a line that is worth drawing


def _readings(random: Random) -> Iterator[Case]:
    sets = [
        ([(0, 1), (1, 4), (2, 3)], 3),
        ([(0, 6), (1, 3), (3, 0)], 1),  # a negative slope
        ([(2, 1), (3, 3), (4, 5)], 2),  # a perfect fit, with a negative intercept
        ([(0, 0), (0, 2), (4, 1), (4, 5)], 1),  # many best lines
    ]
    sets += [([(x, random.randint(-4, 6)) for x in range(-1, 4)], weight) for weight in (2, 3, 5)]
    return (([vector(point, "a point") for point in points], weight) for points, weight in sets)


def _penalty(line: Vector, points: Sequence[Vector], weight: int) -> Fraction:
    misses = (y - line[0] * x - line[1] for x, y in points)
    return sum((max(weight * miss, -miss) for miss in misses), ZERO)


def _line_picture(returned: Any, points: Sequence[Vector], _: int) -> object:
    try:
        slope, intercept = as_point(returned, _LINE)
    except LpvizError:
        return None
    if abs(slope) + abs(intercept) > _TALLEST:
        return None
    dots, feet = [(x, y) for x, y in points], [(x, slope * x + intercept) for x, _ in points]
    shapes: list[Shape] = [Path(sorted(feet), role="series-1")]
    shapes += [Path(pair, role="side") for pair in zip(dots, feet, strict=True)]
    shapes += [Point(dot, role="vertex") for dot in dots]
    scene = Scene(shapes, Window.around([*dots, *feet]), Axes("x", "y"))
    return Figure([scene], "your line and its misses")


@exercise("02-cautious-line", runs(_readings, "This is quantile regression.", _line_picture))
def cautious_line(returned: Any, points: Sequence[Vector], weight: int) -> str:
    # Some best line passes through two of the points.
    pairs = ((p, q) for p, q in combinations(points, 2) if p[0] != q[0])
    lines = ((slope := (q[1] - p[1]) / (q[0] - p[0]), p[1] - slope * p[0]) for p, q in pairs)
    best = min(lines, key=lambda line: _penalty(line, points, weight))
    given = as_point(returned, _LINE)
    if (paid := _penalty(given, points, weight)) == _penalty(best, points, weight):
        return ""
    signs = (name for name, a, b in zip(_LINE, given, best, strict=True) if b < 0 <= a)
    advice = next((f" Can your {name} be negative?" for name in signs), "")
    return f"Your line's misses cost {brief(paid)}, and another line's cost less.{advice}"


# For older copies of the lecture.

EXERCISES["02-way-back"] = kinds.point(
    "x1 x2 x3",
    ((2, 0, "1/2"), "Only the difference of the two parts matters, and the value is 13/2."),
    ((2, 0, "7/2"), "That adds the parts. Subtract them: x3 = x3⁺ - x3⁻."),
    otherwise="The conversion left x1 and x2 as they were, and x3 = x3⁺ - x3⁻.",
)

EXERCISES["02-cheapest-assignment"] = kinds.number(
    (8, "Worker 1 takes job 2, so that worker 2 can have job 1."),
    (13, "That gives worker 1 the cheapest job first, and leaves dear ones for the others."),
    (7, "That gives every worker their own cheapest job, but two of them want job 1."),
    hint="There are only six ways to give out the jobs. Add up each.",
)
