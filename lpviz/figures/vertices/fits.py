"""Figures of the norm models: drag points under fitted lines; grow balls until they touch."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations

from lpviz.drawing.figure import Figure, Note, Stack
from lpviz.drawing.links import Dial, Link
from lpviz.drawing.region import xy
from lpviz.drawing.shapes import Axes, Ellipse, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.table import Cell, Row, Table
from lpviz.drawing.theme import STYLES
from lpviz.drawing.window import Window
from lpviz.engines.solve import solve
from lpviz.figures.controls import Choice, Slider, notches
from lpviz.figures.entries import notches_around
from lpviz.figures.layers import line_in
from lpviz.figures.registry import shows
from lpviz.figures.vertices.probing import linked
from lpviz.figures.view import Drag, Track, View
from lpviz.geometry.plane import XY, HalfPlane
from lpviz.model.classics import least_norm, line_fit
from lpviz.model.notation import linear
from lpviz.model.numbers import ONE, ZERO, brief, brief_point, count, decimal, dot, show, show_point
from lpviz.model.problem import Problem

ROLES = {"1-norm": "series-1", "∞-norm": "series-2", "2-norm": "series-3"}
_LINKS = tuple(Link(norm, STYLES[role].colour, (norm,)) for norm, role in ROLES.items())
_FEW_POINTS = 12
_NORMS = {"1-norm": "1", "∞-norm": "inf"}


def _misses(points: Sequence[XY], line: XY) -> list[Fraction]:
    """How far each point is above the line (slope, intercept)."""
    return [y - line[0] * x - line[1] for x, y in points]


def _fit_scene(points: Sequence[XY], lines: Mapping[str, XY], marked: str, window: Window) -> Scene:
    """The misses of the `marked` norm's line are drawn, and the points it hits stand out."""
    shapes: list[Shape] = []
    for norm, (slope, intercept) in lines.items():
        shapes += linked(
            norm, line_in(window, HalfPlane.of((-slope, ONE), intercept), ROLES[norm], norm)
        )
    for k, ((x, y), miss) in enumerate(zip(points, _misses(points, lines[marked]), strict=True)):
        tip = f"{brief_point((x, y))}: drag, or use the arrow keys"
        if miss:
            shapes.append(Path([(x, y), (x, y - miss)], role="side", link=marked))
        shapes.append(Point((x, y), role="handle", handle=f"point-{k + 1}", tip=tip))
        shapes.append(
            Point((x, y), role="vertex") if miss else Point((x, y), role="good", link=marked)
        )
    return Scene(shapes, window, Axes("x", "y"), name="fit")


def _fit_table(points: Sequence[XY], lines: Mapping[str, XY]) -> Table:
    """Decimals, so that the fits can be compared at a glance; each tip has the exact value."""

    columns = []
    for norm, line in lines.items():
        sizes = list(map(abs, _misses(points, line)))
        scores = sum(sizes, ZERO), max(sizes), sum((size**2 for size in sizes), ZERO)
        values = zip(
            (*line, *scores, Fraction(sizes.count(ZERO))), ("", "", *ROLES, ""), strict=True
        )
        columns.append(
            [
                Cell(decimal(v, 3), "chosen" * (own == norm), brief(v), link=norm)
                for v, own in values
            ]
        )
    names = ["slope", "intercept", "total miss", "worst miss", "squared misses", "points hit"]
    return Table(list(zip(names, *columns, strict=True)), ["", *lines], align="lr", rules=[2])


def _ball(norm: str, x: XY, share: Fraction) -> Iterator[Shape]:
    role = ROLES[norm]
    if norm == "2-norm":
        p, q = share * x[0], share * x[1]
        yield Ellipse((0, 0), (p, q), (-q, p), role=role)
    elif norm == "1-norm":
        r = share * (abs(x[0]) + abs(x[1]))
        yield Polygon([(r, 0), (0, r), (-r, 0), (0, -r)], shade=0.7, role=role)
    else:
        r = share * max(abs(x[0]), abs(x[1]))
        yield Polygon([(r, r), (-r, r), (-r, -r), (r, -r)], shade=0.7, role=role)


def _ball_scene(
    line: HalfPlane, label: str, nearest: Mapping[str, XY], share: Fraction, window: Window
) -> Scene:
    """Each ball at a `share` of the size at which it touches the line."""
    shapes = [shape for norm, x in nearest.items() for shape in linked(norm, _ball(norm, x, share))]
    shapes += linked("equation", line_in(window, line, "tight", label))
    if share == 1:
        shapes += [
            Point(x, role=ROLES[n], label=brief_point(x), link=n) for n, x in nearest.items()
        ]
    legend = [(role, norm) for norm, role in ROLES.items()]
    return Scene(shapes, window, Axes("x1", "x2"), name="balls", legend=legend)


def _points(problem: Problem) -> list[XY]:
    return [(a[0], b) for a, b in zip(problem.A[::2], problem.b[::2], strict=True)]


def _fitted_norm(problem: Problem) -> str | None:
    """Which norm's `line_fit` the problem is, if it is one."""
    if problem.names[:2] != ("slope", "intercept") or not problem.m:
        return None
    points = _points(problem)
    return next((k for k, v in _NORMS.items() if line_fit(points, norm=v) == problem), None)


def _least_squares(points: list[XY]) -> XY:
    mean_x, mean_y = (sum(values, ZERO) / len(points) for values in zip(*points, strict=True))
    spread = [x - mean_x for x, _ in points]
    slope = dot(spread, (y for _, y in points)) / (dot(spread, spread) or ONE)
    return slope, mean_y - slope * mean_x


