"""A student's pivots: the usual figure, and at a wrong one the ratio test that it skipped."""

from collections.abc import Iterator
from dataclasses import replace

from lpviz.drawing.figure import Panel, Stack
from lpviz.engines.referees.pivots import FollowedPivots, WrongPivot
from lpviz.figures.registry import shows
from lpviz.figures.simplex.marks import Marked, ratio_test_of
from lpviz.figures.simplex.path import Mark
from lpviz.figures.simplex.run import SimplexView
from lpviz.figures.simplex.tables import written
from lpviz.figures.turntable import turnable


def _right_stop(step: WrongPivot) -> Iterator[Mark]:
    if step.meant:
        tip = "The ratio test stops here: {} enters and {} leaves".format(*step.meant)
        yield Mark(step.before.pivot(*step.meant).x, "good", tip, label="the ratio test's stop")


@shows(FollowedPivots)
@turnable
class FollowedPivotsView(SimplexView):
    def panels(self, is_live: bool = False) -> list[Panel]:
        if not isinstance(step := self.step, WrongPivot):
            return super().panels(is_live)
        style, before = self.notation.style, step.before
        entering, leaving = step.meant or (step.entering, step.leaving)
        # The line that stands out is the one that the pivot should have stopped at.
        drawn = [*self.steps[:-1], replace(step, entering=entering, leaving=leaving)]
        scenes = self.path_scenes(drawn, self.index, draggable=True, marks=[*_right_stop(step)])
        test = ratio_test_of(before, *step.meant) if step.meant else ""
        title = "What the ratio test asks" if step.meant else "Before your pivot"
        tables = written(Marked(before, entering, leaving, title, test, style))
        if style.notation != "revised":
            tables += written(Marked(step.dictionary, title="After your pivot", style=style))
        return [*scenes, Stack(tables)]
