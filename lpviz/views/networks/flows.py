"""Flows step by step, with sliders on the arcs; and cuts that the reader chooses."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from lpviz.engines.networks.cheapest_flow import CheapestFlowTrace, cheapest_flow_run
from lpviz.engines.networks.flow_results import CheapestFlowResult, MaxFlowResult
from lpviz.engines.networks.max_flow import MaxFlowTrace, max_flow_run
from lpviz.engines.networks.naming import some
from lpviz.engines.networks.network import Network
from lpviz.engines.networks.residual import FlowStep
from lpviz.model.errors import LimitError
from lpviz.model.numbers import ONE, ZERO, brief
from lpviz.scenes.figure import Figure, Panel, Stack
from lpviz.scenes.networks import flows
from lpviz.scenes.networks.drawing import MAX_ARCS, MAX_NODES, can_draw
from lpviz.scenes.window import snap_step
from lpviz.views.base import Drag, View
from lpviz.views.controls import Slider, Toggle, notches
from lpviz.views.networks.runs import OneStep, RerunView, at_end
from lpviz.views.registry import shows

MAX_OPEN_SLIDERS = 10
MAX_SLIDERS = 40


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
class FlowView(RerunView[FlowStep]):
    """A click closes an arc or opens it again, and nodes can be dragged."""

    def __init__(self, trace: MaxFlowTrace | CheapestFlowTrace, *, residual: bool = False) -> None:
        super().__init__(trace)
        network: Network = trace.network
        is_drawn = can_draw(len(network.nodes), len(network.arcs))
        self.drawing = flows.network_drawing(network) if is_drawn else None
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
            slider = Slider(flows.short_arc_name(network, k) + suffix, scale, value, group=group)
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
            tables = flows.cost_tables(step)
        else:
            tables = [flows.paths_table(self.steps[: self.index + 1])]
            tables += [flows.cut_table(step.network, step.side)] if step.side else []
        draw = flows.residual_scene if self.residual.value else flows.flow_scene
        return [draw(step, self.drawing), Stack(tables)] if self.drawing else [Stack(tables)]


@shows(MaxFlowTrace, "cut")
class CutView(View):
    """The reader clicks nodes over to the source's side."""

    def __init__(self, trace: MaxFlowTrace) -> None:
        super().__init__()
        self.network: Network = trace.network
        if not can_draw(len(self.network.nodes), len(self.network.arcs)):
            raise LimitError(f"this figure draws at most {MAX_NODES} nodes and {MAX_ARCS} arcs")
        self.least, self.side = trace.result.objective, {self.network.terminals[0]}
        self.drawing = flows.network_drawing(self.network)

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
        scene = flows.cut_scene(network, self.drawing, self.side)
        return Figure([scene, flows.cut_table(network, self.side)], caption, caption)


shows(MaxFlowResult)(at_end(max_flow_run))
shows(CheapestFlowResult)(at_end(cheapest_flow_run))


@shows(FlowStep)
def _one_step(step: FlowStep) -> View:
    run = max_flow_run if step.network.terminals else cheapest_flow_run
    return OneStep(run(step.network), step)
