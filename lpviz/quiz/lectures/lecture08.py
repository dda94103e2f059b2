"""Cones."""

from collections.abc import Sequence
from typing import Any

from lpviz.engines.cones.cone import Cone
from lpviz.engines.cones.local import normal_cone, recession_cone, tangent_cone
from lpviz.formats.text.parse import parse
from lpviz.model.numbers import brief, brief_point, dot, listed
from lpviz.quiz.answers import as_point
from lpviz.quiz.feedback import Feedback, right, wrong

_FIELD = "max 3x1 + 2x2; -x1 + 2x2 <= 8; x1 + x2 <= 7; 2x1 - x2 <= 8; x >= 0"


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


def dual_cone(answer: Any) -> Feedback:
    cone = Cone([(1, 0), (1, 2)])
    mistakes = [
        (cone.polar(), "That is the polar. The dual needs y·d ≥ 0, so turn each vector round."),
        (cone, "That is the cone itself. Its angle is under 90°, so its dual is wider."),
    ]
    return _generates(cone.dual(), answer, mistakes)


def tangent(answer: Any) -> Feedback:
    field = parse(_FIELD)
    mistakes = [
        (
            normal_cone(field, (4, 0)),
            "Those generate the normal cone. The tangent cone's generators run along the edges.",
        )
    ]
    return _generates(tangent_cone(field, (4, 0)), answer, mistakes)


def weights(answer: Any) -> Feedback:
    first, second = as_point(answer, 2)
    if min(first, second) < 0:
        return wrong("A cone allows no negative weight. The outward normals are (-1, 2), (1, 1).")
    total = second - first, 2 * first + second
    if total != as_point((1, 4), 2):
        return wrong(f"These weights give {brief_point(total)}, but c is (1, 4).")
    return right("So c is in the normal cone at (2, 5), and the two rows' prices are 1 and 2.")


def stay_optimal(answer: Any) -> Feedback:
    cone = normal_cone(parse(_FIELD), (5, 2))
    low, high = sorted(as_point(answer, 2))
    for t in (low, high):
        if (6, t) not in cone:
            return wrong(f"(6, {brief(t)}) is outside the normal cone at (5, 2).")
    if low != -3 or high != 6:
        return wrong("Those values work, but go from one edge of the cone right up to the other.")
    return right("At each end a whole edge is optimal, with (5, 2) on it.")


def bounded_objective(answer: Any) -> Feedback:
    c = as_point(answer, 2)
    if c[0] <= 0:
        return wrong("The question asks for an objective whose first entry is positive.")
    endless = parse("max 0; x1 - 2x2 <= 2; -2x1 + x2 <= 2; x1 + x2 >= 2; x >= 0")
    for ray in recession_cone(endless).rays:
        if dot(c, ray) > 0:
            return wrong(f"It grows for ever along {brief_point(ray)}: c·d = {brief(dot(c, ray))}.")
    return right("It is in the polar of the recession cone.")
