"""A cone whose vectors can be dragged, with its polar or dual, or a point in or out of it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Any

from lpviz.drawing.figure import Figure, Panel, Stack
from lpviz.drawing.links import Link, colours_for
from lpviz.drawing.region import xy
from lpviz.drawing.shapes import Arrow, Axes, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.solid import TURN_HANDLE, Stage
from lpviz.drawing.table import Cell, Row, Table
from lpviz.drawing.window import SIZE, Window, snap
from lpviz.engines.cones.cone import Cone, Membership, planar_shape
from lpviz.figures.cones.rose import CONE, PARTNER, Rose, cone_links, given_vectors
from lpviz.figures.cones.tables import MAX_LINES, cone_table
from lpviz.figures.controls import Choice
from lpviz.figures.layers import POINT_HANDLE, grip, movable
from lpviz.figures.registry import shows
from lpviz.figures.view import Drag, Lattice, View
from lpviz.geometry.plane import XY, HalfPlane, clipped
from lpviz.geometry.polyhedron import HalfSpace
from lpviz.model.errors import LimitError
from lpviz.model.numbers import ONE, ZERO, Vector, brief, brief_point, count, dot, vector, whole

PROOF = Link("proof", "red")  # the y that separates, and its line


def vector_arrow(v: Vector, name: str, link: str, handle: str = "") -> list[Shape]:
    words = f"{name} = {brief_point(v)}"
    tip = Point(xy(v), role="lattice", label=name, link=link)
    if handle:
        tip = replace(grip(xy(v), handle, words, label=name), link=link)
    return [Arrow((0, 0), xy(v), gap=4 * bool(handle), role="normal", tip=words, link=link), tip]


def _scaled(v: Vector, reach: Fraction) -> Vector:
    return tuple(x * reach / max(map(abs, v)) for x in v)


def _solid_cone(
    stage: Stage, cone: Cone, reach: Fraction, role: str, links: Sequence[str]
) -> Iterator[Shape]:
    """A cone in space, with its rays. One with a tip gets a flat lid within `reach`."""
    halves = [HalfSpace.of(a, ZERO, ("row", k)) for k, a in enumerate(cone.inequalities)]
    heads = [_scaled(ray, reach) for ray in cone.rays]
    if heads and not cone.lines:
        inward = [[-x / sum(map(abs, a)) for x in a] for a in cone.polar().rays]
        axis = [sum(entries, ZERO) for entries in zip(*inward, strict=True)]
        lid = min(dot(axis, head) for head in heads)
        halves.append(HalfSpace.of(axis, lid))
        heads = [tuple(x * lid / dot(axis, head) for x in head) for head in heads]
    mesh = stage.mesh.part(*halves)
    yield from stage.body(mesh, role, link=role)
    for facet in () if cone.is_generated else mesh.facets:
        if facet.sources and stage.camera.nearness(facet.normal) > 0:
            ring = [stage.camera.see(mesh.corners[k]) for k in facet.corners]
            yield Polygon(
                ring, role="cone-area", link=links[facet.sources[0][1]], handle=TURN_HANDLE
            )
    owners = dict(zip(map(whole, given_vectors(cone)), links, strict=True))
    for ray, head in zip(cone.rays, heads, strict=True):
        link = owners.get(whole(ray), role) if cone.is_generated else role
        ends = stage.project([0, 0, 0]), stage.project(head)
        yield Arrow(*ends, role="normal", tip=brief_point(ray), link=link)


def proof_shapes(found: Membership, window: Window, links: Sequence[str]) -> Iterator[Shape]:
    """Inside, the weighted generators head to tail; outside, the line that separates."""
    if found.y is not None:
        rose, line = Rose((0, 0), window, SIZE), HalfPlane.of(found.y, ZERO)
        yield Polygon(clipped(window.corners, line), role="clash-side")
        if segment := window.segment(line):
            yield Path(segment, role="separator", label="y·v = 0", link=PROOF.name)
        yield from rose.arrow(found.y, 52, "ray", "y", link=PROOF.name)
    here = ZERO, ZERO
    for k, weight in enumerate(found.weights or ()):
        if weight:
            g, link = found.cone.generators[k], links[k] if links else ""
            there = here[0] + weight * g[0], here[1] + weight * g[1]
            yield Arrow(here, there, role="path", label=f"× {brief(weight)}", link=link)
            here = there


def _proof_table(found: Membership) -> Table:
    """Each generator's weight, or its product with y."""
    y, generators = found.y, found.cone.generators
    rows: list[Row] = []
    for k, g in enumerate(generators[:MAX_LINES]):
        value = dot(y, g) if y is not None else found.weights[k] if found.weights else ZERO
        rows.append(
            [f"g{k + 1}", brief_point(g), Cell(brief(value), "strong" if value and not y else "")]
        )
    rows += [["…"]] * (len(generators) > MAX_LINES)
    product = Cell(brief(dot(y, found.point)), "bad") if y is not None else ""
    rows.append(["v", brief_point(found.point), product])
    title = "Inside the cone" if y is None else f"Outside, as y = {brief_point(y)} proves"
    header = ["", "generator", "weight" if y is None else "y·generator"]
    return Table(rows, header, title, align="lr", rules=[len(rows) - 1])


