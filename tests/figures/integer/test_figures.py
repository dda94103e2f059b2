from fractions import Fraction as F
from math import dist

import pytest

import lpviz as lv
from lpviz.drawing.html import figure_html
from lpviz.drawing.layout import lay_out
from lpviz.drawing.links import colour_of
from lpviz.drawing.shapes import Point, Polygon
from lpviz.figures.registry import open_view
from lpviz.geometry.lattice import integer_hull
from lpviz.geometry.plane import Region, convex_hull
from tests.support.brute import feasible_points, random_problem
from tests.support.figures import assert_tidy, click, clickable, control, type_in

R = lv.examples.R_integer
FLEET = lv.parse("max 5x + 8y; x + y <= 6; 5x + 9y <= 45; x, y >= 0; x, y integer")
ZONES = "max x - 20y; x <= 2 + M y; x >= 5 - N (1 - y); -12 <= x <= 20; y binary"


def shapes(explorer, role, scene=0):
    return list(list(explorer.figure.scenes())[scene].with_role(role))


def keyed(scene):
    return {shape.key: shape for shape in scene.shapes}


def texts(explorer):
    return [cell.text for table in explorer.figure.tables() for row in table.grid() for cell in row]


def test_the_picture_of_r():
    figure = lv.explore(R, rounded=True)
    assert set(figure.hull) == {(2, 2), (2, 3), (3, 3), (4, 0)}
    assert set(shapes(figure, "integer")[0].points) == {*figure.hull, (3, 1), (3, 2)}
    assert shapes(figure, "optimum")[0].at == (4, 0)
    assert shapes(figure, "current")[0].at == (F(36, 11), F(40, 11))
    assert {point.at for point in shapes(figure, "outside")} == {(3, 4), (4, 3), (4, 4)}


@pytest.mark.parametrize("mixed", [False, True])
def test_the_hull_is_that_of_the_feasible_points(mixed):
    for seed in range(100):
        problem = random_problem(seed, n=2, mixed=mixed)
        hull = integer_hull(Region.of(problem), problem.integer)
        assert hull.vertices == convex_hull(feasible_points(problem))


def test_optimising_over_an_open_hull_solves_the_integer_problem():
    for seed in range(100):
        problem = random_problem(seed, n=2, mixed=seed % 3 == 0, boxed=False)
        halves = integer_hull(Region.of(problem), problem.integer).region.halves
        rows = {"A": [(h.p, h.q) for h in halves], "b": [h.r for h in halves]}
        over_hull = lv.solve(problem.replace(**rows, relations="<=", integer=()))
        expected = lv.solve(problem)
        assert (over_hull.status, over_hull.objective) == (expected.status, expected.objective)


def test_the_tightest_big_m_makes_the_relaxation_the_hull():
    tight = lv.explore(lv.parse(ZONES, M=18, N=17))
    assert [tuple(path.points) for path in shapes(tight, "integer")] == [
        ((-12, 0), (2, 0)),
        ((5, 1), (20, 1)),
    ]
    assert tight.hull == Region.of(tight.problem).vertices
    assert lv.explore(lv.parse(ZONES, M=40, N=40)).hull == tight.hull
    assert lv.explore(lv.parse(ZONES, M=17, N=17)).hull != tight.hull


def test_no_handle_covers_the_integer_optimum():
    for problem in (FLEET, R):
        view = open_view(problem, {})
        for name in ("row-2", "objective"):
            view.live()
            for value in view.track(name).values[::4]:
                view.move(name, value)
                marks = lay_out(next(view.figure().scenes())).marks
                rings = [mark.points[0] for mark in marks if mark.shape.role.endswith("handle")]
                stars = [mark.points[0] for mark in marks if mark.shape.role == "optimum"]
                assert all(dist(ring, star) > 15 for ring in rings for star in stars), value
            view = open_view(problem, {})


def test_a_crowded_lattice_is_thinned_and_says_so():
    figure = lv.explore(lv.parse("max x + y; 3x + 7y <= 1000001; x, y >= 0; x, y integer"))
    assert "thinned" in figure.figure.caption
    assert 20 < len(shapes(figure, "integer")[0].points) < 700
    assert "thinned" not in lv.explore(R).figure.caption


