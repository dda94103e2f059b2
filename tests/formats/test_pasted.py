"""Text as it comes from lecture notes, PDFs and Word."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv
from tests.support.strategies import problems

CLEAN = lv.parse("max 3x1 - x2/2; x1 - x2 <= 4; -x1 + 2x2 >= 1; x1, x2 >= 0")
BODY = "max 3x1 - x2/2\nx1 - x2 <= 4\n-x1 + 2x2 >= 1\n"


@pytest.mark.parametrize(
    "text",
    [
        r"""\[\begin{array}{rrcl} \max & 3x_{1} - \frac{1}{2}x_2 \\ % profit
            \text{s.t.} & x_1 - x_2 & \le & 4 \\[2pt] & -x_1 + 2\,x_2 &\geq& 1, \\
            & x_1, x_2 \geqslant 0. \end{array}\]""",
        r"""\begin{align*} \max_{x} \quad & z = 3 \cdot x_1 - \tfrac12 x_2 \label{lp} \\
            \mbox{subject to} \quad & \left(x_1 - x_2\right) \leq 4 \nonumber \\
            & {-}x_1 + 2x_2 \ge 1 \tag{2} \\ & x \in \mathbb{R}^2_+ \end{align*}""",
        r"maximize $3x_1 - \frac{x_{2}}{2}$ subject to $x_1 - x_2 \le 4$, $-x_1 + 2x_2 \ge 1$ and "
        r"$x_j \ge 0 \quad \forall j$.",
        f"Integer programming, sheet 3\nExercise 2.1 (a): bread and cakes\n\n{BODY}x >= 0",
        f"Max flow problem\n{BODY}all variables >= 0",
        "(P) max 3x1 - x2/2 (2)\n(i) x1 - x2 <= 4 (2.1)\n-x1 + 2x2 >= 1, (3a)\nx1, x2 >= 0 (2-4)",
        "max 3x1\n - x2/2\nsubject to the constraints\nx1\n+ 0x2 -\nx2\n<= 4\n"
        "2x2 + x1\n - 2x1 >=\n1\nx1,\nx2 >= 0",
        "max 3x1 \uf02d x2/2\n⎧ x1 \uf02d x2 \uf0a3 4 (man-hours)\n"
        "⎩ min protein: −x1 \uf02b 2x2 \uf0b3 1\nxj \uf0b3 0, j = 1, 2",
        f"{BODY}x_j >= 0 (j = 1,...,n)",
        f"Exercise A(2)\n{BODY}x1 and x2 >= 0",
        f"{BODY}(x1, x2) ∈ [0, ∞)",
        "max 3x1 - x2/2 ...(0)\n* x1 - x2 <= 4 ------(1)\n* -x1 + 2x2 >= 1 --> (ii)\nx >= 0 … (3)",
        f"{BODY}x1 ∈ [0, inf]; x_i >= 0 for i = 2",
    ],
)
def test_pastings_of_one_problem(text):
    assert lv.parse(text) == CLEAN


@pytest.mark.parametrize(
    ("ending", "low", "high", "integer"),
    [
        ("x \\in \\mathbb{Z}_+^n\nx1 <= 9", 0, None, (0, 1)),
        ("x ∈ ℤ₊\nx1 <= 9", 0, None, (0, 1)),
        ("x \\in \\{0,1\\}^2", 0, 1, (0, 1)),
        ("x1, x2 >= 0 (integer)", 0, None, (0, 1)),
        ("x >= 0\nGeneral\n x2", 0, None, (1,)),
        ("binary: x1, x2", 0, 1, (0, 1)),
        ("x1 >= 0 and x2 >= 0 are integers", 0, None, (0, 1)),
        ("x1 >= 0 and integer, x2 >= 0 and integer", 0, None, (0, 1)),
        ("x1 >= 0\nx2 >= 0 and integer", 0, None, (1,)),
        ("x1 >= 0, x2 >= 0, x2 integer", 0, None, (1,)),
        ("x1 >= 0 integer, x2 >= 0", 0, None, (0,)),
        ("x1, x2 >= 0\ninteger", 0, None, (0, 1)),
    ],
)
def test_sets_and_kinds(ending, low, high, integer):
    problem = lv.parse("max x1 + x2\n" + ending)
    assert (problem.bounds, problem.integer) == (((low, high),) * 2, integer)


def test_an_index_range_is_kept_to():
    problem = lv.parse("max x1 + x2 + x3 + x4; x_j >= 0, j = 2, ..., 3")
    assert [low for low, _ in problem.bounds] == [None, 0, 0, None]


def test_double_indices_and_greek():
    problem = lv.parse(r"min x_{1,2} + 2x[2,1] + 3\lambda_1; x_{ij} >= 0")
    assert problem.names == ("x_1_2", "x_2_1", "λ1") and problem.bounds[1] == (0, None)


@pytest.mark.parametrize(
    ("rows", "advice"),
    [
        ("x + y <= 4 hours", "unit"),
        ("x + y <= 4 kg\nx <= 3 kg", "unit"),
        ("x + y <= 4 x - y <= 3", "another constraint"),
        ("x + y >= 4 -x + y >= 3", "another constraint"),
        ("x + y <= 4 x, y >= 0", "another constraint"),
        ("X + y <= 4\nx, y >= 0", "capitals"),
        ("\u0445 + y <= 4\nx, y >= 0", "alphabet"),
        ("(2.1) x + y <= 4", "two ways"),
        ("x <= 3 (2.1), y <= 4", "row's number"),
        ("z <= 10", "only names the objective"),
        ("2w_j <= 4\nw1 + w2 = 1", "a row for each"),
        ("x + y £ 4", "PDF"),
        ("x + y ? 4", "lost"),
        ("x <= 1\\frac{1}{2}", "LaTeX"),
        ("x <= 1\\,\\frac{1}{2}", "LaTeX"),
        ("x <= 1 \\frac{1}{2}", "LaTeX"),
        ("x <= \frac{1}{2}", "put r before"),
        ("x <= 1 /* wood\ny <= 1", "comment"),
        ("x >= 0, y >= 0 and integer", "said of x too"),
        ("x >= 0; y >= 0; integer", "said of x too"),
        ("w >= 0, x, y >= 0 integers", "said of w too"),
        ("x + y <= 4 - (1)", "may be a label"),
        ("x + y <= 4 - -(1)", "may be a label"),
        ("x + y <= 4(2)", "may be a label"),
        ("x + y <= 4(wood)", "may be a label"),
        ("x + y <= 4kg", "unit"),
        ("w(1) + w(2) <= 4", "w1 for a variable"),
        ("- x + y <= 4\n- x >= 0\n- y >= 0", "bullets"),
        ("- >= 0", "nothing follows"),
        ("x ∈ (0, 1]", "open end"),
        ("x ∈ {0,1,2}", "set is not understood"),
        ("12\n-x + y <= 4", "no <="),
    ],
)
def test_what_would_be_misread_is_refused(rows, advice):
    with pytest.raises(lv.ParseError, match=f"line 2, .*{advice}"):
        lv.parse("max z = 3x + 2y\n" + rows)


@pytest.mark.parametrize(
    ("rows", "m"),
    [
        ("x <= 4 y", 1),
        ("x <= 2y <= 5", 2),
        ("x <= 4 (y + 1)", 1),
        ("x <= 4 t; t >= 0", 1),
        ("x <= 4 - (y)", 1),
        ("x <= 4(y)", 1),
        ("-x + y <= 4\n- x - y >= 0", 2),
    ],
)
def test_products_that_are_meant(rows, m):
    problem = lv.parse("max 3x + 2y\n" + rows)
    assert problem.m == m and sum(map(bool, problem.A[0])) == 2


@settings(max_examples=120)
@given(problems(), st.data())
def test_any_names_and_labels_read_back(problem, data):
    words = st.text("xXye12_ \"'#:<=$&\\{}′é.", min_size=1, max_size=4).filter(str.strip)
    problem = problem.replace(
        names=data.draw(st.lists(words, min_size=problem.n, max_size=problem.n, unique=True)),
        labels=data.draw(st.lists(words, min_size=problem.m, max_size=problem.m)),
    )
    again = lv.parse(str(problem))
    assert (again, again.labels) == (problem, problem.labels)


def test_a_row_that_looks_like_a_bound_stays_a_row():
    problem = lv.Problem([1], [[1]], [0], sense="min", relations=">=", bounds=(None, None))
    assert lv.parse(str(problem)) == problem
