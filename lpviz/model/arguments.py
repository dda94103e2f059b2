"""Checks that turn the arguments of `Problem` into exact tuples, or say what is wrong."""

import numbers
from collections import Counter
from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from itertools import pairwise
from types import NoneType
from typing import Any

from lpviz.model.errors import LpvizError, UnknownNameError, warn
from lpviz.model.naming import unknown
from lpviz.model.numbers import Vector, count, exact, joined, listed, quoted, rows_of, vector
from lpviz.model.sparse import RowsOnDemand, Terms, terms_of

Bound = tuple[Fraction | None, Fraction | None]

RELATIONS = {
    **dict.fromkeys(["<=", "=<", "≤", "⩽", "≦"], "<="),
    **dict.fromkeys([">=", "=>", "≥", "⩾", "≧"], ">="),
    **dict.fromkeys(["=", "=="], "="),
}
SENSES = {word + end: word for word in ("max", "min") for end in ("", "imize", "imise")}


def _one_each(values: Any, where: str, wanted: int, per: str) -> list[Any]:
    items = listed(values, where)
    if len(items) != wanted:
        raise LpvizError(
            f"{where} has {count(len(items), 'entry', 'entries')} but the problem has "
            f"{count(wanted, per)}; give one for each {per}"
        )
    return items


def matrix(A: Any, names: tuple[str, ...]) -> tuple[Vector, ...] | tuple[Terms, ...]:
    """What is given sparse stays sparse."""
    n = len(names)
    if isinstance(A, RowsOnDemand) and A.length == n:
        return tuple(A.rows)
    is_sparse = hasattr(A, "tocsr") and A.shape[1:] == (n,)
    rows = sparse_rows(A) if is_sparse else rows_of(A, "A")
    if any(isinstance(row, Mapping) for row in rows):
        places = {name: j for j, name in enumerate(names)}
        return tuple(terms(row, f"A[{i}]", names, places) for i, row in enumerate(rows))
    exact_rows = tuple(vector(row, f"A[{i}]") for i, row in enumerate(rows))
    for i, row in enumerate(exact_rows):
        if len(row) != n:
            raise LpvizError(
                f"A[{i}] has {count(len(row), 'entry', 'entries')} but c has {n}; "
                "give each row one coefficient for each variable, with 0 for those it leaves out"
            )
    return exact_rows


def sparse_rows(A: Any) -> list[dict[int, Any]]:
    """Those of one of SciPy's sparse matrices."""
    A = A.tocsr(copy=True)
    A.sum_duplicates()
    columns, spans = A.indices.tolist(), pairwise(A.indptr.tolist())
    return [dict(zip(columns[a:b], A.data[a:b], strict=True)) for a, b in spans]


def terms(
    row: Any, where: str, names: tuple[str, ...], places: Mapping[str, int] | None = None
) -> Terms:
    """From a whole row, or from a dict by index, by name or by a Model's variable."""
    if not isinstance(row, Mapping):
        return terms_of(vector(row, where, len(names)))
    found: Terms = {}
    for key, a in row.items():
        j = int(key) if type(key) is int or isinstance(key, numbers.Integral) else -1
        if not 0 <= j < len(names):
            places = places or {name: j for j, name in enumerate(names)}
            if (j := places.get(str(getattr(key, "name", key)), -1)) < 0:
                raise UnknownNameError(f"in {where}, {unknown(key, names)}")
        a = a if type(a) is Fraction else exact(a, f"{where}[{quoted(key)}]")
        found[j] = found[j] + a if j in found else a
    return {j: found[j] for j in sorted(found) if found[j]}


def right_sides(b: Any, m: int) -> Vector:
    values = vector(b, "b")
    if len(values) != m:
        raise LpvizError(
            f"b has {count(len(values), 'entry', 'entries')} but A has {count(m, 'row')}; "
            "give one right-hand side for each row"
        )
    return values


def sense(word: Any) -> str:
    if not isinstance(word, str) or word.strip().lower() not in SENSES:
        raise LpvizError(f"sense is {quoted(word)}; write 'max' or 'min'")
    return SENSES[word.strip().lower()]


