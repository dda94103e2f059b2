"""The revised simplex method with bounds, exact and sparse, from any basis at all."""

from collections.abc import Collection, Generator
from fractions import Fraction
from typing import NamedTuple

from lpviz.engines.sparse.factor import Factor
from lpviz.model.numbers import ONE, ZERO, Vector, whole
from lpviz.model.problem import Bound, Problem
from lpviz.model.result import Result
from lpviz.model.sparse import Terms, combination, plain, spread, transposed

_MOST_UPDATES = 30


class Basis(NamedTuple):
    """Variable n + i is row i's logical, which equals the row's left side.

    `suspect` may be the one to show that there is no optimum: by being out of range for good,
    or by entering with nothing to stop it.
    """

    basic: Collection[int] = ()
    at_upper: Collection[int] = ()
    suspect: int | None = None


class Revised:
    """Minimises cost·v over A·x − r = 0 and bounds on v = (x, r). It ignores integrality."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self._fast = problem.relax(), problem._fast
        fast, n = self._fast, problem.n
        self._one, self._zero = fast(ONE), fast(ZERO)
        self._sign = -1 if problem.sense == "max" else 1
        self.rows = problem._fast_rows
        self._columns = transposed(self.rows, n) + [{i: -self._one} for i in range(problem.m)]
        self.cost = {j: self._sign * fast(c) for j, c in enumerate(problem.c) if c}
        sides = list(zip(map(fast, problem.b), problem.relations, strict=True))
        unset: list[Fraction | None] = [None] * n
        self.low = unset + [None if relation == "<=" else b for b, relation in sides]
        self.high = unset + [None if relation == ">=" else b for b, relation in sides]
        self._bounds: tuple[Bound | None, ...] = (None,) * n
        self.set_bounds(problem.bounds)

    def set_bounds(self, bounds: tuple[Bound, ...]) -> list[int]:
        """Returns the variables whose bounds changed."""
        changed = [j for j, old in enumerate(self._bounds) if old is not bounds[j]]
        for j in changed:
            low, high = bounds[j]
            self.low[j] = None if low is None else self._fast(low) if low else self._zero
            self.high[j] = None if high is None else self._fast(high)
        self._bounds, self.problem = bounds, self.problem._with(bounds=bounds)
        return changed

    def optimise(self, start: Basis) -> Generator[str, None, Result]:
        """Yields once for each pivot. A basis that is optimal already needs none."""
        ends = zip(self.low, self.high, strict=True)
        if any(high is not None and low is not None and low > high for low, high in ends):
            return Result(self.problem, "infeasible", farkas=(ZERO,) * self.problem.m)
        self._start_from(start)
        suspect, pivots, is_cycling = start.suspect, 0, False
        seen: set[int] = set()  # the bases since the point last moved
        while True:
            # While any variable is out of range, the goal is to lessen the sum of the misses.
            misses = self._misses()
            if suspect in misses:
                y, gains = self._price({suspect: misses[suspect]}, {})
                if not gains:
                    return self._infeasible(y)
            basic_costs = {k: self.cost[k] for k in self._factor.columns if k in self.cost}
            y, gains = self._price(misses, {}) if misses else self._price(basic_costs, self.cost)
            if not gains:
                return self._infeasible(y) if misses else self._optimal(y)
            entering = min(gains) if is_cycling else max(gains, key=lambda k: abs(gains[k]))
            entering, suspect = suspect if suspect in gains else entering, None
            solved = self._factor.right(self._columns[entering])
            way = self._one if gains[entering] > 0 else -self._one
            rates = {k: -way * a for k, a in solved.items()} | {entering: way}
            if not (limits := self._limits(rates, is_cycling)):
                return Result(self.problem, "unbounded", x=self._x(), ray=self._direction(rates))
            step, _, leaving = min(limits)
            self._pivot(entering, leaving, solved, {k: step * rate for k, rate in rates.items()})
            mark, pivots = hash(frozenset(self._factor.columns)), pivots + 1
            # As in the lecture, Bland's rule takes over once a basis comes up twice.
            is_cycling = not step and (is_cycling or mark in seen)
            seen.clear() if step else seen.add(mark)
            yield f"{pivots:,} exact pivots, phase {1 if misses else 2}"

    def basis(self) -> Basis:
        """Where the last run ended; before any, that of the logicals."""
        if not hasattr(self, "_factor"):
            return Basis()
        basic = set(self._factor.columns)
        upper = (k for k, value in enumerate(self._values) if value == self.high[k])
        return Basis(basic, set(upper) - basic)

    def _factorise(self, basic: Collection[int]) -> None:
        columns = {k: self._columns[k] for k in basic if 0 <= k < len(self._columns)}
        self._factor = Factor(columns, self.problem.m, self.problem.n, -self._one)

    def _start_from(self, start: Basis) -> None:
        self._factorise(start.basic)
        basic, upper, zero = self._factor.columns, set(start.at_upper), self._zero
        self._values = values = [
            (zero if low is None else low)
            if high is None or (low is not None and k not in upper)
            else high
            for k, (low, high) in enumerate(zip(self.low, self.high, strict=True))
        ]
        resting = ((k, -value) for k, value in enumerate(values) if value and k not in basic)
        solved = self._factor.right(combination(self._columns, resting))
        for k in basic:
            values[k] = solved.get(k, zero)

    def _misses(self) -> Terms:
        """1 for each basic variable above its range, and −1 for each below."""
        misses = {}
        for k in self._factor.columns:
            if (low := self.low[k]) is not None and self._values[k] < low:
                misses[k] = -self._one
            elif (high := self.high[k]) is not None and self._values[k] > high:
                misses[k] = self._one
        return misses

    def _price(self, basic_costs: Terms, costs: Terms) -> tuple[Terms, Terms]:
        """The prices, and the gain a unit for each variable that can move the way that gains."""
        y, n, basic = self._factor.left(basic_costs), self.problem.n, self._factor.columns
        gains = combination(self.rows, y.items()) | {n + i: -price for i, price in y.items()}
        for k, cost in costs.items():
            gains[k] = gains[k] - cost if k in gains else -cost
        return y, {
            k: gain
            for k, gain in gains.items()
            if gain
            and k not in basic
            and self._values[k] != (self.high if gain > 0 else self.low)[k]
        }

    def _limits(self, rates: Terms, by_index: bool) -> list[tuple[Fraction, bool, int]]:
        """The step at which each variable meets a bound. Among ties, fixed ones leave first."""
        limits = []
        for k, rate in rates.items():
            ends = (self.low[k], self.high[k]) if rate > 0 else (self.high[k], self.low[k])
            behind, ahead = (None if e is None else (e - self._values[k]) / rate for e in ends)
            step = behind if behind is not None and behind > 0 else ahead
            if step is not None and step >= 0:
                limits.append((step, by_index or ends[0] != ends[1], k))
        return limits

    def _pivot(self, entering: int, leaving: int, solved: Terms, changes: Terms) -> None:
        for k, change in changes.items():
            self._values[k] += change
        if leaving != entering:  # or it has only crossed to its other bound
            self._factor.replace(leaving, entering, solved)
        if len(self._factor.updates) > _MOST_UPDATES:
            self._factorise(self._factor.columns)

    def _x(self) -> Vector:
        return tuple(map(plain, self._values[: self.problem.n]))

    def _direction(self, rates: Terms) -> Vector:
        n = self.problem.n
        ray = spread({k: plain(rate) for k, rate in rates.items() if k < n}, n)
        return tuple(map(Fraction, whole(ray)))

    def _optimal(self, y: Terms) -> Result:
        problem, values = self.problem, self._values
        total = sum((cost * values[j] for j, cost in self.cost.items() if values[j]), self._zero)
        duals = spread({i: plain(self._sign * price) for i, price in y.items()}, problem.m)
        objective = plain(self._sign * total) + problem.constant
        return Result(problem, "optimal", objective, self._x(), duals)

    def _infeasible(self, y: Terms) -> Result:
        farkas = spread({i: plain(-price) for i, price in y.items()}, self.problem.m)
        return Result(self.problem, "infeasible", farkas=tuple(map(Fraction, whole(farkas))))
