"""Dantzig–Wolfe at work: the easy region, its priced rows, and the hull that grows in it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import product

from lpviz.drawing.chart import Series, chart
from lpviz.drawing.figure import Panel, Stack
from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Arrow, Axes, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.table import Cell, Table, cells
from lpviz.drawing.window import Window
from lpviz.engines.decomposition.blocks import easy_problem, priced_costs
from lpviz.engines.decomposition.dantzig_wolfe import DecompositionStep, DecompositionTrace
from lpviz.engines.decomposition.master import Column
from lpviz.figures.registry import shows
from lpviz.figures.runs import RunView, one_step
from lpviz.figures.view import Sliders, View
from lpviz.geometry.plane import XY, Region, clipped, convex_hull
from lpviz.model.inequalities import Source
from lpviz.model.numbers import ZERO, Vector, brief, brief_point, dot
from lpviz.model.problem import Problem

BOUNDS_SIZE = (330, 130)
_MOST_ROWS = 9
_MOST_LABELLED = 3  # easy rows


def linking_roles(rows: Sequence[int]) -> dict[Source, str]:
    return {("row", i): "series-2" for i in rows}


def easy_picture(whole: RegionPicture, easy: Problem) -> RegionPicture:
    """The subproblem in the same window."""
    return replace(whole, problem=easy, region=Region.of(easy), roles={}, handles=())


def priced_objective(easy: RegionPicture) -> Iterator[Shape]:
    tip = "The objective improves this way once the dashed rows are charged for."
    return (replace(s, label="priced", tip=tip) for s in easy.objective() if isinstance(s, Arrow))


def _known_points(columns: Sequence[Column]) -> list[XY]:
    """Every way to take one point from each block."""
    blocks: dict[int, list[Vector]] = {}
    for column in columns:
        if column.kind == "point":
            blocks.setdefault(column.block, []).append(column.x)
    choices = product(*blocks.values()) if blocks else ()
    return [(sum((x[0] for x in xs), ZERO), sum((x[1] for x in xs), ZERO)) for xs in choices]


def _inner_hull(columns: Sequence[Column], window: Window) -> list[XY]:
    """The visible part of the mixtures of these points and rays."""
    points = _known_points(columns)
    for column in columns:
        if column.kind == "ray":
            dx, dy = xy(column.x)
            far = 1000 / max(abs(dx) / window.width, abs(dy) / window.height)
            moved = [(x + far * dx, y + far * dy) for x, y in points]
            points = list(convex_hull([*points, *moved]))
    corners = list(convex_hull(points))
    for side in window.sides:
        corners = clipped(corners, side)
    return corners


def _hull_scene(whole: RegionPicture, easy: RegionPicture, step: DecompositionStep) -> Scene:
    columns = step.columns
    hull, points = _inner_hull(columns, whole.window), _known_points(columns)
    marks: list[Shape] = [Polygon(hull, role="hull") if len(hull) > 2 else Path(hull, role="cone")]
    names = {xy(c.x): f"p{k + 1}" for k, c in enumerate(columns) if c.kind == "point"}
    is_single = all(column.block == 0 for column in columns)
    marks += [Point(at, role="hull", label=names[at] if is_single else "") for at in points]
    for k, column in enumerate(columns):
        if column.kind == "ray":
            arrow = next(easy.ray(points[0], xy(column.x), "cone"))
            marks += [replace(arrow, label=f"r{k + 1}")] * isinstance(arrow, Arrow)
    if step.kind == "point":
        old = _known_points(columns[:-1])
        marks += [Point(at, role="selected") for at in points if at not in old]
    if step.x:
        role = "optimum" if step.kind == "optimal" else "outside" if step.shortfall else "current"
        marks.append(Point(xy(step.x), role=role, label=brief_point(step.x)))
    arrows = priced_objective(easy) if step.prices else ()
    return whole.scene(easy.area(), whole.lines(), marks, list(arrows), whole.grips())


def _column_table(step: DecompositionStep, problem: Problem | None = None) -> Table:
    """The columns and their weights; of many, those in use and the newest."""
    columns, weights = step.columns, dict(step.weights)
    ranked = sorted(
        range(len(columns)), key=lambda k: (k not in weights and k != len(columns) - 1, -k)
    )
    rows = []
    for k in sorted(ranked[:_MOST_ROWS]):
        kind, x = columns[k].kind, columns[k].x
        texts = [
            f"{kind[0]}{k + 1}",
            str(columns[k].block + 1),
            brief_point(x) if len(x) <= 6 else kind,
            *([brief(dot(problem.c, x))] if problem else []),
            brief(weights.get(k, ZERO)),
        ]
        is_new = k == len(columns) - 1 and step.kind == kind
        role = "entering" if is_new else "" if k in weights else "muted"
        rows.append(cells(texts, role))
    if len(columns) > _MOST_ROWS:
        rows.append([Cell(""), Cell(""), Cell(f"and {len(columns) - _MOST_ROWS} more", "muted")])
    header = ["", "block", "column", *(["c·x"] if problem else []), "weight"]
    return Table(rows, header, align="lclr")


def squeeze_chart(
    found: Sequence[Fraction | None], bounds: Sequence[Fraction | None], window: Window, unit: str
) -> Scene:
    """The master's value and the bound from the other side, step by step."""
    series = [
        Series([(k, v) for k, v in enumerate(values) if v is not None], role, name, stairs=True)
        for values, role, name in ((found, "series-1", "master"), (bounds, "series-2", "bound"))
    ]
    return chart(series, window, Axes("step", unit, whole=(True, False)), size=BOUNDS_SIZE)


