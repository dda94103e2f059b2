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
from lpviz.model.numbers import Number, brief
from lpviz.model.options import switch

Run = Generator[FlowStep, None, CheapestFlowResult]


class CheapestFlowTrace(NetworkTrace[FlowStep, CheapestFlowResult]):
    """A run of cheapest paths from supplies to demands."""


def min_cost_flow(
    arcs: Records | NetworkX, supplies: Mapping[Any, Number] | None = None, *, spare: bool = False
) -> CheapestFlowTrace:
    """Raise potentials until a path from a supply to a demand breaks even; fill it; repeat.

    `arcs` lists (tail, head, capacity, cost), with None for no limit and a pair (low, high) for a
    lower bound too. `supplies` maps nodes to what they send, negative for what they need; with
    `spare=True` a supply is the most that its node sends. A NetworkX graph brings its own
    "capacity", "weight" and "demand".

    >>> arcs = [("s", "t", 2, 1), ("s", "a", None, 1), ("a", "t", 5, 3)]
    >>> min_cost_flow(arcs, {"s": 3, "t": -3}).result
    optimal 6, sending 2 on s→t, 1 on s→a and 1 on a→t
    >>> min_cost_flow([("p", "c", None, 1), ("q", "c", (1, 4), 5)], {"p": 3, "q": 1, "c": -2},
    ...               spare=True).result
    optimal 6, sending 1 on p→c and 1 on q→c, leaving 2 at p
    """
    return cheapest_flow_run(read_supplies(arcs, supplies, switch(spare, "spare")))


def cheapest_flow_run(network: Network) -> CheapestFlowTrace:
    stopped = partial(regardless, CheapestFlowResult(network, "limit"))
    return CheapestFlowTrace(network, _run(network), again=cheapest_flow_run, stopped=stopped)


