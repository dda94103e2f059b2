"""Line charts, as scenes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from lpviz.drawing.shapes import Axes, Path, Point, Scene, Shape
from lpviz.drawing.window import Place, Window

CHART_SIZE = (340, 220)


@dataclass(frozen=True)
class Series:
    """With `stairs`, each value holds until the next point. The last point gets a marker."""

    points: Sequence[Place]
    role: str
    name: str = ""
    stairs: bool = False
    marked: bool = True

    def shapes(self) -> Iterator[Shape]:
        points = list(self.points[:1])
        for point in self.points[1:]:
            points += [(point[0], points[-1][1]), point] if self.stairs else [point]
        if len(points) > 1:
            yield Path(points, role=self.role)
        if points and self.marked:
            yield Point(points[-1], role=self.role)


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
