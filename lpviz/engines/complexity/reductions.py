"""Other problems written as integer programs."""

from collections.abc import Iterable
from itertools import combinations
from numbers import Integral

from lpviz.engines.networks.graph import Edges, Graph, Pair
from lpviz.engines.networks.naming import members, variable_names
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.numbers import ONE, ZERO, Count, listed, quoted
from lpviz.model.problem import Problem

MAX_NODES = 150
MAX_VARIABLES = 1000


def undirected(graph: Edges) -> Graph:
    return Graph(graph, directed=False)


def missing_edges(graph: Graph) -> list[Pair]:
    present = {(min(edge), max(edge)) for edge in graph.ends}
    return [pair for pair in combinations(range(len(graph.nodes)), 2) if pair not in present]


def clique_problem(graph: Edges) -> Problem:
    """Choose as many nodes as possible, but never both ends of a missing edge.

    >>> clique_problem([(1, 2), (2, 3)])
    max x1 + x2 + x3
        x1 + x3 <= 1
        0 <= x1, x2, x3 <= 1
        x1, x2, x3 integer
    """
    whole = undirected(graph)
    if (n := len(whole.nodes)) > MAX_NODES:
        raise LimitError(f"the graph has {n} nodes; the limit is {MAX_NODES}")
    rows = [[ONE if v in pair else ZERO for v in range(n)] for pair in missing_edges(whole)]
    names = variable_names([name] for name in whole.names)
    return Problem(
        [ONE] * n,
        rows,
        [ONE] * len(rows),
        sense="max",
        bounds=(0, 1),
        integer=range(n),
        names=names,
    )


def sat_problem(clauses: Iterable[Iterable[Count]]) -> Problem:
    """A 0–1 program that is feasible exactly if every clause can be made true.

    A clause lists literals, of which one must hold: 2 means x2, and −2 means not x2.

    >>> sat_problem([[1, -2], [2]])
    max 0
        x1 - x2 >= 0
        x2 >= 1
        0 <= x1, x2 <= 1
        x1, x2 integer
    """
    literals = []
    for i, clause in enumerate(listed(clauses, "clauses")):
        items = members(clause, f"clauses[{i}]")
        for item in items:
            if not isinstance(item, Integral) or isinstance(item, bool) or not item:
                raise LpvizError(
                    f"clauses[{i}] holds {quoted(item)}; write 2 for x2, -2 for not x2"
                )
        literals.append(set(map(int, items)))
    if (n := max((abs(k) for clause in literals for k in clause), default=1)) > MAX_VARIABLES:
        raise LimitError(f"the clauses have {n} variables; the limit is {MAX_VARIABLES}")
    rows = [[(j in clause) - (-j in clause) for j in range(1, n + 1)] for clause in literals]
    b = [1 - sum(k < 0 for k in clause) for clause in literals]
    return Problem([0] * n, rows, b, sense="max", relations=">=", bounds=(0, 1), integer=range(n))
