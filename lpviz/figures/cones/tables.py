"""A cone as a table of its generators and its inequalities."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest

from lpviz.drawing.problem_table import row_label
from lpviz.drawing.table import Cell, Row, Table
from lpviz.engines.cones.cone import Cone
from lpviz.figures.cones.rose import given_vectors
from lpviz.geometry.generators import negated
from lpviz.model.errors import LimitError
from lpviz.model.inequalities import Source
from lpviz.model.notation import linear
from lpviz.model.numbers import Vector, brief, brief_point, whole
from lpviz.model.problem import Problem

MAX_LINES = 24


def row_labels(problem: Problem) -> dict[Source, str]:
    """For a picture whose lines should be named as its table and its sentence name them."""
    return {("row", i): row_label(problem, i) for i in range(problem.m)}


def shortened(column: list[Cell]) -> list[Cell]:
    more = len(column) - MAX_LINES
    return column if more <= 0 else [*column[:MAX_LINES], Cell(f"and {more} more")]


def cone_table(cone: Cone, title: str, links: Sequence[str] = ()) -> Table:
    """Both descriptions side by side with nothing spare; past the limit, the given one alone.

    `links` are those of the given vectors.
    """
    names, polar = [f"d{j + 1}" for j in range(cone.n)], cone.polar()
    pairs = [*zip(given_vectors(cone), links, strict=False)]
    owners = {whole(v): link for v, link in reversed(pairs)}

    def cell(text: str, v: Vector, is_given: bool) -> Cell:
        link = owners.get(whole(v)) or owners.get(whole(negated(v)), "")
        return Cell(text, link=link * is_given)

    def generators(vectors: Iterable[Vector], sign: str = "") -> list[Cell]:
        return [cell(sign + brief_point(v), v, cone.is_generated) for v in vectors]

    def rows_of(normals: Iterable[Vector], sign: str = "≤") -> list[Cell]:
        is_given = not cone.is_generated
        return [cell(f"{linear(a, names, write=brief)} {sign} 0", a, is_given) for a in normals]

    try:
        made = generators(cone.rays) + generators(cone.lines, "±")
        cut = rows_of(polar.rays) + rows_of(polar.lines, "=")
    except LimitError:
        too_many = [Cell("too many to list")]
        made = generators(cone.generators) if cone.is_generated else too_many
        cut = too_many if cone.is_generated else rows_of(cone.inequalities)
    left, right = (shortened(column or [Cell("none")]) for column in (made, cut))
    # The two cells of a row are unrelated, so neither may stand first and speak for it.
    rows: list[Row] = [["", *pair] for pair in zip_longest(left, right, fillvalue=Cell(""))]
    return Table(rows, ["", "generators", "inequalities"], title, align="llr", bars=[2])
