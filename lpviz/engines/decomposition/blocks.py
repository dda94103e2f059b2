"""What is left of a problem without its linking rows: blocks that share no variable."""

import numbers
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from lpviz.engines.solve import solve
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.numbers import ZERO, Vector, dot, listed, quoted
from lpviz.model.problem import Problem
from lpviz.model.result import Result


@dataclass(frozen=True)
class Block:
    """Some variables and the easy rows on them, by 0-based index, and as a problem of their own."""

    variables: tuple[int, ...]
    rows: tuple[int, ...]
    problem: Problem

    def priced(self, costs: Sequence[Fraction]) -> Problem:
        """The block under its part of the whole problem's costs."""
        return self.problem.replace(c=[costs[j] for j in self.variables])

    def best(self, costs: Sequence[Fraction]) -> Result:
        result = solve(self.priced(costs))
        if result.status == "limit":
            raise LimitError(
                "an integer subproblem ran past the limit of solve; "
                "price more rows, or use problem.relax()"
            )
        return result

    def spread(self, values: Sequence[Fraction], n: int) -> Vector:
        """A vector of the block's variables, with 0 for all the others."""
        placed = dict(zip(self.variables, values, strict=True))
        return tuple(placed.get(j, ZERO) for j in range(n))


def indices(given: Any, names: Sequence[str], where: str, noun: str) -> tuple[int, ...]:
    """A user's choice of rows or variables, by 0-based index or by name."""
    if isinstance(given, str | numbers.Integral):
        given = [given]
    found: list[int] = []
    for item in sorted(given, key=str) if isinstance(given, Set) else listed(given, where):
        is_index = isinstance(item, numbers.Integral) and not isinstance(item, bool)
        if isinstance(item, str) and item and item in names:
            found.append(names.index(item))
        elif is_index and 0 <= int(item) < len(names):
            found.append(int(item))
        else:
            known = f"by its name or its index, from 0 to {len(names) - 1}"
            advice = f"give each {noun} {known}" if names else f"the problem has no {noun}"
            raise LpvizError(f"{where} holds {quoted(item)}; {advice}")
        if found[-1] in found[:-1]:
            raise LpvizError(f"{where} holds the {noun} {quoted(item)} twice")
    return tuple(found)


def priced_costs(
    problem: Problem, costs: Sequence[Fraction], rows: Sequence[int], prices: Sequence[Fraction]
) -> Vector:
    """c − y·A over the priced rows."""
    return tuple(c - dot(prices, (problem.A[i][j] for i in rows)) for j, c in enumerate(costs))


def _connected(n: int, supports: Iterable[set[int]]) -> list[tuple[int, ...]]:
    groups = [{j} for j in range(n)]
    for support in filter(None, supports):
        merged = support.union(*(group for group in groups if group & support))
        groups = [*(group for group in groups if not group & support), merged]
    return sorted(tuple(sorted(group)) for group in groups)


def _given_groups(problem: Problem, blocks: Any) -> list[tuple[int, ...]]:
    groups = [
        indices(group, problem.names, f"blocks[{k}]", "variable")
        for k, group in enumerate(listed(blocks, "blocks"))
    ]
    for j, name in enumerate(problem.names):
        if (times := sum(j in group for group in groups)) != 1:
            raise LpvizError(f"{name} is in {times} blocks; put each variable in exactly one")
    return [group for group in groups if group]


def split(problem: Problem, linking: Sequence[int], blocks: Any = None) -> tuple[Block, ...]:
    """The given groups of variables, or else the smallest that the easy rows allow."""
    easy = {
        i: {j for j, a in enumerate(row) if a}
        for i, row in enumerate(problem.A)
        if i not in linking
    }
    groups = (
        _connected(problem.n, easy.values()) if blocks is None else _given_groups(problem, blocks)
    )
    rows: list[list[int]] = [[] for _ in groups]
    for i, support in easy.items():
        home = next((k for k, group in enumerate(groups) if support.issubset(group)), None)
        if home is None:
            raise LpvizError(
                f"{problem.row_name(i)} has variables of two blocks; "
                "make it a linking row or merge the blocks"
            )
        rows[home].append(i)
    return tuple(_block(problem, group, own) for group, own in zip(groups, rows, strict=True))


def _block(problem: Problem, variables: tuple[int, ...], rows: list[int]) -> Block:
    own = Problem(
        [problem.c[j] for j in variables],
        [[problem.A[i][j] for j in variables] for i in rows],
        [problem.b[i] for i in rows],
        sense=problem.sense,
        relations=[problem.relations[i] for i in rows],
        bounds=[problem.bounds[j] for j in variables],
        integer=[k for k, j in enumerate(variables) if j in problem.integer],
        names=[problem.names[j] for j in variables],
    )
    return Block(variables, tuple(rows), own)


def easy_problem(problem: Problem, linking: Sequence[int]) -> Problem:
    """All the blocks together: the problem without its linking rows."""
    kept = [i for i in range(problem.m) if i not in linking]
    parts = ("A", "b", "relations", "labels")
    return problem.replace(**{part: [getattr(problem, part)[i] for i in kept] for part in parts})
