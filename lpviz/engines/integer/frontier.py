"""The nodes of a search tree, and the orders in which the open ones are taken."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from heapq import heappop, heappush
from typing import Any

from lpviz.engines.integer.relaxation import Relaxation
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ZERO, brief, joined, quoted
from lpviz.model.problem import Bound, Problem

ORDERS = ("best", "depth", "breadth", "dive")
Order = str | Callable[[list["Node"]], "Node | int"]


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Node:
    """The problem within `bounds`. Until it is solved, all that is known is its parent's `bound`.

    It differs from its parent in one bound of `variable`, the `upper` one or the lower.
    """

    root: Problem
    number: int
    bounds: tuple[Bound, ...]
    parent: Node | None = None
    depth: int = 0
    bound: Fraction | None = None
    variable: int = 0
    upper: bool = False

    @property
    def limit(self) -> Fraction:
        return self.bounds[self.variable][self.upper] or ZERO

    @property
    def branch(self) -> str:
        """The bound that made this node, such as 'x1 ≤ 3'; empty at the root."""
        if not self.depth:
            return ""
        return f"{self.root.names[self.variable]} {'≤' if self.upper else '≥'} {brief(self.limit)}"

    @property
    def problem(self) -> Problem:
        return self.root._with(bounds=self.bounds)

    def __repr__(self) -> str:
        return f"node {self.number} ({self.branch or 'the root'})"


class Frontier:
    """The open nodes, each with the solved relaxation of its parent to start from."""

    def __init__(self, problem: Problem, order: Order) -> None:
        self.order = order
        self.open: dict[int, tuple[Node, Relaxation]] = {}
        self._sign = 1 if problem.sense == "max" else -1
        self._band = 2 * problem.n + 10
        # Both queues keep the numbers of closed nodes until these come to the front.
        self._by_bound: list[tuple[Fraction | int, int, int, int]] = []
        self._by_depth: list[tuple[int, int]] = []

    def add(self, node: Node, start: Relaxation) -> None:
        self.open[node.number] = node, start
        # Among equal bounds the deepest goes first, but only within a band of depths: in an
        # unbounded region one endless dive would otherwise hide every other node.
        bound = node.bound or ZERO  # as an int where it is one, since ints are much faster
        rank = -self._sign * (bound.numerator if bound.denominator == 1 else bound)
        heappush(self._by_bound, (rank, node.depth // self._band, -node.depth, node.number))
        if self.order in ("depth", "breadth", "dive"):
            depth = node.depth if self.order == "breadth" else -node.depth
            heappush(self._by_depth, (depth, node.number))

    def _front(self, queue: list[Any]) -> Node:
        while queue[0][-1] not in self.open:
            heappop(queue)
        return self.open[queue[0][-1]][0]

    @property
    def bound(self) -> Fraction | None:
        """The best bound of any open node."""
        return self._front(self._by_bound).bound if self.open else None

    def next(self, has_incumbent: bool) -> int:
        if callable(self.order):
            return self._ask(self.order)
        by_bound = self.order == "best" or (self.order == "dive" and has_incumbent)
        return self._front(self._by_bound if by_bound else self._by_depth).number

    def _ask(self, function: Callable[[list[Node]], Any]) -> int:
        choice = function([node for node, _ in self.open.values()])
        number = choice.number if isinstance(choice, Node) else choice
        if not isinstance(number, int) or number not in self.open:
            numbers = joined(map(str, list(self.open)[:12]), "or")
            raise LpvizError(
                f"your node order chose {quoted(choice)}; it must return one of the open nodes "
                f"that it is given, or its number: {numbers}"
            )
        return number
