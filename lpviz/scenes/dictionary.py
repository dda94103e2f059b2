"""A dictionary as a table, with a pivot's row and column marked."""

from collections.abc import Sequence
from fractions import Fraction

from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.steps import SimplexStep
from lpviz.model.numbers import brief
from lpviz.scenes.problem import MAX_COLUMNS, MAX_ROWS, signed_terms
from lpviz.scenes.table import Cell, Table, tabulate

_ROOM_FOR_TWO = 6  # rows; taller dictionaries are shown only after the pivot


def excerpt(names: Sequence[str], limit: int, keep: Sequence[str | None]) -> list[str]:
    """At most about `limit` names, among them those to keep."""
    return [name for k, name in enumerate(names) if k < limit or name in keep]


def pivot_role(basic: str, column: str, entering: str | None, leaving: str | None) -> str:
    if column == entering:
        return "pivot" if basic == leaving else "entering"
    return "leaving" if basic == leaving else ""


def dictionary_table(
    dictionary: Dictionary,
    entering: str | None = None,
    leaving: str | None = None,
    *,
    title: str = "",
    ratios: bool = False,
) -> Table:
    """With `ratios`, the ratio test for `entering` stands beside the rows."""
    all_basic, all_columns = dictionary.shown_variables()
    basis = excerpt(all_basic, MAX_ROWS, [leaving])
    columns = excerpt(all_columns, MAX_COLUMNS, [entering])
    if (len(basis), len(columns)) != (len(all_basic), len(all_columns)):
        title += f" (showing {len(basis)} of {len(all_basic)} rows"
        title += f", {len(columns)} of {len(all_columns)} columns)"
    limits = dictionary.ratios(entering) if entering and ratios else {}

    def line(name: str, value: Fraction, rates: list[Fraction]) -> list[Cell]:
        role = "leaving" if name == leaving else ""
        is_negative = value < 0 and name in basis
        terms = zip(columns, signed_terms(rates, columns), strict=True)
        return [
            Cell(name, role),
            Cell("=", role),
            Cell(brief(value), "negative" if is_negative else role),
            *(Cell(text, pivot_role(name, column, entering, leaving)) for column, text in terms),
            Cell(f"{entering} ≤ {brief(limits[name])}" if name in limits else "", "aside"),
        ]

    rows = [
        line(name, dictionary.value(name), [dictionary.coefficient(name, v) for v in columns])
        for name in basis
    ]
    costs = [dictionary.reduced_cost(name) for name in columns]
    rows.append(line(dictionary.goal_name, dictionary.goal_value, costs))
    align = "r" * (3 + len(columns)) + "l"
    return Table(rows, title=title.strip(), align=align, rules=[len(basis)], tight=True)


def step_tables(step: SimplexStep) -> list[Table]:
    """For a pivot, the dictionary before it, marked, and the one after it."""
    after = step.dictionary
    goal = f"{'maximise' if after.shown_sign > 0 else 'minimise'} {after.goal_name}"
    heading = f"Phase one: {goal}" if after.phase == 1 else goal.capitalize()
    if step.kind != "pivot":
        return [dictionary_table(after, step.entering, step.leaving, title=heading)]
    swap = f"{step.entering} enters, {step.leaving} leaves"
    if len(after.basis) > _ROOM_FOR_TWO:
        return [dictionary_table(after, step.leaving, step.entering, title=f"After {swap}")]
    before = step.before
    is_primal = (
        step.leaving in before.blocking(step.entering or "")
        and before.value(step.leaving or "") >= 0
    )
    return [
        dictionary_table(
            before, step.entering, step.leaving, title=f"Before: {swap}", ratios=is_primal
        ),
        dictionary_table(after, title="After the pivot"),
    ]


tabulate.register(Dictionary, lambda dictionary: [dictionary_table(dictionary)])
tabulate.register(
    SimplexStep, lambda step: [*step_tables(step), Table([[step.text]], align="l", wrap=True)]
)
