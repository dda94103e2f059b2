"""A cheapest or heaviest matching, by the primal–dual (Hungarian) method."""

from collections.abc import Generator, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from math import lcm
from typing import Any

from lpviz.engines.networks.bipartite import Bipartite, read_costs
from lpviz.engines.networks.graph import NetworkTrace, Pair
from lpviz.engines.networks.matching import Matching, MatchingStep, path_text
from lpviz.engines.networks.matching_results import CheapestMatchingResult
from lpviz.engines.networks.naming import NetworkX
from lpviz.engines.results import regardless
from lpviz.model import arguments
from lpviz.model.numbers import ArrayLike, Number, Vector, brief, count
from lpviz.model.options import switch

Costs = Iterable[Iterable[Number | None]] | Mapping[Any, Mapping[Any, Number | None]] | ArrayLike
_VERBS = {"min": ("Raising", "lowering", "lifts"), "max": ("Lowering", "raising", "cuts")}


@dataclass(frozen=True, repr=False)
class PotentialStep(MatchingStep):
    """The potentials are kept as integers over one `scale`."""

    scaled: tuple[tuple[int, ...], tuple[int, ...]] = ((), ())
    scale: int = 1

    @property
    def potentials(self) -> tuple[Vector, Vector]:
        u, v = (tuple(Fraction(value, self.scale) for value in side) for side in self.scaled)
        return u, v

    @property
    def bound(self) -> Fraction:
        """The sum of the potentials, which no matching that is allowed can beat."""
        return Fraction(sum(map(sum, self.scaled)), self.scale)


class CheapestMatchingTrace(NetworkTrace[PotentialStep, CheapestMatchingResult]):
    """A run of the primal–dual method."""


def min_cost_matching(
    costs: Costs | NetworkX, *, sense: str = "min", perfect: bool = True
) -> CheapestMatchingTrace:
    """Match along tight edges only; where that gets stuck, raise the potentials on a Hall set.

    `costs` is a square matrix with None for a missing edge, a dictionary of dictionaries, or a
    bipartite NetworkX graph with a "weight" on its edges. `sense="max"` seeks the greatest total.
    With `perfect=False` any node may stay unmatched, and the sides may differ in size.

    >>> min_cost_matching([[4, 1], [3, 2]]).result
    optimal 4, matching r1–c2 and r2–c1
    >>> min_cost_matching([[4, None], [3, None]]).result.hall_set
    (0, 1)
    >>> min_cost_matching([[4, 1], [9, 2], [3, None]], sense="max", perfect=False).result
    optimal 10, matching r1–c2 and r2–c1
    """
    return cheapest_run(read_costs(costs, arguments.sense(sense), switch(perfect, "perfect")))


def cheapest_run(graph: Bipartite) -> CheapestMatchingTrace:
    stopped = partial(regardless, CheapestMatchingResult(graph, "limit", None, {}))
    return CheapestMatchingTrace(graph, _run(graph), again=cheapest_run, stopped=stopped)


