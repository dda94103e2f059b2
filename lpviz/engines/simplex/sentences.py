"""The steps of the primal and the dual simplex method, with their sentences.

A step's `retell` words it afresh for a table that shows −z, or a tableau.
"""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from lpviz.engines.simplex.advice import standing
from lpviz.engines.simplex.cycles import CYCLE_TEXT
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.rules import Rule
from lpviz.engines.simplex.steps import Recorder, SimplexStep, note
from lpviz.model.numbers import brief, joined


class Narrator:
    """Makes the steps of one run of pivots."""

    def __init__(self, first: Dictionary) -> None:
        self._record = Recorder(first).snapshot

    def pivot(
        self, before: Dictionary, after: Dictionary, entering: str, leaving: str, rule: Rule
    ) -> SimplexStep:
        text = _pivot_text(before, after, entering, leaving, rule)
        retell = partial(retell_pivot, rule)
        return SimplexStep("pivot", text, self._record(after), entering, leaving, retell=retell)

    def unbounded(self, last: Dictionary, entering: str) -> SimplexStep:
        text, retell = _unbounded_text(last, entering), partial(retell_pivot, None)
        return SimplexStep("unbounded", text, self._record(last), entering, retell=retell)

    def dual_pivot(
        self, before: Dictionary, after: Dictionary, entering: str, leaving: str, ratio: Fraction
    ) -> SimplexStep:
        repair = (
            f"{leaving} = {brief(before.value(leaving))} is out of range and leaves; "
            f"{entering} repairs it at the least cost ({brief(ratio)} a unit) and enters"
        )
        retell = partial(retell_dual_pivot, repair)
        text = retell(None, after)
        return SimplexStep("pivot", text, self._record(after), entering, leaving, retell=retell)

    def infeasible(self, last: Dictionary, leaving: str) -> SimplexStep:
        text = (
            f"{leaving} = {brief(last.value(leaving))} and no variable can move it toward 0, "
            "so no point meets all the rows."
        )
        return SimplexStep("infeasible", text, self._record(last), leaving=leaving)

    def cycle(self, dictionary: Dictionary) -> SimplexStep:
        return SimplexStep("cycle", CYCLE_TEXT, self._record(dictionary))


def retell_pivot(rule: Rule | None, step: SimplexStep, after: Dictionary) -> str:
    entering, leaving = step.entering or "", step.leaving
    if rule is None or leaving is None:
        return _unbounded_text(after, entering)
    return _pivot_text(after.pivot(leaving, entering), after, entering, leaving, rule)


def retell_dual_pivot(repair: str, _: SimplexStep | None, after: Dictionary) -> str:
    return f"{repair}, so {after.goal_name} = {brief(after.goal_value)}."


def _pivot_text(
    before: Dictionary, after: Dictionary, entering: str, leaving: str, rule: Rule
) -> str:
    opening = f"{entering} {rule.reason} ({brief(before.reduced_cost(entering))}) and enters; "
    distance, goal = after.value(entering), after.goal_name
    has_zero = 0 in [row[1] for row in after.rows]  # as it must after a tie, and quick to see
    if has_zero and len(tied := before.blocking(entering)) > 1:
        names = joined(tied) if len(tied) <= 4 else f"{len(tied)} variables"
        test = f"{names} tie at {entering} = {brief(distance)}, and {leaving} {rule.tie_break}"
    elif distance:
        test = f"{leaving} reaches 0 first, at {entering} = {brief(distance)},"
    else:
        test = f"{leaving} is already 0"
    verb = "rises" if after.shown_sign > 0 else "falls"
    effect = f"{goal} {verb} to" if distance else f"the point stays put with {goal} ="
    return f"{opening}{test} and leaves, so {effect} {brief(after.goal_value)}."


def _unbounded_text(dictionary: Dictionary, entering: str) -> str:
    return (
        f"{entering} improves {dictionary.goal_name} and no basic variable falls as it grows, "
        "so the problem is unbounded."
    )


def primal_verdict(kind: str, dictionary: Dictionary) -> SimplexStep:
    """The step that opens phase two ("start" or "phase"), or that ends it ("optimal")."""
    goal = dictionary.goal_name
    value = f"{goal} = {brief(dictionary.objective)}"
    sign = "positive" if dictionary.shown_sign > 0 else "negative"
    text = {
        "start": f"No basic variable is negative, so the method starts here, at {value}.",
        "phase": "The artificials are gone and the point is feasible, "
        f"so phase two starts here, at {value}.",
        "optimal": f"No coefficient in the row of {goal} is {sign}, so {value} is optimal.",
    }[kind]
    return replace(note(kind, text, dictionary), retell=retell_primal_verdict)


def retell_primal_verdict(step: SimplexStep, dictionary: Dictionary) -> str:
    if step.kind == "optimal":  # names no sign, since a tableau's last row has the opposite ones
        return standing(dictionary)
    return primal_verdict(step.kind, dictionary).text


def dual_verdict(kind: str, dictionary: Dictionary) -> SimplexStep:
    """The same for the dual method."""
    goal = dictionary.goal_name
    value = f"{goal} = {brief(dictionary.objective)}"
    text = (
        f"The point is feasible and no variable improves {goal}, so {value} is optimal."
        if kind == "optimal"
        else f"No variable improves {goal}, so the basis is dual feasible "
        f"and no feasible point beats {value}."
    )
    return replace(note(kind, text, dictionary), retell=retell_dual_verdict)


def retell_dual_verdict(step: SimplexStep, dictionary: Dictionary) -> str:
    return dual_verdict(step.kind, dictionary).text
