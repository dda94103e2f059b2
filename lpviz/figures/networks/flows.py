"""Flows step by step, with sliders on the arcs; and cuts that the reader chooses."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

from lpviz.drawing.figure import Figure, Panel, Stack
from lpviz.drawing.shapes import Scene, Shape
from lpviz.drawing.table import Cell, Row, Table, abridged, cells
from lpviz.drawing.window import snap_step
from lpviz.engines.networks.cheapest_flow import CheapestFlowTrace, cheapest_flow_run
from lpviz.engines.networks.flow_results import CheapestFlowResult, MaxFlowResult
from lpviz.engines.networks.max_flow import MaxFlowTrace, max_flow_run
from lpviz.engines.networks.naming import route, some
from lpviz.engines.networks.network import Network
from lpviz.engines.networks.residual import FlowStep
from lpviz.figures.controls import Slider, Toggle, notches
from lpviz.figures.networks.diagram import (
    MAX_ARCS,
    MAX_NODES,
    SMALL_RADIUS,
    Drawing,
    can_draw,
    pixel_scene,
    radius_for,
    short,
)
from lpviz.figures.networks.placing import flow_layout, layers
from lpviz.figures.registry import shows
from lpviz.figures.runs import StepView, at_end, frame_of
from lpviz.figures.view import Drag, View
from lpviz.model.errors import LimitError
from lpviz.model.numbers import ONE, ZERO, brief

MAX_LABELLED = 30  # beyond so many arcs, only those in use are labelled
SIDE = "dual-cone"
MAX_OPEN_SLIDERS = 10
MAX_SLIDERS = 40


def _network_drawing(network: Network) -> Drawing:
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


def _limit_text(capacity: Fraction | None) -> str:
    return "∞" if capacity is None else brief(capacity)


def _short_arc_name(network: Network, k: int) -> str:
    return "→".join(short(network.names[v], 12) for v in network.arcs[k][:2])


def _nodes(step: FlowStep, drawing: Drawing) -> Iterator[Shape]:
    for v, name in enumerate(step.network.names):
        note = f"y = {brief(step.potentials[v])}" if step.potentials else ""
        tip = f"{name}: drag to move it"
        yield drawing.node(v, SIDE if v in step.side else "node", note, tip=tip, handle=f"node {v}")


def _hooks(network: Network, k: int, label: str) -> dict[str, Any]:
    tip = f"{network.arc_name(k)}, {label}: click to close or open it"
    return {"tip": tip, "click": f"arc {k}"}


def _flow_scene(step: FlowStep, drawing: Drawing) -> Scene:
    network = step.network
    roles = {k: "series-1" for k, amount in enumerate(step.x) if amount}
    roles |= {k: "guide" for k, arc in enumerate(network.arcs) if arc.capacity == 0}
    roles |= {k: "leaving" for k in network.leaving(step.side) if network.arcs[k].capacity}
    roles |= {move.arc: "chosen" if move.sign > 0 else "bad" for move in step.path}
    shapes: list[Shape] = []
    for k, (arc, amount) in enumerate(zip(network.arcs, step.x, strict=True)):
        label = f"{brief(amount)} of {_limit_text(arc.capacity)}"
        label += f" at {brief(arc.cost)}" if network.supplies else ""
        hooks = _hooks(network, k, label)
        label *= k in roles or len(network.arcs) <= MAX_LABELLED
        shapes.append(drawing.arc(k, roles.get(k, "link"), label, **hooks))
    legend = [
        ("series-1", "in use"),
        ("chosen", "the path"),
        ("bad", "taken back"),
        (SIDE, "reached"),
        ("leaving", "the cut"),
    ]
    return pixel_scene([*shapes, *_nodes(step, drawing)], drawing.size, legend)


def _residual_scene(step: FlowStep, drawing: Drawing) -> Scene:
    """Each way in which the flow on an arc can still change, with its room."""
    network, shapes = step.network, list[Shape]()
    for k, (arc, amount) in enumerate(zip(network.arcs, step.x, strict=True)):
        room = None if arc.capacity is None else arc.capacity - amount
        has_both = bool(amount) and room != 0 and arc.tail != arc.head
        for sign, role, most in ((1, "edge", room), (-1, "series-2", amount)):
            if most != 0:
                price = f" at {brief(sign * arc.cost)}" if network.supplies else ""
                label, aside = _limit_text(most) + price, 9 * sign * has_both
                shapes.append(drawing.arc(k, role, label, sign, aside, **_hooks(network, k, label)))
    legend = [("edge", "room to add"), ("series-2", "flow to take back"), (SIDE, "reached")]
    return pixel_scene([*shapes, *_nodes(step, drawing)], drawing.size, legend)


def _cut_scene(network: Network, drawing: Drawing, side: Collection[int]) -> Scene:
    leaving = set(network.leaving(side))
    shapes = [
        drawing.arc(k, "leaving" if k in leaving else "link", _limit_text(arc.capacity))
        for k, arc in enumerate(network.arcs)
    ]
    for v, name in enumerate(network.names):
        click = f"node {v}" * (v not in network.terminals)
        tip = name + ": click to move it across the cut" * bool(click)
        shapes.append(drawing.node(v, SIDE if v in side else "node", tip=tip, click=click))
    return pixel_scene(shapes, drawing.size, [(SIDE, "the source's side"), ("leaving", "the cut")])


def _cut_table(network: Network, side: Collection[int]) -> Table:
    rows = [
        [_short_arc_name(network, k), _limit_text(network.arcs[k].capacity)]
        for k in network.leaving(side)
    ]
    total = cells(["total", _limit_text(network.capacity_out(side))], "strong")
    shown = abridged(rows)
    return Table([*shown, total], ["arc", "capacity"], "the cut", "lr", rules=[len(shown)])


def _paths_table(steps: Sequence[FlowStep]) -> Table:
    """The augmenting paths up to the last of these steps."""
    names = [short(name, 10) for name in steps[0].network.names]
    rows = []
    for k, step in enumerate(steps):
        if step.kind == "augment":
            first = step.path[0]
            stops = [names[first.start], *(names[move.end] for move in step.path)]
            rows.append([route(stops, "→"), brief(step.x[first.arc] - steps[k - 1].x[first.arc])])
    shown, total = abridged(rows), cells(["value", brief(steps[-1].objective)], "strong")
    return Table([*shown, total], ["path", "amount"], "paths so far", "lr", rules=[len(shown)])


def _cost_tables(step: FlowStep) -> list[Table]:
    network, y = step.network, step.potentials
    rows: list[Row] = []
    for k, (arc, amount) in enumerate(zip(network.arcs, step.x, strict=True)):
        reduced = arc.cost + y[arc.tail] - y[arc.head]
        state = "empty" if not amount else "full" if amount == arc.capacity else "in between"
        marked = Cell(brief(reduced), "" if reduced else "strong")
        rows.append([_short_arc_name(network, k), brief(arc.cost), marked, Cell(state, "muted")])
    title = f"cost so far: {brief(step.objective)}"
    arcs = Table(abridged(rows), ["arc", "cost", "reduced", ""], title, "lrrl")
    net = network.inflows(step.x)
    waiting = [
        [short(name), brief(supply), brief(supply + net[v])]
        for v, (name, supply) in enumerate(zip(network.names, network.supplies, strict=True))
        if supply or net[v]
    ]
    return [arcs, Table(abridged(waiting), ["node", "supply", "still to send"], align="lr")]


def _range(values: list[Fraction], below_zero: bool) -> tuple[Fraction, ...]:
    """One scale for all arcs, in whole numbers if the data are whole."""
    reach = 2 * max(map(abs, values), default=ZERO) or Fraction(10)
    step = snap_step(reach, 24)
    if all(value.denominator == 1 for value in values):
        step = max(step, ONE)
    top = -(reach // -step) * step
    return notches(-top if below_zero else 0, top, step)


@shows(MaxFlowTrace)
@shows(CheapestFlowTrace)
class FlowView(StepView[FlowStep]):
    """A click closes an arc or opens it again, and nodes can be dragged."""

    def __init__(self, trace: MaxFlowTrace | CheapestFlowTrace, *, residual: bool = False) -> None:
        super().__init__(trace)
        network: Network = trace.network
        is_drawn = can_draw(len(network.nodes), len(network.arcs))
        self.drawing = _network_drawing(network) if is_drawn else None
        self.residual = self.add(Toggle("residual network", bool(residual), enabled=is_drawn))
        self._closed: dict[int, Fraction | None] = {}
        self._sliders: dict[tuple[str, int], Slider] = {}
        if len(network.arcs) <= MAX_SLIDERS:
            is_open = len(network.arcs) <= MAX_OPEN_SLIDERS
            if network.supplies:
                self._add_sliders("cost", " at", "" if is_open else "costs")
            self._add_sliders("capacity", "", "" if is_open and network.terminals else "capacities")

    def _add_sliders(self, part: str, suffix: str, group: str) -> None:
        network = self.step.network
        values = {k: getattr(arc, part) for k, arc in enumerate(network.arcs)}
        values = {k: value for k, value in values.items() if value is not None}
        scale = _range(list(values.values()), below_zero=part == "cost")
        for k, value in values.items():
            slider = Slider(_short_arc_name(network, k) + suffix, scale, value, group=group)
            slider.on_change = partial(self._slid, part, k)
            self._sliders[part, k] = self.add(slider)

    def _slid(self, part: str, k: int) -> None:
        self.rerun(self.step.network.with_arc(k, **{part: self._sliders[part, k].value}))

    def click(self, target: str) -> None:
        network, k = self.step.network, int(target.split()[1])
        if (now := network.arcs[k].capacity) == 0:
            capacity = self._closed.pop(k, ONE)
        else:
            self._closed[k], capacity = now, ZERO
        if (slider := self._sliders.get(("capacity", k))) and capacity is not None:
            slider.show(capacity)
        self.rerun(network.with_arc(k, capacity=capacity))

    def drag(self, event: Drag) -> None:
        if self.drawing:
            spots, edge = list(self.drawing.spots), self.drawing.radius + 2
            x, y = (
                min(max(float(value), edge), length - edge)
                for value, length in zip(event.free, self.drawing.size, strict=True)
            )
            spots[int(event.handle.split()[1])] = x, y
            self.drawing = replace(self.drawing, spots=spots)

    def panels(self) -> list[Panel]:
        step = self.step
        if step.network.supplies:
            tables = _cost_tables(step)
        else:
            tables = [_paths_table(self.so_far)]
            tables += [_cut_table(step.network, step.side)] if step.side else []
        draw = _residual_scene if self.residual.value else _flow_scene
        return [draw(step, self.drawing), Stack(tables)] if self.drawing else [Stack(tables)]


@shows(MaxFlowTrace, "cut")
class CutView(View):
    """The reader clicks nodes over to the source's side."""

    def __init__(self, trace: MaxFlowTrace) -> None:
        self.network: Network = trace.network
        if not can_draw(len(self.network.nodes), len(self.network.arcs)):
            raise LimitError(f"this figure draws at most {MAX_NODES} nodes and {MAX_ARCS} arcs")
        self.least, self.side = trace.result.objective, {self.network.terminals[0]}
        self.drawing = _network_drawing(self.network)

    def click(self, target: str) -> None:
        self.side ^= {int(target.split()[1])}

    def figure(self) -> Figure:
        network, capacity = self.network, self.network.capacity_out(self.side)
        caption = f"The cut around {some(network.names[v] for v in sorted(self.side))} "
        if capacity is None:
            caption += "holds an arc with no limit, so it bounds nothing."
        else:
            caption += f"lets at most {brief(capacity)} through. "
            caption += "No cut is smaller." if capacity == self.least else "There is a smaller one."
        scene = _cut_scene(network, self.drawing, self.side)
        return Figure([scene, _cut_table(network, self.side)], caption, caption)


shows(MaxFlowResult)(lambda result: at_end(max_flow_run(result.network)))
shows(CheapestFlowResult)(lambda result: at_end(cheapest_flow_run(result.network)))


@shows(FlowStep)
def _one_step(step: FlowStep) -> View:
    run = max_flow_run if step.network.terminals else cheapest_flow_run
    return frame_of(run(step.network), step)
