"""The tree of a search, folded from its steps. Subtrees that do not fit are drawn as triangles."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import log2

from lpviz.engines.integer.frontier import Node
from lpviz.engines.integer.steps import SearchStep
from lpviz.model.numbers import brief, count, decimal
from lpviz.scenes.shapes import Arrow, Label, Path, Point, Polygon, Scene, Shape
from lpviz.scenes.window import Window

ROLES = {"branch": "node", "integer": "good", "pruned": "fill-2", "empty": "bad", "open": "fill-1"}
_LEGEND = [("fill-1", "open"), ("good", "✓ integer"), ("fill-2", "▾ by bound"), ("bad", "× empty")]
_SIGNS = {"integer": "✓", "pruned": "▾", "empty": "×"}
_LEVELS = 8
_SLOT, _ROOMY = 30, 50  # pixels for a leaf: at least, and with labels
_RADIUS = 12


class History:
    """When each node of a run appeared and was closed, as indices of `steps`."""

    def __init__(self, steps: Sequence[SearchStep]) -> None:
        self.steps = steps
        self.nodes: dict[int, Node] = {}
        self.born: dict[int, int] = {}
        self.closed: dict[int, int] = {}
        self.cuts: dict[int, list[int]] = {}
        for k, step in enumerate(steps):
            for node in (step.node, *step.children):
                if node and node.number not in self.nodes:
                    self.nodes[node.number], self.born[node.number] = node, k
            if step.node and step.cut:
                self.cuts.setdefault(step.node.number, []).append(k)
            elif step.node:
                self.closed[step.node.number] = k

    def closing(self, node: Node, index: int) -> SearchStep | None:
        """The step that closed a node, if it is among those up to `index`."""
        k = self.closed.get(node.number, index + 1)
        return self.steps[k] if k <= index else None

    def children(self, node: Node) -> tuple[Node, ...]:
        return self.steps[self.closed[node.number]].children if node.number in self.closed else ()

    def open_nodes(self, index: int) -> list[Node]:
        closed, last = self.closed, len(self.steps)
        born = self.born.items()
        return [self.nodes[n] for n, k in born if k <= index < closed.get(n, last)]

    def sizes(self, index: int) -> dict[int, int]:
        """How many nodes there are by now at and under each node that has children."""
        sizes: dict[int, int] = {}
        for step in reversed(self.steps[: index + 1]):
            if step.node and step.children:
                down, up = step.children
                sizes[step.node.number] = 1 + sizes.get(down.number, 1) + sizes.get(up.number, 1)
        return sizes


def ancestry(node: Node | None) -> Iterator[Node]:
    while node:
        yield node
        node = node.parent


def _unfolded(history: History, focus: Node, most_leaves: int) -> tuple[Node, set[int]]:
    """The top node to draw, and the nodes whose children are drawn: those near `focus` first."""
    reach = _LEVELS - 1 - 2 * bool(history.children(focus))
    path = [node for node, _ in zip(ancestry(focus), range(reach + 1), strict=False)]
    top = path[-1]
    shown = {node.number for node in path if history.children(node)}
    waiting = deque(child for node in path[:1] + path[:0:-1] for child in history.children(node))
    while waiting and len(shown) + 1 < most_leaves:
        node = waiting.popleft()
        if node.number not in shown and node.depth - top.depth < _LEVELS - 1:
            shown |= {node.number} if history.children(node) else set()
            waiting += history.children(node)
    return top, shown


@dataclass
class _Drawing:
    """Places come from the whole run, so that stepping through a small tree moves nothing."""

    history: History
    index: int
    focus: Node
    size: tuple[int, int]

    def __post_init__(self) -> None:
        width, height = self.size
        self.top, self.unfolded = _unfolded(self.history, self.focus, width // _SLOT)
        self.slots: dict[Node, float] = {}
        self.leaves = 0
        self._place(self.top)
        self.slot = min((width - 30) / self.leaves, 130)
        levels = max(node.depth for node in self.slots) - self.top.depth
        self.drop = min((height - 64) / max(levels, 1), 72)
        self.path = {node.number for node in ancestry(self.focus)}
        is_folded = any(self.history.children(n) and n.number not in self.unfolded for n in self.slots)
        self.sizes = self.history.sizes(self.index) if is_folded else {}

    def _place(self, node: Node) -> float:
        if node.number in self.unfolded:
            self.slots[node] = sum(map(self._place, self.history.children(node))) / 2
        else:
            self.slots[node], self.leaves = self.leaves, self.leaves + 1
        return self.slots[node]

    def at(self, node: Node) -> tuple[float, float]:
        x = self.size[0] / 2 + (self.slots[node] - (self.leaves - 1) / 2) * self.slot
        return x, self.size[1] - 26 - (node.depth - self.top.depth) * self.drop

    def shapes(self) -> Iterator[Shape]:
        present = [node for node in self.slots if self.history.born[node.number] <= self.index]
        for node in present:
            if node.parent and node is not self.top:
                is_named = self.slot >= _ROOMY or node.number in self.path
                label = node.branch if is_named and self.drop > 40 else ""
                start, end = self.at(node.parent), self.at(node)
                yield Arrow(start, end, gap=_RADIUS, head=False, role="link", label=label)
        if self.top.parent:
            x, y = self.at(self.top)
            yield Path([(x, y + _RADIUS), (x, y + 26)], role="guide")
            tip, click = f"{count(self.top.depth, 'level')} above", f"node {self.top.parent.number}"
            yield Point((14, y), "↑", 10, role="node", label=tip, tip=f"{tip}; go up", click=click)
        if self.focus in present:
            yield Point(self.at(self.focus), radius=_RADIUS + 3.5, role="selected")
        for node in present:
            yield from self._node(node)

    def _node(self, node: Node) -> Iterator[Shape]:
        step, (x, y) = self.history.closing(node, self.index), self.at(node)
        click = f"node {node.number}"
        if node.number in self.sizes and node.number not in self.unfolded:
            size = self.sizes[node.number]
            wide, deep = min(self.slot / 2 - 1, 22), min(12 + 3 * log2(size), 34)
            corners = [(x, y + _RADIUS), (x + wide, y + _RADIUS - deep), (x - wide, y + _RADIUS - deep)]
            tip = f"{node!r} and {size - 1:,} nodes under it; click to unfold"
            yield Polygon(corners, role="fill-6", tip=tip, click=click)
            text = str(size) if size < 1000 else f"{round(size / 1000)}k"
            yield Label((x, y + _RADIUS - deep - 8), text, role="muted")
            return
        kind = step.kind if step else "open"
        tip = step.text if step else f"{node!r} is open; click to solve it next"
        value = step.objective if step else None
        worth = "" if value is None else decimal(value, 4) if value % 1 else brief(value)
        is_roomy = self.slot >= _ROOMY
        label = worth if kind == "branch" and (is_roomy or node is self.focus) else ""
        text = str(node.number)
        yield Point((x, y), text, _RADIUS, role=ROLES[kind], label=label, tip=tip, click=click)
        if kind in _SIGNS:
            text = f"{_SIGNS[kind]} {worth if is_roomy else ''}".strip()
            yield Label((x, y - _RADIUS - 12), text, role=ROLES[kind])


def tree_scene(history: History, index: int, focus: Node | None, size: tuple[int, int]) -> Scene:
    """The tree as it stands after step `index`, unfolded around `focus`."""
    focus = focus or history.nodes.get(0)
    shapes = list(_Drawing(history, index, focus, size).shapes()) if focus else []
    done, total = history.steps[index].standing.nodes, history.steps[-1].standing.nodes
    title = f"{done:,} of {total:,} node{'s' * (total != 1)} done"
    return Scene(shapes, Window.of(0, size[0], 0, size[1]), size=size, title=title, legend=_LEGEND)
