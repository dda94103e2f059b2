"""Fourier–Motzkin elimination: remove a variable by pairing its lower and upper limits."""

from collections.abc import Generator, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from math import ceil, floor

from lpviz.engines.results import regardless
from lpviz.engines.solve import solve
from lpviz.engines.trace import Step, Trace
from lpviz.model import certificates
from lpviz.model.errors import CertificateError, LimitError, LpvizError
from lpviz.model.inequalities import as_inequalities
from lpviz.model.numbers import (
    ONE,
    ZERO,
    Count,
    Vector,
    brief,
    count,
    dot,
    joined,
    listed,
    quoted,
    show_point,
    whole,
)
from lpviz.model.options import positive_count, switch
from lpviz.model.problem import Bound, Problem, ProblemLike, require_problem

MAX_ROWS = 2000


@dataclass(frozen=True)
class Row:
    """a·x ≤ b, the sum of the first step's rows times `multipliers`.

    `parents` gives the rows of the system before that it came from, as (index, weight).
    """

    a: Vector
    b: Fraction
    multipliers: Vector
    parents: tuple[tuple[int, Fraction], ...] = ()

    @property
    def is_false(self) -> bool:
        return self.b < 0 and not any(self.a)


@dataclass(frozen=True, repr=False)
class EliminationStep(Step):
    """`rows` is the system in `variables`, after `variable` was eliminated or given a value.

    `formed` counts the rows before any were dropped. A step of kind "substitute" has the `limits`
    on its variable, and in `x` the values chosen so far, with None for the rest.
    """

    problem: Problem
    rows: tuple[Row, ...]
    variables: tuple[str, ...]
    variable: str | None = None
    formed: int = 0
    limits: Bound = (None, None)
    x: tuple[Fraction | None, ...] = ()

    @property
    def shadow(self) -> Problem:
        """The rows as a problem in the variables that are left, with no objective."""
        if not self.variables:
            raise LpvizError("no variable is left at this step; take the shadow of an earlier one")
        kept = [self.problem.names.index(name) for name in self.variables]
        return Problem(
            [ZERO] * len(kept),
            [[row.a[j] for j in kept] for row in self.rows],
            [row.b for row in self.rows],
            sense=self.problem.sense,
            bounds=(None, None),
            names=self.variables,
        )


@dataclass(frozen=True, repr=False)
class Feasibility:
    """`status` is "feasible", with a point `x`; "infeasible", with `farkas`; or "limit"."""

    problem: Problem
    status: str
    x: Vector | None = None
    farkas: Vector | None = None

    def verify(self) -> bool:
        """Check the certificate against the problem alone: True, or raise naming what fails."""
        if self.status == "feasible":
            certificates.check_feasible(self.problem.relax(), self.x)
        elif self.status == "infeasible":
            certificates.check_infeasible(self.problem, self.farkas)
        else:
            raise CertificateError(f"a result with status {self.status!r} has no certificate")
        return True

    def __repr__(self) -> str:
        if self.x is not None:
            return f"feasible at {show_point(self.x)}"
        if self.farkas is not None:
            return f"infeasible, by the multipliers {show_point(self.farkas)}"
        return "limit reached"


class EliminationTrace(Trace[EliminationStep, Feasibility]):
    order: tuple[str, ...]
    prune: bool
    max_rows: int


def fourier_motzkin(
    problem: ProblemLike,
    *,
    order: str | Iterable[str] = (),
    prune: bool = False,
    max_rows: Count = MAX_ROWS,
) -> EliminationTrace:
    """Decide whether the rows and bounds have a solution; objective and integrality are ignored.

    A variable has a value exactly when each lower limit on it is at most each upper limit, and
    those conditions describe the region's shadow. The variables named in `order` go first, then
    the others from last to first. With `prune`, every row that the others imply is dropped.

    >>> trace = fourier_motzkin(Problem([0, 0], [[1, 2], [1, -1]], [8, 2], sense="max"))
    >>> trace[1].shadow
    max 0
        -x1 <= 0
        x1 <= 4
        x1 free
    >>> trace.result
    feasible at (2, 2)
    """
    problem = require_problem(problem, "fourier_motzkin")
    names = problem.names
    first = [order] if isinstance(order, str) else listed(order, "order")
    for name in first:
        if name not in names or first.count(name) > 1:
            raise LpvizError(
                f"order holds {quoted(name)}{' twice' * (name in names)}; "
                f"name each of {', '.join(names)} at most once"
            )
    prune, max_rows = switch(prune, "prune"), positive_count(max_rows, "max_rows")
    ends = sum(limit is not None for pair in problem.bounds for limit in pair)
    _check_size("the problem has", problem.m + problem.relations.count("=") + ends, max_rows)
    sequence = (*first, *(name for name in reversed(names) if name not in first))
    trace = EliminationTrace(
        problem,
        _run(problem, sequence, prune, max_rows),
        again=partial(fourier_motzkin, order=first, prune=prune, max_rows=max_rows),
        stopped=partial(regardless, Feasibility(problem, "limit")),
    )
    trace.order, trace.prune, trace.max_rows = sequence, prune, max_rows
    return trace


