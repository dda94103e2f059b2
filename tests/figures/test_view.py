"""What all views share: kept work, a turntable, and twins that copy only what can change."""

import pytest

import lpviz as lv
from lpviz.drawing.camera import Camera
from lpviz.figures.registry import open_view
from lpviz.figures.twin import twin
from lpviz.figures.view import View

SOLID = "max 3x1 + x2 + 2x3; x1 + x2 + 3x3 <= 30; 4x1 + x2 + 2x3 <= 36; x1, x2, x3 >= 0"


def test_work_is_kept_until_what_it_was_given_is_replaced():
    view, given = View(), [2, 1]
    first = view.kept("order", sorted, given)
    assert view.kept("order", sorted, given) is first
    copy = twin(view)
    assert copy.kept("order", sorted, given) is first
    assert copy.kept("order", sorted, [4, 3]) == [3, 4]
    assert view.kept("order", sorted, given) is first


@pytest.mark.parametrize("make", [lambda lp: lp, lv.simplex, lv.dual_simplex, lv.polyhedron])
def test_a_solid_opens_at_the_angles_asked_for_and_its_twin_turns_alone(make):
    view = open_view(make(lv.parse(SOLID)), {"azimuth": 400, "elevation": -10})
    scene = next(view.figure().scenes())
    copy = twin(view)
    copy.pointer_moved(scene, scene.handle, (0.5, 0.5), (0.125, 0))
    copy.refit()
    assert (view.turntable.camera, copy.turntable.camera) == (Camera(40, -10), Camera(10, -10))
    assert next(copy.figure().scenes()).shapes != scene.shapes
    assert next(view.figure().scenes()) == scene


def test_a_twin_shares_the_history_of_a_search():
    problem = lv.parse("max x1 + x2; 2x1 + 2x2 <= 7; x1, x2 >= 0").replace(integer=[0, 1])
    view = open_view(lv.branch_and_bound(problem), {})
    assert twin(view).history is view.history
