"""Dictionaries that keep upper bounds out of their rows."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from lpviz.engines.duality.moves import with_constant
from lpviz.engines.simplex import rows as arithmetic
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.rows import FIRST, Row
from lpviz.model.numbers import ZERO


@dataclass(frozen=True)
class Bounded:
    """A variable x with two bounds has a partner u = width − x, its distance from the upper one.

    `short` holds just one of the two, and so has only the problem's own rows. To put x at its
    upper bound is to write u in its place, so every nonbasic variable is still 0.
    """

    short: Dictionary
    partners: Mapping[str, str]
    widths: Mapping[str, Fraction]

    @staticmethod
    def of(dictionary: Dictionary, keep: str | None = None) -> "Bounded":
        """Drop the rows of the bounds. Of two basic partners x stays, unless u is to `keep`."""
        form, basic = dictionary.form, set(dictionary.basis)
        partners: dict[str, str] = {}
        widths: dict[str, Fraction] = {}
        dropped = set()
        for x, j, _ in form.columns:
            if u := form.ceilings.get(j):
                low, high = form.problem.bounds[j]
                partners |= {x: u, u: x}
                widths |= dict.fromkeys((x, u), (high or ZERO) - (low or ZERO))
                dropped.add(x if u not in basic or (u == keep and x in basic) else u)
        rows = dict(zip(dictionary.basis, dictionary.rows, strict=True))
        basis = tuple(name for name in dictionary.basis if name not in dropped)
        short = replace(dictionary, basis=basis, rows=tuple(rows[name] for name in basis))
        return Bounded(short, partners, widths)

    @property
    def full(self) -> Dictionary:
        """The ordinary dictionary of the same point, with a row for each bound."""
        short = self.short
        rows = {
            self.partners[name]: self._partner_row(name, row)
            for name, row in zip(short.basis, short.rows, strict=True)
            if name in self.partners
        }
        for k, name in enumerate(short.nonbasic):
            if name in self.partners:
                top, bottom = self.widths[name].as_integer_ratio()
                rows[self.partners[name]] = row = [bottom, top] + [0] * len(short.nonbasic)
                row[FIRST + k] = -bottom
        return replace(short, basis=(*short.basis, *rows), rows=(*short.rows, *rows.values()))

    def _partner_row(self, name: str, row: Row) -> Row:
        return with_constant(arithmetic.negated(row), self.widths[name] - Fraction(row[1], row[0]))

    def flipped(self, name: str) -> "Bounded":
        """A nonbasic variable sent to its other bound. No row is solved for anything new."""
        short, k, width = self.short, self.short.position(name), self.widths[name]

        def moved(row: Row) -> Row:
            if not row[k]:
                return row
            mirrored = [*row[:k], -row[k], *row[k + 1 :]]
            return with_constant(mirrored, (row[1] + row[k] * width) / row[0])

        nonbasic = tuple(self.partners[v] if v == name else v for v in short.nonbasic)
        rows, goals = tuple(map(moved, short.rows)), tuple(map(moved, short.goals))
        return replace(self, short=replace(short, nonbasic=nonbasic, rows=rows, goals=goals))

    def showing(self, name: str) -> "Bounded":
        """With a row for `name`, which is basic or the partner of a basic variable."""
        short = self.short
        if name in short.basis:
            return self
        r = short.basis.index(self.partners[name])
        row = self._partner_row(short.basis[r], short.rows[r])
        basis = (*short.basis[:r], name, *short.basis[r + 1 :])
        rows = (*short.rows[:r], row, *short.rows[r + 1 :])
        return replace(self, short=replace(short, basis=basis, rows=rows))

    def pivot(self, entering: str, leaving: str) -> "Bounded":
        return replace(self, short=self.showing(leaving).short.pivot(entering, leaving))

    def limits(self, entering: str) -> dict[str, Fraction]:
        """The ratio test: when each variable or partner reaches 0 as `entering` grows."""
        short, k = self.short, self.short.position(entering)
        limits = short.ratios(entering)
        for name, row in zip(short.basis, short.rows, strict=True):
            if row[k] > 0 and name in self.partners:
                limits[self.partners[name]] = (self.widths[name] * row[0] - row[1]) / row[k]
        if entering in self.partners:
            limits[self.partners[entering]] = self.widths[entering]
        return limits

    def breaches(self) -> dict[str, Fraction]:
        """How far each variable or partner is out of range."""
        short = self.short
        found = {name: abs(short.value(name)) for name in short.broken()}
        for name in self.partners.keys() & short.basis:
            if (excess := short.value(name) - self.widths[name]) > 0:
                found[self.partners[name]] = excess
        return found

    def bound_text(self, name: str) -> tuple[str, str]:
        """The problem's variable, and which of its bounds it is at when `name` is 0."""
        form = self.short.form
        is_upper = name in form.ceilings.values()
        column = self.partners[name] if is_upper else name
        j = next(j for other, j, _ in form.columns if other == column)
        return form.problem.names[j], "upper" if is_upper else "lower"
