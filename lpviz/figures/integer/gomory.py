"""Gomory's method: each cut on the region, beside its derivation and the repair."""

from dataclasses import replace

from lpviz.drawing.figure import Figure, Panel, Stack
from lpviz.drawing.links import Link, merged, row_link, row_links
from lpviz.drawing.region import xy
from lpviz.drawing.shapes import Arrow, Point, Scene, Shape
from lpviz.drawing.table import Table, sentences, tabulate
from lpviz.drawing.theme import LINK_COLOURS
from lpviz.engines.integer.derivation import sources
from lpviz.engines.integer.gomory import SOURCES, GomoryStep, GomoryTrace
from lpviz.engines.referees.cuts import FollowedCuts
from lpviz.figures.integer.cut_tables import (
    column_table,
    derivation_table,
    source_table,
    without_idle,
)
from lpviz.figures.integer.layers import cut_layers, cut_links
from lpviz.figures.integer.long_runs import YOURS, LongRunView
from lpviz.figures.layers import lost
from lpviz.figures.registry import shows
from lpviz.figures.simplex.path import line_labels
from lpviz.figures.simplex.slacks import slack_names, variable_links
from lpviz.figures.simplex.tables import chosen_in, step_tables
from lpviz.figures.view import Sliders
from lpviz.geometry.lattice import integer_hull
from lpviz.model.cuts import Plane
from lpviz.model.numbers import brief, brief_point

_MOST_LINES = 12  # of the tables in one panel


@tabulate.register(GomoryStep)
def _step(step: GomoryStep) -> list[Table]:
    tables = [derivation_table(step.derivation)] if step.derivation else step_tables(step)
    return [*tables, sentences(step.text)]


@shows(FollowedCuts)
class CutsView(LongRunView[GomoryStep]):
    explain = staticmethod(derivation_table)

    def mark(self, step: GomoryStep) -> str:
        cuts = (other for other in self.steps if other.cut)
        numbers = (k for k, other in enumerate(cuts, 1) if other is step)
        return f"cut {next(numbers)}" if step.kind == "cut" else step.kind

    @property
    def cuts(self) -> list[Plane]:
        return [step.cut for step in self.so_far if step.cut]

    def panels(self) -> list[Panel]:
        tables = [replace(table, links=()) for table in self._tables()]
        return [self._region(), Stack(tables)] if self.problem.n == 2 else [*tables]

    def figure(self) -> Figure:
        """The dictionary has the cuts among its rows, but their colours are chosen here."""
        rows = self.problem.m
        own = [*cut_links(rows, self.cuts)]
        own += row_links(self.problem) if rows <= len(LINK_COLOURS) else ()
        words = (
            link._replace(colour="") if link.name.startswith("row-") else link
            for link in variable_links(self.step.dictionary)
        )
        if found := self.step.derivation:
            said = f"{found.source.label} = {brief(found.value)}"
            own.append(Link(row_link(rows + len(self.cuts) - 1), "", (said,)))
        figure = super().figure()
        return replace(figure, links=merged([tuple(own), tuple(words), figure.links]))

    def _tables(self) -> list[Table]:
        step, rows = self.step, self.problem.m
        if not (found := step.derivation):
            if 2 * len(step.basis) + 3 <= _MOST_LINES:
                return step_tables(step)
            slacks = slack_names(step.dictionary.form)
            idle = [name for i, name in slacks.items() if i >= rows and name != step.leaving]
            return [without_idle(table, idle, _MOST_LINES) for table in chosen_in(step)]
        # A cut is chosen from the dictionary of the step before it.
        before, made = self.steps[self.index - 1].dictionary, len(self.cuts) - 1
        link = row_link(rows + made)
        explained, options = self.explain(found, link), [*sources(self.problem, before)]
        room = max(_MOST_LINES - len(explained.grid()) * (self.problem.n == 2), 3)
        return [source_table(before, options, found.source.name, link, made, room), explained]

    def _region(self) -> Scene:
        step, form, cuts = self.step, self.step.dictionary.form, self.cuts
        result = self.trace.result if step.kind in ("optimal", "unbounded") else None
        here = xy(result.x if result and result.x else step.x)
        came_from = xy(self.steps[self.index - 1].x)
        tight = (("row", i) for i, v in slack_names(form).items() if v in step.dictionary.nonbasic)
        named = {*tight, *(("row", i) for i in range(self.problem.m))}
        labels = {source: text for source, text in line_labels(form).items() if source in named}
        picture = self.data.picture([xy(self.steps[0].x)], labels=labels, foot=here)
        integer = self.problem.integer
        hull = self.kept("hull", integer_hull, picture.region, integer) if integer else None
        is_fresh, origin = (
            bool(cuts and (step.cut or step.kind == "pivot")),
            here if step.cut else None,
        )
        ground = cut_layers(picture, hull, cuts, is_fresh=is_fresh, origin=origin)
        walk: list[Shape] = []
        if step.kind == "pivot" and came_from != here:
            walk.append(Arrow(came_from, here, role="path", key=f"pivot {self.index}"))
        if result and result.ray:
            walk += picture.ray(here, xy(result.ray))
        if step.kind != "infeasible":
            role = "optimum" if result else "current" if step.dictionary.is_feasible else "outside"
            label, tip = brief_point(here), picture.vertex_tip(here)
            walk.append(Point(here, role=role, label=label, tip=tip, key="current"))
        handles = (replace(shape, label="") for shape in picture.objective(True)), picture.grips()
        return replace(
            picture.scene(ground, self.dots(picture), *handles, walk, lost(step)), links=()
        )


@shows(GomoryTrace)
class GomoryView(CutsView):
    """The reader picks the rule, or clicks the row that the next cut comes from."""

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


@shows(GomoryTrace, "column")
class ColumnView(GomoryView):
    explain = staticmethod(column_table)
