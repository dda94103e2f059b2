"""A graph on the page: nodes with their names, and arcs between them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import ceil, cos, pi, sin
from typing import Any

from lpviz.drawing.shapes import Arrow, Path, Point, Scene, Shape
from lpviz.drawing.window import Window
from lpviz.figures.networks.bows import with_bows_labelled
from lpviz.figures.networks.placing import Ends, Size, Spot, bends, closest_gap

MAX_NODES = 40
MAX_ARCS = 150
SMALL_RADIUS = 7  # of a node whose name goes beside it
_RADII = (14, 14, 14, 17, 20, 24)  # by the length of the longest name
_NARROW = " (),.'"
_LONGEST_NAME = 20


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
    return Scene(with_bows_labelled(shapes, size), window, size=size, legend=used)


@dataclass(frozen=True)
class Drawing:
    names: Sequence[str]
    ends: Ends
    spots: Sequence[Spot]
    size: Size

    @cached_property
    def radius(self) -> float:
        wanted = radius_for(self.names)
        return wanted if 2 * wanted < closest_gap(self.spots) or wanted <= 14 else SMALL_RADIUS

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
