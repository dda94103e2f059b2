"""A run of the ellipsoid method: the ellipses in the plane, and the volume in any dimension."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from math import log

import numpy as np

from lpviz.drawing.chart import Series, chart, fit_chart
from lpviz.drawing.figure import Note, Panel, Stack
from lpviz.drawing.links import OBJECTIVE, Link, row_links, source_link
from lpviz.drawing.shapes import Axes, Dots, Ellipse, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.window import Place, Window, exactly
from lpviz.engines.interior.ellipsoid import EllipsoidStep, EllipsoidTrace
from lpviz.engines.interior.oracles import Array
from lpviz.engines.interior.setting import Setting
from lpviz.engines.interior.shape import Ellipsoid, shrinkage
from lpviz.engines.referees.ellipsoids import FollowedEllipsoids
from lpviz.figures.cones.sets import set_shapes
from lpviz.figures.cones.tables import row_labels
from lpviz.figures.controls import Slider, Toggle
from lpviz.figures.layers import lost
from lpviz.figures.problem_data import ProblemData
from lpviz.figures.registry import shows
from lpviz.figures.runs import StepView
from lpviz.figures.view import Sliders
from lpviz.geometry.sets.base import ConvexSet
from lpviz.model.errors import LpvizError
from lpviz.model.inequalities import Source, as_inequalities
from lpviz.model.numbers import exact, joined, rounded, rounded_point
from lpviz.model.problem import Problem

_TRAIL = 4  # earlier ellipses that stay faintly in view
_CHART_POINTS = 150
_FOLLOWED = 5  # steps for which a following window holds still
_SIZE = (440, 350)
_ELLIPSE, _BEST = (
    Link("ellipse", "", ("ellipsoid", "volume")),
    Link("best", "purple", ("best so far",)),
)
_ORACLE = Link("oracle", "red", ("the oracle",))


def place(point: Array) -> Place:
    return float(point[0]), float(point[1])


def outline(shape: Ellipsoid, role: str, link: str = "") -> Ellipse:
    """With a `link` it turns into the next one: a cut stretches the axes and never swaps them."""
    first, second = map(place, shape.axes.T)
    return Ellipse(place(shape.centre), first, second, role=role, link=link, key=link)


def _extremes(shape: Ellipsoid) -> list[Place]:
    """Opposite corners of the box around an ellipse."""
    reach = np.linalg.norm(shape.axes, axis=1)
    return [place(shape.centre - reach), place(shape.centre + reach)]


def _broken(problem: Problem, step: EllipsoidStep) -> Source | None:
    """The row or bound that made this step's cut, if one did."""
    if step.before is None or step.normal is None or step.inside:
        return None
    normal, height = step.normal.tolist(), step.normal @ step.before.centre
    rows = (row for row in as_inequalities(problem) if [*map(float, row.a)] == normal)
    row = min(rows, key=lambda row: row.b, default=None)
    return row.source if row and height >= float(row.b) - 1e-9 * abs(height) else None


def _cutter(setting: Setting, step: EllipsoidStep, broken: Source | None) -> str:
    """The link of whatever made this step's cut."""
    if broken:
        return source_link(broken)
    is_objective = step.normal is not None and np.array_equal(step.normal, -setting.better)
    return OBJECTIVE if is_objective and (step.inside or step.target is not None) else _ORACLE.name


def _ellipse_layer(steps: Sequence[EllipsoidStep], cutter: str) -> Iterator[Shape]:
    """The last step: its ellipse, and for a cut the one before with the half that was kept."""
    step = steps[-1]
    for earlier in steps[-_TRAIL - 2 : -2]:
        if earlier.target == step.target:
            yield outline(earlier.ellipsoid, "redundant")
    if step.before is not None and step.normal is not None:
        centre, axes = step.before.centre, step.before.axes
        p, q = -step.normal @ axes
        angles = np.arctan2(q, p) + np.linspace(-np.pi / 2, np.pi / 2, 37)
        rim = [place(row) for row in centre + (axes @ [np.cos(angles), np.sin(angles)]).T]
        yield outline(step.before, "guide")
        tested, key = place(centre), f"cut {len(steps)}"
        yield Polygon(rim, role="kept", link=cutter)
        yield Path([rim[0], rim[-1]], role="cut", link=cutter, key=key, origin=tested)
        yield Point(tested, role="guide", tip=f"tested {rounded_point(centre)}", link=cutter)
    yield outline(step.ellipsoid, "ellipsoid", _ELLIPSE.name)
    if step.best is not None:
        at, label = place(step.best), rounded_point(step.best)
        yield Point(
            at, role="good", label=label, tip="the best so far", link=_BEST.name, key="best"
        )
    yield Point(place(step.x), role="path", tip=f"centre {rounded_point(step.x)}", key="current")


def _oracle_answers(steps: Sequence[EllipsoidStep]) -> Iterator[Shape]:
    """All that is known of a set that only an oracle describes."""
    tested = [step for step in steps[-200:] if step.before is not None]
    for role, inside in (("bad", False), ("integer", True)):
        yield Dots(
            [place(s.before.centre) for s in tested if s.before and s.inside == inside], role=role
        )


