"""Integer models."""

from itertools import product
from typing import Any

from lpviz.formats.text.parse import parse
from lpviz.geometry.lattice import integer_hull
from lpviz.geometry.plane import Region
from lpviz.model.numbers import brief_point, joined, listed
from lpviz.model.problem import require_problem
from lpviz.quiz import questions
from lpviz.quiz.answers import as_point
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.models import compare_models


def best_fleet(answer: Any) -> Feedback:
    fleet = "max 5x + 8y; drivers: x + y <= 6; money: 5x + 9y <= 41; x, y >= 0; x, y integer"
    return questions.optimum(parse(fleet), answer)


def hull_vertices(answer: Any) -> Feedback:
    problem = parse("max x + y; 2x + 3y <= 7; x, y >= 0; x, y integer")
    hull = integer_hull(Region.of(problem), problem.integer)
    wanted = set(hull.vertices if hull else ())
    items = list(answer) if isinstance(answer, set) else listed(answer, "it")
    given = [as_point(item, 2) for item in items]
    for point in given:
        if broken := problem.violations(point):
            return wrong(f"{brief_point(point)} is not in the hull: it breaks {joined(broken)}.")
        if point not in wanted:
            return wrong(f"{brief_point(point)} is feasible, but the band does not bend there.")
    if len(set(given)) < len(wanted):
        return wrong("A vertex is missing: some feasible integer point lies outside your polygon.")
    return right("The hull's sloping rows are x + y ≤ 3 and x + 2y ≤ 4.")


def smallest_m(answer: Any) -> Feedback:
    mistakes = {
        26: "26 is correct but not the smallest: the right side already has 10.",
        8: "That lets x1 reach 6, but (6, 4) must be allowed too.",
    }
    why = "With y = 1 the row reads 3x1 + 2x2 ≤ 26, which the whole box meets."
    return questions.number(16, answer, why=why, mistakes=mistakes)


def ring_gap(answer: Any) -> Feedback:
    mistakes = {
        "3/2": "Only neighbours clash here, so more than one meeting can be chosen.",
        "5/2": "That is the relaxation's optimum; subtract the integer optimum.",
        2: "That is the integer optimum; the gap is its distance from the relaxation's.",
        0: "Try x = 1/2 for every meeting in the relaxation.",
    }
    why = "The row x1 + … + x5 ≤ 2 would close it."
    return questions.number("1/2", answer, why=why, mistakes=mistakes)


def projects(answer: Any) -> Feedback:
    ours = parse("max 4a + 3b + 2c; a + b <= 1; c <= b; a, b, c binary")
    theirs = parse(answer) if isinstance(answer, str) else require_problem(answer, "the answer")
    if set(theirs.names) == set(ours.names):
        for plan in product((0, 1), repeat=3):
            values = dict(zip(ours.names, plan, strict=True))
            is_allowed = not ours.violations(plan)
            if is_allowed == bool(theirs.violations([values[name] for name in theirs.names])):
                done = joined(name for name in values if values[name]) or "no project"
                verdict = "should be allowed" if is_allowed else "should be forbidden"
                return wrong(f"Doing {done} and nothing else {verdict}, but your model disagrees.")
    return compare_models(ours, theirs)
