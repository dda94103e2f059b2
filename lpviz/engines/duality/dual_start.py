"""Phase one of the dual simplex method: find a dictionary that nothing improves."""

from collections.abc import Generator
from dataclasses import dataclass, replace

from lpviz.engines.duality.bounding_row import under_a_bounding_row
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.dual_loop import restore
from lpviz.engines.simplex.outcome import Outcome, Pivots, impossible_row, unbounded
from lpviz.engines.simplex.rules import replacement
from lpviz.engines.simplex.steps import Recorder, SimplexStep, note
from lpviz.model.numbers import ONE, brief


@dataclass(frozen=True, repr=False)
class SearchStep(SimplexStep):
    """A step toward a dual feasible basis that no ratio test of its dictionary chose."""

    @property
    def phase(self) -> int:
        return 1


def equalities_solved(dictionary: Dictionary) -> Generator[SimplexStep, None, Dictionary]:
    """Gaussian elimination: each equality is solved for a variable, unless it has none left."""
    record = Recorder(dictionary).snapshot
    for artificial in [name for name in dictionary.basis if name in dictionary.form.artificials]:
        if entering := replacement(dictionary, artificial):
            dictionary = dictionary.pivot(entering, artificial)
            text = f"An equality has no slack, so it is solved for {entering}; {artificial} leaves."
            yield SearchStep("pivot", text, record(dictionary), entering, artificial)
    return dictionary


def make_dual_feasible(dictionary: Dictionary) -> Pivots:
    """End with status "dual feasible", or else with the verdict on a problem that has no optimum.

    An extra row bounds the sum of the improving variables. One pivot in it makes the basis dual
    feasible, and dual pivots go on until the row has slack and can be dropped.
    """
    record, form = Recorder(dictionary).snapshot, dictionary.form
    text = (
        f"{dictionary.candidates()[0]} improves {dictionary.goal_name}, so this basis is not dual "
        "feasible; phase one finds one that is."
    )
    yield SearchStep("start", text, record(dictionary))
    dictionary = yield from equalities_solved(dictionary)
    halves = {name for name, j, _ in form.columns if form.problem.bounds[j] == (None, None)}
    while free := [name for name in dictionary.candidates() if name in halves]:
        rows = (v for v in dictionary.basis if dictionary.coefficient(v, free[0]))
        if (leaving := next((v for v in rows if v not in halves), None)) is None:
            return (yield from _without_a_dual(dictionary, free[0]))
        dictionary = dictionary.pivot(free[0], leaving)
        text = f"A free variable belongs in the basis, so {free[0]} enters; {leaving} leaves."
        yield SearchStep("pivot", text, record(dictionary), free[0], leaving)
    if not dictionary.gains():
        return Outcome("dual feasible", dictionary)
    return (yield from under_a_bounding_row(dictionary))


def _without_a_dual(dictionary: Dictionary, entering: str) -> Pivots:
    """There is an improving ray, so all that is left to ask is whether any point is feasible."""
    record, ray = Recorder(dictionary).snapshot, unbounded(dictionary, entering).ray
    text = (
        f"{entering} improves {dictionary.goal_name} and nothing blocks it, so no basis is dual "
        "feasible; dual pivots with every reduced cost set to -1 now look for any feasible point."
    )
    yield SearchStep("phase", text, record(dictionary), entering)
    any_goal = dictionary.express(dict.fromkeys(dictionary.movable(), -ONE))
    for step in restore(replace(dictionary, goals=(any_goal,))):
        text = step.text
        if step.entering and step.leaving:
            value = brief(dictionary.value(step.leaving))
            text = f"{step.leaving} = {value} is out of range and leaves; {step.entering} enters."
            dictionary = dictionary.pivot(step.entering, step.leaving)
        yield SearchStep(step.kind, text, record(dictionary), step.entering, step.leaving)
        if step.kind == "infeasible" and step.leaving:
            return impossible_row(dictionary, step.leaving)
    text = (
        "This point is feasible and the improving ray leads on from it: the problem is unbounded."
    )
    yield note("unbounded", text, dictionary)
    return Outcome("unbounded", dictionary, ray=ray)
