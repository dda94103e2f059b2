from math import atan2, dist, pi

import numpy as np
import pytest
from hypothesis import given, settings

import lpviz as lv
from lpviz.drawing.html import figure_html
from lpviz.figures.registry import open_view
from lpviz.geometry.sets.shapes import Disc, Ellipse, HalfPlane, Polygon
from lpviz.model.errors import LpvizError
from tests.engines.cones.test_cone import PLANAR
from tests.support.figures import control, drag, send, type_in, work_everything
from tests.support.strategies import problems

FIELD = lv.parse("max 3x1 + 2x2; -x1 + 2x2 <= 8; x1 + x2 <= 7; 2x1 - x2 <= 8; x >= 0")
CLASH = lv.parse("max 0; x + y <= 8; x - y <= 5; 2x + y >= 13; high: y >= 5")
LENS = Disc((0, 0), 5) & Disc((6, 0), 5)


def scenes(thing, **options):
    return list(open_view(thing, options, at_end=True).figure().scenes())


def links_of(scene, *roles):
    return {shape.link for shape in scene.with_role(*roles)}


def cells_of(figure, link):
    grids = (table.grid() for table in figure.tables())
    return [cell.text for grid in grids for row in grid for cell in row if cell.link == link]


def covers(polygon, point):
    """By the winding number."""
    angles = [atan2(y - point[1], x - point[0]) for x, y in polygon.points]
    turns = ((b - angles[k - 1] + pi) % (2 * pi) - pi for k, b in enumerate(angles))
    return abs(sum(turns)) > pi


@pytest.mark.parametrize("shape", PLANAR)
@pytest.mark.parametrize("partner", ["dual", "polar"])
def test_the_shading_covers_exactly_the_cone(shape, partner):
    cone = lv.Cone(PLANAR[shape][0], n=2)
    (scene,) = scenes(cone, partner=partner)
    assert scene.window.width / scene.size[0] == scene.window.height / scene.size[1]
    for role, drawn in (("cone", cone), ("dual-cone", getattr(cone, partner)())):
        areas = [*scene.with_role(f"{role}-area")]
        assert areas
        for point in [(x / 2, y / 2) for x in range(-2, 3) for y in range(-2, 3)]:
            # A point on the boundary of a cone with area could go either way.
            is_on_edge = any(a[0] * point[0] + a[1] * point[1] == 0 for a in drawn.inequalities)
            if any(point) and not (is_on_edge and point in drawn):
                shaded = any(covers(area, point) for area in areas if hasattr(area, "points"))
                assert shaded == (point in drawn)


def test_a_generator_is_linked_to_its_inequality_and_its_edge_of_the_polar():
    figure = open_view(lv.Cone([(3, 1), (2, 2), (1, 2)]), {"partner": "polar"}).figure()
    assert cells_of(figure, "g1") == ["(3, 1)", "3d1 + d2 ≤ 0"]
    assert not cells_of(figure, "g2")
    (edge,) = (s for s in next(figure.scenes()).with_role("dual-cone") if s.link == "g1")
    assert np.dot(edge.points[1], (3, 1)) == pytest.approx(0, abs=1e-9)


def test_a_normal_is_linked_to_its_row_in_both_pictures_the_table_and_the_sentence():
    figure = open_view(FIELD, {"view": "cones"}).figure()
    assert [links_of(scene, "normal") for scene in figure.scenes()] == [{"row-2", "row-3"}] * 2
    assert cells_of(figure, "row-2") == ["row 2", "7/3"]
    assert 'data-row="3"' in figure_html(figure).partition("lpviz-panels")[0]


def test_a_typed_order_gets_multipliers_that_are_linked_to_their_rows():
    figure = lv.explore(lv.parse("max 0; 3x + y = 5; x + 3y = 4; x, y >= 0"), view="farkas")
    type_in(figure, "b1", "1")
    assert cells_of(figure.figure, "row-1") == ["row 1", "× 3"]
    drag(figure, "column-2", (0, 3))
    assert figure.problem.A == ((3, 0), (1, 3))
    assert figure.figure.summary.startswith("inside")


def test_a_derived_row_drops_from_where_its_parents_cross():
    view = open_view(lv.fourier_motzkin(CLASH), {"step": 1})
    drops = {shape.link: shape for shape in next(view.figure().scenes()).with_role("kink")}
    assert len(drops) == len(view.step.rows) == 2
    for k, row in enumerate(view.step.rows):
        parents = [view.steps[0].rows[i] for i, _ in row.parents]
        assert all(np.dot(parent.a, drops[f"B{k + 1}"].origin) == parent.b for parent in parents)
        assert cells_of(view.figure(), f"B{k + 1}")


