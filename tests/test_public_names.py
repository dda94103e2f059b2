"""What editors, type checkers and `dir` see, and what each use loads."""

import re
import subprocess
import sys
from inspect import ismodule

import jedi
import pytest
from mypy import api

import lpviz as lv
from tests.support.shared import ROOT

NAMESPACES = [name for name in lv.__all__ if ismodule(getattr(lv, name))]


def test_mypy_passes_a_correct_program_and_not_its_wrong_lines():
    report, _, status = api.run(["--strict", str(ROOT / "tests" / "typed_program.py")])
    assert status == 0, report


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
