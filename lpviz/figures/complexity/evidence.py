"""Sizes against their bound, a checker's work, and the clique reduction."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from lpviz.drawing.chart import Series, chart
from lpviz.drawing.figure import Figure, Note, Stack
from lpviz.drawing.shapes import Axes
from lpviz.drawing.table import Cell, Table, abridged, tabulate
from lpviz.drawing.window import Window
from lpviz.engines.complexity.checkers import Verdict
from lpviz.engines.complexity.reductions import clique_problem, missing_edges, undirected
from lpviz.engines.complexity.sizes import Cramer, Growth, growth, size
from lpviz.engines.networks.graph import Graph, Pair
from lpviz.engines.networks.naming import some
from lpviz.engines.solve import solve
from lpviz.figures.controls import Slider, notches
from lpviz.figures.networks.graph import GraphEditor
from lpviz.figures.registry import shows
from lpviz.figures.view import FixedView, View
from lpviz.model.numbers import brief
from lpviz.model.problem import Problem

MAX_SOLVED = 12  # nodes; a click on a larger graph would keep the reader waiting
_MOST_BITS = 12


@tabulate.register(Verdict)
def _verdict_tables(verdict: Verdict) -> list[Table]:
    rows = [
        [Cell("✓", "good") if passed else Cell("✗", "bad"), Cell(what), Cell(found)]
        for what, found, passed in verdict.checks
    ]
    title = f"Accepted: {verdict.claim}." if verdict else "Rejected: this proves nothing."
    return [Table(abridged(rows) or [["nothing to check"]], title=title, align="l")]


@tabulate.register(Cramer)
def _cramer_tables(system: Cramer) -> list[Table]:
    rows = [
        [f"x{j + 1}", f"{brief(top)} ÷ {brief(system.determinant)}", brief(x), str(size(x))]
        for j, (top, x) in enumerate(zip(system.numerators, system.x, strict=True))
    ]
    title = f"n = {len(rows)} and U = {brief(system.largest)} allow {system.bound} bits an entry"
    return [Table(abridged(rows), ["", "determinants", "value", "bits"], title, align="lr")]


def _clique_parts(graph: Graph, problem: Problem, missing: Sequence[Pair]) -> list[Table | Note]:
    """The program, with the missing edge behind each row."""
    names = problem.names
    total = " + ".join(names if len(names) <= 8 else [*names[:2], "…", names[-1]])
    rows = [
        [Cell(f"{names[i]} + {names[j]} ≤ 1"), Cell(f"no edge {graph.edge_name((i, j))}", "muted")]
        for i, j in missing
    ]
    table = Table(abridged(rows) or [[Cell("no rows: no edge is missing", "muted")]], align="l")
    return [Note(f"max {total}", "objective"), table, Note("every variable is 0 or 1")]


@shows(Verdict)
@shows(Cramer)
def _tables(thing: Verdict | Cramer) -> View:
    return FixedView([Stack(tabulate(thing))], repr(thing))


@shows(Growth)
class GrowthView(View):
    def __init__(self, first: Growth) -> None:
        self.n, self.seed = len(first.systems), first.seed
        most = max(_MOST_BITS, first.bits)
        self.bits = self.add(Slider("bits of U", notches(1, most, 1), Fraction(first.bits)))

    def _measure(self, bits: Fraction) -> Growth:
        return growth(self.n, bits=int(bits), seed=self.seed)

    def _fit(self) -> Window:
        top = self._measure(self.bits.values[-1]).systems[-1].bound
        return Window.of(0.5, self.n + 0.5, 0, 1.06 * top)

    def figure(self) -> Figure:
        measured = self._measure(self.bits.value)
        axes = Axes("unknowns n", "bits", whole=(True, True))
        systems = list(enumerate(measured.systems, 1))
        series = [
            Series([(n, system.bound) for n, system in systems], "series-2", "Cramer's bound"),
            Series([(n, system.size) for n, system in systems], "series-1", "longest entry of x"),
        ]
        scene = chart(series, self.hold("sizes", self._fit), axes, size=(420, 250), name="sizes")
        rows = [[str(n), str(size([s.A, s.b])), str(s.size), str(s.bound)] for n, s in systems]
        table = Table(abridged(rows), ["n", "A and b", "entry of x", "bound"], "sizes in bits")
        summary = repr(measured)
        caption = f"{summary[0].upper()}{summary[1:]}."
        return Figure([scene, table], summary, caption)


@lru_cache(maxsize=32)
def _largest_clique(problem: Problem) -> list[int]:
    return [v for v, x in enumerate(solve(problem).x or ()) if x]


@shows(Graph, "clique")
class CliqueView(GraphEditor):
    shared = ("graph", "problem")

    def __init__(self, graph: Graph) -> None:
        super().__init__(undirected(graph))

    @property
    def problem(self) -> Problem:
        return clique_problem(self.graph)

    def figure(self) -> Figure:
        graph, problem = self.graph, self.problem
        if len(graph.nodes) <= MAX_SOLVED:
            chosen = _largest_clique(problem)
            names = some(graph.names[v] for v in chosen)
            caption = f"The program's optimum is {len(chosen)}: a largest clique is {names}."
        else:
            chosen, caption = [], f"Past {MAX_SOLVED} nodes the figure leaves solving to lv.solve."
        looks = {edge: ("chosen", "") for edge in graph.ends if set(edge) <= set(chosen)}
        picture = self.picture(looks, dict.fromkeys(chosen, "chosen"), [("chosen", "clique")])
        program = Stack(_clique_parts(graph, problem, missing_edges(graph)))
        return Figure([*picture, program], f"{graph!r}. {caption}", caption)
