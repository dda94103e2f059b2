"""The ellipsoid method: trap a convex set in ever smaller ellipsoids."""

from collections.abc import Generator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import inf
from typing import Any

import numpy as np

from lpviz.engines.interior import oracles
from lpviz.engines.interior.oracles import Array, Separable, UsersOracle
from lpviz.engines.interior.setting import Setting, read_setting
from lpviz.engines.interior.shape import Ellipsoid
from lpviz.engines.simplex.outcome import finish
from lpviz.engines.trace import Step, Trace
from lpviz.model.errors import CertificateError, LpvizError
from lpviz.model.numbers import Count, Number, VectorLike, joined, quoted, rounded, rounded_point
from lpviz.model.options import positive_count
from lpviz.model.problem import ProblemLike, unwrapped

GOALS = ("feasible", "sliding", "bisection")


@dataclass(frozen=True, repr=False, eq=False)
class EllipsoidStep(Step):
    """A "cut" keeps the half of `before` where normal·x ≤ normal·centre; `ellipsoid` holds it.

    `best` is the best feasible point so far and `objective` its value. `target` is the value
    that bisection is asking for. `inside` says that the centre tested was feasible.
    """

    ellipsoid: Ellipsoid
    before: Ellipsoid | None = None
    normal: Array | None = None
    best: Array | None = None
    objective: float | None = None
    target: float | None = None
    inside: bool = False

    @property
    def x(self) -> Array:
        return self.ellipsoid.centre


@dataclass(frozen=True, repr=False, eq=False)
class EllipsoidResult:
    """`status` is "feasible", "near-optimal", "no-ball" or "limit".

    All claims are about the starting ball. With a sliding objective, no feasible point in that
    ball beats `bound`.
    """

    setting: Setting
    status: str
    x: tuple[float, ...] | None = None
    objective: float | None = None
    bound: float | None = None

    def verify(self) -> bool:
        """Asks the oracle about `x`. Other claims rest on the run and have no certificate."""
        if self.x is None:
            raise CertificateError(f"a result with status {self.status!r} has no point to check")
        if objection := self.setting.oracle(np.array(self.x)):
            raise CertificateError(f"x {objection[1]}")
        return True

    def __repr__(self) -> str:
        if self.status == "no-ball":
            cause = self.setting.flat and f": {self.setting.flat}"
            return f"no ball of this radius fits ({self.setting.inner:g}){cause}"
        opening = "limit reached" if self.status == "limit" else self.status
        value = "" if self.objective is None else " " + rounded(self.objective)
        return opening + ("" if self.x is None else f"{value} at {rounded_point(self.x)}")


class EllipsoidTrace(Trace[EllipsoidStep, EllipsoidResult]):
    setting: Setting


Steps = Generator[EllipsoidStep, None, EllipsoidResult]


def ellipsoid(
    target: ProblemLike | Separable | UsersOracle,
    /,
    *,
    goal: str | None = None,
    centre: VectorLike | None = None,
    radius: Number | None = None,
    inner: Number = 1e-6,
    gap: Number = 1e-4,
    objective: VectorLike | None = None,
    iterations: Count = 100_000,
) -> EllipsoidTrace:
    """Ask about the centre, keep the half that can hold the set, wrap that half, and repeat.

    `target` is a Problem, a convex set, or a function that returns None for a point inside and
    otherwise a vector a such that the set lies in a·y ≤ a·point. The search covers the ball of
    this `centre` and `radius`, and gives up once no ball of radius `inner` fits. `goal` is
    "feasible", or "sliding" or "bisection" to optimise to within `gap`; for a set or a function,
    `objective` is the vector to maximise.

    >>> from lpviz import Problem
    >>> box = Problem([1, 1], [], [], sense="max", bounds=(1, 2))
    >>> ellipsoid(box, radius=4).result
    near-optimal 4 at (2, 2)
    """
    target = unwrapped(target)
    setting = read_setting(target, centre, radius, inner, gap, objective)
    chosen = ("sliding" if setting.c.any() else "feasible") if goal is None else goal
    if not isinstance(chosen, str) or chosen not in GOALS:
        raise LpvizError(f"goal is {quoted(goal)}; choose {joined(map(repr, GOALS), 'or')}")
    iterations = positive_count(iterations, "iterations")
    if chosen == "bisection" and setting.c.any():
        run = _bisect(setting)
    else:
        run = _search(setting, slide=chosen == "sliding" and bool(setting.c.any()))
    again = partial(ellipsoid, goal=goal, centre=centre, radius=radius, inner=inner, gap=gap)
    trace = EllipsoidTrace(
        target,
        _at_most(iterations, run, setting),
        again=partial(again, objective=objective, iterations=iterations),
        stopped=partial(_cut_short, setting),
    )
    trace.setting = setting
    return trace


def _objection(setting: Setting, x: Array, target: float | None) -> oracles.Objection | None:
    if objection := setting.oracle(x):
        return objection
    if np.linalg.norm(x - setting.ball.centre) > setting.radius:
        return x - setting.ball.centre, "has left the starting ball"
    if target is not None and setting.sign * (setting.value(x) - target) < 0:
        return -setting.better, f"falls short of the target {rounded(target)}"
    return None


