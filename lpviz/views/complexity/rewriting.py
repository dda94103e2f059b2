"""A rewriting system step by step; a click changes a letter of the input."""

from dataclasses import replace

from lpviz.engines.complexity.rewriting import (
    RewriteResult,
    RewriteStep,
    RewriteTrace,
    rewriting_run,
)
from lpviz.scenes.complexity.rewriting import literal, rules_table, words_table
from lpviz.scenes.figure import Figure, Panel
from lpviz.views.base import View
from lpviz.views.networks.runs import OneStep, RerunView
from lpviz.views.registry import open_view, shows


@shows(RewriteTrace)
class RewriteView(RerunView[RewriteStep]):
    shared = ("trace", "step")

    def __init__(self, trace: RewriteTrace) -> None:
        super().__init__(trace)
        system = self.step.system
        letters = set(system.word)
        if len(letters) < 2:
            letters.update(*(rule.old for rule in system.rules))
        self._letters = sorted(letters)

    def click(self, target: str) -> None:
        system, at = self.step.system, int(target)
        letter = self._letters[(self._letters.index(system.word[at]) + 1) % len(self._letters)]
        self.rerun(replace(system, word=system.word[:at] + letter + system.word[at + 1 :]))

    def panels(self) -> list[Panel]:
        words = words_table(self.steps[: self.index + 1], len(self.steps) - 1)
        return [rules_table(self.step), words]

    def figure(self) -> Figure:
        figure = super().figure()
        return replace(figure, caption=literal(figure.caption))


@shows(RewriteStep)
def _one_step(step: RewriteStep) -> View:
    return OneStep(rewriting_run(step.system), step)


@shows(RewriteResult)
def _result(result: RewriteResult) -> View:
    return open_view(rewriting_run(result.system), {}, at_end=True)
