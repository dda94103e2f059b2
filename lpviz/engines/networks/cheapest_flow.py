"""A cheapest flow, by successive shortest paths under node potentials."""

from collections.abc import Generator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from heapq import heappop, heappush
from math import lcm
from typing import Any

from lpviz.engines.networks.flow_results import CheapestFlowResult
from lpviz.engines.networks.graph import NetworkTrace
from lpviz.engines.networks.naming import NetworkX, Records, some
from lpviz.engines.networks.network import Network, read_supplies
from lpviz.engines.networks.residual import FlowStep, Move, Residual, path_to, ray_along
from lpviz.engines.results import regardless
from lpviz.model.numbers import ZERO, Number, brief

Run = Generator[FlowStep, None, CheapestFlowResult]


class CheapestFlowTrace(NetworkTrace[FlowStep, CheapestFlowResult]):
    """A run of cheapest paths from supplies to demands."""


def min_cost_flow(
    arcs: Records | NetworkX, supplies: Mapping[Any, Number] | None = None
) -> CheapestFlowTrace:
    """Raise potentials until a path from a supply to a demand breaks even; fill it; repeat.

    `arcs` lists (tail, head, capacity, cost), with None for no limit. `supplies` maps nodes to
    what they send, negative for what they need. A NetworkX graph brings its own "capacity",
    "weight" and "demand".

    >>> arcs = [("s", "t", 2, 1), ("s", "a", None, 1), ("a", "t", 5, 3)]
    >>> min_cost_flow(arcs, {"s": 3, "t": -3}).result
    optimal 6, sending 2 on s→t, 1 on s→a and 1 on a→t
    """
    return cheapest_flow_run(read_supplies(arcs, supplies))


def cheapest_flow_run(network: Network) -> CheapestFlowTrace:
    stopped = partial(regardless, CheapestFlowResult(network, "limit"))
    return CheapestFlowTrace(network, _run(network), again=cheapest_flow_run, stopped=stopped)


