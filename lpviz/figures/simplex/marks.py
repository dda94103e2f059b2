"""What the notations share: which variables to show, what is marked, and what can be clicked."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from lpviz.drawing.links import OBJECTIVE, Links, source_link
from lpviz.drawing.problem_table import MAX_COLUMNS, MAX_ROWS
from lpviz.drawing.table import Cell
from lpviz.engines.simplex.advice import faults
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.rules import dual_ratios
from lpviz.figures.simplex.slacks import variable_links, zero_lines
from lpviz.model.notation import linear
from lpviz.model.numbers import brief

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def _excerpt(names: Sequence[str], limit: int, keep: Sequence[str | None]) -> list[str]:
    """At most about `limit` names, among them those to keep."""
    return [name for k, name in enumerate(names) if k < limit or name in keep]


def pivot_target(entering: str, leaving: str) -> str:
    """The `click` of anything that stands for this pivot. No name can hold a tab."""
    return f"pivot\t{entering}\t{leaving}"


def ratio_test_of(before: Dictionary, entering: str, leaving: str) -> str:
    """Which ratio test, if either, chose this pivot."""
    if leaving not in faults(before):
        return "primal" * (leaving in before.blocking(entering))
    is_dual_feasible = before.phase == 2 and not before.gains()
    return "dual" * (is_dual_feasible and entering in dual_ratios(before, leaving))


def _polynomial(constant: Fraction, coefficients: Sequence[Fraction]) -> str:
    """
    >>> _polynomial(Fraction(2), [Fraction(0), Fraction(-1), Fraction(1, 2)])
    '2 - ε² + 1/2 ε³'
    """
    powers = ["ε" + str(k + 1).translate(_RAISED) * (k > 0) for k in range(len(coefficients))]
    small = re.sub(r"(?<![/\d])(\d+) ε", r"\1ε", linear(coefficients, powers, write=brief))
    if not constant or not any(coefficients):
        return brief(constant) if constant else small
    return f"{brief(constant)} " + (f"- {small[1:]}" if small[0] == "-" else f"+ {small}")


@dataclass(frozen=True)
class Style:
    """`notation` is dictionary, tableau or revised; a `sense` other than the problem's negates z.

    Values are polynomials in ε if `perturbed` names the basis whose rows got ε, ε², ...
    """

    notation: str = "dictionary"
    sense: str = ""
    perturbed: tuple[str, ...] = ()


@dataclass(frozen=True)
class Marked:
    """A dictionary with marks, to be written down. `test` is its ratio test: primal or dual."""

    dictionary: Dictionary
    entering: str | None = None
    leaving: str | None = None
    title: str = ""
    test: str = ""
    style: Style = Style()
    clickable: bool = False

    @cached_property
    def _shown(self) -> tuple[list[str], list[str]]:
        return self.dictionary.shown_variables()

    @cached_property
    def basis(self) -> list[str]:
        return _excerpt(self._shown[0], MAX_ROWS, [self.leaving])

    @cached_property
    def columns(self) -> list[str]:
        return _excerpt(self._shown[1], MAX_COLUMNS, [self.entering])

    @cached_property
    def variables(self) -> list[str]:
        return sorted([*self.basis, *self.columns], key=self.dictionary.form.order.__getitem__)

    @property
    def heading(self) -> str:
        rows, columns = map(len, self._shown)
        if (len(self.basis), len(self.columns)) == (rows, columns):
            return self.title
        part = f"{len(self.basis)} of {rows} rows, {len(self.columns)} of {columns} columns"
        return f"{self.title} (showing {part})".strip()

    @cached_property
    def sign(self) -> int:
        """−1 if the goal is written negated, to turn max into min or min into max."""
        own = self.dictionary.problem.sense
        return -1 if self.dictionary.phase == 2 and self.style.sense not in ("", own) else 1

    @property
    def links(self) -> Links:
        return variable_links(self.dictionary, self.entering, self.leaving)

    def goal(self, sign: int) -> Cell:
        return self.of_goal("−" * (sign < 0) + self.dictionary.goal_name, is_first=True)

    def of_goal(self, text: str, role: str = "", is_first: bool = False) -> Cell:
        """A cell in the goal's row, which outside phase one has the objective's colour."""
        if self.dictionary.phase == 1:
            return Cell(text, role)
        return Cell(text, role or "objective", link=OBJECTIVE * bool(role or is_first))

    @property
    def aim(self) -> str:
        verb = "maximise" if self.sign * self.dictionary.shown_sign > 0 else "minimise"
        aim = f"{verb} {self.goal(self.sign).text}"
        return f"Phase one: {aim}" if self.dictionary.phase == 1 else aim.capitalize()

    def with_aim(self) -> "Marked":
        return replace(self, title=self.aim)

    @cached_property
    def _faults(self) -> list[str]:
        return faults(self.dictionary)

    def name(self, basic: str) -> Cell:
        role = "leaving" if basic == self.leaving else ""
        return Cell(basic, role, click=f"leave\t{basic}" * self.clickable)

    def value(self, basic: str) -> Cell:
        role = "negative" if basic in self._faults else "leaving" if basic == self.leaving else ""
        click = f"leave\t{basic}" * (self.clickable and role == "negative")
        return Cell(self._amount(basic, Fraction(1)), role, click=click)

    def _amount(self, basic: str, divisor: Fraction) -> str:
        value = self.dictionary.value(basic) / divisor
        if not self.style.perturbed:
            return brief(value)
        parts = self.dictionary.perturbation(basic, self.style.perturbed)
        return _polynomial(value, [part / divisor for part in parts])

    def goal_value(self, sign: int) -> Cell:
        d = self.dictionary
        parts = [-sign * d.reduced_cost(name) for name in self.style.perturbed]
        return self.of_goal(_polynomial(sign * d.goal_value, parts))

    def entry(self, text: str, basic: str, column: str) -> Cell:
        role = "leaving" if basic == self.leaving else ""
        if column == self.entering:
            role = "pivot" if role else "entering"
        if not self.clickable or column not in self.columns:
            return Cell(text, role)
        tip = f"Pivot here: {column} enters, {basic} leaves"
        return Cell(text, role, tip, pivot_target(column, basic))

    def cost(self, text: str, column: str, is_heading: bool = False) -> Cell:
        role = "entering" if column == self.entering else ""
        cell = Cell(text, role) if is_heading else self.of_goal(text, role)
        if not self.clickable or column not in self.columns:
            return cell
        return replace(cell, tip=f"See how far {column} can grow", click=f"enter\t{column}")

    def limit(self, basic: str) -> Cell:
        """One row's part in the primal ratio test."""
        role = "leaving" if basic == self.leaving else "aside"
        if self.test != "primal" or not self.entering or basic in self._faults:
            return Cell("", "aside")
        if (rate := self.dictionary.coefficient(basic, self.entering)) >= 0:
            return Cell("no limit", role)
        text = f"allows {self._amount(basic, -rate)}"
        if basic != self.leaving:
            return Cell(text, role)
        line = zero_lines(self.dictionary.form).get(basic)
        return Cell(text, "chosen", link=source_link(line) if line else "")

    def dual_limits(self, columns: Sequence[str]) -> list[Cell]:
        """The dual ratio test, a cell for each column; none unless that is the test."""
        if self.test != "dual" or not self.leaving:
            return []
        ratios = dual_ratios(self.dictionary, self.leaving)
        texts = {v: brief(ratios[v]) if v in ratios else "" for v in columns}
        return [
            Cell(text, "strong" if v == self.entering else "muted") for v, text in texts.items()
        ]
