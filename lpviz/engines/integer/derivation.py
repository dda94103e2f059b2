"""From a row of an optimal dictionary to a Gomory cut.

Write the row as  source + Σ rate·t = value,  where each t ≥ 0 is a nonbasic variable, scaled to
be whole if it can be. Moving the `whole` part of each rate to the source gives an expression that
is a whole number, so it is at most ⌊value⌋ or at least ⌊value⌋ + 1. Either way the leftovers
obey  Σ weight·t ≥ the fractional part of value,  which fails where every t is 0.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import floor, lcm
from typing import NamedTuple

from lpviz.engines.integer.branching import distance_to_whole
from lpviz.engines.integer.relaxation import Relaxation
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.geometry.polyhedron import unit_vector
from lpviz.model.cuts import Cut, Side
from lpviz.model.notation import term
from lpviz.model.numbers import ONE, ZERO, Vector, dot, whole
from lpviz.model.problem import Problem


class Quantity(NamedTuple):
    """`scale` times the variable `name`, which together equal a·x + k."""

    name: str
    scale: Fraction
    a: Vector
    k: Fraction
    is_whole: bool

    @property
    def label(self) -> str:
        return ("-" if self.scale < 0 else "") + term(abs(self.scale), self.name)

    def at(self, x: Vector) -> Fraction:
        return dot(self.a, x) + self.k

    def times(self, factor: Fraction | int) -> "Quantity":
        if factor == 1:
            return self
        a = tuple(factor * entry for entry in self.a)
        return Quantity(self.name, factor * self.scale, a, factor * self.k, self.is_whole)


class Term(NamedTuple):
    """A nonbasic variable's part in a cut. One that is `fixed` belongs to an equality."""

    t: Quantity
    rate: Fraction
    whole: int
    weight: Fraction
    fixed: bool


@dataclass(frozen=True)
class Derivation:
    source: Quantity
    value: Fraction
    terms: tuple[Term, ...]
    is_mixed: bool
    cut: Cut


def quantity(problem: Problem, name: str, a: Vector, k: Fraction) -> Quantity:
    """a·x + k, with its denominators cleared if that makes it whole at every feasible point."""
    is_whole = {j for j, entry in enumerate(a) if entry} <= {*problem.integer}
    scale = lcm(*(entry.denominator for entry in (*a, k))) if is_whole else 1
    return Quantity(name, ONE, a, k, is_whole).times(scale)


def variable(problem: Problem, j: int) -> Quantity:
    return Quantity(problem.names[j], ONE, unit_vector(j, problem.n), ZERO, j in problem.integer)


def objective(problem: Problem, dictionary: Dictionary) -> Quantity:
    """What is being maximised, without its constant."""
    z = quantity(problem, dictionary.goal_name, dictionary.problem.c, ZERO)
    return z.times(dictionary.form.sign)


def sources(problem: Problem, dictionary: Dictionary) -> Iterator[Quantity]:
    """All that should be whole and is not: variables, basic slacks and the objective."""
    form, x = dictionary.form, dictionary.x
    found = [variable(problem, j) for j in problem.integer]
    for name, _ in form.logicals:
        if name in dictionary.basis and (meaning := form.meaning(name)):
            found.append(quantity(problem, name, *meaning))
    found.append(objective(problem, dictionary))
    return (source for source in found if source.is_whole and source.at(x).denominator > 1)


def most_fractional(problem: Problem, x: Vector) -> Iterator[Quantity]:
    """The fractional integer variables, those furthest from a whole number first."""
    order = sorted(problem.integer, key=lambda j: -distance_to_whole(x[j]))
    return (variable(problem, j) for j in order if x[j].denominator > 1)


def first_cut(
    problem: Problem, relaxation: Relaxation, candidates: Iterable[Quantity], mixed: bool
) -> Derivation | None:
    return next(filter(None, (derive(problem, relaxation, q, mixed) for q in candidates)), None)


