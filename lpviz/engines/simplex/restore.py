"""The dual simplex method's main loop: restore feasibility while staying optimal."""

from fractions import Fraction
from functools import partial

from lpviz.engines.simplex.cycles import CYCLE_TEXT, Stall
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.improve import Pivots
from lpviz.engines.simplex.outcome import Outcome, impossible_row
from lpviz.engines.simplex.steps import Recorder, SimplexStep
from lpviz.model.numbers import brief


def dual_ratios(dictionary: Dictionary, leaving: str, rise: bool = False) -> dict[str, Fraction]:
    """For each variable that moves `leaving` toward 0, the objective lost per unit, by index.

    With `rise`, for each variable that raises it, whatever its value.
    """
    row, goal = dictionary.row_of(leaving), dictionary.goals[-1]
    toward_zero = -1 if row[1] > 0 and not rise else 1
    places = {name: dictionary.position(name) for name in dictionary.movable()}
    return {
        name: Fraction(-goal[k] * row[0], abs(row[k]) * goal[0])
        for name, k in places.items()
        if toward_zero * row[k] > 0
    }


def restore(dictionary: Dictionary, bland: bool = False) -> Pivots:
    """Pivot a dictionary that nothing improves until it is feasible too, or cannot be.

    The variable furthest from its range leaves, or under Bland's rule the first one outside it.
    """
    record = Recorder(dictionary).snapshot
    index = dictionary.form.order.__getitem__
    stall = Stall(dictionary.basis)
    while broken := sorted(dictionary.broken(), key=index):
        distances = {name: abs(dictionary.value(name)) for name in broken}
        leaving = broken[0] if bland else max(broken, key=distances.__getitem__)
        state = f"{leaving} = {brief(dictionary.value(leaving))}"
        ratios = dual_ratios(dictionary, leaving)
        if not ratios:
            text = f"{state} and no variable can move it toward 0, so no point meets all the rows."
            yield SimplexStep("infeasible", text, record(dictionary), leaving=leaving)
            return impossible_row(dictionary, leaving)
        entering = min(ratios, key=ratios.__getitem__)
        repair = (
            f"{state} is out of range and leaves; "
            f"{entering} repairs it at the least cost ({brief(ratios[entering])} a unit) and enters"
        )
        dictionary = dictionary.pivot(entering, leaving)
        text, retell = _with_goal(repair, dictionary), partial(_retell, repair)
        yield SimplexStep("pivot", text, record(dictionary), entering, leaving, retell=retell)
        if stall.repeats(dictionary.basis, has_moved=bool(ratios[entering])):
            yield SimplexStep("cycle", CYCLE_TEXT, record(dictionary))
            bland = True
    return Outcome("optimal", dictionary)


def _with_goal(repair: str, after: Dictionary) -> str:
    return f"{repair}, so {after.goal_name} = {brief(after.goal_value)}."


def _retell(repair: str, _: SimplexStep, after: Dictionary) -> str:
    return _with_goal(repair, after)
