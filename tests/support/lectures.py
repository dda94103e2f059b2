"""The lectures, found by their names, and run in this process so that tests can reach inside."""

import ast

import nbformat
import pytest

from tests.support.shared import ROOT

NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
PATHS = [path for path in NOTEBOOKS if path.name[0].isdigit()]
each_lecture = pytest.mark.parametrize("path", PATHS, ids=lambda path: path.stem)


def read(path):
    return nbformat.read(path, as_version=4)


def run_cell(source, namespace):
    """Returns the value of the cell's last expression."""
    body = ast.parse(source).body
    last = body.pop() if body and isinstance(body[-1], ast.Expr) else None
    exec(compile(ast.Module(body, []), "cell", "exec"), namespace)
    return eval(compile(ast.Expression(last.value), "cell", "eval"), namespace) if last else None
