"""The two things that every convex set here is cut from: half-planes and ellipses."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import atan2, cos, hypot, pi, sin, sqrt

Pair = tuple[float, float]

TOLERANCE = 1e-9  # as a share of an ellipse's size, or of a point's distance from the origin
_TOUCH = 1e-12  # curves that overlap or miss by no more than rounding are taken to touch


def inner(u: Pair, v: Pair) -> float:
    return u[0] * v[0] + u[1] * v[1]


def cross(u: Pair, v: Pair) -> float:
    return u[0] * v[1] - u[1] * v[0]


def plus(u: Pair, v: Pair, times: float = 1) -> Pair:
    return u[0] + times * v[0], u[1] + times * v[1]


def scaled(v: Pair, times: float) -> Pair:
    return times * v[0], times * v[1]


def unit(v: Pair) -> Pair:
    return scaled(v, 1 / (hypot(*v) or 1))


@dataclass(frozen=True)
class Flat:
    """a·x ≤ b, with a of length 1. A point nearer the origin than `near` counts as that far."""

    a: Pair
    b: float
    near: float = 1e-3

    def excess(self, x: Pair) -> float:
        """Positive outside, on the scale of TOLERANCE."""
        return (inner(self.a, x) - self.b) / max(hypot(*x), abs(self.b), self.near)

    def normal(self, x: Pair) -> Pair:
        return self.a

    def nearest(self, x: Pair) -> Pair:
        return plus(x, self.a, min(self.b - inner(self.a, x), 0))

    def grown(self, share: float) -> Flat:
        return Flat(self.a, self.b + share * max(abs(self.b), 1), self.near)

    def seen_from(self, oval: Oval) -> Flat:
        """In the coordinates that make `oval` the unit disc."""
        a = inner(self.a, oval.first), inner(self.a, oval.second)
        return Flat(unit(a), (self.b - inner(self.a, oval.centre)) / hypot(*a))


@dataclass(frozen=True)
class Oval:
    """The points centre + u·first + v·second with u² + v² ≤ 1."""

    centre: Pair
    first: Pair
    second: Pair

    def at(self, uv: Pair) -> Pair:
        return plus(plus(self.centre, self.first, uv[0]), self.second, uv[1])

    def local(self, x: Pair) -> Pair:
        """The inverse of `at`."""
        return self._local_direction(plus(x, self.centre, -1))

    def _local_direction(self, d: Pair) -> Pair:
        area = cross(self.first, self.second)
        return cross(d, self.second) / area, cross(self.first, d) / area

    def excess(self, x: Pair) -> float:
        return hypot(*self.local(x)) - 1

    def normal(self, x: Pair) -> Pair:
        (u, v), side = self.local(x), cross(self.first, self.second)
        p, q = plus(scaled(self.second, u), self.first, -v)
        return unit((q * side, -p * side))

    def furthest(self, c: Pair) -> Pair:
        return self.at(unit((inner(c, self.first), inner(c, self.second))))

    @cached_property
    def _axes(self) -> tuple[Pair, Pair]:
        """The half-axes that are square to each other."""
        f, s = self.first, self.second
        t = atan2(2 * inner(f, s), inner(f, f) - inner(s, s)) / 2
        return plus(scaled(f, cos(t)), s, sin(t)), plus(scaled(s, cos(t)), f, -sin(t))

    def nearest(self, x: Pair) -> Pair:
        if self.excess(x) <= 0:
            return x
        square = Oval(self.centre, *self._axes)
        (u, v), (p, q) = square.local(x), (inner(axis, axis) for axis in self._axes)

        # x lies t along the normal from its nearest point, for the t that puts that on the rim.
        def foot(t: float) -> Pair:
            return u * p / (p + t), v * q / (q + t)

        t = _root(lambda t: hypot(*foot(t)) - 1, 0, hypot(u * p, v * q))
        return square.at(unit(foot(t)))

    def grown(self, share: float) -> Oval:
        return Oval(self.centre, scaled(self.first, 1 + share), scaled(self.second, 1 + share))

    def seen_from(self, oval: Oval) -> Oval:
        first, second = map(oval._local_direction, (self.first, self.second))
        return Oval(oval.local(self.centre), first, second)


Piece = Flat | Oval


def crossings(one: Piece, other: Piece) -> list[Pair]:
    """Where two boundaries cross or touch."""
    if isinstance(one, Oval):
        seen = other.seen_from(one)
        found = _line_on_circle(seen) if isinstance(seen, Flat) else _oval_on_circle(seen)
        return [one.at(uv) for uv in found]
    if isinstance(other, Oval):
        return crossings(other, one)
    if abs(det := cross(one.a, other.a)) <= _TOUCH:
        return []
    p, q = plus(scaled(other.a, one.b), one.a, -other.b)
    return [(q / det, -p / det)]


def _line_on_circle(line: Flat) -> Iterator[Pair]:
    foot, room = scaled(line.a, line.b), 1 - line.b * line.b
    if abs(room) <= _TOUCH:
        yield foot
    elif room > 0:
        yield from (plus(foot, (-line.a[1], line.a[0]), way * sqrt(room)) for way in (1, -1))


def _oval_on_circle(oval: Oval) -> Iterator[Pair]:
    """The zeros of an excess that rises and falls at most twice round the unit circle."""
    f, s, centre = oval.first, oval.second, oval.centre
    if abs(inner(f, s)) + abs(inner(f, f) - inner(s, s)) <= _TOUCH * inner(f, f):
        if apart := hypot(*centre):  # Two circles cross on a line.
            reach = (1 + apart * apart - inner(f, f)) / (2 * apart)
            yield from _line_on_circle(Flat(unit(centre), reach))
        return

    def excess(t: float) -> float:
        return oval.excess((cos(t), sin(t)))

    turns = _turning_angles(Oval((0, 0), (1, 0), (0, 1)).seen_from(oval))
    for start, end in pairwise([*turns, turns[0] + 2 * pi]):
        here, there = excess(start), excess(end)
        if abs(here) <= _TOUCH:
            yield cos(start), sin(start)
        elif here * there < 0 and abs(there) > _TOUCH:
            t = _root(excess, start, end)
            yield cos(t), sin(t)


def _turning_angles(oval: Oval) -> list[float]:
    """Angles that include all those at which the rim's distance from the origin turns."""
    import numpy as np

    f, s, centre = oval.first, oval.second, oval.centre
    # In z = e^(it) the squared distance is k + Re(once·z) + Re(twice·z²).
    once = 2 * complex(inner(centre, f), -inner(centre, s))
    twice = complex((inner(f, f) - inner(s, s)) / 2, -inner(f, s))
    roots = np.roots(np.array([2 * twice, once, 0, -once.conjugate(), -2 * twice.conjugate()]))
    return sorted(map(float, np.angle(roots))) or [0.0]


def _root(f: Callable[[float], float], low: float, high: float) -> float:
    """By bisection, given a change of sign."""
    is_positive_first = f(low) > 0
    for _ in range(64):
        middle = (low + high) / 2
        low, high = (middle, high) if (f(middle) > 0) == is_positive_first else (low, middle)
    return high
