"""The referee of a student's cutting planes."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, replace
from typing import Any

from lpviz.engines.integer.branching import fractional_variables
from lpviz.engines.integer.cutter import Cutter
from lpviz.engines.integer.steps import CutSettings, GomoryStep
from lpviz.engines.referees.referee import MISTAKE, Followed, Referee, pair
from lpviz.engines.simplex.steps import Recorder
from lpviz.engines.simplex.warm import with_row
from lpviz.engines.solve import point_beyond, settled
from lpviz.model.cuts import Plane
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import Vector, brief, brief_point, count, dot, exact, vector
from lpviz.model.problem import Problem
from lpviz.model.result import Result
from lpviz.model.tree import IntegerResult


@dataclass(frozen=True, repr=False)
class GivenCut(GomoryStep):
    """A mistake's `witness` is the feasible point that it removes."""

    plane: Plane | None = None
    witness: Vector | None = None

    @property
    def cut(self) -> Plane | None:
        return self.plane


def require_integers(problem: Problem) -> None:
    if not problem.integer:
        raise LpvizError("this problem has no integer variable; add a line such as 'x integer'")


class CutReferee(Referee[GomoryStep]):
    """Any valid cut will do, even one that misses our optimum: theirs may be another vertex."""

    form = "each cut as (a, b), which means a·x ≤ b"

    def __init__(self, problem: Problem) -> None:
        require_integers(problem)
        self.problem, self.lp = problem, Cutter(problem, CutSettings(0, "first", False))
        self._valid: set[Plane] = set()
        self._cuts = self._idle = 0

    def note(self, kind: str, text: str, **more: Any) -> GomoryStep:
        now = self.lp.dictionary
        return GivenCut(kind, text, Recorder(now).snapshot(now), **more)

    def start(self) -> Iterator[GomoryStep]:
        yield from [*self.lp.solve_relaxation()] or [self.note("start", "No point meets the rows.")]

    def read(self, move: Any) -> Plane:
        a, b = pair(move)
        return Plane(vector(a, "a", self.problem.n), exact(b, "b"), self.problem.names)

    def judge(self, cut: Plane) -> Iterator[GomoryStep]:
        lp, opening = self.lp, f"Your cut {cut.label}"
        if cut in self._valid:
            self._idle += 1
            yield self.note("repeat", f"{opening} is there already.")
            return
        if lost := point_beyond(self.problem, cut.a, cut.b):
            text = f"{opening} removes the feasible integer point {brief_point(lost)}"
            text += f", where its left side is {brief(dot(cut.a, lost))}."
            yield self.note(MISTAKE, text, plane=cut, witness=lost)
        self._valid.add(cut)
        x = lp.dictionary.x
        if not lp.is_feasible or dot(cut.a, x) <= cut.b:
            self._idle += 1
            effect = f"does not remove {brief_point(x)}" if lp.is_feasible else "is not needed"
        else:
            effect = f"removes {brief_point(x)}"
        lp.relaxation = lp.relaxation.at(with_row(lp.dictionary, cut.a, "<=", cut.b))
        self._cuts += 1
        yield self.note("cut", f"{opening} keeps every integer point, and {effect}.", plane=cut)
        if lp.is_feasible:
            yield from lp.repair_by_dual_simplex()

    def why_endless(self) -> str:
        return f"The optimum stayed put after {count(self._idle, 'cut')}." * bool(self._idle)

    def finish(self) -> Generator[GomoryStep, None, Result | None]:
        lp, best = self.lp, settled(self.problem)
        x, bound, cuts = lp.dictionary.x, lp.dictionary.objective, count(self._cuts, "cut")
        if not lp.is_feasible:
            why = "no point is left, so the problem has no integer point"
        elif best.status == "unbounded":
            why = "there is an integer point and an improving ray, so the problem is unbounded"
        elif bound == best.objective and best.x:
            why = f"the bound is {brief(bound)}, which an integer point reaches"
            best = best if fractional_variables(self.problem, x) else replace(best, x=x)
        else:
            j = fractional_variables(self.problem, x)[0]
            text = f"{self.problem.names[j]} = {brief(x[j])} is still fractional"
            yield self.note(MISTAKE, f"Your code stops before the end: after {cuts}, {text}.")
            return None
        yield self.note(best.status, f"Your code stops, rightly: after {cuts}, {why}.")
        assert isinstance(best, IntegerResult)
        return replace(best, cuts=self._cuts, pivots=lp.pivots, nodes=1)


class FollowedCuts(Followed[GomoryStep]):
    referee = CutReferee
