"""Cities with their distances, and the rows that every tour of them meets."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from math import floor, isqrt
from typing import Any

from lpviz.engines.networks.max_flow import max_flow
from lpviz.geometry.plane import XY
from lpviz.model.errors import LpvizError
from lpviz.model.naming import indexed_name
from lpviz.model.numbers import ONE, Number, brief, exact
from lpviz.model.problem import Problem

Edge = tuple[Any, Any]
Group = tuple[Any, ...]  # some cities, in the atlas's order
Distance = Callable[[Any, Any], Number]


@dataclass(frozen=True)
class Atlas:
    """Without a `distance` of the user's, that is the straight line to the nearest `unit`."""

    places: Mapping[Any, XY]
    unit: Fraction
    distance: Distance | None = None

    @cached_property
    def edges(self) -> list[Edge]:
        return list(combinations(self.places, 2))

    def length(self, a: Any, b: Any) -> Fraction:
        if self.distance is None:
            (x, y), (u, v) = self.places[a], self.places[b]
            square = ((x - u) ** 2 + (y - v) ** 2) / self.unit**2
            return (isqrt(floor(4 * square)) + 1) // 2 * self.unit
        there, back = (exact(self.distance(*e), f"the distance{e}") for e in ((a, b), (b, a)))
        if there != back:
            raise LpvizError(
                f"from {a} to {b} is {brief(there)} but the way back is {brief(back)}; "
                "a tour needs the same distance both ways"
            )
        return there

    def crossing(self, group: Group) -> dict[int, Fraction]:
        """The left side of a row: all edges with one end in the group."""
        inside = set(group)
        return {j: ONE for j, (a, b) in enumerate(self.edges) if (a in inside) != (b in inside)}

    def problem(self) -> Problem:
        """Two edges at every city."""
        return Problem(
            [self.length(*edge) for edge in self.edges],
            [self.crossing((city,)) for city in self.places],
            [2] * len(self.places),
            sense="min",
            relations="=",
            bounds=(0, 1),
            integer=True,
            names=[indexed_name("x", edge) for edge in self.edges],
            labels=[indexed_name("degree", city) for city in self.places],
        )._with(_families={"x": {edge: j for j, edge in enumerate(self.edges)}})

    def with_subtour_rows(self, problem: Problem, groups: Sequence[Group]) -> Problem:
        for group in groups:
            problem = problem.with_row(self.crossing(group), ">=", 2, indexed_name("leave", group))
        return problem

    def pieces(self, x: Mapping[Edge, Fraction]) -> list[Group]:
        """The groups that the edges in use hold together."""
        piece = {city: {city} for city in self.places}
        for a, b in x:
            if piece[a] is not piece[b]:
                both = piece[a] | piece[b]
                piece |= dict.fromkeys(both, both)
        ordered = (tuple(c for c in self.places if c in own) for own in piece.values())
        return list(dict.fromkeys(ordered))

    def broken_groups(self, x: Mapping[Edge, Fraction]) -> list[Group]:
        """Groups that less than 2 leaves: the loose pieces, or else one side of a minimum cut."""
        if len(pieces := self.pieces(x)) > 1:
            return sorted(pieces, key=len)[: 1 if len(pieces) == 2 else None]
        if all(value == 1 for value in x.values()):
            return []
        # No cut under 2 is lost by keeping the ends of a whole edge on one side.
        blocks = self.pieces({edge: value for edge, value in x.items() if value == 1})
        block = {city: k for k, own in enumerate(blocks) for city in own}
        pipes = [(block[a], block[b], value) for (a, b), value in x.items() if block[a] != block[b]]
        pipes += [(b, a, value) for a, b, value in pipes]
        flows = (max_flow(pipes, 0, sink).result for sink in range(1, len(blocks)))
        least = min(flows, key=lambda flow: flow.objective or 0, default=None)
        if least is None or (least.objective or 0) >= 2 or not (cut := least.cut):
            return []
        sides = (tuple(c for c in self.places if (block[c] in cut) == s) for s in (True, False))
        return [min(sides, key=len)]

    def round_trip(self, x: Mapping[Edge, Fraction]) -> Group:
        """The cities in the order in which the edges lead from the first, until they close."""
        trip = [next(iter(self.places))]
        while onward := [
            b if a == trip[-1] else a for a, b in x if trip[-1] in (a, b) and {a, b} - set(trip)
        ]:
            trip.append(onward[0])
        return tuple(trip)
