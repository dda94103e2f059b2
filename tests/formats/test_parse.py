import contextlib
import pickle
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv
from lpviz.examples import R
from tests.support.strategies import problems

ROWS = "-x1 + 2x2 <= 4\n5x1 + x2 <= 20\n-2x1 - 2x2 <= -7\n"


@pytest.mark.parametrize(
    "text",
    [
        f"max 7x1 + 2x2\n{ROWS}x1, x2 >= 0",
        f"maximize z = 7*x_1 + 2*x_{{2}}\nsubject to:\n{ROWS}x1 >= 0, x2 >= 0.",
        f"Maximise\n  profit: 7 x1 + 2 x2\nsuch that\n{ROWS}Bounds\n0 <= x1\n0 <= x2\nEnd",
        f"max: 7x[1] +\n 2x[2];\n{ROWS}x >= 0",
        f"z = 2x2 + 7x1 -> max\n{ROWS}x_i >= 0",
        f"max f(x1, x2) = 7x1 + 2x2 st {ROWS}x1, ..., x2 nonnegative",
        "\ufeffMAX 7x₁ + 2x₂\r\ns.t. −x₁ + 2x₂ ≤ 4\r\n"
        "5x₁\xa0+ x₂ =< 20\r\n–2x₁ − 2x₂ ⩽ −7\r\nx₁,x₂ ≥ 0",
        "max 7𝑥1 + 2𝑥2; 2x2 <= 4 + x1; 20 >= 5x1 + x2; -2(x1 + x2) <= -14/2; all >= 0",
        "max 7x1 + 2x2 # profit\n(1) -x1 + 2x2 <= 4 // wood\n2) 5x1 + x2 <= 20\n"
        "% note\n-2x1 - 2x2 <= -7   (3)\nx1 >= 0 and x2 >= 0 /* signs */",
        "max 14/2 x1 + 0.2e1x2, -x1 + 4x2/2 <= 4, 5·x1 + x2 <= 2e1, -2x1 + -2x2 <= -7, x1, x2 >= 0",
    ],
)
def test_spellings_of_one_problem(text):
    assert lv.parse(text) == R


def test_bounds_rows_and_kinds():
    problem = lv.parse(
        "min a + b + c + d + f + g - 3; a <= 0; -1 <= b <= 2; c <= 5; d binary; f >= 0 integer\n"
        "1 <= a + b <= 4; g = 0"
    )
    assert problem.bounds == ((None, 0), (-1, 2), (None, None), (0, 1), (0, None), (None, None))
    assert (problem.relations, problem.b) == (("<=", ">=", "<=", "="), (5, 1, 4, 0))
    assert (problem.integer, problem.constant) == ((3, 4), -3)


@pytest.mark.parametrize(
    ("ending", "bounds", "integer"),
    [
        ("0 <= x1, x2 <= 5", [(0, 5)] * 2, ()),
        ("5 >= x1 >= 1, x2 free", [(1, 5), (None, None)], ()),
        ("x1, x2 >= 0 and integer", [(0, None)] * 2, (0, 1)),
        ("x1, x2 >= 0, integer", [(0, None)] * 2, (0, 1)),
        ("int x1, x2", [(None, None)] * 2, (0, 1)),
        ("x1, x2 ∈ {0,1}", [(0, 1)] * 2, (0, 1)),
        ("x1, x2 = 0 or 1", [(0, 1)] * 2, (0, 1)),
        ("x2 in Z; -inf <= x1 <= 3", [(None, 3), (None, None)], (1,)),
    ],
)
def test_declarations(ending, bounds, integer):
    problem = lv.parse("max x1 + x2; " + ending)
    assert (list(problem.bounds), problem.integer, problem.m) == (bounds, integer, 0)


def test_fractions_belong_to_the_coefficient():
    assert lv.parse("max 3/4 x + 1/2y + 1½z").c == (F(3, 4), F(1, 2), F(3, 2))


def test_powers_of_numbers_and_exponents():
    problem = lv.parse("max 10^6 a - 2**2b + 1/2^3 c + 10^{-2}d + k^2 g + 1e-3h", k="1/3")
    assert problem.c == (10**6, -4, F(1, 8), F(1, 100), F(1, 9), F(1, 1000))
    assert lv.parse("max 5d + 2e + 3f").c == (5, 2, 3)
    with pytest.raises(lv.ParseError, match=r"2\*e,"):
        lv.parse("max e*x; x <= 2e+3", e=1)


