from dataclasses import replace
from fractions import Fraction
from random import Random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv
from tests.engines.networks.support import assert_certified
from tests.support.oracle import assert_agrees

nodes = st.integers(0, 4)
capacities = st.one_of(st.none(), st.integers(0, 6), st.fractions(0, 4, max_denominator=3))
costs = st.one_of(st.integers(-4, 8), st.fractions(-2, 4, max_denominator=3))


@settings(max_examples=200)
@given(st.lists(st.tuples(nodes, nodes, capacities), max_size=14))
def test_maximum_flow_agrees_with_its_lp(arcs):
    trace = lv.max_flow(arcs, 0, 4)
    assert_certified(trace.result)
    assert trace.problem is trace.result.problem
    assert not arcs or not any(trace.problem.violations(step.x) for step in trace)


@settings(max_examples=300)
@given(
    st.lists(st.tuples(nodes, nodes, capacities, costs), min_size=1, max_size=14),
    st.lists(st.integers(-3, 3), min_size=4, max_size=4),
    st.sampled_from([0, 0, 0, 0, 0, 1, -1]),
)
def test_cheapest_flow_agrees_with_its_lp(arcs, amounts, surplus):
    supplies = dict(enumerate([*amounts, surplus - sum(amounts)]))
    assert_certified(lv.min_cost_flow(arcs, supplies).result)


@pytest.mark.parametrize("seed", range(8))
def test_larger_networks_agree_with_networkx(seed):
    random, graph = Random(seed), nx.gnp_random_graph(30, 0.25, seed=seed, directed=True)
    for _, _, data in graph.edges(data=True):
        data.update(capacity=random.randint(0, 20), weight=random.randint(-5, 20))
    largest = lv.max_flow(graph, 0, 29).result
    assert largest.objective == nx.maximum_flow_value(graph, 0, 29)
    assert largest.objective == sum(graph.edges[arc]["capacity"] for arc in largest.cut_arcs)
    plain = graph.to_undirected()
    assert lv.max_flow(plain, 0, 29).result.objective == nx.maximum_flow_value(plain, 0, 29)
    value = int(largest.objective)
    graph.nodes[0]["demand"], graph.nodes[29]["demand"] = -value, value
    cheapest = lv.min_cost_flow(graph).result
    assert cheapest.objective == nx.min_cost_flow_cost(graph)
    assert largest.verify() and cheapest.verify()


def test_huge_capacities_take_no_more_paths():
    big = 10**30
    arcs = [("s", "a", big), ("a", "b", 1), ("s", "b", big), ("a", "t", big), ("b", "t", big)]
    assert len(lv.max_flow(arcs, "s", "t")) == 4
    free = [(*arc, 0) for arc in arcs]
    assert len(lv.min_cost_flow(free, {"s": 2 * big, "t": -2 * big})) == 4


def test_parallel_arcs_keep_their_own_flow():
    result = lv.max_flow([("s", "t", 1), ("s", "t", "1/2"), ("t", "s", 4)], "s", "t").result
    assert result.x == (1, Fraction(1, 2), 0)
    assert result.flow == {("s", "t"): Fraction(3, 2), ("t", "s"): 0}


def test_a_sink_that_no_arc_touches_is_pointed_out():
    trace = lv.max_flow([("s", "a", 1)], "s", "T")
    assert trace.result.objective == 0
    assert "No arc touches T" in trace[-1].text


def test_false_certificates_are_refused():
    largest = lv.max_flow([("s", "a", 3), ("a", "t", 2)], "s", "t").result
    cheapest = lv.min_cost_flow([("s", "t", 2, 1), ("s", "t", 2, 3)], {"s": 3, "t": -3}).result
    for result, change, complaint in [
        (largest, {"cut": ("s",)}, "capacity 3"),
        (largest, {"cut": ("a",)}, "does not part"),
        (largest, {"x": (3, 2)}, "balance at a"),
        (largest, {"x": (3, 3)}, "a→t cannot carry 3"),
        (largest, {"status": "unbounded", "ray": (1, 1)}, "breaks a bound"),
        (cheapest, {"x": (1, 2), "objective": 7}, "not full"),
        (cheapest, {"potentials": {"s": 0, "t": 1}}, "not empty"),
        (cheapest, {"status": "infeasible", "cut": ("s",)}, "has room"),
    ]:
        with pytest.raises(lv.CertificateError, match=complaint):
            replace(result, **change).verify()


