"""A cone whose vectors can be dragged, and Farkas' lemma as a point in or out of a cone."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import zip_longest
from typing import Any

from lpviz.drawing.figure import Figure, Panel, Stack
from lpviz.drawing.problem_table import problem_parts
from lpviz.drawing.region import xy
from lpviz.drawing.shapes import Arrow, Axes, Point, Polygon, Scene, Shape
from lpviz.drawing.solid import Stage
from lpviz.drawing.table import Cell, Row, Table
from lpviz.drawing.window import SIZE, Window, snap
from lpviz.engines.cones.cone import Cone, Membership, planar_shape
from lpviz.figures.cones.rose import Rose
from lpviz.figures.controls import Choice
from lpviz.figures.entries import Entry
from lpviz.figures.layers import POINT_HANDLE, grip, line_in, movable
from lpviz.figures.problem import DataView
from lpviz.figures.registry import shows
from lpviz.figures.view import Drag, Sliders, View
from lpviz.geometry.generators import negated
from lpviz.geometry.plane import XY, HalfPlane, clipped
from lpviz.geometry.polyhedron import HalfSpace, unit_vector
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.notation import linear
from lpviz.model.numbers import ONE, ZERO, Vector, brief, brief_point, count, dot, vector
from lpviz.model.problem import Problem

MAX_LINES = 24
_TOO_MANY = "too many to list"


def _vector_arrows(vectors: Sequence[Vector], names: Sequence[str], role: str) -> Iterator[Shape]:
    for v, name in zip(vectors, names, strict=True):
        yield Arrow((0, 0), xy(v), role=role, tip=f"{name} = {brief_point(v)}")
        yield Point(xy(v), role="lattice", label=name)


def _solid_cone(stage: Stage, cone: Cone, reach: Fraction, role: str) -> Iterator[Shape]:
    """A cone in space, with its rays. One with a tip gets a flat lid within `reach`."""
    halves = [HalfSpace.of(a, ZERO) for a in cone.inequalities]
    heads = [tuple(x * reach / max(map(abs, ray)) for x in ray) for ray in cone.rays]
    if heads and not cone.lines:
        inward = [[-x / sum(map(abs, a)) for x in a] for a in cone.polar().rays]
        axis = [sum(entries, ZERO) for entries in zip(*inward, strict=True)]
        lid = min(dot(axis, head) for head in heads)
        halves.append(HalfSpace.of(axis, lid))
        heads = [tuple(x * lid / dot(axis, head) for x in head) for head in heads]
    yield from stage.body(stage.mesh.part(*halves), role)
    for ray, head in zip(cone.rays, heads, strict=True):
        yield Arrow(stage.project([0, 0, 0]), stage.project(head), role=role, tip=brief_point(ray))


def _proof_shapes(found: Membership, window: Window) -> Iterator[Shape]:
    """Inside, the weighted generators head to tail; outside, the line that separates."""
    if found.y is not None:
        rose, line = Rose((0, 0), window, SIZE), HalfPlane.of(found.y, ZERO)
        yield Polygon(clipped(window.corners, line), role="clash-side")
        yield from line_in(window, line, "separator", "y·v = 0")
        yield from rose.arrow(found.y, 52, "ray", "y")
    here = ZERO, ZERO
    for weight, g in found.terms():
        there = here[0] + weight * g[0], here[1] + weight * g[1]
        yield Arrow(here, there, role="path", label=f"× {brief(weight)}")
        here = there


def _proof_table(found: Membership, names: Sequence[str], point: str, noun: str) -> Table:
    """Each generator's weight, or its product with y."""
    y, generators = found.y, found.cone.generators
    rows: list[Row] = []
    for k, (name, g) in enumerate(zip(names[:MAX_LINES], generators, strict=False)):
        value = dot(y, g) if y is not None else found.weights[k] if found.weights else ZERO
        rows.append([name, brief_point(g), Cell(brief(value), "strong" if value and not y else "")])
    rows += [["…"]] * (len(names) > MAX_LINES)
    product = Cell(brief(dot(y, found.point)), "bad") if y is not None else ""
    rows.append([Cell(point, "strong"), brief_point(found.point), product])
    title = "Inside the cone" if y is None else f"Outside, as y = {brief_point(y)} proves"
    header = ["", noun, "weight" if y is None else f"y·{noun}"]
    return Table(rows, header, title, align="lr", rules=[len(rows) - 1])


