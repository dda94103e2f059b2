"""Fourier–Motzkin elimination, step by step: its shadows, and how its rows multiply."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from math import ceil, log10
from typing import Any

from lpviz.drawing.camera import axis_ends
from lpviz.drawing.chart import Series, chart
from lpviz.drawing.figure import Panel
from lpviz.drawing.links import Link
from lpviz.drawing.mesh import Mesh
from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Arrow, Axes, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.solid import SpacePicture
from lpviz.drawing.table import Table
from lpviz.drawing.window import Window
from lpviz.engines.cones.elimination import (
    EliminationStep,
    EliminationTrace,
    Feasibility,
    Row,
    fourier_motzkin,
)
from lpviz.engines.trace import Trace
from lpviz.figures.cones.systems import row_name, systems_table
from lpviz.figures.controls import Toggle
from lpviz.figures.layers import line_in
from lpviz.figures.registry import open_view, shows
from lpviz.figures.runs import RunView, one_step
from lpviz.figures.turntable import is_spatial
from lpviz.figures.view import Sliders, View
from lpviz.geometry.generators import negated
from lpviz.geometry.plane import COMPASS, HalfPlane
from lpviz.geometry.polyhedron import HalfSpace, unit_vector
from lpviz.geometry.space import Box, Solid
from lpviz.model.errors import LimitError
from lpviz.model.inequalities import Source, as_inequalities
from lpviz.model.numbers import ZERO, Vector, brief, brief_point
from lpviz.model.problem import Problem

_SHADOW = Link("shadow", "slate")
_MOST_LABELS = 14


def _systems(steps: Sequence[EliminationStep]) -> list[EliminationStep]:
    """The steps that made a new system."""
    return [step for step in steps if step.kind in ("start", "eliminate")]


def _labels(problem: Problem) -> dict[Source, str]:
    """The rows' lines and faces are named as in the table."""
    names: dict[Source, list[str]] = {}
    for k, row in enumerate(as_inequalities(problem)):
        if row.source[0] == "row":
            names.setdefault(row.source, []).append(row_name(0, k))
    return {source: ", ".join(own) * (problem.m <= _MOST_LABELS) for source, own in names.items()}


def _placed(step: EliminationStep, floor: Sequence[Fraction]) -> Vector:
    return tuple(ground if x is None else x for x, ground in zip(step.x, floor, strict=True))


def _derived(
    picture: RegionPicture, first: EliminationStep, shadow: EliminationStep, floor: Vector
) -> Iterator[Shape]:
    """Each new row drops to the axis from where its parents cross, and points the way it allows."""
    j = picture.problem.names.index(shadow.variable)
    for k, row in enumerate(shadow.rows):
        if rate := row.a[1 - j]:
            name, x, parent = row_name(1, k), row.b / rate, first.rows[row.parents[0][0]]
            top = (parent.b - parent.a[1 - j] * x) / parent.a[j] if parent.a[j] else floor[j]
            crossing, foot = ((x, y) if j else (y, x) for y in (top, floor[j]))
            heading = picture.window.heading(xy(negated(row.a)), picture.size)
            ahead = picture.window.moved(foot, heading, 22, picture.size)
            yield Path([crossing, foot], role="kink", link=name, key=name, origin=crossing)
            yield Arrow(foot, ahead, role="tight", link=name, key=f"{name} allows")
            yield Point(
                foot, role="vertex", label=name, link=name, key=f"{name} foot", origin=crossing
            )


def _plane_shadow(picture: RegionPicture, steps: Sequence[EliminationStep]) -> Iterator[Shape]:
    """The region falls flat on the axis that is left; then the way back."""
    window, last = picture.window, steps[-1]
    corner = window.at(Fraction(1, 12), Fraction(1, 12))
    floor = tuple(
        ZERO if 1 / 12 < share < 1 else x
        for share, x in zip(window.unit((0, 0)), corner, strict=True)
    )
    falling = picture.visible
    for shadow in _systems(steps)[1:2]:
        j = picture.problem.names.index(shadow.variable)
        halves = [HalfPlane.of(row.a, row.b) for row in shadow.rows]
        falling = tuple((x, floor[1]) if j else (floor[0], y) for x, y in falling)
        axis = HalfPlane.of(COMPASS[j], floor[j])
        for span in line_in(window, axis, "feasible-line", "shadow", halves):
            yield replace(span, link=_SHADOW.name)
        yield from _derived(picture, steps[0], shadow, floor)
    yield Polygon(falling, shade=0.4 if len(steps) == 1 else 1, role="feasible", key="falling")
    for step in steps:
        if step.kind == "substitute":
            j, at = picture.problem.names.index(step.variable), xy(_placed(step, floor))
            halves = [HalfPlane.of(row.a, row.b) for row in step.rows]
            line = HalfPlane.of(COMPASS[1 - j], at[1 - j])
            for room in line_in(window, line, "path" if step is last else "guide", within=halves):
                yield replace(room, key=f"room {j}", origin=at)
            yield _choice(step, at, step is last)


def _choice(step: EliminationStep, at: Sequence[Fraction | float], is_last: bool) -> Shape:
    known = [(name, x) for name, x in zip(step.problem.names, step.x, strict=True) if x is not None]
    label = ", ".join(f"{name} = {brief(x)}" for name, x in known)
    if len(known) == len(step.x):
        label = brief_point([x for _, x in known])
    if is_last:
        return Point((at[0], at[1]), role="current", label=label, key="current")
    return Point((at[0], at[1]), role="vertex")


