"""The dual simplex method's main loop, which also repairs a branch or a cut."""

from lpviz.engines.simplex.cycles import Stall
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import Outcome, Pivots, impossible_row
from lpviz.engines.simplex.rules import dual_ratios
from lpviz.engines.simplex.sentences import Narrator


def restore(dictionary: Dictionary, bland: bool = False) -> Pivots:
    """The dual simplex method: pivot a dictionary that nothing improves until it is feasible."""
    tell, stall = Narrator(dictionary), Stall(dictionary.basis)
    while misses := dictionary.misses():  # some basic variable is out of range
        # The one furthest out leaves, or under Bland's rule the first.
        leaving = next(iter(misses)) if bland else max(misses, key=misses.__getitem__)
        ratios = dual_ratios(dictionary, leaving)
        if not ratios:  # no variable can repair it
            yield tell.infeasible(dictionary, leaving)
            return impossible_row(dictionary, leaving)
        entering = min(ratios, key=ratios.__getitem__)
        before, dictionary = dictionary, dictionary.pivot(entering, leaving)
        yield tell.dual_pivot(before, dictionary, entering, leaving, ratios[entering])
        if stall.repeats(dictionary.basis, has_moved=ratios[entering] != 0):
            yield tell.cycle(dictionary)
            bland = True
    return Outcome("optimal", dictionary)
