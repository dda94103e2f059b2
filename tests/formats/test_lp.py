import pytest

import lpviz as lv
from tests.formats.highs_reader import assert_read_alike

PLAIN = lv.parse("max 3x + 2y; x + y <= 4; x - y >= -1; 0 <= x <= 3; y >= 0; y integer")


@pytest.mark.parametrize(
    "words",
    [
        "Maximize|Subject To|<=|>=|Bounds|General|End",
        "MAXIMISE|SUCH  THAT|=<|=>|BOUND|GENERALS|END",
        "maximum|s.t.|<|>|bounds|gen|end",
        "max|st|≤|≥|bounds|integer|end",
        "Max:|ST.|<=|>=|Bounds:|Integers|End",
        "max|Subject to:|<=|>=|bounds|int|end",
    ],
)
def test_spellings(words, read):
    text = "{0}\n 3 x + 2y\n{1}\n c1: x + y {2} 4\n x\n - y {3} -1\n{4}\n x {2} 3\n{5}\n y\n{6}"
    assert read(".lp", text.format(*words.split("|"))) == PLAIN


@pytest.mark.parametrize(
    "text",
    [
        "\\* title *\\\nmax\nobj:\n+3 x\n+2 y\n\ns.t.\n\nc_u_:\n+1 x\n+1 y\n<= 4\nc:\n+1 x\n-1 y\n"
        ">= -1\nbounds\n 0 <= x <= 3\n 0 <= y <= +inf\ngeneral\n y\nend",
        "min x + 2 x - 3 + - y\nst\n 1: x + x = 4 \\ a comment\n >= -3\nend",
        "min 2e1 + 3 e1 + 2e + 1.5E-1x\nst\n e1 <= 1e30\nend",
        "min a.b + a/b + a&b + $x$ + y(1,2) + bin\nst\n c: bin + a.b >= 1\nend",
        "min\nst\n c: 0 x >= 1\nend",
        "min v + w + x + y + z\nst\nbounds\n v free\n -Infinity <= w <= -2\n x = 2\n 3 >= y\n"
        " z >= -1\n z <= 5\n z <= 6\nend",
        "min x + y\nst\nbounds\n x = 1\nbinaries\n x y\nsemi-continuous\nend",
    ],
)
def test_as_highs_reads_it(text, read, tmp_path):
    assert_read_alike(read(".lp", text + "\n"), tmp_path / "problem.lp")


def test_ranged_rows_and_constants_on_the_left(read):
    text = "min x[1]\nst\n r: -1 <= x[1] + y <= 4\n 5 >= y - 2 >= 0\n 2 <= y\n c: y + 1 = 3\nend"
    problem = read(".lp", text)
    assert problem.relations == (">=", "<=", "<=", ">=", ">=", "=")
    assert (problem.b, problem.labels[:2]) == ((-1, 4, 7, 2, 2, 2), ("r", "r"))


def test_all_on_one_line(read):
    text = "max 3 x + 2 y st x + y <= 4 c2: x - y >= -1 bounds x <= 3 gen y end"
    assert read(".lp", text) == PLAIN


def test_a_binary_never_leaves_0_and_1(read):
    assert read(".lp", "min x\nst\nbounds\n -3 <= x <= 5\nbin\n x\nend").bounds == ((0, 1),)


