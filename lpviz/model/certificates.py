"""Checks of a verdict that use the problem's data and arithmetic, and no algorithm."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from lpviz.model.errors import CertificateError, LpvizError
from lpviz.model.notation import SIGNS
from lpviz.model.numbers import ZERO, Vector, brief, joined, vector
from lpviz.model.problem import Problem
from lpviz.model.sparse import Terms, combination, plain, spread


def given(values: Any, name: str, length: int) -> Vector:
    """A part of a certificate, which must be there and have the right length."""
    if values is None:
        raise CertificateError(f"{name} is missing")
    try:
        return vector(values, name, length)
    except LpvizError as error:
        raise CertificateError(str(error)) from None


def check_feasible(problem: Problem, x: Any) -> Vector:
    point = given(x, "x", problem.n)
    if broken := problem.violations(point):
        raise CertificateError(f"x breaks {joined(broken, most=12)}")
    return point


def check_optimal(problem: Problem, x: Any, objective: Fraction | None, duals: Any) -> None:
    value = problem.value(check_feasible(problem, x))
    if value != objective:
        raise CertificateError(f"the objective at x is {brief(value)}, not {objective}")
    bound = dual_bound(problem, duals)
    if bound != value:
        raise CertificateError(
            f"the duals prove the bound {brief(bound)}, which is not the objective {brief(value)}"
        )


def dual_bound(problem: Problem, duals: Any) -> Fraction:
    """The value that, by these prices on the rows, no feasible point can beat."""
    sign = 1 if problem.sense == "max" else -1
    y = given(duals, "duals", problem.m)
    _check_signs(problem, y, "duals", sign)
    left_over, fast = _summed(problem, y, -sign), problem._fast
    for j, c in enumerate(problem.c):
        if c:
            left_over[j] = left_over.get(j, 0) + sign * fast(c)
    most = _largest(problem, left_over, "the duals prove no bound: the reduced cost of")
    return problem._dot(y, problem.b) + sign * most + problem.constant


def check_unbounded(problem: Problem, x: Any, ray: Any) -> None:
    check_feasible(problem, x)
    direction = given(ray, "ray", problem.n)
    for i, rate in enumerate(problem._left_sides(direction)):
        relation = problem.relations[i]
        if (rate > 0 and relation != ">=") or (rate < 0 and relation != "<="):
            raise CertificateError(f"the ray leaves the region through {problem.row_name(i)}")
    for name, rate, (low, high) in zip(problem.names, direction, problem.bounds, strict=True):
        if (rate < 0 and low is not None) or (rate > 0 and high is not None):
            raise CertificateError(f"the ray leaves the region through a bound on {name}")
    gain = problem._dot(problem.c, direction)
    if (gain if problem.sense == "max" else -gain) <= 0:
        raise CertificateError(f"the ray does not improve the objective: c·ray = {brief(gain)}")


def check_infeasible(problem: Problem, farkas: Any) -> None:
    y = given(farkas, "farkas", problem.m)
    _check_signs(problem, y, "farkas", 1)
    if any(low is not None and high is not None and low > high for low, high in problem.bounds):
        return  # No point at all lies within the bounds.
    negated, right = _summed(problem, y, -1), problem._dot(y, problem.b)
    least = -_largest(problem, negated, "the farkas row can be met: the coefficient of")
    if least <= right:
        raise CertificateError(
            f"the farkas row can be met: its left side goes down to {brief(least)} "
            f"and its right side is {brief(right)}"
        )


def summed_row(problem: Problem, y: Sequence[Fraction]) -> Vector:
    """The coefficients y·A."""
    return spread({j: plain(a) for j, a in _summed(problem, y, 1).items()}, problem.n)


def _summed(problem: Problem, y: Sequence[Fraction], sign: int) -> Terms:
    fast = problem._fast
    return combination(problem._fast_rows, ((i, sign * fast(w)) for i, w in enumerate(y) if w))


def _check_signs(problem: Problem, y: Vector, name: str, sign: int) -> None:
    for i, relation in enumerate(problem.relations):
        wanted = sign * {"<=": 1, ">=": -1, "=": 0}[relation]
        if wanted * y[i].numerator < 0:
            raise CertificateError(
                f"{name}[{i}] is {brief(y[i])}, the wrong sign for {problem.row_name(i)}, "
                f"a {SIGNS[relation]} row"
            )


def _largest(problem: Problem, weights: Terms, complaint: str) -> Fraction:
    """The largest value of weights·x within the bounds, which must be finite."""
    fast = problem._fast
    total = fast(ZERO)
    for j in sorted(weights):
        if weight := weights[j]:
            if (limit := problem.bounds[j][weight > 0]) is None:
                name, side = problem.names[j], "upper" if weight > 0 else "lower"
                raise CertificateError(f"{complaint} {name} needs a finite {side} bound on it")
            if limit:
                total += weight * fast(limit)
    return plain(total)
