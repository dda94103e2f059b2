"""Lectures 6 to 10."""

import numpy as np

import lpviz as lv
from tests.quiz.truths.shared import refutes, wedge
from tests.support.oracle import highs

ENDLESS = lv.Problem([0, 0], [[1, -3], [-1, 1]], [3, 4], sense="max")


def mill(y):
    """The sum of equations may be read either way round."""
    truth = refutes([[1, 3, 5], [2, 4, 2]], [6, 2], [0, 0])
    return truth(y) or truth(np.negative(y))


TRUTHS = {
    "07-another-mill": mill,
    "08-ways-to-walk": wedge((-1, 2), (-2, -1)),
    "08-has-a-maximum": lambda c: c[0] > 0 and highs(ENDLESS.replace(c=c))[0] == "optimal",
    "08-turn-the-objective": lambda ends: sorted(ends) == [-8, 2],
    "09-beyond-repair": refutes([[1, 1], [1, 2], [3, 4]], [7, 10, 26], [1, 1, -1]),
}
