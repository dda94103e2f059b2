"""Dantzig–Wolfe decomposition."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from random import Random
from typing import Any

from lpviz.engines.solve import solve
from lpviz.formats.text.parse import parse
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import brief, brief_point, vector
from lpviz.model.problem import Problem
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_option, as_point
from lpviz.quiz.drills.dantzig_wolfe import Talks, sheet
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.functions import Case, runs
from lpviz.quiz.sheets import Worked

Ints = Sequence[int]

EXERCISES["16-upper-bound"] = kinds.number(
    (111, "Each block's weights add up to 1, so it gains at most its best reduced cost."),
    (107, "Every block can gain at once, so add the reduced costs of all of them."),
    (100, "That is the master's value, which is the bound from below."),
    hint="Ask how much each block can add to the master's value, at most.",
)


EXERCISES["16-master-rows"] = kinds.number(
    (23, "3 linking rows and 20 for weights."),
    (3, "Each block also has a row that makes its weights add up to 1."),
    (4, "One such row for all blocks would force them to move together. Each has its own."),
    (1003, "The blocks' own rows are not in the master: every column meets them already."),
    hint="Count the linking rows, and the rows that add up weights.",
)


EXERCISES["16-ray-price"] = kinds.number(
    ("7/4", "Its reduced cost is -7 + 4y: the ray frees the linking row, so a high price pays it."),
    ("4/7", "Set c·r − yAr to 0, and solve for y again."),
    ("7/8", "Mind the signs in Ar: the row has -3x2."),
    hint="The ray's reduced cost is c·r − yAr, with no σ in it. Where is that 0?",
)


def _talks(text: str, offer: Ints) -> Worked:
    return Worked(sheet, Talks(parse(text), (vector([0, 0], "origin"), vector(offer, "offer"))))


EXERCISES["16-talks"] = _talks(
    "max 5x1 + 3x2; link: 3x1 + x2 <= 6; x1 <= 3; x2 <= 4; x1 + x2 <= 6;x >= 0",
    (3, 3),
)

EXERCISES["16-whole-offers"] = _talks(
    "max 5x1 + 3x2; link: 3x1 + x2 <= 6; 2x1 + 2x2 <= 7; x >= 0; x1, x2 integer", (3, 0)
)

EXERCISES["16-master-pivot"] = kinds.point(
    "λ1 λ2 λ3",
    (("1/3", 0, "2/3"), "u = (1/4, 3/4), so the limits are 2 and 2/3, and λ2 leaves."),
    ((0, -1, 2), "λ2 is negative. The smallest limit wins the ratio test."),
    (("1/2", 0, "2/3"), "λ3 is right, but λ1 falls as it grows: the weights add up to 1."),
    (("1/4", "3/4", 0), "That is u. Now divide the old weights by it, for the ratio test."),
    otherwise="Write the new column as u1 times the first plus u2 times the second, in both rows.",
)


def _pricing(c: Ints, A: Sequence[Ints], y: Ints, easy: Problem) -> Problem:
    charges = [sum(price * row[j] for price, row in zip(y, A, strict=True)) for j in range(easy.n)]
    return easy.replace(c=[cost - charge for cost, charge in zip(c, charges, strict=True)])


def _rounds(random: Random) -> Iterator[Case]:
    regions = (
        "x1 <= 3; x2 <= 2",
        "x1 + 2x2 <= 8; 3x1 + x2 <= 9",
        "x1 + x2 >= 2; x1 + x2 <= 5",  # without the origin
        "x1 - x2 <= 2",  # endless
        "x1 + x2 >= 1; -x1 + 2x2 <= 4",
    )
    for k, rows in enumerate(regions * 5):
        easy, c = parse(f"max 0x1 + 0x2; {rows}; x >= 0"), random.sample(range(1, 8), 2)
        A = [[random.randint(-1, 3), random.randint(0, 3)] for _ in range(1 + k % 3 // 2)]
        y = [random.randint(-1, 3) for _ in A]
        # As in a real master, σ is at most the best value, and equals it in the last round.
        best = solve(_pricing(c, A, y, easy)).objective
        yield c, A, y, 20 if best is None else best - k % 2, easy


def _pricing_picture(_: Any, c: Ints, A: Sequence[Ints], y: Ints, __: Any, easy: Problem) -> object:
    return _pricing(c, A, y, easy)


@exercise("16-pricing", runs(_rounds, "Rays and last rounds among them.", _pricing_picture))
def pricing(
    returned: Any, c: Ints, A: Sequence[Ints], y: Ints, sigma: Fraction, easy: Problem
) -> str:
    priced = _pricing(c, A, y, easy)
    if returned is None:
        if (best := solve(priced)).objective is None:
            return f"None ends the method, but the ray {brief_point(best.ray or ())} still pays."
        missed = (
            f"None ends the method, but {brief_point(best.x or ())} has a positive reduced cost."
        )
        return missed * (best.objective > sigma)
    is_pair = isinstance(returned, tuple | list) and len(returned) == 2
    if not is_pair or not (kind := as_option(returned[0], ["point", "ray"])):
        raise LpvizError('it must be ("point", p), ("ray", r) or None')
    x = as_point(returned[1], easy.names)
    if kind == "point" and (fault := kinds.breach(easy, x)):
        return f"A point must lie in the easy set, and {fault}"
    if kind == "ray" and easy.replace(b=[0] * easy.m).violations(x):
        return f"{brief_point(x)} is no ray: going that way leaves the easy set."
    if (reduced := priced.value(x) - sigma * (kind == "point")) <= 0:
        return (
            f"The {kind} {brief_point(x)} has the reduced cost {brief(reduced)}, so it is no help."
        )
    return ""


# For older copies of the lecture.

_EASY = parse(
    "max 1/2 x1 - x2; -x1 + x2 <= 3; x2 <= 5; x1 + x2 <= 9; 2x1 + x2 <= 15; x1 - x2 <= 6; x >= 0"
)

EXERCISES["16-weights"] = kinds.weights(
    [(0, 0), (4, 5), (7, 1)],
    (5, 2),
    "The weights are nonnegative, add up to 1 and give (5, 2).",
    convex=True,
)


# An idle row in place of the power row lets the others keep the numbers they have in the lecture.
EXERCISES["16-next-column"] = kinds.optimum(_EASY.replace(A=[(0, 0), *_EASY.A], b=[0, *_EASY.b]))


EXERCISES["16-unbounded-block"] = kinds.choice(
    ("b", "The ray joins the master, whose next prices make it stop paying if any can."),
    ("a", "The linking rows may still stop that ray, as row 2 does for R."),
    ("c", "An unbounded subproblem has feasible points; it says nothing against the problem."),
)
