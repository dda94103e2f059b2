from fractions import Fraction as F

import pytest

import lpviz as lv
from lpviz.formats.spreadsheet import sheet_text

PLAN = lv.Problem([3, 2.5], [[1, 0], [-2, 1]], [4000, -6], sense="max", relations=["<=", ">="])


@pytest.mark.parametrize(
    "text",
    [
        ",x1,x2,,\nmax,3,2.5,,\nwood,1,0,<=,4000\norder,-2,1,>=,-6",
        "max,3,2.5\n,1,,<=,4000\n,-2,1,>=,-6",
        'max,3,2.5\n=""\n,1,,="<=",4000\n,-2,1,>=,-6',
        "3,2.5,max\n1,0,<=,4000\n-2,1,>=,-6",
        "x1,x2,relation,max\n1,0,LE,4e3\n-2,1,ge,-6\n3,5/2,MAXIMISE,",
        "Plan for 2026\n\n,,,\nname,x1,x2\nMax profit,3,2.5,,0\nSubject to:\n"
        "1,1,0,≤,4000\n2,-2,1,≥,-6",
        "sep=;\n;x1;x2\nmax;3;2,5\nmax wood;1;0;<=;4.000\nmin order;−2;1;>=;-6;tonnes",
        ',x1,x2\nprofit,$3.00,250%,max\na,1,-,"<=","4,000"\nb,(2),1,\'>=,-6',
        ",,,,,\n,,x1,x2,,\n,max,3,2.5,,\n,a, 1 ,0,<=,4\xa0000\n,b,-2,1,>=,-6\n,,,,,",
        "\tx1\tx2\nmax\t3\t2,5\na\t1\t0\t<=\t4000\nb\t-2\t1\t>=\t-6",
    ],
)
def test_layouts_of_one_problem(text, read):
    assert read(".csv", text) == PLAN


def test_excels_unicode_text(read):
    text = "\tx1\tx2\r\nmax\t3\t2.5\r\na\t1\t0\t<=\t4000\r\nb\t-2\t1\t>=\t-6\r\n"
    assert read(".txt", text.encode("utf-16")) == PLAN


def test_bounds_kinds_and_constant(read):
    problem = read(
        ".csv",
        ",a,b,c,d\nmin,1,1,1,1\nrow,1,1,1,1,=,2\nLower bound,-inf,1/3\nupper,,7\n"
        "integer,,yes,no\nbinary,,,x\nfree,,,,1\nconstant,-5",
    )
    assert problem.bounds == ((None, None), (F(1, 3), 7), (0, 1), (None, None))
    assert (problem.integer, problem.constant, problem.labels) == ((1, 2), -5, ("row",))


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (",x,y\nprofit,3,2\na,1,1,<=,4", 1, "no objective"),
        ("max;3;2\na;1;1;<=;1.250", 2, "two ways"),
        ('max,3,2\na,1,1,<=,"1,250"', 2, "two ways"),
        ("max,3,2\na,1,1,<=,4,5", 2, "out of line"),
        ("max,3,2\na,1,1,<=,4\nb,1,1,<=,4\nc,1,5,1,<=,4", 4, "out of line"),
        ("max,3,2,5\na,1,1,<=,4", 1, "under no variable"),
        ("max,3,2\na,1,1,<=,", 2, "missing"),
        ("max,3,2\na,1,1,<,4", 2, "strict"),
        ("max,3,2\na,1,1,<=,4\nb,1,1,?,4", 3, "encoding"),
        ("max,3,2\na,1,1,<=,4\nb,1,1,,4", 3, "needs <="),
        ("max,3,2\na,1,1,<=,4\nx1 <= 3", 3, "needs <="),
        ("max,3,2\na,1,1,<=,4\nmin order,1,1,,4", 3, "second objective"),
        ("max,3,2\na,1,1,<=,4\ninteger", 3, "put 'yes'"),
        ("3,2,max\n1o,1,<=,4", 2, "not a number"),
        ("max,3,2\na,1,01/02/2026,<=,4", 2, "not a number"),
        ("max,3,2\na,1,#DIV/0!,<=,4", 2, "not a number"),
        ("max,3,2\na,1,1.2.3,<=,4", 2, "not a number"),
        ("max,3,2\na,1,1 2,<=,4", 2, "not a number"),
        ("integer,yes,no\nmax,3,2\na,1,1,<=,4", 1, "follow the objective"),
        (",x,x\nmax,3,2\na,1,1,<=,4", 1, "two columns"),
        (",x,y,Total\nmax,3,2,9\na,1,1,4,<=,4", 1, "sums"),
        ("index,bonds\n8,5,max\n1,1,<=,100\n3,1,<=,200", 1, "label the rows or be a variable"),
        (",x,y,Hours used\nmax,3,2,9\na,1,1,4,<=,4", 1, "sums"),
        (",x,y,SUMPRODUCT\nmax,3,2,9\na,1,1,4,<=,4", 1, "sums"),
        (",x,y\nb,1,1,,4\nmax,3,2\na,1,1,<=,4", 2, "no relation"),
    ],
)
def test_refusals_name_line_and_cause(text, line, cause, read):
    with pytest.raises(lv.ParseError, match=f"line {line}: .*{cause}"):
        read(".csv", text)


def test_numbered_rows_and_a_variable_that_sounds_like_sums(read):
    problem = read(".csv", "id,new,'cars used\n0,3,2,max\n1,1,1,<=,4\n2,1,3,<=,6")
    assert (problem.names, problem.A) == (("new", "cars used"), ((1, 1), (1, 3)))
    assert read(".csv", sheet_text(problem)) == problem
    assert read(".csv", "'index,bonds\n8,5,max\n1,1,<=,100").c == (8, 5)
