"""A problem in equality form, solved by working out every basic solution."""

from itertools import combinations
from random import Random

from lpviz.engines.vertices.bases import bases
from lpviz.model.numbers import Vector, brief, dot, joined
from lpviz.model.problem import Problem
from lpviz.quiz.answers import as_option, as_point
from lpviz.quiz.drills.corners import best_value, entry_of
from lpviz.quiz.sheets import Ask, Sheet, Slip

_SINGULAR = "singular"


def make(random: Random) -> Problem:
    """One pair of columns is singular, and the rest give whole numbers, not all feasible."""
    while True:
        columns = [(random.randint(1, 2), random.randint(-2, 3)) for _ in range(4)]
        u, v = random.randint(4, 12), random.randint(1, 9)
        solved = [  # by Cramer's rule
            divmod(top, size)
            for (p, q), (r, s) in combinations(columns, 2)
            if (size := p * s - q * r)
            for top in (u * s - v * r, p * v - q * u)
        ]
        is_friendly = all(0 < abs(x) <= 12 and not rest for x, rest in solved)
        if len(solved) == 10 and is_friendly and 1 <= sum(x < 0 for x, _ in solved) <= 3:
            A = list(zip(*columns, strict=True))
            return Problem(random.sample(range(1, 7), 4), A, [u, v], sense="max", relations="=")


def task(problem: Problem) -> str:
    return (
        "Take the pairs of columns in order: (x1, x2), (x1, x3), (x1, x4), (x2, x3) and so on. "
        'For each list its basic solution, such as `(2, 0, -1, 0)`, or `"singular"`. '
        f"End with the optimum.\n{problem!r}"
    )


def _fault(problem: Problem, basic: tuple[str, ...], x: Vector) -> str:
    for name, value in zip(problem.names, x, strict=True):
        if value and name not in basic:
            return f"{name} is nonbasic, so it is 0. Only {joined(basic)} are solved for."
    for i, (a, b) in enumerate(zip(problem.A, problem.b, strict=True)):
        if dot(a, x) != b:
            return (
                f"Your values make the left side of {problem.row_text(i)} equal to "
                f"{brief(dot(a, x))}. Solve the equations for {joined(basic)} again; "
                "a value may be negative."
            )
    return ""


def sheet(problem: Problem) -> Sheet:
    every = bases(problem)
    for basic, basis in every.choices.items():
        what = f'the basic solution for {joined(basic)}, or "{_SINGULAR}"'
        entry = yield Ask(what, entry_of(basis.x) if basis else _SINGULAR)
        if isinstance(entry, str) and as_option(entry, [_SINGULAR]):
            if basis:
                raise Slip(f"Neither column of {joined(basic)} is a multiple of the other.")
            continue
        x = as_point(entry, problem.names)
        if not basis:
            raise Slip(f"Compare the columns of {joined(basic)}. Are they independent?")
        if fault := _fault(problem, basic, x):
            raise Slip(fault)
    return (yield from best_value(problem, [basis.x for basis in every]))
