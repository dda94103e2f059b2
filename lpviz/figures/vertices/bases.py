"""Click a basis and see its point."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from lpviz.drawing.figure import Figure, Panel
from lpviz.drawing.links import source_link
from lpviz.drawing.shapes import Point, Shape
from lpviz.drawing.table import Cell, Table, around, cells, tabulate
from lpviz.engines.simplex.form import StandardForm
from lpviz.engines.vertices.bases import Bases, Basis, Names, bases
from lpviz.figures.layers import Picture, pointer, seen
from lpviz.figures.problem import DataView
from lpviz.figures.registry import shows
from lpviz.figures.simplex.path import line_labels
from lpviz.figures.simplex.slacks import variable_links, zero_lines
from lpviz.figures.view import Sliders
from lpviz.model.numbers import Vector, brief, brief_point, joined, show_point

_SHOWN_CHOICES = 12
_FURTHEST = 4  # times the region's size; a basic solution beyond that starts out of view


def _basis_text(names: Sequence[str]) -> str:
    return ", ".join(names) or "none"


def _state(basis: Basis | None) -> Cell | str:
    if basis is None:
        return Cell("singular", "muted")
    if not basis.is_feasible:
        return Cell("infeasible", "bad")
    return "degenerate" if basis.is_degenerate else "feasible"


def _point_link(x: Vector) -> str:
    return f"point {show_point(x)}"


def _nonbasic(form: StandardForm, basic: Names) -> list[str]:
    """The variables that a choice of columns sets to 0, and that have a line."""
    lines = zero_lines(form)
    return [v for v in form.order if v in lines and v not in basic and v not in form.artificials]


def _bases_table(
    found: Bases,
    chosen: Names | None = None,
    room: int = _SHOWN_CHOICES,
    form: StandardForm | None = None,
) -> Table:
    """With a `chosen` basis, its row is marked and a click on another row gives its number.

    With the `form`, the nonbasic variables are listed too.
    """
    choices = list(found.choices.items())
    shown = around(len(choices), 0 if chosen is None else list(found.choices).index(chosen), room)
    rows = []
    for k in shown:
        names, basis = choices[k]
        role, click = "chosen" * (names == chosen), "" if chosen is None else f"basis-{k}"
        facts = (brief_point(basis.x), brief(basis.objective)) if basis else ("", "")
        link = _point_link(basis.x) if basis else f"choice-{k}"
        first = Cell(_basis_text(names), role, click=click, link=link)
        zeros = [_basis_text(_nonbasic(form, names))] if form else []
        rows.append(cells([first, *zeros, *facts, _state(basis)], role))
    part = f"Choices {shown.start + 1} to {shown.stop} of {len(choices)}"
    title = part if len(shown) < len(choices) else ""
    header = ["basis", *["at 0"] * bool(form), "point", "z", ""]
    return Table(rows, header, title, align="l" * bool(form) + "lrrl")


def _basic_points(picture: Picture, found: Bases, chosen: Names) -> Iterator[Shape]:
    """Each basic solution, to be clicked; the chosen one has its basic directions."""
    sharing: dict[Vector, list[tuple[int, Basis]]] = {}
    for k, basis in enumerate(found.choices.values()):
        if basis:
            sharing.setdefault(basis.x, []).append((k, basis))
    if current := found.choices.get(chosen):
        for name, way in current.directions.items():
            line = zero_lines(current.dictionary.form).get(name)
            for arrow in pointer(picture, current.x, way, "path"):
                yield replace(arrow, label=f"{name} grows", link=source_link(line) if line else "")
        at, label = seen(picture, current.x), brief_point(current.x)
        yield Point(at, role="selected", label=label, link=_point_link(current.x))
    for x, group in sharing.items():
        # Another click on a degenerate point goes on to its next basis.
        turn = next((i + 1 for i, (_, basis) in enumerate(group) if basis is current), 0)
        names = "\n".join(f"basis {_basis_text(basis.basic)}" for _, basis in group[:6])
        yield Point(
            seen(picture, x),
            role="path" if group[0][1].is_feasible else "bad",
            tip=f"{brief_point(x)}\n{names}",
            click=f"basis-{group[turn % len(group)][0]}",
            link=_point_link(x),
        )


def _basis_sentence(found: Bases, chosen: Names) -> str:
    if not found.choices:
        return "There is no basis: the equations contradict each other, or the region holds a line."
    if (basis := found.choices[chosen]) is None:
        return f"The columns of {joined(chosen)} are linearly dependent, so they are no basis."
    values = joined(f"{name} = {brief(value)}" for name, value in basis.values.items())
    zeros = " = ".join([*basis.directions, "0"])
    opening = f"With {zeros}, the" if basis.directions else "The"
    opening = f"{opening} rows give {values}." if values else f"There are no rows, and {zeros}."
    if not basis.is_feasible:
        broken = basis.dictionary.broken()
        verb = "is" if len(broken) == 1 else "are"
        return f"{opening} As {joined(broken)} {verb} negative, this point is outside the region."
    number = sum(other.x == basis.x for other in found)
    shared = f", which {number} bases share" if number > 1 else ""
    return f"{opening} That is feasible: the vertex {brief_point(basis.x)}{shared}."


tabulate.register(Bases, lambda found: [_bases_table(found, room=40), Table([[repr(found)]])])


@shows(Bases)
class BasesView(DataView):
    shared = ("problem", "basis")

    def __init__(self, found: Bases, sliders: Sliders, *, basis: Any = None) -> None:
        self.found = found
        super().__init__(found.problem, sliders)
        first = next(iter(found.feasible or found), None) if basis is None else found.find(basis)
        self.chosen: Names = first.basic if first else next(iter(found.choices), ())

    @property
    def basis(self) -> Basis | None:
        return self.found.choices.get(self.chosen)

    def problem_changed(self) -> None:
        self.found = bases(self.problem)
        if self.chosen not in self.found.choices:
            self.chosen = next(iter(self.found.choices), ())

    def click(self, target: str) -> None:
        for names in list(self.found.choices)[int(target.removeprefix("basis-")) :][:1]:
            self.chosen = names

    def _in_view(self) -> list[Vector]:
        """The basic solutions, but for those so far out that they would dwarf the region."""
        inside, every = [b.x for b in self.found.feasible], [b.x for b in self.found]
        if len(set(inside)) < 2:
            return every
        size = max(max(column) - min(column) for column in zip(*inside, strict=True))
        limit = size * (_FURTHEST if self.problem.n == 2 else 1)
        return [
            x for x in every if all(abs(a - b) <= limit for a, b in zip(x, inside[0], strict=True))
        ]

    def figure(self) -> Figure:
        found, chosen = self.found, self.chosen
        form = self.kept("form", StandardForm, found.problem)
        marked, zeros = chosen if found.choices else None, _nonbasic(form, chosen)
        panels: list[Panel] = [
            _bases_table(found, marked, form=form if found.problem.n <= 3 else None)
        ]
        include = () if self.windows else self._in_view()
        roles = {zero_lines(form)[name]: "tight" for name in zeros}
        looks = {"labels": line_labels(form), "roles": roles}
        # No angle matters here, so the axes may stretch to keep the crossings apart.
        if picture := self.picture(include, draggable=True, equal=False, **looks):
            points = _basic_points(picture, found, chosen)
            panels.insert(0, picture.scene(picture.base(), picture.grips(), points))
        some = self.basis or next(iter(found), None)
        links = variable_links(some.dictionary, *zeros) if some else ()
        summary = f"{found!r}; {self.basis!r}" if self.basis else repr(found)
        return Figure(panels, summary, _basis_sentence(found, chosen), links)


@shows(Basis)
def _one_basis(basis: Basis, sliders: Sliders) -> BasesView:
    return BasesView(bases(basis.dictionary.problem), sliders, basis=basis.basic)
