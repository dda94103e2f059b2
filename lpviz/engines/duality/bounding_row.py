"""A dual feasible start from one artificial row: the improving variables add up to at most M."""

from collections.abc import Generator
from fractions import Fraction

from lpviz.engines.duality.moves import along, with_data
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.dual_loop import restore
from lpviz.engines.simplex.outcome import Outcome, Pivots, impossible_row, unbounded
from lpviz.engines.simplex.steps import Recorder, SimplexStep, note
from lpviz.engines.simplex.warm import at_basis, with_row
from lpviz.model.numbers import ONE, ZERO, brief
from lpviz.model.problem import fresh_name

_MOST_NAMED = 4  # terms of the sum, in one sentence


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
