"""A network as pipes, each as wide as its capacity and filled as far as its flow."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from lpviz.drawing.links import Dial
from lpviz.drawing.marks import half_size
from lpviz.drawing.shapes import Arrow, Label, Path, Polygon, Scene, Shape
from lpviz.drawing.typography import BOLD, short
from lpviz.engines.networks.naming import distinct
from lpviz.engines.networks.network import Network
from lpviz.engines.networks.residual import FlowStep, Move
from lpviz.figures.networks.curves import Berth, Curve, berths
from lpviz.figures.networks.diagram import (
    SMALL_RADIUS,
    Drawing,
    growing,
    number_scale,
    pixel_scene,
    radius_for,
)
from lpviz.figures.networks.placing import Spot, flow_layout, layers
from lpviz.figures.view import Track
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ONE, ZERO, brief, show

MAX_LABELLED = 30  # beyond so many arcs, only those in use are labelled
SIDE, CUT = "fill-2", "series-2"
_ROUTE = "boundary"  # a line that leaves the pointer to the arcs under it
_ROOMY = 12  # arcs; more get thinner pipes
_WIDEST = Fraction(8, 5)  # of a pipe that the reader widens, against the widest at first
_ENDINGS = {"capacity": "", "cost": " at", "low": " from"}
Words = Sequence[tuple[str, Dial | None]]


def arc_link(k: int) -> str:
    return f"arc {k}"


def limit_text(capacity: Fraction | None) -> str:
    return "∞" if capacity is None else brief(capacity)


def _is_starved(step: FlowStep) -> bool:
    return step.kind == "infeasible" and step.network.starves(step.side)


def blocked(step: FlowStep) -> list[int]:
    """The full arcs across the step's cut: out of its side, or into one whose demand is unmet."""
    network, side = step.network, step.side
    return network.leaving(network.others(side) if _is_starved(step) else side)


def short_arc_name(network: Network, k: int) -> str:
    return "→".join(short(network.names[v], 12) for v in network.arcs[k][:2])


class ArcNumbers:
    """The capacities, costs and lower bounds to change, named "s→a", "s→a at" and "s→a from"."""

    def __init__(self, network: Network) -> None:
        arcs = range(len(network.arcs))
        parts = ("cost", "capacity") if network.supplies else ("capacity",)
        numbers = [(part, k) for part in parts for k in arcs]
        numbers += [("low", k) for k in arcs if network.arcs[k].low]
        names = distinct(short_arc_name(network, k) + _ENDINGS[part] for part, k in numbers)
        self.names = dict(zip(numbers, names, strict=True))
        self.numbers = dict(zip(names, numbers, strict=True))
        self.scales = {
            part: number_scale([getattr(arc, part) or ZERO for arc in network.arcs], part == "cost")
            for part in parts
        }
        self.scales["low"] = number_scale([arc.capacity or arc.low for arc in network.arcs], False)

    def dial(self, network: Network, part: str, k: int) -> Dial | None:
        value = getattr(network.arcs[k], part)
        return None if value is None else Dial(self.names[part, k], show(value))

    def track(self, network: Network, name: str) -> Track | None:
        if name not in self.numbers:
            return None
        part, k = self.numbers[name]
        return Track.through(self.scales[part], getattr(network.arcs[k], part) or ZERO)

    def moved(self, network: Network, name: str, value: Fraction) -> Network:
        part, k = self.numbers[name]
        arc = (changed := network.with_arc(k, **{part: value})).arcs[k]
        if part != "cost" and value < 0:
            what = "lower bound" if part == "low" else part
            place = self.names["capacity", k]
            raise LpvizError(f"the {what} of {place} is {brief(value)}; it must be 0 or more")
        if arc.capacity is not None and arc.capacity < arc.low:  # one bound pushes the other along
            return network.with_arc(k, low=value, capacity=value)
        return changed


def _laid_out(network: Network) -> Drawing:
    n, ends = len(network.nodes), [(arc.tail, arc.head) for arc in network.arcs]
    sources = network.terminals[:1] or [v for v, s in enumerate(network.supplies) if s > 0]
    sinks = network.terminals[1:] or [v for v, s in enumerate(network.supplies) if s < 0]
    columns = layers(n, ends, sources, sinks)
    margin = 36, 48
    if radius_for(network.names) == SMALL_RADIUS:
        # With few columns there is width to spare for the outer nodes' names.
        letters = max(len(short(name)) for name in network.names) + 8 * bool(network.supplies)
        margin = (min(16 + 7 * letters, 190) if len(columns) <= 3 else 64), 48
    return Drawing(network.names, ends, *flow_layout(columns, ends, sources, sinks, margin))