def test_a_slider_never_starts_a_long_search():
    figure = lv.explore(lv.examples.jeroslow(9).replace(b=[8]), b1=(8, 9, 1))
    control(figure, "b₁").index = 1
    assert figure.figure.caption.startswith("Undecided")
    control(figure, "search further").click()
    assert repr(figure).startswith("optimal 1")


def test_in_the_plane_the_hull_settles_what_a_short_search_cannot():
    problem = lv.parse("max x; 41x - 40y = 1; 0 <= x, y <= 150; x, y integer")
    assert lv.branch_and_bound(problem).result.nodes > 40
    assert repr(lv.explore(problem)).startswith(repr(lv.solve(problem)))


def test_clicking_a_closed_node_explains_it():
    figure = lv.explore(lv.branch_and_bound(R), step=-1)
    click(figure, "node 2")
    assert figure.figure.caption == "Node 2 (x2 ≥ 4) is pruned: its relaxation is infeasible."
    click(figure, "node 1")
    assert figure.figure.columns()[0][1].text == "Node 1: 149/5 at (17/5, 3) after 1 pivot"
    (strip,) = (shape for shape in shapes(figure, "kept-side", 1) if shape.tip)
    assert set(strip.points) == {
        (3, 3),
        (3, F(1, 2)),
        (F(7, 2), 0),
        (4, 0),
        (F(17, 5), 3),
    }


def test_a_node_shows_its_bound_and_shares_a_colour_with_its_piece():
    view = open_view(lv.branch_and_bound(FLEET), {"step": 3})
    figure = view.figure()
    tree, region = map(keyed, figure.scenes())
    bounds = ["41.25", "41.11", "✓ 39", "▾ 34", "≤ 41.11"]
    assert [tree[f"bound {n}"].text for n in range(5)] == bounds
    assert tree["condition 4"].text == "y ≥ 4" and tree["node 4"].origin == tree["node 1"].at
    assert all(tree[f"node {n}"].link == region[f"piece {n}"].link == f"node-{n}" for n in range(5))
    assert len({colour_of(f"node-{n}", figure.all_links()) for n in (2, 3, 4)} - {""}) == 3
    assert region["current"].at == (2, 3)
    # The next step's children wait unseen, touching where the region will part.
    assert max(x for x, _ in region["piece 5"].points) == view.steps[4].x[0] == F(9, 5)
    assert region["piece 5"].shade == 0


def test_the_student_chooses_node_and_variable():
    figure = lv.explore(lv.branch_and_bound(R))
    click(figure, "branch 0 0")
    assert [child.branch for child in figure.step.children] == ["x1 ≤ 3", "x1 ≥ 4"]
    click(figure, "node 2")
    assert (figure.step.node.branch, figure.step.incumbent) == ("x1 ≥ 4", 28)
    assert figure.trace.result.nodes == 3 and figure.trace.result.verify()


def test_a_large_tree_is_folded_and_can_be_unfolded():
    figure = lv.explore(lv.branch_and_bound(lv.examples.jeroslow(11)), step=-1)
    tree = next(figure.figure.scenes())
    assert_tidy(tree)
    folded = [shape for shape in tree.shapes if isinstance(shape, Polygon)]
    drawn = [shape for shape in tree.shapes if isinstance(shape, Point) and shape.click]
    assert len(tree.shapes) < 150
    sizes = [int(shape.text) for shape in tree.shapes if shape.key.startswith("size")]
    assert len(drawn) + sum(sizes) == 1847
    before = clickable(figure.figure)
    click(figure, folded[1].click)
    assert set(clickable(figure.figure)) - set(before)


def test_a_deep_path_shows_its_lower_end():
    endless = lv.parse("min 0x; 2x + 2y = 1; x, y integer")
    figure = lv.explore(lv.branch_and_bound(endless, max_nodes=200), step=-2)
    assert any("levels above" in shape.label for shape in shapes(figure, "node"))


