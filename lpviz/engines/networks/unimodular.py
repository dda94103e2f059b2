"""Is every square submatrix's determinant 0, 1 or −1?"""

from collections.abc import Sequence
from math import comb
from typing import Any

from lpviz.engines.networks.graph import Graph, split
from lpviz.engines.networks.naming import NetworkX, is_networkx
from lpviz.engines.networks.unimodular_result import Line, Proof, Unimodularity
from lpviz.model.determinant import determinant
from lpviz.model.errors import LimitError
from lpviz.model.numbers import MatrixLike, Vector, listed, rows_of, vector
from lpviz.model.problem import Problem, unwrapped

MAX_SUBMATRICES = 3_000_000  # a 12 × 12 matrix has a few less

Sparse = dict[int, dict[int, int]]  # for each row, or each column, its nonzero entries
Offender = tuple[Sequence[int], Sequence[int]]


def total_unimodularity(matrix: MatrixLike | Problem | Graph | NetworkX) -> Unimodularity:
    """Test a matrix, the rows of a Problem or the incidence matrix of a graph.

    Lines that cannot matter are set aside. If what is left has two nonzero entries in each column,
    or in each row, it is a graph and a two-colouring decides. Otherwise its minors are worked
    out, smallest first.

    >>> total_unimodularity([[1, 1, 0], [0, 1, 1], [1, 0, 1]])
    not totally unimodular: rows 1, 2 and 3 with columns 1, 2 and 3 have determinant 2
    >>> bool(total_unimodularity([[1, 1, 0], [0, 1, 1]]))
    True
    """
    A = _read(matrix)
    rows: Sparse = {i: {} for i in range(len(A))}
    columns: Sparse = {j: {} for j in range(len(A[0]) if A else 0)}
    for i, row in enumerate(A):
        for j, entry in enumerate(row):
            if entry:
                if abs(entry) != 1:
                    return _offending(A, ([i], [j]))
                rows[i][j] = columns[j][i] = int(entry)
    sides = rows, columns
    set_aside = tuple(_reduce(sides))
    for axis in (0, 1):
        nodes, edges = sides[axis], sides[1 - axis]
        if all(len(edge) == 2 for edge in edges.values()):
            signs, cycle = _colour(nodes, edges)
            if cycle:
                return _offending(A, (cycle[axis], cycle[1 - axis]))
            return Unimodularity(A, proof=Proof(set_aside, axis, signs))
    if comb(len(rows) + len(columns), len(rows)) > MAX_SUBMATRICES:
        raise LimitError(
            f"the part of the matrix that needs a search is {len(rows)} × {len(columns)}; the "
            f"limit is {MAX_SUBMATRICES:,} square submatrices, which allows 12 × 12"
        )
    offender = _search(rows)
    return _offending(A, offender) if offender else Unimodularity(A, proof=Proof(set_aside))


def _read(matrix: Any) -> tuple[Vector, ...]:
    if isinstance(matrix := unwrapped(matrix), Problem):
        return tuple(matrix.A)
    if isinstance(matrix, Graph) or is_networkx(matrix):
        matrix = Graph(matrix).incidence()
    rows = rows_of(matrix, "the matrix")
    width = len(listed(rows[0], "matrix[0]")) if rows else 0
    return tuple(vector(row, f"matrix[{i}]", width) for i, row in enumerate(rows))


def _offending(A: tuple[Vector, ...], offender: Offender) -> Unimodularity:
    rows, columns = (tuple(sorted(indices)) for indices in offender)
    return Unimodularity(A, rows, columns, determinant([[A[i][j] for j in columns] for i in rows]))


def _reduce(sides: tuple[Sparse, Sparse]) -> list[Line]:
    """Take out lines with at most one nonzero entry, and copies of a line or of its negative."""
    gone: list[Line] = []
    while True:
        before = len(gone)
        for axis, lines in enumerate(sides):
            seen = set()
            for k, line in list(lines.items()):
                sign = next(iter(line.values()), 1)
                pattern = tuple((other, sign * entry) for other, entry in line.items())
                if len(line) <= 1 or pattern in seen:
                    gone.append((axis, k))
                    for other in lines.pop(k):
                        del sides[1 - axis][other][k]
                seen.add(pattern)
        if len(gone) == before:
            return gone


def _colour(nodes: Sparse, edges: Sparse) -> tuple[tuple[int, ...], Offender | None]:
    """Signs under which each edge's two entries cancel, or a cycle, whose determinant is ±2."""
    position = {node: k for k, node in enumerate(nodes)}
    ends = [(position[a], position[b]) for a, b in edges.values()]
    alike = [k for k, edge in enumerate(edges.values()) if not sum(edge.values())]
    found = split(len(nodes), ends, alike)
    node_at, edge_at = list(nodes), list(edges)
    cycle = [node_at[k] for k in found.nodes], [edge_at[k] for k in found.edges]
    return found.signs, cycle if found.nodes else None


def _search(rows: Sparse) -> Offender | None:
    """Each minor comes from those one size smaller, by expanding along its last row."""
    # For each set of rows, its nonzero minors by their columns, as the bits of an integer.
    level: dict[tuple[int, ...], dict[int, int]] = {(): {0: 1}}
    while level:
        larger = {}
        for chosen, minors in level.items():
            for i in (i for i in rows if not chosen or i > chosen[-1]):
                found = _expand(minors, rows[i])
                for columns, value in found.items():
                    if abs(value) > 1:
                        bits = range(columns.bit_length())
                        return (*chosen, i), [j for j in bits if columns >> j & 1]
                if found:
                    larger[(*chosen, i)] = found
        level = larger
    return None


def _expand(minors: dict[int, int], row: dict[int, int]) -> dict[int, int]:
    sums: dict[int, int] = {}
    for j, entry in row.items():
        bit = 1 << j
        for columns, value in minors.items():
            if not columns & bit:
                term = -entry * value if (columns >> j).bit_count() & 1 else entry * value
                sums[columns | bit] = sums.get(columns | bit, 0) + term
    return {columns: value for columns, value in sums.items() if value}