def _side_name(step: FlowStep) -> str:
    return "short of supply" if _is_starved(step) else "reached"


def _half_width(text: str) -> float:
    return half_size(text)[0] * BOLD + 0.2


@dataclass(frozen=True)
class Pipes:
    """The `first` network sets the scale and the labels' places, so that these hold still."""

    first: Network
    numbers: ArcNumbers
    drawing: Drawing

    @staticmethod
    def of(network: Network, numbers: ArcNumbers) -> "Pipes":
        return Pipes(network, numbers, _laid_out(network))

    def with_node_at(self, v: int, at: Spot) -> "Pipes":
        spots, edge, (width, height) = [*self.drawing.spots], self.drawing.radius + 2, self.size
        spots[v] = min(max(at[0], edge), width - edge), min(max(at[1], edge), height - edge)
        return replace(self, drawing=replace(self.drawing, spots=spots))

    @property
    def size(self) -> tuple[int, int]:
        return self.drawing.size

    @cached_property
    def _curves(self) -> list[Curve]:
        return [Curve.of(self.drawing.arc(k, "link")) for k in range(len(self.first.arcs))]

    @cached_property
    def _bore(self) -> int:
        """The width of the widest pipe at first."""
        drawing = self.drawing
        is_roomy = len(drawing.ends) <= _ROOMY and drawing.radius > SMALL_RADIUS
        return 18 if is_roomy and not any(drawing.bends) else 9

    @cached_property
    def _largest(self) -> Fraction:
        amounts = [arc.capacity or arc.low for arc in self.first.arcs]
        return max(amounts, default=ZERO) or max(self.first.supplies, default=ZERO) or ONE

    @cached_property
    def _berths(self) -> list[Berth]:
        first = self.first
        labels = (self._words(first, k, arc.capacity or ZERO) for k, arc in enumerate(first.arcs))
        widths = [sum(_half_width(text) for text, _ in words) for words in labels]
        nodes = (self.drawing.node(v, "node") for v in range(len(first.nodes)))
        return berths(self._curves, widths, nodes, self.size, self._bore / 2 + 1)

    def _words(self, network: Network, k: int, amount: Fraction | None) -> Words:
        arc, dial = network.arcs[k], self.numbers.dial
        flow = [] if amount is None else [(brief(amount), None), ("of", None)]
        has_low = ("low", k) in self.numbers.names
        low = [(brief(arc.low), dial(network, "low", k)), ("to", None)] if has_low else []
        words = [*flow, *low, (limit_text(arc.capacity), dial(network, "capacity", k))]
        if network.supplies:
            words += [("at", None), (brief(arc.cost), dial(network, "cost", k))]
        return words

    def _label(self, network: Network, k: int, amount: Fraction | None) -> Iterator[Shape]:
        """In pieces, so that each number is a dial of its own."""
        words = self._words(network, k, amount)
        halves = [_half_width(text) for text, _ in words]
        at = self._berths[k].centre(whole := sum(halves))
        x = max(min(at.real, self.size[0] - whole), whole) - whole
        for (text, dial), half in zip(words, halves, strict=True):
            link = "" if text.isalpha() else arc_link(k)
            yield Label((x + half, at.imag), text, role="link", dial=dial, link=link)
            x += 2 * half

    def _band(self, k: int, width: int) -> list[Spot]:
        curve, beyond = self._curves[k], self.drawing.radius / 2
        return curve.line(width / 2, beyond) + curve.line(-width / 2, beyond)[::-1]

    def _pipe(self, network: Network, k: int, amount: Fraction | None) -> Iterator[Shape]:
        capacity = network.arcs[k].capacity
        if capacity is None:
            capacity = max(self._largest, amount or ZERO) * Fraction(9, 8)
        width = capacity and max(self._bore * min(capacity / self._largest, _WIDEST), 3 * ONE)
        yield Polygon(self._band(k, round(width)), shade=0.75, role="area-6")
        if amount is not None:  # An empty pipe has water of no width, from which to swell.
            water = self._band(k, round(max(width * amount / capacity, 2 * ONE)) if amount else 0)
            yield Polygon(water, shade=2, role="area-1", link=arc_link(k), key=f"water {k}")

    def _cut(self, k: int) -> Shape:
        """A stroke across the arc, near its tail."""
        curve, reach = self._curves[k], self._bore / 2 + 6
        ends = (curve.at(0.14) + side * curve.left(0.14) for side in (reach, -reach))
        return Path([(z.real, z.imag) for z in ends], role=CUT, link=arc_link(k))

    def _route(self, path: Sequence[Move]) -> list[Spot]:
        """Every arc gets as many points as any other, since a path grows from point to point."""
        smooth = any(self._curves[move.arc].bend for move in path)
        points = [self.drawing.spots[move.start] for move in path[:1]]
        for move in path:
            points += self._curves[move.arc].line(smooth=smooth)[:: move.sign] if smooth else []
            points.append(self.drawing.spots[move.end])
        return points

    def _arrow(self, step: FlowStep, k: int, role: str, label: str = "", *way: int) -> Arrow:
        numbers = " ".join(text for text, _ in self._words(step.network, k, step.x[k]))
        tip, link = f"{step.network.arc_name(k)}, {numbers}: click to close or open it", arc_link(k)
        return self.drawing.arc(k, role, label, *way, tip=tip, click=link, link=link)

    def _nodes(self, step: FlowStep) -> Iterator[Shape]:
        for v, name in enumerate(step.network.names):
            note = f"y = {brief(step.potentials[v])}" if step.potentials else ""
            role, tip = SIDE if v in step.side else "node", f"{name}: drag to move it"
            yield self.drawing.node(v, role, note, tip=tip, handle=f"node {v}")
            yield from self.drawing.note(v, note) if note else ()

    def flow(self, step: FlowStep, coming: Sequence[Move], number: int) -> Scene:
        """The step's path is the run's path of this `number`, and `coming` is the next."""
        network, amounts = step.network, list(enumerate(step.x))
        cut, used = blocked(step), {move.arc for move in step.path}
        shapes = [shape for k, amount in amounts for shape in self._pipe(network, k, amount)]
        for k, amount in amounts:
            role = "guide" if network.arcs[k].capacity == 0 else "edge"
            shapes.append(self._arrow(step, k, role))
            if amount or k in used or k in cut or len(amounts) <= MAX_LABELLED:
                shapes += self._label(network, k, amount)
        shapes += growing(self._route(step.path), self._route(coming), number, _ROUTE)
        shapes += [*map(self._cut, cut), *self._nodes(step)]
        legend = [
            ("area-1", "flow"),
            ("area-6", "room left"),
            (SIDE, _side_name(step)),
            (CUT, "the cut"),
        ]
        legend += [(_ROUTE, "the path")] * bool(step.path)
        return pixel_scene(shapes, self.size, legend)

    def residual(self, step: FlowStep) -> Scene:
        """Each way in which the flow on an arc can still change, with its room."""
        network, shapes = step.network, list[Shape]()
        for k, (arc, amount) in enumerate(zip(network.arcs, step.x, strict=True)):
            room = None if arc.capacity is None else arc.capacity - amount
            has_both = amount > arc.low and room != 0 and arc.tail != arc.head
            for sign, role, most in ((1, "edge", room), (-1, "kink", amount - arc.low)):
                if most != 0:
                    price = f" at {brief(sign * arc.cost)}" if network.supplies else ""
                    label, aside = limit_text(most) + price, 9 * sign * has_both
                    arrow = self._arrow(step, k, role, label, sign, aside)
                    shapes.append(replace(arrow, key=f"way {k} {sign}"))
        legend = [("edge", "room to add"), ("kink", "flow to take back"), (SIDE, _side_name(step))]
        return pixel_scene([*shapes, *self._nodes(step)], self.size, legend)

    def cut(self, network: Network, side: Collection[int]) -> Scene:
        shapes = [shape for k in range(len(network.arcs)) for shape in self._pipe(network, k, None)]
        for k in range(len(network.arcs)):
            shapes += [
                self.drawing.arc(k, "link", link=arc_link(k)),
                *self._label(network, k, None),
            ]
        shapes += map(self._cut, network.leaving(side))
        for v, name in enumerate(network.names):
            click = f"node {v}" * (v not in network.terminals)
            tip = name + ": click to move it across the cut" * bool(click)
            shapes.append(self.drawing.node(v, SIDE if v in side else "node", tip=tip, click=click))
        return pixel_scene(shapes, self.size, [(SIDE, "with the source"), (CUT, "the cut")])
