"""Branch and bound: the tree, the split region and the chart of bounds, linked."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from lpviz.drawing.chart import Series, chart
from lpviz.drawing.figure import Note, Panel, Stack
from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Axes, Path, Point, Scene, Shape
from lpviz.drawing.table import Cell, Row, Table
from lpviz.drawing.window import Window
from lpviz.engines.integer.branch_and_bound import SearchTrace
from lpviz.engines.integer.branching import RULES, fractional_variables
from lpviz.engines.integer.frontier import ORDERS, Node
from lpviz.engines.integer.steps import SearchStep, percent
from lpviz.engines.trace import Trace
from lpviz.figures.integer.long_runs import YOURS, LongRunView
from lpviz.figures.integer.problem import short_point
from lpviz.figures.integer.tree import History, ancestry, tree_scene
from lpviz.figures.layers import line_in, patch
from lpviz.figures.registry import open_view, shows
from lpviz.figures.runs import one_step
from lpviz.figures.view import Sliders, View
from lpviz.geometry.plane import COMPASS, XY, HalfPlane, clipped
from lpviz.model.numbers import ZERO, brief, brief_point, count

_MAX_PIECES = 24
_MAX_STAIRS = 60
_MAX_LISTED = 6
_REGION_SIZE = (370, 290)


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


def _pieces(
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
        yield from line_in(picture.window, line, "cut", step.cut.label)
    # An empty node has only its bound to show.
    for node in step.children or [step.node] * (step.kind == "empty" and step.node.depth > 0):
        line = HalfPlane.of(COMPASS[node.variable], node.limit)
        lost = clipped(lost, line.opposite() if node.upper else line)
        yield from line_in(picture.window, line, "cut", node.branch)
    if step.children or step.cut:
        yield from patch(lost, "removed", "No integer point lies strictly inside this part.")
    if len(corners) > 2:
        yield Path([*corners, corners[0]], role="current")
    else:
        yield from patch(corners, "current")


def _marks(picture: RegionPicture, now: SearchStep, step: SearchStep | None) -> Iterator[Shape]:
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


def _bounds_extent(steps: Sequence[SearchStep]) -> list[tuple[int, Fraction]]:
    """Points that a chart of the whole run must hold."""
    values = [v for name in ("bound", "incumbent") for _, v in _stairs(steps, name)] or [ZERO]
    low, high = min(values), max(values)
    room = low == high
    return [(0, low - room), (max(steps[-1].standing.nodes, 4), high + room)]


def _bounds_chart(steps: Sequence[SearchStep], window: Window, size: tuple[int, int]) -> Scene:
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


def _node_table(step: SearchStep | None) -> Table:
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
    rows: list[Row] = [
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


@shows(SearchTrace)
class SearchView(LongRunView[SearchStep]):
    """Click a closed node to inspect it, an open one to solve it next, a variable to branch."""

    def __init__(self, trace: SearchTrace, sliders: Sliders) -> None:
        self._given = self.settings = trace.settings
        super().__init__(trace, sliders)
        self.order = self.rule_menu("node", ORDERS, self.settings.node)
        self.rule = self.rule_menu("branch", RULES, self.settings.branch)
        self.player.on_change = self._deselect

    def _deselect(self) -> None:
        self.selected: Node | None = None

    def load(self, trace: Trace[SearchStep, Any]) -> None:
        super().load(trace)
        self.history, self._extent = History.of(self.steps), _bounds_extent(self.steps)
        self._deselect()
        # The scale of the bounds changes with the data, so this window yields when it must.
        if (held := self.windows.get("bounds")) and not all(map(held.contains, self._extent)):
            del self.windows["bounds"]

    def afresh(self) -> SearchTrace:
        given, order, rule = self._given, self.order.value, self.rule.value
        self.settings = replace(
            given,
            node=given.node if order == YOURS else order,
            branch=given.branch if rule == YOURS else rule,
        )
        return SearchTrace(self.problem, self.settings)

    def click(self, target: str) -> None:
        what, number, *variable = target.split()
        node = self.history.nodes.get(int(number))
        if node is None or self.history.born[node.number] > self.index:
            return
        if what == "branch" and node.number in self.history.closed:
            self._pick(node, self.history.closed[node.number], int(variable[0]))
        elif self.history.closing(node, self.index):
            self.selected = node
        elif node.number != self._node_being_cut():
            self._pick(node, self.index + 1, None)

    def _node_being_cut(self) -> int | None:
        return self.step.node.number if self.step.cut and self.step.node else None

    def _pick(self, node: Node, index: int, variable: int | None) -> None:
        """Run again with the same steps before `index`, and then with the reader's choice."""
        earlier = [step for step in self.steps[:index] if step.node]
        order = list(dict.fromkeys(step.node.number for step in earlier if step.node))
        variables = {
            step.node.number: step.children[0].variable
            for step in earlier
            if step.node and step.children
        }
        variables |= {} if variable is None else {node.number: variable}
        nodes = dict(enumerate(dict.fromkeys([*order, node.number])))
        self.settings = replace(self.settings, picked_nodes=nodes, picked_variables=variables)
        self.load(SearchTrace(self.problem, self.settings))
        self.player.wanted = self.history.closed.get(node.number, self.index)

    @property
    def shown(self) -> SearchStep | None:
        """The step of the node in question."""
        if self.selected:
            return self.history.closing(self.selected, self.index)
        return self.step if self.step.node else None

    def panels(self) -> list[Panel]:
        is_planar, shown = self.problem.n == 2, self.shown
        size = (430, 290) if is_planar else (490, 350)
        tree = tree_scene(self.history, self.index, shown.node if shown else None, size)
        window = self.hold("bounds", lambda: Window.around(self._extent, equal=False, margin=0.12))
        chart_size = (370, 120) if is_planar else (310, 150)
        chart = _bounds_chart(self.so_far, window, chart_size)
        if is_planar:
            return [Stack([tree, _node_table(shown)]), Stack([self._region(), chart])]
        return [tree, Stack([chart, _node_table(shown)])]

    def _region(self) -> Scene:
        corners = (xy(step.x) for step in self.steps[:12] if step.x)
        picture = self.data.picture(corners, size=_REGION_SIZE)
        picture = replace(picture, labels={line.source: "" for line in picture.region.lines})
        return picture.scene(
            picture.lines(),
            _pieces(picture, self.history, self.index, self.shown),
            self.dots(picture),
            _marks(picture, self.step, self.shown),
            picture.objective(True),
            picture.grips(),
        )

    def caption(self) -> str:
        return self.shown.text if self.selected and self.shown else super().caption()


@shows(Node)
def _node_view(node: Node, sliders: Sliders) -> View:
    return open_view(node.problem, sliders)


@shows(SearchStep, when=lambda step: step.node)
def _node_step_view(step: SearchStep, sliders: Sliders) -> View:
    return open_view(step.node, sliders)


@shows(SearchStep)
def _last_step(step: SearchStep) -> View:
    return one_step(step, Note(step.kind.capitalize(), "strong"))
