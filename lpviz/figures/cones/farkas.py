"""Farkas' lemma as a point in or out of the cone of a problem's columns."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from lpviz.drawing.figure import Figure, Panel
from lpviz.drawing.links import Dial, Link, Links, row_link, row_links
from lpviz.drawing.problem_table import row_label
from lpviz.drawing.region import xy
from lpviz.drawing.shapes import Axes, Scene
from lpviz.drawing.table import Cell, Row, Table, abridged
from lpviz.drawing.theme import LINK_COLOURS
from lpviz.drawing.window import SIZE, Window
from lpviz.engines.cones.cone import Cone, Membership
from lpviz.figures.cones.cone import PROOF, coarse, coarsely, proof_shapes, vector_arrow
from lpviz.figures.cones.rose import CONE, Rose
from lpviz.figures.entries import Entry
from lpviz.figures.layers import POINT_HANDLE, movable
from lpviz.figures.problem import DataView
from lpviz.figures.registry import shows
from lpviz.figures.view import Drag, Lattice, Sliders
from lpviz.geometry.generators import negated
from lpviz.geometry.polyhedron import unit_vector
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ONE, Vector, brief, brief_point, dot, joined, show
from lpviz.model.problem import Problem

_MOST_COLUMNS = 16
_MOST_TERMS = 4  # that a sentence spells out


class _Column(NamedTuple):
    """`variable` is set where the column is just as the problem has it, and so can be changed."""

    name: str
    entries: Vector
    link: str
    variable: int | None = None


def _columns(problem: Problem) -> Iterator[_Column]:
    for j, (name, (low, high)) in enumerate(zip(problem.names, problem.bounds, strict=True)):
        entries, link = tuple(row[j] for row in problem.A), f"column-{j + 1}"
        if high is None:
            yield _Column(name, entries, link, j)
        if low is None:
            yield _Column(f"−{name}", negated(entries), link)
    for i, relation in enumerate(problem.relations):
        if relation != "=":
            slack = unit_vector(i, problem.m)
            entries = slack if relation == "<=" else negated(slack)
            yield _Column(f"slack {i + 1}", entries, row_link(i))


def _links(problem: Problem, found: Membership) -> Links:
    """The columns take the colours that the rows leave, if there are enough."""
    spare = LINK_COLOURS[problem.m :]
    named = enumerate(zip(problem.names, spare if problem.n <= len(spare) else (), strict=False))
    columns = (Link(f"column-{j + 1}", colour, (name,)) for j, (name, colour) in named)
    used = (i for i, y in enumerate(found.y or ()) if y)
    return *row_links(problem, used), *columns, Link(CONE, "purple", ("cone",)), PROOF


def _matrix(problem: Problem, columns: Sequence[_Column], found: Membership, dials: bool) -> Table:
    """The columns beside b. Each column has its weight, or else each row has its multiplier."""
    y, shown = found.y, columns[:_MOST_COLUMNS]
    gap = ["…"] * (len(columns) > len(shown))

    def number(value: Fraction, entry: Entry | None, link: str = "") -> Cell:
        dial = Dial(entry.name, show(value)) if entry and dials else None
        return Cell(brief(value), link=link, dial=dial)

    def row(i: int) -> Row:
        entries = (
            number(c.entries[i], None if c.variable is None else Entry("a", i, c.variable), c.link)
            for c in shown
        )
        name = Cell(row_label(problem, i), link=row_link(i))
        multiplier = [Cell(f"× {brief(y[i])}", link=row_link(i))] if y else []
        return [name, *entries, *gap, number(problem.b[i], Entry("b", i)), *multiplier]

    values = [dot(y, column.entries) for column in shown] if y else found.weights or ()
    results = [Cell(brief(v), link=c.link) for v, c in zip(values, shown, strict=False)]
    last: Row = (
        ["sum", *results, *gap, Cell(brief(dot(y, problem.b)), "bad")]
        if y
        else ["weight", *results]
    )
    rows = [*abridged([*map(row, range(problem.m))]), last]
    header: list[Cell | str] = ["", *(Cell(c.name, link=c.link) for c in shown), *gap, "b"]
    header += [Cell("y", link=PROOF.name)] * bool(y)
    return Table(rows, header, align="lr", rules=[len(rows) - 1], bars=[len(shown) + len(gap) + 1])


def _verdict(problem: Problem, columns: Sequence[_Column], found: Membership) -> str:
    b = f"b = {brief_point(problem.b)}" if problem.m <= _MOST_TERMS else "b"
    if found.y is None:
        pairs = zip(found.weights or (), columns, strict=False)
        terms = [f"{column.name} = {brief(weight)}" for weight, column in pairs if weight]
        spelt = f": {joined(terms)}" * (0 < len(terms) <= _MOST_TERMS)
        return f"{b} is in the cone of the columns, and the weights solve the rows{spelt}."
    used = {i: y for i, y in enumerate(found.y) if y}
    terms = [
        f"{'−' if y < 0 else '+'} {brief(abs(y))} × {row_label(problem, i)}"
        for i, y in used.items()
    ]
    total = " ".join(terms).removeprefix("+ ") if len(terms) <= _MOST_TERMS else "the sum"
    return (
        f"{b} is outside the cone. In {total}, no column is negative but b gives "
        f"{brief(dot(found.y, problem.b))}, so the rows have no solution."
    )


@shows(Problem, "farkas")
class FarkasView(DataView):
    """The rows have a solution exactly when b is in the cone of the columns, slacks included."""

    def __init__(self, problem: Problem, sliders: Sliders) -> None:
        if not problem.m:
            raise LpvizError("view='farkas' needs a problem with at least one row")
        for name, pair in zip(problem.names, problem.bounds, strict=True):
            if any(pair) or None not in pair:
                raise LpvizError(
                    f"view='farkas' needs each variable to be ≥ 0, ≤ 0 or free, and {name} has "
                    "another bound; write that bound as a row"
                )
        self.usual_sliders = "" if problem.m == 2 else "b"
        super().__init__(problem.relax(), sliders)

    def lattice(self, event: Drag) -> Lattice:
        return coarse(event.window)

    def drag(self, event: Drag) -> None:
        if event.handle == POINT_HANDLE:
            entries = [Entry("b", i) for i in (0, 1)]
        else:
            held = (c.variable for c in _columns(self.problem) if c.link == event.handle)
            if (j := next(held, None)) is None:
                return
            entries = [Entry("a", i, j) for i in (0, 1)]
        moved = coarsely(event, xy([entry.read(self.problem) for entry in entries]))
        self.data.edit(dict(zip(entries, moved, strict=True)))

    def live(self) -> Figure:
        return self.data.live(self.figure(dials=True))

    def figure(self, dials: bool = False) -> Figure:
        problem, columns = self.problem, [*_columns(self.problem)]
        found = Cone([column.entries for column in columns]).membership(problem.b)
        panels: list[Panel] = [_matrix(problem, columns, found, dials)]
        if problem.m == 2:
            panels.insert(0, self._plane(columns, found))
        return Figure(
            panels, repr(found), _verdict(problem, columns, found), _links(problem, found)
        )

    def _plane(self, columns: Sequence[_Column], found: Membership) -> Scene:
        # There is a little room behind the origin.
        tips = *found.cone.generators, found.point
        ends = ((k * x, k * y) for x, y in tips for k in (1, -ONE / 3))
        window = self.hold("cone", lambda: Window.around(ends, equal=True, margin=0.2))
        rose, links = Rose((0, 0), window, SIZE), [column.link for column in columns]
        shapes = [*rose.area(found.cone, "cone-area", CONE), *proof_shapes(found, window, links)]
        for name, entries, link, variable in columns:
            shapes += vector_arrow(entries, name, link, link * (variable is not None))
        shapes += movable(xy(found.point), "b", "path" if found else "outside")
        axes = Axes(row_label(self.problem, 0), row_label(self.problem, 1))
        return Scene(shapes, window, axes, name="cone")
