"""A larger problem's answer as tables, by name and with its nonzeros first."""

from collections.abc import Iterable
from fractions import Fraction

from lpviz.drawing.table import Cell, Row, Table, sentences, tabulate
from lpviz.model.numbers import count, decimal, readable, show
from lpviz.model.result import Result

_MOST_LINES = 40


def _written(value: Fraction) -> Row:
    """A long fraction stands aside, for its decimal."""
    if readable(value) == (exact := show(value)):
        return [exact]
    return [
        f"{'≈' * (Fraction(decimal(value)) != value)}{decimal(value)}",
        Cell(exact * (len(exact) <= 60), "muted"),
    ]


def _nonzeros(pairs: Iterable[tuple[str, Fraction]], header: Row) -> list[Table]:
    values = dict(pairs)
    used = [(name, value) for name, value in values.items() if value]
    lines: list[Row] = [[name, *_written(value)] for name, value in used[:_MOST_LINES]]
    if len(used) > _MOST_LINES:
        lines.append([Cell(count(len(used) - _MOST_LINES, "more"), "muted"), "…"])
    if zeros := len(values) - len(used):
        lines.append([Cell(count(zeros, "other") if used else "all", "muted"), "0"])
    return [Table(lines, header, align="lrl")] if values else []


@tabulate.register(Result)
def _result_tables(result: Result) -> list[Table]:
    if type(result).__repr__ is not Result.__repr__:  # it has more to say than a point
        return []
    ray = zip(result.problem.names, result.ray or (), strict=False)
    return [
        sentences(result._headline() + result._footnote()),
        *_nonzeros(result.values.items(), ["variable", "value"]),
        *_nonzeros(ray, ["variable", "ray"]),
        *_nonzeros(result.prices.items(), ["row", "price"]),
    ]
