"""Fourier–Motzkin elimination, a variable a step, and then a point or a certificate."""

import re
from collections.abc import Sequence
from fractions import Fraction
from random import Random

from lpviz.engines.cones.cone import Cone
from lpviz.engines.solve import point_beyond, solve
from lpviz.model.errors import LpvizError
from lpviz.model.notation import linear
from lpviz.model.numbers import Vector, dot, show, vector, whole
from lpviz.model.problem import Problem
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_point
from lpviz.quiz.dictionaries import said_verdict
from lpviz.quiz.linear_rows import as_text, read_row
from lpviz.quiz.rounds import typed
from lpviz.quiz.sheets import Ask, Sheet, Slip

Row = tuple[int, ...]  # a·x ≤ b as (*a, b), in the smallest whole numbers
_MOST_ROWS, _LARGEST = 5, 4  # of the rows after a step, and of their coefficients


def eliminated(rows: Sequence[Row], j: int) -> dict[Row, tuple[int, ...]]:
    """The rows of the shadow, each with the places of the one or two that it comes from."""
    found: dict[Row, tuple[int, ...]] = {row: (i,) for i, row in enumerate(rows) if not row[j]}
    for i, upper in enumerate(rows):
        for k, lower in enumerate(rows):
            if upper[j] > 0 > lower[j]:
                total = [upper[j] * q - lower[j] * p for p, q in zip(upper, lower, strict=True)]
                found.setdefault(whole(vector(total, "row")), (min(i, k), max(i, k)))
    return found


def system(rows: Sequence[Sequence[Fraction | int]], n: int) -> Problem:
    A, b = [row[:-1] for row in rows], [row[-1] for row in rows]
    return Problem([0] * n, A, b, sense="max", bounds=(None, None))


def beyond(rows: Sequence[Row], row: Row) -> Vector | None:
    """A point that meets the rows and breaks one more, if there is any."""
    *a, b = vector(row, "row")
    return None if row in rows else point_beyond(system(rows, len(a)), tuple(a), b, 1)


def _telling(rows: Sequence[Row]) -> list[Row]:
    return [row for row in rows if any(row[:-1]) or row[-1] < 0]


def make(random: Random) -> Problem:
    is_feasible = random.random() < 0.7
    while True:
        A = [[random.choice((-2, -1, -1, 0, 1, 1, 2)) for _ in range(3)] for _ in range(5)]
        rows = [(*a, random.randint(-4, 6)) for a in A]
        if sorted(row[2] > 0 for row in rows if row[2]) != [False, False, True, True]:
            continue
        flat = list(eliminated(rows, 2))
        formed = [*flat, *(line := eliminated(flat, 1))]
        if not 2 <= len(line) <= _MOST_ROWS or any(
            abs(a) > _LARGEST for r in formed for a in r[:3]
        ):
            continue
        if not all(any(row[:-1]) for row in (*rows, *flat)):
            continue
        # A bounded region has rows left after each step, in any order of the variables.
        endless = Cone(inequalities=A)
        if not endless.generators and bool(solve(system(rows, 3)).x) == is_feasible:
            return system(rows, 3)


def task(problem: Problem) -> str:
    return (
        "Eliminate variables until one is left. List the rows after each step as one text, such "
        'as `"x1 - 2x2 <= 3; x2 <= 1"`. Then give a point that meets the first rows; or '
        '`"infeasible"`, and the multipliers of the first rows that prove it.\n'
    ) + "\n".join(map(problem.row_text, range(problem.m)))


def _text(row: Row, names: Sequence[str]) -> str:
    return f"{linear(vector(row[:-1], 'row'), names)} <= {show(row[-1])}"


def _read(entry: object, names: Sequence[str]) -> list[Row]:
    rows = []
    for line in filter(str.strip, re.split(r"[;,\n]", as_text(entry, "x1 - 2x2 <= 3; x2 <= 1"))):
        pieces = re.split("(<=|>=|≤|≥)", line)
        for k in range(0, max(len(pieces) - 2, 1), 2):  # 1 <= x2 <= 3 is two rows
            row, relation = read_row("".join(pieces[k : k + 3]), names)
            if relation == "=":
                raise LpvizError("each row must be an inequality")
            rows.append(whole(row if relation == "<=" else [-a for a in row]))
    return rows


def _stray(row: Row, formed: dict[Row, tuple[int, ...]], j: int, name: str) -> str:
    """What explains a row that the elimination does not form."""
    if row[j]:
        return f"still holds {name}. Choose the two multiples so that it cancels."
    if tuple(-a for a in row) in formed:
        return "points the wrong way. Multiplying by a negative number turns a row round."
    left = whole(vector(row[:-1], "row"))
    if any(whole(vector(other[:-1], "row")) == left for other in formed):
        return "has a wrong right side. It takes the same multiples as the left side."
    return f"is no old row, and no sum of one with a positive and one with a negative {name}."


def _checked(given: list[Row], rows: list[Row], left: list[int], names: Sequence[str]) -> int:
    """The variable that has gone: the one whose elimination explains most of the given rows."""
    shadows = {j: eliminated(rows, j) for j in reversed(left)}
    j = max(shadows, key=lambda j: sum((row in shadows[j]) + (not row[j]) for row in given))
    for k, row in enumerate(given):
        if row not in shadows[j] and _telling([row]):
            raise Slip(f"Your row {k + 1} {_stray(row, shadows[j], j, names[j])}")
    for row, parents in shadows[j].items():
        if beyond(given, row):
            old = " and ".join(_text(rows[i], names) for i in parents)
            if len(parents) == 1:
                raise Slip(f"The row {old} has no {names[j]}, so it must be kept.")
            raise Slip(f"A row is missing: the one that comes from {old}.")
    return j


def _lowest_point(problem: Problem) -> Vector:
    """By working back, with each variable at its lower limit."""
    stages = [[whole((*a, b)) for a, b in zip(problem.A, problem.b, strict=True)]]
    for j in range(problem.n - 1, 0, -1):
        stages.append(list(eliminated(stages[-1], j)))
    x: list[Fraction] = []
    for j, rows in enumerate(reversed(stages)):
        lower = (vector(row, "row") for row in rows if row[j] < 0)
        x.append(max((row[-1] - dot(row[:j], x)) / row[j] for row in lower))
    return tuple(x)


def sheet(problem: Problem) -> Sheet:
    """For rows a·x ≤ b in free variables, whose region is bounded or empty."""
    names, left = problem.names, list(range(problem.n))
    rows = [whole((*a, b)) for a, b in zip(problem.A, problem.b, strict=True)]
    while len(left) > 1 and all(any(row[:-1]) for row in rows):
        model = "; ".join(_text(row, names) for row in _telling(list(eliminated(rows, left[-1]))))
        given = _read((yield Ask("the rows with one more variable eliminated", model)), names)
        left.remove(_checked(given, rows, left, names))
        rows = _telling(given)
    farkas = solve(problem).farkas
    point = "infeasible" if farkas else typed(_lowest_point(problem))
    entry = yield Ask('a point that meets the first rows, or "infeasible"', point)
    if word := said_verdict(entry):
        if not farkas or word != "infeasible":
            raise Slip("Read your last rows again. Is some lower limit above an upper one?")
        entry = yield Ask("a multiplier for each of the first rows", whole(farkas))
        if not (feedback := kinds.certificate(problem)(entry)):
            raise Slip(feedback.text)
        return feedback.text
    if fault := kinds.breach(problem, as_point(entry, names)):
        raise Slip(f"{fault} Begin with a value that your last rows allow, if any, and work back.")
    return "The point meets every row. Working back from the last shadow can never fail."
