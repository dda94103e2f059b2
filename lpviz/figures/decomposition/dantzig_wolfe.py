"""Dantzig–Wolfe at work: the easy region, its priced rows, and the hull that grows in it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from lpviz.drawing.figure import Figure, Panel, Stack
from lpviz.drawing.links import Link, merged, row_link, row_links
from lpviz.drawing.problem_table import MAX_ROWS, row_label
from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Arrow, Axes, Point, Polygon, Scene, Shape
from lpviz.drawing.table import Cell, Row, Table, cells
from lpviz.drawing.theme import LINK_COLOURS
from lpviz.drawing.window import Window
from lpviz.engines.decomposition.blocks import easy_problem, priced_costs
from lpviz.engines.decomposition.dantzig_wolfe import DecompositionStep, DecompositionTrace
from lpviz.engines.decomposition.master import Column
from lpviz.figures.integer.layers import lattice
from lpviz.figures.registry import shows
from lpviz.figures.runs import RunView, one_step
from lpviz.figures.squeeze import FOUND, by_step, fit_squeeze, squeeze_chart
from lpviz.figures.view import Sliders, View
from lpviz.geometry.lattice import integer_hull
from lpviz.geometry.plane import XY, Region, clipped, convex_hull
from lpviz.model.inequalities import Source
from lpviz.model.numbers import ZERO, Vector, brief, brief_point, dot, joined
from lpviz.model.problem import Problem

_MOST_LINES = 12  # of tables in one panel, or half as many under the chart
_MOST_PRICED = 5  # linking rows that have a colour and a line of the table
_MOST_SAID = 3  # prices that the sentence names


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


def _linking_colours(rows: Sequence[int]) -> dict[int, str]:
    """The colour that a row has in other figures, unless that is the columns'."""
    own = {i: LINK_COLOURS[i] for i in rows if i < _MOST_PRICED}
    spare = (colour for colour in LINK_COLOURS if colour not in own.values())
    return {i: own.get(i) or next(spare) for i in rows}


def _name(columns: Sequence[Column], k: int) -> str:
    return f"{columns[k].kind[0]}{k + 1}"


def _mixtures(whole: RegionPicture, step: DecompositionStep) -> Iterator[Shape]:
    """The hull of the columns, and deeper the part of it that the linking rows allow."""
    hull = allowed = _inner_hull(step.columns, whole.window)
    for half in whole.region.halves:
        if half.source in whole.roles:
            allowed = clipped(allowed, half)
    # A point is drawn twice over, so that it has an outline to grow from.
    tip = "The master chooses among the mixtures that meet the linking rows."
    yield Polygon(hull * (1 + (len(hull) == 1)), shade=0.6, role="hull", key="hull")
    yield Polygon(
        allowed * (1 + (len(allowed) == 1)), shade=1.3, role="kept", tip=tip, key="master"
    )


def _column_marks(easy: RegionPicture, step: DecompositionStep) -> Iterator[Shape]:
    """A new column grows out of the master's point."""
    columns, origin = step.columns, xy(step.x) if step.x else None
    points = _known_points(columns)
    is_single = all(column.block == 0 for column in columns)
    for at in () if is_single else points:
        yield Point(at, role="hull", key=f"corner {brief_point(at)}", origin=origin)
    for k, column in enumerate(columns):
        name, link = _name(columns, k), f"column-{k + 1}"
        if column.kind == "ray":
            arrow = next(easy.ray(points[0], xy(column.x), "cone"))
            if isinstance(arrow, Arrow):
                yield replace(arrow, label=name, link=link, key=name)
        elif is_single:
            yield Point(xy(column.x), role="hull", label=name, link=link, key=name, origin=origin)


def _easy_set(easy: RegionPicture) -> tuple[list[Shape], list[Shape], str]:
    """What the blocks can offer: the area, its integer points if it has to, and a title."""
    if not easy.problem.integer:
        return list(easy.area("muted")), [], ""
    dots, hull = lattice(easy), integer_hull(easy.region, easy.problem.integer)
    if hull is None:
        return [], list(dots.shapes), "the integer hull is too large to draw"
    area = replace(easy, region=hull.region).area("muted") if hull.points else ()
    title = "grey: the integer hull of the easy rows" + "; not every dot is drawn" * bool(
        dots.remark
    )
    return list(area), list(dots.shapes), title


