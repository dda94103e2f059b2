"""A polyhedron in any dimension: its points, rays and lines, and which of them are adjacent."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from operator import mul
from typing import Self

from lpviz.geometry.generators import polyhedron_generators
from lpviz.model.inequalities import Source, as_inequalities
from lpviz.model.numbers import ONE, ZERO, Vector, whole
from lpviz.model.problem import Problem


def unit_vector(j: int, n: int) -> Vector:
    return tuple(ONE if k == j else ZERO for k in range(n))


@dataclass(frozen=True)
class HalfSpace:
    """a·x ≤ b in coprime integers, and the row or bound it comes from."""

    a: tuple[int, ...]
    b: int
    source: Source = ("row", -1)

    @staticmethod
    def of(a: Sequence[Fraction], b: Fraction, source: Source = ("row", -1)) -> "HalfSpace":
        *normal, limit = whole((*a, b))
        return HalfSpace(tuple(normal), limit, source)

    def opposite(self) -> "HalfSpace":
        return HalfSpace(tuple(-entry for entry in self.a), -self.b, self.source)

    def rate(self, direction: Sequence[Fraction]) -> Fraction:
        return sum((d * a for a, d in zip(self.a, direction, strict=True) if a and d), ZERO)

    def excess(self, point: Sequence[Fraction]) -> Fraction:
        """Positive outside, 0 on the boundary, negative inside."""
        return self.rate(point) - self.b


def half_spaces(problem: Problem) -> list[HalfSpace]:
    """The rows and bounds of a problem; an equality gives two."""
    return [HalfSpace.of(row.a, row.b, row.source) for row in as_inequalities(problem)]


class Polyhedron:
    """An intersection of half-spaces, as the hull of `points` plus `rays` plus `lines`.

    The points are the vertices unless there are lines; then points and rays are those of the
    slice square to the lines.

    >>> shape = Polyhedron.of(Problem([1, 1], [[1, -1]], [2], sense="max"))
    >>> len(shape.vertices), len(shape.rays), len(shape.lines), shape.dimension
    (2, 2, 0, 2)
    """

    def __init__(self, halves: Iterable[HalfSpace], n: int = 3) -> None:
        self.halves, self.n = tuple(halves), n
        # Bounds come last in a problem, and starting from their orthant keeps the work small.
        rows = ((tuple(map(Fraction, h.a)), Fraction(h.b)) for h in reversed(self.halves))
        self.points, cone = polyhedron_generators(rows, n)
        self.rays, self.lines = cone
        self.is_empty = not self.points

    @cached_property
    def masks(self) -> tuple[int, ...]:
        """For each point and then each ray, a bit for each half-space that is tight on it.

        A ray also has the next bit, which stands for lying at infinity.
        """
        lifted = [whole((*x, ONE)) for x in self.points] + [whole((*d, ZERO)) for d in self.rays]
        cuts = [*((*half.a, -half.b) for half in self.halves), (*[0] * self.n, 1)]
        return tuple(
            sum([1 << i for i, cut in enumerate(cuts) if not sum(map(mul, cut, v))]) for v in lifted
        )

    @classmethod
    def of(cls, problem: Problem) -> Self:
        return cls(half_spaces(problem), problem.n)

    @property
    def vertices(self) -> tuple[Vector, ...]:
        return () if self.lines else self.points

    @property
    def is_bounded(self) -> bool:
        return not (self.rays or self.lines)

    def contains(self, point: Sequence[Fraction]) -> bool:
        return all(half.excess(point) <= 0 for half in self.halves)

    def tight(self, point: Sequence[Fraction]) -> list[Source]:
        """The rows and bounds whose boundaries pass through a point."""
        return list(
            dict.fromkeys(h.source for h in self.halves if any(h.a) and not h.excess(point))
        )

    def within(self, halves: Iterable[HalfSpace]) -> Self:
        return type(self)((*self.halves, *halves), self.n)

    @cached_property
    def dimension(self) -> int:
        """−1 if empty."""
        # Each step down a chain of facets costs one dimension, and it ends at the empty face.
        face, steps = set(self.masks), 0
        bits = [1 << i for i in range(len(self.halves) + 1)]
        while face:
            smaller = ({mask for mask in face if mask & bit} for bit in bits)
            face = max((part for part in smaller if part != face), key=len, default=set())
            steps += 1
        return steps - 1 + len(self.lines)

    @cached_property
    def edges(self) -> tuple[tuple[int, int], ...]:
        """Adjacent pairs, as indices into the points followed by the rays; the first is a point."""
        masks, needed = self.masks, self.n - 1 - len(self.lines)
        return tuple(
            (j, k)
            for j, k in combinations(range(len(masks)), 2)
            if j < len(self.points)
            and (common := masks[j] & masks[k]).bit_count() >= needed
            # Two span an edge exactly when no third is tight wherever both are.
            and sum([mask & common == common for mask in masks]) == 2
        )

    @cached_property
    def clash(self) -> tuple[HalfSpace, ...]:
        """Half-spaces with no common point, none of them spare; () if not empty."""
        kept = list(self.halves) if self.is_empty else []
        for k in reversed(range(len(kept))):
            if Polyhedron(kept[:k] + kept[k + 1 :], self.n).is_empty:
                del kept[k]
        return tuple(kept)
