"""Farkas' lemma, cones and convex sets."""

from fractions import Fraction

from lpviz.engines.cones.cone import Cone
from lpviz.engines.cones.local import normal_cone, recession_cone, tangent_cone
from lpviz.engines.cones.subsystem import Conflict, FilterTrace, restricted
from lpviz.engines.solve import solve
from lpviz.formats.text.parse import parse
from lpviz.geometry.sets.base import pair
from lpviz.geometry.sets.shapes import Disc
from lpviz.model.numbers import Vector, brief, brief_point, dot, vector
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_interval, as_members, as_points, as_row, parts
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, Judge, right, wrong
from lpviz.quiz.kinds import reads_point

_FIELD = parse("max 3x1 + 2x2; -x1 + 2x2 <= 8; x1 + x2 <= 7; 2x1 - x2 <= 8; x >= 0")
_WEDGE = Cone([(1, 0), (1, 2)])

EXERCISES["07-count-rows"] = kinds.number(
    (23, "20 pairs, and 3 rows carried over."),
    (20, "That counts the pairs. The rows without x3 stay in the system too."),
    (12, "Rows do not map one to one: each lower limit is paired with every upper limit."),
    (32, "The rows that contain x3 are used up; only those without it are carried over."),
)


@exercise("07-other-shadow")
def other_shadow(answer: object) -> Feedback:
    low, high = as_interval(answer)
    if low == 2 and high == 6:
        return wrong("That is the shadow on the x1 axis. Eliminate x1, so that x2 is left.")
    if high != 5:
        return wrong("Check the upper end: combine rows 1 and 2 so that x1 cancels.")
    if low != 1:
        return wrong("Check the lower end: two pairs each give one, and the larger counts.")
    return right("The lowest point of the region is (4, 1), and the highest is (3, 5).")


EXERCISES["07-certificate"] = kinds.certificate(
    parse("max 0; x1 + 2x2 <= 2; -3x1 + x2 <= -8; x1 - x2 <= 1")
)


EXERCISES["07-refuse-the-order"] = kinds.certificate(
    parse("max 0; nitrogen: 3x1 + 2x2 + x3 = 7; potash: x1 + 2x2 + 3x3 = 2; x >= 0")
)


@exercise("07-blame")
def blame(answer: object) -> Feedback:
    system = parse("max 0; x + y <= 3; x - y <= 4; a: x >= 2; x + 2y <= 10; b: y >= 2")
    if isinstance(answer, Conflict | FilterTrace):  # which counts its rows from 0
        answer = [i + 1 for i in parts(answer, "rows")[0]]
    chosen = {("row", int(number) - 1) for number in as_members(answer, list("12345"))}
    if point := solve(restricted(system, chosen)).x:
        return wrong(f"These rows do not clash: {brief_point(point)} meets them all.")
    for member in sorted(chosen):
        if solve(restricted(system, chosen - {member})).x is None:
            return wrong(f"They clash, but they still do without row {member[1] + 1}.")
    return right("They clash, and any two of them have a common point.")


def _generators(wanted: Cone, *mistakes: tuple[Cone, str]) -> Judge:
    """Any generators of the right cone are accepted."""

    def judge(answer: object) -> Feedback:
        given = Cone(as_points(answer, ["x1", "x2"], "generators"), n=2)
        if given == wanted:
            return right("These generate exactly that cone.")
        for explanation in (text for cone, text in mistakes if given == cone):
            return wrong(explanation)
        if stray := [g for g in given.generators if g not in wanted]:
            return wrong(f"{brief_point(stray[0])} is not in the cone.")
        return wrong("That lies in the cone, but generates only part of it. Find both its edges.")

    return judge


EXERCISES["08-dual-cone"] = _generators(
    _WEDGE.dual(),
    (_WEDGE.polar(), "That is the polar. The dual needs y·d ≥ 0, so turn each vector round."),
    (_WEDGE, "That is the cone itself. Its angle is under 90°, so its dual is wider."),
)


EXERCISES["08-tangent"] = _generators(
    tangent_cone(_FIELD, (4, 0)),
    (normal_cone(_FIELD, (4, 0)), "That is the normal cone. Go along the edges instead."),
)


EXERCISES["08-weights"] = kinds.weights(
    [(-1, 2), (1, 1)],
    (1, 4),
    "So c is in the normal cone at (2, 5), and the two rows' prices are 1 and 2.",
    convex=False,
)


@exercise("08-stay-optimal")
def stay_optimal(answer: object) -> Feedback:
    low, high = as_interval(answer)
    for t in (low, high):
        if (6, t) not in normal_cone(_FIELD, (5, 2)):
            return wrong(f"(6, {brief(t)}) is outside the normal cone at (5, 2).")
    if low != -3 or high != 6:
        return wrong("Those values work, but go from one edge of the cone right up to the other.")
    return right("At each end a whole edge is optimal, with (5, 2) on it.")


@exercise("08-bounded-objective", reads_point("c1 c2"))
def bounded_objective(c: Vector) -> Feedback:
    if c[0] <= 0:
        return wrong("The question asks for an objective whose first entry is positive.")
    endless = parse("max 0; x1 - 2x2 <= 2; -2x1 + x2 <= 2; x1 + x2 >= 2; x >= 0")
    for ray in recession_cone(endless).rays:
        if dot(c, ray) > 0:
            return wrong(f"It grows for ever along {brief_point(ray)}: c·d = {brief(dot(c, ray))}.")
    return right("It is in the polar of the recession cone.")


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
