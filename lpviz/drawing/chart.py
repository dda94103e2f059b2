"""Line charts, as scenes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from lpviz.drawing.shapes import Axes, Path, Point, Scene, Shape
from lpviz.drawing.window import Place, Window

CHART_SIZE = (340, 220)


@dataclass(frozen=True)
class Series:
    """With `stairs`, each value holds until the next point. The last point gets a marker.

    From step to step the line grows and the marker slides. `key` is the marker's own, if given.
    """

    points: Sequence[Place]
    role: str
    name: str = ""
    stairs: bool = False
    marked: bool = True
    link: str = ""
    key: str = ""

    def shapes(self) -> Iterator[Shape]:
        points = list(self.points[:1])
        for point in self.points[1:]:
            is_stair = self.stairs and point[1] != points[-1][1]
            points += [(point[0], points[-1][1]), point] if is_stair else [point]
        role, link, name = self.role, self.link, f"series {self.link or self.role}"
        if len(points) > 1:
            yield Path(points, role=role, link=link, key=name, origin=points[0])
        if points and self.marked:
            yield Point(points[-1], role=role, link=link, key=self.key or f"{name} end")


def fit_chart(series: Iterable[Series]) -> Window:
    return Window.around((p for one in series for p in one.points), equal=False, margin=0.07)


def chart(
    series: Sequence[Series],
    window: Window,
    axes: Axes,
    *,
    more: Iterable[Shape] = (),
    size: tuple[int, int] = CHART_SIZE,
    title: str = "",
    name: str = "",
) -> Scene:
    """The series with a legend, and `more` shapes on top."""
    shapes = (*(shape for one in series for shape in one.shapes()), *more)
    legend = [(one.role, one.name) for one in series if one.name]
    return Scene(shapes, window, axes, size, title, name, legend=legend)
