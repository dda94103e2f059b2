"""An exact sparse LU factorisation of a basis, kept up to date through pivots."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from lpviz.engines.progress import check_time
from lpviz.model.sparse import Terms


class _Step(NamedTuple):
    """One elimination: the pivot's row without it, and the multiple taken from each other row."""

    row: int
    column: int
    pivot: Fraction
    rest: Terms
    multiples: Terms


class Factor:
    """Solves B·x = b and y·B = c. A column keeps the number under which it was given.

    Any columns will do. Those that depend on others are left out of `columns`, and a row that is
    then left over gets its own logical: number `first_logical` + i, which is `minus_one` in row i.
    """

    def __init__(
        self, columns: Mapping[int, Terms], size: int, first_logical: int, minus_one: Fraction
    ) -> None:
        self._steps = list(_eliminate(columns))
        spare = set(range(size)).difference(step.row for step in self._steps)
        self._steps += [_Step(i, first_logical + i, minus_one, {}, {}) for i in sorted(spare)]
        self._lower = [(step.row, step.multiples) for step in self._steps if step.multiples]
        self.columns = {step.column for step in self._steps}
        self.updates: list[tuple[int, int, Fraction, Terms]] = []

    def right(self, b: Terms) -> Terms:
        """The nonzeros of x, by column."""
        b, x = dict(b), Terms()
        for i, multiples in self._lower:
            if value := b.get(i):
                _subtract(b, value, multiples)
        for i, k, pivot, rest, _ in reversed(self._steps):
            if left := b.get(i, 0) - sum([a * x[j] for j, a in rest.items() if j in x]):
                x[k] = left / pivot
        for leaving, entering, pivot, rest in self.updates:
            if value := x.pop(leaving, None):
                x[entering] = value / pivot
                _subtract(x, x[entering], rest)
        return {k: value for k, value in x.items() if value}

    def left(self, c: Terms) -> Terms:
        """The nonzeros of y, by row."""
        c, y = dict(c), {}
        for leaving, entering, pivot, rest in reversed(self.updates):
            if value := c.pop(entering, 0) - sum([a * c[k] for k, a in rest.items() if k in c]):
                c[leaving] = value / pivot
        for i, k, pivot, rest, _ in self._steps:
            if cost := c.get(k):
                y[i] = cost / pivot
                _subtract(c, y[i], rest)
        for i, multiples in reversed(self._lower):
            if change := sum([a * y[r] for r, a in multiples.items() if r in y]):
                y[i] = y.get(i, 0) - change
        return {i: value for i, value in y.items() if value}

    def replace(self, leaving: int, entering: int, solved: Terms) -> None:
        """`solved` is `right` of the entering column."""
        rest = dict(solved)
        self.updates.append((leaving, entering, rest.pop(leaving), rest))
        self.columns ^= {leaving, entering}


def _subtract(total: Terms, times: Fraction, terms: Terms) -> None:
    for k, a in terms.items():
        total[k] = total[k] - times * a if k in total else -times * a


def _eliminate(columns: Mapping[int, Terms]) -> Iterator[_Step]:
    """Exact numbers need no care for stability, so each pivot is chosen for least fill alone."""
    rows: defaultdict[int, Terms] = defaultdict(dict)
    where = {k: set(column) for k, column in columns.items()}
    for k, column in columns.items():
        for i, a in column.items():
            rows[i][k] = a
    # Both queues keep outdated lengths until these come to the front.
    short_columns = [(len(own), k) for k, own in where.items()]
    short_rows = [(len(own), i) for i, own in rows.items()]
    heapify(short_columns)
    heapify(short_rows)

    def fill(place: tuple[int, int]) -> int:
        return (len(rows[place[0]]) - 1) * (len(where[place[1]]) - 1)

    while short_columns:
        length, k = short_columns[0]
        if not length or length != len(where.get(k, ())):
            heappop(short_columns)
            continue
        if length == 1:
            (i,) = where[k]
        else:
            check_time()
            while not short_rows[0][0] or short_rows[0][0] != len(rows.get(short_rows[0][1], ())):
                heappop(short_rows)
            shortest = short_rows[0][1]
            places = [(i, k) for i in where[k]] + [(shortest, j) for j in rows[shortest]]
            i, k = min(places, key=fill)
        rest = rows.pop(i)
        pivot, multiples = rest.pop(k), {}
        for r in where.pop(k) - {i}:
            row = rows[r]
            multiples[r] = times = row.pop(k) / pivot
            for j, a in rest.items():
                if j not in row:
                    row[j] = -times * a
                    where[j].add(r)
                elif value := row[j] - times * a:
                    row[j] = value
                else:
                    del row[j]
                    where[j].remove(r)
            heappush(short_rows, (len(row), r))
        for j in rest:
            where[j].remove(i)
            heappush(short_columns, (len(where[j]), j))
        yield _Step(i, k, pivot, rest, multiples)
