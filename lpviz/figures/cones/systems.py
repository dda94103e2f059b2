"""The systems of an elimination as one table, in which each row says where it came from."""

from collections.abc import Iterator, Sequence

from lpviz.drawing.links import Link, Links, row_links, source_link
from lpviz.drawing.table import Cell, Table, cells
from lpviz.engines.cones.elimination import EliminationStep, Row
from lpviz.model.inequalities import Inequality, as_inequalities
from lpviz.model.notation import linear
from lpviz.model.numbers import brief

_MOST_LINES = 14
_MOST_MULTIPLIERS = 8
_NONE = Cell("0", "muted")


def _depth(step: EliminationStep) -> int:
    return step.problem.n - len(step.variables)


def _letter(depth: int) -> str:
    return chr(ord("A") + depth % 26)


def row_name(depth: int, k: int) -> str:
    """A1 for the first given row, B1 for the first after one elimination, and so on."""
    return f"{_letter(depth)}{k + 1}"


def _origin(row: Row, depth: int) -> str:
    return " + ".join(
        ("" if w == 1 else f"{brief(w)}·") + row_name(depth - 1, k) for k, w in row.parents
    )


def _given(row: Inequality) -> str:
    kind, k = row.source
    return "−" * (row.sign < 0) + f"row {k + 1}" if kind == "row" else "bound"


def _listed(step: EliminationStep) -> list[tuple[int, Row]]:
    numbered = list(enumerate(step.rows))
    if len(numbered) > _MOST_LINES:
        numbered = sorted(numbered, key=lambda item: not item[1].is_false)[:_MOST_LINES]
    return numbered


def _links(steps: Sequence[EliminationStep], given: Sequence[Inequality]) -> Links:
    """A given row goes by its name here and by its multiplier's. A derived one has no colour."""
    problem = steps[0].problem
    false = [row for row in steps[-1].rows if row.is_false][:1]
    blamed = (g.source for row in false for g, y in zip(given, row.multipliers, strict=True) if y)
    own = (
        Link(
            source_link(row.source),
            "",
            tuple(sorted({row_name(0, k), f"y{k + 1}"} - {*problem.names})),
        )
        for k, row in enumerate(given[:_MOST_LINES])
    )
    derived = (row_name(_depth(s), k) for s in steps if _depth(s) for k, _ in _listed(s))
    colours = row_links(problem, (i for kind, i in blamed if kind == "row"))
    return (
        *colours,
        *own,
        *(Link(name, "", (name,)) for name in derived if name not in problem.names),
    )


def _lines(
    step: EliminationStep, variable: str | None, given: Sequence[Inequality]
) -> Iterator[list[Cell | str]]:
    problem, depth = step.problem, _depth(step)
    j = problem.names.index(variable) if variable in step.variables else None
    for k, row in _listed(step):
        side = "" if j is None or not row.a[j] else "upper" if row.a[j] > 0 else "lower"
        role, name = "bad" * row.is_false, row_name(depth, k)
        tip = " + ".join(f"{brief(w)}·A{i + 1}" for i, w in enumerate(row.multipliers) if w)
        line: list[Cell | str] = [
            Cell(name, link=name if depth else source_link(given[k].source)),
            Cell(linear(row.a, problem.names, write=brief), role, tip),
            Cell(f"≤ {brief(row.b)}", role),
            Cell(side, "muted"),
            _origin(row, depth) if depth else Cell(_given(given[k]), "muted"),
        ]
        if depth and len(given) <= _MOST_MULTIPLIERS:
            pairs = zip(given, row.multipliers, strict=True)
            line += [Cell(brief(y), link=source_link(g.source)) if y else _NONE for g, y in pairs]
        yield line
    if len(step.rows) > _MOST_LINES:
        yield ["", Cell(f"and {len(step.rows) - _MOST_LINES:,} more", "muted")]
    elif not step.rows:
        yield ["", Cell("no rows", "muted")]


def _title(step: EliminationStep) -> str:
    left = len(step.variables)
    names = ", ".join(step.variables) if left < 7 else f"{left} variables"
    return f"system {_letter(_depth(step))}, in {names or 'no variables'}"


def systems_table(steps: Sequence[EliminationStep], variable: str | None) -> Table:
    """One system, or one and the next. It says which rows limit `variable` from which side."""
    given = [*as_inequalities(steps[0].problem)]
    blocks = [[*_lines(step, variable, given)] for step in steps]
    header: list[Cell | str] = []
    if _depth(steps[-1]):
        header += cells(["", "", "", "", "from"], "muted")
        header += [f"y{k + 1}" for k in range(len(given)) if len(given) <= _MOST_MULTIPLIERS]
    title = ", gives ".join(map(_title, steps))
    return Table(
        [line for block in blocks for line in block],
        header,
        title[0].upper() + title[1:],
        align="lrlllr",
        rules=[len(blocks[0])],
        bars=[5],
        tight=True,
        links=_links(steps, given),
    )
