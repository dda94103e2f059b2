"""A problem that the reader changes by its numbers, its lines and its arrow."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

from lpviz.drawing.figure import Figure
from lpviz.drawing.problem_table import (
    NEXT_RELATION,
    RELATION_CLICK,
    REMOVE_CLICK,
    SENSE_CLICK,
    has_room,
    limits,
)
from lpviz.drawing.region import OBJECTIVE_HANDLE, RegionPicture, handle_name, xy
from lpviz.drawing.shapes import Arrow, Point, Shape
from lpviz.drawing.window import SIZE, Place, fit_region, landmarks
from lpviz.figures import editing
from lpviz.figures.controls import MAX_OPEN_SLIDERS, MAX_SLIDERS, Toggle
from lpviz.figures.editing import ADD_CLICK, DRAW_HANDLE, PLACE_CLICK, TURN_PREFIX, Stroke
from lpviz.figures.entries import Entry, entry_named
from lpviz.figures.pen import drawn_row, on_paper, plain_row, some_row
from lpviz.figures.plane_tracks import objective_track, shift_track, turn_track
from lpviz.figures.problem_sliders import ProblemSliders
from lpviz.figures.view import Drag, Sliders, Track, View
from lpviz.geometry.plane import COMPASS, XY, Region
from lpviz.model.inequalities import Source
from lpviz.model.problem import Problem

__all__ = ["MAX_OPEN_SLIDERS", "MAX_SLIDERS", "ProblemData"]


class ProblemData(ProblemSliders):
    """It becomes the view's `editor`.

    If the `parts` include "a", the view takes any problem in these variables, and so rows can be
    turned, added and removed too.
    """

    def __init__(
        self,
        view: View,
        problem: Problem,
        sliders: Sliders,
        on_change: Callable[[], object],
        parts: str = "",
    ) -> None:
        super().__init__(view, problem, sliders, on_change, parts)
        self._offers_table, self.reshapes = bool(parts), "a" in parts
        self.show_table = Toggle("the problem")
        self.stroke: Stroke | None = None
        self.is_fencing = False  # drawing one line after another, until they close
        self._pictured: RegionPicture | None = None
        self._spot: tuple[float, float] | None = None
        view.editor = self
        # A view's own `click` knows only its own targets, so it never sees those of the table.
        view.click = partial(self._click, view.click)  # type: ignore[method-assign]

    def live(self, figure: Figure) -> Figure:
        # Only a drawn figure tells whether it lacks the table, and so has a use for the toggle.
        lacks_table = has_room(self.problem) and not editing.has_table(figure, self.problem)
        if lacks_table and self._offers_table and self.show_table not in self._view.controls:
            self._view.add(self.show_table)
        return editing.Overlay(
            self.draft,
            self._pictured,
            limits(self.first),
            self.reshapes,
            self.show_table.value,
            self.stroke,
        ).on(figure)

    def track(self, name: str) -> Track | None:
        problem = self.problem
        if entry := entry_named(problem, name):
            now, lasting = entry.read(problem), self.draft.lasting(entry)
            values = self.slider_values(entry) or lasting.dial_values(self.draft.full, now)
            return Track.through(values, now)
        is_ours = name.startswith(("row-", "low-", "high-", TURN_PREFIX, OBJECTIVE_HANDLE))
        if not is_ours or not (picture := self._present_picture()):
            return None
        if entry := self._line_entry(name):
            a = xy(problem.A[entry.i]) if entry.is_in_row else COMPASS[entry.i]
            given = self.slider_values(entry) if self.is_tied(entry) else ()
            return shift_track(picture, a, entry.read(problem), given) if any(a) else None
        if name == OBJECTIVE_HANDLE:
            feet = (s.start for s in self._shapes("objective") if isinstance(s, Arrow))
            return self._objective_track(picture, next(feet, picture.anchor))
        if (i := self._row_in(name, TURN_PREFIX)) is not None:
            for ring in self._shapes("handle"):
                if isinstance(ring, Point) and ring.handle == handle_name(("row", i)):
                    return turn_track(picture, i, ring.at)
        return None

    def move(self, name: str, value: Any) -> None:
        if entry := entry_named(self.problem, name) or self._line_entry(name):
            self.set_number(entry, Fraction(value))
        elif name == OBJECTIVE_HANDLE:
            self.set_together({Entry("c", j): cost for j, cost in enumerate(value)})
        elif (i := self._row_in(name, TURN_PREFIX)) is not None:
            row = Entry("a", i, 0), Entry("a", i, 1), Entry("b", i)
            self.set_together(dict(zip(row, value, strict=True)))

    def _click(self, otherwise: Callable[[str], None], target: str) -> None:
        draft, stroke, self.stroke = self.draft, self.stroke, None
        if target == SENSE_CLICK:
            self.adopt(replace(draft, sense="min" if self.problem.sense == "max" else "max"))
        elif (i := self._row_in(target, RELATION_CLICK)) is not None:
            self.adopt(draft.with_relation(i, NEXT_RELATION[self.problem.relations[i]]))
        elif (i := self._row_in(target, REMOVE_CLICK)) is not None:
            self.adopt(draft.without_row(i))
        elif target == ADD_CLICK:
            self.stroke = None if stroke else Stroke()
        elif target == PLACE_CLICK:
            picture = self._present_picture()
            row = some_row(self.region, picture.window) if picture else plain_row(self.problem)
            self.adopt(draft.with_row(row))
        elif not target.startswith("edit-"):
            otherwise(target)

    def _row_in(self, name: str, prefix: str) -> int | None:
        """The row that a name such as turn-2 speaks of, if it is still there."""
        number = name.removeprefix(prefix)
        is_row = name.startswith(prefix) and number.isdecimal()
        return int(number) - 1 if is_row and 0 < int(number) <= self.problem.m else None

    # The rest is for problems in two variables.

    @property
    def region(self) -> Region:
        return self._view.kept("region", Region.of, self.problem)

    def _reach(self) -> Iterator[XY]:
        for region in map(Region.of, self.extremes()):
            if not region.is_empty:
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
            self._spot = RegionPicture(self.problem, self.region, window, size).clear_spot()
        self._pictured = RegionPicture(
            self.problem, self.region, window, size, handles=handles, spot=self._spot, **looks
        )
        return self._pictured

    def _present_picture(self) -> RegionPicture | None:
        if not self._pictured and self.problem.n == 2:
            self._view.figure()  # which fits the window, if it has one
        picture = self._pictured
        if not picture or picture.problem is self.problem:
            return picture
        return replace(picture, problem=self.problem, region=self.region, handles=self._movable())

    def _shapes(self, role: str) -> Iterator[Shape]:
        """As they are drawn, since a view may put the arrow or a ring where it likes."""
        scenes = (scene for scene in self._view.figure().scenes() if scene.name == "region")
        return (shape for scene in scenes for shape in scene.with_role(role))

    def _movable(self) -> list[Source]:
        return [*(("row", i) for i in range(self.problem.m)), *limits(self.first)]

    def _line_entry(self, handle: str) -> Entry | None:
        """The number that dragging a line changes."""
        kind, dash, number = handle.partition("-")
        if not dash or kind not in ("row", "low", "high"):
            return None
        return entry_named(self.problem, ("b" if kind == "row" else kind) + number)

    def _objective_track(self, picture: RegionPicture, foot: Place) -> Track:
        return objective_track(picture, foot, xy(self.first.c))

    def drag(self, event: Drag) -> None:
        """For a view that turns the objective by a handle of its own, about the anchor."""
        if event.handle == OBJECTIVE_HANDLE and (picture := self._present_picture()):
            track = self._objective_track(picture, picture.anchor)
            self.move(event.handle, track.reached(event, picture.size))

    def draw(self, event: Drag) -> bool:
        """The row follows the pointer from where it first came down."""
        if event.handle != DRAW_HANDLE:
            return False
        if event.keys and self.stroke:
            self._view.click(PLACE_CLICK)
        elif stroke := self.stroke:
            at = on_paper(event.window, event.free)
            if stroke.start is None:
                self.stroke = Stroke(at)
            elif at not in (stroke.start, stroke.end):
                before = stroke.before or self.draft
                region = self._view.kept("drawn on", Region.of, before.problem)
                self.stroke = Stroke(stroke.start, at, before)
                row = drawn_row(region, event.window, stroke.start, at, self.is_fencing)
                self.adopt(before.with_row(row))
        return True

    def release(self, handle: str) -> None:
        """After a mere click the pen stays down, so that a second click can end the line."""
        if handle == DRAW_HANDLE and self.stroke and self.stroke.end:
            self.stroke = None
