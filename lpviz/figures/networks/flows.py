"""Flows step by step, with numbers to drag on the arcs; and cuts that the reader chooses."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from lpviz.drawing.figure import Figure, Note, Panel, Part, Stack
from lpviz.drawing.links import Links
from lpviz.drawing.table import Cell, Row, Table, abridged, cells
from lpviz.drawing.typography import short
from lpviz.engines.networks.cheapest_flow import CheapestFlowTrace, cheapest_flow_run
from lpviz.engines.networks.flow_results import CheapestFlowResult, MaxFlowResult
from lpviz.engines.networks.max_flow import MaxFlowTrace, max_flow_run
from lpviz.engines.networks.naming import route, some
from lpviz.engines.networks.network import Network
from lpviz.engines.networks.residual import FlowStep, Move
from lpviz.figures.controls import Slider, Toggle
from lpviz.figures.networks.diagram import (
    MAX_ARCS,
    MAX_NODES,
    PATH,
    can_draw,
    named_links,
    node_link,
)
from lpviz.figures.networks.pipes import (
    ArcNumbers,
    Pipes,
    arc_link,
    blocked,
    limit_text,
    short_arc_name,
)
from lpviz.figures.registry import shows
from lpviz.figures.runs import StepView, at_end, frame_of
from lpviz.figures.view import Drag, Track, View
from lpviz.model.errors import LimitError
from lpviz.model.numbers import ONE, ZERO, brief

MAX_SLIDERS = 40  # arcs
_MOST_ARCS = 8  # in a table
_MOST_NODES = 6


def _links(
    network: Network,
    caption: str,
    side: Collection[int],
    cut: Collection[int],
    x: Sequence[Fraction] = (),
    path: Sequence[Move] = (),
) -> Links:
    """Blue is for flow, rose for flow taken back, and orange for a cut."""
    if not can_draw(len(network.nodes), len(network.arcs)):
        return ()
    names = {node_link(v): name for v, name in enumerate(network.names)}
    names |= {arc_link(k): network.arc_name(k) for k in range(len(network.arcs))}
    colours = {arc_link(k): "blue" for k, amount in enumerate(x) if amount}
    colours |= {arc_link(move.arc): "rose" for move in path if move.sign < 0}
    colours |= dict.fromkeys(map(arc_link, cut), "orange")
    colours |= dict.fromkeys(map(node_link, side), "orange")
    if path:
        stops = path[0].start, *(move.end for move in path)
        names[PATH], colours[PATH] = route([network.names[v] for v in stops]), "ink"
    return named_links(names, colours, caption)


def _arc_cell(network: Network, k: int) -> Cell:
    return Cell(short_arc_name(network, k), link=arc_link(k))


def _capacity_cell(network: Network, k: int, numbers: ArcNumbers) -> Cell:
    return Cell(limit_text(network.arcs[k].capacity), dial=numbers.dial(network, "capacity", k))


def _arc_table(step: FlowStep, numbers: ArcNumbers) -> Table:
    """Of many arcs, those of the step's path or cut, and then those in use."""
    network, x, y = step.network, step.x, step.potentials
    main = {*blocked(step), *(move.arc for move in step.path)}
    ranked = sorted(range(len(x)), key=lambda k: (k not in main, not x[k]))
    rows: list[Row] = []
    for k in sorted(ranked[: _MOST_ARCS - (len(x) > _MOST_ARCS)]):
        arc = network.arcs[k]
        if y:
            reduced = arc.cost + y[arc.tail] - y[arc.head]
            state = "empty" if not x[k] else "full" if x[k] == arc.capacity else "in between"
            state = "at its least" if state == "in between" and x[k] == arc.low else state
            cost = Cell(brief(arc.cost), dial=numbers.dial(network, "cost", k))
            rest = [cost, Cell(brief(reduced), "" if reduced else "strong"), Cell(state, "muted")]
        else:
            meter = Cell("", meter=float(x[k] / arc.capacity) if arc.capacity else None)
            rest = [meter, _capacity_cell(network, k, numbers)]
        rows.append([_arc_cell(network, k), brief(x[k]), *rest])
    if len(x) > len(rows):
        rows.append([Cell(f"… {len(x) - len(rows)} more", "muted")])
    rows.append(cells(["total cost" if y else "value", brief(step.objective)], "objective"))
    header = ["arc", "flow", *(["cost", "reduced", ""] if y else ["", "capacity"])]
    return Table(rows, header, align="lrrrl", rules=[len(rows) - 1], tight=True)


def _supply_table(step: FlowStep) -> Table:
    """A column for each node that has, or had, something to send or to receive."""
    network, net = step.network, step.network.inflows(step.x)
    busy = [v for v, supply in enumerate(network.supplies) if supply or net[v]]
    shown = sorted(sorted(busy, key=lambda v: not network.supplies[v] + net[v])[:_MOST_NODES])
    header = [Cell(short(network.names[v], 10), link=node_link(v)) for v in shown]
    header += [Cell("…")] * (len(busy) > len(shown))
    left = [Cell(brief(network.supplies[v] + net[v]), link=node_link(v)) for v in shown]
    title = "left" if network.spare else "still to send"
    return Table([[title, *left]], ["node", *header], align="lr", tight=True)


