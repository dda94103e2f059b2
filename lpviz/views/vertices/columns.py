"""A run of the simplex method in Dantzig's column geometry."""

from collections.abc import Mapping
from typing import Any

from lpviz.engines.simplex.steps import SimplexStep, SimplexTrace
from lpviz.engines.vertices.columns import Columns, column_geometry
from lpviz.scenes.dictionary import step_tables
from lpviz.scenes.figure import Note, Panel, Stack
from lpviz.scenes.problem import MAX_ROWS
from lpviz.scenes.region import xy
from lpviz.scenes.shapes import Axes, Scene
from lpviz.scenes.vertices.columns import LEGEND, column_shapes, column_table, extent, is_drawable
from lpviz.scenes.window import Window
from lpviz.views.base import Drag
from lpviz.views.registry import shows
from lpviz.views.space import AZIMUTH, ELEVATION, Turntable
from lpviz.views.steps import RunView


@shows(SimplexTrace, "columns")
class ColumnsView(RunView[SimplexStep]):
    def __init__(
        self,
        trace: SimplexTrace,
        sliders: Mapping[str, Any],
        *,
        azimuth: Any = AZIMUTH,
        elevation: Any = ELEVATION,
    ) -> None:
        super().__init__(trace, sliders, parts="b")
        self.turntable = Turntable(self, azimuth, elevation)

    def load(self, trace: Any) -> None:
        super().load(trace)
        first = self.steps[0].dictionary
        self.is_small = len(first.basis) in (2, 3) and len(first.form.order) <= MAX_ROWS
        self.columns = column_geometry(first.form) if self.is_small else None

    def drag(self, event: Drag) -> None:
        self.turntable.drag(event)

    def panels(self) -> list[Panel]:
        columns, step = self.columns, self.step
        if columns is None:
            need = (
                "a bounded region with more than the origin in it, and no free variable"
                if self.is_small
                else f"two or three rows, upper bounds included, and at most {MAX_ROWS} variables"
            )
            return [Stack([Note(f"A picture of the columns needs {need}."), *step_tables(step)])]
        notes = []
        if any(scale != 1 for scale in columns.scale.values()):
            notes.append(Note("The columns are scaled so that the masses add up to 1.", "muted"))
        if not is_drawable(columns, step):
            notes.append(Note("No simplex of columns meets the requirement line yet.", "muted"))
        return [self._scene(columns), Stack([column_table(columns, step), *notes])]

    def _scene(self, columns: Columns) -> Scene:
        labels = dict(enumerate(self.problem.labels))
        names = [*(labels.get(i) or f"row {i + 1}" for i in columns.rows), "objective"]
        if len(names) == 3:
            stage = self.turntable.stage(names, extent(columns))
            shapes = column_shapes(columns, self.step, stage.project)
            return stage.scene(stage.axes(), shapes, legend=LEGEND)
        window = self.hold("columns", lambda: Window.around(map(xy, extent(columns)), equal=False))
        flat = tuple(column_shapes(columns, self.step, xy))
        return Scene(flat, window, Axes(names[0], names[1]), name="columns", legend=LEGEND)
