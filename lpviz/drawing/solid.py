"""The picture of a problem in three variables, in layers that other pictures reuse."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, partial

from lpviz.drawing.camera import Camera, Triple, axis_ends
from lpviz.drawing.mesh import Mesh
from lpviz.drawing.problem_table import row_label
from lpviz.drawing.shapes import Arrow, Legend, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.verdicts import result_sentence
from lpviz.drawing.window import Window, round_step
from lpviz.geometry.polyhedron import HalfSpace
from lpviz.geometry.space import Solid
from lpviz.model.inequalities import Source, source_name, source_text
from lpviz.model.numbers import Vector, brief, brief_point, joined, show_point
from lpviz.model.problem import Problem
from lpviz.model.result import Result

TURN_HANDLE = "turn"
SPACE_SIZE = (460, 400)
_EDGE_ON = 1e-9
_END_ON = 0.93  # an arrow seen more nearly end on than this is too short to read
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

    def scene(self, *layers: Iterable[Shape], legend: Legend = ()) -> Scene:
        shapes = tuple(shape for layer in layers for shape in layer)
        return Scene(shapes, self.window, None, self.size, "", "space", TURN_HANDLE, legend)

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
            mark = unit((*foot[:j], value, *foot[j + 1 :])), brief(value)
            axes.append(([[unit(a), unit(b)] for a, b in stretches if a != b], mark))
        return axes

    def body(self, mesh: Mesh, role: str, label: str = "", tip: str = "") -> Iterator[Shape]:
        """Another mesh in one role: its faces in view, or its segment or point."""
        corners = list(map(self.camera.see, mesh.corners))
        handle = TURN_HANDLE if tip else ""
        for facet in mesh.facets:
            if not mesh.is_closed or self.camera.nearness(facet.normal) > _EDGE_ON:
                ring = [corners[k] for k in facet.corners]
                yield Polygon(ring, role=role, label=label, tip=tip, handle=handle)
        if len(corners) == 2:
            yield Path(corners, role=role, label=label, tip=tip, handle=handle)
        elif len(corners) == 1:
            yield Point(corners[0], role=role, label=label, tip=tip)

    def plane(self, a: Vector, b: Fraction, role: str, label: str = "") -> Iterator[Shape]:
        """The part of the plane a·x = b that is in the frame's box."""
        if any(a):
            half = HalfSpace.of(a, b)
            yield from self.body(self.mesh.part(half, half.opposite()), role, label)

    def ray(self, start: Position, direction: Vector) -> Iterator[Shape]:
        here, way = self.mesh.unit(start), self.mesh.frame.heading(direction)
        # It ends on the unit ball, which is always in view.
        along = sum(x * d for x, d in zip(here, way, strict=True))
        length = max(max(along**2 + 1 - sum(x * x for x in here), 0) ** 0.5 - along, 0.25)
        x, y, z = (x + length * d for x, d in zip(here, way, strict=True))
        label = f"ray {brief_point(direction)}"
        yield Arrow(self.camera.see(here), self.camera.see((x, y, z)), role="ray", label=label)
        yield Point(self.camera.see(here), role="current", tip=brief_point(start))


@dataclass(frozen=True)
class SpacePicture(Stage):
    """`labels` and `roles` replace those of the faces of chosen rows and bounds."""

    problem: Problem
    labels: Mapping[Source, str] = field(default_factory=dict)
    roles: Mapping[Source, str] = field(default_factory=dict)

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
                yield from self.body(plane, "clash", source_name(self.problem, half.source), tip)
        facets = self.mesh.facets
        for f in sorted(range(len(facets)), key=self._facing.__getitem__):
            ring, sources = [self._corners[k] for k in facets[f].corners], facets[f].sources
            if not sources:
                yield Polygon(ring, role="face")
                continue
            label, tip = self.mesh.remember(("face", f), partial(self._face_words, sources))
            label = next((self.labels[s] for s in sources if s in self.labels), label)
            role = next((self.roles[s] for s in sources if s in self.roles), "")
            if self._facing[f] <= _EDGE_ON:
                yield Polygon(ring, role=role or "face")
                continue
            is_named = self._facing[f] > _READABLE
            role = role or ("face" if self.mesh.is_closed else "feasible")
            yield Polygon(ring, role=role, label=label * is_named, tip=tip, handle=TURN_HANDLE)
        if 0 < len(self._corners) < 3:
            yield from self.body(self.mesh, "feasible-line")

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
        def gather() -> list[tuple[int, list[int], str]]:
            facets, real = list(enumerate(self.mesh.facets)), set(self.solid.vertices)
            return [
                (k, [f for f, facet in facets if k in facet.corners], self.vertex_tip(point))
                for k, point in enumerate(self.mesh.shown.points)
                if point in real
            ]

        for k, facets, tip in self.mesh.remember("vertices", gather):
            yield Point(
                self._corners[k], role="hidden" if self._hides(facets) else "vertex", tip=tip
            )

    def grips(self) -> Iterator[Shape]:
        """None: a drag turns a solid, so neither its faces nor its objective have handles."""
        return iter(())

    def objective(self, draggable: bool = False) -> Iterator[Shape]:
        """An arrow in the top right corner, the way the objective improves."""
        if any(self.problem.c):
            sign = 1 if self.problem.sense == "max" else -1
            better = self.mesh.frame.normal([sign * c for c in self.problem.c])
            (dx, dy), depth = self.camera.see(better), self.camera.nearness(better)
            start = self.window.place(1 - 46 / self.size[0], 1 - 46 / self.size[1])
            end = self.window.moved(start, (dx, dy), 40, self.size)
            words = "The objective improves this way."
            if abs(depth) < _END_ON:
                yield Arrow(start, end, role="objective", label="better", tip=words)
            else:
                label = "better: toward you" if depth > 0 else "better: away from you"
                yield Point(start, role="objective", label=label, tip=words)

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