class _Priced(Residual):
    """A flow with potentials under which no open move has a negative reduced cost.

    Costs and potentials are integers over one `scale`. A node that may keep its supply has a
    potential of 0 or more, and keeps any only at 0.
    """

    def __init__(self, network: Network) -> None:
        super().__init__(network)
        self.scale = lcm(*(arc.cost.denominator for arc in network.arcs))
        self.costs = [a.cost.numerator * (self.scale // a.cost.denominator) for a in network.arcs]
        self.y = [0] * len(network.nodes)
        self.cycle = self._price_unlimited_arcs()
        if self.cycle:  # No flow is cheapest; all that is left to settle is whether one exists.
            self.costs, self.y = [0] * len(self.costs), [0] * len(self.y)
        least = min((y for v, y in enumerate(self.y) if network.may_keep(v)), default=0)
        self.y = [y - least for y in self.y]
        for k, (tail, head, capacity, *_) in enumerate(network.arcs):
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

    def senders(self) -> list[int]:
        """Any node with flow in hand while a demand is unmet; then those that cannot keep it."""
        holders = [v for v, spare in enumerate(self.spare) if spare > 0]
        if self.is_short:
            return holders
        return [v for v in holders if self.y[v] or not self.network.may_keep(v)]

    @property
    def is_short(self) -> bool:
        return min(self.spare) < 0

    def search(self) -> tuple[int | None, int, dict[int, int], dict[int, Move | None]]:
        """Dijkstra's method from all senders to the nearest unmet demand, and how far that is.

        With every demand met, it ends at a node that may keep the flow, whose potential counts
        as a last stretch. Ties go to the path of fewest arcs, as in the maximum flow method.
        """
        heap: list[tuple[int, int, int, Move | None]] = [(0, 0, v, None) for v in self.senders()]
        distance: dict[int, int] = {}
        parent: dict[int, Move | None] = {}
        is_short = self.is_short
        while heap:
            length, hops, node, last = heappop(heap)
            if node < 0:  # ~v stands for keeping the flow at v
                return ~node, length, distance, parent
            if node in distance:
                continue
            distance[node], parent[node] = length, last
            if self.spare[node] < 0:
                return node, length, distance, parent
            if not is_short and self.network.may_keep(node):
                heappush(heap, (length + self.y[node], hops, ~node, None))
            for move in self.moves(node):
                if move.end not in distance:
                    heappush(heap, (length + self.reduced(move), hops + 1, move.end, move))
        return None, 0, distance, parent

    def reprice(self, distance: dict[int, int], most: int, end: int, path: Sequence[Move]) -> str:
        """Move the potentials until the path breaks even. Nodes that keep flow stay at 0."""
        drop = 0 if self.is_short else most
        self.y = [y + distance.get(v, most) - drop for v, y in enumerate(self.y)]
        self._shown = self._potentials()
        how = (
            "fall near flow that is left over"
            if drop
            else "rise with distance from the spare supply"
        )
        goals = [f"{self.route(path)} has reduced cost 0"] if path else []
        goals += [f"{self.network.names[end]} is at 0 and so may keep it"] if drop else []
        amount = brief(Fraction(most, self.scale))
        return f"Potentials {how}, by at most {amount}, until {' and '.join(goals)}."

    def _potentials(self) -> tuple[Fraction, ...]:
        return tuple(Fraction(y, self.scale) for y in self.y)

    def step(
        self, kind: str, text: str, path: tuple[Move, ...] = (), side: Sequence[int] = ()
    ) -> FlowStep:
        return FlowStep(kind, text, self.network, tuple(self.x), path, tuple(side), self._shown)


def _run(network: Network) -> Run:
    flow = _Priced(network)
    yield flow.step("start", _opening(flow))
    if (total := sum(network.supplies)) < 0 or (total and not network.spare):
        return (yield from _infeasible(flow, range(len(network.nodes))))
    while flow.is_short or flow.senders():
        end, length, distance, parent = flow.search()
        if end is None:
            # Supply that is cut off proves nothing if it may stay, but the demand beyond it does.
            side = network.others(distance) if network.spare and flow.is_short else sorted(distance)
            return (yield from _infeasible(flow, side))
        path = path_to(end, parent)
        if length:
            yield flow.step("raise", flow.reprice(distance, length, end, path), path)
        if not path:
            continue
        start, wanted = path[0].start, [-flow.spare[end]] * flow.is_short
        flow.push(path, amount := min([flow.spare[start], *wanted, *flow.rooms(path)]))
        flow.spare[start] -= amount
        flow.spare[end] += amount
        each = sum(move.sign * network.arcs[move.arc].cost for move in path)
        text = f"The path {flow.route(path)} carries {brief(amount)} at {brief(each)} a unit"
        yield flow.step("augment", f"{text}{flow.undoing(path)}.", path)
    return (yield from _conclude(flow))


def _opening(flow: _Priced) -> str:
    if flow.cycle:
        return "A cycle with no limit has a negative cost, so first look for any flow at all."
    network, said = flow.network, []
    arcs = [(network.arc_name(k), arc.low, flow.x[k]) for k, arc in enumerate(network.arcs)]
    if full := [name for name, low, amount in arcs if amount > low]:
        said.append(f"Arcs of negative reduced cost start full: {some(full)}.")
    if forced := [f"{brief(low)} on {name}" for name, low, amount in arcs if amount == low > 0]:
        said.append(f"Arcs with a lower bound start at it: {some(forced)}.")
    return " ".join(said) or "Nothing flows yet, and no arc with room has a negative reduced cost."


def _infeasible(flow: _Priced, side: Sequence[int]) -> Run:
    network = flow.network
    supply, names = network.supply_at(side), some(network.names[v] for v in side)
    if len(side) == len(network.nodes):
        text = (
            f"The supplies and demands add up to {brief(supply)}, not 0, so no flow can meet them."
        )
        text += " Write spare=True if supply may be left over." * (supply > 0)
    else:
        is_out = network.overflows(side)
        what, way, back = ("supply", "out of", "in") if is_out else ("demand", "into", "out")
        senders = side if is_out else network.others(side)
        forced = network.forced_in(senders)
        text = f"The net {what} at {names} is {brief(supply if is_out else -supply)}"
        text += f" and lower bounds force {brief(forced)} {back}" * bool(forced)
        room = (network.capacity_out(senders) or 0) + forced
        text += f", but the arcs {way} there hold only {brief(room)}."
    yield flow.step("infeasible", text, side=side)
    return CheapestFlowResult(network, "infeasible", cut=tuple(network.nodes[v] for v in side))


def _conclude(flow: _Priced) -> Run:
    network, x = flow.network, tuple(flow.x)
    if flow.cycle:
        text = f"Every demand is met, and each turn round {flow.route(flow.cycle)} costs less."
        yield flow.step("unbounded", text, flow.cycle)
        return CheapestFlowResult(network, "unbounded", x=x, ray=ray_along(network, flow.cycle))
    cost = flow.step("", "").objective
    kept = ", supply is left only where the potential is 0," * any(flow.spare)
    text = (
        f"Every demand is met{kept} and no residual arc has a negative reduced cost, "
        f"so the cost {brief(cost)} is the least possible."
    )
    yield (last := flow.step("optimal", text))
    potentials = dict(zip(network.nodes, last.potentials, strict=True))
    return CheapestFlowResult(network, "optimal", cost, x, potentials=potentials)
