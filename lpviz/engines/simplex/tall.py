"""The end of the simplex method without its steps, by a short cut if there are very many rows."""

from dataclasses import replace

from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import Outcome, finish, unbounded
from lpviz.engines.simplex.primal import optimise
from lpviz.engines.simplex.rows import Row
from lpviz.engines.simplex.warm import at_basis


def is_tall(dictionary: Dictionary) -> bool:
    """A walk round such a region may pass most of its rows, and each pivot rewrites them all."""
    return len(dictionary.basis) > 20 * dictionary.problem.n**2


def settle(start: Dictionary) -> Outcome:
    """What `optimise` ends in. A tall problem takes its rows in one by one, as they are needed."""
    if not is_tall(start):
        return finish(optimise(start))
    waiting = dict(zip(start.basis, start.rows, strict=True))
    kept: dict[str, Row] = {}
    while True:
        part = finish(optimise(replace(start, basis=tuple(kept), rows=tuple(kept.values()))))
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
