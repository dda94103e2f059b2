"""The picture of a problem in three variables, in layers that other pictures reuse."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, partial
from math import hypot
from typing import Any

from lpviz.drawing.camera import Camera, Triple, axis_ends
from lpviz.drawing.links import OBJECTIVE, Links, row_links, source_link
from lpviz.drawing.mesh import Mesh
from lpviz.drawing.outlines import CIRCLE
from lpviz.drawing.problem_table import row_label
from lpviz.drawing.shapes import Arrow, Label, Legend, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.theme import STYLES
from lpviz.drawing.verdicts import result_sentence
from lpviz.drawing.window import Window, round_step
from lpviz.geometry.polyhedron import HalfSpace
from lpviz.geometry.space import Solid
from lpviz.model.inequalities import Source, source_name, source_text
from lpviz.model.numbers import Vector, brief, brief_point, joined, show_point
from lpviz.model.problem import Problem
from lpviz.model.result import Result

TURN_HANDLE = "turn"
SPACE_SIZE = (440, 360)
_EDGE_ON = 1e-9
_END_ON = 0.2  # of an arrow's length; with less of it seen, its direction means little
_ARROW_PIXELS = 32, 58  # seen nearly end on, and from the side
_NEUTRAL = 0.55  # the strength of a face with no colour of its own
_SHORT_MARK = 6  # characters
_READABLE = 0.22  # a face seen more obliquely than this has no room for a label

Position = Sequence[Fraction | float]


@dataclass(frozen=True)
class Stage:
    """A mesh seen by a camera: the layers that need no problem. `scene` puts layers together."""

    mesh: Mesh
    camera: Camera
    window: Window
    size: tuple[int, int]
    names: Sequence[str]

    @property
    def links(self) -> Links:
        return ()

    def scene(self, *layers: Iterable[Shape], legend: Legend = (), title: str = "") -> Scene:
        shapes = tuple(shape for layer in layers for shape in layer)
        looks = self.size, title, "space", TURN_HANDLE, legend, self.links
        return Scene(shapes, self.window, None, *looks)

    def shade(self, normal: Triple) -> float:
        """The strength of a face's colour, which deepens as it turns from the light."""
        return 1.75 - 1.15 * self.camera.light(normal)

    def project(self, point: Position) -> tuple[float, float]:
        """Where a point of space is in the scene."""
        return self.camera.see(self.mesh.unit(point))

    def axes(self) -> Iterator[Shape]:
        """Named arrows, each with one marked value. They skip what would cover a dashed edge."""
        for j, (stretches, mark) in enumerate(self.mesh.remember("axes", self._axes)):
            *plain, last = [list(map(self.camera.see, ends)) for ends in stretches]
            yield from (Path(ends, role="bound") for ends in plain)
            yield Arrow(last[0], last[1], role="bound")
            yield Point(last[1], role="lattice", label=self.names[j])
            yield Point(self.camera.see(mark[0]), role="muted", label=mark[1])

    def _axes(self) -> list[tuple[list[list[Triple]], tuple[Triple, str]]]:
        box, unit = self.mesh.frame.box, self.mesh.unit
        foot, tips = axis_ends(box)
        axes = []
        for j, tip in enumerate(tips):
            start = (*foot[:j], box.low[j], *foot[j + 1 :])
            stretches = [(start, tip)]
            on_axis = [
                p for p in self.mesh.shown.points if p[:j] + p[j + 1 :] == tip[:j] + tip[j + 1 :]
            ]
            if len(on_axis) > 1 and on_axis[-1] < tip:
                stretches = [(start, max(on_axis[0], start)), (max(on_axis[-1], start), tip)]
            step = round_step(box.spans[j], 6)
            value = box.high[j] // step * step
            if on_axis and on_axis[-1][j] > foot[j] and len(brief(on_axis[-1][j])) <= _SHORT_MARK:
                value = on_axis[-1][j]  # where the axis comes out of the solid
            mark = unit((*foot[:j], value, *foot[j + 1 :])), brief(value)
            axes.append(([[unit(a), unit(b)] for a, b in stretches if a != b], mark))
        return axes

    def body(
        self, mesh: Mesh, role: str, label: str = "", tip: str = "", **looks: Any
    ) -> Iterator[Shape]:
        """Another mesh in one role: its faces in view, or its segment or point.

        `looks` are further fields of the shapes, such as `link` and `key`.
        """
        corners = list(map(self.camera.see, mesh.corners))
        looks |= {"role": role, "label": label, "tip": tip}
        handle = TURN_HANDLE if tip or looks.get("link") else ""
        for facet in mesh.facets:
            if not mesh.is_closed or self.camera.nearness(facet.normal) > _EDGE_ON:
                shade = self.shade(facet.normal) if mesh.is_closed else 1
                ring = [corners[k] for k in facet.corners]
                yield Polygon(ring, shade=shade, handle=handle, **looks)
        if len(corners) == 2:
            yield Path(corners, handle=handle, **looks)
        elif len(corners) == 1:
            yield Point(corners[0], **looks)

    def plane(
        self, a: Vector, b: Fraction, role: str, label: str = "", **looks: Any
    ) -> Iterator[Shape]:
        """The part of the plane a·x = b that is in the frame's box."""
        if any(a):
            half = HalfSpace.of(a, b)
            yield from self.body(self.mesh.part(half, half.opposite()), role, label, **looks)

    def room(self, start: tuple[float, float], heading: tuple[float, float]) -> float:
        """The pixels from a place to the edge of the picture, along a unit vector."""
        axes = zip(self.window.unit(start), heading, self.size, strict=True)
        return min((((way > 0) - at) * pixels / way for at, way, pixels in axes if way), default=0)

    def ray(self, start: Position, direction: Vector) -> Iterator[Shape]:
        """An arrow from a point nearly to the edge of the picture."""
        here, (dx, dy) = self.project(start), self.camera.see(self.mesh.frame.heading(direction))
        if seen := hypot(dx, dy):
            heading = dx / seen, dy / seen
            length = min(self.room(here, heading) - 8, seen * max(self.size))
            end = self.window.moved(here, heading, max(length, 12), self.size)
            yield Arrow(here, end, role="ray", label=f"ray {brief_point(direction)}", key="ray")
        yield Point(here, role="current", tip=brief_point(start))


