"""Problems from SymPy expressions, and back."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

import sympy

from lpviz.formats.text.expressions import MAX_NESTING, Linear
from lpviz.formats.text.names import in_order
from lpviz.formats.text.statements import FLIPPED
from lpviz.model import arguments
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.numbers import ONE, ZERO, exact, listed, quoted
from lpviz.model.problem import Bound, Problem


class _Reader:
    def __init__(self) -> None:
        self.symbols: dict[str, Any] = {}

    def name(self, symbol: Any, where: str) -> str:
        if not isinstance(symbol, sympy.Symbol | sympy.Indexed):
            raise LpvizError(f"{where} holds {quoted(symbol)}, which is not a SymPy symbol")
        if self.symbols.setdefault(name := str(symbol), symbol) != symbol:
            raise LpvizError(f"two different symbols are called {name}; make it only once")
        return name

    def linear(self, term: Any, where: str, depth: int = 0) -> Linear:
        if depth > 2 * MAX_NESTING:
            raise LimitError(f"{where} nests more than {MAX_NESTING} deep, which is the limit")
        if isinstance(term, str):
            raise LpvizError(f"{where} is text; give a SymPy expression, or use lv.parse")
        if isinstance(term, sympy.MatrixBase) and term.shape == (1, 1):
            term = term[0]
        if isinstance(term, sympy.Symbol | sympy.Indexed):
            return Linear({self.name(term, where): ONE})
        if isinstance(term, sympy.Add | sympy.Mul):
            total, *others = (self.linear(part, where, depth + 1) for part in term.args)
            for other in others:
                if term.is_Add:
                    total.add(other, 1)
                elif total.terms and other.terms:
                    break
                else:
                    total = (
                        other.times(total.constant) if other.terms else total.times(other.constant)
                    )
            else:
                return total
        elif not isinstance(term, sympy.Expr) or not term.free_symbols:
            return Linear({}, exact(term, f"a number in {where}"))
        raise LpvizError(f"{where} holds {quoted(term)}, which is not linear")


def _comparisons(constraint: Any, where: str) -> Iterator[tuple[Any, str, Any]]:
    if constraint is False:
        raise LpvizError(f"{where} is False, as Python's == gives; write sympy.Eq(left, right)")
    if constraint is sympy.false:
        yield 0, "<=", -1
    elif isinstance(constraint, sympy.And):
        for part in sorted(constraint.args, key=str):
            yield from _comparisons(part, where)
    elif isinstance(constraint, sympy.Le | sympy.Ge | sympy.Eq):
        left, right = constraint.args
        relation = arguments.RELATIONS[constraint.rel_op]
        if isinstance(left, sympy.MatrixBase) and isinstance(right, sympy.MatrixBase):
            yield from ((a, relation, b) for a, b in zip(left, right, strict=True))
        else:
            yield (right, FLIPPED[relation], left) if left.is_number else (left, relation, right)
    elif constraint is not sympy.true and constraint is not True:
        raise LpvizError(f"{where} is {quoted(constraint)}; compare with <=, >= or sympy.Eq")


def _assumed_bound(symbol: Any) -> Bound:
    if symbol.is_positive or symbol.is_negative:
        sign = "nonnegative" if symbol.is_positive else "nonpositive"
        raise LpvizError(f"{symbol} may not be 0, so there may be no best point; make it {sign}")
    return ZERO if symbol.is_nonnegative else None, ZERO if symbol.is_nonpositive else None


def from_sympy(objective: Any, constraints: Any, sense: str, variables: Any) -> Problem:
    reader = _Reader()
    given = [] if variables is None else listed(variables, "variables")
    order = [reader.name(symbol, "variables") for symbol in given]
    goal = reader.linear(objective, "the objective")
    rows: list[tuple[Linear, str]] = []
    signs = set()
    for i, constraint in enumerate(listed(constraints, "constraints")):
        where = f"constraints[{i}]"
        for left, relation, right in _comparisons(constraint, where):
            difference = reader.linear(left, where)
            is_sign = getattr(left, "is_symbol", False) and getattr(right, "is_zero", False)
            if is_sign and relation != "=":
                signs.add((str(left), relation))
            else:
                difference.add(reader.linear(right, where), -1)
                rows.append((difference, relation))
    if variables is None:
        order = in_order(sorted(reader.symbols))
    elif missing := sorted(reader.symbols.keys() - set(order)):
        raise LpvizError(f"variables leaves out {missing[0]}; list it, or give it a value by subs")
    if not order:
        raise LpvizError("there are no variables; make some with sympy.symbols")
    bounds = []
    for name in order:
        low, high = _assumed_bound(reader.symbols[name])
        bounds.append(
            (ZERO if (name, ">=") in signs else low, ZERO if (name, "<=") in signs else high)
        )
    return Problem(
        [goal.terms.get(name, ZERO) for name in order],
        [[row.terms.get(name, ZERO) for name in order] for row, _ in rows],
        [-row.constant for row, _ in rows],
        sense=sense,
        relations=[relation for _, relation in rows],
        bounds=bounds,
        integer=[name for name in order if reader.symbols[name].is_integer],
        names=order,
        constant=goal.constant,
    )


def to_sympy(problem: Problem) -> tuple[Any, list[Any]]:
    symbols = [
        sympy.Symbol(name, integer=True) if j in problem.integer else sympy.Symbol(name)
        for j, name in enumerate(problem.names)
    ]

    def combination(row: Sequence[Fraction]) -> Any:
        return sympy.Add(*(sympy.Rational(a) * x for a, x in zip(row, symbols, strict=True) if a))

    sides = list(zip(map(combination, problem.A), problem.relations, problem.b, strict=True))
    for symbol, bound in zip(symbols, problem.bounds, strict=True):
        ends = zip((">=", "<="), bound, strict=True)
        sides += [(symbol, relation, end) for relation, end in ends if end is not None]
    kinds = {"<=": sympy.Le, ">=": sympy.Ge, "=": sympy.Eq}
    constraints = [kinds[sign](left, sympy.Rational(b), evaluate=False) for left, sign, b in sides]
    return combination(problem.c) + sympy.Rational(problem.constant), constraints
