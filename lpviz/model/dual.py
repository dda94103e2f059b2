"""The dual of a linear program in any form."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import count
from typing import Any

from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ONE, ZERO
from lpviz.model.problem import Bound, Problem, ProblemLike, Template, require_problem
from lpviz.model.sparse import transposed

_OF_SIGN: dict[int, Bound] = {1: (ZERO, None), -1: (None, ZERO), 0: (None, None)}
_RELATION_OF_SIGN = {1: ">=", -1: "<=", 0: "="}


def dual(problem: ProblemLike) -> Problem:
    """The search for the best bound that multiples of the rows can prove.

    It has a row for each variable, and a variable for each row, signed like `Result.duals`.
    A bound other than a sign counts as one more row, after the others.

    >>> dual(Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max"))
    min 4y1 + 6y2
        x1: y1 + 2y2 >= 3
        x2: y1 + y2 >= 2
        y1, y2 >= 0
    """
    problem = require_continuous(problem, "dual")
    primal = _with_signs_only(problem)
    sense = 1 if primal.sense == "max" else -1
    signs = [(low is not None) - (high is not None) for low, high in primal.bounds]
    found = Problem(
        primal.b,
        transposed(primal._rows, primal.n),
        primal.c,
        sense="min" if sense > 0 else "max",
        relations=[_RELATION_OF_SIGN[sense * sign] for sign in signs],
        bounds=[_OF_SIGN[price_sign(primal, i)] for i in range(primal.m)],
        names=_unused_names(primal.m, {*problem.names, *problem.parameters}),
        constant=primal.constant,
        labels=primal.names,
    )
    if not (template := problem._template):
        return found
    return found._with(_template=Template(_DualOf(problem), template.values, template.text))


@dataclass(frozen=True)
class _DualOf:
    """Lets a slider on one of the problem's parameters move its dual."""

    problem: Problem

    def __call__(self, /, **values: Any) -> Problem:
        return dual(self.problem.with_parameters(**values))


def price_sign(problem: Problem, i: int) -> int:
    """1 if the multiplier of row i must be at least 0, −1 if at most 0, and 0 if it is free."""
    sense = 1 if problem.sense == "max" else -1
    return sense * {"<=": 1, ">=": -1, "=": 0}[problem.relations[i]]


def price_names(problem: Problem) -> list[str]:
    """What `dual` calls the multipliers of the rows."""
    taken = {*problem.names, *problem.parameters}
    return _unused_names(_with_signs_only(problem).m, taken)[: problem.m]


def require_continuous(thing: Any, function: str) -> Problem:
    problem = require_problem(thing, function)
    if problem.integer:
        raise LpvizError(
            f"{function} is for linear programs, but {problem.names[problem.integer[0]]} is "
            "integer; pass problem.relax() to study the relaxation"
        )
    return problem


def _with_signs_only(problem: Problem) -> Problem:
    """The same problem with every other bound written as a row."""
    signs = []
    rows = list(zip(problem._rows, problem.relations, problem.b, problem.labels, strict=True))
    for j, (low, high) in enumerate(problem.bounds):
        sign = 1 if low == 0 else -1 if high == 0 else 0
        signs.append(_OF_SIGN[sign])
        for side, limit in ((1, low), (-1, high)):
            if limit is not None and side != sign:
                rows.append(({j: ONE}, _RELATION_OF_SIGN[side], limit, ""))
    # The dual needs a variable, and the row 0 ≤ 0 gives it an idle one.
    A, relations, b, labels = zip(*rows or [({}, "<=", ZERO, "")], strict=True)
    return problem._with(_rows=A, relations=relations, b=b, labels=labels, bounds=tuple(signs))


def _unused_names(size: int, taken: Collection[str]) -> list[str]:
    """y1, y2, ..., or with another letter; x comes second, so that the dual's dual gets it back."""
    families = (
        [f"{letter}{i + 1}{'′' * primes}" for i in range(size)]
        for primes in count()
        for letter in "yxvw"
    )
    return next(names for names in families if not any(name in taken for name in names))
