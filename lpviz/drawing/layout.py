"""A Scene worked out in pixels, once, so that both renderers draw the same picture.

The origin is the top left corner of the plotting area, and y runs down.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from math import atan2, degrees, dist

from lpviz.drawing import labels, outlines
from lpviz.drawing.labels import Board, Box, Pixel
from lpviz.drawing.shapes import Arrow, Dots, Ellipse, Label, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.theme import FONT_SIZE, SMALL_FONT_SIZE, STYLES
from lpviz.drawing.ticks import ticks
from lpviz.drawing.typography import ems, pretty
from lpviz.drawing.window import Place

_AREAS_TURN = 3  # labels are placed in turn: those of points, arrows, lines and then areas
NODE_RADIUS = 13.0
_LEGEND_LINE = 18


@dataclass(frozen=True)
class Mark:
    """`kind` is area, stroke, solid (an arrowhead), markers or node."""

    kind: str
    points: Sequence[Pixel]
    shape: Shape
    radius: float = 0


@dataclass(frozen=True)
class Text:
    """Centred on its box. A `halo` keeps it readable where a line passes under it."""

    text: str
    box: Box
    colour: str
    size: float = FONT_SIZE
    halo: bool = True
    bold: bool = False

    @property
    def angle(self) -> float:
        return degrees(atan2(self.box.dy, self.box.dx))


@dataclass
class Layout:
    """`marks` are cut to the plotting area; `trim` (the legend's samples) lies outside it."""

    size: tuple[int, int]
    margins: tuple[float, float, float, float]  # left, top, right, bottom
    marks: list[Mark] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    trim: list[Mark] = field(default_factory=list)
    captions: list[Text] = field(default_factory=list)
    grid: tuple[list[float], list[float]] | None = None

    @property
    def outer_size(self) -> Pixel:
        left, top, right, bottom = self.margins
        return left + self.size[0] + right, top + self.size[1] + bottom


def half_size(text: str, size: float = FONT_SIZE) -> Pixel:
    return ems(text) * size / 2 + 1, size / 2 + 1


def lay_out(scene: Scene) -> Layout:
    left, bottom = (56, 40) if scene.axes else (4, 4)
    layout = Layout(scene.size, (left, 26 if scene.title else 8, 14 if scene.axes else 4, bottom))
    if scene.title:
        title = pretty(scene.title)
        size = min(FONT_SIZE, scene.size[0] / ems(title) / 1.12)
        box = Box(scene.size[0] / 2, -13, *half_size(title, size))
        layout.captions.append(Text(title, box, "ink", size, halo=False, bold=True))
    _add_axes(scene, layout)
    _add_legend(scene, layout)
    _Painter(scene, layout).paint()
    return layout


def _caption(text: str, x: float, y: float, colour: str, size: float, upward: bool = False) -> Text:
    direction = (0.0, -1.0) if upward else (1.0, 0.0)
    return Text(text, Box(x, y, *half_size(text, size), *direction), colour, size, halo=False)


def _add_axes(scene: Scene, layout: Layout) -> None:
    if not (axes := scene.axes):
        return
    window, (width, height) = scene.window, scene.size
    x_auto, x_note = ticks(window.left, window.right, max(width // 48, 2), axes.whole[0])
    y_auto, y_note = ticks(window.bottom, window.top, max(height // 40, 2), axes.whole[1])
    layout.grid = [], []
    for value, text in x_auto if axes.x_ticks is None else axes.x_ticks:
        if 0 <= (x := window.unit((value, window.bottom))[0] * width) <= width:
            layout.grid[0].append(x)
            if x + half_size(text, SMALL_FONT_SIZE)[0] <= width + layout.margins[2]:
                layout.captions.append(
                    _caption(pretty(text), x, height + 11, "grey", SMALL_FONT_SIZE)
                )
    widest = 0.0
    for value, text in y_auto if axes.y_ticks is None else axes.y_ticks:
        if 0 <= (y := (1 - window.unit((window.left, value))[1]) * height) <= height:
            layout.grid[1].append(y)
            half = half_size(pretty(text), SMALL_FONT_SIZE)[0]
            widest = max(widest, 2 * half)
            layout.captions.append(_caption(pretty(text), -3 - half, y, "grey", SMALL_FONT_SIZE))
    if widest > 40:
        layout.margins = (widest + 20, *layout.margins[1:])
    x_name = pretty(axes.x) + (x_note if axes.x_ticks is None else "")
    y_name = pretty(axes.y) + (y_note if axes.y_ticks is None else "")
    layout.captions.append(_caption(x_name, width / 2, height + 28, "ink", FONT_SIZE))
    x = -max(widest + 12, 34)
    layout.captions.append(
        _caption(y_name, x, height / 2, "ink", FONT_SIZE, upward=len(y_name) > 3)
    )


def _add_legend(scene: Scene, layout: Layout) -> None:
    left, top, right, bottom = layout.margins
    x = float(scene.size[0])
    for role, meaning in scene.legend:
        text, style = pretty(meaning), STYLES[role]
        half = half_size(text, SMALL_FONT_SIZE)[0]
        if x + 30 + 2 * half > scene.size[0] + right:
            x, bottom = min(0, 8 - left / 2), bottom + _LEGEND_LINE
        y = scene.size[1] + bottom - _LEGEND_LINE / 2 - 2
        # The sample looks like the first shape that has the role.
        like = next(scene.with_role(role), Path((), role=role))
        sample = Path((), role=role)
        if isinstance(like, Polygon | Ellipse) or not style.width:
            corners = [(x + 4, y - 5), (x + 24, y - 5), (x + 24, y + 5), (x + 4, y + 5)]
            layout.trim.append(Mark("area", corners, sample))
        elif isinstance(like, Point | Dots):
            is_node = isinstance(like, Point) and (like.text or like.radius)
            kind, radius = ("node", 6.0) if is_node else ("markers", min(style.radius, 7))
            layout.trim.append(Mark(kind, [(x + 17, y)], sample, radius))
        else:
            layout.trim.append(Mark("stroke", [(x, y), (x + 24, y)], sample))
        layout.captions.append(_caption(text, x + 28 + half, y, "ink", SMALL_FONT_SIZE))
        x += 40 + 2 * half
    layout.margins = left, top, right, bottom


def _gap(shape: Shape) -> float:
    """From the middle of a line to its label."""
    return 1.8 + STYLES[shape.role].width / 2


class _Painter:
    """Turns shapes into marks, then gives the labels the room that is left."""

    def __init__(self, scene: Scene, layout: Layout) -> None:
        self.scene, self.layout, self.board = scene, layout, Board(scene.size)
        self.waiting: list[tuple[int, Shape, str, Iterator[Box]]] = []

    def pixel(self, place: Place) -> Pixel:
        u, v = self.scene.window.unit(place)
        return u * self.scene.size[0], (1 - v) * self.scene.size[1]

    def in_frame(self, pixel: Pixel) -> bool:
        return -1 <= pixel[0] <= self.scene.size[0] + 1 and -1 <= pixel[1] <= self.scene.size[1] + 1

    def paint(self) -> None:
        for shape in self.scene.shapes:
            getattr(self, type(shape).__name__.lower())(shape)
        for turn, shape, text, candidates in sorted(self.waiting, key=lambda item: item[0]):
            if box := self.board.place(candidates, is_optional=turn == _AREAS_TURN):
                self.layout.texts.append(Text(text, box, STYLES[shape.role].colour))

    def mark(self, kind: str, points: Sequence[Pixel], shape: Shape, radius: float = 0) -> None:
        self.layout.marks.append(Mark(kind, points, shape, radius))

    def inscribe(self, text: str, at: Pixel, room: float) -> None:
        """Text inside a shape, shrunk a little if need be."""
        text = pretty(text)
        size = min(FONT_SIZE, room / ems(text))
        box = Box(*at, *half_size(text, size))
        if size >= 8 and self.board.is_free(box):
            self.board.texts.append(box)
            self.layout.texts.append(Text(text, box, "ink", size, halo=False))

    def point(self, shape: Point) -> None:
        if not self.in_frame(at := self.pixel(shape.at)):
            return
        is_node = bool(shape.text or shape.radius)
        radius = (shape.radius or NODE_RADIUS) if is_node else STYLES[shape.role].radius
        self.mark("node" if is_node else "markers", [at], shape, radius)
        self.board.markers.append(Box(*at, radius, radius))
        if shape.text:
            self.inscribe(shape.text, at, 2 * radius - 2)
        if text := pretty(shape.label):
            self.waiting.append((0, shape, text, labels.around(at, radius, *half_size(text))))

    def dots(self, shape: Dots) -> None:
        if points := list(filter(self.in_frame, map(self.pixel, shape.points))):
            self.mark("markers", points, shape, STYLES[shape.role].radius)
            if STYLES[shape.role].opacity == 1:
                self.board.add_dots(points)

    def label(self, shape: Label) -> None:
        text, (x, y) = pretty(shape.text), self.pixel(shape.at)
        if not self.in_frame((x, y)):
            return
        (w, h), (width, height) = half_size(text), self.scene.size
        x += shape.offset[0] + {"start": w, "middle": 0, "end": -w}[shape.align]
        box = Box(min(max(x, w), width - w), min(max(y - shape.offset[1], h), height - h), w, h)
        if self.board.is_free(box):
            self.board.texts.append(box)
            self.layout.texts.append(Text(text, box, STYLES[shape.role].colour))
        else:
            self.waiting.append((0, shape, text, labels.around((box.x, box.y), 0, w, h)))

    def stroke(self, points: Sequence[Pixel], shape: Shape) -> list[list[Pixel]]:
        runs = outlines.visible_runs(points, self.scene.size)
        for run in runs:
            self.mark("stroke", run, shape)
            if STYLES[shape.role].opacity == 1:
                self.board.add_stroke(run)
        return runs

    def path(self, shape: Path) -> None:
        self.label_along(self.stroke(list(map(self.pixel, shape.points)), shape), shape)

    def label_along(self, runs: list[list[Pixel]], shape: Shape) -> None:
        if not runs or not (text := pretty(shape.label)):
            return
        w, h = half_size(text)
        segments = [(run[k - 1], run[k]) for run in runs for k in range(1, len(run))]
        longest = sorted(segments, key=lambda ends: -dist(*ends))[:3]
        spread = segments[:: -1 - len(segments) // 6]

        def candidates() -> Iterator[Box]:
            for start, end in longest:
                yield from labels.along(start, end, w, h, _gap(shape), central=False)
            if dist(*longest[0]) < w:
                for start, end in spread:
                    yield from labels.beside(start, end, w, h, _gap(shape))

        self.waiting.append((2, shape, text, candidates()))

    def arrow(self, shape: Arrow) -> None:
        head = (4.5 + 2.4 * STYLES[shape.role].width) * shape.head
        ends = self.pixel(shape.start), self.pixel(shape.end)
        shaft, corners = outlines.arrow(*ends, shape.bend, shape.gap, head)
        runs = self.stroke(shaft, shape)
        if corners and self.in_frame(corners[0]):
            self.mark("solid", corners, shape)
        if runs and (text := pretty(shape.label)):
            w, h = half_size(text)
            run = runs[0]
            start, end = (run[2], run[-3]) if len(run) > 6 else (run[0], run[-1])

            def candidates() -> Iterator[Box]:
                if len(text) > 7 and dist(start, end) > 2 * w:
                    yield from labels.along(start, end, w, h, _gap(shape), central=True)
                yield from labels.beside(start, end, w, h, _gap(shape))
                yield from labels.around(run[-1], head, w, h)

            self.waiting.append((1, shape, text, candidates()))

    def polygon(self, shape: Polygon) -> None:
        self.area(list(map(self.pixel, shape.points)), shape, shape.text)

    def ellipse(self, shape: Ellipse) -> None:
        (x, y), (ax, ay), (bx, by) = shape.centre, shape.first, shape.second
        rim = [(x + c * ax + s * bx, y + c * ay + s * by) for c, s in outlines.CIRCLE]
        self.area(list(map(self.pixel, rim)), shape)

    def area(self, points: list[Pixel], shape: Shape, inside: str = "") -> None:
        if len(points) < 2:
            return
        self.mark("area", points, shape)
        if not (shape.label or inside):
            return
        width, height = self.scene.size
        xs, ys = (
            [min(max(x, 0), width) for x, _ in points],
            [min(max(y, 0), height) for _, y in points],
        )
        centre = sum(xs) / len(xs), sum(ys) / len(ys)
        if inside:
            self.inscribe(inside, centre, max(xs) - min(xs) - 3)
        if (text := pretty(shape.label)) and min(xs) < max(xs) and min(ys) < max(ys):
            w, h = half_size(text)
            spots = [centre] + [
                (centre[0] + share * (x - centre[0]), centre[1] + share * (y - centre[1]))
                for share in (0.3, 0.55)
                for x, y in list(zip(xs, ys, strict=True))[:: 1 + len(xs) // 8]
            ]
            self.waiting.append((_AREAS_TURN, shape, text, (Box(x, y, w, h) for x, y in spots)))