def test_the_slider_visits_every_vertex_and_only_one_stop_is_optimal():
    figure = lv.explore(FIELD, view="cones")
    slider, seen = control(figure, "round the boundary"), {}
    for k in range(len(slider.options)):
        slider.index = k
        seen[figure.point] = "not optimal" not in figure.figure.caption
    assert set(lv.normal_fan(FIELD)) < set(seen)
    assert [point for point, is_best in seen.items() if is_best] == [(5, 2)]


@pytest.mark.parametrize(
    ("to", "words"),
    [((2.1, 4.9), "At this vertex"), ((6, 5), "On this edge"), ((2, 2), "Inside")],
)
def test_a_dragged_point_sticks_to_vertices_and_edges(to, words):
    figure = lv.explore(FIELD, view="cones")
    drag(figure, "point", to)
    assert figure.figure.caption.startswith(words)
    assert not FIELD.violations(figure.point)


def test_a_row_that_pushes_the_point_lets_it_back():
    crowded = lv.parse(f"{FIELD}; 2x1 + x2 <= limit", limit=12)
    figure = lv.explore(crowded, view="cones", at=(5, 2), limit=(10, 12))
    control(figure, "limit").index = 0
    assert not figure.problem.violations(figure.point)
    control(figure, "limit").index = len(control(figure, "limit").options) - 1
    assert figure.point == (5, 2)


def test_arrow_keys_can_leave_a_vertex():
    figure = lv.explore(FIELD, view="cones", at=(0, 0))
    send(figure, type="keys", scene=0, handle="point", by=[1, 0])
    assert figure.point[0] > 0 == figure.point[1]


@pytest.mark.parametrize(("inward", "sign"), [(False, 1), (True, -1)])
def test_the_objective_snaps_to_a_normal_and_the_figure_names_its_convention(inward, sign):
    figure = lv.explore(FIELD, view="cones", at=(3, 4), inward=inward)
    drag(figure, "dial", (15 * sign, 15.4 * sign), scene=1)
    assert figure.problem.c == (3, 3)
    assert f"in the {'inward' if inward else 'outward'} normal cone, so" in figure.figure.caption


def test_a_degenerate_vertex_shows_every_tight_normal_and_two_right_angles():
    _, dial = scenes(lv.normal_cone(FIELD.with_row([2, 1], "<=", 12), (5, 2)))
    assert [s.text for s in dial.with_role("normal") if hasattr(s, "text")] == ["a2", "a3", "a4"]
    assert len(list(dial.with_role("muted"))) == 2


def test_turning_c_through_the_fan_moves_the_star():
    figure = lv.explore(FIELD, view="fan")
    for to, best in [((0, 15), {(2, 5)}), ((15, 15), {(2, 5), (5, 2)}), ((-9, -15), {(0, 0)})]:
        drag(figure, "dial", to, scene=1)
        assert {star.at for star in next(figure.figure.scenes()).with_role("optimum")} == best


def test_the_separating_line_appears_when_b_leaves_the_cone():
    figure = lv.explore(lv.parse("max 0; 3x + y = 5; x + 3y = 4; x, y >= 0"), view="farkas")
    assert not any(next(figure.figure.scenes()).with_role("separator"))
    drag(figure, "point", (-2, 3))
    assert any(next(figure.figure.scenes()).with_role("separator"))
    assert lv.solve(figure.problem).status == "infeasible"


@pytest.mark.parametrize("problem", [FIELD, lv.examples.P, lv.examples.R])
def test_the_cones_at_every_vertex_fit_in_the_frame(problem):
    for vertex in lv.normal_fan(problem):
        scene, _ = scenes(problem, view="cones", at=vertex)
        for area in scene.with_role("cone-area", "dual-cone-area"):
            assert all(map(scene.window.contains, area.points))


def test_counts_and_switches_may_come_from_numpy_and_not_from_text():
    assert lv.Cone([], n=np.int64(2)).n == lv.examples.pebble(np.int64(2), 3).n == 2
    assert lv.fourier_motzkin(FIELD, prune=np.True_, max_rows=np.int64(50)).result.verify()
    assert (-1, -1) in lv.normal_cone(FIELD, (5, 2), inward=np.True_)
    for call in (
        lambda: lv.fourier_motzkin(FIELD, prune="no"),
        lambda: lv.normal_fan(CLASH, inward="no"),
        lambda: lv.plot(LENS, view="cones", inward="no"),
    ):
        with pytest.raises(LpvizError, match="write True or False"):
            call()


