"""What stands beside a search tree: the split region, the bounds, and the node in question."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from lpviz.engines.integer.branching import fractional_variables
from lpviz.engines.integer.frontier import Node
from lpviz.engines.integer.steps import SearchStep, percent
from lpviz.geometry.plane import COMPASS, XY, HalfPlane, clipped
from lpviz.model.numbers import brief, brief_point, count
from lpviz.scenes.chart import Series, chart
from lpviz.scenes.integer.lattice import patch
from lpviz.scenes.integer.problem import short_point
from lpviz.scenes.integer.tree import History, ancestry
from lpviz.scenes.region import RegionPicture, xy
from lpviz.scenes.shapes import Axes, Path, Point, Scene, Shape
from lpviz.scenes.table import Cell, Table
from lpviz.scenes.window import Window

_MAX_PIECES = 24
_MAX_STAIRS = 60
_MAX_LISTED = 6


def _piece(picture: RegionPicture, history: History, node: Node, index: int) -> Sequence[XY]:
    """The corners of a node's region, with the cuts made before step `index`."""
    corners: Sequence[XY] = picture.visible
    for j, (now, first) in enumerate(zip(node.bounds, node.root.bounds, strict=True)):
        for is_upper, limit in enumerate(now):
            if limit is not None and limit != first[is_upper]:
                half = HalfPlane.of(COMPASS[j], limit)
                corners = clipped(corners, half if is_upper else half.opposite())
    for above in ancestry(node) if history.cuts else ():
        for k in history.cuts.get(above.number, ()):
            if k < index and (cut := history.steps[k].cut):
                corners = clipped(corners, HalfPlane.of(cut.a, cut.b))
    return corners


def pieces(
    picture: RegionPicture, history: History, index: int, step: SearchStep | None
) -> Iterator[Shape]:
    """The whole region in grey, the open nodes in blue, and what `step` did with its node."""
    yield from (
        picture.area("muted") if len(picture.visible) != 2 else patch(picture.visible, "muted")
    )
    for node in history.open_nodes(index)[-_MAX_PIECES:]:
        tip = f"{node!r} is open; click to solve it next"
        corners = _piece(picture, history, node, index + 1)
        yield from patch(corners, "fill-1", tip, f"node {node.number}")
    if not step or not step.node:
        return
    corners = _piece(picture, history, step.node, index + (step.cut is None))
    lost = corners
    if step.cut:
        line = HalfPlane.of(step.cut.a, step.cut.b)
        lost = clipped(corners, line.opposite())
        if segment := picture.window.segment(line):
            yield Path(segment, role="cut", label=step.cut.label)
    # An empty node has only its bound to show.
    for node in step.children or [step.node] * (step.kind == "empty" and step.node.depth > 0):
        line = HalfPlane.of(COMPASS[node.variable], node.limit)
        lost = clipped(lost, line.opposite() if node.upper else line)
        if segment := picture.window.segment(line):
            yield Path(segment, role="cut", label=node.branch)
    if step.children or step.cut:
        yield from patch(lost, "removed", "No integer point lies strictly inside this part.")
    if len(corners) > 2:
        yield Path([*corners, corners[0]], role="current")
    else:
        yield from patch(corners, "current")


def marks(picture: RegionPicture, now: SearchStep, step: SearchStep | None) -> Iterator[Shape]:
    """The incumbent with its level line, and the optimum of the node in question."""
    best = now.standing.best_x
    if step and step.x and step.x != best:
        yield Point(xy(step.x), role="current", label=brief_point(step.x))
    if now.incumbent is not None:
        yield from picture.level(now.incumbent)
    if best:
        role = "optimum" if now.kind == "optimal" else "good"
        yield Point(xy(best), role=role, label=brief_point(best), tip="the incumbent")


def _stairs(steps: Sequence[SearchStep], name: str) -> list[tuple[int, Fraction]]:
    """The bound or the incumbent against the nodes done, at a few of the steps where it moves."""
    points: list[tuple[int, Fraction]] = []
    for step in (*steps[:: 1 + len(steps) // (4 * _MAX_STAIRS)], *steps[-1:]):
        value = getattr(step.standing, name)
        if value is not None and (not points or step is steps[-1] or value != points[-1][1]):
            points.append((step.standing.nodes, value))
    return points[:-1][:: 1 + len(points) // _MAX_STAIRS] + points[-1:]


def bounds_extent(steps: Sequence[SearchStep]) -> list[tuple[int, Fraction]]:
    """Points that a chart of the whole run must hold."""
    values = [v for name in ("bound", "incumbent") for _, v in _stairs(steps, name)] or [
        Fraction(0)
    ]
    low, high = min(values), max(values)
    room = low == high
    return [(0, low - room), (max(steps[-1].standing.nodes, 4), high + room)]


def bounds_chart(steps: Sequence[SearchStep], window: Window, size: tuple[int, int]) -> Scene:
    now = steps[-1]
    bound, best = ("none" if v is None else brief(v) for v in (now.bound, now.incumbent))
    title = f"bound {bound}, incumbent {best}"
    title += "" if now.gap is None else f", gap {percent(now.gap)}"
    series = [
        Series(_stairs(steps, "bound"), "series-1", "bound", stairs=True),
        Series(_stairs(steps, "incumbent"), "series-3", "incumbent", stairs=True),
    ]
    axes = Axes("nodes done", whole=(True, False))
    return chart(series, window, axes, size=size, title=title, name="bounds")


def node_table(step: SearchStep | None) -> Table:
    """A node's relaxation. Its fractional variables can be clicked, to branch on them."""
    if not step or not (node := step.node):
        return Table([[Cell("Click a node to see its relaxation.", "muted")]], align="l")
    added = {(above.variable, above.upper): above.branch for above in reversed([*ancestry(node)])}
    limits = [text for text in added.values() if text]
    more = f", and {len(limits) - _MAX_LISTED} more" if len(limits) > _MAX_LISTED else ""
    value = "" if step.objective is None else f"{brief(step.objective)} "
    work = f"after {count(step.pivots, 'pivot')}"
    if step.x:
        found = f"{value}at {short_point(step.x)} {work}"
    elif step.kind == "empty":
        found = f"infeasible {work}"
    else:
        found = f"at best {value}{work}" if value else "not solved"
    rows: list[list[Cell | str]] = [
        [Cell("added bounds", "muted"), ", ".join(limits[-_MAX_LISTED:]) + more or "none"],
        [Cell("relaxation", "muted"), found],
    ]
    if step.x and step.children:
        chosen = step.children[0].variable
        others = [j for j in fractional_variables(node.root, step.x) if j != chosen]
        for k, j in enumerate(sorted([chosen, *others[: _MAX_LISTED - 1]])):
            text = f"{node.root.names[j]} = {brief(step.x[j])}"
            role, click = "chosen" if j == chosen else "", f"branch {node.number} {j}"
            cell = Cell(text, role, f"Branch on {node.root.names[j]}", click)
            rows.append([Cell("" if k else "branch on", "muted"), cell])
    return Table(rows, title=f"Node {node.number}", align="l", wrap=True)
