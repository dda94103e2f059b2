"""Vertices and bases."""

from typing import Any

from lpviz.engines.vertices.bases import bases
from lpviz.engines.vertices.outline import polyhedron
from lpviz.formats.text.parse import parse
from lpviz.model.numbers import brief, brief_point, dot, joined, whole
from lpviz.quiz import questions
from lpviz.quiz.answers import as_items, as_point, as_word
from lpviz.quiz.feedback import Feedback, judged, right, wrong

_SMALL = "max x1 + x2; x1 + 2x2 <= 8; 3x1 + x2 <= 9; x1, x2 >= 0"


def basic_solution(answer: Any) -> Feedback:
    def judge(given: Any) -> Feedback:
        point, found = as_point(given, 2), bases(parse(_SMALL))
        if point == found.find(["x2", "x3"]).x:
            return right("Row 1 then gives x3 = -10, so this basic solution is not feasible.")
        for other in (basis for basis in found if basis.x == point):
            return wrong(
                f"That is the basic solution of ({', '.join(other.basic)}). Set x1 = x4 = 0."
            )
        return wrong(f"At {brief_point(point)}, x1 and the slack x4 of row 2 are not both 0.")

    return judged(answer, judge)


def name_the_basis(answer: Any) -> Feedback:
    def judge(given: Any) -> Feedback:
        names = [as_word(item) for item in as_items(given)]
        if set(names) == {"x2", "x4"}:
            return wrong("Those two are 0 at (3, 0), so they are the nonbasic variables.")
        if len(set(names)) != 2 or not set(names) <= {"x1", "x2", "x3", "x4"}:
            return wrong("There are two rows, so name two of x1, x2, x3 and x4.")
        if (x := bases(parse(_SMALL)).find(names).x) != as_point((3, 0), 2):
            return wrong(f"The basis of {joined(names)} has its point at {brief_point(x)}.")
        return right("x1 = 3 and x3 = 5 are the only variables that are not 0 there.")

    return judged(answer, judge)


def weights(answer: Any) -> Feedback:
    def judge(given: Any) -> Feedback:
        shares = as_point(given, 3)
        made = tuple(dot(shares, as_point(row, 3)) for row in ((0, 5, 0), (0, 0, 4)))
        if made != as_point((2, 2), 2):
            return wrong(f"Those weights make the point {brief_point(made)}.")
        if (total := shares[0] + shares[1] + shares[2]) != 1:
            return wrong(f"The weights must add up to 1; yours add up to {brief(total)}.")
        return right("None is negative, so (2, 2) lies in the triangle of these three vertices.")

    return judged(answer, judge)


def extreme_ray(answer: Any) -> Feedback:
    problem = parse("max x1 + x2; x1 - 2x2 <= 2; -3x1 + x2 <= 3; x1, x2 >= 0")

    def judge(given: Any) -> Feedback:
        way = as_point(given, 2)
        if not any(way):
            return wrong("A ray needs a direction other than (0, 0).")
        if whole(way) in map(whole, polyhedron(problem).rays):
            return right("The two extreme rays are (2, 1) and (1, 3), along the endless edges.")
        if broken := problem.replace(b=[0, 0]).violations(way):
            barrier = broken[0].rpartition(" by ")[0]
            return wrong(f"Far enough along {brief_point(way)}, you break {barrier}.")
        return wrong(f"{brief_point(way)} is a ray, but it lies between two others.")

    return judged(answer, judge)


def count_vertices(answer: Any) -> Feedback:
    mistakes = {
        2: "The two rows are parallel, so their lines never cross.",
        4: "There would be four if x, y ≥ 0, but both variables are free.",
    }
    why = "The strip holds a line along (1, -1), so every point is the middle of a segment."
    return questions.number(0, answer, why=why, mistakes=mistakes)
