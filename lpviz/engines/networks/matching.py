"""A largest matching of a bipartite graph, by augmenting paths."""

from collections import deque
from collections.abc import Generator, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from lpviz.engines.networks.bipartite import Bipartite, read_edges
from lpviz.engines.networks.graph import Edges, NetworkTrace, Pair
from lpviz.engines.networks.matching_results import MaxMatchingResult
from lpviz.engines.networks.naming import Node, route
from lpviz.engines.trace import Step
from lpviz.model.numbers import count


@dataclass(frozen=True, repr=False)
class MatchingStep(Step):
    """`pairs` is the matching and `path` the augmenting path, as edges between positions.

    `lefts` and `rights` are the nodes that a search reached before it got stuck.
    """

    network: Bipartite
    pairs: tuple[Pair, ...]
    path: tuple[Pair, ...] = ()
    lefts: tuple[int, ...] = ()
    rights: tuple[int, ...] = ()

    @property
    def matching(self) -> dict[Node, Node]:
        return {self.network.left[i]: self.network.right[j] for i, j in self.pairs}


class MatchingTrace(NetworkTrace[MatchingStep, MaxMatchingResult]):
    """A run of augmenting paths in a bipartite graph."""


class Matching:
    """The matching as it grows."""

    def __init__(self) -> None:
        self.of_left: dict[int, Pair] = {}
        self.of_right: dict[int, int] = {}

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return tuple(sorted(self.of_left.values()))

    def path_to(self, end: int, parent: Mapping[int, int]) -> tuple[Pair, ...]:
        """The alternating path from a free left node; `parent` leads back from right nodes."""
        edges = [(parent[end], end)]
        while matched := self.of_left.get(edges[-1][0]):
            edges += [matched, (parent[matched[1]], matched[1])]
        return tuple(reversed(edges))

    def flip(self, path: Sequence[Pair]) -> None:
        for i, j in path[::2]:
            self.of_left[i], self.of_right[j] = (i, j), i


def path_text(graph: Bipartite, path: Sequence[Pair]) -> str:
    names = [name for i, j in path[::2] for name in (graph.left_names[i], graph.right_names[j])]
    return route(names, "–")


def max_matching(edges: Edges) -> MatchingTrace:
    """Flip alternating paths between free nodes until there is none; the search leaves a cover.

    `edges` lists (left, right) pairs, or maps each left node to its neighbours, or is a graph.

    >>> result = max_matching({"a": [1, 2], "b": [1], "c": [1]}).result
    >>> result, result.cover, result.hall_set
    (optimal 2, matching a–2 and b–1, (('a',), (1,)), ('b', 'c'))
    """
    return matching_run(read_edges(edges))


def matching_run(graph: Bipartite) -> MatchingTrace:
    return MatchingTrace(graph, _run(graph), again=matching_run, stopped=partial(_stopped, graph))


def _stopped(graph: Bipartite, steps: Sequence[MatchingStep]) -> MaxMatchingResult:
    matching = steps[-1].matching if steps else {}
    return MaxMatchingResult(graph, "limit", Fraction(len(matching)), matching)


def _run(graph: Bipartite) -> Generator[MatchingStep, None, MaxMatchingResult]:
    matching = Matching()
    yield MatchingStep("start", "The matching is empty, so every node is free.", graph, ())
    while True:
        free = [i for i in range(len(graph.left)) if i not in matching.of_left]
        end, parent = _search(graph, matching, free)
        if end is None:
            break
        path = matching.path_to(end, parent)
        names, size = path_text(graph, path), count(len(matching.of_left) + 1, "edge")
        if len(path) > 1:
            text = f"The path {names} joins two free nodes, and every second edge is matched."
            yield MatchingStep("path", text, graph, matching.pairs, path)
            text = f"Flipping the path keeps all its inner nodes matched and gives {size}."
        else:
            text = f"Both ends of {names} are free, so it joins the matching, which has {size}."
        matching.flip(path)
        yield MatchingStep("augment", text, graph, matching.pairs, path)
    lefts = sorted(free + [matching.of_right[j] for j in parent])
    return (yield from _conclude(graph, matching, tuple(lefts), tuple(sorted(parent))))


def _search(
    graph: Bipartite, matching: Matching, free: Iterable[int]
) -> tuple[int | None, dict[int, int]]:
    """Breadth first: to the right along any edge, back along matched ones, to a free node."""
    queue, parent = deque(free), dict[int, int]()
    while queue:
        i = queue.popleft()
        for j in graph.neighbours[i]:
            if j not in parent:
                parent[j] = i
                if j not in matching.of_right:
                    return j, parent
                queue.append(matching.of_right[j])
    return None, parent


def _conclude(
    graph: Bipartite, matching: Matching, lefts: tuple[int, ...], rights: tuple[int, ...]
) -> Generator[MatchingStep, None, MaxMatchingResult]:
    step = partial(MatchingStep, network=graph, pairs=matching.pairs, lefts=lefts, rights=rights)
    size = len(matching.of_left)
    if lefts:
        text = (
            f"The search reaches no free node on the right: the Hall set {graph.lefts(lefts)} "
            f"has {count(len(lefts), 'node')} but {count(len(rights), 'neighbour')}."
        )
        yield step("hall", text)
    text = (
        f"A cover of {count(size, 'node')} touches every edge, "
        f"so no matching has more than {count(size, 'edge')}."
    )
    yield (last := step("optimal", text))
    reached = set(lefts)
    cover = (
        tuple(node for i, node in enumerate(graph.left) if i not in reached),
        tuple(graph.right[j] for j in rights),
    )
    hall_set = tuple(graph.left[i] for i in lefts) or None
    return MaxMatchingResult(graph, "optimal", Fraction(size), last.matching, hall_set, cover)
