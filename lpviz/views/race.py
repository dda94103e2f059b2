"""Several pivot rules on one problem, a pivot at a time."""

from collections.abc import Mapping
from typing import Any

from lpviz.engines.simplex.primal import simplex
from lpviz.engines.simplex.rules import RULES
from lpviz.engines.simplex.steps import SimplexTrace
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.numbers import count, joined, listed
from lpviz.model.problem import Problem, fresh_name
from lpviz.scenes.chart import chart, fit_chart
from lpviz.scenes.figure import Figure, Panel, Stack
from lpviz.scenes.race import Lane, paths, standings
from lpviz.scenes.region import xy
from lpviz.scenes.shapes import Axes, Scene
from lpviz.views.controls import Player
from lpviz.views.registry import shows
from lpviz.views.simplex import PathView
from lpviz.views.space import AZIMUTH, ELEVATION, Turntable, is_spatial

MAX_RULES = 6
MAX_STEPS = 5000  # of each run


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
class RaceView(PathView):
    """It opens at the finish, where the rules are compared. `traces` holds the runs by name."""

    shared = ("problem", "traces")

    def __init__(
        self,
        problem: Problem,
        sliders: Mapping[str, Any],
        *,
        rules: Any = tuple(RULES),
        basis: Any = None,
        azimuth: Any = AZIMUTH,
        elevation: Any = ELEVATION,
    ) -> None:
        super().__init__()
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
        self.turntable = Turntable(self, azimuth, elevation)
        self.player = self.add(Player("pivots", 1, wanted=MAX_STEPS))
        self.use(problem, sliders, parts="")
        self._line_up()

    def problem_changed(self) -> None:
        self.traces = {name: trace.rerun(self.problem) for name, trace in self.traces.items()}
        self._line_up()

    def _line_up(self) -> None:
        runs = enumerate(self.traces.items(), 1)
        self.lanes = [_lane(name, f"series-{k}", trace) for k, (name, trace) in runs]
        self.player.count = 1 + max(lane.pivots for lane in self.lanes)

    def _pictures(self, pivots: int) -> list[Scene]:
        points = (step.x for lane in self.lanes for step in lane.stops)
        if self.problem.n == 2:
            flat = self.data.picture(map(xy, points), draggable=False)
            return [flat.scene(flat.base(), paths(self.lanes, pivots, xy), flat.objective())]
        if is_spatial(self.problem):
            solid = self.turntable.picture(self.problem, points)
            arrows = paths(self.lanes, pivots, solid.project)
            return [solid.scene(solid.base(), arrows, solid.objective())]
        return []

    def figure(self) -> Figure:
        lanes, pivots = self.lanes, self.player.index
        window = self.hold("race", lambda: fit_chart(lane.series(lane.pivots) for lane in lanes))
        axes = Axes("pivots", "objective", whole=(True, False))
        progress = chart([lane.series(pivots) for lane in lanes], window, axes, name="race")
        table, pictures = standings(lanes, pivots), self._pictures(pivots)
        panels: list[Panel] = (
            [*pictures, Stack([progress, table])] if pictures else [progress, table]
        )
        totals = ", ".join(f"{lane.name} {lane.pivots} ({lane.ending})" for lane in lanes)
        done = [lane.name for lane in lanes if lane.pivots <= pivots and lane.ending != "stopped"]
        who = "every rule" if len(done) == len(lanes) else joined(done) or "no rule"
        verb = "have" if 1 < len(done) < len(lanes) else "has"
        caption = f"After {count(pivots, 'pivot')}, {who} {verb} finished."
        if any(lane.cycled is not None and lane.cycled <= pivots for lane in lanes):
            caption += " A rule that cycles hands over to Bland's."
        return Figure(panels, f"pivots: {totals}", caption)
