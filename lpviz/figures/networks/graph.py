"""A graph that the reader edits, beside its incidence matrix or its matching problem."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

from lpviz.drawing.figure import Figure, Note, Panel, Stack
from lpviz.drawing.links import Link
from lpviz.drawing.shapes import Legend, Shape
from lpviz.drawing.table import Cell, Row, Table, abridged
from lpviz.drawing.typography import short
from lpviz.engines.networks.graph import Graph, Pair
from lpviz.engines.networks.naming import some
from lpviz.engines.networks.unimodular import total_unimodularity
from lpviz.engines.networks.unimodular_result import Unimodularity
from lpviz.engines.solve import solve
from lpviz.figures.networks.diagram import (
    SMALL_RADIUS,
    Drawing,
    can_draw,
    edge_link,
    named_links,
    node_link,
    pixel_scene,
    radius_for,
)
from lpviz.figures.networks.placing import MAX_RING, free_layout
from lpviz.figures.registry import shows
from lpviz.figures.view import View
from lpviz.model.errors import LimitError
from lpviz.model.numbers import ZERO, brief, count
from lpviz.model.problem import Problem

MAX_SHOWN = (20, 28)  # rows and columns of a matrix
_HEADER_LETTERS = 32  # beyond which columns are numbered instead of named
_HINT = Note("Click any line, solid or dotted, to change the graph.", "hint")


def _matrix_part(
    matrix: Sequence[Sequence[Fraction | int]],
    found: Unimodularity | None,
    row_names: Sequence[str],
    column_names: Sequence[str],
    *,
    title: str = "",
    graph: Graph | None = None,
) -> Table | Note:
    """The matrix with any offending submatrix marked; of a large one, that submatrix alone.

    That of a `graph` is linked to its nodes and edges, and any other is edited by clicks.
    """
    clickable = graph is None
    rows, columns = (found.rows or (), found.columns or ()) if found is not None else ((), ())
    shown: list[Sequence[int]] = [range(len(row_names)), range(len(column_names))]
    if len(row_names) > MAX_SHOWN[0] or len(column_names) > MAX_SHOWN[1]:
        if not 0 < len(rows) <= MAX_SHOWN[0]:
            return Note(f"A {len(row_names)} × {len(column_names)} matrix.")
        shown, title = [rows, columns], "the offending submatrix"

    links = {j: edge_link(graph.ends[j]) if graph else "" for j in shown[1]}

    def cell(i: int, j: int) -> Cell:
        role = "pivot" if i in rows and j in columns else "" if matrix[i][j] else "muted"
        tip = f"row {i + 1}, column {j + 1}: click to change it" * clickable
        return Cell(brief(matrix[i][j]), role, tip, f"{i} {j}" * clickable, links[j])

    lines = [
        [Cell(short(row_names[i]), "strong", link=node_link(i)), *(cell(i, j) for j in shown[1])]
        for i in shown[0]
    ]
    is_wide = sum(len(column_names[j]) for j in shown[1]) > _HEADER_LETTERS
    header = [
        Cell(str(j + 1) if is_wide else column_names[j], tip=column_names[j] * is_wide, link=link)
        for j, link in links.items()
    ]
    return Table(lines, ["", *header], title, align="lr", bars=[1])


class GraphEditor(View):
    """A click on an edge, or on its two ends, adds or removes it; an arc first turns round."""

    shared: tuple[str, ...] = ("graph",)

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self._held: int | None = None
        self._nodes: Drawing | None = None  # which stay where they are while edges come and go
        if can_draw(n := len(graph.nodes), len(graph.ends)):
            is_named_beside = radius_for(graph.names) == SMALL_RADIUS
            size = (330 + 140 * is_named_beside, 300) if n <= MAX_RING else (520, 400)
            spots = free_layout(n, graph.ends, size, (80 if is_named_beside else 28, 28))
            self._nodes = Drawing(graph.names, (), spots, size)

    def click(self, target: str) -> None:
        ends = [int(word) for word in target.split()[1:]]
        held, self._held = self._held, None
        if len(ends) == 2:
            self._change(ends[0], ends[1])
        elif held is None:
            self._held = ends[0]
        elif held != ends[0]:
            self._change(held, ends[0])

    def _change(self, i: int, j: int) -> None:
        graph = self.graph
        same = {(i, j)} if graph.directed else {(i, j), (j, i)}
        ends = [edge for edge in graph.ends if edge not in same]
        if len(ends) == len(graph.ends):
            ends.append((i, j))
        elif graph.directed and i < j:
            ends.append((j, i))
        edges = [(graph.nodes[a], graph.nodes[b]) for a, b in ends]
        self.graph = Graph(edges, nodes=graph.nodes, directed=graph.directed)

    def picture(
        self, looks: Mapping[Pair, tuple[str, str]], roles: Mapping[int, str], legend: Legend
    ) -> list[Panel]:
        """The graph, unless it is too large to draw. A small one shows its missing edges, dotted.

        `looks` gives edges a role and a label, and `roles` is for nodes.
        """
        graph, nodes = self.graph, self._nodes
        if not nodes:
            return []
        roles = {**roles, **({} if self._held is None else {self._held: "selected"})}
        n, present = len(graph.nodes), {frozenset(edge) for edge in graph.ends}
        pairs = combinations(range(n if n <= MAX_RING else 0), 2)
        missing = [pair for pair in pairs if frozenset(pair) not in present]
        drawing = replace(nodes, ends=(*missing, *graph.ends))
        shapes: list[Shape] = []
        for k, edge in enumerate(drawing.ends):
            is_there = k >= len(missing)
            role, label = looks.get(edge, ("edge", "")) if is_there else ("guide", "")
            tip = f"{graph.edge_name(edge)}: click to {'change' if is_there else 'add'} it"
            link, head = edge_link(edge), is_there and graph.directed
            shapes.append(drawing.arc(k, role, label, int(head), tip=tip, click=link, link=link))
        for v, name in enumerate(graph.names):
            tip = f"{name}: click two nodes to join or part them"
            shapes.append(drawing.node(v, roles.get(v, "node"), tip=tip, click=f"node {v}"))
        kind = "arc" if graph.directed else "edge"
        return [pixel_scene(shapes, drawing.size, [("edge", kind), ("guide", "none"), *legend])]


@shows(Graph)
class IncidenceView(GraphEditor):
    def figure(self) -> Figure:
        graph, matrix = self.graph, self.graph.incidence()
        found = total_unimodularity(matrix)
        cycle = {graph.ends[k]: ("clash", "") for k in found.columns or ()}
        if found.determinant is not None:
            caption = (
                f"The odd cycle through {some(graph.names[v] for v in found.rows or ())} has "
                f"determinant {brief(found.determinant)}: the matrix is not totally unimodular."
            )
        else:
            reason = "Each column has one 1 and one −1" if graph.directed else "No cycle is odd"
            caption = f"{reason}, so the matrix is totally unimodular."
        names = [graph.edge_name(edge) for edge in graph.ends]
        table = _matrix_part(
            matrix, found, graph.names, names, title="incidence matrix", graph=graph
        )
        panels = [*self.picture(cycle, {}, [("clash", "odd cycle")]), Stack([table, _HINT])]
        nodes = {node_link(v): graph.names[v] for v in found.rows or ()}
        links = named_links(nodes, dict.fromkeys(map(edge_link, cycle), "red"), caption)
        return Figure(panels, f"{graph!r}; {found.status}", caption, links)


def _node_rows(graph: Graph, names: Mapping[Pair, str], used: Mapping[Pair, Fraction]) -> Table:
    rows: list[Row] = []
    for v, name in enumerate(graph.names):
        terms = " + ".join(names[edge] for edge in graph.ends if v in edge) or "0"
        share = float(sum(x for edge, x in used.items() if v in edge))
        rows.append(
            [Cell(short(name), "strong", link=node_link(v)), terms, "≤ 1", Cell("", meter=share)]
        )
    return Table(rows, ["node", "its row", "", "used"], align="lrl", tight=True)


@shows(Graph, "matching")
class MatchingProblemView(GraphEditor):
    shared = ("graph", "problem")

    @property
    def problem(self) -> Problem:
        return self.graph.matching_problem()

    def figure(self) -> Figure:
        graph, problem = self.graph, self.problem
        result, names = solve(problem), dict(zip(graph.ends, problem.names, strict=False))
        used = {edge: x for edge, x in zip(graph.ends, result.x or (), strict=False) if x}
        is_small = len(graph.nodes) <= MAX_RING and all(len(n) <= 6 for n in names.values())
        looks = {edge: ("chosen" if x == 1 else "series-2", brief(x)) for edge, x in used.items()}
        caption = f"The linear program reaches {brief(result.objective or ZERO)} "
        if halves := sum(x != 1 for x in used.values()):
            caption += f"at a vertex that takes half of each of {halves} edges: not a matching."
        else:
            caption += f"at a whole vertex: a matching of {count(len(used), 'edge')}."
        if is_small:
            table = _node_rows(graph, names, used)
        else:
            rows: list[Row] = [
                [Cell(short(graph.edge_name(edge), 30), link=edge_link(edge)), brief(x)]
                for edge, x in used.items()
            ]
            table = Table(abridged(rows), ["edge", "x"], "an optimal vertex", align="lr")
        colours = {edge: "blue" if x == 1 else "orange" for edge, x in used.items()}
        links = tuple(Link(edge_link(e), colours.get(e, ""), (names[e],) * is_small) for e in names)
        return Figure(
            [*self.picture(looks, {}, []), Stack([table, _HINT])], caption, caption, links
        )


@shows(Unimodularity)
class MatrixView(View):
    """A click takes an entry from 0 to 1 to −1 and back to 0."""

    shared = ("matrix",)

    def __init__(self, found: Unimodularity) -> None:
        self.matrix = [list(row) for row in found.matrix]

    def click(self, target: str) -> None:
        i, j = map(int, target.split())
        entry = self.matrix[i][j]
        self.matrix[i][j] = Fraction(1 if entry == 0 else -1 if entry == 1 else 0)

    def figure(self) -> Figure:
        try:
            found = total_unimodularity(self.matrix)
            summary = repr(found)
        except LimitError as error:
            found, summary = None, f"no verdict: {error}"
        shape = len(self.matrix), len(self.matrix[0]) if self.matrix else 0
        rows, columns = ([str(k + 1) for k in range(length)] for length in shape)
        rows = [f"row {name}" for name in rows]
        part = _matrix_part(self.matrix, found, rows, columns)
        hint = Note("Click an entry to take it through 0, 1 and −1.", "hint")
        return Figure([Stack([part, hint])], summary, f"{summary[0].upper()}{summary[1:]}.")
