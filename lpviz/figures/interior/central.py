"""The central path with a slider on μ, and three methods on one region."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import groupby
from math import floor, log10
from typing import Any

import numpy as np

from lpviz.drawing.chart import Series
from lpviz.drawing.figure import Figure, Panel
from lpviz.drawing.region import xy
from lpviz.drawing.shapes import Path, Point, Shape
from lpviz.drawing.table import Table
from lpviz.engines.interior.central import CentralPath, CentralPoint, central_path
from lpviz.engines.interior.ellipsoid import ellipsoid
from lpviz.engines.interior.oracles import floats
from lpviz.engines.simplex.primal import simplex
from lpviz.figures.controls import Player, Slider
from lpviz.figures.interior.ellipsoid import outline, place
from lpviz.figures.problem import DataView, is_planar
from lpviz.figures.registry import shows
from lpviz.figures.view import Sliders
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import decimal, exact, rounded, rounded_point
from lpviz.model.problem import Problem

_DROPS = np.array([0.1, 0.5, 1.5, 4.0])  # below the top, in units of μ
_ANGLES = np.linspace(0, 2 * np.pi, 65)
_CIRCLE = np.array([np.cos(_ANGLES), np.sin(_ANGLES)])
_MANTISSAS = [Fraction(k, 10) for k in (10, 15, 20, 30, 50, 70)]


def _level_curves(path: CentralPath, top: CentralPoint) -> Iterator[Shape]:
    """Curves on which objective plus barrier is constant, traced along spokes from its top."""
    scaled = path.normals / top.slacks[:, None]
    _, sizes, turn = np.linalg.svd(scaled)
    if len(sizes) < 2 or sizes[1] < 1e-9 * sizes[0]:
        return
    spokes = (turn.T / sizes) @ _CIRCLE
    rates, pull = (scaled @ spokes)[:, None, :], path.better @ spokes / top.mu
    low = np.zeros((len(_DROPS), len(_ANGLES)))
    high = low + 1 / np.maximum(rates.max(axis=0), 0.02)
    for _ in range(12):
        middle = (low + high) / 2
        is_above = middle * pull + np.log1p(-middle * rates).sum(axis=0) > -_DROPS[:, None]
        low, high = np.where(is_above, middle, low), np.where(is_above, high, middle)
    for lengths in low:
        yield Path(list(map(tuple, (top.x + (spokes * lengths).T).tolist())), role="contour")


def _mus(path: CentralPath, decades: int) -> tuple[Fraction, ...]:
    top = floor(log10(path.large_mu)) + 1
    return tuple(m * Fraction(10) ** k for k in range(top - decades, top) for m in _MANTISSAS)


@shows(CentralPath)
class CentralPathView(DataView):
    def __init__(self, path: CentralPath, sliders: Sliders, *, mu: Any = None) -> None:
        values = _mus(path, 5)
        start = values[-9] if mu is None else exact(mu, "mu")
        path.at(start)
        self.mu = self.add(Slider("μ", values, start, decimal))
        super().__init__(path.problem, sliders)
        self.problem_changed()

    def problem_changed(self) -> None:
        self.points: dict[Fraction, CentralPoint] = {}
        try:
            self.path = central_path(self.problem)
            self.points = {mu: self.path.at(mu) for mu in reversed(self.mu.values)}
        except LpvizError as error:
            self.trouble = str(error).capitalize() + "."

    def figure(self) -> Figure:
        now = self.points.get(self.mu.value)
        rows = [["μ", decimal(self.mu.value)]]
        if now:
            rows += [["point", rounded_point(now.x)], ["objective", rounded(now.objective)]]
            rows += [["gap at most", f"{len(now.slacks)}μ = {now.gap:g}"]]
        panels: list[Panel] = [Table(rows, align="l", wrap=True)]
        if is_planar(self.problem):
            picture = self.data.picture(draggable=False)
            curves = _level_curves(self.path, now) if now and len(picture.visible) > 2 else ()
            walked: list[Shape] = []
            if now:
                walked.append(Path([place(point.x) for point in self.points.values()], role="path"))
                walked.append(Point(place(now.x), role="current", label=rounded_point(now.x)))
            panels.insert(0, picture.scene(picture.base(), curves, picture.objective(), walked))
        if not now:
            return Figure(panels, self.trouble, self.trouble)
        caption = (
            f"The walls push with strength {now.mu:g}; the optimum is at most {now.gap:g} away."
        )
        return Figure(panels, repr(now), caption)


@shows(Problem, "methods", when=is_planar)
class MethodsView(DataView):
    """Step k shows k pivots, k cuts, and μ halved k times."""

    steps = 30

    def __init__(self, problem: Problem, sliders: Sliders) -> None:
        self.player = self.add(Player("step", self.steps + 1))
        super().__init__(problem.relax(), sliders)
        window = self.data.picture(equal=True).window
        self.centre, self.radius = window.snapped(window.at(0.5, 0.5)), window.width / 2
        self.problem_changed()

    def problem_changed(self) -> None:
        run = simplex(self.problem)
        self.best = run.result.objective
        self.corners = [x for x, _ in groupby(xy(step.x) for step in run)]
        cuts = ellipsoid(
            self.problem, centre=self.centre, radius=self.radius, inner=self.radius / 10**6
        )
        self.cuts = cuts[: self.steps + 1]
        self.centres: list[CentralPoint] = []
        with suppress(LpvizError):
            path = central_path(self.problem)
            for k in range(self.steps + 1):
                self.centres.append(path.at(path.large_mu / 2**k))

    def figure(self) -> Figure:
        k, picture = self.player.index, self.data.picture(draggable=False)
        corners, cuts, centres = self.corners[: k + 1], self.cuts[: k + 1], self.centres[: k + 1]
        series = [
            Series(corners, "path", "simplex"),
            Series([place(step.x) for step in cuts], "series-2", "ellipsoid"),
            Series([place(point.x) for point in centres], "series-3", "central path"),
        ]
        is_inside = picture.region.contains(corners[-1])
        values = [
            float(floats([self.problem.value(corners[-1])], "c·x")[0]) if is_inside else None,
            cuts[-1].objective,
            centres[-1].objective if centres else None,
        ]
        rows = [
            [one.name, "none" if value is None else rounded(value)]
            for one, value in zip(series, values, strict=True)
        ]
        rows.append(["optimum", "none" if self.best is None else rounded(float(self.best))])
        walks = [shape for one in series for shape in one.shapes()]
        scene = picture.scene(picture.base(), [outline(cuts[-1].ellipsoid, "guide")], walks)
        scene = replace(scene, legend=[(one.role, one.name) for one in series])
        table = Table(rows, ["method", "best feasible value"], align="lr", rules=[3])
        summary = f"step {k}: " + ", ".join(" ".join(row) for row in rows)
        caption = "One step is a move to another vertex, a cut of the ellipse, or a halving of μ."
        return Figure([scene, table], summary, caption)
