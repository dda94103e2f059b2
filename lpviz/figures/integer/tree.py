"""The tree of a search, folded from its steps. Subtrees that do not fit are drawn as triangles."""

from collections import deque
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from math import log2
from typing import Any

from lpviz.drawing.shapes import Label, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.window import Window
from lpviz.engines.integer.frontier import Node
from lpviz.figures.integer.history import History, ancestry, node_link
from lpviz.model.numbers import brief, count, decimal

_ROLES = {"branch": "node", "integer": "good", "pruned": "muted", "empty": "bad", "open": "fill-1"}
_ROLES["mistake"] = "clash"
_SIGNS = {"integer": "✓", "pruned": "▾", "empty": "×", "mistake": "!"}
_MEANINGS = {"integer": "integer", "pruned": "cannot win", "empty": "empty", "mistake": "mistake"}
_ABOVE, _BELOW = 16, 52  # pixels from the frame to the first and the last level
_LEAST_DROP, _SLOT = 41, 52  # between levels, and between leaves
_RADIUS = 11


def _short(value: Fraction) -> str:
    return decimal(value, 4) if value % 1 else brief(value)


def _unfolded(
    history: History, index: int, focus: Node, size: tuple[int, int]
) -> tuple[Node, set[int]]:
    """The top node to draw, and the nodes whose children get a place: those near `focus` first.

    A small tree keeps places for nodes yet to come, so that stepping through it moves nothing.
    """
    most_leaves, height = size[0] // _SLOT, size[1] - _ABOVE - _BELOW
    is_small = len(history.nodes) < 2 * most_leaves

    def children(node: Node) -> tuple[Node, ...]:
        return history.children(node) if is_small or history.closing(node, index) else ()

    levels = min(height // _LEAST_DROP, most_leaves - 1)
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


class Tree:
    """The tree as it stands after step `index`, unfolded around `focus`."""

    def __init__(
        self, history: History, index: int, focus: Node | None, size: tuple[int, int]
    ) -> None:
        self.history, self.index, self.focus, self.size = history, index, focus, size
        self.slots: dict[Node, float] = {}
        self.leaves = 0
        if centre := focus or history.nodes.get(0):
            self.top, self.unfolded = _unfolded(history, index, centre, size)
            self._place(self.top)
            self.slot = min((size[0] - 8) / self.leaves, 110)
            levels = max(node.depth for node in self.slots) - self.top.depth
            self.drop = min((size[1] - _ABOVE - _BELOW) / max(levels, 1), 76)
        self.nodes = [node for node in self.slots if history.born[node.number] <= index]

    def _place(self, node: Node) -> float:
        if node.number in self.unfolded:
            self.slots[node] = sum(map(self._place, self.history.children(node))) / 2
        else:
            self.slots[node], self.leaves = self.leaves, self.leaves + 1
        return self.slots[node]

    def _at(self, node: Node, rise: float = 0) -> tuple[float, float]:
        x = self.size[0] / 2 + (self.slots[node] - (self.leaves - 1) / 2) * self.slot
        return x, self.size[1] - _ABOVE - (node.depth - self.top.depth) * self.drop + rise

    def _kind(self, node: Node) -> str:
        step = self.history.closing(node, self.index)
        return step.kind if step else "open"

    def _own(self, node: Node, part: str) -> dict[str, Any]:
        """Each part of a node lights with it, moves with it, and grows out of its parent."""
        origin = self._at(node.parent) if node.parent and node is not self.top else None
        return {"link": node_link(node), "key": f"{part} {node.number}", "origin": origin}

    def _branch(self, parent: Node, node: Node) -> Iterator[Shape]:
        ends = self._at(parent, -_RADIUS), self._at(node, _RADIUS + 16)
        yield Path(ends, role="link", **self._own(node, "branch"))
        at = self._at(node, _RADIUS + 9)
        yield Label(at, node.branch, role="link", **self._own(node, "condition"))

    def _above(self, parent: Node) -> Iterator[Shape]:
        yield Path([self._at(self.top, _RADIUS), self._at(self.top, _ABOVE)], role="guide")
        tip, click = f"{count(self.top.depth, 'level')} above", f"node {parent.number}"
        at = (14, self._at(self.top)[1])
        yield Point(at, "↑", 10, role="node", label=tip, tip=f"{tip}; go up", click=click)

    def _subtree(self, node: Node, size: int) -> Iterator[Shape]:
        x, tip = self._at(node, _RADIUS)
        base = tip - min(20 + 2 * log2(size), 34)
        words = f"{node!r} and {size - 1:,} nodes under it; click to unfold"
        corners, click = [(x, tip), (x + 18, base), (x - 18, base)], f"node {node.number}"
        yield Polygon(corners, role="fill-6", tip=words, click=click, **self._own(node, "fold"))
        text = f"{size}" if size < 1000 else f"{round(size / 1000)}k"
        yield Label((x, base + 8), text, role="text", **self._own(node, "size"))

    def _node(self, node: Node) -> Iterator[Shape]:
        role, tip = _ROLES[self._kind(node)], self.history.tip(node, self.index)
        text, click = str(node.number), f"node {node.number}"
        own = self._own(node, "node")
        yield Point(self._at(node), text, _RADIUS, role=role, tip=tip, click=click, **own)

    def _bound(self, node: Node) -> Iterator[Shape]:
        """The value of the node's relaxation, or until it is solved the bound that it inherits."""
        kind, step = self._kind(node), self.history.closing(node, self.index)
        value = step.objective if step else None
        if value is None and kind in ("open", "pruned"):
            value = node.bound
        sign = _SIGNS.get(kind, "")
        if kind == "open" and value is not None:
            sign = "≤" if node.root.sense == "max" else "≥"
        if not (text := f"{sign} {'' if value is None else _short(value)}".strip()):
            return
        own = self._own(node, "bound")
        if kind == "branch" and node.number in self.unfolded:
            side = -1 if node.upper else 1
            align, offset = "end" if node.upper else "start", (side * (_RADIUS + 5), 0)
            yield Label(self._at(node), text, align, offset, role="text", **own)
        else:
            at = self._at(node, -_RADIUS - (21 if kind == "branch" else 12))
            yield Label(at, text, role="text" if kind == "branch" else _ROLES[kind], **own)

    def _shapes(self, ring: str) -> Iterator[Shape]:
        folded = [n for n in self.nodes if self._kind(n) == "branch"]
        folded = [n for n in folded if n.number not in self.unfolded]
        sizes = self.history.sizes(self.index) if folded else {}
        for node in self.nodes:
            if node.parent:
                is_top = node is self.top
                yield from self._above(node.parent) if is_top else self._branch(node.parent, node)
        if self.focus:
            yield Point(self._at(self.focus), radius=_RADIUS + 3, role="selected", key=ring)
        for node in self.nodes:
            is_folded = node in folded
            yield from self._subtree(node, sizes[node.number]) if is_folded else self._node(node)
            yield from self._bound(node)

    def _key(self) -> Iterator[Shape]:
        kinds = set(map(self._kind, self.nodes))
        entries = [f"{_SIGNS[kind]} {words}" for kind, words in _MEANINGS.items() if kind in kinds]
        if "open" in kinds:
            entries.insert(0, f"{'≤' if self.top.root.sense == 'max' else '≥'} open")
        if entries:
            yield Label((self.size[0] / 2, 0), "     ".join(entries), role="guide")

    def scene(self, ring: str) -> Scene:
        """`ring` is the key of the ring round the focus."""
        steps, (width, height) = self.history.steps, self.size
        done, total = steps[self.index].standing.nodes, steps[-1].standing.nodes
        more = "at least " if steps[-1].node and steps[-1].kind != "mistake" else ""
        title = f"{done:,} of {more}{total:,} node{'s' * (total != 1)} done"
        shapes = [*self._shapes(ring), *self._key()]
        return Scene(shapes, Window.of(0, width, 0, height), size=self.size, title=title)
