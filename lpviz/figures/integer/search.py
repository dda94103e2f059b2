"""Branch and bound: the tree, linked to the split region or else to a chart of the bounds."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from lpviz.drawing.figure import Note, Panel, Stack
from lpviz.drawing.links import Link
from lpviz.drawing.region import xy
from lpviz.drawing.shapes import Axes, Scene
from lpviz.drawing.table import Cell, Table
from lpviz.drawing.window import Window
from lpviz.engines.integer.branch_and_bound import SearchTrace
from lpviz.engines.integer.branching import RULES, fractional_variables
from lpviz.engines.integer.frontier import ORDERS, Node
from lpviz.engines.integer.steps import SearchStep, percent
from lpviz.engines.referees.branches import FollowedSearch
from lpviz.engines.trace import Trace
from lpviz.figures.integer.history import History, node_link
from lpviz.figures.integer.long_runs import YOURS, LongRunView
from lpviz.figures.integer.pieces import Pieces
from lpviz.figures.integer.problem import short_point
from lpviz.figures.integer.tree import Tree
from lpviz.figures.layers import lost
from lpviz.figures.registry import open_view, shows
from lpviz.figures.runs import one_step
from lpviz.figures.squeeze import FOUND, Stairs, squeeze_chart
from lpviz.figures.view import Sliders, View
from lpviz.model.numbers import ZERO, brief, count

_MAX_PIECES = 24
_MAX_STAIRS = 60
_MAX_LISTED = 6
_REGION_SIZE = (376, 336)
_INVITATION = Note("Click a node to see its relaxation.", "hint")


def _stairs(steps: Sequence[SearchStep], name: str) -> Stairs:
    """The bound or the incumbent against the nodes done, at the steps where it moves."""
    points: list[tuple[int, Fraction]] = []
    for step in steps:
        value = getattr(step.standing, name)
        if value is not None and (not points or step is steps[-1] or value != points[-1][1]):
            points.append((step.standing.nodes, value))
    return points


def _both_stairs(steps: Sequence[SearchStep]) -> tuple[Stairs, Stairs, Stairs]:
    """Those of the incumbent and of the bound, and corners that their chart must hold."""
    found, bounds = _stairs(steps, "incumbent"), _stairs(steps, "bound")
    values = [value for _, value in (*found, *bounds)] or [ZERO]
    low, high = min(values), max(values)
    room = low == high
    return found, bounds, [(0, low - room), (max(steps[-1].standing.nodes, 4), high + room)]


def _thinned(stairs: Stairs, now: int) -> Stairs:
    """A few of many, among them the one that holds now and the last."""
    stride, here = 1 + len(stairs) // _MAX_STAIRS, sum(nodes <= now for nodes, _ in stairs) - 1
    return [p for k, p in enumerate(stairs) if k % stride == 0 or k in (here, len(stairs) - 1)]


def _standing(step: SearchStep) -> str:
    bound, best = ("none" if v is None else brief(v) for v in (step.bound, step.incumbent))
    gap = "" if step.gap is None else f", gap {percent(step.gap)}"
    return f"bound {bound}, incumbent {best}{gap}"


def _relaxation(step: SearchStep, node: Node) -> Note:
    value = "" if step.objective is None else f"{brief(step.objective)} "
    work = f"after {count(step.pivots, 'pivot')}"
    if step.x:
        found = f"{value}at {short_point(step.x)} {work}"
    elif step.kind == "empty":
        found = f"infeasible {work}"
    else:
        found = f"at best {value}{work}" if value else "not solved"
    return Note(f"Node {node.number}: {found}")


def _choices(step: SearchStep | None) -> Table | Note:
    """A node's fractional variables, which can be clicked to branch on them."""
    if not (step and step.x and step.children and (node := step.node)):
        return _INVITATION
    chosen = step.children[0].variable
    others = [j for j in fractional_variables(node.root, step.x) if j != chosen]
    choices = [
        Cell(
            f"{node.root.names[j]} = {brief(step.x[j])}",
            "chosen" if j == chosen else "",
            f"Branch on {node.root.names[j]}",
            f"branch {node.number} {j}",
        )
        for j in sorted([chosen, *others[: _MAX_LISTED - 1]])
    ]
    lines = range(0, len(choices), 2)
    rows = [[Cell("" if k else "branch on", "muted"), *choices[k : k + 2]] for k in lines]
    return Table(rows, align="l")


