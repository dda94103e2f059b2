"""The drills of lectures 0 to 3, against HiGHS, and the slips that they name."""

from fractions import Fraction

import numpy as np
import pytest

import lpviz as lv
from tests.support.oracle import highs

each_seed = pytest.mark.parametrize("seed", range(12))


def floats(entry):
    return np.array([float(Fraction(x)) for x in entry])


@each_seed
@pytest.mark.parametrize("method", ["corners", "bases"])
def test_a_search_ends_at_the_optimum(method, seed):
    mine = lv.quiz.practice(method, seed)
    *points, value = mine.solution
    assert highs(mine.problem)[:2] == ("optimal", pytest.approx(value))
    assert len(set(points)) == {"corners": 5, "bases": 6}[method]
    assert all(isinstance(x, int) for point in points if point != "singular" for x in point)


@each_seed
def test_a_walk_ends_at_a_vertex_that_is_no_worse(seed):
    mine = lv.quiz.practice("walk", seed)
    (problem, start), end = mine.problem, floats(mine.solution[-2])
    rows = np.vstack([np.array(problem.A, float), -np.eye(3)])
    slacks = floats([*problem.b, 0, 0, 0]) - rows @ end
    assert min(slacks) >= 0
    assert np.linalg.matrix_rank(rows[slacks == 0]) == 3
    assert floats(problem.c) @ (end - floats(start)) >= 0


@each_seed
def test_the_equality_form_has_the_same_optimum(seed):
    mine = lv.quiz.practice("forms", seed)
    typed = lv.parse("; ".join(mine.solution[2:]))
    assert (typed.sense, set(typed.relations)) == ("max", {"="})
    old, new = highs(mine.problem), highs(typed.replace(bounds=[(0, None)] * typed.n))
    assert old[0] == new[0] != "infeasible"
    if old[0] == "optimal":
        assert new[1] == pytest.approx(old[1] if mine.problem.sense == "max" else -old[1])


CORNERS = [(0, 5), (3, 2), (5, 4), (0, 6.5)]
FORM = ["x1 = 2 + w", "x2 = u - v", "max -3w + 2u - 2v - 6", "2w + u - v + s = 5"]
BASES = [(6, 2, 0, 0), "singular", (12, 0, 0, -4), (0, 2, 3, 0), (0, 4, 0, 4), (0, 0, 6, -4)]


@pytest.mark.parametrize(
    ("key", "steps"),
    [
        ("01-corners", [*CORNERS[::-1], 12]),
        ("03-walk", [(0, -2, 2), (2, 0, 5), (1, 0, -1), (4, 0, 3), "Vertex"]),
        (
            "02-equality-form",
            [
                "x2 = b - a; a, b >= 0",
                "x3 = x1 - 2",
                "max 2b - 2a - 3x3",
                "x4 = 5 - 2x3 - b + a",
                "-2x3 + 6b - 6a + x5 = 12",
            ],
        ),
    ],
)
def test_other_choices_are_followed(key, steps):
    assert (feedback := lv.quiz.check(key, steps)).correct, feedback


@pytest.mark.parametrize(
    ("key", "steps", "told"),
    [
        ("01-corners", [(5, 0)], "Lines cross there, but outside"),
        ("01-corners", [(2, 3)], "Did you put x first?"),
        ("01-corners", [(2, 4)], "lies on no line"),
        ("01-corners", [(3, 2), (3, 2)], "in your list already"),
        ("01-corners", [(3, 2), 12], "still missing"),
        ("01-corners", [*CORNERS, 22], "better when you minimise"),
        ("02-equality-form", ["x1 = w - 2"], "you then have x1 = -2"),
        ("02-equality-form", ["x1 = 2 - w"], "must move into the side x1 ≥ 2"),
        ("02-equality-form", ["x2 = u + v"], "cannot take every value"),
        ("02-equality-form", [FORM[0], "x2 = w - v"], "only new names"),
        ("02-equality-form", [*FORM[:2], "max 3w - 2u + 2v"], "Minimising z"),
        ("02-equality-form", [*FORM[:2], "max -3w + 2u - 2v + 6"], "constant is not 6"),
        ("02-equality-form", [*FORM[:2], "max -3w + 2u - v"], "Multiply all of u - v"),
        ("02-equality-form", [*FORM[:3], "2x1 + u - v + s = 9"], "x1 is still there"),
        ("02-equality-form", [*FORM[:3], "2w + u - v + s = 9"], "right side is not 9"),
        ("02-equality-form", [*FORM[:3], "2w + u - v = 5"], "needs one new variable"),
        ("02-equality-form", [*FORM, "w - 3u + 3v - s = -6"], "no other row has"),
        ("02-equality-form", [*FORM, "w - 3u + 3v + t = -6"], "t has the wrong sign"),
        ("03-every-basis", [(0, 0, 6, -4)], "x3 is nonbasic"),
        ("03-every-basis", ["singular"], "Neither column"),
        ("03-every-basis", [BASES[0], (8, 0, 0, 0)], "Are they independent?"),
        ("03-every-basis", [*BASES, 36], "not feasible"),
        ("03-walk", [(3, 1, 2)], "must stay so"),
        ("03-walk", [(-1, 1, 0)], "loses 2"),
        ("03-walk", [(1, -1, 0), (5, 0, 2)], "smallest limit"),
        ("03-walk", [(1, -1, 0), (2.5, 2.5, 2)], "Nothing new is tight"),
        ("03-walk", [(1, -1, 0), (3, 2, 2), "vertex"], "has fewer"),
    ],
)
def test_a_slip_is_named(key, steps, told):
    feedback = lv.quiz.check(key, steps)
    assert feedback.text.startswith(f"Step {len(steps)}: ")
    assert told in feedback.text