@shows(MaxFlowTrace)
@shows(CheapestFlowTrace)
class FlowView(StepView[FlowStep]):
    """A click closes an arc or opens it again, and nodes can be dragged."""

    def __init__(self, trace: MaxFlowTrace | CheapestFlowTrace, *, residual: bool = False) -> None:
        super().__init__(trace)
        network: Network = trace.network
        is_drawn = can_draw(len(network.nodes), len(network.arcs))
        self.numbers = ArcNumbers(network)
        self.pipes = Pipes.of(network, self.numbers) if is_drawn else None
        self.residual = self.add(Toggle("residual network", bool(residual), enabled=is_drawn))
        self._closed: dict[int, tuple[Fraction, Fraction | None]] = {}
        self._sliders: dict[str, Slider] = {}
        for name, (part, k) in self.numbers.numbers.items():
            value = getattr(network.arcs[k], part)
            if value is not None and len(network.arcs) <= MAX_SLIDERS:
                slider = Slider(name, self.numbers.scales[part], value, group="more")
                slider.on_change = partial(self._slid, name)
                self._sliders[name] = self.add(slider)

    def mark(self, step: FlowStep) -> str:
        if step.kind != "augment":
            return step.kind
        return f"{'cost' if step.potentials else 'value'} {brief(step.objective)}"

    def _slid(self, name: str) -> None:
        self.move(name, self._sliders[name].value)

    def track(self, name: str) -> Track | None:
        return self.numbers.track(self.step.network, name)

    def move(self, name: str, value: Fraction) -> None:
        self._change(
            self.numbers.moved(self.step.network, name, value), self.numbers.numbers[name][1]
        )

    def _change(self, network: Network, k: int) -> None:
        self.rerun(network)
        for name, slider in self._sliders.items():
            part, arc = self.numbers.numbers[name]
            if arc == k:
                slider.show(getattr(network.arcs[k], part))

    def click(self, target: str) -> None:
        network, k = self.step.network, int(target.split()[1])
        if (arc := network.arcs[k]).capacity == 0:
            low, capacity = self._closed.pop(k, (ZERO, ONE))
        else:
            self._closed[k], low, capacity = (arc.low, arc.capacity), ZERO, ZERO
        self._change(network.with_arc(k, low=low, capacity=capacity), k)

    def drag(self, event: Drag) -> None:
        if self.pipes:
            at = float(event.free[0]), float(event.free[1])
            self.pipes = self.pipes.with_node_at(int(event.handle.split()[1]), at)

    def _scenes(self) -> Iterator[Panel]:
        if self.pipes and self.residual.value:
            yield self.pipes.residual(self.step)
        elif self.pipes:
            # A path that a rise of the potentials has found stays for the step that fills it.
            number = sum(step.kind != "raise" for step in self.steps[: self.index])
            later = self.steps[self.index + 1 : self.index + 2]
            coming = later[0].path if later and self.step.kind != "raise" else ()
            yield self.pipes.flow(self.step, coming, number)

    def panels(self) -> list[Panel]:
        step = self.step
        # The residual network has no pipes, and so no colour of flow.
        x, path = ((), ()) if self.residual.value else (step.x, step.path)
        links = _links(step.network, self.caption(), step.side, blocked(step), x, path)
        parts: list[Part] = [replace(_arc_table(step, self.numbers), links=links)]
        parts += [_supply_table(step)] if step.potentials else []
        parts.append(Note("Drag or type any underlined number.", "hint"))
        return [*self._scenes(), Stack(parts)]


def _least_cut(network: Network) -> Fraction | None:
    return max_flow_run(network).result.objective


@shows(MaxFlowTrace, "cut")
class CutView(View):
    """The reader clicks nodes over to the source's side."""

    def __init__(self, trace: MaxFlowTrace) -> None:
        self.network: Network = trace.network
        if not can_draw(len(self.network.nodes), len(self.network.arcs)):
            raise LimitError(f"this figure draws at most {MAX_NODES} nodes and {MAX_ARCS} arcs")
        self.side, self.numbers = {self.network.terminals[0]}, ArcNumbers(self.network)
        self.pipes = Pipes.of(self.network, self.numbers)

    def click(self, target: str) -> None:
        self.side ^= {int(target.split()[1])}

    def track(self, name: str) -> Track | None:
        return self.numbers.track(self.network, name)

    def move(self, name: str, value: Fraction) -> None:
        self.network = self.numbers.moved(self.network, name, value)

    def figure(self) -> Figure:
        network, capacity = self.network, self.network.capacity_out(self.side)
        caption = f"The cut around {some(network.names[v] for v in sorted(self.side))} "
        if capacity is None:
            summary = caption = caption + "holds an arc with no limit, so it bounds nothing."
        else:
            caption += f"lets at most {brief(capacity)} through. "
            is_least = capacity == self.kept("least", _least_cut, network)
            summary = caption + ("No cut is smaller." if is_least else "There is a smaller one.")
            caption = summary if is_least else caption + "Some other cut is smaller."
        leaving = network.leaving(self.side)
        rows = abridged(
            [[_arc_cell(network, k), _capacity_cell(network, k, self.numbers)] for k in leaving]
        )
        total = cells(["total", limit_text(capacity)], "strong")
        table = Table([*rows, total], ["arc out", "capacity"], align="lr", rules=[len(rows)])
        hint = Note("Click any node to move it across the cut.", "hint")
        panels: list[Panel] = [self.pipes.cut(network, self.side), Stack([table, hint])]
        return Figure(panels, summary, caption, _links(network, caption, self.side, leaving))


shows(MaxFlowResult)(lambda result: at_end(max_flow_run(result.network)))
shows(CheapestFlowResult)(lambda result: at_end(cheapest_flow_run(result.network)))


@shows(FlowStep)
def _one_step(step: FlowStep) -> View:
    run = max_flow_run if step.network.terminals else cheapest_flow_run
    return frame_of(run(step.network), step)
