"""Branch and bound."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random
from typing import Any

from lpviz.engines.integer.branch_and_bound import branch_and_bound
from lpviz.engines.trace import Trace
from lpviz.formats.text.parse import parse
from lpviz.model.numbers import Vector, brief
from lpviz.model.problem import Problem
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_members, plain
from lpviz.quiz.drills.branch_and_bound import corners, sheet
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import algorithm, as_function
from lpviz.quiz.kinds import reads_point
from lpviz.quiz.sheets import Worked


@exercise("12-which-split")
def which_split(answer: object) -> Feedback:
    reasons = {
        "2": "Node 2 has an integer optimum, so nothing better is left in it.",
        "3": "By the time node 3 is solved, node 2 has raised the incumbent to 53.",
        "4": "Node 4 is empty, and so its children would be.",
    }
    if not (chosen := as_members(answer, ["1", *reasons])):
        return wrong("One node is fractional and has a bound that beats every incumbent here.")
    if extra := chosen - {"1"}:
        return wrong(reasons[min(extra)])
    return right("Only node 1 can still hold something better than 53.")


EXERCISES["12-gap"] = kinds.number(
    ("25/2", "The node with bound 78 will be pruned unsolved."),
    (5, "That uses the bound 84, but the optimum could be in the node with bound 90."),
    (10, "That is the distance; divide it by the incumbent's value."),
    ("100/9", "Divide by the incumbent's value, not by the bound."),
    ("1/8", "That is the gap as a share; give it in per cent."),
    per_cent=True,
    hint="Find the global bound first. Then compare it with the incumbent, as a share of that.",
)

EXERCISES["12-round-the-bound"] = kinds.number(
    (42, "The objective is a multiple of 3, so the bound 44.5 is as good as 42."),
    (44, "The objective is whole, but more is true: 6 and 9 have a common factor."),
    (45, "45 prunes it, but so does a smaller value: the objective cannot equal 44.5."),
    ("89/2", "That prunes it, but the objective cannot equal 44.5 at an integer point."),
    hint="List the values that the objective can take at integer points, near the bound.",
)

EXERCISES["12-tree"] = Worked(
    sheet, parse("max 5x + 4y; 2x + y <= 6; x + 3y <= 11; x, y >= 0; x, y integer")
)

EXERCISES["12-least-tree"] = Worked(
    sheet, parse("min 4x + 5y; 3x + y >= 7; x + 2y >= 5; x, y >= 0; x, y integer")
)


def _problems(random: Random) -> Iterator[Problem]:
    awkward = (
        "max x + y; x + 2y <= 4; x <= 2; x, y >= 0; x, y integer",  # a whole root
        "max x + y; 2x + 2y = 3; x, y >= 0; x, y integer",  # no integer point
        "max -2x - 3y; 2x + 2y >= 3; x, y >= 0; x, y integer",  # an optimum below 0
        "max x + y; 2x <= -3; 3y <= 4; x >= -4; y >= 0; x, y integer",  # a value below 0
        "max 3x + 4y; 2x + y <= 6; 2x + 3y <= 8; x, y >= 0; y integer",  # y alone is whole
        "max 2x + y; 3x + 2y <= 7; x <= 2; x, y >= 0; x integer",  # a fraction that may stay
        "max x + y; 2x + 2y <= 5; x, y >= 0; x, y integer",  # ties
        "max 8x + 5y + 6w; 5x + 3y + 4w <= 8; x, y, w binary",
    )
    yield from map(parse, awkward)
    yield from (problem for problem, _ in zip(corners(random, ["x", "y"]), range(5), strict=False))


def _needless_split(run: Trace[Any, Any]) -> str:
    for step in run:
        if (
            step.kind == "branch"
            and step.incumbent is not None
            and step.objective <= step.incumbent
        ):
            return f"The answer is right, but this branches without bounding. {step.text}"
    return ""


EXERCISES["12-search"] = algorithm(
    "branch_and_bound", _problems, "Keep it: lecture 25 builds a solver on it.", _needless_split
)

# For older copies of the lecture.

_FLEET = parse("max 5x + 8y; x + y <= 6; 5x + 9y <= 45; x, y >= 0; x, y integer")


@exercise("12-split", reads_point("p q"))
def split(ends: Vector) -> Feedback:
    (p, q), value = ends, Fraction(-7, 3)
    if value <= p or value >= q:
        child = f"x3 ≤ {brief(p)}" if value <= p else f"x3 ≥ {brief(q)}"
        return wrong(f"The child {child} still holds -7/3, so its optimum would not change.")
    if p < -3 or q > -2:
        return wrong(f"The whole number {-3 if p < -3 else -2} is in neither child.")
    if p != -3 or q != -2:
        return wrong("That split is valid, but whole numbers for p and q remove more.")
    return right("The strip between -3 and -2 holds the optimum and no integer point.")


@exercise("12-own-rule")
def own_rule(answer: object) -> Feedback:
    rule = as_function(answer)
    nodes = branch_and_bound(_FLEET, branch=lambda x: plain(rule(x), keep_text=True)).result.nodes
    if nodes > 7:
        return wrong(f"Your rule takes {nodes} nodes. Try the other variable at the root.")
    return right(f"Your rule takes {nodes} nodes.")
