"""Polyhedral cones, given by generators or by inequalities, and the test of membership."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from lpviz.engines.solve import solve
from lpviz.geometry.generators import Generators, cone_generators, negated
from lpviz.model.certificates import given
from lpviz.model.errors import CertificateError, LimitError, LpvizError
from lpviz.model.notation import linear
from lpviz.model.numbers import (
    ZERO,
    Count,
    MatrixLike,
    Vector,
    VectorLike,
    dot,
    joined,
    rows_of,
    show,
    show_point,
    vector,
)
from lpviz.model.options import positive_count
from lpviz.model.problem import Problem

_PLANAR_SHAPES = {  # by the numbers of rays and lines
    (0, 0): "the origin",
    (1, 0): "a ray",
    (2, 0): "a wedge",
    (0, 1): "a line",
    (1, 1): "a half-plane",
    (0, 2): "the whole plane",
}


class Cone:
    """The nonnegative combinations of `generators`, or the d with a·d ≤ 0 for all `inequalities`.

    Give one of the two; the other is worked out when asked for. An empty list needs `n`, the
    number of coordinates. Cones compare as sets, with ==, <= and `in`.

    >>> cone = Cone([(2, 1), (1, 3)])
    >>> cone.membership((4, 7))
    inside: (4, 7) = 1·(2, 1) + 2·(1, 3)
    >>> cone.polar()
    cone where 2d1 + d2 <= 0 and d1 + 3d2 <= 0
    >>> cone.dual().dual() == cone
    True
    """

    def __init__(
        self,
        generators: MatrixLike | None = None,
        *,
        inequalities: MatrixLike | None = None,
        n: Count | None = None,
    ) -> None:
        if (generators is None) == (inequalities is None):
            raise LpvizError("a Cone needs either generators or inequalities=, and not both")
        n = None if n is None else positive_count(n, "n")
        self.is_generated = inequalities is None
        name = "generators" if self.is_generated else "inequalities"
        data = generators if self.is_generated else inequalities
        items = rows_of(data, name)
        self.n = n or (len(vector(items[0], f"{name}[0]")) if items else 0)
        if not self.n:
            raise LpvizError(f"{name} holds no numbers; give n=, the number of coordinates")
        self._given = tuple(vector(item, f"{name}[{k}]", self.n) for k, item in enumerate(items))

    @cached_property
    def _converted(self) -> Generators:
        return cone_generators(self._given, self.n)

    @cached_property
    def _fewest(self) -> Generators:
        return cone_generators(self.inequalities, self.n) if self.is_generated else self._converted

    @property
    def generators(self) -> tuple[Vector, ...]:
        """As given; or else the rays, and each line both ways."""
        return self._given if self.is_generated else self._converted.both_ways()

    @property
    def inequalities(self) -> tuple[Vector, ...]:
        """The a of each a·d ≤ 0: as given, or else with none spare."""
        return self._converted.both_ways() if self.is_generated else self._given

    @property
    def rays(self) -> tuple[Vector, ...]:
        """The extreme rays; of a cone with lines, those of its part square to the lines."""
        return self._fewest.rays

    @property
    def lines(self) -> tuple[Vector, ...]:
        """A basis of the directions that the cone holds both ways."""
        return self._fewest.lines

    def polar(self) -> Cone:
        """The y with y·d ≤ 0 for every d of the cone: generators and inequalities swap."""
        return self._swapped(self._given)

    def dual(self) -> Cone:
        """The y with y·d ≥ 0 for every d of the cone: the polar, turned round."""
        return self._swapped([negated(v) for v in self._given])

    def _swapped(self, vectors: Sequence[Vector]) -> Cone:
        if self.is_generated:
            return Cone(inequalities=vectors, n=self.n)
        return Cone(vectors, n=self.n)

    def membership(self, point: VectorLike) -> Membership:
        """Whether a point is in the cone, with the proof."""
        v = vector(point, "the point", self.n)
        if not self.is_generated and (broken := [a for a in self._given if dot(a, v) > 0]):
            return Membership(self, v, "outside", y=negated(broken[0]))
        try:
            generators = self.generators
        except LimitError:  # The inequalities hold, which is proof enough.
            return Membership(self, v, "inside")
        # One more column, of zeros, keeps this a Problem when there are no generators.
        rows = [[*(g[i] for g in generators), ZERO] for i in range(self.n)]
        found = solve(Problem([ZERO] * len(rows[0]), rows, v, sense="max", relations="="))
        if found.x is None:
            return Membership(self, v, "outside", y=found.farkas)
        return Membership(self, v, "inside", weights=found.x[:-1])

    def __contains__(self, point: VectorLike) -> bool:
        if self.is_generated:
            return bool(self.membership(point))
        v = vector(point, "the point", self.n)
        return all(dot(a, v) <= 0 for a in self._given)

    def __le__(self, other: object) -> bool:
        if not isinstance(other, Cone):
            return NotImplemented
        if other.n != self.n:
            raise LpvizError(f"one cone has {self.n} coordinates and the other has {other.n}")
        if not (self.is_generated or other.is_generated):
            return other.polar() <= self.polar()
        known = set(other._given if other.is_generated else ())
        return all(g in known or g in other for g in self.generators)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Cone) and self.n == other.n and self <= other <= self

    def __hash__(self) -> int:
        return hash(self.n)

    def __repr__(self) -> str:
        if not self._given:
            return f"cone that is {'the origin' if self.is_generated else 'the whole space'}"
        if self.is_generated:
            return f"cone generated by {joined(map(show_point, self._given))}"
        names = [f"d{j + 1}" for j in range(self.n)]
        return f"cone where {joined(f'{linear(a, names)} <= 0' for a in self._given)}"


def planar_shape(cone: Cone) -> str:
    """Which of the six kinds a cone in the plane is, in words."""
    return _PLANAR_SHAPES[len(cone.rays), len(cone.lines)]


@dataclass(frozen=True, repr=False)
class Membership:
    """True when `status` is "inside": the point is the sum of `weights` times the generators.

    When it is "outside", y·d ≥ 0 for every d of the cone, and yet y·point < 0.
    """

    cone: Cone
    point: Vector
    status: str
    weights: Vector | None = None
    y: Vector | None = None

    def __bool__(self) -> bool:
        return self.status == "inside"

    def terms(self) -> list[tuple[Fraction, Vector]]:
        """The generators in use, each after its weight."""
        pairs = zip(self.weights, self.cone.generators, strict=True) if self.weights else ()
        return [(weight, g) for weight, g in pairs if weight]

    def verify(self) -> bool:
        """Check the proof by arithmetic alone: True, or raise naming what fails."""
        cone = self.cone
        if not self:
            y = given(self.y, "y", cone.n)
            if dot(y, self.point) >= 0:
                raise CertificateError(f"y·point is {show(dot(y, self.point))}, not negative")
            if not cone.is_generated and negated(y) not in cone.inequalities:
                raise CertificateError("-y is not among the cone's inequalities")
            if cone.is_generated and (cut := [g for g in cone.generators if dot(y, g) < 0]):
                raise CertificateError(f"y cuts off the generator {show_point(cut[0])}")
            return True
        if not cone.is_generated and any(dot(a, self.point) > 0 for a in cone.inequalities):
            raise CertificateError("the point breaks one of the cone's inequalities")
        if cone.is_generated or self.weights is not None:
            weights = given(self.weights, "weights", len(cone.generators))
            if any(weight < 0 for weight in weights):
                raise CertificateError("a weight is negative")
            total = tuple(dot(weights, (g[i] for g in cone.generators)) for i in range(cone.n))
            if total != self.point:
                raise CertificateError(f"the weights give {show_point(total)}, not the point")
        return True

    def __repr__(self) -> str:
        point = show_point(self.point)
        if self.y is not None:
            y, product = show_point(self.y), show(dot(self.y, self.point))
            return f"outside: y = {y} has y·d >= 0 on the cone, but y·{point} = {product}"
        if self.weights is None:
            return f"inside: {point} meets every inequality"
        total = " + ".join(f"{show(weight)}·{show_point(g)}" for weight, g in self.terms())
        return f"inside: {point} = {total or 0}"
