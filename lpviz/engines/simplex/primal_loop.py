"""The simplex method's main loop, which serves both phases."""

from lpviz.engines.simplex.cycles import Stall
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import Outcome, Pivots, unbounded
from lpviz.engines.simplex.rules import RULES, Rule
from lpviz.engines.simplex.sentences import Narrator


def improve(dictionary: Dictionary, rule: Rule) -> Pivots:
    """The simplex method: pivot a feasible dictionary until it is optimal."""
    tell, stall, start = Narrator(dictionary), Stall(dictionary.basis), dictionary.basis
    while dictionary.gains():  # some reduced cost improves the objective
        # The rule picks who enters, and the ratio test who leaves.
        entering, leaving = rule.choose(dictionary, start)
        if leaving is None:  # no row sets a limit
            yield tell.unbounded(dictionary, entering)
            return unbounded(dictionary, entering)
        before, dictionary = dictionary, dictionary.pivot(entering, leaving)
        yield tell.pivot(before, dictionary, entering, leaving, rule)
        if stall.repeats(dictionary.basis, has_moved=not before.is_zero(leaving)):
            yield tell.cycle(dictionary)
            rule = RULES["bland"]
    return Outcome("optimal", dictionary)
