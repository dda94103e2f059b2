"""Cones."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random
from typing import Any

from lpviz.engines.cones.cone import Cone
from lpviz.engines.cones.local import normal_cone, recession_cone, tangent_cone
from lpviz.figures.still import view_of
from lpviz.formats.text.parse import parse
from lpviz.model.numbers import Vector, brief, brief_point, dot, vector
from lpviz.model.problem import Problem
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_interval, as_point, as_points
from lpviz.quiz.drills.normal_cone import direction_fault, sheet
from lpviz.quiz.drills.slackness import Claim
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, Judge, right, wrong
from lpviz.quiz.functions import Case, runs
from lpviz.quiz.kinds import reads_point
from lpviz.quiz.sheets import Worked

_MEADOW = parse("max 3x1 - x2; x1 + 3x2 <= 18; 2x1 + x2 <= 11; x1 - 2x2 <= 3; x >= 0")
_WEDGE = Cone([(1, 0), (1, 2)])


def _generators(wanted: Cone, fault: str, *mistakes: tuple[Cone, str]) -> Judge:
    """Any generators of the right cone are accepted. `fault` is said of one outside it."""

    def judge(answer: object) -> Feedback:
        given = Cone(as_points(answer, ["x1", "x2"], "generators"), n=2)
        if given == wanted:
            return right("These generate exactly that cone.")
        for explanation in (text for cone, text in mistakes if given == cone):
            return wrong(explanation)
        if stray := [g for g in given.generators if g not in wanted]:
            return wrong(f"{brief_point(stray[0])} {fault}")
        return wrong("That lies in the cone, but generates only part of it. Find both its edges.")

    return judge


def _tangent(problem: Problem, x: tuple[int, int]) -> Judge:
    normal = normal_cone(problem, x), "That is the normal cone. Go along the edges instead."
    fault = "breaks a tight row, as a direction from the vertex."
    return _generators(tangent_cone(problem, x), fault, normal)


def _stays_optimal(problem: Problem, x: tuple[int, int], c1: int, ends: list[int]) -> Judge:
    """The range of c2, for a vertex."""

    def judge(answer: object) -> Feedback:
        given, at = as_interval(answer), brief_point(x)
        for t in given:
            if (c1, t) not in normal_cone(problem, x):
                return wrong(f"({c1}, {brief(t)}) is outside the normal cone at {at}.")
        if given != ends:
            return wrong("Those values work, but go from one edge of the cone up to the other.")
        return right(f"At each end a whole edge is optimal, with {at} on it.")

    return judge


def _bounded_objective(endless: Problem) -> Judge:
    @reads_point("c1 c2")
    def judge(c: Vector) -> Feedback:
        if c[0] <= 0:
            return wrong("The question asks for an objective whose first entry is positive.")
        for ray in recession_cone(endless).rays:
            if (gain := dot(c, ray)) > 0:
                return wrong(f"It grows for ever along {brief_point(ray)}: c·d = {brief(gain)}.")
        return right("It is in the polar of the recession cone.")

    return judge


EXERCISES["08-dual-cone"] = _generators(
    _WEDGE.dual(),
    "is not in the dual: its dot product with a given generator is negative.",
    (_WEDGE.polar(), "That is the polar. The dual needs y·d ≥ 0, so turn each vector round."),
    (_WEDGE, "That is the cone itself. Its angle is under 90°, so its dual is wider."),
)

EXERCISES["08-ways-to-walk"] = _tangent(_MEADOW, (5, 1))

EXERCISES["08-has-a-maximum"] = _bounded_objective(
    parse("max 0; x1 - 3x2 <= 3; -x1 + x2 <= 4; x >= 0")
)

EXERCISES["08-test-a-vertex"] = Worked(sheet, Claim(_MEADOW, vector((3, 5), "x")))

EXERCISES["08-turn-the-objective"] = _stays_optimal(_MEADOW, (5, 1), 4, [-8, 2])


def _places(random: Random) -> Iterator[Case]:
    regions = [
        ([(1, 1), (1, -1), (-1, 0)], [4, 2, 0], [(3, 1), (2, 2), (1, 1)]),  # vertex, edge, inside
        ([(1, 2), (2, 1), (1, 1)], [6, 6, 4], [(2, 2)]),  # degenerate
        ([(1, -2), (-1, 2), (1, 0)], [0, 0, 4], [(2, 1), (4, 2)]),  # a region with no inside
    ]
    for A, b, points in regions:
        for x in points:
            others = [(random.randint(-4, 4), random.randint(-4, 4)) for _ in range(4)]
            for c in [(0, 0), A[0], (-A[0][0], -A[0][1]), *others]:
                yield [vector(a, "a") for a in A], list(map(Fraction, b)), vector(c, "c"), x


def _region(A: Any, b: Any, c: Vector) -> Problem:
    return Problem(c, A, b, sense="max", bounds=(None, None))


def _cones(_: Any, A: Any, b: Any, c: Vector, x: Any) -> object:
    return view_of(_region(A, b, c), {"view": "cones", "at": x}).figure()


@exercise("08-way-up", runs(_places, "It never needed more than the tight rows.", _cones))
def way_up(returned: Any, A: Any, b: Any, c: Vector, x: Any) -> str:
    problem = _region(A, b, c)
    if returned is not None:
        return direction_fault(as_point(returned, problem.names), problem, vector(x, "x"))
    is_optimal = c in normal_cone(problem, x)
    return "" if is_optimal else "None means optimal, but c is outside the normal cone."


# For older copies of the lecture.

_FIELD = parse("max 3x1 + 2x2; -x1 + 2x2 <= 8; x1 + x2 <= 7; 2x1 - x2 <= 8; x >= 0")

EXERCISES["08-tangent"] = _tangent(_FIELD, (4, 0))

EXERCISES["08-weights"] = kinds.weights(
    [(-1, 2), (1, 1)],
    (1, 4),
    "So c is in the normal cone at (2, 5), and the two rows' prices are 1 and 2.",
    convex=False,
)

EXERCISES["08-stay-optimal"] = _stays_optimal(_FIELD, (5, 2), 6, [-3, 6])

EXERCISES["08-bounded-objective"] = _bounded_objective(
    parse("max 0; x1 - 2x2 <= 2; -2x1 + x2 <= 2; x1 + x2 >= 2; x >= 0")
)
