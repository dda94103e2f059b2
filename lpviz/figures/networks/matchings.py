"""Matchings: the two methods step by step, and a board on which the reader matches and covers."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from lpviz.drawing.figure import Figure, Note, Panel, Stack
from lpviz.drawing.shapes import Scene
from lpviz.drawing.table import Cell, Row, Table, abridged
from lpviz.drawing.typography import short
from lpviz.engines.networks.bipartite import Bipartite
from lpviz.engines.networks.cheapest_matching import (
    CheapestMatchingTrace,
    PotentialStep,
    cheapest_run,
)
from lpviz.engines.networks.graph import Pair
from lpviz.engines.networks.matching import MatchingStep, MatchingTrace, matching_run
from lpviz.engines.networks.matching_results import CheapestMatchingResult, MaxMatchingResult
from lpviz.figures.networks.diagram import edge_link, growing, number_scale, pixel_scene
from lpviz.figures.networks.sides import (
    COVER,
    HALL,
    MAX_DRAWN,
    NEIGHBOURS,
    Side,
    Sides,
    cost_dial,
    is_drawn,
    matching_links,
    side_link,
)
from lpviz.figures.registry import shows
from lpviz.figures.runs import StepView, at_end, frame_of
from lpviz.figures.view import Track, View
from lpviz.model.errors import LimitError
from lpviz.model.numbers import ONE, ZERO, brief, count

MAX_TABULATED = 10  # nodes on a side
_LEGEND = {
    "chosen": "matched",
    "edge": "tight",
    "series-2": "to be matched",
    "kink": "given up",
    HALL: "Hall set",
    NEIGHBOURS: "its neighbours",
}
S = TypeVar("S", bound=MatchingStep)


def _grid(graph: Bipartite, cell: Callable[[Pair], Cell], title: str, align: str) -> Table:
    """A row for each left node, a column for each right one, and so a cell for each edge."""
    header = [Cell(short(n, 12), link=side_link((1, j))) for j, n in enumerate(graph.right_names)]
    rows: list[Row] = [
        [
            Cell(short(name), link=side_link((0, i))),
            *(replace(cell((i, j)), link=edge_link((i, j))) for j in range(len(graph.right))),
        ]
        for i, name in enumerate(graph.left_names)
    ]
    return Table(rows, ["", *header], title, align)


def _is_tabulated(graph: Bipartite) -> bool:
    return max(len(graph.left), len(graph.right)) <= MAX_TABULATED


def _pairs_table(step: MatchingStep) -> Table:
    graph, rows = step.network, list[Row]()
    for edge in step.pairs:
        left = Cell(short(graph.left_names[edge[0]]), link=edge_link(edge))
        cost = Cell(brief(graph.costs[edge]), dial=cost_dial(graph, edge))
        rows.append([left, short(graph.right_names[edge[1]]), *[cost] * graph.has_costs])
    header = ["left", "right"] + [graph.noun] * graph.has_costs
    return Table(abridged(rows), header, "the matching", align="llr")


def _pair(target: str) -> Pair:
    _, i, j = target.split()
    return int(i), int(j)


def _path_number(steps: Sequence[MatchingStep]) -> int:
    released = sum(step.kind == "release" for step in steps)
    return len(steps[-1].pairs) + released + (steps[-1].kind == "path")


class _MatchingRun(StepView[S]):
    """A click takes an edge away, or brings it back at the cost that it had."""

    def __init__(self, trace: MatchingTrace | CheapestMatchingTrace) -> None:
        super().__init__(trace)  # type: ignore[arg-type]
        self._costs = dict(self.step.network.costs)

    def mark(self, step: S) -> str:
        names = {"augment": count(len(step.pairs), "edge"), "hall": "stuck"}
        return names.get(step.kind, step.kind)

    def click(self, target: str) -> None:
        graph, edge = self.step.network, _pair(target)
        self._costs |= graph.costs
        self.rerun(
            graph.with_cost(edge, None if edge in graph.costs else self._costs.get(edge, ONE))
        )

    def node_roles(self) -> dict[Side, str]:
        step = self.step
        return {(0, i): HALL for i in step.lefts} | {(1, j): NEIGHBOURS for j in step.rights}

    def scene(
        self, roles: dict[Pair, str], notes: Mapping[Side, str], priced: Sequence[Pair] = ()
    ) -> Scene:
        """`roles` has the edges to draw, matched or not. Those `priced` show their costs."""
        step, sides = self.step, Sides(self.step.network)
        if step.kind == "path":
            roles = roles | dict.fromkeys(step.path[::2], "series-2")
        elif step.kind in ("augment", "release"):
            roles = roles | dict.fromkeys(step.path[1::2], "kink")
        later = self.steps[self.index + 1 : self.index + 2] if step.kind != "path" else []
        coming = sides.route(later[0].path if later else ())
        shapes = [
            *growing(sides.route(step.path), coming, _path_number(self.so_far), "feasible-line"),
            *(sides.edge(edge, role, "remove") for edge, role in roles.items()),
            *sides.matched(step.pairs, "remove"),
            *sides.costs(priced),
            *sides.nodes(self.node_roles(), notes),
        ]
        return pixel_scene(shapes, sides.size, _LEGEND.items())

    def linked(self, table: Table) -> Table:
        step = self.step
        links = matching_links(
            step.network, self.caption(), step.pairs, self.node_roles(), step.path
        )
        return replace(table, links=links)


@shows(MatchingTrace)
class MatchingView(_MatchingRun[MatchingStep]):
    def node_roles(self) -> dict[Side, str]:
        if (step := self.step).kind != "optimal":
            return super().node_roles()
        cover = [(0, i) for i in range(len(step.network.left)) if i not in step.lefts]
        return dict.fromkeys([*cover, *((1, j) for j in step.rights)], COVER)

    def _cell(self, edge: Pair) -> Cell:
        graph, is_matched = self.step.network, edge in self.step.pairs
        text = "●" if is_matched else "○" if edge in graph.costs else "·"
        tip = f"{graph.edge_name(edge)}: click to {'remove' if edge in graph.costs else 'add'} it"
        return Cell(text, "chosen" * is_matched, tip, edge_link(edge))

    def panels(self) -> list[Panel]:
        graph, panels = self.step.network, list[Panel]()
        if is_drawn(graph):
            notes = {node: "cover" for node, role in self.node_roles().items() if role == COVER}
            panels.append(self.scene(dict.fromkeys(graph.edges, "link"), notes))
        if not _is_tabulated(graph):
            return [*panels, self.linked(_pairs_table(self.step))]
        hint = Note("Click any cell to add or remove its edge.", "hint")
        return [*panels, Stack([self.linked(_grid(graph, self._cell, "edges", "lc")), hint])]


@shows(CheapestMatchingTrace)
class CheapestMatchingView(_MatchingRun[PotentialStep]):
    def __init__(self, trace: CheapestMatchingTrace) -> None:
        super().__init__(trace)
        costs = list(self._costs.values())
        self._scale = number_scale(costs, below_zero=min(costs, default=ZERO) < 0)
        self._edited: Pair | None = None  # keeps its number, even once it is no longer tight

    def mark(self, step: PotentialStep) -> str:
        return f"bound {brief(step.bound)}" if step.kind == "raise" else super().mark(step)

    def _edge_named(self, name: str) -> Pair | None:
        graph = self.step.network
        return next((edge for edge in graph.edges if graph.edge_name(edge) == name), None)

    def track(self, name: str) -> Track | None:
        edge = self._edge_named(name)
        return edge and Track.through(self._scale, self.step.network.costs[edge])

    def move(self, name: str, value: Fraction) -> None:
        if edge := self._edge_named(name):
            self._edited = edge
            self.rerun(self.step.network.with_cost(edge, value))

    def _tables(self, reduced: Mapping[Pair, Fraction]) -> Iterator[Table]:
        graph, matched = self.step.network, set(self.step.pairs)

        def cost_cell(edge: Pair) -> Cell:
            if edge not in graph.costs:
                return Cell("–", "", f"{graph.edge_name(edge)}: click to add it", edge_link(edge))
            role = "chosen" * (edge in matched)
            return Cell(brief(graph.costs[edge]), role, dial=cost_dial(graph, edge))

        def reduced_cell(edge: Pair) -> Cell:
            if edge not in reduced:
                return Cell("–", "muted")
            role = "chosen" if edge in matched else "muted" if reduced[edge] else "strong"
            return Cell(brief(reduced[edge]), role)

        if _is_tabulated(graph):
            yield self.linked(_grid(graph, cost_cell, f"{graph.noun}s", "lr"))
            title = "reduced costs: cost − u − v" if graph.sign > 0 else "slacks: u + v − weight"
            yield _grid(graph, reduced_cell, title, "lr")
        else:
            yield self.linked(_pairs_table(self.step))

    def panels(self) -> list[Panel]:
        step, graph, (u, v) = self.step, self.step.network, self.step.potentials
        reduced, panels = dict[Pair, Fraction](), list[Panel]()
        if is_drawn(graph):
            reduced = {(i, j): graph.sign * (c - u[i] - v[j]) for (i, j), c in graph.costs.items()}
            roles = {e: "guide" for e in graph.edges if reduced[e] and _is_tabulated(graph)}
            roles |= {edge: "edge" for edge in graph.edges if not reduced[edge]}
            notes = {(0, i): f"u = {brief(value)}" for i, value in enumerate(u)}
            notes |= {(1, j): f"v = {brief(value)}" for j, value in enumerate(v)}
            priced = [edge for edge in graph.edges if not reduced[edge] or edge == self._edited]
            panels.append(self.scene(roles, notes, priced))
        bound = Note(f"sum of the potentials: {brief(step.bound)}", "objective")
        return [*panels, Stack([*self._tables(reduced), bound])]


@shows(MatchingTrace, "try")
class TryView(View):
    """The reader clicks edges into a matching and nodes into a cover."""

    def __init__(self, trace: MatchingTrace) -> None:
        self.graph = trace.network
        if not is_drawn(self.graph):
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
        graph, size, sides = self.graph, len(self.pairs), Sides(self.graph)
        bare = [(i, j) for i, j in graph.edges if not {(0, i), (1, j)} & self.cover]
        roles = dict.fromkeys(graph.edges, "guide") | dict.fromkeys(bare, "edge")
        nodes = dict.fromkeys(sorted(self.cover), COVER)
        shapes = [
            *(sides.edge(e, role, "match") for e, role in roles.items() if e not in self.pairs),
            *sides.matched(sorted(self.pairs), "free"),
            *sides.nodes(nodes, dict.fromkeys(nodes, "cover"), can_pick=True),
        ]
        legend = [("chosen", "matched"), ("guide", "touched by the cover")]
        counts = {"edges matched": size, "nodes picked": len(nodes), "edges untouched": len(bare)}
        table = Table([[what, str(number)] for what, number in counts.items()], align="lr")
        hint = Note("Click edges to match them, and nodes to pick them.", "hint")
        caption = f"Your matching has {count(size, 'edge')}."
        if not bare:
            caption += f" Your cover shows that no matching has more than {len(self.cover)}"
            caption += ", so both are best." if size == len(self.cover) else "."
        elif self.cover:
            caption += f" Your nodes are not a cover yet: they miss {graph.edge_name(bare[0])}."
        panels: list[Panel] = [pixel_scene(shapes, sides.size, legend), Stack([table, hint])]
        links = matching_links(graph, caption, sorted(self.pairs), nodes)
        return Figure(panels, caption, caption, links)


shows(MaxMatchingResult)(lambda result: at_end(matching_run(result.network)))
shows(CheapestMatchingResult)(lambda result: at_end(cheapest_run(result.network)))


@shows(MatchingStep)
def _one_step(step: MatchingStep) -> View:
    return frame_of((cheapest_run if step.network.has_costs else matching_run)(step.network), step)
