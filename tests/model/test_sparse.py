"""A Problem is the same whether it is given by its rows or by its nonzeros."""

import pickle
from fractions import Fraction
from unittest.mock import patch

import pytest
import scipy.sparse
from hypothesis import given

import lpviz as lv
from lpviz.model import sparse
from tests.support.strategies import problems


@given(problems())
def test_dicts_and_lists_give_one_problem(problem):
    rows = [dict(reversed([*zip(problem.names, row, strict=True)])) for row in problem.A]
    other = problem.replace(A=rows)
    assert (other, hash(other), str(other), other.A) == (
        problem,
        hash(problem),
        str(problem),
        problem.A,
    )
    assert pickle.loads(pickle.dumps(other)).A == problem.A
    wider = other.with_column(1, [2] * problem.m).with_row({0: 5}, "<=", 1)
    assert (*((*row, 2) for row in problem.A), (5, *[0] * problem.n)) == wider.A


def test_fifty_thousand_rows_and_columns_are_never_written_out(tmp_path):
    n = 50_000
    chain = scipy.sparse.diags_array([1.0, 1.0], offsets=[0, 1], shape=(n, n))
    problem = lv.Problem([1] * n, chain, [1] * n, sense="max")
    assert (len(problem.A), problem.A[7][7:10], problem.A[-1][-1]) == (n, (1, 1, 0), 1)
    result = lv.solve(problem)
    assert result.objective == n // 2 and result.verify()
    problem.write(tmp_path / "chain.mps")  # which reads it back
    assert lv.dual(problem).m == n
    for dense in (lv.simplex, lv.sensitivity, lv.Problem.to_linprog):
        with pytest.raises(lv.LimitError, match="50,000 × 50,000"):
            dense(problem)


@pytest.mark.parametrize("ending", [".mps", ".lp"])
def test_the_limit_counts_nonzeros(ending, tmp_path):
    assert sparse.MAX_NONZEROS >= 500_000
    lv.examples.T.write(path := tmp_path / f"nine{ending}")
    with patch.object(sparse, "MAX_NONZEROS", 9):
        assert lv.read(path) == lv.examples.T
    with patch.object(sparse, "MAX_NONZEROS", 8), pytest.raises(lv.LimitError, match="8 nonzeros"):
        lv.read(path)


@pytest.mark.parametrize(
    "row",
    [
        ("cut: 2 x[0,1] + x0_2 <= 1 + y",),
        ('cut: 2"x[0,1]" - y + x0_2 - 1 ≤ 0',),
        ("2*x[0, 1] + x0_2 - y <= b", None, None, "cut"),
        ({"x[0,1]": 2, 1: 1, "y": -1}, "<=", 1, "cut"),
        ([2, 1, -1, 0], "<=", 1, "cut"),
    ],
)
def test_with_row_takes_text_or_a_dict(row):
    problem = lv.parse('max "x[0,1]" + x0_2 + y + b "go[New York,a-b]"', b=1)
    order = ["x[0,1]", "x0_2", "y", "go[New York,a-b]"]
    problem = problem._with(names=tuple(order), _template=problem._template)
    added = problem.with_row(*row)
    assert (added.A, added.relations, added.b, added.labels) == (
        ((2, 1, -1, 0),),
        ("<=",),
        (1,),
        ("cut",),
    )
    assert problem.with_row("go[New York, a-b] >= 1/3").A == ((0, 0, 0, 1),)
    assert problem.with_row("y >= 0.1").b == (Fraction(1, 10),)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (("x1 + x9 <= 1",), "no variable 'x9'"),
        (("0 <= x1 <= 1",), "one row"),
        (("x1 + x2",), "one row"),
        (("x1 * x2 <= 1",), "not linear"),
        (({"x3": 1}, "<=", 1), "in the new row, there is no variable 'x3'"),
        (({2: 1}, "<=", 1), "no variable 2"),
        (({"x1": 1},), "a relation and a number"),
        (("x1 <= 1", "cap"), "label="),
    ],
)
def test_a_bad_row_says_why(row, cause):
    with pytest.raises(lv.LpvizError, match=cause):
        lv.examples.R.with_row(*row)
