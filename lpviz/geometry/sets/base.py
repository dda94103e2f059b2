"""What every convex set can answer: nearest point, separation, support, and the best point."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import dist, hypot, inf
from typing import Any

from lpviz.geometry.generators import negated
from lpviz.geometry.plane import COMPASS
from lpviz.geometry.sets.pieces import Flat, Pair, Piece, cross, inner, plus, unit
from lpviz.geometry.sets.search import PARALLEL, Overlap, Shares
from lpviz.model.errors import CertificateError, LimitError, LpvizError
from lpviz.model.numbers import Vector, VectorLike, joined, vector, whole

MAX_PIECES = 60
MAX_SIZE = 10**30
_AGREE = 1e-6


def pair(values: Any, where: str) -> Pair:
    x, y = sized(vector(values, where, 2), where)
    return float(x), float(y)


def sized(values: Vector, where: str) -> Vector:
    if any(abs(value) > MAX_SIZE for value in values):
        raise LimitError(f"{where} is past ±1e30, the limit for convex sets")
    return values


def rounded(value: float | Fraction) -> str:
    """Three decimals at most, so that the text is the same on every machine."""
    return f"{round(float(value), 3) + 0.0:.3f}".rstrip("0").rstrip(".")


def rounded_point(values: Iterable[float | Fraction]) -> str:
    return f"({', '.join(map(rounded, values))})"


@dataclass(frozen=True, repr=False)
class Line:
    """The set lies in a·x ≤ b and touches the line at `point`; a has length 1."""

    a: Pair
    b: float
    point: Pair
    region: ConvexSet

    def __repr__(self) -> str:
        side = f"{rounded_point(self.a)}·x <= {rounded(self.b)}"
        return f"{side}, touching at {rounded_point(self.point)}"


class ConvexSet(ABC):
    """A closed convex set in the plane. `K & L` is the intersection, and `in` tests a point."""

    pieces: tuple[Piece, ...]

    @property
    def sets(self) -> tuple[ConvexSet, ...]:
        """The sets of which this is the intersection."""
        return (self,)

    @abstractmethod
    def moved(self, by: VectorLike) -> ConvexSet:
        """The same shape, shifted by a vector."""

    @cached_property
    def overlap(self) -> Overlap:
        if len(self.pieces) > MAX_PIECES:
            raise LimitError(f"the set has {len(self.pieces)} sides; the limit is {MAX_PIECES}")
        return Overlap(self.pieces)

    @cached_property
    def is_empty(self) -> bool:
        return self.overlap.nearest((0, 0)) is None

    def __contains__(self, point: VectorLike) -> bool:
        return self.overlap.holds(pair(point, "the point"))

    def __and__(self, other: ConvexSet) -> Intersection:
        return Intersection(self, other)

    def nearest(self, point: VectorLike) -> Pair:
        """The point of the set that is nearest to a given one."""
        if (found := self.overlap.nearest(pair(point, "the point"))) is None:
            raise LpvizError("the set is empty, so it has no nearest point")
        return found

    def separate(self, point: VectorLike) -> Line | None:
        """None inside; else a line that has the set on one side and the point on the other."""
        x = pair(point, "the point")
        if self.overlap.holds(x):
            return None
        if (foot := self.overlap.nearest(x)) is None:
            # Any line will do for an empty set. That of a set which x misses is of most use.
            return next(one for one in self.sets if x not in one).separate(x)
        a = unit(plus(x, foot, -1))
        if len(normals := self.overlap.tight(foot)) == 1:
            (a,) = normals.values()  # The same direction, but sharp however near x is.
        return Line(a, inner(a, foot), foot, self)

    def support(self, direction: VectorLike) -> Line | None:
        """The line that touches the set and faces this way; None if the set goes on for ever."""
        a = unit(pair(direction, "the direction"))
        if not any(a):
            raise LpvizError("the direction is (0, 0), which no line faces")
        if (x := self.overlap.furthest(a)) is None:
            raise LpvizError("the set is empty, so no line touches it")
        return None if self.overlap.ray(a) else Line(a, inner(a, x), x, self)

    def height(self, c: Pair) -> float:
        """The largest c·x over the set, which may be infinite."""
        x = self.overlap.furthest(c)
        return -inf if x is None else inf if self.overlap.ray(c) else inner(c, x)

    def normals(self, point: VectorLike) -> Sequence[Vector]:
        """Generators of the outward normal cone at a point, as short whole vectors."""
        x = pair(point, "the point")
        if missed := [repr(one) for one in self.sets if x not in one]:
            raise LpvizError(
                f"{rounded_point(x)} is outside {joined(missed)}; nearest(point) gives one inside"
            )
        if self.overlap.is_pinched(x):
            return COMPASS
        found: dict[Pair, Vector] = {}
        for a in self.overlap.tight(x).values():
            # Rounding must not open a sliver between normals that are parallel.
            twin = next((b for b in found if abs(cross(a, b)) <= PARALLEL), None)
            if twin is None:
                largest = max(map(abs, a))
                ratio = [Fraction(part / largest).limit_denominator(10**6) for part in a]
                found[a] = tuple(map(Fraction, whole(ratio)))
            else:
                found[a] = found[twin] if inner(a, twin) > 0 else negated(found[twin])
        return list(dict.fromkeys(found.values()))

    def maximise(self, c: VectorLike) -> Maximum:
        """The largest c·x, with c split into one part for each of `sets` as the proof.

        >>> from lpviz.geometry.sets.shapes import Disc
        >>> (Disc((0, 0), 5) & Disc((6, 0), 5)).maximise((0, 1))
        optimal 4 at (3, 4), with c = (0.375, 0.5) + (-0.375, 0.5)
        """
        pull = pair(c, "c")
        if (x := self.overlap.furthest(pull)) is None:
            return Maximum(self, pull, "infeasible", parts=self._parts(self.overlap.refutation()))
        if ray := self.overlap.ray(pull):
            return Maximum(self, pull, "unbounded", x=x, ray=ray)
        parts = self._parts(self.overlap.split(pull, x))
        return Maximum(self, pull, "optimal", inner(pull, x), x, parts)

    def _parts(self, shares: Shares | None) -> tuple[Pair, ...] | None:
        if shares is None:
            return None
        owners = [i for i, one in enumerate(self.sets) for _ in one.pieces]
        parts: list[Pair] = [(0.0, 0.0)] * len(self.sets)
        for k, share in shares.items():
            parts[owners[k]] = plus(parts[owners[k]], share)
        return tuple(parts)


class Intersection(ConvexSet):
    """The points that lie in all the given sets."""

    def __init__(self, *sets: ConvexSet) -> None:
        if not sets or not all(isinstance(one, ConvexSet) for one in sets):
            raise LpvizError("Intersection needs convex sets, as in Intersection(disc, polygon)")
        self._sets = tuple(part for one in sets for part in one.sets)
        self.pieces = tuple(piece for one in self._sets for piece in one.pieces)

    @property
    def sets(self) -> tuple[ConvexSet, ...]:
        return self._sets

    def moved(self, by: VectorLike) -> Intersection:
        return Intersection(*(one.moved(by) for one in self._sets))

    def __repr__(self) -> str:
        return " & ".join(map(repr, self._sets))


@dataclass(frozen=True, repr=False)
class Maximum:
    """The largest c·x over a convex set.

    - "optimal": `x`, `objective`, and `parts` that sum to c, each largest at x over its own set.
      `parts` is None when there are none, which takes sets that only touch.
    - "unbounded": a point `x` and an improving `ray`.
    - "infeasible": `parts` that sum to 0, though their largest values sum to less than 0.
    """

    region: ConvexSet
    c: Pair
    status: str
    objective: float | None = None
    x: Pair | None = None
    parts: tuple[Pair, ...] | None = None
    ray: Pair | None = None

    def verify(self) -> bool:
        """Check the proof on each set by itself, to six digits: True, or raise."""
        if self.status != "infeasible" and (self.x is None or self.x not in self.region):
            raise CertificateError("x is not in the set")
        if self.status == "unbounded":
            ray = self.ray or (0, 0)
            is_open = (
                isinstance(p, Flat) and inner(p.a, ray) <= _AGREE for p in self.region.pieces
            )
            if inner(self.c, ray) <= 0 or not all(is_open):
                raise CertificateError("the ray does not stay in the set and improve c·x")
            return True
        if self.parts is None or len(self.parts) != len(self.region.sets):
            raise CertificateError("there is no split of c into one part for each set")
        total = sum(p for p, _ in self.parts), sum(q for _, q in self.parts)
        size = sum(hypot(*part) for part in self.parts)
        if dist(total, (0, 0) if self.x is None else self.c) > _AGREE * size:
            raise CertificateError(f"the parts sum to {rounded_point(total)}")
        pairs = zip(self.region.sets, self.parts, strict=True)
        bound = sum(one.height(part) for one, part in pairs)
        if self.x is None:
            if bound >= 0:
                raise CertificateError(f"the parts bound 0 by {rounded(bound)}, which is true")
            return True
        slack = _AGREE * size * max(hypot(*self.x), 1)
        for name, value in (("bound", bound), ("objective", self.objective)):
            if value is None or abs(value - inner(self.c, self.x)) > slack:
                raise CertificateError(f"the {name} is {value}, which is not c·x")
        return True

    def __repr__(self) -> str:
        if self.x is None:
            return self.status
        if self.ray:
            return f"unbounded from {rounded_point(self.x)} along {rounded_point(self.ray)}"
        opening = f"optimal {rounded(self.objective or 0)} at {rounded_point(self.x)}"
        if self.parts is None:
            return f"{opening}, but no split of c proves it"
        split = " + ".join(map(rounded_point, self.parts))
        return f"{opening}, with c = {split}" if len(self.parts) > 1 else opening
