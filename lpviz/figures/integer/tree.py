"""The tree of a search, folded from its steps. Subtrees that do not fit are drawn as triangles."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from math import log2

from lpviz.drawing.shapes import Arrow, Label, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.window import Window
from lpviz.engines.integer.frontier import Node
from lpviz.engines.integer.steps import SearchStep
from lpviz.model.numbers import brief, count, decimal

ROLES = {"branch": "node", "integer": "good", "pruned": "fill-2", "empty": "bad", "open": "fill-1"}
_LEGEND = [
    ("fill-1", "open"),
    ("good", "✓ integer"),
    ("fill-2", "▾ bound"),
    ("bad", "× empty"),
    ("fill-6", "folded"),
]
_SIGNS = {"integer": "✓", "pruned": "▾", "empty": "×"}
_MARGIN, _LEAST_DROP = 62, 20  # pixels above and below the levels, and between two of them
_SLOT, _ROOMY = 30, 50  # pixels for a leaf: at least, and with labels


@dataclass(frozen=True)  # so that a view's twins share it
class History:
    """When each node of a run appeared and was closed, as indices of `steps`."""

    steps: Sequence[SearchStep]
    nodes: Mapping[int, Node]
    born: Mapping[int, int]
    closed: Mapping[int, int]
    cuts: Mapping[int, Sequence[int]]

    @staticmethod
    def of(steps: Sequence[SearchStep]) -> "History":
        nodes, born, closed, cuts = dict[int, Node](), {}, {}, dict[int, list[int]]()
        for k, step in enumerate(steps):
            for node in (step.node, *step.children):
                if node and node.number not in nodes:
                    nodes[node.number], born[node.number] = node, k
            if step.node and step.cut:
                cuts.setdefault(step.node.number, []).append(k)
            elif step.node:
                closed[step.node.number] = k
        return History(steps, nodes, born, closed, cuts)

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


def _unfolded(
    history: History, index: int, focus: Node, size: tuple[int, int]
) -> tuple[Node, set[int]]:
    """The top node to draw, and the nodes whose children get a place: those near `focus` first.

    A small tree keeps places for nodes yet to come, so that stepping through it moves nothing.
    """
    most_leaves, levels = size[0] // _SLOT, (size[1] - _MARGIN) // _LEAST_DROP
    is_small = len(history.nodes) < 2 * most_leaves

    def children(node: Node) -> tuple[Node, ...]:
        return history.children(node) if is_small or history.closing(node, index) else ()

    path = list(islice(ancestry(focus), levels + 1 - bool(children(focus))))
    top = path[-1]
    shown = {node.number for node in path if children(node)}
    waiting = deque(child for node in path[:1] + path[:0:-1] for child in children(node))
    while waiting and len(shown) + 1 < most_leaves:
        node = waiting.popleft()
        if node.number not in shown and node.depth - top.depth < levels and children(node):
            shown.add(node.number)
            waiting += children(node)
    return top, shown


class _Drawing:
    def __init__(self, history: History, index: int, focus: Node, size: tuple[int, int]) -> None:
        self.history, self.index, self.focus, self.size = history, index, focus, size
        self.top, self.unfolded = _unfolded(history, index, focus, size)
        self.slots: dict[Node, float] = {}
        self.leaves = 0
        self._place(self.top)
        self.slot = min((size[0] - 30) / self.leaves, 130)
        levels = max(node.depth for node in self.slots) - self.top.depth
        self.drop = min((size[1] - _MARGIN) / max(levels, 1), 72)
        self.radius = 12 if self.drop >= 32 else 7
        self.is_roomy = self.slot >= _ROOMY and self.drop >= 36
        is_folded = any(history.children(n) and n.number not in self.unfolded for n in self.slots)
        self.sizes = history.sizes(index) if is_folded else {}

    def _place(self, node: Node) -> float:
        if node.number in self.unfolded:
            self.slots[node] = sum(map(self._place, self.history.children(node))) / 2
        else:
            self.slots[node], self.leaves = self.leaves, self.leaves + 1
        return self.slots[node]

    def at(self, node: Node) -> tuple[float, float]:
        x = self.size[0] / 2 + (self.slots[node] - (self.leaves - 1) / 2) * self.slot
        return x, self.size[1] - 22 - (node.depth - self.top.depth) * self.drop

    def shapes(self) -> Iterator[Shape]:
        present = [node for node in self.slots if self.history.born[node.number] <= self.index]
        links = [(self.at(n.parent), n) for n in present if n.parent and n is not self.top]
        for start, node in links:
            yield Arrow(start, self.at(node), gap=self.radius, head=False, role="link")
        if self.top.parent:
            x, y = self.at(self.top)
            yield Path([(x, y + self.radius), (x, y + 22)], role="guide")
            tip, click = f"{count(self.top.depth, 'level')} above", f"node {self.top.parent.number}"
            yield Point((14, y), "↑", 10, role="node", label=tip, tip=f"{tip}; go up", click=click)
        if self.focus in present:
            yield Point(self.at(self.focus), radius=self.radius + 3.5, role="selected")
        for node in present:
            is_folded = node.number in self.sizes and node.number not in self.unfolded
            yield from self._subtree(node) if is_folded else self._node(node)
        for (x0, y0), node in links:
            x1, y1 = self.at(node)
            if self.is_roomy or (self.drop >= 36 and abs(x1 - x0) >= _ROOMY):
                align, offset = ("end", (-3, 6)) if node.upper else ("start", (3, 6))
                yield Label(((x0 + x1) / 2, (y0 + y1) / 2), node.branch, align, offset, role="link")

    def _subtree(self, node: Node) -> Iterator[Shape]:
        (x, y), size = self.at(node), self.sizes[node.number]
        wide, tip = min(self.slot / 2 - 2, 22), y + self.radius
        base = tip - min(10 + 2.5 * log2(size), self.drop + 2, 34)
        words = f"{node!r} and {size - 1:,} nodes under it; click to unfold"
        corners = [(x, tip), (x + wide, base), (x - wide, base)]
        yield Polygon(corners, role="fill-6", tip=words, click=f"node {node.number}")
        text = str(size) if size < 1000 else f"{round(size / 1000)}k"
        yield Label((x, base - 8), text, role="muted")

    def _node(self, node: Node) -> Iterator[Shape]:
        step, (x, y) = self.history.closing(node, self.index), self.at(node)
        kind, value = (step.kind, step.objective) if step else ("open", None)
        worth = "" if value is None else decimal(value, 4) if value % 1 else brief(value)
        yield Point(
            (x, y),
            str(node.number) if self.radius > 10 else "",
            self.radius,
            role=ROLES[kind],
            label=worth if kind == "branch" and (self.is_roomy or node is self.focus) else "",
            tip=step.text if step else f"{node!r} is open; click to solve it next",
            click=f"node {node.number}",
        )
        if kind in _SIGNS:
            text = f"{_SIGNS[kind]} {worth * self.is_roomy}".strip()
            yield Label((x, y - self.radius - 11), text, role=ROLES[kind])


def tree_scene(history: History, index: int, focus: Node | None, size: tuple[int, int]) -> Scene:
    """The tree as it stands after step `index`, unfolded around `focus`."""
    focus = focus or history.nodes.get(0)
    shapes = list(_Drawing(history, index, focus, size).shapes()) if focus else []
    done, total = history.steps[index].standing.nodes, history.steps[-1].standing.nodes
    more = "at least " if history.steps[-1].node else ""
    title = f"{done:,} of {more}{total:,} node{'s' * (total != 1)} done"
    roles = {shape.role for shape in shapes}
    legend = [entry for entry in _LEGEND if entry[0] in roles] or [("node", "split")]
    return Scene(shapes, Window.of(0, size[0], 0, size[1]), size=size, title=title, legend=legend)
