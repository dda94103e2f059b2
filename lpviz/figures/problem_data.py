"""A problem whose numbers the reader changes, by sliders or by dragging its picture."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

from lpviz.drawing.region import OBJECTIVE_HANDLE, RegionPicture, handle_name
from lpviz.drawing.window import SIZE, fit_region, landmarks, snap, snap_step
from lpviz.figures.controls import Slider, requested_notches
from lpviz.figures.entries import Entry, edited, entries, notches_around
from lpviz.figures.objective import turned_objective
from lpviz.figures.view import Drag, Sliders, View
from lpviz.geometry.plane import COMPASS, XY, Region
from lpviz.model.errors import LpvizError
from lpviz.model.inequalities import Source
from lpviz.model.numbers import dot, joined
from lpviz.model.problem import Problem

MAX_OPEN_SLIDERS = 8
MAX_SLIDERS = 48


class ProblemData:
    """Adds sliders to a view and keeps `problem` in step with them and with drags.

    `sliders` names parameters or entries (c1, b2, a12) with their ranges. If it is empty, every
    parameter gets a slider, or else the entries of the `parts` named ("c", "b" and "a").
    """

    def __init__(
        self,
        view: View,
        problem: Problem,
        sliders: Sliders,
        on_change: Callable[[], object],
        parts: str = "",
    ) -> None:
        self.problem = self._first = self._unedited = problem
        self._view, self._on_change = view, on_change
        self._edits: dict[Entry, Fraction] = {}
        self._parameters: dict[str, Slider] = {}
        self._entries: dict[Entry, Slider] = {}
        self._named = bool(sliders)
        self._pictured: RegionPicture | None = None
        for name, request in sliders.items():
            self._add_named(name, request)
        if not sliders and parts:
            self._add_usual(parts)

    def _add_named(self, name: str, request: Any) -> None:
        problem = self.problem
        entry = next((entry for entry in entries(problem) if entry.name == name), None)
        if name in problem.parameters:
            self._add_parameter(name, requested_notches(name, request))
        elif entry:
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
        main = [entry for entry in chosen if entry.part != "a"]
        for entry in chosen if len(chosen) <= MAX_SLIDERS else main:
            is_open = entry.part != "a" and len(main) <= MAX_OPEN_SLIDERS
            self._add_entry(entry, entry.usual_notches(problem), "" if is_open else "more sliders")

    def _add_parameter(self, name: str, values: tuple[Fraction, ...]) -> None:
        slider = Slider(
            name, values, self.problem.parameters[name], on_change=self._parameter_moved
        )
        self._parameters[name] = self._view.add(slider)

    def _add_entry(self, entry: Entry, values: tuple[Fraction, ...], group: str = "") -> None:
        slider = Slider(entry.name, values, entry.read(self.problem), group=group)
        slider.on_change = partial(self._entry_moved, entry)
        self._entries[entry] = self._view.add(slider)

    def _entry_moved(self, entry: Entry) -> None:
        self.edit({entry: self._entries[entry].value})

    def _parameter_moved(self) -> None:
        before = self._unedited
        values = {name: slider.value for name, slider in self._parameters.items()}
        self._unedited = after = self._first.with_parameters(**values)
        # A slider takes back the entries it controls from any earlier drag.
        self._edits = {e: v for e, v in self._edits.items() if e.read(before) == e.read(after)}
        self.edit({})

    def edit(self, changes: Mapping[Entry, Fraction]) -> None:
        self._edits |= changes
        self.problem = edited(self._unedited, self._edits)
        for entry, slider in self._entries.items():
            if (value := entry.read(self.problem)) != slider.value:
                slider.show(value)
        self._on_change()

    # The rest is for problems in two variables.

    @property
    def region(self) -> Region:
        return self._view.kept("region", Region.of, self.problem)

    def _reach(self) -> Iterator[XY]:
        """Where the region gets to at the ends of the sliders that the user asked for."""
        ends: list[Callable[[], Problem]] = []
        for name, slider in self._parameters.items():
            build = self._unedited.with_parameters
            ends += [partial(build, **{name: slider.values[k]}) for k in (0, -1)]
        for entry, slider in self._entries.items():
            ends += [partial(edited, self.problem, {entry: slider.values[k]}) for k in (0, -1)]
        for end in ends if self._named else ():
            with suppress(LpvizError):
                if not (region := Region.of(end())).is_empty:
                    yield from landmarks(region)

    def picture(
        self,
        include: Iterable[XY] = (),
        *,
        equal: bool | None = None,
        size: tuple[int, int] = SIZE,
        draggable: bool = True,
        **looks: Any,
    ) -> RegionPicture:
        """The region in the view's held window, first fitted to hold `include` as well."""
        window = self._view.hold(
            "region",
            lambda: fit_region(
                self.region, include=include, prefer=self._reach(), size=size, equal=equal
            ),
        )
        handles = self._movable() if draggable else []
        if not self._pictured or self._pictured.window is not window:
            bare = RegionPicture(self.problem, self.region, window, size)
            self._pictured = replace(bare, spot=bare.clear_spot())
        spot = self._pictured.spot
        return RegionPicture(
            self.problem, self.region, window, size, handles=handles, spot=spot, **looks
        )

    def _movable(self) -> list[Source]:
        """Every row, and every bound but a sign."""
        sources = [("row", i) for i in range(self.problem.m)]
        for j, pair in enumerate(self._first.bounds):
            sources += [(end, j) for end, limit in zip(("low", "high"), pair, strict=True) if limit]
        return sources

    def drag(self, event: Drag) -> None:
        """Move the line or turn the objective that `event` has hold of, if it is one of those."""
        if event.handle == OBJECTIVE_HANDLE and self._pictured:
            picture = replace(self._pictured, problem=self.problem, region=self.region)
            c = turned_objective(picture, event, max(map(abs, self._first.c)))
            self._set_costs({Entry("c", j): value for j, value in enumerate(c)})
        for source in self._movable():
            if event.handle == handle_name(source):
                self._move_line(source, event)

    def _move_line(self, source: Source, event: Drag) -> None:
        kind, k = source
        entry = Entry("b" if kind == "row" else kind, k)
        a = self.problem.A[k] if kind == "row" else COMPASS[k]
        step = snap_step(abs(a[0]) * event.window.width + abs(a[1]) * event.window.height, 100)
        if slider := self._entries.get(entry):
            notch = (slider.values[-1] - slider.values[0]) / max(len(slider.values) - 1, 1)
            step = max(step, min(snap_step(notch, 1), 2 * step))
        now, target = entry.read(self.problem), dot(a, event.free)
        if event.keys:
            # A key that points along the line still moves it: right and up raise the limit.
            way = dot(a, map(Fraction, event.keys)) or event.keys[0] + event.keys[1]
            target = now + step * sum(map(abs, event.keys)) * ((way > 0) - (way < 0))
        if not self._move_parameter(entry, target, bool(event.keys)):
            self.edit({entry: snap(target, step)})

    def _set_costs(self, costs: Mapping[Entry, Fraction]) -> None:
        """A slider whose parameter sets a cost and nothing else goes along."""
        for entry, cost in costs.items():
            for name, wanted in self._parameters_for(entry, cost):
                with suppress(LpvizError):
                    after = self._unedited.with_parameters(**{name: wanted})
                    if after == edited(self._unedited, {entry: cost}):
                        self._parameters[name].show(wanted)
                        self._unedited = after
                        break
        self.edit(costs)

    def _parameters_for(self, entry: Entry, target: Fraction) -> Iterator[tuple[str, Fraction]]:
        """Each slider that moves this entry, and its value for `target` if the tie is linear."""
        now = entry.read(self._unedited)
        for name, slider in self._parameters.items():
            other = slider.neighbour(1 if slider.value < slider.values[-1] else -1)
            try:
                rise = entry.read(self._unedited.with_parameters(**{name: other})) - now
            except LpvizError:
                continue
            if rise:
                yield name, slider.value + (target - now) * (other - slider.value) / rise

    def _move_parameter(self, entry: Entry, target: Fraction, by_key: bool) -> bool:
        """If a slider's parameter sets this entry, move that slider in its place."""
        if not (found := next(self._parameters_for(entry, target), None)):
            return False
        slider, wanted = self._parameters[found[0]], found[1]
        nearest = min(slider.values, key=lambda value: abs(value - wanted))
        if by_key and nearest == slider.value:
            nearest = slider.neighbour((wanted > nearest) - (wanted < nearest))
        slider.value = nearest
        self._parameter_moved()
        return True
