from itertools import combinations, permutations
from math import dist
from random import Random

import networkx as nx
import pytest

import lpviz as lv
from lpviz.drawing.labels import Board, overlap
from lpviz.drawing.layout import lay_out
from lpviz.drawing.shapes import Arrow, Path, Point
from tests.support.figures import (
    assert_draws_ahead,
    click,
    control,
    drag,
    numbers,
    post,
    type_in,
    work_everything,
)

PIPES = [("s", "a", 5), ("s", "b", 6), ("a", "c", 4), ("a", "d", 4)]
PIPES += [("b", "c", 5), ("c", "t", 4), ("d", "t", 7)]
CREW = {"A": ["oven", "till"], "B": ["oven"], "C": ["oven", "till"], "D": ["till", "van"]}
AWKWARD = [
    ("the northern depot", (1, 2), 3),
    ("the northern depot", (1, 2), "1/2"),
    ((1, 2), "the northern depot", 0),
    ((1, 2), (1, 2), 1),
    ((1, 2), 7, None),
    ("7", 7, 2),
]


def scene_of(figure):
    return next(figure.figure.scenes())


def nodes_with(figure, role):
    return {shape.text for shape in scene_of(figure).with_role(role) if isinstance(shape, Point)}


def keyed(figure):
    return {shape.key: shape for shape in scene_of(figure).shapes if shape.key}


def colours(figure):
    return {link.name: link.colour for link in figure.figure.all_links()}


def test_a_capacity_on_its_arc_moves_the_cut_and_stays_at_the_end():
    figure = lv.explore(lv.max_flow(PIPES, "s", "t"), step=-1)
    dials = {s.dial.name: (s.text, s.link) for s in scene_of(figure).shapes if s.dial}
    assert dials == {f"{a}→{b}": (str(u), f"arc {k}") for k, (a, b, u) in enumerate(PIPES)}
    assert [stroke.link for stroke in scene_of(figure).with_role("series-2")] == ["arc 3", "arc 5"]
    assert [colours(figure)[f"arc {k}"] for k in (0, 3, 5)] == ["blue", "orange", "orange"]
    for capacity, value, side in [(0, 4, "sabc"), (5, 9, "sabc"), (60, 10, "sb")]:
        type_in(figure, "c→t", str(capacity))
        assert figure.step.objective == lv.solve(figure.problem).objective == value
        assert nodes_with(figure, "fill-2") == set(side)
        assert control(figure, "c→t").value == capacity
    post(figure, type="typed", name="c→t", text="-1")
    assert str(figure.error) == "the capacity of c→t is -1; it must be 0 or more"
    control(figure, "c→t").value = 3
    assert (numbers(figure)["c→t"], figure.step.objective) == (3, 7)


def test_a_path_grows_from_its_seed_and_the_pipes_fill():
    priced = [(*pipe, cost) for pipe, cost in zip(PIPES, [1, 3, 1, 4, 2, 1, 2], strict=True)]
    for run in (lv.max_flow(PIPES, "s", "t"), lv.min_cost_flow(priced, {"s": 6, "t": -6})):
        figure, before = lv.explore(run), {}
        for k, step in enumerate(run):
            control(figure, "step").value = k
            now = keyed(figure)
            for path in (s for s in now.values() if isinstance(s, Path) and len(s.points) > 2):
                assert len(path.points) == len(step.path) + 1
                assert before[path.key].points in ([path.points[0]] * 2, path.points)
            water = [now[f"water {arc}"].points for arc in range(len(PIPES))]
            assert [band[0] != band[-1] for band in water] == list(map(bool, step.x))
            before = now


def test_an_article_is_not_taken_for_a_node():
    figure = lv.explore(lv.max_matching(CREW), step=-1)
    words = {word for link in figure.figure.all_links() for word in link.words}
    assert figure.figure.caption.startswith("A cover")
    assert "A" not in words
    assert {"D", "oven", "A–oven"} <= words


def test_a_click_closes_an_arc_and_a_second_opens_it():
    figure = lv.explore(lv.max_flow(PIPES, "s", "t"))
    for value, capacity in [(4, 0), (8, 5)]:
        click(figure, "arc 0")
        assert (figure.trace.result.objective, control(figure, "s→a").value) == (value, capacity)


