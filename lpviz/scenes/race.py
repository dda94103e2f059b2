"""Several pivot rules on one problem: their paths, their progress and the standings."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from lpviz.engines.simplex.steps import SimplexStep
from lpviz.model.numbers import Vector, brief
from lpviz.scenes.chart import Series
from lpviz.scenes.shapes import Arrow, Point, Shape
from lpviz.scenes.table import Cell, Table
from lpviz.scenes.window import Place

_CHART_POINTS = 120
_BEND = 7  # pixels between the arrows of rules that take the same edge


@dataclass(frozen=True)
class Lane:
    """One rule's run. `stops` are its start and its pivots; `cycled` counts those to a repeat."""

    name: str
    role: str
    stops: Sequence[SimplexStep]
    ending: str
    cycled: int | None

    @property
    def pivots(self) -> int:
        return len(self.stops) - 1

    def series(self, pivots: int) -> Series:
        last = min(pivots, self.pivots)
        counts = [*range(0, last, 1 + self.pivots // _CHART_POINTS), last]
        return Series([(k, self.stops[k].objective) for k in counts], self.role, self.name)


def paths(lanes: Sequence[Lane], pivots: int, place: Callable[[Vector], Place]) -> Iterator[Shape]:
    for k, lane in enumerate(lanes):
        points = [place(x) for x, _ in groupby(step.x for step in lane.stops[: pivots + 1])]
        bend = _BEND * ((k + 1) // 2) * (-1) ** k
        for start, end in pairwise(points):
            yield Arrow(start, end, bend, gap=5, role=lane.role, tip=lane.name)
        yield Point(points[-1], role=lane.role, tip=lane.name)


def standings(lanes: Sequence[Lane], pivots: int) -> Table:
    def row(lane: Lane) -> list[Cell | str]:
        made = min(pivots, lane.pivots)
        state = [lane.ending] if made == lane.pivots else []
        if lane.cycled is not None and made >= lane.cycled:
            state.insert(0, f"cycled at {lane.cycled}")
        value = brief(lane.stops[made].objective)
        return [lane.name, str(made), value, Cell(", ".join(state), "muted")]

    return Table(list(map(row, lanes)), ["rule", "pivots", "objective", ""], align="lrrl")
