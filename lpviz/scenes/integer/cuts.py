"""Cuts on the region, and their derivations as tables."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from math import floor

from lpviz.engines.integer.derivation import Derivation, Quantity
from lpviz.engines.integer.gomory import GomoryStep
from lpviz.geometry.plane import XY, HalfPlane, clipped
from lpviz.model.certificates import summed_row
from lpviz.model.cuts import Cut
from lpviz.model.notation import SIGNS, leading_constant, linear
from lpviz.model.numbers import ZERO, Vector, brief, dot, whole
from lpviz.model.problem import Problem
from lpviz.scenes.dictionary import step_tables
from lpviz.scenes.integer.lattice import patch
from lpviz.scenes.problem import MAX_COLUMNS, signed_terms
from lpviz.scenes.region import RegionPicture
from lpviz.scenes.shapes import Path, Shape
from lpviz.scenes.table import Cell, Table, tabulate

_LONGEST_LINE = 220  # characters
_LONGEST_LABEL = 28
_MAX_LINES = 8
_MAX_SOURCES = 16


def shaved(corners: Sequence[XY], cuts: Iterable[Cut]) -> Sequence[XY]:
    for cut in cuts:
        corners = clipped(corners, HalfPlane.of(cut.a, cut.b))
    return corners


def cut_areas(picture: RegionPicture, earlier: Sequence[Cut], cut: Cut | None) -> Iterator[Shape]:
    """What the cuts leave of the region, and the sliver that the newest removes."""
    if picture.region.is_empty:
        yield from picture.area()
    if earlier and len(picture.visible) > 2:
        yield from patch(picture.visible, "muted")
    left = shaved(picture.visible, earlier)
    yield from patch(shaved(left, [cut] if cut else []), "feasible")
    line = HalfPlane.of(cut.a, cut.b) if cut else None
    if line and any(line.excess(corner) > 0 for corner in left):
        yield from patch(clipped(left, line.opposite()), "removed", "The cut removes this sliver.")


def cut_lines(picture: RegionPicture, earlier: Sequence[Cut], cut: Cut | None) -> Iterator[Shape]:
    for one in [*earlier[-_MAX_LINES:], *([cut] if cut else [])]:
        if segment := picture.window.segment(HalfPlane.of(one.a, one.b)):
            text = one.label
            label = (text if len(text) <= _LONGEST_LABEL else "the cut") if one is cut else ""
            yield Path(segment, role="cut" if one is cut else "guide", label=label, tip=text)


def _name(t: Quantity) -> str:
    return t.name if t.scale == 1 else f"({t.label})"


def _sum(coefficients: Iterable[Fraction | int], names: Iterable[str]) -> str:
    return _shortened(linear(map(Fraction, coefficients), names, write=brief))


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_LINE else text[:_LONGEST_LINE].rpartition(" ")[0] + " …"


def derivation_table(found: Derivation) -> Table:
    """From the source row to the cut, a line at a time."""
    terms, part, below = found.terms, found.value % 1, floor(found.value)
    slacks = [_name(term.t) for term in terms]
    names = [_name(found.source), *slacks]
    rounded = _sum([1, *(term.whole for term in terms)], names)
    weights = [term.weight for term in terms]
    lines = [("source row", f"{_sum([1, *(e.rate for e in terms)], names)} = {brief(found.value)}")]
    if found.is_mixed:
        rest = _sum([term.rate - term.whole for term in terms], slacks)
        lines += [
            ("whole part", f"{rounded} is ≤ {brief(below)} or ≥ {brief(below + 1)}"),
            ("so the rest", f"{rest} is ≥ {brief(part)} or ≤ {brief(part - 1)}"),
            ("either way", f"{_sum(weights, slacks)} ≥ {brief(part)}"),
        ]
    else:
        lines += [
            ("round down", f"{rounded} ≤ {brief(below)}"),
            ("subtract", f"{_sum(weights, slacks)} ≥ {brief(part)}"),
        ]
    *left, right = whole([*weights, part])
    plain = [(size * term.t.scale, term.t.name) for size, term in zip(left, terms, strict=True)]
    in_slacks = _sum([size for size, _ in plain], [name for _, name in plain])
    lines.append(("in slacks", f"{in_slacks} ≥ {brief(right)}"))
    used = [e.t for e in terms if e.weight and e.t.name not in found.cut.names]
    for k, t in enumerate(used[:4]):
        meaning = leading_constant(t.k, t.a, found.cut.names, brief)
        tail = ", …" if k == 3 and len(used) > 4 else ""
        lines.append(("" if k else "where", _shortened(f"{t.label} = {meaning}") + tail))
    rows = [[Cell(name, "muted"), Cell(text)] for name, text in lines]
    rows.append([Cell("the cut", "muted"), Cell(_shortened(found.cut.label), "leaving")])
    kind = "mixed-integer" if found.is_mixed else "fractional"
    title = f"The {kind} cut from the row of {found.source.name}"
    return Table(rows, title=title, align="l", rules=[len(lines)], wrap=True)


def column_table(found: Derivation) -> Table:
    """The fractional cut as e + A_B r, the dual's new column, with its cost in the last row."""
    if found.is_mixed or max(len(found.terms), len(found.cut.a)) > MAX_COLUMNS:
        return derivation_table(found)
    terms, source, cut = found.terms, found.source, found.cut

    def line(name: str, first: Fraction, tight: Iterable[Fraction], new: Fraction) -> list[Cell]:
        cells = [Cell(brief(entry)) for entry in (first, *tight)]
        return [Cell(name, "muted"), *cells, Cell(brief(new), "leaving")]

    def note(name: str, values: Iterable[Fraction | int]) -> list[Cell]:
        return [Cell(name, "muted"), Cell(""), *(Cell(brief(value)) for value in values)]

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
    header = ["", "e", *(f"{e.t.label} = 0" for e in terms), "new column"]
    title = f"The dual's new column, from {source.name}"
    n = len(cut.names)
    return Table(rows, header, title, align="lr", rules=[n, n + 1], bars=[2, 2 + len(terms)])


