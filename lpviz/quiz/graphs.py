"""Matchings and flows as a student holds them: by the names of nodes, in whole numbers."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import pairwise

from lpviz.drawing.figure import Figure
from lpviz.engines.networks.bipartite import read_edges
from lpviz.engines.networks.network import Network, read_supplies, read_terminals
from lpviz.engines.networks.residual import FlowStep
from lpviz.figures.networks.diagram import pixel_scene
from lpviz.figures.networks.pipes import ArcNumbers, Pipes
from lpviz.figures.networks.sides import COVER, Sides
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import Vector, joined, quoted
from lpviz.quiz.answers import plain

Arc = tuple[str, str]


def as_nodes(entry: object, known: Collection[str], heading: str = "") -> tuple[bool, list[str]]:
    """Whether the entry begins with the heading, and the nodes that it names, in order."""
    given = plain(entry, keep_text=True)
    items = given if isinstance(given, list) else [given]
    if not all(isinstance(item, str) for item in items):
        raise LpvizError("give the names of nodes, in quotes")
    words = re.findall(r"\w+", " ".join(items).lower())
    is_headed = words[:1] == [heading]
    for word in words[is_headed:]:
        if word not in known:
            raise LpvizError(f"{quoted(word)} is not one of the nodes {joined(known)}")
    if not words[is_headed:]:
        raise LpvizError("it names no node")
    return is_headed, words[is_headed:]


def _repeat(path: Sequence[str]) -> str:
    twice = [node for node in path if path.count(node) > 1]
    return f"A path visits no node twice, and this one returns to {twice[0]}." if twice else ""


@dataclass(frozen=True)
class Matched:
    """Each left node has its `neighbours`, and perhaps a mate among them."""

    neighbours: Mapping[str, Sequence[str]]
    mates: Mapping[str, str]

    @property
    def edges(self) -> list[Arc]:
        return [(left, right) for left, rights in self.neighbours.items() for right in rights]

    @property
    def nodes(self) -> list[str]:
        return [*self.neighbours, *sorted({right for _, right in self.edges})]

    def paths(self) -> Iterator[list[str]]:
        """Every augmenting path."""
        owners = {right: left for left, right in self.mates.items()}
        queue = [[left] for left in self.neighbours if left not in self.mates]
        for path in queue:
            for right in self.neighbours[path[-1]]:
                if right not in owners:
                    yield [*path, right]
                elif right not in path:
                    queue.append([*path, right, owners[right]])

    def fault(self, path: Sequence[str]) -> str:
        """Why this is no augmenting path. It may be read from either end."""
        pairs = [{*pair} for pair in self.mates.items()]
        for v, w in pairwise(path):
            if (v, w) not in self.edges and (w, v) not in self.edges:
                return f"There is no edge {v}–{w}."
        for end in (path[0], path[-1]):
            if any(end in pair for pair in pairs):
                return f"Both ends of an augmenting path are free, but {end} is matched by now."
        for v, w in zip(path[1::2], path[2::2], strict=False):
            if {v, w} not in pairs:
                return f"Every second edge must be in the present matching, and {v}–{w} is not."
        return "A path needs at least one edge." if len(path) == 1 else _repeat(path)

    def flipped(self, path: Sequence[str]) -> "Matched":
        path = path if path[0] in self.neighbours else path[::-1]
        return replace(self, mates={**self.mates, **dict(zip(path[::2], path[1::2], strict=True))})

    def picture(self, path: Sequence[str] = (), cover: Collection[str] = ()) -> Figure:
        graph = read_edges({left: list(rights) for left, rights in self.neighbours.items()})
        sides, walked = Sides(graph), [{*pair} for pair in pairwise(path)]
        shapes = []
        for i, j in graph.edges:
            v, w = graph.left_names[i], graph.right_names[j]
            role = "series-2" if {v, w} in walked else "link"
            shapes.append(sides.edge((i, j), "chosen" if self.mates.get(v) == w else role, ""))
        named = ((side, k, n) for side in (0, 1) for k, n in enumerate(sides.names[side]))
        nodes = sides.nodes({(side, k): COVER for side, k, n in named if n in cover}, {})
        legend = [("chosen", "matched"), ("series-2", "your path"), (COVER, "your cover")]
        scene = pixel_scene([*(replace(s, tip="") for s in shapes), *nodes], sides.size, legend)
        return Figure([scene], "The matching as it stands.")


@dataclass(frozen=True)
class Flow:
    """From s to t. An arc that `x` leaves out is empty. With costs, t wants `demand` in all."""

    capacity: Mapping[Arc, int]
    x: Mapping[Arc, int] = field(default_factory=dict)
    cost: Mapping[Arc, int] = field(default_factory=dict)
    demand: int = 0

    @property
    def nodes(self) -> list[str]:
        return ["s", *sorted({v for arc in self.capacity for v in arc} - {"s", "t"}), "t"]

    @property
    def value(self) -> int:
        return sum(x * ((v == "s") - (w == "s")) for (v, w), x in self.x.items())

    def room(self, v: str, w: str) -> int:
        return self.capacity.get((v, w), 0) - self.x.get((v, w), 0) + self.x.get((w, v), 0)

    def room_along(self, path: Sequence[str]) -> int:
        return min(self.room(v, w) for v, w in pairwise(path))

    def taken_back(self, path: Sequence[str]) -> list[Arc]:
        return [(w, v) for v, w in pairwise(path) if self.x.get((w, v))]

    def cost_along(self, path: Sequence[str]) -> int:
        return sum(self.cost.get((v, w), 0) - self.cost.get((w, v), 0) for v, w in pairwise(path))

    def paths(self) -> Iterator[list[str]]:
        """Every augmenting path, those of fewest arcs first."""
        queue, nodes = [["s"]], self.nodes
        for path in queue:
            if path[-1] == "t":
                yield path
            else:
                queue += [[*path, w] for w in nodes if w not in path and self.room(path[-1], w)]

    def fault(self, path: Sequence[str]) -> str:
        """Why this is no augmenting path."""
        if path[0] != "s" or path[-1] != "t":
            return "An augmenting path starts at s and ends at t."
        for v, w in pairwise(path):
            if self.room(v, w):
                continue
            if (v, w) in self.capacity:
                return f"The arc {v}→{w} is full by now."
            if (w, v) in self.capacity:
                return f"That runs against the arc {w}→{v}, which has no flow to take back."
            return f"No arc joins {v} and {w}."
        return _repeat(path)

    def sent(self, path: Sequence[str], amount: int) -> "Flow":
        x = dict(self.x)
        for v, w in pairwise(path):
            if back := min(amount, x.get((w, v), 0)):
                x[w, v] -= back
            if amount > back:
                x[v, w] = x.get((v, w), 0) + amount - back
        return replace(self, x=x)

    @property
    def network(self) -> Network:
        if self.cost:
            arcs = [(*arc, most, self.cost[arc]) for arc, most in self.capacity.items()]
            return read_supplies(arcs, {"s": self.demand, "t": -self.demand})
        return read_terminals([(*arc, most) for arc, most in self.capacity.items()], "s", "t")

    @property
    def amounts(self) -> Vector:
        return tuple(Fraction(self.x.get(arc, 0)) for arc in self.capacity)

    def listing(self) -> str:
        return "\n".join(
            f"{v}→{w}  {self.x.get((v, w), 0)} of {most}"
            + (f" at {self.cost[v, w]}" if self.cost else "")
            for (v, w), most in self.capacity.items()
        )

    def picture(self, side: Collection[str] = ()) -> Figure:
        """The flow with a cut, or else its residual network."""
        network = self.network
        inside = tuple(v for v, name in enumerate(network.names) if name in side)
        step = FlowStep("start", "", network, self.amounts, side=inside)
        pipes = Pipes.of(network, ArcNumbers(network))
        scene = pipes.flow(step, (), 0) if side else pipes.residual(step)
        return Figure([scene], "The flow as it stands.")
