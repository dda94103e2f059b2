from dataclasses import replace
from fractions import Fraction
from itertools import product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv
from tests.support.strategies import problems

tools = lv.complexity


def test_sizes_count_bits():
    assert [tools.size(x) for x in (0, 1, -8, "3/4", 2**100)] == [2, 3, 6, 6, 103]
    assert tools.size(lv.Problem([1], [[2]], [3], sense="max")) == 3 + 4 + 4


@given(problems())
def test_an_optimal_vertex_is_within_cramers_bound(problem):
    result = lv.solve(problem)
    if result.status == "optimal":
        measured = tools.cramer(problem)
        assert measured.x == result.x
        assert measured.verify()
    else:
        with pytest.raises(lv.LpvizError, match=result.status):
            tools.cramer(problem)


def test_cramer_clears_fractions_and_growth_is_seeded():
    measured = tools.cramer([["1/2", 1], [0, 3]], [1, 1])
    assert (measured.x, measured.determinant) == ((Fraction(4, 3), Fraction(1, 3)), 3)
    assert all(system.verify() for bits in (1, 30) for system in tools.growth(bits=bits).systems)
    assert tools.growth(seed=3) == tools.growth(seed=3) != tools.growth(seed=4)


@given(problems(), st.lists(st.integers(-2, 2), min_size=12, max_size=12))
def test_only_the_true_answer_has_a_certificate(problem, guess):
    result = lv.solve(problem)
    if result.status == "infeasible":
        assert tools.check_farkas(problem, result.farkas)
    else:
        assert tools.check_point(problem, result.x)
        assert not tools.check_farkas(problem, guess[: problem.m])
    point = guess[: problem.n]
    assert bool(tools.check_point(problem, point)) == (not problem.violations(point))


def test_matching_certificates():
    graph = {"a": [1, 2], "b": [1], "c": [2, 3]}
    assert tools.check_matching(graph, {"a": 2, "b": 1, "c": 3})
    assert "b–2: not an edge" in repr(tools.check_matching(graph, [("a", 1), ("b", 2), ("c", 3)]))
    assert "1 is used 2 times" in repr(tools.check_matching(graph, {"a": 1, "b": 1, "c": 3}))
    assert not tools.check_hall_set(graph, {"a", "b"})
    assert not tools.check_hall_set(graph, ["b", "b"])
    assert tools.check_hall_set(graph | {"a": [1]}, {"a", "b"})


@pytest.mark.parametrize("seed", range(10))
def test_the_clique_program_finds_the_largest_clique(seed):
    graph = nx.gnp_random_graph(7, seed / 9, seed=seed)
    result = lv.solve(tools.clique_problem(graph))
    assert result.objective == max(map(len, nx.find_cliques(graph)))
    chosen = [v for v in graph if result.x[v]]
    assert tools.check_clique(graph, chosen)
    assert not any(tools.check_clique(graph, [*chosen, v]) for v in graph if v not in chosen)


@settings(max_examples=50)
@given(st.lists(st.lists(st.sampled_from([1, -1, 2, -2, 3, -3]), max_size=3), max_size=7))
def test_the_sat_program_has_the_satisfying_assignments(clauses):
    problem = tools.sat_problem(clauses)
    for x in product([0, 1], repeat=problem.n):
        holds = all(any(x[abs(k) - 1] == (k > 0) for k in clause) for clause in clauses)
        assert holds == (not problem.violations(x))


@given(st.text("ab", max_size=12), st.integers(0, 40))
def test_rewriting_sorts_and_converts(word, number):
    result = tools.rewrite([("ba", "ab")], word).result
    assert (result.status, result.word) == ("halted", "".join(sorted(word)))
    unary = tools.rewrite("|0 -> 0||; 1 -> 0|; 0 ->", f"{number:b}").result
    assert unary.word == "|" * number
    assert result.verify() and unary.verify()


@pytest.mark.parametrize(
    ("rules", "limit", "ending"),
    [
        ("a -> b; b -> a", 9, ("cycle", 2)),
        ("a -> aa", 9, ("limit", 9)),
        ("a -> aa", 5000, ("limit", 1000)),
        ("a ->. aa", 9, ("halted", 1)),
        ("a -> b", 1, ("halted", 1)),
        ("-> b", 0, ("limit", 0)),
    ],
)
def test_every_run_ends(rules, limit, ending):
    result = tools.rewrite(rules, "a", max_steps=limit).result
    assert (result.status, result.steps) == ending
    assert result.verify()
    with pytest.raises(lv.CertificateError):
        replace(result, word="c").verify()


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda: tools.rewrite("a -> b\nab", "a"), "rule 2"),
        (lambda: tools.rewrite("a -> b", 101), "in quotes"),
        (lambda: tools.rewrite("a -> b", "a", max_steps=10**9), "limit is 100,000"),
        (lambda: tools.cramer([[1, 1], [2, 2]], [1, 2]), "singular"),
        (lambda: tools.cramer([[1, 1]], [1]), r"A\[0\] has 2"),
        (lambda: tools.growth(99), "limit is 20"),
        (lambda: tools.sat_problem([[0]]), r"clauses\[0\] holds 0"),
        (lambda: tools.check_clique([(1, 2)], [3]), "3 is not a node"),
    ],
)
def test_bad_input_is_named(call, complaint):
    with pytest.raises(lv.LpvizError, match=complaint):
        call()


def test_counts_may_be_numpy_integers():
    assert tools.growth(np.int64(3), bits=np.int64(2)) == tools.growth(3, bits=2)
    assert tools.rewrite("a -> aa", "a", max_steps=np.int64(3)).result.word == "aaaa"
