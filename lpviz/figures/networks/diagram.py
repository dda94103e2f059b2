"""A graph on the page: nodes with their names, and labelled arcs. In pixels, with y up."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import combinations, product
from math import ceil, cos, dist, pi, sin
from typing import Any, NamedTuple

from lpviz.drawing.shapes import Arrow, Label, Path, Point, Scene, Shape
from lpviz.drawing.window import Place, Window
from lpviz.figures.networks.placing import Ends, Size, Spot, bends

MAX_NODES = 40
MAX_ARCS = 150
SMALL_RADIUS = 7  # of a node whose name goes beside it
_RADII = (14, 14, 14, 17, 20, 24)  # by the length of the longest name
_NARROW = " (),.'"
_LONGEST_NAME = 20
_CELL = 5
_SHARES = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82)
_HALF_LETTER = (3.4, 7)
Square = tuple[int, int]


def can_draw(nodes: int, arcs: int) -> bool:
    return nodes <= MAX_NODES and arcs <= MAX_ARCS


def short(name: str, most: int = _LONGEST_NAME) -> str:
    """Cut in the middle, since long names often differ only at their ends."""
    return name if len(name) <= most else f"{name[: most - 6]}…{name[-5:]}"


def radius_for(names: Iterable[str]) -> float:
    widths = (len(name) - sum(map(name.count, _NARROW)) / 2 for name in names)
    longest = ceil(max(widths, default=0))
    return _RADII[longest] if longest < len(_RADII) else SMALL_RADIUS


def pixel_scene(shapes: Sequence[Shape], size: Size, legend: Iterable[tuple[str, str]]) -> Scene:
    """A scene in pixels. Its legend keeps the first entry, and the others whose role is in use."""
    roles = {shape.role for shape in shapes}
    used = [entry for k, entry in enumerate(legend) if not k or entry[0] in roles]
    window = Window.of(0, size[0], 0, size[1])
    return Scene(_with_bows_labelled(shapes, size), window, size=size, legend=used)


@dataclass(frozen=True)
class Drawing:
    names: Sequence[str]
    ends: Ends
    spots: Sequence[Spot]
    size: Size

    @cached_property
    def radius(self) -> float:
        wanted = radius_for(self.names)
        gap = min((dist(*pair) for pair in combinations(self.spots, 2)), default=1000)
        return wanted if 2 * wanted < gap or wanted <= 14 else SMALL_RADIUS

    @cached_property
    def bends(self) -> list[float]:
        return bends(self.spots, self.ends, self.radius, self.size)

    def node(self, v: int, role: str, note: str = "", **hooks: Any) -> Point:
        name, is_inside = self.names[v], self.radius > SMALL_RADIUS
        label = note if is_inside else ": ".join(filter(None, (short(name), note)))
        hooks.setdefault("tip", name)
        return Point(self.spots[v], name * is_inside, self.radius, role=role, label=label, **hooks)

    def arc(
        self, k: int, role: str, label: str = "", way: int = 1, aside: float = 0, **hooks: Any
    ) -> Shape:
        """`way` puts the arrowhead at the head (1), the tail (−1) or nowhere; `aside` bends it."""
        start, end = (self.spots[v] for v in self.ends[k])
        if self.ends[k][0] == self.ends[k][1]:
            return Path(self._loop(start), role=role, label=label, **hooks)
        bend = self.bends[k] + aside
        if way < 0:
            start, end, bend = end, start, -bend
        return Arrow(start, end, bend, self.radius + 2, bool(way), role=role, label=label, **hooks)

    def _loop(self, at: Spot) -> list[Spot]:
        y = at[1] + (self.radius + 5) * (1 if at[1] >= self.size[1] / 2 else -1)
        return [(at[0] + 11 * cos(k * pi / 8), y + 11 * sin(k * pi / 8)) for k in range(17)]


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


def _with_bows_labelled(shapes: Sequence[Shape], size: Size) -> list[Shape]:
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