def test_the_derivation_and_the_students_choice_of_row():
    figure = lv.explore(lv.gomory(R), step=1)
    assert {"x2 + 5/11 x3 + 1/11 x4 = 40/11", "5x3 + x4 ≥ 7", "x2 ≤ 3"} <= set(texts(figure))
    assert set(shapes(figure, "removed")[0].points) == {(2, 3), (F(17, 5), 3), figure.step.x}
    click(figure, "source 0 x1")
    assert {"10x3 + 2x4 ≥ 3", "2x2 ≤ 7"} <= set(texts(figure))
    control(figure, "next").click()
    assert shapes(figure, "path")[0].end == (F(33, 10), F(7, 2))


def test_a_cut_is_tied_to_its_source_row_and_its_slack_and_sweeps_in_from_the_point():
    figure = open_view(lv.gomory(R), {"step": 1}).figure()
    region, (sources, _) = keyed(next(figure.scenes())), figure.tables()
    (link,) = (link for link in figure.all_links() if link.name == "row-4")
    assert link.colour == "rose" and {"x2 ≤ 3", "x6", "x2 = 40/11"} <= set(link.words)
    assert [row[0].text for row in sources.grid() if row[0].link == "row-4"] == ["x2"]
    assert region["line row-4"].origin == region["current"].at == (F(36, 11), F(40, 11))


def test_the_column_form():
    _, table = lv.explore(lv.gomory(R, source="first"), view="column", step=1).figure.tables()
    assert [[cell.text for cell in row[1:]] for row in table.grid()[1:]] == [
        ["1", "-1", "5", "0"],
        ["0", "2", "1", "2"],
        ["", "4", "20", "7"],
        ["", "-1/11", "2/11", ""],
        ["", "1", "0", ""],
        ["", "10/11", "2/11", ""],
    ]


def test_multipliers_make_a_cut_that_can_be_kept():
    figure = lv.explore(R, view="cut")
    type_in(figure, "y1", "-1")
    assert repr(figure).startswith("There is no cut") and not figure.view.keep.enabled
    type_in(figure, "y1", "5/11")
    type_in(figure, "y2", "1/11")
    assert repr(figure) == "x2 ≤ 3 is valid, and it cuts off the optimum (36/11, 40/11)."
    control(figure, "keep this cut").click()
    assert "the relaxation gives 149/5" in figure.figure.caption
    assert not figure.view.keep.enabled


@pytest.mark.parametrize("seed", range(24))
def test_every_step_of_odd_problems_can_be_drawn(seed):
    problem = random_problem(seed, n=(2, 2, 1, 3)[seed % 4], mixed=seed % 3 == 0, boxed=seed < 8)
    search, cuts = lv.branch_and_bound(problem, max_nodes=12, cuts=seed % 2), lv.gomory(problem, 5)
    things = [problem, search.result, search, cuts, search[0], search[-1], cuts[-1]]
    views = [open_view(thing, {}) for thing in things]
    views += [open_view(cuts, {"view": "column"}), open_view(problem, {"view": "cut"})]
    for view in views:
        for index in range(view.step_player.count if view.step_player else 1):
            if view.step_player:
                view.step_player.wanted = index
            assert "lpviz-panel" in figure_html(view.figure())


def test_a_slider_reruns_the_whole_of_a_long_search_in_the_plane():
    problem = lv.parse("max x; 41x - 40y = b; 0 <= x, y <= 400; x, y integer", b=0)
    figure = lv.explore(lv.branch_and_bound(problem), b=(0, 1, 1))
    control(figure, "b").index = 1
    assert control(figure, "go on").disabled
    assert figure.trace.result.nodes > 100


def test_a_run_that_a_slider_cuts_short_says_so():
    run = lv.branch_and_bound(lv.examples.jeroslow(9))
    figure = lv.explore(run, b1=(7, 9, 2))
    control(figure, "b₁").index = 0
    assert "go on" in figure.figure.caption
    assert "at least" in next(iter(figure.figure.scenes())).title
    control(figure, "go on").click()
    assert "ends optimal 1" in repr(figure)
