"""The referee of a student's ellipsoids."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, replace
from math import exp
from typing import Any

import numpy as np

from lpviz.engines.interior.ellipsoid import EllipsoidStep
from lpviz.engines.interior.oracles import Array, ProblemOracle, floats
from lpviz.engines.interior.setting import Setting, read_setting
from lpviz.engines.interior.shape import Ellipsoid
from lpviz.engines.referees.points import outcome_at
from lpviz.engines.referees.referee import MISTAKE, Followed, Referee, pair
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import rounded, rounded_point, rows_of, vector
from lpviz.model.problem import Problem
from lpviz.model.result import Result

_SAMPLES = 720
_SLACK = 1e-6  # of a radius, for the student's rounding


@dataclass(frozen=True, eq=False)
class GivenEllipsoid(Ellipsoid):
    """Its volume is measured, since the cuts may have been deep."""

    measured: float = 0.0

    @property
    def log_volume(self) -> float:
        return self.measured


@dataclass(frozen=True, repr=False, eq=False)
class JudgedEllipsoid(EllipsoidStep):
    """A mistake's `witness` had to be kept, and is outside."""

    witness: tuple[float, ...] | None = None


def _cap(shape: Ellipsoid, normal: Array, excess: float, sphere: Array) -> Array:
    """Points on the rim of the part where normal·x is at least `excess` below the centre's."""
    if (depth := excess / shape.reach(normal)) >= 1:
        return np.empty((0, len(normal)))
    way = -normal @ shape.axes / shape.reach(normal)
    heights = sphere @ way
    flat = sphere - np.outer(heights, way)
    flat /= np.maximum(np.linalg.norm(flat, axis=1, keepdims=True), 1e-300)
    base = depth * way + np.sqrt(1 - depth**2) * flat
    units = np.vstack([way, np.where((heights >= depth)[:, None], sphere, base)])
    return np.asarray(shape.centre + units @ shape.axes.T)


class EllipsoidReferee(Referee[EllipsoidStep]):
    """Each ellipsoid must be smaller than the last, and hold what some valid cut leaves of it."""

    form = "each ellipsoid as (centre, Q), where Q is a positive definite matrix"

    def __init__(self, problem: Problem) -> None:
        self.problem, self.oracle = problem.relax(), ProblemOracle(problem)
        self.setting = read_setting(problem, None, 1, 1e-6, 1e-4, None)
        self.last: EllipsoidStep | None = None
        self.best: Array | None = None
        sphere = np.random.default_rng(0).normal(size=(_SAMPLES, problem.n))
        self._sphere = sphere / np.linalg.norm(sphere, axis=1, keepdims=True)

    def _step(self, kind: str, text: str, shape: Ellipsoid, **more: Any) -> EllipsoidStep:
        value = None if self.best is None else self.setting.value(self.best)
        return JudgedEllipsoid(kind, text, shape, best=self.best, objective=value, **more)

    def note(self, kind: str, text: str) -> EllipsoidStep:
        return self._step(kind, text, self.last.ellipsoid if self.last else self.setting.ball)

    def read(self, move: Any) -> GivenEllipsoid:
        (centre, Q), n = pair(move), self.problem.n
        rows = [floats(vector(row, "a row of Q", n), "Q") for row in rows_of(Q, "Q")]
        if len(rows) != n:
            raise LpvizError(f"Q needs {n} rows")
        squares, ways = np.linalg.eigh(matrix := np.array(rows))
        if squares[0] <= 0 or np.abs(matrix - matrix.T).max() > 1e-6 * squares[-1]:
            raise LpvizError("Q is not symmetric and positive definite")
        middle, size = floats(vector(centre, "the centre", n), "centre"), np.log(squares).sum() / 2
        if not self.last:
            self._first_size = size
        cuts = self.last.ellipsoid.cuts + 1 if self.last else 0
        axes = (ways * np.sqrt(squares)) @ ways.T
        return GivenEllipsoid(middle, cuts, axes, measured=float(size - self._first_size))

    def _cuts(self, x: Array) -> Iterator[tuple[Array, float, str]]:
        """Each valid cut at a centre: its normal, how deep it may go, and its reason."""
        oracle, better = self.oracle, self.setting.better
        excesses = oracle.normals @ x - oracle.limits
        for k in np.argsort(-excesses / oracle.lengths):
            is_broken = excesses[k] > -1e-9 * oracle.lengths[k] * (1 + np.abs(x).max())
            if is_broken and oracle.normals[k].any():
                yield oracle.normals[k], max(excesses[k], 0), f"breaks {oracle.rows[k][2]}"
        if self.best is not None and better.any() and (lag := float(better @ (self.best - x))) >= 0:
            value = rounded(self.setting.value(x))
            yield (
                -better,
                lag,
                f"is worth {value}, " + ("and better is known" if lag else "our best"),
            )

    def judge(self, shape: GivenEllipsoid) -> Iterator[EllipsoidStep]:
        step = self._cut(self.last.ellipsoid, shape) if self.last else None
        x, better = shape.centre, self.setting.better
        if self.oracle(x) is None and (self.best is None or better @ x > better @ self.best):
            self.best = x
        text = f"Your first ellipsoid has its centre at {rounded_point(x)}."
        now = self._step("start", text, shape)
        self.last = replace(step, best=now.best, objective=now.objective) if step else now
        yield self.last

    def _cut(self, old: Ellipsoid, new: Ellipsoid) -> EllipsoidStep:
        tried = []
        for normal, excess, reason in self._cuts(old.centre):
            kept = _cap(old, normal, excess, self._sphere)
            radii = np.linalg.norm(np.linalg.solve(new.axes, (kept - new.centre).T), axis=0)
            tried.append((radii.max(initial=0), normal, reason, kept, radii))
        opening = f"The centre {rounded_point(old.centre)}"
        if not tried:
            return self._step(MISTAKE, f"{opening} is feasible, so your code should stop.", old)
        furthest, normal, reason, kept, radii = min(tried, key=lambda one: one[0])
        inside = np.array_equal(normal, -self.setting.better) and not self.oracle(old.centre)
        step = self._step("cut", "", new, before=old, normal=normal, inside=inside)
        ratio, opening = exp(min(new.log_volume - old.log_volume, 99)), f"{opening} {reason}"
        if furthest > 1 + _SLACK:
            point = kept[radii.argmax()]
            lost = tuple(map(float, np.where(abs(point) > 1e-12 * abs(point).max(), point, 0)))
            text = f"Your next ellipsoid loses {rounded_point(lost)}, on the side that must be kept"
            assert isinstance(step, JudgedEllipsoid)
            return replace(step, kind=MISTAKE, text=f"{opening}. {text}.", witness=lost)
        text = f"{opening}. Your next ellipsoid holds what is left, in {ratio:.3g} times the volume"
        if ratio >= 1:
            return replace(step, kind=MISTAKE, text=f"{text}, but the volume must shrink.")
        return replace(step, text=f"{text}.")

    def finish(self) -> Generator[EllipsoidStep, None, Result | None]:
        best = None if self.best is None else vector(self.best, "the centre")
        result, text = outcome_at(self.problem, best)
        yield self.note("stop" if result else MISTAKE, text)
        return result


class FollowedEllipsoids(Followed[EllipsoidStep]):
    referee = EllipsoidReferee

    @property
    def setting(self) -> Setting:
        """With the ball round the first ellipsoid as the place of the search."""
        first = self[0].ellipsoid
        radius = float(np.linalg.norm(first.axes, 2))
        return read_setting(self.problem, first.centre, radius, radius / 10**6, 1e-4, None)
