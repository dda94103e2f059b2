"""A student's iterates on a function: the usual map and chart, with no step rule to set."""

from collections.abc import Iterator
from dataclasses import replace

from lpviz.drawing.figure import Panel
from lpviz.drawing.shapes import Arrow, Shape
from lpviz.drawing.window import Window
from lpviz.engines.referees.ascent import FollowedAscent
from lpviz.engines.referees.referee import MISTAKE
from lpviz.figures.registry import shows
from lpviz.figures.subgradient.ascent import LINKS, Mapped, iterate_table, spot
from lpviz.figures.subgradient.progress import value_chart
from lpviz.figures.subgradient.terrain import pointer


@shows(FollowedAscent)
class FollowedAscentView(Mapped):
    def __init__(self, trace: FollowedAscent) -> None:
        super().__init__(trace, trace.oracle, len(trace))

    def overlay(self, window: Window) -> Iterator[Shape]:
        """A wrong move, beside the way that it should have gone."""
        last, now = self.steps[self.index - 1], self.step
        if now.kind == MISTAKE and self.index and last.x != now.x:
            yield Arrow(spot(last), spot(now), role="clash", label="your move")
            if len(now.x) == 2:
                p, q = (self.oracle.sign * s for s in last.subgradient)
                yield replace(pointer(window, spot(last), (p, q)), role="good", label="better")

    def panels(self) -> list[Panel]:
        values = value_chart(self.so_far, self.hold("values", self.values_window), None, "")
        if len(self.step.x) > 2:
            return [replace(values, links=LINKS), iterate_table(self.step)]
        return [self.map(self.steps, self.index), replace(values, links=LINKS)]
