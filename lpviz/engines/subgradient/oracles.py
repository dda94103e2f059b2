"""What the subgradient method may ask of a function: a value and a subgradient at a point."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from math import isfinite
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lpviz.engines.solve import solve
from lpviz.engines.subgradient.lagrangian import Lagrangian
from lpviz.engines.subgradient.projection import Floats, Projection, is_empty, projection_onto
from lpviz.geometry.piecewise import PiecewiseLinear
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.numbers import Vector, count, quoted, vector
from lpviz.model.options import require_one_argument
from lpviz.model.problem import Problem

# The point after projection, its value, a subgradient, and a Lagrangian's subproblem solution.
Visit = tuple[Floats, float, Floats, Vector | None]
Optimum = tuple[Fraction, Vector]
# A user's function takes an array, and gives a value and a subgradient.
Function = PiecewiseLinear | Lagrangian | Callable[[NDArray[np.float64]], Iterable[Any]]


class Breakdown(LpvizError):
    """The run cannot go on. The message is a clause that says why."""


def floats(values: Sequence[Fraction], where: str) -> Floats:
    try:
        return tuple(map(float, values))
    except OverflowError:
        raise LimitError(f"{where} holds a number past 1e308, the limit of a float") from None


def called(function: Callable[..., Any], argument: Any, name: str) -> Any:
    """A user's function. Where NumPy gives NaN or infinity, `math` and plain floats raise."""
    try:
        return function(argument)
    except OverflowError as error:
        raise Breakdown(f"{name} overflows") from error
    except (ArithmeticError, ValueError) as error:
        raise Breakdown(f"{name} fails ({type(error).__name__}: {error})") from error


class Oracle:
    """A function with the region that its points are projected onto."""

    is_exact = True  # whether it can be evaluated at any rational point

    def __init__(self, region: Problem, sense: str) -> None:
        self.region, self.sense = region, sense
        self.sign = 1 if sense == "max" else -1
        self.project = projection_onto(region)

    def visit(self, x: Floats) -> Visit:
        raise NotImplementedError

    def accepts(self, x: Floats) -> bool:
        """Whether a run can start here."""
        try:
            self.visit(x)
        except LpvizError:
            return False
        return True

    def subgradients(self, x: Vector) -> Sequence[Vector]:
        """Some exact subgradients at a point of the region."""
        raise NotImplementedError

    def check(self, before: Visit, after: Visit) -> None:
        """Raise `Breakdown` if two visits contradict each other."""

    @property
    def optimum(self) -> Optimum | None:
        """The best value and a point that has it, where another method can find them."""
        return None


class _Pieces(Oracle):
    def __init__(self, f: PiecewiseLinear, region: Problem) -> None:
        super().__init__(region, f.sense)
        self.f = f
        self._slopes = [floats(slope, "slopes") for slope in f.slopes]
        self._matrix = np.array(self._slopes)
        self._offsets = np.array(floats(f.offsets, "offsets"))

    def visit(self, x: Floats) -> Visit:
        x = self.project(x)
        values = self._matrix.dot(x) + self._offsets
        first = values.argmin() if self.sign > 0 else values.argmax()
        if not isfinite(value := values.item(first)):
            raise Breakdown("the value of f overflows")
        return x, value, self._slopes[first], None

    def subgradients(self, x: Vector) -> Sequence[Vector]:
        return self.f.subdifferential(x)

    @cached_property
    def optimum(self) -> Optimum | None:
        result = solve(self.f.as_problem(self.region))
        return None if result.objective is None else (result.objective, (result.x or ())[:-1])


