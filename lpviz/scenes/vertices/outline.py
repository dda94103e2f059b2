"""Vertices, rays and lines; a point made of them; and the walk to a vertex."""

from collections.abc import Iterator, Sequence
from itertools import combinations, groupby, pairwise

from lpviz.engines.vertices.outline import Combination, Outline
from lpviz.engines.vertices.walk import WalkStep
from lpviz.geometry.generators import negated
from lpviz.model.numbers import Vector, brief, brief_point, count, dot, joined
from lpviz.scenes.shapes import Arrow, Path, Point, Polygon, Shape
from lpviz.scenes.table import Cell, Table, tabulate
from lpviz.scenes.vertices.layers import Picture, around, pointer, seen

_SHOWN_POINTS = 16


def outline_table(outline: Outline, chosen: Vector | None = None) -> Table:
    """With a `chosen` vertex, it and its neighbours are marked, and the others can be clicked."""
    points, problem = outline.points, outline.problem
    near = outline.neighbours(chosen) if chosen else []
    shown = around(len(points), points.index(chosen) if chosen else 0, _SHOWN_POINTS)
    rows: list[list[Cell | str]] = []
    for k in shown:
        x, noun = points[k], "point" if outline.lines else "vertex"
        cell = Cell(brief_point(x), "chosen" * (x == chosen), click=f"vertex-{k}" * bool(chosen))
        rows.append([noun, cell, brief(problem.value(x)), Cell("adjacent" * (x in near), "good")])
    for noun, ways in (("ray", outline.rays), ("line", outline.lines)):
        for way in ways[:_SHOWN_POINTS]:
            gain = problem.value(way) - problem.constant
            rows.append([noun, brief_point(way), f"{'+' * (gain >= 0)}{brief(gain)} a step"])
    is_cut = len(rows) < len(points) + len(outline.rays) + len(outline.lines)
    title = f"Part of {counts(outline)}" if is_cut else ""
    return Table(rows or [["empty"]], ["", "", "z", ""], title, align="lrrl")


def counts(outline: Outline) -> str:
    parts = [count(len(outline.vertices), "vertex", "vertices")]
    parts += [count(len(outline.rays), "ray")] * bool(outline.rays)
    return joined(parts + [count(len(outline.lines), "line")] * bool(outline.lines))


def outline_shapes(picture: Picture, outline: Outline, chosen: Vector | None) -> Iterator[Shape]:
    near = outline.neighbours(chosen) if chosen else []
    for other in near:
        yield Path([seen(picture, chosen or other), seen(picture, other)], role="hull")
    starts = {way: x for x, way in reversed(outline.endless_edges)}
    for way in outline.rays:
        start = starts.get(way, outline.points[0])
        yield from pointer(picture, start, way, "ray", f"ray {brief_point(way)}")
    for way in outline.lines:
        yield from pointer(picture, outline.points[0], way, "cut", f"line {brief_point(way)}")
        yield from pointer(picture, outline.points[0], negated(way), "cut")
    for k, x in enumerate(outline.points):
        yield Point(
            seen(picture, x),
            role="selected" if x == chosen else "good" if x in near else "vertex",
            label=brief_point(x) if x == chosen or x in near or outline.lines else "",
            tip=brief_point(x),
            click=f"vertex-{k}" if chosen else "",
        )


def combination_shapes(picture: Picture, made: Combination) -> Iterator[Shape]:
    """The simplex of the points used, then a step along each ray and line."""
    corners = [seen(picture, x) for x in made.points]
    yield from (Polygon(three, role="cone") for three in combinations(corners, 3))
    if len(corners) == 2:
        yield Path(corners, role="cone")
    here = tuple(dot(made.points.values(), column) for column in zip(*made.points, strict=True))
    yield from (Path([corner, seen(picture, here)], role="guide") for corner in corners)
    for way, weight in (*made.rays.items(), *made.lines.items()):
        start, here = here, tuple(x + weight * d for x, d in zip(here, way, strict=True))
        label = f"{brief(weight)} × {brief_point(way)}"
        role = "ray" if way in made.rays else "cut"
        yield Arrow(seen(picture, start), seen(picture, here), role=role, label=label)
    for x, weight in made.points.items():
        yield Point(seen(picture, x), role="good", label=brief(weight), tip=brief_point(x))


def combination_table(made: Combination) -> Table:
    noun = "point" if made.lines else "vertex"
    kinds = ((noun, made.points), ("ray", made.rays), ("line", made.lines))
    rows: list[list[Cell | str]] = [
        [kind, brief(weight), f"× {brief_point(v)}"]
        for kind, terms in kinds
        for v, weight in terms.items()
    ]
    total: list[Cell | str] = ["sum", "", Cell(f"= {brief_point(made.x)}", "strong")]
    return Table([*rows, total], ["", "weight", ""], align="lrl", rules=[len(rows)])


def walk_shapes(picture: Picture, steps: Sequence[WalkStep]) -> Iterator[Shape]:
    stops, last = [seen(picture, x) for x, _ in groupby(step.x for step in steps)], steps[-1]
    yield from (Arrow(start, end, gap=5, role="path") for start, end in pairwise(stops))
    if last.kind in ("line", "unbounded") and last.direction:
        yield from pointer(picture, last.x, last.direction, "ray", brief_point(last.direction))
    if last.kind == "line" and last.direction:
        yield from pointer(picture, last.x, negated(last.direction), "ray")
    role = "good" if last.kind == "vertex" else "current"
    yield Point(stops[-1], role=role, label=brief_point(last.x) * (len(stops) > 1))


def walk_table(steps: Sequence[WalkStep]) -> Table:
    rows = [
        [brief_point(step.x), brief(step.objective), ", ".join(step.tight) or "nothing"]
        for step in steps
        if step.kind in ("start", "move")
    ]
    return Table(rows[-_SHOWN_POINTS:], ["point", "z", "tight"], align="rrl", wrap=True)


tabulate.register(Outline, lambda outline: [outline_table(outline)])
