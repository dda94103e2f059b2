"""Best points of an intersection of pieces.

In the plane at most two boundaries hold a best point in place. So it is the best point of one
piece, or else a corner where two cross, and it is enough to compare those.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import combinations
from math import dist, hypot

from lpviz.geometry.sets.pieces import (
    TOLERANCE,
    Flat,
    Oval,
    Pair,
    Piece,
    cross,
    crossings,
    inner,
    scaled,
    unit,
)

PARALLEL = 1e-8  # radians
Shares = dict[int, Pair]  # for some pieces, by index, a multiple of their outward normal


class Overlap:
    def __init__(self, pieces: Iterable[Piece]) -> None:
        given = tuple(pieces)
        # A point computed from a large ellipse carries rounding of that ellipse's size.
        near = (
            max([1.0, *(hypot(*p.first, *p.second) for p in given if isinstance(p, Oval))]) / 1000
        )
        self.pieces = tuple(
            Flat(p.a, p.b, max(p.near, near)) if isinstance(p, Flat) else p for p in given
        )

    def holds(self, x: Pair) -> bool:
        return all(piece.excess(x) <= TOLERANCE for piece in self.pieces)

    @cached_property
    def corners(self) -> list[Pair]:
        pairs = combinations(self.pieces, 2)
        return [x for pair in pairs for x in crossings(*pair) if self.holds(x)]

    def nearest(self, x: Pair) -> Pair | None:
        """None if the overlap is empty."""
        if self.holds(x):
            return x
        feet = [piece.nearest(x) for piece in self.pieces if piece.excess(x) > 0]
        found = [foot for foot in feet if self.holds(foot)] or self.corners
        return min(found, key=lambda point: dist(point, x), default=None)

    def furthest(self, c: Pair) -> Pair | None:
        """A point with the largest c·x, provided that there is no `ray`. None if empty."""
        own = (
            piece.furthest(c) if isinstance(piece, Oval) else scaled(piece.a, piece.b)
            for piece in self.pieces
        )
        found = [*self.corners, *filter(self.holds, own)]
        return max(found, key=lambda x: inner(c, x), default=None)

    def ray(self, c: Pair) -> Pair | None:
        """A direction that no piece stops and that raises c·x."""
        normals = [piece.a for piece in self.pieces if isinstance(piece, Flat)]
        return improving(c, normals) if len(normals) == len(self.pieces) else None

    def tight(self, x: Pair) -> dict[int, Pair]:
        """The outward normals of the pieces whose boundaries pass through x."""
        pieces = enumerate(self.pieces)
        return {k: piece.normal(x) for k, piece in pieces if abs(piece.excess(x)) <= TOLERANCE}

    def is_pinched(self, x: Pair) -> bool:
        """Whether x is the only point, because every way that the normals leave grazes a curve."""
        normals = self.tight(x)
        curved = (a for k, a in normals.items() if isinstance(self.pieces[k], Oval))
        return any(improving(scaled(a, -1), list(normals.values())) is None for a in curved)

    def split(self, c: Pair, x: Pair) -> Shares | None:
        """c as a sum of normals at x, if it is one. Two are always enough."""
        normals, size = self.tight(x), hypot(*c)
        if not size:
            return {}
        for k, a in normals.items():
            if abs(cross(a, c)) <= TOLERANCE * size and inner(a, c) > 0:
                return {k: c}
        for (i, a), (k, b) in combinations(normals.items(), 2):
            if abs(det := cross(a, b)) > PARALLEL:
                s, t = cross(c, b) / det, cross(a, c) / det
                if s >= 0 and t >= 0:
                    return {i: scaled(a, s), k: scaled(b, t)}
        return None

    def refutation(self) -> Shares | None:
        """For an empty overlap, normals that sum to 0 while their supports sum to less."""
        # Growing the pieces a little parts those that only touch, where no split exists.
        for growth in (0, 1e-3, 1e-5, 1e-7):
            pieces = [piece.grown(growth) for piece in self.pieces]
            for k in range(1, len(pieces)):
                if Overlap(pieces[: k + 1]).nearest((0, 0)) is None:
                    if shares := Overlap(pieces[:k])._parted_from(pieces[k]):
                        return shares
                    break
        return None

    def _parted_from(self, piece: Piece) -> Shares | None:
        """Go as near to a piece as the overlap allows; the normals there face each other."""
        if isinstance(piece, Flat):
            x = self.furthest(scaled(piece.a, -1))
        else:
            uv = Overlap(own.seen_from(piece) for own in self.pieces).nearest((0, 0))
            x = uv and piece.at(uv)
        if x is None or (shares := self.split(scaled(piece.normal(x), -1), x)) is None:
            return None
        return shares | {len(self.pieces): piece.normal(x)}


def improving(c: Pair, normals: Sequence[Pair]) -> Pair | None:
    """A direction d with c·d > 0 and a·d ≤ 0 for each normal a."""

    def candidates() -> Iterator[Pair]:
        yield unit(c)
        for p, q in normals:
            yield from ((-q, p), (q, -p))

    for d in candidates():
        if inner(unit(c), d) > PARALLEL and all(inner(a, d) <= TOLERANCE for a in normals):
            return d
    return None
