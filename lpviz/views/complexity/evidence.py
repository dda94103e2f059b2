"""Figures of sizes, verdicts and the clique reduction."""

from fractions import Fraction
from functools import lru_cache

from lpviz.engines.complexity.checkers import Verdict
from lpviz.engines.complexity.reductions import clique_problem, missing_edges, undirected
from lpviz.engines.complexity.sizes import Cramer, Growth, growth
from lpviz.engines.networks.graph import Graph
from lpviz.engines.networks.naming import some
from lpviz.engines.solve import solve
from lpviz.model.problem import Problem
from lpviz.scenes.chart import chart
from lpviz.scenes.complexity import evidence
from lpviz.scenes.figure import Figure, Stack
from lpviz.scenes.shapes import Axes
from lpviz.scenes.table import tabulate
from lpviz.scenes.window import Window
from lpviz.views.base import View
from lpviz.views.controls import Slider, notches
from lpviz.views.networks.graph import GraphEditor
from lpviz.views.registry import shows

MAX_SOLVED = 12  # nodes; a click on a larger graph would keep the reader waiting
_MOST_BITS = 12


@shows(Verdict)
@shows(Cramer)
class TablesView(View):
    def __init__(self, thing: Verdict | Cramer) -> None:
        super().__init__()
        self.thing = thing

    def figure(self) -> Figure:
        return Figure([Stack(tabulate(self.thing))], repr(self.thing))


@shows(Growth)
class GrowthView(View):
    def __init__(self, first: Growth) -> None:
        super().__init__()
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
        series, window = evidence.growth_series(measured), self.hold("sizes", self._fit)
        scene = chart(series, window, axes, size=(420, 250), name="sizes")
        summary = repr(measured)
        caption = f"{summary[0].upper()}{summary[1:]}."
        return Figure([scene, evidence.growth_table(measured)], summary, caption)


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
        program = Stack(evidence.clique_parts(graph, problem, missing_edges(graph)))
        return Figure([*picture, program], f"{graph!r}. {caption}", caption)