def cone_table(cone: Cone, title: str) -> Table:
    """Both descriptions side by side with nothing spare; past the limit, the given one alone."""
    names, polar = [f"d{j + 1}" for j in range(cone.n)], cone.polar()

    def rows_of(normals: Iterable[Vector], sign: str) -> list[str]:
        return [f"{linear(a, names, write=brief)} {sign} 0" for a in normals]

    try:
        made = [*map(brief_point, cone.rays), *(f"±{brief_point(line)}" for line in cone.lines)]
        cut = rows_of(polar.rays, "≤") + rows_of(polar.lines, "=")
    except LimitError:
        made = [*map(brief_point, cone.generators)] if cone.is_generated else [_TOO_MANY]
        cut = [_TOO_MANY] if cone.is_generated else rows_of(cone.inequalities, "≤")
    left, right = (shortened(column or ["none"]) for column in (made, cut))
    rows = list(zip_longest(left, right, fillvalue=""))
    return Table(rows, ["generators", "inequalities"], title, align="lr", bars=[1])


def shortened(texts: list[str]) -> list[str]:
    more = len(texts) - MAX_LINES
    return texts if more <= 0 else [*texts[:MAX_LINES], f"and {more} more"]


def _coarsely(event: Drag, before: XY) -> XY:
    """On a grid twice as wide as usual, where it is easy to line things up exactly."""
    step = 2 * event.window.grid[0]
    x, y = event.free
    if event.keys:
        x, y = before[0] + step * event.keys[0], before[1] + step * event.keys[1]
    return snap(x, step), snap(y, step)


@shows(Cone)
class ConeView(View):
    """With `partner`, its dual or polar too; with `point`, whether that is in the cone."""

    shared = ("cone", "point")

    def __init__(self, cone: Cone, *, partner: str = "none", point: Any = None) -> None:
        self.cone = cone
        self.point = None if point is None else vector(point, "point", cone.n)
        self.partner = self.add(Choice("partner", ["none", "dual", "polar"], partner))
        self.vectors = list(cone.generators if cone.is_generated else cone.inequalities)
        letter = "g" if cone.is_generated else "a"
        self.names = [f"{letter}{k + 1}" for k in range(len(self.vectors))]

    def drag(self, event: Drag) -> None:
        if event.handle == POINT_HANDLE and self.point:
            self.point = _coarsely(event, xy(self.point))
        elif event.handle in self.names:
            k = self.names.index(event.handle)
            self.vectors[k] = _coarsely(event, xy(self.vectors[k]))
            made = Cone(self.vectors)
            self.cone = made if self.cone.is_generated else made.polar()

    def figure(self) -> Figure:
        cone, kind = self.cone, self.partner.value
        other = cone.dual() if kind == "dual" else cone.polar() if kind == "polar" else None
        found = None if self.point is None else cone.membership(self.point)
        tables: list[Table] = [cone_table(cone, "The cone K")]
        caption = f"K is {_description(cone)}."
        if other:
            tables.append(cone_table(other, f"Its {kind}"))
            angle = "most" if kind == "dual" else "least"
            caption += (
                f" Its {kind}, the vectors at an angle of at {angle} 90° to all of K, "
                f"is {_description(other)}."
            )
        if found is not None:
            with suppress(LimitError):  # The table goes through the generators.
                names = [f"g{k + 1}" for k in range(len(cone.generators))]
                tables.append(_proof_table(found, names, "v", "generator"))
            caption += f" The point v is {'inside' if found else 'outside'} K."
        panels: list[Panel] = [Stack(tables)]
        if cone.n in (2, 3):
            panels.insert(0, self._plane(other, found) if cone.n == 2 else self._space(other))
        return Figure(panels, repr(cone if found is None else found), caption)

    def _plane(self, other: Cone | None, found: Membership | None) -> Scene:
        # The origin is in the middle, so that there is room for a polar.
        reach = max((abs(x) for v in (*self.vectors, self.point or ()) for x in v), default=0) or 3
        corners = (-reach, -reach), (reach, reach)
        window = self.hold("cone", lambda: Window.around(corners, equal=True, margin=0.14))
        rose, legend = Rose((0, 0), window, SIZE), [("cone-area", "K")]
        shapes: list[Shape] = rose.cone(self.cone, "cone")
        if other:
            shapes += [*rose.cone(other, "dual-cone"), *rose.right_angles(self.cone, other)]
            legend.append(("dual-cone-area", f"its {self.partner.value}"))
        role = "cone" if self.cone.is_generated else "normal"
        shapes += _vector_arrows(self.vectors, self.names, role)
        for name, v in zip(self.names, self.vectors, strict=True):
            shapes.append(grip(xy(v), name, f"{name} = {brief_point(v)}"))
        if found is not None:
            shapes += _proof_shapes(found, window)
            shapes += movable(xy(found.point), "v", "good" if found else "outside")
        return Scene(shapes, window, Axes("d1", "d2"), name="cone", legend=legend)

    def _space(self, other: Cone | None) -> Scene:
        point = self.point or ()
        reach = max((abs(x) for v in (*self.cone.rays, point) for x in v), default=ZERO) or ONE
        stage = self.turntable.stage(["d1", "d2", "d3"], [(reach,) * 3, (-reach,) * 3])
        shapes = [*stage.axes()]
        legend: list[tuple[str, str]] = []
        cones = (other, "dual-cone", f"its {self.partner.value}"), (self.cone, "cone", "K")
        for cone, role, name in cones:
            if cone:
                shapes += _solid_cone(stage, cone, reach, role)
                legend.insert(0, (role, name))
        if point:
            shapes.append(Point(stage.project(point), role="current", label="v"))
        return stage.scene(shapes, legend=legend)


