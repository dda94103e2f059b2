"""Farkas' lemma, cones and convex sets."""

from collections.abc import Sequence
from typing import Any

from lpviz.engines.cones.cone import Cone
from lpviz.engines.cones.local import normal_cone, recession_cone, tangent_cone
from lpviz.engines.cones.subsystem import restricted
from lpviz.engines.solve import solve
from lpviz.formats.text.parse import parse
from lpviz.geometry.sets.base import pair, rounded
from lpviz.geometry.sets.shapes import Disc
from lpviz.model.certificates import summed_row
from lpviz.model.notation import SIGNS, linear
from lpviz.model.numbers import brief, brief_point, dot, listed
from lpviz.model.problem import Problem
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_items, as_number, as_point
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong

_FIELD = "max 3x1 + 2x2; -x1 + 2x2 <= 8; x1 + x2 <= 7; 2x1 - x2 <= 8; x >= 0"

EXERCISES["07-count-rows"] = kinds.number(
    (23, "20 pairs, and 3 rows carried over."),
    (20, "That counts the pairs. The rows without x3 stay in the system too."),
    (12, "Rows do not map one to one: each lower limit is paired with every upper limit."),
    (32, "The rows that contain x3 are used up; only those without it are carried over."),
)


@exercise("07-other-shadow")
def other_shadow(answer: Any) -> Feedback:
    low, high = sorted(as_point(answer, 2))
    if low == 2 and high == 6:
        return wrong("That is the shadow on the x1 axis. Eliminate x1, so that x2 is left.")
    if high != 5:
        return wrong("Check the upper end: add rows 1 and 2 so that x1 cancels.")
    if low != 1:
        return wrong("Check the lower end: two pairs give one, and the larger of the two counts.")
    return right("The lowest point of the region is (4, 1), and the highest is (3, 5).")


def _refutes(problem: Problem, answer: Any) -> Feedback:
    """For a problem whose rows are all ≤ or all =, and whose variables are free or ≥ 0."""
    y, relation = as_point(answer, problem.m), problem.relations[0]
    if relation == "<=" and min(y) < 0:
        return wrong("A negative multiplier turns a ≤ row round, so the rows cannot be added.")
    left, limit = summed_row(problem, y), dot(y, problem.b)
    terms = linear(left, problem.names, write=brief)
    total = f"The rows sum to {terms} {SIGNS[relation]} {brief(limit)}"
    for name, a, (low, _) in zip(problem.names, left, problem.bounds, strict=True):
        if a and low is None:
            return wrong(f"{total}, which the free variable {name} can meet. It must cancel.")
        if a < 0:
            return wrong(f"{total}. The column of {name} is on the wrong side: y·column < 0.")
    if limit >= 0:
        return wrong(f"{total}, which can be met. The right side must be negative.")
    return right(f"{total}, which is impossible.")


@exercise("07-certificate")
def certificate(answer: Any) -> Feedback:
    return _refutes(parse("max 0; x1 + 2x2 <= 2; -3x1 + x2 <= -8; x1 - x2 <= 1"), answer)


@exercise("07-refuse-the-order")
def refuse_the_order(answer: Any) -> Feedback:
    return _refutes(parse("max 0; 3x1 + 2x2 + x3 = 7; x1 + 2x2 + 3x3 = 2; x >= 0"), answer)


@exercise("07-blame")
def blame(answer: Any) -> Feedback:
    system = parse("max 0; x + y <= 3; x - y <= 4; a: x >= 2; x + 2y <= 10; b: y >= 2")
    numbers = {as_number(item) for item in as_items(answer)}
    if not numbers <= set(range(1, system.m + 1)):
        return wrong("Give row numbers from 1 to 5.")
    chosen = {("row", int(number) - 1) for number in numbers}
    if point := solve(restricted(system, chosen)).x:
        return wrong(f"These rows do not clash: {brief_point(point)} meets them all.")
    for member in sorted(chosen):
        if solve(restricted(system, chosen - {member})).x is None:
            return wrong(f"They clash, but they still do without row {member[1] + 1}.")
    return right("They clash, and any two of them have a common point.")


