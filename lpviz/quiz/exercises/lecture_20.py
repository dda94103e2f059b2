"""Convex sets."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from random import Random
from typing import Any

from lpviz.drawing.figure import Figure
from lpviz.drawing.shapes import Arrow, Axes, Point, Scene
from lpviz.drawing.window import Window
from lpviz.figures.cones.sets import set_shapes
from lpviz.geometry.sets.base import pair
from lpviz.geometry.sets.shapes import Disc, Polygon
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import Vector, brief, brief_point, dot, vector
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_point, as_row
from lpviz.quiz.drills import splitting
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import Case, runs
from lpviz.quiz.kinds import reads_point
from lpviz.quiz.sheets import Worked

_ROUNDING = Fraction(1, 10**7)  # room for a function that works in floats
_FAR = 1000  # a point beyond this is not drawn


@exercise("20-nearest", reads_point("x1 x2", floats=True))
def nearest(q: Vector) -> Feedback:
    if q == vector((4, 6), "x"):
        return right("It is where the segment from the centre to (7, 10) crosses the rim.")
    if q == vector((3, 4), "x"):
        return wrong("That is the step from the centre to the rim. Add the centre to it.")
    if q == vector((-2, -2), "x"):
        return wrong("That is the furthest point. From the centre, go toward (7, 10).")
    if q not in Disc((1, 2), 5):
        return wrong(f"{brief_point(q)} is outside the disc.")
    return wrong("It is in the disc, but another point of the disc is nearer to (7, 10).")


EXERCISES["20-attained"] = kinds.choice(
    ("c", "That set is closed and bounded. Neither a dent nor a hole matters."),
    ("a", "That set is not closed. The values come near √2, which only a point of the rim has."),
    ("b", "That set is closed, but not bounded. The values come near 0 and never reach it."),
    ("d", "That set is not bounded, and x1 + x2 grows on it without limit."),
)


@exercise("20-touching", reads_point("c1 c2"))
def touching(c: Vector) -> Feedback:
    if not any(c):
        return wrong("The question asks for an objective other than (0, 0).")
    if 4 * c[0] + 3 * c[1]:
        return wrong(
            "Both normal cones lie on the line through the two centres, and so does every sum of "
            f"two parts. {brief_point(c)} does not run along that line."
        )
    return right(f"All of c goes to the {'first' if c[1] > 0 else 'second'} disc.")


@exercise("20-separate")
def separate(answer: object) -> Feedback:
    *a, b = as_row(answer, ["x1", "x2"], "<=", "a1 a2 b", "a,b")
    if 4 * sum(a) <= b:
        return wrong(f"(4, 4) meets it too, since {brief(4 * sum(a))} ≤ {brief(b)}.")
    # A line that touches the disc has irrational numbers, so floats get a little room.
    if b < 0 or b * b * (1 + Fraction(1, 10**9)) < 25 * dot(a, a):
        reach = f"5‖a‖ = √{brief(25 * dot(a, a))}"
        return wrong(f"On the disc the left side reaches {reach}, which is more than {brief(b)}.")
    return right("The whole disc meets it, and (4, 4) does not.")


EXERCISES["20-corner"] = Worked(
    splitting.sheet, splitting.Corner(((0, 3), (7, 10)), (4, 6), (9, 5))
)


def _polygons(random: Random) -> Iterator[Case]:
    shapes = [
        [(0, 0), (4, 2)],  # a segment
        [(0, 0), (4, 0), (0, 4)],
        [(0, 0), (9, 1), (4, 2)],  # the nearest corner may be on no nearest edge
        [(-3, -1), (2, -3), (4, 1), (0, 4), (-3, 2)],
    ]
    yield [vector((1, 2), "corner")], vector((4, 6), "p")  # its one edge has no length
    for corners in shapes:
        region = Polygon(corners)
        points = [
            (-2, 2),
            (4, -1),
            *((random.randint(-6, 9), random.randint(-6, 9)) for _ in range(8)),
        ]
        for p in points:
            if p not in region:
                yield [vector(corner, "corner") for corner in corners], vector(p, "p")


def _nearest_picture(returned: Any, corners: Sequence[Vector], p: Vector) -> Figure:
    points = [pair(p, "p")]
    with suppress(LpvizError):
        if max(map(abs, q := as_point(returned, ["x1", "x2"]))) < _FAR:
            points.append(pair(q, "q"))
    window = Window.around(
        [*points, *(pair(v, "corner") for v in corners)], equal=True, margin=0.25
    )
    shapes = [*set_shapes(Polygon(corners), window), Point(points[0], role="outside", label="p")]
    for at in points[1:]:
        shapes += (
            Arrow(at, points[0], role="normal", gap=5),
            Point(at, role="current", label="your q"),
        )
    return Figure([Scene(shapes, window, Axes("x1", "x2"))], "The polygon, p and your point.")


@exercise("20-project", runs(_polygons, "With a = p - q it separates, too.", _nearest_picture))
def project(returned: Any, corners: Sequence[Vector], p: Vector) -> str:
    q = as_point(returned, ["x1", "x2"])
    if max(map(abs, q)) >= _FAR or q not in Polygon(corners):
        return f"{brief_point(q)} is not in the polygon."
    gap = [far - near for far, near in zip(p, q, strict=True)]
    for corner in corners:
        if dot(gap, corner) - dot(gap, q) > _ROUNDING:
            return f"A short step from your point toward {brief_point(corner)} comes nearer to p."
    return ""


# For older copies of the lecture.


@exercise("20-split", reads_point("c1 c2", floats=True))
def split(first: Vector) -> Feedback:
    if first == vector((4, 3), "x"):
        return right("The other part is (-4, 3), and the two maxima are 25 and -7.")
    p, q = pair(first, "the part")
    bound = Disc((0, 0), 5).height((p, q)) + Disc((8, 0), 5).height((-p, 6 - q))
    disc = "eastern" if 3 * first[0] == 4 * first[1] and p >= 0 else "western"
    return wrong(
        f"This split's bound is {brief(bound - 18)} above the optimum, 18. "
        f"The {disc} disc's part does not point from its centre to (4, 3)."
    )


@exercise("20-provable", reads_point("c1 c2"))
def provable(c: Vector) -> Feedback:
    east, north = c
    if north:
        return wrong("Both normal cones at (1, 0) are horizontal, so no sum has a vertical part.")
    if not east:
        return wrong("The question asks for an objective other than (0, 0).")
    return right(f"All of c goes to the {'western' if east > 0 else 'eastern'} disc.")
