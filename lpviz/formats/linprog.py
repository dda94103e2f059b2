"""Problems from the arguments of `scipy.optimize.linprog`, and back. SciPy is never imported."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import numpy as np

from lpviz.model.arguments import sparse_rows
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import Vector, brief, count, listed, rows_of, vector
from lpviz.model.problem import Problem
from lpviz.model.sparse import check_dense, check_size


def _flat(values: Any, where: str) -> Vector:
    """As SciPy does, take one number, or a matrix with one row or column, for a vector."""
    # An array keeps its own type, so that a float32 means the decimal it prints as.
    array = np.asarray(values) if hasattr(values, "dtype") else np.array(values, dtype=object)
    return vector(np.atleast_1d(array.squeeze()), where)


def _rows(A: Any, b: Any, kind: str, n: int) -> tuple[list[Any], Vector]:
    if (A is None) != (b is None):
        raise LpvizError(f"give both A_{kind} and b_{kind}, or neither")
    if A is None:
        return [], ()
    if hasattr(A, "tocsr"):
        check_size(A.shape[0], n, A.nnz)
        if A.shape[1:] != (n,):
            raise LpvizError(f"A_{kind} has the shape {A.shape} but c has {n} entries")
        rows: list[Any] = sparse_rows(A)
    else:
        lines = rows_of(A, f"A_{kind}")
        rows = [vector(row, f"A_{kind}[{i}]", n) for i, row in enumerate(lines)]
    if len(sides := _flat(b, f"b_{kind}")) != len(rows):
        raise LpvizError(
            f"b_{kind} has {count(len(sides), 'entry', 'entries')} "
            f"but A_{kind} has {count(len(rows), 'row')}"
        )
    return rows, sides


def _bounds(bounds: Any, n: int) -> Any:
    if hasattr(bounds, "lb"):  # scipy.optimize.Bounds
        ends = (np.atleast_1d(end).tolist() for end in (bounds.lb, bounds.ub))
        bounds = list(zip(*ends, strict=True))
    pairs = [] if bounds is None else listed(bounds, "bounds")
    return (pairs * n if len(pairs) == 1 else pairs) or (0, None)


def from_linprog(
    c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any, integrality: Any
) -> Problem:
    n = len(costs := _flat(c, "c"))
    upper, limits = _rows(A_ub, b_ub, "ub", n)
    equal, targets = _rows(A_eq, b_eq, "eq", n)
    flags = np.array(0 if integrality is None else integrality, dtype=object).ravel().tolist()
    if len(flags) not in (1, n) or any(flag not in (0, 1) for flag in flags):
        raise LpvizError(
            "integrality is 0 or 1, for all variables or for each; "
            "semi-continuous and semi-integer variables (2 and 3) are not supported"
        )
    return Problem(
        costs,
        upper + equal,
        limits + targets,
        sense="min",
        relations=["<="] * len(upper) + ["="] * len(equal),
        bounds=_bounds(bounds, n),
        integer=[j for j in range(n) if flags[j % len(flags)]],
    )


def _float(value: Fraction) -> float:
    try:
        return float(value)
    except OverflowError:
        raise LpvizError(f"{brief(value)} is too large for a float; change the units") from None


def to_linprog(problem: Problem) -> dict[str, Any]:
    def floats(values: Iterable[Fraction], sign: int) -> Any:
        return np.array([sign * _float(value) if value else 0.0 for value in values])

    check_dense(problem.m, problem.n, "linprog's matrices")
    given = {"c": floats(problem.c, -1 if problem.sense == "max" else 1)}
    for kind, signs in (("ub", {"<=": 1, ">=": -1}), ("eq", {"=": 1})):
        rows = [
            floats([*a, b], signs[relation])
            for a, relation, b in zip(problem.A, problem.relations, problem.b, strict=True)
            if relation in signs
        ]
        if rows:
            given |= {f"A_{kind}": np.array(rows)[:, :-1], f"b_{kind}": np.array(rows)[:, -1]}
    given["bounds"] = [
        tuple(None if end is None else _float(end) for end in bound) for bound in problem.bounds
    ]
    if problem.integer:
        given["integrality"] = np.isin(range(problem.n), problem.integer).astype(int)
    return given
