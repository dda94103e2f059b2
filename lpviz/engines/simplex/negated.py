"""A dictionary read with max and min exchanged, so that sentences match a table that shows −z."""

from fractions import Fraction

from lpviz.engines.simplex.dictionary import Dictionary


class _Negated(Dictionary):
    @property
    def objective(self) -> Fraction:
        return -super().objective

    @property
    def shown_sign(self) -> int:
        return -super().shown_sign

    @property
    def goal_name(self) -> str:
        return "−" + super().goal_name

    def pivot(self, entering: str, leaving: str) -> Dictionary:
        return _Negated(**vars(super().pivot(entering, leaving)))


def in_sense(dictionary: Dictionary, sense: str) -> Dictionary:
    """The same pivots, with the goal worded for `sense`. Phase one always minimises."""
    is_own = dictionary.phase == 1 or sense == dictionary.problem.sense
    return dictionary if is_own else _Negated(**vars(dictionary))
