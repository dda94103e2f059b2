"""Sizes against their bound, a checker's work, and the clique reduction."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from lpviz.drawing.chart import Series, chart
from lpviz.drawing.figure import Figure, Note, Stack
from lpviz.drawing.links import OBJECTIVE, Link
from lpviz.drawing.shapes import Axes, Scene
from lpviz.drawing.table import Cell, Row, Table, abridged, tabulate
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
_MOST_EXPLAINED = 10  # rows; more are set three to a line
_MOST_LINES = 11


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

    def row(i: int, j: int) -> Cell:
        edge, tip = f"edge {i} {j}", f"no edge {graph.edge_name((i, j))}: click to add it"
        return Cell(f"{names[i]} + {names[j]} ≤ 1", tip=tip, click=edge, link=edge)

    rows: list[Row]
    if len(missing) <= _MOST_EXPLAINED:
        rows = [[row(*pair), Cell(f"no edge {graph.edge_name(pair)}", "muted")] for pair in missing]
    else:
        shown = [row(*pair) for pair in missing[: 3 * _MOST_LINES]]
        # A first cell would speak for its whole line.
        rows = [["", *shown[k : k + 3]] for k in range(0, len(shown), 3)]
        rows += [["", Cell(f"… {len(missing) - len(shown)} more", "muted")]] * (
            len(shown) < len(missing)
        )
    table = Table(rows or [[Cell("no rows: no edge is missing", "muted")]], align="l")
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
            Series(
                [(n, system.bound) for n, system in systems],
                "series-2",
                "Cramer's bound",
                link="bound",
            ),
            Series(
                [(n, system.size) for n, system in systems],
                "series-1",
                "longest entry of x",
                link="entry",
            ),
        ]
        scene = chart(series, self.hold("sizes", self._fit), axes, size=(420, 290), name="sizes")
        rows: list[Row] = [
            [
                str(n),
                str(size([s.A, s.b])),
                Cell(str(s.size), link="entry"),
                Cell(str(s.bound), link="bound"),
            ]
            for n, s in systems
        ]
        links = Link("entry", "blue", ("entry of x",)), Link("bound", "orange", ("bound",))
        table = Table(abridged(rows), ["n", "A and b", "entry of x", "bound"], "sizes in bits")
        summary = repr(measured)
        caption = f"{summary[0].upper()}{summary[1:]}."
        return Figure([scene, table], summary, caption, links)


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
        panels = self.picture(looks, dict.fromkeys(chosen, "chosen"), [("chosen", "clique")])
        # What a click on a node or an edge is called serves as the name of its link.
        scenes = [
            replace(scene, shapes=[replace(shape, link=shape.click) for shape in scene.shapes])
            for scene in panels
            if isinstance(scene, Scene)
        ]
        nodes = (
            Link(f"node {v}", "", (name,)) for v, name in enumerate(problem.names[:MAX_SOLVED])
        )
        links = Link(OBJECTIVE, "purple", (str(len(chosen)),) * bool(chosen)), *nodes
        program = Stack(_clique_parts(graph, problem, missing_edges(graph)))
        return Figure([*scenes, program], f"{graph!r}. {caption}", caption, links)
