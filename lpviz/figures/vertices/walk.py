"""The walk from any feasible point to a vertex that is no worse."""

from collections.abc import Iterator, Sequence

from lpviz.drawing.figure import Figure, Panel
from lpviz.drawing.shapes import Point, Shape
from lpviz.drawing.table import Table
from lpviz.engines.vertices.walk import Arrival, WalkStep, WalkTrace, walk_to_vertex
from lpviz.figures.layers import POINT_HANDLE, Picture, moves, pointer, seen
from lpviz.figures.registry import shows
from lpviz.figures.runs import RunView, at_end
from lpviz.figures.vertices.probing import breach, marker
from lpviz.figures.view import Drag, FixedView, Sliders, View
from lpviz.geometry.generators import negated
from lpviz.model.numbers import brief, brief_point

_SHOWN_POINTS = 16


def _walk_shapes(picture: Picture, steps: Sequence[WalkStep]) -> Iterator[Shape]:
    arrows, last = [*moves(picture, (step.x for step in steps))], steps[-1]
    yield from arrows
    if last.kind in ("line", "unbounded") and last.direction:
        yield from pointer(picture, last.x, last.direction, "ray", brief_point(last.direction))
    if last.kind == "line" and last.direction:
        yield from pointer(picture, last.x, negated(last.direction), "ray")
    role = "good" if last.kind == "vertex" else "current"
    yield Point(seen(picture, last.x), role=role, label=brief_point(last.x) * bool(arrows))


def _walk_table(steps: Sequence[WalkStep]) -> Table:
    rows = [
        [brief_point(step.x), brief(step.objective), ", ".join(step.tight) or "nothing"]
        for step in steps
        if step.kind in ("start", "move")
    ]
    return Table(rows[-_SHOWN_POINTS:], ["point", "z", "tight"], align="rrl", wrap=True)


@shows(WalkTrace)
class WalkView(RunView[WalkStep]):
    """In the plane, the start and the objective can be dragged."""

    def __init__(self, trace: WalkTrace, sliders: Sliders) -> None:
        super().__init__(trace, sliders)
        self.start, self.fault = trace[0].x, ""

    def problem_changed(self) -> None:
        self.fault = breach(self.problem, self.start)
        if not self.fault:
            was_at_end = self.index == len(self.steps) - 1
            self.load(walk_to_vertex(self.problem, self.start))
            if was_at_end:
                self.player.wanted = len(self.steps) - 1

    def drag(self, event: Drag) -> None:
        if event.handle == POINT_HANDLE:
            self.start = event.at
            self.problem_changed()
        else:
            super().drag(event)

    def panels(self) -> list[Panel]:
        steps = [] if self.fault else self.so_far
        table = _walk_table(steps)
        if not (picture := self.picture([self.start, *(step.x for step in self.steps)])):
            return [table]
        walked = _walk_shapes(picture, steps) if steps else ()
        start = marker(picture, self.start)
        return [picture.scene(picture.base(), picture.objective(True), walked, start), table]

    def figure(self) -> Figure:
        if not self.fault:
            return super().figure()
        sentence = f"{brief_point(self.start)} {self.fault}"
        return Figure(self.panels(), sentence, f"{sentence}. The walk needs a feasible start.")


@shows(WalkStep)
def _walk_step(step: WalkStep) -> View:
    frame = WalkView(walk_to_vertex(step.problem, step.x), {}).figure()
    return FixedView(frame.panels, step.text, step.text)


@shows(Arrival)
def _arrival(end: Arrival) -> View:
    return at_end(walk_to_vertex(end.problem, end.start))
