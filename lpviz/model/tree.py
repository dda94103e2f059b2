"""The answer to an integer problem, and the tree of cases that proves it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from math import floor, gcd, lcm
from typing import NamedTuple

from lpviz.model import certificates
from lpviz.model.cuts import Cut, check_cut
from lpviz.model.errors import CertificateError
from lpviz.model.numbers import ONE, Vector, brief
from lpviz.model.problem import Bound, Problem
from lpviz.model.result import Result


class Split(NamedTuple):
    """After `cuts`, the cases `variable` ≤ `below` (node `down`) and ≥ `below` + 1 (node `up`)."""

    cuts: tuple[Cut, ...]
    variable: int
    below: int
    down: int
    up: int


class Leaf(NamedTuple):
    """After `cuts`, a multiplier for each row and cut: Farkas' if `empty`, else dual prices."""

    cuts: tuple[Cut, ...]
    empty: bool
    multipliers: Vector


@dataclass(frozen=True, repr=False)
class IntegerResult(Result):
    """A `Result` whose certificate is `tree`, by node number from 0. It has no `duals`.

    No feasible point beats `bound`. `nodes`, `cuts` and `pivots` count the work done.
    """

    bound: Fraction | None = None
    nodes: int = 0
    cuts: int = 0
    pivots: int = 0
    tree: Mapping[int, Split | Leaf] = field(default_factory=dict, compare=False)

    @property
    def gap(self) -> Fraction | None:
        return relative_gap(self.objective, self.bound)

    def verify(self) -> bool:
        """Check the point, every cut and every leaf against the problem alone."""
        if self.status == "optimal":
            value = self.problem.value(certificates.check_feasible(self.problem, self.x))
            if value != self.objective:
                raise CertificateError(
                    f"the objective at x is {brief(value)}, not {self.objective}"
                )
            check_tree(self.problem, self.tree, value)
            if self.bound not in (None, value):
                raise CertificateError(f"the bound {self.bound} is not the optimum {brief(value)}")
        elif self.status == "infeasible":
            check_tree(self.problem, self.tree, None)
        else:  # A rational ray has a whole multiple, so the continuous check is enough.
            super().verify()
        return True

    def _footnote(self) -> str:
        if self.status == "limit" and self.bound is not None:
            return f", bound {self._number(self.bound)}"
        return super()._footnote()


@dataclass(frozen=True, repr=False)
class UnprovedResult(IntegerResult):
    """A point that is exactly feasible, and that HiGHS holds to be the best."""

    @property
    def proved(self) -> bool:
        return False

    def verify(self) -> bool:
        raise CertificateError(
            "that this point is the best is HiGHS's word, in floats, and is not proved; "
            "solve without method='highs' to get a proof"
        )

    def _headline(self) -> str:
        return f"{super()._headline()} (not proved)"

    def _footnote(self) -> str:
        bound = "" if self.bound is None else f", and none beats {self._number(self.bound)}"
        return (
            f". Proved exactly: this point is feasible{bound}. "
            "That it is the best is HiGHS's word, in floats."
        )


def relative_gap(incumbent: Fraction | None, bound: Fraction | None) -> Fraction | None:
    """The distance to the bound as a share of the incumbent's size, or of 1 if that is more."""
    if incumbent is None or bound is None:
        return None
    return abs(bound - incumbent) / max(abs(incumbent), ONE)


def objective_grain(problem: Problem) -> Fraction | None:
    """The step between the values that the objective can take, if only integers count in it."""
    if not any(problem.c) or not {j for j, c in enumerate(problem.c) if c} <= {*problem.integer}:
        return None
    tops, bottoms = zip(*(c.as_integer_ratio() for c in problem.c), strict=True)
    return Fraction(gcd(*tops), lcm(*bottoms))


def rounded_bound(problem: Problem, bound: Fraction, grain: Fraction | None) -> Fraction:
    """The best value that the objective can take without beating `bound`."""
    if grain is None:
        return bound
    step = grain if problem.sense == "max" else -grain
    return floor((bound - problem.constant) / step) * step + problem.constant


def narrowed(bounds: tuple[Bound, ...], j: int, upper: bool, limit: Fraction) -> tuple[Bound, ...]:
    """The bounds with x_j ≤ limit, or x_j ≥ limit, as well."""
    low, high = bounds[j]
    if upper:
        high = limit if high is None else min(high, limit)
    else:
        low = limit if low is None else max(low, limit)
    return (*bounds[:j], (low, high), *bounds[j + 1 :])


def with_cuts(problem: Problem, cuts: tuple[Cut, ...]) -> Problem:
    for cut in cuts:
        problem = problem.with_row(cut.a, "<=", cut.b)
    return problem


def check_tree(problem: Problem, tree: Mapping[int, Split | Leaf], best: Fraction | None) -> None:
    """The leaves must cover every integer point, and each be empty or no better than `best`."""
    grain, seen = objective_grain(problem), set()
    problem._fast_rows  # noqa: B018 (made now, so that all the cases share it)
    waiting = [(0, problem)]
    while waiting:
        number, case = waiting.pop()
        try:
            if number in seen or number not in tree:
                raise CertificateError("it occurs twice" if number in seen else "it is still open")
            seen.add(number)
            if not isinstance(record := tree[number], Split | Leaf):
                raise CertificateError("it is neither a split nor a leaf")
            for k, cut in enumerate(record.cuts):
                check_cut(case, cut, record.cuts[:k])
            case = with_cuts(case, record.cuts)
            if isinstance(record, Leaf):
                _check_leaf(case, record, best, grain)
                continue
            if record.variable not in problem.integer or record.below != int(record.below):
                raise CertificateError("its two branches leave out feasible points")
        except CertificateError as error:
            raise CertificateError(f"node {number}: {error}") from None
        for child, upper in ((record.down, True), (record.up, False)):
            limit = Fraction(record.below + (not upper))
            bounds = narrowed(case.bounds, record.variable, upper, limit)
            waiting.append((child, case._with(bounds=bounds)))


def _check_leaf(case: Problem, leaf: Leaf, best: Fraction | None, grain: Fraction | None) -> None:
    if leaf.empty:
        certificates.check_infeasible(case, leaf.multipliers)
        return
    if best is None:
        raise CertificateError("it is not shown to be empty")
    bound = rounded_bound(case, certificates.dual_bound(case, leaf.multipliers), grain)
    if bound > best if case.sense == "max" else bound < best:
        raise CertificateError(f"its bound {brief(bound)} beats the objective {brief(best)}")
