"""What the ellipsoid method is given, checked and turned into floats."""

from dataclasses import dataclass
from functools import partial
from math import log
from typing import Any

import numpy as np

from lpviz.engines.interior import oracles
from lpviz.engines.interior.oracles import Array, Oracle, floats
from lpviz.engines.interior.shape import Ellipsoid
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.numbers import exact, quoted, vector
from lpviz.model.problem import Problem

MAX_VARIABLES = 200


@dataclass(frozen=True, repr=False, eq=False)
class Setting:
    """The objective improves along `better`. `flat` says why the set has no volume, if known."""

    oracle: Oracle
    ball: Ellipsoid
    radius: float
    inner: float
    gap: float
    c: Array
    sign: int
    constant: float
    flat: str = ""

    @property
    def better(self) -> Array:
        return self.sign * self.c

    def value(self, x: Array) -> float:
        return float(self.c @ x) + self.constant

    @property
    def least_log_volume(self) -> float:
        return len(self.c) * log(self.inner / self.radius)


def _positive(value: Any, name: str) -> float:
    if (number := exact(value, name)) <= 0:
        raise LpvizError(f"{name} is {quoted(value)}; it must be positive")
    return float(floats([number], name)[0])


def _flatness(problem: Problem) -> str:
    rows = (i for i in range(problem.m) if problem.relations[i] == "=" and any(problem.A[i]))
    causes = [f"{problem.row_name(i)} is an equation" for i in rows]
    bounds = zip(problem.names, problem.bounds, strict=True)
    causes += [
        f"{name} is fixed" for name, (low, high) in bounds if low is not None and low == high
    ]
    return f"{causes[0]}, so the region has no volume" if causes else ""


def read_setting(
    target: Any, centre: Any, radius: Any, inner: Any, gap: Any, objective: Any
) -> Setting:
    sign, constant = 1, 0.0
    if isinstance(target, Problem):
        if objective is not None:
            raise LpvizError("a Problem has its own objective; leave objective out")
        n, objective, constant = target.n, target.c, float(target.constant)
        sign = 1 if target.sense == "max" else -1
    elif hasattr(target, "separate"):
        n = 2
    elif not callable(target):
        raise LpvizError(
            f"ellipsoid needs a Problem, a convex set or a function, not {quoted(target)}"
        )
    elif centre is None or not (n := len(vector(centre, "centre"))):
        raise LpvizError("with an oracle, give the centre and radius of a ball that holds the set")
    if n > MAX_VARIABLES:
        raise LimitError(
            f"there are {n} variables; the ellipsoid method's limit is {MAX_VARIABLES}"
        )
    middle = np.zeros(n) if centre is None else floats(vector(centre, "centre", n), "centre")
    if isinstance(target, Problem):
        oracle: Oracle = oracles.ProblemOracle(target)
        if radius is None:
            radius = oracles.cramer_radius(target) + float(np.linalg.norm(middle))
    elif radius is None:
        raise LpvizError("give the radius of a ball that holds the set")
    else:
        oracle = partial(oracles.ask_user, getattr(target, "separate", target))
    outer, least = _positive(radius, "radius"), _positive(inner, "inner")
    if least >= outer:
        raise LpvizError(f"inner is {least:g}; it must be smaller than the radius, {outer:g}")
    c = np.zeros(n) if objective is None else floats(vector(objective, "objective", n), "objective")
    ball = Ellipsoid.ball(middle, outer)
    flat = _flatness(target) if isinstance(target, Problem) else ""
    return Setting(oracle, ball, outer, least, _positive(gap, "gap"), c, sign, constant, flat)