def _generates(wanted: Cone, answer: Any, mistakes: Sequence[tuple[Cone, str]]) -> Feedback:
    """Any generators of the right cone are accepted."""
    given = Cone([as_point(item, 2) for item in listed(answer, "it")], n=2)
    if given == wanted:
        return right("These generate exactly that cone.")
    for cone, explanation in mistakes:
        if given == cone:
            return wrong(explanation)
    if stray := [g for g in given.generators if g not in wanted]:
        return wrong(f"{brief_point(stray[0])} is not in the cone.")
    return wrong("All of these are in the cone, but they generate only part of it. Find its edges.")


@exercise("08-dual-cone")
def dual_cone(answer: Any) -> Feedback:
    cone = Cone([(1, 0), (1, 2)])
    mistakes = [
        (cone.polar(), "That is the polar. The dual needs y·d ≥ 0, so turn each vector round."),
        (cone, "That is the cone itself. Its angle is under 90°, so its dual is wider."),
    ]
    return _generates(cone.dual(), answer, mistakes)


@exercise("08-tangent")
def tangent(answer: Any) -> Feedback:
    field = parse(_FIELD)
    mistakes = [
        (
            normal_cone(field, (4, 0)),
            "Those generate the normal cone. The tangent cone's generators run along the edges.",
        )
    ]
    return _generates(tangent_cone(field, (4, 0)), answer, mistakes)


@exercise("08-weights")
def weights(answer: Any) -> Feedback:
    first, second = as_point(answer, 2)
    if min(first, second) < 0:
        return wrong("A cone allows no negative weight. The outward normals are (-1, 2), (1, 1).")
    total = second - first, 2 * first + second
    if total != as_point((1, 4), 2):
        return wrong(f"These weights give {brief_point(total)}, but c is (1, 4).")
    return right("So c is in the normal cone at (2, 5), and the two rows' prices are 1 and 2.")


@exercise("08-stay-optimal")
def stay_optimal(answer: Any) -> Feedback:
    cone = normal_cone(parse(_FIELD), (5, 2))
    low, high = sorted(as_point(answer, 2))
    for t in (low, high):
        if (6, t) not in cone:
            return wrong(f"(6, {brief(t)}) is outside the normal cone at (5, 2).")
    if low != -3 or high != 6:
        return wrong("Those values work, but go from one edge of the cone right up to the other.")
    return right("At each end a whole edge is optimal, with (5, 2) on it.")


@exercise("08-bounded-objective")
def bounded_objective(answer: Any) -> Feedback:
    c = as_point(answer, 2)
    if c[0] <= 0:
        return wrong("The question asks for an objective whose first entry is positive.")
    endless = parse("max 0; x1 - 2x2 <= 2; -2x1 + x2 <= 2; x1 + x2 >= 2; x >= 0")
    for ray in recession_cone(endless).rays:
        if dot(c, ray) > 0:
            return wrong(f"It grows for ever along {brief_point(ray)}: c·d = {brief(dot(c, ray))}.")
    return right("It is in the polar of the recession cone.")


@exercise("20-nearest")
def nearest(answer: Any) -> Feedback:
    q = as_point(answer, 2)
    if q == as_point((4, 6), 2):
        return right("It is where the segment from the centre to (7, 10) crosses the rim.")
    if q == as_point((3, 4), 2):
        return wrong("That is the step from the centre to the rim. Add the centre to it.")
    if q not in Disc((1, 2), 5):
        return wrong(f"{brief_point(q)} is outside the disc.")
    return wrong("It is in the disc, but the gap from it to (7, 10) is not square to the rim.")


@exercise("20-separate")
def separate(answer: Any) -> Feedback:
    *a, b = as_point(answer, 3)
    if 4 * sum(a) <= b:
        return wrong(f"(4, 4) meets it too, since {brief(4 * sum(a))} ≤ {brief(b)}.")
    if b < 0 or b * b < 25 * dot(a, a):
        reach = rounded(Disc((0, 0), 5).height(pair(a, "a")))
        return wrong(f"It cuts into the disc, on which the left side reaches {reach}.")
    return right("The whole disc meets it, and (4, 4) does not.")


@exercise("20-split")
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


@exercise("20-provable")
def provable(answer: Any) -> Feedback:
    east, north = as_point(answer, 2)
    if north:
        return wrong("Both normal cones at (1, 0) are horizontal, so no sum has a vertical part.")
    if not east:
        return wrong("The question asks for an objective other than (0, 0).")
    return right(f"All of c goes to the {'western' if east > 0 else 'eastern'} disc.")
