"""A largest matching by augmenting paths, and then a cover that proves it."""

from random import Random

from lpviz.engines.networks.matching import max_matching
from lpviz.model.numbers import count, joined
from lpviz.quiz.graphs import Matched, as_nodes
from lpviz.quiz.sheets import Ask, Sheet, Slip


def make(random: Random) -> Matched:
    """Two paths of several edges are needed, and neither side alone is a smallest cover."""
    while True:
        edges = {v: sorted(random.sample("pqrstu", random.choice((1, 2, 2, 3)))) for v in "abcdef"}
        wanted = [right for rights in edges.values() for right in rights]
        mates: dict[str, str] = {}
        for left in random.sample("abcdef", 6):
            if free := [right for right in edges[left] if right not in mates.values()]:
                mates[left] = max(free, key=wanted.count)  # a poor choice
        if len(mates) != 3:
            continue
        start = now = Matched(edges, dict(sorted(mates.items())))
        while path := next(now.paths(), None):
            now = now.flipped(path)
        if (len(now.mates), len(start.nodes)) == (5, 12):
            return start


def task(start: Matched) -> str:
    edges = "\n".join(f"{left}: {' '.join(rights)}" for left, rights in start.neighbours.items())
    return (
        'Grow this matching. List the nodes of each augmenting path, as in `"a p b q"`. When none '
        f'is left, end with a smallest cover, such as `"cover a b p"`.\n{edges}\n'
        f"matched: {joined(f'{v}–{w}' for v, w in start.mates.items())}"
    )


def _model(now: Matched) -> str:
    if path := next(now.paths(), None):
        return " ".join(path)
    lefts, rights = max_matching(now.edges).result.cover or ((), ())
    return " ".join(map(str, ["cover", *lefts, *rights]))


def _cover_fault(now: Matched, cover: set[str]) -> str:
    for v, w in now.edges:
        if not {v, w} & cover:
            return f"Neither end of the edge {v}–{w} is in your cover."
    if len(cover) > len(now.mates):
        return (
            f"A cover of {count(len(cover), 'node')} does not prove a matching of {len(now.mates)} "
            "largest. Search from the free left nodes: that gives a path, or a smaller cover."
        )
    return ""


def sheet(now: Matched) -> Sheet:
    while True:
        entry = yield Ask('an augmenting path, or "cover" and its nodes', _model(now))
        is_cover, nodes = as_nodes(entry, now.nodes, "cover")
        if is_cover:
            if fault := _cover_fault(now, set(nodes)):
                raise Slip(fault, now.picture(cover=nodes))
            return f"A matching and a cover of {len(now.mates)} each prove the other best."
        if fault := now.fault(nodes):
            raise Slip(fault, now.picture(nodes))
        now = now.flipped(nodes)
