"""What to tell someone who pivots by hand: where they stand, what they did, and what to try."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.rules import RULES, dual_ratios, replacement
from lpviz.model.numbers import brief, joined

_MOST_NAMED = 6  # variables that a sentence lists
_MOST_TRIED = 100  # pivots, in looking for one that makes a dictionary feasible


class Hint(NamedTuple):
    """A sentence, and the column and row to mark."""

    text: str
    entering: str | None = None
    leaving: str | None = None


def faults(dictionary: Dictionary) -> list[str]:
    """The basic variables that are out of range. In phase one an artificial may be positive."""
    return dictionary.negative() if dictionary.phase == 1 else dictionary.broken()


_some = partial(joined, most=_MOST_NAMED)


def _valued(dictionary: Dictionary, names: Sequence[str]) -> str:
    return _some([f"{name} = {brief(dictionary.value(name))}" for name in names])


def _goal(dictionary: Dictionary) -> str:
    return f"{dictionary.goal_name} = {brief(dictionary.goal_value)}"


def _stuck_artificial(dictionary: Dictionary) -> str | None:
    """An artificial that is basic outside phase one, where the ratio test does not protect it."""
    basic = dictionary.shown_variables()[0] if dictionary.phase == 2 else []
    return next((name for name in basic if name in dictionary.form.artificials), None)


def standing(dictionary: Dictionary) -> str:
    """Whether the dictionary is infeasible, optimal, unbounded or can be improved."""
    goal = _goal(dictionary)
    if wrong := faults(dictionary):
        negative = dictionary.negative()
        others = [name for name in wrong if name not in negative]
        parts = [f"{_valued(dictionary, negative)} must not be negative"] if negative else []
        noun = "artificials" if others[1:] else "artificial"
        parts += [f"the {noun} {_valued(dictionary, others)} must be 0"] if others else []
        return f"The point is outside the region: {', and '.join(parts)}."
    helpers = dictionary.candidates()
    if dictionary.phase == 1 and not dictionary.goal_value:
        return f"With {goal} the point is feasible, so phase one has done its work."
    if dictionary.phase == 1 and not helpers:
        return f"No variable lowers {goal}, so the problem is infeasible."
    if not helpers:
        return f"No variable improves {goal}, so this point is optimal."
    if artificial := _stuck_artificial(dictionary):
        return f"The point is feasible, with {goal}, but the artificial {artificial} is basic."
    if endless := [name for name in helpers if not dictionary.blocking(name)]:
        return f"{endless[0]} improves {goal} and nothing limits it, so the problem is unbounded."
    return f"{_some(helpers, 'or')} can improve {goal}."


def judge(before: Dictionary, entering: str, leaving: str) -> str:
    """What a pivot does and, if it is a bad one, which rule of the method it breaks."""
    after = before.pivot(entering, leaving)
    opening = f"{entering} enters and {leaving} leaves"
    if entering in before.form.artificials:
        return f"{opening}."
    if faults(before):
        return opening + ("." if faults(after) else ", which makes the dictionary feasible.")
    distance = after.value(entering)
    if distance < 0:
        return (
            f"{opening}, but {leaving} grows with {entering}, so it sets no limit: "
            f"to make it 0, {entering} had to go backwards."
        )
    if fallen := after.negative():
        first = min(fallen, key=before.ratios(entering).__getitem__)
        return (
            f"{opening}, but that goes too far: {first} reaches 0 at {entering} = "
            f"{brief(before.ratios(entering)[first])}, before {leaving} does at {brief(distance)}."
        )
    if faults(after):
        return f"{opening}, but that moves an artificial away from 0 and breaks its equation."
    if not distance:
        return f"{opening}; it was 0 already, so the basis changes and the point stays put."
    rate, goal = before.reduced_cost(entering), before.goal_name
    change = f"from {brief(before.goal_value)} to {brief(after.goal_value)}"
    if rate * before.shown_sign > 0:
        return f"{opening}, as the ratio test asks, and {goal} improves {change}."
    effect = f"gets worse, {change}" if rate else "stays the same"
    return f"{opening}, but the reduced cost of {entering} was {brief(rate)}, so {goal} {effect}."


def ratio_test(dictionary: Dictionary, entering: str) -> str:
    """What happens as one variable grows."""
    rate, goal = dictionary.reduced_cost(entering), dictionary.goal_name
    verb = "improves" if rate * dictionary.shown_sign > 0 else "worsens"
    effect = f"{verb} {goal} by {brief(abs(rate))}" if rate else f"leaves {goal} as it is"
    if not dictionary.ratios(entering):
        return f"Each unit of {entering} {effect}, and no basic variable falls as it grows."
    return f"Each unit of {entering} {effect}. Which row stops it first?"


def neighbours(dictionary: Dictionary) -> list[tuple[str, str]]:
    """The pivots that move to another point, and to a feasible dictionary."""
    if not faults(dictionary):
        tests = ((name, dictionary.blocking(name)) for name in dictionary.movable())
        pivots = [(name, tied[0]) for name, tied in tests if tied and dictionary.value(tied[0])]
    else:
        pivots = [(e, v) for v in faults(dictionary) for e in dual_ratios(dictionary, v)]
        del pivots[_MOST_TRIED:]
    return [pivot for pivot in pivots if not faults(dictionary.pivot(*pivot))]


def suggest(dictionary: Dictionary, chosen: str | None = None, rule: str = "dantzig") -> Hint:
    """First who may enter; then, with one of those `chosen`, who leaves."""
    if faults(dictionary):
        return _repair(dictionary)
    if artificial := _stuck_artificial(dictionary):
        entering = replacement(dictionary, artificial)
        return Hint(f"Swap the artificial {artificial} for {entering} first.", entering, artificial)
    helpers = dictionary.candidates()
    if not helpers or (dictionary.phase == 1 and not dictionary.goal_value):
        return Hint(standing(dictionary))
    entering = chosen if chosen in helpers else RULES[rule].choose(dictionary, ())[0]
    if not (tied := dictionary.blocking(entering)):
        return Hint(f"Nothing limits {entering}, so the problem is unbounded.", entering)
    if entering != chosen:
        return Hint(f"Let {entering} enter. {ratio_test(dictionary, entering)}", entering)
    limit = brief(dictionary.ratios(entering)[tied[0]])
    text = f"The smallest limit is {entering} ≤ {limit}, so {tied[0]} leaves: take the boxed entry."
    return Hint(text, entering, tied[0])


def _repair(dictionary: Dictionary) -> Hint:
    """One pivot into the region if there is one; else smallest indices, which cannot cycle."""
    if dictionary.phase == 1:
        worst = min(dictionary.negative(), key=dictionary.value)
        for single in set(dictionary.form.penalised).intersection(dictionary.nonbasic):
            if all(dictionary.coefficient(v, single) == 1 for v in dictionary.negative()):
                return Hint(f"Let {single} enter for the most negative, {worst}.", single, worst)
    for entering, leaving in neighbours(dictionary):
        return Hint(f"Swapping {leaving} for {entering} makes it feasible.", entering, leaving)
    leaving = min(faults(dictionary), key=dictionary.form.order.__getitem__)
    state = _valued(dictionary, [leaving])
    for entering in dual_ratios(dictionary, leaving):
        return Hint(f"Repair {state} first: {entering} can bring it to 0.", entering, leaving)
    return Hint(f"No variable can bring {state} to 0, so the problem is infeasible.", None, leaving)
