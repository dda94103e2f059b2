"""Other problems that a dictionary implies, which figures draw beside the given one."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.form import StandardForm
from lpviz.model.numbers import ZERO, Vector, dot
from lpviz.model.problem import Problem


def loosened(form: StandardForm, amounts: Mapping[str, Fraction]) -> Problem:
    """The problem in which each of these variables may fall so far below 0."""
    problem = form.problem
    pairs = zip(problem.b, form.logicals, strict=True)
    b = [limit + sign * amounts.get(name, ZERO) for limit, (name, sign) in pairs]
    bounds = [list(pair) for pair in problem.bounds]
    ceilings = [(name, j, -1) for j, name in form.ceilings.items()]
    for name, j, sign in (*form.columns, *ceilings):
        if (limit := bounds[j][sign < 0]) is not None:
            bounds[j][sign < 0] = limit - sign * amounts.get(name, ZERO)
    return problem.replace(b=b, bounds=bounds)


def with_artificials_held(dictionary: Dictionary) -> Problem:
    """The problem as phase one has loosened it, so that the dictionary's point is feasible."""
    form, x, values = dictionary.form, dictionary.x, dictionary.values
    amounts = {}
    for name in (*(logical.name for logical in form.logicals), *form.ceilings.values()):
        if meaning := form.meaning(name):
            wanted = ZERO if name in form.artificials else values.get(name, ZERO)
            amounts[name] = wanted - dot(meaning[0], x) - meaning[1]
    return loosened(form, amounts)


def powers(start: Sequence[str], epsilon: Fraction) -> dict[str, Fraction]:
    """ε, ε², ... for the variables of a basis."""
    return {name: epsilon ** (k + 1) for k, name in enumerate(start)}


def perturbed_point(dictionary: Dictionary, amounts: Mapping[str, Fraction]) -> Vector:
    """The basic solution of the `loosened` problem at the dictionary's basis."""
    lowered = {name: -amounts[name] for name in dictionary.nonbasic if name in amounts}
    values = {
        basic: value + sum(dictionary.coefficient(basic, v) * x for v, x in lowered.items())
        for basic, value in dictionary.values.items()
    }
    return dictionary.form.point(values | lowered)


def in_nonbasic(dictionary: Dictionary, names: Sequence[str]) -> Problem:
    """The dictionary as a problem in some nonbasic variables, with the others held at 0.

    Each row says that its basic variable is at least 0, and is labelled with that variable.

    >>> start = Dictionary.of(Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max"))
    >>> in_nonbasic(start.pivot("x1", "x4"), ["x2", "x4"])
    max 1/2 x2 - 3/2 x4 + 9
        x3: 1/2 x2 - 1/2 x4 <= 1
        x1: 1/2 x2 + 1/2 x4 <= 3
        x2, x4 >= 0
    """
    basis = dictionary.shown_variables()[0]
    pinned = dictionary.form.artificials if dictionary.phase == 2 else ()
    return Problem(
        [dictionary.reduced_cost(name) for name in names],
        [[-dictionary.coefficient(basic, name) for name in names] for basic in basis],
        [dictionary.value(basic) for basic in basis],
        sense="max" if dictionary.shown_sign > 0 else "min",
        relations=["=" if basic in pinned else "<=" for basic in basis],
        names=names,
        constant=dictionary.goal_value,
        labels=basis,
    )
