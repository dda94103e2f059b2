"""A graph on the page: nodes with their names, and labelled arcs. In pixels, with y up."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from math import ceil, dist
from typing import Any

from lpviz.drawing.links import Link, Links
from lpviz.drawing.marks import half_size
from lpviz.drawing.shapes import Arrow, Label, Path, Point, Scene, Shape
from lpviz.drawing.typography import short, typeset
from lpviz.drawing.window import Window, snap_step
from lpviz.figures.networks.curves import Berth, Curve, berths
from lpviz.figures.networks.placing import Ends, Size, Spot, bends
from lpviz.model.numbers import ONE, ZERO

PATH = "path"
MAX_NODES = 40
MAX_ARCS = 150
SMALL_RADIUS = 7  # of a node whose name goes beside it
_RADII = (14, 14, 14, 17, 20, 24)  # by the length of the longest name
_NARROW = " (),.'"
_COMPASS = [1j ** (k / 2) for k in (2, 6, 0, 4, 1, 3, 5, 7)]


def can_draw(nodes: int, arcs: int) -> bool:
    return nodes <= MAX_NODES and arcs <= MAX_ARCS


def radius_for(names: Iterable[str]) -> float:
    widths = (len(name) - sum(map(name.count, _NARROW)) / 2 for name in names)
    longest = ceil(max(widths, default=0))
    return _RADII[longest] if longest < len(_RADII) else SMALL_RADIUS


def node_link(v: int) -> str:
    return f"node {v}"


def edge_link(edge: tuple[int, int]) -> str:
    return f"edge {edge[0]} {edge[1]}"


def named_links(names: Mapping[str, str], colours: Mapping[str, str], caption: str) -> Links:
    """The links that have a colour, or whose name the caption uses.

    A number is no word, and nor is a letter that the caption also has as an article.
    """
    plain = (span.text for span in typeset(caption) if span.form == "plain")
    articles = {word.lower() for text in plain for word in text.split() if len(word) == 1}
    words: dict[str, tuple[str, ...]] = {
        link: (name,)
        for link, name in names.items()
        if link in colours or name in caption
        if any(map(str.isalpha, name)) and name.lower() not in articles
    }
    return tuple(Link(k, colours.get(k, ""), words.get(k, ())) for k in {**words, **colours})


def growing(now: Sequence[Spot], coming: Sequence[Spot], number: int, role: str) -> Iterator[Path]:
    """A run's path of this number, and under a node the seed from which the next will grow."""
    if coming:
        yield Path([coming[0]] * 2, role=role, link=PATH, key=f"path {number + 1}")
    if now:
        yield Path(now, role=role, link=PATH, key=f"path {number}")


def number_scale(values: Sequence[Fraction], below_zero: bool) -> tuple[Fraction, ...]:
    """One scale for the numbers on all arcs, which is whole if they are."""
    reach = 2 * max(map(abs, values), default=ZERO) or Fraction(10)
    step = snap_step(reach, 40)
    if all(value.denominator == 1 for value in values):
        step = max(step, ONE)
    top = ceil(reach / step)
    return tuple(k * step for k in range(-top if below_zero else 0, top + 1))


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
        """A name that does not fit inside goes beside it, with the `note`."""
        name, is_inside = self.names[v], self.radius > SMALL_RADIUS
        label = "" if is_inside else ": ".join(filter(None, (short(name), note)))
        hooks = {"tip": name, "link": node_link(v), **hooks}
        return Point(self.spots[v], name * is_inside, self.radius, role=role, label=label, **hooks)

    def note(self, v: int, text: str) -> Iterator[Label]:
        """Beside a node that has its name inside, in the widest gap between its arcs."""
        if self.radius == SMALL_RADIUS:
            return
        here, half = complex(*self.spots[v]), half_size(text)[0]
        ways = [complex(*self.spots[sum(ends) - v]) - here for ends in self.ends if v in ends]

        def place(out: complex) -> complex:
            return Berth(here + (self.radius + 3) * out, out).centre(half)

        def crowding(out: complex) -> float:
            is_outside = not half < place(out).real < self.size[0] - half
            return 9 * is_outside + max(((w / out).real / abs(w) for w in ways if w), default=0)

        at = place(min(_COMPASS, key=crowding))
        yield Label((at.real, at.imag), text, role="node", link=node_link(v))

    def arc(
        self, k: int, role: str, label: str = "", way: int = 1, aside: float = 0, **hooks: Any
    ) -> Arrow:
        """`way` puts the arrowhead at the head (1), the tail (−1) or nowhere; `aside` bends it."""
        start, end = (self.spots[v] for v in self.ends[k])
        bend, gap = self.bends[k] + aside, self.radius + 2
        if self.ends[k][0] == self.ends[k][1]:
            (x, y), up = start, 1 if start[1] >= self.size[1] / 2 else -1
            y += up * (self.radius - 3)
            start, end, bend, gap = (x - 10, y), (x + 10, y), 18 * up, 0
        if way < 0:
            start, end, bend = end, start, -bend
        return Arrow(start, end, bend, gap, bool(way), role=role, label=label, **hooks)


def _with_bows_labelled(shapes: Sequence[Shape], size: Size) -> list[Shape]:
    arcs = {k: shape for k, shape in enumerate(shapes) if isinstance(shape, Arrow)}
    widths = [half_size(arc.label)[0] if arc.bend and arc.label else 0 for arc in arcs.values()]
    found = list(shapes)
    if any(widths):
        nodes = (shape for shape in shapes if isinstance(shape, Point))
        places = berths(list(map(Curve.of, arcs.values())), widths, nodes, size)
        for (k, arc), width, berth in zip(arcs.items(), widths, places, strict=True):
            if width:
                at, found[k] = berth.centre(width), replace(arc, label="")
                found.append(Label((at.real, at.imag), arc.label, role=arc.role, link=arc.link))
    return found
