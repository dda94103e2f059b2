"""A region by its vertices and rays, and a point as their combination."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations
from math import sqrt
from typing import Any

from lpviz.drawing.figure import Figure, Note, Panel
from lpviz.drawing.region import xy
from lpviz.drawing.shapes import Arrow, Path, Point, Polygon, Shape
from lpviz.drawing.solid import SpacePicture
from lpviz.drawing.table import Cell, Row, Table, around, tabulate
from lpviz.engines.vertices.outline import Combination, Outline, polyhedron
from lpviz.figures.controls import Slider, notches
from lpviz.figures.layers import Picture, pointer, seen
from lpviz.figures.problem import DataView
from lpviz.figures.registry import shows
from lpviz.figures.vertices.probing import bound_links, breach, linked, marker, tight_names
from lpviz.figures.view import Drag, Sliders
from lpviz.geometry.generators import negated
from lpviz.model.numbers import (
    ONE,
    ZERO,
    Vector,
    brief,
    brief_point,
    count,
    dot,
    joined,
    show_point,
    vector,
)
from lpviz.model.problem import Problem

_SHOWN_POINTS = 16
_BESIDE_A_PICTURE = 12
_MOST_NAMED = 6


def _outline_table(outline: Outline, chosen: Vector | None = None) -> Table:
    """With a `chosen` vertex, it and its neighbours are marked, and the others can be clicked."""
    points, problem = outline.points, outline.problem
    near = outline.neighbours(chosen) if chosen else []
    room = max(_BESIDE_A_PICTURE - len(outline.rays), 4) if chosen else _SHOWN_POINTS
    shown = around(len(points), points.index(chosen) if chosen else 0, room)
    rows: list[Row] = []
    for k in shown:
        x, noun = points[k], "point" if outline.lines else "vertex"
        role, link = "chosen" * (x == chosen), f"vertex-{k}"
        cell = Cell(brief_point(x), role, click=link * bool(chosen))
        value, remark = Cell(brief(problem.value(x)), role), Cell("adjacent" * (x in near), role)
        rows.append([Cell(noun, role or "muted", link=link), cell, value, remark])
    for noun, ways in (("ray", outline.rays), ("line", outline.lines)):
        for k, way in enumerate(ways[:_SHOWN_POINTS]):
            gain, name = (
                problem.value(way) - problem.constant,
                Cell(noun, "muted", link=f"{noun}-{k}"),
            )
            rows.append([name, brief_point(way), f"{'+' * (gain >= 0)}{brief(gain)} a step"])
    is_cut = len(rows) < len(points) + len(outline.rays) + len(outline.lines)
    title = f"Part of {_counts(outline)}" if is_cut else ""
    return Table(rows or [["empty"]], ["", "", "z", ""], title, align="lrrl")


def _counts(outline: Outline) -> str:
    parts = [count(len(outline.vertices), "vertex", "vertices")]
    parts += [count(len(outline.rays), "ray")] * bool(outline.rays)
    return joined(parts + [count(len(outline.lines), "line")] * bool(outline.lines))


def _outline_shapes(picture: Picture, outline: Outline, chosen: Vector | None) -> Iterator[Shape]:
    near = outline.neighbours(chosen) if chosen else []
    for other in near:
        yield Path([seen(picture, chosen or other), seen(picture, other)], role="path")
    starts = {way: x for x, way in reversed(outline.endless_edges)}
    for k, way in enumerate(outline.rays):
        start = starts.get(way, outline.points[0])
        yield from linked(
            f"ray-{k}", pointer(picture, start, way, "path", f"ray {brief_point(way)}")
        )
    for k, way in enumerate(outline.lines):
        for side, label in ((way, f"line {brief_point(way)}"), (negated(way), "")):
            yield from linked(
                f"line-{k}", pointer(picture, outline.points[0], side, "path-outside", label)
            )
    for k, x in enumerate(outline.points):
        yield Point(
            seen(picture, x),
            role="current" if x == chosen else "path" if x in near else _dot(picture, x),
            label=brief_point(x) if x == chosen or x in near or outline.lines else "",
            tip=brief_point(x),
            click=f"vertex-{k}" if chosen else "",
            link=f"vertex-{k}",
        )


def _dot(picture: Picture, x: Vector) -> str:
    return "hidden" if isinstance(picture, SpacePicture) and picture.hides(x) else "vertex"


def _term_link(noun: str, v: Vector) -> str:
    return f"{noun} {show_point(v)}"


def _combination_shapes(picture: Picture, made: Combination) -> Iterator[Shape]:
    """The points used, as discs with their weights' areas; then a step along each ray and line."""
    corners = [seen(picture, x) for x in made.points]
    yield from (Polygon(three, shade=0.7, role="side") for three in combinations(corners, 3))
    if len(corners) == 2:
        yield Path(corners, role="tight")
    here = tuple(dot(made.points.values(), column) for column in zip(*made.points, strict=True))
    for x, corner in zip(made.points, corners, strict=True):
        yield Path([corner, seen(picture, here)], role="guide", link=_term_link("point", x))
    for x, weight in made.points.items():
        at, link, radius = seen(picture, x), _term_link("point", x), max(17 * sqrt(weight), 3)
        yield Point(
            at, radius=radius, role="tight", label=brief(weight), tip=brief_point(x), link=link
        )
    for noun, role, terms in (("ray", "path", made.rays), ("line", "path-outside", made.lines)):
        for way, weight in terms.items():
            start, here = here, tuple(x + weight * d for x, d in zip(here, way, strict=True))
            label, link = f"{brief(weight)} × {brief_point(way)}", _term_link(noun, way)
            ends = seen(picture, start), seen(picture, here)
            yield Arrow(*ends, role=role, label=label, link=link)


