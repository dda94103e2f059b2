"""Directed networks with capacities and costs, and their linear programs."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from lpviz.engines.networks.graph import edge_problem
from lpviz.engines.networks.naming import (
    Node,
    Numbering,
    finite_or_none,
    is_networkx,
    names_of,
    records,
    variable_names,
)
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ONE, ZERO, Vector, brief, exact, quoted
from lpviz.model.problem import Problem


class Arc(NamedTuple):
    """Its ends are positions among the nodes. It carries from `low` to `capacity`, if any."""

    tail: int
    head: int
    capacity: Fraction | None
    cost: Fraction = ZERO
    low: Fraction = ZERO


@dataclass(frozen=True)
class Network:
    """It has `terminals` (source, sink) for a maximum flow, or else `supplies` and costs.

    With `spare`, a node need not send all of its supply.
    """

    nodes: tuple[Node, ...]
    names: tuple[str, ...]
    arcs: tuple[Arc, ...]
    terminals: tuple[int, ...] = ()
    supplies: Vector = ()
    spare: bool = False

    def may_keep(self, v: int) -> bool:
        return self.spare and self.supplies[v] > 0

    def arc_name(self, k: int) -> str:
        return f"{self.names[self.arcs[k].tail]}→{self.names[self.arcs[k].head]}"

    def with_arc(self, k: int, **changes: Any) -> "Network":
        changed = self.arcs[k]._replace(**changes)
        return replace(self, arcs=(*self.arcs[:k], changed, *self.arcs[k + 1 :]))

    def leaving(self, side: Iterable[int]) -> list[int]:
        """The arcs from these nodes to the others."""
        inside = set(side)
        return [k for k, a in enumerate(self.arcs) if a.tail in inside and a.head not in inside]

    def capacity_out(self, side: Iterable[int]) -> Fraction | None:
        """The most that can leave these nodes, less the least that must enter them."""
        inside = set(side)
        limits = [self.arcs[k].capacity for k in self.leaving(inside)]
        return None if None in limits else sum(filter(None, limits), -self.forced_in(inside))

    def forced_in(self, side: Iterable[int]) -> Fraction:
        return sum((self.arcs[k].low for k in self.leaving(self.others(side))), ZERO)

    def others(self, side: Iterable[int]) -> list[int]:
        return sorted(set(range(len(self.nodes))).difference(side))

    def supply_at(self, side: Iterable[int]) -> Fraction:
        return sum((self.supplies[v] for v in side), ZERO)

    def overflows(self, side: Collection[int]) -> bool:
        """Whether more must leave these nodes than can."""
        room = None if any(map(self.may_keep, side)) else self.capacity_out(side)
        return room is not None and room < self.supply_at(side)

    def starves(self, side: Collection[int]) -> bool:
        """Whether more must enter these nodes than can."""
        room = self.capacity_out(self.others(side))
        return room is not None and room < -self.supply_at(side)

    def inflows(self, x: Iterable[Fraction]) -> list[Fraction]:
        """What enters each node, less what leaves it."""
        net = [ZERO] * len(self.nodes)
        for arc, amount in zip(self.arcs, x, strict=True):
            if amount:
                net[arc.head] += amount
                net[arc.tail] -= amount
        return net

    @property
    def balanced(self) -> list[int]:
        """The nodes that have a row in the problem: all but a source and a sink."""
        return [v for v in range(len(self.nodes)) if v not in self.terminals]

    @cached_property
    def problem(self) -> Problem:
        """A variable for each arc, within its bounds; each row is inflow less outflow."""
        rows = {v: i for i, v in enumerate(self.balanced)}
        columns = [
            {rows[v]: sign for v, sign in ((tail, -ONE), (head, ONE)) if v in rows and tail != head}
            for tail, head, *_ in self.arcs
        ]
        if self.terminals:
            source = self.terminals[0]
            c = [Fraction((arc.tail == source) - (arc.head == source)) for arc in self.arcs]
        else:
            c = [arc.cost for arc in self.arcs]
        return edge_problem(
            c,
            columns,
            [-supply for supply in self.supplies] or [ZERO] * len(rows),
            sense="max" if self.terminals else "min",
            relations=[">=" if self.may_keep(v) else "=" for v in rows],
            bounds=[(arc.low, arc.capacity) for arc in self.arcs],
            names=variable_names((self.names[a.tail], self.names[a.head]) for a in self.arcs),
            labels=[self.names[v] for v in rows],
        )


def _read_bounds(given: Any, place: str) -> tuple[Fraction, Fraction | None]:
    is_pair = isinstance(given, tuple | list) or getattr(given, "ndim", 0) == 1
    if is_pair and len(given) != 2:
        raise LpvizError(
            f"the capacity of {place} is {quoted(given)}; write a number or (low, high)"
        )
    least, most = given if is_pair else (None, given)
    low = ZERO if least is None else exact(least, f"the lower bound of {place}")
    if low < 0:
        raise LpvizError(f"the lower bound of {place} is {brief(low)}; it must be 0 or more")
    capacity = finite_or_none(most, f"the capacity of {place}")
    if capacity is not None and capacity < low:
        enough = f"at least its lower bound, {brief(low)}" if low else "0 or more"
        raise LpvizError(f"the capacity of {place} is {brief(capacity)}; it must be {enough}")
    return low, capacity


def _read_arcs(given: Any, parts: tuple[str, ...]) -> tuple[Numbering, tuple[Arc, ...]]:
    numbering, arcs = Numbering(given.nodes if is_networkx(given) else ()), []
    if is_networkx(given):
        found = [
            (f"the edge {quoted((a, b))}", [*ends, data.get("capacity"), data.get("weight", 0)])
            for a, b, data in given.edges(data=True)
            for ends in ([(a, b)] if given.is_directed() else [(a, b), (b, a)])
        ]
    else:
        found = list(records(given, "arcs", parts))
    for place, items in found:
        tail, head = (numbering.number(node, place) for node in items[:2])
        low, capacity = _read_bounds(items[2], place)
        if low and "cost" not in parts:
            raise LpvizError(
                f"{place} has a lower bound, which max_flow does not take; use min_cost_flow with "
                "costs of 0, supplies {} and one more arc, (sink, source, None, -1)"
            )
        if low and is_networkx(given) and not given.is_directed():
            raise LpvizError(f"{place} has a lower bound but no direction; use a DiGraph")
        cost = exact(items[3], f"the cost of {place}") if "cost" in parts else ZERO
        arcs.append(Arc(tail, head, capacity, cost, low))
    return numbering, tuple(arcs)


def read_terminals(given: Any, source: Any, sink: Any) -> Network:
    numbering, arcs = _read_arcs(given, ("tail", "head", "capacity"))
    known = len(numbering.nodes)
    terminals = numbering.number(source, "source"), numbering.number(sink, "sink")
    if terminals[0] == terminals[1]:
        raise LpvizError(f"the source and the sink are both {quoted(source)}; they must differ")
    if is_networkx(given) and max(terminals) >= known:
        stranger = source if terminals[0] >= known else sink
        raise LpvizError(f"{quoted(stranger)} is not a node of the graph")
    return Network(numbering.nodes, names_of(numbering.nodes), arcs, terminals)


def read_supplies(given: Any, supplies: Any, spare: bool = False) -> Network:
    numbering, arcs = _read_arcs(given, ("tail", "head", "capacity", "cost"))
    if supplies is None and is_networkx(given):
        demands = given.nodes(data="demand", default=0)
        supplies = {v: -exact(demand, f"the demand of {quoted(v)}") for v, demand in demands}
    if not isinstance(supplies, Mapping):
        raise LpvizError(
            f"supplies is {quoted(supplies)}; write a dictionary such as {{'s': 4, 't': -4}}, "
            "with a negative number for a demand"
        )
    amounts = {
        numbering.number(node, "supplies"): exact(amount, f"supplies[{quoted(node)}]")
        for node, amount in supplies.items()
    }
    if not (nodes := numbering.nodes):
        raise LpvizError("the network has no nodes; give some arcs")
    each = tuple(amounts.get(v, ZERO) for v in range(len(nodes)))
    return Network(nodes, names_of(nodes), arcs, supplies=each, spare=spare)