def _space_shadows(picture: SpacePicture, steps: Sequence[EliminationStep]) -> Iterator[Shape]:
    """The solid's shadow on a wall, that shadow's on an axis, and the way back up."""
    names, floor = picture.problem.names, axis_ends(picture.mesh.frame.box)[0]
    # A slider can take the solid past the box that the frame was fitted to.
    box = Box.around([picture.mesh.box.low, picture.mesh.box.high, *picture.solid.points])

    def part(
        rows: Sequence[Row], fixed: dict[int, Fraction], role: str, **looks: Any
    ) -> list[Shape]:
        planes = [HalfSpace.of(unit_vector(j, 3), value) for j, value in fixed.items()]
        sides = [HalfSpace.of(row.a, row.b) for row in rows]
        halves = (*sides, *planes, *(plane.opposite() for plane in planes))
        mesh = picture.mesh.remember(
            ("shadow", halves), lambda: Mesh(Solid(halves).cut_to(box), picture.mesh.frame)
        )
        return list(picture.body(mesh, role, **looks))

    above = set(picture.solid.vertices)
    for shadow, role in zip(_systems(steps)[1:], ("shadow", "shadow-line"), strict=False):
        gone = {j: floor[j] for j, name in enumerate(names) if name not in shadow.variables}
        # It comes out of the middle of what casts it.
        middle = [sum(values, ZERO) / len(above) for values in zip(*above, strict=True)]
        origin = picture.project(middle) if middle else None
        yield from part(shadow.rows, gone, role, link=_SHADOW.name, key=role, origin=origin)
        feet = {point: tuple(gone.get(j, x) for j, x in enumerate(point)) for point in above}
        if shadow is steps[-1]:
            for point, foot in sorted(feet.items()):
                ends = [picture.project(point), picture.project(foot)]
                yield Path(ends, role="guide", key=f"drop to {role}", origin=ends[0])
        above = set(feet.values())
    for step in steps:
        if step.kind == "substitute":
            at = _placed(step, floor)
            fixed = {j: x for j, x in enumerate(at) if names[j] != step.variable}
            role = "path" if step is steps[-1] else "guide"
            yield from part(
                step.rows, fixed, role, key=f"room {step.variable}", origin=picture.project(at)
            )
            yield _choice(step, picture.project(at), step is steps[-1])


def _worst_case(rows: int, n: int) -> Iterator[int]:
    for _ in range(n + 1):
        yield rows
        rows = min(max(rows, rows**2 // 4), 10**12)


def _growth_chart(made: Sequence[EliminationStep], window: Window) -> Scene:
    """The number of rows after each elimination, on a logarithmic scale."""

    def points(sizes: Iterator[int]) -> list[tuple[int, float]]:
        return [(k, log10(max(size, 1))) for k, size in enumerate(sizes)]

    formed = Series(points(step.formed for step in made), "series-2", "formed", link="formed")
    kept = Series(points(len(step.rows) for step in made), "series-1", "kept", link="kept")
    sizes = _worst_case(len(made[0].rows), made[0].problem.n)
    worst = Series(points(sizes), "guide", "at worst", marked=False)
    ticks = [(power, f"{10**power:,}") for power in range(8)]
    axes = Axes("variables eliminated", "rows", y_ticks=ticks, whole=(True, False))
    marks = [
        Point(at, role=one.role, link=one.link) for one in (formed, kept) for at in one.points[:-1]
    ]
    return chart([worst, formed, kept], window, axes, more=marks, size=(420, 270), name="growth")


class _EliminationView(RunView[EliminationStep]):
    """A run that meets the limit on rows is shown as far as it got."""

    def __init__(self, trace: EliminationTrace, sliders: Sliders) -> None:
        self.order, self.max_rows = trace.order, trace.max_rows
        self._runs = {trace.prune: trace}  # so that the box can be ticked again at no cost
        super().__init__(trace, sliders)
        self.prune = self.add(Toggle("prune", trace.prune, on_change=self.problem_changed))

    def mark(self, step: EliminationStep) -> str:
        if step.kind == "substitute":
            return f"choose {step.variable}"
        return f"remove {step.variable}" if step.kind == "eliminate" else step.kind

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
class ShadowView(_EliminationView):
    usual_sliders = "b"
    space_size = (380, 350)

    def __init__(self, trace: EliminationTrace, sliders: Sliders) -> None:
        super().__init__(trace, sliders)
        self.prune.group = "more"

    def _table(self) -> Table:
        """A new system stands under the one before, since its rows refer to that one."""
        step, made = self.step, _systems(self.so_far)
        if step.kind in ("start", "substitute"):
            return systems_table([step], step.variable or self.order[0])
        return systems_table(made[-2:], step.variable)

    def panels(self) -> list[Panel]:
        problem, steps, table = self.problem, self.so_far, self._table()
        if problem.n == 2:
            flat = self.data.picture(size=(350, 320), labels=_labels(problem))
            scene = flat.scene(flat.base(), _plane_shadow(flat, steps), flat.grips())
        elif is_spatial(problem):
            solid = self.turntable.picture(problem, [(ZERO,) * 3], labels=_labels(problem))
            scene = solid.scene(solid.base(), _space_shadows(solid, steps))
        else:
            return [table]
        return [replace(scene, links=(*scene.links, _SHADOW)), table]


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
        links = Link("formed", "orange", ("formed",)), Link("kept", "blue", ("kept",))
        table = Table(rows, ["eliminated", "formed", "kept"], align="lr", links=links)
        return [_growth_chart(made, window), table]


@shows(EliminationStep)
def _one_system(step: EliminationStep) -> View:
    return one_step(step, systems_table([step], step.variable))


@shows(Feasibility)
def _verdict(result: Feasibility, sliders: Sliders) -> View:
    return open_view(result.problem.relax().replace(c=[0] * result.problem.n), sliders)
