"""The walk from any feasible point to a vertex that is no worse."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from lpviz.drawing.figure import Figure, Panel
from lpviz.drawing.links import OBJECTIVE, Link
from lpviz.drawing.region import xy
from lpviz.drawing.shapes import Point, Shape
from lpviz.drawing.table import Cell, Row, Table
from lpviz.engines.vertices.walk import Arrival, WalkStep, WalkTrace, walk_to_vertex
from lpviz.figures.layers import POINT_HANDLE, Picture, pointer, seen, trail
from lpviz.figures.registry import shows
from lpviz.figures.runs import RunView, at_end
from lpviz.figures.vertices.probing import bound_links, breach, marker, tight_names
from lpviz.figures.view import Drag, FixedView, Sliders, View
from lpviz.geometry.generators import negated
from lpviz.model.numbers import brief, brief_point

_SHOWN_POINTS = 10


def _walk_shapes(picture: Picture, steps: Sequence[WalkStep]) -> Iterator[Shape]:
    last = steps[-1]
    yield from trail(picture, (step.x for step in steps))
    if last.kind in ("line", "unbounded") and last.direction:
        role = "ray" if last.kind == "unbounded" else "path-outside"
        yield from pointer(picture, last.x, last.direction, role, brief_point(last.direction))
    if last.kind == "line" and last.direction:
        yield from pointer(picture, last.x, negated(last.direction), "path-outside")
    for k, step in enumerate(_stops(steps)):
        if step.x != last.x:
            yield Point(seen(picture, step.x), role="path", link=f"stop-{k}", key=f"stop {k}")
    label, link = brief_point(last.x) * (last.x != steps[0].x), f"stop-{len(_stops(steps)) - 1}"
    yield Point(seen(picture, last.x), role="current", label=label, link=link, key="current")


def _stops(steps: Sequence[WalkStep]) -> list[WalkStep]:
    return [step for step in steps if step.kind in ("start", "move")]


def _walk_table(steps: Sequence[WalkStep]) -> Table:
    """A move takes away one of the directions in which the point is free to go both ways."""
    rows: list[Row] = [
        [
            Cell(brief_point(step.x), link=f"stop-{k}"),
            Cell(brief(step.objective), "objective"),
            str(step.problem.n - step.rank),
            ", ".join(tight_names(step.problem, step.x)) or Cell("nothing", "muted"),
        ]
        for k, step in enumerate(_stops(steps))
    ]
    header = ["point", "z", "freedom", "tight"]
    return Table(
        rows[-_SHOWN_POINTS:], header, align="rrrl", wrap=any(s.problem.n > 3 for s in steps)
    )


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

    def panels(self) -> list[Panel]:
        steps = [] if self.fault else self.so_far
        table = _walk_table(steps)
        include, foot = [self.start, *(step.x for step in self.steps)], None
        if steps:
            foot = xy(self.step.x) if self.problem.n == 2 else self.step.x
        if not (picture := self.picture(include, foot=foot)):
            return [table]
        walked = _walk_shapes(picture, steps) if steps else ()
        start = marker(picture, self.start)
        return [picture.scene(picture.base(), picture.objective(True), walked, start), table]

    def figure(self) -> Figure:
        if not self.fault:
            links = Link(OBJECTIVE, "purple", ("z",)), *bound_links(self.problem)
            return replace(super().figure(), links=links)
        sentence = f"{brief_point(self.start)} {self.fault}"
        return Figure(self.panels(), sentence, f"{sentence}. The walk needs a feasible start.")


@shows(WalkStep)
def _walk_step(step: WalkStep) -> View:
    frame = WalkView(walk_to_vertex(step.problem, step.x), {}).figure()
    return FixedView(frame.panels, step.text, step.text)


@shows(Arrival)
def _arrival(end: Arrival) -> View:
    return at_end(walk_to_vertex(end.problem, end.start))
