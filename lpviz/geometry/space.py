"""The exact region that half-spaces leave in three dimensions, whatever its shape."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from lpviz.geometry.polyhedron import HalfSpace, Polyhedron, unit_vector
from lpviz.model.numbers import ZERO, Vector

ORIGIN: Vector = (ZERO, ZERO, ZERO)
WALL = "wall"  # the kind of source of a side of a Box


@dataclass(frozen=True)
class Face:
    """A polygon: indices of its corners in order round it, and the half-spaces it bounds."""

    corners: tuple[int, ...]
    halves: tuple[HalfSpace, ...]


@dataclass(frozen=True)
class Box:
    low: Vector
    high: Vector

    @staticmethod
    def around(points: Iterable[Sequence[Fraction]]) -> "Box":
        columns = list(zip(*points, strict=True))
        return Box(tuple(map(min, columns)), tuple(map(max, columns)))

    @cached_property
    def spans(self) -> Vector:
        return tuple(high - low for low, high in zip(self.low, self.high, strict=True))

    @cached_property
    def walls(self) -> tuple[HalfSpace, ...]:
        return tuple(
            wall
            for j in range(3)
            for wall in (
                HalfSpace.of(unit_vector(j, 3), self.low[j], (WALL, j)).opposite(),
                HalfSpace.of(unit_vector(j, 3), self.high[j], (WALL, j)),
            )
        )

    def contains(self, point: Sequence[Fraction]) -> bool:
        return all(a <= x <= b for a, x, b in zip(self.low, point, self.high, strict=True))


class Solid(Polyhedron):
    """A polyhedron in three variables: empty, a point, a line, flat, solid or all of space.

    >>> from lpviz.model.problem import Problem
    >>> corner = Solid.of(Problem([1, 1, 1], [[1, 1, 1]], [1], sense="max"))
    >>> len(corner.vertices), len(corner.edges), len(corner.faces)
    (4, 6, 4)
    """

    @cached_property
    def faces(self) -> tuple[Face, ...]:
        """The bounded faces; cut an unbounded solid to a box to see the rest."""
        groups: dict[frozenset[int], list[HalfSpace]] = {}
        for i, half in enumerate(self.halves):
            members = frozenset(k for k, mask in enumerate(self.masks) if mask >> i & 1)
            if any(half.a) and len(members) > 2 and max(members) < len(self.vertices):
                groups.setdefault(members, []).append(half)
        return tuple(Face(self._ring(members), tuple(halves)) for members, halves in groups.items())

    def _ring(self, members: frozenset[int]) -> tuple[int, ...]:
        sides = [edge for edge in self.edges if members.issuperset(edge)]
        ring = list(sides.pop(0))
        while len(ring) < len(members):
            side = next(side for side in sides if ring[-1] in side)
            sides.remove(side)
            ring.append(side[0] + side[1] - ring[-1])
        return tuple(ring)

    def cut_to(self, box: Box) -> "Solid":
        return self.within(box.walls)

    def landmarks(self) -> list[Vector]:
        """The points that must be in view: the vertices, or where clashing planes meet."""
        clash = self.clash
        parts = (Polyhedron(clash[:k] + clash[k + 1 :]) for k in range(len(clash)))
        return [*self.points, *(point for part in parts for point in part.points)]
