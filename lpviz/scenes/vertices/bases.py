"""The basic solutions on the region, the list of bases, and row operations as tables."""

from collections.abc import Iterator, Sequence

from lpviz.engines.vertices.bases import Bases, Basis, Names
from lpviz.engines.vertices.reduction import RowStep
from lpviz.model.numbers import Vector, brief, brief_point, joined
from lpviz.scenes.shapes import Point, Shape
from lpviz.scenes.table import Cell, Table, tabulate
from lpviz.scenes.vertices.layers import Picture, around, pointer, seen

_SHOWN_CHOICES = 15


def basis_text(names: Sequence[str]) -> str:
    return ", ".join(names) or "none"


def _state(basis: Basis | None) -> Cell:
    if basis is None:
        return Cell("singular", "muted")
    if not basis.is_feasible:
        return Cell("infeasible", "bad")
    return Cell("degenerate" if basis.is_degenerate else "feasible", "good")


def bases_table(found: Bases, chosen: Names | None = None, room: int = _SHOWN_CHOICES) -> Table:
    """With a `chosen` basis, its row is marked and a click on another row gives its number."""
    choices = list(found.choices.items())
    shown = around(len(choices), 0 if chosen is None else list(found.choices).index(chosen), room)
    rows = []
    for k in shown:
        names, basis = choices[k]
        role, click = "chosen" * (names == chosen), "" if chosen is None else f"basis-{k}"
        facts = (brief_point(basis.x), brief(basis.objective)) if basis else ("", "")
        first = Cell(basis_text(names), role, click=click)
        rows.append([first, *(Cell(fact, role) for fact in facts), _state(basis)])
    part = f"Choices {shown.start + 1} to {shown.stop} of {len(choices)}"
    title = part if len(shown) < len(choices) else ""
    return Table(rows, ["basis", "point", "z", ""], title, align="lrrl")


def basic_points(picture: Picture, found: Bases, chosen: Names) -> Iterator[Shape]:
    """Each basic solution, to be clicked; the chosen one has its basic directions."""
    sharing: dict[Vector, list[tuple[int, Basis]]] = {}
    for k, basis in enumerate(found.choices.values()):
        if basis:
            sharing.setdefault(basis.x, []).append((k, basis))
    if current := found.choices.get(chosen):
        for name, way in current.directions.items():
            yield from pointer(picture, current.x, way, "cone", f"{name} grows")
        yield Point(seen(picture, current.x), role="selected", label=brief_point(current.x))
    for x, group in sharing.items():
        # Another click on a degenerate point goes on to its next basis.
        turn = next((i + 1 for i, (_, basis) in enumerate(group) if basis is current), 0)
        names = "\n".join(f"basis {basis_text(basis.basic)}" for _, basis in group[:6])
        yield Point(
            seen(picture, x),
            role="chosen" if group[0][1].is_feasible else "bad",
            tip=f"{brief_point(x)}\n{names}",
            click=f"basis-{group[turn % len(group)][0]}",
        )


def basis_sentence(found: Bases, chosen: Names) -> str:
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


def matrix_table(step: RowStep, title: str = "") -> Table:
    def role(i: int, j: int) -> str:
        return "pivot" if (i, j) == step.pivot else "leaving" if i == step.changed else ""

    rows = [
        [Cell(f"row {i + 1}", "muted"), *(Cell(brief(a), role(i, j)) for j, a in enumerate(row))]
        for i, row in enumerate(step.rows)
    ]
    return Table(rows, ["", *step.names, "b"], title, bars=[len(step.names) + 1])


tabulate.register(Bases, lambda found: [bases_table(found, room=40), Table([[repr(found)]])])
tabulate.register(RowStep, lambda step: [matrix_table(step), Table([[step.text]], wrap=True)])
