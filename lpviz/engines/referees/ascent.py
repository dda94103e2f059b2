"""The referee of a student's iterates on a concave or convex function."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, replace
from math import dist, hypot
from typing import Any

from lpviz.engines.referees.referee import MISTAKE, Followed, Referee
from lpviz.engines.subgradient import sentences as say
from lpviz.engines.subgradient.iterates import (
    SubgradientResult,
    SubgradientStep,
    iterate_text,
    prove,
)
from lpviz.engines.subgradient.lagrangian import Lagrangian
from lpviz.engines.subgradient.oracles import Oracle, Visit, floats, oracle_for
from lpviz.engines.subgradient.projection import Floats, as_region
from lpviz.geometry.piecewise import PiecewiseLinear, as_vector
from lpviz.model.errors import CertificateError, LpvizError
from lpviz.model.numbers import quoted, rounded

_NOISE, _PROBE = 1e-9, 1e-6  # as shares of the size of a point


@dataclass(frozen=True, repr=False)
class BestIterate(SubgradientResult):
    """A value that is reached, with no claim that it is the best."""

    f: PiecewiseLinear | Lagrangian | None = None

    def verify(self) -> bool:
        value = self.f(self.x) if self.f else None
        if value is None or abs(value - self.objective) > _NOISE * (1 + abs(self.objective)):
            raise CertificateError(f"the value at x is not {self.objective}")
        return True


def _oracle(f: Any) -> Oracle:
    if not isinstance(f, PiecewiseLinear | Lagrangian):
        raise LpvizError(
            f"follow needs a Problem, a PiecewiseLinear or a lagrangian, not {quoted(f)}"
        )
    return oracle_for(f, as_region(None, f.n), None)


class AscentReferee(Referee[SubgradientStep]):
    """A move is wrong if every subgradient points against it, for then the opposite way climbs."""

    form = "each iterate as a list of numbers"

    def __init__(self, f: PiecewiseLinear | Lagrangian) -> None:
        self.f, self.oracle = f, _oracle(f)
        self.steps: list[SubgradientStep] = []

    def _at(self, kind: str, text: str, visit: Visit) -> SubgradientStep:
        x, value, s, solution = visit
        last = self.steps[-1] if self.steps else None
        best = (max if self.oracle.sign > 0 else min)(value, last.best if last else value)
        length = hypot(*last.subgradient) if last else 0
        theta = dist(last.x, x) / length if last and length else 0.0
        return SubgradientStep(kind, text, x, value, s, theta, best, (0.0, 0.0), solution)

    def note(self, kind: str, text: str) -> SubgradientStep:
        if self.steps:
            return replace(self.steps[-1], kind=kind, text=text, theta=0.0)
        return self._at(kind, text, self.oracle.visit((0.0,) * self.f.n))

    def read(self, move: Any) -> tuple[Floats, Visit]:
        x = floats(as_vector(move, "the point", self.f.n), "the point")
        return x, self.oracle.visit(x)

    def _is_backward(self, last: SubgradientStep, x: Floats) -> bool:
        size, length = 1 + hypot(*last.x), dist(last.x, x)
        if length <= 1000 * _NOISE * size:
            return False
        share = _PROBE * size / length
        behind = tuple(p - share * (q - p) for p, q in zip(last.x, x, strict=True))
        gain = self.oracle.sign * (self.oracle.visit(behind)[1] - last.value)
        return gain > _NOISE * (size * hypot(*last.subgradient) + abs(last.value)) / 10

    def judge(self, move: tuple[Floats, Visit]) -> Iterator[SubgradientStep]:
        (x, visit), last = move, self.steps[-1] if self.steps else None
        if dist(x, visit[0]) > _NOISE * (1 + hypot(*x)):
            text = f"The multipliers {iterate_text(x)} give no bound. Project them: "
            text += f"the nearest that do are {iterate_text(visit[0])}."
            yield self._at(MISTAKE, text, visit)
        if last and self._is_backward(last, x):
            way = "against" if self.oracle.sign > 0 else "with"
            text = (
                f"The move from {iterate_text(last.x)} to {iterate_text(x)} goes {way} the "
                f"subgradient {iterate_text(last.subgradient)}, where no point is better."
            )
            yield self._at(MISTAKE, text, visit)
        step = self._at("step" if last else "start", say.start(*visit[:2]), visit)
        if last:
            rank = "the best so far" if step.best != last.best else "no better than before"
            worth = rounded(step.value, zeros=True)
            step = replace(step, text=f"Your iterate {iterate_text(x)} is worth {worth}, {rank}.")
        self.steps.append(step)
        yield step

    def finish(self) -> Generator[SubgradientStep, None, SubgradientResult | None]:
        if not self.steps:
            yield self.note(MISTAKE, f"Your code stops before its first point; yield {self.form}.")
            return None
        t, best = next(
            one for one in enumerate(self.steps, 1) if one[1].value == self.steps[-1].best
        )
        proof, why = prove(self.oracle, best.x), "your code stops"
        yield self.note("optimal" if proof else "stop", say.ending(why, best.value, bool(proof)))
        if proof:
            return SubgradientResult("optimal", best.value, floats(proof.x, "x"), t, why, proof)
        return BestIterate("feasible", best.value, best.x, t, why, f=self.f)


class FollowedAscent(Followed[SubgradientStep]):
    referee = AscentReferee

    @property
    def oracle(self) -> Oracle:
        return _oracle(self.problem)
