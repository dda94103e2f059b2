"""What the flat and the solid picture have in common, so that one figure serves both."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any

from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Arrow, Label, Shape
from lpviz.drawing.solid import SpacePicture
from lpviz.drawing.window import Place
from lpviz.figures.problem import DataView
from lpviz.figures.turntable import Turntable, is_spatial
from lpviz.figures.view import Drag
from lpviz.model.numbers import Vector

Picture = RegionPicture | SpacePicture
_POINTER_PIXELS = 52


def seen(picture: Picture, point: Sequence[Fraction]) -> Place:
    return picture.project(point) if isinstance(picture, SpacePicture) else xy(point)


def pointer(
    picture: Picture, start: Sequence[Fraction], way: Sequence[Fraction], role: str, label: str = ""
) -> Iterator[Shape]:
    """A short arrow that shows a direction."""
    if isinstance(picture, SpacePicture):
        heading = picture.camera.see(picture.mesh.frame.heading(way))
    else:
        heading = picture.window.heading(xy(way), picture.size)
    if any(heading):
        here = seen(picture, start)
        tip = picture.window.moved(here, heading, _POINTER_PIXELS, picture.size)
        yield Arrow(here, tip, role=role)
        # Several arrows share a start, so each is named at its head, on its upper side.
        y, x = max((heading[0], -heading[1]), (-heading[0], heading[1]))
        align = "start" if x > 0.3 else "end" if x < -0.3 else "middle"
        if label:
            yield Label(tip, label, align, (10 * x, 15 * y), role=role)


def around(size: int, index: int, room: int) -> range:
    """The part of a long list that is shown, with `index` near its middle."""
    first = min(max(index - room // 2, 0), max(size - room, 0))
    return range(first, min(first + room, size))


class OnRegion(DataView):
    turntable: Turntable

    def picture(
        self,
        include: Iterable[Vector] = (),
        draggable: bool = False,
        equal: bool | None = None,
        **looks: Any,
    ) -> Picture | None:
        if self.problem.n == 2:
            return self.data.picture(map(xy, include), draggable=draggable, equal=equal, **looks)
        if is_spatial(self.problem):
            return self.turntable.picture(self.problem, include, **looks)
        return None

    def drag(self, event: Drag) -> None:
        if not self.turntable.drag(event):
            super().drag(event)
