"""The referee of a student's pivots."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass
from typing import Any

from lpviz.engines.referees.referee import MISTAKE, Followed, Referee, pair
from lpviz.engines.simplex import advice
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import Outcome, impossible_row, unbounded
from lpviz.engines.simplex.rules import dual_ratios
from lpviz.engines.simplex.steps import Recorder, SimplexStep, SimplexTrace
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import brief, joined, quoted
from lpviz.model.problem import Problem
from lpviz.model.result import Result

Move = tuple[str | None, str | None]  # entering and leaving; None where the ratio test found none


@dataclass(frozen=True, repr=False)
class WrongPivot(SimplexStep):
    """It holds the dictionary that the pivot leads to. `meant` is the ratio test's own pivot."""

    meant: tuple[str, str] | None = None


def verdict(last: Dictionary) -> tuple[Outcome, Move] | None:
    """What a dictionary proves, if anything, and the column or row that shows it."""
    for name in last.broken():
        if not dual_ratios(last, name):
            return impossible_row(last, name), (None, name)
    if last.broken():
        return None
    if not last.gains():
        return Outcome("optimal", last), (None, None)
    locked = last.form.artificials.intersection(last.basis)
    for name in last.candidates():
        if not last.blocking(name) and not any(last.coefficient(v, name) for v in locked):
            return unbounded(last, name), (name, None)
    return None


class PivotReferee(Referee[SimplexStep]):
    """Until a dictionary is feasible any pivot will do, which leaves room for a phase one."""

    form = "the names (entering, leaving) of each pivot"

    def __init__(self, problem: Problem) -> None:
        self.now = Dictionary.of(problem)
        self._record = Recorder(self.now).snapshot
        self._seen, self._cycle = {frozenset(self.now.basis): 0}, 0
        self._pivots = 0

    def standing(self) -> str:
        return advice.standing(self.now)

    def fault(self, entering: str, leaving: str, after: Dictionary) -> str:
        """Why the method does not allow this pivot; nothing if it does."""
        now = self.now
        if now.broken():
            return ""
        is_wise = entering in now.gains() or leaving in now.form.artificials
        if not now.gains() and not is_wise:
            return f"Your code pivots on {entering}, but it should have stopped. {self.standing()}"
        is_backward = now.coefficient(leaving, entering) > 0 and leaving not in now.form.artificials
        if after.broken() or (is_wise and not is_backward):
            return advice.judge(now, entering, leaving) if after.broken() else ""
        opening, rate = f"{entering} enters and {leaving} leaves", now.reduced_cost(entering)
        if is_wise:
            return f"{opening}, but {leaving} grows with {entering}, so it sets no limit."
        return f"{opening}, but the reduced cost of {entering} is {brief(rate)}: it cannot help."

    def meant(self, entering: str, leaving: str) -> tuple[str, str] | None:
        tied = self.now.blocking(entering) if entering in self.now.gains() else []
        return (entering, tied[0]) if tied and leaving not in tied else None

    def explain(self, entering: str, leaving: str) -> str:
        return advice.judge(self.now, entering, leaving)

    def note(self, kind: str, text: str, marked: Move = (None, None)) -> SimplexStep:
        return SimplexStep(kind, text, self._record(self.now), *marked)

    def start(self) -> Iterator[SimplexStep]:
        yield self.note("start", f"Your run starts from the slack basis. {self.standing()}")

    def read(self, move: Any) -> Move:
        names = pair(move)
        for name in names:
            if name is not None and not (isinstance(name, str) and name in self.now.form.order):
                known = joined(self.now.form.order, most=12)
                raise LpvizError(f"{quoted(name)} is not one of the variables {known}")
        if names == (None, None):
            raise LpvizError("that names no variable")
        return names

    def _misplaced(self, entering: str | None, leaving: str | None) -> str:
        now = self.now
        if entering in now.basis:
            swapped = " The entering variable comes first." * (leaving in now.nonbasic)
            return f"{entering} cannot enter, since it is basic already.{swapped}"
        if leaving in now.nonbasic:
            return f"{leaving} cannot leave: the basis is ({', '.join(now.basis)})."
        if entering in now.form.artificials:
            return f"{entering} cannot enter: it is an artificial, and must stay at 0."
        if entering and leaving and not now.coefficient(leaving, entering):
            return f"The pivot is zero: {entering} is not in the row of {leaving}."
        return ""

    def judge(self, move: Move) -> Iterator[SimplexStep]:
        entering, leaving = move
        if fault := self._misplaced(entering, leaving):
            yield self.note(MISTAKE, fault)
        elif entering and leaving:
            yield from self._pivot(entering, leaving)
        elif fault := self._false_claim(entering, leaving):
            yield self.note(MISTAKE, fault, move)

    def _false_claim(self, entering: str | None, leaving: str | None) -> str:
        """A None says that the ratio test found nobody."""
        now = self.now
        if entering and (tied := now.blocking(entering)):
            limit = f"{entering} = {brief(now.ratios(entering)[tied[0]])}"
            return f"Your code finds no limit on {entering}, but {tied[0]} reaches 0 at {limit}."
        if leaving and (helpers := dual_ratios(now, leaving)):
            return f"Your code finds nothing to repair {leaving}, but {joined(helpers, 'or')} can."
        return ""

    def _pivot(self, entering: str, leaving: str) -> Iterator[SimplexStep]:
        after = self.now.pivot(entering, leaving)
        if fault := self.fault(entering, leaving, after):
            meant = self.meant(entering, leaving)
            yield WrongPivot(MISTAKE, fault, self._record(after), entering, leaving, meant)
        text, self.now = self.explain(entering, leaving), after
        yield self.note("pivot", text, (entering, leaving))
        self._pivots += 1
        ago = self._pivots - self._seen.setdefault(frozenset(after.basis), self._pivots)
        if ago and not self._cycle:
            self._cycle = ago
            yield self.note("cycle", self.why_endless())

    def why_endless(self) -> str:
        return f"A basis has come back after {self._cycle} pivots: a cycle." * bool(self._cycle)

    def finish(self) -> Generator[SimplexStep, None, Result | None]:
        if not (found := verdict(self.now)):
            yield self.note(MISTAKE, f"Your code stops before the end. {self.standing()}")
            return None
        outcome, (entering, leaving) = found
        why = self.standing()
        if leaving:
            value = f"{leaving} = {brief(self.now.value(leaving))}"
            why = f"No variable can move {value} toward 0, so the problem is infeasible."
        yield self.note(outcome.status, f"Your code stops, rightly. {why}", (entering, leaving))
        return outcome.result


class FollowedPivots(Followed[SimplexStep], SimplexTrace):
    referee = PivotReferee
