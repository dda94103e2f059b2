"""HiGHS, through SciPy, as an independent judge."""

import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp


def _run(problem, costs):
    def floats(values, missing):
        return [missing if value is None else float(value) for value in values]

    rows = list(zip(problem.relations, problem.b, strict=True))
    constraints = LinearConstraint(
        np.array(problem.A, dtype=float).reshape(problem.m, problem.n),
        floats([None if relation == "<=" else b for relation, b in rows], -np.inf),
        floats([None if relation == ">=" else b for relation, b in rows], np.inf),
    )
    lows, highs = zip(*problem.bounds, strict=True)
    return milp(
        costs,
        constraints=constraints if problem.m else None,
        bounds=Bounds(floats(lows, -np.inf), floats(highs, np.inf)),
        integrality=[j in problem.integer for j in range(problem.n)],
        options={"presolve": False, "mip_rel_gap": 0},
    )


def highs(problem):
    """(status, objective). Feasibility is settled first, as HiGHS may answer 'one or the other'."""
    if _run(problem, np.zeros(problem.n)).status == 2:
        return "infeasible", None
    sign = -1 if problem.sense == "max" else 1
    answer = _run(problem, sign * np.array(problem.c, dtype=float))
    if answer.status != 0:
        return "unbounded", None
    return "optimal", sign * answer.fun + float(problem.constant)


def assert_agrees(result, problem):
    status, objective = highs(problem)
    assert result.status == status
    if status == "optimal":
        assert float(result.objective) == pytest.approx(objective, rel=1e-6, abs=1e-6)
