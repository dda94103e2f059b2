"""Ellipses closing in, and their volume against the bound."""

from collections.abc import Iterator, Sequence
from math import log

import numpy as np

from lpviz.engines.interior.ellipsoid import EllipsoidStep
from lpviz.engines.interior.oracles import Array, rounded
from lpviz.engines.interior.setting import Setting
from lpviz.engines.interior.shape import Ellipsoid
from lpviz.scenes.chart import Series
from lpviz.scenes.shapes import Dots, Ellipse, Path, Point, Polygon, Shape
from lpviz.scenes.window import Place

_TRAIL = 5  # earlier ellipses that stay faintly in view
_CHART_POINTS = 150


def place(point: Array) -> Place:
    return float(point[0]), float(point[1])


def outline(shape: Ellipsoid, role: str) -> Ellipse:
    return Ellipse(place(shape.centre), place(shape.axes[:, 0]), place(shape.axes[:, 1]), role=role)


def extremes(shape: Ellipsoid) -> list[Place]:
    """Opposite corners of the box around an ellipse."""
    reach = np.linalg.norm(shape.axes, axis=1)
    return [place(shape.centre - reach), place(shape.centre + reach)]


def ellipse_layer(steps: Sequence[EllipsoidStep]) -> Iterator[Shape]:
    """The last step: its ellipse, and for a cut the one before with the half that was kept."""
    step = steps[-1]
    for earlier in steps[-_TRAIL - 2 : -2]:
        if earlier.target == step.target:
            yield outline(earlier.ellipsoid, "contour")
    if step.before is not None and step.normal is not None:
        centre, axes = step.before.centre, step.before.axes
        p, q = -step.normal @ axes
        angles = np.arctan2(q, p) + np.linspace(-np.pi / 2, np.pi / 2, 37)
        rim = [place(row) for row in centre + (axes @ [np.cos(angles), np.sin(angles)]).T]
        yield outline(step.before, "guide")
        yield Polygon(rim, role="kept")
        yield Path([rim[0], rim[-1]], role="cut")
        yield Point(place(centre), role="leaving", tip=f"tested {rounded(centre)}")
    yield outline(step.ellipsoid, "ellipsoid")
    yield Point(place(step.x), role="path", tip=f"centre {rounded(step.x)}")
    if step.best is not None:
        yield Point(place(step.best), role="good", label=rounded(step.best), tip="the best so far")


def oracle_answers(steps: Sequence[EllipsoidStep]) -> Iterator[Shape]:
    """All that is known of a set that only an oracle describes."""
    tested = [step for step in steps[-200:] if step.before is not None]
    for role, inside in (("bad", False), ("integer", True)):
        yield Dots(
            [place(s.before.centre) for s in tested if s.before and s.inside == inside], role=role
        )


def volume_series(setting: Setting, steps: Sequence[EllipsoidStep], index: int) -> list[Series]:
    """Powers of ten, relative to the starting ball."""
    n, last = len(setting.c), len(steps) - 1
    shown = [*range(0, index, 1 + len(steps) // _CHART_POINTS), index]
    every = [*range(0, last, 1 + len(steps) // _CHART_POINTS), last]
    volumes = [(k, steps[k].ellipsoid.log_volume / log(10)) for k in shown]
    promised = [(k, -steps[k].ellipsoid.cuts / (2 * (n + 1) * log(10))) for k in every]
    floor = setting.least_log_volume / log(10)
    return [
        Series(volumes, "series-1", "volume"),
        Series(promised, "series-2", "promised at most", marked=False),
        Series([(0, floor), (max(last, 1), floor)], "guide", "small ball", marked=False),
    ]
