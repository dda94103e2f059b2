"""The sensitivity report beside its region, and the region that two entries may move in."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from lpviz.engines.duality.sensitivity import NoOptimumError, Sensitivity, sensitivity
from lpviz.engines.duality.slackness import row_slacks
from lpviz.engines.solve import solve
from lpviz.geometry.plane import XY, Region
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ONE, brief, joined, listed, show_point
from lpviz.model.problem import Problem
from lpviz.scenes.duality.pairs import SIDE_SIZE
from lpviz.scenes.duality.sensitivity import report_sentence, report_tables
from lpviz.scenes.figure import Figure, Note, Panel, Stack
from lpviz.scenes.probing import movable_point
from lpviz.scenes.problem import MAX_ROWS
from lpviz.scenes.region import xy
from lpviz.scenes.shapes import Path, Shape
from lpviz.scenes.verdicts import result_sentence
from lpviz.scenes.window import Window
from lpviz.views.base import Drag, View
from lpviz.views.duality.pane import Pane
from lpviz.views.entries import Entry, edited
from lpviz.views.problem import DataView
from lpviz.views.registry import shows


@shows(Sensitivity)
class ReportView(DataView):
    def __init__(self, report: Sensitivity, sliders: Mapping[str, Any]) -> None:
        super().__init__()
        self.report: Sensitivity | None = report
        self.use(report.problem, sliders)

    def problem_changed(self) -> None:
        try:
            self.report = sensitivity(self.problem)
        except NoOptimumError:
            self.report = None

    def figure(self) -> Figure:
        report = self.report
        result = report.result if report else solve(self.problem)
        panels: list[Panel] = []
        if self.problem.n == 2:
            picture = self.data.picture([xy(result.x)] if result.x else [], size=(400, 320))
            layers = picture.answer(result), picture.objective(True), picture.grips()
            panels.append(picture.scene(picture.base(), *layers))
        if not report:
            panels.append(Note("With no optimum there are no prices or ranges.", "muted"))
            return Figure(panels, repr(result), result_sentence(result))
        panels.append(Stack(report_tables(report, MAX_ROWS)))
        return Figure(panels, repr(result), report_sentence(report))


@shows(Sensitivity, "region")
class TwoEntriesView(View):
    """A point to drag in the plane of two entries, beside the problem that it stands for."""

    shared: tuple[str, ...] = ("problem",)

    def __init__(self, report: Sensitivity, *, entries: Any = ("b1", "b2")) -> None:
        super().__init__()
        names = listed(entries, "entries")
        if len(names) != 2:
            raise LpvizError("entries must name two entries, such as ('b1', 'b2')")
        self.report, self.safe = report, report.region(*names)
        self.entries = [Entry(name[0], int(name[1:]) - 1) for name in names]
        self.at = x, y = xy([entry.read(report.problem) for entry in self.entries])
        self.problem = report.problem
        across, up = (self._shown_range(entry) for entry in self.entries)
        self.cuts = [(t, y) for t in across], [(x, t) for t in up]
        self.panes = Pane(self, "entries", SIDE_SIZE), Pane(self, "region", SIDE_SIZE, self._reach)

    def _shown_range(self, entry: Entry) -> tuple[Fraction, Fraction]:
        """One entry's own range, cut off where it has no end."""
        low, high = (self.report.rhs if entry.part == "b" else self.report.cost)[entry.i]
        now = entry.read(self.report.problem)
        reach = max([abs(now), *(abs(end - now) for end in (low, high) if end is not None)]) or ONE
        return now - reach if low is None else low, now + reach if high is None else high

    def _problem_at(self, point: XY) -> Problem:
        return edited(self.report.problem, dict(zip(self.entries, point, strict=True)))

    def _reach(self) -> Iterator[XY]:
        for corner in self.windows["entries"].corners:
            yield from Region.of(self._problem_at(corner)).vertices

    def drag(self, event: Drag) -> None:
        self.at, self.problem = event.at, self._problem_at(event.at)

    def figure(self) -> Figure:
        left, right = self.panes
        ends = [self.at, *self.cuts[0], *self.cuts[1]]
        self.hold("entries", lambda: Window.around(ends, size=SIDE_SIZE, equal=False, margin=0.6))
        picture = left.picture(self.safe)
        marks: list[Shape] = [Path(cut, role="level") for cut in self.cuts]
        marks += movable_point(picture, self.at, "entries")
        result, predicted = solve(self.problem), brief(self.safe.value(self.at))
        panels = [
            left.scene(picture, marks, title="Where the basis stays optimal"),
            right.solved(result, "The problem there"),
        ]
        if broken := [i for i, room in enumerate(row_slacks(self.safe, self.at)) if room < 0]:
            truth = result.status if result.objective is None else brief(result.objective)
            caption = (
                f"Outside: {joined(self.safe.labels[i] for i in broken)}. The old basis predicts "
                f"{predicted}; solving again gives {truth}."
            )
        else:
            caption = (
                f"Inside: the basis is still optimal, and its prediction {predicted} is exact."
            )
        return Figure(panels, f"at {show_point(self.at)}: {result!r}", caption)