@pytest.mark.parametrize(
    ("function", "given", "complaint"),
    [
        (lv.max_flow, ([("s", "t", -1)], "s", "t"), r"capacity of arcs\[0\] is -1"),
        (lv.max_flow, ([("s", "t")], "s", "t"), r"\(tail, head, capacity\)"),
        (lv.max_flow, ([("s", "t", 1)], "s", "s"), "must differ"),
        (lv.max_flow, (nx.path_graph(2), 0, 7), "7 is not a node"),
        (lv.min_cost_flow, ([("s", "t", 1, None)], {}), r"cost of arcs\[0\]"),
        (lv.min_cost_flow, ([("s", "t", 1, 1)], [1, -1]), "dictionary"),
        (lv.min_cost_flow, ([("s", "t", (3, 2), 1)], {}), r"arcs\[0\] is 2; .* lower bound, 3"),
        (lv.min_cost_flow, ([("s", "t", (-1, 2), 1)], {}), r"lower bound of arcs\[0\] is -1"),
        (lv.min_cost_flow, ([("s", "t", (1, 2, 3), 1)], {}), r"\(low, high\)"),
        (lv.min_cost_flow, (nx.Graph([(0, 1, {"capacity": (1, 2)})]),), "no direction"),
        (lv.max_flow, ([("s", "t", (1, 2))], "s", "t"), "use min_cost_flow"),
    ],
)
def test_bad_input_is_named_at_once(function, given, complaint):
    with pytest.raises(lv.LpvizError, match=complaint):
        function(*given)


def test_an_array_with_fractional_capacities_keeps_whole_node_names():
    trace = lv.max_flow(np.array([[0, 1, 3.5], [1, 2, np.inf]]), 0, 2)
    assert repr(trace.result) == "optimal 7/2, with the cut around 0"


def test_unbalanced_supplies_are_named_as_the_cause():
    result = lv.min_cost_flow([("s", "t", 5, 1)], {"s": 1, "t": -2}).result
    assert result.verify()
    assert repr(result) == "infeasible: the supplies sum to -1, not 0"


@settings(max_examples=500)
@given(
    st.lists(
        st.tuples(nodes, nodes, st.sampled_from([0, 0, 0, 1, 2]), capacities, costs),
        min_size=5,
        max_size=14,
    ),
    st.lists(st.integers(-3, 4), min_size=5, max_size=5),
    st.booleans(),
)
def test_lower_bounds_and_spare_supply_agree_with_highs(drawn, amounts, spare):
    amounts[0] -= 0 if spare else sum(amounts)
    bounds = [(low, None if more is None else low + more) for _, _, low, more, _ in drawn]
    arcs = [(a, b, ends, cost) for (a, b, *_, cost), ends in zip(drawn, bounds, strict=True)]
    trace = lv.min_cost_flow(arcs, dict(enumerate(amounts)), spare=spare)
    sent = [[(a == v) - (b == v) for a, b, *_ in arcs] for v in range(5)]
    relations = ["<=" if spare and amount > 0 else "=" for amount in amounts]
    prices = [arc[3] for arc in arcs]
    problem = lv.Problem(prices, sent, amounts, sense="min", relations=relations, bounds=bounds)
    assert_agrees(trace.result, problem)
    assert_certified(trace.result)
    assert trace.result.x is None or sum(trace.result.left.values()) == sum(amounts)
    assert all(x >= low for step in trace for x, (low, _) in zip(step.x, bounds, strict=True))


def test_spare_supply_is_advised_and_then_left_at_its_node():
    given = [("p", "c", None, 1)], {"p": 3, "c": -2}
    refused, allowed = lv.min_cost_flow(*given), lv.min_cost_flow(*given, spare=True).result
    assert refused.result.status == "infeasible"
    assert "spare=True" in repr(refused.result) and "spare=True" in refused[-1].text
    assert (repr(allowed), allowed.left) == (
        "optimal 2, sending 2 on p→c, leaving 1 at p",
        {"p": 1},
    )
    for change, complaint in [
        ({"potentials": {"p": 1, "c": 2}}, "keeps some"),
        ({"potentials": {"p": -1, "c": 0}}, "only a limit"),
        ({"status": "infeasible", "cut": ("p", "c")}, "has room"),
    ]:
        with pytest.raises(lv.CertificateError, match=complaint):
            replace(allowed, **change).verify()


def test_a_lower_bound_is_named_as_the_cause_and_checked():
    stuck = lv.min_cost_flow([("a", "b", (3, 5), 0), ("b", "a", 2, 0)], {}).result
    assert repr(stuck) == "infeasible: with the lower bounds 3 must leave b, but only 2 can"
    met = lv.min_cost_flow([("a", "b", (1, 5), 1), ("b", "a", 2, 0)], {}).result
    with pytest.raises(lv.CertificateError, match="a→b cannot carry 0"):
        replace(met, x=(0, 0), objective=0).verify()
