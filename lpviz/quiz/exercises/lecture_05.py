"""Phase one and degeneracy."""

from collections.abc import Iterator
from random import Random
from typing import Any

from lpviz.engines.trace import Trace
from lpviz.examples import beale
from lpviz.formats.text.parse import parse
from lpviz.model.numbers import joined
from lpviz.model.problem import Problem
from lpviz.quiz import kinds
from lpviz.quiz.drills import phase_one
from lpviz.quiz.exercises import EXERCISES
from lpviz.quiz.functions import algorithm
from lpviz.quiz.sheets import Worked

EXERCISES["05-shortfall"] = kinds.number(
    (1, "At a0 = 1 the loosened rows leave just the point (2, 3)."),
    (0, "An optimum of 0 would mean that the rows can all hold, and they cannot."),
    (3, "That loosens the first row alone. The same a0 loosens the other two as well."),
    (6, "That is where phase one starts, at the origin. It can do better."),
    hint="Loosen each row by a0. Which sum of the rows has no x left in it?",
)

EXERCISES["05-equations"] = kinds.optimum(
    parse("max 2x1 + 3x2; x1 + x3 - x4 = 4; x2 - x3 + 2x4 = 2; -x1 + x2 + x5 = 4; x >= 0")
)

EXERCISES["05-break-the-tie"] = kinds.choice(
    ("x5", "Its limit ties with that of x4 on ε, and has less of ε²."),
    ("x3", "x3 has the smallest value, but the others fall twice as fast. Compare the ratios."),
    ("x4", "x4 and x5 tie on ε, so look at ε², which is far larger than ε³."),
)

EXERCISES["05-count-bases"] = kinds.number(
    (6, "Any two of the four lines through it fix the point."),
    (1, "Only a vertex that is not degenerate has a single basis."),
    (3, "That was the count before the new row."),
    (4, "Four lines meet there, and a basis picks a pair of them."),
    (12, "The order of the two nonbasic variables does not matter."),
    hint="Count the lines through the point, and then the pairs of them.",
)

EXERCISES["05-both-phases"] = Worked(
    phase_one.sheet, parse("max -3x1 - x2; x1 + x2 >= 4; 2x1 - x2 <= 2; x >= 0")
)


def _degenerate(random: Random) -> Iterator[Problem]:
    yield beale
    yield Problem([0, 1, *[0] * 7, 1], [[1] * 10], [4], sense="max")  # as text, x10 is before x2
    for n, m in [(2, 3), (3, 3), (4, 3)] * 7:
        A = [[random.randint(-2, 3) for _ in range(n)] for _ in range(m)]
        b = [random.choice((0, 0, 2, 4)) for _ in A]
        yield Problem([random.randint(-1, 5) for _ in range(n)], A, b, sense="max")


def _not_blands(run: Trace[Any, Any]) -> str:
    for step in (step for step in run if step.kind == "pivot"):
        helpers, tied = step.before.candidates(), step.before.blocking(step.entering)
        for chosen, options, verb in (
            (step.entering, helpers, "enter"),
            (step.leaving, tied, "leave"),
        ):
            if chosen != options[0]:
                return f"{joined(options)} may {verb}, and Bland's rule takes {options[0]}."
    return ""


EXERCISES["05-bland"] = algorithm("simplex", _degenerate, "Beale's is one of them.", _not_blands)
