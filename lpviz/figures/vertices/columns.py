"""A run of the simplex method in Dantzig's column geometry, where a basis is a simplex."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any

from lpviz.drawing.figure import Figure, Note, Panel, Stack
from lpviz.drawing.links import OBJECTIVE, Link
from lpviz.drawing.problem_table import MAX_ROWS
from lpviz.drawing.region import xy
from lpviz.drawing.shapes import Axes, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.table import Cell, Table, cells
from lpviz.drawing.window import Place, Window
from lpviz.engines.simplex.steps import SimplexStep, SimplexTrace
from lpviz.engines.vertices.columns import Columns, column_geometry
from lpviz.figures.registry import shows
from lpviz.figures.runs import RunView
from lpviz.figures.simplex.tables import step_tables
from lpviz.model.numbers import ONE, ZERO, Vector, brief, brief_point

Projection = Callable[[Vector], Place]
LEGEND = (("chosen", "basic"), ("candidate", "would improve"), ("cut", "requirement line"))


def _extent(columns: Columns) -> list[Vector]:
    """The points, and the two ends of the requirement line."""
    heights = [point[-1] for point in columns.points.values()]
    low, high = min(*heights, ZERO), max(heights)
    room = (high - low or ONE) / 10
    ends = [(*columns.requirement, height) for height in (low, high + room)]
    return [*columns.points.values(), *ends]


def _is_drawable(columns: Columns, step: SimplexStep) -> bool:
    """Artificials are not columns of the problem, so phase one has no simplex yet."""
    return step.phase == 2 and columns.points.keys() >= set(step.dictionary.shown_variables()[0])


def _link(name: str) -> str:
    return f"column {name}"


def _simplex(corners: Sequence[Place], role: str, key: str = "") -> Iterator[Shape]:
    if len(corners) > 1:
        yield (Polygon if len(corners) > 2 else Path)(corners, role=role, key=key)


def _column_shapes(columns: Columns, step: SimplexStep, see: Projection) -> Iterator[Shape]:
    at = {name: see(point) for name, point in columns.points.items()}
    *_, bottom, top = _extent(columns)
    if len(bottom) == 3:
        for name, point in columns.points.items():
            foot = see((*point[:2], bottom[2]))
            yield Path([foot, at[name]], role="guide", link=_link(name))
            yield Point(foot, role="lattice")
    basis = [name for name in step.basis if name in at]
    is_solution = _is_drawable(columns, step)
    candidates = step.dictionary.candidates() if is_solution else []
    if is_solution and step.kind == "pivot" and step.entering in at and step.leaving in at:
        # The old basis and the new one are two faces of one larger simplex.
        old = [at[step.leaving if name == step.entering else name] for name in basis]
        yield from _simplex(old, "muted")
        for name in basis:
            yield Path([at[step.leaving], at[name]], role="hidden")
    if is_solution:
        # A variable that enters takes the place of the one that leaves, so the simplex hinges.
        corners = [at[name] for name in basis]
        yield from _simplex(corners * (len(corners) > 2), "area-1", "simplex")
        for j, k in combinations(range(len(basis)), 2):
            yield Path([corners[j], corners[k]], role="series-1", key=f"side {j} {k}")
    yield Path([see(bottom), see(top)], role="cut", tip="The centre of mass must be on this line.")
    for name in candidates:
        *place, height = columns.points[name]
        gap = step.dictionary.reduced_cost(name) / columns.scale[name]
        foot = see((*place, height - gap))
        tip = f"{name} is {brief(abs(gap))} off"
        yield Path([foot, at[name]], role="candidate", tip=tip, link=_link(name))
        yield from (Path([at[other], foot], role="guide") for other in basis)
    for name, point in columns.points.items():
        role = "chosen" if name in basis else "candidate" if name in candidates else "vertex"
        role = "leaving" if step.kind == "pivot" and name == step.leaving else role
        tip, link = f"{name}: {brief_point(point)}", _link(name)
        yield Point(at[name], role=role, label=name, tip=tip, link=link, key=link)
    if is_solution:
        yield Point(
            see((*columns.requirement, step.objective)),
            role="optimum" if step.kind == "optimal" else "current",
            label=f"{step.dictionary.goal_name} = {brief(step.objective)}",
            link=OBJECTIVE,
            key="current",
        )


def _column_table(columns: Columns, step: SimplexStep) -> Table:
    dictionary, is_solution = step.dictionary, _is_drawable(columns, step)
    rows = []
    for name, point in columns.points.items():
        scale, role = columns.scale[name], "chosen" if name in step.basis else ""
        mass = dictionary.value(name) * scale if is_solution else ZERO
        gap = brief(dictionary.reduced_cost(name) / scale) if is_solution and not role else ""
        is_better = is_solution and name in dictionary.candidates()
        above = Cell(gap, "good" if is_better else role)
        weighed = Cell("", role, meter=float(mass)), brief(mass) * bool(role and is_solution)
        rows.append(cells([name, brief_point(point), *weighed, above], role))
    flat = "line" if len(columns.rows) == 1 else "plane"
    return Table(rows, ["", "point", "mass", "", f"above the {flat}"], align="lrlr", tight=True)


@shows(SimplexTrace, "columns")
class ColumnsView(RunView[SimplexStep]):
    usual_sliders = "b"
    space_size = (440, 320)

    def load(self, trace: Any) -> None:
        super().load(trace)
        first = self.steps[0].dictionary
        self.is_small = len(first.basis) in (2, 3) and len(first.form.order) <= MAX_ROWS
        self.columns = column_geometry(first.form) if self.is_small else None

    def figure(self) -> Figure:
        names = self.columns.points if self.columns else ()
        links = (Link(_link(name), "", (name,)) for name in names)
        goal = Link(OBJECTIVE, "purple", (self.step.dictionary.goal_name,))
        return replace(super().figure(), links=(goal, *links))

    def panels(self) -> list[Panel]:
        columns, step = self.columns, self.step
        if columns is None:
            need = (
                "a bounded region with more than the origin in it, and no free variable"
                if self.is_small
                else f"two or three rows, upper bounds included, and at most {MAX_ROWS} variables"
            )
            return [Stack([Note(f"A picture of the columns needs {need}."), *step_tables(step)])]
        notes = []
        if any(scale != 1 for scale in columns.scale.values()):
            notes.append(Note("The columns are scaled so that the masses add up to 1.", "muted"))
        if not _is_drawable(columns, step):
            notes.append(Note("No simplex of columns meets the requirement line yet.", "muted"))
        return [self._scene(columns), Stack([_column_table(columns, step), *notes])]

    def _scene(self, columns: Columns) -> Scene:
        labels = dict(enumerate(self.problem.labels))
        names = [*(labels.get(i) or f"row {i + 1}" for i in columns.rows), "objective"]
        if len(names) == 3:
            stage = self.turntable.stage(names, _extent(columns), boxed=False)
            shapes = _column_shapes(columns, self.step, stage.project)
            return stage.scene(stage.axes(), shapes, legend=LEGEND)
        window = self.hold("columns", lambda: Window.around(map(xy, _extent(columns)), equal=False))
        flat = tuple(_column_shapes(columns, self.step, xy))
        return Scene(
            flat, window, Axes(names[0], names[1]), self.space_size, name="columns", legend=LEGEND
        )
