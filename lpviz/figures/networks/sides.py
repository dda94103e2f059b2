"""A bipartite graph in two columns, with a matching whose edges swing to their new mates."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from lpviz.drawing.links import Dial, Links
from lpviz.drawing.marks import half_size
from lpviz.drawing.shapes import Arrow, Label, Point, Shape
from lpviz.drawing.typography import short
from lpviz.engines.networks.bipartite import Bipartite
from lpviz.engines.networks.graph import Pair
from lpviz.engines.networks.matching import path_text
from lpviz.figures.networks.curves import Curve, berths
from lpviz.figures.networks.diagram import (
    PATH,
    SMALL_RADIUS,
    edge_link,
    named_links,
    radius_for,
)
from lpviz.figures.networks.placing import Size, Spot
from lpviz.model.numbers import brief, show

MAX_DRAWN = 16  # nodes on a side
_MAX_PRICED = 12  # edges
Side = tuple[int, int]  # (0, i) is left node i and (1, j) is right node j
HALL, NEIGHBOURS, COVER = "fill-2", "fill-3", "fill-4"
_COLOURS = {HALL: "orange", NEIGHBOURS: "green", COVER: "purple"}


def is_drawn(graph: Bipartite) -> bool:
    return max(len(graph.left), len(graph.right)) <= MAX_DRAWN


def side_link(node: Side) -> str:
    return f"node {node[0]} {node[1]}"


def cost_dial(graph: Bipartite, edge: Pair) -> Dial:
    return Dial(graph.edge_name(edge), show(graph.costs[edge]))


def matching_links(
    graph: Bipartite,
    caption: str,
    pairs: Iterable[Pair],
    roles: Mapping[Side, str],
    path: Sequence[Pair] = (),
) -> Links:
    if not is_drawn(graph):
        return ()
    names = {edge_link(edge): graph.edge_name(edge) for edge in graph.edges}
    for side, own in enumerate((graph.left_names, graph.right_names)):
        names |= {side_link((side, k)): name for k, name in enumerate(own)}
    colours = dict.fromkeys(map(edge_link, pairs), "blue")
    colours |= {side_link(node): _COLOURS[role] for node, role in roles.items()}
    if len(path) > 1:
        names[PATH], colours[PATH] = path_text(graph, path), "orange"
    return named_links(names, colours, caption)


@dataclass(frozen=True)
class Sides:
    graph: Bipartite

    @property
    def names(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        return self.graph.left_names, self.graph.right_names

    @cached_property
    def most(self) -> int:
        return max(*map(len, self.names), 2)

    @cached_property
    def radius(self) -> float:
        return radius_for(sum(self.names, ())) if self.most <= 10 else SMALL_RADIUS

    @cached_property
    def margin(self) -> float:
        beside = sum(self.names, ()) if self.radius == SMALL_RADIUS else ()
        return 64 + self.radius + 7.5 * max((len(short(name)) for name in beside), default=0)

    @cached_property
    def pitch(self) -> float:
        return max(2 * self.radius + 10, min(90, 280 / (self.most - 1), 336 / self.most + 6))

    @cached_property
    def size(self) -> Size:
        height = self.pitch * (self.most - 1) + 2 * self.radius + 20
        return int(max(450, 2 * self.margin + 170)), int(height)

    def spot(self, side: int, k: int) -> Spot:
        y = self.size[1] / 2 + self.pitch * ((len(self.names[side]) - 1) / 2 - k)
        return self.size[0] - self.margin if side else self.margin, y

    def route(self, path: Sequence[Pair]) -> list[Spot]:
        """An augmenting path from its free node on the left; nothing for a single edge."""
        stops = (self.spot(*node) for edge in path[::2] for node in enumerate(edge))
        return list(stops) if len(path) > 1 else []

    def edge(self, edge: Pair, role: str, action: str, key: str = "") -> Arrow:
        graph, link = self.graph, edge_link(edge)
        verb = "costs" if graph.sense == "min" else "weighs"
        tip = graph.edge_name(edge) + f" {verb} {brief(graph.costs[edge])}" * graph.has_costs
        ends, tip = (self.spot(0, edge[0]), self.spot(1, edge[1])), f"{tip}: click to {action} it"
        return Arrow(*ends, head=False, role=role, tip=tip, click=link, link=link, key=key)

    def matched(self, pairs: Iterable[Pair], action: str) -> Iterator[Shape]:
        return (self.edge(edge, "chosen", action, f"mate {edge[0]}") for edge in pairs)

    def costs(self, edges: Sequence[Pair]) -> Iterator[Shape]:
        """A number to drag beside each of these edges, if they are few."""
        if len(edges) > _MAX_PRICED:
            return
        texts = [brief(self.graph.costs[edge]) for edge in edges]
        widths = [half_size(text)[0] for text in texts]
        curves = [Curve.of(self.edge(edge, "link", "")) for edge in edges]
        places = berths(curves, widths, (), self.size, 4)
        for edge, text, width, berth in zip(edges, texts, widths, places, strict=True):
            at, dial = berth.centre(width), cost_dial(self.graph, edge)
            yield Label((at.real, at.imag), text, role="text", dial=dial, link=edge_link(edge))

    def nodes(
        self, roles: Mapping[Side, str], notes: Mapping[Side, str], can_pick: bool = False
    ) -> Iterator[Shape]:
        is_inside, radius = self.radius > SMALL_RADIUS, self.radius
        for side, names in enumerate(self.names):
            for k, name in enumerate(names):
                at, link, role = (
                    self.spot(side, k),
                    side_link((side, k)),
                    roles.get((side, k), "node"),
                )
                text, click = name * is_inside, link * can_pick
                yield Point(at, text, radius, role=role, tip=name, click=click, link=link)
                words = ["" if is_inside else short(name), notes.get((side, k), "")]
                if text := ": ".join(filter(None, words)):
                    offset = (radius + 5) * (1 if side else -1), 0
                    yield Label(
                        at, text, "start" if side else "end", offset, role="text", link=link
                    )
