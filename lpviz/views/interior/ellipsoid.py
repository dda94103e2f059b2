"""A run of the ellipsoid method: the ellipses in the plane, and the volume in any dimension."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from lpviz.engines.interior.ellipsoid import EllipsoidStep, EllipsoidTrace
from lpviz.engines.interior.oracles import rounded, short
from lpviz.engines.interior.shape import shrinkage
from lpviz.geometry.sets.base import ConvexSet
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import exact, joined
from lpviz.model.problem import Problem
from lpviz.scenes.chart import Series, chart, fit_chart
from lpviz.scenes.cones.sets import set_shapes
from lpviz.scenes.figure import Note, Panel, Stack
from lpviz.scenes.interior.ellipses import ellipse_layer, extremes, oracle_answers, volume_series
from lpviz.scenes.shapes import Axes, Scene
from lpviz.scenes.window import Window, exactly
from lpviz.views.controls import Slider, Toggle
from lpviz.views.data import ProblemData
from lpviz.views.registry import shows
from lpviz.views.steps import StepView

_LEGEND = (("kept", "kept half"), ("cut", "cut"), ("ellipsoid", "new ellipse"))


@shows(EllipsoidTrace)
class EllipsoidView(StepView[EllipsoidStep]):
    trace: EllipsoidTrace

    def __init__(
        self, trace: EllipsoidTrace, sliders: Mapping[str, Any], *, follow: bool = False
    ) -> None:
        super().__init__(trace)
        self.data = None
        self.follow = Toggle("follow", follow, on_change=self.refit)
        if len(trace.setting.c) == 2:
            self.add(self.follow)
        if isinstance(trace.problem, Problem):
            self.data = ProblemData(self, trace.problem, sliders, self._rerun, parts="")
        elif sliders:
            raise LpvizError(f"only a Problem has data for sliders; leave out {joined(sliders)}")

    def _rerun(self) -> None:
        if self.data:
            self.load(self.trace.rerun(self.data.problem))

    def _plane(self) -> Scene:
        done, step = self.steps[: self.index + 1], self.step
        if self.follow.value:
            both = [*extremes(step.ellipsoid), *extremes(step.before or step.ellipsoid)]
            self.windows["region"] = Window.around(both, equal=True, margin=0.1)
        ball = extremes(self.trace.setting.ball)
        if not self.data:
            window = self.hold("region", lambda: Window.around(ball, equal=True, margin=0.2))
            region = self.trace.problem
            known = set_shapes(region, window) if isinstance(region, ConvexSet) else ()
            shapes = (*known, *oracle_answers(done), *ellipse_layer(done))
            return Scene(shapes, window, Axes("x1", "x2"), name="region", legend=_LEGEND)
        if "region" not in self.windows:
            # A ball from Cramer's bound would shrink the region to a speck.
            own = self.data.picture(equal=True).window
            if self.trace.setting.radius < 2 * own.width:
                self.windows["region"] = Window.around(map(exactly, ball), equal=True, margin=0.2)
        picture = self.data.picture(draggable=False)
        target = (
            ()
            if step.target is None
            else [
                replace(line, label="target " + short(step.target))
                for line in picture.level(exact(step.target))
            ]
        )
        scene = picture.scene(picture.base(), target, ellipse_layer(done))
        return replace(scene, legend=_LEGEND)

    def panels(self) -> list[Panel]:
        setting, step = self.trace.setting, self.step

        def fit() -> Window:
            volume, *_ = everything = volume_series(setting, self.steps, len(self.steps) - 1)
            is_near = everything[-1].points[0][1] > 3 * min(y for _, y in volume.points) - 3
            if any(isinstance(control, Slider) for control in self.controls):
                # Sliders can make the run as long as the theory allows.
                floor = everything[-1].points[0][1]
                longest = setting.least_log_volume / shrinkage(len(setting.c))
                return fit_chart([volume, Series([(longest, floor)], "guide")])
            return fit_chart(everything if is_near else everything[:2])

        axes = Axes("step", "log₁₀ of volume", whole=(True, False))
        series = volume_series(setting, self.steps, self.index)
        volumes = chart(series, self.hold("volume", fit), axes, size=(300, 220), name="volume")
        best = "no feasible point yet"
        if step.best is not None:
            best = f"best so far: {rounded(step.best)}"
            best += f", value {short(step.objective or 0)}" if setting.c.any() else ""
        side = Stack([volumes, Note(best)])
        return [self._plane(), side] if len(setting.c) == 2 else [side]
