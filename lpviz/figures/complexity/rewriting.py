"""A rewriting system step by step; a click changes a letter of the input."""

import re
from collections.abc import Sequence
from dataclasses import replace

from lpviz.drawing.figure import Panel
from lpviz.drawing.table import Cell, Table, abridged, cells, tabulate
from lpviz.engines.complexity.rewriting import (
    RewriteResult,
    RewriteStep,
    RewriteTrace,
    rewriting_run,
)
from lpviz.figures.registry import shows
from lpviz.figures.runs import StepView, at_end, frame_of
from lpviz.figures.view import View

MAX_WORDS = 14
MAX_LETTERS = 28


def _literal(text: str) -> str:
    """With a hair's breadth between letter and digit, so that a1 does not get a subscript."""
    return re.sub(r"(?<=[^\W\d_])(?=[0-9])", "\u200a", text)


def _rules_table(step: RewriteStep) -> Table:
    rows = []
    for k, rule in enumerate(step.system.rules):
        role = "chosen" * (k == step.rule)
        old, new = (
            Cell(_literal(side), role) if side else Cell("nothing", "muted") for side in rule[:2]
        )
        rows.append([Cell(str(k + 1), "muted"), old, Cell("→"), new, Cell("stop" * rule.stops)])
    return Table(abridged(rows), title="rules", align="rrcl")


def _words_table(steps: Sequence[RewriteStep], total: int) -> Table:
    """The input and the latest words, a letter to a cell, with what each step wrote marked.

    Lines are kept free for the `total` words of the whole run, so that the table does not grow.
    """
    words = [(k, step) for k, step in enumerate(steps) if step.kind in ("start", "rewrite")]
    lines = [_word_row(k, step) for k, step in [words[0], *words[1:][1 - MAX_WORDS :]]]
    if len(words) > MAX_WORDS:
        lines[1] = [Cell("…", "muted")]
    lines += [[Cell(str(k), "muted")] for k in range(len(lines), min(total, MAX_WORDS))]
    return Table(lines, title="the word at each step", align="rlc", bars=[2], tight=True)


def _word_row(k: int, step: RewriteStep) -> list[Cell]:
    written = 0 if step.rule is None else len(step.system.rules[step.rule].new)
    row = cells([str(k), "input" if step.rule is None else f"rule {step.rule + 1}"], "muted")
    for at, letter in enumerate(step.word[:MAX_LETTERS]):
        if step.rule is None:
            row.append(Cell(letter, "strong", f"letter {at + 1}: click to change it", str(at)))
        else:
            row.append(Cell(letter, "chosen" * (0 <= at - step.position < written)))
    return row + [Cell("…")] * (len(step.word) > MAX_LETTERS)


@tabulate.register(RewriteTrace)
def _steps(trace: RewriteTrace) -> list[Table]:
    rows = [
        [str(item[0]), _literal(item[1].text)] if item else ["", "…"] for item in trace.excerpt()
    ]
    return [Table(rows, align="rl", wrap=True)]


@shows(RewriteTrace)
class RewriteView(StepView[RewriteStep]):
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
        words = _words_table(self.so_far, len(self.steps) - 1)
        return [_rules_table(self.step), words]

    def caption(self) -> str:
        return _literal(super().caption())


@shows(RewriteStep)
def _one_step(step: RewriteStep) -> View:
    return frame_of(rewriting_run(step.system), step)


@shows(RewriteResult)
def _result(result: RewriteResult) -> View:
    return at_end(rewriting_run(result.system))
