"""The best point of an intersection, and the split of c that proves it: found, or tried by hand."""

from collections.abc import Sequence
from math import dist, hypot, inf

from lpviz.drawing.figure import Figure, Note, Stack
from lpviz.drawing.links import OBJECTIVE, Link
from lpviz.drawing.shapes import Arrow, Axes, Path, Point, Scene, Shape
from lpviz.drawing.table import Cell, Row, Table
from lpviz.drawing.window import Window
from lpviz.figures.cones.sets import EMPTY, SetView, line_shapes, set_name
from lpviz.figures.registry import shows
from lpviz.figures.view import Drag, View
from lpviz.geometry.sets.base import ConvexSet, Line, Maximum, pair, rounded, rounded_point
from lpviz.geometry.sets.pieces import Pair, plus
from lpviz.model.errors import LpvizError

_PARTS_SIZE = (290, 190)


def _split_table(
    region: ConvexSet, parts: Sequence[Pair], heights: Sequence[float], best: float | None
) -> Table:
    """Each part with the most that it can reach on its own set, and the bound that they sum to."""

    def written(value: float) -> str:
        return "no limit" if value == inf else rounded(value)

    rows: list[Row] = [
        [set_name(region, k), f"c{k + 1} = {rounded_point(part)}", written(height)]
        for k, (part, height) in enumerate(zip(parts, heights, strict=True))
    ]
    total = rounded_point(map(sum, zip(*parts, strict=True)))
    rows.append(["sum", total, Cell(written(sum(heights)), "strong")])
    if best is not None:
        rows.append(
            [Cell("best", "objective", link=OBJECTIVE), "", Cell(rounded(best), "objective")]
        )
    return Table(rows, ["set", "its part", "maximum"], align="lr", rules=[len(parts)])


@shows(Maximum)
class MaximumView(SetView):
    shared = ("region", "c")

    def __init__(self, found: Maximum) -> None:
        super().__init__(found.region, *([found.x] if found.x else []))
        self.c = found.c
        # A reader who looks for a split that does not exist needs room to go far.
        self._reach = (1.4 if found.parts else 3) * (max(map(abs, found.c)) or 1)

    def drag(self, event: Drag) -> None:
        if event.handle == "c":
            self.c = pair(event.at, "c")
        super().drag(event)

    def split(self, found: Maximum) -> Sequence[Pair]:
        return found.parts or ()

    def verdict(self, found: Maximum, bound: float) -> str:
        if found.x is None:
            proof = " Parts that sum to 0 would bound 0 by a negative number: their lines separate."
            return EMPTY + proof * bool(found.parts)
        if found.ray:
            return f"Unbounded: c·x grows for ever along {rounded_point(found.ray)}."
        opening = f"The maximum is {rounded(found.objective or 0)}, at {rounded_point(found.x)}"
        if len(self.region.sets) == 1:
            return f"{opening}, where the level line supports the set."
        if found.parts is None:
            return f"{opening}, but the sets only touch there, and no split of c proves it."
        return f"{opening}. Each part of c is largest there over its own set, which proves it."

    def handle(self) -> Shape:
        words = "Drag, or use the arrow keys, to change c"
        return Point(self.c, role="objective-handle", handle="c", tip=words, link=OBJECTIVE)

    def figure(self) -> Figure:
        region, window = self.region, self.window
        found = region.maximise(self.c)
        parts = self.split(found)
        heights = [one.height(part) for one, part in zip(region.sets, parts, strict=False)]
        marks: list[Shape] = []
        for k, (part, height) in enumerate(zip(parts, heights, strict=True)):
            if len(parts) > 1:
                label = f"c{k + 1}·x = {rounded(height)}"
                marks += line_shapes(part, height, window, "separator", label, set_name(region, k))
        if found.x and found.ray:
            end = plus(found.x, found.ray, float(window.height) / 3)
            marks.append(Arrow(found.x, end, role="ray", label="ray"))
        elif found.x and found.objective is not None:
            label = f"c·x = {rounded(found.objective)}"
            marks += line_shapes(self.c, found.objective, window, "level", label, OBJECTIVE)
            marks.append(Point(found.x, role="optimum", label=rounded_point(found.x)))
        table = _split_table(region, parts, heights, found.objective) if parts[1:] else Note("")
        sentence = self.verdict(found, sum(heights))
        panels = self.scene(marks), Stack([self._parts_scene(parts), table])
        return Figure(
            panels, self.summary(found, sentence), sentence, (Link(OBJECTIVE, "purple", ("c",)),)
        )

    def summary(self, found: Maximum, sentence: str) -> str:
        return repr(found)

    def _parts_scene(self, parts: Sequence[Pair]) -> Scene:
        reach = self._reach
        corners = [(-reach, -reach), (reach, reach)]
        window = self.hold(
            "parts", lambda: Window.around(corners, size=_PARTS_SIZE, equal=True, margin=0)
        )
        used = [(k, part) for k, part in enumerate(parts) if any(part) and len(parts) > 1]
        shapes: list[Shape] = []
        if len(used) == 2:
            (_, first), (_, second) = used
            shapes.append(Path([first, plus(first, second), second], role="guide"))
        shapes.append(Arrow((0, 0), self.c, role="objective", label="c", link=OBJECTIVE))
        shapes += [
            Arrow((0, 0), part, role="normal", label=f"c{k + 1}", link=set_name(self.region, k))
            for k, part in used
        ]
        total = tuple(map(sum, zip(*parts, strict=True)))
        is_split = len(parts) > 1 and dist(total, self.c) <= hypot(*self.c) / 1000
        title = (
            "c and its parts" if is_split else "Parts that sum to 0" if used else "The objective c"
        )
        return Scene([*shapes, self.handle()], window, Axes(), _PARTS_SIZE, title, "parts")


@shows(Maximum, "split")
class SplitByHandView(MaximumView):
    """The reader chooses the first part, and the second is what is left of c."""

    def __init__(self, found: Maximum) -> None:
        if len(found.region.sets) != 2:
            raise LpvizError("view='split' needs the intersection of exactly two sets")
        super().__init__(found)
        self.first = self.c

    def drag(self, event: Drag) -> None:
        if event.handle == "c1":
            self.first = pair(event.at, "the part")
        super().drag(event)

    def split(self, found: Maximum) -> Sequence[Pair]:
        return self.first, plus(self.c, self.first, -1)

    def handle(self) -> Shape:
        words = "Drag, or use the arrow keys, to change the first part of c"
        return Point(
            self.first, role="handle", handle="c1", tip=words, link=set_name(self.region, 0)
        )

    def verdict(self, found: Maximum, bound: float) -> str:
        if bound == inf:
            return "One part grows without limit on its own set, so this split proves nothing."
        opening = f"This split proves c·x ≤ {rounded(bound)}"
        if found.objective is None:
            return f"{opening}. {EMPTY}"
        if (gap := rounded(bound - found.objective)) == "0":
            return f"{opening}, which is the maximum to three decimals."
        return f"{opening}, which is {gap} above the maximum."

    def summary(self, found: Maximum, sentence: str) -> str:
        return sentence


@shows(Line)
def _line(line: Line) -> View:
    return MaximumView(line.region.maximise(line.a))
