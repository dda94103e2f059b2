"""The subgradient method, in floats."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from lpviz.engines.source import main_loop
from lpviz.engines.subgradient import sentences as say
from lpviz.engines.subgradient import stepsizes
from lpviz.engines.subgradient.ascent import Ascent, Run
from lpviz.engines.subgradient.iterates import SubgradientResult, SubgradientStep
from lpviz.engines.subgradient.oracles import Breakdown, Function, Oracle, Visit, floats, oracle_for
from lpviz.engines.subgradient.projection import RegionLike, as_region
from lpviz.engines.subgradient.stepsizes import Settings
from lpviz.engines.trace import Trace
from lpviz.geometry.piecewise import as_vector
from lpviz.model import arguments
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import Count, Number, VectorLike
from lpviz.model.options import positive_count
from lpviz.model.problem import Problem


def ascend(run: Ascent) -> Run:
    """From x, with its subgradient s, go to x + θ·s; remember the best point so far."""
    yield run.start
    x, s, t = run.start.x, run.start.subgradient, 1
    while any(s):
        if t == run.settings.iterations:
            return run.best_so_far(say.out_of_iterates(t))
        if t - run.best_t == run.settings.patience:
            return (yield from run.stop("stalled", say.no_new_best(t - run.best_t)))
        try:
            theta = run.step_size(t)
            if theta is None:
                return (yield from run.stop("target", say.AT_TARGET))
            stride = run.stride(theta)  # θ; over ‖s‖ to normalise, and negative to minimise
            aim = tuple([x[j] + stride * s[j] for j in range(len(x))])
            x, value, s = run.project_and_evaluate(aim)
        except (Breakdown, ArithmeticError) as error:
            return (yield from run.stop("diverged", say.breakdown(t + 1, error)))
        if x == run.last.x and run.is_stuck():
            return (yield from run.stop("stalled", say.STUCK))
        t, is_best = t + 1, run.sign * (value - run.best.value) > 0  # a step need not improve
        yield run.record(theta, stride, aim, is_best)
        if is_best:
            run.best, run.best_t = run.last, t
    return (yield from run.stop("stalled", say.FLAT))  # s = 0, so x is optimal


class SubgradientTrace(Trace[SubgradientStep, SubgradientResult]):
    """`problem` is the function."""

    def __init__(self, f: Function, oracle: Oracle, settings: Settings) -> None:
        self.oracle, self.settings = oracle, settings
        rule = stepsizes.make_rule(settings, oracle)
        try:
            first = oracle.visit(settings.start)
        except Breakdown as error:
            raise LpvizError(f"the method cannot start: {error}") from error.__cause__
        super().__init__(
            f,
            ascend(Ascent(oracle, first, rule, settings)),
            again=partial(_again, oracle.region, oracle.sense, settings),
            stopped=partial(_interrupted, first),
        )

    def varied(self, **changes: Any) -> "SubgradientTrace":
        """A run on the same function with some `Settings` changed."""
        return SubgradientTrace(self.problem, self.oracle, replace(self.settings, **changes))


@main_loop(ascend)
def subgradient(
    f: Function,
    x0: Number | VectorLike,
    step: Number | Callable[[int], Number],
    normalize: bool = False,
    iterations: Count = 100,
    *,
    size: Number = 1,
    ratio: Number = 0.9,
    target: Number | None = None,
    project: RegionLike = None,
    patience: Count | None = None,
    sense: str | None = None,
) -> SubgradientTrace:
    """Step along a subgradient, again and again, and remember the best point.

    `f` is a `PiecewiseLinear`, a `lagrangian`, or a function from an array to a value and a
    subgradient, which is maximised unless `sense="min"`. `step` gives θ for t = 1, 2, …: a
    function of t, a number, or "constant", "harmonic" (1/t), "geometric" (ratio^t), "polyak" or
    "target"; `size` multiplies it. `project` is "orthant", bounds or a Problem. The run ends after
    `iterations` iterates, or `patience` steps without a new best. Step k is iterate k + 1.
    `lv.source(lv.subgradient)` shows the main loop.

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


def _again(region: Problem, sense: str, settings: Settings, f: Function) -> SubgradientTrace:
    return SubgradientTrace(f, oracle_for(f, region, sense), settings)


def _interrupted(first: Visit, steps: Sequence[SubgradientStep]) -> SubgradientResult:
    found = [(step.x, step.value) for step in steps] or [first[:2]]
    k = next((k for k, step in enumerate(steps) if step.value == steps[-1].best), 0)
    return SubgradientResult("limit", found[k][1], found[k][0], k + 1, say.INTERRUPTED)
