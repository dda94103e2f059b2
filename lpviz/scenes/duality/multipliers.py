"""Rows multiplied and added up, and the pairs of complementary slackness."""

from collections.abc import Sequence
from fractions import Fraction

from lpviz.engines.duality.slackness import Slackness
from lpviz.model.certificates import summed_row
from lpviz.model.notation import SIGNS
from lpviz.model.numbers import Vector, brief, dot
from lpviz.model.problem import Problem
from lpviz.scenes.problem import MAX_ROWS, signed_terms
from lpviz.scenes.table import Cell, Table, tabulate


def weighted_sum(problem: Problem, y: Vector, uncovered: Sequence[int]) -> Table:
    """Each row times its multiplier, their sum, and the objective that the sum should cover."""
    names, sign = problem.names, "≤" if problem.sense == "max" else "≥"

    def line(title: str, a: Sequence[Fraction], right: str, role: str) -> list[Cell]:
        terms = signed_terms(a, names, lead=True)
        return [Cell(title, "muted"), *(Cell(text, role) for text in [*terms, right])]

    rows = [
        line(
            f"{brief(weight)} × {problem.labels[i] or f'row {i + 1}'}",
            [weight * a for a in problem.A[i]],
            f"{SIGNS['='] if problem.relations[i] == '=' else sign} {brief(weight * problem.b[i])}",
            "" if weight else "muted",
        )
        for i, weight in enumerate(y)
    ]
    rows.append(line("sum", summed_row(problem, y), f"{sign} {brief(dot(y, problem.b))}", "strong"))
    rows.append(line("objective", problem.c, "", "objective"))
    marks = [Cell("no", "bad") if j in uncovered else Cell("yes", "good") for j in range(problem.n)]
    rows.append([Cell("covered", "muted"), *marks])
    return Table(rows, align="l" + "r" * problem.n + "l", rules=[problem.m], tight=True)


def pair_tables(test: Slackness) -> list[Table]:
    """The rows' pairs and the variables'; of a long list, those that fail come first."""
    tables = []
    for pairs, header in (
        (test.pairs[: test.problem.m], ["row", "slack", "price", ""]),
        (test.pairs[test.problem.m :], ["variable", "from bound", "reduced cost", ""]),
    ):
        shown = sorted(pairs, key=lambda p: len(pairs) > MAX_ROWS and not p.fault)[:MAX_ROWS]
        rows: list[list[Cell | str]] = [
            [
                pair.name,
                "free" if pair.slack is None else brief(pair.slack),
                brief(pair.price),
                Cell("fails", "bad", pair.fault) if pair.fault else Cell("holds", "good"),
            ]
            for pair in shown
        ]
        title = f"Showing {len(shown)} of {len(pairs)}" * (len(shown) < len(pairs))
        tables += [Table(rows, header, title, "lrrl")] * bool(rows)
    return tables


@tabulate.register(Slackness)
def _pairs_alone(test: Slackness) -> list[Table]:
    return [*pair_tables(test), Table([[test.verdict() + "."]], align="l", wrap=True)]
