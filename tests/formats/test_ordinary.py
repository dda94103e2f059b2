"""Homework as people type it is read rightly and in silence."""

import pytest

import lpviz as lv

pytestmark = pytest.mark.filterwarnings("error")

GOAL, CLAY, KILN, SIGNS = "max 5a + 4b", "2a + b <= 10", "a + 3b <= 15", "a, b >= 0"
ROWS = f"{CLAY}\n{KILN}\n{SIGNS}"
POTS = lv.parse(f"{GOAL}\n{ROWS}")


@pytest.mark.parametrize(
    "opening",
    [
        "Max. Z = 5a + 4b",
        "MAX.Z=5a+4b",
        "Zmax = 5a + 4b",
        "Z_max = 5a + 4b",
        "Z max = 5a + 4b",
        "Z(max) = 5a + 4b",
        "Max(Z) = 5a + 4b",
        "MaxZ = 5a + 4b",
        "Maximum P = 5a + 4b",
        "Maximization problem\nZmax = 5a + 4b",
        "Maximizar Z = 5a + 4b",
        "Maximiere 5a + 4b",
        "Z = 5a + 4b (max)",
        "Z = 5a + 4b --> max",
        "z = max 5a + 4b",
        "Maximize, Z = 5a + 4b",
        "Maximize:- Z = 5a + 4b",
        "Maximize the profit 5a + 4b",
        "Maximize the total profit, Z = 5a + 4b",
        "Objective function - Maximize Z = 5a + 4b",
        "Q3. Solve by the simplex method, maximise Z = 5a + 4b",
        "Find a and b so as to maximize 5a + 4b",
        "Find the maximum value of Z = 5a + 4b",
        "Solve the LPP:- Max Z = 5a + 4b",
        "**Maximize** Z = 5a + 4b",
        "**Objective:** *Maximize* `5a + 4b`",
        "max {5a + 4b}",
        "max 5 (a) + 4 (b)",
        "max 5a + 4 [b]",
        "max 5a + 4b ------ 0",
    ],
)
def test_openings(opening):
    assert lv.parse(f"{opening}\n{ROWS}") == POTS


@pytest.mark.parametrize(
    "heading",
    [
        "Subject to:-\n",
        "subject to :–\n",
        "Subject to -\n",
        "s.t. —\n",
        "s.t.:- ",
        "Subject to — ",
        "Constraints:--\n",
        "Nebenbedingungen:-\n",
        "Subject to the following constraints:-\n",
        "Subjected to,\n",
        "subject to\n=====\n",
        "Constraints\n———\n",
        "_____\n",
        "**Subject to:**\n",
        "__Subject to__\n",
    ],
)
def test_headings(heading):
    assert lv.parse(f"{GOAL}\n{heading}{ROWS}") == POTS


@pytest.mark.parametrize(
    "row",
    [
        "{} ----- 1",
        "{}---2",
        "{} - - - - 1",
        "{} ...... 1",
        "{} …… eq. 1",
        "{} —— i",
        "{} --> clay",
        "{} → 1",
        "{} _____ 1",
        "{} ---- clay limit",
        "{} -----",
        "clay:-\n{}",
        "- ${}$",
        "– \\({}\\)",
        "- `{}`",
        "- **Clay:** {}",
        "- clay: {}",
        "  ◦ {}",
        "(1) {} (a)",
    ],
)
def test_what_stands_round_a_row(row):
    assert lv.parse(f"{GOAL}\n{row.format(CLAY)}\n{row.format(KILN)}\n{SIGNS}") == POTS


@pytest.mark.parametrize(
    "rows",
    [
        f"- {CLAY}\n- {KILN}\n- {SIGNS}",
        f"- Subject to:\n  - {CLAY}\n  - {KILN}\n  - a >= 0, b >= 0",
        f"{CLAY} & {KILN} & a & b >= 0",
        f"{CLAY} && {KILN}\na >= 0 & b >= 0",
        f"{CLAY}, {KILN}, & {SIGNS}",
        f"(2) a + (1) b <= 10\na + (3) b <= 15\n{SIGNS}",
        f"2 (a) + 1 (b) <= 10\n(a) + 3 (b) <= 15\n{SIGNS}",
        f"(1) {CLAY}\n(2) {KILN}\n(3) {SIGNS}",
        f"(7) {CLAY}\n(8) {KILN}\n(9) {SIGNS}",
        *(
            f"{CLAY}\n{KILN}\n{signs}"
            for signs in [
                "non-negative variables",
                "variables are nonnegative",
                "All decision variables must be non-negative.",
                "each variable >= 0",
                "both >= 0",
                "a and b are both >= 0",
                "variables a, b >= 0",
                "nonnegative variables: a, b",
            ]
        ),
    ],
)
def test_rows_and_signs(rows):
    assert lv.parse(f"{GOAL}\n{rows}") == POTS


@pytest.mark.parametrize(
    "kinds",
    [
        "a, b must be integer",
        "a and b should both be integers",
        "a, b are whole numbers",
        "a & b take integer values",
        "a, b integer valued",
        "both are integers",
        "integer variables",
        "all variables integer",
        "var a integer; var b integer;",
        "and must be integer",
    ],
)
def test_kinds_in_words(kinds):
    assert lv.parse(f"{GOAL}\n{ROWS}\n{kinds}") == POTS.replace(integer=True)


