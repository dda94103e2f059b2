"""Gomory's method: each cut on the region, beside its derivation and the repair."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from lpviz.engines.integer.derivation import sources
from lpviz.engines.integer.gomory import SOURCES, GomoryStep, GomoryTrace
from lpviz.geometry.lattice import Hull, integer_hull
from lpviz.model.numbers import brief_point
from lpviz.model.problem import Problem
from lpviz.scenes.dictionary import dictionary_table, step_tables
from lpviz.scenes.figure import Figure, Panel, Stack
from lpviz.scenes.integer import cuts as parts
from lpviz.scenes.integer.lattice import Lattice, hull_area, lattice
from lpviz.scenes.region import RegionPicture, xy
from lpviz.scenes.shapes import Arrow, Point, Scene, Shape
from lpviz.scenes.simplex import line_labels
from lpviz.scenes.table import Table
from lpviz.views.integer.runs import YOURS, LongRunView
from lpviz.views.registry import shows


@shows(GomoryTrace)
class GomoryView(LongRunView[GomoryStep]):
    explain = staticmethod(parts.derivation_table)

    def __init__(self, trace: GomoryTrace, sliders: Mapping[str, Any]) -> None:
        self._given = self.settings = trace.settings
        super().__init__(trace, sliders)
        self.rule = self.rule_menu("source", SOURCES, self.settings.source)
        self._hull: tuple[Problem, Hull | None] | None = None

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
        self._dots = Lattice(())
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
            yield parts.source_table(options, before.x, found.source.name * (at == index), made)

    def _region(self) -> Scene:
        problem, steps = self.problem, self.steps[: self.index + 1]
        start = self.steps[0]
        picture = self.data.picture([xy(start.x)], labels=line_labels(start.dictionary.form))
        cuts = [step.cut for step in steps if step.cut]
        newest = cuts.pop() if cuts and self.step.kind in ("cut", "pivot") else None
        if problem.integer:
            self._dots = lattice(picture)
            if not self._hull or self._hull[0] is not problem:
                self._hull = problem, integer_hull(picture.region, problem.integer)
        return picture.scene(
            parts.cut_areas(picture, cuts, newest),
            hull_area(picture, self._hull[1] if self._hull else None, filled=False),
            picture.lines(),
            parts.cut_lines(picture, cuts, newest),
            self._dots.shapes,
            self._walk(picture),
            picture.objective(True),
            picture.grips(),
        )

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

    def figure(self) -> Figure:
        figure = super().figure()
        return replace(figure, caption=figure.caption + self._dots.remark)


@shows(GomoryTrace, "column")
class ColumnView(GomoryView):
    explain = staticmethod(parts.column_table)
