"""The course's exercises, found in its notebooks."""

import re

import numpy as np
import sympy

import lpviz as lv
from lpviz.quiz.exercises import find
from tests.support.lectures import PATHS, read

PLACES = {
    key: (cells, k)
    for cells in (read(path).cells for path in PATHS)
    for k, cell in enumerate(cells)
    if cell.cell_type == "code"
    for key in re.findall(r'lv\.quiz\.check\("(.*?)"', cell.source)
}
SCRIPT = "<img src=x onerror=alert(1)>"


def solution_code(folded):
    return re.search(r"<summary>Solution</summary>.*?```python\n(.*?)```", folded.source, re.S)[1]


def asks_for_code(cell):
    return "def " in cell.source


def judged_by(kind):
    return [key for key in PLACES if isinstance(find(key), kind)]


def _broken():
    yield 1
    raise KeyError("no more")


def nonsense():
    loop = []
    loop += [loop, loop]
    return [
        *("?", "((", ")", "=", "x =", "1/0", "1e999999", "9" * 5000, "(" * 5000, "exit()"),
        *(SCRIPT, [SCRIPT, SCRIPT], {SCRIPT: 1, "b": 2}, f"max {SCRIPT}", f"x <= {SCRIPT}"),
        *({}, [], set(), b"1", 1j, 1e400, float("nan"), 10**5000, [10**5000] * 2, (None, None)),
        *((-1e300, 1e299), (1e300,) * 3, [[1, 2], [3]] * 3, np.zeros((9, 9)), np.array([])),
        *(loop, _broken(), object(), len, sympy.oo, sympy.Symbol("t") + 1, lv.Problem, lv),
        *(lv.examples.T, lv.solve(lv.parse("max x; x <= -1; x >= 0")), lv.Cone([(1, 1, 1)])),
    ]