def derive(
    problem: Problem, relaxation: Relaxation, source: Quantity, mixed: bool = False
) -> Derivation | None:
    """The fractional cut, or the mixed-integer one if asked for or if a continuous t forces it.

    None if the row has no cut, because a free nonbasic variable can make up its fractional part.
    """
    dictionary = relaxation.dictionary
    value, signed, free = _row(problem, dictionary, source)
    if not all(t.is_whole for t, _ in free):
        return None
    factor = lcm(*(rate.denominator for _, rate in free))
    source, value = source.times(factor), value * factor
    if not (part := value % 1):
        return None
    fixed, odds = dictionary.form.artificials, part / (1 - part)
    mixed = mixed or any(not t.is_whole and t.name not in fixed for t, _ in signed)
    terms = []
    for t, rate in ((t, rate * factor) for t, rate in (*signed, *free)):
        rounded = floor(rate) + (mixed and rate % 1 > part) if t.is_whole else 0
        left = rate - rounded
        weight = left if left >= 0 or t.name in fixed else -left * odds
        terms.append(Term(t, rate, rounded, weight, t.name in fixed))
    cut = _cut(problem, relaxation, source, value, terms, mixed)
    return Derivation(source, value, tuple(terms), mixed, cut)


Rates = list[tuple[Quantity, Fraction]]


def _row(
    problem: Problem, dictionary: Dictionary, source: Quantity
) -> tuple[Fraction, Rates, Rates]:
    """The source's value, and its rates in the nonnegative and in the free nonbasic variables."""
    form = dictionary.form
    pairs = zip(form.columns, form.in_columns(source.a), strict=True)
    weights = {column.name: weight for column, weight in pairs if weight}
    row = dictionary.express(weights, form.at_offsets(source.a) + source.k)
    rates = dictionary.terms(row)
    signed: Rates = []
    for name in sorted(rates, key=form.order.__getitem__):
        if meaning := form.meaning(name):
            t = quantity(problem, name, *meaning)
            signed.append((t, -rates[name] / t.scale))
    free = [
        (variable(problem, j), -rates[name])
        for name, j, sign in form.columns
        if sign > 0 and name in rates and form.problem.bounds[j] == (None, None)
    ]
    return Fraction(row[1], row[0]), signed, free


def _summed(n: int, parts: Iterable[tuple[Fraction | int, Quantity]]) -> tuple[Vector, Fraction]:
    total = [ZERO] * (n + 1)
    for weight, t in parts:
        for j, entry in enumerate((*t.a, t.k) if weight else ()):
            if entry:
                total[j] += weight * entry
    return tuple(total[:n]), total[n]


def _cut(
    problem: Problem,
    relaxation: Relaxation,
    source: Quantity,
    value: Fraction,
    terms: list[Term],
    mixed: bool,
) -> Cut:
    """Σ weight·t ≥ part in the problem's own variables, with its proof."""
    part = value % 1
    split, shift = _summed(problem.n, [(1, source), *((e.whole, e.t) for e in terms)])
    a, k = _summed(problem.n, [(-e.weight, e.t) for e in terms])
    row, scale = (*a, -part - k), ONE
    if mixed and any(row):  # A fractional cut is whole as it stands.
        scale = next(new / old for new, old in zip(whole(row), row, strict=True) if old)

    def side(weight: Fraction, sign: int) -> Side:
        spare = {
            e.t.name: scale * e.t.scale * (e.weight - sign * weight * (e.rate - e.whole))
            for e in terms
        }
        return Side(scale * weight, relaxation.row_multipliers(spare))

    return Cut(
        tuple(scale * entry for entry in a),
        scale * row[-1],
        problem.names,
        split,
        floor(value) - shift,
        side(ONE, 1),
        side(part / (1 - part), -1),
    )


def bits(cut: Cut) -> int:
    """The size of the cut's largest number."""
    return max(abs(entry.numerator).bit_length() for entry in (*cut.a, cut.b))
