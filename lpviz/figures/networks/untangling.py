"""Moving the nodes of a crowded network until its arcs, and so their labels, lie apart."""

from collections.abc import Collection, Sequence
from itertools import combinations, product

from lpviz.figures.networks.placing import Ends, Size, Spot

MAX_UNTANGLED = (16, 40)  # nodes and arcs
_GRID = (9, 6)
_SWEEPS = 3
_CLEAR = 46  # pixels between a node and an arc that passes it: room for a label
_APART = 150  # pixels between two nodes: the length of an arc with a label


def _passing(node: complex, start: complex, end: complex) -> float:
    """How closely an arc passes a node, from 0 (clear of it) to 1 (through it)."""
    seen = (node - start) / (end - start)
    return max(0, 1 - abs(seen.imag * (end - start)) / _CLEAR) if 0 < seen.real < 1 else 0


def _crossing(a: complex, b: complex, c: complex, d: complex) -> float:
    """0 if the arcs ab and cd miss each other; 1 at a right angle, and up to 3 at a flat one."""
    p, q = (c - a) / (b - a), (d - a) / (b - a)
    if p.imag * q.imag >= 0 or not 0 < p.real + (q - p).real * p.imag / (p - q).imag < 1:
        return 0
    return 1 + 2 * ((q - p).real / abs(q - p)) ** 2


def is_tangled(spots: Sequence[Spot], ends: Ends) -> bool:
    """Do several straight arcs run into nodes?"""
    at = [complex(*spot) for spot in spots]
    hits = (
        _passing(at[v], at[a], at[b]) > 0.5
        for a, b in ends
        for v in range(len(at))
        if a != b and v not in (a, b)
    )
    return sum(hits) > 1


def _clutter(v: int, at: Sequence[complex], ends: Ends) -> float:
    """The part of the picture's untidiness that depends on where node v is."""
    own = [(a, b) for a, b in ends if v in (a, b)]
    others = [(a, b) for a, b in ends if v not in (a, b)]
    total = sum(30 * max(0, 1 - abs(at[v] - z) / _APART) ** 2 for z in at)
    total += sum(12 * _passing(at[v], at[a], at[b]) ** 2 for a, b in others)
    for a, b in own:
        start, end = at[a], at[b]
        total += abs(end - start) / 400 + 0.3 * (end.real < start.real)
        total += sum(12 * _passing(z, start, end) ** 2 for z in at if z not in (start, end))
        total += sum(
            _crossing(start, end, at[c], at[d])
            for c, d in others
            if c not in (a, b) and d not in (a, b)
        )
    for one, other in combinations((at[a + b - v] - at[v] for a, b in own), 2):
        total += 20 * max(0, (one / other).real / abs(one / other) - 0.9) * (one != other)
    return total


def untangled(
    spots: Sequence[Spot], ends: Ends, fixed: Collection[int], size: Size, margin: Spot
) -> list[Spot]:
    """Each node in turn, unless it is fixed, moves to the best free point of a grid."""
    xs, ys = (
        [round(edge + k * (length - 2 * edge) / (lines - 1)) for k in range(lines)]
        for lines, length, edge in zip(_GRID, size, margin, strict=True)
    )
    grid = [complex(x, y) for x, y in product(xs, ys)]
    at, arcs = [complex(*spot) for spot in spots], sorted({(a, b) for a, b in ends if a != b})
    for v in [v for v in range(len(at)) if v not in fixed] * _SWEEPS:
        at[v] = min(
            [at[v], *(z for z in grid if z not in at)],
            key=lambda z: round(_clutter(v, [*at[:v], z, *at[v + 1 :]], arcs), 6),
        )
    return [(z.real, z.imag) for z in at]
