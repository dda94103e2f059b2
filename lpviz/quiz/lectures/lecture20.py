"""Convex sets."""

from typing import Any

from lpviz.geometry.sets.base import pair, rounded
from lpviz.geometry.sets.shapes import Disc
from lpviz.model.numbers import brief, brief_point, dot
from lpviz.quiz.answers import as_point
from lpviz.quiz.feedback import Feedback, right, wrong


def nearest(answer: Any) -> Feedback:
    q = as_point(answer, 2)
    if q == as_point((4, 6), 2):
        return right("It is where the segment from the centre to (7, 10) crosses the rim.")
    if q == as_point((3, 4), 2):
        return wrong("That is the step from the centre to the rim. Add the centre to it.")
    if q not in Disc((1, 2), 5):
        return wrong(f"{brief_point(q)} is outside the disc.")
    return wrong("It is in the disc, but the gap from it to (7, 10) is not square to the rim.")


def separate(answer: Any) -> Feedback:
    *a, b = as_point(answer, 3)
    if 4 * sum(a) <= b:
        return wrong(f"(4, 4) meets it too, since {brief(4 * sum(a))} ≤ {brief(b)}.")
    if b < 0 or b * b < 25 * dot(a, a):
        reach = rounded(Disc((0, 0), 5).height(pair(a, "a")))
        return wrong(f"It cuts into the disc, on which the left side reaches {reach}.")
    return right("The whole disc meets it, and (4, 4) does not.")


def split(answer: Any) -> Feedback:
    first = as_point(answer, 2)
    if first == as_point((4, 3), 2):
        return right("The other part is (-4, 3), and the two maxima are 25 and -7.")
    p, q = pair(first, "the part")
    bound = Disc((0, 0), 5).height((p, q)) + Disc((8, 0), 5).height((-p, 6 - q))
    disc = "eastern" if 3 * first[0] == 4 * first[1] and p >= 0 else "western"
    return wrong(
        f"This split proves only the bound {rounded(bound)}, and the optimum is 18. "
        f"The {disc} disc's part is not along its radius to (4, 3)."
    )


def provable(answer: Any) -> Feedback:
    east, north = as_point(answer, 2)
    if north:
        return wrong("Both normal cones at (1, 0) are horizontal, so no sum has a vertical part.")
    if not east:
        return wrong("The question asks for an objective other than (0, 0).")
    return right(f"All of c goes to the {'western' if east > 0 else 'eastern'} disc.")
