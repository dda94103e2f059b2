"""The moves of the subgradient method, with the guards that floats need."""

from collections.abc import Generator
from dataclasses import replace
from math import hypot

from lpviz.engines.subgradient import sentences as say
from lpviz.engines.subgradient.iterates import SubgradientResult, SubgradientStep, prove
from lpviz.engines.subgradient.oracles import Breakdown, Oracle, Visit, floats
from lpviz.engines.subgradient.projection import Floats
from lpviz.engines.subgradient.stepsizes import Rule, Settings

FURTHEST = 1e100  # a step longer than this counts as divergence

Run = Generator[SubgradientStep, None, SubgradientResult]


class Ascent:
    """The `last` iterate and the `best` one, which is number `best_t`."""

    def __init__(self, oracle: Oracle, first: Visit, rule: Rule, settings: Settings) -> None:
        self.oracle, self.rule, self.settings, self.sign = oracle, rule, settings, oracle.sign
        x, value, s, solution = self._here = first
        text = say.start(x, value)
        self.start = SubgradientStep("start", text, x, value, s, 0.0, value, (0.0, 0.0), solution)
        self.last, self.best, self.best_t, self._length = self.start, self.start, 1, hypot(*s)

    def step_size(self, t: int) -> float | None:
        """None once the value has reached the rule's target."""
        length = self._length
        self._scale = 1 / length if self.settings.normalize else 1.0
        return self.rule(t, self.last.value, self._scale * length * length, t - self.best_t)

    def stride(self, theta: float) -> float:
        if not (multiple := theta * self._scale) * self._length < FURTHEST:
            raise Breakdown("the step size is NaN" if theta != theta else "the steps diverge")
        return self.sign * multiple

    def project_and_evaluate(self, aim: Floats) -> tuple[Floats, float, Floats]:
        self.oracle.check(self._here, here := self.oracle.visit(aim))
        self._here = here
        return here[:3]

    def is_stuck(self) -> bool:
        """After a step that moved nothing. A user's own step sizes may grow again."""
        return not callable(self.settings.step) or bool(prove(self.oracle, self.last.x))

    def record(self, theta: float, stride: float, aim: Floats, is_best: bool) -> SubgradientStep:
        (x, value, s, solution), (total, squares) = self._here, self.last._sums
        sums = total + abs(stride), squares + (stride * self._length) ** 2
        best, self._length = value if is_best else self.best.value, hypot(*s)
        text = say.step(theta, aim, x, value, None if is_best else best)
        self.last = SubgradientStep("step", text, x, value, s, theta, best, sums, solution)
        return self.last

    def best_so_far(self, why: str) -> SubgradientResult:
        return SubgradientResult("limit", self.best.value, self.best.x, self.best_t, why)

    def stop(self, kind: str, why: str) -> Run:
        """A closing step, which repeats the last iterate."""
        proof = None if kind == "diverged" else prove(self.oracle, self.best.x)
        text, result = say.ending(why, self.best.value, bool(proof)), self.best_so_far(why)
        yield replace(self.last, kind="optimal" if proof else kind, text=text, theta=0.0)
        if proof:
            return replace(result, status="optimal", x=floats(proof.x, "x"), proof=proof)
        return result
