"""Sizes against their bound, a checker's work, and the clique program."""

from collections.abc import Sequence

from lpviz.engines.complexity.checkers import Verdict
from lpviz.engines.complexity.sizes import Cramer, Growth, size
from lpviz.engines.networks.graph import Graph, Pair
from lpviz.model.numbers import brief
from lpviz.model.problem import Problem
from lpviz.scenes.chart import Series
from lpviz.scenes.figure import Note
from lpviz.scenes.networks.drawing import clipped
from lpviz.scenes.table import Cell, Table, tabulate


@tabulate.register(Verdict)
def verdict_tables(verdict: Verdict) -> list[Table]:
    rows = [
        [Cell("✓", "good") if passed else Cell("✗", "bad"), Cell(what), Cell(found)]
        for what, found, passed in verdict.checks
    ]
    title = f"Accepted: {verdict.claim}." if verdict else "Rejected: this proves nothing."
    return [Table(clipped(rows) or [["nothing to check"]], title=title, align="l")]


@tabulate.register(Cramer)
def cramer_tables(system: Cramer) -> list[Table]:
    rows = [
        [f"x{j + 1}", f"{brief(top)} ÷ {brief(system.determinant)}", brief(x), str(size(x))]
        for j, (top, x) in enumerate(zip(system.numerators, system.x, strict=True))
    ]
    title = f"n = {len(rows)} and U = {brief(system.largest)} allow {system.bound} bits an entry"
    return [Table(clipped(rows), ["", "determinants", "value", "bits"], title, align="lr")]


def growth_series(growth: Growth) -> list[Series]:
    systems = list(enumerate(growth.systems, 1))
    return [
        Series([(n, system.bound) for n, system in systems], "series-2", "Cramer's bound"),
        Series([(n, system.size) for n, system in systems], "series-1", "longest entry of x"),
    ]


def growth_table(growth: Growth) -> Table:
    rows = [
        [str(n), str(size([system.A, system.b])), str(system.size), str(system.bound)]
        for n, system in enumerate(growth.systems, 1)
    ]
    return Table(clipped(rows), ["n", "A and b", "entry of x", "bound"], "sizes in bits")


def clique_parts(graph: Graph, problem: Problem, missing: Sequence[Pair]) -> list[Table | Note]:
    """The program, with the missing edge behind each row."""
    names = problem.names
    total = " + ".join(names if len(names) <= 8 else [*names[:2], "…", names[-1]])
    rows = [
        [Cell(f"{names[i]} + {names[j]} ≤ 1"), Cell(f"no edge {graph.edge_name((i, j))}", "muted")]
        for i, j in missing
    ]
    table = Table(clipped(rows) or [[Cell("no rows: no edge is missing", "muted")]], align="l")
    return [Note(f"max {total}", "objective"), table, Note("every variable is 0 or 1")]
