"""A dictionary in the terms of the revised simplex method: Ax = b, a basis B, and two solves."""

from dataclasses import dataclass
from fractions import Fraction

from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.warm import at_basis
from lpviz.model.numbers import Vector


@dataclass(frozen=True)
class Revised:
    """The equations and costs as first written, by column, and the y that solves yB = c_B.

    The costs are those of the goal as it is shown, so in phase one they count the artificials.
    """

    columns: dict[str, Vector]
    b: Vector
    costs: dict[str, Fraction]
    y: Vector


def revised(dictionary: Dictionary) -> Revised:
    """The exact dictionary already holds the inverse of B, under the slacks, so y is read off.

    >>> from lpviz.model.problem import Problem
    >>> start = Dictionary.of(Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max"))
    >>> revised(start.pivot("x1", "x4")).y
    (Fraction(0, 1), Fraction(3, 2))
    """
    form = dictionary.form
    signs = dict(form.logicals) | dict.fromkeys(form.ceilings.values(), 1)
    first = at_basis(dictionary, list(signs))

    def entry(slack: str, name: str) -> Fraction:
        own = Fraction(name == slack) if name in signs else -first.coefficient(slack, name)
        return signs[slack] * own

    def cost(name: str) -> Fraction:
        return first.reduced_cost(name) if first.phase == 2 else Fraction(name in form.penalised)

    return Revised(
        {name: tuple(entry(slack, name) for slack in signs) for name in form.order},
        tuple(sign * first.value(slack) for slack, sign in signs.items()),
        {name: cost(name) for name in form.order},
        tuple(sign * (cost(v) - dictionary.reduced_cost(v)) for v, sign in signs.items()),
    )
