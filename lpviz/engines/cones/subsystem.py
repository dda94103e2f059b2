"""The deletion filter, which finds an infeasible part of a problem with nothing to spare."""

from collections.abc import Collection, Generator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

from lpviz.engines.cones.elimination import Feasibility
from lpviz.engines.results import regardless
from lpviz.engines.solve import solve
from lpviz.engines.trace import Step, Trace
from lpviz.model import certificates
from lpviz.model.errors import CertificateError
from lpviz.model.inequalities import Source, source_name
from lpviz.model.numbers import ZERO, Vector, brief_point, count, joined
from lpviz.model.problem import Problem, ProblemLike, require_problem

_MOST_BOUNDS = 8  # of a larger problem, past which they are only counted


@dataclass(frozen=True, repr=False)
class FilterStep(Step):
    """A "drop" or "keep" of a `member`; a kept one has a `witness` that meets all the others."""

    problem: Problem
    member: Source | None = None
    witness: Vector | None = None


@dataclass(frozen=True, repr=False)
class Conflict(Feasibility):
    """`members` clash, as `farkas` proves; `witnesses[k]` meets all of them but the kth.

    A member is ("row", i), ("low", j) or ("high", j), with indices from 0.
    """

    members: tuple[Source, ...] = ()
    witnesses: tuple[Vector, ...] = ()

    @property
    def rows(self) -> tuple[int, ...]:
        return tuple(k for kind, k in self.members if kind == "row")

    @property
    def subsystem(self) -> Problem:
        """The members alone, as a problem with no objective."""
        return restricted(self.problem, self.members)

    def verify(self) -> bool:
        super().verify()
        if self.farkas is None:
            return True
        certificates.check_infeasible(self.subsystem, [self.farkas[i] for i in self.rows])
        if len(self.witnesses) != len(self.members):
            raise CertificateError("each member needs a witness")
        for member, witness in zip(self.members, self.witnesses, strict=True):
            if broken := restricted(self.problem, set(self.members) - {member}).violations(witness):
                name = source_name(self.problem, member)
                raise CertificateError(
                    f"the witness for {name} breaks {count(len(broken), 'other')}"
                )
        return True

    def __repr__(self) -> str:
        if not self.members:
            return super().__repr__()
        names = [source_name(self.problem, member) for member in self.members]
        if self.problem._goes_by_name and (bounds := len(names) - len(self.rows)) > _MOST_BOUNDS:
            names[len(self.rows) :] = [f"{bounds} bounds"]
        return f"infeasible because of {joined(names)}"


class FilterTrace(Trace[FilterStep, Conflict]):
    pass


def infeasible_subsystem(problem: ProblemLike) -> FilterTrace:
    """Find rows and bounds that clash, and that no longer do if any one is left out.

    Try each in turn: if the rest are still infeasible it goes for good, and otherwise it stays.
    One that the last Farkas certificate does not use can go with no work. Integrality is ignored.

    >>> problem = Problem([0, 0], [[1, 1], [1, 0], [0, -1]], [4, 3, -5], sense="max")
    >>> infeasible_subsystem(problem).result
    infeasible because of row 1, row 3 and x1 ≥ 0
    """
    problem = require_problem(problem, "infeasible_subsystem")
    return FilterTrace(
        problem,
        _run(problem),
        again=infeasible_subsystem,
        stopped=partial(regardless, Conflict(problem, "limit")),
    )


def _run(problem: Problem) -> Generator[FilterStep, None, Conflict]:
    def step(kind: str, text: str, *more: Any) -> FilterStep:
        return FilterStep(kind, text, problem, *more)

    suspects = set(members(problem))
    x, farkas = _decide(problem, suspects)
    if x is not None:
        yield step("feasible", f"{_named(x)} meets every row and bound, so nothing clashes.")
        return Conflict(problem, "feasible", x=x)
    total = count(len(suspects), "row or bound", "rows and bounds")
    yield step("start", f"Phase one finds that no point meets the {total}.")
    used, witnesses = _used(problem, farkas), {}
    # The unused go first, so that every test is of a small system.
    for member in sorted(members(problem), key=used.__contains__):
        name = source_name(problem, member)
        suspects.remove(member)
        if member not in used:
            yield step("drop", f"The certificate does not use {name}, so it goes.", member)
            continue
        x, other = _decide(problem, suspects)
        if x is None:
            farkas, used = other, _used(problem, other)
            yield step("drop", f"The rest still clash without {name}, so it goes.", member)
        else:
            suspects.add(member)
            witnesses[member] = x
            text = f"{_named(x)} meets all the rest, so {name} is needed for the clash and stays."
            yield step("keep", text, member, x)
    kept = tuple(member for member in members(problem) if member in suspects)
    names = joined(source_name(problem, member) for member in kept)
    yield step("minimal", f"No point meets {names}, and nothing more can be left out.")
    proofs = tuple(witnesses[member] for member in kept)
    return Conflict(problem, "infeasible", farkas=farkas, members=kept, witnesses=proofs)


def members(problem: Problem) -> list[Source]:
    """Every row and finite bound."""
    found = [("row", i) for i in range(problem.m)]
    for j, pair in enumerate(problem.bounds):
        ends = zip(("low", "high"), pair, strict=True)
        found += [(end, j) for end, limit in ends if limit is not None]
    return found


def _named(x: Vector) -> str:
    return brief_point(x) if len(x) <= 8 else "A point"


def restricted(problem: Problem, chosen: Collection[Source]) -> Problem:
    rows = [i for i in range(problem.m) if ("row", i) in chosen]
    return Problem(
        [ZERO] * problem.n,
        [problem.A[i] for i in rows],
        [problem.b[i] for i in rows],
        sense=problem.sense,
        relations=[problem.relations[i] for i in rows],
        bounds=[
            (low if ("low", j) in chosen else None, high if ("high", j) in chosen else None)
            for j, (low, high) in enumerate(problem.bounds)
        ],
        names=problem.names,
        labels=[problem.labels[i] for i in rows],
    )


def _decide(problem: Problem, chosen: set[Source]) -> tuple[Vector | None, Vector]:
    """A point that meets the chosen members, or else multipliers for all the problem's rows."""
    found = solve(restricted(problem, chosen))
    weights = iter(found.farkas or ())
    y = (next(weights, ZERO) if ("row", i) in chosen else ZERO for i in range(problem.m))
    return found.x, tuple(y)


def _used(problem: Problem, farkas: Sequence[Fraction]) -> set[Source]:
    """The rows in the summed row, the bounds that hold its left side up, and any that cross."""
    used = {("row", i) for i, weight in enumerate(farkas) if weight}
    for j, a in enumerate(certificates.summed_row(problem, farkas)):
        low, high = problem.bounds[j]
        if low is not None and high is not None and low > high:
            used |= {("low", j), ("high", j)}
        elif a:
            used.add(("low" if a > 0 else "high", j))
    return used
