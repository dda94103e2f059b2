"""Models of PuLP and Pyomo come in whole."""

import re
from fractions import Fraction

import pulp
import pyomo.environ as pyo
import pytest

import lpviz as lv
from tests.support.lectures import read, run_cell
from tests.support.shared import ROOT

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")


def test_pulp():
    model = pulp.LpProblem("shop", pulp.LpMaximize)
    x, y = pulp.LpVariable("chairs", 0, 7, cat="Integer"), pulp.LpVariable("glue")
    z = pulp.LpVariable("open", cat="Binary")
    model += 3 * x + 0.1 * y - z + 5
    model += 2 * x + y + 1 <= 10, "wood"
    model += x - y >= -2, "mix"
    model += x == 4 * z
    problem = lv.Problem.from_pulp(model)
    text = "max 3chairs + 0.1glue - open + 5; 2chairs + glue <= 9; chairs - glue >= -2;"
    text += "chairs - 4open = 0"
    assert problem == lv.parse(text + "; 0 <= chairs <= 7; chairs integer; open binary")
    assert problem.labels[:2] == ("wood", "mix")
    assert lv.solve(model).objective == Fraction(161, 10)


def test_pulp_with_no_objective_or_no_variable():
    model = pulp.LpProblem()
    with pytest.raises(lv.LpvizError, match="no variable"):
        lv.solve(model)
    model += pulp.LpVariable("x") >= 2
    assert lv.solve(model).values == {"x": 2}


def pyomo_model():
    model = pyo.ConcreteModel()
    model.x = pyo.Var(["a", "b"], [1], domain=pyo.NonNegativeReals)
    model.y, model.fixed = pyo.Var(domain=pyo.Binary), pyo.Var()
    model.fixed.fix(2)
    model.price = pyo.Param(initialize=0.1, mutable=True)
    a, b = model.x.values()
    model.goal = pyo.Objective(
        expr=model.price * a + b + model.y + model.fixed + 5, sense=pyo.maximize
    )
    model.band = pyo.Constraint(expr=(1, a + b + 1, 4))
    model.tie = pyo.Constraint(["k"], rule=lambda m, _: a == m.fixed * m.y)
    model.off = pyo.Constraint(expr=a >= 100)
    model.off.deactivate()
    return model


def test_pyomo():
    problem = lv.Problem.from_pyomo(model := pyomo_model())
    assert problem == lv.Problem(
        ["0.1", 1, 1, 0],
        [[1, 1, 0, 0], [1, 1, 0, 0], [1, 0, -2, 0]],
        [0, 3, 0],
        sense="max",
        relations=[">=", "<=", "="],
        bounds=[(0, None), (0, None), (0, 1), (2, 2)],
        integer=[2],
        names=["x[a,1]", "x[b,1]", "y", "fixed"],
        constant=7,
    )
    assert problem.labels == ("band", "band", "tie[k]")
    assert lv.solve(model)["x"] == {("a", 1): 0, ("b", 1): 3}


@pytest.mark.parametrize(
    ("part", "cause"),
    [
        (lambda m: pyo.Constraint(expr=m.y * m.x["a", 1] <= 1), "the row extra is not linear"),
        (lambda m: pyo.Objective(expr=m.y), "deactivate one"),
        (lambda m: pyo.SOSConstraint(var=m.x, sos=1), "SOSConstraint is not supported"),
        (lambda m: pyo.Var(domain=pyo.RangeSet(0, 10, 5)), "domain of extra"),
    ],
)
def test_what_is_not_linear_is_refused_by_name(part, cause):
    model = pyomo_model()
    model.extra = part(model)
    with pytest.raises(lv.LpvizError, match=cause):
        lv.solve(model)


def test_the_wrong_thing():
    with pytest.raises(lv.LpvizError, match="create_instance"):
        lv.Problem.from_pyomo(pyo.AbstractModel())
    with pytest.raises(lv.LpvizError, match=r"needs a pulp\.LpProblem, not ConcreteModel"):
        lv.Problem.from_pulp(pyomo_model())


def test_the_lectures_models_in_both_tools_agree_with_its_own():
    text = "".join(
        cell.source for cell in read(ROOT / "notebooks" / "23_larger_models.ipynb").cells
    )
    programs = re.findall(r"```python\n(import (?:pulp|pyomo).*?)```", text, re.S)
    names = {"lv": lv, "days": ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]}
    assert [run_cell(program, dict(names)).objective for program in programs] == [22, 22]
