"""The switch between dictionary, tableau and revised form, and between max and min."""

from lpviz.drawing.figure import Part
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.negated import in_sense
from lpviz.engines.simplex.steps import SimplexStep
from lpviz.figures.controls import Choice
from lpviz.figures.simplex.marks import Style
from lpviz.figures.simplex.tables import NOTATIONS, notes, step_tables
from lpviz.figures.view import View


class NotationSwitch:
    """Adds the two menus to a view."""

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