def _hull_scene(whole: RegionPicture, easy: RegionPicture, step: DecompositionStep) -> Scene:
    linking = {row_link(i) for _, i in whole.roles}
    lines = (
        replace(line, role="redundant") if line.role == "constraint" else line
        for line in whole.lines()
        if line.role != "boundary" and (line.role != "forbidden" or line.link in linking)
    )
    arrows = [replace(arrow, link="priced") for arrow in priced_objective(easy) if step.prices]
    marks = [*_column_marks(easy, step), *whole.grips()]
    if step.x:
        role = "optimum" if step.kind == "optimal" else "outside" if step.shortfall else "current"
        marks.append(Point(xy(step.x), role=role, label=brief_point(step.x), key="current"))
    area, dots, title = _easy_set(easy)
    return whole.scene(area, _mixtures(whole, step), dots, lines, arrows, marks, title=title)


def _column_table(step: DecompositionStep, room: int, problem: Problem | None = None) -> Table:
    """The columns and their weights; of many, those in use and the newest."""
    columns, weights = step.columns, dict(step.weights)
    has_blocks = any(column.block for column in columns)
    ranked = sorted(
        range(len(columns)), key=lambda k: (k not in weights and k != len(columns) - 1, -k)
    )
    rows: list[Row] = []
    for k in sorted(ranked[:room]):
        kind, x, weight = columns[k].kind, columns[k].x, weights.get(k, ZERO)
        is_new = k == len(columns) - 1 and step.kind == kind
        role = "chosen" if is_new else "" if k in weights else "muted"
        line: Row = [
            Cell(_name(columns, k), role, link=f"column-{k + 1}"),
            brief_point(x) if len(x) <= 6 else kind,
            *[str(columns[k].block + 1)] * has_blocks,
            *([brief(dot(problem.c, x))] if problem else []),
            brief(weight),
            Cell("", role, meter=float(weight) if kind == "point" else None),
        ]
        rows.append(cells(line, role))
    part = f"{room} of {len(columns)}" if len(columns) > room else "column"
    header = ["", part, *["block"] * has_blocks, *["c·x"] * bool(problem), "weight"]
    return Table(rows, header, align="llr", tight=True)


def _price_table(problem: Problem, linking: Sequence[int], step: DecompositionStep) -> Table:
    """What the mixture takes of each linking row, and the price that the master names for it."""
    rows: list[Row] = []
    for k, i in enumerate(linking[:_MOST_PRICED]):
        link, price = row_link(i), f"price {brief(step.prices[k])}" if step.prices else ""
        used, limit = brief(dot(problem.A[i], step.x)) if step.x else "", brief(problem.b[i])
        is_stock = problem.relations[i] == "<="
        state = f"uses {used} of {limit}" if is_stock else f"has {used}, needs {limit}"
        name = Cell(row_label(problem, i), link=link)
        rows.append([name, Cell(state * bool(used), "muted"), Cell(price, link=link)])
    return Table(rows, align="l")