def test_the_residual_network_turns_a_full_arc_round():
    figure = lv.explore(lv.max_flow([("s", "t", 3)], "s", "t"), residual=True, step=-1)
    drag(figure, "node 0", (130, 70))
    source, sink = (shape.at for shape in scene_of(figure).shapes if isinstance(shape, Point))
    (arrow,) = (shape for shape in scene_of(figure).shapes if isinstance(shape, Arrow))
    assert (arrow.start, arrow.end, arrow.label) == (sink, source, "3")
    assert source == (130, 70)


def test_the_reader_finds_a_cut():
    figure = lv.explore(lv.max_flow(PIPES, "s", "t"), view="cut")
    assert "11 through. Some other cut is smaller" in figure.figure.caption
    for node in (1, 2, 3):
        click(figure, f"node {node}")
    assert "8 through. No cut is smaller" in figure.figure.caption
    type_in(figure, "c→t", "7")
    assert repr(figure).endswith("11 through. There is a smaller one.")


def test_the_reader_matches_and_covers():
    figure = lv.explore(lv.max_matching(CREW), view="try")
    for target in ("edge 0 0", "edge 1 0", "edge 0 1", "edge 3 2", "node 1 0", "node 1 1"):
        click(figure, target)
    assert "3 edges. Your nodes are not a cover yet: they miss D–van" in figure.figure.caption
    click(figure, "node 0 3")
    assert "both are best" in figure.figure.caption


def test_editing_edges_and_costs_changes_the_run():
    figure = lv.explore(lv.max_matching(CREW), step=-2)
    assert (nodes_with(figure, "fill-2"), nodes_with(figure, "fill-3")) == (
        set("ABC"),
        {"oven", "till"},
    )
    click(figure, "edge 3 2")
    assert figure.trace.result.objective == 2
    figure = lv.explore(lv.min_cost_matching([[4, 1], [3, 2]]), step=-1)
    type_in(figure, "r1–c2", "5")
    assert (figure.step.kind, figure.step.bound) == ("optimal", 6)
    for target in ("edge 0 1", "edge 1 1"):
        click(figure, target)
    assert figure.step.kind == "infeasible"
    click(figure, "edge 0 1")
    assert (numbers(figure)["r1–c2"], figure.step.bound) == (5, 8)
    assert assert_draws_ahead(figure) == 4


def test_a_matched_edge_swings_along_the_path():
    figure = lv.explore(lv.max_matching({"a": [1, 2], "b": [1]}), step=2)
    before = keyed(figure)
    control(figure, "next").click()
    after = keyed(figure)
    free, shared, mover, spare = before["path 2"].points
    assert (before["mate 0"].start, before["mate 0"].end) == (mover, shared)
    assert [(after[k].start, after[k].end) for k in ("mate 0", "mate 1")] == [
        (mover, spare),
        (free, shared),
    ]


def test_an_odd_cycle_shows_in_the_matrix_and_in_the_lp():
    square = lv.Graph(nx.cycle_graph(4))
    figure = lv.explore(square)
    click(figure, "node 0")
    click(figure, "node 2")
    cycle = {edge.link for edge in scene_of(figure).with_role("clash")}
    cells = [cell for row in next(figure.figure.tables()).grid() for cell in row]
    assert sum(cell.role == "pivot" for cell in cells) == 9
    assert {cell.link for cell in cells if cell.role == "pivot"} == cycle
    figure = lv.explore(lv.Graph(nx.path_graph(3)), view="matching")
    click(figure, "edge 0 2")
    assert [arc.label for arc in scene_of(figure).with_role("series-2")] == ["1/2"] * 3


def test_an_arc_is_added_then_turned_then_removed():
    figure = lv.explore(lv.Graph([], nodes=["a", "b"], directed=True))
    for edges in [(("a", "b"),), (("b", "a"),), ()]:
        click(figure, next(s.click for s in scene_of(figure).shapes if isinstance(s, Arrow)))
        assert figure.graph.edges == edges


@pytest.mark.parametrize(
    "graph",
    [
        nx.grid_2d_graph(4, 4),
        nx.path_graph(25),
        nx.star_graph(12),
        nx.florentine_families_graph(),
        nx.disjoint_union(nx.petersen_graph(), nx.empty_graph(3)),
    ],
)
def test_a_users_graph_has_every_node_apart_and_named(graph):
    nx.set_edge_attributes(graph, 2, "capacity")
    first, *_, last = graph
    for thing in (lv.Graph(graph), lv.max_flow(graph, first, last)):
        scene = scene_of(lv.explore(thing))
        nodes = [shape for shape in scene.shapes if isinstance(shape, Point)]
        assert all(dist(a.at, b.at) > a.radius + b.radius for a, b in combinations(nodes, 2))
        assert set(map(str, graph)) <= {text.text for text in lay_out(scene).texts}


