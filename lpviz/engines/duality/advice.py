"""What to tell someone who makes dual pivots by hand."""

from lpviz.engines.simplex import advice as primal
from lpviz.engines.simplex.advice import Hint
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.rules import dual_ratios
from lpviz.model.numbers import brief, joined


def _valued(dictionary: Dictionary, name: str) -> str:
    return f"{name} = {brief(dictionary.value(name))}"


def standing(dictionary: Dictionary) -> str:
    """Whether the dictionary is optimal, proves infeasibility, needs repair or is no start."""
    goal, broken = dictionary.goal_name, dictionary.broken()
    if improving := dictionary.candidates():
        return f"The basis is not dual feasible: {joined(improving, 'or')} would improve {goal}."
    if not broken:
        return primal.standing(dictionary)
    if hopeless := [name for name in broken if not dual_ratios(dictionary, name)]:
        return ratio_test(dictionary, hopeless[0])
    return (
        f"No feasible point beats {goal} = {brief(dictionary.objective)}, but "
        f"{joined(_valued(dictionary, name) for name in broken)} must be repaired."
    )


def ratio_test(dictionary: Dictionary, leaving: str) -> str:
    """What can be done about one row."""
    state = _valued(dictionary, leaving)
    if leaving not in dictionary.broken():
        return f"{state} is in range and needs no repair."
    if not (ratios := dual_ratios(dictionary, leaving)):
        return f"No variable can move {state} toward 0, so the problem is infeasible."
    return f"{joined(ratios, 'or')} can repair {state}. Which costs least for each unit repaired?"


def judge(before: Dictionary, entering: str, leaving: str) -> str:
    """What a pivot does and, if it is a bad one, which rule of the method it breaks."""
    if before.gains():
        return primal.judge(before, entering, leaving)
    opening, state = f"{leaving} leaves and {entering} enters", _valued(before, leaving)
    if leaving not in before.broken():
        return f"{opening}, but {state} needed no repair."
    ratios = dual_ratios(before, leaving)
    if entering not in ratios:
        return f"{opening}, but {entering} pushes {state} the wrong way, so it had to go negative."
    best = min(ratios, key=ratios.__getitem__)
    if ratios[best] < ratios[entering]:
        return (
            f"{opening}, but its ratio {brief(ratios[entering])} is not the smallest: "
            f"{best} has {brief(ratios[best])}."
        )
    return f"{opening}, as the dual ratio test asks."


def suggest(dictionary: Dictionary, chosen: str | None, bland: bool = False) -> Hint:
    """For a dual feasible dictionary: first who may leave; then, with one `chosen`, who enters."""
    broken = sorted(dictionary.broken(), key=dictionary.form.order.__getitem__)
    if not broken:
        return Hint(standing(dictionary))
    if chosen is None or chosen not in broken:
        leaving = broken[0] if bland else max(broken, key=lambda v: abs(dictionary.value(v)))
        return Hint(f"Take the row of {leaving}. {ratio_test(dictionary, leaving)}", None, leaving)
    if not (ratios := dual_ratios(dictionary, chosen)):
        return Hint(ratio_test(dictionary, chosen), None, chosen)
    best = min(ratios, key=ratios.__getitem__)
    text = f"The smallest ratio is {brief(ratios[best])}, so {best} enters: take the boxed entry."
    return Hint(text, best, chosen)