@pytest.mark.parametrize(
    ("body", "line", "cause"),
    [
        ("x + [ x ^ 2 ] / 2\nst", 2, "quadratic"),
        ("x\nst\n c: x + [ x * y ] <= 1", 4, "quadratic"),
        ("x\nst\n c: x * y <= 1", 4, "quadratic"),
        ("x\nst\n c: b = 1 -> x <= 3", 4, "indicator"),
        ("x\nst\nsos\n s1: S1:: x:1", 5, "SOS"),
        ("x\nst\nsemi-continuous\n x", 5, "semi-continuous"),
        ("x\nst\ngeneral\n x\nGeneral Constraints\n g: r = MAX ( x )", 7, "general constraints"),
        ("x\nst\nLazy Constraints\n x <= 1", 5, "lazy"),
        ("x\nst\n x <= 2 y", 4, "one number"),
        ("x\nst\n x <= 1,5", 4, "one number"),
        ("x\nst\n x <= 1 000", 4, "one number"),
        ("1/2x\nst", 2, "no fraction"),
        ("x y\nst", 2, "join terms"),
        ("x\nst\n x + y\n c: x <= 1", 5, "join terms"),
        ("x\nst\n 1 <= x >= 2", 4, "same way"),
        ("x\nst\nbounds\n 2 x <= 3", 5, "one variable"),
        ("x;\n c1: x >= 1;", 2, "lp_solve"),
        ("x\nmax\n y", 3, "several objectives"),
        ("a: x\n b: y\nst", 3, "several objectives"),
        ("multi-objectives\n a: Priority=1\n x", 1, "several objectives"),
        ("x\n c: x <= 1", 3, "Subject To"),
        ("x1*x2\nst\n x1 + x2 <= 1", 2, "quadratic"),
        ("x1^2\nst", 2, "quadratic"),
        ("x\nend\nst\n x <= 1", 4, "follow End"),
    ],
)
def test_refusals_name_line_and_cause(body, line, cause, read):
    with pytest.raises(lv.ParseError, match=f"line {line}: .*{cause}"):
        read(".lp", f"min\n {body}\nend\n")


def test_a_file_cut_short(read):
    with pytest.raises(lv.ParseError, match=r"line 3: .*cut short"):
        read(".lp", "min x\nst\n x >= 1\n")


@pytest.mark.parametrize("row", ["2(x + y) <= 4", "x/2 + y <= 4", "x,y >= 0"])
def test_algebra_that_the_format_takes_for_a_name_is_remarked_on(row, read):
    with pytest.warns(UserWarning, match="line 4: .* is one variable's name"):
        read(".lp", f"max\n x + y\nst\n {row}\nend")


@pytest.mark.filterwarnings("error")
def test_indexed_names_are_not_remarked_on(read):
    assert read(".lp", "max\n x(1,2) + kg/h\nend").names == ("x(1,2)", "kg/h")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "name", ["x[New York,-1]", "t[10:30]", "x[(1,-2)]", "x(a+b)", "f_Pie*", "f_A*B", "T-shirts"]
)
def test_signs_inside_names(name, read):
    text = f"max\n 2 {name} + y\nst\n max-{name}: {name} + y <= 4\nbounds\n {name} <= 3\nend"
    problem = read(".lp", text.replace("max-x[New York", "max-x[NY"))
    assert (problem.names, problem.A, problem.bounds[0]) == ((name, "y"), ((1, 1),), (0, 3))


@pytest.mark.filterwarnings("error")
def test_what_a_solvers_comment_says(read):
    gurobi = "\\ LP format - for model browsing. Use MPS format to capture full model detail.\n"
    assert read(".lp", gurobi + "max\n 2 T-shirts\nend").names == ("T-shirts",)
    assert read(".lp", "max\n x\n\\* constant term = -2.5 *\\\nend").constant == -2.5


@pytest.mark.parametrize(
    ("body", "doubt"),
    [
        ("x + y\nst\n x + y <= 9\nbounds\n Y <= 2", "line 6: 'Y' occurs only here"),
        ("x + y\nst\n x + y <= 9\nbounds\n Y free", "'Y' occurs only here"),
        ("x + y\nst\n x + y <= 9\ngeneral\n x Y", "'Y' occurs only here"),
        ("2 T-shirts + y\nst\n T-shirts + y <= 9", "T-shirts was read as a difference"),
        ("x \\ objective offset: 7", "constant, 7"),
    ],
)
def test_doubts(body, doubt, read):
    with pytest.warns(UserWarning, match=doubt):
        read(".lp", f"max\n {body}\nend")