@shows(DecompositionTrace)
class DecompositionView(RunView[DecompositionStep]):
    usual_sliders = "cb"

    def __init__(self, trace: DecompositionTrace, sliders: Sliders) -> None:
        super().__init__(trace, sliders)
        self.linking = trace.linking

    def mark(self, step: DecompositionStep) -> str:
        if step.kind in ("point", "ray"):
            return f"{step.kind} {len(step.columns)}"
        return "phase two" if step.kind == "phase" else step.kind

    def _stops(self) -> Iterator[XY]:
        yield from Region.of(easy_problem(self.problem, self.linking)).vertices
        yield from (xy(step.x) for step in self.steps if step.x)

    def _hull(self) -> Scene:
        problem, step = self.problem, self.step
        # Rings and labels on the easy rows would crowd the hull; their tips remain.
        bare = {("row", i): "" for i in range(problem.m) if i not in self.linking}
        whole = self.data.picture(self._stops(), roles=linking_roles(self.linking), labels=bare)
        easy = easy_problem(problem, self.linking)
        if step.prices:
            costs = (ZERO, ZERO) if step.shortfall else problem.c
            easy = easy.replace(c=priced_costs(problem, costs, self.linking, step.prices))
        # The priced objective leads from the master's point to the new column.
        old = _known_points(step.columns[: len(step.columns) - (step.kind == "point")])
        new = (at for at in _known_points(step.columns) if at not in old)
        foot = next(new, xy(step.x) if step.x else None)
        whole = replace(whole, handles=list(whole.roles), foot=xy(step.x) if step.x else None)
        return _hull_scene(whole, replace(easy_picture(whole, easy), foot=foot), step)

    def _chart(self) -> Scene:
        """The two bounds on z, or in phase one the shortfall w."""
        name, is_planar = "w" if self.step.shortfall else "z", self.problem.n == 2
        found = by_step(s.shortfall if name == "w" else s.objective for s in self.steps)
        bounds = by_step(s.bound for s in self.steps if name == "z")
        # Sliders scale the values, so the window leaves room for them to do so.
        room = [v * k / 4 for _, v in (*found, *bounds) for k in (3, 5)]
        window = self.hold(name, lambda: fit_squeeze(room, len(self.steps) + 1, 0.08))
        axes = Axes("" if is_planar else "step", name, whole=(True, False))
        size, key = ((310, 116), "") if is_planar else ((380, 200), "current")
        names = "master" if name == "z" else "shortfall", "bound"
        return squeeze_chart(found, bounds, self.index, window, axes, size, names=names, key=key)

    def panels(self) -> list[Panel]:
        problem, step, chart = self.problem, self.step, self._chart()
        prices = _price_table(problem, self.linking, step)
        if problem.n != 2:
            return [Stack([chart, prices]), _column_table(step, _MOST_LINES, problem)]
        room = max(_MOST_LINES // 2 - len(prices.rows), 4)
        return [self._hull(), Stack([chart, prices, _column_table(step, room, problem)])]

    def _prices_said(self) -> list[str]:
        pairs = zip(self.linking, self.step.prices, strict=False)
        return [f"{row_label(self.problem, i)} at {brief(price)}" for i, price in pairs]

    def caption(self) -> str:
        """A few prices are named with their rows."""
        text, said = super().caption(), self._prices_said()
        opening, is_priced, _ = text.partition(", and the linking row")
        if self.step.kind == "master" and is_priced and len(said) <= _MOST_SAID:
            return f"{opening}, and it prices {joined(said)}."
        return text

    def figure(self) -> Figure:
        """Colour goes to the linking rows and the columns; the easy rows stay grey."""
        step, shown = self.step, self.linking[:_MOST_PRICED]
        colours = _linking_colours(shown)
        links = [
            Link(row_link(i), colours.get(i, "slate")) for i in range(min(self.problem.m, MAX_ROWS))
        ]
        links += [
            Link(row_link(i), "", (w,)) for i, w in zip(shown, self._prices_said(), strict=False)
        ]
        columns, figure = step.columns, super().figure()
        for k in {*dict(step.weights), *range(max(len(columns) - _MOST_LINES, 0), len(columns))}:
            is_new = k == len(columns) - 1 and step.kind == columns[k].kind
            words = (f"{step.kind} {brief_point(columns[k].x)}",) * is_new
            links.append(Link(f"column-{k + 1}", LINK_COLOURS[-1], words))
        if step.objective is not None:
            links.append(Link(FOUND, "purple", (f"z = {brief(step.objective)}",)))
        return replace(figure, links=merged([tuple(links), row_links(self.problem, shown)]))


@shows(DecompositionStep)
def _mixture(step: DecompositionStep) -> View:
    return one_step(step, _column_table(step, _MOST_LINES))
