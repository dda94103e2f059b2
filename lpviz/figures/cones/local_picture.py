"""A region's cones, drawn where they belong and again in the plane of directions."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Path, Point, Polygon, Scene, Shape
from lpviz.drawing.table import Cell, Row, Table, cells
from lpviz.engines.cones.cone import Cone, Membership
from lpviz.engines.cones.local import Fan
from lpviz.figures.cones.cone_picture import shortened
from lpviz.figures.cones.rose import DIAL, ENDLESS, Rose, dial
from lpviz.figures.layers import line_in
from lpviz.geometry.generators import negated
from lpviz.geometry.plane import XY, convex_hull
from lpviz.model.inequalities import Inequality, source_name
from lpviz.model.numbers import Vector, brief, brief_point
from lpviz.model.problem import Problem

C_HANDLE, DIAL_HANDLE = "c", "dial"
REACH = 74  # pixels of a cone that are drawn on a region
_C_ON_REGION, _C_ON_DIAL, _NORMAL_ON_DIAL = 52, 78, 100
_COLOURS = (2, 4, 3, 5, 6, 1)  # blue comes last, since it is the region's


@dataclass(frozen=True)
class Pull:
    """The one of c and −c that must lie in the normal cone for a point to be optimal."""

    vector: Vector
    name: str
    inward: bool

    @staticmethod
    def of(problem: Problem, inward: bool) -> "Pull":
        if (problem.sense == "max") != inward:
            return Pull(problem.c, "c", inward)
        return Pull(negated(problem.c), "−c", inward)

    @property
    def facing(self) -> str:
        return "inward" if self.inward else "outward"


def plain_region(picture: RegionPicture) -> Iterator[Shape]:
    """Without the small arrows on the lines, which would be taken for normals."""
    return (shape for shape in picture.base() if shape.role != "side")


def cone_pair(rose: Rose, allowed: Cone, normal: Cone, reach: float = ENDLESS) -> Iterator[Shape]:
    """A cone of directions with its polar or dual, and the right angles between them."""
    yield from rose.cone(allowed, "cone", reach)
    yield from rose.cone(normal, "dual-cone", reach)
    yield from rose.right_angles(allowed, normal)


def escape(found: Membership, pull: Pull) -> Vector | None:
    """The improving direction that proves a pull to be outside a normal cone."""
    return found.y and (found.y if pull.inward else negated(found.y))


def arrows_at(rose: Rose, found: Membership, pull: Pull) -> Iterator[Shape]:
    if way := escape(found, pull):
        yield from rose.arrow(way, _C_ON_REGION - 12, "path", "d", pull.vector)
    yield from rose.pointer(pull.vector, _C_ON_REGION, pull.name, C_HANDLE)


def normal_name(row: Inequality, pull: Pull) -> str:
    """a2 for the left side of row 2, e1 for a bound on the first variable."""
    kind, k = row.source
    sign = "−" if (row.sign < 0) != pull.inward else ""
    return f"{sign}{'a' if kind == 'row' else 'e'}{k + 1}"


def direction_dial(
    allowed: Cone, found: Membership, pull: Pull, names: Sequence[str], title: str
) -> Scene:
    """The cones from the origin, and c either made up of the normals or beaten by a direction."""
    named = zip(found.cone.generators, names, strict=False)
    normals = (DIAL.arrow(g, _NORMAL_ON_DIAL, "normal", name, pull.vector) for g, name in named)
    way = escape(found, pull)
    return dial(
        cone_pair(DIAL, allowed, found.cone),
        DIAL.parallelogram([[w * x for x in g] for w, g in found.terms()], _C_ON_DIAL),
        DIAL.pointer(pull.vector, _C_ON_DIAL, pull.name, DIAL_HANDLE),
        *normals,
        DIAL.arrow(way, _C_ON_DIAL - 20, "path", "d", pull.vector) if way else (),
        [Point((0, 0), role="vertex")],
        title=title,
    )


def weights_table(
    problem: Problem, rows: Sequence[Inequality], found: Membership, pull: Pull
) -> Table:
    lines: list[Row] = [
        [
            source_name(problem, row.source),
            f"{normal_name(row, pull)} = {brief_point(g)}",
            brief(found.weights[k]) if found.weights else "",
        ]
        for k, (row, g) in enumerate(zip(rows, found.cone.generators, strict=True))
    ] or [[Cell("none", "muted")]]
    verdict = Cell("inside", "good") if found else Cell("outside", "bad")
    lines.append(["", Cell(f"{pull.name} = {brief_point(pull.vector)}", "objective"), verdict])
    header = ["tight", f"{pull.facing} normal", "weight"]
    return Table(lines, header, align="lr", rules=[len(lines) - 1])


def _areas(fan: Fan) -> dict[Vector, str]:
    """A colour for each vertex, taken in order round the region so that neighbours differ."""
    ring = convex_hull(map(xy, fan))
    numbers = [_COLOURS[k % len(_COLOURS)] for k in range(len(ring))]
    if len(ring) > 1 and numbers[-1] == numbers[0]:
        numbers[-1] = _COLOURS[2]
    return {vertex: f"area-{number}" for vertex, number in zip(ring, numbers, strict=True)}


def _sector(
    rose: Rose, cone: Cone, area: str, is_chosen: bool, reach: float = ENDLESS
) -> list[Shape]:
    role = "tight" if is_chosen else "muted"
    shapes = rose.cone(cone, role, reach, area=area)
    # A second coat deepens the colour.
    return [*shapes[:1] * (is_chosen and isinstance(shapes[0], Polygon)), *shapes]


def fan_on_region(
    picture: RegionPicture, fan: Fan, best: Sequence[Vector], shrink: Fraction
) -> Iterator[Shape]:
    """Each vertex with its cone. Shrinking the region to a point brings the cones together."""
    corners = [*map(xy, fan)]
    centre = [sum(values, Fraction()) / len(corners) for values in zip(*corners, strict=True)]

    def shrunk(point: Sequence[Fraction]) -> XY:
        return xy([x + shrink * (middle - x) for x, middle in zip(point, centre, strict=True)])

    if shrink:
        outline = [shrunk(corner) for corner in picture.visible]
        yield Path([*picture.visible, *picture.visible[:1]], role="guide")
        yield Polygon(outline, role="feasible")
        yield Path([*outline, *outline[:1]], role="constraint")
    else:
        yield from picture.area()
        for edge in picture.region.edges:
            yield from line_in(picture.window, edge.half, "constraint", within=picture.region.lines)
    for vertex, area in _areas(fan).items():
        rose = Rose(shrunk(vertex), picture.window, picture.size)
        yield from _sector(rose, fan[vertex], area, vertex in best, REACH * 0.8)
    for vertex in fan:
        label = "" if shrink else brief_point(vertex)
        role = "optimum" if vertex in best else "vertex"
        yield Point(shrunk(vertex), role=role, label=label, tip=picture.vertex_tip(xy(vertex)))


def fan_dial(fan: Fan, best: Sequence[Vector], pull: Pull) -> Scene:
    areas = sorted(_areas(fan).items(), key=lambda item: item[0] in best)
    return dial(
        (shape for v, area in areas for shape in _sector(DIAL, fan[v], area, v in best)),
        (DIAL.name(fan[v], brief_point(v), 108) for v in fan),
        DIAL.pointer(pull.vector, 62, pull.name, DIAL_HANDLE),
        title=f"The {pull.facing} normal fan",
    )


def fan_table(fan: Fan, best: Sequence[Vector], pull: Pull) -> Table:
    vertices = sorted(fan, key=lambda vertex: vertex not in best)
    rows: list[Row] = []
    for vertex, text in zip(vertices, shortened([*map(brief_point, vertices)]), strict=False):
        role = "chosen" if vertex in best else ""
        made = ", ".join(map(brief_point, fan[vertex].generators)) if text[0] == "(" else ""
        rows.append(cells([text, made], role))
    return Table(rows, ["vertex", f"its {pull.facing} normal cone is generated by"], align="l")
