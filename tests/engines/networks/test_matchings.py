from dataclasses import replace
from fractions import Fraction
from itertools import permutations
from random import Random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linear_sum_assignment

import lpviz as lv
from tests.engines.networks.support import assert_certified

edge_lists = st.lists(st.tuples(st.integers(0, 5), st.integers(0, 5)), min_size=1, max_size=16)
entries = st.one_of(st.none(), st.integers(-9, 9), st.fractions(-3, 3, max_denominator=4))
matrices = st.integers(1, 5).flatmap(
    lambda n: st.lists(st.lists(entries, min_size=n, max_size=n), min_size=n, max_size=n)
)


@given(edge_lists)
def test_largest_matching_agrees_with_networkx_and_its_lp(edges):
    result = lv.max_matching(edges).result
    graph = nx.Graph((("left", a), ("right", b)) for a, b in edges)
    assert result.objective == len(nx.max_weight_matching(graph))
    assert lv.max_matching(graph).result.objective == result.objective
    assert_certified(result)
    lefts = {a for a, _ in edges}
    shortfall = len(result.hall_set or ()) - len(result.neighbours or ())
    assert shortfall == len(lefts) - result.objective


@given(matrices)
def test_cheapest_matching_agrees_with_brute_force(costs):
    picks = (
        [row[j] for row, j in zip(costs, p, strict=True)] for p in permutations(range(len(costs)))
    )
    best = min((sum(pick) for pick in picks if None not in pick), default=None)
    result = lv.min_cost_matching(costs).result
    assert result.objective == best
    assert result.status == ("infeasible" if best is None else "optimal")
    assert_certified(result)


@given(matrices)
def test_every_step_keeps_potentials_feasible_and_the_matching_tight(costs):
    bound = None
    for step in lv.min_cost_matching(costs):
        u, v = step.potentials
        for i, row in enumerate(costs):
            assert all(c is None or u[i] + v[j] <= c for j, c in enumerate(row))
        assert all(u[i] + v[j] == costs[i][j] for i, j in step.matching.items())
        if step.kind == "raise":
            assert step.bound > bound
            assert len(step.lefts) == len(step.rights) + 1
        bound = step.bound


def test_a_large_matrix_of_floats_agrees_with_scipy():
    random = Random(1)
    costs = np.array([[random.random() for _ in range(60)] for _ in range(60)])
    result = lv.min_cost_matching(costs).result
    assert list(result.matching.values()) == list(linear_sum_assignment(costs)[1])
    assert result.verify()


def test_costs_by_name_and_from_networkx():
    costs = {"p": {"x": 4, "y": 1}, "q": {"x": 3, "y": float("inf")}}
    assert lv.min_cost_matching(costs).result.matching == {"p": "y", "q": "x"}
    graph = nx.MultiGraph()
    graph.add_nodes_from("xy", bipartite=1)
    graph.add_nodes_from("pq", bipartite=0)
    graph.add_weighted_edges_from([("p", "x", 4), ("p", "y", 1), ("q", "x", 3), ("q", "x", 0.5)])
    result = lv.min_cost_matching(graph).result
    assert (result.objective, result.matching) == (Fraction(3, 2), {"p": "y", "q": "x"})


def test_a_node_with_no_edge_is_a_hall_set():
    assert lv.max_matching({"a": [1], "b": []}).result.hall_set == ("b",)
    assert lv.min_cost_matching([[None]]).result.hall_set == (0,)
    assert lv.max_matching([]).result.verify()


