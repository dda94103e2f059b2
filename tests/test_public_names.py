"""What editors, type checkers and `dir` see, and what each use loads."""

import re
import subprocess
import sys
from inspect import ismodule

import jedi
import pytest

import lpviz as lv
from tests.support.shared import ROOT

NAMESPACES = [name for name in lv.__all__ if ismodule(getattr(lv, name))]
PROGRAM = """
from fractions import Fraction
from typing import assert_type
import numpy as np
import lpviz as lv

lp = lv.Problem([1, "1/2"], np.eye(2), (Fraction(1), 2.5), sense="max", integer=[0])
lv.Problem(np.ones(2), [[1, 2]], [3], sense="min", bounds=[(0, None), (-1, "3/2")], integer=True)
assert_type(lv.solve(lp), lv.Result)
assert_type(lv.simplex(lp, basis=["x1", 3]).result.objective, Fraction | None)
assert_type(lv.models.game([[1, -1], [-1, 1]]), lv.Problem)
assert_type(lv.examples.R.value((1, 2)), Fraction)
lv.sets.Disc((0, 0), np.float32(2))
lv.slove(lp)  # wrong
lv.solve("max x")  # wrong
lv.Problem(3, [[1]], [1], sense="max")  # wrong
lv.Problem([1], [1], [1], sense="max")  # wrong
lp.with_row([1, 1], "<=", [2])  # wrong
lv.models.ZERO  # wrong
lv.examples.Q  # wrong
"""


def test_mypy_refuses_the_wrong_lines_and_no_others(tmp_path):
    (tmp_path / "program.py").write_text(PROGRAM)
    command = [sys.executable, "-m", "mypy", tmp_path / "program.py"]
    output = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout
    refused = {int(line) for line in re.findall(r"program.py:(\d+): error", output)}
    marked = {k + 1 for k, line in enumerate(PROGRAM.splitlines()) if line.endswith("# wrong")}
    assert refused == marked, output


def completions(prefix):
    script = jedi.Script(f"import lpviz as lv\n{prefix}", project=jedi.Project(ROOT))
    return {found.name for found in script.complete() if not found.name.startswith("_")}


def test_an_editor_completes_the_public_names():
    assert completions("lv.") >= set(lv.__all__)
    for name in ("models", "sets", "complexity"):
        assert completions(f"lv.{name}.") == set(getattr(lv, name).__all__)


@pytest.mark.parametrize("module", [lv, *(getattr(lv, name) for name in NAMESPACES)])
def test_dir_lists_the_public_names_and_each_is_explained(module):
    assert {name for name in dir(module) if not name.startswith("_")} == set(module.__all__)
    assert all(getattr(module, name).__doc__ for name in module.__all__)


def loaded_by(code):
    """The heavy libraries, and the topics of figures, that a new interpreter then holds."""
    script = f"import sys, lpviz as lv; R = lv.examples.R; {code}; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True, cwd=ROOT).split()
    topics = {name.split(".")[2] for name in modules if re.match(r"lpviz.figures.\w+\.", name)}
    return topics | {"numpy", "matplotlib", "sympy", "ipywidgets"}.intersection(modules)


@pytest.mark.parametrize(
    ("code", "needed"),
    [
        ("lv.solve(lv.parse('max x; x <= 1')); lv.simplex(R).result", set()),
        ("lv.explore(R)", {"ipywidgets"}),
        ("lv.explore(lv.examples.T)", {"ipywidgets"}),
        ("lv.dictionary(R)._repr_mimebundle_()", {"simplex"}),
        ("lv.explore(R, view='pivot')", {"ipywidgets", "simplex"}),
        # Gomory's figure, in the same folder, shows dictionaries.
        (
            "lv.explore(lv.branch_and_bound(lv.examples.R_integer))",
            {"ipywidgets", "integer", "simplex"},
        ),
    ],
)
def test_only_what_is_shown_is_loaded(code, needed):
    assert loaded_by(code) == needed
