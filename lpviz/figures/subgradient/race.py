"""The step rules side by side."""

from dataclasses import replace
from typing import Any

from lpviz.drawing.figure import Figure, Panel
from lpviz.drawing.links import OBJECTIVE, Link, colours_for
from lpviz.drawing.window import Window
from lpviz.engines.subgradient.iterates import SubgradientStep
from lpviz.engines.subgradient.stepsizes import AIMED_RULES
from lpviz.engines.subgradient.subgradient import SubgradientTrace
from lpviz.figures.registry import shows
from lpviz.figures.subgradient.ascent import Steered
from lpviz.figures.subgradient.progress import (
    fit_gaps,
    race_chart,
    rule_link,
)
from lpviz.model.numbers import brief, joined, rounded


@shows(SubgradientTrace, "race")
class RaceView(Steered):
    """Every rule from the same start. `size` leaves alone the rules that aim at a value."""

    def __init__(self, trace: SubgradientTrace) -> None:
        super().__init__(trace)
        self.rule.label = "path of"
        self._runs: dict[str, tuple[dict[str, Any], SubgradientTrace]] = {}
        self.steer()

    def steer(self) -> None:
        for rule in self.rule.options:
            changes = self.changes(rule) | ({"size": 1.0} if rule in AIMED_RULES else {})
            if rule not in self._runs or self._runs[rule][0] != changes:
                self._runs[rule] = changes, self.first.varied(**changes)
        self.load(self._runs[self.rule.value][1])
        self.player.count = max(len(run[: self.max_steps]) for _, run in self._runs.values())
        self.player.marks = ()

    @property
    def step(self) -> SubgradientStep:
        return self.steps[min(self.index, len(self.steps) - 1)]

    def _fit(self) -> Window:
        runs = [run[: self.max_steps] for _, run in self._runs.values()]
        optimum = self.optimum
        window = self.values_window() if optimum is None else fit_gaps(runs, self.length, optimum)
        return replace(window, right=window.right + window.width / 4)  # room for the rules' names

    def figure(self) -> Figure:
        runs = {rule: run[: self.index + 1] for rule, (_, run) in self._runs.items()}
        panels: list[Panel] = [race_chart(runs, self.hold("race", self._fit), self.optimum)]
        if len(self.start) <= 2:
            index = min(self.index, len(self.steps) - 1)
            panels.insert(0, self.map(self.steps, index, rule_link(self.rule.value)))
        order = sorted(runs, key=lambda rule: -self.oracle.sign * round(runs[rule][-1].best, 3))
        places = joined(f"{rule} {rounded(runs[rule][-1].best, zeros=True)}" for rule in order)
        known = f"; the optimum is {brief(best[0])}" if (best := self.oracle.optimum) else ""
        sentence = f"Best values by step {self.index}: {places}{known}."
        colours = colours_for(len(runs))
        links = [Link(rule_link(rule), colours[k], (rule,)) for k, rule in enumerate(runs)]
        return Figure(panels, sentence, sentence, (*links, Link(OBJECTIVE, "purple", ("optimum",))))
