"""A cone by itself: its vectors, its dual or polar, and a point inside or outside it."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import zip_longest

from lpviz.drawing.region import xy
from lpviz.drawing.shapes import Arrow, Point, Polygon, Shape
from lpviz.drawing.solid import Stage
from lpviz.drawing.table import Cell, Row, Table
from lpviz.drawing.window import SIZE, Window
from lpviz.engines.cones.cone import Cone, Membership
from lpviz.figures.cones.rose import Rose
from lpviz.figures.layers import line_in
from lpviz.geometry.plane import HalfPlane, clipped
from lpviz.geometry.polyhedron import HalfSpace
from lpviz.model.errors import LimitError
from lpviz.model.notation import linear
from lpviz.model.numbers import ZERO, Vector, brief, brief_point, dot

MAX_LINES = 24
_TOO_MANY = "too many to list"


def fit_vectors(vectors: Iterable[Vector]) -> Window:
    """Equal axes with the origin in the middle, so that there is room for a polar."""
    reach = max((abs(entry) for v in vectors for entry in v), default=0) or 3
    return Window.around([(-reach, -reach), (reach, reach)], equal=True, margin=0.14)


def fit_columns(vectors: Sequence[Vector]) -> Window:
    """Equal axes, with a little room behind the origin."""
    behind = [(-x / 3, -y / 3) for x, y in vectors]
    return Window.around([*map(xy, vectors), *behind], equal=True, margin=0.2)


def vector_arrows(vectors: Sequence[Vector], names: Sequence[str], role: str) -> Iterator[Shape]:
    for v, name in zip(vectors, names, strict=True):
        yield Arrow((0, 0), xy(v), role=role, tip=f"{name} = {brief_point(v)}")
        yield Point(xy(v), role="lattice", label=name)


def solid_cone(stage: Stage, cone: Cone, reach: Fraction, role: str) -> Iterator[Shape]:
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


def proof_shapes(found: Membership, window: Window) -> Iterator[Shape]:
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


def proof_table(found: Membership, names: Sequence[str], point: str, noun: str) -> Table:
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
