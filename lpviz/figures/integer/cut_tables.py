"""The tables of Gomory's method: the rows to cut from, and a cut's derivation in two forms."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from math import floor

from lpviz.drawing.problem_table import MAX_COLUMNS
from lpviz.drawing.table import Cell, Row, Table, around, cells
from lpviz.engines.integer.derivation import Derivation, Quantity
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.figures.integer.rounding import shortened, sum_text
from lpviz.figures.simplex.tables import dictionary_table
from lpviz.model.notation import leading_constant
from lpviz.model.numbers import ZERO, brief, count, whole


def _name(t: Quantity) -> str:
    return t.name if t.scale == 1 else f"({t.label})"


def derivation_table(found: Derivation, link: str = "") -> Table:
    """From the source row to the cut, a line at a time."""
    terms, part, below = found.terms, found.value % 1, floor(found.value)
    slacks = [_name(term.t) for term in terms]
    names = [_name(found.source), *slacks]
    rounded = sum_text([1, *(term.whole for term in terms)], names)
    weights = [term.weight for term in terms]
    lines = [
        ("source row", f"{sum_text([1, *(e.rate for e in terms)], names)} = {brief(found.value)}")
    ]
    if found.is_mixed:
        rest = sum_text([term.rate - term.whole for term in terms], slacks)
        lines += [
            ("whole part", f"{rounded} is ≤ {brief(below)} or ≥ {brief(below + 1)}"),
            ("so the rest", f"{rest} is ≥ {brief(part)} or ≤ {brief(part - 1)}"),
            ("either way", f"{sum_text(weights, slacks)} ≥ {brief(part)}"),
        ]
    else:
        lines += [
            ("round down", f"{rounded} ≤ {brief(below)}"),
            ("subtract", f"{sum_text(weights, slacks)} ≥ {brief(part)}"),
        ]
    *left, right = whole([*weights, part])
    plain = [(size * term.t.scale, term.t.name) for size, term in zip(left, terms, strict=True)]
    in_slacks = sum_text([size for size, _ in plain], [name for _, name in plain])
    lines.append(("in slacks", f"{in_slacks} ≥ {brief(right)}"))
    used = [e.t for e in terms if e.weight and e.t.name not in found.cut.names]
    for k, t in enumerate(used[:4]):
        meaning = leading_constant(t.k, t.a, found.cut.names, brief)
        tail = ", …" if k == 3 and len(used) > 4 else ""
        lines.append(("" if k else "where", shortened(f"{t.label} = {meaning}") + tail))
    rows = [[Cell(name, "muted"), Cell(text)] for name, text in lines]
    rows[0][0] = Cell("source row", link=link)
    rows.append([Cell("the cut", link=link), Cell(shortened(found.cut.label), "leaving")])
    kind = "mixed-integer" if found.is_mixed else "fractional"
    title = f"The {kind} cut from the row of {found.source.name}"
    return Table(rows, title=title, align="l", rules=[len(lines)], wrap=True)


def column_table(found: Derivation, link: str = "") -> Table:
    """The fractional cut as e + A_B r, the dual's new column, with its cost in the last row."""
    if found.is_mixed or max(len(found.terms), len(found.cut.a)) > MAX_COLUMNS:
        return derivation_table(found, link)
    terms, source, cut = found.terms, found.source, found.cut

    def line(name: str, first: Fraction, tight: Iterable[Fraction], new: Fraction) -> list[Cell]:
        last = Cell(brief(new), "strong", link=link)
        return cells([Cell(name, "muted"), *map(brief, (first, *tight)), last])

    def note(name: str, values: Iterable[Fraction | int]) -> list[Cell]:
        return cells([Cell(name, "muted"), "", *map(brief, values)])

    rows = [
        line(name, source.a[j], (-e.t.a[j] for e in terms), cut.a[j])
        for j, name in enumerate(cut.names)
    ]
    rows += [
        line("cost", ZERO, (e.t.k for e in terms), cut.b),
        note("h", (e.rate for e in terms)),
        note("r", (-e.whole for e in terms)),
        note("h + r", (e.weight for e in terms)),
    ]
    rows[len(cut.names)][1] = Cell("")
    header: Row = ["", "e", *(f"{e.t.label} = 0" for e in terms), Cell("new column", link=link)]
    title = f"The dual's new column, from {source.name}"
    n = len(cut.names)
    return Table(rows, header, title, align="lr", rules=[n, n + 1], bars=[2, 2 + len(terms)])


def source_table(
    dictionary: Dictionary,
    sources: Sequence[Quantity],
    chosen: str,
    link: str,
    cuts: int,
    room: int,
) -> Table:
    """The dictionary's rows that could give the cut after so many `cuts`, to be clicked."""
    written = {row[0].text: row for row in dictionary_table(dictionary).grid()}
    here = next((k for k, source in enumerate(sources) if source.name == chosen), 0)
    rows: list[Row] = []
    for source in (sources[k] for k in around(len(sources), here, room)):
        name, value = source.name, brief(source.at(dictionary.x) / source.scale)
        row = written.get(name, cells([name, "=", value]))
        if name == chosen:
            row = [Cell(cell.text, "leaving") for cell in row]
            row[0] = replace(row[0], link=link)
        tip, click = f"Take the cut from the row of {name}", f"source {cuts} {name}"
        rows.append([replace(cell, tip=tip, click=click) for cell in row[:3]] + row[3:])
    part = f" ({len(rows)} of {len(sources)})" * (len(rows) < len(sources))
    return Table(rows, title=f"Fractional rows{part}: click one to cut from it", tight=True)


def without_idle(table: Table, idle: Sequence[str], room: int) -> Table:
    """A dictionary that would be too tall loses the rows of its first `idle` variables."""
    grid = table.grid()
    spare = [k for k, row in enumerate(grid) if row[0].text in idle]
    if not (gone := spare[: max(len(grid) - room, 0)]):
        return table
    rows = [row for k, row in enumerate(grid) if k not in gone]
    title = f"{table.title} (less {count(len(gone), 'idle cut')})"
    return replace(table, rows=rows, title=title, rules=[k - len(gone) for k in table.rules])