def test_the_slider_visits_the_vertices_that_a_moving_row_makes():
    crowded = lv.parse(f"{FIELD}; 2x1 + x2 <= limit", limit=12)
    figure = lv.explore(crowded, view="cones", limit=(10, 12, "1/2"))
    slider = control(figure, "round the boundary")
    for notch in range(4):
        control(figure, "limit").index, seen = notch, set()
        for k in range(len(slider.options)):
            slider.index = k
            seen.add(tuple(figure.point))
        assert set(lv.normal_fan(figure.problem)) <= seen


def test_the_shadow_spans_the_region():
    (scene,) = scenes(lv.fourier_motzkin(lv.examples.R), step=1)
    (shadow,) = scene.with_role("feasible-line")
    assert sorted(shadow.points) == [(1, 0), (4, 0)]
    (space,) = scenes(lv.fourier_motzkin(lv.examples.T), step=2)
    assert [shape.role for shape in space.with_role("shadow", "shadow-line")] == [
        "shadow",
        "shadow-line",
    ]


def test_the_shadow_grows_with_the_solid():
    cube = lv.parse("max 0; a: x <= 2; b: y <= 2; c: z <= 2; x, y, z >= 0")
    figure = lv.explore(lv.fourier_motzkin(cube), step=1, b1=(2, 3))
    slider = control(figure, "b₁")
    slider.index = len(slider.options) - 1
    (scene,) = figure.figure.scenes()
    (shadow,) = scene.with_role("shadow")
    corners = {shape.at for shape in scene.with_role("vertex", "hidden") if hasattr(shape, "at")}
    assert len(shadow.points) == 4
    assert set(shadow.points) <= corners


def test_a_run_past_the_limit_is_shown_as_far_as_it_got():
    figure = lv.explore(lv.fourier_motzkin(lv.examples.pebble(4, 12)), view="growth")
    assert "would make 7,506 rows" in figure.figure.caption


def test_the_minimal_subsystem_is_highlighted():
    (scene,) = scenes(lv.infeasible_subsystem(CLASH).result)
    named = {shape.tip.partition(":")[0] for shape in scene.with_role("clash") if shape.tip}
    assert named == {"row 1", "row 3", "row 4 (high)"}


def test_pulling_the_discs_apart_passes_through_the_case_with_no_split():
    figure = lv.explore(LENS.maximise((0, 1)))
    drag(figure, "K2", (10, 0))
    assert "no split" in figure.figure.caption
    drag(figure, "K2", (11, 0))
    assert "no point in common" in figure.figure.caption


def test_a_point_dragged_near_a_curve_lands_on_it():
    figure = lv.explore(Disc((0, 0), 5), view="cones")
    drag(figure, "point", (2.9, 3.9))
    assert dist(figure.point, (0, 0)) == pytest.approx(5)


@pytest.mark.parametrize(
    "thing",
    [
        lv.Cone([], n=3),
        lv.Cone(inequalities=[(1, 0, 0)]).membership((1, 2, 3)),
        lv.Cone(inequalities=[(1, 0), (0, 0)]).membership((-1, 2)),
        lv.Cone([(1, 2, 3, 4), (0, 1, 0, 1)]),
        lv.Cone(inequalities=lv.examples.pebble(14, 40).A[:24]).membership([0] * 14),
        lv.Cone([("1e400", 1), (1, "1e-400")]),
        lv.tangent_cone(lv.examples.T, (8, 4, 0)),
        lv.normal_fan(lv.examples.T),
        lv.recession_cone(lv.examples.R),
        lv.fourier_motzkin(CLASH)[1],
        lv.fourier_motzkin(CLASH).result,
        lv.infeasible_subsystem(CLASH)[2],
        lv.infeasible_subsystem(lv.examples.T.with_row([1, 1, 1], ">=", 50)),
        HalfPlane((1, 1), 2).maximise((1, 0)),
        HalfPlane((1, 0), 1) & HalfPlane((-1, 0), -2),
        Polygon([(1, 1)]),
        lv.normal_cone(Polygon([(0, 0), (2, 2)]), (1, 1)),
        lv.tangent_cone(LENS & Ellipse((3, 0), (1, 9)), (3, 4)),
        LENS.separate((9, 9)),
    ],
    ids=lambda thing: type(thing).__name__,
)
def test_odd_things_survive_every_control(thing):
    figure = lv.explore(thing)
    work_everything(figure)
    assert figure.figure.summary


@settings(max_examples=60)
@given(problems(variables=(1, 3)))
def test_every_view_draws_any_problem(problem):
    for view in ("cones", "fan", "recession"):
        assert figure_html(open_view(problem, {"view": view}).figure())
    for trace in (lv.fourier_motzkin(problem), lv.infeasible_subsystem(problem)):
        shown = open_view(trace, {})
        for shown.player.wanted in range(len(trace)):
            assert figure_html(shown.figure())