def _run(
    problem: Problem, order: Sequence[str], prune: bool, max_rows: int
) -> Generator[EliminationStep, None, Feasibility]:
    systems = [_start(problem)]
    yield systems[0]
    for name in order:
        if any(row.is_false for row in systems[-1].rows):
            break
        systems.append(_eliminate(systems[-1], name, prune, max_rows))
        yield systems[-1]
    if false := next((row for row in systems[-1].rows if row.is_false), None):
        text = f"One row reads 0 ≤ {brief(false.b)}, so its multipliers prove there is no solution."
        yield replace(systems[-1], kind="infeasible", text=text)
        return Feasibility(problem, "infeasible", farkas=_on_rows(problem, false.multipliers))
    x: list[Fraction | None] = [None] * problem.n
    for name, system in zip(reversed(order), reversed(systems[:-1]), strict=True):
        j = problem.names.index(name)
        limits = limits_on(j, system.rows, x)
        x[j] = value = _plain_value(*limits)
        text = _substitution_text(name, limits, value, is_first=name == order[-1])
        yield replace(
            system, kind="substitute", text=text, variable=name, limits=limits, x=tuple(x)
        )
    return Feasibility(problem, "feasible", x=tuple(value or ZERO for value in x))


def _start(problem: Problem) -> EliminationStep:
    given = list(as_inequalities(problem))
    rows = tuple(
        Row(row.a, row.b, (ZERO,) * k + (ONE,) + (ZERO,) * (len(given) - k - 1))
        for k, row in enumerate(given)
    )
    text = (
        f"With every row and bound written as ≤, the system has {count(len(rows), 'row')} "
        f"in {count(problem.n, 'variable')}."
    )
    return EliminationStep("start", text, problem, rows, problem.names, formed=len(rows))


def _eliminate(system: EliminationStep, name: str, prune: bool, max_rows: int) -> EliminationStep:
    j, old = system.problem.names.index(name), system.rows
    lower = [k for k, row in enumerate(old) if row.a[j] < 0]
    upper = [k for k, row in enumerate(old) if row.a[j] > 0]
    formed = [replace(row, parents=((k, ONE),)) for k, row in enumerate(old) if not row.a[j]]
    carried = len(formed)
    _check_size(f"eliminating {name} would make", carried + len(lower) * len(upper), max_rows)
    formed += [_paired(old, low, high, j) for low in lower for high in upper]
    rows = _tightest(formed)
    if prune:
        rows = _needed(rows)
    text = _elimination_text(name, len(lower), len(upper), carried, len(rows))
    left = tuple(other for other in system.variables if other != name)
    return EliminationStep("eliminate", text, system.problem, tuple(rows), left, name, len(formed))


def _elimination_text(name: str, lower: int, upper: int, carried: int, kept: int) -> str:
    dropped = lower * upper + carried - kept
    changes = [f"keeping {carried} without {name}"] * bool(carried)
    changes += [f"dropping {dropped} that the others imply"] * bool(dropped)
    return (
        f"{name} has {lower} lower and {count(upper, 'upper limit')}, which pair up into "
        + count(lower * upper, "row")
        + (f"; {joined(changes)} leaves {count(kept, 'row')}." if changes else ".")
    )