def test_labels_of_crowded_networks_keep_off_the_arcs():
    labelled = crossed = 0
    for seed in range(10):
        pairs = Random(seed).sample(list(permutations(range(8), 2)), 16)
        layout = lay_out(scene_of(lv.explore(lv.max_flow([(*pair, 5) for pair in pairs], 0, 7))))
        lines = []
        for mark in (mark for mark in layout.marks if mark.kind == "stroke"):
            board = Board(layout.size)
            board.add_stroke(mark.points, mark.shape)
            lines += [box for box, _ in board.strokes]
        boxes = [
            text.box for text in layout.texts if text.text == "of" or text.link.startswith("arc")
        ]
        labelled += len(boxes)
        crossed += sum(any(overlap(box, line) for line in lines) for box in boxes)
    assert labelled == 3 * 160
    assert crossed <= labelled / 40


def test_parallel_and_opposite_arcs_lie_apart():
    scene = scene_of(lv.explore(lv.max_flow(AWKWARD, "the northern depot", 7)))
    first, second, opposite, *_ = (shape for shape in scene.shapes if isinstance(shape, Arrow))
    assert len({first.bend, second.bend, -opposite.bend}) == 3


@pytest.mark.parametrize(
    "build",
    [
        lambda: lv.max_flow(AWKWARD, "the northern depot", 7),
        lambda: lv.max_flow([("s", "t", None)], "s", "t"),
        lambda: lv.max_flow([], "s", "t"),
        lambda: lv.max_flow([(k, k + 1, 1) for k in range(50)], 0, 50),
        lambda: lv.min_cost_flow([(*arc, -1) for arc in AWKWARD], {"7": 1, 7: -1}),
        lambda: lv.min_cost_flow([(0, 1, None, -2), (1, 0, None, 1)], {}),
        lambda: lv.max_matching([]),
        lambda: lv.max_matching([(k, k // 2) for k in range(20)]),
        lambda: lv.min_cost_matching([[None]]),
        lambda: lv.min_cost_matching([["-1/3", 10**20], [0, None]]),
        lambda: lv.min_cost_matching([[i * j % 7 for j in range(11)] for i in range(11)]),
        lambda: lv.min_cost_matching([[i != j for j in range(17)] for i in range(17)]),
    ],
)
def test_odd_runs_with_their_steps_and_results_can_be_explored(build):
    trace = build()
    assert work_everything(lv.explore(trace)) > 0
    assert lv.explore(trace.result).step == trace[-1]
    assert repr(lv.explore(trace[0])) == repr(trace[0])


def test_a_matrix_is_edited_by_clicks():
    figure = lv.explore(lv.total_unimodularity([[1, 1], [1, 1]]))
    click(figure, "1 1")
    assert figure.figure.caption.endswith("have determinant -2.")
    click(figure, "1 1")
    assert figure.figure.caption == "Totally unimodular."


def test_a_lower_bound_is_typed_and_comes_back_with_its_arc():
    arcs = [("p", "c", None, 1), ("q", "c", (1, 4), 5)]
    figure = lv.explore(lv.min_cost_flow(arcs, {"p": 3, "q": 3, "c": -3}, spare=True), step=-1)
    type_in(figure, "q→c from", "2")
    assert figure.trace.result.left == {"p": 2, "q": 1}
    post(figure, type="typed", name="q→c from", text="-1")
    assert "lower bound of q→c is -1" in str(figure.error)
    for bounds in [(0, 0), (2, 4)]:
        click(figure, "arc 1")
        assert figure.trace.problem.bounds[1] == bounds
    type_in(figure, "q→c", "1")
    assert figure.trace.problem.bounds[1] == (1, 1) and control(figure, "q→c from").value == 1
    assert work_everything(figure)


def test_weights_show_their_slacks_and_stay_weights_when_edited():
    run = lv.min_cost_matching([[4, 1], [9, 2], [3, 5]], sense="max", perfect=False)
    figure = lv.explore(run, step=-1)
    assert [t.title for t in figure.figure.tables()] == ["weights", "slacks: u + v − weight"]
    type_in(figure, "r1–c2", "8")
    assert figure.trace.result.matching == {0: 1, 1: 0}
    assert work_everything(figure)