def source_table(sources: Sequence[Quantity], x: Vector, chosen: str, cuts: int) -> Table:
    """The rows that could give the cut after so many `cuts`, to be clicked."""
    cells = [
        Cell(
            f"{q.name} = {brief(q.at(x) / q.scale)}",
            "chosen" if q.name == chosen else "",
            f"Take the cut from the row of {q.name}",
            f"source {cuts} {q.name}",
        )
        for q in sources[:_MAX_SOURCES]
    ]
    rows = [cells[k : k + 2] for k in range(0, len(cells), 2)]
    return Table(rows, title="Click a row to cut from", align="l")


def rounding_table(problem: Problem, y: Vector, cut: Cut | None) -> Table:
    """The rows with their multipliers, their sum, and the sum rounded."""

    def line(name: str, a: Vector, sign: str, b: Fraction, role: str = "") -> list[Cell]:
        is_narrow = problem.n <= MAX_COLUMNS
        terms = signed_terms(a, problem.names, lead=True) if is_narrow else [_sum(a, problem.names)]
        return [Cell(name, "muted"), *(Cell(text, role) for text in (*terms, f"{sign} {brief(b)}"))]

    given = zip(y, problem.A, problem.relations, problem.b, strict=True)
    rows = [line(f"{brief(times)} ×", a, SIGNS[relation], b) for times, a, relation, b in given]
    rows.append(line("the sum", summed_row(problem, y), "≤", dot(y, problem.b), "objective"))
    rows += [line("rounded", cut.a, "≤", cut.b, "leaving")] if cut else []
    return Table(rows, align="r" * (len(rows[0]) - 1) + "l", rules=[problem.m], tight=True)


@tabulate.register(GomoryStep)
def _step(step: GomoryStep) -> list[Table]:
    tables = [derivation_table(step.derivation)] if step.derivation else step_tables(step)
    return [*tables, Table([[step.text]], align="l", wrap=True)]
