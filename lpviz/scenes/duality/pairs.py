"""A problem and its dual side by side, and the gap between them."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby, pairwise

from lpviz.model.numbers import Vector, brief, brief_point
from lpviz.scenes.chart import Series, chart
from lpviz.scenes.region import RegionPicture, xy
from lpviz.scenes.shapes import Arrow, Axes, Path, Point, Scene, Shape
from lpviz.scenes.window import Window

SIDE_SIZE = (330, 260)
GAP_SIZE = (560, 115)
Values = Sequence[Fraction | None]


def trail(picture: RegionPicture, points: Sequence[Vector], is_optimal: bool) -> Iterator[Shape]:
    """The points visited, and the level line through the last."""
    stops = [xy(point) for point, _ in groupby(points)]
    is_inside = [picture.region.contains(stop) for stop in stops]
    for k, ends in enumerate(pairwise(stops)):
        yield Arrow(*ends, gap=5, role="path" if is_inside[k] else "path-outside")
    if stops:
        yield from picture.level(picture.problem.value(stops[-1]), name="value")
        role = "optimum" if is_optimal else "current" if is_inside[-1] else "outside"
        yield Point(stops[-1], role=role, label=brief_point(stops[-1]))


def gap_series(primal: Values, dual: Values) -> list[Series]:
    """The value of each side after every step at which it has a feasible point."""
    return [
        Series([(k, v) for k, v in enumerate(values) if v is not None], role, name)
        for values, role, name in ((primal, "series-1", "primal"), (dual, "series-2", "dual"))
    ]


def gap_chart(primal: Values, dual: Values, window: Window) -> Scene:
    now, ours, theirs = len(primal) - 1, primal[-1], dual[-1]
    more: list[Shape] = []
    if ours is not None and theirs is not None:
        more.append(Path([(now, ours), (now, theirs)], role="ray"))
        more.append(Point((now, (ours + theirs) / 2), role="lattice", label=_gap(ours, theirs)))
    axes = Axes("step", "value", whole=(True, False))
    return chart(gap_series(primal, dual), window, axes, more=more, size=GAP_SIZE, name="gap")


def _gap(ours: Fraction, theirs: Fraction) -> str:
    return f"gap {brief(abs(ours - theirs))}"