def coarse(window: Window) -> Lattice:
    """Twice as wide as the usual grid, so that it is easy to line things up exactly."""
    return Lattice((2 * window.grid[0],) * 2)


def coarsely(event: Drag, before: XY) -> XY:
    step, (x, y) = coarse(event.window).steps[0], event.free
    if event.keys and any(event.keys):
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
        self.vectors = list(given_vectors(cone))
        letter = "g" if cone.is_generated else "a"
        self.names = [f"{letter}{k + 1}" for k in range(len(self.vectors))]

    def lattice(self, event: Drag) -> Lattice:
        return coarse(event.window)

    def drag(self, event: Drag) -> None:
        if event.handle == POINT_HANDLE and self.point:
            self.point = coarsely(event, xy(self.point))
        elif event.handle in self.names:
            k = self.names.index(event.handle)
            self.vectors[k] = coarsely(event, xy(self.vectors[k]))
            made = Cone(self.vectors)
            self.cone = made if self.cone.is_generated else made.polar()

    def figure(self) -> Figure:
        cone, kind = self.cone, self.partner.value
        other = cone.dual() if kind == "dual" else cone.polar() if kind == "polar" else None
        found = None if self.point is None else cone.membership(self.point)
        tables: list[Table] = [cone_table(cone, "The cone K", self.names)]
        caption = f"K is {_description(cone)}."
        if other:
            tables.append(cone_table(other, f"Its {kind}", self.names))
            angle = "most" if kind == "dual" else "least"
            caption += (
                f" Its {kind}, the vectors at an angle of at {angle} 90° to all of K, "
                f"is {_description(other)}."
            )
        if found is not None:
            with suppress(LimitError):  # The table goes through the generators.
                tables.append(_proof_table(found))
            caption += f" The point v is {'inside' if found else 'outside'} K."
        panels: list[Panel] = [Stack(tables)]
        if cone.n in (2, 3):
            panels.insert(0, self._plane(other, found) if cone.n == 2 else self._space(other))
        colours = colours_for(len(self.names))
        links = [Link(name, colours.get(k, ""), (name,)) for k, name in enumerate(self.names)]
        links = [*links[:MAX_LINES], *cone_links(["K"], ["dual", "polar"]), PROOF]
        return Figure(panels, repr(cone if found is None else found), caption, tuple(links))

    def _plane(self, other: Cone | None, found: Membership | None) -> Scene:
        # The origin is in the middle, so that there is room for a polar.
        reach = max((abs(x) for v in (*self.vectors, self.point or ()) for x in v), default=0) or 3
        corners = (-reach, -reach), (reach, reach)
        window = self.hold("cone", lambda: Window.around(corners, equal=True, margin=0.14))
        rose, cone, names = Rose((0, 0), window, SIZE), self.cone, self.names
        shapes = (
            [*rose.pair(cone, other, links=names)] if other else rose.cone(cone, CONE, links=names)
        )
        if found is not None:
            shapes += proof_shapes(found, window, names if cone.is_generated else ())
        for name, v in zip(names, self.vectors, strict=True):
            shapes += vector_arrow(v, name, link=name, handle=name)
        if found is not None:
            shapes += movable(xy(found.point), "v", "path" if found else "outside")
        shapes.append(rose.name(cone, "K", CONE))
        if other:
            shapes.append(rose.name(other, self.partner.value, PARTNER))
        return Scene(shapes, window, Axes("d1", "d2"), name="cone")

    def _space(self, other: Cone | None) -> Scene:
        point = self.point or ()
        reach = max((abs(x) for v in (*self.cone.rays, point) for x in v), default=ZERO) or ONE
        every = self.cone, self.cone.polar(), self.cone.dual()
        heads = [_scaled(g, reach) for cone in every for g in cone.generators if any(g)]
        stage = self.turntable.stage(["d1", "d2", "d3"], [*heads, point or (ZERO,) * 3])
        shapes = [*stage.axes()]
        for cone, role, name in ((other, PARTNER, self.partner.value), (self.cone, CONE, "K")):
            if cone:
                first, *rest = _solid_cone(stage, cone, reach, role, self.names)
                shapes += [replace(first, label=name), *rest]
        if point:
            shapes.append(Point(stage.project(point), role="current", label="v"))
        return stage.scene(shapes)


def _description(cone: Cone) -> str:
    if cone.n == 2:
        return planar_shape(cone)
    if cone.n > 3:
        nouns = ("generator", "generators") if cone.is_generated else ("inequality", "inequalities")
        return f"given by {count(len(given_vectors(cone)), *nouns)} in {cone.n} coordinates"
    parts = [count(len(v), noun) for v, noun in ((cone.rays, "ray"), (cone.lines, "line")) if v]
    return f"generated by {' and '.join(parts)}" if parts else "the origin"


@shows(Membership)
def _membership(found: Membership) -> View:
    return ConeView(found.cone, point=found.point)