def relation(sign: Any, where: str) -> str:
    if not isinstance(sign, str) or sign.strip() not in RELATIONS:
        raise LpvizError(f"{where} is {quoted(sign)}; write '<=', '>=' or '='")
    return RELATIONS[sign.strip()]


def relations(signs: Any, m: int) -> tuple[str, ...]:
    if isinstance(signs, str):
        return (relation(signs, "relations"),) * m
    items = _one_each(signs, "relations", m, "row")
    return tuple(relation(sign, f"relations[{i}]") for i, sign in enumerate(items))


def _is_single(value: Any) -> bool:
    return isinstance(value, str) or not isinstance(value, Iterable)


def limit(value: Any, where: str, open_sign: str) -> Fraction | None:
    if value is None:
        return None
    if not isinstance(value, numbers.Rational):
        word = str(value).strip().lower().replace("−", "-")
        if word.lstrip("+-") in ("inf", "infinity", "oo", "∞"):
            if word.startswith("-") != (open_sign == "-"):
                raise LpvizError(f"{where} is {word}, which no number meets; None is no limit")
            return None
    return exact(value, where)


def _bound(pair: Any, where: str) -> Bound:
    if type(pair) is tuple and len(pair) == 2 and {*map(type, pair)} <= {Fraction, NoneType}:
        return pair
    if _is_single(pair) or len(items := listed(pair, where)) != 2:
        raise LpvizError(
            f"{where} is {quoted(pair)}; write a pair (low, high), such as (0, None) "
            "for nonnegative or (None, None) for free"
        )
    return limit(items[0], f"{where}[0]", "-"), limit(items[1], f"{where}[1]", "+")


def bounds(pairs: Any, n: int) -> tuple[Bound, ...]:
    items = pairs if _is_single(pairs) else listed(pairs, "bounds")
    if _is_single(items) or all(map(_is_single, items)):
        return (_bound(items, "bounds"),) * n
    items = _one_each(items, "bounds", n, "variable")
    return tuple(_bound(pair, f"bounds[{j}]") for j, pair in enumerate(items))


def is_flag(value: Any) -> bool:
    return isinstance(value, bool) or (getattr(value, "dtype", "") == "bool" and not value.shape)


def integer(indices: Any, variables: tuple[str, ...]) -> tuple[int, ...]:
    if is_flag(indices):
        return tuple(range(len(variables))) if indices else ()
    items = list(indices) if isinstance(indices, Set) else listed(indices, "integer")
    if items and all(map(is_flag, items)) and not isinstance(indices, Set):
        mask = _one_each(items, "integer", len(variables), "variable")
        return tuple(j for j, flag in enumerate(mask) if flag)
    found, places = set(), {name: j for j, name in enumerate(variables)} if items else {}
    for index in items:
        is_index = isinstance(index, numbers.Integral) and not isinstance(index, bool)
        if isinstance(index, str) and index in places:
            found.add(places[index])
        elif is_index and 0 <= int(index) < len(variables):
            found.add(int(index))
        else:
            raise LpvizError(
                f"integer holds {quoted(index)}; list the integer variables by their indices, "
                f"from 0 to {len(variables) - 1}, or give True or False for each"
            )
    if len(found) < len(items) and not any(isinstance(index, str) for index in items):
        warn(
            "integer repeats an index, and was read as indices, which name only "
            f"{joined(variables[j] for j in sorted(found))}; for a mask give True or False for "
            "each variable, or integer=True for all"
        )
    return tuple(sorted(found))


def names(given: Any, n: int) -> tuple[str, ...]:
    if given is None:
        return tuple(f"x{j + 1}" for j in range(n))
    items = _one_each(given, "names", n, "variable")
    for j, name in enumerate(items):
        if not isinstance(name, str) or not name.strip() or not name.isprintable():
            raise LpvizError(f"names[{j}] is {quoted(name)}; a name is one line of visible text")
    name, times = Counter(items).most_common(1)[0]
    if times > 1:
        raise LpvizError(f"names holds {quoted(name)} {times} times; give each variable its own")
    return tuple(map(str, items))


def labels(given: Any, m: int) -> tuple[str, ...]:
    if given is None:
        return ("",) * m
    items = _one_each(given, "labels", m, "row")
    return tuple("" if label is None else " ".join(str(label).split()) for label in items)