def test_false_certificates_are_refused():
    largest = lv.max_matching({"a": [1, 2], "b": [1], "c": [1]}).result
    cheapest = lv.min_cost_matching([[4, 1], [3, 2]]).result
    for result, change, complaint in [
        (largest, {"cover": (("a", "b"), ())}, "misses c–1"),
        (largest, {"cover": (("a", "b", "c"), ())}, "3 nodes"),
        (largest, {"matching": {"a": 1, "b": 1}}, "twice"),
        (largest, {"matching": {"a": 1, "b": 2}}, "not an edge"),
        (largest, {"hall_set": ("a", "b")}, "Hall set"),
        (cheapest, {"potentials": ((2, 2), (0, 0))}, "exceed the cost of r1–c2"),
        (cheapest, {"potentials": ((1, 2), (0, 0))}, "sum to 3"),
        (cheapest, {"status": "infeasible", "hall_set": (0,)}, "Hall set"),
    ]:
        with pytest.raises(lv.CertificateError, match=complaint):
            replace(result, **change).verify()


@pytest.mark.parametrize(
    ("function", "given", "complaint"),
    [
        (lv.min_cost_matching, [[1, 2]], "1 row and 2 columns"),
        (lv.min_cost_matching, [[1, 2], [3]], r"costs\[1\] has 1 entry"),
        (lv.min_cost_matching, [[float("nan")]], r"costs\[0\]\[0\] is NaN"),
        (lv.min_cost_matching, [], "empty"),
        (lv.min_cost_matching, {"a": 3}, "dictionary of costs"),
        (lv.max_matching, [(1, 2, 3)], r"edges\[0\]"),
        (lv.max_matching, [([1], 2)], "as a node"),
        (lv.max_matching, nx.cycle_graph(5), "odd cycle"),
    ],
)
def test_bad_input_is_named_at_once(function, given, complaint):
    with pytest.raises(lv.LpvizError, match=complaint):
        function(given)


@pytest.mark.parametrize("nodes", ["acd", "rst"])
def test_the_exercise_accepts_a_hall_set_on_either_side(nodes):
    assert "must go without" in lv.quiz.check("18-hall-set", list(nodes)).text


def test_a_raise_names_only_what_moves():
    run = lv.min_cost_matching([[2, 5, 7], [3, 8, 9], [4, 6, 5]])
    raises = [step.text.partition(" by ")[0] for step in run if step.kind == "raise"]
    assert raises == ["Raising r1 and r2 and lowering c1", "Raising r3"]


@given(matrices)
def test_the_heaviest_perfect_matching_mirrors_the_cheapest(weights):
    result = lv.min_cost_matching(weights, sense="max").result
    least = lv.min_cost_matching([[w and -w for w in row] for row in weights]).result.objective
    assert result.objective == (least and -least)
    assert_certified(result)


@settings(max_examples=200)
@given(matrices, st.integers(1, 5), st.integers(1, 5), st.sampled_from([1, -1]))
def test_a_matching_that_need_not_be_perfect_agrees_with_scipy(square, rows, columns, sign):
    weights = [row[:columns] for row in square[:rows]]
    trace = lv.min_cost_matching(weights, sense="max" if sign > 0 else "min", perfect=False)
    gains = np.array([[max(sign * (w or 0), 0) for w in row] for row in weights], dtype=float)
    best = gains[linear_sum_assignment(gains, maximize=True)].sum()
    assert sign * float(trace.result.objective) == pytest.approx(best)
    assert all(sign * (step.bound - trace.result.objective) >= 0 for step in trace)
    assert_certified(trace.result)


def test_the_heavier_of_parallel_edges_counts():
    graph = nx.MultiGraph([("p", "x", {"weight": 1}), ("p", "x", {"weight": 4})])
    assert lv.min_cost_matching(graph, sense="max").result.objective == 4


def test_false_claims_on_weights_are_refused():
    result = lv.min_cost_matching([[4, 1]], sense="max", perfect=False).result
    for potentials, complaint in [(((3,), (0, 1)), "fall short"), (((5,), (0, -1)), "below 0")]:
        with pytest.raises(lv.CertificateError, match=complaint):
            replace(result, potentials=potentials).verify()
    for options, complaint in [({"sense": "max"}, "perfect=False"), ({"perfect": "no"}, "True or")]:
        with pytest.raises(lv.LpvizError, match=complaint):
            lv.min_cost_matching([[4, 1]], **options)
