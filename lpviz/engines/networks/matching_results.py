"""Matchings with the evidence for them: a cover, potentials or a Hall set."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from lpviz.engines.networks.bipartite import Bipartite
from lpviz.engines.networks.graph import Pair
from lpviz.engines.networks.naming import Node, some
from lpviz.engines.results import require
from lpviz.model.numbers import ONE, ZERO, Vector, brief, count, quoted, show
from lpviz.model.problem import Problem


def _positions(side: tuple[Node, ...], nodes: Iterable[Node]) -> list[int]:
    known = {node: k for k, node in enumerate(side)}
    for node in (wanted := list(nodes)):
        require(node in known, f"{quoted(node)} is not a node on that side of the graph")
    return [known[node] for node in wanted]


@dataclass(frozen=True, repr=False)
class MatchingResult:
    """`matching` maps left nodes to their partners. A `hall_set` has too few `neighbours`."""

    network: Bipartite
    status: str
    objective: Fraction | None
    matching: Mapping[Node, Node]
    hall_set: tuple[Node, ...] | None = None

    @property
    def problem(self) -> Problem:
        return self.network.problem

    @property
    def x(self) -> Vector | None:
        if self.objective is None:
            return None
        chosen = set(self._edges())
        return tuple(ONE if edge in chosen else ZERO for edge in self.network.edges)

    @property
    def ray(self) -> None:
        """A matching problem is never unbounded."""

    @property
    def farkas(self) -> Vector | None:
        if self.status != "infeasible":
            return None
        return self._marks(self.hall_set or (), self.neighbours or (), -1)

    @property
    def neighbours(self) -> tuple[Node, ...] | None:
        if self.hall_set is None:
            return None
        graph = self.network
        found = {j for i in _positions(graph.left, self.hall_set) for j in graph.neighbours[i]}
        return tuple(graph.right[j] for j in sorted(found))

    def _edges(self) -> list[Pair]:
        lefts = _positions(self.network.left, self.matching)
        return list(zip(lefts, _positions(self.network.right, self.matching.values()), strict=True))

    def _marks(self, lefts: Iterable[Node], rights: Iterable[Node], sign: int = 1) -> Vector:
        """A number for each row of the problem: `sign` at these left nodes, 1 at the right."""
        one, other = set(lefts), set(rights)
        return (
            *(Fraction(sign * (v in one)) for v in self.network.left),
            *(Fraction(v in other) for v in self.network.right),
        )

    def _check_matching(self) -> None:
        graph, edges = self.network, self._edges()
        for edge in edges:
            require(edge in graph.costs, f"{graph.edge_name(edge)} is not an edge")
        require(len({j for _, j in edges}) == len(edges), "a right node is matched twice")
        total = sum((graph.costs[edge] for edge in edges), ZERO)
        require(total == self.objective, f"the matching gives {brief(total)}, not {self.objective}")

    def _check_hall_set(self) -> None:
        size, room = len(set(self.hall_set or ())), len(self.neighbours or ())
        require(room < size, f"the Hall set has {count(size, 'node')} and {room} neighbours")

    def __repr__(self) -> str:
        graph = self.network
        if self.objective is not None:
            verdict = "limit reached, best so far" if self.status == "limit" else self.status
            edges = some(map(graph.edge_name, self._edges()))
            return f"{verdict} {show(self.objective)}, matching {edges}"
        if self.hall_set is None:
            return "limit reached"
        lefts = graph.lefts(_positions(graph.left, self.hall_set))
        rights = graph.rights(_positions(graph.right, self.neighbours or ()))
        return f"infeasible: the Hall set {lefts} reaches {'only ' * bool(self.neighbours)}{rights}"


@dataclass(frozen=True, repr=False)
class MaxMatchingResult(MatchingResult):
    """`cover` is (left nodes, right nodes): as many as the matching has edges, touching all."""

    cover: tuple[tuple[Node, ...], tuple[Node, ...]] | None = None

    @property
    def duals(self) -> Vector | None:
        return self._marks(*self.cover) if self.cover else None

    def verify(self) -> bool:
        require(self.cover, f"a result with status {self.status!r} has no cover to prove it")
        self._check_matching()
        graph, (lefts, rights) = self.network, self.cover or ((), ())
        one, other = set(_positions(graph.left, lefts)), set(_positions(graph.right, rights))
        for i, j in graph.edges:
            require(i in one or j in other, f"the cover misses {graph.edge_name((i, j))}")
        size = len(one) + len(other)
        require(size == self.objective, f"the cover has {size} nodes, not {self.objective}")
        if self.hall_set is not None or len(self.matching) < len(graph.left):
            self._check_hall_set()
        return True


@dataclass(frozen=True, repr=False)
class CheapestMatchingResult(MatchingResult):
    """`potentials` is (u, v), under every cost or over every weight, and sum to the matching's."""

    potentials: tuple[Vector, Vector] | None = None

    @property
    def duals(self) -> Vector | None:
        return self.potentials[0] + self.potentials[1] if self.potentials else None

    def verify(self) -> bool:
        if self.status == "infeasible":
            require(self.network.perfect, "the empty matching is allowed")
            self._check_hall_set()
            return True
        require(self.potentials, f"a result with status {self.status!r} has no potentials")
        self._check_matching()
        graph, (u, v) = self.network, self.potentials or ((), ())
        sizes, sign = (len(graph.left), len(graph.right)), graph.sign
        require((len(u), len(v)) == sizes, "each node needs one potential")
        if graph.perfect:
            require(len(self.matching) == len(graph.left), "the matching is not perfect")
        else:
            wrong = f"a potential is {'above' if sign > 0 else 'below'} 0"
            require(all(sign * y <= 0 for y in u + v), f"{wrong}, but its node may go unmatched")
        over = [(i, j) for (i, j), cost in graph.costs.items() if sign * (u[i] + v[j] - cost) > 0]
        fault = "exceed the cost" if sign > 0 else "fall short of the weight"
        require(not over, f"the potentials {fault} of {some(map(graph.edge_name, over))}")
        bound = sum(u + v, ZERO)
        require(bound == self.objective, f"the potentials sum to {bound}, not {self.objective}")
        return True
