import ast
import sys

import pytest

import lpviz as lv
from lpviz.examples import R, R_integer

RUNS = {
    lv.simplex: (R,),
    lv.dual_simplex: (R,),
    lv.branch_and_bound: (R_integer,),
    lv.gomory: (R_integer,),
    lv.subgradient: (lv.lagrangian(R, [0]), [0], 0.1),
}


@pytest.mark.parametrize("engine", RUNS, ids=lambda engine: engine.__name__)
def test_the_loop_shown_is_short_and_is_the_one_that_runs(engine):
    text = repr(lv.source(engine))
    (function,) = ast.parse(text).body
    assert function.end_lineno - function.lineno < 32
    assert any(isinstance(node, ast.While | ast.For) for node in ast.walk(function))
    called = set()
    sys.setprofile(lambda frame, *_: called.add(frame.f_code.co_name))
    try:
        len(engine(*RUNS[engine]))
    finally:
        sys.setprofile(None)
    assert function.name in called


def test_any_other_function_shows_itself():
    assert "def dual(" in lv.source(lv.dual)._repr_markdown_()
    with pytest.raises(lv.LpvizError, match=r"write lv\.source\(lv\.simplex\)"):
        lv.source(lv.simplex(R))
