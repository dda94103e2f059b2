"""Rolls drawn as they are cut, and the order that they fill. Each size has its colour."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from lpviz.drawing.figure import Figure
from lpviz.drawing.links import Dial, Link, Links, colours_for
from lpviz.drawing.shapes import Label, Path, Polygon, Scene, Shape
from lpviz.drawing.table import Cell, Row, Table
from lpviz.drawing.window import Window
from lpviz.engines.decomposition.orders import Order, Pattern, length
from lpviz.model.numbers import brief, decimal, dot, show

_MOST_DRAWN = 12  # equal pieces on a roll; more become one block
_WIDTH = 460  # pixels, of which the roll takes the share 1 / _SPAN
_SPAN = 1.25
_PRICE_ROOM = 34  # pixels that a piece needs, to have its price under it
Cuts = Sequence[tuple[Pattern, Fraction | int]]


def size_link(i: int) -> str:
    return f"size-{i + 1}"


def size_links(order: Order, pattern: Pattern, sentence: str) -> Links:
    """Of many sizes, the pattern's have the colours. A number that is said twice is left plain."""
    said = re.findall(r"[0-9]+(?:[./][0-9]+)?", sentence)

    def link(i: int, colour: str) -> Link:
        text = length(order.sizes[i])
        return Link(size_link(i), colour, (text,) * (pattern[i] > 0 and said.count(text) == 1))

    main = [*(i for i, times in enumerate(pattern) if times), *range(order.m)]
    return tuple(link(i, colour) for i, colour in colours_for(order.m, main).items())


def amount_text(value: Fraction | int) -> str:
    """Short enough for a label: a decimal if one is exact, and a long fraction rounded."""
    value = Fraction(value)
    return text if len(text := length(value)) <= 8 else "≈" + decimal(value, 5)


def price_text(value: Fraction) -> str:
    return text if len(text := brief(value)) <= 9 else amount_text(value)


def _bar(left: float, right: float, line: float) -> list[tuple[float, float]]:
    top, bottom = -line - 0.12, -line - 0.88
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def _roll(
    order: Order, pattern: Pattern, line: float, prices: Sequence[Fraction] = ()
) -> Iterator[Shape]:
    """Along x from 0 to 1, widest piece first. One on offer has `prices`, and grows in."""
    left, origin = 0.0, (0, -line - 0.5) if prices else None
    for i in sorted((i for i, k in enumerate(pattern) if k), key=lambda i: -order.sizes[i]):
        size, times, link = order.sizes[i], pattern[i], size_link(i)
        share, text, each = float(size / order.width), length(size), 1
        if times > _MOST_DRAWN:
            share, text, times, each = share * times, f"{times} × {text}", 1, times
        for k in range(times):
            corners, key = _bar(left, left + share, line), f"{pattern} {i} {k}"
            piece = Polygon(corners, text, role="fill-6", tip=f"size {length(size)}", link=link)
            yield replace(piece, key=key, origin=origin)
            if prices and share * _WIDTH / _SPAN >= _PRICE_ROOM:
                at, price = (left + share / 2, -line - 0.88), price_text(each * prices[i])
                yield Label(at, price, offset=(0, -11), role="text", link=link)
            left += share
    if waste := order.width - order.used(pattern):
        tip, key = f"waste {length(waste)}", f"{pattern} waste"
        yield Polygon(_bar(left, 1, line), role="guide", tip=tip, key=key, origin=origin)


def rolls_scene(
    order: Order, cuts: Cuts, offer: Pattern | None = None, prices: Sequence[Fraction] = ()
) -> Scene:
    """One roll for each pattern, with how often it is cut, above the pattern on offer."""
    lines = max(order.m + 2.3, len(cuts), 5)
    shapes: list[Shape] = []
    for line, (pattern, rolls) in enumerate(cuts):
        shapes += _roll(order, pattern, line)
        text, key = f"× {amount_text(rolls)}", f"{pattern} rolls"
        shapes.append(Label((1.02, -line - 0.5), text, "start", role="text", key=key))
    if offer:
        last = lines - 1.4
        worth = price_text(dot(prices, map(Fraction, offer)))
        shapes.append(
            Label((0, 0.14 - last), "new pattern, with its pieces' prices", "start", role="muted")
        )
        shapes += _roll(order, offer, last, prices)
        shapes.append(Label((1.02, -last - 0.5), f"worth {worth}", "start", role="text"))
    height = min(52 * max(order.m + 2, 5), max(336, 20 * (order.m + 2)))
    window, title = (
        Window.of(-0.01, _SPAN - 0.01, -lines, 0),
        f"rolls of width {length(order.width)}",
    )
    return Scene(shapes, window, size=(_WIDTH, height), title=title)


def filling(order: Order, pattern: Pattern, prices: Sequence[Fraction]) -> Figure:
    """One roll with its pieces' prices. They may reach past its end."""
    end = max(float(order.used(pattern) / order.width), 1)
    worth = f"worth {price_text(dot(prices, map(Fraction, pattern)))}"
    shapes = [
        *_roll(order, pattern, 0, prices),
        Path([(1, 0), (1, -1)], role="clash" if end > 1 else "guide"),
        Label((1.02 * end, -0.5), worth, "start", role="text"),
    ]
    window, title = Window.of(-0.01, _SPAN * end, -1.5, 0), f"room for {length(order.width)}"
    scene = Scene(shapes, window, size=(_WIDTH, 96), title=title)
    return Figure([scene], f"{pattern}, {worth}", links=size_links(order, pattern, ""))


def order_table(
    order: Order, cuts: Cuts, prices: Sequence[Fraction] | None, dials: bool = False
) -> Table:
    made, rows = order.made(cuts), list[Row]()
    for i, (size, demand) in enumerate(zip(order.sizes, order.demands, strict=True)):
        link, dial = size_link(i), Dial(f"d{i + 1}", show(demand)) if dials else None
        row = [
            Cell(length(size), link=link),
            Cell(amount_text(demand), dial=dial),
            Cell(amount_text(made[i])),
        ]
        if prices:
            row += [Cell(price_text(prices[i]), link=link), Cell("", meter=float(prices[i]))]
        rows.append(row)
    return Table(rows, ["size", "ordered", "cut", *["price"] * bool(prices)], tight=True)
