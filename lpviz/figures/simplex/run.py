"""A run of pivots: the path on the region, beside the dictionary in the reader's notation."""

from fractions import Fraction

from lpviz.drawing.figure import Figure, Note, Panel, Part, Stack
from lpviz.drawing.table import Cell, Table
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.negated import in_sense
from lpviz.engines.simplex.steps import SimplexStep, SimplexTrace, note
from lpviz.figures.controls import Choice
from lpviz.figures.problem import has_picture
from lpviz.figures.registry import shows
from lpviz.figures.runs import RunView
from lpviz.figures.simplex.marks import Style
from lpviz.figures.simplex.path import PathView, ratio_stops
from lpviz.figures.simplex.slacks import fullest, has_meters, meters, meters_title, zero_lines
from lpviz.figures.simplex.tables import (
    NOTATIONS,
    chosen_in,
    has_outcome,
    notes,
    outcome,
    step_tables,
)
from lpviz.figures.turntable import turnable
from lpviz.figures.view import Sliders, View
from lpviz.model.numbers import brief

_TABS = "before", "after"
_NARROW = 4  # nonbasic variables, of a dictionary that fits half a figure


class NotationSwitch:
    """Adds two menus to a view: dictionary, tableau or revised form; and max or min."""

    def __init__(self, view: View, notation: str, sense: str) -> None:
        self._notation = view.add(Choice("notation", list(NOTATIONS), notation))
        self.sense = view.add(Choice("sense", ["max", "min"], sense, group="more"))

    @property
    def style(self) -> Style:
        return Style(self._notation.value, self.sense.value)

    def read(self, dictionary: Dictionary) -> Dictionary:
        """The dictionary as sentences should speak of it, in the chosen sense."""
        return in_sense(dictionary, self.sense.value)

    def caption(self, step: SimplexStep) -> str:
        """A step's sentence, true of the tables as they are shown."""
        own = Style(sense=step.dictionary.problem.sense)
        text = step.text
        if step.retell and self.style != own:
            text = step.retell(step, self.read(step.dictionary))
        kind, i = zero_lines(step.dictionary.form).get(step.leaving or "", ("", 0))
        if kind == "row" and (row := step.dictionary.problem.labels[i]):
            slack = f"the slack {step.leaving} of {row}"
            return text.replace(f"; {step.leaving} reaches", f"; {slack} reaches", 1)
        return text

    def parts(self, step: SimplexStep) -> list[Part]:
        """A step's tables, and the notes that explain them."""
        return [*step_tables(step, self.style), *notes(step.dictionary, self.style)]


class PivotRun(RunView[SimplexStep], PathView):
    """The base of the figures of a run of pivots, whose timeline counts them."""

    def mark(self, step: SimplexStep) -> str:
        if step.kind not in ("start", "phase", "pivot", "flip"):
            return step.kind
        word = "phase two" if step.kind == "phase" else step.kind
        if step.kind == "pivot":
            pivots = (other for other in self.steps if other.kind == "pivot")
            word += f" {next(k for k, other in enumerate(pivots, 1) if other is step)}"
        if step.phase == 1:
            return f"{word}, {step.dictionary.goal_name} = {brief(step.dictionary.goal_value)}"
        return f"{word}, {brief(self.shown_objective(step))}"

    def shown_objective(self, step: SimplexStep) -> Fraction:
        return step.objective


@shows(SimplexTrace)
@turnable
class SimplexView(PivotRun):
    """A still has both dictionaries of a pivot. Live, the second is a click away."""

    usual_sliders = "cba"

    def __init__(
        self,
        trace: SimplexTrace,
        sliders: Sliders,
        *,
        notation: str = "dictionary",
        sense: str | None = None,
    ) -> None:
        self.shows_outcome = False
        self.notation = NotationSwitch(self, notation, sense or trace.problem.sense)
        self.notation.sense.on_change = self._mark_again
        super().__init__(trace, sliders)

    def _mark_again(self) -> None:
        self.offer(self.steps)

    def shown_objective(self, step: SimplexStep) -> Fraction:
        is_own = self.notation.sense.value == self.trace.problem.sense
        return step.objective if is_own else -step.objective

    def click(self, target: str) -> None:
        if target in _TABS:
            self.shows_outcome = target == _TABS[1]

    def _meters(self, title: str = "") -> list[Table]:
        dictionary = self.step.dictionary
        if not has_meters(dictionary) or self.notation.style.notation == "revised":
            return []
        return [meters(dictionary, self.kept("fullest", _fullest, self.steps), title)]

    def _tabbed(self) -> list[Table]:
        """The dictionary, and under it the meters or the next dictionary, as the reader picks."""
        step, style, bars = self.step, self.notation.style, self._meters()
        first = meters_title(step.dictionary) if bars else "Before the pivot"
        if not has_outcome(step, style):
            heading = [Table([[Cell(first, "muted")]], align="l")] if bars else []
            return [*chosen_in(step, style), *heading, *bars]
        tabs = [
            Cell(text, "chosen" if self.shows_outcome == k else "tool", click=_TABS[k])
            for k, text in enumerate((first, "After the pivot"))
        ]
        switch = Table([tabs], align="l")
        if not self.shows_outcome:
            return [*chosen_in(step, style), switch, *bars]
        if bars:
            return [*chosen_in(step, style), switch, *outcome(step, style, "")]
        return [*outcome(step, style), switch]

    def panels(self, is_live: bool = False) -> list[Panel]:
        step, style = self.step, self.notation.style
        stops = ratio_stops(step) if has_picture(self.problem) else []
        scenes = self.path_scenes(self.steps, self.index, draggable=True, marks=stops)
        remarks = notes(step.dictionary, style)
        if remark := getattr(self.trace, "remark", ""):
            remarks.append(Note(remark, "bad"))
        if scenes and is_live:
            return [*scenes, Stack([*self._tabbed(), *remarks])]
        first, *rest = step_tables(step, style)
        if scenes:
            bars = self._meters(meters_title(step.dictionary))
            return [*scenes, Stack([first, *bars, *rest, *remarks])]
        return side_by_side(step, [first, *rest], remarks)

    def live(self) -> Figure:
        return self.data.live(self.framed(self.panels(is_live=True)))

    def caption(self) -> str:
        return super().caption().replace(self.step.text, self.notation.caption(self.step))


def _fullest(steps: list[SimplexStep]) -> dict[str, Fraction]:
    return fullest(step.dictionary for step in steps)


def side_by_side(step: SimplexStep, tables: list[Table], remarks: list[Note]) -> list[Panel]:
    """For a figure with no picture: the tables in two panels, unless they are wide."""
    if len(tables) == 2 and len(step.dictionary.nonbasic) <= _NARROW:
        return [Stack([tables[0], *remarks]), tables[1]]
    return [Stack([*tables, *remarks])]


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