def fit_squeeze(values: Sequence[Fraction | None], steps: int, room: float = 0.15) -> Window:
    known = [value for value in values if value is not None] or [ZERO]
    up = Window.around([(0, min(known)), (0, max(known))], equal=False, margin=room)
    return Window.of(-steps / 25, steps - 1 + steps / 25, up.bottom, up.top)


@shows(DecompositionTrace)
class DecompositionView(RunView[DecompositionStep]):
    usual_sliders = "cb"

    def __init__(self, trace: DecompositionTrace, sliders: Sliders) -> None:
        super().__init__(trace, sliders)
        self.linking = trace.linking

    def _stops(self) -> Iterator[XY]:
        yield from Region.of(easy_problem(self.problem, self.linking)).vertices
        yield from (xy(step.x) for step in self.steps if step.x)

    def _hull(self) -> Scene:
        problem, step = self.problem, self.step
        whole = self.data.picture(self._stops(), roles=linking_roles(self.linking))
        easy = easy_problem(problem, self.linking)
        # Rings on the easy rows, or the labels of many, would crowd the hull; their tips remain.
        bare = range(problem.m) if easy.m > _MOST_LABELLED else ()
        labels: dict[Source, str] = {("row", i): "" for i in bare if i not in self.linking}
        whole = replace(whole, handles=list(whole.roles), labels=labels)
        if step.prices:
            costs = (ZERO, ZERO) if step.shortfall else problem.c
            easy = easy.replace(c=priced_costs(problem, costs, self.linking, step.prices))
        return _hull_scene(whole, easy_picture(whole, easy), step)

    def _chart(self) -> Scene:
        """The two bounds on z, or in phase one the shortfall w."""
        name = "w" if self.step.shortfall else "z"
        found = [s.shortfall if name == "w" else s.objective for s in self.steps]
        bounds = [ZERO if name == "w" else s.bound for s in self.steps]
        # Sliders scale the values, so the window leaves room for them to do so.
        room = [v * k / 3 for v in found + bounds if v is not None for k in (2, 4)]
        window = self.hold(name, lambda: fit_squeeze(room, len(found) + 2, 0.06))
        shown = self.index + 1
        return squeeze_chart(found[:shown], bounds[:shown], window, name)

    def panels(self) -> list[Panel]:
        chart, table = self._chart(), _column_table(self.step, self.problem)
        return [self._hull(), Stack([chart, table])] if self.problem.n == 2 else [chart, table]


@shows(DecompositionStep)
def _mixture(step: DecompositionStep) -> View:
    return one_step(step, _column_table(step))