def _combination_table(made: Combination) -> Table:
    noun = "point" if made.lines else "vertex"
    kinds = (("point", made.points), ("ray", made.rays), ("line", made.lines))
    rows: list[Row] = [
        [
            Cell(noun if kind == "point" else kind, link=_term_link(kind, v)),
            Cell("", meter=float(weight) if kind == "point" else None),
            brief(weight),
            f"× {brief_point(v)}",
        ]
        for kind, terms in kinds
        for v, weight in terms.items()
    ]
    total: Row = ["sum", "", "", Cell(f"= {brief_point(made.x)}", "strong")]
    return Table([*rows, total], ["", "weight"], align="llrl", rules=[len(rows)], tight=True)


tabulate.register(Outline, lambda outline: [_outline_table(outline)])


@shows(Outline)
class OutlineView(DataView):
    """Click a vertex to see its neighbours."""

    def __init__(self, outline: Outline, sliders: Sliders) -> None:
        super().__init__(outline.problem, sliders)
        self.outline, self.index = outline, -1

    def problem_changed(self) -> None:
        self.outline = polyhedron(self.problem)

    def click(self, target: str) -> None:
        self.index = int(target.removeprefix("vertex-"))

    def figure(self) -> Figure:
        outline, corners = self.outline, self.outline.vertices
        chosen = corners[min(self.index, len(corners) - 1)] if corners else None
        panels: list[Panel] = [_outline_table(outline, chosen)]
        foot = xy(chosen) if chosen and self.problem.n == 2 else chosen
        if picture := self.picture(draggable=True, foot=foot):
            shapes = _outline_shapes(picture, outline, chosen)
            panels.insert(0, picture.scene(picture.base(), picture.grips(), shapes))
        caption = "The region is empty."
        if chosen:
            near = count(len(outline.neighbours(chosen)), "neighbour")
            tight = tight_names(self.problem, chosen)
            where = f"{joined(tight, most=_MOST_NAMED)} {'is' if len(tight) == 1 else 'are'} tight"
            caption = f"{_counts(outline)}; {brief_point(chosen)}, where {where}, has {near}."
        elif outline.lines:
            way = brief_point(outline.lines[0])
            caption = f"The region holds a line along {way}, so it has no vertex."
        return Figure(panels, repr(outline), caption, bound_links(self.problem))


@shows(Problem, "combination")
class CombinationView(DataView):
    """In the plane the point is dragged; otherwise each coordinate has a slider."""

    def __init__(self, problem: Problem, sliders: Sliders, *, at: Any = None) -> None:
        self.outline = polyhedron(problem)
        super().__init__(problem, sliders)
        self.at = _inner_point(self.outline) if at is None else vector(at, "at", problem.n)
        self.coordinates = []
        for j, name in enumerate(problem.names if problem.n != 2 else ()):
            values = [x[j] for x in (*self.outline.points, self.at)]
            room = 4 if self.outline.rays or self.outline.lines or len(set(values)) < 2 else 0
            steps = notches(min(values) - room, max(values) + room)
            self.coordinates.append(self.add(Slider(name, steps, self.at[j], on_change=self._slid)))

    def _slid(self) -> None:
        self.at = tuple(slider.value for slider in self.coordinates)

    def problem_changed(self) -> None:
        self.outline = polyhedron(self.problem)

    def drag(self, event: Drag) -> None:
        self.at = event.at

    def figure(self) -> Figure:
        fault = breach(self.problem, self.at)
        made = None if fault else self.outline.combination(self.at)
        panels: list[Panel] = [_combination_table(made) if made else Note("No combination.")]
        if picture := self.picture([self.at]):
            shapes = _combination_shapes(picture, made) if made else ()
            panels.insert(0, picture.scene(picture.base(), shapes, marker(picture, self.at)))
        if not made:
            caption = f"{brief_point(self.at)} {fault}."
            return Figure(panels, f"{show_point(self.at)} {fault}", caption)
        nouns = ("point", "points") if self.outline.lines else ("vertex", "vertices")
        kinds = ((made.points, nouns), (made.rays, ("ray",)), (made.lines, ("line",)))
        used = joined(count(len(terms), *words) for terms, words in kinds if terms)
        return Figure(panels, repr(made), f"{brief_point(self.at)} is made of {used}.")


def _inner_point(outline: Outline) -> Vector:
    terms = [(x, Fraction(1, len(outline.points))) for x in outline.points]
    terms += [(way, ONE) for way in outline.rays]
    return tuple(sum((w * v[j] for v, w in terms), ZERO) for j in range(outline.problem.n))


@shows(Combination)
def _one_combination(made: Combination, sliders: Sliders) -> CombinationView:
    return CombinationView(made.problem, sliders, at=made.x)