def _best_line(points: list[XY], norm: str) -> XY:
    """Among few points, trying each pair's slope is quicker than the solver, which breaks ties."""
    pairs = combinations(points if len(points) <= _FEW_POINTS else (), 2)
    scores: dict[XY, Fraction] = {}
    for slope in {(q[1] - p[1]) / (q[0] - p[0]) for p, q in pairs if p[0] != q[0]}:
        heights, half = sorted(y - slope * x for x, y in points), len(points) // 2
        if norm == "inf":
            scores[slope, (heights[0] + heights[-1]) / 2] = heights[-1] - heights[0]
        else:
            total = sum(heights[-half:], ZERO) - sum(heights[:half], ZERO)
            scores[slope, heights[half]] = scores[slope, heights[-half - 1]] = total
    least = min(scores.values(), default=None)
    best = [line for line, score in scores.items() if score == least]
    return best[0] if len(best) == 1 else xy(solve(line_fit(points, norm=norm)).x or ())


@shows(Problem, "fit", when=_fitted_norm)
class FitView(View):
    shared = ("problem", "points")

    def __init__(self, problem: Problem) -> None:
        self.points = _points(problem)
        self.norm = self.add(Choice("misses in", list(_NORMS), _fitted_norm(problem) or ""))
        self._refit_lines()

    @property
    def problem(self) -> Problem:
        return line_fit(self.points, norm=_NORMS[self.norm.value])

    def _refit_lines(self) -> None:
        self.lines = {name: _best_line(self.points, norm) for name, norm in _NORMS.items()}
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
        sizes = list(map(abs, _misses(points, line)))
        hit, worst = (count(sizes.count(size), "point") for size in (ZERO, max(sizes)))
        if norm == "1-norm":
            score = f"passes through {hit} and misses by {brief(sum(sizes, ZERO))} in total"
        else:
            score = f"misses by {brief(max(sizes))} at worst, and does so at {worst}"
        formula = linear([slope], ["x"], intercept, brief)
        panels = _fit_scene(points, self.lines, norm, window), _fit_table(points, self.lines)
        summary = "; ".join(
            f"{k} slope {show(a)}, intercept {show(b)}" for k, (a, b) in self.lines.items()
        )
        return Figure(panels, summary, f"The {norm} line y = {formula} {score}.", _LINKS)


def _is_least_norm(problem: Problem) -> bool:
    if problem.m != 5 or problem.n < 3:
        return False
    data = [problem.A[-1][:2]], problem.b[-1:]
    return any(least_norm(*data, norm=norm) == problem for norm in _NORMS.values())


@shows(Problem, "balls", when=_is_least_norm)
class BallsView(View):
    """The shortest solution of one equation in two variables, in each norm."""

    def __init__(self, problem: Problem) -> None:
        self.numbers = {"a1": problem.A[-1][0], "a2": problem.A[-1][1], "b": problem.b[-1]}
        self.steps = notches_around(ZERO, 2 * max(map(abs, self.numbers.values())))
        self.share = self.add(Slider("size", notches(0, 1, "1/20"), ONE))

    @property
    def b(self) -> Fraction:
        return self.numbers["b"]

    def track(self, name: str) -> Track | None:
        return Track.through(self.steps, self.numbers[name]) if name in self.numbers else None

    def move(self, name: str, value: Fraction) -> None:
        self.numbers[name] = value

    def _equation(self) -> Table:
        def dial(name: str, text: str) -> Cell:
            return Cell(text, dial=Dial(name, show(self.numbers[name])))

        a1, a2, b = self.numbers.values()
        terms = (
            dial("a1", f"{brief(a1)} x1"),
            "-" if a2 < 0 else "+",
            dial("a2", f"{brief(abs(a2))} x2"),
        )
        row: Row = [Cell("solve", link="equation"), *terms, "=", dial("b", brief(b))]
        return Table([row], align="l", tight=True)

    def _nearest(self, a: XY) -> dict[str, XY]:
        if not any(a):
            return {} if self.b else dict.fromkeys(ROLES, (ZERO, ZERO))
        found = {k: xy(solve(least_norm([a], [self.b], norm=v)).x or ()) for k, v in _NORMS.items()}
        scale = self.b / dot(a, a)
        return found | {"2-norm": (scale * a[0], scale * a[1])}

    def figure(self) -> Figure:
        a = self.numbers["a1"], self.numbers["a2"]
        nearest = self._nearest(a)
        label = f"{linear(a, ['x1', 'x2'], write=brief)} = {brief(self.b)}"
        reach = max((abs(x) + abs(y) for x, y in nearest.values()), default=ONE) or ONE
        corners = [(-reach, -reach), (reach, reach)]
        window = self.hold("balls", lambda: Window.around(corners, margin=0.1))
        scene = _ball_scene(HalfPlane.of(a, self.b), label, nearest, self.share.value, window)
        rows = [[norm, brief_point(x), str(x.count(ZERO))] for norm, x in nearest.items()]
        table = Table(rows, ["least", "solution", "zeros"], align="lr")
        hint = Note("Drag an underlined number to move the line.", "hint")
        caption = (
            f"No point solves {label}."
            if not nearest
            else "Each ball first touches the line at the solution that is shortest in its norm."
            if self.share.value == 1
            else "No ball has reached the line yet, so no solution is this short."
        )
        summary = "; ".join(f"{norm} {show_point(x)}" for norm, x in nearest.items()) or caption
        return Figure([scene, Stack([self._equation(), table, hint])], summary, caption, _LINKS)
