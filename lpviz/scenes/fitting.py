"""A window that shows what matters of a region."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import combinations

from lpviz.geometry.plane import XY, Region
from lpviz.model.numbers import ONE, ZERO
from lpviz.scenes.window import SIZE, Window

_ORIGIN: XY = (ZERO, ZERO)


def landmarks(region: Region) -> list[XY]:
    """The points that must be in view: the vertices, or where the clashing lines cross."""
    if region.is_empty:
        lines = [half for half in region.clash if half.has_line]
        crossings = [at for one, other in combinations(lines, 2) if (at := one.meet(other))]
        return crossings or [line.foot(_ORIGIN) for line in lines] or [_ORIGIN]
    return list(region.vertices) or [edge.some_point for edge in region.edges] or [_ORIGIN]


def _spans(points: Iterable[XY]) -> XY:
    xs, ys = zip(*points, strict=True)
    return max(xs) - min(xs), max(ys) - min(ys)


def _with_near(points: list[XY], optional: Iterable[XY], growth: Fraction) -> list[XY]:
    """Add the optional points that do not shrink the others by more than `growth`."""
    wide, high = _spans(points)
    larger = max(wide, high)
    # A region of ordinary shape gets equal axes, and so has room to spare along its short side.
    limits = [larger if not span or larger <= 4 * span else span for span in (wide, high)]
    kept = list(points)
    for point in optional:
        spans = _spans([*kept, point])
        if not larger or all(s <= growth * limit for s, limit in zip(spans, limits, strict=True)):
            kept.append(point)
    return kept


def fit_region(
    region: Region,
    *,
    include: Iterable[XY] = (),
    prefer: Iterable[XY] = (),
    size: tuple[int, int] = SIZE,
    equal: bool | None = None,
) -> Window:
    """Holds the landmarks and `include`; also the origin, idle lines and `prefer`, if near."""
    points = [*landmarks(region), *include]
    if len(set(points)) == 1:
        points.append(_ORIGIN)
    wide, high = _spans(points)
    reach = max(wide, high) or Fraction(4)
    wide, high = wide or reach, high or reach
    if not region.vertices and all(line.meet(region.lines[0]) is None for line in region.lines):
        # Parallel lines have no corner to set a scale, so they get room to be seen as lines.
        x, y = points[0]
        points += [(x - reach, y - reach), (x + reach, y + reach)]
    if max(wide, high) <= 20 * min(wide, high):
        wide = high = reach
    for dx, dy in region.rays:
        scale = ONE / max(abs(dx) / wide, abs(dy) / high)
        x, y = max(points, key=lambda point: point[0] * dx + point[1] * dy)
        points.append((x + scale * dx * 2 / 3, y + scale * dy * 2 / 3))
    centre = Window.around(points).at(0.5, 0.5)
    touching = {edge.half for edge in region.edges}
    idle = [line.foot(centre) for line in region.lines if line not in touching]
    points = _with_near(points, [_ORIGIN, *prefer, *idle], Fraction(5, 2))
    return Window.around(points, size=size, equal=equal, margin=0.3 if region.is_empty else 0.17)
