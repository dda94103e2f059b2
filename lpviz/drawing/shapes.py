"""A Scene and its few shapes, in data coordinates. A role is a meaning, not a look."""

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass

from lpviz.drawing.links import Dial, Links
from lpviz.drawing.window import SIZE, Number, Place, Window


@dataclass(frozen=True)
class Shape:
    """`label` is placed near the shape where it covers nothing, and `tip` shows on hover.

    Dragging a shape with a `handle` calls the view's `drag`; arrow keys do the same for a Point.
    Clicking a shape with a `click` calls the view's `click`. With a `dial`, the label is a number
    to drag. `link` names the thing that the shape stands for.

    From one step to the next, a shape moves to the shape with the same `key`. Failing one, it grows
    out of its `origin`, or else it fades in. The key "current" is for a run's moving point.
    """

    _: KW_ONLY
    role: str
    label: str = ""
    tip: str = ""
    handle: str = ""
    click: str = ""
    dial: Dial | None = None
    link: str = ""
    key: str = ""
    origin: Place | None = None


@dataclass(frozen=True)
class Polygon(Shape):
    """`text` is written inside, if it fits.

    The fill deepens `toward` a direction, in pixels with y up. `shade` multiplies its strength.
    """

    points: Sequence[Place]
    text: str = ""
    toward: tuple[float, float] | None = None
    shade: float = 1


@dataclass(frozen=True)
class Path(Shape):
    points: Sequence[Place]


@dataclass(frozen=True)
class Arrow(Shape):
    """`bend` bows it to the left by so many pixels; `gap` stops it short of both ends."""

    start: Place
    end: Place
    bend: float = 0
    gap: float = 0
    head: bool = True


@dataclass(frozen=True)
class Point(Shape):
    """With `text` or a `radius` in pixels it is a node of a graph, with the text inside."""

    at: Place
    text: str = ""
    radius: float = 0


@dataclass(frozen=True)
class Dots(Shape):
    """Many points of one role, drawn quickly. Labels may cover them."""

    points: Sequence[Place]


@dataclass(frozen=True)
class Ellipse(Shape):
    """The points centre + cos t · first + sin t · second."""

    centre: Place
    first: Place
    second: Place


@dataclass(frozen=True)
class Label(Shape):
    """Text at a fixed place, `offset` pixels right and up; `align` is start, middle or end."""

    at: Place
    text: str
    align: str = "middle"
    offset: tuple[float, float] = (0, 0)


Ticks = Sequence[tuple[Number, str]]
Legend = Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Axes:
    """The names of the axes. Ticks are chosen for the window unless given; `whole` ones count."""

    x: str = ""
    y: str = ""
    x_ticks: Ticks | None = None
    y_ticks: Ticks | None = None
    whole: tuple[bool, bool] = (False, False)


@dataclass(frozen=True)
class Scene:
    """Shapes, later ones on top, cut to a window that is `size` pixels large.

    `name` is the name under which a view holds the window still, and lets the reader zoom and
    pan. With a `handle`, dragging the background goes to the view instead. `legend` pairs roles
    with their meaning.
    """

    shapes: Sequence[Shape]
    window: Window
    axes: Axes | None = None
    size: tuple[int, int] = SIZE
    title: str = ""
    name: str = ""
    handle: str = ""
    legend: Legend = ()
    links: Links = ()

    def with_role(self, *roles: str) -> Iterator[Shape]:
        return (shape for shape in self.shapes if shape.role in roles)
