"""The smallest or largest of some linear functions, exactly."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from lpviz.geometry.plane import XY, HalfPlane, clipped
from lpviz.model.errors import LpvizError
from lpviz.model.notation import linear
from lpviz.model.numbers import (
    ONE,
    ZERO,
    MatrixLike,
    Number,
    Vector,
    VectorLike,
    count,
    dot,
    quoted,
    rows_of,
    vector,
    whole,
)
from lpviz.model.problem import Problem, fresh_name

_MOST_SHOWN = 120  # coefficients


def as_vector(values: Any, where: str, length: int | None = None) -> Vector:
    """Like `vector`, but a lone number is a vector of one."""
    is_lone = isinstance(values, str) or not isinstance(values, Iterable)
    return vector([values] if is_lone or getattr(values, "ndim", 1) == 0 else values, where, length)


@dataclass(frozen=True, init=False, repr=False)
class PiecewiseLinear:
    """The "min" (concave) or "max" (convex) of the pieces slopes[i]·x + offsets[i].

    >>> f = PiecewiseLinear([[1, 0], [-1, 1]], [0, 2])
    >>> f
    min{x1, -x1 + x2 + 2}
    >>> f((3, 0)), f.active((1, 0))
    (Fraction(-1, 1), (0, 1))
    """

    slopes: tuple[Vector, ...]
    offsets: Vector
    kind: str

    def __init__(
        self, slopes: MatrixLike | VectorLike, offsets: VectorLike, kind: str = "min"
    ) -> None:
        given = rows_of(slopes, "slopes")
        if not given or not (first := as_vector(given[0], "slopes[0]")):
            raise LpvizError("slopes is empty; give a row of coefficients for each piece")
        if kind not in ("min", "max"):
            raise LpvizError(f"kind is {quoted(kind)}; write 'min' or 'max'")
        rows = tuple(as_vector(row, f"slopes[{i}]", len(first)) for i, row in enumerate(given))
        vars(self).update(slopes=rows, offsets=vector(offsets, "offsets", len(rows)), kind=kind)

    @property
    def n(self) -> int:
        """The number of variables."""
        return len(self.slopes[0])

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(f"x{j + 1}" for j in range(self.n))

    @property
    def sense(self) -> str:
        """What is sought: the "max" of a concave function, the "min" of a convex one."""
        return "max" if self.kind == "min" else "min"

    @property
    def sign(self) -> int:
        return 1 if self.kind == "min" else -1

    def values(self, x: VectorLike | Number) -> Vector:
        """The value of every piece at a point."""
        point = as_vector(x, "the point", self.n)
        return tuple(dot(a, point) + k for a, k in zip(self.slopes, self.offsets, strict=True))

    def __call__(self, x: VectorLike | Number) -> Fraction:
        return (min if self.kind == "min" else max)(self.values(x))

    def active(self, x: VectorLike | Number) -> tuple[int, ...]:
        """The 0-based indices of the pieces that give the value at a point."""
        values = self.values(x)
        value = (min if self.kind == "min" else max)(values)
        return tuple(i for i, other in enumerate(values) if other == value)

    def subgradient(self, x: VectorLike | Number) -> Vector:
        """The slope of the first active piece."""
        return self.slopes[self.active(x)[0]]

    def subdifferential(self, x: VectorLike | Number) -> tuple[Vector, ...]:
        """The slopes of the active pieces; the subgradients are their convex combinations."""
        return tuple(dict.fromkeys(self.slopes[i] for i in self.active(x)))

    def as_problem(self, within: Problem | None = None) -> Problem:
        """The linear program in x and z that optimises f, over the region of `within` if given."""
        region = within or Problem([0] * self.n, [], [], sense="max", bounds=(None, None))
        if region.n != self.n:
            raise LpvizError(f"the region has {count(region.n, 'variable')} but f has {self.n}")
        relation = "<=" if self.kind == "min" else ">="
        return Problem(
            [*[ZERO] * self.n, 1],
            [*([*(-a for a in s), 1] for s in self.slopes), *([*a, 0] for a in region.A)],
            [*self.offsets, *region.b],
            sense=self.sense,
            relations=[*[relation] * len(self.slopes), *region.relations],
            bounds=[*region.bounds, (None, None)],
            names=[*region.names, fresh_name("z", region.names)],
        )

    def __repr__(self) -> str:
        if len(self.slopes) * self.n > _MOST_SHOWN:
            return f"<{self.kind} of {len(self.slopes)} pieces in {count(self.n, 'variable')}>"
        pieces = zip(self.slopes, self.offsets, strict=True)
        return f"{self.kind}{{{', '.join(linear(a, self.names, k) for a, k in pieces)}}}"


def _cut_down(corners: Sequence[XY], rows: Iterable[tuple[Vector, Fraction]]) -> list[XY]:
    """The part of a convex polygon where a·x ≤ b for each row; one variable lies along y = 0."""
    kept = list(corners)
    for a, b in rows:
        if not (kept := clipped(kept, HalfPlane.of((*a, ZERO), b))):
            break
    return kept


def cells(f: PiecewiseLinear, corners: Sequence[XY]) -> list[list[XY]]:
    """For each piece, the part of a convex polygon (or segment) on which it is active."""
    pieces = list(zip(f.slopes, f.offsets, strict=True))

    def rivals(a: Vector, k: Fraction) -> Iterable[tuple[Vector, Fraction]]:
        for other, offset in pieces:
            difference = tuple(f.sign * (p - q) for p, q in zip(a, other, strict=True))
            yield difference, f.sign * (offset - k)

    return [_cut_down(corners, rivals(a, k)) for a, k in pieces]


def level_sets(
    f: PiecewiseLinear, levels: Iterable[Fraction], corners: Sequence[XY]
) -> Iterator[list[XY]]:
    """For better and better levels, the part of a convex polygon where f is at least as good."""
    pieces = zip(f.slopes, f.offsets, strict=True)
    # As integers once, so that a level costs only a multiplication for each piece.
    rows = [whole([f.sign * entry for entry in (-a[0], -a[1], k, ONE)]) for a, k in pieces]
    kept = list(corners)
    for level in levels:
        top, bottom = level.as_integer_ratio()
        for p, q, r, unit in rows:
            kept = clipped(kept, HalfPlane(p * bottom, q * bottom, r * bottom - unit * top))
        yield kept
