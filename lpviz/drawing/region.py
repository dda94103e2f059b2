"""The picture of a problem in two variables, in layers that other pictures reuse."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, partial
from heapq import nsmallest
from itertools import groupby, pairwise
from math import dist, hypot
from statistics import fmean

from lpviz.drawing.links import OBJECTIVE, Links, row_links, source_link
from lpviz.drawing.shapes import Arrow, Axes, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.window import SIZE, Place, Window, exactly, is_crowded
from lpviz.geometry.plane import XY, Edge, HalfPlane, Region, clipped
from lpviz.model.inequalities import Source, source_name, source_text
from lpviz.model.numbers import brief, brief_point, dot, joined, show_point
from lpviz.model.problem import Problem
from lpviz.model.result import Result

OBJECTIVE_HANDLE = "objective"
_ARROW_PIXELS = 52
_SHORTEST_ARROW = 26
_ELBOW_ROOM = 22  # pixels between handles
_LONGEST_LABEL = 28  # characters
_MOST_SIDES = 12  # lines of a crowd that are drawn in full, and as many faintly
_MOST_VERTICES = 40


def xy(point: Sequence[Fraction]) -> XY:
    return point[0], point[1]


def handle_name(source: Source) -> str:
    return f"{source[0]}-{source[1] + 1}"


@dataclass(frozen=True)
class RegionPicture:
    """Each method gives one layer of shapes, and `scene` puts layers together.

    `labels` and `roles` replace those of chosen lines. The lines in `handles` can be dragged.
    `symbols` are further words for rows, such as their slacks. The objective's arrow starts at
    `foot`, or else at the best vertex. Where neither is in view, a `spot` from `clear_spot` keeps
    it still from one picture to the next.
    """

    problem: Problem
    region: Region
    window: Window
    size: tuple[int, int] = SIZE
    labels: Mapping[Source, str] = field(default_factory=dict)
    roles: Mapping[Source, str] = field(default_factory=dict)
    handles: Sequence[Source] = ()
    spot: tuple[float, float] | None = None
    foot: Place | None = None
    symbols: Mapping[int, str] = field(default_factory=dict)

    def scene(self, *layers: Iterator[Shape] | Sequence[Shape], title: str = "") -> Scene:
        shapes = tuple(shape for layer in layers for shape in layer)
        axes = Axes(self.problem.names[0], self.problem.names[1])
        if self._is_crowded and not title:
            title = f"{self.problem.m:,} rows; the less important are faint or left out"
        return Scene(shapes, self.window, axes, self.size, title, "region", links=self.links)

    @cached_property
    def links(self) -> Links:
        """Of many rows, colour goes to those that are marked, clash or meet where it matters."""

        def main() -> Iterator[Source]:
            yield from self.roles
            yield from (half.source for half in self.region.clash)
            if point := exactly(self.foot) if self.foot else self._focus:
                yield from self.region.tight(point)

        return row_links(self.problem, (i for kind, i in main() if kind == "row"), self.symbols)

    def base(self) -> Iterator[Shape]:
        """The region with its lines and vertices."""
        yield from self.area()
        yield from self.lines()
        yield from self.vertices()

    @cached_property
    def visible(self) -> tuple[XY, ...]:
        """The corners of the part of the region that is in the window."""
        vertices = self.region.vertices
        if not self.region.rays and all(map(self.window.contains, vertices)):
            return vertices
        return self.region.within(self.window.corners)

    def area(self, role: str = "feasible") -> Iterator[Shape]:
        """The region, or for an empty one the half-planes that clash."""
        for half in self.region.clash:
            if len(allowed := clipped(self.window.corners, half)) > 2:
                yield Polygon(allowed, role="clash-side", link=source_link(half.source))
        if len(self.visible) > 2:
            is_graded = role == "feasible" and any(self.problem.c)
            toward = self._better if is_graded else None
            shade = 0.6 if role == "feasible" and not is_graded else 1
            yield Polygon(self.visible, toward=toward, shade=shade, role=role, key=f"region {role}")
        elif len(self.visible) == 2:
            yield Path(self.visible, role="feasible-line")
        elif self.visible:
            yield Point(self.visible[0], role="feasible-line")
        if self.region.rays and self.visible:
            yield from self._onward()

    def _onward(self) -> Iterator[Shape]:
        """Arrows at the frame, on each stretch through which the region goes on for ever."""
        corners = self.visible
        for side in self.window.sides:
            ends = [corner for corner in corners if not side.excess(corner)]
            outward = [ray for ray in self.region.rays if side.p * ray[0] + side.q * ray[1] > 0]
            if not ends or not outward:
                continue
            headings = [self.window.heading(ray, self.size) for ray in outward]
            dx, dy = (sum(parts) for parts in zip(*headings, strict=True))
            heading = dx / hypot(dx, dy), dy / hypot(dx, dy)
            middle = self._between(ends[0], ends[-1], 0.5)
            start, end = (self.window.moved(middle, heading, -d, self.size) for d in (34, 6))
            if len(corners) < 3 or self.region.contains((Fraction(start[0]), Fraction(start[1]))):
                yield Arrow(start, end, role="onward", tip="The region goes on for ever this way.")

    def _between(self, start: Place, end: Place, share: float) -> Place:
        (u0, v0), (u1, v1) = self.window.unit(start), self.window.unit(end)
        return self.window.place(u0 + share * (u1 - u0), v0 + share * (v1 - v0))

    @cached_property
    def _is_crowded(self) -> bool:
        return is_crowded(self.region)

    @cached_property
    def _focus(self) -> XY | None:
        """The best vertex."""
        best = max if self.problem.sense == "max" else min
        return best(self.region.vertices, key=partial(dot, self.problem.c), default=None)

    @cached_property
    def _main_lines(self) -> Sequence[HalfPlane]:
        """In a crowd: those that clash or bound the region, or failing room its best corner."""
        if not self._is_crowded:
            return self.region.lines
        region, focus = self.region, self._focus
        edges = [edge for edge in region.edges if not edge.is_point] or region.edges
        sides = list({edge.half.numbers: edge.half for edge in reversed(edges)}.values())[::-1]
        if len(sides) > _MOST_SIDES:
            near = [line for line in sides if focus and not line.excess(focus)][:_MOST_SIDES]
            sides = near + [line for line in sides if line.source[0] != "row"]
        marked = [line for line in region.lines if line.source in self.roles]
        clash = [half for half in region.clash if half.has_line]
        return [*clash, *sides, *marked * (len(marked) <= _MOST_SIDES)]

    def _in_view(self, lines: Iterable[HalfPlane]) -> dict[Source, tuple[HalfPlane, tuple[XY, XY]]]:
        found = {}
        for line in lines:
            if line.source not in found and (segment := self.window.segment(line)):
                found[line.source] = line, segment
        return found

    @cached_property
    def _drawn(self) -> dict[Source, tuple[HalfPlane, tuple[XY, XY]]]:
        return self._in_view(self._main_lines)

    def _crowd(self) -> Iterator[Shape]:
        """The boundary, and faintly the redundant rows nearest to the best vertex. The rest go."""
        sides = pairwise([*self.visible, *self.visible[:1]])
        for is_frame, run in groupby(sides, self._is_on_frame):
            if not is_frame:
                starts, ends = zip(*run, strict=True)
                yield Path([*starts, ends[-1]], role="edge")
        if not (focus := self._focus):
            return
        needed = {line.source for line in self._main_lines}
        needed |= {edge.half.source for edge in self.region.edges}
        idle = (line for line in self.region.lines if line.source not in needed)
        nearest = nsmallest(
            _MOST_SIDES, idle, key=lambda h: Fraction(h.excess(focus) ** 2, h.p**2 + h.q**2)
        )
        for source, (_, segment) in self._in_view(nearest).items():
            tip, handle = self._tip(source), self._handle(source)
            yield Path(segment, role="redundant", tip=tip, handle=handle, link=source_link(source))

    def _is_on_frame(self, ends: tuple[XY, XY]) -> bool:
        return any(
            not side.excess(ends[0]) and not side.excess(ends[1]) for side in self.window.sides
        )

    def _tip(self, source: Source) -> str:
        text = source_text(self.problem, source)
        return f"{self.problem.row_name(source[1])}: {text}" if source[0] == "row" else text

    def _handle(self, source: Source) -> str:
        return handle_name(source) if source in self.handles else ""

    def lines(self) -> Iterator[Shape]:
        """Each constraint's line, labelled: strong along the region, shaded on its wrong side."""
        if self._is_crowded:
            yield from self._crowd()
        clashing = {half.source for half in self.region.clash}
        for source, (line, segment) in self._drawn.items():
            text = source_text(self.problem, source)
            is_axis = source[0] != "row" and not line.r
            role = "clash" if source in clashing else "bound" if is_axis else "constraint"
            role = self.roles.get(source, role)
            named = self.problem.labels[source[1]] if source[0] == "row" else ""
            short = text if len(text) <= _LONGEST_LABEL else source_name(self.problem, source)
            label = "" if role == "bound" else named or short
            link = source_link(source)
            is_equality = source[0] == "row" and self.problem.relations[source[1]] == "="
            if role != "bound" and not is_equality:
                outward = self.window.facing((line.p, line.q), self.size)
                band = [self.window.moved(end, outward, 4, self.size) for end in segment]
                yield Path(band, role="forbidden", link=link, key=f"band {link}")
            yield Path(
                segment,
                role=role,
                label=self.labels.get(source, label),
                tip=self._tip(source),
                handle=self._handle(source),
                link=link,
                key=f"line {link}",
            )
            if role != "bound" and len(ends := self._on_boundary(line)) > 1:
                yield Path(ends, role="boundary", link=link, key=f"side {link}")

    def _on_boundary(self, line: HalfPlane) -> list[XY]:
        """The ends of the stretch of a line that is a side of the region."""
        ends = sorted(corner for corner in self.visible if not line.excess(corner))
        return ends[:1] + ends[1:][-1:]

    def _pixel(self, place: Place) -> tuple[float, float]:
        u, v = self.window.unit(place)
        return u * self.size[0], v * self.size[1]

    @cached_property
    def grip_places(self) -> dict[Source, Place]:
        """A place on each line, on its edge of the region if there is room, clear of the others."""
        taken = [self._pixel(vertex) for vertex in self._marked_vertices]
        if self.handles:
            taken += [self._pixel(self._ahead(k * (self._reach + 6) / 2)) for k in range(3)]
        grips = {}
        for source, (line, segment) in self._drawn.items():
            if source[0] != "row" and not line.r and source not in self.handles:
                grips[source] = self._between(*segment, 0.5)
                continue
            stretches = [ends] if len(ends := self._on_boundary(line)) > 1 else []
            spots = (
                self._between(start, end, share)
                for start, end in (*stretches, sorted(segment))
                for share in (0.5, 0.35, 0.65, 0.2, 0.8, 0.1, 0.9)
            )
            for spot in spots:
                grips[source], pixel = spot, self._pixel(spot)
                if all(dist(pixel, other) > _ELBOW_ROOM for other in taken):
                    break
            taken.append(pixel)
        return grips

    def grips(self) -> Iterator[Shape]:
        """The handles of the lines that can be dragged; put this layer last."""
        for source in self.handles:
            if source in self._drawn:
                tip = f"Drag, or use the arrow keys, to move {source_text(self.problem, source)}"
                at, name = self.grip_places[source], handle_name(source)
                yield Point(at, role="handle", handle=name, tip=tip, link=source_link(source))

    @property
    def _marked_vertices(self) -> Sequence[XY]:
        vertices = self.region.vertices
        return [self._focus] if len(vertices) > _MOST_VERTICES and self._focus else vertices

    def vertex_tip(self, vertex: XY) -> str:
        names = (source_name(self.problem, source) for source in self.region.tight(vertex))
        tight = joined(names, most=_MOST_SIDES)
        value = brief(self.problem.value(vertex))
        return f"{show_point(vertex)}\nobjective {value}" + (f"\ntight: {tight}" if tight else "")

    def vertices(self) -> Iterator[Shape]:
        for vertex in self._marked_vertices:
            yield Point(vertex, role="vertex", tip=self.vertex_tip(vertex))

    def clear_spot(self) -> tuple[float, float]:
        """Room for the objective's arrow to turn in, as shares of the window."""
        wide, high = self.size
        u, v = (_ARROW_PIXELS + 16) / wide, (_ARROW_PIXELS + 16) / high
        spots = [(x, y) for y in (1 - v, 0.5, v) for x in (1 - u, 0.5, u)]
        if len(self.visible) > 2:
            us, vs = zip(*map(self.window.unit, self.visible), strict=True)
            spots.insert(0, (min(max(fmean(us), u), 1 - u), min(max(fmean(vs), v), 1 - v)))
        lines = [
            (self.window.unit(ends[0]), self.window.facing((line.p, line.q), self.size))
            for line, ends in self._drawn.values()
        ]

        def clearance(spot: tuple[float, float]) -> float:
            gaps = (
                abs((spot[0] - x) * wide * dx + (spot[1] - y) * high * dy)
                for (x, y), (dx, dy) in lines
            )
            return min([_ARROW_PIXELS + 22, *gaps])

        return max(spots, key=clearance)

    def _room_from(self, start: Place) -> float:
        """The pixels that the objective's arrow has before its handle would leave the frame."""
        if not self.window.contains(start):
            return 0
        axes = zip(self._pixel(start), self._better, self.size, strict=True)
        rooms = ((size - at if way > 0 else at) / abs(way) for at, way, size in axes if way)
        return min(rooms, default=_ARROW_PIXELS + 16) - 16

    @cached_property
    def anchor(self) -> Place:
        """Where the objective's arrow starts."""
        start = self.foot or self._focus
        if start and self._room_from(start) >= _SHORTEST_ARROW:
            return start
        return self.window.place(*(self.spot or self.clear_spot()))

    @cached_property
    def _reach(self) -> float:
        return min(_ARROW_PIXELS, self._room_from(self.anchor))

    @cached_property
    def _better(self) -> tuple[float, float]:
        c, sign = self.problem.c, 1 if self.problem.sense == "max" else -1
        return self.window.facing((sign * c[0], sign * c[1]), self.size)

    def _ahead(self, pixels: float) -> Place:
        return self.window.moved(self.anchor, self._better, pixels, self.size)

    def objective(self, draggable: bool = False) -> Iterator[Shape]:
        """An arrow the way the objective improves, square to its level lines as they are seen."""
        if any(self.problem.c):
            yield Arrow(
                self._ahead(9),
                self._ahead(self._reach),
                role="objective",
                label="better",
                tip="The objective improves this way.",
                link=OBJECTIVE,
                key="better",
            )
        if draggable:
            yield Point(
                self._ahead(self._reach + 6),
                role="objective-handle",
                handle=OBJECTIVE_HANDLE,
                tip="Drag, or use the arrow keys, to turn the objective",
                link=OBJECTIVE,
            )

    def level(self, value: Fraction, role: str = "level", name: str = "z") -> Iterator[Shape]:
        """The line on which the objective has this value."""
        line = HalfPlane.of(self.problem.c, value - self.problem.constant)
        if segment := self.window.segment(line):
            name = "objective" if name in self.problem.names else name
            label = f"{name} = {brief(value)}"
            yield Path(segment, role=role, label=label, link=OBJECTIVE, key=f"level {role}")

    def optimal_edge(self, result: Result) -> Edge | None:
        if result.status != "optimal" or result.x is None or not any(self.problem.c):
            return None
        return self.region.level_edge(self.problem.c, xy(result.x))

    def answer(self, result: Result) -> Iterator[Shape]:
        """The optimal vertex or edge with its level line, or the improving ray."""
        if result.x is None:
            return
        best = [xy(result.x)]
        if result.ray is not None:
            yield from self.ray(best[0], xy(result.ray))
            return
        if result.objective is not None:
            yield from self.level(result.objective)
        if edge := self.optimal_edge(result):
            if segment := self.window.segment(edge.half, *self.region.lines):
                yield Path(segment, role="optimum-edge", tip="Every point of this edge is optimal.")
            best = [end for end in (edge.start, edge.end) if end is not None]
        for point in best:
            yield Point(point, role="optimum", label=brief_point(point), tip=self.vertex_tip(point))

    def ray(self, start: XY, direction: XY, role: str = "ray") -> Iterator[Shape]:
        """An arrow from a point to the frame."""
        normal = -direction[1], direction[0]
        line = HalfPlane.of(normal, dot(normal, start))
        ahead = HalfPlane.of(direction, dot(direction, start)).opposite()
        if segment := self.window.segment(line, ahead):
            near, far = sorted(segment, key=lambda end: dot(direction, end))
            end = self.window.moved(far, self.window.heading(direction, self.size), -3, self.size)
            yield Arrow(near, end, role=role, label=f"ray {brief_point(direction)}")
        yield Point(start, role="current", tip=show_point(start))
