"""The empty plane, on which the reader makes a region from its corners or from lines."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction

from lpviz.drawing.figure import Figure, Note, Part, Stack
from lpviz.drawing.problem_table import Sheet
from lpviz.drawing.region import RegionPicture
from lpviz.drawing.shapes import Dots, Label, Path, Point, Shape
from lpviz.drawing.window import Window
from lpviz.figures.draft import Draft
from lpviz.figures.editing import DRAW_HANDLE, Stroke, tools
from lpviz.figures.pen import as_row, left_of, on_paper, paper_steps
from lpviz.figures.problem_data import ProblemData
from lpviz.figures.view import Drag, Sliders, View
from lpviz.geometry.plane import XY, convex_hull
from lpviz.model.numbers import ONE, brief_point, count
from lpviz.model.problem import Problem

EMPTY = Problem([2, 1], [], [], sense="max", bounds=(None, None))
_PAPER, _CURSOR = "place a corner", "cursor"
_PUT, _DONE, _LINES = "edit-corner", "edit-done", "edit-lines"
_EXAMPLE = ((1, 1), (7, 1), (9, 4), (6, 7), (2, 6), (1, 1))  # in squares of the paper
_MOST_CORNERS = 24


class Sketch(ProblemData):
    """While it `is_open`, the rows are the sides of the corners' convex hull."""

    def __init__(self, view: View, sliders: Sliders, on_change: Callable[[], object]) -> None:
        super().__init__(view, EMPTY, sliders, on_change, "cba")
        self.is_open = True
        self.corners: list[XY] = []
        self.cursor: XY = ONE, ONE
        self._is_held = False  # the last corner, by the pointer
        view.hold("region", lambda: Window.around([(0, 0), (10, 8)], equal=True, margin=0.08))

    def figure(self) -> Figure:
        picture, m = self.picture(draggable=False), self.problem.m
        hull = convex_hull(self.corners)
        shapes = [*self._paper(picture), *(picture.base() if m else ())]
        shapes += [Path(hull, role="feasible-line")] * (len(hull) == 2)
        for corner in self.corners:
            is_vertex = corner in hull
            label = brief_point(corner) if is_vertex else ""
            shapes.append(Point(corner, role="current" if is_vertex else "vertex", label=label))
        parts = Sheet(self.problem).parts() if m else [Note("Its rows will appear here.", "muted")]
        summary = f"a plane with {count(len(hull), 'corner')} and {count(m, 'row')}"
        return Figure([picture.scene(shapes), Stack(parts)], summary, self._sentence(len(hull)))

    def _paper(self, picture: RegionPicture) -> Iterator[Shape]:
        window = picture.window
        (across, up), (x, y) = paper_steps(window), on_paper(window, window.corners[0])
        columns, rows = range(int(window.width / across) + 2), range(int(window.height / up) + 2)
        points = ((x + i * across, y + j * up) for i in columns for j in rows)
        yield Dots(list(filter(window.contains, points)), role="lattice")
        if not self.corners:
            yield Path([(i * across, j * up) for i, j in _EXAMPLE], role="guide")
            yield Label((5 * across, Fraction(7, 2) * up), "click anywhere", role="muted")

    def _sentence(self, corners: int) -> str:
        if not corners:
            return "Make a region of your own: click three or more points to be its corners."
        if corners == 1:
            return "That is one corner. Click two more."
        if corners == 2:
            return "That is one side. Click a corner off its line."
        return f"Each of the {corners} sides is a row. Click more corners, or “done” to optimise."

    def live(self, figure: Figure) -> Figure:
        if not self.is_open:
            return super().live(figure)
        scene, here = next(figure.scenes()), brief_point(self.cursor)
        tip = "The arrow keys move this ring; Enter puts a corner in it, or takes one out"
        ring = Point(self.cursor, role="handle", handle=_CURSOR, click=_PUT, tip=tip)
        shapes = [*(replace(shape, tip="") if shape.tip else shape for shape in scene.shapes), ring]
        verb = "× remove the" if self.cursor in self.corners else "+ put a"
        going_on = ("✓ done", _DONE) if self.problem.m else ("→ draw lines instead", _LINES)
        parts: list[Part] = [
            *figure.columns()[1],
            tools((f"{verb} corner at {here}", _PUT), going_on),
            Note("Corners can be dragged. By keyboard: move the ring, then Enter.", "hint"),
        ]
        return replace(figure, panels=[replace(scene, shapes=shapes, handle=_PAPER), Stack(parts)])

    def draw(self, event: Drag) -> bool:
        if event.handle not in (_PAPER, _CURSOR) or not self.is_open:
            return super().draw(event)
        at = on_paper(event.window, event.free)
        if event.keys:
            (x, y), (across, up) = on_paper(event.window, self.cursor), paper_steps(event.window)
            at = x + event.keys[0] * across, y + event.keys[1] * up
            self.cursor = at if event.window.contains(at) else self.cursor
            return True
        if self._is_held:
            others = self.corners[:-1]
        else:
            # The ring lies on the last corner, and is taken hold of in its place.
            taken = self.cursor if event.handle == _CURSOR else at
            others = [corner for corner in self.corners if corner != taken]
        if len(others) < _MOST_CORNERS:
            self.cursor, self._is_held = at, True
            self._enclose([*others, at])
        return True

    def release(self, handle: str) -> None:
        self._is_held, self.corners = False, list(dict.fromkeys(self.corners))
        super().release(handle)
        if handle == DRAW_HANDLE and self.is_fencing and not self.stroke:
            self.is_fencing = bool(self.region.rays)
            self.stroke = Stroke() if self.is_fencing else None

    def _click(self, otherwise: Callable[[str], None], target: str) -> None:
        self._is_held, self.is_fencing = False, target == _LINES
        if not self.is_open:
            super()._click(otherwise, target)
        elif target == _PUT:
            others = [corner for corner in self.corners if corner != self.cursor]
            is_new = others == self.corners and len(others) < _MOST_CORNERS
            self._enclose([*others, self.cursor] if is_new else others)
        elif target in (_DONE, _LINES):
            self.is_open, self.stroke = False, Stroke() if target == _LINES else None

    def _enclose(self, corners: list[XY]) -> None:
        self.corners, hull = corners, convex_hull(corners)
        sides = map(left_of, hull, (*hull[1:], *hull[:1])) if len(hull) > 2 else ()
        costs = self.draft.numbers
        self.adopt(Draft(self.draft.base, tuple(map(as_row, sides)), numbers=costs))
