"""Directed networks with capacities and costs, and their linear programs."""

from collections.abc import Iterable, Mapping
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
    """Its ends are positions among the nodes. A capacity of None is no limit."""

    tail: int
    head: int
    capacity: Fraction | None
    cost: Fraction = ZERO


@dataclass(frozen=True)
class Network:
    """It has `terminals` (source, sink) for a maximum flow, or else `supplies` and costs."""

    nodes: tuple[Node, ...]
    names: tuple[str, ...]
    arcs: tuple[Arc, ...]
    terminals: tuple[int, ...] = ()
    supplies: Vector = ()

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
        limits = [self.arcs[k].capacity for k in self.leaving(side)]
        return None if None in limits else sum(filter(None, limits), ZERO)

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
        """A variable for each arc, bounded by its capacity; each row is inflow less outflow."""
        rows = {v: i for i, v in enumerate(self.balanced)}
        columns = [
            {rows[v]: sign for v, sign in ((tail, -ONE), (head, ONE)) if v in rows and tail != head}
            for tail, head, _, _ in self.arcs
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
            relations="=",
            bounds=[(ZERO, arc.capacity) for arc in self.arcs],
            names=variable_names((self.names[a.tail], self.names[a.head]) for a in self.arcs),
            labels=[self.names[v] for v in rows],
        )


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
        capacity = finite_or_none(items[2], f"the capacity of {place}")
        if capacity is not None and capacity < 0:
            raise LpvizError(f"the capacity of {place} is {brief(capacity)}; it must be 0 or more")
        cost = exact(items[3], f"the cost of {place}") if "cost" in parts else ZERO
        arcs.append(Arc(tail, head, capacity, cost))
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


def read_supplies(given: Any, supplies: Any) -> Network:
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
    return Network(nodes, names_of(nodes), arcs, supplies=each)
