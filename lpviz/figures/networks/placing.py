"""Where a graph's nodes go, and how its arcs bend to miss them. All in pixels, with y up."""

from collections import deque
from collections.abc import Collection, Iterable, Sequence
from itertools import combinations, product
from math import cos, dist, pi, sin, sqrt

Spot = tuple[float, float]
Ends = Sequence[tuple[int, int]]
Size = tuple[int, int]

MAX_RING = 8
MAX_LAYERS = (9, 7)  # columns, and nodes in one
_BENDS = (0, 12, -12, 32, -32, 52, -52, 72, -72, 92, -92)
MAX_UNTANGLED = (16, 40)  # nodes and arcs
_GRID = (9, 6)
_SWEEPS = 3
_CLEAR = 46  # pixels between a node and an arc that passes it: room for a label
_APART = 150  # pixels between two nodes: the length of an arc with a label


def _neighbours(n: int, ends: Iterable[tuple[int, int]]) -> list[list[int]]:
    found: list[list[int]] = [[] for _ in range(n)]
    for a, b in ends:
        found[a].append(b)
    return found


def _both_ways(n: int, ends: Ends) -> list[list[int]]:
    return _neighbours(n, [*ends, *((b, a) for a, b in ends)])


def _hops(around: Sequence[Sequence[int]], known: dict[int, int]) -> dict[int, int]:
    """Breadth-first distances, going on from those already known."""
    found, queue = dict(known), deque(sorted(known, key=known.__getitem__))
    while queue:
        for other in around[node := queue.popleft()]:
            if other not in found:
                found[other] = found[node] + 1
                queue.append(other)
    return found


def _circle(n: int) -> list[Spot]:
    return [(sin(2 * pi * k / n), cos(2 * pi * k / n)) for k in range(n)]


def _fitted(spots: Sequence[Spot], size: Size, margin: Spot) -> list[Spot]:
    def stretch(values: Sequence[float], length: int, edge: float) -> list[float]:
        low, span = min(values), max(values) - min(values)
        shares = [(value - low) / span if span > 1e-6 else 0.5 for value in values]
        return [round(edge + share * (length - 2 * edge), 1) for share in shares]

    xs, ys = map(stretch, zip(*spots, strict=True), size, margin)
    return list(zip(xs, ys, strict=True))


def free_layout(n: int, ends: Ends, size: Size, margin: Spot) -> list[Spot]:
    """A ring for a few nodes; for more, distances on the page follow those in the graph."""
    if n <= MAX_RING:
        return _fitted(_circle(n), size, margin)
    around = _both_ways(n, ends)
    hops = [_hops(around, {v: 0}) for v in range(n)]
    apart = 1 + max(max(row.values()) for row in hops)
    # Two far-apart pairs of nodes give a first guess with few folds; the ring breaks its ties.
    first = max(range(n), key=lambda v: hops[0].get(v, 0))
    second = max(range(n), key=lambda v: hops[first].get(v, 0))
    third = max(range(n), key=lambda v: min(hops[first].get(v, 0), hops[second].get(v, 0)))
    spots = [
        complex(hops[first].get(v, apart) + x / 2, hops[third].get(v, apart) + y / 2)
        for v, (x, y) in enumerate(_circle(n))
    ]
    for _ in range(60):
        for v in range(n):
            total, weights = 0j, 0.0
            for other in (other for other in range(n) if other != v):
                wanted, away = hops[v].get(other, apart), spots[v] - spots[other]
                total += (spots[other] + wanted * away / (abs(away) or 1)) / wanted**2
                weights += 1 / wanted**2
            spots[v] = total / weights
    return _spread(_fitted([(spot.real, spot.imag) for spot in spots], size, margin), size, margin)


def _spread(spots: Sequence[Spot], size: Size, margin: Spot) -> list[Spot]:
    """Push crowded nodes apart, within the margins."""
    gap = min(64, 0.7 * sqrt(size[0] * size[1] / len(spots)))
    # A slight stagger lets a crowded straight line fold into a zigzag.
    at = [complex(x, y + (-1) ** v) for v, (x, y) in enumerate(spots)]
    for _ in range(40):
        for a, b in combinations(range(len(at)), 2):
            if abs(away := at[a] - at[b] or 1) < gap:
                push = away / abs(away) * (gap - abs(away)) / 2
                at[a], at[b] = at[a] + push, at[b] - push
        at = [
            complex(
                min(max(spot.real, margin[0]), size[0] - margin[0]),
                min(max(spot.imag, margin[1]), size[1] - margin[1]),
            )
            for spot in at
        ]
    return [(round(spot.real, 1), round(spot.imag, 1)) for spot in at]


