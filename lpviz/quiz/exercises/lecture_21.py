"""The ellipsoid method and the central path."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random
from typing import Any

from lpviz.engines.solve import solve
from lpviz.engines.trace import Trace
from lpviz.formats.text.parse import parse
from lpviz.model.numbers import Vector, approximate, brief, brief_point
from lpviz.model.problem import Problem
from lpviz.quiz import kinds
from lpviz.quiz.drills import ellipsoid
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import algorithm
from lpviz.quiz.kinds import reads_point
from lpviz.quiz.sheets import Worked

_GAP = Fraction(1, 10)


@exercise("21-oracle", reads_point("a1 a2", "a"))
def oracle(a: Vector) -> Feedback:
    """The point is (7, 4) from the centre of an ellipse with the half-axes 10 and 5."""
    at_point, square = 7 * a[0] + 4 * a[1], 100 * a[0] ** 2 + 25 * a[1] ** 2
    if not any(a):
        return wrong("The zero vector describes no half-plane.")
    if at_point < 0:
        return wrong("That keeps the side without the centre. The vector must point away from it.")
    sizes = f"From the centre, a·x rises by √{brief(square)} to the rim and by {brief(at_point)}"
    if at_point**2 < square:
        return wrong(f"{sizes} to (8, 2). So the line through (8, 2) cuts the ellipse.")
    return right(f"{sizes} to (8, 2), so the whole ellipse is on the kept side.")


EXERCISES["21-reach"] = kinds.number(
    (12, "The centre is worth 7, and the ellipse reaches √25 further."),
    (32, "Take the square root of c·Qc before you add it."),
    (7, "That is the value at the centre. A better point may lie elsewhere in the ellipse."),
    (5, "That is how far the ellipse reaches beyond its centre. Add the centre's own value."),
    (2, "That is the least value on the ellipse, and the problem asks for the largest."),
    hint="Find Qc, then c·Qc, and use the formula for the largest value on an ellipsoid.",
)

EXERCISES["21-how-many-cuts"] = kinds.number(
    (240, "2 · 3 · 4 · 10 = 240."),
    (80, "That shrinks the volume by e¹⁰. The volumes differ by (ρ/r)ⁿ = e³⁰."),
    (30, "Each cut is only promised to take 1/8 off the logarithm of the volume."),
    (120, "The promised factor is exp(-1/(2(n + 1))); mind the 2."),
    hint="By how much must the logarithm of the volume fall, and how much does one cut take?",
)


EXERCISES["21-two-cuts"] = Worked(
    ellipsoid.sheet,
    ellipsoid.Hunt(parse("max 0; x1 - x2 <= -2; -x1 <= 1; x1, x2 free"), (72, 18, 18, 45)),
)

EXERCISES["21-on-the-path"] = kinds.number(
    (2, "1 + 2/2 - 2/1 = 0."),
    (3, "That is the optimum, which the path only nears as μ falls to 0."),
    ("3/2", "That is where the walls alone balance; the objective pulls x higher."),
    hint="Each wall pushes with μ over its slack. Where do the pushes balance the objective?",
)


def _problems(_: Random) -> Iterator[Problem]:
    for text in (
        "x + y; x + y <= 3; -x <= 1; -y <= 1",  # a whole edge is optimal
        "x + 2y; -x <= -3; -y <= -2; x + y <= 6",  # the origin is far outside
        "-x - 3y; x + y <= 1; -2x - y <= 4; x - 2y <= 3",
        "x + y - z; x + z <= 2; y <= 1; -z <= 1; -x - y <= 3",
        "w + x + y + z; w + x + y + z <= 1",  # from four variables on, the plane's constants fail
    ):
        yield parse(f"max {text}; {', '.join(v for v in 'wxyz' if v in text)} free")


def _short_of_it(run: Trace[Any, Any]) -> str:
    if any(run[0].ellipsoid.centre):
        return "Start with the ball about the origin."
    best = solve(run.result.problem).objective
    if (short := best - run.result.objective) > _GAP:
        return f"Your best centre is still {approximate(short)} from the optimum; 0.1 is allowed."
    return ""


EXERCISES["21-sliding"] = algorithm(
    "ellipsoid", _problems, "Each ends within 0.1 of the optimum.", _short_of_it
)


# For older copies of the lecture.


@exercise("21-be-the-oracle", reads_point("a1 a2", "a"))
def be_the_oracle(a: Vector) -> Feedback:
    """The unit disc reaches |a| in direction a, so a separates when a·(3, 4) ≥ |a|."""
    p, q = a
    at_point = 3 * p + 4 * q
    if not any(a):
        return wrong("The zero vector describes no half-plane.")
    if at_point**2 < p**2 + q**2:
        return wrong(f"The line through (3, 4) with normal {brief_point(a)} cuts the disc.")
    if at_point < 0:
        return wrong(f"That keeps the wrong side: the origin has a·y = 0 > {brief(at_point)}.")
    return right(f"The whole disc lies in a·y ≤ {brief(at_point)}.")


EXERCISES["21-next-centre"] = kinds.number(
    (-2, "A third of the way to (-6, 0)."),
    (2, "The centre moves into the kept half, where x1 ≤ 0."),
    (-3, "That is halfway to the rim. The step is 1/(n + 1) of the way, and n = 2."),
    hint="Find the point of the kept half that is furthest from the cut, and go part of the way.",
)


EXERCISES["21-verdict"] = kinds.choice(
    ("thin", "It holds no ball of radius r. Whether it is empty takes another argument."),
    ("empty", "A segment has area 0, and the method can miss it just as it misses nothing."),
    ("flat", "An empty region ends the same way, and so does a thin one with some area."),
)
