"""Writing the dual of any form: the objective, a row for each variable, and then the signs."""

import re
from collections.abc import Sequence
from random import Random

from lpviz.model.dual import dual, price_sign
from lpviz.model.errors import LpvizError
from lpviz.model.notation import linear
from lpviz.model.numbers import Vector, brief, show, whole
from lpviz.model.problem import Bound, Problem
from lpviz.quiz.answers import as_problem
from lpviz.quiz.linear_rows import as_text, read_row, read_sum
from lpviz.quiz.sheets import Ask, Sheet, Slip

SIGNS = {">=": (0, None), "<=": (None, 0), "free": (None, None)}
_WORDS = {1: ">= 0", -1: "<= 0", 0: "free"}
_TURNED = {"<=": ">=", ">=": "<=", "=": "="}


def make(random: Random) -> Problem:
    n, m = random.choice([(2, 3), (3, 2), (3, 3)])
    A = [[random.choice((-3, -2, -1, 1, 2, 3, 4, 5)) for _ in range(n)] for _ in range(m)]
    sizes = [size * random.choice((1, 1, 1, -1)) for size in random.sample(range(1, 13), n + m)]
    return Problem(
        sizes[:n],
        A,
        sizes[n:],
        sense=random.choice(("max", "max", "min")),
        relations=random.sample(list(_TURNED), m),
        bounds=random.sample(list(SIGNS.values()), n),
    )


def task(problem: Problem) -> str:
    return (
        'Write the dual in y1, y2, ... as a list: its objective, such as `"min y1 + 2y2"`; '
        'a row for each variable in turn, such as `"y1 - y2 >= 3"`; and last all the signs, '
        f'such as `"y1 <= 0; y2 free"`.\n{problem!r}'
    )


def _sign(bound: Bound) -> int:
    return (bound[0] is not None) - (bound[1] is not None)


def _objective(entry: object, primal: Problem, meant: Problem) -> list[int]:
    """-1 for each row that the student has turned round first, and 1 for the others."""
    text = as_text(entry, "min y1 + 2y2")
    if not (found := re.fullmatch(r"\s*(max|min)[a-z]*\b(.*)", text, re.S | re.I)):
        raise LpvizError("begin with max or min")
    if found[1].lower() != meant.sense:
        raise Slip(f"The dual seeks the tightest bound on a {primal.sense}imum. Which way is that?")
    *costs, constant = read_sum(found[2], meant.names)
    turns = [
        -1 if price_sign(primal, i) < 0 and costs[i] == -b else 1 for i, b in enumerate(meant.c)
    ]
    for i, (cost, turn) in enumerate(zip(costs, turns, strict=True)):
        if cost != turn * meant.c[i]:
            slip = "That is a cost of the primal. " * (primal.c[i : i + 1] == (cost,))
            raise Slip(
                f"{meant.names[i]} does not count {brief(cost)}. {slip}"
                "The bound is the sum of the right sides, each times its multiplier."
            )
    if constant:
        raise Slip("The bound has no constant term.")
    return turns


def _check_row(
    entry: object, primal: Problem, j: int, wanted: Vector, relation: str, names: Sequence[str]
) -> None:
    given, theirs = read_row(as_text(entry, "y1 - y2 >= 3"), names)
    name = primal.names[j]
    if whole(given) == whole([-a for a in wanted]):
        theirs = _TURNED[theirs]
    elif whole(given) != whole(wanted):
        if given[:-1] == wanted[:-1]:
            raise Slip(
                f"The right side is not {brief(given[-1])}. The sum is held to {name}'s cost."
            )
        if given[:-1] in primal.A:
            raise Slip(f"Those numbers are a row of the primal. Read down the column of {name}.")
        i = next(i for i in range(primal.m) if given[i] != wanted[i])
        raise Slip(
            f"{names[i]} does not have the coefficient {brief(given[i])}. "
            f"How much of {name} does row {i + 1} bring to the sum?"
        )
    if theirs != relation:
        raise Slip(
            f"The numbers are right, but not the relation. It depends on the sign of {name}, "
            f"which is {_WORDS[_sign(primal.bounds[j])]} in a {primal.sense} problem."
        )


def _check_signs(entry: object, primal: Problem, signs: list[int], names: Sequence[str]) -> None:
    text = re.sub(r"(0|free)\s*,", r"\1;", as_text(entry, "y1 <= 0; y2 free"))
    given, _ = as_problem(f"min {' + '.join(names)}\n{text}")
    if given.m or given.integer or given.n > len(names) or any(map(any, given.bounds)):
        raise LpvizError("say only which multipliers are >= 0, <= 0 or free")
    for i, bound in enumerate(given.bounds):
        if None not in bound or _sign(bound) != signs[i]:
            raise Slip(
                f"The sign of {names[i]} is wrong. It depends on the relation of row {i + 1}, "
                f"which is {primal.relations[i]} in a {primal.sense} problem."
            )


def sheet(primal: Problem) -> Sheet:
    meant = dual(primal)
    names = meant.names
    entry = yield Ask("the dual's objective", f"{meant.sense} {linear(meant.c, names)}")
    turns = _objective(entry, primal, meant)
    for j, relation in enumerate(meant.relations):
        column = [turn * a for turn, a in zip(turns, meant.A[j], strict=True)]
        model = f"{linear(column, names)} {relation} {show(meant.b[j])}"
        entry = yield Ask(f"the dual's row for {primal.names[j]}", model)
        _check_row(entry, primal, j, (*column, meant.b[j]), relation, names)
    signs = [turn * _sign(bound) for turn, bound in zip(turns, meant.bounds, strict=True)]
    model = "; ".join(f"{name} {_WORDS[sign]}" for name, sign in zip(names, signs, strict=True))
    _check_signs((yield Ask("the signs of all the multipliers", model)), primal, signs, names)
    return "That is the dual. Each of its feasible points proves a bound on the primal."
