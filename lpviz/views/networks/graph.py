"""A graph that the reader edits, beside its incidence matrix or its matching problem."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from lpviz.engines.networks.graph import Graph, Pair
from lpviz.engines.networks.naming import some
from lpviz.engines.networks.unimodular import total_unimodularity
from lpviz.engines.networks.unimodular_result import Unimodularity
from lpviz.engines.solve import solve
from lpviz.model.errors import LimitError
from lpviz.model.numbers import ZERO, brief, count
from lpviz.model.problem import Problem
from lpviz.scenes.figure import Figure, Panel
from lpviz.scenes.networks.drawing import can_draw, clipped, short
from lpviz.scenes.networks.graph import graph_drawing, graph_scene, matrix_part
from lpviz.scenes.table import Table
from lpviz.views.base import View
from lpviz.views.registry import shows


class GraphEditor(View):
    """A click on an edge, or on its two ends, adds or removes it; an arc first turns round."""

    shared: tuple[str, ...] = ("graph",)

    def __init__(self, graph: Graph) -> None:
        super().__init__()
        self.graph = graph
        is_drawn = can_draw(len(graph.nodes), len(graph.ends))
        self._nodes = graph_drawing(graph) if is_drawn else None
        self._held: int | None = None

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
        self,
        edge_looks: Mapping[Pair, tuple[str, str]],
        node_roles: Mapping[int, str],
        legend: Sequence[tuple[str, str]],
    ) -> list[Panel]:
        """The graph, unless it is too large to draw."""
        if not self._nodes:
            return []
        roles = {**node_roles, **({} if self._held is None else {self._held: "selected"})}
        return [graph_scene(self.graph, self._nodes, edge_looks, roles, legend)]


@shows(Graph)
class IncidenceView(GraphEditor):
    def figure(self) -> Figure:
        graph, matrix = self.graph, self.graph.incidence()
        found = total_unimodularity(matrix)
        cycle = {graph.ends[k]: ("leaving", "") for k in found.columns or ()}
        if found.determinant is not None:
            caption = (
                f"The odd cycle through {some(graph.names[v] for v in found.rows or ())} has "
                f"determinant {brief(found.determinant)}: the matrix is not totally unimodular."
            )
        else:
            reason = "Each column has one 1 and one −1" if graph.directed else "No cycle is odd"
            caption = f"{reason}, so the matrix is totally unimodular."
        names = [graph.edge_name(edge) for edge in graph.ends]
        table = matrix_part(matrix, found, graph.names, names, title="incidence matrix")
        panels = [*self.picture(cycle, {}, [("leaving", "odd cycle")]), table]
        return Figure(panels, f"{graph!r}; {found.status}", caption)


@shows(Graph, "matching")
class MatchingProblemView(GraphEditor):
    shared = ("graph", "problem")

    @property
    def problem(self) -> Problem:
        return self.graph.matching_problem()

    def figure(self) -> Figure:
        graph, result = self.graph, solve(self.problem)
        used = {edge: x for edge, x in zip(graph.ends, result.x or (), strict=False) if x}
        looks = {edge: ("chosen" if x == 1 else "series-2", brief(x)) for edge, x in used.items()}
        caption = f"The linear program reaches {brief(result.objective or ZERO)} "
        if halves := sum(x != 1 for x in used.values()):
            caption += f"at a vertex that takes half of each of {halves} edges: not a matching."
        else:
            caption += f"at a whole vertex: a matching of {count(len(used), 'edge')}."
        rows = [[short(graph.edge_name(edge), 30), brief(x)] for edge, x in used.items()]
        table = Table(clipped(rows), ["edge", "x"], "an optimal vertex", align="lr")
        return Figure([*self.picture(looks, {}, []), table], caption, caption)


@shows(Unimodularity)
class MatrixView(View):
    """A click takes an entry from 0 to 1 to −1 and back to 0."""

    shared = ("matrix",)

    def __init__(self, found: Unimodularity) -> None:
        super().__init__()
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
        part = matrix_part(self.matrix, found, rows, columns, clickable=True)
        return Figure([part], summary, f"{summary[0].upper()}{summary[1:]}.")
