"""The curve that an arc follows, and the places beside it for its label. In pixels, with y up."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from lpviz.drawing.shapes import Arrow, Point
from lpviz.drawing.window import Place
from lpviz.figures.networks.placing import Size, Spot

_CELL = 5
_SHARES = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82)
_HALF_LINE = 8
_PIECES = 8  # of a bent curve
Square = tuple[int, int]


def _unit(z: complex) -> complex:
    return z / (abs(z) or 1)


def _complex(place: Place) -> complex:
    return complex(float(place[0]), float(place[1]))


class Curve(NamedTuple):
    start: complex
    pull: complex
    end: complex
    bend: float

    @staticmethod
    def of(arc: Arrow) -> "Curve":
        start, end = _complex(arc.start), _complex(arc.end)
        pull = (start + end) / 2 + 2j * arc.bend * _unit(end - start)
        start, end = (z + arc.gap * _unit(pull - z) for z in (start, end))
        return Curve(start, pull, end, arc.bend)

    def at(self, t: float) -> complex:
        return (1 - t) ** 2 * self.start + 2 * t * (1 - t) * self.pull + t**2 * self.end

    def left(self, t: float) -> complex:
        return 1j * _unit((1 - t) * (self.pull - self.start) + t * (self.end - self.pull))

    def line(self, aside: float = 0, beyond: float = 0, smooth: bool = False) -> list[Spot]:
        """Its points, moved `aside` to the left, and drawn out so far `beyond` both ends."""
        pieces = _PIECES if self.bend or smooth else 1
        found = [self.at(k / pieces) + aside * self.left(k / pieces) for k in range(pieces + 1)]
        found[0] += 1j * beyond * self.left(0)
        found[-1] -= 1j * beyond * self.left(1)
        return [(z.real, z.imag) for z in found]


class Berth(NamedTuple):
    """A label touches `edge`, and lies the way `out` from it."""

    edge: complex
    out: complex

    def centre(self, half_width: float) -> complex:
        reach = abs(self.out.real) * half_width + abs(self.out.imag) * _HALF_LINE
        return self.edge + self.out * reach


def _squares(centre: complex, w: float = 0, h: float = 0) -> Iterator[Square]:
    """The squares of a fine grid under a rectangle with these half sizes."""
    xs = range(int((centre.real - w) // _CELL), int((centre.real + w) // _CELL) + 1)
    ys = range(int((centre.imag - h) // _CELL), int((centre.imag + h) // _CELL) + 1)
    return product(xs, ys)


@lru_cache(maxsize=512)
def _trail(curve: Curve) -> frozenset[Square]:
    steps = 1 + int((abs(curve.pull - curve.start) + abs(curve.end - curve.pull)) / _CELL)
    points = (curve.at(k / steps) for k in range(steps + 1))
    return frozenset((int(z.real // _CELL), int(z.imag // _CELL)) for z in points)


def berths(
    curves: Sequence[Curve],
    half_widths: Sequence[float],
    nodes: Iterable[Point],
    size: Size,
    clear: float = 2,
) -> list[Berth]:
    """The clearest place for each curve's label, `clear` pixels off it.

    Between two arcs that bow apart a label could belong to either, so the outside is tried first.
    """
    crossings = Counter(square for curve in curves for square in _trail(curve))
    taken = {s for node in nodes for s in _squares(_complex(node.at), node.radius, node.radius)}
    middle, found = complex(*size) / 2, []
    for curve, w in zip(curves, half_widths, strict=True):
        outward = curve.bend or ((curve.pull - middle) / (curve.left(0.5) or 1)).real
        sides, own, places = (1, -1) if outward >= 0 else (-1, 1), _trail(curve), []
        for rank, (side, t) in enumerate(product(sides, _SHARES)):
            out = side * curve.left(t)
            at = (berth := Berth(curve.at(t) + clear * out, out)).centre(w)
            near = crossings.keys() & _squares(at, w + clear, _HALF_LINE + clear)
            cost = sum(crossings[square] - (square in own) for square in near)
            cost += 3 * len(taken.intersection(_squares(at, w + 2, _HALF_LINE + 2)))
            if not (w < at.real < size[0] - w and _HALF_LINE < at.imag < size[1] - _HALF_LINE):
                cost += 100
            places.append((cost + rank / 5, rank, berth))
            if not cost or not w:
                break
        found.append(best := min(places)[2])
        taken.update(_squares(best.centre(w), w, _HALF_LINE) if w else ())
    return found
