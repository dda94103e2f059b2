"""A problem as a reader collects it, entry by entry, within the limits on size."""

import re
from dataclasses import dataclass, field
from fractions import Fraction

from lpviz.formats import doubts
from lpviz.formats.limits import at_line
from lpviz.model.errors import LpvizError, ParseError
from lpviz.model.numbers import ONE, ZERO, exact, quoted
from lpviz.model.problem import Problem
from lpviz.model.sparse import check_size

# MPS and LP files, like the solvers that write them, mean infinity by any limit this large.
INFINITE = 10**20

_NOTE = re.compile(r"^[*\\] lpviz: (\S+) stands for (?:'(.+)'|(\S+))[ \t]*$", re.MULTILINE)


def note(written: str, meant: str) -> str:
    """A comment by which a name (quoted) or number that the format cannot hold reads back."""
    return f"lpviz: {written} stands for {meant}"


@dataclass
class Column:
    cost: Fraction = ZERO
    low: Fraction | None = ZERO
    high: Fraction | None = None
    integer: bool = False

    def make_binary(self) -> None:
        self.integer = True
        self.low = max(ZERO, self.low or ZERO)
        self.high = ONE if self.high is None else min(ONE, self.high)


@dataclass
class Draft:
    sense: str = "min"
    constant: Fraction = ZERO
    columns: dict[str, Column] = field(default_factory=dict)
    rows: list[tuple[str, dict[str, Fraction], str, Fraction]] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    unused: dict[str, str] = field(default_factory=dict)  # names only declared, and where
    _nonzeros: int = 0
    _numbers: dict[str, Fraction] = field(default_factory=dict)
    _meant: dict[str, str] = field(default_factory=dict)

    def read_notes(self, text: str) -> None:
        for match in _NOTE.finditer(text):
            if match[2]:
                self._meant[match[1]] = match[2]
            else:
                try:
                    value = exact(match[3])
                except LpvizError as error:
                    raise at_line(error, text.count("\n", 0, match.start()) + 1) from None
                self._numbers |= {match[1]: value, "-" + match[1]: -value}

    def column(self, name: str) -> Column:
        if name not in self.columns:
            if not name.isprintable():
                raise ParseError(f"the name {quoted(name)} holds an invisible character")
            check_size(len(self.rows), len(self.columns) + 1)
            self.columns[name] = Column()
        return self.columns[name]

    def add_row(self, label: str, terms: dict[str, Fraction], relation: str, b: Fraction) -> None:
        self._nonzeros += sum(map(bool, terms.values()))
        check_size(len(self.rows) + 1, len(self.columns), self._nonzeros)
        self.rows.append((label, terms, relation, b))

    def number(self, text: str) -> Fraction:
        if text not in self._numbers:
            fortran = re.sub(r"(?<=[0-9.])[dD](?=[-+]?[0-9]+$)", "e", text)
            self._numbers[text] = exact(fortran, "the value")
        return self._numbers[text]

    def limit(self, text: str, relation: str) -> Fraction | None:
        """The right side of `relation`, or None where it is infinite and so asks for nothing."""
        if text.lstrip("+-").lower() not in ("inf", "infinity", "∞"):
            value = self.number(text)
            if abs(value) < INFINITE:
                return value
        if relation != (">=" if text.startswith("-") else "<="):
            raise ParseError(f"{quoted(text)} counts as infinite, and no number is {relation} that")
        return None

    def problem(self, remarks: list[str]) -> Problem:
        if not self.columns:
            raise ParseError("the file names no variable")
        place = {name: j for j, name in enumerate(self.columns)}
        columns = self.columns.values()
        problem = Problem(
            [column.cost for column in columns],
            [{place[name]: a for name, a in terms.items()} for _, terms, _, _ in self.rows],
            [b for _, _, _, b in self.rows],
            sense=self.sense,
            relations=[relation for _, _, relation, _ in self.rows],
            bounds=[(column.low, column.high) for column in columns],
            integer=[j for j, column in enumerate(columns) if column.integer],
            names=[self._meant.get(name, name) for name in place],
            constant=self.constant,
            labels=[self._meant.get(label, label) for label, _, _, _ in self.rows],
        )
        remarks += self.remarks + doubts.unused(problem, self.unused, (ZERO, None))
        return problem
