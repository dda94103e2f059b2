"""Regions with far more rows than a picture has room for."""

import pytest

import lpviz as lv
from benchmarks.rows import mostly_redundant, tangents
from tests.support.figures import assert_tidy, drag, work_everything


def scene_of(figure):
    return next(figure.figure.scenes())


def rows_drawn(scene, role):
    return {int(path.handle[4:]) - 1 for path in scene.with_role(role) if path.handle}


def test_edges_are_drawn_in_full_and_only_redundant_rows_fade():
    problem = mostly_redundant(200)
    scene = scene_of(lv.explore(problem))

    def is_needed(i):
        loose = problem.replace(c=problem.A[i], b=[*problem.b[:i], 10**6, *problem.b[i + 1 :]])
        return lv.solve(loose).objective > problem.b[i]

    needed = set(filter(is_needed, range(problem.m)))
    assert rows_drawn(scene, "constraint") == needed
    assert 0 < len(rows_drawn(scene, "redundant") - needed) == len([*scene.with_role("redundant")])
    assert "200 rows" in scene.title


@pytest.mark.parametrize("family", [mostly_redundant, tangents])
def test_more_rows_make_no_more_shapes(family):
    scene = scene_of(lv.explore(problem := family(1000)))
    assert len(scene.shapes) < 45
    assert_tidy(scene)
    priced = {i for i, price in enumerate(lv.solve(problem).duals) if price}
    assert priced <= rows_drawn(scene, "constraint")


def test_an_edge_dragged_away_fades_and_can_be_dragged_back():
    figure = lv.explore(mostly_redundant(200))
    drag(figure, "row-89", (7, 5.5))
    assert 88 in rows_drawn(scene_of(figure), "redundant")
    drag(figure, "row-89", (4, 4))
    assert 88 in rows_drawn(scene_of(figure), "constraint")


@pytest.mark.parametrize(
    "problem",
    [
        tangents(30).with_row([1, 1], ">=", 30),
        tangents(30).with_row([1, -1], "=", 0),
        tangents(30).replace(relations=">=", bounds=(None, None)),
        tangents(30).replace(integer=[0, 1]),
        lv.Problem([1, 1], [[1, 1]] * 30, range(30), sense="max", bounds=(None, None)),
    ],
)
def test_any_crowd_survives_every_control(problem):
    assert work_everything(lv.explore(problem, b1=(0, 20)))
    assert work_everything(lv.explore(lv.simplex(problem), b1=(0, 20)))
