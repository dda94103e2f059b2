"""The steps of the simplex family, and how they remember a dictionary cheaply."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.warm import at_basis
from lpviz.engines.trace import Step, Trace
from lpviz.model.numbers import Vector
from lpviz.model.problem import Problem
from lpviz.model.result import Result

_SMALL = 100  # entries of a dictionary that a step may simply keep


class Recorder:
    """Holds one dictionary of a run, from which the others are pivoted back when looked at."""

    def __init__(self, dictionary: Dictionary) -> None:
        self.latest = dictionary

    def snapshot(self, dictionary: Dictionary) -> "Snapshot":
        """Remember a dictionary of the same equations and goals as the first."""
        return Snapshot(self, dictionary)


class Snapshot:
    """A dictionary kept as its basis and values; a small one is kept whole."""

    __slots__ = ("_constants", "_recorder", "_whole", "basis")

    def __init__(self, recorder: Recorder, dictionary: Dictionary) -> None:
        self._recorder = recorder
        self.basis = dictionary.basis
        is_small = len(dictionary.basis) * len(dictionary.nonbasic) <= _SMALL
        self._whole = dictionary if is_small else None
        rows = () if is_small else (*dictionary.rows, dictionary.goals[0])
        self._constants = [row[1] for row in rows], [row[0] for row in rows]

    @property
    def dictionary(self) -> Dictionary:
        if self._whole:
            return self._whole
        # Steps are mostly read in order, so the one rebuilt last is a pivot away.
        self._recorder.latest = rebuilt = at_basis(self._recorder.latest, self.basis)
        return rebuilt

    @property
    def phase(self) -> int:
        return self._recorder.latest.phase

    @property
    def x(self) -> Vector:
        if self._whole:
            return self._whole.x
        values = dict(zip(self.basis, map(Fraction, *self._constants), strict=False))
        return self._recorder.latest.form.point(values)

    @property
    def objective(self) -> Fraction:
        if self._whole:
            return self._whole.objective
        tops, bottoms = self._constants
        return Fraction(self._recorder.latest.form.sign * tops[-1], bottoms[-1])


@dataclass(frozen=True, repr=False)
class SimplexStep(Step):
    """A step with the dictionary it leaves. `x` and `objective` are the problem's own.

    `retell` words the step afresh, from its dictionary in either sense, for any notation.
    """

    after: Snapshot
    entering: str | None = None
    leaving: str | None = None
    retell: "Callable[[SimplexStep, Dictionary], str] | None" = field(
        default=None, compare=False, kw_only=True
    )

    @property
    def dictionary(self) -> Dictionary:
        return self.after.dictionary

    @property
    def before(self) -> Dictionary:
        """The dictionary that a pivot started from."""
        if self.entering and self.leaving:
            return self.dictionary.pivot(self.leaving, self.entering)
        return self.dictionary

    @property
    def basis(self) -> tuple[str, ...]:
        return self.after.basis

    @property
    def phase(self) -> int:
        return self.after.phase

    @property
    def x(self) -> Vector:
        return self.after.x

    @property
    def objective(self) -> Fraction:
        return self.after.objective


class SimplexTrace(Trace[SimplexStep, Result]):
    """A run of pivots on one problem. A figure shows its `remark` beside every step."""

    remark = ""


def note(kind: str, text: str, dictionary: Dictionary, entering: str | None = None) -> SimplexStep:
    """A step that is not a pivot."""
    return SimplexStep(kind, text, Recorder(dictionary).snapshot(dictionary), entering)


def cut_short(problem: Problem, steps: Sequence[SimplexStep]) -> Result:
    """The result of an interrupted run: its last point, if that is feasible."""
    if steps and not problem.violations(steps[-1].x):
        return Result(problem, "limit", steps[-1].objective, steps[-1].x)
    return Result(problem, "limit")
