"""The prices, and the range of each right side and cost, from the optimal dictionary."""

import re
from fractions import Fraction
from math import inf
from random import Random

from lpviz.engines.duality.sensitivity import Sensitivity
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.primal import simplex
from lpviz.engines.simplex.warm import dictionary
from lpviz.examples.practice import random_problem
from lpviz.model.dual import price_names
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import brief
from lpviz.model.problem import Problem
from lpviz.quiz.answers import as_number, as_point
from lpviz.quiz.rounds import typed
from lpviz.quiz.sheets import Ask, Sheet, Slip

Ends = tuple[Fraction | None, Fraction | None]  # None is no limit
_ENDLESS = ("-inf", "inf")


def make(random: Random) -> Problem:
    return random_problem(random.getrandbits(32), pivots=2)


def task(problem: Problem) -> str:
    return (
        "From the optimal dictionary, list the prices, such as `(2, 0, 1)`; then the range of each "
        'right side, and of each cost, such as `(3, "9/2")` or `(4, "inf")`.\n'
        f"{problem!r}\n\n{simplex(problem)[-1].dictionary!r}"
    )


def as_range(entry: object) -> Ends:
    ends = entry.strip("()[] ").split(",") if isinstance(entry, str) else entry
    if not isinstance(ends, list | tuple) or len(ends) != 2:
        raise LpvizError('give a low and a high end, with "-inf" or "inf" for no limit')

    def read(end: object, sign: int) -> Fraction | None:
        if isinstance(end, str) and (word := re.fullmatch(r"([-−+]?)(inf\w*|∞)", end.strip())):
            end = -inf if word[1] in ("-", "−") else inf
        if isinstance(end, float) and end == -sign * inf:
            raise LpvizError("the low end comes first, and only it can be minus infinity")
        return (
            None
            if end is None or (isinstance(end, float) and end == sign * inf)
            else as_number(end)
        )

    return read(ends[0], -1), read(ends[1], 1)


def _moved(problem: Problem, part: str, k: int, value: Fraction) -> Problem:
    data = getattr(problem, part)
    return problem.replace(**{part: (*data[:k], value, *data[k + 1 :])})


def check_range(given: Ends, final: Dictionary, part: str, k: int) -> None:
    """Raise a Slip unless these are the ends for entry k of `part`, which is "b" or "c"."""
    report, now = Sensitivity(final), getattr(final.problem, part)[k]
    meant, name = (report.rhs if part == "b" else report.cost)[k], f"{part}{k + 1}"
    if given == meant:
        return
    if given == tuple(None if end is None else end - now for end in meant):
        raise Slip(f"Those are the limits on the change δ. Add them to the present {name}.")
    if given == tuple(None if end is None else 2 * now - end for end in reversed(meant)):
        how = (
            "more of it acts like a slack of -δ" if part == "b" else "z gains δ times the variable"
        )
        raise Slip(f"The change in {name} has the wrong sign: {how}.")
    side = int(given[0] == meant[0])
    watched = "basic variable" if part == "b" else "reduced cost"
    if (end := given[side]) is None:
        raise Slip(
            f"There is a limit: some {watched} nears 0 as {name} {('falls', 'rises')[side]}."
        )
    moved = _moved(final.problem, part, k, end)
    there, opening = dictionary(moved, final.basis), f"At {name} = {brief(end)}"
    for v in there.negative():
        raise Slip(f"{opening} this basis has {v} = {brief(there.value(v))}.", moved)
    for v in there.candidates():
        raise Slip(f"{opening} the reduced cost of {v} is {brief(there.reduced_cost(v))}.", moved)
    raise Slip(
        f"{opening} the basis is optimal, but that is not the {('low', 'high')[side]} end. "
        f"A range goes on until a {watched} is about to pass 0, or else for ever.",
        moved,
    )


def sheet(problem: Problem) -> Sheet:
    final = simplex(problem)[-1].dictionary
    report = Sensitivity(final)
    entry = yield Ask("the price of each row", typed(report.duals))
    for i, price in enumerate(as_point(entry, price_names(problem))):
        if price != report.duals[i]:
            raise Slip(
                f"The price of row {i + 1} is not {brief(price)}. Look for its slack, "
                f"{final.form.logicals[i].name}, in the row of z, and mind the sign."
            )
    for part, ranges in (("b", report.rhs), ("c", report.cost)):
        for k, ends in enumerate(ranges):
            pairs = zip(ends, _ENDLESS, strict=True)
            model = tuple(word if end is None else typed(end) for end, word in pairs)
            entry = yield Ask(f"the range of {part}{k + 1}, as (low, high)", model)
            check_range(as_range(entry), final, part, k)
    return "That is the whole report. Each range holds while the other data stay as they are."
