"""A problem as the lines of an MPS or a CPLEX-LP file."""

import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from lpviz.formats import lp_tokens, mps
from lpviz.formats.spelling import Spelling
from lpviz.model.numbers import ZERO
from lpviz.model.problem import Bound, Problem
from lpviz.model.sparse import transposed

_WIDTH = 79
_MPS_RESERVED = {*mps.SECTIONS, *mps.UNSUPPORTED, "NAME", "MARKER", "RHS", "BND"}
_LP_RESERVED = {word for key in lp_tokens.KEYWORDS for word in key.split()} | {"free"}


def is_mps_name(name: str) -> bool:
    is_word = re.fullmatch(r"(?![$*'\"])[!-~]{1,255}", name)
    return bool(is_word) and name.upper() not in _MPS_RESERVED


def is_lp_name(name: str) -> bool:
    # Some solvers read a name that starts like e1, inf or nan as a number.
    is_word = re.fullmatch(r"(?!(?i:e[0-9]|inf|nan))[A-Za-z_][\w!#$%&(),.?@{}~]{0,254}", name, re.A)
    return bool(is_word) and name.lower() not in _LP_RESERVED


def _card(kind: str, first: str, second: str = "", value: str = "") -> str:
    """In the columns of the fixed format, wherever the fields are short enough."""
    return f" {kind:2} {first:8}  {second:8}  {value:>12}".rstrip()


def _mps_bounds(bound: Bound, is_integer: bool) -> list[tuple[str, Fraction | None]]:
    """Nothing is left to a default on which solvers differ."""
    low, high = bound
    if low == high:
        return [("FR" if low is None else "FX", low)]
    lower = [("MI" if low is None else "LO", low)]
    upper = [("PL" if high is None else "UP", high)]
    if is_integer:
        return lower + upper
    return lower * (low != 0 or (high or 0) < 0) + upper * (high is not None)


def mps_lines(problem: Problem, spell: Spelling) -> Iterator[str]:
    yield "NAME          LPVIZ"
    if problem.sense == "max":
        yield from ("OBJSENSE", "    MAX")
    yield from ("ROWS", _card("N", spell.objective))
    for row, relation in zip(spell.rows, problem.relations, strict=True):
        yield _card({"<=": "L", ">=": "G", "=": "E"}[relation], row)
    yield "COLUMNS"
    integer, columns = set(problem.integer), transposed(problem._rows, problem.n)
    for j, name in enumerate(spell.columns):
        if j in integer and j - 1 not in integer:
            yield "    MARKER    'MARKER'                 'INTORG'"
        entries = [(spell.rows[i], a) for i, a in columns[j].items()]
        if problem.c[j] or not entries:
            entries.insert(0, (spell.objective, problem.c[j]))
        yield from (_card("", name, row, spell.number(a)) for row, a in entries)
        if j in integer and j + 1 not in integer:
            yield "    MARKER    'MARKER'                 'INTEND'"
    yield "RHS"
    sides = zip([spell.objective, *spell.rows], [-problem.constant, *problem.b], strict=True)
    yield from (_card("", "RHS", row, spell.number(b)) for row, b in sides if b)
    yield "BOUNDS"
    for j, name in enumerate(spell.columns):
        for kind, value in _mps_bounds(problem.bounds[j], j in integer):
            yield _card(kind, "BND", name, "" if value is None else spell.number(value))
    yield "ENDATA"


def _folded(pieces: Iterable[str]) -> Iterator[str]:
    line = ""
    for piece in pieces:
        if line and len(line) + len(piece) >= _WIDTH:
            yield line
            line = "  "
        line += " " + piece
    yield line


def _terms(pairs: Sequence[tuple[Fraction, str]], spell: Spelling) -> list[str]:
    terms: list[str] = []
    for a, name in pairs:
        size = "" if abs(a) == 1 and name else spell.number(abs(a))
        sign = "-" if a < 0 else "+" if terms else ""
        terms.append(" ".join(filter(None, [sign, size, name])))
    return terms


def lp_lines(problem: Problem, spell: Spelling) -> Iterator[str]:
    yield "Maximize" if problem.sense == "max" else "Minimize"
    # Every variable is in the objective, which fixes their order.
    costs = list(zip(problem.c, spell.columns, strict=True))
    costs += [(problem.constant, "")] if problem.constant else []
    yield from _folded([spell.objective + ":", *_terms(costs, spell)])
    yield "Subject To"
    for i, row in enumerate(spell.rows):
        pairs = [(a, spell.columns[j]) for j, a in problem._rows[i].items()]
        terms = _terms(pairs or [(ZERO, spell.columns[0])], spell)
        side = f"{problem.relations[i]} {spell.number(problem.b[i])}"
        yield from _folded([f"{row}: {terms[0]}", *terms[1:], side])
    yield "Bounds"
    for name, (low, high) in zip(spell.columns, problem.bounds, strict=True):
        if low is None and high is None:
            yield f" {name} free"
        elif low != 0 or high is not None:
            bottom = "-inf" if low is None else spell.number(low)
            yield f" {bottom} <= {name} <= {'+inf' if high is None else spell.number(high)}"
    if problem.integer:
        yield "General"
        yield from _folded(spell.columns[j] for j in problem.integer)
    yield "End"
