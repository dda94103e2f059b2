"""Flows with the evidence for them: a cut, potentials or a ray."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from lpviz.engines.networks.naming import Node, some
from lpviz.engines.networks.network import Network
from lpviz.engines.results import require
from lpviz.model.certificates import given
from lpviz.model.numbers import ZERO, Vector, brief, dot, show
from lpviz.model.problem import Problem


@dataclass(frozen=True, repr=False)
class FlowResult:
    """`x` and `ray` have an entry for each arc, in the order given. `cut` is a set of nodes."""

    network: Network
    status: str
    objective: Fraction | None = None
    x: Vector | None = None
    cut: tuple[Node, ...] | None = None
    ray: Vector | None = None

    @property
    def problem(self) -> Problem:
        return self.network.problem

    @property
    def flow(self) -> dict[tuple[Node, Node], Fraction] | None:
        """The flow by (tail, head), with parallel arcs added together."""
        if self.x is None:
            return None
        nodes, totals = self.network.nodes, dict[tuple[Node, Node], Fraction]()
        for arc, amount in zip(self.network.arcs, self.x, strict=True):
            ends = nodes[arc.tail], nodes[arc.head]
            totals[ends] = totals.get(ends, ZERO) + amount
        return totals

    @property
    def cut_arcs(self) -> tuple[tuple[Node, Node], ...] | None:
        """The (tail, head) of each arc that leaves `cut`."""
        if self.cut is None:
            return None
        nodes, arcs = self.network.nodes, self.network.arcs
        leaving = self.network.leaving(self._side())
        return tuple((nodes[arcs[k].tail], nodes[arcs[k].head]) for k in leaving)

    def _side(self) -> set[int]:
        inside = set(self.cut or ())
        return {v for v, node in enumerate(self.network.nodes) if node in inside}

    def _side_names(self) -> str:
        return some(self.network.names[v] for v in sorted(self._side()))

    def _checked_flow(self) -> Vector:
        network = self.network
        x = given(self.x, "x", len(network.arcs))
        for k, (arc, amount) in enumerate(zip(network.arcs, x, strict=True)):
            fits = amount >= arc.low and (arc.capacity is None or amount <= arc.capacity)
            require(fits, f"{network.arc_name(k)} cannot carry {brief(amount)}")
        net = network.inflows(x)
        for v in network.balanced:
            supply = network.supplies[v] if network.supplies else ZERO
            fits = net[v] >= -supply if network.may_keep(v) else net[v] == -supply
            require(fits, f"the flow does not balance at {network.names[v]}")
        return x

    def _checked_ray(self) -> Vector:
        network = self.network
        ray = given(self.ray, "ray", len(network.arcs))
        for k, (arc, rate) in enumerate(zip(network.arcs, ray, strict=True)):
            is_open = not rate or (rate > 0 and arc.capacity is None)
            require(is_open, f"the ray breaks a bound on {network.arc_name(k)}")
        net = network.inflows(ray)
        require(not any(net[v] for v in network.balanced), "the ray upsets a node's balance")
        return ray

    def _ray_text(self) -> str:
        arcs = (self.network.arc_name(k) for k, rate in enumerate(self.ray or ()) if rate)
        return f"unbounded along {some(arcs)}"


@dataclass(frozen=True, repr=False)
class MaxFlowResult(FlowResult):
    """`cut` is the source's side of a minimum cut; `duals` is 1 there and 0 elsewhere."""

    @property
    def duals(self) -> Vector | None:
        side = self._side()
        return tuple(Fraction(v in side) for v in self.network.balanced) if side else None

    @property
    def farkas(self) -> None:
        """The empty flow is always feasible."""

    def verify(self) -> bool:
        require(self.status in ("optimal", "unbounded"), f"{self.status!r} has no certificate")
        network, (source, sink) = self.network, self.network.terminals
        value = network.inflows(self._checked_flow())[sink]
        if self.status == "unbounded":
            require(network.inflows(self._checked_ray())[sink] > 0, "the ray delivers nothing")
            return True
        require(value == self.objective, f"the flow delivers {brief(value)}, not {self.objective}")
        side = self._side()
        require(source in side and sink not in side, "the cut does not part source from sink")
        capacity = network.capacity_out(side)
        require(capacity == value, f"the cut has capacity {capacity}, not {brief(value)}")
        return True

    def __repr__(self) -> str:
        if self.objective is None:
            return self._ray_text()
        if self.status == "limit":
            return f"limit reached, best so far {show(self.objective)}"
        return f"optimal {show(self.objective)}, with the cut around {self._side_names()}"


