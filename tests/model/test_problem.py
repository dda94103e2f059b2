from decimal import Decimal
from fractions import Fraction as F

import numpy as np
import pytest
import sympy
from scipy import sparse

import lpviz as lv
from lpviz.examples import R
from lpviz.model.numbers import show

GOOD = {"c": [1, 2], "A": [[1, 1]], "b": [3], "sense": "max"}


@pytest.mark.parametrize(
    "tenth",
    [
        0.1,
        "0.1",
        "1/10",
        "1e-1",
        F(1, 10),
        Decimal("0.1"),
        np.float32(0.1),
        np.float64(0.1),
        sympy.Rational(1, 10),
        sympy.Float(0.1),
    ],
)
def test_every_kind_of_number_is_exact(tenth):
    assert lv.Problem([tenth], [], [], sense="min").c == (F(1, 10),)


def test_arrays_and_infinite_bounds():
    problem = lv.Problem(
        np.array([7, 2]), sympy.Matrix(R.A), np.array(R.b, float), sense="max", bounds=(0, np.inf)
    )
    assert problem == R
    assert type(problem.c[0].numerator) is int


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
@pytest.mark.parametrize(
    "matrix",
    [np.matrix, np.float32, np.ma.array, sympy.Matrix, sparse.csr_matrix, sparse.coo_array],
)
def test_every_kind_of_matrix_is_read_alike(matrix):
    rows, tenths = matrix([[0.1, 2], [3, 0.7]]), ((F(1, 10), 2), (3, F(7, 10)))
    problem = lv.Problem(matrix([[1, 2]]), rows, matrix([[3], [4]]), sense="max")
    assert problem == lv.Problem([1, 2], tenths, [3, 4], sense="max")
    assert lv.min_cost_matching(rows).result.objective == F(4, 5)
    assert lv.complexity.size(rows) == lv.complexity.size(tenths)
    assert lv.Cone(rows) == lv.Cone(tenths)


def test_a_sympy_column_serves_as_a_list():
    problem = lv.Problem(**GOOD, integer=sympy.Matrix([0, 1]))
    assert problem.integer == (0, 1)
    assert lv.simplex(R, basis=sympy.Matrix([2, 3, 0])).result.objective == F(332, 11)
    assert lv.Problem([1], sympy.Matrix([2, 3]), [4, 5], sense="max").A == ((2,), (3,))


def test_a_masked_entry_is_missing_and_not_zero():
    rows = np.ma.masked_equal([[1, 5], [5, 2]], 1)
    assert lv.min_cost_matching(rows).result.objective == 10
    with pytest.raises(lv.LpvizError, match=r"A\[0\]\[0\] is None"):
        lv.Problem([1, 1], rows, [1, 1], sense="max")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"A": [[1, float("nan")]]}, r"A\[0\]\[1\] is NaN"),
        ({"b": [np.inf]}, r"b\[0\] is infinite"),
        ({"c": [1, sympy.sqrt(2)]}, r"c\[1\] is sqrt"),
        ({"A": [[1, 1, 1]]}, r"A\[0\] has 3 entries but c has 2"),
        ({"A": [1, 1]}, r"A\[0\] must be a list"),
        ({"b": [3, 4]}, "b has 2 entries but A has 1 row"),
        ({"relations": "<"}, "write '<='"),
        ({"relations": ["<=", "="]}, "one for each row"),
        ({"bounds": [(0, 1)]}, "one for each variable"),
        ({"bounds": (np.inf, None)}, "no number meets"),
        ({"integer": [2]}, "from 0 to 1"),
        ({"integer": [True, 1]}, "indices"),
        ({"integer": [True]}, "one for each variable"),
        ({"names": ["a", "a"]}, "2 times"),
        ({"sense": "best"}, "'max' or 'min'"),
    ],
)
def test_bad_arguments_are_named(change, message):
    with pytest.raises(lv.LpvizError, match=message):
        lv.Problem(**GOOD | change)


def test_immutable_and_hashable():
    with pytest.raises(AttributeError):
        R.c = (1, 1)
    assert len({R, R.replace(integer=[0]).relax()}) == 1


def test_relaxing_keeps_parameters():
    relaxed = lv.parse("max x; x <= b; x integer", b=1).relax().with_parameters(b=2)
    assert (relaxed.integer, relaxed.b) == ((), (2,))


def test_display_says_free_and_keeps_names_as_text():
    latex = lv.Problem(
        [1], [], [], sense="max", names=["$a_b&"], bounds=(None, None)
    )._repr_latex_()
    assert r"\mathit{\$a\_b\&}\text{ free}" in latex


def test_very_long_numbers_can_be_shown():
    assert len(show(F(10**5000))) == 5001


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("given", "indices"),
    [
        (True, (0, 1)),
        (np.True_, (0, 1)),
        (False, ()),
        ([False, True], (1,)),
        (np.array([True, False]), (0,)),
        ([1, 0], (0, 1)),
    ],
)
def test_booleans_are_a_mask_of_integers(given, indices):
    assert lv.Problem(**GOOD, integer=given).integer == indices


def test_repeated_indices_may_be_meant_as_a_mask():
    with pytest.warns(UserWarning, match="only x2; for a mask") as caught:
        assert lv.Problem(**GOOD, integer=[1, 1]).integer == (1,)
    assert caught[0].filename == __file__
