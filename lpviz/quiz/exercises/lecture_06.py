"""Duality."""

from collections.abc import Iterator
from itertools import product
from random import Random
from typing import Any

from lpviz.figures.still import view_of
from lpviz.formats.text.parse import parse
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import listed, vector
from lpviz.model.problem import Problem
from lpviz.quiz import kinds
from lpviz.quiz.drills import dual, slackness
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.functions import Case, runs
from lpviz.quiz.sheets import Worked

EXERCISES["06-best-bound"] = kinds.best_bound(
    parse("max 5x1 + 4x2; x1 + x2 <= 6; 2x1 + x2 <= 8; x >= 0")
)

EXERCISES["06-write-the-dual"] = kinds.dual(
    parse("max 3x1 + x2; x1 + 2x2 = 4; x1 - x2 >= 1; x1 >= 0")
)

EXERCISES["06-value-of-a-game"] = kinds.number(
    ("4/5", "Rows played (2/5, 3/5) guarantee 4/5, and columns played (3/10, 7/10) allow no more."),
    (-1, "That is what the first row alone guarantees. Mixing the rows does better."),
    (2, "The column player can hold you to 2 with one column, and to less by mixing."),
    (1, "That is the mean of the entries; the best mix is not half and half."),
    ("2/5", "That is how often to play the first row. What does that mix win?"),
    hint="Find the mix of rows that wins the same against both columns.",
)

EXERCISES["06-dual-by-hand"] = Worked(
    dual.sheet,
    parse(
        "max 6x1 - 2x2 + 7x3; x1 + 3x2 - x3 >= 5; 2x1 - x2 + 4x3 = 8; 3x1 + 2x3 <= 9;"
        "x1 >= 0; x2 free; x3 <= 0"
    ),
)

EXERCISES["06-test-a-claim"] = Worked(
    slackness.sheet,
    slackness.Claim(
        Problem([5, 4, 8], [[1, 2, 1], [3, 1, 1], [2, 1, 3]], [8, 12, 7], sense="max"),
        vector((2, 3, 0), "x"),
    ),
)

EXERCISES["06-prices-from-a-point"] = kinds.best_bound(
    parse("max x1 + 2x2 + x3 + x4; x1 + 2x2 + x3 <= 2; x2 + x4 <= 1; x1 + 2x3 <= 1; x >= 0")
)


def _forms(random: Random) -> Iterator[Case]:
    relations, signs = ["<=", ">=", "="], list(dual.SIGNS)
    for relation, sign in product(relations, signs):
        yield [3, 5], [[1, 2], [4, -1]], [6, 7], ["<=", relation], [">=", sign]
    for n, m in [(2, 3), (3, 2), (4, 3)] * 5:
        A = [[random.randint(-3, 5) for _ in range(n)] for _ in range(m)]
        c = [random.randint(-4, 6) for _ in range(n)]
        b = [random.choice((-5, -2, 3, 8, 9)) for _ in A]
        yield c, A, b, random.choices(relations, k=m), random.choices(signs, k=n)


def _problem(sense: str, c: Any, A: Any, b: Any, relations: Any, signs: Any) -> Problem:
    signs = listed(signs, "the signs")
    if not all(isinstance(sign, str) and sign in dual.SIGNS for sign in signs):
        raise LpvizError('each sign must be ">=", "<=" or "free"')
    names = [f"{'x' if sense == 'max' else 'y'}{j + 1}" for j in range(len(listed(c, "c")))]
    bounds = [dual.SIGNS[sign] for sign in signs]
    return Problem(c, A, b, sense=sense, relations=relations, bounds=bounds, names=names)


def _rows_to_add(_: Any, *primal: Any) -> object:
    problem = _problem("max", *primal)
    y = [-1 if relation == ">=" else 1 for relation in problem.relations]
    return view_of(problem, {"view": "multipliers", "y": y}).figure()


@exercise("06-dual", runs(_forms, "Every line of the table is among them.", _rows_to_add))
def any_dual(returned: Any, *primal: Any) -> str:
    if not isinstance(returned, tuple | list) or len(returned) != len(primal):
        raise LpvizError("it must be five things: costs, rows, right sides, relations and signs")
    feedback = kinds.dual(_problem("max", *primal))(_problem("min", *returned))
    return "" if feedback else feedback.text


# For older copies of the lecture.

EXERCISES["06-which-outcome"] = kinds.choice(
    ("infeasible", "Any feasible x would put a floor under the dual's objective."),
    ("unbounded", "An unbounded primal has feasible points, and each is a floor for the dual."),
    ("optimal", "By strong duality the dual would then have an optimum too."),
)

EXERCISES["06-game-value"] = kinds.number(
    ("1/7", "Rows played (3/7, 4/7) guarantee 1/7, and columns played (2/7, 5/7) allow no more."),
    (-1, "That is what the first row alone guarantees. Mixing the rows does better."),
    (1, "The column player can hold you to 1 with one column, and to less by mixing."),
    ("1/4", "That is the mean of the entries; the best mix is not half and half."),
    hint="Find the mix of rows that wins the same against both columns.",
)