def layers(n: int, ends: Ends, sources: Sequence[int], sinks: Sequence[int]) -> list[list[int]]:
    """Columns by distance from the sources, sinks last, ordered so that few arcs cross."""
    inner = [(a, b) for a, b in ends if a not in sinks]
    around = _both_ways(n, ends)
    depth = _hops(around, _hops(_neighbours(n, inner), dict.fromkeys(sources, 0)))
    depth = {v: depth.get(v, 1) for v in range(n) if v not in sinks}
    depth |= dict.fromkeys(sinks, 1 + max(depth.values(), default=0))
    columns = [[v for v in range(n) if depth[v] == d] for d in sorted(set(depth.values()))]
    height = {v: (k + 0.5) / len(column) for column in columns for k, v in enumerate(column)}

    def pull(v: int) -> float:
        near = [height[other] for other in around[v] if depth[other] != depth[v]]
        return round(sum(near) / len(near), 6) if near else height[v]

    for column in [*columns[1:], *reversed(columns[:-1]), *columns[1:]]:
        column.sort(key=pull)
        height |= {v: (k + 0.5) / len(column) for k, v in enumerate(column)}
    return columns


def _layered_layout(columns: Sequence[Sequence[int]], size: Size, margin: Spot) -> list[Spot]:
    # In one straight line, arcs that skip a node would have nowhere to go.
    zigzag = max(map(len, columns)) == 1
    spots = {
        v: (
            float(x),
            (len(column) - 1) / 2 - k + zigzag * (0 < x < len(columns) - 1) * -((-1) ** x),
        )
        for x, column in enumerate(columns)
        for k, v in enumerate(column)
    }
    return _fitted([spots[v] for v in sorted(spots)], size, margin)


def bends(spots: Sequence[Spot], ends: Ends, radius: float, size: Size) -> list[float]:
    """For each arc, the least bend that misses other nodes and other arcs between its ends."""
    sharing: dict[tuple[int, int], list[int]] = {}
    for k, (a, b) in enumerate(ends):
        sharing.setdefault((min(a, b), max(a, b)), []).append(k)
    found = [0.0] * len(ends)
    for (a, b), arcs in sharing.items():
        others = [spot for v, spot in enumerate(spots) if v not in (a, b)]
        # A straight arc needs room for its label on one side, so its fellows keep further off.
        barred = None if len(arcs) == 1 else 12 if len(arcs) % 2 else 0
        options = [bend for bend in _BENDS if abs(bend) != barred]
        options.sort(key=lambda bend: _trouble(spots[a], spots[b], bend, others, radius, size))
        for place, k in enumerate(arcs):
            bend = options[place % len(options)]
            found[k] = bend if ends[k][0] == a else -bend
    return found


def _trouble(
    start: Spot, end: Spot, bend: float, others: Sequence[Spot], radius: float, size: Size
) -> float:
    """How deeply a bent arc cuts into nodes or leaves the frame."""
    if (length := dist(start, end)) < 1:
        return 0
    dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    top = (start[0] + end[0]) / 2 - bend * dy, (start[1] + end[1]) / 2 + bend * dx
    total = 0.0 if 8 < top[0] < size[0] - 8 and 8 < top[1] < size[1] - 8 else 100.0
    for x, y in others:
        share = ((x - start[0]) * dx + (y - start[1]) * dy) / length
        if 0 < share < 1:
            aside = (y - start[1]) * dx - (x - start[0]) * dy
            total += max(0, radius + 9 - abs(aside - 4 * bend * share * (1 - share)))
    return total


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


def _is_tangled(spots: Sequence[Spot], ends: Ends) -> bool:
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


def _untangled(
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


def flow_layout(
    columns: Sequence[Sequence[int]],
    ends: Ends,
    sources: Sequence[int],
    sinks: Sequence[int],
    margin: tuple[int, int],
) -> tuple[list[Spot], Size]:
    """From left to right, in these `layers` if they fit; and the size of the picture."""
    n, tallest = sum(map(len, columns)), max(map(len, columns))
    if sources and len(columns) <= MAX_LAYERS[0] and tallest <= MAX_LAYERS[1]:
        width = min(max(125 * len(columns) + 4 * margin[0] - 144, 520), 800)
        size = width, min(max(100 * tallest, 320), 520)
        spots = _layered_layout(columns, size, margin)
        if n <= MAX_UNTANGLED[0] and len(ends) <= MAX_UNTANGLED[1] and _is_tangled(spots, ends):
            size = (max(size[0], 620), max(size[1], 400)) if len(ends) <= 16 else (780, 520)
            spots = _layered_layout(columns, size, margin)
            spots = _untangled(spots, ends, {*sources, *sinks}, size, margin)
        return spots, size
    size = (520, 340) if n <= 10 else (780, 520)
    spots = free_layout(n, ends, size, (min(margin[0], 64), margin[1]))
    if sources and spots[sources[0]][0] > size[0] / 2:
        spots = [(size[0] - x, y) for x, y in spots]
    return spots, size