@pytest.mark.parametrize(
    ("one", "two", "both"),
    [
        ("x_A", "x_B", "x_j"),
        ("xA", "xB", "x"),
        ("x_{oak}", "x_{ash}", "x_{i}"),
        ("x_{A,1}", "x_{B,1}", "x_{ij}"),
        ("x1", "x2", "x_{1, 2}"),
        ("x_A", "x_B", "x_{A,B}"),
    ],
)
def test_one_name_for_several(one, two, both):
    assert lv.parse(f"min {one} + {two}; {both} >= 0").bounds == ((0, None),) * 2


def test_a_heading_is_no_label():
    assert lv.parse(f"{GOAL} subject to the constraints: {ROWS}").labels == ("", "")


X_ROWS = r"2x_1 + x_2 \le 10 \\ x_1 + 3x_2 \le 15"


@pytest.mark.parametrize(
    "text",
    [
        rf"\underset{{x_1, x_2}}{{\operatorname{{maximize}}}} 5x_1 + 4x_2 \\ {X_ROWS} \\ x \ge 0",
        rf"\max_{{x \ge 0}} 5x_1 + 4x_2 \\ {X_ROWS}",
        rf"\underset{{\mathbf{{x}} \in \mathbb{{R}}^{{2}}_{{+}}}}{{\max}} 5x_1+4x_2 \\ {X_ROWS}",
        rf"\max\limits_{{x \in \mathbb R^2}} 5x_1 + 4x_2 \\ {X_ROWS} \\ \vec{{x}} \ge \vec{{0}}",
        rf"Z_{{\max}} = 5\mathbf{{x}}_1 + 4{{x_2}} \\ {X_ROWS} \\ \bm x \geq \mathbf{{0}}",
        rf"{{\rm Max}}\; 5x_1 + 4x_2 % in £ \\ x \le 1" f"\n{X_ROWS} % hours\n" r"x_1 \& x_2 \ge 0",
        r"\max 5x_1 + 4x_2 \\ 2x_1 &&+ x_2 \le 10 && \text{clay} \\ x_1 + 3x_2 \le 15 \\ x \ge 0",
        r"z^* = \max \left\{ 5x_1 + 4x_2 \;\middle|\; 2x_1 + x_2 \le 10, x_1 + 3x_2 \le 15,"
        r" x \in \mathbb{R}_{\ge 0}^2 \right\}",
        r"\max\bigl\lbrace 5x_1 + 4x_2 \mid 2x_1+x_2 \le 10,\; x_1+3x_2 \le 15,\; x \ge 0 \rbrace",
        r"""\begin{array}[t]{r@{\quad}l} \textbf{\textsf{max}} & 5x_1 + 4x_2 \\
            \multicolumn{2}{@{}l}{\text{s.\,t.}} \\ & 2x_1 + \phantom{3}x_2 \le 10 \tag*{(a)} \\*
            & x_1 + 3x_2 \le 15 \\ x_1 \ge 0 & x_2 \ge 0 \end{array}""",
        rf"""\begin{{alignat*}}{{2}} \text{{Maximize }} & 5x_1 + 4x_2 \\ \intertext{{subject to}}
            \left\{{ \begin{{aligned}} {X_ROWS} \\ x \ge 0 \end{{aligned}} \right.
            \end{{alignat*}}""",
        r"""\begin{maxi*}|l|{x}{5x_1 + 4x_2}{}{} \addConstraint{2x_1 + x_2}{\le 10}
            \addConstraint{x_1 + 3x_2}{\le 15} \addConstraint{x_1, x_2}{\ge 0} \end{maxi*}""",
        r"""Maximise $5x_1 + 4x_2$ subject to \begin{itemize} \item $2x_1 + x_2 \le 10$
            \item $x_1 + 3x_2 \le 15$ \item $x_1, x_2 \ge 0$ \end{itemize}""",
    ],
)
def test_latex_of_course_sheets(text):
    assert lv.parse(text) == POTS.replace(names=None)


@pytest.mark.parametrize(
    ("typed", "value"), [("1{,}000", 1000), (r"12\,500", 12500), ("2{,}5", 2.5), ("0{,}125", 0.125)]
)
def test_latex_numbers(typed, value):
    assert lv.parse(rf"\max x_{{\text{{A}}}} \\ x_A \le {typed}").b == (value,)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("min t; x - 3 <= t; 3 - x <= t", "t x"),
        ("max t; t <= x + 1; t <= 3 - x", "t x"),
        ("max y; y <= 10z; z binary", "y z"),
        ("max y; y <= 10z; z <= 1", "y z"),
        ("max x; total = x + y; x + y <= 4; y >= 0", "x total y"),
        ("max x; x + s = 4; x, s >= 0", "x s"),
        ("max x1; x1 <= 4; x1, x2 >= 0", "x1 x2"),
        ("max x; x <= 4; y integer; variables x, y", "x y"),
        ("max gain-loss; gain <= 4; loss >= 1", "gain loss"),
        ("max x-y; x-y <= 4", "x y"),
        ("max x - -2y; c1: - x + -y >= -4; c2: x <= 10 - 1", "x y"),
        ("max 3 cups + 2 bowls; cups <= 4 (cups)\nbowls <= 1", "cups bowls"),
        ("max: 3x; x <= 4; x >= 0;", "x"),
        ("max be + both; be, both >= 0; be integer; both <= 1", "be both"),
        ("max 2**3 x + 2**2 y", "x y"),
    ],
)
def test_models_that_mean_what_they_say(text, names):
    assert lv.parse(text).names == tuple(names.split())
