"""The verdict on total unimodularity, and checks of it that share nothing with the test."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from lpviz.engines.networks.naming import some
from lpviz.engines.results import require
from lpviz.model.determinant import determinant
from lpviz.model.numbers import Vector, show

Line = tuple[int, int]  # (0, i) is row i and (1, j) is column j


@dataclass(frozen=True)
class Proof:
    """Lines that can be set aside in turn, and `signs` for the rest along `axis`, if any serve."""

    set_aside: tuple[Line, ...]
    axis: int = 0
    signs: tuple[int, ...] | None = None


@dataclass(frozen=True, repr=False)
class Unimodularity:
    """True if the matrix is totally unimodular; else `rows` and `columns` pick an offender."""

    matrix: tuple[Vector, ...]
    rows: tuple[int, ...] | None = None
    columns: tuple[int, ...] | None = None
    determinant: Fraction | None = None
    proof: Proof | None = None

    def __bool__(self) -> bool:
        return self.rows is None

    @property
    def status(self) -> str:
        return "totally unimodular" if self else "not totally unimodular"

    @property
    def submatrix(self) -> tuple[Vector, ...] | None:
        if self.rows is None:
            return None
        return tuple(tuple(self.matrix[i][j] for j in self.columns or ()) for i in self.rows)

    def verify(self) -> bool:
        if self.rows is None:
            _check_proof(self.matrix, self.proof or Proof(()))
            return True
        require(len(self.rows) == len(self.columns or ()), "the submatrix is not square")
        value = determinant(self.submatrix or ())
        require(value == self.determinant, f"the determinant is {value}, not {self.determinant}")
        require(value not in (-1, 0, 1), f"a determinant of {value} does not offend")
        return True

    def __repr__(self) -> str:
        if self.rows is None or self.columns is None or self.determinant is None:
            return self.status
        rows, columns = (some(str(k + 1) for k in ks) for ks in (self.rows, self.columns))
        if len(self.rows) == 1:
            place = f"the entry in row {rows}, column {columns} is"
        else:
            place = f"rows {rows} with columns {columns} have determinant"
        return f"{self.status}: {place} {show(self.determinant)}"


def _check_proof(matrix: Sequence[Vector], proof: Proof) -> None:
    require(all(a in (-1, 0, 1) for row in matrix for a in row), "an entry is not 0, 1 or −1")
    rows = [[int(a) for a in row] for row in matrix]
    lines = rows, [list(column) for column in zip(*rows, strict=True)]
    kept = [dict.fromkeys(range(len(side))) for side in lines]

    def line(axis: int, k: int) -> list[int]:
        return [lines[axis][k][other] for other in kept[1 - axis]]

    for axis, k in proof.set_aside:
        own = line(axis, k)
        del kept[axis][k]
        twins = own, [-a for a in own]
        is_idle = sum(map(abs, own)) <= 1 or any(line(axis, o) in twins for o in kept[axis])
        require(is_idle, f"{('row', 'column')[axis]} {k + 1} cannot be set aside")
    if proof.signs is None:
        axis = int(len(kept[1]) < len(kept[0]))
        _check_every_subset([line(axis, k) for k in kept[axis]])
        return
    for k in kept[1 - proof.axis]:
        own = line(1 - proof.axis, k)
        total = sum(sign * a for sign, a in zip(proof.signs, own, strict=True))
        is_balanced = sum(map(abs, own)) == 2 and not total and set(proof.signs) <= {1, -1}
        require(is_balanced, f"the signs do not balance {('column', 'row')[proof.axis]} {k + 1}")


def _check_every_subset(lines: Sequence[Sequence[int]]) -> None:
    """Ghouila-Houri's test: each set of lines has signs under which it sums to 0s, 1s and −1s."""
    # A sum is packed six bits to an entry, offset by 33, so that −1, 0 and 1 read 32, 33 and 34.
    ones = sum(1 << 6 * k for k in range(len(lines[0]))) if lines else 0
    packed = [sum(a << 6 * k for k, a in enumerate(line)) for line in lines]

    def extend(sums: set[int], first: int) -> None:
        is_small = (s & 60 * ones == 32 * ones and not s & s >> 1 & ones for s in sums)
        require(any(is_small), "some set of lines has no signs that keep its sum small")
        for k in range(first, len(packed)):
            extend({s + step for s in sums for step in (packed[k], -packed[k])}, k + 1)

    extend({33 * ones}, 0)
