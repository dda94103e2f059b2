"""Matchings: the two methods step by step, and a board on which the reader matches and covers."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction

from lpviz.drawing.figure import Figure, Note, Panel, Stack
from lpviz.drawing.shapes import Arrow, Label, Legend, Point, Scene, Shape
from lpviz.drawing.table import Cell, Row, Table, abridged
from lpviz.drawing.window import snap_step
from lpviz.engines.networks.bipartite import Bipartite
from lpviz.engines.networks.cheapest_matching import (
    CheapestMatchingTrace,
    PotentialStep,
    cheapest_run,
)
from lpviz.engines.networks.graph import Pair
from lpviz.engines.networks.matching import MatchingStep, MatchingTrace, matching_run
from lpviz.engines.networks.matching_results import CheapestMatchingResult, MaxMatchingResult
from lpviz.figures.controls import Slider, Toggle, notches
from lpviz.figures.networks.diagram import SMALL_RADIUS, pixel_scene, radius_for, short
from lpviz.figures.registry import shows
from lpviz.figures.runs import StepView, at_end, frame_of
from lpviz.figures.view import View
from lpviz.model.errors import LimitError
from lpviz.model.numbers import ONE, ZERO, brief, count

MAX_DRAWN = 16  # nodes on a side
MAX_TABULATED = 10
Side = tuple[int, int]  # (0, i) is left node i and (1, j) is right node j
HALL = ("dual-cone", "Hall set"), ("good", "its neighbours")
COVER = "fill-4"


def _is_drawn(graph: Bipartite) -> bool:
    return max(len(graph.left), len(graph.right)) <= MAX_DRAWN


def _two_columns(
    graph: Bipartite,
    edge_roles: Mapping[Pair, str],
    node_roles: Mapping[Side, str],
    legend: Legend,
    *,
    notes: Mapping[Side, str] | None = None,
    pick_nodes: bool = False,
) -> Scene:
    """Draws the edges in `edge_roles`, later ones on top; `notes` go beside the nodes."""
    names = graph.left_names, graph.right_names
    most = max(*map(len, names), 2)
    radius = radius_for(names[0] + names[1]) if most <= 10 else SMALL_RADIUS
    is_inside = radius > SMALL_RADIUS
    longest = 0 if is_inside else max((len(short(name)) for name in sum(names, ())), default=0)
    margin = 64 + radius + 7.5 * longest
    pitch = max(2 * radius + 10, min(70, 290 / most))
    size = int(max(380, 2 * margin + 170)), int(pitch * most)

    def spot(side: int, k: int) -> tuple[float, float]:
        y = size[1] / 2 + pitch * ((len(names[side]) - 1) / 2 - k)
        return size[0] - margin if side else margin, y

    shapes: list[Shape] = []
    for (i, j), role in edge_roles.items():
        tip = graph.edge_name((i, j)) + f" costs {brief(graph.costs[i, j])}" * graph.has_costs
        ends = spot(0, i), spot(1, j)
        shapes.append(Arrow(*ends, head=False, role=role, tip=tip, click=f"edge {i} {j}"))
    for side in (0, 1):
        for k, name in enumerate(names[side]):
            role, click = node_roles.get((side, k), "node"), f"node {side} {k}" * pick_nodes
            at = spot(side, k)
            shapes.append(Point(at, name * is_inside, radius, role=role, tip=name, click=click))
            words = ["" if is_inside else short(name), (notes or {}).get((side, k), "")]
            if text := ": ".join(filter(None, words)):
                offset = (radius + 5) * (1 if side else -1), 0
                shapes.append(Label(at, text, "start" if side else "end", offset, role="text"))
    return pixel_scene(shapes, size, legend)


def _grid(graph: Bipartite, cell: Callable[[Pair], Cell]) -> list[Row]:
    return [
        [Cell(short(name), "strong"), *(cell((i, j)) for j in range(len(graph.right)))]
        for i, name in enumerate(graph.left_names)
    ]


def _header(graph: Bipartite) -> list[str]:
    return ["", *(short(name, 12) for name in graph.right_names)]


def _is_tabulated(graph: Bipartite) -> bool:
    return max(len(graph.left), len(graph.right)) <= MAX_TABULATED


def _pairs_table(step: MatchingStep) -> Table:
    graph = step.network
    rows = [
        [short(graph.left_names[i]), short(graph.right_names[j])]
        + [brief(graph.costs[i, j])] * graph.has_costs
        for i, j in step.pairs
    ]
    header = ["left", "right"] + ["cost"] * graph.has_costs
    return Table(abridged(rows), header, "the matching", align="llr")


def _hall_roles(step: MatchingStep) -> dict[Side, str]:
    return {(0, i): HALL[0][0] for i in step.lefts} | {(1, j): HALL[1][0] for j in step.rights}


def _on_top(roles: dict[Pair, str], edges: Iterable[Pair], role: str) -> None:
    for edge in edges:
        roles.pop(edge, None)
        roles[edge] = role


def _matching_roles(step: MatchingStep, roles: dict[Pair, str]) -> dict[Pair, str]:
    _on_top(roles, step.pairs, "chosen")
    if step.kind == "path":
        _on_top(roles, step.path[::2], "entering")
    elif step.kind == "augment":
        _on_top(roles, step.path[1::2], "bad")
    return roles


def _matching_panels(step: MatchingStep) -> Iterator[Panel]:
    graph, matched = step.network, set(step.pairs)
    if _is_drawn(graph):
        nodes, notes = _hall_roles(step), dict[Side, str]()
        if step.kind == "optimal":
            cover = [(0, i) for i in range(len(graph.left)) if i not in step.lefts]
            cover += [(1, j) for j in step.rights]
            nodes, notes = dict.fromkeys(cover, COVER), dict.fromkeys(cover, "cover")
        legend = [("chosen", "matched"), ("entering", "to be matched"), ("bad", "given up"), *HALL]
        roles = _matching_roles(step, dict.fromkeys(graph.edges, "link"))
        yield _two_columns(graph, roles, nodes, legend, notes=notes)

    def cell(edge: Pair) -> Cell:
        is_there = edge in graph.costs
        text = "●" if edge in matched else "○" if is_there else "·"
        tip = f"{graph.edge_name(edge)}: click to {'remove' if is_there else 'add'} it"
        return Cell(text, "chosen" * (edge in matched), tip, f"edge {edge[0]} {edge[1]}")

    if _is_tabulated(graph):
        yield Table(_grid(graph, cell), _header(graph), "edges (click to change)", align="lc")
    else:
        yield _pairs_table(step)


def _potential_panels(step: PotentialStep, selected: Pair) -> Iterator[Panel]:
    graph, (u, v), matched = step.network, step.potentials, set(step.pairs)
    if _is_drawn(graph):
        reduced = {(i, j): cost - u[i] - v[j] for (i, j), cost in graph.costs.items()}
        roles = dict.fromkeys(graph.edges if _is_tabulated(graph) else (), "guide")
        _on_top(roles, (edge for edge in graph.edges if not reduced[edge]), "edge")
        notes = {(0, i): f"u = {brief(value)}" for i, value in enumerate(u)}
        notes |= {(1, j): f"v = {brief(value)}" for j, value in enumerate(v)}
        legend = [("chosen", "matched"), ("edge", "tight"), ("bad", "given up"), HALL[0]]
        edges = _matching_roles(step, roles)
        yield _two_columns(graph, edges, _hall_roles(step), legend, notes=notes)
    bound = Note(f"sum of the potentials: {brief(step.bound)}", "objective")
    editing = f"{graph.edge_name(selected)} selected"
    if not _is_tabulated(graph):
        yield Stack([_pairs_table(step), bound, Note(editing, "muted")])
        return

    def cost_cell(edge: Pair) -> Cell:
        text = brief(graph.costs[edge]) if edge in graph.costs else "–"
        role = "pivot" if edge == selected else "chosen" * (edge in matched)
        tip = f"{graph.edge_name(edge)}: click to put the slider on it"
        return Cell(text, role, tip, f"edge {edge[0]} {edge[1]}")

    def reduced_cell(edge: Pair) -> Cell:
        if edge not in reduced:
            return Cell("–", "muted")
        role = "chosen" if edge in matched else "muted" if reduced[edge] else "strong"
        return Cell(brief(reduced[edge]), role)

    header = _header(graph)
    costs = Table(_grid(graph, cost_cell), header, f"costs ({editing})", align="lr")
    left_over = Table(_grid(graph, reduced_cell), header, "reduced costs, c − u − v", align="lr")
    yield Stack([costs, left_over, bound])


def _pair(target: str) -> Pair:
    _, i, j = target.split()
    return int(i), int(j)


@shows(MatchingTrace)
class MatchingView(StepView[MatchingStep]):
    def click(self, target: str) -> None:
        graph, edge = self.step.network, _pair(target)
        self.rerun(graph.with_cost(edge, None if edge in graph.costs else ONE))

    def panels(self) -> list[Panel]:
        return list(_matching_panels(self.step))


@shows(CheapestMatchingTrace)
class CheapestMatchingView(StepView[PotentialStep]):
    """One slider and one checkbox serve whichever edge was clicked last."""

    def __init__(self, trace: CheapestMatchingTrace) -> None:
        super().__init__(trace)
        graph = self.step.network
        self._costs = dict(graph.costs)  # An edge that is taken away remembers its cost.
        low, high = min([ZERO, *self._costs.values()]), max([ZERO, *self._costs.values()])
        reach = (high - low) / 2 or Fraction(10)
        step = snap_step(3 * reach, 40)
        if all(cost.denominator == 1 for cost in self._costs.values()):
            step = max(step, ONE)
        ends = (low - reach if low else low) // step * step, -((high + reach) // -step) * step
        self.present = self.add(Toggle("edge exists", on_change=self._edit))
        self.cost = self.add(Slider("cost", notches(*ends, step), ZERO, on_change=self._edit))
        self._select(next(iter(graph.edges), (0, 0)))

    def _select(self, edge: Pair) -> None:
        graph, self.selected = self.step.network, edge
        self.present.value = self.cost.enabled = edge in graph.costs
        self.cost.show(self._costs.get(edge, ZERO))

    def _edit(self) -> None:
        self._costs[self.selected], self.cost.enabled = self.cost.value, self.present.value
        cost = self.cost.value if self.present.value else None
        self.rerun(self.step.network.with_cost(self.selected, cost))

    def click(self, target: str) -> None:
        self._select(_pair(target))

    def panels(self) -> list[Panel]:
        return list(_potential_panels(self.step, self.selected))


@shows(MatchingTrace, "try")
class TryView(View):
    """The reader clicks edges into a matching and nodes into a cover."""

    def __init__(self, trace: MatchingTrace) -> None:
        self.graph = trace.network
        if not _is_drawn(self.graph):
            raise LimitError(f"this figure draws at most {MAX_DRAWN} nodes on a side")
        self.pairs: set[Pair] = set()
        self.cover: set[Side] = set()

    def click(self, target: str) -> None:
        i, j = picked = _pair(target)
        if target.startswith("node"):
            self.cover ^= {picked}
        elif picked in self.pairs:
            self.pairs.remove(picked)
        else:
            self.pairs = {(a, b) for a, b in self.pairs if a != i and b != j} | {picked}

    def figure(self) -> Figure:
        graph, size = self.graph, len(self.pairs)
        bare = [(i, j) for i, j in graph.edges if not {(0, i), (1, j)} & self.cover]
        roles = dict.fromkeys(graph.edges, "guide") | dict.fromkeys(bare, "edge")
        roles |= dict.fromkeys(sorted(self.pairs), "chosen")
        legend = [("chosen", "matched"), ("guide", "touched by a cover node")]
        nodes, notes = dict.fromkeys(self.cover, COVER), dict.fromkeys(self.cover, "cover")
        scene = _two_columns(graph, roles, nodes, legend, notes=notes, pick_nodes=True)
        counts = {
            "edges matched": size,
            "nodes picked": len(self.cover),
            "edges untouched": len(bare),
        }
        table = Table([[what, str(number)] for what, number in counts.items()], align="lr")
        caption = f"Your matching has {count(size, 'edge')}."
        if not bare:
            caption += f" Your cover shows that no matching has more than {len(self.cover)}"
            caption += ", so both are best." if size == len(self.cover) else "."
        elif self.cover:
            caption += f" Your nodes are not a cover yet: they miss {graph.edge_name(bare[0])}."
        return Figure([scene, table], caption, caption)


shows(MaxMatchingResult)(lambda result: at_end(matching_run(result.network)))
shows(CheapestMatchingResult)(lambda result: at_end(cheapest_run(result.network)))


@shows(MatchingStep)
def _one_step(step: MatchingStep) -> View:
    return frame_of((cheapest_run if step.network.has_costs else matching_run)(step.network), step)
