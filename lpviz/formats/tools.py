"""Models from PuLP and Pyomo, and answers for pandas. None of the three is a dependency."""

from collections.abc import Mapping
from fractions import Fraction
from importlib import import_module
from typing import Any

from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ZERO, exact
from lpviz.model.problem import Problem
from lpviz.model.sparse import Terms, check_size, spread

_Row = tuple[str, Terms, str, Fraction]


def tool_of(model: object) -> str:
    """'pulp' or 'pyomo' for one of their models, and else nothing."""
    for kind in type(model).__mro__:
        origin = kind.__module__.partition(".")[0], kind.__name__
        if origin in (("pulp", "LpProblem"), ("pyomo", "BlockData"), ("pyomo", "_BlockData")):
            return origin[0]
    return ""


def _require(model: object, tool: str, what: str) -> None:
    if tool_of(model) != tool:
        raise LpvizError(f"from_{tool} needs {what}, not {type(model).__name__}")


def _problem(costs: Terms, rows: list[_Row], names: list[str], **rest: Any) -> Problem:
    if not names:
        raise LpvizError("the model has no variable in its objective or in any row")
    check_size(len(rows), len(names), sum(len(row[1]) for row in rows))
    return Problem(
        spread(costs, len(names)),
        [row[1] for row in rows],
        [row[3] for row in rows],
        relations=[row[2] for row in rows],
        labels=[row[0] for row in rows],
        names=names,
        **rest,
    )


def from_pulp(model: Any) -> Problem:
    _require(model, "pulp", "a pulp.LpProblem")
    if getattr(model, "sos1", None) or getattr(model, "sos2", None):
        raise LpvizError("special ordered sets (SOS) are not supported, and this model has them")
    variables = [v for v in model.variables() if v.name != "__dummy"]  # PuLP's own stand-in
    place = {v.name: j for j, v in enumerate(variables)}

    def terms(expression: Any, where: str) -> Terms:
        pairs = ((v.name, a) for v, a in expression.items() if v.name in place)
        return {place[name]: exact(a, f"the coefficient of {name} in {where}") for name, a in pairs}

    # PuLP is turning this dict into a method.
    given = model.constraints() if callable(model.constraints) else model.constraints.values()
    rows = [
        (
            row.name or "",
            terms(row, row.name or f"row {i}"),
            ("=", ">=", "<=")[row.sense],
            -exact(row.constant, f"the right side of {row.name or f'row {i}'}"),
        )
        for i, row in enumerate(given, 1)
    ]
    goal = model.objective
    return _problem(
        {} if goal is None else terms(goal, "the objective"),
        rows,
        [v.name for v in variables],
        sense="min" if model.sense == 1 else "max",
        bounds=[(v.lowBound, v.upBound) for v in variables],
        integer=[v.cat != "Continuous" for v in variables],
        constant=0 if goal is None else goal.constant,
    )


def from_pyomo(model: Any) -> Problem:
    _require(model, "pyomo", "a Pyomo ConcreteModel")
    core, forms = import_module("pyomo.core"), import_module("pyomo.repn")
    if not model.is_constructed():
        raise LpvizError("this Pyomo model has no data yet; pass its create_instance(data)")
    known = {"Block", "Constraint", "Expression", "Objective", "Param", "Var", "Suffix"}
    known |= {"Set", "RangeSet", "SetOf", "BuildAction", "BuildCheck"}
    if other := {kind.__name__ for kind in model.collect_ctypes(active=True)} - known:
        raise LpvizError(f"Pyomo's {min(other)} is not supported; write it as linear rows")
    variables = list({id(v): v for v in model.component_data_objects(core.Var)}.values())
    place = {id(v): j for j, v in enumerate(variables)}

    def read(expression: Any, where: str) -> tuple[Terms, Fraction]:
        form = forms.generate_standard_repn(expression, quadratic=False)
        if not form.is_linear():
            raise LpvizError(f"{where} is not linear")
        if stranger := next((v.name for v in form.linear_vars if id(v) not in place), None):
            raise LpvizError(f"{where} holds {stranger}, which is not a variable of this model")
        pairs = zip(form.linear_vars, form.linear_coefs, strict=True)
        return {place[id(v)]: exact(a, where) for v, a in pairs}, exact(form.constant, where)

    goals = list(model.component_data_objects(core.Objective, active=True))
    if len(goals) > 1:
        raise LpvizError(f"{goals[0].name} and {goals[1].name} are both objectives; deactivate one")
    costs, constant = read(goals[0].expr, f"the objective {goals[0].name}") if goals else ({}, ZERO)
    rows = []
    for row in model.component_data_objects(core.Constraint, active=True):
        terms, shift = read(row.body, where := f"the row {row.name}")
        sides = [("=", row.ub)] if row.equality else [(">=", row.lb), ("<=", row.ub)]
        rows += [(row.name, terms, s, exact(b, where) - shift) for s, b in sides if b is not None]
    if odd := next((v.name for v in variables if not (v.is_continuous() or v.is_integer())), None):
        raise LpvizError(f"the domain of {odd} is neither an interval nor its whole numbers")
    return _problem(
        costs,
        rows,
        [v.name for v in variables],
        sense="max" if goals and not goals[0].is_minimizing() else "min",
        bounds=[(v.value, v.value) if v.fixed else v.bounds for v in variables],
        integer=[v.is_integer() for v in variables],
        constant=constant,
    )


def frame(values: Mapping[Any, Fraction], name: str, is_exact: bool) -> Any:
    try:
        pandas = import_module("pandas")
    except ImportError:
        raise LpvizError(f"a frame needs pandas; without it, result[{name!r}] is a dict") from None
    series = pandas.Series({key: v if is_exact else float(v) for key, v in values.items()})
    if series.index.nlevels == 1:
        return series.to_frame(name)
    # unstack would sort the indices, and put Friday first.
    order = series.index.droplevel(-1).unique(), series.index.get_level_values(-1).unique()
    return series.unstack().reindex(index=order[0], columns=order[1])
