"""A search as a whole: when each node appeared and was closed, and the colour that it wears."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from lpviz.drawing.theme import LINK_COLOURS
from lpviz.engines.integer.frontier import Node
from lpviz.engines.integer.steps import SearchStep


def node_link(node: Node) -> str:
    return f"node-{node.number}"


def ancestry(node: Node | None) -> Iterator[Node]:
    while node:
        yield node
        node = node.parent


@dataclass(frozen=True)  # so that a view's twins share it
class History:
    """When each node of a run appeared and was closed, as indices of `steps`."""

    steps: Sequence[SearchStep]
    nodes: Mapping[int, Node]
    born: Mapping[int, int]
    closed: Mapping[int, int]
    cuts: Mapping[int, Sequence[int]]
    open_tip: str

    @staticmethod
    def of(steps: Sequence[SearchStep], open_tip: str = "is open") -> "History":
        nodes, born, closed, cuts = dict[int, Node](), {}, {}, dict[int, list[int]]()
        for k, step in enumerate(steps):
            for node in (step.node, *step.children):
                if node and node.number not in nodes:
                    nodes[node.number], born[node.number] = node, k
            if step.node and step.cut:
                cuts.setdefault(step.node.number, []).append(k)
            elif step.node:
                closed[step.node.number] = k
        return History(steps, nodes, born, closed, cuts, open_tip)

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

    @cached_property
    def _colours(self) -> dict[int, str]:
        """At birth a node takes the colour that the fewest pieces of the region have."""
        colours, uses = dict[int, str](), dict.fromkeys(LINK_COLOURS, 0)
        for step in self.steps:
            for child in step.children:
                colours[child.number] = colour = min(uses, key=uses.__getitem__)
                uses[colour] += 1
            if step.node and step.node.depth and step.kind in ("branch", "empty"):
                uses[colours[step.node.number]] -= 1
        return colours

    def colour(self, node: Node, index: int) -> str:
        """None for a node without a piece of its own: one that has been split, or found empty."""
        step = self.closing(node, index)
        if step and step.kind in ("branch", "empty"):
            return ""
        return self._colours.get(node.number, LINK_COLOURS[0])

    def tip(self, node: Node, index: int) -> str:
        step = self.closing(node, index)
        return step.text if step else f"{node!r} {self.open_tip}"
