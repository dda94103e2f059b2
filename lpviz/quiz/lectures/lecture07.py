"""Farkas and elimination."""

from typing import Any

from lpviz.engines.cones.subsystem import restricted
from lpviz.engines.solve import solve
from lpviz.formats.text.parse import parse
from lpviz.model.certificates import summed_row
from lpviz.model.notation import SIGNS, linear
from lpviz.model.numbers import brief, brief_point, dot
from lpviz.model.problem import Problem
from lpviz.quiz import questions
from lpviz.quiz.answers import as_items, as_number, as_point
from lpviz.quiz.feedback import Feedback, right, wrong


def count_rows(answer: Any) -> Feedback:
    mistakes = {
        20: "That counts the pairs. The rows without x3 stay in the system too.",
        12: "Rows do not map one to one: each lower limit is paired with every upper limit.",
        32: "The rows that contain x3 are used up; only those without it are carried over.",
    }
    return questions.number(23, answer, why="20 pairs, and 3 rows carried over.", mistakes=mistakes)


def other_shadow(answer: Any) -> Feedback:
    low, high = sorted(as_point(answer, 2))
    if low == 2 and high == 6:
        return wrong("That is the shadow on the x1 axis. Eliminate x1, so that x2 is left.")
    if high != 5:
        return wrong("Check the upper end: add rows 1 and 2 so that x1 cancels.")
    if low != 1:
        return wrong("Check the lower end: two pairs give one, and the larger of the two counts.")
    return right("The lowest point of the region is (4, 1), and the highest is (3, 5).")


def _refutes(problem: Problem, answer: Any) -> Feedback:
    """For a problem whose rows are all ≤ or all =, and whose variables are free or ≥ 0."""
    y, relation = as_point(answer, problem.m), problem.relations[0]
    if relation == "<=" and min(y) < 0:
        return wrong("A negative multiplier turns a ≤ row round, so the rows cannot be added.")
    left, limit = summed_row(problem, y), dot(y, problem.b)
    terms = linear(left, problem.names, write=brief)
    total = f"The rows sum to {terms} {SIGNS[relation]} {brief(limit)}"
    for name, a, (low, _) in zip(problem.names, left, problem.bounds, strict=True):
        if a and low is None:
            return wrong(f"{total}, which the free variable {name} can meet. It must cancel.")
        if a < 0:
            return wrong(f"{total}. The column of {name} is on the wrong side: y·column < 0.")
    if limit >= 0:
        return wrong(f"{total}, which can be met. The right side must be negative.")
    return right(f"{total}, which is impossible.")


def certificate(answer: Any) -> Feedback:
    return _refutes(parse("max 0; x1 + 2x2 <= 2; -3x1 + x2 <= -8; x1 - x2 <= 1"), answer)


def refuse_the_order(answer: Any) -> Feedback:
    return _refutes(parse("max 0; 3x1 + 2x2 + x3 = 7; x1 + 2x2 + 3x3 = 2; x >= 0"), answer)


def blame(answer: Any) -> Feedback:
    system = parse("max 0; x + y <= 3; x - y <= 4; a: x >= 2; x + 2y <= 10; b: y >= 2")
    numbers = {as_number(item) for item in as_items(answer)}
    if not numbers <= set(range(1, system.m + 1)):
        return wrong("Give row numbers from 1 to 5.")
    chosen = {("row", int(number) - 1) for number in numbers}
    if point := solve(restricted(system, chosen)).x:
        return wrong(f"These rows do not clash: {brief_point(point)} meets them all.")
    for member in sorted(chosen):
        if solve(restricted(system, chosen - {member})).x is None:
            return wrong(f"They clash, but they still do without row {member[1] + 1}.")
    return right("They clash, and any two of them have a common point.")
