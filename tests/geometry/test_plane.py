from fractions import Fraction as F
from itertools import combinations

import pytest
from hypothesis import given, settings

import lpviz as lv
from lpviz.geometry.plane import Region, convex_hull
from lpviz.model.numbers import dot
from tests.support.oracle import highs
from tests.support.strategies import problems


def region(rows):
    return Region.of(lv.parse("max 0x + 0y; " + rows))


@pytest.mark.parametrize(
    ("rows", "vertices", "rays"),
    [
        ("", [], {(1, 0), (0, 1), (-1, 0), (0, -1)}),
        ("0x <= 1; y >= 0", [], {(1, 0), (-1, 0), (0, 1)}),
        ("0 <= y <= 1", [], {(1, 0), (-1, 0)}),
        ("x = y", [], {(1, 1), (-1, -1)}),
        ("x = y; x >= 0", [(0, 0)], {(1, 1)}),
        ("x + y <= 0; x, y >= 0", [(0, 0)], set()),
        ("x + y = 1; 2x + 2y <= 2; x, y >= 0", [(0, 1), (1, 0)], set()),
        (
            "x + y <= 1e-30; x + y <= 5; x, y >= 0",
            [(0, 0), (F("1e-30"), 0), (0, F("1e-30"))],
            set(),
        ),
    ],
)
def test_every_kind_of_region(rows, vertices, rays):
    found = region(rows)
    assert (found.is_empty, list(found.vertices), set(found.rays)) == (False, vertices, rays)


def test_a_false_zero_row_clashes_alone():
    assert [half.source for half in region("x <= 1; 0x >= 1").clash] == [("row", 1)]


@settings(max_examples=300)
@given(problems(variables=(2, 2)))
def test_geometry_agrees_with_highs_and_brute_force(problem):
    found = Region.of(problem)
    status, objective = highs(problem)
    assert found.is_empty == (status == "infeasible")
    if found.is_empty:
        assert Region(found.clash).is_empty
        assert len(found.clash) <= 3
        assert not any(
            Region(part).is_empty for part in combinations(found.clash, len(found.clash) - 1)
        )
        return
    crossings = {one.meet(other) for one, other in combinations(found.lines, 2)} - {None}
    assert set(found.vertices) == {at for at in crossings if not problem.violations(at)}
    sign = 1 if problem.sense == "max" else -1
    assert any(sign * dot(problem.c, ray) > 0 for ray in found.rays) == (status == "unbounded")
    if status == "optimal" and found.vertices:
        best = sign * max(sign * problem.value(vertex) for vertex in found.vertices)
        assert float(best) == pytest.approx(objective)


def test_hull_drops_inner_and_collinear_points():
    points = [(0, 0), (1, 0), (2, 0), (1, 1), (2, 2), (0, 2)]
    assert convex_hull(points) == ((0, 0), (2, 0), (2, 2), (0, 2))