def _search(
    setting: Setting, slide: bool, target: float | None = None, best: Array | None = None
) -> Steps:
    """Find a point, or with `slide` go on cutting with the objective at every point found."""
    now = stored = setting.ball
    found: Array | None = None
    ceiling = inf  # on better·x, over the feasible points of the ball

    def step(kind: str, text: str, **more: Any) -> EllipsoidStep:
        shown = best if found is None else found
        value = None if shown is None else setting.value(shown)
        return EllipsoidStep(kind, text, stored, best=shown, objective=value, target=target, **more)

    wanted = "feasible point" if target is None else f"point that reaches {rounded(target)}"
    yield step("start", f"A ball of radius {setting.radius:g} is where to look for a {wanted}.")
    while now.log_volume >= setting.least_log_volume or (slide and found is not None):
        x = now.centre
        if objection := _objection(setting, x, target):
            normal, reason = objection
            if found is None and now.reach(normal) <= setting.inner * np.linalg.norm(normal):
                break  # thinner than the small ball, whatever its volume
        else:
            if found is None or setting.better @ x > setting.better @ found:
                found = x
            if not slide:
                yield step("found", f"The centre {rounded_point(x)} is a {wanted}.")
                return EllipsoidResult(setting, "feasible", tuple(map(float, x)))
            normal, reason = -setting.better, f"is feasible, with value {rounded(setting.value(x))}"
        ceiling = min(ceiling, float(setting.better @ x) + now.reach(setting.better))
        if found is not None and (
            ceiling - setting.better @ found <= setting.gap or _is_spent(now, normal)
        ):
            result = _near_optimal(setting, found, max(ceiling, float(setting.better @ found)))
            yield step("stop", _last_words(result))
            return result
        before, (now, stored) = stored, now.halved(normal, stored)
        side = "the half on the wrong side of it goes" if objection else "the worse half goes"
        yield step(
            "cut",
            f"The centre {rounded_point(x)} {reason}, so {side}.",
            before=before,
            normal=normal,
            inside=not objection,
        )
    text = (
        f"No ball of this radius fits: the ellipsoid holds every {wanted} of the starting ball, "
        f"and has no room left for a ball of radius {setting.inner:g}."
    )
    yield step("stop", text + (setting.flat and f" Here {setting.flat}."))
    return EllipsoidResult(setting, "no-ball")


def _is_spent(now: Ellipsoid, normal: Array) -> bool:
    """Whether a cut would move the centre by less than floats can tell."""
    return bool(now.reach(normal) <= 1e-14 * np.abs(normal) @ np.abs(now.centre) + 1e-150)


def _near_optimal(setting: Setting, x: Array, ceiling: float | None) -> EllipsoidResult:
    bound = None if ceiling is None else setting.sign * ceiling + setting.constant
    on_rim = np.linalg.norm(x - setting.ball.centre) > 0.99 * setting.radius
    too_far = bound is not None and abs(bound - setting.value(x)) > 1.001 * setting.gap
    status = "limit" if on_rim or too_far else "near-optimal"
    return EllipsoidResult(setting, status, tuple(map(float, x)), setting.value(x), bound)


def _last_words(result: EllipsoidResult) -> str:
    value, setting = rounded(result.objective or 0), result.setting
    if result.status == "near-optimal":
        return f"The best value found, {value}, is within {setting.gap:g} of what is still open."
    if np.linalg.norm(np.array(result.x) - setting.ball.centre) > 0.99 * setting.radius:
        return f"The best point, with value {value}, is on the rim; better may lie outside."
    return f"Floats cannot narrow the gap further; the best value found is {value}."


def _bisect(setting: Setting) -> Steps:
    """Halve the range of the optimum, with a search for a feasible point each time."""
    best: Array | None = None
    high = float(setting.better @ setting.ball.centre) + setting.ball.reach(setting.better)
    level, target = -inf, None
    while True:
        found = yield from _search(setting, False, target, best)
        if found.x is not None:
            best = np.array(found.x)
        elif best is None:
            return found
        else:
            high = level
        low = float(setting.better @ best)
        level = (low + high) / 2
        if high - low <= setting.gap or not low < level < high:
            result = _near_optimal(setting, best, None)
            last = replace(setting.ball, centre=best, kept_axes=setting.inner * np.eye(len(best)))
            text = _last_words(result)
            if result.status != "limit" and _is_beaten(setting, best):
                result = replace(result, status="limit")
                text = (
                    f"Better points than {rounded_point(best)} lie in a part too thin for a ball "
                    f"of radius {setting.inner:g}; a sliding objective finds them."
                )
            yield EllipsoidStep("stop", text, last, best=best, objective=result.objective)
            return result
        target = setting.sign * level + setting.constant


def _is_beaten(setting: Setting, best: Array) -> bool:
    """Bisection takes a thin part for an empty one; a sliding objective does not."""
    rival = finish(_search(setting, slide=True)).x
    return rival is not None and bool(setting.better @ (rival - best) > 2 * setting.gap)


def _at_most(iterations: int, run: Steps, setting: Setting) -> Steps:
    try:
        for _ in range(iterations + 1):
            yield (last := next(run))
        next(run)
    except StopIteration as end:
        result: EllipsoidResult = end.value
        return result
    return _cut_short(setting, [last])


def _cut_short(setting: Setting, steps: Sequence[EllipsoidStep]) -> EllipsoidResult:
    if not steps or steps[-1].best is None:
        return EllipsoidResult(setting, "limit")
    return EllipsoidResult(setting, "limit", tuple(map(float, steps[-1].best)), steps[-1].objective)
