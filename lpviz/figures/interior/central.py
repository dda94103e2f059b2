"""The central path with a slider on μ, and three methods on one region."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import groupby
from math import floor, log10
from typing import Any

import numpy as np

from lpviz.drawing.chart import Series
from lpviz.drawing.figure import Figure, Panel, Stack
from lpviz.drawing.links import OBJECTIVE, Link, row_links, source_link
from lpviz.drawing.problem_table import row_label
from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Arrow, Path, Shape
from lpviz.drawing.table import Cell, Row, Table, abridged
from lpviz.drawing.window import Place
from lpviz.engines.interior.central import CentralPath, CentralPoint, central_path
from lpviz.engines.interior.ellipsoid import ellipsoid
from lpviz.engines.interior.oracles import Array, floats
from lpviz.engines.simplex.primal import simplex
from lpviz.figures.cones.tables import row_labels
from lpviz.figures.controls import Player, Slider
from lpviz.figures.interior.ellipsoid import outline, place
from lpviz.figures.layers import POINT_HANDLE, grip
from lpviz.figures.problem import DataView, is_planar
from lpviz.figures.registry import shows
from lpviz.figures.view import Sliders, Track
from lpviz.model.errors import LpvizError
from lpviz.model.inequalities import Source, as_inequalities, source_text
from lpviz.model.numbers import decimal, exact, rounded, rounded_point
from lpviz.model.problem import Problem

_DROPS = np.array([0.1, 0.5, 1.5, 4.0])  # below the top, in units of μ
_ANGLES = np.linspace(0, 2 * np.pi, 65)
_CIRCLE = np.array([np.cos(_ANGLES), np.sin(_ANGLES)])
_MANTISSAS = [Fraction(k, 10) for k in (10, 12, 15, 20, 25, 30, 40, 50, 60, 80)]
_FORCE_PIXELS = 90  # for the strongest
_MOST_FORCES = 12
_METHODS = Link("simplex", "blue"), Link("ellipsoid", "orange"), Link("central path", "green")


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


def _walls(path: CentralPath) -> list[Source]:
    """The row or bound of each of the path's slacks."""
    rows = sorted(as_inequalities(path.problem), key=lambda row: row.source[0] == "row")
    walls = {(*a, b) for a, b in zip(path.normals.tolist(), path.limits.tolist(), strict=True)}
    return [row.source for row in rows if (*map(float, row.a), float(row.b)) in walls]


def _forces(
    picture: RegionPicture, path: CentralPath, walls: Sequence[Source], now: CentralPoint
) -> Iterator[Shape]:
    """The objective's pull and each wall's push, to one scale: they add up to nothing."""
    window, size, at = picture.window, picture.size, place(now.x)
    forces = np.vstack([path.better, -path.normals * (now.mu / now.slacks)[:, None]])
    forces *= float(window.width) / size[0], float(window.height) / size[1]
    forces *= _FORCE_PIXELS / (np.linalg.norm(forces, axis=1).max() or 1)
    pull, *pushes = (window.moved(at, (x, y), 1, size) for x, y in forces.tolist())
    for wall, end in zip(walls, pushes, strict=True) if len(walls) <= _MOST_FORCES else ():
        yield Arrow(at, end, role="normal", link=source_link(wall), key=f"push {source_link(wall)}")
    yield Arrow(at, pull, role="objective", label="c", link=OBJECTIVE, key="better")


def _wall_table(
    path: CentralPath, walls: Sequence[Source], now: CentralPoint, most: Array
) -> Table:
    """`most` is the largest slack of each wall along the path."""
    problem, rows = path.problem, list[Row]()
    for k in sorted(range(len(walls)), key=lambda k: walls[k][0] != "row"):
        (kind, i), slack, link = walls[k], now.slacks[k], source_link(walls[k])
        name = row_label(problem, i) if kind == "row" else source_text(problem, walls[k])
        meter = Cell("", meter=slack / most[k])
        rows.append(
            [Cell(name, link=link), meter, rounded(slack), Cell(rounded(now.mu / slack), link=link)]
        )
    main = (walls[k][1] for k in np.argsort(now.slacks) if walls[k][0] == "row")
    header = ["wall", "", "slack s", "push μ/s"]
    return Table(abridged(rows), header, align="lr", tight=True, links=row_links(problem, main))


