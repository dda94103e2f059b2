"""A run of the ellipsoid method: the ellipses in the plane, and the volume in any dimension."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import log

import numpy as np

from lpviz.drawing.chart import Series, chart, fit_chart
from lpviz.drawing.figure import Note, Panel, Stack
from lpviz.drawing.shapes import Axes, Dots, Ellipse, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.window import Place, Window, exactly
from lpviz.engines.interior.ellipsoid import EllipsoidStep, EllipsoidTrace
from lpviz.engines.interior.oracles import Array
from lpviz.engines.interior.setting import Setting
from lpviz.engines.interior.shape import Ellipsoid, shrinkage
from lpviz.figures.cones.sets import set_shapes
from lpviz.figures.controls import Slider, Toggle
from lpviz.figures.problem_data import ProblemData
from lpviz.figures.registry import shows
from lpviz.figures.runs import StepView
from lpviz.figures.view import Sliders
from lpviz.geometry.sets.base import ConvexSet
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import exact, joined, rounded, rounded_point
from lpviz.model.problem import Problem

_TRAIL = 5  # earlier ellipses that stay faintly in view
_CHART_POINTS = 150
_LEGEND = (("kept", "kept half"), ("cut", "cut"), ("ellipsoid", "new ellipse"))


def place(point: Array) -> Place:
    return float(point[0]), float(point[1])


def outline(shape: Ellipsoid, role: str) -> Ellipse:
    return Ellipse(place(shape.centre), place(shape.axes[:, 0]), place(shape.axes[:, 1]), role=role)


def _extremes(shape: Ellipsoid) -> list[Place]:
    """Opposite corners of the box around an ellipse."""
    reach = np.linalg.norm(shape.axes, axis=1)
    return [place(shape.centre - reach), place(shape.centre + reach)]


def _ellipse_layer(steps: Sequence[EllipsoidStep]) -> Iterator[Shape]:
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
        yield Point(place(centre), role="leaving", tip=f"tested {rounded_point(centre)}")
    yield outline(step.ellipsoid, "ellipsoid")
    yield Point(place(step.x), role="path", tip=f"centre {rounded_point(step.x)}")
    if step.best is not None:
        yield Point(
            place(step.best), role="good", label=rounded_point(step.best), tip="the best so far"
        )


def _oracle_answers(steps: Sequence[EllipsoidStep]) -> Iterator[Shape]:
    """All that is known of a set that only an oracle describes."""
    tested = [step for step in steps[-200:] if step.before is not None]
    for role, inside in (("bad", False), ("integer", True)):
        yield Dots(
            [place(s.before.centre) for s in tested if s.before and s.inside == inside], role=role
        )


def _volume_series(setting: Setting, steps: Sequence[EllipsoidStep], index: int) -> list[Series]:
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


@shows(EllipsoidTrace)
class EllipsoidView(StepView[EllipsoidStep]):
    trace: EllipsoidTrace

    def __init__(self, trace: EllipsoidTrace, sliders: Sliders, *, follow: bool = False) -> None:
        super().__init__(trace)
        self.data = None
        self.follow = Toggle("follow", follow, on_change=self.refit)
        if len(trace.setting.c) == 2:
            self.add(self.follow)
        if isinstance(trace.problem, Problem):
            self.data = ProblemData(self, trace.problem, sliders, self._rerun)
        elif sliders:
            raise LpvizError(f"only a Problem has data for sliders; leave out {joined(sliders)}")

    def _rerun(self) -> None:
        if self.data:
            self.load(self.trace.rerun(self.data.problem))

    def _plane(self) -> Scene:
        done, step = self.so_far, self.step
        if self.follow.value:
            both = [*_extremes(step.ellipsoid), *_extremes(step.before or step.ellipsoid)]
            self.windows["region"] = Window.around(both, equal=True, margin=0.1)
        ball = _extremes(self.trace.setting.ball)
        if not self.data:
            window = self.hold("region", lambda: Window.around(ball, equal=True, margin=0.2))
            region = self.trace.problem
            known = set_shapes(region, window) if isinstance(region, ConvexSet) else ()
            shapes = (*known, *_oracle_answers(done), *_ellipse_layer(done))
            return Scene(shapes, window, Axes("x1", "x2"), name="region", legend=_LEGEND)
        if "region" not in self.windows:
            # A ball from Cramer's bound would shrink the region to a speck.
            own = self.data.picture(equal=True).window
            if self.trace.setting.radius < 2 * own.width:
                self.windows["region"] = Window.around(map(exactly, ball), equal=True, margin=0.2)
        picture = self.data.picture(draggable=False)
        target: list[Shape] = []
        if step.target is not None:
            label = "target " + rounded(step.target)
            target += (replace(line, label=label) for line in picture.level(exact(step.target)))
        scene = picture.scene(picture.base(), target, _ellipse_layer(done))
        return replace(scene, legend=_LEGEND)

    def panels(self) -> list[Panel]:
        setting, step = self.trace.setting, self.step

        def fit() -> Window:
            volume, *_ = everything = _volume_series(setting, self.steps, len(self.steps) - 1)
            is_near = everything[-1].points[0][1] > 3 * min(y for _, y in volume.points) - 3
            if any(isinstance(control, Slider) for control in self.controls):
                # Sliders can make the run as long as the theory allows.
                floor = everything[-1].points[0][1]
                longest = setting.least_log_volume / shrinkage(len(setting.c))
                return fit_chart([volume, Series([(longest, floor)], "guide")])
            return fit_chart(everything if is_near else everything[:2])

        axes = Axes("step", "log₁₀ of volume", whole=(True, False))
        series = _volume_series(setting, self.steps, self.index)
        volumes = chart(series, self.hold("volume", fit), axes, size=(300, 220), name="volume")
        best = "no feasible point yet"
        if step.best is not None:
            best = f"best so far: {rounded_point(step.best)}"
            best += f", value {rounded(step.objective or 0)}" if setting.c.any() else ""
        side = Stack([volumes, Note(best)])
        return [self._plane(), side] if len(setting.c) == 2 else [side]