def _volumes(steps: Sequence[EllipsoidStep], index: int) -> list[Place]:
    """Up to this step, as powers of ten relative to the starting ball."""
    shown = [*range(0, index, 1 + len(steps) // _CHART_POINTS), index]
    return [(k, steps[k].ellipsoid.log_volume / log(10)) for k in shown]


def _volume_series(
    setting: Setting, steps: Sequence[EllipsoidStep], index: int, end: float
) -> list[Series]:
    """The promise and the floor run on to the step `end`, however soon the run stops."""
    last, rate = len(steps) - 1, -1 / (2 * (len(setting.c) + 1) * log(10))
    promised: list[Place] = [
        (k, rate * steps[int(k)].ellipsoid.cuts) for k, _ in _volumes(steps, last)
    ]
    if end > last and not any(step.target is not None for step in steps[-2:]):
        promised.append((end, promised[-1][1] + rate * (end - last)))
    floor = setting.least_log_volume / log(10)
    return [
        Series(_volumes(steps, index), "path", "volume", link=_ELLIPSE.name),
        Series(promised, "kink", "promised", marked=False),
        Series([(0, floor), (max(end, 1), floor)], "guide", "small ball", marked=False),
    ]


@shows(FollowedEllipsoids)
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
            self.data = ProblemData(self, trace.problem, sliders, self._rerun, "b")
        elif sliders:
            raise LpvizError(f"only a Problem has data for sliders; leave out {joined(sliders)}")

    def _rerun(self) -> None:
        if self.data:
            self.load(self.trace.rerun(self.data.problem))

    def mark(self, step: EllipsoidStep) -> str:
        return f"cut {step.ellipsoid.cuts}" if step.kind == "cut" else step.kind

    def _plane(self) -> Scene:
        done, step, setting = self.so_far, self.step, self.trace.setting
        if self.follow.value:
            first = self.index - self.index % _FOLLOWED
            near = self.steps[max(first - 1, 0) : first + _FOLLOWED]
            ends = (end for other in near for end in _extremes(other.ellipsoid))
            self.windows["region"] = Window.around(ends, size=_SIZE, equal=True, margin=0.05)
        ball = map(exactly, _extremes(setting.ball))
        around_ball = partial(Window.around, ball, size=_SIZE, equal=True, margin=0.17)
        if not self.data:
            window, region = self.hold("region", around_ball), self.trace.problem
            known = set_shapes(region, window) if isinstance(region, ConvexSet) else ()
            layer = _ellipse_layer(done, _cutter(setting, step, None))
            shapes = (*known, *_oracle_answers(done), *layer)
            return Scene(shapes, window, Axes("x1", "x2"), _SIZE, name="region")
        if "region" not in self.windows:
            # A ball from Cramer's bound would shrink the region to a speck.
            own = self.data.picture(equal=True, size=_SIZE).window
            if setting.radius < 2 * own.width:
                self.windows["region"] = around_ball()
        broken = _broken(self.data.problem, step)
        roles, labels = {broken: "tight"} if broken else {}, row_labels(self.data.problem)
        picture = self.data.picture(draggable=False, size=_SIZE, roles=roles, labels=labels)
        target: list[Shape] = []
        if step.target is not None:
            label = "target " + rounded(step.target)
            target += (replace(line, label=label) for line in picture.level(exact(step.target)))
        layer = _ellipse_layer(done, _cutter(setting, step, broken))
        return picture.scene(picture.area(), picture.lines(), target, layer, lost(step))

    def _fit_volumes(self) -> Window:
        setting, last = self.trace.setting, len(self.steps) - 1
        volume, promised, floor = _volume_series(setting, self.steps, last, last)
        lowest = floor.points[0][1]
        if any(isinstance(control, Slider) and not control.group for control in self.controls):
            # Sliders can make the run as long as the theory allows.
            longest = setting.least_log_volume / shrinkage(len(setting.c))
            return fit_chart([volume, Series([(longest, lowest)], "guide")])
        is_near = lowest > 3 * min(y for _, y in volume.points) - 3
        return fit_chart([volume, promised, *[floor] * is_near])

    def panels(self) -> list[Panel]:
        setting, step = self.trace.setting, self.step
        window = self.hold("volume", self._fit_volumes)
        axes = Axes("step", "log₁₀ of volume", whole=(True, False))
        series = _volume_series(setting, self.steps, self.index, float(window.right))
        volumes = chart(series, window, axes, size=(280, 250), name="volume")
        links = [_ELLIPSE, _BEST, _ORACLE, Link(OBJECTIVE, "purple", ("the target", "worse half"))]
        if self.data and len(setting.c) != 2:
            links += row_links(self.data.problem)
        best = "no feasible point yet"
        if step.best is not None:
            best = f"best so far: {rounded_point(step.best)}"
            best += f", value {rounded(step.objective or 0)}" if setting.c.any() else ""
        side = Stack([replace(volumes, links=tuple(links)), Note(best)])
        return [self._plane(), side] if len(setting.c) == 2 else [side]