@shows(CentralPath)
class CentralPathView(DataView):
    usual_sliders = "cb"

    def __init__(self, path: CentralPath, sliders: Sliders, *, mu: Any = None) -> None:
        values = _mus(path, 5)
        start = values[-15] if mu is None else exact(mu, "mu")
        path.at(start)
        self.mu = self.add(Slider("μ", values, start, decimal))
        super().__init__(path.problem, sliders)
        self.problem_changed()

    def problem_changed(self) -> None:
        self.points: dict[Fraction, CentralPoint] = {}
        try:
            self.path = central_path(self.problem)
            self.walls = _walls(self.path)
            self.points = {mu: self.path.at(mu) for mu in reversed(self.mu.values)}
        except LpvizError as error:
            self.trouble = str(error).capitalize() + "."

    def track(self, name: str) -> Track | None:
        """The point slides along the path, and takes μ with it."""
        if name != POINT_HANDLE or not self.points:
            return super().track(name)
        window = self.data.picture(draggable=False).window
        places = [window.unit(place(self.points[mu].x)) for mu in self.mu.values]
        (u0, v0), (u1, v1) = places[0], places[-1]
        keys = 1 if u1 > u0 else -1, 1 if v1 > v0 else -1
        return Track(self.mu.values, self.mu.index, places, keys)

    def move(self, name: str, value: Any) -> None:
        if name == POINT_HANDLE:
            self.mu.show(value)
        else:
            super().move(name, value)

    def _on_region(self, picture: RegionPicture, now: CentralPoint) -> Iterator[Shape]:
        if len(picture.visible) > 2:
            yield from _level_curves(self.path, now)
        yield Path([place(point.x) for point in self.points.values()], role="tight")
        yield from _forces(picture, self.path, self.walls, now)
        ring = grip(place(now.x), POINT_HANDLE, "the point along the path", "current")
        yield replace(ring, key="current")

    def figure(self) -> Figure:
        now = self.points.get(self.mu.value)
        rows = [["μ", decimal(self.mu.value)]]
        walls = []
        if now:
            rows += [["point", rounded_point(now.x)], ["objective", rounded(now.objective)]]
            rows += [["gap at most", f"{len(now.slacks)}μ = {now.gap:g}"]]
            most = np.max([point.slacks for point in self.points.values()], axis=0)
            walls.append(_wall_table(self.path, self.walls, now, most))
        panels: list[Panel] = [Stack([*walls, Table(rows, align="l", wrap=True)])]
        if is_planar(self.problem):
            picture = self.data.picture(draggable=False, labels=row_labels(self.problem))
            panels.insert(
                0, picture.scene(picture.base(), self._on_region(picture, now) if now else ())
            )
        if not now:
            return Figure(panels, self.trouble, self.trouble)
        caption = (
            f"At μ = {now.mu:g} the walls' pushes balance the objective here. "
            f"The optimum is at most {now.gap:g} away."
        )
        return Figure(panels, repr(now), caption, (Link(OBJECTIVE, "purple", ("objective",)),))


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
        tracks: list[Sequence[Place]] = [
            corners,
            *([place(p.x) for p in run] for run in (cuts, centres)),
        ]
        roles = "chosen", "series-2", "series-3"
        leader = _METHODS[2 if centres else 0]
        series = [
            Series(points, role, link.name, link=link.name, key="current" * (link is leader))
            for points, role, link in zip(tracks, roles, _METHODS, strict=True)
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
        ellipse = outline(cuts[-1].ellipsoid, "contour", "ellipsoid")
        # Colour tells the methods apart here, so the rows go without.
        scene = picture.scene(picture.base(), [ellipse], walks)
        scene = replace(scene, legend=[(one.role, one.name) for one in series], links=())
        lines: list[Row] = [[Cell(name, link=name), value] for name, value in rows]
        table = Table(lines, ["method", "best feasible value"], align="lr", rules=[3])
        summary = f"step {k}: " + ", ".join(" ".join(row) for row in rows)
        caption = "One step is a move to another vertex, a cut of the ellipse, or a halving of μ."
        words = "another vertex", "a cut of the ellipse", "a halving of μ"
        links = (
            link._replace(words=(link.name, own)) for link, own in zip(_METHODS, words, strict=True)
        )
        return Figure([scene, table], summary, caption, tuple(links))
