"""Fourier–Motzkin elimination, step by step: its shadows, and how its rows multiply."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import ceil, log10
from typing import Any

from lpviz.drawing.camera import axis_ends
from lpviz.drawing.chart import Series, chart
from lpviz.drawing.figure import Panel, Stack
from lpviz.drawing.mesh import Mesh
from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Axes, Path, Point, Scene, Shape
from lpviz.drawing.solid import SpacePicture
from lpviz.drawing.table import Cell, Table, cells
from lpviz.drawing.window import Window
from lpviz.engines.cones.elimination import (
    EliminationStep,
    EliminationTrace,
    Feasibility,
    Row,
    fourier_motzkin,
)
from lpviz.engines.trace import Trace
from lpviz.figures.controls import Toggle
from lpviz.figures.layers import line_in
from lpviz.figures.registry import open_view, shows
from lpviz.figures.runs import RunView, one_step
from lpviz.figures.turntable import is_spatial, turnable
from lpviz.figures.view import Sliders, View
from lpviz.geometry.plane import COMPASS, HalfPlane
from lpviz.geometry.polyhedron import HalfSpace, unit_vector
from lpviz.geometry.space import Box, Solid
from lpviz.model.errors import LimitError
from lpviz.model.inequalities import as_inequalities
from lpviz.model.notation import linear
from lpviz.model.numbers import ZERO, Vector, brief, brief_point
from lpviz.model.problem import Problem

MAX_LINES = 14
_MAX_MULTIPLIERS = 8


def _systems(steps: Sequence[EliminationStep]) -> list[EliminationStep]:
    """The steps that made a new system."""
    return [step for step in steps if step.kind in ("start", "eliminate")]


def _letter(depth: int) -> str:
    return chr(ord("A") + depth % 26)


def _origin(row: Row, depth: int) -> str:
    terms = (
        ("" if w == 1 else f"{brief(w)}·") + f"{_letter(depth - 1)}{k + 1}" for k, w in row.parents
    )
    return " + ".join(terms)


def _given(problem: Problem) -> list[str]:
    return [
        "−" * (row.sign < 0) + f"row {row.source[1] + 1}" if row.source[0] == "row" else "bound"
        for row in as_inequalities(problem)
    ]


def _system_table(step: EliminationStep, variable: str | None) -> Table:
    """The rows, where each came from, and which are lower and upper limits on `variable`."""
    problem = step.problem
    depth = problem.n - len(step.variables)
    j = problem.names.index(variable) if variable in step.variables else None
    numbered = list(enumerate(step.rows))
    if len(numbered) > MAX_LINES:
        numbered = sorted(numbered, key=lambda item: not item[1].is_false)[:MAX_LINES]
    given = _given(problem)
    has_multipliers = bool(depth) and len(given) <= _MAX_MULTIPLIERS
    lines: list[list[Cell | str]] = []
    for k, row in numbered:
        side = "" if j is None or not row.a[j] else "upper" if row.a[j] > 0 else "lower"
        role = "bad" if row.is_false else {"upper": "leaving", "lower": "entering", "": ""}[side]
        tip = " + ".join(f"{brief(w)}·A{i + 1}" for i, w in enumerate(row.multipliers) if w)
        terms = Cell(linear(row.a, problem.names, write=brief), role, tip)
        origin = _origin(row, depth) if depth else given[k]
        weights = brief_point(row.multipliers) if has_multipliers else ""
        name, limit = f"{_letter(depth)}{k + 1}", Cell(f"≤ {brief(row.b)}", role)
        lines.append([*cells([name, terms, limit, side, origin, weights], "muted")])
    if more := len(step.rows) - len(lines):
        lines.append(["", Cell(f"and {more:,} more", "muted")])
    left = len(step.variables)
    names = ", ".join(step.variables) if left < 7 else f"{left} variables"
    header: list[Cell | str] = [
        "",
        "",
        "",
        "",
        *cells(["from", "multipliers" * has_multipliers], "muted"),
    ]
    title = f"System {_letter(depth)}, in {names or 'no variables'}"
    return Table(lines or [["", "no rows"]], header * bool(depth), title, align="lrl", tight=True)


def _placed(step: EliminationStep, floor: Sequence[Fraction]) -> Vector:
    return tuple(ground if x is None else x for x, ground in zip(step.x, floor, strict=True))


def _plane_shadow(picture: RegionPicture, steps: Sequence[EliminationStep]) -> Iterator[Shape]:
    """The interval that the region covers on the axis that is left, then the way back."""
    window, last = picture.window, steps[-1]
    corner = window.at(Fraction(1, 20), Fraction(1, 20))
    floor = [
        ZERO if 0 < share < 1 else x for share, x in zip(window.unit((0, 0)), corner, strict=True)
    ]
    for shadow in _systems(steps)[1:2]:
        j = picture.problem.names.index(shadow.variable)
        halves = [HalfPlane.of(row.a, row.b) for row in shadow.rows]
        for vertex in picture.region.vertices:
            foot = (floor[0], vertex[1]) if j == 0 else (vertex[0], floor[1])
            yield Path([vertex, foot], role="guide")
        axis = HalfPlane.of(COMPASS[j], floor[j])
        yield from line_in(window, axis, "shadow-line", "shadow", halves)
    for step in steps:
        if step.kind == "substitute":
            j, at = picture.problem.names.index(step.variable), xy(_placed(step, floor))
            halves = [HalfPlane.of(row.a, row.b) for row in step.rows]
            line = HalfPlane.of(COMPASS[1 - j], at[1 - j])
            yield from line_in(window, line, "path" if step is last else "guide", within=halves)
            yield _choice(step, at, step is last)


def _choice(step: EliminationStep, at: Sequence[Fraction | float], is_last: bool) -> Shape:
    known = [(name, x) for name, x in zip(step.problem.names, step.x, strict=True) if x is not None]
    label = ", ".join(f"{name} = {brief(x)}" for name, x in known)
    return Point((at[0], at[1]), role="current" if is_last else "vertex", label=label * is_last)


def _space_shadows(picture: SpacePicture, steps: Sequence[EliminationStep]) -> Iterator[Shape]:
    """The solid's shadow on a wall, that shadow's on an axis, and the way back up."""
    names, floor = picture.problem.names, axis_ends(picture.mesh.frame.box)[0]
    # A slider can take the solid past the box that the frame was fitted to.
    box = Box.around([picture.mesh.box.low, picture.mesh.box.high, *picture.solid.points])

    def part(rows: Sequence[Row], fixed: dict[int, Fraction], role: str) -> list[Shape]:
        planes = [HalfSpace.of(unit_vector(j, 3), value) for j, value in fixed.items()]
        sides = [HalfSpace.of(row.a, row.b) for row in rows]
        halves = (*sides, *planes, *(plane.opposite() for plane in planes))
        mesh = picture.mesh.remember(
            ("shadow", halves), lambda: Mesh(Solid(halves).cut_to(box), picture.mesh.frame)
        )
        return list(picture.body(mesh, role))

    above = set(picture.solid.vertices)
    for shadow, role in zip(_systems(steps)[1:], ("shadow", "shadow-line"), strict=False):
        gone = {j: floor[j] for j, name in enumerate(names) if name not in shadow.variables}
        yield from part(shadow.rows, gone, role)
        feet = {point: tuple(gone.get(j, x) for j, x in enumerate(point)) for point in above}
        if shadow is steps[-1]:
            for point, foot in sorted(feet.items()):
                yield Path([picture.project(point), picture.project(foot)], role="guide")
        above = set(feet.values())
    for step in steps:
        if step.kind == "substitute":
            at = _placed(step, floor)
            fixed = {j: x for j, x in enumerate(at) if names[j] != step.variable}
            yield from part(step.rows, fixed, "path" if step is steps[-1] else "guide")
            yield _choice(step, picture.project(at), step is steps[-1])


def _growth_chart(made: Sequence[EliminationStep], window: Window) -> Scene:
    """The number of rows after each elimination, on a logarithmic scale."""

    def points(sizes: Iterator[int]) -> list[tuple[int, float]]:
        return [(k, log10(max(size, 1))) for k, size in enumerate(sizes)]

    formed = Series(points(step.formed for step in made), "series-2", "formed")
    kept = Series(points(len(step.rows) for step in made), "series-1", "kept")
    ticks = [(power, f"{10**power:,}") for power in range(8)]
    axes = Axes("variables eliminated", "rows", y_ticks=ticks, whole=(True, False))
    marks = [Point(at, role=one.role) for one in (formed, kept) for at in one.points[:-1]]
    return chart([formed, kept], window, axes, more=marks, size=(400, 240), name="growth")


class _EliminationView(RunView[EliminationStep]):
    """A run that meets the limit on rows is shown as far as it got."""

    def __init__(self, trace: EliminationTrace, sliders: Sliders) -> None:
        self.order, self.max_rows = trace.order, trace.max_rows
        self._runs = {trace.prune: trace}  # so that the box can be ticked again at no cost
        super().__init__(trace, sliders)
        self.prune = self.add(Toggle("prune", trace.prune, on_change=self.problem_changed))

    def problem_changed(self) -> None:
        order, prune = self.order, self.prune.value
        if prune not in self._runs or self._runs[prune].problem is not self.problem:
            run = fourier_motzkin(self.problem, order=order, prune=prune, max_rows=self.max_rows)
            self._runs[prune] = run
        self.load(self._runs[prune])

    def load(self, trace: Trace[EliminationStep, Any]) -> None:
        self.refusal = ""
        try:
            super().load(trace)
        except LimitError as error:
            self.trace, self.is_whole, self.refusal = trace, False, str(error)
            self.offer(list(trace.steps_so_far))

    def caption(self) -> str:
        if self.refusal:
            return f"{self.step.text} The run stops early: {self.refusal}."
        return super().caption()


@shows(EliminationTrace)
@turnable
class ShadowView(_EliminationView):
    usual_sliders = "b"
    space_size = (340, 340)

    def _tables(self) -> list[Table]:
        """An elimination shows the system before it too, since its rows refer to that one."""
        step = self.step
        if step.kind != "eliminate":
            return [_system_table(step, step.variable if step.x else self.order[0])]
        before = self.steps[self.index - 1]
        return [_system_table(before, step.variable), _system_table(step, None)]

    def panels(self) -> list[Panel]:
        problem, steps, tables = self.problem, self.so_far, Stack(self._tables())
        if problem.n == 2:
            flat = self.data.picture(size=(350, 320))
            return [flat.scene(flat.base(), _plane_shadow(flat, steps), flat.grips()), tables]
        if not is_spatial(problem):
            return [tables]
        labels = {("row", i): "" for i in range(problem.m)}
        solid = self.turntable.picture(problem, [(ZERO,) * 3], labels=labels)
        return [solid.scene(solid.base(), _space_shadows(solid, steps)), tables]


@shows(EliminationTrace, "growth")
class GrowthView(_EliminationView):
    def offer(self, steps: list[EliminationStep]) -> None:
        super().offer(_systems(steps))

    def panels(self) -> list[Panel]:
        made = self.so_far
        top = max(ceil(log10(max(1, *(step.formed for step in self.steps)))), 2)
        window = self.hold(
            "growth", lambda: Window.of(-0.2, self.problem.n + 0.2, -0.15, top + 0.15)
        )
        rows = [[s.variable or "at the start", f"{s.formed:,}", f"{len(s.rows):,}"] for s in made]
        table = Table(rows, ["eliminated", "rows formed", "kept"], align="lr")
        return [_growth_chart(made, window), table]


@shows(EliminationStep)
def _one_system(step: EliminationStep) -> View:
    return one_step(step, _system_table(step, step.variable))


@shows(Feasibility)
def _verdict(result: Feasibility, sliders: Sliders) -> View:
    return open_view(result.problem.relax().replace(c=[0] * result.problem.n), sliders)
