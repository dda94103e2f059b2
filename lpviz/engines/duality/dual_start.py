"""Phase one of the dual simplex method: find a dictionary that nothing improves."""

from collections.abc import Generator
from dataclasses import dataclass, replace

from lpviz.engines.duality.moves import with_constant
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.improve import Pivots, improve
from lpviz.engines.simplex.outcome import Outcome, impossible_row, unbounded
from lpviz.engines.simplex.phase_one import replacement
from lpviz.engines.simplex.restore import restore
from lpviz.engines.simplex.rules import RULES
from lpviz.engines.simplex.steps import Recorder, SimplexStep, note
from lpviz.model.numbers import ONE, brief


@dataclass(frozen=True, repr=False)
class SearchStep(SimplexStep):
    """A step toward a dual feasible basis. It shows the true dictionary, not the stand-in."""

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

    Reduced costs do not depend on b. So pretend that every basic variable is 1, which is
    feasible, and let the primal method find an optimal basis for that stand-in.
    """
    record, goal = Recorder(dictionary).snapshot, dictionary.goal_name
    text = (
        f"{dictionary.candidates()[0]} improves {goal}, so this basis is not dual feasible; "
        "phase one finds one that is, by primal pivots on a stand-in with every value set to 1."
    )
    yield SearchStep("start", text, record(dictionary))
    dictionary = yield from equalities_solved(dictionary)
    stand_in = replace(dictionary, rows=tuple(with_constant(row, ONE) for row in dictionary.rows))
    for step in improve(stand_in, RULES["dantzig"]):
        if step.kind == "unbounded" and step.entering:
            return (yield from _without_a_dual(dictionary, step.entering))
        text = step.text
        if step.entering and step.leaving:
            rate = brief(dictionary.reduced_cost(step.entering))
            text = (
                f"{step.entering} has the reduced cost {rate}, of the wrong sign, and enters; "
                f"{step.leaving} reaches 0 first in the stand-in and leaves."
            )
            dictionary = dictionary.pivot(step.entering, step.leaving)
        yield SearchStep(step.kind, text, record(dictionary), step.entering, step.leaving)
    return Outcome("dual feasible", dictionary)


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
