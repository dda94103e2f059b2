"""Bipartite graphs, with or without costs, read from what users have to hand."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from lpviz.engines.networks.graph import Graph, Pair, edge_problem, neighbour_pairs, split
from lpviz.engines.networks.naming import (
    Node,
    Numbering,
    finite_or_none,
    is_networkx,
    names_of,
    records,
    route,
    some,
    variable_names,
)
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ONE, count, listed, quoted, rows_of
from lpviz.model.problem import Problem


@dataclass(frozen=True)
class Bipartite:
    """`costs` has an entry for each edge, by the positions of its ends; 1 if there are no costs.

    With costs, `sense` says which total is sought, and `perfect` that every node needs a mate.
    """

    left: tuple[Node, ...]
    right: tuple[Node, ...]
    costs: Mapping[Pair, Fraction]
    left_names: tuple[str, ...]
    right_names: tuple[str, ...]
    has_costs: bool = False
    sense: str = "min"
    perfect: bool = True

    @property
    def sign(self) -> int:
        """What turns the numbers on the edges into costs to minimise."""
        return 1 if self.sense == "min" else -1

    @property
    def noun(self) -> str:
        return "cost" if self.sense == "min" else "weight"

    @cached_property
    def edges(self) -> list[Pair]:
        return sorted(self.costs)

    @cached_property
    def neighbours(self) -> list[list[int]]:
        found: list[list[int]] = [[] for _ in self.left]
        for i, j in self.edges:
            found[i].append(j)
        return found

    def edge_name(self, edge: Pair) -> str:
        return f"{self.left_names[edge[0]]}–{self.right_names[edge[1]]}"

    def lefts(self, indices: Iterable[int]) -> str:
        return some(self.left_names[i] for i in sorted(indices))

    def rights(self, indices: Iterable[int]) -> str:
        return some(self.right_names[j] for j in sorted(indices))

    def with_cost(self, edge: Pair, cost: Fraction | None) -> "Bipartite":
        """None takes the edge away."""
        costs = {**self.costs, edge: cost}
        return replace(self, costs={e: c for e, c in costs.items() if c is not None})

    @cached_property
    def problem(self) -> Problem:
        """A variable for each edge, row by row; a row for each left node, then each right one."""
        left, right = self.left_names, self.right_names
        if self.has_costs and self.left == self.right == tuple(range(len(left))):
            left = right = tuple(str(k + 1) for k in range(len(left)))
        return edge_problem(
            [self.costs[edge] for edge in self.edges],
            [{i: ONE, len(left) + j: ONE} for i, j in self.edges],
            [ONE] * (len(left) + len(right)),
            sense=self.sense if self.has_costs else "max",
            relations="=" if self.has_costs and self.perfect else "<=",
            names=variable_names((left[i], right[j]) for i, j in self.edges),
            labels=self.left_names + self.right_names,
        )


def _build(
    triples: Iterable[tuple[str, Any, Any, Any]],
    lefts: Iterable[Any],
    rights: Iterable[Any] = (),
    sense: str = "min",
) -> Bipartite:
    left, right = Numbering(lefts), Numbering(rights)
    costs: dict[Pair, Fraction] = {}
    best = min if sense == "min" else max  # of parallel edges
    for place, a, b, given in triples:
        edge = left.number(a, place), right.number(b, place)
        if (cost := finite_or_none(given, place)) is not None:
            costs[edge] = best(cost, costs[edge]) if edge in costs else cost
    return Bipartite(left.nodes, right.nodes, costs, names_of(left.nodes), names_of(right.nodes))


def _from_graph(given: Any, weight: str | None, sense: str = "min") -> Bipartite:
    """The sides are NetworkX's "bipartite" marks if every node has one, else they are found."""
    graph = Graph(given)
    marks = [] if isinstance(given, Graph) else [d.get("bipartite") for d in given.nodes.values()]
    if marks and set(marks) <= {0, 1}:
        is_left = dict(zip(graph.nodes, (not mark for mark in marks), strict=True))
    elif (sides := split(len(graph.nodes), graph.ends)).signs:
        is_left = dict(zip(graph.nodes, (sign > 0 for sign in sides.signs), strict=True))
    else:
        cycle = route([graph.names[v] for v in (*sides.nodes, sides.nodes[0])], "–")
        raise LpvizError(f"the graph is not bipartite: it has the odd cycle {cycle}")
    triples = []
    weighted = given.edges(data=weight, default=1) if weight else ((*e, 1) for e in graph.edges)
    for a, b, cost in weighted:
        place = f"the edge {quoted((a, b))}"
        if is_left[a] == is_left[b]:
            raise LpvizError(f"{place} joins two nodes that are marked as on the same side")
        triples.append((place, a, b, cost) if is_left[a] else (place, b, a, cost))
    left, right = ([v for v in graph.nodes if is_left[v] == side] for side in (True, False))
    return _build(triples, left, right, sense)


def read_edges(edges: Any) -> Bipartite:
    if isinstance(edges, Graph) or is_networkx(edges):
        return _from_graph(edges, None)
    lefts = list(edges) if isinstance(edges, Mapping) else []
    pairs = neighbour_pairs(edges) if isinstance(edges, Mapping) else edges
    found = records(pairs, "edges", ("left", "right"))
    return _build(((place, a, b, ONE) for place, (a, b) in found), lefts)


def read_costs(costs: Any, sense: str = "min", perfect: bool = True) -> Bipartite:
    if is_networkx(costs):
        graph = _from_graph(costs, "weight", sense)
    elif isinstance(costs, Mapping):
        graph = _from_dictionary(costs)
    else:
        graph = _from_matrix(costs)
    if not graph.left:
        raise LpvizError("costs is empty; give a square matrix, with None for a missing edge")
    if perfect and len(graph.left) != len(graph.right):
        advice = "pad the shorter side with zero costs" if sense == "min" else "write perfect=False"
        raise LpvizError(
            f"costs has {count(len(graph.left), 'row')} and {count(len(graph.right), 'column')}, "
            f"but a perfect matching needs as many of each; {advice}"
        )
    return replace(graph, has_costs=True, sense=sense, perfect=perfect)


def _from_dictionary(costs: Mapping[Any, Any]) -> Bipartite:
    triples = []
    for a, row in costs.items():
        where = f"costs[{quoted(a)}]"
        if not isinstance(row, Mapping):
            raise LpvizError(f"{where} is {quoted(row)}; write a dictionary of costs by partner")
        triples += [(f"{where}[{quoted(b)}]", a, b, cost) for b, cost in row.items()]
    return _build(triples, costs)


def _from_matrix(costs: Any) -> Bipartite:
    rows = [listed(row, f"costs[{i}]") for i, row in enumerate(rows_of(costs, "costs"))]
    for i, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise LpvizError(
                f"costs[{i}] has {count(len(row), 'entry', 'entries')} but costs[0] has "
                f"{len(rows[0])}; write None for a missing edge"
            )
    graph = _build(
        ((f"costs[{i}][{j}]", i, j, c) for i, row in enumerate(rows) for j, c in enumerate(row)),
        range(len(rows)),
    )
    return replace(
        graph,
        left_names=tuple(f"r{i + 1}" for i in range(len(graph.left))),
        right_names=tuple(f"c{j + 1}" for j in range(len(graph.right))),
    )