@shows(FollowedSearch)
class TreeView(LongRunView[SearchStep]):
    """Click a closed node to inspect it."""

    open_tip = "is open"

    def __init__(self, trace: Trace[SearchStep, Any], sliders: Sliders) -> None:
        super().__init__(trace, sliders)
        self.player.on_change = self._deselect

    def _deselect(self) -> None:
        self.selected: Node | None = None

    def load(self, trace: Trace[SearchStep, Any]) -> None:
        super().load(trace)
        self.history = History.of(self.steps, self.open_tip)
        self._deselect()

    def mark(self, step: SearchStep) -> str:
        is_closed = step.kind not in ("cut", "mistake")
        return f"node {step.node.number}" if step.node and is_closed else step.kind

    def click(self, target: str) -> None:
        node = self.history.nodes.get(int(target.split()[1]))
        if node and self.history.closing(node, self.index):
            self.selected = node

    def choices(self, step: SearchStep | None) -> Table | Note:
        return _INVITATION

    @property
    def shown(self) -> SearchStep | None:
        """The step of the node in question: at the end, the one that gave the incumbent."""
        if self.selected:
            return self.history.closing(self.selected, self.index)
        if self.step.node:
            return self.step
        return next((step for step in reversed(self.so_far) if step.kind == "integer"), None)

    def panels(self) -> list[Panel]:
        is_planar, shown = self.problem.n == 2, self.shown
        node = shown.node if shown else None
        tree = Tree(self.history, self.index, node, (424, 296) if is_planar else (528, 360))
        about = [_relaxation(shown, node)] if shown and node else []
        if is_planar:
            return [Stack([tree.scene("focus"), *about, self.choices(shown)]), self._region(tree)]
        return [tree.scene("current"), Stack([self._chart(), *about, self.choices(shown)])]

    def _chart(self) -> Scene:
        found, bounds, extent = self.kept("stairs", _both_stairs, self.history.steps)
        # The scale of the bounds changes with the data, so this window yields when it must.
        if (held := self.windows.get("bounds")) and not all(map(held.contains, extent)):
            del self.windows["bounds"]
        window = self.hold("bounds", lambda: Window.around(extent, equal=False, margin=0.12))
        now, axes = self.step.standing.nodes, Axes("nodes done", whole=(True, False))
        found, bounds = _thinned(found, now), _thinned(bounds, now)
        names, title = ("incumbent", "bound"), _standing(self.step)
        scene = squeeze_chart(
            found, bounds, now, window, axes, (280, 160), names=names, title=title
        )
        return replace(scene, name="bounds", links=(Link(FOUND, "purple", ("incumbent",)),))

    def _region(self, tree: Tree) -> Scene:
        shown, corners = self.shown, (xy(step.x) for step in self.steps[:12] if step.x)
        here = (shown and shown.x) or self.step.standing.best_x
        labels = {("row", i): label for i, label in enumerate(self.problem.labels)}
        labels |= {(end, j): "" for end in ("low", "high") for j in (0, 1)}
        foot = xy(here) if here else None
        picture = self.data.picture(corners, size=_REGION_SIZE, labels=labels, foot=foot)
        nodes = {*tree.nodes, *self.history.open_nodes(self.index)[-_MAX_PIECES:]}
        ordered = sorted(nodes, key=lambda node: node.number)
        pieces = Pieces(picture, self.history, self.index)
        scene = picture.scene(
            (line for line in picture.lines() if line.role not in ("forbidden", "boundary")),
            pieces.areas(ordered),
            pieces.change(shown) if shown and shown.node else (),
            self.dots(picture),
            (replace(shape, label="") for shape in picture.objective(True)),
            picture.grips(),
            pieces.marks(shown),
            lost(shown),
            title=_standing(self.step),
        )
        # Here the colours go to the nodes.
        rows = (link._replace(colour="slate") for link in scene.links)
        best = Link(FOUND, "purple", ("incumbent",))
        return replace(scene, links=(*rows, best, *self._node_links(ordered)))

    def _node_links(self, nodes: Sequence[Node]) -> Iterator[Link]:
        """The sentence names a node, and its children by their conditions if no other has them."""
        shown, uses = self.shown, Counter(node.branch for node in nodes)
        for node in nodes:
            words = [f"node {node.number}"] * (shown is not None and node is shown.node)
            if shown and node in shown.children and uses[node.branch] == 1:
                words.append(node.branch)
            yield Link(node_link(node), self.history.colour(node, self.index), tuple(words))

    def caption(self) -> str:
        return self.shown.text if self.selected and self.shown else super().caption()


@shows(SearchTrace)
class SearchView(TreeView):
    """Click an open node to solve it next, or a variable to branch on it."""

    open_tip = "is open; click to solve it next"

    def __init__(self, trace: SearchTrace, sliders: Sliders) -> None:
        self._given = self.settings = trace.settings
        super().__init__(trace, sliders)
        self.order = self.rule_menu("node", ORDERS, self.settings.node)
        self.rule = self.rule_menu("branch", RULES, self.settings.branch)

    def choices(self, step: SearchStep | None) -> Table | Note:
        return _choices(step)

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


@shows(Node)
def _node_view(node: Node, sliders: Sliders) -> View:
    return open_view(node.problem, sliders)


@shows(SearchStep, when=lambda step: step.node)
def _node_step_view(step: SearchStep, sliders: Sliders) -> View:
    return open_view(step.node, sliders)


@shows(SearchStep)
def _last_step(step: SearchStep) -> View:
    return one_step(step, Note(step.kind.capitalize(), "strong"))
