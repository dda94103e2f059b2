"""Labels for bent arcs: outside the bow, where no other arc passes. In pixels, with y up."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from lpviz.drawing.shapes import Arrow, Label, Point, Shape
from lpviz.drawing.window import Place
from lpviz.figures.networks.placing import Size

_CELL = 5
_SHARES = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82)
_HALF_LETTER = (3.4, 7)

Square = tuple[int, int]


class _Curve(NamedTuple):
    start: complex
    pull: complex
    end: complex

    def at(self, t: float) -> complex:
        return (1 - t) ** 2 * self.start + 2 * t * (1 - t) * self.pull + t**2 * self.end

    def left(self, t: float) -> complex:
        return 1j * _unit((1 - t) * (self.pull - self.start) + t * (self.end - self.pull))


def _unit(z: complex) -> complex:
    return z / (abs(z) or 1)


def _spot(place: Place) -> complex:
    return complex(float(place[0]), float(place[1]))


def _curve(arc: Arrow) -> _Curve:
    start, end = _spot(arc.start), _spot(arc.end)
    pull = (start + end) / 2 + 2j * arc.bend * _unit(end - start)
    return _Curve(start + arc.gap * _unit(pull - start), pull, end + arc.gap * _unit(pull - end))


def _squares(centre: complex, w: float = 0, h: float = 0) -> Iterator[Square]:
    """The squares of a fine grid under a rectangle with these half sizes."""
    xs = range(int((centre.real - w) // _CELL), int((centre.real + w) // _CELL) + 1)
    ys = range(int((centre.imag - h) // _CELL), int((centre.imag + h) // _CELL) + 1)
    return product(xs, ys)


@lru_cache(maxsize=512)
def _trail(curve: _Curve) -> frozenset[Square]:
    steps = 1 + int((abs(curve.pull - curve.start) + abs(curve.end - curve.pull)) / _CELL)
    return frozenset(next(_squares(curve.at(k / steps))) for k in range(steps + 1))


def with_bows_labelled(shapes: Sequence[Shape], size: Size) -> list[Shape]:
    """Between two arcs that bow apart a label could belong to either, so it goes outside."""
    arcs = {k: shape for k, shape in enumerate(shapes) if isinstance(shape, Arrow)}
    bows = {k: arc for k, arc in arcs.items() if arc.bend and arc.label}
    found = list(shapes)
    if not bows:
        return found
    trails = {k: _trail(_curve(arc)) for k, arc in arcs.items()}
    nodes = (shape for shape in shapes if isinstance(shape, Point))
    taken = {s for node in nodes for s in _squares(_spot(node.at), node.radius, node.radius)}
    for k, arc in bows.items():
        crossed = set[Square]().union(*(trail for other, trail in trails.items() if other != k))
        at = _clearest(arc, crossed, taken, size)
        found[k] = replace(arc, label="")
        found.append(Label((at.real, at.imag), arc.label, role=arc.role))
    return found


def _clearest(arc: Arrow, crossed: set[Square], taken: set[Square], size: Size) -> complex:
    """The best place for this arc's label, whose squares are then added to those `taken`."""
    curve, w, h = _curve(arc), _HALF_LETTER[0] * len(arc.label), _HALF_LETTER[1]
    places = []
    for rank, (side, t) in enumerate(product((1, -1), _SHARES)):
        out = curve.left(t) * (side if arc.bend > 0 else -side)
        at = curve.at(t) + out * (abs(out.real) * w + abs(out.imag) * h + 3)
        near = set(_squares(at, w + 2, h + 2))
        is_outside = not (w <= at.real <= size[0] - w and h <= at.imag <= size[1] - h)
        cost = len(near & crossed) + 3 * len(near & taken) + 100 * is_outside
        places.append((cost + rank / 5, rank, at))
        if not cost:
            break
    best = min(places)[2]
    taken.update(_squares(best, w, h))
    return best
