"""The switch between dictionary, tableau and revised form, and between max and min."""

from lpviz.engines.simplex.steps import SimplexStep
from lpviz.scenes.dictionary import NOTATIONS, notes, step_tables
from lpviz.scenes.figure import Part
from lpviz.scenes.sheet import Style
from lpviz.views.base import View
from lpviz.views.controls import Choice


class NotationSwitch:
    """Adds the two menus to a view."""

    def __init__(self, view: View, notation: str, sense: str) -> None:
        self._notation = view.add(Choice("notation", list(NOTATIONS), notation))
        self._sense = view.add(Choice("sense", ["max", "min"], sense))

    @property
    def style(self) -> Style:
        return Style(self._notation.value, self._sense.value)

    def parts(self, step: SimplexStep) -> list[Part]:
        """A step's tables, and the notes that explain them."""
        return [*step_tables(step, self.style), *notes(step.dictionary, self.style)]
