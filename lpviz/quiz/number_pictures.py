"""Pictures of a few numbers, for exercises that have no region and no graph."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import accumulate, pairwise
from math import floor

from lpviz.drawing.links import Link, colours_for
from lpviz.drawing.shapes import Arrow, Axes, Label, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.window import Window
from lpviz.model.numbers import ONE, ZERO, brief

_WIDTH = 380


def piled(parts: Mapping[str, Fraction], mark: Fraction, label: str, unit: str) -> Scene:
    """Amounts from 0 up, end to end, and a line where their sum is to be compared."""
    colours = colours_for(len(parts), [])
    links = tuple(Link(name, colours.get(k, "")) for k, name in enumerate(parts))
    ends = [ZERO, *accumulate(parts.values())]
    shapes: list[Shape] = [
        Polygon([(a, 0), (b, 0), (b, 1), (a, 1)], name, role="hull", link=name)
        for name, (a, b) in zip(parts, pairwise(ends), strict=True)
        if a < b
    ]
    # Broken where it would cross a part's name.
    shapes += [Path([(mark, y), (mark, y + 0.45)], role="tight") for y in (-0.3, 0.85)]
    shapes.append(Label((mark, 1.3), label, offset=(0, 10), role="text"))
    low, high = min(mark, ZERO), max(mark, ends[-1], ONE)
    window = Window.of(low - (high - low) / 20, high + (high - low) / 10, -0.3, 2.2)
    return Scene(shapes, window, Axes(unit, y_ticks=()), (_WIDTH, 70), links=links)


def number_lines(numbers: Mapping[str, Fraction], title: str) -> Scene:
    """Each number on a line of its own, with an arrow from the whole number below it."""
    shapes: list[Shape] = []
    for k, a in enumerate(numbers.values()):
        shapes += [Arrow((floor(a), -k), (a, -k), role="cut")] * bool(a % 1)
        shapes.append(Point((a, -k), role="vertex", label=brief(a)))
    low, high = floor(min(numbers.values())), floor(max(numbers.values())) + 1
    window = Window.of(low - 0.5, high + 0.5, 0.4 - len(numbers), 0.6)
    axes = Axes(y_ticks=[(-k, name) for k, name in enumerate(numbers)], whole=(True, False))
    return Scene(shapes, window, axes, (_WIDTH, 36 * len(numbers)), title)
