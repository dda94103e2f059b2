"""A problem kept in step with the sliders on its parameters and entries."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import partial
from typing import Any

from lpviz.figures.controls import MAX_SLIDERS, Slider, requested_notches
from lpviz.figures.draft import Draft
from lpviz.figures.entries import Entry, edited, entries, entry_named, notches_around
from lpviz.figures.view import Sliders, View
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import joined
from lpviz.model.problem import Problem


class ProblemSliders:
    """`sliders` names parameters or entries (c1, b2, a12) with their ranges.

    If it is empty, every parameter gets a slider, or else, behind the "…", the entries of the
    `parts` named ("c", "b" and "a").
    """

    def __init__(
        self,
        view: View,
        problem: Problem,
        sliders: Sliders,
        on_change: Callable[[], object],
        parts: str = "",
    ) -> None:
        self.first, self.draft = problem, Draft(problem)
        self._view, self._on_change = view, on_change
        self._parameters: dict[str, Slider] = {}
        self._entries: dict[Entry, Slider] = {}  # by their lasting names
        self._named = bool(sliders)
        for name, request in sliders.items():
            self._add_named(name, request)
        if not sliders and parts:
            self._add_usual(parts)

    @property
    def problem(self) -> Problem:
        return self.draft.problem

    def _add_named(self, name: str, request: Any) -> None:
        problem = self.problem
        if name in problem.parameters:
            self._add_parameter(name, requested_notches(name, request))
        elif entry := entry_named(problem, name):
            self._add_entry(entry, requested_notches(name, request))
        else:
            known = f"the parameters {joined(problem.parameters)}, or " * bool(problem.parameters)
            raise LpvizError(
                f"{name} is not an option of this figure or a parameter of its problem; a slider "
                f"can move {known}an entry such as c1, b2 or a12, or write parse(text, {name}=1)"
            )

    def _add_usual(self, parts: str) -> None:
        problem = self.problem
        for name, value in problem.parameters.items():
            self._add_parameter(name, notches_around(value, abs(value)))
        if problem.parameters or problem.n + problem.m > MAX_SLIDERS:
            return
        chosen = [entry for entry in entries(problem) if entry.part in parts]
        for entry in chosen:
            if entry.part != "a" or len(chosen) <= MAX_SLIDERS:
                self._add_entry(entry, entry.usual_notches(problem), "sliders")

    def _add_parameter(self, name: str, values: tuple[Fraction, ...]) -> None:
        slider = Slider(name, values, self.first.parameters[name], on_change=self._parameter_moved)
        self._parameters[name] = self._view.add(slider)

    def _add_entry(self, entry: Entry, values: tuple[Fraction, ...], group: str = "") -> None:
        slider = Slider(entry.name, values, entry.read(self.problem), group=group)
        slider.on_change = partial(self._entry_moved, entry)
        self._entries[entry] = self._view.add(slider)

    def _entry_moved(self, lasting: Entry) -> None:
        if entry := self.draft.present(lasting):
            self.edit({entry: self._entries[lasting].value})

    def _parameter_moved(self) -> None:
        values = {name: slider.value for name, slider in self._parameters.items()}
        self.adopt(self.draft.with_base(self.first.with_parameters(**values)))

    def adopt(self, draft: Draft) -> None:
        problem = draft.problem  # first, since it may be refused
        self.draft = draft
        for name, slider in self._parameters.items():
            slider.show(draft.base.parameters[name])
        for lasting, slider in self._entries.items():
            entry = draft.present(lasting)
            slider.enabled = entry is not None
            if entry:
                slider.label = entry.name
                if (value := entry.read(problem)) != slider.value:
                    slider.show(value)
        self._on_change()

    def edit(self, changes: Mapping[Entry, Fraction]) -> None:
        self.adopt(self.draft.with_numbers(changes))

    def set_number(self, entry: Entry, value: Fraction) -> None:
        """If a slider's parameter sets this entry, that slider moves in its place."""
        draft = self.draft
        if base := next(self._bases_with(draft, entry, value), None):
            draft = draft.with_base(base)
        self.adopt(draft.with_numbers({entry: value}))

    def set_together(self, changes: Mapping[Entry, Fraction]) -> None:
        """A slider goes along only if its parameter sets one of these entries and nothing else."""
        draft = self.draft
        for entry, value in changes.items():
            for base in self._bases_with(draft, entry, value):
                if base == edited(draft.base, {draft.lasting(entry): value}):
                    draft = draft.with_base(base)
                    break
        self.adopt(draft.with_numbers(changes))

    def is_tied(self, entry: Entry) -> bool:
        return any(self._ties(self.draft, self.draft.lasting(entry)))

    def slider_values(self, entry: Entry) -> list[Fraction]:
        """What the entry is at each notch of a slider in sight that moves it, if there is one."""
        draft, lasting = self.draft, self.draft.lasting(entry)
        for name, rate in self._ties(draft, lasting):
            slider, now = self._parameters[name], lasting.read(draft.base)
            values = [now + rate * (notch - slider.value) for notch in slider.values]
            ends = self._readings(draft, lasting, name, slider.values[0], slider.values[-1])
            if list(ends) == [values[0], values[-1]]:
                return values
            return list(self._readings(draft, lasting, name, *slider.values))
        return (
            list(self._entries[lasting].values) if self._named and lasting in self._entries else []
        )

    def _readings(
        self, draft: Draft, lasting: Entry, name: str, *values: Fraction
    ) -> dict[Fraction, Problem]:
        """The problems that these values of a parameter give, by what the entry is in them."""
        found = {}
        for value in values:
            with suppress(LpvizError):
                base = draft.base.with_parameters(**{name: value})
                found[lasting.read(base)] = base
        return found

    def _ties(self, draft: Draft, lasting: Entry) -> Iterator[tuple[str, Fraction]]:
        """Each slider's parameter that moves this entry, and by how much for a unit."""
        if lasting.is_in_row and lasting.i >= draft.base.m:
            return
        now = lasting.read(draft.base)
        for name, slider in self._parameters.items():
            here = draft.base.parameters[name]
            for other in (slider.neighbour(1), slider.neighbour(-1)):
                if other != here and (readings := self._readings(draft, lasting, name, other)):
                    if rise := next(iter(readings)) - now:
                        yield name, rise / (other - here)
                    break

    def _bases_with(self, draft: Draft, entry: Entry, value: Fraction) -> Iterator[Problem]:
        """The text with one parameter so changed that the entry has this value."""
        lasting = draft.lasting(entry)
        for name, rate in self._ties(draft, lasting):
            guess = draft.base.parameters[name] + (value - lasting.read(draft.base)) / rate
            for tried in ((guess,), self._parameters[name].values):
                if base := self._readings(draft, lasting, name, *tried).get(value):
                    yield base
                    break

    def extremes(self) -> Iterator[Problem]:
        """The problem at both ends of the sliders that the user asked for."""
        for k in (0, -1) if self._named else ():
            for name, slider in self._parameters.items():
                with suppress(LpvizError):
                    base = self.draft.base.with_parameters(**{name: slider.values[k]})
                    yield self.draft.with_base(base).problem
            for lasting, slider in self._entries.items():
                if entry := self.draft.present(lasting):
                    with suppress(LpvizError):
                        yield edited(self.problem, {entry: slider.values[k]})
