"""Names and numbers as MPS and LP files can hold them, with notes on what they stand for."""

import re
from collections.abc import Callable, Sequence
from fractions import Fraction

from lpviz.formats.draft import INFINITE, note
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import brief, decimal, show
from lpviz.model.problem import Problem

_DIGITS = 20  # more than a solver's floats can tell apart


def in_decimals(value: Fraction) -> str:
    """The exact value as a decimal; empty if its digits never end."""
    bits = value.denominator.bit_length()
    if pow(10, bits, value.denominator):
        return ""
    return decimal(value, value.numerator.bit_length() + bits + 1)


class Spelling:
    """`columns`, `rows` and `objective` are distinct names, each of which `is_legal`."""

    def __init__(self, problem: Problem, is_legal: Callable[[str], object]) -> None:
        self.notes: list[str] = []
        self.rounded: list[Fraction] = []
        self._is_legal = is_legal
        self._taken = {*problem.names, *problem.labels}
        self.columns = self._names(problem.names, "C")
        self.rows = self._names(problem.labels, "R")
        self.objective = self._fresh("obj")
        self._texts: dict[Fraction, str] = {}
        limits = [end for bound in problem.bounds for end in bound if end is not None]
        for value in (*problem.b, *limits):
            if abs(value) >= INFINITE:
                raise LpvizError(
                    f"{brief(value)} would be read as infinite, as is every right-hand side or "
                    "bound from 1e20 on; change the units, or write a .txt or .csv file"
                )
        entries = (*filter(None, problem.c), *(a for row in problem._rows for a in row.values()))
        self._sizes = set(map(abs, {*entries, *problem.b, *limits, problem.constant}))

    def _fresh(self, wanted: str) -> str:
        while wanted in self._taken:
            wanted += "_"
        self._taken.add(wanted)
        return wanted

    def _names(self, names: Sequence[str], letter: str) -> list[str]:
        written: dict[str, None] = {}
        for k, name in enumerate(names, 1):
            spelled = name
            if not name or name in written or not self._is_legal(name):
                hint = re.sub("[^A-Za-z0-9]+", "_", name)[:24].strip("_")
                spelled = self._fresh(f"{letter}{k}_{hint}".rstrip("_"))
                self.notes += [note(spelled, f"'{name}'")] if name else []
            written[spelled] = None
        return list(written)

    def number(self, value: Fraction) -> str:
        size = abs(value)
        if size not in self._texts:
            self._texts[size] = in_decimals(size) or self._stand_in(size)
        return "-" * (value < 0) + self._texts[size]

    def _stand_in(self, size: Fraction) -> str:
        """A rounding that no other number in the file equals."""
        digits = _DIGITS
        while Fraction(text := decimal(size, digits)) in self._sizes:
            digits += _DIGITS
        self._sizes.add(Fraction(text))
        self.rounded.append(size)
        self.notes.append(note(text, show(size)))
        return text
