"""The referee of a student's iterates on a problem: any method that asks where it stands."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from lpviz.engines.referees.referee import MISTAKE, Followed, Referee
from lpviz.engines.solve import solve
from lpviz.engines.trace import Step
from lpviz.model import certificates
from lpviz.model.errors import CertificateError
from lpviz.model.inequalities import as_inequalities, source_name
from lpviz.model.numbers import Vector, approximate, brief, dot, vector
from lpviz.model.problem import Problem
from lpviz.model.result import Result

_NOISE = Fraction(1, 10**9)  # of floats, as a share of a number's size


def tidied(point: Any, n: int) -> Vector:
    """Exactly, and with a float that is all but a short fraction taken for that fraction."""
    entries = vector(point, "the point", n)
    pairs = ((x, x.limit_denominator(10**4)) for x in entries)
    return tuple(
        short
        if x.denominator > 10**12 and abs(x - short) <= abs(x) / 10**12 + _NOISE**2 * 10**3
        else x
        for x, short in pairs
    )


def _short(value: Fraction | int) -> str:
    return brief(value) if value.denominator < 1000 else approximate(value)


def point_text(x: Vector) -> str:
    return f"({', '.join(map(_short, x[:6]))}{', …' * (len(x) > 6)})"


@dataclass(frozen=True, repr=False)
class PointStep(Step):
    """`best` is the best feasible point so far. Only a run with no point yet has no `x`."""

    x: Vector | None
    best: Vector | None


@dataclass(frozen=True, repr=False)
class FeasibleResult(Result):
    """A feasible point, with no claim that it is the best."""

    def verify(self) -> bool:
        if self.problem.value(certificates.check_feasible(self.problem, self.x)) != self.objective:
            raise CertificateError(f"the objective at x is not {self.objective}")
        return True

    def __repr__(self) -> str:
        return f"feasible {_short(self.objective or 0)} at {point_text(self.x or ())}"


def outcome_at(problem: Problem, best: Vector | None) -> tuple[Result | None, str]:
    """What a run has shown that ends with this as its best feasible point, and in words."""
    known = solve(problem)
    if best is None and known.x is None:
        return known, "Your code stops, rightly: no point is feasible."
    if best is None:
        example = f"such as {point_text(known.x or ())}"
        return None, f"Your code stops before it finds a feasible point, {example}."
    value = problem.value(best)
    found = f"Your best point is {point_text(best)}, worth {_short(value)}"
    if value == known.objective:
        return replace(known, x=best), f"{found}, which is optimal."
    rest = "The problem is unbounded"
    if known.objective is not None:
        rest = f"That is {float(abs(value - known.objective)):.2g} from the optimum"
    return FeasibleResult(problem, "feasible", value, best), f"{found}. {rest}."


class PointReferee(Referee[PointStep]):
    """A move must not go against all that the last point shows: its broken rows, or else c."""

    form = "each point as a list of numbers"

    def __init__(self, problem: Problem) -> None:
        self.problem, self.rows = problem.relax(), list(as_inequalities(problem))
        self.better = tuple(c if problem.sense == "max" else -c for c in problem.c)
        self.x: Vector | None = None
        self.best: Vector | None = None

    def note(self, kind: str, text: str) -> PointStep:
        return PointStep(kind, text, self.x, self.best)

    def read(self, move: Any) -> Vector:
        return tidied(move, self.problem.n)

    def _fault(self, old: Vector, new: Vector) -> str:
        way = [q - p for p, q in zip(old, new, strict=True)]
        noise = _NOISE * (1 + max(map(abs, old)))

        def rises(a: Vector) -> bool:
            return dot(a, way) > noise * max(map(abs, a))

        broken = [row for row in self.rows if dot(row.a, old) > row.b]
        near = [row for row in self.rows if dot(row.a, old) > row.b - noise * max(map(abs, row.a))]
        is_worse = rises(tuple(-c for c in self.better))
        if not broken:
            return "is feasible, and the move makes the objective worse" * is_worse
        is_on_rim = all(dot(row.a, old) <= row.b + noise * max(map(abs, row.a)) for row in near)
        if all(rises(row.a) for row in broken) and (is_worse or not is_on_rim):
            return (
                f"breaks {source_name(self.problem, broken[0].source)}, and the move adds to that"
            )
        return ""

    def judge(self, x: Vector) -> Iterator[PointStep]:
        old, self.x = self.x, x
        if old and (fault := self._fault(old, x)):
            yield self.note(
                MISTAKE,
                f"The move to {point_text(x)} goes the wrong way: {point_text(old)} {fault}.",
            )
        broken = next((row for row in self.rows if dot(row.a, x) > row.b), None)
        if broken:
            state = f"breaks {source_name(self.problem, broken.source)}"
        else:
            state = f"is feasible, and worth {_short(self.problem.value(x))}"
            if self.best is None or dot(self.better, x) > dot(self.better, self.best):
                self.best = x
        yield self.note("step" if old else "start", f"Your point {point_text(x)} {state}.")

    def finish(self) -> Generator[PointStep, None, Result | None]:
        result, text = outcome_at(self.problem, self.best)
        yield self.note(result.status if result else MISTAKE, text)
        return result


class FollowedPoints(Followed[PointStep]):
    referee = PointReferee
