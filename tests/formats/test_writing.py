import gzip
import os
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv
from lpviz.examples import R
from tests.formats.highs_reader import assert_read_alike, opened
from tests.support.strategies import lists_of, problems

ODD_NAMES = [
    *["<script>", "a_b&c", "$x$", "two words", "x_1", "x1", "X1", "e1", "inf", "st", "end", "max"],
    *["RHS", "obj", "R1", "C1", "'MARKER'", "a'b", 'a"b', "a,b", "a;b", "x′", "größe", "-x", "=A1"],
    *["*x", "\\x", "x:y", "free", "all", "xy", "x", "y", "#", "lower", "total", "12", "<=", " x"],
    *["both", "be", "var", "positive", "variable", "Zmax", "x_A", "x_B", "x_i", "T-shirts", "h"],
    *["Summe", "Solution", "2025", "2026", "f(", "x,y", "min", "per min", "constant", "ST", "&"],
]


@st.composite
def named_problems(draw):
    problem = draw(problems())
    names = st.lists(
        st.sampled_from(ODD_NAMES), min_size=problem.n, max_size=problem.n, unique=True
    )
    return problem.replace(
        names=draw(st.none() | names),
        labels=draw(lists_of(st.sampled_from(["", *ODD_NAMES]), problem.m)),
        integer=draw(st.sets(st.integers(0, problem.n - 1))),
    )


@pytest.mark.filterwarnings("ignore:.*decimals only")
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("ending", [".mps", ".lp", ".txt", ".csv"])
@settings(max_examples=200)
@given(problem=named_problems())
def test_reads_back_equal_here_and_in_highs(ending, problem, tmp_path):
    problem.write(path := tmp_path / f"p{ending}")
    again = lv.read(path)
    assert again == problem
    assert all(old in ("", new) for old, new in zip(problem.labels, again.labels, strict=True))
    if ending in (".mps", ".lp"):
        assert_read_alike(problem, path)


@pytest.mark.parametrize("ending", [".mps", ".lp"])
def test_thirds_are_reported_and_restored(ending, tmp_path):
    near = F("0." + "3" * 20)
    problem = lv.Problem([F(1, 3), near], [[F(-1, 3), 1], [1, 0]], [F(2, 7), 3], sense="max")
    with pytest.warns(UserWarning, match="2 numbers rounded"):
        problem.write(path := tmp_path / f"p{ending}")
    assert lv.read(path) == problem
    highs = opened(path)
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(float(lv.solve(problem).objective))


def test_a_bound_that_would_read_as_infinite_is_refused(tmp_path):
    with pytest.raises(lv.LpvizError, match="1e25 would be read as infinite"):
        lv.parse("max x; x <= 1e25").write(tmp_path / "p.lp")
    assert not os.listdir(tmp_path)


def test_gzip(tmp_path):
    R.write(path := tmp_path / "p.mps.gz")
    assert gzip.decompress(path.read_bytes()).startswith(b"NAME") and lv.read(path) == R


def test_no_cell_starts_a_formula(tmp_path):
    R.replace(names=["=A1", "@x"]).write(path := tmp_path / "p.csv")
    assert path.read_text().startswith(",'=A1,'@x,")


def test_a_failed_write_keeps_the_old_file(tmp_path, monkeypatch):
    def full(path, content):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    (path := tmp_path / "p.lp").write_text("old")
    monkeypatch.setattr(type(path), "write_bytes", full)
    with pytest.raises(lv.LpvizError, match="no space left"):
        R.write(path)
    assert (os.listdir(tmp_path), path.read_text()) == (["p.lp"], "old")


@pytest.mark.parametrize("write", [lv.save, lv.Problem.write])
def test_refused_targets(write, tmp_path):
    (notebook := tmp_path / "mine.ipynb").write_text("{}")
    (tmp_path / "link.lp").symlink_to(notebook)
    (tmp_path / "folder.lp").mkdir()
    for name, cause in [
        ("mine.ipynb", "notebook"),
        ("link.lp", "notebook"),
        ("folder.lp", "not a file"),
        ("absent/p.lp", "no folder"),
        ("p.docx", "must end in"),
    ]:
        with pytest.raises(lv.LpvizError, match=cause):
            write(R, tmp_path / name)
    assert notebook.read_text() == "{}"
