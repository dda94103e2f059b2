"""The subgradient method, in floats."""

from collections.abc import Generator, Sequence
from dataclasses import replace
from functools import partial
from math import hypot
from typing import Any

from lpviz.engines.solve import solve
from lpviz.engines.subgradient import stepsizes
from lpviz.engines.subgradient.iterates import (
    Proof,
    SubgradientResult,
    SubgradientStep,
    rounded,
    rounded_point,
    tangent_problem,
)
from lpviz.engines.subgradient.oracles import Breakdown, Oracle, Visit, floats, oracle_for
from lpviz.engines.subgradient.projection import Floats, as_region
from lpviz.engines.subgradient.stepsizes import Rule, Settings
from lpviz.engines.trace import Trace
from lpviz.geometry.piecewise import as_vector
from lpviz.model import arguments
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import count, vector
from lpviz.model.options import positive_count

FURTHEST = 1e100  # a step longer than this counts as divergence
_SHORT = 10**6  # the largest denominator of a point that an iterate may be a rounding of

Run = Generator[SubgradientStep, None, SubgradientResult]


class SubgradientTrace(Trace[SubgradientStep, SubgradientResult]):
    """`problem` is the function."""

    def __init__(self, f: Any, oracle: Oracle, settings: Settings) -> None:
        self.oracle, self.settings = oracle, settings
        rule = stepsizes.make_rule(settings, oracle)
        try:
            first = oracle.visit(settings.start)
        except Breakdown as error:
            raise LpvizError(f"the method cannot start: {error}") from error.__cause__
        super().__init__(
            f,
            _run(oracle, first, rule, settings),
            again=lambda g: SubgradientTrace(
                g, oracle_for(g, oracle.region, oracle.sense), settings
            ),
            stopped=partial(_interrupted, first),
        )

    def varied(self, **changes: Any) -> "SubgradientTrace":
        """A run on the same function with some `Settings` changed."""
        return SubgradientTrace(self.problem, self.oracle, replace(self.settings, **changes))


def subgradient(
    f: Any,
    x0: Any,
    step: Any,
    normalize: bool = False,
    iterations: int = 100,
    *,
    size: Any = 1,
    ratio: Any = 0.9,
    target: Any = None,
    project: Any = None,
    patience: int | None = None,
    sense: str | None = None,
) -> SubgradientTrace:
    """Step along a subgradient, again and again, and remember the best point.

    `f` is a `PiecewiseLinear`, a `lagrangian`, or a function from an array to a value and a
    subgradient, which is maximised unless `sense="min"`. `step` gives θ for t = 1, 2, …: a
    function of t, a number, or "constant", "harmonic" (1/t), "geometric" (ratio^t), "polyak" or
    "target"; `size` multiplies it. `project` is "orthant", bounds or a Problem. The run ends after
    `iterations` iterates, or `patience` steps without a new best. Step k is iterate k + 1.

    >>> from lpviz.geometry.piecewise import PiecewiseLinear
    >>> f = PiecewiseLinear([[1], [0], [-1]], [0, 2, 6])
    >>> trace = subgradient(f, [0], 1.5)
    >>> [step.x for step in trace[:3]], trace.result
    ([(0.0,), (1.5,), (3.0,)], optimal 2.000 at 3.000)
    """
    if not (start := floats(as_vector(x0, "x0"), "x0")):
        raise LpvizError("x0 is empty; give a starting value for each variable")
    size = stepsizes.positive(size, "size")
    if isinstance(step, str) and not any(map(str.isdigit, step)):
        step = stepsizes.rule_name(step)
    elif not callable(step):
        step, size = "constant", size * stepsizes.positive(step, "step")
    settings = Settings(
        start,
        step,
        bool(normalize),
        positive_count(iterations, "iterations"),
        size,
        stepsizes.positive(ratio, "ratio"),
        None if target is None else stepsizes.real(target, "target"),
        None if patience is None else positive_count(patience, "patience"),
    )
    wanted = None if sense is None else arguments.sense(sense)
    return SubgradientTrace(f, oracle_for(f, as_region(project, len(start)), wanted), settings)