@dataclass(frozen=True, repr=False)
class CheapestFlowResult(FlowResult):
    """Optimal with `potentials`, or infeasible with a `cut` whose supply cannot be shifted."""

    potentials: Mapping[Node, Fraction] | None = None

    @property
    def duals(self) -> Vector | None:
        if self.potentials is None:
            return None
        return tuple(self.potentials.get(node, ZERO) for node in self.network.nodes)

    @property
    def farkas(self) -> Vector | None:
        side = self._side()
        sign = 1 if self.network.overflows(side) else -1
        nodes = range(len(self.network.nodes))
        return tuple(Fraction(sign * (v in side)) for v in nodes) if side else None

    @property
    def left(self) -> dict[Node, Fraction] | None:
        """What stays at each node that has a supply."""
        if self.x is None:
            return None
        network = self.network
        each = zip(network.nodes, network.supplies, network.inflows(self.x), strict=True)
        return {node: supply + net for node, supply, net in each if supply > 0}

    def verify(self) -> bool:
        network = self.network
        if self.status == "infeasible":
            side = self._side()
            is_stuck = network.overflows(side) or network.starves(side)
            require(is_stuck, "the cut has room for its supply")
            return True
        require(self.status in ("optimal", "unbounded"), f"{self.status!r} has no certificate")
        x, costs = self._checked_flow(), [arc.cost for arc in network.arcs]
        if self.status == "unbounded":
            require(dot(costs, self._checked_ray()) < 0, "the ray does not lower the cost")
            return True
        cost, y = dot(costs, x), given(self.duals, "potentials", len(network.nodes))
        require(cost == self.objective, f"the flow costs {brief(cost)}, not {self.objective}")
        for k, (arc, amount) in enumerate(zip(network.arcs, x, strict=True)):
            reduced = arc.cost + y[arc.tail] - y[arc.head]
            claim = f"{network.arc_name(k)} has reduced cost {brief(reduced)} but is not"
            least = "at its lower bound" if arc.low else "empty"
            require(reduced <= 0 or amount == arc.low, f"{claim} {least}")
            require(reduced >= 0 or amount == arc.capacity, f"{claim} full")
        net = network.inflows(x)
        for v in filter(network.may_keep, network.balanced):
            claim = f"{network.names[v]} has potential {brief(y[v])}"
            require(y[v] >= 0, f"{claim}, but its supply is only a limit")
            require(not y[v] or net[v] == -network.supplies[v], f"{claim} but keeps some supply")
        return True

    def _obstacle(self) -> str:
        network, side = self.network, self._side()
        supply, names = network.supply_at(side), self._side_names()
        if len(side) == len(network.nodes):
            advice = "; write spare=True if supply may be left over" * (supply > 0)
            return f"the supplies sum to {show(supply)}, not 0{advice}"
        is_out = network.overflows(side)
        senders = side if is_out else network.others(side)
        if forced := network.forced_in(senders):
            room = (network.capacity_out(senders) or ZERO) + forced
            needed = show(forced + (supply if is_out else -supply))
            way = "leave" if is_out else "enter"
            return f"with the lower bounds {needed} must {way} {names}, but only {show(room)} can"
        return (
            f"a net {'supply' if is_out else 'demand'} of {show(abs(supply))} is cut off at {names}"
        )

    def __repr__(self) -> str:
        if self.status == "infeasible":
            return f"infeasible: {self._obstacle()}"
        if self.objective is None:
            return self._ray_text() if self.ray else "limit reached"
        network, left = self.network, self.left or {}
        used = [(k, amount) for k, amount in enumerate(self.x or ()) if amount]
        flows = some(f"{show(amount)} on {network.arc_name(k)}" for k, amount in used)
        named = zip(network.nodes, network.names, strict=True)
        kept = [f"{show(left[node])} at {name}" for node, name in named if left.get(node)]
        return (
            f"optimal {show(self.objective)}, sending {flows}"
            + f", leaving {some(kept)}" * bool(kept)
        )
