"""Phase one of the dual simplex method: find a dictionary that nothing improves."""

from collections.abc import Generator
from dataclasses import dataclass, replace
from fractions import Fraction

from lpviz.engines.duality.moves import along, with_data
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.dual_loop import restore
from lpviz.engines.simplex.outcome import Outcome, Pivots, impossible_row, unbounded
from lpviz.engines.simplex.rules import replacement
from lpviz.engines.simplex.steps import Recorder, SimplexStep, note
from lpviz.engines.simplex.warm import at_basis, with_row
from lpviz.model.numbers import ONE, ZERO, brief
from lpviz.model.problem import fresh_name

_MOST_NAMED = 4  # terms of the sum, in one sentence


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


def under_a_bounding_row(start: Dictionary) -> Pivots:
    """Dual pivots with the extra row, until its slack is basic or the verdict is plain.

    Whenever a verdict rests on the size of M, M is raised, so no guess at it can be wrong.
    """
    gains, improving = start.gains(), start.candidates()
    limit = _rounded_up(sum((_room(start, name) for name in improving), ZERO))
    dictionary = _with_bound(start, improving, limit)
    slack, entering = dictionary.basis[-1], max(improving, key=gains.__getitem__)
    terms = improving if len(improving) <= _MOST_NAMED else [*improving[:2], "…", improving[-1]]
    text = (
        f"The bounding row {' + '.join(terms)} ≤ M, with M = {brief(limit)} and the slack {slack}, "
        "holds back everything that improves the objective."
    )
    yield note("bound", text, dictionary)
    dictionary = dictionary.pivot(entering, slack)
    text = (
        f"{entering} improves the objective fastest and enters in the bounding row, so {slack} "
        "leaves and the basis is dual feasible."
    )
    yield SimplexStep("pivot", text, Recorder(dictionary).snapshot(dictionary), entering, slack)
    while True:
        dictionary, stuck = yield from _until_basic(dictionary, slack)
        if slack in dictionary.basis:
            true = _without_bound(start, dictionary, slack)
            yield note(
                "drop", f"{slack} is basic, so the bounding row has no price and goes.", true
            )
            return Outcome("dual feasible", true)
        if (more := _rise_that_matters(dictionary, slack, stuck)) is None:
            return (yield from _verdict(start, dictionary, slack, stuck))
        old, limit = limit, _rounded_up(2 * (limit + more))
        *b, last = dictionary.problem.b
        dictionary = with_data(dictionary, (*b, last + limit - old), dictionary.problem.c)
        text = f"M = {brief(old)} is too small, as a larger M changes this basis's verdict; "
        yield note("bound", text + f"it is raised to {brief(limit)}.", dictionary)


def _room(dictionary: Dictionary, name: str) -> Fraction:
    """How far a variable can grow alone, which gives M a size that suits the picture."""
    return min((r for r in dictionary.ratios(name).values() if r > 0), default=ONE)


def _rounded_up(value: Fraction) -> Fraction:
    """The first of 1, 2, 5, 10, 20, ... that is more than the value."""
    power = ONE
    while 5 * power <= value:
        power *= 10
    return next(k * power for k in (1, 2, 5) if k * power > value)


def _with_bound(dictionary: Dictionary, names: list[str], limit: Fraction) -> Dictionary:
    problem = dictionary.problem
    a = (ZERO,) * problem.n
    for weights, constant in filter(None, map(dictionary.form.meaning, names)):
        a, limit = along(a, weights, ONE), limit - constant
    return with_row(dictionary, a, "<=", limit, fresh_name("bounding row", problem.labels))


def _without_bound(start: Dictionary, dictionary: Dictionary, slack: str) -> Dictionary:
    return at_basis(start, [name for name in dictionary.basis if name != slack])


def _until_basic(
    dictionary: Dictionary, slack: str
) -> Generator[SimplexStep, None, tuple[Dictionary, str | None]]:
    """The last dictionary, and the variable that nothing can repair there, if there is one."""
    last = None
    for step in restore(dictionary):
        if step.kind == "infeasible":
            return step.dictionary, step.leaving
        yield (last := step)
        if step.entering == slack:
            break
    return last.dictionary if last else dictionary, None


def _rise_that_matters(dictionary: Dictionary, slack: str, stuck: str | None) -> Fraction | None:
    """How much more M would repair the stuck row, or else end this optimum; None if none would.

    Raising M acts like lowering the slack below 0.
    """
    if not stuck and not dictionary.reduced_cost(slack):
        return None
    rates = {name: dictionary.coefficient(name, slack) for name in dictionary.basis}
    rows = [stuck] if stuck else [name for name, rate in rates.items() if rate > 0]
    return min((dictionary.value(v) / rates[v] for v in rows if rates[v]), default=None)


def _verdict(start: Dictionary, dictionary: Dictionary, slack: str, stuck: str | None) -> Pivots:
    """Drop a bounding row that is still tight, though its size no longer matters."""
    leaving = dictionary.blocking(slack)[0]
    true = _without_bound(start, dictionary.pivot(slack, leaving), slack)
    if stuck:
        text = (
            f"{stuck} = {brief(true.value(stuck))} and no variable can move it toward 0, whatever "
            "M is, so no point meets all the rows."
        )
        yield SimplexStep("infeasible", text, Recorder(true).snapshot(true), leaving=stuck)
        return impossible_row(true, stuck)
    if not dictionary.reduced_cost(slack):
        text = f"The bounding row has no price, so it goes, and {leaving} leaves in its place."
        yield note("drop", text, true)
        return Outcome("dual feasible", true)
    text = (
        "The point stays feasible and improves however large M is; without the bounding row "
        f"nothing blocks {leaving}, so the problem is unbounded."
    )
    yield note("unbounded", text, true, leaving)
    return unbounded(true, leaving)
