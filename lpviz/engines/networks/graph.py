"""Graphs: their nodes and edges, the linear program behind one, and two-colourings."""

from collections import deque
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeVar

from lpviz.engines.networks.naming import (
    NetworkX,
    Node,
    Numbering,
    Records,
    is_networkx,
    members,
    names_of,
    records,
    some,
    variable_names,
)
from lpviz.engines.trace import Step, Trace
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ONE, ZERO, count, quoted
from lpviz.model.problem import Problem

Pair = tuple[int, int]
S = TypeVar("S", bound=Step)
R = TypeVar("R")


@dataclass(frozen=True, init=False, repr=False)
class Graph:
    """Nodes and edges, from pairs, a dictionary of neighbours or a NetworkX graph.

    `nodes` fixes their order and adds any that no edge touches. A repeated edge counts once.

    >>> Graph([(1, 2), (2, 3)]).incidence()
    [[1, 0], [1, 1], [0, 1]]
    """

    nodes: tuple[Node, ...]
    ends: tuple[Pair, ...]  # the edges, as positions in `nodes`
    directed: bool

    def __init__(
        self, edges: "Edges", *, nodes: Iterable[Node] = (), directed: bool | None = None
    ) -> None:
        known = members(nodes, "nodes")
        if isinstance(edges, Graph) or is_networkx(edges):
            own = edges.directed if isinstance(edges, Graph) else edges.is_directed()
            directed = own if directed is None else directed
            known, edges = [*known, *edges.nodes], [edge[:2] for edge in edges.edges]
        elif isinstance(edges, Mapping):
            known, edges = [*known, *edges], neighbour_pairs(edges)
        numbering = Numbering(known)
        ends: dict[Pair, Pair] = {}
        for place, pair in records(edges, "edges", ("node", "node")):
            i, j = (numbering.number(node, place) for node in pair)
            if i == j:
                raise LpvizError(f"{place} joins {quoted(pair[0])} to itself; leave loops out")
            ends.setdefault((i, j) if directed or i < j else (j, i), (i, j))
        if not numbering.nodes:
            raise LpvizError("the graph has no nodes; give some edges, or nodes=[...]")
        vars(self).update(nodes=numbering.nodes, ends=tuple(ends.values()), directed=bool(directed))

    @property
    def edges(self) -> tuple[tuple[Node, Node], ...]:
        return tuple((self.nodes[i], self.nodes[j]) for i, j in self.ends)

    @cached_property
    def names(self) -> tuple[str, ...]:
        return names_of(self.nodes)

    def edge_name(self, edge: Pair) -> str:
        return f"{self.names[edge[0]]}{'→' if self.directed else '–'}{self.names[edge[1]]}"

    def incidence(self) -> list[list[int]]:
        """A row for each node and a column for each edge: 1 at its ends, or −1 at an arc's tail."""
        at_tail = -1 if self.directed else 1
        return [
            [at_tail * (v == tail) + (v == head) for tail, head in self.ends]
            for v in range(len(self.nodes))
        ]

    def matching_problem(self) -> Problem:
        """The linear program that takes as much of the edges as it can, at most 1 at each node."""
        return edge_problem(
            [ONE] * len(self.ends),
            [dict.fromkeys(edge, ONE) for edge in self.ends],
            [ONE] * len(self.nodes),
            sense="max",
            names=variable_names((self.names[i], self.names[j]) for i, j in self.ends),
            labels=self.names,
        )

    def __repr__(self) -> str:
        edges = count(len(self.ends), "arc" if self.directed else "edge")
        listing = f": {some(map(self.edge_name, self.ends))}" if self.ends else ""
        return f"graph with {count(len(self.nodes), 'node')} and {edges}{listing}"


Edges = Records | Mapping[Any, Iterable[Node]] | Graph | NetworkX


class NetworkTrace(Trace[S, R]):
    """A run on a graph. Its `problem` is the equivalent linear program, built when asked for."""

    @property
    def problem(self) -> Problem:
        problem: Problem = self.network.problem
        return problem

    @problem.setter
    def problem(self, network: Any) -> None:
        self.network = network


def edge_problem(
    c: Sequence[Fraction],
    columns: Iterable[Mapping[int, Fraction]],
    b: Sequence[Fraction | int],
    **options: Any,
) -> Problem:
    """A problem from sparse columns. With none, it gets one variable that is fixed at 0."""
    rows = [[ZERO] * max(len(c), 1) for _ in b]
    for j, column in enumerate(columns):
        for i, entry in column.items():
            rows[i][j] = entry
    if not c:
        options |= {"names": None, "bounds": (0, 0)}
    return Problem(c or [0], rows, b, **options)


def neighbour_pairs(neighbours: Mapping[Any, Any]) -> list[tuple[Any, Any]]:
    pairs = []
    for node, others in neighbours.items():
        where = f"the neighbours of {quoted(node)}"
        found = others if isinstance(others, Mapping) else members(others, where)
        pairs += [(node, other) for other in found]
    return pairs


@dataclass(frozen=True)
class Split:
    """A sign for each node, or else a cycle, as its nodes and its edges, that allows none."""

    signs: tuple[int, ...] = ()
    nodes: tuple[int, ...] = ()
    edges: tuple[int, ...] = ()


def split(n: int, edges: Sequence[Pair], alike: Iterable[int] = ()) -> Split:
    """Give the ends of each edge opposite signs; those of the edges in `alike` get the same.

    >>> split(3, [(0, 1), (1, 2)]).signs, split(3, [(0, 1), (1, 2), (0, 2)]).nodes
    ((1, -1, 1), (1, 0, 2))
    """
    around: list[list[Pair]] = [[] for _ in range(n)]
    for k, (i, j) in enumerate(edges):
        around[i].append((j, k))
        around[j].append((i, k))
    same, signs = set(alike), [0] * n
    parent: dict[int, Pair] = {}
    for root in range(n):
        queue = deque([] if signs[root] else [root])
        signs[root] = signs[root] or 1
        while queue:
            i = queue.popleft()
            for j, k in around[i]:
                wanted = signs[i] if k in same else -signs[i]
                if not signs[j]:
                    signs[j], parent[j] = wanted, (i, k)
                    queue.append(j)
                elif signs[j] != wanted:
                    return _cycle(parent, i, j, k)
    return Split(tuple(signs))


def _cycle(parent: Mapping[int, Pair], i: int, j: int, closing: int) -> Split:
    one, other = [i], [j]
    for way in (one, other):
        while way[-1] in parent:
            way.append(parent[way[-1]][0])
    while one and other and one[-1] == other[-1]:
        meeting = one.pop()
        other.pop()
    edges = (closing, *(parent[node][1] for node in one + other))
    return Split(nodes=(*one, meeting, *reversed(other)), edges=edges)
