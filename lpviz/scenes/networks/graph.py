"""A plain graph whose edges can be clicked, and matrices with a submatrix marked."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import combinations

from lpviz.engines.networks.graph import Graph, Pair
from lpviz.engines.networks.unimodular_result import Unimodularity
from lpviz.model.numbers import brief
from lpviz.scenes.figure import Note
from lpviz.scenes.networks.drawing import SMALL_RADIUS, Drawing, pixel_scene, radius_for, short
from lpviz.scenes.networks.layout import MAX_RING, free_layout
from lpviz.scenes.shapes import Scene, Shape
from lpviz.scenes.table import Cell, Table

MAX_SHOWN = (20, 28)  # rows and columns of a matrix
_HEADER_LETTERS = 64  # beyond which columns are numbered instead of named


def graph_drawing(graph: Graph) -> Drawing:
    """Of the nodes alone, which stay where they are while edges come and go."""
    n, is_named_beside = len(graph.nodes), radius_for(graph.names) == SMALL_RADIUS
    size = (300 + 140 * is_named_beside, 270) if n <= MAX_RING else (520, 400)
    spots = free_layout(n, graph.ends, size, (80 if is_named_beside else 28, 28))
    return Drawing(graph.names, (), spots, size)


def graph_scene(
    graph: Graph,
    nodes: Drawing,
    edge_looks: Mapping[Pair, tuple[str, str]],
    node_roles: Mapping[int, str],
    legend: Sequence[tuple[str, str]],
) -> Scene:
    """`edge_looks` gives a role and a label. A small graph shows its missing edges, dotted."""
    n, present = len(graph.nodes), {frozenset(edge) for edge in graph.ends}
    pairs = combinations(range(n if n <= MAX_RING else 0), 2)
    missing = [pair for pair in pairs if frozenset(pair) not in present]
    drawing = Drawing(nodes.names, (*missing, *graph.ends), nodes.spots, nodes.size)
    shapes: list[Shape] = []
    for k, edge in enumerate(drawing.ends):
        is_there = k >= len(missing)
        role, label = edge_looks.get(edge, ("edge", "")) if is_there else ("guide", "")
        tip = f"{graph.edge_name(edge)}: click to {'change' if is_there else 'add'} it"
        click, head = f"edge {edge[0]} {edge[1]}", is_there and graph.directed
        shapes.append(drawing.arc(k, role, label, int(head), tip=tip, click=click))
    for v, name in enumerate(graph.names):
        tip = f"{name}: click two nodes to join or part them"
        shapes.append(drawing.node(v, node_roles.get(v, "node"), tip=tip, click=f"node {v}"))
    kind = "arc" if graph.directed else "edge"
    return pixel_scene(shapes, drawing.size, [("edge", kind), ("guide", "none"), *legend])


def matrix_part(
    matrix: Sequence[Sequence[Fraction | int]],
    found: Unimodularity | None,
    row_names: Sequence[str],
    column_names: Sequence[str],
    *,
    title: str = "",
    clickable: bool = False,
) -> Table | Note:
    """The matrix with any offending submatrix marked; of a large one, that submatrix alone."""
    rows, columns = (found.rows or (), found.columns or ()) if found is not None else ((), ())
    shown: list[Sequence[int]] = [range(len(row_names)), range(len(column_names))]
    if len(row_names) > MAX_SHOWN[0] or len(column_names) > MAX_SHOWN[1]:
        if not 0 < len(rows) <= MAX_SHOWN[0]:
            return Note(f"A {len(row_names)} × {len(column_names)} matrix.")
        shown, title = [rows, columns], "the offending submatrix"

    def cell(i: int, j: int) -> Cell:
        role = "pivot" if i in rows and j in columns else "" if matrix[i][j] else "muted"
        tip = f"row {i + 1}, column {j + 1}: click to change it" * clickable
        return Cell(brief(matrix[i][j]), role, tip, f"{i} {j}" * clickable)

    lines = [
        [Cell(short(row_names[i]), "strong"), *(cell(i, j) for j in shown[1])] for i in shown[0]
    ]
    is_wide = sum(len(column_names[j]) for j in shown[1]) > _HEADER_LETTERS
    header = [
        Cell(str(j + 1), tip=column_names[j]) if is_wide else Cell(column_names[j])
        for j in shown[1]
    ]
    return Table(lines, ["", *header], title, align="lr", bars=[1])
