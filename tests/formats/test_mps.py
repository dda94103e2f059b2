from fractions import Fraction as F

import pytest

import lpviz as lv
from tests.formats.highs_reader import assert_read_alike

MARKED = " M 'MARKER' 'INTORG'\n x obj 1 a 1\n M 'MARKER' 'INTEND'"


def mps(
    head="", rows=" L a", columns=" x obj 1 a 1", rhs=" set a 4", ranges="", bounds="", tail=""
):
    parts = ["NAME test", head, "ROWS\n N obj", rows, "COLUMNS", columns, "RHS", rhs]
    parts += ["RANGES", ranges, "BOUNDS", bounds, tail, "ENDATA\n"]
    return "\n".join(filter(None, parts))


QUIET = [
    *(
        {"rows": f" {kind} a", "ranges": f" r a {size}"}
        for kind in "LGE"
        for size in (2.5, -2.5, 0)
    ),
    *(
        {"bounds": f" {line}", **marked}
        for line in ("UP b x 2", "LO b x -2", "FX b x 3", "FR b x", "MI b x", "PL b x", "BV b x")
        for marked in ({}, {"columns": MARKED})
    ),
    {"columns": MARKED},
    {"bounds": " LI b x 2\n UI b x 7"},
    {"bounds": " UP b x -3\n MI b x"},
    {"bounds": " UP b x 1e30\n LO b x -1e20"},
    {"bounds": " UP x 3\n MI x"},
    {"bounds": " UP b x 2\n LO other x 1"},
    {"head": "OBJSENSE\n    MAX"},
    {"head": "OBJSENSE MAX"},
    {"rhs": " a 4 obj -2.5"},
    {"rhs": " set a 1e30"},
    {"rows": " L a\n G c", "rhs": " one a 4\n two c 5"},
    {"rows": " N spare\n L a", "columns": " x obj 1 spare 7\n x a 1"},
    {"columns": "\tx\tobj\t1D2\ta\t+.5"},
]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("parts", QUIET, ids=str)
def test_as_highs_reads_it(parts, read, tmp_path):
    assert_read_alike(read(".mps", mps(**parts)), tmp_path / "problem.mps")


@pytest.mark.parametrize(
    ("parts", "remark"),
    [
        ({"rhs": " one a 4\n two a 5"}, "line 9: 'a' has its right-hand side already"),
        ({"ranges": " one a 1\n two a 2"}, "has its range already"),
        ({"bounds": " FR b x\n UP b x 3"}, "has its upper bound already"),
        ({"bounds": " UP b x -2"}, "keeps its lower bound of 0"),
        ({"bounds": " UP b y 3"}, "new variable"),
        ({"columns": " x obj 1 a 1\n x a 2"}, "ignored"),
    ],
)
def test_doubtful_entries_follow_highs_with_a_warning(parts, remark, read, tmp_path):
    with pytest.warns(UserWarning, match=remark):
        assert_read_alike(read(".mps", mps(**parts)), tmp_path / "problem.mps")


def test_decimals_stay_exact(read):
    problem = read(".mps", mps(columns=" x obj 0.1 a 1.000000000000000000001"))
    assert (problem.c, problem.A) == ((F(1, 10),), ((1 + F(1, 10**21),),))


def test_fixed_format_with_spaces_and_blank_sets(read):
    problem = read(
        ".mps",
        "NAME\nROWS\n N  COST\n G  ROW 1\nCOLUMNS\n"
        "    MARK 1    'MARKER'                 'INTORG'\n"
        "    COL 1     COST                2.   ROW 1              1.5\n"
        "RHS\n              ROW 1               4.\n"
        "BOUNDS\n UP           COL 1               9.\nENDATA\n",
    )
    assert problem == lv.Problem(
        [2], [[1.5]], [4], sense="min", relations=">=", bounds=(0, 9), integer=[0], names=["COL 1"]
    )


def test_objname_and_comments(read):
    text = mps("OBJNAME\n other", " N other\n L a", "* note\n x obj 1 other 7\n x a 1 $ note")
    assert read(".mps", text).c == (7,)


def test_a_sense_in_a_comment_is_reported(read):
    with pytest.warns(UserWarning, match="OBJSENSE MAX"):
        assert read(".mps", "*SENSE:Maximize\n" + mps()).sense == "min"


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (mps(tail="QUADOBJ\n x x 2"), 11, "quadratic"),
        (mps(tail="QCMATRIX a\n x x 2"), 11, "quadratic"),
        (mps() + "QMATRIX\n x x 2\nENDATA", 12, "quadratic"),
        (mps(tail="SOS\n S1 SOS s 1"), 11, "SOS"),
        (mps(columns=" S1 s 'MARKER' 'SOSORG'"), 6, "SOS"),
        (mps(tail="INDICATORS\n IF a x 1"), 11, "indicator"),
        (mps(bounds=" SC b x 5"), 11, "semi-continuous"),
        (mps(bounds=" XX b x 5"), 11, "not one of the bounds"),
        (mps(bounds=" UP b x"), 11, "not a number"),
        (mps(bounds=" LO b x 1e30"), 11, "infinite"),
        (mps(columns=" x obj 1 A 1"), 6, "no row called 'A'; capitals"),
        (mps(columns=" x obj 1,5"), 6, "not a number"),
        (mps(columns=" x obj nan"), 6, "NaN"),
        (mps(columns=" x obj 1 a"), 6, "pairs"),
        (mps(rows=" L a\n G a"), 5, "two rows"),
        (mps(head="OBJSENSE\n UP"), 3, "MAX or MIN"),
        (mps().removesuffix("ENDATA\n"), 10, "cut short"),
    ],
    ids=lambda value: value if len(str(value)) < 40 else "",
)
def test_refusals_name_line_and_cause(text, line, cause, read):
    with pytest.raises(lv.ParseError, match=f"line {line}: .*{cause}") as caught:
        read(".mps", text)
    assert caught.value.line == line


def test_a_blank_name_repeats_the_one_above(read):
    columns = "    x         obj                  1   $ cost\n              a                    1"
    assert read(".mps", mps(columns=columns + "\n              $ note")) == read(".mps", mps())