class _Search:
    """Potentials, a matching of tight edges, and the tree of tight edges from one free node.

    Weights to maximise are negated here, and so are the potentials that steps show. If the
    matching need not be perfect, no potential passes 0, and a node at 0 may stay unmatched.
    """

    def __init__(self, graph: Bipartite) -> None:
        self.graph, self.matching = graph, Matching()
        self.scale = lcm(*(cost.denominator for cost in graph.costs.values()))
        self.costs: list[dict[int, int]] = [{} for _ in graph.left]
        for (i, j), cost in sorted(graph.costs.items()):
            self.costs[i][j] = graph.sign * cost.numerator * (self.scale // cost.denominator)
        self.u = [min(row.values(), default=0) for row in self.costs]
        if not graph.perfect:
            self.u = [min(u, 0) for u in self.u]
        self.v = [0] * len(graph.right)
        self.clear()

    def clear(self) -> None:
        self.lefts: list[int] = []
        self.parent: dict[int, int] = {}
        # For each right node outside the tree, its least reduced cost from the tree, and whence.
        self.nearest: dict[int, Pair] = {}

    def add(self, i: int) -> None:
        self.lefts.append(i)
        for j, cost in self.costs[i].items():
            reduced = cost - self.u[i] - self.v[j]
            if j not in self.parent and (j not in self.nearest or reduced < self.nearest[j][0]):
                self.nearest[j] = reduced, i

    def grow(self) -> tuple[Pair, ...]:
        """Follow tight edges; the augmenting path if a free node is reached."""
        while tight := [j for j, (reduced, _) in self.nearest.items() if not reduced]:
            j = min(tight, key=lambda j: (j in self.matching.of_right, j))
            self.parent[j] = self.nearest.pop(j)[1]
            if j not in self.matching.of_right:
                return self.matching.path_to(j, self.parent)
            self.add(self.matching.of_right[j])
        return ()

    def at_zero(self) -> int | None:
        """A left node of the tree that may go without a mate."""
        return None if self.graph.perfect else next((i for i in self.lefts if not self.u[i]), None)

    def release(self, i: int) -> tuple[Pair, ...]:
        """Pass this node's mate back along the tree, so that the root is matched instead."""
        if not (edge := self.matching.of_left.pop(i, None)):
            return ()
        self.matching.flip(path := self.matching.path_to(edge[1], self.parent))
        return (*path, edge)

    def raise_potentials(self) -> str:
        graph = self.graph
        stops = [(reduced, False, i, j) for j, (reduced, i) in self.nearest.items()]
        stops += [(-self.u[i], True, i, 0) for i in self.lefts if not graph.perfect]
        delta, is_zero, i, j = min(stops)
        for left in self.lefts:
            self.u[left] += delta
        for right in self.parent:
            self.v[right] -= delta
        self.nearest = {k: (reduced - delta, at) for k, (reduced, at) in self.nearest.items()}
        one, other, moves = _VERBS[graph.sense]
        rights = f" and {other} {graph.rights(self.parent)}" if self.parent else ""
        effect = (
            f"brings {graph.left_names[i]} to 0"
            if is_zero
            else f"makes {graph.edge_name((i, j))} tight"
        )
        return (
            f"{one} {graph.lefts(self.lefts)}{rights} by {brief(Fraction(delta, self.scale))} "
            f"{effect} and {moves} the bound to {brief(self.bound)}."
        )

    @property
    def bound(self) -> Fraction:
        return Fraction(self.graph.sign * (sum(self.u) + sum(self.v)), self.scale)

    def step(self, kind: str, text: str, path: tuple[Pair, ...] = ()) -> PotentialStep:
        tree, sign = (tuple(sorted(self.lefts)), tuple(sorted(self.parent))), self.graph.sign
        scaled = tuple(sign * u for u in self.u), tuple(sign * v for v in self.v)
        pairs = self.matching.pairs
        return PotentialStep(kind, text, self.graph, pairs, path, *tree, scaled, self.scale)


def _run(graph: Bipartite) -> Generator[PotentialStep, None, CheapestMatchingResult]:
    search = _Search(graph)
    best, beyond = ("cheapest cost", "less") if graph.sense == "min" else ("largest weight", "more")
    best += f", or at 0 if that is {beyond}" * (not graph.perfect)
    text = f"Each left node starts at its {best}, for a bound of {brief(search.bound)}."
    yield search.step("start", text)
    for root in range(len(graph.left)):
        search.add(root)
        while not (path := search.grow()) and search.at_zero() is None:
            hall = f"the Hall set {graph.lefts(search.lefts)} reaches "
            hall += f"only {graph.rights(search.parent)}" if search.parent else "nothing"
            if graph.perfect and not search.nearest:
                text = f"Even along all edges {hall}, so there is no perfect matching."
                yield search.step("infeasible", text)
                hall_set = tuple(graph.left[i] for i in sorted(search.lefts))
                return CheapestMatchingResult(graph, "infeasible", None, {}, hall_set)
            yield search.step("hall", f"The search is stuck: along tight edges {hall}.")
            yield search.step("raise", search.raise_potentials())
        if not path and (single := search.at_zero()) is not None:
            path = search.release(single)
            search.clear()
            text = f"The potential of {graph.left_names[single]} is 0, so it may go unmatched"
            text += f"; flipping {path_text(graph, path)} takes its mate." if path else "."
            yield search.step("release", text, path)
            continue
        search.matching.flip(path)
        search.clear()
        move = "Flipping the tight path" if len(path) > 1 else "Taking the tight edge"
        size = count(len(search.matching.of_left), "edge")
        yield search.step(
            "augment", f"{move} {path_text(graph, path)} gives a matching of {size}.", path
        )
    state = "perfect and tight" if graph.perfect else "tight and every unmatched node is at 0"
    text = f"The matching is {state}, so its {graph.noun} equals the bound {brief(search.bound)}."
    yield (last := search.step("optimal", text))
    cost = sum((graph.costs[edge] for edge in last.pairs), Fraction(0))
    return CheapestMatchingResult(graph, "optimal", cost, last.matching, None, last.potentials)
