"""Several pivot rules on one problem, a pivot at a time: paths, progress and standings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from typing import Any

from lpviz.drawing.chart import Series, chart, fit_chart
from lpviz.drawing.figure import Figure, Panel, Stack
from lpviz.drawing.links import OBJECTIVE, Link
from lpviz.drawing.shapes import Arrow, Axes, Label, Path, Point, Scene, Shape
from lpviz.drawing.table import Cell, Table
from lpviz.drawing.theme import LINK_COLOURS
from lpviz.drawing.window import SIZE, Window
from lpviz.engines.simplex.primal import simplex
from lpviz.engines.simplex.rules import RULES
from lpviz.engines.simplex.steps import SimplexStep, SimplexTrace
from lpviz.figures.controls import Player
from lpviz.figures.layers import Picture, seen
from lpviz.figures.problem import DataView
from lpviz.figures.registry import shows
from lpviz.figures.turntable import turnable
from lpviz.figures.view import Sliders
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.numbers import brief, count, joined, listed
from lpviz.model.problem import Problem, fresh_name

_CHART_POINTS = 120
_BEND = 7  # pixels between the arrows of rules that take the same edge
MAX_RULES = 6
MAX_STEPS = 5000  # of each run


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
        points = [(k, self.stops[k].objective) for k in counts]
        return Series(points, self.role, marked=False, link=self.role)


def _paths(lanes: Sequence[Lane], pivots: int, picture: Picture) -> Iterator[Shape]:
    for k, lane in enumerate(lanes):
        points = [seen(picture, x) for x, _ in groupby(s.x for s in lane.stops[: pivots + 1])]
        bend = _BEND * ((k + 1) // 2) * (-1) ** k
        looks: dict[str, Any] = {"role": lane.role, "tip": lane.name, "link": lane.role}
        for leg, (start, end) in enumerate(pairwise(points)):
            yield Arrow(start, end, bend, gap=5, key=f"{lane.role} {leg}", **looks)
        yield Point(points[-1], key=lane.role if k else "current", **looks)


def _progress(lanes: Sequence[Lane], pivots: int, window: Window, size: tuple[int, int]) -> Scene:
    """Each rule's objective so far, named at its end, and the optimum as the finishing line."""
    series = [lane.series(pivots) for lane in lanes]
    more: list[Shape] = []
    for best in {lane.stops[-1].objective for lane in lanes if lane.ending == "optimal"}:
        line = [(window.left, best), (window.right, best)]
        more.append(Path(line, role="level", link=OBJECTIVE))
        more.append(Label(line[1], f"optimum {brief(best)}", "end", (-30, -12), role="level"))
    for lane, one in zip(lanes, series, strict=True):
        label, role = lane.name * bool(pivots), lane.role
        more.append(Point(one.points[-1], role=role, label=label, link=role, key=role))
    axes = Axes("pivots", "objective", whole=(True, False))
    return chart(series, window, axes, more=more, size=size, name="race")


def _standings(lanes: Sequence[Lane], pivots: int) -> Table:
    def row(lane: Lane) -> list[Cell | str]:
        made = min(pivots, lane.pivots)
        state = [lane.ending] if made == lane.pivots else []
        if lane.cycled is not None and made >= lane.cycled:
            state.insert(0, f"cycled at {lane.cycled}")
        value = brief(lane.stops[made].objective)
        return [lane.name, str(made), value, Cell(", ".join(state), "muted")]

    return Table(list(map(row, lanes)), ["rule", "pivots", "objective", ""], align="lrrl")


def _lane(name: str, role: str, trace: SimplexTrace) -> Lane:
    steps = trace[: MAX_STEPS + 1]
    stops, cycled = steps[:1], None
    for step in steps:
        if step.kind == "pivot":
            stops.append(step)
        elif step.kind == "cycle" and cycled is None:
            cycled = len(stops) - 1
    ending = "stopped" if len(steps) > MAX_STEPS else trace.result.status
    return Lane(name, role, stops, ending, cycled)


@shows(Problem, "race")
@turnable
class RaceView(DataView):
    """It opens at the finish, where the rules are compared. `traces` holds the runs by name."""

    shared = ("problem", "traces")

    def __init__(
        self, problem: Problem, sliders: Sliders, *, rules: Any = tuple(RULES), basis: Any = None
    ) -> None:
        chosen = [rules] if isinstance(rules, str) or callable(rules) else listed(rules, "rules")
        if not chosen:
            raise LpvizError("rules is empty; name at least one")
        if len(chosen) > MAX_RULES:
            raise LimitError(f"there are {len(chosen)} rules; a race takes at most {MAX_RULES}")
        self.traces: dict[str, SimplexTrace] = {}
        for rule in chosen:
            name = rule if isinstance(rule, str) else getattr(rule, "__name__", "<lambda>")
            name = fresh_name(name.replace("<lambda>", "yours"), self.traces)
            self.traces[name] = simplex(problem, rule, basis)
        self.player = self.add(Player("pivots", 1, wanted=MAX_STEPS))
        super().__init__(problem, sliders)
        self._line_up()

    def problem_changed(self) -> None:
        self.traces = {name: trace.rerun(self.problem) for name, trace in self.traces.items()}
        self._line_up()

    def _line_up(self) -> None:
        runs = enumerate(self.traces.items(), 1)
        self.lanes = [_lane(name, f"series-{k}", trace) for k, (name, trace) in runs]
        self.player.count = 1 + max(lane.pivots for lane in self.lanes)

    def figure(self) -> Figure:
        lanes, pivots = self.lanes, self.player.index
        window = self.hold("race", lambda: fit_chart(lane.series(lane.pivots) for lane in lanes))
        table = _standings(lanes, pivots)
        panels: list[Panel]
        if picture := self.picture(step.x for lane in lanes for step in lane.stops):
            # Colour tells the rules apart here, so the rows go without.
            layers = picture.base(), picture.objective(), _paths(lanes, pivots, picture)
            scene = replace(picture.scene(*layers), links=())
            size = 340, 320 - 28 * (len(lanes) + 1)
            panels = [scene, Stack([_progress(lanes, pivots, window, size), table])]
        else:
            panels = [_progress(lanes, pivots, window, SIZE), table]
        totals = ", ".join(f"{lane.name} {lane.pivots} ({lane.ending})" for lane in lanes)
        done = [lane.name for lane in lanes if lane.pivots <= pivots and lane.ending != "stopped"]
        who = "every rule" if len(done) == len(lanes) else joined(done) or "no rule"
        verb = "have" if 1 < len(done) < len(lanes) else "has"
        caption = f"After {count(pivots, 'pivot')}, {who} {verb} finished."
        if any(lane.cycled is not None and lane.cycled <= pivots for lane in lanes):
            caption += " A rule that cycles hands over to Bland's."
        colours = zip(lanes, LINK_COLOURS, strict=False)
        links = tuple(Link(lane.role, colour, (lane.name,)) for lane, colour in colours)
        return Figure(panels, f"pivots: {totals}", caption, links)
