from dataclasses import replace
from itertools import combinations
from random import Random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv
from lpviz.model.determinant import determinant


def matrices(entries, square=False):
    def of(m, n):
        n = m if square else n
        return st.lists(st.lists(entries, min_size=n, max_size=n), min_size=m, max_size=m)

    return st.tuples(st.integers(1, 5), st.integers(1, 5)).flatmap(lambda shape: of(*shape))


def by_definition(matrix):
    A = np.array(matrix)
    return all(
        abs(np.linalg.det(A[np.ix_(rows, columns)])) < 1.5
        for k in range(1, min(A.shape) + 1)
        for rows in combinations(range(A.shape[0]), k)
        for columns in combinations(range(A.shape[1]), k)
    )


@given(matrices(st.fractions(-3, 3, max_denominator=3), square=True))
def test_determinants_agree_with_numpy(matrix):
    expected = np.linalg.det(np.array(matrix, dtype=float))
    assert float(determinant(matrix)) == pytest.approx(expected, abs=1e-9)


@settings(max_examples=300)
@given(st.one_of(matrices(st.sampled_from([0, 0, 1, 1, -1])), matrices(st.integers(0, 1))))
def test_the_verdict_agrees_with_the_definition(matrix):
    found = lv.total_unimodularity(matrix)
    assert bool(found) == by_definition(matrix)
    assert found.verify()
    if not found:
        with pytest.raises(lv.CertificateError):
            replace(found, rows=None).verify()


def test_matrices_that_need_the_search():
    r10 = [[[-1, 1, 0, 0, 1][(j - i) % 5] for j in range(5)] for i in range(5)]
    intervals = [[int(i <= j < i + 4) for j in range(11)] for i in range(-2, 9)]
    for matrix in (r10, intervals):
        found = lv.total_unimodularity(matrix)
        assert found and found.proof.signs is None and found.verify()


def test_large_graphs_need_no_search():
    grid = nx.grid_2d_graph(8, 8)
    assert lv.total_unimodularity(grid).verify()
    assert lv.total_unimodularity(grid)
    assert lv.total_unimodularity(nx.complete_graph(15, nx.DiGraph))
    assert lv.total_unimodularity(lv.min_cost_matching(np.ones((12, 12))).problem)
    odd = lv.total_unimodularity(np.array(lv.Graph(nx.cycle_graph(41)).incidence()).T)
    assert (len(odd.rows), abs(odd.determinant)) == (41, 2)


def test_an_entry_can_offend_alone():
    found = lv.total_unimodularity([[1, 0], [0, "1/2"]])
    assert repr(found) == "not totally unimodular: the entry in row 2, column 2 is 1/2"


def test_limits_and_bad_input():
    random = Random(0)
    with pytest.raises(lv.LimitError, match="30 × 30"):
        lv.total_unimodularity([[random.randint(0, 1) for _ in range(30)] for _ in range(30)])
    with pytest.raises(lv.LpvizError, match=r"matrix\[1\] has 1 entry"):
        lv.total_unimodularity([[1, 0], [1]])
    with pytest.raises(lv.LpvizError, match="to itself"):
        lv.Graph([(1, 1)])