@dataclass(frozen=True)
class SpacePicture(Stage):
    """`labels` and `roles` replace those of the faces of chosen rows and bounds.

    `symbols` are further words for rows, such as their slacks. The objective's arrow starts at
    `foot`, a point of space, or else at the best vertex.
    """

    problem: Problem
    labels: Mapping[Source, str] = field(default_factory=dict)
    roles: Mapping[Source, str] = field(default_factory=dict)
    foot: Position | None = None
    symbols: Mapping[int, str] = field(default_factory=dict)

    @cached_property
    def links(self) -> Links:
        """Of many rows, colour goes to those that are marked, clash or meet where it matters."""

        def main() -> Iterator[Source]:
            yield from self.roles
            yield from (half.source for half in self.solid.clash)
            if point := self._foot:
                yield from self.mesh.remember(("tight", point), partial(self.solid.tight, point))
            yield from (source for facet in self.mesh.facets for source in facet.sources)

        return row_links(self.problem, (i for kind, i in main() if kind == "row"), self.symbols)

    @property
    def _foot(self) -> Vector | None:
        return tuple(Fraction(v) for v in self.foot) if self.foot else self.mesh.best(self.problem)

    @property
    def solid(self) -> Solid:
        return self.mesh.solid

    def base(self) -> Iterator[Shape]:
        """The axes, and the solid with its edges and vertices."""
        yield from self.axes()
        yield from self.faces()
        yield from self.edges()
        yield from self.vertices()

    @cached_property
    def _corners(self) -> list[tuple[float, float]]:
        return list(map(self.camera.see, self.mesh.corners))

    @cached_property
    def _facing(self) -> list[float]:
        turned = [self.camera.nearness(facet.normal) for facet in self.mesh.facets]
        return turned if self.mesh.is_closed else list(map(abs, turned))

    def _hides(self, facets: Iterable[int]) -> bool:
        return self.mesh.is_closed and all(self._facing[f] < -_EDGE_ON for f in facets)

    def hides(self, vertex: Vector) -> bool:
        """Whether a vertex is behind the solid."""
        return self._hides(self.mesh.around.get(vertex, ()))

    def _face_words(self, sources: Sequence[Source]) -> tuple[str, str]:
        problem, (kind, k) = self.problem, sources[0]
        tips = (
            (f"{problem.row_name(s[1])}: " if s[0] == "row" else "") + source_text(problem, s)
            for s in sources
        )
        name = row_label(problem, k) if kind == "row" else ""
        is_sign = kind != "row" and not problem.bounds[k][kind == "high"]
        return name or ("" if is_sign else source_text(problem, sources[0])), "\n".join(tips)

    def faces(self) -> Iterator[Shape]:
        """The faces, back ones first and front ones labelled; if empty, the planes that clash."""
        for half in self.solid.clash:
            if any(half.a):
                plane = self.mesh.part(half, half.opposite())
                _, tip = self._face_words([half.source])
                name, link = source_name(self.problem, half.source), source_link(half.source)
                yield from self.body(plane, "clash", name, tip, link=link, key=f"plane {link}")
        coloured = {link.name for link in self.links if link.colour}
        for f in sorted(range(len(self.mesh.facets)), key=self._facing.__getitem__):
            yield self._face(f, coloured)
        if 0 < len(self._corners) < 3:
            yield from self.body(self.mesh, "feasible-line")

    def _face(self, f: int, coloured: set[str]) -> Polygon:
        facet, facing = self.mesh.facets[f], self._facing[f]
        ring, sources = [self._corners[k] for k in facet.corners], facet.sources
        if not sources:
            return Polygon(ring, role="back-face")
        label, tip = self.mesh.remember(("face", f), partial(self._face_words, sources))
        label = next((self.labels[s] for s in sources if s in self.labels), label)
        role = next((self.roles[s] for s in sources if s in self.roles), "")
        link = source_link(sources[0])
        looks: dict[str, Any] = {"link": link, "key": f"face {link}", "handle": TURN_HANDLE}
        if facing <= _EDGE_ON:
            return Polygon(ring, role="back-face", shade=3 if role else 0.6, **looks)
        role = role or "face"
        strength = STYLES["face"].fill / (STYLES[role].fill or 1)
        strength *= self.shade(facet.normal) if self.mesh.is_closed else 1
        strength *= 1 if link in coloured else _NEUTRAL
        label *= facing > _READABLE
        return Polygon(ring, shade=strength, role=role, label=label, tip=tip, **looks)

    def edges(self) -> Iterator[Shape]:
        """Dashed behind the solid, and dotted where the frame cuts an unbounded one off."""
        for wire in self.mesh.wires:
            role = "onward" if wire.is_cut else "hidden" if self._hides(wire.facets) else "edge"
            yield Path([self._corners[k] for k in wire.ends], role=role)
        if len(self._corners) == 2:
            for k, (x, y) in enumerate(self._corners):
                if self.mesh.shown.points[k] not in self.solid.vertices:
                    back_x, back_y = self._corners[1 - k]
                    beyond = x + (x - back_x) / 10, y + (y - back_y) / 10
                    yield Arrow((x, y), beyond, role="onward")

    def vertex_tip(self, vertex: Vector) -> str:
        def words() -> str:
            tight = joined(source_name(self.problem, s) for s in self.solid.tight(vertex))
            tip = f"{show_point(vertex)}\nobjective {brief(self.problem.value(vertex))}"
            return tip + (f"\ntight: {tight}" if tight else "")

        return self.mesh.remember(("tip", vertex), words)

    def vertices(self) -> Iterator[Shape]:
        for vertex in self.solid.vertices:
            role = "hidden" if self.hides(vertex) else "vertex"
            yield Point(self.project(vertex), role=role, tip=self.vertex_tip(vertex))

    def grips(self) -> Iterator[Shape]:
        """None: a drag turns a solid, so neither its faces nor its objective have handles."""
        return iter(())

    def objective(self, draggable: bool = False) -> Iterator[Shape]:
        """An arrow the way the objective improves; a ring, where that is seen end on."""
        if not any(self.problem.c):
            return
        better = self.mesh.better(self.problem)
        start = self.project(self._foot) if self._foot else self.window.place(0.86, 0.84)
        here, (dx, dy) = (float(start[0]), float(start[1])), self.camera.see(better)
        seen, words = hypot(dx, dy), "The objective improves this way."
        label = "better"
        if seen < 2 * _END_ON:
            label += ": toward you" if self.camera.nearness(better) > 0 else ": away from you"
        if seen < _END_ON:
            ring = [self.window.moved(here, way, 17, self.size) for way in (*CIRCLE, CIRCLE[0])]
            yield Path(ring, role="objective", link=OBJECTIVE)
            yield Label(here, label, offset=(0, 29), role="objective", link=OBJECTIVE)
            return
        heading, (least, most) = (dx / seen, dy / seen), _ARROW_PIXELS
        reach = max(min(least + seen * (most - least), self.room(here, heading) - 2), 20)
        tail, head = (self.window.moved(here, heading, d, self.size) for d in (9, reach))
        yield Arrow(
            tail, head, role="objective", label=label, tip=words, link=OBJECTIVE, key="better"
        )

    def _slice(self, value: Fraction) -> Mesh:
        plane = HalfSpace.of(self.problem.c, value - self.problem.constant)
        return self.mesh.part(*self.solid.halves, plane, plane.opposite())

    def optimal_dimension(self, result: Result) -> int:
        """0 if one vertex is optimal, 1 for an edge, 2 for a face."""
        if result.objective is None or not any(self.problem.c):
            return -1
        return min(len(self._slice(result.objective).corners), 3) - 1

    def answer(self, result: Result) -> Iterator[Shape]:
        """The optimal vertex, with its edge or face if that is optimal too; or the ray."""
        if result.x is None:
            return
        if result.ray is not None:
            yield from self.ray(result.x, result.ray)
            return
        if result.objective is not None and self.optimal_dimension(result) > 0:
            words = "Every point here is optimal."
            yield from self.body(self._slice(result.objective), "optimum-edge", tip=words)
            if (other := self.mesh.best(self.problem)) and other != result.x:
                yield Point(self.project(other), role="optimum", tip=self.vertex_tip(other))
        tip = self.vertex_tip(result.x)
        yield Point(self.project(result.x), role="optimum", label=brief_point(result.x), tip=tip)


def space_verdict(picture: SpacePicture, result: Result) -> str:
    """What the picture shows, in a sentence."""
    problem = picture.problem
    if result.status == "infeasible":
        sources = dict.fromkeys(half.source for half in picture.solid.clash)
        names = joined(source_name(problem, source) for source in sources)
        return f"Infeasible: no point meets {names}" + (" together." if len(sources) > 1 else ".")
    if not any(problem.c):
        return "The objective is the same everywhere, so every feasible point is optimal."
    extent = {1: " A whole edge is optimal.", 2: " A whole face is optimal."}
    return result_sentence(result) + extent.get(picture.optimal_dimension(result), "")
