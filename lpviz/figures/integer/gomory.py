"""Gomory's method: each cut on the region, beside its derivation and the repair."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from math import floor

from lpviz.drawing.figure import Panel, Stack
from lpviz.drawing.problem_table import MAX_COLUMNS
from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Arrow, Point, Scene, Shape
from lpviz.drawing.table import Cell, Table, cells, sentences, tabulate
from lpviz.engines.integer.derivation import Derivation, Quantity, sources
from lpviz.engines.integer.gomory import SOURCES, GomoryStep, GomoryTrace
from lpviz.figures.integer.layers import cut_layers
from lpviz.figures.integer.long_runs import YOURS, LongRunView
from lpviz.figures.integer.rounding import shortened, sum_text
from lpviz.figures.registry import shows
from lpviz.figures.simplex.path import line_labels
from lpviz.figures.simplex.tables import dictionary_table, step_tables
from lpviz.figures.view import Sliders
from lpviz.geometry.lattice import integer_hull
from lpviz.model.notation import leading_constant
from lpviz.model.numbers import ZERO, Vector, brief, brief_point, whole

_MAX_SOURCES = 16


def _name(t: Quantity) -> str:
    return t.name if t.scale == 1 else f"({t.label})"


def _derivation_table(found: Derivation) -> Table:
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
    rows.append([Cell("the cut", "muted"), Cell(shortened(found.cut.label), "leaving")])
    kind = "mixed-integer" if found.is_mixed else "fractional"
    title = f"The {kind} cut from the row of {found.source.name}"
    return Table(rows, title=title, align="l", rules=[len(lines)], wrap=True)


def _column_table(found: Derivation) -> Table:
    """The fractional cut as e + A_B r, the dual's new column, with its cost in the last row."""
    if found.is_mixed or max(len(found.terms), len(found.cut.a)) > MAX_COLUMNS:
        return _derivation_table(found)
    terms, source, cut = found.terms, found.source, found.cut

    def line(name: str, first: Fraction, tight: Iterable[Fraction], new: Fraction) -> list[Cell]:
        return cells(
            [Cell(name, "muted"), *map(brief, (first, *tight)), Cell(brief(new), "leaving")]
        )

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
    header = ["", "e", *(f"{e.t.label} = 0" for e in terms), "new column"]
    title = f"The dual's new column, from {source.name}"
    n = len(cut.names)
    return Table(rows, header, title, align="lr", rules=[n, n + 1], bars=[2, 2 + len(terms)])


def _source_table(sources: Sequence[Quantity], x: Vector, chosen: str, cuts: int) -> Table:
    """The rows that could give the cut after so many `cuts`, to be clicked."""
    choices = [
        Cell(
            f"{q.name} = {brief(q.at(x) / q.scale)}",
            "chosen" if q.name == chosen else "",
            f"Take the cut from the row of {q.name}",
            f"source {cuts} {q.name}",
        )
        for q in sources[:_MAX_SOURCES]
    ]
    rows = [choices[k : k + 2] for k in range(0, len(choices), 2)]
    return Table(rows, title="Click a row to cut from", align="l")


@tabulate.register(GomoryStep)
def _step(step: GomoryStep) -> list[Table]:
    tables = [_derivation_table(step.derivation)] if step.derivation else step_tables(step)
    return [*tables, sentences(step.text)]


@shows(GomoryTrace)
class GomoryView(LongRunView[GomoryStep]):
    explain = staticmethod(_derivation_table)

    def __init__(self, trace: GomoryTrace, sliders: Sliders) -> None:
        self._given = self.settings = trace.settings
        super().__init__(trace, sliders)
        self.rule = self.rule_menu("source", SOURCES, self.settings.source)

    def afresh(self) -> GomoryTrace:
        is_own = self.rule.value == YOURS
        self.settings = self._given if is_own else replace(self._given, source=self.rule.value)
        return GomoryTrace(self.problem, self.settings)

    def click(self, target: str) -> None:
        _, number, name = target.split(" ", 2)
        picked = {k: v for k, v in self.settings.picked.items() if k < int(number)}
        self.settings = replace(self.settings, picked=picked | {int(number): name})
        self.load(GomoryTrace(self.problem, self.settings))
        places = [k for k, step in enumerate(self.steps) if step.cut]
        self.player.wanted = next(iter(places[int(number) :]), self.index)

    def panels(self) -> list[Panel]:
        tables = Stack(list(self._tables()))
        return [self._region(), tables] if self.problem.n == 2 else [tables]

    def _tables(self) -> Iterator[Table]:
        step, index = self.step, self.index
        if step.derivation:
            yield self.explain(step.derivation)
        elif step.kind == "pivot":
            yield from step_tables(step)
        else:
            yield dictionary_table(step.dictionary, title="The dictionary")
        # A cut is chosen from the dictionary of the step before it.
        at = index if step.cut else index + 1
        if at < len(self.steps) and (found := self.steps[at].derivation):
            before, made = self.steps[at - 1], sum(s.kind == "cut" for s in self.steps[:at])
            options = list(sources(self.problem, before.dictionary))
            yield _source_table(options, before.x, found.source.name * (at == index), made)

    def _region(self) -> Scene:
        start = self.steps[0]
        picture = self.data.picture([xy(start.x)], labels=line_labels(start.dictionary.form))
        cuts = [step.cut for step in self.so_far if step.cut]
        newest = cuts.pop() if cuts and self.step.kind in ("cut", "pivot") else None
        integer = self.problem.integer
        hull = self.kept("hull", integer_hull, picture.region, integer) if integer else None
        ground = cut_layers(picture, hull, cuts, newest), self.dots(picture)
        return picture.scene(*ground, self._walk(picture), picture.objective(True), picture.grips())

    def _walk(self, picture: RegionPicture) -> Iterator[Shape]:
        """Where the run stands, and for a pivot where it came from."""
        step = self.step
        if step.kind == "infeasible":
            return
        here, before = xy(step.x), xy(self.steps[max(self.index - 1, 0)].x)
        if step.kind == "pivot" and before != here:
            yield Arrow(before, here, role="path")
        role = "current" if step.dictionary.is_feasible else "outside"
        if step.kind in ("optimal", "unbounded") and (result := self.trace.result).x:
            here, role = xy(result.x), "optimum"
            yield from picture.ray(here, xy(result.ray)) if result.ray else ()
        yield Point(here, role=role, label=brief_point(here), tip=picture.vertex_tip(here))


@shows(GomoryTrace, "column")
class ColumnView(GomoryView):
    explain = staticmethod(_column_table)
