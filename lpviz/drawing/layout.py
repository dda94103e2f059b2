"""A Scene worked out in pixels: its shapes become marks, and its labels find their places."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from math import dist

from lpviz.drawing import labels, outlines
from lpviz.drawing.labels import Board, Box, Pixel
from lpviz.drawing.links import OBJECTIVE, Links
from lpviz.drawing.margins import framed
from lpviz.drawing.marks import Layout, Mark, Text, half_size
from lpviz.drawing.shapes import Arrow, Dots, Ellipse, Label, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.theme import FONT_SIZE, STYLES
from lpviz.drawing.typography import BOLD, ems, pretty, typeset
from lpviz.drawing.window import Place

_LINES_TURN, _AREAS_TURN = 2, 3  # labels are placed in turn: those of points and arrows first
NODE_RADIUS = 13.0
_WORD = re.compile(r"[^\W\d₀-₉]{2}")
_STRONG = 2  # pixels; a label may lie across a thinner rim
_FAINT = 0.6  # a label may lie across a line of less opacity


def lay_out(scene: Scene, links: Links | None = None) -> Layout:
    """`links` are those of the whole figure, if the scene is part of one."""
    links = scene.links if links is None else links
    layout = framed(scene, links)
    _Painter(scene, layout, links).paint()
    return layout


def _gap(shape: Shape) -> float:
    """From the middle of a line to its label."""
    return (6 if shape.role == "constraint" else 2) + STYLES[shape.role].width / 2


class _Painter:
    """Turns shapes into marks, then gives the labels the room that is left."""

    def __init__(self, scene: Scene, layout: Layout, links: Links) -> None:
        self.scene, self.layout, self.board = scene, layout, Board(scene.size)
        self.links, self.colours = links, {link.name: link.colour for link in links}
        self.keys = Counter[str]()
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
            line = shape if turn == _LINES_TURN else None
            if box := self.board.place(candidates, turn == _AREAS_TURN, line):
                self.write(text, box, shape)

    def identity(self, shape: Shape, part: str = "") -> tuple[str, Pixel | None]:
        """A key that no other mark of the scene has, and where the mark grows from."""
        if not (key := shape.key or (shape.handle if isinstance(shape, Point) else "")):
            return "", None
        key += part
        self.keys[key] += 1
        origin = shape.origin or (shape.start if isinstance(shape, Arrow) else None)
        return key + f"~{self.keys[key]}" * (self.keys[key] > 1), origin and self.pixel(origin)

    def mark(self, kind: str, points: Sequence[Pixel], shape: Shape, radius: float = 0) -> None:
        own = self.colours.get(shape.link, "")
        identity = self.identity(shape, "~head" * (kind == "solid"))
        self.layout.marks.append(Mark(kind, points, shape, radius, own, *identity))

    def is_bold(self, text: str, shape: Shape) -> bool:
        """A thing that has a colour of its own is named in bold, where its name is a word."""
        is_own = shape.link != OBJECTIVE and self.colours.get(shape.link)
        return bool(is_own and _WORD.search(text))

    def measured(self, text: str, shape: Shape) -> Pixel:
        w, h = half_size(text)
        return w * BOLD if self.is_bold(text, shape) else w, h

    def write(self, text: str, box: Box, shape: Shape) -> None:
        colour = self.colours.get(shape.link) or STYLES[shape.role].colour
        looks = colour, FONT_SIZE, True, self.is_bold(text, shape), shape.link
        spans = typeset(text, self.links)
        identity = self.identity(shape, "~label")
        self.layout.texts.append(Text(text, spans, box, *looks, *identity, shape.dial))

    def inscribe(self, text: str, at: Pixel, room: float, shape: Shape) -> None:
        """Text inside a shape, shrunk a little if need be."""
        text = pretty(text)
        size = min(FONT_SIZE, room / ems(text))
        box = Box(*at, *half_size(text, size))
        if size >= 8 and self.board.is_free(box):
            self.board.texts.append(box)
            looks, identity = ("ink", size, False, False, ""), self.identity(shape, "~text")
            self.layout.texts.append(Text(text, typeset(text), box, *looks, *identity))

    def point(self, shape: Point) -> None:
        if not self.in_frame(at := self.pixel(shape.at)):
            return
        is_node = bool(shape.text or shape.radius)
        radius = (shape.radius or NODE_RADIUS) if is_node else STYLES[shape.role].radius
        self.mark("node" if is_node else "markers", [at], shape, radius)
        self.board.markers.append(Box(*at, radius, radius))
        if shape.text:
            self.inscribe(shape.text, at, 2 * radius - 2, shape)
        if text := pretty(shape.label):
            candidates = labels.around(at, radius, *self.measured(text, shape))
            self.waiting.append((0, shape, text, candidates))

    def dots(self, shape: Dots) -> None:
        if points := list(filter(self.in_frame, map(self.pixel, shape.points))):
            self.mark("markers", points, shape, STYLES[shape.role].radius)
            if STYLES[shape.role].opacity == 1:
                self.board.add_dots(points)

    def label(self, shape: Label) -> None:
        text, (x, y) = pretty(shape.text), self.pixel(shape.at)
        if not self.in_frame((x, y)):
            return
        (w, h), (width, height) = self.measured(text, shape), self.scene.size
        x += shape.offset[0] + {"start": w, "middle": 0, "end": -w}[shape.align]
        box = Box(min(max(x, w), width - w), min(max(y - shape.offset[1], h), height - h), w, h)
        if self.board.is_free(box):
            self.board.texts.append(box)
            self.write(text, box, shape)
        else:
            self.waiting.append((0, shape, text, labels.around((box.x, box.y), 0, w, h)))

    def stroke(self, points: Sequence[Pixel], shape: Shape) -> list[list[Pixel]]:
        runs = outlines.visible_runs(points, self.scene.size)
        for run in runs:
            self.mark("stroke", run, shape)
            if STYLES[shape.role].opacity >= _FAINT and not STYLES[shape.role].is_trim:
                self.board.add_stroke(run, shape)
        return runs

    def path(self, shape: Path) -> None:
        self.label_beside(self.stroke(list(map(self.pixel, shape.points)), shape), shape)

    def label_beside(self, runs: list[list[Pixel]], shape: Shape) -> None:
        if not runs or not (text := pretty(shape.label)):
            return
        w, h = self.measured(text, shape)
        segments = [(run[k - 1], run[k]) for run in runs for k in range(1, len(run))]
        longest = sorted(segments, key=lambda ends: -dist(*ends))[:3]
        spread = segments[:: -1 - len(segments) // 6]

        def candidates() -> Iterator[Box]:
            for start, end in longest:
                yield from labels.beside(start, end, w, h, _gap(shape), labels.FROM_THE_ENDS)
            if dist(*longest[0]) < 2 * w:
                for start, end in spread:
                    yield from labels.beside(start, end, w, h, _gap(shape))

        self.waiting.append((_LINES_TURN, shape, text, candidates()))

    def arrow(self, shape: Arrow) -> None:
        head = (4.5 + 2.4 * STYLES[shape.role].width) * shape.head
        ends = self.pixel(shape.start), self.pixel(shape.end)
        shaft, corners = outlines.arrow(*ends, shape.bend, shape.gap, head)
        runs = self.stroke(shaft, shape)
        if corners and self.in_frame(corners[0]):
            self.mark("solid", corners, shape)
        if runs and (text := pretty(shape.label)):
            w, h = self.measured(text, shape)
            run = runs[0]
            start, end = (run[2], run[-3]) if len(run) > 6 else (run[0], run[-1])

            def candidates() -> Iterator[Box]:
                yield from labels.beside(start, end, w, h, _gap(shape))
                yield from labels.around(run[-1], head, w, h)

            self.waiting.append((1, shape, text, candidates()))

    def polygon(self, shape: Polygon) -> None:
        self.area(list(map(self.pixel, shape.points)), shape, shape.text)

    def ellipse(self, shape: Ellipse) -> None:
        (x, y), (ax, ay), (bx, by) = shape.centre, shape.first, shape.second
        rim = [(x + c * ax + s * bx, y + c * ay + s * by) for c, s in outlines.CIRCLE]
        self.area(pixels := list(map(self.pixel, rim)), shape)
        if STYLES[shape.role].width >= _STRONG:
            self.board.add_stroke([*pixels, pixels[0]], shape)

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
            self.inscribe(inside, centre, max(xs) - min(xs) - 3, shape)
        if (text := pretty(shape.label)) and min(xs) < max(xs) and min(ys) < max(ys):
            w, h = self.measured(text, shape)
            spots = [centre] + [
                (centre[0] + share * (x - centre[0]), centre[1] + share * (y - centre[1]))
                for share in (0.3, 0.55)
                for x, y in list(zip(xs, ys, strict=True))[:: 1 + len(xs) // 8]
            ]
            self.waiting.append((_AREAS_TURN, shape, text, (Box(x, y, w, h) for x, y in spots)))
