"""A run of pivots: the path on the region, beside the dictionary in the reader's notation."""

from lpviz.drawing.figure import Figure, Note, Panel, Part, Stack
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.negated import in_sense
from lpviz.engines.simplex.steps import SimplexStep, SimplexTrace, note
from lpviz.figures.controls import Choice
from lpviz.figures.registry import shows
from lpviz.figures.runs import RunView
from lpviz.figures.simplex.marks import Style
from lpviz.figures.simplex.path import PathView
from lpviz.figures.simplex.tables import NOTATIONS, notes, step_tables
from lpviz.figures.turntable import turnable
from lpviz.figures.view import Sliders, View


class NotationSwitch:
    """Adds two menus to a view: dictionary, tableau or revised form; and max or min."""

    def __init__(self, view: View, notation: str, sense: str) -> None:
        self._notation = view.add(Choice("notation", list(NOTATIONS), notation))
        self.sense = view.add(Choice("sense", ["max", "min"], sense))

    @property
    def style(self) -> Style:
        return Style(self._notation.value, self.sense.value)

    def read(self, dictionary: Dictionary) -> Dictionary:
        """The dictionary as sentences should speak of it, in the chosen sense."""
        return in_sense(dictionary, self.sense.value)

    def caption(self, step: SimplexStep) -> str:
        """A step's sentence, true of the tables as they are shown."""
        own = Style(sense=step.dictionary.problem.sense)
        if step.retell is None or self.style == own:
            return step.text
        return step.retell(step, self.read(step.dictionary))

    def parts(self, step: SimplexStep) -> list[Part]:
        """A step's tables, and the notes that explain them."""
        return [*step_tables(step, self.style), *notes(step.dictionary, self.style)]


@shows(SimplexTrace)
@turnable
class SimplexView(RunView[SimplexStep], PathView):
    usual_sliders = "cba"

    def __init__(
        self,
        trace: SimplexTrace,
        sliders: Sliders,
        *,
        notation: str = "dictionary",
        sense: str | None = None,
    ) -> None:
        super().__init__(trace, sliders)
        self.notation = NotationSwitch(self, notation, sense or trace.problem.sense)

    def panels(self) -> list[Panel]:
        parts = self.notation.parts(self.step)
        if remark := getattr(self.trace, "remark", ""):
            parts.append(Note(remark, "bad"))
        return [*self.path_scenes(self.steps, self.index, draggable=True), Stack(parts)]

    def caption(self) -> str:
        return super().caption().replace(self.step.text, self.notation.caption(self.step))


@shows(SimplexStep)
class OneStepView(PathView):
    def __init__(
        self, step: SimplexStep, *, notation: str = "dictionary", sense: str | None = None
    ) -> None:
        super().__init__(step.dictionary.problem, {})
        self.notation = NotationSwitch(self, notation, sense or self.problem.sense)
        self.step = step

    def figure(self) -> Figure:
        step = self.step
        scenes = self.path_scenes([note("start", "", step.before), step], 1)
        tables = Stack(self.notation.parts(step))
        return Figure([*scenes, tables], repr(step), self.notation.caption(step))
