"""A rewriting system step by step; a click changes a letter of the input."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from lpviz.drawing.figure import Figure, Panel, Stack
from lpviz.drawing.links import Link, colours_for
from lpviz.drawing.shapes import Label, Path, Point, Scene, Shape
from lpviz.drawing.table import Cell, Table, abridged, cells, tabulate
from lpviz.drawing.window import Window
from lpviz.engines.complexity.rewriting import (
    RewriteResult,
    RewriteStep,
    RewriteTrace,
    rewriting_run,
)
from lpviz.figures.registry import shows
from lpviz.figures.runs import StepView, at_end, frame_of
from lpviz.figures.view import View

MAX_WORDS = 12
MAX_LETTERS = 28
_STRIP = (400, 84)
_APART = (
    "\u200c"  # keeps letters from being read as a name; a still would break the line at a space
)


def _literal(text: str) -> str:
    """With a hair's breadth between letter and digit, so that a1 does not get a subscript."""
    return re.sub(r"(?<=[^\W\d_])(?=[0-9])", "\u200a", text)


def _rule_link(k: int) -> str:
    return f"rule-{k + 1}"


def _rules_table(step: RewriteStep) -> Table:
    rows = []
    for k, rule in enumerate(step.system.rules):
        role = "chosen" * (k == step.rule)
        old, new = (
            Cell(_APART.join(side), role) if side else Cell("nothing", role or "muted")
            for side in rule[:2]
        )
        rows.append(cells([f"rule {k + 1}", old, "→", new, *["stop"] * rule.stops], role))
    return Table(abridged(rows), align="lrcl")


def _tiles(steps: Sequence[RewriteStep]) -> list[tuple[str, ...]]:
    """For each step, a key for each letter. One that a rule both reads and writes keeps its key."""
    keys = [f"0 {at}" for at in range(len(steps[0].word))]
    found = [tuple(keys[:MAX_LETTERS])]
    for k, step in enumerate(steps[1:], 1):
        if step.kind == "rewrite" and step.rule is not None:
            old, new, _ = step.system.rules[step.rule]
            place = slice(step.position, step.position + len(old))
            read = list(zip(old, keys[place], strict=True))
            written = []
            for at, letter in enumerate(new):
                same = next((j for j, pair in enumerate(read) if pair[0] == letter), None)
                written.append(f"{k} {at}" if same is None else read.pop(same)[1])
            keys[place] = written
        found.append(tuple(keys[:MAX_LETTERS]))
    return found


def _strip(step: RewriteStep, keys: Sequence[str], longest: int) -> Scene:
    """The word as tiles, which slide to their new places; the rule is named under what it wrote."""
    room = max(min(longest, MAX_LETTERS), 9)
    radius = min(_STRIP[0] / room / 2 - 1, 17)

    def shapes() -> Iterator[Shape]:
        written, link = range(0), ""
        if step.kind == "rewrite" and step.rule is not None and step.position < room:
            new, link = step.system.rules[step.rule].new, _rule_link(step.rule)
            written = range(step.position, min(step.position + len(new), room))
            ends = [
                (written.start - 0.4 + 0.3 * (not new), 0.36),
                (written.stop - 0.6 - 0.3 * (not new), 0.36),
            ]
            yield Path(ends, role="tight", link=link, key="written")
            middle = (written.start + written.stop - 1) / 2, 0.17
            yield Label(middle, f"rule {step.rule + 1}", role="text", link=link, key="rule")
        for at, (letter, key) in enumerate(zip(step.word, keys, strict=False)):
            is_new = at in written
            role, origin = "tight" if is_new else "node", (step.position, 0.68)
            click = str(at) * (step.kind == "start")
            yield Point(
                (at, 0.68),
                letter,
                radius,
                role=role,
                link=link * is_new,
                click=click,
                key=key,
                origin=origin,
            )

    return Scene(tuple(shapes()), Window.of(-0.6, room - 0.4, 0, 1), size=_STRIP)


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
    link = "" if step.rule is None else _rule_link(step.rule)
    name = "input" if step.rule is None else f"rule {step.rule + 1}"
    row = [Cell(str(k), "muted", link=link), Cell(name, "muted")]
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
        tiles, longest = (
            self.kept("tiles", _tiles, self.steps),
            max(len(s.word) for s in self.steps),
        )
        strip = _strip(self.step, tiles[self.index], longest)
        return [Stack([strip, _rules_table(self.step)]), words]

    def mark(self, step: RewriteStep) -> str:
        if step.kind == "rewrite" and step.rule is not None:
            return f"rule {step.rule + 1}"
        return "input" if step.kind == "start" else step.kind

    def figure(self) -> Figure:
        rules, rule = range(len(self.step.system.rules)), self.step.rule
        colours = colours_for(len(rules), [] if rule is None else [rule])
        links = tuple(Link(_rule_link(k), colours.get(k, ""), (f"rule {k + 1}",)) for k in rules)
        return replace(super().figure(), links=links)

    def caption(self) -> str:
        return _literal(super().caption())


@shows(RewriteStep)
def _one_step(step: RewriteStep) -> View:
    return frame_of(rewriting_run(step.system), step)


@shows(RewriteResult)
def _result(result: RewriteResult) -> View:
    return at_end(rewriting_run(result.system))
