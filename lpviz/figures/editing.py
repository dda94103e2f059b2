"""What a live figure of a problem has that its still has not: dials, tools, handles and a hint."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from lpviz.drawing.figure import Figure, Note, Part, Stack
from lpviz.drawing.links import Link, Links, row_link
from lpviz.drawing.problem_table import MAX_ROWS, ProblemTable, Sheet, row_label
from lpviz.drawing.region import OBJECTIVE_HANDLE, RegionPicture
from lpviz.drawing.shapes import Point, Scene, Shape
from lpviz.drawing.table import Cell, Table
from lpviz.drawing.theme import LINK_COLOURS
from lpviz.figures.draft import Draft
from lpviz.figures.plane_tracks import turn_place
from lpviz.figures.still import GRIPS
from lpviz.geometry.plane import XY
from lpviz.model.inequalities import Source
from lpviz.model.numbers import brief_point, joined
from lpviz.model.problem import Problem

ADD_CLICK, PLACE_CLICK = "edit-draw", "edit-place"
DRAW_HANDLE, TURN_PREFIX = "draw a row", "turn-"
_HOW_TO_DRAW = "Draw the new row’s line: drag across the picture, or click two of its points."


@dataclass(frozen=True)
class Stroke:
    """A row that is being drawn, and the problem as it was `before`."""

    start: XY | None = None
    end: XY | None = None
    before: Draft | None = None


def tools(*offers: tuple[str, str]) -> Table:
    """Quiet things to click, each a text and its target."""
    return Table([[Cell(text, "tool", click=target)] for text, target in offers], align="l")


def lasting_colours(draft: Draft) -> Links:
    """A row keeps its colour when one above it is removed."""
    rows, count = draft.rows, len(LINK_COLOURS)
    if not draft.removed or len(rows) > count:
        return ()
    spare = (colour for k, colour in enumerate(LINK_COLOURS) if k not in rows)
    colours = (LINK_COLOURS[k] if k < count else next(spare) for k in rows)
    return tuple(Link(row_link(i), colour) for i, colour in enumerate(colours))


def _sheet_of(part: Part, problem: Problem) -> Sheet | None:
    sheet = part.sheet if isinstance(part, ProblemTable) else None
    return sheet if sheet and sheet.problem is problem else None


def has_table(figure: Figure, problem: Problem) -> bool:
    return any(_sheet_of(table, problem) for table in figure.tables())


@dataclass(frozen=True)
class Overlay:
    """With `wants_table`, a figure that lacks the problem's table gets it for its last panel."""

    draft: Draft
    picture: RegionPicture | None
    loose: Sequence[Source]
    reshapes: bool
    wants_table: bool
    stroke: Stroke | None

    def on(self, figure: Figure) -> Figure:
        problem, columns = self.draft.problem, figure.columns()
        plane = next((s for s in figure.scenes() if s.name == "region" and self.picture), None)
        is_editable = has_table(figure, problem)
        if self.wants_table and not is_editable:
            keeps_last = any(part is plane for part in columns[-1]) or (
                len(columns) == 1 and any(figure.scenes())
            )
            columns = [*(columns if keeps_last else columns[:-1]), Sheet(problem).parts()]
            is_editable = True

        def alive(part: Part) -> Sequence[Part]:
            if sheet := _sheet_of(part, problem):
                table = replace(sheet, dials=True, tools=self.reshapes, loose=self.loose).parts()
                return [*table, *self._under_table(plane)]
            if plane is None or part is not plane:
                return [part]
            if self.stroke and is_editable:
                return [self._paper(plane, self.stroke)]
            return [self._with_turn_handles(plane) if self.reshapes else plane]

        panels = [[new for part in column for new in alive(part)] for column in columns]
        is_drawing = plane and is_editable and self.stroke and not self.stroke.end
        return replace(
            figure,
            caption=_HOW_TO_DRAW if is_drawing else figure.caption,
            panels=[column[0] if len(column) == 1 else Stack(column) for column in panels],
            links=(*lasting_colours(self.draft), *figure.links),
        )

    def _under_table(self, plane: Scene | None) -> Iterator[Part]:
        if self.stroke and plane:
            yield tools(("× stop drawing", ADD_CLICK), ("+ place one for me", PLACE_CLICK))
            yield Note("Afterwards, click its ≤ or ≥ to allow the other side.", "hint")
            return
        if self.reshapes and self.draft.problem.m < MAX_ROWS:
            yield tools(("+ add a row", ADD_CLICK if plane else PLACE_CLICK))
        handles = {shape.handle for shape in plane.shapes} if plane else set()
        things = ["a line"] * any(handle.startswith("row-") for handle in handles)
        things += ["the arrow"] * (OBJECTIVE_HANDLE in handles)
        yield Note(f"Drag {joined([*things, 'any underlined number'], 'or')}.", "hint")

    def _paper(self, plane: Scene, stroke: Stroke) -> Scene:
        """Nothing else can be taken hold of, so that a line can start anywhere."""
        kept = (shape for shape in plane.shapes if shape.role not in GRIPS)
        shapes = [replace(shape, handle="", click="", tip="") for shape in kept]
        ends = filter(None, (stroke.start, stroke.end))
        shapes += [Point(end, role="selected", label=brief_point(end)) for end in ends]
        return replace(plane, shapes=shapes, handle=DRAW_HANDLE)

    def _with_turn_handles(self, plane: Scene) -> Scene:
        shapes: list[Shape] = []
        rings = [s for s in plane.with_role("handle") if s.handle.startswith("row-")]
        for shape in plane.shapes:
            if self.picture and isinstance(shape, Point) and any(shape is r for r in rings):
                i = int(shape.handle.removeprefix("row-")) - 1
                tip = f"Drag, or use the arrow keys, to turn {row_label(self.draft.problem, i)}"
                at, handle = turn_place(self.picture, i, shape.at)[0], f"{TURN_PREFIX}{i + 1}"
                shapes.append(
                    Point(at, role="turn-handle", handle=handle, tip=tip, link=row_link(i))
                )
            shapes.append(shape)
        return replace(plane, shapes=shapes)
