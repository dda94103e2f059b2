"""A flow with the moves that are still open to it, and the steps that record it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from lpviz.engines.networks.naming import route
from lpviz.engines.networks.network import Network
from lpviz.engines.trace import Step
from lpviz.model.numbers import Vector, dot


class Move(NamedTuple):
    """Along an arc (`sign` 1), or against it (−1), which takes flow back."""

    arc: int
    sign: int
    start: int
    end: int


@dataclass(frozen=True, repr=False)
class FlowStep(Step):
    """`x` is the flow on each arc. `side` holds the positions of the nodes on one side of a cut."""

    network: Network
    x: Vector
    path: tuple[Move, ...] = ()
    side: tuple[int, ...] = ()
    potentials: Vector = ()

    @property
    def objective(self) -> Fraction:
        """The flow's value, or its cost."""
        if self.network.terminals:
            return self.network.inflows(self.x)[self.network.terminals[1]]
        return dot((arc.cost for arc in self.network.arcs), self.x)


class Residual:
    def __init__(self, network: Network) -> None:
        self.network = network
        self.x = [arc.low for arc in network.arcs]
        self._moves: list[list[Move]] = [[] for _ in network.nodes]
        for k, (tail, head, *_) in enumerate(network.arcs):
            self._moves[tail].append(Move(k, 1, tail, head))
            self._moves[head].append(Move(k, -1, head, tail))

    def moves(self, node: int) -> Iterator[Move]:
        """The moves out of a node that have room."""
        for move in self._moves[node]:
            arc = self.network.arcs[move.arc]
            if self.x[move.arc] != (arc.capacity if move.sign > 0 else arc.low):
                yield move

    def room(self, move: Move) -> Fraction | None:
        amount, arc = self.x[move.arc], self.network.arcs[move.arc]
        if move.sign < 0:
            return amount - arc.low
        return None if arc.capacity is None else arc.capacity - amount

    def rooms(self, path: Sequence[Move]) -> list[Fraction]:
        """Of the moves that have a limit."""
        return [room for move in path if (room := self.room(move)) is not None]

    def push(self, path: Sequence[Move], amount: Fraction) -> None:
        for move in path:
            self.x[move.arc] += move.sign * amount

    def route(self, path: Sequence[Move]) -> str:
        names = self.network.names
        return route([names[path[0].start], *(names[move.end] for move in path)])

    def undoing(self, path: Sequence[Move]) -> str:
        """A clause on the first arc that a path runs against, if any."""
        back = [self.network.arc_name(move.arc) for move in path if move.sign < 0]
        return f", taking flow back from {back[0]}" if back else ""


def path_to(end: int, parent: Mapping[int, Move | None]) -> tuple[Move, ...]:
    moves = []
    while move := parent[end]:
        moves.append(move)
        end = move.start
    return tuple(reversed(moves))


def ray_along(network: Network, path: Sequence[Move]) -> Vector:
    used = {move.arc for move in path}
    return tuple(Fraction(k in used) for k in range(len(network.arcs)))