class _Priced(Residual):
    """A flow with potentials under which no open move has a negative reduced cost.

    Costs and potentials are integers over one `scale`.
    """

    def __init__(self, network: Network) -> None:
        super().__init__(network)
        self.scale = lcm(*(arc.cost.denominator for arc in network.arcs))
        self.costs = [a.cost.numerator * (self.scale // a.cost.denominator) for a in network.arcs]
        self.y = [0] * len(network.nodes)
        self.cycle = self._price_unlimited_arcs()
        if self.cycle:  # No flow is cheapest; all that is left to settle is whether one exists.
            self.costs, self.y = [0] * len(self.costs), [0] * len(self.y)
        for k, (tail, head, capacity, _) in enumerate(network.arcs):
            if capacity and self.reduced(Move(k, 1, tail, head)) < 0:
                self.x[k] = capacity
        self.spare = [a + b for a, b in zip(network.supplies, network.inflows(self.x), strict=True)]
        self._shown = self._potentials()

    def reduced(self, move: Move) -> int:
        return move.sign * self.costs[move.arc] + self.y[move.start] - self.y[move.end]

    def _price_unlimited_arcs(self) -> tuple[Move, ...]:
        """Bellman and Ford's method on the arcs that cannot be filled; a negative cycle, if any."""
        arcs = enumerate(self.network.arcs)
        moves = [Move(k, 1, arc.tail, arc.head) for k, arc in arcs if arc.capacity is None]
        parent: dict[int, Move] = {}
        for _ in self.y:
            lowered = None
            for move in moves:
                if (reduced := self.reduced(move)) < 0:
                    self.y[move.end] += reduced
                    parent[move.end] = lowered = move
            if lowered is None:
                return ()
        node = lowered.end if lowered else 0
        for _ in self.y:
            node = parent[node].start
        cycle = [parent[node]]
        while cycle[-1].start != node:
            cycle.append(parent[cycle[-1].start])
        return tuple(reversed(cycle))

    def search(self) -> tuple[int | None, dict[int, int], dict[int, Move | None]]:
        """Dijkstra's method from all spare supply to the nearest unmet demand.

        Ties go to the path of fewest arcs, as in the maximum flow method.
        """
        heap: list[tuple[int, int, int, Move | None]]
        heap = [(0, 0, v, None) for v, spare in enumerate(self.spare) if spare > 0]
        distance: dict[int, int] = {}
        parent: dict[int, Move | None] = {}
        while heap:
            length, hops, node, last = heappop(heap)
            if node in distance:
                continue
            distance[node], parent[node] = length, last
            if self.spare[node] < 0:
                return node, distance, parent
            for move in self.moves(node):
                if move.end not in distance:
                    heappush(heap, (length + self.reduced(move), hops + 1, move.end, move))
        return None, distance, parent

    def raise_potentials(self, distance: dict[int, int], most: int) -> None:
        self.y = [y + distance.get(v, most) for v, y in enumerate(self.y)]
        self._shown = self._potentials()

    def _potentials(self) -> tuple[Fraction, ...]:
        return tuple(Fraction(y, self.scale) for y in self.y)

    def step(
        self, kind: str, text: str, path: tuple[Move, ...] = (), side: Sequence[int] = ()
    ) -> FlowStep:
        return FlowStep(kind, text, self.network, tuple(self.x), path, tuple(side), self._shown)


def _run(network: Network) -> Run:
    flow = _Priced(network)
    yield flow.step("start", _opening(flow))
    if sum(network.supplies):
        return (yield from _infeasible(flow, range(len(network.nodes))))
    while any(flow.spare):
        end, distance, parent = flow.search()
        if end is None:
            return (yield from _infeasible(flow, sorted(distance)))
        path = path_to(end, parent)
        start = path[0].start
        if distance[end]:
            flow.raise_potentials(distance, distance[end])
            text = (
                "Potentials rise with distance from the spare supply, by at most "
                f"{brief(Fraction(distance[end], flow.scale))}, "
                f"until {flow.route(path)} has reduced cost 0."
            )
            yield flow.step("raise", text, path)
        flow.push(path, amount := min(flow.spare[start], -flow.spare[end], *flow.rooms(path)))
        flow.spare[start] -= amount
        flow.spare[end] += amount
        each = sum(move.sign * network.arcs[move.arc].cost for move in path)
        text = f"The path {flow.route(path)} carries {brief(amount)} at {brief(each)} a unit"
        yield flow.step("augment", f"{text}{flow.undoing(path)}.", path)
    return (yield from _conclude(flow))


def _opening(flow: _Priced) -> str:
    if flow.cycle:
        return "A cycle with no limit has a negative cost, so first look for any flow at all."
    if full := [flow.network.arc_name(k) for k, amount in enumerate(flow.x) if amount]:
        return f"Arcs of negative reduced cost start full: {some(full)}."
    return "Nothing flows yet, and no arc with room has a negative reduced cost."


def _infeasible(flow: _Priced, side: Sequence[int]) -> Run:
    network = flow.network
    supply = brief(sum((network.supplies[v] for v in side), ZERO))
    if len(side) == len(network.nodes):
        text = f"The supplies and demands add up to {supply}, not 0, so no flow can meet them."
    else:
        text = (
            f"The net supply at {some(network.names[v] for v in side)} is {supply}, but the arcs "
            f"out of there hold only {brief(network.capacity_out(side) or ZERO)}."
        )
    yield flow.step("infeasible", text, side=side)
    return CheapestFlowResult(network, "infeasible", cut=tuple(network.nodes[v] for v in side))


def _conclude(flow: _Priced) -> Run:
    network, x = flow.network, tuple(flow.x)
    if flow.cycle:
        text = f"Every demand is met, and each turn round {flow.route(flow.cycle)} costs less."
        yield flow.step("unbounded", text, flow.cycle)
        return CheapestFlowResult(network, "unbounded", x=x, ray=ray_along(network, flow.cycle))
    cost = flow.step("", "").objective
    text = (
        "Every demand is met and no residual arc has a negative reduced cost, "
        f"so the cost {brief(cost)} is the least possible."
    )
    yield (last := flow.step("optimal", text))
    potentials = dict(zip(network.nodes, last.potentials, strict=True))
    return CheapestFlowResult(network, "optimal", cost, x, potentials=potentials)
