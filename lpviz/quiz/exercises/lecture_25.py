"""Write your own solver."""

from collections.abc import Iterator
from random import Random
from typing import Any

from lpviz.engines.referees.referee import pair
from lpviz.engines.solve import solve
from lpviz.formats.text.parse import parse
from lpviz.model import certificates
from lpviz.model.errors import CertificateError
from lpviz.model.numbers import Vector, brief
from lpviz.model.problem import Problem
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_option, as_point
from lpviz.quiz.drills import branch_and_bound, phase_one
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.functions import Case, runs
from lpviz.quiz.sheets import Worked

EXERCISES["25-first-value"] = kinds.number(
    (-7, "x0 must grow to 7 to repair the worst row, and the goal is -x0."),
    (7, "That is x0. Our code maximises, so its goal in phase one is -x0."),
    (-10, "That adds up the shortfalls, as an artificial for each row would. Ours share one."),
    (-3, "That repairs one row and leaves another negative."),
    hint="Find how far x0 must grow before no row is negative.",
)

EXERCISES["25-stray-rate"] = kinds.choice(
    ("unbounded", "The noise counts as a gain, and no row limits it."),
    ("optimal", "That is the truth. But is 2e-16 above a TINY of 0?"),
    ("infeasible", "Only phase one says that, and this dictionary is feasible."),
)

EXERCISES["25-both-phases"] = Worked(
    phase_one.sheet, parse("max x1 + x2; x1 - x2 <= -1; -2x1 + x2 <= -2; x1 <= 2; x >= 0")
)

EXERCISES["25-tree"] = Worked(
    branch_and_bound.sheet,
    parse("max 5x + 6y; 3x + 2y <= 11; x + 2y <= 6; x, y >= 0; x, y integer"),
)


def _data(random: Random) -> Iterator[Case]:
    problems = [
        parse(f"{text}; x >= 0")
        for text in (
            "max x1 + x2; x1 + x2 <= 2; 2x1 + 2x2 <= 4",  # many sets of prices
            "max x1 + 2x2; x1 - x2 <= 1; -x1 + x2 <= -2",  # and an infeasible dual too
            "max x1 + x2; -2x1 + x2 <= 1; x1 - 3x2 <= 2",  # a ray along no axis
            "max -x1 - x2; x1 - 2x2 <= 0; -x1 - x2 <= -3",
        )
    ]
    for n, m in [(2, 2), (2, 3), (3, 3)] * 6:
        A = [[random.randint(-3, 4) for _ in range(n)] for _ in range(m)]
        b = [random.randint(-3, 6) for _ in A]
        problems.append(Problem([random.randint(-2, 5) for _ in range(n)], A, b, sense="max"))
    return ((list(one.c), list(map(list, one.A)), list(one.b)) for one in problems)


def _problem(c: Vector, A: list[Vector], b: Vector) -> Problem:
    return Problem(c, A, b, sense="max")


@exercise(
    "25-certificate",
    runs(_data, "Nobody need trust your solver now.", lambda _, *data: _problem(*data)),
)
def certificate(returned: Any, c: Vector, A: list[Vector], b: Vector) -> str:
    problem, (word, numbers) = _problem(c, A, b), pair(returned)
    known = solve(problem)
    if as_option(word, [known.status]) is None:
        return f"The problem is {known.status}."
    is_ray = known.status == "unbounded"
    proof = as_point(numbers, problem.names if is_ray else [f"y{i + 1}" for i in range(problem.m)])
    if min(proof) < 0:
        return f"No entry may be negative, and one is {brief(min(proof))}."
    try:
        if is_ray:
            certificates.check_unbounded(problem, known.x, proof)
        elif known.status == "optimal":
            certificates.check_optimal(problem, known.x, known.objective, proof)
        else:
            return "" if (told := kinds.certificate(problem)(proof)) else told.text
    except CertificateError as error:
        return f"Your numbers are no proof: {error}."
    return ""
