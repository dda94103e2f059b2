"""A short cut to the optimum of a problem with far more rows than variables."""

from dataclasses import replace

from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import Outcome, Pivots, unbounded
from lpviz.engines.simplex.primal import optimise
from lpviz.engines.simplex.rows import Row
from lpviz.engines.simplex.warm import at_basis

TALL = 20  # rows, for each variable squared


def optimise_quickly(start: Dictionary) -> Pivots:
    """`optimise`, for those who want its outcome and only count its steps.

    A walk round a region of very many rows may pass most of them, and each pivot rewrites them
    all. So such a problem takes its rows in one by one, as they turn out to be needed.
    """
    if len(start.basis) <= TALL * start.problem.n**2:
        return (yield from optimise(start))
    waiting = dict(zip(start.basis, start.rows, strict=True))
    kept: dict[str, Row] = {}
    while True:
        part = yield from optimise(replace(start, basis=tuple(kept), rows=tuple(kept.values())))
        if part.status == "infeasible":
            return part
        whole = at_basis(start, [*part.dictionary.basis, *waiting])
        unmet = start.form.artificials.intersection(waiting, whole.shown_variables()[0])
        if misses := whole.misses():
            needed = max(misses, key=misses.__getitem__)
        elif unmet:  # an equation that holds here by chance must go on holding
            needed = min(unmet, key=start.form.order.__getitem__)
        elif part.status == "optimal":
            return Outcome("optimal", whole)
        else:
            entering = next(v for v in whole.candidates() if not part.dictionary.blocking(v))
            if not (blocking := whole.blocking(entering)):
                return unbounded(whole, entering)
            needed = blocking[0]
        kept[needed] = waiting.pop(needed)