def _description(cone: Cone) -> str:
    if cone.n == 2:
        return planar_shape(cone)
    if cone.n > 3:
        given = cone.generators if cone.is_generated else cone.inequalities
        nouns = ("generator", "generators") if cone.is_generated else ("inequality", "inequalities")
        return f"given by {count(len(given), *nouns)} in {cone.n} coordinates"
    parts = [count(len(v), noun) for v, noun in ((cone.rays, "ray"), (cone.lines, "line")) if v]
    return f"generated by {' and '.join(parts)}" if parts else "the origin"


@shows(Membership)
def _membership(found: Membership) -> View:
    return ConeView(found.cone, point=found.point)


@shows(Problem, "farkas")
class FarkasView(DataView):
    """The rows have a solution exactly when b is in the cone of the columns, slacks included."""

    def __init__(self, problem: Problem, sliders: Sliders) -> None:
        if not problem.m:
            raise LpvizError("view='farkas' needs a problem with at least one row")
        for name, pair in zip(problem.names, problem.bounds, strict=True):
            if any(pair) or None not in pair:
                raise LpvizError(
                    f"view='farkas' needs each variable to be ≥ 0, ≤ 0 or free, and {name} has "
                    "another bound; write that bound as a row"
                )
        self.usual_sliders = "" if problem.m == 2 else "b"
        super().__init__(problem.relax(), sliders)

    def drag(self, event: Drag) -> None:
        moved = _coarsely(event, xy(self.problem.b))
        self.data.edit({Entry("b", i): value for i, value in enumerate(moved)})

    def _columns(self) -> list[tuple[str, Vector]]:
        problem, columns = self.problem, []
        for j, (name, (low, high)) in enumerate(zip(problem.names, problem.bounds, strict=True)):
            column = tuple(row[j] for row in problem.A)
            columns += [(name, column)] * (high is None)
            columns += [(f"−{name}", negated(column))] * (low is None)
        for i, relation in enumerate(problem.relations):
            if relation != "=":
                slack = unit_vector(i, problem.m)
                columns.append((f"slack {i + 1}", slack if relation == "<=" else negated(slack)))
        return columns

    def figure(self) -> Figure:
        problem = self.problem
        names, columns = zip(*self._columns(), strict=True)
        found = Cone(columns).membership(problem.b)
        b = f"b = {brief_point(problem.b)}"
        if found.y is None:
            caption = f"{b} is in the cone of the columns, and the weights solve the rows."
        else:
            caption = (
                f"{b} is outside. With y = {brief_point(found.y)}, every column has y·column ≥ 0 "
                f"but y·b = {brief(dot(found.y, problem.b))}, so the rows have no solution."
            )
        panels: list[Panel] = [
            Stack([_proof_table(found, names, "b", "column"), *problem_parts(problem)])
        ]
        if problem.m == 2:
            # There is a little room behind the origin.
            ends = ((k * x, k * y) for x, y in (*columns, problem.b) for k in (1, -ONE / 3))
            window = self.hold("cone", lambda: Window.around(ends, equal=True, margin=0.2))
            shapes = [
                *Rose((0, 0), window, SIZE).cone(found.cone, "cone"),
                *_vector_arrows(columns, names, "cone"),
                *_proof_shapes(found, window),
                *movable(xy(problem.b), "b", "good" if found else "outside"),
            ]
            axes = Axes(problem.row_name(0), problem.row_name(1))
            panels.insert(0, Scene(shapes, window, axes, name="cone"))
        return Figure(panels, repr(found), caption)
