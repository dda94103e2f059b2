"""The simplex method's main loop, which serves both phases."""

from collections.abc import Generator
from functools import partial

from lpviz.engines.simplex.cycles import CYCLE_TEXT, Stall
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import Outcome, unbounded
from lpviz.engines.simplex.rules import RULES, Rule
from lpviz.engines.simplex.steps import Recorder, SimplexStep
from lpviz.model.numbers import brief, joined

Pivots = Generator[SimplexStep, None, Outcome]


def improve(dictionary: Dictionary, rule: Rule) -> Pivots:
    """Pivot a feasible dictionary until nothing improves its goal, or nothing blocks."""
    record = Recorder(dictionary).snapshot
    start, retell = dictionary.basis, partial(_retell, rule)
    stall = Stall(start)
    while dictionary.gains():
        entering, leaving = rule.choose(dictionary, start)
        if leaving is None:
            text = _unbounded_text(dictionary, entering)
            yield SimplexStep("unbounded", text, record(dictionary), entering, retell=retell)
            return unbounded(dictionary, entering)
        before, dictionary = dictionary, dictionary.pivot(entering, leaving)
        text = _pivot_text(before, dictionary, entering, leaving, rule)
        yield SimplexStep("pivot", text, record(dictionary), entering, leaving, retell=retell)
        if stall.repeats(dictionary.basis, has_moved=bool(before.row_of(leaving)[1])):
            yield SimplexStep("cycle", CYCLE_TEXT, record(dictionary))
            rule = RULES["bland"]
            retell = partial(_retell, rule)
    return Outcome("optimal", dictionary)


def _retell(rule: Rule, step: SimplexStep, after: Dictionary) -> str:
    entering, leaving = step.entering or "", step.leaving
    if leaving is None:
        return _unbounded_text(after, entering)
    return _pivot_text(after.pivot(leaving, entering), after, entering, leaving, rule)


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
