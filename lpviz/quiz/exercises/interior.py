"""The ellipsoid method and the central path."""

from lpviz.model.numbers import Vector, brief, brief_point
from lpviz.quiz import kinds
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.kinds import reads_point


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
)

EXERCISES["21-how-many-cuts"] = kinds.number(
    (240, "2 · 3 · 4 · 10 = 240."),
    (80, "That shrinks the volume by e¹⁰. The volumes differ by (R/r)ⁿ = e³⁰."),
    (30, "Each cut is only promised to take 1/8 off the logarithm of the volume."),
    (120, "The promised factor is exp(-1/(2(n + 1))); mind the 2."),
)

EXERCISES["21-verdict"] = kinds.choice(
    ("thin", "It holds no ball of radius r. Whether it is empty takes another argument."),
    ("empty", "A segment has area 0, and the method can miss it just as it misses nothing."),
    ("flat", "An empty region ends the same way, and so does a thin one with some area."),
)

EXERCISES["21-on-the-path"] = kinds.number(
    (2, "1 + 2/2 - 2/1 = 0."),
    (3, "That is the optimum, which the path only nears as μ falls to 0."),
    ("3/2", "That is where the walls alone balance; the objective pulls x higher."),
)