def _check_size(opening: str, rows: int, max_rows: int) -> None:
    if rows > max_rows:
        raise LimitError(
            f"{opening} {rows:,} rows, and the limit is {max_rows:,}; "
            "try prune=True, another order= or a larger max_rows="
        )


def _paired(rows: Sequence[Row], low: int, high: int, j: int) -> Row:
    """The sum of a lower and an upper limit that cancels x_j, with coprime coefficients."""
    one, other = rows[low], rows[high]
    p, q = map(Fraction, whole((other.a[j], -one.a[j])))

    def summed(left: Vector, right: Vector) -> Vector:
        return tuple(p * u + q * v if u or v else u for u, v in zip(left, right, strict=True))

    raw = summed(one.a, other.a)
    a = tuple(map(Fraction, whole(raw)))
    scale = next((new / old for new, old in zip(a, raw, strict=True) if old), ONE)
    p, q = scale * p, scale * q
    multipliers = summed(one.multipliers, other.multipliers)
    parents = tuple(sorted([(low, p), (high, q)]))
    return Row(a, p * one.b + q * other.b, multipliers, parents)


def _tightest(rows: Iterable[Row]) -> list[Row]:
    """Of rows that face the same way only the tightest, and none that reads 0 ≤ b with b ≥ 0."""
    best: dict[tuple[int, ...], tuple[Fraction, Row]] = {}
    for row in rows:
        if any(row.a) or row.is_false:
            facing, reach = whole(row.a), row.b / (max(map(abs, row.a)) or -row.b)
            if facing not in best or reach < best[facing][0]:
                best[facing] = reach, row
    return [row for _, row in best.values()]


def _needed(rows: list[Row]) -> list[Row]:
    """Without the rows that the others imply. The first pass keeps the linear programs small."""
    if false := [row for row in rows if row.is_false]:
        return false
    kept: list[Row] = []
    for row in rows:
        if not _implied(row, kept):
            kept.append(row)
    for row in list(kept):
        if _implied(row, others := [other for other in kept if other is not row]):
            kept = others
    return kept


def _implied(row: Row, others: Sequence[Row]) -> bool:
    """Whether some multiples of the others sum to this left side, with no larger right side."""
    if not others:
        return False
    columns = list(zip(*(other.a for other in others), strict=True))
    least = solve(Problem([o.b for o in others], columns, row.a, sense="min", relations="="))
    return least.status == "unbounded" or (least.objective is not None and least.objective <= row.b)


def limits_on(j: int, rows: Sequence[Row], x: Sequence[Fraction | None]) -> Bound:
    """The interval that the rows leave for x_j, with the other variables at x."""
    others = [ZERO if k == j else value or ZERO for k, value in enumerate(x)]
    ends = [(row.a[j] > 0, (row.b - dot(row.a, others)) / row.a[j]) for row in rows if row.a[j]]
    return (
        max((end for is_upper, end in ends if not is_upper), default=None),
        min((end for is_upper, end in ends if is_upper), default=None),
    )


def _plain_value(low: Fraction | None, high: Fraction | None) -> Fraction:
    """A whole number near the middle if there is one, which leaves room for the next variable."""
    if low is None:
        return ZERO if high is None else Fraction(min(0, floor(high)))
    if high is None:
        return Fraction(max(0, ceil(low)))
    middle = (low + high) / 2
    return Fraction(round(middle)) if low <= round(middle) <= high else middle


def _substitution_text(name: str, limits: Bound, value: Fraction, is_first: bool) -> str:
    low, high = limits
    if low is None:
        allowed = f"any {name}" if high is None else f"{name} ≤ {brief(high)}"
    else:
        allowed = (
            f"{name} ≥ {brief(low)}" if high is None else f"{brief(low)} ≤ {name} ≤ {brief(high)}"
        )
    opening = "No row is false, so work back: the rows" if is_first else "Given that, the rows"
    return f"{opening} allow {allowed}, and we take {name} = {brief(value)}."


def _on_rows(problem: Problem, multipliers: Vector) -> Vector:
    """Multipliers for the problem's rows as they were written; the bounds need none."""
    y = [ZERO] * problem.m
    for row, weight in zip(as_inequalities(problem), multipliers, strict=True):
        if row.source[0] == "row":
            y[row.source[1]] += row.sign * weight
    return tuple(map(Fraction, whole(y)))
