from fractions import Fraction as F

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from scipy import optimize, sparse

import lpviz as lv
from lpviz.examples import R
from tests.support.strategies import problems

x, y = sympy.symbols("x y")


def test_from_sympy():
    n = sympy.Symbol("n", integer=True, nonnegative=True)
    problem = lv.Problem.from_sympy(
        0.1 * y + (x + 2 * n) / 3 + 1,
        [x >= 0, n >= 0, sympy.Eq(x, y + 2), 2 * x + n <= y + 7, sympy.And(y >= 1, y <= 5)],
        sense="max",
        variables=[x, y, n],
    )
    assert problem == lv.parse(
        "max x/3 + y/10 + 2n/3 + 1; x - y = 2; 2x + n <= y + 7; y <= 5; y >= 1; x, n >= 0; "
        "n integer"
    )


def test_matrices_and_indexed_symbols():
    v = sympy.Matrix([sympy.IndexedBase("v")[j] for j in range(2)])
    rows = sympy.Eq(sympy.Matrix([[1, 2], [3, 4]]) * v, sympy.Matrix([5, 6]))
    problem = lv.Problem.from_sympy(sympy.Matrix([[1, 1]]) * v, [rows], sense="min")
    assert (problem.names, problem.A, problem.b) == (("v[0]", "v[1]"), ((1, 2), (3, 4)), (5, 6))


@pytest.mark.parametrize(
    ("objective", "constraint", "cause"),
    [
        (x * y, x >= 0, "objective holds x\\*y, which is not linear"),
        (x, abs(x) <= 1, r"constraints\[0\] holds Abs\(x\)"),
        (x, x + y == 1, "sympy.Eq"),
        (x, x < 1, "compare with"),
        (x, (x <= 1) | (y <= 1), "compare with"),
        (sympy.sqrt(2) * x, x >= 0, "not a rational"),
        ("x + y", x >= 0, "lv.parse"),
        (sympy.Symbol("x", integer=True), x >= 0, "two different symbols"),
        (sympy.Symbol("p", positive=True), x >= 0, "nonnegative"),
    ],
)
def test_sympy_refusals(objective, constraint, cause):
    with pytest.raises(lv.LpvizError, match=cause):
        lv.Problem.from_sympy(objective, [constraint], sense="max")


def test_through_sympy_and_back():
    for problem in (R, R.replace(integer=[1])):
        assert lv.Problem.from_sympy(*problem.to_sympy(), sense="max") == problem


@settings(max_examples=40)
@given(problems())
def test_both_bridges_keep_the_answer(problem):
    result = lv.solve(problem)
    symbols = [sympy.Symbol(name) for name in problem.names]
    symbolic = lv.Problem.from_sympy(*problem.to_sympy(), sense=problem.sense, variables=symbols)
    assert (lv.solve(symbolic).status, lv.solve(symbolic).objective) == (
        result.status,
        result.objective,
    )
    answer = optimize.linprog(**problem.to_linprog())
    assert answer.success == (result.status == "optimal")
    if answer.success:
        assert float(problem.value(answer.x)) == pytest.approx(float(result.objective), abs=1e-7)


@pytest.mark.parametrize(
    "more",
    [
        {},
        {"bounds": None, "A_eq": [[1, -1]], "b_eq": 1},
        {"bounds": [(None, 2)], "A_eq": sparse.csr_array([[1, -1]]), "b_eq": np.array([[0.5]])},
        {"bounds": np.array([[0, np.inf], [-np.inf, 1.5]])},
        {"integrality": 1},
        {"integrality": np.array([False, True])},
    ],
)
def test_linprog_arguments_mean_what_they_mean_to_scipy(more):
    given = {"c": np.array([-7, -2.5]), "A_ub": [[-1, 2], [5, 1]], "b_ub": (4, 19.5)} | more
    problem = lv.Problem.from_linprog(**given)
    assert float(lv.solve(problem).objective) == pytest.approx(optimize.linprog(**given).fun)
    assert lv.Problem.from_linprog(**problem.to_linprog()) == problem


def test_linprog_floats_and_bounds_objects():
    problem = lv.Problem.from_linprog(np.float32([0.1, 1]), bounds=optimize.Bounds(1, [2, np.inf]))
    assert (problem.c[0], problem.bounds) == (F(1, 10), ((1, 2), (1, None)))


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"A_ub": [[1, 1]]}, "both A_ub and b_ub"),
        ({"A_ub": [[1]], "b_ub": [1]}, r"A_ub\[0\] has 1 entry"),
        ({"A_eq": [[1, 1]], "b_eq": [1, 2]}, "b_eq has 2 entries"),
        ({"A_ub": [[1, np.nan]], "b_ub": [1]}, r"A_ub\[0\]\[1\] is NaN"),
        ({"integrality": [0, 2]}, "semi-continuous"),
    ],
)
def test_linprog_refusals(given, cause):
    with pytest.raises(lv.LpvizError, match=cause):
        lv.Problem.from_linprog([1, 1], **given)
