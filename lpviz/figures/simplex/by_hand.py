"""Pivoting by hand: click an entry or a neighbouring vertex, and be told what that did."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import Any

from lpviz.drawing.figure import Figure, Note, Part, Stack
from lpviz.drawing.links import source_link
from lpviz.drawing.shapes import Point
from lpviz.engines.simplex import advice, warm
from lpviz.engines.simplex.advice import Hint
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.primal import optimise
from lpviz.engines.simplex.steps import SimplexStep, note
from lpviz.figures.controls import Button
from lpviz.figures.registry import shows
from lpviz.figures.simplex.marks import Marked, pivot_target
from lpviz.figures.simplex.path import Mark, PathView
from lpviz.figures.simplex.run import NotationSwitch
from lpviz.figures.simplex.slacks import fullest, has_meters, meters, meters_title, zero_lines
from lpviz.figures.simplex.tables import notes, written
from lpviz.figures.turntable import turnable
from lpviz.figures.view import Sliders
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import brief, count, show, show_point
from lpviz.model.problem import Problem

Move = tuple[str, str] | None  # a pivot, or None for "finish for me"
MAX_FINISH = 2000  # steps that one press of the button takes
_LOGGED = 6  # pivots listed under the table


@shows(Problem, "pivot")
@shows(Dictionary, "pivot")
@shows(Dictionary)
@turnable
class HandView(PathView):
    """The reader's pivots are played again whenever a slider changes the data.

    For another method override `standing`, `explain`, `hint`, `rest`, `offers` and `select`.
    `entering` and `leaving` are the column and row that are marked, ahead of a pivot.
    """

    shared: tuple[str, ...] = ("problem", "dictionary")
    invitation = "Click an entry to pivot on it, or a reduced cost to see the ratio test."

    def __init__(
        self,
        start: Problem | Dictionary,
        sliders: Sliders,
        *,
        basis: Any = None,
        notation: str = "dictionary",
        sense: str | None = None,
    ) -> None:
        problem = start if isinstance(start, Problem) else start.problem
        if isinstance(start, Problem) or basis is not None:
            start = warm.dictionary(problem, basis)
        self._first = start
        self.notation = NotationSwitch(self, notation, sense or problem.sense)
        self.notation.sense.on_change = self._reword
        self._undo = self.add(Button("take back", on_change=self._take_back))
        self.add(Button("hint", on_change=self._give_hint))
        self._finisher = self.add(Button("finish for me", on_change=self._finish))
        super().__init__(problem, sliders)
        self._restart(self._first, [])

    def standing(self, dictionary: Dictionary) -> str:
        """A sentence on where the reader stands."""
        return advice.standing(dictionary)

    def explain(self, before: Dictionary, entering: str, leaving: str) -> str:
        """A sentence on a pivot that the reader has made, good or bad."""
        return advice.judge(before, entering, leaving)

    def hint(self, dictionary: Dictionary) -> Hint:
        if advice.faults(dictionary) and any(s.dictionary.is_feasible for s in self.steps):
            return Hint(
                "Take pivots back until no variable is negative; then follow the ratio test."
            )
        return advice.suggest(dictionary, self.entering, "bland" if self.has_cycled else "dantzig")

    def rest(self, dictionary: Dictionary) -> Iterable[SimplexStep]:
        """The steps from here to the end."""
        return optimise(dictionary)

    def offers(self, dictionary: Dictionary) -> list[tuple[str, str]]:
        """The pivots whose points can be clicked in the picture."""
        return advice.neighbours(dictionary)

    def select(self, dictionary: Dictionary, name: str) -> Hint:
        """What a click on a column's cost or a row's name marks and says."""
        if name in dictionary.nonbasic:
            return Hint(advice.ratio_test(dictionary, name), name)
        return Hint(f"{name} is to leave; click the variable that takes its place.", None, name)

    @property
    def dictionary(self) -> Dictionary:
        return self.steps[-1].dictionary

    @property
    def has_cycled(self) -> bool:
        bases = [frozenset(step.basis) for step in self.steps if step.kind in ("start", "pivot")]
        return len(set(bases)) < len(bases)

    @property
    def _spoken(self) -> Dictionary:
        return self.notation.read(self.dictionary)

    def _mark(self, hint: Hint) -> None:
        self.message, self.entering, self.leaving = hint

    def _restart(self, start: Dictionary, moves: list[Move]) -> None:
        self.steps = [note("start", "", start)]
        self._history: list[tuple[Move, int]] = []  # each move, and the steps before it
        self._mark(Hint(f"{self.standing(self.notation.read(start))} {self.invitation}"))
        with suppress(LpvizError):  # with other data a pivot may be zero; the replay ends there
            for move in moves:
                self._play(move)
        self._undo.enabled = bool(self._history)

    def _reword(self) -> None:
        """Say again, in the other sense, what the last move did and what is marked."""
        message, entering, leaving = self.message, self.entering, self.leaving
        self._restart(self.steps[0].dictionary, [move for move, _ in self._history])
        if name := entering or leaving:
            text = message if entering and leaving else self.select(self._spoken, name).text
            self._mark(Hint(text, entering, leaving))

    def problem_changed(self) -> None:
        start = Dictionary.of(self.problem)
        with suppress(LpvizError):
            start = warm.at_basis(start, self._first.basis)
        self._restart(start, [move for move, _ in self._history])

    def _play(self, move: Move) -> None:
        before, done = self.dictionary, len(self.steps)
        if move:
            after = before.pivot(*move)
            text = f"{self.explain(self._spoken, *move)} {self.standing(self.notation.read(after))}"
            self.steps.append(replace(note("pivot", text, after, move[0]), leaving=move[1]))
        else:
            self.steps += islice(self.rest(before), MAX_FINISH)
            pivots = sum(step.kind == "pivot" for step in self.steps[done:])
            text = f"{count(pivots, 'more pivot')}. {self.notation.caption(self.steps[-1])}"
        self._history.append((move, done))
        self._undo.enabled = True
        self._mark(Hint(text))

    def _finish(self) -> None:
        self._play(None)
        self._keep_in_view()

    def _keep_in_view(self) -> None:
        """A bad pivot can land far outside the frame, and must be seen to."""
        for scene in self.path_scenes(self.steps, len(self.steps) - 1):
            here = (s for s in scene.with_role("current", "outside") if isinstance(s, Point))
            if not all(scene.window.contains(point.at, 0.02) for point in here):
                self.windows.pop(scene.name, None)

    def _take_back(self) -> None:
        if self._history:
            del self.steps[self._history.pop()[1] :]
        self._undo.enabled = bool(self._history)
        self._mark(Hint(self.standing(self._spoken)))

    def _give_hint(self) -> None:
        self._mark(self.hint(self._spoken))

    def click(self, target: str) -> None:
        verb, *names = target.split("\t")
        if verb == "leave" and self.entering and not self.leaving:
            names = [self.entering, *names]
        elif verb == "enter" and self.leaving and not self.entering:
            names = [*names, self.leaving]
        try:
            if len(names) == 2:
                self._play((names[0], names[1]))
                self._keep_in_view()
            elif names and names[0] in self.dictionary.form.order:
                self._mark(self.select(self._spoken, names[0]))
        except LpvizError as error:
            self._mark(Hint(f"Refused: {error}."))

    def _marks(self) -> list[Mark]:
        if self.problem.n > 3:
            return []
        marks = []
        for entering, leaving in self.offers(self.dictionary):
            at = self.dictionary.pivot(entering, leaving).x
            tip = f"Move to {show_point(at)}: {entering} enters, {leaving} leaves"
            line = zero_lines(self.dictionary.form).get(leaving)
            link = source_link(line) if line else ""
            marks.append(Mark(at, "candidate", tip, pivot_target(entering, leaving), link))
        return marks

    def _log(self) -> Note:
        pivots = [step for step in self.steps if step.kind == "pivot"]
        sign = 1 if self.notation.sense.value == self.problem.sense else -1
        shown = [
            f"{step.entering} for {step.leaving} gives {brief(sign * step.objective)}"
            for step in pivots[-_LOGGED:]
        ]
        text = "; ".join(["…"] * (len(pivots) > _LOGGED) + shown)
        return Note(f"{count(len(pivots), 'pivot')}: {text}" if pivots else "", "muted")

    def _now(self) -> SimplexStep:
        """The last step as the picture should show it: with the marks, and with its verdict."""
        d, last = self.dictionary, self.steps[-1]
        if last.kind == "unbounded" and not self.entering:
            return last
        kind = "pivot"
        if d.is_feasible and not d.gains() and d.phase == 2:
            kind = "optimal"
        elif d.is_feasible and self.entering in d.gains() and not d.blocking(self.entering or ""):
            is_held = d.form.artificials.intersection(d.shown_variables()[0])
            kind = "pivot" if is_held else "unbounded"
        return replace(last, kind=kind, entering=self.entering, leaving=self.leaving)

    def figure(self) -> Figure:
        d, style = self.dictionary, self.notation.style
        test = "dual" if self.leaving in advice.faults(d) and not d.gains() else "primal"
        marked = Marked(d, self.entering, self.leaving, test=test, style=style, clickable=True)
        steps = [*self.steps[:-1], self._now()]
        scenes = self.path_scenes(steps, len(steps) - 1, marks=self._marks())
        parts: list[Part] = [*written(marked.with_aim())]
        if scenes and has_meters(d) and style.notation != "revised":
            parts.append(meters(d, fullest(s.dictionary for s in steps), meters_title(d)))
        parts += [*notes(d, style), self._log()]
        self._finisher.enabled = steps[-1].kind != "optimal"
        summary = (
            f"basis ({', '.join(d.basis)}) at {show_point(d.x)} with objective "
            f"{show(d.objective)}. {self.standing(d)}"
        )
        return Figure([*scenes, Stack(parts)], summary, self.message)
