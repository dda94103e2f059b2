import json
import os
import subprocess
import sys
from fractions import Fraction as F

import pytest

import lpviz as lv
from lpviz.cli import main
from lpviz.engines import progress
from lpviz.examples import R
from tests.support.shared import ROOT


@pytest.fixture
def solve(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(text, *options):
        (tmp_path / "p.txt").write_text(str(text), encoding="utf-8")
        return main(["solve", "p.txt", *options]), *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        (R, ["status: optimal", "objective (max): 332/11 (about 30.1818181818)"]),
        (R, ["  x1 = 36/11 (about 3.27272727273)", "  row 2 = 16/11 (about 1.45454545455)"]),
        (R.replace(integer=[0, 1]), ["objective (max): 28", "  x1 = 4"]),
        (
            "max x",
            ["status: unbounded", "free variables: x", "a direction that improves for ever:"],
        ),
        ("max x; low: x <= -1; x >= 0", ["status: infeasible", "  row 1 (low) = 1"]),
    ],
)
def test_answers(text, lines, solve):
    status, out, err = solve(text)
    assert (status, err) == (0, "") and set(lines) <= set(out.splitlines())


def test_steps(solve):
    out = solve(R, "--steps")[1]
    assert all(step.text in out for step in lv.simplex(R))
    assert "z = 332/11 - 3/11 x3 - 16/11 x4" in out
    assert "Node 0" in solve(R.replace(integer=[0, 1]), "--steps")[1]


def test_json(solve):
    found = json.loads(solve(R, "--json", "--steps")[1])
    assert (found["status"], found["objective"], found["ray"]) == ("optimal", "332/11", None)
    assert tuple(map(F, found["duals"])) == lv.solve(R).duals
    assert found["decimal"]["x"] == [36 / 11, 40 / 11] and len(found["steps"]) == len(lv.simplex(R))
    huge = json.loads(solve("max x; x <= 1e400", "--json")[1])
    assert (huge["objective"], huge["decimal"]["objective"]) == (str(10**400), None)


def test_save(solve, tmp_path):
    for name in ("p.lp", "p.html", "p.svg"):
        assert solve(R, "--save", name)[0] == 0
    assert lv.read("p.lp") == R and (tmp_path / "p.svg").stat().st_size
    assert (tmp_path / "p.html").read_text("utf-8").count("<section") == len(lv.simplex(R))


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("max x\nx < 3", [], "p.txt: line 2, column 3"),
        ("", [], "empty"),
        (R, ["--save", "p.txt"], "being solved"),
        (R, ["--save", "p.ipynb"], "notebook"),
        (R, ["--save", "none/p.png"], "no folder"),
    ],
)
def test_bad_input_is_one_line(text, options, cause, solve):
    status, out, err = solve(text, *options)
    assert (status, out, err.count("\n")) == (1, "", 1) and cause in err


@pytest.mark.parametrize(
    ("words", "code", "shown"),
    [(["--version"], 0, "lpviz 0."), (["solve", "-h"], 0, "--json"), (["solve"], 2, "FILE")],
)
def test_usage(words, code, shown, capsys):
    with pytest.raises(SystemExit) as caught:
        main(words)
    assert caught.value.code == code and shown in "".join(capsys.readouterr())


def test_progress_goes_to_a_terminal(solve, monkeypatch):
    monkeypatch.delenv("LPVIZ_PROGRESS", raising=False)
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    assert solve(R)[2] == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "pivots" in solve(R)[2] and "steps" in solve(R, "--json", "--steps")[2]


def test_standard_input_on_an_ascii_terminal():
    done = subprocess.run(
        [sys.executable, "-m", "lpviz", "solve", "-", "--steps"],
        input="max λ; 2λ ≤ 3; λ ≥ 0 integer".encode(),
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
        cwd=ROOT,
        capture_output=True,
        check=True,
    )
    assert b"objective (max): 1\n" in done.stdout.replace(b"\r", b"") and not done.stderr


@pytest.mark.filterwarnings("default")
def test_doubts_are_one_line(solve):
    status, _, err = solve("max x; x <= 10h; x <= 40k")
    assert (status, err.count("\n")) == (0, 1) and err.startswith("lpviz: warning: p.txt: line 1")


def test_a_larger_answer_has_its_nonzeros_first_and_says_when_it_is_not_proved(tmp_path, capsys):
    lv.examples.random_knapsack(12).write(path := tmp_path / "pack.lp")
    assert main(["solve", str(path), "--method", "highs"]) == 0
    lines = capsys.readouterr().out.splitlines()
    values = [line[-1] for line in lines[lines.index("solution:") + 1 :]]
    assert lines[1].startswith("not proved") and values == sorted(values, reverse=True)
    assert set(values) == {"0", "1"}
    assert main(["solve", str(path), "--time-limit", "1e-9", "--json"]) == 3
    assert json.loads(capsys.readouterr().out)["proved"] is False
    assert main(["solve", str(path), "--time-limit", "5", "--steps"]) == 1
