"""What may have been meant otherwise is never read in silence."""

import pickle
import warnings
from fractions import Fraction

import pytest

import lpviz as lv
from lpviz.model.errors import InputWarning
from tests.support import lectures
from tests.support.shared import cases

GOAL, CLAY, KILN, SIGNS = "max 5a + 4b\n", "2a + b <= 10", "a + 3b <= 15", "\na, b >= 0"
UNITS = "max a; a <= 10h; a <= b"


@pytest.mark.parametrize("case", cases("inputs.json"))
def test_ordinary_input_is_read_rightly_or_questioned(case, read, recwarn):
    try:
        text, file = case["text"], case["file"]
        found = lv.solve(read(file, text) if file else lv.parse(text)).objective
        said = " ".join(str(warning.message) for warning in recwarn)
    except lv.ParseError as error:
        found, said = None, str(error)
    if "doubt" in case and said:
        assert any(name in said for name in case["message_names"])
    else:
        assert (found, said) == (Fraction(case["objective"]), "")


@pytest.mark.parametrize(
    ("rows", "doubt"),
    [
        (f"clay :- {CLAY}", "'clay :-' was read as a minus"),
        (f"Subject to:-{CLAY}", "minus"),
        (f"Subject to – {CLAY}", "minus"),
        (f"clay: — {CLAY}", "minus"),
        (f"Clay – {CLAY}", "Clay was read as a free variable"),
        (f"C1 - {CLAY}", "C1 was read"),
        (f"1- {CLAY}\n2- {KILN}", "if 1 numbers the row"),
        (f"{CLAY} - 1\n{KILN} - 2", "if 2 numbers the row"),
        (f"{CLAY} — 7", "if 7 numbers the row"),
        (f"{CLAY} -- 1", "run of"),
        (f"{CLAY} - Ton", "Ton was read"),
        (f"{CLAY}m\n{KILN}m", "m was read"),
        (f"{CLAY} L\n{KILN} L\nall >= 0", "L was read"),
        ("10h >= 2a + b\n15h >= a", "h was read"),
        ("2a + b <= stock", "stock was read"),
        (f"- {CLAY}\n- {KILN}", "bullet"),
        (f"(1) - {CLAY}\n(2) - {KILN}", "punctuation"),
        (f"s.t.\n-\n{CLAY}", "punctuation"),
        (f"– {CLAY}\n– {KILN}\na + b >= 1", "bullet"),
        ("(4) a + b <= 10", r"\(4\) was taken for the row's label"),
        ("(1) a + (1) b <= 4\n(2) a + (3) b <= 12", r"\(2\) was taken"),
        ("3. a + b <= 10", r"3\. was taken"),
        ("a <= 2 (b)", r"\(b\) was taken"),
        (f"{CLAY}\nbeide integer", "'beide' occurs only here"),
        (f"{CLAY}\na, b strictly integer", "'strictly' occurs only here"),
        (f"{CLAY}\nx_i integer", "'x_i' occurs only here"),
        (f"{CLAY}\neach <= 3", "'each' occurs only here"),
        (f"{CLAY}\na, b positive integers", "at least 1"),
    ],
)
def test_doubtful_rows(rows, doubt):
    with pytest.warns(InputWarning, match=f"line [23]: .*{doubt}") as caught:
        lv.parse(GOAL + rows + SIGNS)
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (f"Minimise Kosten\nK = 5a + 4b\n{CLAY}", "Kosten is in the objective but in no"),
        (f"max 5a + 4b — profit\n{CLAY}", "profit is in the objective"),
        ("max 2 tables + chairs; tables + chairs <= 4; tables, chiars >= 0", "chiars"),
        ("max 3 type-A + 2 type-B; type-A + type-B <= 4; all >= 0", "type-A was read as a diff"),
        ("max 3 mix-1 + 2 mix-2; mix-1 + mix-2 <= 4", "mix-1"),
        ("max 3 E-Räder + 2 Roller; E-Räder + Roller <= 4", "E-Räder"),
        (
            "Find whole or integer amounts to maximise 3a; 2a <= 3",
            "'whole' was taken for part of a title",
        ),
        ("min: 2p + 3q; p + q >= 4; int p;", "lp_solve.*p and q free"),
        ("MIN 2 P + 3 Q\nST\nP + Q >= 4\nEND", "LINDO"),
        ("MAX 2 P\nST\nP <= 4\nP >= 0\nEND\nINT P", "INT means 0 or 1"),
        ("MIN = 2*P + 3*Q;\nP + Q >= 4;", "LINGO"),
    ],
)
def test_doubtful_texts(text, doubt):
    with pytest.warns(InputWarning, match=doubt):
        lv.parse(text)


@pytest.mark.parametrize(
    ("ending", "text", "language"),
    [
        (".mod", "param n := 2;\nvar x{1..n} >= 0;\nmaximize z: x[1];\nend;", "AMPL"),
        (".txt", "var a >= 0, <= 4;\nmaximize z: 3*a;\nsolve;", "AMPL"),
        (".txt", "MAX 2 X\nST\nX <= 4\nEND\nGIN X", "LINDO"),
        (".ltx", "MAX 2 X\nST\nX < 4\nEND\nINT X", "LINDO"),
        (".txt", "max: 3x;\nc1: x < 4;\nsec x;", "lp_solve"),
        (".gms", "Variables x;\nEquations c;\nc.. x =l= 4;", "GAMS"),
    ],
)
def test_another_language_is_named(ending, text, language, read):
    with pytest.raises(lv.ParseError, match=f"line .*{language}"):
        read(ending, text)


def test_a_doubt_keeps_the_plain_reading():
    with pytest.warns(InputWarning):
        problem = lv.parse(f"{GOAL}clay:- {CLAY} -- 1")
    assert (problem.A, problem.b) == (((-2, 1),), (11,))


def test_each_call_warns_at_the_users_line(read):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")
        for _ in range(2):
            lv.parse(UNITS)
        read(".txt", UNITS)
    assert [w.filename for w in caught] == [__file__, __file__, read.__code__.co_filename]


def test_a_slider_does_not_warn_again(recwarn):
    problem = pickle.loads(pickle.dumps(lv.parse(UNITS + "; a integer", b=1)))
    assert problem.with_parameters(b=2).b == problem.relax().with_parameters(b=2).b == (0, 2)
    assert len(recwarn) == 1


@pytest.mark.filterwarnings("error::lpviz.model.errors.InputWarning")
@lectures.each_lecture
def test_a_lecture_raises_no_doubt(path):
    namespace = {}
    for cell in lectures.read(path).cells:
        if cell.cell_type == "code":
            lectures.run_cell(cell.source, namespace)
    assert namespace["lv"] is lv
