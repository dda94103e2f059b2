from dataclasses import replace
from fractions import Fraction
from itertools import product
from math import ceil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv
from tests.support.oracle import assert_agrees

MILL = (100, (45, 36, 31, 14), (97, 610, 395, 211))
PAPER = (
    5600,
    [1380, 1520, 1560, 1710, 1820, 1880, 1930, 2000, 2050, 2100, 2140, 2150, 2200],
    [22, 25, 12, 14, 18, 18, 20, 10, 12, 14, 16, 18, 20],
)


def test_the_textbook_order():
    result = lv.cutting_stock(*MILL).result
    assert (result.objective, result.rolls, result.gap) == (Fraction(1809, 4), 453, 0)
    assert result.verify()


def test_decimal_sizes_change_nothing():
    result = lv.cutting_stock(1.0, [0.45, "0.36", 0.31, 0.14], MILL[2]).result
    assert result.objective == Fraction(1809, 4)
    assert lv.cutting_stock(100, [45.000001, 36, 31, 13.999999], MILL[2]).result.verify()


@settings(max_examples=100)
@given(st.lists(st.tuples(st.integers(4, 20), st.integers(0, 30)), min_size=1, max_size=4))
def test_the_bound_is_the_lp_over_all_patterns(pieces):
    sizes, demands = zip(*pieces, strict=True)
    patterns = [
        pattern
        for pattern in product(*(range(20 // size + 1) for size in sizes))
        if sum(k * size for k, size in zip(pattern, sizes, strict=True)) <= 20
    ]
    rows = list(zip(*patterns, strict=True))
    trace = lv.cutting_stock(20, sizes, demands)
    result = trace.result
    assert_agrees(
        result, lv.Problem([1] * len(patterns), rows, demands, sense="min", relations=">=")
    )
    assert result.verify()
    assert 0 <= result.rolls - ceil(result.objective) == result.gap <= len(sizes) - 1
    for step in trace:
        assert step.bound <= result.objective <= step.objective
        worths = [sum(k * y for k, y in zip(p, step.prices, strict=True)) for p in patterns]
        assert step.worth == max(worths) == step.table[-1].value


def test_a_knapsack_past_its_limit_is_refused():
    sizes = [500_000 + k**3 * 7919 % 4_500_000 for k in range(60)]
    with pytest.raises(lv.LimitError, match="500,000 sums"):
        lv.cutting_stock(10**9, sizes, [1] * 60)[0]


def test_a_false_claim_fails_to_verify():
    trace = lv.cutting_stock(*MILL)
    result, first = trace.result, trace[0]
    patterns, x = zip(*first.cuts, strict=True)
    early = replace(result, objective=first.objective, patterns=patterns, x=x, duals=first.prices)
    for claim, words in [
        (early, "staircase is too low"),
        (replace(result, plan=result.plan[1:]), "short of"),
        (replace(result, plan=(((9, 9, 9, 9), 99),)), "cannot be done"),
        (replace(result, objective=Fraction(452)), "not 452"),
    ]:
        with pytest.raises(lv.CertificateError, match=words):
            claim.verify()


@pytest.mark.parametrize(
    ("order", "words"),
    [
        ((10, [3, 10.5], [1, 1]), r"sizes\[1\] is 10.5, wider than the roll"),
        ((10, [3], [-1]), r"demands\[0\] is -1"),
        ((10, [0], [1]), "wider than 0"),
        ((10, [3, 4], [1]), "needs 2"),
        ((10, [], []), "empty"),
        ((10**9, [1], [1]), "the limit"),
    ],
)
def test_bad_orders_are_refused_at_once(order, words):
    with pytest.raises(lv.LpvizError, match=words):
        lv.cutting_stock(*order)


def test_the_integer_master_closes_the_gap_that_rounding_leaves():
    trace = lv.cutting_stock(*PAPER)
    assert [(step.kind, step.objective) for step in trace[-2:]] == [("round", 74), ("integer", 73)]
    assert (trace.result.rolls, trace.result.gap) == (73, 0) and trace.result.verify()
    assert lv.cutting_stock(*MILL)[-1].kind == "round"


def test_a_search_that_runs_out_of_nodes_says_so_and_keeps_the_plan(monkeypatch):
    monkeypatch.setattr("lpviz.engines.decomposition.plans.MAX_NODES", 1)
    trace = lv.cutting_stock(*PAPER)
    assert "nothing under 74 rolls within 1 node" in trace[-1].text
    assert trace.result.gap == 1 and trace.result.verify()