def test_variable_order():
    assert lv.parse("max x10 + x2; x1 <= 1").names == ("x1", "x2", "x10")
    assert lv.parse("max y; x + y <= 1").names == ("x", "y")
    assert lv.parse("max 3 tables + 2 chairs").names == ("tables", "chairs")
    alone_first = lv.parse("max 0; a <= 5; 2b <= 3")
    assert alone_first.names == ("a", "b") and lv.parse(str(alone_first)) == alone_first


def test_labels():
    problem = lv.parse("max x; oven time: x <= 4\n2x <= 9  (flour)")
    assert (problem.labels, problem.b) == (("oven time", "flour"), (4, 9))


def test_parameters_never_change_the_shape():
    problem = lv.parse("max ax + y; a*x + y <= 2b; x >= b", a=2, b=1)
    moved = pickle.loads(pickle.dumps(problem)).with_parameters(a=0, b=0)
    assert (problem.c, problem.b) == ((2, 1), (2, 1))
    assert (moved.names, moved.A, moved.b) == (("x", "y"), ((0, 1), (1, 0)), (0, 0))


@pytest.mark.parametrize(
    ("text", "line", "column", "advice"),
    [
        ("max x\nx + 2x*y <= 3", 2, 5, "product of variables"),
        ("max x + y\nx y <= 3", 2, 1, "product of variables"),
        ("max x + y\n2xy <= 3", 2, 2, "product of variables"),
        ("max x1x2", 1, 5, "product of variables"),
        ("max x\nx < 3", 2, 3, "write <="),
        ("max x\nx + y <=\nx >= 0", 2, 7, "right side is missing"),
        ("max x\n>= 3", 2, 1, "left side is missing"),
        ("max x\nx + y\nx >= 0", 2, 1, "no <=, >= or ="),
        ("max x²", 1, 6, "power"),
        ("max 1/x", 1, 5, "dividing by a variable"),
        ("max x/0", 1, 5, "divides by zero"),
        ("max x; x <= 1,000", 1, 13, "comma"),
        ("max x; x <= 1 000", 1, 15, "sign is missing"),
        ("max (x + y", 1, 5, "never closed"),
        ("max x +", 1, 7, "nothing follows"),
        ("max x; min x", 1, 8, "second objective"),
        ("x <= 3", 1, 1, "no objective"),
        ("max x <= 3", 1, 7, "new line"),
        ("max 2e1 + e1", 1, 5, r"2\*e1"),
        ("max 3d+2e-1; d + e <= 4", 1, 8, r"2\*e,"),
        ("max A\nA+2E+3B <= 4\nA, B, E >= 0", 2, 3, r"2\*E,"),
        ("max 5d+2e+3f; all >= 0", 1, 8, r"2\*e,"),
        ("max x; x, y + z <= 3", 1, 8, "list of variables"),
        ("max x^2", 1, 6, "power of a variable"),
        ("max x; x <= 20²", 1, 15, r"10\^6"),
        ("max x; x <= 2^x", 1, 14, "whole number"),
        ("max x; x <= 2^0.5", 1, 14, "whole number"),
        ("max x; x <= 2^{1 + 1}", 1, 14, "whole number"),
        ("max x; x <= 0^-1", 1, 14, "divides by zero"),
        ("max x; x <= 9^999999999", 1, 14, "limit"),
        ("max x; x <= 1e999999999", 1, 13, "exponent"),
        ("max x1; X1 >= 0", 1, 9, "capitals"),
        ("max x; x >= 0; x free", 1, 16, "also has a bound"),
        ("max abs(x)", 1, 5, "not linear"),
        pytest.param("max " + "(" * 10_000 + "x", 1, 55, "nest", id="brackets"),
    ],
)
def test_mistakes_are_placed_and_explained(text, line, column, advice):
    with pytest.raises(lv.ParseError, match=advice) as caught:
        lv.parse(text)
    assert (caught.value.line, caught.value.column) == (line, column)
    assert "^" in str(caught.value)


def test_unused_parameter():
    with pytest.raises(lv.ParseError, match="parameter q is not in the text"):
        lv.parse("max x", q=1)


@given(problems())
def test_printed_problems_read_back(problem):
    assert lv.parse(str(problem)) == problem


PIECES = (
    "max min x y x1 x2 b 0 2 .5 + - * / ( ) <= >= = < , ; : ... \n integer free in { } inf st ½ ->"
)


@pytest.mark.filterwarnings("ignore::UserWarning")
@settings(max_examples=1500)
@given(
    st.lists(st.sampled_from(PIECES.split(" ")) | st.text(max_size=2), max_size=12), st.booleans()
)
def test_damaged_text_raises_only_our_error(pieces, with_objective):
    with contextlib.suppress(lv.LpvizError):
        assert lv.parse("max x + b\n" * with_objective + " ".join(pieces), b=1).n >= 1
