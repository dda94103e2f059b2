"""Figures of the norm models: drag points under fitted lines; grow balls until they touch."""

from lpviz.engines.solve import solve
from lpviz.geometry.plane import XY, HalfPlane
from lpviz.model import models
from lpviz.model.notation import linear
from lpviz.model.numbers import ONE, ZERO, brief, brief_point, count, dot, show, show_point
from lpviz.model.problem import Problem
from lpviz.scenes.figure import Figure
from lpviz.scenes.region import xy
from lpviz.scenes.table import Table
from lpviz.scenes.vertices.fits import ROLES, ball_scene, fit_scene, fit_table, misses
from lpviz.scenes.window import Window
from lpviz.views.base import Drag, View
from lpviz.views.controls import Choice, Slider, notches
from lpviz.views.entries import notches_around
from lpviz.views.registry import shows

_NORMS = {"1-norm": "1", "∞-norm": "inf"}


def _points(problem: Problem) -> list[XY]:
    return [(a[0], b) for a, b in zip(problem.A[::2], problem.b[::2], strict=True)]


def _fitted_norm(problem: Problem) -> str | None:
    """Which norm's `line_fit` the problem is, if it is one."""
    if problem.names[:2] != ("slope", "intercept") or not problem.m:
        return None
    points = _points(problem)
    return next((k for k, v in _NORMS.items() if models.line_fit(points, norm=v) == problem), None)


def _least_squares(points: list[XY]) -> XY:
    mean_x, mean_y = (sum(values, ZERO) / len(points) for values in zip(*points, strict=True))
    spread = [x - mean_x for x, _ in points]
    slope = dot(spread, (y for _, y in points)) / (dot(spread, spread) or ONE)
    return slope, mean_y - slope * mean_x


@shows(Problem, "fit", when=_fitted_norm)
class FitView(View):
    shared = ("problem", "points")

    def __init__(self, problem: Problem) -> None:
        super().__init__()
        self.points = _points(problem)
        self.norm = self.add(Choice("misses in", list(_NORMS), _fitted_norm(problem) or ""))
        self._refit_lines()

    @property
    def problem(self) -> Problem:
        return models.line_fit(self.points, norm=_NORMS[self.norm.value])

    def _refit_lines(self) -> None:
        results = {k: solve(models.line_fit(self.points, norm=v)) for k, v in _NORMS.items()}
        self.lines = {norm: xy(result.x or ()) for norm, result in results.items()}
        self.lines["2-norm"] = _least_squares(self.points)

    def drag(self, event: Drag) -> None:
        k = int(event.handle.removeprefix("point-")) - 1
        if self.points[k] != event.at:
            self.points[k] = event.at
            self._refit_lines()

    def figure(self) -> Figure:
        points, norm = self.points, self.norm.value
        window = self.hold("fit", lambda: Window.around(points, margin=0.2))
        slope, intercept = line = self.lines[norm]
        sizes = list(map(abs, misses(points, line)))
        hit, worst = (count(sizes.count(size), "point") for size in (ZERO, max(sizes)))
        if norm == "1-norm":
            score = f"passes through {hit} and misses by {brief(sum(sizes, ZERO))} in total"
        else:
            score = f"misses by {brief(max(sizes))} at worst, and does so at {worst}"
        formula = linear([slope], ["x"], intercept, brief)
        panels = fit_scene(points, self.lines, norm, window), fit_table(points, self.lines)
        summary = "; ".join(
            f"{k} slope {show(a)}, intercept {show(b)}" for k, (a, b) in self.lines.items()
        )
        return Figure(panels, summary, f"The {norm} line y = {formula} {score}.")


def _is_least_norm(problem: Problem) -> bool:
    if problem.m != 5 or problem.n < 3:
        return False
    data = [problem.A[-1][:2]], problem.b[-1:]
    return any(models.least_norm(*data, norm=norm) == problem for norm in _NORMS.values())


@shows(Problem, "balls", when=_is_least_norm)
class BallsView(View):
    """The shortest solution of one equation in two variables, in each norm."""

    def __init__(self, problem: Problem) -> None:
        super().__init__()
        a, self.b = problem.A[-1][:2], problem.b[-1]
        self.share = self.add(Slider("size", notches(0, 1, "1/20"), ONE))
        steps = notches_around(ZERO, max(map(abs, a)))
        self.a = [self.add(Slider(f"a{j + 1}", steps, entry)) for j, entry in enumerate(a)]

    def _nearest(self, a: XY) -> dict[str, XY]:
        if not any(a):
            return {} if self.b else dict.fromkeys(ROLES, (ZERO, ZERO))
        results = {k: solve(models.least_norm([a], [self.b], norm=v)) for k, v in _NORMS.items()}
        scale = self.b / dot(a, a)
        return {k: xy(r.x or ()) for k, r in results.items()} | {
            "2-norm": (scale * a[0], scale * a[1])
        }

    def figure(self) -> Figure:
        a = self.a[0].value, self.a[1].value
        nearest, label = (
            self._nearest(a),
            f"{linear(a, ['x1', 'x2'], write=brief)} = {brief(self.b)}",
        )
        reach = max((abs(x) + abs(y) for x, y in nearest.values()), default=ONE) or ONE
        corners = [(-reach, -reach), (reach, reach)]
        window = self.hold("balls", lambda: Window.around(corners, margin=0.1))
        scene = ball_scene(HalfPlane.of(a, self.b), label, nearest, self.share.value, window)
        rows = [[norm, brief_point(x), str(x.count(ZERO))] for norm, x in nearest.items()]
        table = Table(rows, ["least", "solution", "zeros"], align="lr")
        caption = (
            f"No point solves {label}."
            if not nearest
            else "Each ball first touches the line at the solution that is shortest in its norm."
            if self.share.value == 1
            else "No ball has reached the line yet, so no solution is this short."
        )
        summary = "; ".join(f"{norm} {show_point(x)}" for norm, x in nearest.items()) or caption
        return Figure([scene, table], summary, caption)
