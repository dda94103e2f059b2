from fractions import Fraction as F
from itertools import combinations
from random import Random

import pytest
from hypothesis import given, settings

import lpviz as lv
from lpviz.geometry.plane import Edge, HalfPlane, Region, clipped, convex_hull, edge_on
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


def test_many_lines_give_the_edges_that_trying_every_pair_does():
    draw, shapes = Random(1), set()
    for _ in range(400):
        # Few directions and one known point, so that lines coincide, touch and pinch the region.
        normals = [(draw.randint(-3, 3), draw.randint(-3, 3)) for _ in range(draw.randint(1, 14))]
        rooms = draw.choice([[0, 1, 2], [1, 2, 3, 9], [0] + [4] * 20, [-1] + [3] * 40])
        chosen = enumerate(draw.choices(normals, k=40))
        halves = [HalfPlane.of(a, a[0] + draw.choice(rooms), ("row", i)) for i, a in chosen]
        found = Region(halves)
        slowly = (edge_on(half, halves) for half in halves if half.has_line)
        assert list(found.edges) == [edge for edge in slowly if isinstance(edge, Edge)]
        assert found.is_empty == Region(found.clash).is_empty
        square = corners = [(F(-1), F(-1)), (F(2), F(-1)), (F(2), F(2)), (F(-1), F(2))]
        for half in halves:
            corners = clipped(corners, half)
        assert convex_hull(found.within(square)) == convex_hull(corners)
        shapes.add((found.is_empty, min(len(found.vertices), 3), bool(found.rays)))
    assert len(shapes) >= 8