def _run(oracle: Oracle, here: Visit, rule: Rule, settings: Settings) -> Run:
    x, value, s = here
    text = f"The method starts at {rounded_point(x)}, where the value is {rounded(value)}."
    yield (best := (last := SubgradientStep("start", text, x, value, s, 0.0, value, (0.0, 0.0))))
    total = squares = 0.0
    t = best_t = 1
    while (length := hypot(*s)) and t < settings.iterations:
        if t - best_t == settings.patience:
            why = f"no new best came in {count(t - best_t, 'step')}"
            return (yield from _end(oracle, "stalled", why, last, best, best_t))
        scale = 1 / length if settings.normalize else 1.0
        try:
            theta = rule(t, value, scale * length * length, t - best_t)
            if theta is None:
                why = "the value has reached the target"
                return (yield from _end(oracle, "target", why, last, best, best_t))
            if not (multiple := theta * scale) * length < FURTHEST:
                raise Breakdown("the step size is NaN" if theta != theta else "the steps diverge")
            signed = oracle.sign * multiple
            aim = tuple([p + signed * q for p, q in zip(x, s, strict=True)])
            oracle.check(here, here := oracle.visit(aim))
        except (Breakdown, ArithmeticError) as error:
            fault = error if isinstance(error, Breakdown) else "the step size overflows"
            why = f"at iterate {t + 1} {fault}"
            return (yield from _end(oracle, "diverged", why, last, best, best_t))
        if here[0] == x and (not callable(settings.step) or _proof(oracle, x)):
            why = "a step no longer moves the point"
            return (yield from _end(oracle, "stalled", why, last, best, best_t))
        total, squares, t = total + multiple, squares + (multiple * length) ** 2, t + 1
        x, value, s = here
        is_best = oracle.sign * (value - best.value) > 0
        text = _sentence(theta, aim, here, None if is_best else best.value)
        record = value if is_best else best.value
        yield (last := SubgradientStep("step", text, x, value, s, theta, record, (total, squares)))
        if is_best:
            best, best_t = last, t
    if not length:
        return (yield from _end(oracle, "stalled", "the subgradient is 0", last, best, best_t))
    why = f"stopped after {count(t, 'iterate')}"
    return SubgradientResult("limit", best.value, best.x, best_t, why)


def _sentence(theta: float, aim: Floats, here: Visit, better: float | None) -> str:
    x, value, _ = here
    leads = "leads" if x == aim else "leaves the region and is projected back"
    verdict = "the best so far" if better is None else f"no better than {rounded(better)}"
    return (
        f"A step with θ = {theta:.3g} {leads} to {rounded_point(x)}, "
        f"where the value is {rounded(value)}, {verdict}."
    )


def _end(
    oracle: Oracle, kind: str, why: str, last: SubgradientStep, best: SubgradientStep, best_t: int
) -> Run:
    """A closing step, which repeats the last iterate."""
    opening = why[0].upper() + why[1:]
    if kind != "diverged" and (proof := _proof(oracle, best.x)):
        text = f"{opening}, and an exact check proves {rounded(best.value)} optimal."
        yield replace(last, kind="optimal", text=text, theta=0.0)
        return SubgradientResult("optimal", best.value, floats(proof.x, "x"), best_t, why, proof)
    text = f"{opening}, so the run ends with {rounded(best.value)} as its best, not proved optimal."
    yield replace(last, kind=kind, text=text, theta=0.0)
    return SubgradientResult("limit", best.value, best.x, best_t, why)


def _proof(oracle: Oracle, x: Floats) -> Proof | None:
    """An exact proof for x, or for a short fraction or a point of the region that rounds to x."""
    candidates = [point := vector(x, "x")]
    if oracle.is_exact:
        short = tuple(entry.limit_denominator(_SHORT) for entry in point)
        for other in (short, oracle.project.exactly(point)):
            if all(abs(p - q) <= abs(q) / 10**13 for p, q in zip(point, other, strict=True)):
                candidates.append(other)
    for point in dict.fromkeys(candidates):
        if not oracle.region.violations(point) and (slopes := oracle.subgradients(point)):
            gain = solve(tangent_problem(slopes, point, oracle.region, oracle.sense))
            if gain.objective == 0 and gain.duals is not None:
                return Proof(point, gain.duals, oracle.region, oracle.sense, oracle.subgradients)
    return None


def _interrupted(first: Visit, steps: Sequence[SubgradientStep]) -> SubgradientResult:
    found = [(step.x, step.value) for step in steps] or [first[:2]]
    k = next((k for k, step in enumerate(steps) if step.value == steps[-1].best), 0)
    return SubgradientResult("limit", found[k][1], found[k][0], k + 1, "the run was interrupted")
