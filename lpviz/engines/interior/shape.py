"""Ellipsoids, and the smallest one around half of another."""

from __future__ import annotations

from dataclasses import dataclass
from math import log, sqrt

import numpy as np

from lpviz.engines.interior.oracles import Array


def shrinkage(n: int) -> float:
    """The logarithm of the factor by which one cut multiplies the volume."""
    return log(n / (n + 1)) + ((n - 1) / 2 * log(n * n / (n * n - 1)) if n > 1 else 0)


def _squeezed(axes: Array, direction: Array) -> Array:
    """Shorter along the cut's direction, and a little wider across it."""
    n = len(direction)
    across = n / sqrt(n * n - 1) if n > 1 else 1.0
    return across * axes + (n / (n + 1) - across) * np.outer(axes @ direction, direction)


@dataclass(frozen=True, eq=False)
class Ellipsoid:
    """The points centre + axes @ u with |u| ≤ 1, after so many `cuts` of the starting ball.

    Updating `axes`, and not its square, keeps the shape an ellipsoid in spite of rounding.
    A step's ellipsoid may hold only its `parent` and the `direction` of the cut, to save memory.
    """

    centre: Array
    cuts: int
    kept_axes: Array | None
    parent: Ellipsoid | None = None
    direction: Array | None = None

    @staticmethod
    def ball(centre: Array, radius: float) -> Ellipsoid:
        return Ellipsoid(centre, 0, radius * np.eye(len(centre)))

    @property
    def axes(self) -> Array:
        if self.parent is None or self.direction is None:
            return np.asarray(self.kept_axes)
        return _squeezed(self.parent.axes, self.direction)

    @property
    def log_volume(self) -> float:
        """Relative to the starting ball."""
        return self.cuts * shrinkage(len(self.centre))

    def reach(self, a: Array) -> float:
        """How much a·x can exceed its value at the centre."""
        return float(np.linalg.norm(a @ self.axes))

    def contains(self, point: Array, slack: float = 1e-9) -> bool:
        return bool(np.linalg.norm(np.linalg.solve(self.axes, point - self.centre)) <= 1 + slack)

    def halved(self, a: Array, stored: Ellipsoid) -> tuple[Ellipsoid, Ellipsoid]:
        """The smallest ellipsoid around the half with a·x ≤ a·centre: to work with, and to store.

        `stored` is the stored form of this one.
        """
        n, axes = len(a), self.axes
        direction = a @ axes / self.reach(a)
        centre = self.centre - axes @ direction / (n + 1)
        whole = Ellipsoid(centre, self.cuts + 1, _squeezed(axes, direction))
        if n <= 4 or whole.cuts % min(n, 100) == 0:
            return whole, whole
        return whole, Ellipsoid(centre, whole.cuts, None, stored, direction)