class _Dual(Oracle):
    """Multipliers at which the subproblem is unbounded are fenced off, one ray at a time."""

    def __init__(self, L: Lagrangian, region: Problem) -> None:
        self._is_restricted = bool(region.m) or set(region.bounds) != {(None, None)}
        bounds = [
            (_tighter(max, low, own_low), _tighter(min, high, own_high))
            for (low, high), (own_low, own_high) in zip(region.bounds, L.signs.bounds, strict=True)
        ]
        super().__init__(region.replace(bounds=bounds, names=L.names), L.sense)
        self.L = L

    def visit(self, x: Floats) -> Visit:
        wanted = vector(x, "y")
        while True:
            y = self.project.exactly(wanted)
            for chart in self.L.charts:
                if known := chart.look_up(y):
                    return floats(y, "y"), float(known[0]), floats(known[1], "b − Ax"), known[2]
            pricing = self.L.at(y)
            if pricing.subgradient is not None:
                slack = floats(pricing.subgradient, "b − Ax")
                return floats(y, "y"), float(pricing.value), slack, pricing.x
            if pricing.ray is None:
                raise Breakdown("the subproblem is infeasible, and so is the problem")
            if is_empty(fenced := self.L.fenced(self.project.region, pricing.ray)):
                raise Breakdown("the subproblem is unbounded at every multiplier")
            self.project = Projection(fenced)

    def subgradients(self, x: Vector) -> Sequence[Vector]:
        slack = self.L.at(x).subgradient
        return [] if slack is None else [slack]

    @cached_property
    def optimum(self) -> Optimum | None:
        if self.L.over_hull.duals is None:
            return None
        best = self.L.best()
        if self._is_restricted and self.region.violations(best.y):
            return None
        return Fraction(best.value), best.y


def _tighter(pick: Callable[..., Any], *limits: Fraction | None) -> Any:
    return pick((limit for limit in limits if limit is not None), default=None)


class _Given(Oracle):
    """A user's function, which is called with a NumPy array."""

    is_exact = False

    def __init__(self, f: Callable[..., Any], region: Problem, sense: str) -> None:
        super().__init__(region, sense)
        self.f = f

    def visit(self, x: Floats) -> Visit:
        x = self.project(x)
        with np.errstate(all="ignore"):
            value, slope = self._read(called(self.f, np.array(x), "f"))
        for name, numbers in (("value", [value]), ("subgradient", slope)):
            if not all(map(isfinite, numbers)):
                fault = "NaN" if np.isnan(numbers).any() else "an overflow to infinity"
                raise Breakdown(f"f returns {fault} in its {name}")
        return x, value, slope, None

    def _read(self, answer: Any) -> tuple[float, Floats]:
        try:
            # The root of a negative float is complex where NumPy's would be NaN.
            parts = (np.asarray(part, dtype=complex).ravel() for part in answer)
            value, slope = (np.where(z.imag == 0, z.real, np.nan).tolist() for z in parts)
            (number,) = value
        except OverflowError:
            raise Breakdown("f overflows") from None
        except (TypeError, ValueError):
            raise LpvizError(
                f"f returned {quoted(answer)}; it must return a value and a subgradient"
            ) from None
        if len(slope) != self.region.n:
            size = count(len(slope), "entry", "entries")
            raise LpvizError(f"f returned a subgradient with {size}, but x has {self.region.n}")
        return number, tuple(slope)

    def check(self, before: Visit, after: Visit) -> None:
        (x, value, slope, _), (y, new_value, *_) = before, after
        terms = [s * (q - p) for s, p, q in zip(slope, x, y, strict=True)]
        scale = 1 + abs(value) + abs(new_value) + sum(map(abs, terms))
        if self.sign * (new_value - value - sum(terms)) > 1e-6 * scale:
            shape, other = ("concave", "min") if self.sign > 0 else ("convex", "max")
            raise Breakdown(
                f"f crosses its own tangent, so the subgradient is wrong or f is not {shape} "
                f"(the opposite shape needs sense='{other}')"
            )

    def subgradients(self, x: Vector) -> Sequence[Vector]:
        return [vector(self.visit(floats(x, "x"))[2], "the subgradient")]


@lru_cache(maxsize=16)
def _exact_oracle(f: PiecewiseLinear | Lagrangian, _identity: int, region: Problem) -> Oracle:
    """Kept between runs, so that a slider does not pay for the optimum again."""
    return _Pieces(f, region) if isinstance(f, PiecewiseLinear) else _Dual(f, region)


def oracle_for(f: Any, region: Problem, sense: str | None) -> Oracle:
    if isinstance(f, PiecewiseLinear | Lagrangian):
        if f.n != region.n:
            raise LpvizError(f"x0 has {count(region.n, 'entry', 'entries')} but needs {f.n}")
        if sense not in (None, f.sense):
            raise LpvizError(f"sense is {sense!r}, but the method seeks the {f.sense} of this f")
        return _exact_oracle(f, id(f), region)
    if not callable(f):
        raise LpvizError(
            f"f is {quoted(f)}; give a PiecewiseLinear, a lagrangian, or a function that returns "
            "a value and a subgradient"
        )
    require_one_argument(f, "f", "the point as an array")
    return _Given(f, region, sense or "max")
